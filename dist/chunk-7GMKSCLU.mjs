import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var t=/[\0-\x08\x0a-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,e={"\n":"\\n","\r":"\\r"};function i(n){return n.replace(t,r=>e[r]??`\\u${r.charCodeAt(0).toString(16).padStart(4,"0")}`)}function s(n){return i(n).replace(/^(\s*):(?=:)/,"$1:\\").replace(/##(?=(?:vso)?\[)/g,"##\\")}function u(n){return n.split(/\r?\n/).map(s).join(`
`)}export{i as a,s as b,u as c};
