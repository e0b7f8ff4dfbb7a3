import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function o(n,t){let r=new Map;return(...s)=>{let e=n(...s);return r.has(e)||r.set(e,t(...s)),r.get(e)}}function u(n){return o(()=>"",n)}export{o as a,u as b};
