import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function p(t,e=1/0){let m=(t[0]??[]).map((a,i)=>t.reduce((n,{[i]:d=""})=>d.length>e?n:Math.max(n,d.length),0));return t.map(a=>a.map((i,n)=>i.padEnd(m[n]??0)).join("  ").trimEnd())}export{p as a};
