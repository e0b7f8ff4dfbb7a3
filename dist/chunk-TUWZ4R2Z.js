import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function n(...e){return e.filter(r=>r!==""&&r!==".").join("/")}function i(e,r){return n(r)===""?e:{entries:t=>e.entries(n(r,t)),read:t=>e.read(n(r,t)),outer:{repo:e.outer?.repo??e,path:n(e.outer?.path??"",r)}}}function s(e,r){return n(e.outer?.path??"",r)}export{n as a,i as b,s as c};
