import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var n=".nullstone/module.yml";function t(e){return e.split("/").slice(-2).join("/")}export{n as a,t as b};
