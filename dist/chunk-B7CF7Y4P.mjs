import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{d as n}from"./chunk-VRRTSJPQ.mjs";function r(t){return n(t)?[String(t)]:typeof t=="object"&&t!==null?Object.values(t).flatMap(r):[]}export{r as a};
