import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{d as a,f}from"./chunk-SQ66OM6I.mjs";var g=2e3;function m({file:n,before:e,after:t,bytes:u}){let o=u[0]===239?"\uFEFF":"",[i,d]=[o+e,o+t],$={context:3,headerOptions:a,maxEditLength:g},r=f(`a/${n}`,`b/${n}`,i,d,void 0,void 0,$);if(r!==void 0)return r;let[s,c]=[p("-",i),p("+",d)];return`--- a/${n}
+++ b/${n}
@@ -1,${s.length} +1,${c.length} @@
${s.join("")}${c.join("")}`}function p(n,e){return e.split(/(?<=\n)/).map(t=>n+(t.endsWith(`
`)?t:`${t}
\\ No newline at end of file
`))}export{m as a};
