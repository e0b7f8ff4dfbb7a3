import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function n(e){return e.some(r=>r.severity==="error")}export{n as a};
