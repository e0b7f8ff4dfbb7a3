import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function a(t){return async({modules:e})=>({ok:!0,passed:0,failed:0,modules:e.map(({source:s})=>({module:s,status:"skipped",reason:t,runs:[],leftOut:[]})),diagnostics:[]})}export{a};
