import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function a(r){return r.some(e=>e.severity==="error")}function g(r){let e=new Set;return r.filter(({file:t,line:i,column:s,message:o})=>{let n=JSON.stringify([t,i,s,o]);return!e.has(n)&&e.add(n)})}export{a,g as b};
