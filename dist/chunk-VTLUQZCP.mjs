import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{b as o}from"./chunk-RQ7PPPU2.mjs";import{a as i}from"./chunk-TU5NKDMX.mjs";async function a(r,n){let p=await Promise.all(r.map(i)),m=o(...n);return(s,t)=>m(s,t)||p.flatMap(({catalog:e})=>[...e.get(s)?.versions.values()??[]]).some(({variables:e})=>e.get(t)?.sensitive)}export{a};
