import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function u(t){return t.toString().replace(/^\uFEFF/,"").replaceAll(`\r
`,`
`)}function a(t){let[e,n,r]=[1,0,t.indexOf(`
`)];return i=>{for(;r>=0&&r<i;r=t.indexOf(`
`,n))e++,n=r+1;return{line:e,column:i-n+1}}}function s(t,e){return t.blocks.filter(n=>n.type===e)}function c(t){return t.kind==="literal"?[]:t.kind==="template"?t.parts.filter(e=>typeof e!="string"):t.items}function o(t){if(t?.kind!=="object")return[];let{items:e}=t;return e.flatMap((n,r)=>{let i=r%2===0&&e[r+1];return i?[[n.kind==="literal"?String(n.value):n.text,i]]:[]})}function f(t){return t?.kind==="literal"?typeof t.value=="string"?t.value:void 0:t&&/^[\w.-]+$/.test(t.text)?t.text:void 0}function l(t){switch(t.kind){case"literal":return t.value;case"tuple":return t.items.map(l);case"object":return Object.fromEntries(o(t).map(([e,n])=>[e,l(n)]));case"template":return t.parts.map(e=>typeof e=="string"?e:`\${${e.text}}`).join("");default:return`\${${t.text}}`}}export{u as a,a as b,s as c,c as d,o as e,f,l as g};
