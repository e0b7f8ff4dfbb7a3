import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function r({action:e}){return e==="delete"||e==="replace"}export{r as a};
