import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{b as f}from"./chunk-SPE4VECN.mjs";var h={problems:0,counts:1,context:2,plans:3},m=e=>Buffer.byteLength(e),p=(...e)=>e.filter(Boolean).join(`

`),g=(e,o)=>`_Left out for size: ${f(e,o)}._`;function d(e,o,r=!1){return`<details${r?" open":""}><summary>${e}</summary>

${o}

</details>`}function x(e,o){let r=o.map(()=>0),i=o.map((n,s)=>({claim:n,index:s})).sort((n,s)=>n.claim-s.claim),t=Math.max(e,0);return i.forEach(({claim:n,index:s},a)=>{t-=r[s]=Math.min(n,Math.floor(t/(i.length-a)))}),r}function k(e,o){let r=e.map(t=>({section:t,text:t.render(t.reserve??0)})).filter(({text:t})=>t),i=()=>o-r.reduce((t,{text:n})=>t+m(n)+2,0);for(let t of Object.values(h)){let n=r.filter(({section:l})=>l.rank===t),s=i(),a=n.map(({section:l,text:c})=>Math.max(m(l.render(m(c)+s))-m(c),0));x(s,a).forEach((l,c)=>{let u=n[c],b=l===a[c];s>0&&(u.text=u.section.render(m(u.text)+(b?s:l)))})}for(;i()<0&&r.length>0;){let t=Math.max(...r.map(({section:n})=>n.rank));r.splice(r.findLastIndex(({section:n})=>n.rank===t),1)}return p(...r.map(({text:t})=>t))}function I(e,o){return{rank:e,render:r=>!o||m(o)<=Math.max(r,40)?o:g(1,"note")}}function $(e,o,r){let i=s=>m(r(s))<=o,[t,n]=[0,1];for(;n<e&&i(n);)[t,n]=[n,n*2];if(n>=e&&i(e))return e;for(n=Math.min(n,e);n-t>1;){let s=t+n>>1;i(s)?t=s:n=s}return t}function L({rank:e,title:o,items:r,noun:i,show:t,unfolded:n=10}){function s(a){let l=a<=n+2?a:n;return p(o&&`#### ${o}`,l>0&&t(r.slice(0,l)),a>l&&d(f(a-l,`more ${i}`),t(r.slice(l,a))),a<r.length&&g(r.length-a,i))}return{rank:e,render:a=>r.length===0?"":s($(r.length,a,s))}}var j=e=>e.map(o=>`- ${o}`).join(`
`);function w(e){return e.flatMap(({parent:o,line:r},i)=>[...e[i-1]?.parent===o?[]:[`- ${o}`],...r?[`  - ${r.replaceAll(`
`,`
    `)}`]:[]]).join(`
`)}export{h as a,m as b,p as c,g as d,d as e,x as f,k as g,I as h,$ as i,L as j,j as k,w as l};
