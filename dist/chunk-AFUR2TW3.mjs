import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as s,b as i}from"./chunk-XAR5TRU7.mjs";var o=class extends i{constructor(r){let[e,...t]=r.filter(({severity:a})=>a==="error"),n=t.length>0?` (and ${t.length} more)`:"";super(`${e?.file}:${e?.line}: ${e?.message}${n}`,s.findings);this.diagnostics=r}diagnostics};export{o as a};
