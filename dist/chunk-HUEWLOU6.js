import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var p={review:"nullstone-gitops / review",deliver:"nullstone-gitops / deliver"};function l(t){let[r,n,e,...i]=(t.trimStart().split(`
`,1)[0]??"").trim().split(/\s+/);if(r==="/nullstone")return i.length>0||e!==void 0&&!/^\w[\w./-]{0,127}$/.test(e)?{name:"help"}:n==="plan"?e===void 0?{name:n}:{name:n,env:e}:n==="apply"&&e!==void 0?{name:n,env:e}:{name:"help"}}export{p as a,l as b};
