import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function r(o,i){let n=/^(?:\w+:\/\/(?:[^@/]+@)?|[^@/]+@)([\w.-]+)(?::\d+\/|[:/])([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(i??""),[,e,t]=/^([\w.-]+)\/([\w.-]+)$/.exec(o??n?.[2]??"")??[];return e&&t?{owner:e,name:t,url:`https://${n?.[1]??"github.com"}/${e}/${t}`}:void 0}export{r as a};
