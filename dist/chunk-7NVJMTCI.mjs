import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{b as p}from"./chunk-PAFZMLZU.mjs";var x={problems:0,counts:1,context:2,plans:3},u=e=>Buffer.byteLength(e),b=(...e)=>e.filter(Boolean).join(`

`),d=(e,o)=>`_Left out for size: ${p(e,o)}._`;function k(e,o,t=!1){return`<details${t?" open":""}><summary>${e}</summary>

${o}

</details>`}function $(e,o){let t=o.map(()=>0),i=o.map((r,n)=>({claim:r,index:n})).sort((r,n)=>r.claim-n.claim),s=Math.max(e,0);return i.forEach(({claim:r,index:n},c)=>{s-=t[n]=Math.min(r,Math.floor(s/(i.length-c)))}),t}function v(e,o,t){let i=e.map(r=>({section:r,room:r.reserve??0,text:r.render(r.reserve??0)})).filter(({text:r})=>r),s=()=>o-i.reduce((r,{text:n})=>r+u(n)+2,0);for(let r of Object.values(x)){let n=i.filter(({section:m})=>m.rank===r),c=s(),a=n.map(({section:m,text:l})=>Math.max(u(m.render(u(l)+c))-u(l),0));$(c,a).forEach((m,l)=>{let f=n[l],h=m===a[l];c<=0||(f.room=u(f.text)+(h?c:m),f.text=f.section.render(f.room))})}for(;s()<0&&i.length>0;){let r=Math.max(...i.map(({section:n})=>n.rank));i.splice(i.findLastIndex(({section:n})=>n.rank===r),1)}if(t)for(let{section:r,room:n}of i)r.report?.(n,t);return b(...i.map(({text:r})=>r))}function I(e,o){return{rank:e,render:t=>!o||u(o)<=Math.max(t,40)?o:d(1,"note")}}function g(e,o,t){let i=n=>u(t(n))<=o,[s,r]=[0,1];for(;r<e&&i(r);)[s,r]=[r,r*2];if(r>=e&&i(e))return e;for(r=Math.min(r,e);r-s>1;){let n=s+r>>1;i(n)?s=n:r=n}return s}function w({rank:e,title:o,items:t,noun:i,show:s,report:r,unfolded:n=10}){function c(a){let m=a<=n+2?a:n;return b(o&&`#### ${o}`,m>0&&s(t.slice(0,m)),a>m&&k(p(a-m,`more ${i}`),s(t.slice(m,a))),a<t.length&&d(t.length-a,i))}return{rank:e,render:a=>t.length===0?"":c(g(t.length,a,c)),report:r&&((a,m)=>t.slice(0,g(t.length,a,c)).forEach(l=>r(l,m)))}}var y=e=>e.map(o=>`- ${o}`).join(`
`);function j(e){return e.flatMap(({parent:o,line:t},i)=>[...e[i-1]?.parent===o?[]:[`- ${o}`],...t?[`  - ${t.replaceAll(`
`,`
    `)}`]:[]]).join(`
`)}export{x as a,u as b,b as c,d,k as e,$ as f,v as g,I as h,g as i,w as j,y as k,j as l};
