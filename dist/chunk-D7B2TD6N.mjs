import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var e=["waiting","running","done","failed"],t="The process that ran it stopped without warning.";export{e as a,t as b};
