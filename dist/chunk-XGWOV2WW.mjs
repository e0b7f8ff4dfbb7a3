import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as gt,b as vt,c as kt,d as bt,f as wt}from"./chunk-LYZS2L7X.mjs";import{a as xe,b as ct,c as _e,e as mt,f as ft,g as $e,h as dt,j as Se,k as ut,l as pt,m as f,n as M,o as v,p as F,q as $,r as ht,s as yt,t as L,u as S,v as K,w as te}from"./chunk-A7P3NZUD.mjs";import{a as Fe}from"./chunk-ED5BDGVY.mjs";import{a as at}from"./chunk-TU5NKDMX.mjs";import{c as lt}from"./chunk-XRGCRBP6.mjs";import{b as st}from"./chunk-ERIL4JXJ.mjs";import{a as rt}from"./chunk-RTYD7IJA.mjs";import{a as W,c as it,j as be,k as we}from"./chunk-4DY7JKTL.mjs";import{a as ho,b as A}from"./chunk-ENQMT5YW.mjs";import{a as Z,b as Ie,c as ge,d as J,e as Le}from"./chunk-E5ITDYJS.mjs";import{c as Qe,d as Xe,e as et}from"./chunk-XW2DAMD5.mjs";import{a as ve,b as tt}from"./chunk-MJ4HEIXC.mjs";import{c as Ze,e as je,f as Je,g as B}from"./chunk-SWWLR5YI.mjs";import{c as ke}from"./chunk-SPE4VECN.mjs";import{c as ot}from"./chunk-YRUJSYBB.mjs";import{a as ze}from"./chunk-ONZXD7MG.mjs";import{e as Ge,h as ae,i as He}from"./chunk-AEP423AE.mjs";import{g as nt}from"./chunk-PPP3MNU4.mjs";import{a as N,b as V,e as Y,f as w,g as R,i as Ke,j as _}from"./chunk-VHGG5FVL.mjs";import{e as po}from"./chunk-2VTUQSW3.mjs";var Pe="nullstone-gitops-disable",yo=/#\s*nullstone-gitops-disable(\S*)(.*)/;function qe({text:e,comments:n}){return e.includes(Pe)?n.flatMap(o=>{let[,t,s]=yo.exec(e.slice(o.start,o.end))??[];if(s===void 0)return[];let i=t==="-file"?"file":t==="-line"?o.line:t==="-next-line"?o.line+1:void 0,[r=""]=s.split(/\s(?:--|#)/);return[{at:o,covers:i,rules:r.split(/[\s,]+/).filter(Boolean)}]}):[]}function xt(e){let n=new Set(e.flatMap(o=>qe(o).flatMap(({covers:t,rules:s})=>(s.length>0?s:["*"]).map(i=>`${i} ${t} ${o.path}`))));return(o,t,s)=>n.size>0&&[o,"*"].some(i=>n.has(`${i} ${s} ${t}`)||n.has(`${i} file ${t}`))}var go={start:0,end:0,line:1,column:1};function $t(e){let n=new Map(e.documents.map(l=>[l.path,l])),o=new Map(Object.entries(e.settings.lint.rules)),t=xt(e.documents),s=new Map,i=new Map,r=(l,m,d)=>{let{rule:u,file:h,line:y,column:k,message:g}=m,O=l?.mandatory?"error":t(u,h,y)?"off":o.get(u)??m.severity,b=`${u} ${y} ${k} ${h} ${g}`;if(O==="off"||s.has(b))return;let p={...m,severity:O};s.set(b,p),d&&i.set(p,d)};for(let l of e.rules)if(!(o.get(l.name)==="off"&&!l.mandatory))for(let{file:m,at:d=go,message:u,severity:h=l.severity,fix:y}of l.check?.(e)??[]){let k=He(n.get(m)??{path:m,text:""},d);r(l,{rule:l.name,severity:h,...k,message:u},y)}let a=new Map(e.rules.map(l=>[l.name,l]));for(let l of e.read)r(a.get(l.rule),l);let c=[...s.values()].sort((l,m)=>l.file===m.file?l.line-m.line||l.column-m.column:l.file<m.file?-1:1);return{context:e,diagnostics:c,fixes:i}}function P({scopes:e,uses:n}){let o=n.flatMap(s=>[...s.entry.connections].map(([i,{node:r,value:a}])=>({scope:s.scope,at:r,target:a,connection:{name:i,use:s}}))),t=e.flatMap(s=>s.file.events.flatMap(({blocks:i})=>i?.node.kind==="list"?i.node.items:[]).map(i=>({scope:s,at:N(i),target:{block:R(i)??""}})));return[...o,...t].filter(({target:s})=>s.block!=="")}function le(e,n,{stack:o,env:t}){if(o===void 0&&t===void 0)return n;let s=a=>e.filter(({folder:c})=>c.stack===a),i=s(o??n.folder.stack);i.length===0&&(i=s(void 0).filter(({stacks:a})=>o!=="global"||a.includes(o)));let r=t??n.file.env;return i.find(({folder:a,file:c})=>r!==void 0&&a.overrides.get(r)===c)??i.find(({folder:a,file:c})=>a.base===c)}function ce(e,n,o){let t=le(e,n,o);return o.stack===void 0||t?.stacks.includes(o.stack)?t?.blocks.get(o.block):void 0}function ne({scope:e,target:n}){return n.stack===void 0&&n.env==="global"&&!e.stacks.includes("global")}function me(e,n){let o=e.map(n);return o.find((s,i)=>s!==void 0&&e[i]?.sure)??(o.includes(void 0)?void 0:o[0])}async function St(e,n){let o=n.scopes.some(({file:i})=>i.events.some(r=>r.slackChannels?.value.length)),[t,s]=await Promise.all([vo(e,n),o?e.slackChannels():[]]);return{...t,channels:s&&new Set(s)}}async function vo(e,n){let{scopes:o,references:t,targets:s}=n,i=await e.stacks(),r=new Set(o.map(({folder:p})=>p.stack)),a=o.find(({folder:p})=>p.stack===void 0)?.stacks??[],c=i.map(({name:p})=>p).filter(p=>!r.has(p)),l=new Set(r.has(void 0)?a.length>0?a:c:[]),m=new Set([...r,...l,...s.map(p=>p.stack),...t.map(p=>p.target.stack)]),d=await Promise.all(i.filter(({name:p})=>m.has(p)).map(p=>e.contents(p))),u=new Map(d.map(p=>[p.name,p])),h=({stack:p})=>({stacks:(p===void 0?[...l]:[p]).flatMap(x=>u.get(x)??[]),sure:p!==void 0||a.length>0}),y=({scope:{folder:p,file:x},target:T})=>{let j=h(p);return j.stacks.flatMap(I=>{let D=T.stack??I.name;if(T.env!==void 0)return[{stack:D,env:T.env,sure:j.sure}];let z=(x.env===void 0?s.filter(E=>E.stack===I.name).map(E=>E.env):[x.env]).filter(E=>E!==B&&I.envs.has(E));if(z.length>0)return z.map(E=>({stack:D,env:E,sure:j.sure}));let ee=[...I.envs.values()].filter(({type:E})=>E!=="PreviewEnv");return ee.length>0?ee.map(({name:E})=>({stack:D,env:E,sure:!1})):[{stack:D,sure:!1}]})},k=({stack:p,env:x},T)=>JSON.stringify([p,x,T]),g=new Map,b=t.filter(p=>p.connection&&!ce(o,p.scope,p.target)?.module).flatMap(p=>y(p).map(async x=>{let T=u.get(x.stack),[j,I]=[T?.envs.get(x.env??""),T?.blocks.get(p.target.block)];if(!T||!j||!I)return;let D=await e.moduleAt(T,j,I)||void 0,U=dt(D??"");g.set(k(x,I.name),{source:D,module:U?await e.module(U):void 0})}));return await Promise.all(b),{stackNames:new Set(i.map(({name:p})=>p)),stacks:u,homes:h,destinations:y,moduleAt:(p,x)=>g.get(k(p,x))}}import{isDeepStrictEqual as ko}from"node:util";function Re({root:e},{move:n,to:o}){if(e?.kind!=="map"||e.flow)return!1;let[t,s]=[n.section,o].map(i=>e.pairs.find(({name:r})=>r===i)?.value);return t?.kind!=="map"||t.flow||t.anchor||n.key.start<t.start||n.key.start>t.end?!1:!s||(s.kind==="map"?!s.flow&&!s.anchor:V(s)&&s.start===s.end)}function Tt(e,n){if(e.root?.kind!=="map")return e.text;let o=ge(e.text),t=e.text.split(/(?<=\n|\r(?!\n))/).map(u=>/[\r\n]$/.test(u)?u:u+o),s=[0];for(let u of t)s.push((s.at(-1)??0)+u.length);let i=([u,h],y="")=>({start:s[u]??0,end:s[h]??0,text:y}),r=new Map(e.root.pairs.map(u=>[u.name,u])),a=e.root.pairs.some(u=>t[Q(u,t,s)[0]-1]?.trim()==="")?o:"",c=new Set(n.map(({move:u})=>u.pair)),l=n.map(({move:u})=>i(Q(u.pair,t,s)));for(let u of J){let h=r.get(u),y=n.filter(b=>b.to===u).map(({move:b})=>b),k=h?.value.kind==="map"?h.value.pairs:[],g=k[0]?.key.column??y[0]?.key.column??1,O=y.flatMap(({pair:b})=>t.slice(...Q(b,t,s)).map(p=>bo(p,g-b.key.column))).join("");if(h&&O){let[,b]=Q(h,t,s);l.push(i([b,b],O))}else if(O){let b=J.slice(J.indexOf(u)).flatMap(j=>r.get(j)??[])[0],p=e.root.pairs.at(-1),x=b&&b!==e.root.pairs[0]?Q(b,t,s)[0]:Q(p,t,s)[1],T=`${" ".repeat(p.key.column-1)}${u}:${o}`;l.push(i([x,x],t[x-1]?.trim()?a+T+O:T+O+a))}else if(h&&k.length>0&&k.every(b=>c.has(b))){let b=h.key.line-1,[,p]=Q(h,t,s);t[b]?.includes("#")||l.push(i([b,b+1])),t[p]?.trim()===""&&t[b-1]?.trim()===""&&l.push(i([p,p+1]))}}let m=Z(t.join(""),l),d=m.endsWith(o+o)&&!e.text.endsWith(o+o)?m.slice(0,-o.length):m;return ko(Rt(et(e,d)),Rt(e))?d:e.text}function Q({key:e,value:n},o,t){let s=c=>/^ *#/.exec(o[c]??"")?.[0].length??0,i=e.end;_(n,c=>"flow"in c&&!c.flow?void 0:i=Math.max(i,c.end));let[r,a]=[e.line-1,e.line];for(;s(r-1)>0&&s(r-1)<=e.column;)r--;for(;(t[a]??1/0)<i||s(a)>e.column;)a++;return[r,a]}function bo(e,n){return e.trim()===""?e:n>=0?" ".repeat(n)+e:e.slice(Math.min(-n,e.search(/[^ ]/)))}function Rt({blocks:e,comments:n,diagnostics:o}){return[new Map(e.map(({name:t,node:s})=>[t,Ke(s)])),e.length,n.length,o.length]}var wo=10;async function Mt(e,n){let o=new Map,t=e;for(let i=0;i<wo;i++){let r=!1;for(let a of t.context.documents){let c=At(a,[...t.fixes].flatMap(([l,m])=>l.file===a.path?m:[]));c!==a.text&&(o.set(a.path,c),r=!0)}if(!r)break;t=await n(o)}let s=e.context.documents.flatMap(i=>o.has(i.path)?Ie(i,o.get(i.path)??""):[]);return s.filter((i,r)=>i.before!==i.after&&s.findIndex(({file:a})=>a===i.file)===r)}function Ot({context:e,fixes:n},o){let t=n.get(o),s=e.documents.find(({path:r})=>r===o.file);if(!t||!s)return;let i=At(s,[t]);return i===s.text?void 0:Ie(s,i)}function At(e,n){if(n.length===0)return e.text;let o=n.filter(l=>"text"in l),t=ae(e.path,Z(e.text,o)),s=t.text.split(/\r\n?|\n/),i=new Set(t.diagnostics.filter(({rule:l})=>l==="duplicate-key").map(({line:l,column:m,endColumn:d=m})=>s[l-1]?.slice(m-1,d-1))),r=o.filter(({text:l})=>!i.has(l)),a=r.length===o.length?t:ae(e.path,Z(e.text,r));if(a.text!==e.text&&a.root&&Nt(a)<=Nt(e))return a.text;let c=n.filter(l=>"move"in l);return c.length>0?Tt(e,c):e.text}function Nt({diagnostics:e}){return e.filter(({rule:n})=>n!=="unquoted-template").length}import{posix as xo}from"node:path";var Ct=["manual","nullstone","github-actions"],$o=[["nullstone","docker_context"],["nullstone","dockerfile"],["nullstone","build_dir"],["nullstone","publish_dir"],["github-actions","workflow_filename"]],Et={name:"build-settings",severity:"error",summary:"`build` has settings of a builder that is not in effect, or a path that leaves the repository.",example:`
 apps:
   api:
     module: acme/service
     build:
-      builder: github-actions
+      builder: nullstone
       nullstone:
         dockerfile: Dockerfile`,*check({uses:e}){for(let{entry:n,block:o}of e){if(!S(n)||!n.build)continue;let{file:t}=n,s=(...r)=>R((Te(n,r)??Te(o.base,r))?.value),i=s("builder")??"";for(let r of Ct.includes(i)?Ct.slice(1):[]){let a=r===i?void 0:Te(n,[r])?.key;a&&(yield{file:t,at:a,message:`These are settings of the ${r} builder, and the builder is ${i}. Remove them, or change it.`})}for(let[r,a]of $o){let c=Te(n,[r,a])?.value,l=R(c);if(l===void 0)continue;let m=a==="dockerfile"?s(r,"docker_context"):".",d=m!==void 0&&/^\.\.(\/|$)/.test(xo.join(m,l));(l===""||l.startsWith("/")||d)&&(yield{file:t,at:c,message:`${a} must be a relative path that stays inside the repository.`})}}}};function Te(e,n){let o=n.reduce((t,s)=>w(t?.value,s),e?.build?.pair);return V(o?.value)?void 0:o}var jt={name:"capability-collision",severity:"warning",summary:"An app uses one capability module twice in one namespace, so their environment variables collide.",example:`
 apps:
   api:
     module: acme/service
     capabilities:
       access:
         module: acme/log-shipper
       audit:
         module: acme/log-shipper
+        namespace: AUDIT`,*check({uses:e}){for(let{entry:n,block:o,label:t}of e){if(!S(n)||o.capabilities.length<2)continue;let s=new Map;for(let i of o.capabilities){if(!i.module)continue;let r=`${i.module.value} ${i.namespace?.value??""}`,a=s.get(r);s.set(r,a??i);let l=[i,a].find(d=>d?.module?.file===n.file||d?.namespace?.file===n.file)?.sources.at(-1)?.key;if(!a||!l)continue;let m=`${t} uses ${i.module.value} twice, so their environment variables may collide. Give one its own namespace.`;yield{file:n.file,at:l,message:m}}}}};var It={name:"capability-mismatch",severity:"error",needs:"interface",summary:"A capability is for another provider than its app, or not for the app's subcategory.",example:`
 apps:
   api:
-    module: acme/site
+    module: acme/service
     capabilities:
       logs:
         module: acme/log-shipper`,*check({uses:e,interfaces:n}){for(let{entry:o,block:t,label:s}of e){let i=S(o)?n.of(t):void 0;if(i)for(let r of[...t.capabilities,...t.unmatched]){let a=n.of(r),c=[r.module,o.module].find(d=>d?.file===o.file),l=a&&So(a,i);if(!c||!l)continue;let m=`${r.module?.value} is for ${M(l.fits)||"no"} apps, and ${s} is ${l.actual} (${t.module?.value}). Use a capability that fits it.`;yield{file:c.file,at:c.node,message:m}}}}};function So(e,n){let{kind:o}=e;if(o?.category!=="capability"||n.kind?.category!=="app")return;let{providerTypes:t,subcategory:s}=n.kind,i=(r,{embedded:a})=>a&&r.length===0;if(!kt(o,t.join(","))&&!i(o.providerTypes,e)&&!i(t,n))return{fits:o.providerTypes,actual:`on ${M(t)}`};if(!o.appCategories.includes(s)&&!i(o.appCategories,e)&&!i(s,n))return{fits:o.appCategories,actual:`a ${s} app`}}var Lt=po(ho(),1);function oe({key:e},n,o){return o.has(n)?void 0:q(e,/^[A-Za-z_][\w-]*$/.test(n)?n:JSON.stringify(n))}function G(e){return e.kind==="scalar"&&e.style==="plain"?q(e,JSON.stringify(e.text)):void 0}function q(e,n){if(!(e.kind!=="scalar"||e.style==="block"||e.anchor||e.tag))return{start:e.start,end:e.end,text:n}}function se(e,n,o){let t=r=>r.toLowerCase().replace(/[-_ ]/g,""),s=r=>[...t(r)].sort().join(""),i=r=>Math.min((0,Lt.distance)(t(e),t(r)),s(e)===s(r)?1:2);return i(n)>1||e.replace(/\D/g,"")!==n.replace(/\D/g,"")?!1:[...o].every(r=>r===n||i(r)>i(n))}var Ft=/\{\{[^{}]*\}\}/g,Ro=/^(arn:|projects\/|\.{0,2}\/|https?:\/\/|•+$|(true|false|yes|no|on|off|\d{1,4})$)/i;function _t({node:e,name:n,key:o,sensitive:t,place:s}){if(!(e.type==="null"||e.type==="bool"||e.text==="")){if(De(e.text))return"looks like a token, a key or a URL with a password";if(!(e.text.search(Ft)>=0||Ro.test(e.text)))return t&&!/^(service_)?env_vars$/.test(n)?"is sensitive in its module":it(o)&&(s==="environment"||e.type==="string")?"is named like a secret":void 0}}function Ne({node:e,name:n,key:o,sensitive:t}){return t||W.test(n)||W.test(o)||Pt(e.text)}function De(e){return Pt(e.replace(Ft," "))}function Pt(e){return e.length>8&&(be(e).length>0||we()(e).length>0)}var H={kind:"any"},To=64,No=/#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\]|\\.)*"?|[\w\x80-\uffff-]+|\S/g;function Dt(e){let n=(e.match(No)??[]).filter(t=>!/^(#|\/\/|\/\*)/.test(t)),o=n[0];n.reverse();try{return fe(n,0)}catch{return o==="list"||o==="set"||o==="tuple"?{kind:"list",element:H}:o==="map"||o==="object"?{kind:"map",element:H}:H}}function fe(e,n){let o=e.pop();if(n>To)throw new SyntaxError("nested too deeply");if(o==="any"||o==="string"||o==="number"||o==="bool")return{kind:o};de(e,"(");let t;if(o==="list"||o==="set"||o==="map")t={kind:o,element:fe(e,n+1)};else if(o==="tuple")t={kind:o,elements:qt(e,"[","]",()=>fe(e,n+1))};else if(o==="object")t={kind:o,attributes:new Map(qt(e,"{","}",()=>Mo(e,n+1)))};else throw new SyntaxError("unknown type");return ie(e,","),de(e,")"),t}function Mo(e,n){let o=(e.pop()??"").replace(/^"|"$/g,"");if(ie(e,":")||de(e,"="),!ie(e,"optional"))return[o,{type:fe(e,n),optional:!1}];de(e,"(");let t=fe(e,n);for(let s=1;s>0;){let i=e.pop();if(i===void 0)throw new SyntaxError("expected )");s+=i==="("?1:i===")"?-1:0}return[o,{type:t,optional:!0}]}function qt(e,n,o,t){let s=[];for(de(e,n);!ie(e,o);)s.push(t()),ie(e,",");return s}function ie(e,n){return e.at(-1)===n&&e.pop()!==void 0}function de(e,n){if(!ie(e,n))throw new SyntaxError(`expected ${n}`)}function Vt(e,n){let o=[];for(let{entry:t,effective:s}of e){let{file:i}=t,r=n.of(s)?.interface?.variables;for(let[a,c]of t.vars){let l=r?.get(a),m=l?.sensitive??!1,d=(u,h,y)=>{let k=N(u);if(k.kind==="scalar")o.push({file:i,node:k,place:"vars",name:a,key:h,type:y,whole:k===c.node,sensitive:m});else if(k.kind==="list")k.items.forEach((g,O)=>d(g,h,ue(y,O)));else for(let g of Y(k))d(g.value,g.name,ue(y,g.name))};d(c.node,a,l?Ue(l):H)}for(let[a,{node:c}]of S(t)?t.environment:[])c.kind==="scalar"&&o.push({file:i,node:c,place:"environment",name:a,key:a,type:H,whole:!0,sensitive:!1})}return o}var Ut=new WeakMap;function Ue(e){let n=Ut.get(e)??Dt(e.type);return Ut.set(e,n),n}function ue(e,n){return"element"in e?e.element:e.kind==="tuple"?e.elements[Number(n)]??H:e.kind==="object"&&e.attributes.get(String(n))?.type||H}var Bt={list:"list",set:"list",tuple:"list",map:"map",object:"map"},Oo={int:"number",float:"number",bool:"bool",string:"string",null:"null",timestamp:"date"},Ao=/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEpP][-+]?\d+)?$|^[-+]?[iI]nf$/;function pe(e){return e.kind==="scalar"?Oo[e.type]:e.kind}function Me({kind:e}){return e in Bt?Bt[e]:e}function he(e,n){return V(e)||n.kind==="any"||pe(e)===Me(n)}function*X(e,n,o,t=""){let s=N(e);if(!(n.kind==="any"||V(s))){if(!he(s,n)&&!Co(s,n))yield{kind:"kind",path:t,at:e,node:s,type:n};else if(s.kind==="list"){n.kind==="tuple"&&n.elements.length!==s.items.length&&(yield{kind:"length",path:t,at:o,length:n.elements.length});for(let[i,r]of s.items.entries())yield*X(r,ue(n,i),r,`${t}[${i}]`)}else if(s.kind==="map"){let i=Y(s);for(let l of i)yield*X(l.value,ue(n,l.name),l.key,`${t}.${l.name}`);if(n.kind!=="object")return;let{attributes:r}=n,a=new Set(i.map(({name:l})=>l)),c=[...r].filter(([l,{optional:m}])=>!m&&!a.has(l)).map(([l])=>l);c.length>0&&(yield{kind:"missing",path:t,at:o,names:c});for(let l of i)r.has(l.name)||(yield{kind:"extra",path:t,at:l.key,pair:l,siblings:a,attributes:r})}}}function Co(e,{kind:n}){return e.kind!=="scalar"?!1:n==="string"?!0:e.type!=="string"?!1:n==="number"?Ao.test(e.text):n==="bool"&&/^(true|false|1|0)$/.test(e.text)}var Wt={name:"changed-value",severity:"error",summary:"YAML reads an unquoted variable as something other than what is written.",details:"`0755` is 493, an account id loses its leading zero, `1.10` is 1.1, and `2024-01-01` is a timestamp. It is an error where the module takes a string there, and for a date or an account id; otherwise a warning. Environment values are always read as text.",fixes:"adds the quotes where the module takes a string, and to a date or an account id",example:`
 apps:
   api:
     module: acme/service
     vars:
-      account_id: 012345678901
+      account_id: "012345678901"`,*check({values:e}){for(let n of e){let{file:o,node:t,type:s,place:i,whole:r}=n;if(i!=="vars"||t.style!=="plain"||t.tag)continue;let a=Eo(t,s.kind);if(!a||r&&!he(t,s)||[...X(t,s,t)].length>0)continue;let c=Ne(n)||t.type==="timestamp"?"":` (${String(t.value)})`,l=s.kind==="string"||s.kind==="any"&&(t.type==="timestamp"||/^0\d{11}$/.test(t.text)),m=s.kind==="number"?"Write the decimal number that you mean.":"Put it in quotes to keep it as written.";yield{file:o,at:t,severity:l?"error":"warning",message:`YAML reads this as ${a}${c}. ${m}`,fix:l?G(t):void 0}}}};function Eo({type:e,text:n,value:o},t){if(e==="timestamp")return"a timestamp, which is not a string";if(!(typeof o!="number"||String(o)===n)){if(/^[-+]?0\d/.test(n)&&e==="int"&&Number(n)!==o)return"an octal number";if(/^\d{16,}$/.test(n)&&!n.startsWith("0"))return Ge(n)===void 0||BigInt(o)!==BigInt(n)?"a number too long to keep exact":void 0;if(t!=="number")return/^0\d/.test(n)?"a number, without its leading zero":t==="string"||/\.\d*0$|^\d+e\d+$/.test(n)?"a number":void 0}}var Yt={name:"cleared-classification",severity:"warning",summary:"An override names a block without the base's `dataclassification`, which clears it.",details:'To clear it on purpose, write `dataclassification: ""`.',example:`
 # .nullstone/config.yml
 datastores:
   db:
     module: acme/postgres
     metadata:
       dataclassification: restricted
 # .nullstone/production.yml
 datastores:
   db:
     vars:
       storage: 500
+    metadata:
+      dataclassification: restricted`,*check({uses:e}){for(let{entry:n,below:o,label:t}of e){let s=o&&S(o)?o.classification?.value:void 0;if(!s||w(w(n.node,"metadata")?.value,"dataclassification"))continue;let i=`Naming ${t} here clears its classification in this environment. Repeat metadata.dataclassification: ${f(s)}.`;yield{file:n.file,at:n.key,message:i}}}};var Kt={name:"combined-category",severity:"error",summary:"A manifest's `category` holds its subcategory too, as older modules wrote it.",fixes:"gives the subcategory a key of its own",example:`
 # modules/api/.nullstone/module.yml
 org_name: acme
 name: api
-category: app/container
+category: app
+subcategory: container`,*check({manifests:e}){for(let n of e){let o=w(n.root,"category")?.value,t=$e(R(o)??"");if(!o||!t)continue;let s=`A category and its subcategory are two keys. Write \`category: ${t.category}\` and \`subcategory: ${t.subcategory}\`.`;yield{file:n.path,at:o,message:s,fix:jo(n,o,t.category,t.subcategory)}}}};function jo({root:e,text:n},o,t,s){let i=w(e,"subcategory")?.value;if(e?.kind!=="map")return;if(!i){let d=e.flow?", ":`${/\r\n?|\n/.exec(n)?.[0]??`
`}${" ".repeat(e.column-1)}`;return q(o,`${t}${d}subcategory: ${s}`)}if(R(i)!==""&&R(i)!==s)return;let r=n[i.start-1]===":"?" ":"",[a,c]=[q(o,t),q(i,r+s)];if(!a||!c)return;let[l,m]=[Math.min(a.start,c.start),Math.max(a.end,c.end)];return{start:l,end:m,text:Z(n.slice(0,m),[a,c]).slice(l)}}var Gt={name:"connection-contract",severity:"error",needs:"interface",summary:"A connection's target has a module that does not meet the connection's contract.",details:"It is checked in every environment, so an override that changes a module is checked against what connects to it. With a key, so is a target outside the repository.",example:`
 apps:
   api:
     module: acme/service
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: api
+      network: main
 networks:
   main:
     module: acme/network`,*check(e){yield*Io(e),yield*Lo(e)}};function*Io(e){let{scopes:n,interfaces:o}=e;for(let t of n){let{path:s}=t.file;for(let i of[...t.blocks.values()].flatMap(r=>[r,...r.capabilities,...r.unmatched]))for(let[r,a]of i.connections){let c=ce(n,t,a.value),l=[a,i.module,c?.module].find(u=>u?.file===s),m=c&&o.of(c)?.kind,d=l&&m&&Ht(e,i,r,c.name,c.module?.value,m);d&&(yield{file:s,at:l.node,message:d})}}}function*Lo(e){let{inventory:n,scopes:o}=e;if(n)for(let t of P(e)){let{scope:s,at:i,target:r,connection:a}=t;if(!a||ce(o,s,r)?.module)continue;let c=s.file.path,l=n.destinations(t).filter(u=>n.moduleAt(u,r.block)),m=me(l.filter(u=>n.moduleAt(u,r.block)?.module),u=>{let{source:h,module:y}=n.moduleAt(u,r.block)??{};return y&&Ht(e,a.use.effective,a.name,r.block,h,y)}),d=me(l,u=>n.moduleAt(u,r.block)?.source?void 0:u);if(m)yield{file:c,at:i,message:m};else if(d){let u=`${f(r.block)} has no module in ${d.stack}/${d.env}, and Nullstone rejects a connection to such a block. Set it up there first.`;yield{file:c,at:i,severity:"warning",message:u}}}}function Ht({interfaces:e},n,o,t,s,i){let r=e.of(n),a=r?.interface?.connections.get(o)?.contract;if(!a)return;let c=gt(a),l=`The connection ${f(o)} of ${r?.label}`;if(!c)return`${l} has the contract ${f(a)}, which is not category/provider/platform. Correct the module.`;if(!vt(i,c))return`${l} needs ${a}, and ${f(t)} is ${bt(i)} (${s}). Connect it to a block that matches.`}function Oe(e){let n=[],o=new Set;for(let t of e.keys()){if(o.has(t))continue;let s=[{node:t,next:0}],i=new Map([[t,0]]),r=-1;for(let a=s.at(-1);a;a=s.at(-1)){let c=e.get(a.node)?.[a.next++];if(!c){o.add(a.node),i.delete(a.node),s.pop(),r=Math.min(r,s.length-1);continue}let l=i.get(c.to);l===void 0&&!o.has(c.to)?(i.set(c.to,s.length),s.push({node:c.to,next:0})):l!==void 0&&l>r&&(n.push(s.slice(l).flatMap(({node:m,next:d})=>e.get(m)?.[d-1]??[])),r=s.length-1)}}return n}function Ae(e){let n=[e.at(-1),...e].map(o=>o?.to);return(n.length>8?[...n.slice(0,4),"...",...n.slice(-3)]:n).join(" -> ")}var zt={name:"connection-cycle",severity:"error",summary:"Blocks connect to each other in a circle, so none can be launched first.",details:"A circle that passes through a capability's connection is a warning.",example:`
 blocks:
   a:
     module: acme/step
     connections:
       after: b
   b:
     module: acme/step
-    connections:
-      after: a`,*check({scopes:e}){for(let{blocks:n,stacks:o,file:t}of e)for(let s of[!1,!0]){let i=new Map([...n].map(([r,a])=>[r,[a,...s?a.capabilities:[]].flatMap(c=>[...c.connections.values()].filter(({value:l})=>(!l.stack||o.includes(l.stack))&&(l.env??t.env)===t.env).map(l=>({to:l.value.block,field:l,direct:c===a})))]));for(let r of Oe(i)){let a=r.find(({field:l})=>l.file===t.path)?.field;if(!a||s&&r.every(({direct:l})=>l))continue;let c=`These blocks wait for each other: ${Ae(r)}. Remove one of the connections.`;yield{file:t.path,at:a.node,severity:s?"warning":"error",message:c}}}}};var Zt={name:"deprecated-dns-name",severity:"warning",summary:"A subdomain uses `dns_name`, which `dns.template` has replaced.",fixes:"writes the template that it stands for",example:`
 subdomains:
   www:
     module: acme/subdomain
-    dns_name: www
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,*check({config:e}){for(let n of e.files)for(let o of n.blocks){let t=o.section==="subdomains"?w(o.node,"dns_name"):void 0;if(!t||!R(t.value))continue;let{path:s}=n;if(o.template?.pair!==t)yield{file:s,at:t.key,message:"dns_name has no effect beside dns.template. Remove it."};else{let i=JSON.stringify(o.template.value),r=`dns_name is deprecated. Write dns.template: ${i}, which means the same.`;yield{file:s,at:t.key,message:r,fix:Fo(n,o,t,i)}}}}};function Fo({text:e},{node:n,key:o},t,s){let{key:i,value:r}=t;if(n.kind!=="map"||!n.pairs.includes(t)||w(n,"dns")||r.kind!=="scalar"||r.anchor||r.style==="block"||r.line!==i.line)return;let a=" ".repeat(i.column-1+(i.column>o.column?i.column-o.column:2)),c=n.flow?`dns: { template: ${s} }`:`dns:${ge(e)}${a}template: ${s}`;return{start:i.start,end:r.end,text:c}}var Jt=/\{\{\s*([A-Za-z_]\w*)\s*\}\}/g,_o=/^\s*(?:[A-Za-z_][\w.]*\s*(?:\(|\}|$)|[A-Z_][A-Z\d_]+\b)/;function re(e){let n=Array.from(e.matchAll(Jt),([,t=""])=>({kind:"name",name:t})),[,...o]=e.replace(Jt,"-").split(/\{\{(?!\{)/);return n.concat(o.flatMap(Po))}function Po(e){let n=e.indexOf("}}");if(n<0)return _o.test(e)?[{kind:"unclosed"}]:[];let[,o,t]=/^([A-Za-z_][\w.]*)\((.*)$/s.exec(e.slice(0,n).trim())??[];return o===void 0||t===void 0?[{kind:"other"}]:t.endsWith(")")?[{kind:"call",name:o,argument:t.slice(0,-1).trim()}]:[{kind:t.includes(")")?"other":"unclosed"}]}var Ve=["NULLSTONE_ORG","NULLSTONE_STACK","NULLSTONE_ENV"];function qo(e){return e==="domains"?Ve.slice(0,1):Ve}var Qt={name:"dns-template",severity:"error",summary:"A DNS template holds something that Nullstone does not fill in.",details:"A subdomain's takes `NULLSTONE_ORG`, `NULLSTONE_STACK` and `NULLSTONE_ENV`, or is `{{ random() }}` alone. A domain's takes `NULLSTONE_ORG`.",example:`
 subdomains:
   www:
     module: acme/subdomain
     dns:
-      template: "www-{{ random() }}"
+      template: "{{ random() }}"`,*check({config:e}){for(let{section:n,template:o}of e.files.flatMap(({blocks:t})=>t)){if(!o)continue;let{file:t,node:s,value:i}=o,r=qo(n);if(n==="subdomains"&&/\{\{\s*random\(\)\s*\}\}/.test(i)){if(/^\{\{\s*random\(\)\s*\}\}$/.test(i.trim()))continue;yield{file:t,at:s,message:"{{ random() }} has to be the whole template. Remove the rest, or choose a name."}}else if(/[{}]/.test(i.replace(/\{\{\s*(\w+)\s*\}\}/g,(a,c)=>r.includes(c)?"":a))){let a=re(i).flatMap(m=>m.kind==="name"&&!Ve.includes(m.name)?m.name:[]),c=A(a[0]??"",r),l=`This template leaves braces in the name: Nullstone fills in only ${M(r.map(m=>`{{ ${m} }}`))}.`;yield{file:t,at:s,message:c?`${l} ${v(c)}`:l}}}}};var Xt={name:"dropped-event-target",severity:"warning",summary:"An override changes an event without `targets`, which removes the base's, so nobody is notified.",details:"To silence the event on purpose, write `targets: {}`.",example:`
 # .nullstone/config.yml
 events:
   deploys:
     actions: [app-deployed]
     targets:
       slack:
         channels: [deploys]
 # .nullstone/production.yml
 events:
   deploys:
     statuses: [failed]
+    targets:
+      slack:
+        channels: [deploys]`,*check({config:e}){for(let{base:n,overrides:o}of e.folders){let t=new Set(n?.events.filter(s=>s.slackChannels??s.webhookUrl).map(({name:s})=>s));for(let{file:s,key:i,name:r,node:a}of[...o.values()].flatMap(({events:c})=>c)){if(!t.has(r)||w(a,"targets"))continue;let c=`An override always replaces an event's targets, so ${f(r)} notifies nobody here. Repeat the targets.`;yield{file:s,at:i,message:c}}}}};var en={name:"duplicate-block",severity:"error",summary:"A block name is used in two sections. Names are unique in a stack, so one of the two is lost.",example:`
 apps:
   orders:
     module: acme/service
 datastores:
-  orders:
+  orders-db:
     module: acme/postgres`,*check({config:e}){for(let{path:n,blocks:o}of e.files){let t=new Map;for(let s of o){let i=t.get(s.name);if(!i)t.set(s.name,s);else{let r=`${f(s.name)} is already a block under ${i.section}, at line ${i.key.line}. Rename one of the two.`;yield{file:n,at:s.key,message:r}}}}}};var tn={name:"duplicate-capability",severity:"error",summary:"Two capabilities of an app are the same one to Nullstone, so the second overwrites the first.",details:"Capabilities match by name. If either has none they match by module and connections, whatever their `namespace`.",example:`
 apps:
   api:
     module: acme/service
     capabilities:
-      - module: acme/log-shipper
+      - name: audit
+        module: acme/log-shipper
         namespace: AUDIT
-      - module: acme/log-shipper
+      - name: access
+        module: acme/log-shipper`,*check({uses:e}){for(let{entry:n,block:o}of e)for(let{sources:t}of S(n)?o.capabilities:[]){let[s,...i]=t.filter(({file:r})=>r===n.file);for(let{file:r,key:a,name:c,module:l}of i){if(c===void 0&&!l)continue;let d=`This capability has the ${c!==void 0&&c===s?.name?"name":"module and connections"} of the one at line ${s?.key.line}, so Nullstone takes them as one. Give each its own name.`;yield{file:r,at:a,message:d}}}}};import{posix as Do}from"node:path";var nn={name:"duplicate-file",severity:"error",summary:"A folder has the same file as `.yml` and as `.yaml`, and Nullstone reads only one.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
-# .nullstone/config.yaml
 networks:
   main:
     module: acme/network`,*check({scopes:e}){for(let{folder:n,file:o}of e){let t=o.env===void 0?n.base:n.overrides.get(o.env);!t||t===o||(yield{file:o.path,message:`${Do.basename(t.path)} is beside this file, and Nullstone reads only one of the two. Join them.`})}}};var on={name:"extra-document",severity:"error",summary:"The file has a second YAML document, which Nullstone never reads.",example:`
 apps:
   api:
     module: acme/service
----
 networks:
   main:
     module: acme/network`,*check({config:e,manifests:n}){for(let{path:o,text:t,nextDocument:s}of[...e.files,...n]){let i=a=>/^(---|\.\.\.)?\s*(#|$)/.test(a);if(!s||t.slice(s.start).split(/[\r\n]/).every(i))continue;yield{file:o,at:s,message:"Nullstone reads only the first YAML document, and ignores everything from here on. Join the two."}}}};var Uo=new Map([["module","A manifest is read only as module.yml, in the .nullstone folder of its module."],["nullstone-gitops","Move the settings to .github/nullstone-gitops.yml."]]),sn={name:"file-name",severity:"warning",summary:"A file's name nearly matches `previews` or `config`, so it is read as the overrides of an environment of that name.",details:"With a key it is an error, unless that environment exists. A stack's folder without `config.yml` is reported too: it replaces the root folder, base included.",example:`
-# .nullstone/preview.yml
+# .nullstone/previews.yml
 apps: {}`,*check({config:e,settings:n,inventory:o}){let t=e.folders.find(({stack:s})=>s===void 0);for(let s of e.folders){let i=o?.homes(s).stacks??[];for(let[a,{path:c}]of s.overrides){if(i.some(({envs:u})=>u.has(a))||n.targets.some(u=>u.env===a))continue;let l=A(a,[B,"config"]),m=l?v(`${l}.yml`):Uo.get(a),d=`Nullstone reads this file only for an environment named ${f(a)}. ${m}`;m&&(yield{file:c,message:d,severity:i.length>0&&l?"error":"warning"})}let[r]=s.overrides.values();if(s!==t&&t?.base&&!s.base&&r){let a=`This folder replaces the root's for its stack, so ${t.base.path} does not apply there. Give it a config.yml.`;yield{file:r.path,message:a}}}}};var rn={name:"global-target",severity:"error",summary:"`global.x` is written for `global.global.x`. Two parts are an environment and a block, not a stack and a block.",details:"It is a warning where the same files declare that block.",fixes:"adds the stack",example:`
 subdomains:
   www:
     module: acme/subdomain
     connections:
-      domain: global.acme-domain
+      domain: global.global.acme-domain
     dns:
       template: www`,*check(e){for(let n of P(e)){let{scope:o,at:t,target:s,connection:i}=n,r=i?.use.entry.connections.get(i.name)?.node;if(!r||!ne(n)||e.inventory?.homes(o.folder).stacks.some(({envs:l,blocks:m})=>l.has("global")&&m.has(s.block)))continue;let a=Ze({...s,stack:"global"}),c=o.blocks.has(s.block);yield{file:o.file.path,at:t,severity:c?"warning":"error",message:`Nullstone looks for ${f(s.block)} in an environment named global of this stack. ${v(a)}`,fix:c||!/^[\w.-]+$/.test(a)?void 0:q(r,a)}}}};var an={name:"ignored-version",severity:"error",summary:"An override has `module_version` without `module`, and Nullstone ignores it.",details:"It is a warning where the base has that version anyway.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
+    module: acme/service
     module_version: 1.2.0`,*check({uses:e}){for(let{scope:n,entry:o,effective:t}of e)!L(n.file)||o.module||!o.moduleVersion||(yield{file:o.file,at:o.moduleVersion.key,severity:o.moduleVersion.value===t.version?"warning":"error",message:`Nullstone ignores module_version in an override that has no module. Add \`module: ${t.module?.value??"<org>/<name>"}\` above it.`})}};var ln=new Set(["STACK","APP","ENV","VERSION","COMMIT_SHA","PUBLIC_HOSTS","PRIVATE_HOSTS","ORG"].map(e=>`NULLSTONE_${e}`)),Vo=["secret","k8s.field","k8s.configMap","k8s.resourceField"],cn={name:"interpolation",severity:"error",summary:"A `{{ ... }}` in an environment value is malformed, so the app gets it as it is written.",details:"Unclosed braces and an empty call are errors. What may be meant for another tool is a warning, as is a name that nearly matches a known one. Other names pass, since capabilities and the platform add their own.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ NULLSTONE_ENV }.example.com"
+      HOST: "{{ NULLSTONE_ENV }}.example.com"`,*check({uses:e}){for(let{entry:n,block:o}of e)for(let{file:t,node:s,value:i,pair:r}of S(n)?n.environment.values():[]){if(!i.includes("{{"))continue;let a=re(i).flatMap(l=>Bo(l,o.environment,r.name)??[]),c=a.find(({severity:l})=>l!=="warning")??a[0];c&&(yield{file:t,at:s,...c})}}};function Bo(e,n,o){let t=a=>({severity:"warning",message:a}),s="Nullstone fills in {{ NAME }}, {{ secret(ref) }} and {{ k8s.field(...) }} and its like.";if(e.kind==="unclosed")return{message:`A {{ in ${f(o)} is not closed. ${s}`};if(e.kind==="other")return t(`A {{ ... }} in ${f(o)} reaches the app as it is written. ${s}`);let{name:i}=e;if(e.kind==="call"){if(i==="secret"||/^k8s\.\w+$/.test(i))return e.argument===""?{message:`${i}() in ${f(o)} needs an argument. Add it.`}:void 0;let a=A(i,Vo),c=`${f(o)} calls a function that Nullstone does not have.`;return a?{message:`${c} ${v(a)}`}:t(`${c} ${s}`)}if(n.has(i)||ln.has(i))return;let r=$(i,ln)??$(i,n);if(!(r===void 0||r===o||!se(i,r,[])))return t(`${f(o)} refers to ${f(i)}, which these files do not set. ${v(r)}`)}var mn={name:"interpolation-cycle",severity:"error",summary:"Environment values refer to each other in a circle, in the base or once an override is applied.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ URL }}"
+      HOST: api.example.com
       URL: "https://{{ HOST }}"`,*check({uses:e}){for(let{entry:n,block:o}of e){if(!S(n)||n.environment.size===0)continue;let t=new Map([...o.environment].filter(([,{value:s}])=>s.includes("{{")).map(([s,i])=>[s,re(i.value).flatMap(r=>r.kind==="name"?{to:r.name,field:i}:[])]));for(let s of Oe(t)){let i=s.find(({field:a})=>a.file===n.file)?.field,r=`These values refer to each other, so none is filled in: ${Ae(s)}. Write one of them out.`;i&&(yield{file:i.file,at:i.node,message:r})}}}};var fn={name:"invalid-name",severity:"error",summary:"The name of a block or of an environment variable has characters that it may not have.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      LOG-LEVEL: info
+      LOG_LEVEL: info`,*check({faults:e}){for(let{kind:n,file:o,at:t,name:s,schema:i}of e){if(n!=="name")continue;let[r=""]=s.split("="),a=[r.replace(/\W/g,"_"),r.toLowerCase().replace(/[^a-z0-9]/g,"-")].find(l=>new RegExp(i.pattern??"").test(l)),c=`${f(s)} is not ${i.title}.`;yield{file:o,at:t,message:`${c} ${a?v(a):"Rename it."}`}}}};var dn={name:"invalid-switch",severity:"warning",summary:"A comment or the settings name a rule that does not exist or cannot be switched off, or the comment is misspelt.",example:`
-# nullstone-gitops-disable-file key-oder
+# nullstone-gitops-disable-file key-order
 apps: {}`,*check({documents:e,settingsFile:n,rules:o}){function*t(s,i,r){let a=o.find(l=>l.name===r);if(a?.mandatory&&(yield{file:s,at:i,message:`The rule ${r} is always an error. Remove it here.`}),a)return;let c=A(r,o.map(l=>l.name));yield{file:s,at:i,message:`There is no rule ${f(r)}. ${c?v(c):"docs/rules.md lists them."}`}}for(let s of e)for(let{at:i,covers:r,rules:a}of qe(s)){let c=`This comment has no effect. Write ${Pe}-line, -next-line or -file.`;r===void 0&&(yield{file:s.path,at:i,message:c});for(let l of a)yield*t(s.path,i,l)}for(let{name:s,key:i,value:r}of Y(w(w(n?.root,"lint")?.value,"rules")?.value)){let a=R(r)==="error"&&o.some(c=>c.name===s);n&&!a&&(yield*t(n.path,i,s))}}};var un={name:"invalid-value",severity:"error",summary:"A value is not one that its key allows.",details:"This covers every fixed list of values, a `module` that is not `org/name`, a target of four or more parts, and a webhook URL without a scheme.",example:`
 datastores:
   db:
     module: acme/postgres
     metadata:
-      dataclassification: restriced
+      dataclassification: restricted`,*check({faults:e,config:n}){for(let o of e){if(o.kind!=="value")continue;let{file:t,at:s,name:i,schema:r,text:a}=o;if(i==="category"&&$e(a))continue;let c=r.enum?.filter(d=>typeof d=="string"&&d!==""),l=c?i==="version"?void 0:A(a,c):Wo(i,a),m=`${f(i)} takes ${c?M(c.map(f),"or"):r.title}.`;yield{file:t,at:s,message:l?`${m} ${v(l)}`:m}}for(let{webhookUrl:o}of n.files.flatMap(({events:t})=>t)){if(!o||!/^[A-Za-z][A-Za-z0-9+.-]*:/.test(o.value)||Yo(o.value))continue;yield{file:o.file,at:o.node,message:'"url" is not a URL that Nullstone can parse. Check its host and port, and that each % starts an escape.'}}}};function Wo(e,n){return e==="module"&&/^[a-z0-9-]+$/.test(n)?`nullstone/${n}`:void 0}function Yo(e){let[,n="",o=""]=/^[^:]*:(?:\/\/(?:[^/?#]*@)?([^/?#]*)([^?]*))?/.exec(e)??[];return!new RegExp("\\p{Cc}","u").test(e)&&!/[ {}|\\^`]|:[^:\]]*[^\d:\]][^:\]]*$/.test(n.slice(0,500))&&!/%(?![\dA-Fa-f]{2})/.test(o)}var hn={name:"key-order",severity:"warning",summary:"Sections, or the fields of a block, are not in the published order.",details:`The sections go ${J.map(e=>`\`${e}\``).join(", ")}, and the fields ${Le.map(e=>`\`${e}\``).join(", ")}. \`fmt\` sorts them, and the settings under \`format\` switch each order off.`,example:`
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256
-    module: acme/service`,*check({config:e,uses:n,settings:{format:o}}){if(o.sectionOrder)for(let{path:t,root:s}of e.files)yield*pn(t,s,J);if(o.fieldOrder)for(let{entry:t}of n)yield*pn(t.file,t.node,Le)}};function pn(e,n,o){let t=N(n);if(t?.kind!=="map")return[];let s=t.pairs.filter(({name:l})=>o.includes(l)),i=l=>o.indexOf(l?.name??""),r=s.find((l,m)=>i(l)<i(s[m-1])),a=s.find(l=>i(l)>i(r));if(!r||!a||Ko(t,a))return[];let c=`${f(r.name)} goes before ${f(a.name)} in the published order. \`nullstone-gitops fmt\` moves it.`;return[{file:e,at:r.key,message:c}]}function Ko(e,n){let o=!1;for(let{key:t,value:s}of e.pairs)_(s,i=>o||=i.kind==="alias"&&i.target.start>n.key.start&&i.target.start<t.start);return o}var yn={name:"literal-secret",severity:"warning",summary:"A value looks like a secret written out in the file.",details:"It goes by the name, by the shape of well-known tokens, keys and URLs with a password, and by what the module marks as sensitive. No output shows the value, whether this rule is on or off.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      DB_PASSWORD: correct-horse
+      DB_PASSWORD: "{{ secret(db-password) }}"`,*check({values:e,config:n}){for(let t of e){let s=_t(t);if(!s)continue;let i=t.place==="vars"?"Set it in Nullstone instead":'Use "{{ secret(ref) }}" instead',r=`${f(t.name)} ${s}, and its value is written out. ${i}, and rotate it if it was ever pushed.`;yield{file:t.file,at:t.node,message:r}}let o=new Set(e.map(({node:t})=>t));for(let{path:t,root:s,events:i}of n.files){for(let{webhookUrl:c}of i)o.add(c?.node);let r=[];s&&_(s,c=>c.kind==="scalar"&&!o.has(c)&&De(c.text)&&r.push(c));let a="This looks like a token, a key or a URL with a password. Remove it, and rotate it if it was ever pushed.";for(let c of r)yield{file:t,at:c,message:a}}}};var gn={name:"lock-file",severity:"warning",summary:"The lock file cannot be read, so its modules go unchecked.",example:`
 # .github/nullstone-gitops.lock.json
-<<<<<<< HEAD
 { "lockVersion": 1, "modules": [] }`};var vn={name:"lost-pin",severity:"warning",summary:"An override repeats `module` without `module_version`, so it gets `latest` instead of the base's pinned version.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     module_version: 1.2.0
 # .nullstone/production.yml
 apps:
   api:
-    module: acme/service
     vars:
       cpu: 1024`,*check({uses:e}){for(let{entry:n,below:o}of e){let t=o?.moduleVersion?.value;if(!n.module||n.moduleVersion||!t||t==="latest"||n.module.value!==o.module?.value)continue;let s=`Repeating module drops the base's version ${f(t)}: this environment gets latest. Remove module, or add the module_version that you mean.`;yield{file:n.file,at:n.module.key,message:s}}}};var kn={name:"map-key",severity:"error",summary:"A map in a variable's value has a key that YAML reads as a number, a bool, a date or null.",details:"Nullstone rejects such a map at any depth, whatever type the variable has.",fixes:"puts the key in quotes",example:`
 blocks:
   site:
     module: acme/site
     vars:
       error_pages:
-        404: /missing.html
+        "404": /missing.html`,*check({uses:e}){for(let{entry:n}of e)for(let{node:o}of n.vars.values())yield*Be(n.file,o)}};function*Be(e,n){let o=N(n);if(o.kind==="list")for(let t of o.items)yield*Be(e,t);if(o.kind==="map"){for(let{key:t,name:s}of o.pairs){let i=pe(N(t));if(i==="string")continue;let r=`YAML reads this key as a ${i}, and Nullstone rejects a map with a key that is not text. Put it in quotes.`;yield{file:e,at:t,message:r,fix:s===""?void 0:G(t)}}for(let{value:t}of Y(o))yield*Be(e,t)}}var bn={name:"masked-secret",severity:"error",summary:"A value is the mask that Nullstone's export writes for a secret. A sync would set the secret to it.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      API_TOKEN: \u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022
+      API_TOKEN: "{{ secret(api-token) }}"`,*check({values:e}){for(let{file:n,node:o,name:t,place:s}of e){if(!/^•{4,}$/.test(o.text))continue;let i=s==="vars"?"Remove it, and the workspace keeps its value.":'Use "{{ secret(ref) }}".';yield{file:n,at:o,message:`${f(t)} is set to the mask of a secret, which Nullstone takes as the real value. ${i}`}}}};var wn={name:"missing-connection",severity:"error",needs:"interface",summary:"A connection that the module requires is left out, or names no block.",details:"Where an override changes the module and the new one requires more, it is a warning: the UI may have set it.",example:`
 datastores:
   db:
     module: acme/postgres
+    connections:
+      network: main`,*check({uses:e,interfaces:n}){for(let o of e){let{scope:t,entry:s,effective:i,label:r}=o,a=n.of(i),c=a?.interface?.connections;for(let[l,{file:m,key:d,node:u,value:h}]of s.connections){let y=h.env??h.stack??c?.get(l)?.optional===!1;h.block!==""||!y||u.kind==="list"||(R(u)??"").split(".").length>3||(yield{file:m,at:d,message:`The connection ${f(l)} names no block. Give it the block to connect to.`})}if(!(L(t.file)&&!K(o)))for(let[l,{contract:m,optional:d}]of c??[])d||(L(t.file)?i:s).connections.has(l)||(yield{file:s.file,at:s.key,severity:L(t.file)?"warning":"error",message:ke(`${r} lacks the connection ${f(l)}, which ${a?.label} requires. Under connections, point it at a block that is ${m}.`)})}}};var Go=new Map([["version",'The file has no version. Start it with `version: "0.1"`.'],["category","The manifest has no category, so the module cannot be registered or its uses checked. Add one."]]),xn={name:"missing-key",severity:"error",summary:"A required key is left out.",details:"A file without `version` and a manifest without `category` get a warning, since Nullstone reads both.",example:`
 events:
   deploys:
     actions: [app-deployed]
     targets:
-      webhook: {}
+      webhook:
+        url: https://ci.example.com/deployed`,*check({faults:e}){for(let{kind:n,file:o,at:t,name:s,schema:i}of e){if(n!=="missing-key")continue;let r=Go.get(s);r?yield{file:o,at:t,severity:"warning",message:r}:yield{file:o,at:t,message:`${f(s)} is required in ${i.title}. Add it.`}}}};var $n={name:"missing-module",severity:"error",summary:"A block or capability of the base has no `module`.",example:`
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256`,*check({uses:e}){for(let{scope:n,entry:o,label:t}of e)L(n.file)||o.module||(N(w(o.node,"module")?.value)?.kind??"scalar")==="scalar"&&(yield{file:o.file,at:o.key,message:ke(`${t} has no module. Add \`module: <org>/<name>\`.`)})}};var Sn={name:"missing-template",severity:"warning",summary:"A subdomain of the base has no `dns.template`.",details:"Nullstone's `iac test` rejects that, but its own published examples leave the template out.",example:`
 subdomains:
   www:
     module: acme/subdomain
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,*check({config:e}){for(let{file:n,key:o,name:t,section:s,template:i}of e.folders.flatMap(({base:r})=>r?.blocks??[])){if(s!=="subdomains"||i)continue;let r=`The subdomain ${f(t)} has no dns.template, which Nullstone asks for. Add a name, or "{{ random() }}".`;yield{file:n,at:o,message:r}}}};function*Ce(e){for(let n of P(e)){let{scope:o,target:t}=n;if(ne(n)||e.inventory?.homes(o.folder).stacks.length)continue;let s=le(e.scopes,o,t);if(!s||te(s)||s.blocks.has(t.block))continue;let i=$(t.block,s.blocks);yield{...n,near:i===n.connection?.use.block.name?void 0:i}}}var Rn={name:"misspelt-target",severity:"warning",summary:"A connection or an event names a block that is not declared, and nearly matches one that is.",details:"With a key, `unknown-target` decides instead.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: mian
+      network: main
 networks:
   main:
     module: acme/network`,*check(e){for(let{scope:n,at:o,target:t,near:s}of Ce(e))s&&(yield{file:n.file.path,at:o,message:`These files declare no block ${f(t.block)}. ${v(s)}`})}};var Tn={name:"module-category",severity:"error",needs:"interface",summary:"A block is not in the section of its module's category, or a capability's module is no capability.",fixes:"moves the block, in the overrides too, unless it has keys that only its present section takes",example:`
-apps:
+networks:
   main:
     module: acme/network`,*check({uses:e,interfaces:n}){for(let{scope:o,entry:t,effective:s,below:i,label:r}of e){let a=n.of(s)?.kind?.category,c=S(t)?je[t.section]:"capability";if(!t.module||a===void 0||a===c)continue;let{file:l,node:m,value:d}=t.module,u=Je.find(y=>je[y]===a),h=`${d} is a module of the category ${a}, not ${c}.`;if(i&&i.module?.value!==d)yield{file:l,at:m,message:`${h} An override cannot change what kind of thing ${r} is: use another module.`};else if(!u)yield{file:l,at:m,message:`${h} ${a==="capability"?"Put it under an app's capabilities.":"Use another module."}`};else if(S(t)){let y={move:t,to:u},k=t.environment.size+t.capabilities.length>0||!!(t.build??t.template),g=!k&&!i&&Re(o.file,y)?y:void 0;yield{file:l,at:m,message:`${h} Move ${r} to ${u}${k?", or correct its module":""}.`,fix:g}}else yield{file:l,at:m,message:`${h} Declare it as a block under ${u}, and connect a capability to it.`}}}};var Nn={name:"module-manifest",severity:"error",summary:"A `module.yml` does not name a module, names another one's, or has a subcategory that its category lacks.",details:"A capability without `appCategories` gets a warning, since it fits no app. The rules about keys and values check manifests too.",example:`
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: app
-subcategory: containers
+subcategory: container`,*check({manifests:e}){for(let{path:n,root:o}of e){let[t,s]=[w(o,"category")?.value,w(o,"subcategory")?.value],[i="",r]=[R(t),R(s)],a=mt.get(i);if(r&&a&&!a.includes(r)){let l=A(r,a);yield{file:n,at:s,message:`The subcategory of this ${i} is one of ${M(a,"or")}.${l?` ${v(l)}`:""}`}}else r&&ft(i)&&!a&&(yield{file:n,at:s,severity:"warning",message:"Only apps and capabilities have subcategories. Leave it empty."});let c=N(w(o,"appCategories")?.value);i==="capability"&&(c?.kind!=="list"||c.items.length===0)&&(yield{file:n,at:t,severity:"warning",message:"This capability lists no appCategories, so Nullstone rejects it on every app. List the ones that it fits."})}}};var Mn={name:"module-package",severity:"error",summary:"An embedded module cannot be packaged: a path, a symlink or an `include` pattern leaves the repository, or cannot be followed.",details:"[Shared code](modules.md#shared-code) inside the repository is packaged. A file of the module's own folder that no pattern selects is reported by `package` alone, since a build may create it or `--include` may add it.",example:`
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: block
 # modules/queue/main.tf
 module "tags" {
-  source = "../../../platform/tags"
+  source = "../tags"
 }
 # modules/tags/main.tf
 variable "team" {}`};var On={name:"module-syntax",severity:"error",summary:"A `.tf` file of an embedded module that the config uses does not parse, so its interface is not known.",details:"Only a fault in the blocks, brackets or quotes is an error. A single value that is not understood gets a warning, since Terraform may still accept it.",example:`
 # .nullstone/config.yml
 blocks:
   jobs:
     module: acme/queue
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: block
 # modules/queue/variables.tf
 variable "size" {
   default = 1
+}`};var An={name:"override-only-capability",severity:"error",summary:"An override has a capability that matches none of the base, and Nullstone drops it.",details:"Capabilities match by name. If either has none they match by module and connections, so an override cannot change those.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
+    capabilities:
+      logs:
+        module: acme/log-shipper
 # .nullstone/production.yml
 apps:
   api:
     capabilities:
       logs:
         module: acme/log-shipper`,*check({uses:e}){for(let{entry:n,block:o}of e){if(!S(n)||!o.base)continue;let t=new Set(o.capabilities.flatMap(({name:s})=>s??[]));for(let{file:s,key:i,name:r}of o.unmatched){let a=r===void 0?void 0:$(r,t),l=`This capability matches none of the base, and an override cannot add one. ${a?v(a):r===void 0?"Give it the base's module and connections, or name both.":"Add it to the base, under the same name."}`;yield{file:s,at:i,message:l}}}}};var Cn={name:"override-section",severity:"error",summary:"An override has a block in another section than its base, where Nullstone does not look for it.",fixes:"moves it to the base's section",example:`
 # .nullstone/config.yml
 datastores:
   db:
     module: acme/postgres
 # .nullstone/production.yml
-blocks:
+datastores:
   db:
     vars:
       storage: 500`,*check({scopes:e}){for(let{file:n,blocks:o}of e)for(let t of L(n)?n.blocks:[]){let{base:s,override:i}=o.get(t.name)??{};if(!s||s.section===t.section)continue;let r={move:t,to:s.section},a=`The base has ${f(t.name)} under ${s.section}, so Nullstone ignores it here. Move it to ${s.section}.`;yield{file:n.path,at:t.key,message:a,fix:!i&&Re(n,r)?r:void 0}}}};var En={name:"override-without-base",severity:"warning",summary:"An override names a block that its base does not declare.",details:"It applies only if Nullstone has that block from elsewhere. With a key that is checked, and a name that exists nowhere and nearly matches one of the base is an error.",example:`
 # .nullstone/config.yml
 apps:
   orders:
     module: acme/service
 # .nullstone/production.yml
 apps:
-  order:
+  orders:
     vars:
       cpu: 1024`,*check({scopes:e,inventory:n}){for(let o of e){let{file:t,folder:s,blocks:i}=o;if(!L(t)||te(o))continue;let r=new Set(s.base?.blocks.map(({name:c})=>c)),a=n?.homes(s).stacks??[];for(let{name:c,key:l}of t.blocks){if(i.get(c)?.base||a.some(h=>h.blocks.has(c)))continue;let m=$(c,r),d=a.length>0?"and Nullstone has no such block":"so this applies only if Nullstone has it from elsewhere",u=`The base does not declare ${f(c)}, ${d}. ${m?v(m):"Declare it in config.yml."}`;yield{file:t.path,at:l,message:u,severity:a.length>0&&m?"error":"warning"}}}}};import{isDeepStrictEqual as Ho}from"node:util";var jn={name:"redundant-override",severity:"warning",summary:"An override repeats a value of the base, so a later change to the base will not reach that environment.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     vars:
       cpu: 256
 # .nullstone/production.yml
 apps:
   api:
     vars:
-      cpu: 256
       memory: 2048`,*check({uses:e,settings:n}){for(let o of n.format.minimalOverrides?e:[]){let{entry:t,below:s}=o;!s||K(o)||(yield*We(t.vars,s.vars),t.name!==void 0&&s.name!==void 0&&(yield*We(t.connections,s.connections)),S(t)&&S(s)&&(yield*We(t.environment,s.environment)))}}};function*We(e,n){for(let[o,{file:t,key:s,value:i}]of e)!n.has(o)||!Ho(n.get(o)?.value,i)||(yield{file:t,at:s,message:`${f(o)} has this value in the base already. Remove it here.`})}var In={name:"removed-entry",severity:"warning",needs:"base",summary:"A `vars` or `connections` entry was deleted. Its workspace keeps the old value, and a revert does not undo that.",example:`
 # .nullstone/config.yml, before the change
 apps:
   api:
     module: acme/service
     vars:
       cpu: 1024
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
+    vars:
+      cpu: 256`,*check({before:e,scopes:n,interfaces:o}){for(let{folder:t,file:s,blocks:i}of e?n:[]){let r=e&&tt(e,{stack:t.stack,env:s.env}),a=(s.env===void 0?r?.base:r?.override)?.path;for(let[c,l]of i){let m=r?.blocks.get(c),d=[[m,l]],u=new Map(m?.capabilities.map(g=>[g.name,g]));for(let g of l.capabilities)g.name&&d.push([u.get(g.name),g]);let h=d.flatMap(([g,O])=>{let b=o.of(O)?.interface;return["vars","connections"].flatMap(p=>[...g?.[p]??[]].filter(([x,T])=>T.file===a&&!O[p].has(x)).filter(([x])=>(p==="vars"?b?.variables:b?.connections)?.has(x)!==!1).map(([x])=>`${p}.${x}`))});if(h.length===0)continue;let y=(s.env===void 0?l.base:l.override)?.key,k=`${f(c)} no longer sets ${M(h)}, but its workspace keeps the old value. To change it, set the value that you want.`;yield{file:s.path,at:y,message:k}}}}};var Ln={name:"settings",severity:"error",mandatory:!0,summary:"The settings file is invalid.",details:"The other files are then checked with the default settings.",example:`
 # .github/nullstone-gitops.yml
 targets:
   - branch: main
     stack: primary
     env: dev
-    on_merge: aply
+    on_merge: apply`};var Fn={name:"undeclared-target",severity:"warning",summary:"A connection or an event names a block of this stack that the files do not declare.",details:"That is fine if it comes from the UI or another repository; switch this rule off if many do. With a key, `unknown-target` decides instead.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
       network: main
+networks:
+  main:
+    module: acme/network`,*check(e){for(let{scope:n,at:o,target:t,near:s}of Ce(e)){if(s||t.stack!==void 0)continue;let i=t.env===void 0?"":" (the part before the dot is read as an environment)",r=`These files declare no block ${f(t.block)}${i}. It has to exist in Nullstone, which lint checks when it has a key.`;yield{file:n.file.path,at:o,message:r}}}};var _n={name:"unknown-channel",severity:"error",needs:"key",summary:"An event names a channel that the organization's Slack integration does not have.",details:"A name that starts with `#` is an error without a key too.",example:`
 events:
   deploys:
     actions: [app-deployed]
     targets:
       slack:
-        channels: [deploy]
+        channels: [deploys]`,*check({config:e,inventory:n}){let o=n?.channels;for(let{file:t,slackChannels:s}of e.files.flatMap(({events:i})=>i))for(let i of s?.node.kind==="list"?s.node.items:[]){let r=R(i);if(r===void 0||V(i)||(o?.has(r)??!r.startsWith("#")))continue;let a=r.startsWith("#")?r.slice(1):o&&$(r,o),c=a?v(a):"Check its name, and that Slack is connected in Nullstone.";yield{file:t,at:i,message:`Nullstone knows no Slack channel ${f(r)}. ${c}`}}}};function*Ee({uses:e,interfaces:n},o){let t=o==="variable"?"vars":"connections";for(let s of e){let{entry:i,effective:r}=s,a=n.of(r),c=a?.interface?.[`${o}s`];if(c)for(let[l,{file:m,key:d,pair:u}]of(K(s)?r:i)[t]){if(c.has(l))continue;let h=`${a?.label} has no ${o} ${f(l)}`;if(m!==i.file){let g=`${h}, so what the base sets for it is dropped in this environment. Check that it is not needed.`;yield{file:i.file,at:i.module?.node,severity:"warning",message:g};continue}let y=$(l,c),k=y!==void 0&&se(l,y,c.keys());yield{file:m,at:d,message:`${h}. ${F(l,c)}`,fix:k?oe(u,y,i[t]):void 0}}}}var Pn={name:"unknown-connection",severity:"error",needs:"interface",summary:"The module has no such connection. Nullstone rejects that in a base, and drops it unseen in an override.",fixes:"respells a near match",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      netwrok: main
+      network: main`,check:e=>Ee(e,"connection")};var qn={name:"unknown-environment",severity:"warning",needs:"key",summary:"An override file, a stack's folder or a target of the settings is for an environment or stack that does not exist.",details:"The file of a single preview environment is reported too, since those read only `previews.yml`.",example:`
-# .nullstone/prodution.yml
+# .nullstone/production.yml
 apps: {}`,*check(e){e.inventory&&(yield*zo(e,e.inventory),yield*Zo(e,e.inventory))}};function*zo({config:e},n){for(let o of e.folders){let{stack:t,base:s,overrides:i}=o,r=s??[...i.values()][0];r&&t!==void 0&&!n.stackNames.has(t)&&(yield{file:r.path,message:Dn(t,n)});let a=n.homes(o).stacks,c=new Map(a.flatMap(l=>[...l.envs]));for(let[l,{path:m}]of a.length>0?i:[])l===B||A(l,[B,"config"])||(c.has(l)?c.get(l)?.type==="PreviewEnv"&&(yield{file:m,message:`${f(l)} is a preview environment, and those read only previews.yml. Move this there.`}):yield{file:m,message:`Nullstone has no environment ${f(l)} for this file. ${F(l,c)}`})}}function*Zo({settingsFile:e},n){let o=N(w(e?.root,"targets")?.value);if(!(!e||o?.kind!=="list"))for(let t of o.items){let[s,i]=[w(t,"stack")?.value,w(t,"env")?.value],[r,a]=[R(s),R(i)];if(!r||!a)continue;let c=n.stacks.get(r)?.envs,l=e.path;n.stackNames.has(r)?c?.has(a)===!1&&(yield{file:l,at:i,message:`The stack ${f(r)} has no environment ${f(a)}. ${F(a,c)}`}):yield{file:l,at:s,message:Dn(r,n)}}}function Dn(e,{stackNames:n}){return`Nullstone has no stack ${f(e)}. ${F(e,n)}`}var Jo=new Set(["variables vars","env environment","env_vars environment","applications apps","ingress ingresses","capability capabilities","block block_name","env env_name","stack stack_name","org org_name","providers provider_types"]),Un=["app","domain","subdomain","block","capability"].map(e=>xe.definitions?.[e]),Vn={name:"unknown-key",severity:"error",summary:"A key that Nullstone does not know, and so ignores with all that is under it.",details:"It is an error when it nearly matches a known key, or is one that only another kind of block takes. Otherwise it is a warning. Keys that start with `x-` are yours, at the top and in blocks and capabilities.",fixes:"respells a near match",example:`
-cluster-namespaces:
+cluster_namespaces:
   main:
     module: acme/namespace`,*check({faults:e}){for(let n of e){if(n.kind!=="unknown-key")continue;let{file:o,at:t,name:s,schema:i,pair:r,siblings:a}=n,c=Object.keys(i.properties??{}),l=Qo(s,i),m=c.find(u=>Jo.has(`${s} ${u}`))??A(s,c),d=`Nullstone ignores the key ${f(s)}`;if(i.patternProperties&&r.value.kind!=="alias"&&N(r.value).anchor&&!Bn(i)){let u=`${d}. If it is only there for its anchor, name it ${f(`x-${s}`)}.`;yield{file:o,at:t,severity:"warning",message:m?`${u} ${v(m)}`:u}}else l.length>0?yield{file:o,at:t,message:`${d} on ${i.title}: only ${M(l,"or")} takes it. Move or remove it.`}:m?yield{file:o,at:t,message:`${d}. ${v(m)}`,fix:oe(r,m,a)}:yield{file:o,at:t,severity:"warning",message:`${d}. The keys here are ${M(c)}.`}}}};function Bn(e){return Un.includes(e)}function Qo(e,n){return Bn(n)?Un.slice(0,-1).flatMap(o=>Object.hasOwn(o?.properties??{},e)?o?.title??[]:[]):[]}var Wn={name:"unknown-module",severity:"error",needs:"key",summary:"A module is neither in this repository nor in the registry.",details:"Without a key, a name that nearly matches an embedded module gets a warning.",example:`
 apps:
   api:
-    module: acme/servcie
+    module: acme/service`,*check({uses:e,interfaces:n}){for(let{entry:o,effective:t}of e){let s=n.of(t);if(!o.module||!s||s.kind||s.embedded)continue;let{file:i,node:r,value:a}=o.module;if(s.missing==="module"){let c=$(a,n.names),l=c?v(c):"Check its name, and that it is public or yours.";yield{file:i,at:r,message:`The registry has no module ${f(a)}. ${l}`}}else{let c=$(a,n.embedded);c&&(yield{file:i,at:r,severity:"warning",message:`${f(a)} is not a module of this repository. ${v(c)}`})}}}};var Yn={name:"unknown-target",severity:"error",needs:"key",summary:"A connection or an event names a stack, an environment or a block that does not exist.",details:"A block that the files declare need not exist yet.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: primary.prod.main
+      network: primary.production.main`,*check(e){let{inventory:n,scopes:o}=e;if(n)for(let t of P(e)){let{scope:s,at:i}=t;if(ne(t)||te(s))continue;let r=me(n.destinations(t),a=>Xo(n,o,t,a));r&&(yield{file:s.file.path,at:i,message:r})}}};function Xo(e,n,{scope:o,target:t},s){let i=e.stacks.get(s.stack);if(!i)return`Nullstone has no stack ${f(s.stack)}. ${F(s.stack,e.stackNames)}`;if(s.env!==void 0&&!i.envs.has(s.env))return`The stack ${f(i.name)} has no environment ${f(s.env)}. ${F(s.env,i.envs)}`;let r=le(n,o,t),a=r&&e.homes(r.folder).stacks.includes(i)?r.blocks:void 0;if(i.blocks.has(t.block)||a?.has(t.block))return;let c=(a&&$(t.block,a))??$(t.block,i.blocks),l=s.sure||t.stack!==void 0?`the stack ${f(i.name)}`:"Nullstone";return`There is no block ${f(t.block)} in these files or in ${l}. ${c?v(c):"Declare it, or correct the name."}`}var Kn={name:"unknown-variable",severity:"error",needs:"interface",summary:"The module has no such variable. Nullstone rejects that in a base, and drops it unseen in an override.",details:"Where an override changes the module and the new one lacks a variable that the base sets, it is a warning.",fixes:"respells a near match",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
     vars:
-      memroy: 2048
+      memory: 2048`,check:e=>Ee(e,"variable")};var es=/^v?\d+\.\d+\.\d+([-+][\w.+-]+)?$/,ts=/[~^<>=*|,\s]|\.[xX]\b/,Gn={name:"unknown-version",severity:"error",summary:"`module_version` is not a version that the module has.",details:"A range is always an error, since Nullstone takes `latest` or an exact version. Whether a version exists is checked with a key. For an embedded module that is a warning, since it may be about to be published.",example:`
 apps:
   api:
     module: acme/service
-    module_version: ~> 1.2
+    module_version: 1.2.0`,*check({uses:e,interfaces:n}){for(let{entry:o,effective:t}of e){let{file:s,module:i,moduleVersion:r}=o;if(!i)continue;let a=ut(o),c=(r??i).node,l=n.of(t);if(ts.test(a)||a!=="latest"&&a.toLowerCase()==="latest")yield{file:s,at:c,message:`${f(a)} is not a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`};else if(l?.missing==="version"){let m=l.versions.toSorted((y,k)=>k.localeCompare(y,"en",{numeric:!0})).slice(0,5),d=l.versions.find(y=>y===`${a}.0`),u=d?v(d):m.length>0?`Its highest are ${M(m)}.`:"Publish one first.",h=`The registry has no version ${f(a)} of ${i.value}. ${u}`;yield{file:s,at:c,message:h,severity:l.embedded?"warning":"error"}}else if(a!=="latest"&&!es.test(a)&&!l?.interface){let m=`${f(a)} does not look like a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`;yield{file:s,at:c,severity:"warning",message:m}}}}};var Hn={name:"unquoted-template",severity:"error",mandatory:!0,summary:"A value starts with `{{` and has no quotes, so YAML reads it as a map.",fixes:"adds the quotes",example:`
 apps:
   api:
     module: acme/service
     environment:
-      STAGE: {{ NULLSTONE_ENV }}
+      STAGE: "{{ NULLSTONE_ENV }}"`,check:({documents:e})=>e.flatMap(({path:n,root:o,unquoted:t,diagnostics:s})=>{let i=s.find(({rule:c})=>c==="unquoted-template")?.message;if(!o||i===void 0)return[];let r=new Set(t.map(({start:c})=>c)),a=[];return _(o,c=>{c.kind==="scalar"&&r.has(c.start)&&a.push({file:n,at:c,message:i,fix:G({...c,anchor:void 0})})}),a})};var ye={severity:"error",mandatory:!0},zn={...ye,name:"encoding",summary:"The file is in an encoding that Nullstone cannot read, or holds a control character.",details:"UTF-8, with or without a byte-order mark, and UTF-16 with one are accepted.",example:`
-# .nullstone/config.yml, saved as Latin-1
+# .nullstone/config.yml
 # Owner: Zo\xEB
 apps: {}`},Zn={...ye,name:"yaml-syntax",summary:"The file is not YAML as Nullstone reads it.",example:`
 apps:
-	api:
+  api:
     module: acme/service`},Jn={...ye,name:"yaml-limit",summary:"The file is over 5 MB, nested deeper than 64 levels, or over 1,000,000 nodes after aliases.",example:`
-x-deep: ${"[".repeat(70)}
-  ${"]".repeat(70)}
+x-deep: []`},Qn={...ye,name:"empty-file",summary:"The file is empty or holds only comments, which Nullstone rejects.",example:`
 # .nullstone/previews.yml
 # Nothing differs yet.
+version: "0.1"`},Xn={...ye,name:"duplicate-key",summary:"A map has the same key twice, which Nullstone rejects.",example:`
 apps:
   api:
     module: acme/service
     vars:
-      cpu: 256
       cpu: 512`};var eo={name:"unused-file",severity:"warning",summary:"A target has no override file or stack folder, while one that no target reads has nearly its environment's or stack's name.",details:"With a base, a new file of any name is reported when the file of a target was removed. With a key, `unknown-environment` decides instead.",example:`
 # .github/nullstone-gitops.yml
 targets:
   - { branch: main, stack: primary, env: production }
-# .nullstone/prod.yml
+# .nullstone/production.yml
 apps: {}`,*check(e){if(!e.inventory)for(let n of e.settings.targets){yield*ns(e,n);let o=ve(e.config,n.stack);o&&!o.overrides.has(n.env)&&(yield*os(e,n,o))}}};function*ns({config:e,settings:n},{stack:o}){if(!e.folders.some(t=>t.stack===o))for(let{stack:t,base:s,overrides:i}of e.folders){let r=(s??[...i.values()][0])?.path;if(!r||t===void 0||n.targets.some(c=>c.stack===t))continue;let a=`No target reads this folder, and the target's stack ${f(o)} has none. If it is meant for that stack, rename it to ${o}.`;Fe(t,[o])&&(yield{file:r,message:a})}}function*os({config:e,before:n,settings:o},{stack:t,env:s},i){let r=n&&ve(n,t)?.overrides,a=o.targets.filter(c=>ve(e,c.stack)===i).map(c=>c.env);for(let[c,{path:l}]of i.overrides){if(c===B||a.includes(c))continue;let m=`No target reads this file, and the target ${t}/${s} gets no overrides. If it is meant for that target, rename it to ${s}.yml.`;(Fe(c,[s])||r?.has(s)&&!r.has(c))&&(yield{file:l,message:m})}}var to={name:"variable-type",severity:"error",needs:"interface",summary:"A value does not have its variable's type.",details:'Nullstone checks the outer kind and converts nothing, so `16` is not a string. Inside lists and objects the check is Terraform\'s, which converts `"80"` to a number, needs every attribute that is not `optional`, and drops the ones that it does not know.',fixes:"adds or removes quotes, and respells an attribute",example:`
 apps:
   api:
     module: acme/service
     vars:
-      release: 16
+      release: "16"
       health:
         path: /up
-        intreval: 10
+        interval: 10`,*check({uses:e,interfaces:n}){for(let o of e){let t=n.of(o.effective),{file:s,vars:i,module:r}=o.entry;for(let[a,c]of K(o)?o.effective.vars:i){let l=t?.interface?.variables.get(a);if(!t||!l)continue;let m=Ue(l);if(c.file===s)yield*ss(a,c,m,t.label);else if([...X(c.node,m,c.key)].some(({kind:d})=>d!=="extra")){let d=`The base's value of ${f(a)} does not have the type that ${t.label} gives it. Set it here too.`;yield{file:s,at:r?.node,message:d}}}}}};function*ss(e,{file:n,key:o,node:t,pair:s},i,r){if(he(t,i)){for(let l of X(t,i,o))yield{file:n,at:l.at,...is(l,f(e+l.path),r)};return}let a=rs(t,i),c=`${no(f(e),r,t,i)} ${a?.advice??`Give it a ${Me(i)}.`}`;yield{file:n,at:s.value,message:c,fix:a?.fix}}function is(e,n,o){switch(e.kind){case"kind":return{message:`${no(n,o,e.node,e.type)} The plan would fail: give it one.`};case"length":return{message:`${n} of ${o} is a tuple. Give it exactly ${e.length} items.`};case"missing":return{message:`${n} of ${o} needs ${M(e.names.map(f))}. A value replaces the default as a whole, so add what is missing.`};case"extra":{let{pair:t,siblings:s,attributes:i}=e,r=$(t.name,i),a=r!==void 0&&se(t.name,r,i.keys());return{severity:a?"error":"warning",message:`${n} of ${o} has no attribute ${f(t.name)}, so Terraform drops it. ${F(t.name,i)}`,fix:a?oe(t,r,s):void 0}}}}function no(e,n,o,t){return`${e} of ${n} takes a ${Me(t)}, and YAML reads this as a ${pe(o)}.`}function rs(e,{kind:n}){return e.kind!=="scalar"?void 0:n==="string"?{advice:"Put it in quotes.",fix:G(e)}:(n==="number"?/^-?(0|[1-9]\d{0,14})(\.\d+)?$/:n==="bool"?/^(true|false)$/:void 0)?.test(e.text)?{advice:"Remove the quotes.",fix:q(e,e.text)}:n==="bool"?{advice:"Write true or false."}:void 0}var as={map:"a map",list:"a list",string:"a single value",boolean:"true or false"},oo={name:"wrong-type",severity:"error",mandatory:!0,summary:"A key holds a list, a map or a single value where it takes another of those.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      - LOG_LEVEL=info
+      LOG_LEVEL: info`,*check({faults:e}){for(let n of e){if(n.kind!=="type")continue;let{file:o,at:t,name:s,node:i,expected:r}=n,a=M(r.map(d=>as[d]??d),"or"),c=i.kind!=="scalar"?`a ${i.kind}`:r.includes("boolean")?"another value":"a single value",l=r[0]==="map"?" Write each entry as `name: value`.":r[0]==="list"?" Write each item as `- value`.":"",m=s===""?"The file":n.item?`An item of ${f(s)}`:f(s);yield{file:o,at:t,message:`${m} must be ${a}, not ${c}.${l}`}}}};var so=[zn,Zn,Jn,Qn,Xn,Hn,on,oo,Vn,xn,un,fn,hn,Wt,bn,yn,cn,mn,en,$n,Wn,Gn,Tn,It,tn,jt,Kn,Pn,to,kn,wt,wn,Gt,zt,rn,Yn,Rn,Fn,_n,Sn,Qt,Zt,Et,Cn,En,an,vn,An,Yt,Xt,jn,In,nn,sn,eo,qn,Nn,Kt,On,Mn,Ln,gn,dn];var ls=/\bmodule["']?[ \t]*:[ \t]*["']?([\w./-]+)/g,cs=200,ms=/^\s*(?:-\s+)*["']?([\w.-]+)["']?\s*:(?!\S)/,fs=/^([<=>|])\1{6}/,ds=/^(url|value|&.*)$/;async function io(e,n,o){if(e.length===0)return new Set;let t=new Set(e.flatMap(({text:l})=>[...l.matchAll(ls)].map(([,m=""])=>m))),s=[...o.modules.map(({source:l})=>l),...[...t].slice(0,cs)],i=[...n,...s.map(l=>({module:{value:l}}))],r=await Se(i,o),c=[...new Set(i.map(l=>r.of(l)?.interface)),...[...o.catalog.values()].flatMap(l=>[...l.versions.values()])].flatMap(l=>[...l?.variables??[]]);return new Set(c.filter(([,{sensitive:l}])=>l).map(([l])=>l))}function ro(e,n){let o=i=>W.test(i)||ds.test(i)||n.has(i)||$(i,n)!==void 0,t=[],s;for(let{0:i,index:r}of e.matchAll(/[^\r\n]+/g)){let a=i.search(/\S/);if(a<0||fs.test(i))continue;let c=i.slice(0,a).includes("	")?1/0:a,[l="",m]=ms.exec(i)??[];m!==void 0&&(c<=(s?.indent??0)||/^(vars|environment|module)$/.test(m))&&!s?.quote&&(s=void 0);let u=s?void 0:[...i.matchAll(/&?[\w.-]+/g)].find(([k])=>o(k));if(!s&&!u)continue;let h=s?.quote?0:u&&u.index>=l.length?u.index:l.length,y=i.slice(h);t.push([r+h+Math.max(0,y.search(/\S/)),r+i.length]),s?.quote&&y.includes(s.quote)?s.quote=void 0:s??={indent:a,quote:/^\s*(["'])(?!.*\1)/.exec(y)?.[1]}}return t}var us=/^\s*(?:-\s+)*(?:["']?[\w.-]+["']?\s*[:=])?/,ps=/^(\{\{\s*([A-Z_]+|secret\([^{}]*\))\s*\}\}|•+)$/,hs=/[A-Za-z0-9+/_=]{20,}/g;function lo(e,n){let o=new Map;return(t,s)=>{let i=e.documents.find(c=>c.path===t);if(!i)return;let r=o.get(t)??{lines:ao(i.text,i.root?ys(e,i,n):ro(i.text,n)).split(/\r\n?|\n/),shown:new Map};o.set(t,r);let a=r.lines[s-1]??"";return r.shown.has(s)||r.shown.set(s,ao(a,gs(a))),r.shown.get(s)}}function ys({values:e,uses:n,interfaces:o},{path:t,root:s},i){let r=e.filter(c=>c.file===t&&Ne(c)).map(({node:c})=>c),a=new Set(["url",...i]);for(let{entry:c,effective:l}of n){let m=c.file===t?o.of(l)?.interface?.variables:void 0;for(let d of m?c.vars.keys():[])m?.get(m.has(d)?d:$(d,m)??"")?.sensitive&&a.add(d)}return s&&_(s,c=>{for(let{name:l,value:m}of c.kind==="map"?c.pairs:[]){let d=N(m);(a.has(l)||W.test(l)&&(d.kind==="scalar"||d.flow))&&r.push(d)}}),r.filter(c=>!("text"in c&&ps.test(String(c.text)))).map(({start:c,end:l})=>[c,l])}function gs(e){let n=us.exec(e)?.[0].length??0,o=n+Math.max(0,e.slice(n).search(/\S/)),t=e.search(/(?<=(^|\s)#)/),s=e[n-1]==="="&&W.test(e.slice(0,n));return[...be(e),...we()(e),...rt(e),...nt(e,hs).filter(i=>/\d\D+\d/.test(e.slice(...i))),...s?[[o,e.length]]:[],...t>=0&&W.test(e.slice(t))?[[t+1,e.length]]:[]]}function ao(e,n){let o=[],t=0;for(let[s,i]of n.sort(([r],[a])=>r-a))i<=t||(o.push(e.slice(t,s),e.slice(Math.max(s,t),i).replace(/[^\r\n]/g,"*")),t=i);return o.join("")+e.slice(t)}async function vm(e,n={}){let o=n.nullstone&&pt(n.nullstone),[t,s,i,r]=await Promise.all([n.config??Qe(e),n.modules??st(e),ot(e),at(e)]),a=n.settings??i.settings,c=new Map([...r.catalog,...n.catalog??[]]),l=ze(e),m=(await Promise.all(s.manifests.map(p=>l.yaml(p)))).flatMap(p=>p??[]),{parse:d}=n,u={repo:e,modules:s.modules,remote:o,catalog:c,parse:d},y=(await Promise.all(s.modules.map(p=>lt(e,p,{parse:d})))).flatMap(({lasting:p})=>p);async function k(p){let x=C=>{let Ye=p.get(C.path);return Ye===void 0?C:ae(C.path,Ye)},T=Xe(t,p),j=m.map(x),I=i.file&&x(i.file),D=[...T.files,...j,...I?[I]:[]],U=ht(T,n.stack?[n.stack]:a.targets.map(({stack:C})=>C)),z=U.flatMap(yt),[ee,E]=await Promise.all([Se(z.map(({effective:C})=>C),u),o&&U.length>0?St(o,{scopes:U,references:P({scopes:U,uses:z}),targets:a.targets}):void 0]),co=[...T.files.flatMap(C=>_e(C,xe)),...j.flatMap(C=>_e(C,ct)).filter(({name:C})=>!/^(org_)?name$/.test(C))],mo=[...T.files,s,i,r,ee].flatMap(({diagnostics:C})=>C).concat(y),fo=Vt(z,ee),uo={config:T,before:n.before,settings:a,settingsFile:I,manifests:j,documents:D};return $t({rules:so,...uo,read:mo,faults:co,scopes:U,uses:z,values:fo,interfaces:ee,inventory:E})}let g=await k(new Map),O=t.files.filter(({root:p})=>!p),b=await io(O,g.context.uses.map(({effective:p})=>p),u);return{diagnostics:g.diagnostics,unchecked:g.context.interfaces.unchecked,edits:n.fix===!1?[]:await Mt(g,k),fixable:g.fixes.size,repairOf:p=>Ot(g,p),files:g.context.documents.map(({path:p})=>p),sourceLine:lo(g.context,b),isSensitive:g.context.interfaces.isSensitive}}export{ce as a,So as b,H as c,Ue as d,ue as e,qo as f,ln as g,Vo as h,so as i,vm as j};
