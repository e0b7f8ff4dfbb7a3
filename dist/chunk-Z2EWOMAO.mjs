import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var t=".github/nullstone-gitops.yml";export{t as a};
