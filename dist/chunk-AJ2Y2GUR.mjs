import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function n(t){return typeof t=="string"||typeof t=="number"?[String(t)]:typeof t=="object"&&t!==null?Object.values(t).flatMap(n):[]}export{n as a};
