import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as yt,b as gt,c as I,d as R,e as D,f as ee}from"./chunk-KEU66DSV.mjs";import{a as vt,b as kt,c as bt,d as wt}from"./chunk-R3BGSVM2.mjs";import{a as ke,b as mt,c as Le,e as ft,f as dt,g as be,h as ut,j as we,k as pt,l as ht,m as f,n as N,o as b,p as P,q as S}from"./chunk-CH5GZ4X3.mjs";import{a as Ie}from"./chunk-ED5BDGVY.mjs";import{a as lt}from"./chunk-TU5NKDMX.mjs";import{a as ae,b as it}from"./chunk-7NKDXBCT.mjs";import{c as ct}from"./chunk-EVBRSDTO.mjs";import{a as at}from"./chunk-QSQ3H7U2.mjs";import{a as W,c as rt,j as ge,k as ve}from"./chunk-4DY7JKTL.mjs";import{a as yo,b as C}from"./chunk-ENQMT5YW.mjs";import{a as H,b as Ce,c as he,d as Z,e as Ee}from"./chunk-T2KZ56GX.mjs";import{a as ye,c as tt}from"./chunk-DU77PUNT.mjs";import{b as He,f as Je,g as Qe,h as Xe}from"./chunk-OJNBGNYR.mjs";import{a as Ae,b as Ze,c as L}from"./chunk-P25YIHLJ.mjs";import{a as et}from"./chunk-DJSEZPT4.mjs";import{c as X}from"./chunk-PAFZMLZU.mjs";import{c as st}from"./chunk-OMD2XINP.mjs";import{a as ze,f as ot}from"./chunk-SKYYP6GD.mjs";import{a as je}from"./chunk-Z2EWOMAO.mjs";import{e as Ye,h as re,i as Ke}from"./chunk-AEP423AE.mjs";import{g as nt}from"./chunk-PPP3MNU4.mjs";import{b as Ge}from"./chunk-Z76XGKXM.mjs";import{a as M,b as B,e as K,f as $,g as T,i as We,j as q}from"./chunk-VHGG5FVL.mjs";import{e as ho}from"./chunk-2VTUQSW3.mjs";var Fe="nullstone-gitops-disable",go=/#\s*nullstone-gitops-disable(\S*)(.*)/;function _e({text:e,comments:n}){return e.includes(Fe)?n.flatMap(s=>{let[,t,o]=go.exec(e.slice(s.start,s.end))??[];if(o===void 0)return[];let i=t==="-file"?"file":t==="-line"?s.line:t==="-next-line"?s.line+1:void 0,[r=""]=o.split(/\s(?:--|#)/);return[{at:s,covers:i,rules:r.split(/[\s,]+/).filter(Boolean)}]}):[]}function xt(e){let n=new Set(e.flatMap(s=>_e(s).flatMap(({covers:t,rules:o})=>(o.length>0?o:["*"]).map(i=>`${i} ${t} ${s.path}`))));return(s,t,o)=>n.size>0&&[s,"*"].some(i=>n.has(`${i} ${o} ${t}`)||n.has(`${i} file ${t}`))}var vo={start:0,end:0,line:1,column:1};function $t(e){let n=new Map(e.documents.map(l=>[l.path,l])),s=new Map(Object.entries(e.settings.lint.rules)),t=xt(e.documents),o=new Map,i=new Map,r=(l,m,d)=>{let{rule:u,file:h,line:y,column:v,message:w}=m,x=l?.mandatory?"error":t(u,h,y)?"off":s.get(u)??m.severity,k=`${u} ${y} ${v} ${h} ${w}`;if(x==="off"||o.has(k))return;let p={...m,severity:x};o.set(k,p),d&&i.set(p,d)};for(let l of e.rules)if(!(s.get(l.name)==="off"&&!l.mandatory))for(let{file:m,at:d=vo,message:u,severity:h=l.severity,fix:y}of l.check?.(e)??[]){let v=Ke(n.get(m)??{path:m,text:""},d);r(l,{rule:l.name,severity:h,...v,message:u},y)}let a=new Map(e.rules.map(l=>[l.name,l]));for(let l of e.read)r(a.get(l.rule),l);let c=[...o.values()].sort((l,m)=>l.file===m.file?l.line-m.line||l.column-m.column:l.file<m.file?-1:1);return{context:e,diagnostics:c,fixes:i}}function U({scopes:e,uses:n}){let s=n.flatMap(o=>[...o.entry.connections].map(([i,{node:r,value:a}])=>({scope:o.scope,at:r,target:a,connection:{name:i,use:o}}))),t=e.flatMap(o=>o.file.events.flatMap(({blocks:i})=>i?.node.kind==="list"?i.node.items:[]).map(i=>({scope:o,at:M(i),target:{block:T(i)??""}})));return[...s,...t].filter(({target:o})=>o.block!=="")}function le(e,n,{stack:s,env:t}){if(s===void 0&&t===void 0)return n;let o=a=>e.filter(({folder:c})=>c.stack===a),i=o(s??n.folder.stack);i.length===0&&(i=o(void 0).filter(({stacks:a})=>s!=="global"||a.includes(s)));let r=t??n.file.env;return i.find(({folder:a,file:c})=>r!==void 0&&a.overrides.get(r)===c)??i.find(({folder:a,file:c})=>a.base===c)}function ce(e,n,s){let t=le(e,n,s);return s.stack===void 0||t?.stacks.includes(s.stack)?t?.blocks.get(s.block):void 0}function te({scope:e,target:n}){return n.stack===void 0&&n.env==="global"&&!e.stacks.includes("global")}function me(e,n){let s=e.map(n);return s.find((o,i)=>o!==void 0&&e[i]?.sure)??(s.includes(void 0)?void 0:s[0])}async function St(e,n){let s=n.scopes.some(({file:i})=>i.events.some(r=>r.slackChannels?.value.length)),[t,o]=await Promise.all([ko(e,n),s?e.slackChannels():[]]);return{...t,channels:o&&new Set(o)}}async function ko(e,n){let{scopes:s,references:t,targets:o}=n,i=await e.stacks(),r=new Set(s.map(({folder:p})=>p.stack)),a=s.find(({folder:p})=>p.stack===void 0)?.stacks??[],c=i.map(({name:p})=>p).filter(p=>!r.has(p)),l=new Set(r.has(void 0)?a.length>0?a:c:[]),m=new Set([...r,...l,...o.map(p=>p.stack),...t.map(p=>p.target.stack)]),d=await Promise.all(i.filter(({name:p})=>m.has(p)).map(p=>e.contents(p))),u=new Map(d.map(p=>[p.name,p])),h=({stack:p})=>({stacks:(p===void 0?[...l]:[p]).flatMap(g=>u.get(g)??[]),sure:p!==void 0||a.length>0}),y=({scope:{folder:p,file:g},target:O})=>{let j=h(p);return j.stacks.flatMap(F=>{let _=O.stack??F.name;if(O.env!==void 0)return[{stack:_,env:O.env,sure:j.sure}];let Y=(g.env===void 0?o.filter(A=>A.stack===F.name).map(A=>A.env):[g.env]).filter(A=>A!==L&&F.envs.has(A));if(Y.length>0)return Y.map(A=>({stack:_,env:A,sure:j.sure}));let z=[...F.envs.values()].filter(({type:A})=>A!=="PreviewEnv");return z.length>0?z.map(({name:A})=>({stack:_,env:A,sure:!1})):[{stack:_,sure:!1}]})},v=({stack:p,env:g},O)=>JSON.stringify([p,g,O]),w=new Map,k=t.filter(p=>p.connection&&!ce(s,p.scope,p.target)?.module).flatMap(p=>y(p).map(async g=>{let O=u.get(g.stack),[j,F]=[O?.envs.get(g.env??""),O?.blocks.get(p.target.block)];if(!O||!j||!F)return;let _=await e.moduleAt(O,j,F)||void 0,ie=ut(_??"");w.set(v(g,F.name),{source:_,module:ie?await e.module(ie):void 0})}));return await Promise.all(k),{stackNames:new Set(i.map(({name:p})=>p)),stacks:u,homes:h,destinations:y,moduleAt:(p,g)=>w.get(v(p,g))}}import{isDeepStrictEqual as bo}from"node:util";function xe({root:e},{move:n,to:s}){if(e?.kind!=="map"||e.flow)return!1;let[t,o]=[n.section,s].map(i=>e.pairs.find(({name:r})=>r===i)?.value);return t?.kind!=="map"||t.flow||t.anchor||n.key.start<t.start||n.key.start>t.end?!1:!o||(o.kind==="map"?!o.flow&&!o.anchor:B(o)&&o.start===o.end)}function Tt(e,n){if(e.root?.kind!=="map")return e.text;let s=he(e.text),t=e.text.split(/(?<=\n|\r(?!\n))/).map(u=>/[\r\n]$/.test(u)?u:u+s),o=[0];for(let u of t)o.push((o.at(-1)??0)+u.length);let i=([u,h],y="")=>({start:o[u]??0,end:o[h]??0,text:y}),r=new Map(e.root.pairs.map(u=>[u.name,u])),a=e.root.pairs.some(u=>t[J(u,t,o)[0]-1]?.trim()==="")?s:"",c=new Set(n.map(({move:u})=>u.pair)),l=n.map(({move:u})=>i(J(u.pair,t,o)));for(let u of Z){let h=r.get(u),y=n.filter(k=>k.to===u).map(({move:k})=>k),v=h?.value.kind==="map"?h.value.pairs:[],w=v[0]?.key.column??y[0]?.key.column??1,x=y.flatMap(({pair:k})=>t.slice(...J(k,t,o)).map(p=>wo(p,w-k.key.column))).join("");if(h&&x){let[,k]=J(h,t,o);l.push(i([k,k],x))}else if(x){let k=Z.slice(Z.indexOf(u)).flatMap(j=>r.get(j)??[])[0],p=e.root.pairs.at(-1),g=k&&k!==e.root.pairs[0]?J(k,t,o)[0]:J(p,t,o)[1],O=`${" ".repeat(p.key.column-1)}${u}:${s}`;l.push(i([g,g],t[g-1]?.trim()?a+O+x:O+x+a))}else if(h&&v.length>0&&v.every(k=>c.has(k))){let k=h.key.line-1,[,p]=J(h,t,o);t[k]?.includes("#")||l.push(i([k,k+1])),t[p]?.trim()===""&&t[k-1]?.trim()===""&&l.push(i([p,p+1]))}}let m=H(t.join(""),l),d=m.endsWith(s+s)&&!e.text.endsWith(s+s)?m.slice(0,-s.length):m;return bo(Rt(Xe(e,d)),Rt(e))?d:e.text}function J({key:e,value:n},s,t){let o=c=>/^ *#/.exec(s[c]??"")?.[0].length??0,i=e.end;q(n,c=>"flow"in c&&!c.flow?void 0:i=Math.max(i,c.end));let[r,a]=[e.line-1,e.line];for(;o(r-1)>0&&o(r-1)<=e.column;)r--;for(;(t[a]??1/0)<i||o(a)>e.column;)a++;return[r,a]}function wo(e,n){return e.trim()===""?e:n>=0?" ".repeat(n)+e:e.slice(Math.min(-n,e.search(/[^ ]/)))}function Rt({blocks:e,comments:n,diagnostics:s}){return[new Map(e.map(({name:t,node:o})=>[t,We(o)])),e.length,n.length,s.length]}var xo=10;async function Mt(e,n){let s=new Map,t=e;for(let i=0;i<xo;i++){let r=!1;for(let a of t.context.documents){let c=At(a,[...t.fixes].flatMap(([l,m])=>l.file===a.path?m:[]));c!==a.text&&(s.set(a.path,c),r=!0)}if(!r)break;t=await n(s)}let o=e.context.documents.flatMap(i=>s.has(i.path)?Ce(i,s.get(i.path)??""):[]);return o.filter((i,r)=>i.before!==i.after&&o.findIndex(({file:a})=>a===i.file)===r)}function Ot({context:e,fixes:n},s){let t=n.get(s),o=e.documents.find(({path:r})=>r===s.file);if(!t||!o)return;let i=At(o,[t]);return i===o.text?void 0:Ce(o,i)}function At(e,n){if(n.length===0)return e.text;let s=n.filter(l=>"text"in l),t=re(e.path,H(e.text,s)),o=t.text.split(/\r\n?|\n/),i=new Set(t.diagnostics.filter(({rule:l})=>l==="duplicate-key").map(({line:l,column:m,endColumn:d=m})=>o[l-1]?.slice(m-1,d-1))),r=s.filter(({text:l})=>!i.has(l)),a=r.length===s.length?t:re(e.path,H(e.text,r));if(a.text!==e.text&&a.root&&Nt(a)<=Nt(e))return a.text;let c=n.filter(l=>"move"in l);return c.length>0?Tt(e,c):e.text}function Nt({diagnostics:e}){return e.filter(({rule:n})=>n!=="unquoted-template").length}import{posix as $o}from"node:path";var Ct=["manual","nullstone","github-actions"],So=[["nullstone","docker_context"],["nullstone","dockerfile"],["nullstone","build_dir"],["nullstone","publish_dir"],["github-actions","workflow_filename"]],Et={name:"build-settings",severity:"error",summary:"`build` has settings of a builder that is not in effect, or a path that leaves the repository.",example:`
 apps:
   api:
     module: acme/service
     build:
-      builder: github-actions
+      builder: nullstone
       nullstone:
         dockerfile: Dockerfile`,*check({uses:e}){for(let{entry:n,block:s}of e){if(!R(n)||!n.build)continue;let{file:t}=n,o=(...r)=>T(($e(n,r)??$e(s.base,r))?.value),i=o("builder")??"";for(let r of Ct.includes(i)?Ct.slice(1):[]){let a=r===i?void 0:$e(n,[r])?.key;a&&(yield{file:t,at:a,message:`These are settings of the ${r} builder, and the builder is ${i}. Remove them, or change it.`})}for(let[r,a]of So){let c=$e(n,[r,a])?.value,l=T(c);if(l===void 0)continue;let m=a==="dockerfile"?o(r,"docker_context"):".",d=m!==void 0&&/^\.\.(\/|$)/.test($o.join(m,l));(l===""||l.startsWith("/")||d)&&(yield{file:t,at:c,message:`${a} must be a relative path that stays inside the repository.`})}}}};function $e(e,n){let s=n.reduce((t,o)=>$(t?.value,o),e?.build?.pair);return B(s?.value)?void 0:s}var jt={name:"capability-collision",severity:"warning",summary:"An app uses one capability module twice in one namespace, so their environment variables collide.",example:`
 apps:
   api:
     module: acme/service
     capabilities:
       access:
         module: acme/log-shipper
       audit:
         module: acme/log-shipper
+        namespace: AUDIT`,*check({uses:e}){for(let{entry:n,block:s,label:t}of e){if(!R(n)||s.capabilities.length<2)continue;let o=new Map;for(let i of s.capabilities){if(!i.module)continue;let r=`${i.module.value} ${i.namespace?.value??""}`,a=o.get(r);o.set(r,a??i);let l=[i,a].find(d=>d?.module?.file===n.file||d?.namespace?.file===n.file)?.sources.at(-1)?.key;if(!a||!l)continue;let m=`${t} uses ${i.module.value} twice, so their environment variables may collide. Give one its own namespace.`;yield{file:n.file,at:l,message:m}}}}};var It={name:"capability-mismatch",severity:"error",needs:"interface",summary:"A capability is for another provider than its app, or not for the app's subcategory.",example:`
 apps:
   api:
-    module: acme/site
+    module: acme/service
     capabilities:
       logs:
         module: acme/log-shipper`,*check({uses:e,interfaces:n}){for(let{entry:s,block:t,label:o}of e){let i=R(s)?n.of(t):void 0;if(i)for(let r of[...t.capabilities,...t.unmatched]){let a=n.of(r),c=[r.module,s.module].find(d=>d?.file===s.file),l=a&&Ro(a,i);if(!c||!l)continue;let m=`${r.module?.value} is for ${N(l.fits)||"no"} apps, and ${o} is ${l.actual} (${t.module?.value}). Use a capability that fits it.`;yield{file:c.file,at:c.node,message:m}}}}};function Ro(e,n){let{kind:s}=e;if(s?.category!=="capability"||n.kind?.category!=="app")return;let{providerTypes:t,subcategory:o}=n.kind,i=(r,{embedded:a})=>a&&r.length===0;if(!bt(s,t.join(","))&&!i(s.providerTypes,e)&&!i(t,n))return{fits:s.providerTypes,actual:`on ${N(t)}`};if(!s.appCategories.includes(o)&&!i(s.appCategories,e)&&!i(o,n))return{fits:s.appCategories,actual:`a ${o} app`}}var Lt=ho(yo(),1);function ne({key:e},n,s){return s.has(n)?void 0:V(e,/^[A-Za-z_][\w-]*$/.test(n)?n:JSON.stringify(n))}function G(e){return e.kind==="scalar"&&e.style==="plain"?V(e,JSON.stringify(e.text)):void 0}function V(e,n){if(!(e.kind!=="scalar"||e.style==="block"||e.anchor||e.tag))return{start:e.start,end:e.end,text:n}}function oe(e,n,s){let t=r=>r.toLowerCase().replace(/[-_ ]/g,""),o=r=>[...t(r)].sort().join(""),i=r=>Math.min((0,Lt.distance)(t(e),t(r)),o(e)===o(r)?1:2);return i(n)>1||e.replace(/\D/g,"")!==n.replace(/\D/g,"")?!1:[...s].every(r=>r===n||i(r)>i(n))}var Ft=/\{\{[^{}]*\}\}/g,To=/^(arn:|projects\/|\.{0,2}\/|https?:\/\/|•+$|(true|false|yes|no|on|off|\d{1,4})$)/i;function _t({node:e,name:n,key:s,sensitive:t,place:o}){if(!(e.type==="null"||e.type==="bool"||e.text==="")){if(Pe(e.text))return"looks like a token, a key or a URL with a password";if(!(e.text.search(Ft)>=0||To.test(e.text)))return t&&!/^(service_)?env_vars$/.test(n)?"is sensitive in its module":rt(s)&&(o==="environment"||e.type==="string")?"is named like a secret":void 0}}function Se({node:e,name:n,key:s,sensitive:t}){return t||W.test(n)||W.test(s)||Pt(e.text)}function Pe(e){return Pt(e.replace(Ft," "))}function Pt(e){return e.length>8&&(ge(e).length>0||ve()(e).length>0)}function Dt(e,n){let s=[];for(let{entry:t,effective:o}of e){let{file:i}=t,r=n.of(o)?.interface?.variables;for(let[a,c]of t.vars){let l=r?.get(a),m=l?.sensitive??!1,d=(u,h,y)=>{let v=M(u);if(v.kind==="scalar")s.push({file:i,node:v,place:"vars",name:a,key:h,type:y,whole:v===c.node,sensitive:m});else if(v.kind==="list")v.items.forEach((w,x)=>d(w,h,fe(y,x)));else for(let w of K(v))d(w.value,w.name,fe(y,w.name))};d(c.node,a,l?qe(l):ae)}for(let[a,{node:c}]of R(t)?t.environment:[])c.kind==="scalar"&&s.push({file:i,node:c,place:"environment",name:a,key:a,type:ae,whole:!0,sensitive:!1})}return s}var qt=new WeakMap;function qe(e){let n=qt.get(e)??it(e.type);return qt.set(e,n),n}function fe(e,n){return"element"in e?e.element:e.kind==="tuple"?e.elements[Number(n)]??ae:e.kind==="object"&&e.attributes.get(String(n))?.type||ae}var Ut={list:"list",set:"list",tuple:"list",map:"map",object:"map"},No={int:"number",float:"number",bool:"bool",string:"string",null:"null",timestamp:"date"},Mo=/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEpP][-+]?\d+)?$|^[-+]?[iI]nf$/;function de(e){return e.kind==="scalar"?No[e.type]:e.kind}function Re({kind:e}){return e in Ut?Ut[e]:e}function ue(e,n){return B(e)||n.kind==="any"||de(e)===Re(n)}function*Q(e,n,s,t=""){let o=M(e);if(!(n.kind==="any"||B(o))){if(!ue(o,n)&&!Oo(o,n))yield{kind:"kind",path:t,at:e,node:o,type:n};else if(o.kind==="list"){n.kind==="tuple"&&n.elements.length!==o.items.length&&(yield{kind:"length",path:t,at:s,length:n.elements.length});for(let[i,r]of o.items.entries())yield*Q(r,fe(n,i),r,`${t}[${i}]`)}else if(o.kind==="map"){let i=K(o);for(let l of i)yield*Q(l.value,fe(n,l.name),l.key,`${t}.${l.name}`);if(n.kind!=="object")return;let{attributes:r}=n,a=new Set(i.map(({name:l})=>l)),c=[...r].filter(([l,{optional:m}])=>!m&&!a.has(l)).map(([l])=>l);c.length>0&&(yield{kind:"missing",path:t,at:s,names:c});for(let l of i)r.has(l.name)||(yield{kind:"extra",path:t,at:l.key,pair:l,siblings:a,attributes:r})}}}function Oo(e,{kind:n}){return e.kind!=="scalar"?!1:n==="string"?!0:e.type!=="string"?!1:n==="number"?Mo.test(e.text):n==="bool"&&/^(true|false|1|0)$/.test(e.text)}var Vt={name:"changed-value",severity:"error",summary:"YAML reads an unquoted variable as something other than what is written.",details:"`0755` is 493, an account id loses its leading zero, `1.10` is 1.1, and `2024-01-01` is a timestamp. It is an error where the module takes a string there, and for a date or an account id; otherwise a warning. Environment values are always read as text.",fixes:"adds the quotes where the module takes a string, and to a date or an account id",example:`
 apps:
   api:
     module: acme/service
     vars:
-      account_id: 012345678901
+      account_id: "012345678901"`,*check({values:e}){for(let n of e){let{file:s,node:t,type:o,place:i,whole:r}=n;if(i!=="vars"||t.style!=="plain"||t.tag)continue;let a=Ao(t,o.kind);if(!a||r&&!ue(t,o)||[...Q(t,o,t)].length>0)continue;let c=Se(n)||t.type==="timestamp"?"":` (${String(t.value)})`,l=o.kind==="string"||o.kind==="any"&&(t.type==="timestamp"||/^0\d{11}$/.test(t.text)),m=o.kind==="number"?"Write the decimal number that you mean.":"Put it in quotes to keep it as written.";yield{file:s,at:t,severity:l?"error":"warning",message:`YAML reads this as ${a}${c}. ${m}`,fix:l?G(t):void 0}}}};function Ao({type:e,text:n,value:s},t){if(e==="timestamp")return"a timestamp, which is not a string";if(!(typeof s!="number"||String(s)===n)){if(/^[-+]?0\d/.test(n)&&e==="int"&&Number(n)!==s)return"an octal number";if(/^\d{16,}$/.test(n)&&!n.startsWith("0"))return Ye(n)===void 0||BigInt(s)!==BigInt(n)?"a number too long to keep exact":void 0;if(t!=="number")return/^0\d/.test(n)?"a number, without its leading zero":t==="string"||/\.\d*0$|^\d+e\d+$/.test(n)?"a number":void 0}}var Bt={name:"cleared-classification",severity:"warning",summary:"An override names a block without the base's `dataclassification`, which clears it.",details:'To clear it on purpose, write `dataclassification: ""`.',example:`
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
+      dataclassification: restricted`,*check({uses:e}){for(let{entry:n,below:s,label:t}of e){let o=s&&R(s)?s.classification?.value:void 0;if(!o||$($(n.node,"metadata")?.value,"dataclassification"))continue;let i=`Naming ${t} here clears its classification in this environment. Repeat metadata.dataclassification: ${f(o)}.`;yield{file:n.file,at:n.key,message:i}}}};var Wt={name:"combined-category",severity:"error",summary:"A manifest's `category` holds its subcategory too, as older modules wrote it.",fixes:"gives the subcategory a key of its own",example:`
 # modules/api/.nullstone/module.yml
 org_name: acme
 name: api
-category: app/container
+category: app
+subcategory: container`,*check({manifests:e}){for(let n of e){let s=$(n.root,"category")?.value,t=be(T(s)??"");if(!s||!t)continue;let o=`A category and its subcategory are two keys. Write \`category: ${t.category}\` and \`subcategory: ${t.subcategory}\`.`;yield{file:n.path,at:s,message:o,fix:Co(n,s,t.category,t.subcategory)}}}};function Co({root:e,text:n},s,t,o){let i=$(e,"subcategory")?.value;if(e?.kind!=="map")return;if(!i){let d=e.flow?", ":`${/\r\n?|\n/.exec(n)?.[0]??`
`}${" ".repeat(e.column-1)}`;return V(s,`${t}${d}subcategory: ${o}`)}if(T(i)!==""&&T(i)!==o)return;let r=n[i.start-1]===":"?" ":"",[a,c]=[V(s,t),V(i,r+o)];if(!a||!c)return;let[l,m]=[Math.min(a.start,c.start),Math.max(a.end,c.end)];return{start:l,end:m,text:H(n.slice(0,m),[a,c]).slice(l)}}var Yt={name:"connection-contract",severity:"error",needs:"interface",summary:"A connection's target has a module that does not meet the connection's contract.",details:"It is checked in every environment, so an override that changes a module is checked against what connects to it. With a key, so is a target outside the repository.",example:`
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
     module: acme/network`,*check(e){yield*Eo(e),yield*jo(e)}};function*Eo(e){let{scopes:n,interfaces:s}=e;for(let t of n){let{path:o}=t.file;for(let i of[...t.blocks.values()].flatMap(r=>[r,...r.capabilities,...r.unmatched]))for(let[r,a]of i.connections){let c=ce(n,t,a.value),l=[a,i.module,c?.module].find(u=>u?.file===o),m=c&&s.of(c)?.kind,d=l&&m&&Kt(e,i,r,c.name,c.module?.value,m);d&&(yield{file:o,at:l.node,message:d})}}}function*jo(e){let{inventory:n,scopes:s}=e;if(n)for(let t of U(e)){let{scope:o,at:i,target:r,connection:a}=t;if(!a||ce(s,o,r)?.module)continue;let c=o.file.path,l=n.destinations(t).filter(u=>n.moduleAt(u,r.block)),m=me(l.filter(u=>n.moduleAt(u,r.block)?.module),u=>{let{source:h,module:y}=n.moduleAt(u,r.block)??{};return y&&Kt(e,a.use.effective,a.name,r.block,h,y)}),d=me(l,u=>n.moduleAt(u,r.block)?.source?void 0:u);if(m)yield{file:c,at:i,message:m};else if(d){let u=`${f(r.block)} has no module in ${d.stack}/${d.env}, and Nullstone rejects a connection to such a block. Set it up there first.`;yield{file:c,at:i,severity:"warning",message:u}}}}function Kt({interfaces:e},n,s,t,o,i){let r=e.of(n),a=r?.interface?.connections.get(s)?.contract;if(!a)return;let c=vt(a),l=`The connection ${f(s)} of ${r?.label}`;if(!c)return`${l} has the contract ${f(a)}, which is not category/provider/platform. Correct the module.`;if(!kt(i,c))return`${l} needs ${a}, and ${f(t)} is ${wt(i)} (${o}). Connect it to a block that matches.`}function Te(e){let n=[],s=new Set;for(let t of e.keys()){if(s.has(t))continue;let o=[{node:t,next:0}],i=new Map([[t,0]]),r=-1;for(let a=o.at(-1);a;a=o.at(-1)){let c=e.get(a.node)?.[a.next++];if(!c){s.add(a.node),i.delete(a.node),o.pop(),r=Math.min(r,o.length-1);continue}let l=i.get(c.to);l===void 0&&!s.has(c.to)?(i.set(c.to,o.length),o.push({node:c.to,next:0})):l!==void 0&&l>r&&(n.push(o.slice(l).flatMap(({node:m,next:d})=>e.get(m)?.[d-1]??[])),r=o.length-1)}}return n}function Ne(e){let n=[e.at(-1),...e].map(s=>s?.to);return(n.length>8?[...n.slice(0,4),"...",...n.slice(-3)]:n).join(" -> ")}var Gt={name:"connection-cycle",severity:"error",summary:"Blocks connect to each other in a circle, so none can be launched first.",details:"A circle that passes through a capability's connection is a warning.",example:`
 blocks:
   a:
     module: acme/step
     connections:
       after: b
   b:
     module: acme/step
-    connections:
-      after: a`,*check({scopes:e}){for(let{blocks:n,stacks:s,file:t}of e)for(let o of[!1,!0]){let i=new Map([...n].map(([r,a])=>[r,[a,...o?a.capabilities:[]].flatMap(c=>[...c.connections.values()].filter(({value:l})=>(!l.stack||s.includes(l.stack))&&(l.env??t.env)===t.env).map(l=>({to:l.value.block,field:l,direct:c===a})))]));for(let r of Te(i)){let a=r.find(({field:l})=>l.file===t.path)?.field;if(!a||o&&r.every(({direct:l})=>l))continue;let c=`These blocks wait for each other: ${Ne(r)}. Remove one of the connections.`;yield{file:t.path,at:a.node,severity:o?"warning":"error",message:c}}}}};var zt={name:"deprecated-dns-name",severity:"warning",summary:"A subdomain uses `dns_name`, which `dns.template` has replaced.",fixes:"writes the template that it stands for",example:`
 subdomains:
   www:
     module: acme/subdomain
-    dns_name: www
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,*check({config:e}){for(let n of e.files)for(let s of n.blocks){let t=s.section==="subdomains"?$(s.node,"dns_name"):void 0;if(!t||!T(t.value))continue;let{path:o}=n;if(s.template?.pair!==t)yield{file:o,at:t.key,message:"dns_name has no effect beside dns.template. Remove it."};else{let i=JSON.stringify(s.template.value),r=`dns_name is deprecated. Write dns.template: ${i}, which means the same.`;yield{file:o,at:t.key,message:r,fix:Io(n,s,t,i)}}}}};function Io({text:e},{node:n,key:s},t,o){let{key:i,value:r}=t;if(n.kind!=="map"||!n.pairs.includes(t)||$(n,"dns")||r.kind!=="scalar"||r.anchor||r.style==="block"||r.line!==i.line)return;let a=" ".repeat(i.column-1+(i.column>s.column?i.column-s.column:2)),c=n.flow?`dns: { template: ${o} }`:`dns:${he(e)}${a}template: ${o}`;return{start:i.start,end:r.end,text:c}}var Ht=/\{\{\s*([A-Za-z_]\w*)\s*\}\}/g,Lo=/^\s*(?:[A-Za-z_][\w.]*\s*(?:\(|\}|$)|[A-Z_][A-Z\d_]+\b)/;function se(e){let n=Array.from(e.matchAll(Ht),([,t=""])=>({kind:"name",name:t})),[,...s]=e.replace(Ht,"-").split(/\{\{(?!\{)/);return n.concat(s.flatMap(Fo))}function Fo(e){let n=e.indexOf("}}");if(n<0)return Lo.test(e)?[{kind:"unclosed"}]:[];let[,s,t]=/^([A-Za-z_][\w.]*)\((.*)$/s.exec(e.slice(0,n).trim())??[];return s===void 0||t===void 0?[{kind:"other"}]:t.endsWith(")")?[{kind:"call",name:s,argument:t.slice(0,-1).trim()}]:[{kind:t.includes(")")?"other":"unclosed"}]}var De=["NULLSTONE_ORG","NULLSTONE_STACK","NULLSTONE_ENV"];function _o(e){return e==="domains"?De.slice(0,1):De}var Zt={name:"dns-template",severity:"error",summary:"A DNS template holds something that Nullstone does not fill in.",details:"A subdomain's takes `NULLSTONE_ORG`, `NULLSTONE_STACK` and `NULLSTONE_ENV`, or is `{{ random() }}` alone. A domain's takes `NULLSTONE_ORG`.",example:`
 subdomains:
   www:
     module: acme/subdomain
     dns:
-      template: "www-{{ random() }}"
+      template: "{{ random() }}"`,*check({config:e}){for(let{section:n,template:s}of e.files.flatMap(({blocks:t})=>t)){if(!s)continue;let{file:t,node:o,value:i}=s,r=_o(n);if(n==="subdomains"&&/\{\{\s*random\(\)\s*\}\}/.test(i)){if(/^\{\{\s*random\(\)\s*\}\}$/.test(i.trim()))continue;yield{file:t,at:o,message:"{{ random() }} has to be the whole template. Remove the rest, or choose a name."}}else if(/[{}]/.test(i.replace(/\{\{\s*(\w+)\s*\}\}/g,(a,c)=>r.includes(c)?"":a))){let a=se(i).flatMap(m=>m.kind==="name"&&!De.includes(m.name)?m.name:[]),c=C(a[0]??"",r),l=`This template leaves braces in the name: Nullstone fills in only ${N(r.map(m=>`{{ ${m} }}`))}.`;yield{file:t,at:o,message:c?`${l} ${b(c)}`:l}}}}};var Jt={name:"dropped-event-target",severity:"warning",summary:"An override changes an event without `targets`, which removes the base's, so nobody is notified.",details:"To silence the event on purpose, write `targets: {}`.",example:`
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
+        channels: [deploys]`,*check({config:e}){for(let{base:n,overrides:s}of e.folders){let t=new Set(n?.events.filter(o=>o.slackChannels??o.webhookUrl).map(({name:o})=>o));for(let{file:o,key:i,name:r,node:a}of[...s.values()].flatMap(({events:c})=>c)){if(!t.has(r)||$(a,"targets"))continue;let c=`An override always replaces an event's targets, so ${f(r)} notifies nobody here. Repeat the targets.`;yield{file:o,at:i,message:c}}}}};var Qt={name:"duplicate-block",severity:"error",summary:"A block name is used in two sections. Names are unique in a stack, so one of the two is lost.",example:`
 apps:
   orders:
     module: acme/service
 datastores:
-  orders:
+  orders-db:
     module: acme/postgres`,*check({config:e}){for(let{path:n,blocks:s}of e.files){let t=new Map;for(let o of s){let i=t.get(o.name);if(!i)t.set(o.name,o);else{let r=`${f(o.name)} is already a block under ${i.section}, at line ${i.key.line}. Rename one of the two.`;yield{file:n,at:o.key,message:r}}}}}};var Xt={name:"duplicate-capability",severity:"error",summary:"Two capabilities of an app are the same one to Nullstone, so the second overwrites the first.",details:"Capabilities match by name. If either has none they match by module and connections, whatever their `namespace`.",example:`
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
+        module: acme/log-shipper`,*check({uses:e}){for(let{entry:n,block:s}of e)for(let{sources:t}of R(n)?s.capabilities:[]){let[o,...i]=t.filter(({file:r})=>r===n.file);for(let{file:r,key:a,name:c,module:l}of i){if(c===void 0&&!l)continue;let d=`This capability has the ${c!==void 0&&c===o?.name?"name":"module and connections"} of the one at line ${o?.key.line}, so Nullstone takes them as one. Give each its own name.`;yield{file:r,at:a,message:d}}}}};import{posix as Po}from"node:path";var en={name:"duplicate-file",severity:"error",summary:"A folder has the same file as `.yml` and as `.yaml`, and Nullstone reads only one.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
-# .nullstone/config.yaml
 networks:
   main:
     module: acme/network`,*check({scopes:e}){for(let{folder:n,file:s}of e){let t=s.env===void 0?n.base:n.overrides.get(s.env);!t||t===s||(yield{file:s.path,message:`${Po.basename(t.path)} is beside this file, and Nullstone reads only one of the two. Join them.`})}}};var tn={name:"extra-document",severity:"error",summary:"The file has a second YAML document, which Nullstone never reads.",example:`
 apps:
   api:
     module: acme/service
----
 networks:
   main:
     module: acme/network`,*check({config:e,manifests:n}){for(let{path:s,text:t,nextDocument:o}of[...e.files,...n]){let i=a=>/^(---|\.\.\.)?\s*(#|$)/.test(a);if(!o||t.slice(o.start).split(/[\r\n]/).every(i))continue;yield{file:s,at:o,message:"Nullstone reads only the first YAML document, and ignores everything from here on. Join the two."}}}};var qo=new Map([["module","A manifest is read only as module.yml, in the .nullstone folder of its module."],["nullstone-gitops","Move the settings to .github/nullstone-gitops.yml."]]),nn={name:"file-name",severity:"warning",summary:"A file's name nearly matches `previews` or `config`, so it is read as the overrides of an environment of that name.",details:"With a key it is an error, unless that environment exists. A stack's folder without `config.yml` is reported too: it replaces the root folder, base included.",example:`
-# .nullstone/preview.yml
+# .nullstone/previews.yml
 apps: {}`,*check({config:e,settings:n,inventory:s}){let t=e.folders.find(({stack:o})=>o===void 0);for(let o of e.folders){let i=s?.homes(o).stacks??[];for(let[a,{path:c}]of o.overrides){if(i.some(({envs:u})=>u.has(a))||n.targets.some(u=>u.env===a))continue;let l=C(a,[L,"config"]),m=l?b(`${l}.yml`):qo.get(a),d=`Nullstone reads this file only for an environment named ${f(a)}. ${m}`;m&&(yield{file:c,message:d,severity:i.length>0&&l?"error":"warning"})}let[r]=o.overrides.values();if(o!==t&&t?.base&&!o.base&&r){let a=`This folder replaces the root's for its stack, so ${t.base.path} does not apply there. Give it a config.yml.`;yield{file:r.path,message:a}}}}};var on={name:"global-target",severity:"error",summary:"`global.x` is written for `global.global.x`. Two parts are an environment and a block, not a stack and a block.",details:"It is a warning where the same files declare that block.",fixes:"adds the stack",example:`
 subdomains:
   www:
     module: acme/subdomain
     connections:
-      domain: global.acme-domain
+      domain: global.global.acme-domain
     dns:
       template: www`,*check(e){for(let n of U(e)){let{scope:s,at:t,target:o,connection:i}=n,r=i?.use.entry.connections.get(i.name)?.node;if(!r||!te(n)||e.inventory?.homes(s.folder).stacks.some(({envs:l,blocks:m})=>l.has("global")&&m.has(o.block)))continue;let a=He({...o,stack:"global"}),c=s.blocks.has(o.block);yield{file:s.file.path,at:t,severity:c?"warning":"error",message:`Nullstone looks for ${f(o.block)} in an environment named global of this stack. ${b(a)}`,fix:c||!/^[\w.-]+$/.test(a)?void 0:V(r,a)}}}};var sn={name:"ignored-version",severity:"error",summary:"An override has `module_version` without `module`, and Nullstone ignores it.",details:"It is a warning where the base has that version anyway.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
+    module: acme/service
     module_version: 1.2.0`,*check({uses:e}){for(let{scope:n,entry:s,effective:t}of e)!I(n.file)||s.module||!s.moduleVersion||(yield{file:s.file,at:s.moduleVersion.key,severity:s.moduleVersion.value===t.version?"warning":"error",message:`Nullstone ignores module_version in an override that has no module. Add \`module: ${t.module?.value??"<org>/<name>"}\` above it.`})}};var rn=new Set(["STACK","APP","ENV","VERSION","COMMIT_SHA","PUBLIC_HOSTS","PRIVATE_HOSTS","ORG"].map(e=>`NULLSTONE_${e}`)),Do=["secret","k8s.field","k8s.configMap","k8s.resourceField"],an={name:"interpolation",severity:"error",summary:"A `{{ ... }}` in an environment value is malformed, so the app gets it as it is written.",details:"Unclosed braces and an empty call are errors. What may be meant for another tool is a warning, as is a name that nearly matches a known one. Other names pass, since capabilities and the platform add their own.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ NULLSTONE_ENV }.example.com"
+      HOST: "{{ NULLSTONE_ENV }}.example.com"`,*check({uses:e}){for(let{entry:n,block:s}of e)for(let{file:t,node:o,value:i,pair:r}of R(n)?n.environment.values():[]){if(!i.includes("{{"))continue;let a=se(i).flatMap(l=>Uo(l,s.environment,r.name)??[]),c=a.find(({severity:l})=>l!=="warning")??a[0];c&&(yield{file:t,at:o,...c})}}};function Uo(e,n,s){let t=a=>({severity:"warning",message:a}),o="Nullstone fills in {{ NAME }}, {{ secret(ref) }} and {{ k8s.field(...) }} and its like.";if(e.kind==="unclosed")return{message:`A {{ in ${f(s)} is not closed. ${o}`};if(e.kind==="other")return t(`A {{ ... }} in ${f(s)} reaches the app as it is written. ${o}`);let{name:i}=e;if(e.kind==="call"){if(i==="secret"||/^k8s\.\w+$/.test(i))return e.argument===""?{message:`${i}() in ${f(s)} needs an argument. Add it.`}:void 0;let a=C(i,Do),c=`${f(s)} calls a function that Nullstone does not have.`;return a?{message:`${c} ${b(a)}`}:t(`${c} ${o}`)}if(n.has(i)||rn.has(i))return;let r=S(i,rn)??S(i,n);if(!(r===void 0||r===s||!oe(i,r,[])))return t(`${f(s)} refers to ${f(i)}, which these files do not set. ${b(r)}`)}var ln={name:"interpolation-cycle",severity:"error",summary:"Environment values refer to each other in a circle, in the base or once an override is applied.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ URL }}"
+      HOST: api.example.com
       URL: "https://{{ HOST }}"`,*check({uses:e}){for(let{entry:n,block:s}of e){if(!R(n)||n.environment.size===0)continue;let t=new Map([...s.environment].filter(([,{value:o}])=>o.includes("{{")).map(([o,i])=>[o,se(i.value).flatMap(r=>r.kind==="name"?{to:r.name,field:i}:[])]));for(let o of Te(t)){let i=o.find(({field:a})=>a.file===n.file)?.field,r=`These values refer to each other, so none is filled in: ${Ne(o)}. Write one of them out.`;i&&(yield{file:i.file,at:i.node,message:r})}}}};var cn={name:"invalid-name",severity:"error",summary:"The name of a block or of an environment variable has characters that it may not have.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      LOG-LEVEL: info
+      LOG_LEVEL: info`,*check({faults:e}){for(let{kind:n,file:s,at:t,name:o,schema:i}of e){if(n!=="name")continue;let[r=""]=o.split("="),a=[r.replace(/\W/g,"_"),r.toLowerCase().replace(/[^a-z0-9]/g,"-")].find(l=>new RegExp(i.pattern??"").test(l)),c=`${f(o)} is not ${i.title}.`;yield{file:s,at:t,message:`${c} ${a?b(a):"Rename it."}`}}}};var mn={name:"invalid-switch",severity:"warning",summary:"A comment or the settings name a rule that does not exist or cannot be switched off, or the comment is misspelt.",example:`
-# nullstone-gitops-disable-file key-oder
+# nullstone-gitops-disable-file key-order
 apps: {}`,*check({documents:e,settingsFile:n,rules:s}){function*t(o,i,r){let a=s.find(l=>l.name===r);if(a?.mandatory&&(yield{file:o,at:i,message:`The rule ${r} is always an error. Remove it here.`}),a)return;let c=C(r,s.map(l=>l.name));yield{file:o,at:i,message:`There is no rule ${f(r)}. ${c?b(c):"docs/rules.md lists them."}`}}for(let o of e)for(let{at:i,covers:r,rules:a}of _e(o)){let c=`This comment has no effect. Write ${Fe}-line, -next-line or -file.`;r===void 0&&(yield{file:o.path,at:i,message:c});for(let l of a)yield*t(o.path,i,l)}for(let{name:o,key:i,value:r}of K($($(n?.root,"lint")?.value,"rules")?.value)){let a=T(r)==="error"&&s.some(c=>c.name===o);n&&!a&&(yield*t(n.path,i,o))}}};var fn={name:"invalid-value",severity:"error",summary:"A value is not one that its key allows.",details:"This covers every fixed list of values, a `module` that is not `org/name`, a target of four or more parts, and a webhook URL without a scheme.",example:`
 datastores:
   db:
     module: acme/postgres
     metadata:
-      dataclassification: restriced
+      dataclassification: restricted`,*check({faults:e,config:n}){for(let s of e){if(s.kind!=="value")continue;let{file:t,at:o,name:i,schema:r,text:a}=s;if(i==="category"&&be(a))continue;let c=r.enum?.filter(d=>typeof d=="string"&&d!==""),l=c?i==="version"?void 0:C(a,c):Vo(i,a),m=`${f(i)} takes ${c?N(c.map(f),"or"):r.title}.`;yield{file:t,at:o,message:l?`${m} ${b(l)}`:m}}for(let{webhookUrl:s}of n.files.flatMap(({events:t})=>t)){if(!s||!/^[A-Za-z][A-Za-z0-9+.-]*:/.test(s.value)||Bo(s.value))continue;yield{file:s.file,at:s.node,message:'"url" is not a URL that Nullstone can parse. Check its host and port, and that each % starts an escape.'}}}};function Vo(e,n){return e==="module"&&/^[a-z0-9-]+$/.test(n)?`nullstone/${n}`:void 0}function Bo(e){let[,n="",s=""]=/^[^:]*:(?:\/\/(?:[^/?#]*@)?([^/?#]*)([^?]*))?/.exec(e)??[];return!new RegExp("\\p{Cc}","u").test(e)&&!/[ {}|\\^`]|:[^:\]]*[^\d:\]][^:\]]*$/.test(n.slice(0,500))&&!/%(?![\dA-Fa-f]{2})/.test(s)}var un={name:"key-order",severity:"warning",summary:"Sections, or the fields of a block, are not in the published order.",details:`The sections go ${Z.map(e=>`\`${e}\``).join(", ")}, and the fields ${Ee.map(e=>`\`${e}\``).join(", ")}. \`fmt\` sorts them, and the settings under \`format\` switch each order off.`,example:`
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256
-    module: acme/service`,*check({config:e,uses:n,settings:{format:s}}){if(s.sectionOrder)for(let{path:t,root:o}of e.files)yield*dn(t,o,Z);if(s.fieldOrder)for(let{entry:t}of n)yield*dn(t.file,t.node,Ee)}};function dn(e,n,s){let t=M(n);if(t?.kind!=="map")return[];let o=t.pairs.filter(({name:l})=>s.includes(l)),i=l=>s.indexOf(l?.name??""),r=o.find((l,m)=>i(l)<i(o[m-1])),a=o.find(l=>i(l)>i(r));if(!r||!a||Wo(t,a))return[];let c=`${f(r.name)} goes before ${f(a.name)} in the published order. \`nullstone-gitops fmt\` moves it.`;return[{file:e,at:r.key,message:c}]}function Wo(e,n){let s=!1;for(let{key:t,value:o}of e.pairs)q(o,i=>s||=i.kind==="alias"&&i.target.start>n.key.start&&i.target.start<t.start);return s}var pn={name:"literal-secret",severity:"warning",summary:"A value looks like a secret written out in the file.",details:"It goes by the name, by the shape of well-known tokens, keys and URLs with a password, and by what the module marks as sensitive. No output shows the value, whether this rule is on or off.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      DB_PASSWORD: correct-horse
+      DB_PASSWORD: "{{ secret(db-password) }}"`,*check({values:e,config:n}){for(let t of e){let o=_t(t);if(!o)continue;let i=t.place==="vars"?"Set it in Nullstone instead":'Use "{{ secret(ref) }}" instead',r=`${f(t.name)} ${o}, and its value is written out. ${i}, and rotate it if it was ever pushed.`;yield{file:t.file,at:t.node,message:r}}let s=new Set(e.map(({node:t})=>t));for(let{path:t,root:o,events:i}of n.files){for(let{webhookUrl:c}of i)s.add(c?.node);let r=[];o&&q(o,c=>c.kind==="scalar"&&!s.has(c)&&Pe(c.text)&&r.push(c));let a="This looks like a token, a key or a URL with a password. Remove it, and rotate it if it was ever pushed.";for(let c of r)yield{file:t,at:c,message:a}}}};var hn={name:"lock-file",severity:"warning",summary:"The lock file cannot be read, so its modules go unchecked.",example:`
 # .github/nullstone-gitops.lock.json
-<<<<<<< HEAD
 { "lockVersion": 1, "modules": [] }`};var yn={name:"lost-pin",severity:"warning",summary:"An override repeats `module` without `module_version`, so it gets `latest` instead of the base's pinned version.",example:`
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
       cpu: 1024`,*check({uses:e}){for(let{entry:n,below:s}of e){let t=s?.moduleVersion?.value;if(!n.module||n.moduleVersion||!t||t==="latest"||n.module.value!==s.module?.value)continue;let o=`Repeating module drops the base's version ${f(t)}: this environment gets latest. Remove module, or add the module_version that you mean.`;yield{file:n.file,at:n.module.key,message:o}}}};var gn={name:"map-key",severity:"error",summary:"A map in a variable's value has a key that YAML reads as a number, a bool, a date or null.",details:"Nullstone rejects such a map at any depth, whatever type the variable has.",fixes:"puts the key in quotes",example:`
 blocks:
   site:
     module: acme/site
     vars:
       error_pages:
-        404: /missing.html
+        "404": /missing.html`,*check({uses:e}){for(let{entry:n}of e)for(let{node:s}of n.vars.values())yield*Ue(n.file,s)}};function*Ue(e,n){let s=M(n);if(s.kind==="list")for(let t of s.items)yield*Ue(e,t);if(s.kind==="map"){for(let{key:t,name:o}of s.pairs){let i=de(M(t));if(i==="string")continue;let r=`YAML reads this key as a ${i}, and Nullstone rejects a map with a key that is not text. Put it in quotes.`;yield{file:e,at:t,message:r,fix:o===""?void 0:G(t)}}for(let{value:t}of K(s))yield*Ue(e,t)}}var vn={name:"masked-secret",severity:"error",summary:"A value is the mask that Nullstone's export writes for a secret. A sync would set the secret to it.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      API_TOKEN: \u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022
+      API_TOKEN: "{{ secret(api-token) }}"`,*check({values:e}){for(let{file:n,node:s,name:t,place:o}of e){if(!/^•{4,}$/.test(s.text))continue;let i=o==="vars"?"Remove it, and the workspace keeps its value.":'Use "{{ secret(ref) }}".';yield{file:n,at:s,message:`${f(t)} is set to the mask of a secret, which Nullstone takes as the real value. ${i}`}}}};var kn={name:"missing-connection",severity:"error",needs:"interface",summary:"A connection that the module requires is left out, or names no block.",details:"Where an override changes the module and the new one requires more, it is a warning: the UI may have set it.",example:`
 datastores:
   db:
     module: acme/postgres
+    connections:
+      network: main`,*check({uses:e,interfaces:n}){for(let s of e){let{scope:t,entry:o,effective:i,label:r}=s,a=n.of(i),c=a?.interface?.connections;for(let[l,{file:m,key:d,node:u,value:h}]of o.connections){let y=h.env??h.stack??c?.get(l)?.optional===!1;h.block!==""||!y||u.kind==="list"||(T(u)??"").split(".").length>3||(yield{file:m,at:d,message:`The connection ${f(l)} names no block. Give it the block to connect to.`})}if(!(I(t.file)&&!D(s)))for(let[l,{contract:m,optional:d}]of c??[])d||(I(t.file)?i:o).connections.has(l)||(yield{file:o.file,at:o.key,severity:I(t.file)?"warning":"error",message:X(`${r} lacks the connection ${f(l)}, which ${a?.label} requires. Under connections, point it at a block that is ${m}.`)})}}};var Yo=new Map([["version",'The file has no version. Start it with `version: "0.1"`.'],["category","The manifest has no category, so the module cannot be registered or its uses checked. Add one."]]),bn={name:"missing-key",severity:"error",summary:"A required key is left out.",details:"A file without `version` and a manifest without `category` get a warning, since Nullstone reads both.",example:`
 events:
   deploys:
     actions: [app-deployed]
     targets:
-      webhook: {}
+      webhook:
+        url: https://ci.example.com/deployed`,*check({faults:e}){for(let{kind:n,file:s,at:t,name:o,schema:i}of e){if(n!=="missing-key")continue;let r=Yo.get(o);r?yield{file:s,at:t,severity:"warning",message:r}:yield{file:s,at:t,message:`${f(o)} is required in ${i.title}. Add it.`}}}};var wn={name:"missing-module",severity:"error",summary:"A block or capability of the base has no `module`.",example:`
 apps:
   api:
+    module: acme/service
     vars:
       cpu: 256`,*check({uses:e}){for(let{scope:n,entry:s,label:t}of e)I(n.file)||s.module||(M($(s.node,"module")?.value)?.kind??"scalar")==="scalar"&&(yield{file:s.file,at:s.key,message:X(`${t} has no module. Add \`module: <org>/<name>\`.`)})}};var xn={name:"missing-template",severity:"warning",summary:"A subdomain of the base has no `dns.template`.",details:"Nullstone's `iac test` rejects that, but its own published examples leave the template out.",example:`
 subdomains:
   www:
     module: acme/subdomain
+    dns:
+      template: "www.{{ NULLSTONE_ENV }}"`,*check({config:e}){for(let{file:n,key:s,name:t,section:o,template:i}of e.folders.flatMap(({base:r})=>r?.blocks??[])){if(o!=="subdomains"||i)continue;let r=`The subdomain ${f(t)} has no dns.template, which Nullstone asks for. Add a name, or "{{ random() }}".`;yield{file:n,at:s,message:r}}}};function*Me(e){for(let n of U(e)){let{scope:s,target:t}=n;if(te(n)||e.inventory?.homes(s.folder).stacks.length)continue;let o=le(e.scopes,s,t);if(!o||ee(o)||o.blocks.has(t.block))continue;let i=S(t.block,o.blocks);yield{...n,near:i===n.connection?.use.block.name?void 0:i}}}var $n={name:"misspelt-target",severity:"warning",summary:"A connection or an event names a block that is not declared, and nearly matches one that is.",details:"With a key, `unknown-target` decides instead.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: mian
+      network: main
 networks:
   main:
     module: acme/network`,*check(e){for(let{scope:n,at:s,target:t,near:o}of Me(e))o&&(yield{file:n.file.path,at:s,message:`These files declare no block ${f(t.block)}. ${b(o)}`})}};var Sn={name:"module-category",severity:"error",needs:"interface",summary:"A block is not in the section of its module's category, or a capability's module is no capability.",fixes:"moves the block, in the overrides too, unless it has keys that only its present section takes",example:`
-apps:
+networks:
   main:
     module: acme/network`,*check({uses:e,interfaces:n}){for(let{scope:s,entry:t,effective:o,below:i,label:r}of e){let a=n.of(o)?.kind?.category,c=R(t)?Ae[t.section]:"capability";if(!t.module||a===void 0||a===c)continue;let{file:l,node:m,value:d}=t.module,u=Ze.find(y=>Ae[y]===a),h=`${d} is a module of the category ${a}, not ${c}.`;if(i&&i.module?.value!==d)yield{file:l,at:m,message:`${h} An override cannot change what kind of thing ${r} is: use another module.`};else if(!u)yield{file:l,at:m,message:`${h} ${a==="capability"?"Put it under an app's capabilities.":"Use another module."}`};else if(R(t)){let y={move:t,to:u},v=t.environment.size+t.capabilities.length>0||!!(t.build??t.template),w=!v&&!i&&xe(s.file,y)?y:void 0;yield{file:l,at:m,message:`${h} Move ${r} to ${u}${v?", or correct its module":""}.`,fix:w}}else yield{file:l,at:m,message:`${h} Declare it as a block under ${u}, and connect a capability to it.`}}}};var Rn={name:"module-manifest",severity:"error",summary:"A `module.yml` does not name a module, names another one's, or has a subcategory that its category lacks.",details:"A capability without `appCategories` gets a warning, since it fits no app. The rules about keys and values check manifests too.",example:`
 # modules/queue/.nullstone/module.yml
 org_name: acme
 name: queue
 category: app
-subcategory: containers
+subcategory: container`,*check({manifests:e}){for(let{path:n,root:s}of e){let[t,o]=[$(s,"category")?.value,$(s,"subcategory")?.value],[i="",r]=[T(t),T(o)],a=ft.get(i);if(r&&a&&!a.includes(r)){let l=C(r,a);yield{file:n,at:o,message:`The subcategory of this ${i} is one of ${N(a,"or")}.${l?` ${b(l)}`:""}`}}else r&&dt(i)&&!a&&(yield{file:n,at:o,severity:"warning",message:"Only apps and capabilities have subcategories. Leave it empty."});let c=M($(s,"appCategories")?.value);i==="capability"&&(c?.kind!=="list"||c.items.length===0)&&(yield{file:n,at:t,severity:"warning",message:"This capability lists no appCategories, so Nullstone rejects it on every app. List the ones that it fits."})}}};var Tn={name:"module-package",severity:"error",summary:"An embedded module cannot be packaged: a path, a symlink or an `include` pattern leaves the repository, or cannot be followed.",details:"[Shared code](modules.md#shared-code) inside the repository is packaged. A file of the module's own folder that no pattern selects is reported by `package` alone, since a build may create it or `--include` may add it.",example:`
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
 variable "team" {}`};var Nn={name:"module-syntax",severity:"error",summary:"A `.tf` file of an embedded module that the config uses does not parse, so its interface is not known.",details:"Only a fault in the blocks, brackets or quotes is an error. A single value that is not understood gets a warning, since Terraform may still accept it.",example:`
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
+}`};var Mn={name:"override-only-capability",severity:"error",summary:"An override has a capability that matches none of the base, and Nullstone drops it.",details:"Capabilities match by name. If either has none they match by module and connections, so an override cannot change those.",example:`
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
         module: acme/log-shipper`,*check({uses:e}){for(let{entry:n,block:s}of e){if(!R(n)||!s.base)continue;let t=new Set(s.capabilities.flatMap(({name:o})=>o??[]));for(let{file:o,key:i,name:r}of s.unmatched){let a=r===void 0?void 0:S(r,t),l=`This capability matches none of the base, and an override cannot add one. ${a?b(a):r===void 0?"Give it the base's module and connections, or name both.":"Add it to the base, under the same name."}`;yield{file:o,at:i,message:l}}}}};var On={name:"override-section",severity:"error",summary:"An override has a block in another section than its base, where Nullstone does not look for it.",fixes:"moves it to the base's section",example:`
 # .nullstone/config.yml
 datastores:
   db:
     module: acme/postgres
 # .nullstone/production.yml
-blocks:
+datastores:
   db:
     vars:
       storage: 500`,*check({scopes:e}){for(let{file:n,blocks:s}of e)for(let t of I(n)?n.blocks:[]){let{base:o,override:i}=s.get(t.name)??{};if(!o||o.section===t.section)continue;let r={move:t,to:o.section},a=`The base has ${f(t.name)} under ${o.section}, so Nullstone ignores it here. Move it to ${o.section}.`;yield{file:n.path,at:t.key,message:a,fix:!i&&xe(n,r)?r:void 0}}}};var An={name:"override-without-base",severity:"warning",summary:"An override names a block that its base does not declare.",details:"It applies only if Nullstone has that block from elsewhere. With a key that is checked, and a name that exists nowhere and nearly matches one of the base is an error.",example:`
 # .nullstone/config.yml
 apps:
   orders:
     module: acme/service
 # .nullstone/production.yml
 apps:
-  order:
+  orders:
     vars:
       cpu: 1024`,*check({scopes:e,inventory:n}){for(let s of e){let{file:t,folder:o,blocks:i}=s;if(!I(t)||ee(s))continue;let r=new Set(o.base?.blocks.map(({name:c})=>c)),a=n?.homes(o).stacks??[];for(let{name:c,key:l}of t.blocks){if(i.get(c)?.base||a.some(h=>h.blocks.has(c)))continue;let m=S(c,r),d=a.length>0?"and Nullstone has no such block":"so this applies only if Nullstone has it from elsewhere",u=`The base does not declare ${f(c)}, ${d}. ${m?b(m):"Declare it in config.yml."}`;yield{file:t.path,at:l,message:u,severity:a.length>0&&m?"error":"warning"}}}}};import{isDeepStrictEqual as Ko}from"node:util";var Cn={name:"redundant-override",severity:"warning",summary:"An override repeats a value of the base, so a later change to the base will not reach that environment.",example:`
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
       memory: 2048`,*check({uses:e,settings:n}){for(let s of n.format.minimalOverrides?e:[]){let{entry:t,below:o}=s;!o||D(s)||(yield*Ve(t.vars,o.vars),t.name!==void 0&&o.name!==void 0&&(yield*Ve(t.connections,o.connections)),R(t)&&R(o)&&(yield*Ve(t.environment,o.environment)))}}};function*Ve(e,n){for(let[s,{file:t,key:o,value:i}]of e)!n.has(s)||!Ko(n.get(s)?.value,i)||(yield{file:t,at:o,message:`${f(s)} has this value in the base already. Remove it here.`})}var En={name:"removed-entry",severity:"warning",needs:"base",summary:"A `vars` or `connections` entry was deleted. Its workspace keeps the old value, and a revert does not undo that.",example:`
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
+      cpu: 256`,*check({before:e,scopes:n,interfaces:s}){for(let{folder:t,file:o,blocks:i}of e?n:[]){let r=e&&tt(e,{stack:t.stack,env:o.env}),a=(o.env===void 0?r?.base:r?.override)?.path;for(let[c,l]of i){let m=r?.blocks.get(c),d=[[m,l]],u=new Map(m?.capabilities.map(w=>[w.name,w]));for(let w of l.capabilities)w.name&&d.push([u.get(w.name),w]);let h=d.flatMap(([w,x])=>{let k=s.of(x)?.interface;return["vars","connections"].flatMap(p=>[...w?.[p]??[]].filter(([g,O])=>O.file===a&&!x[p].has(g)).filter(([g])=>(p==="vars"?k?.variables:k?.connections)?.has(g)!==!1).map(([g])=>`${p}.${g}`))});if(h.length===0)continue;let y=(o.env===void 0?l.base:l.override)?.key,v=`${f(c)} no longer sets ${N(h)}, but its workspace keeps the old value. To change it, set the value that you want.`;yield{file:o.path,at:y,message:v}}}}};var jn={name:"settings",severity:"error",mandatory:!0,summary:"The settings file is invalid.",details:"The other files are then checked with the default settings.",example:`
 # .github/nullstone-gitops.yml
 targets:
   - branch: main
     stack: primary
     env: dev
-    on_merge: aply
+    on_merge: apply`};var In={name:"undeclared-target",severity:"warning",summary:"A connection or an event names a block of this stack that the files do not declare.",details:"That is fine if it comes from the UI or another repository; switch this rule off if many do. With a key, `unknown-target` decides instead.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
       network: main
+networks:
+  main:
+    module: acme/network`,*check(e){for(let{scope:n,at:s,target:t,near:o}of Me(e)){if(o||t.stack!==void 0)continue;let i=t.env===void 0?"":" (the part before the dot is read as an environment)",r=`These files declare no block ${f(t.block)}${i}. It has to exist in Nullstone, which lint checks when it has a key.`;yield{file:n.file.path,at:s,message:r}}}};var Ln={name:"unknown-channel",severity:"error",needs:"key",summary:"An event names a channel that the organization's Slack integration does not have.",details:"A name that starts with `#` is an error without a key too.",example:`
 events:
   deploys:
     actions: [app-deployed]
     targets:
       slack:
-        channels: [deploy]
+        channels: [deploys]`,*check({config:e,inventory:n}){let s=n?.channels;for(let{file:t,slackChannels:o}of e.files.flatMap(({events:i})=>i))for(let i of o?.node.kind==="list"?o.node.items:[]){let r=T(i);if(r===void 0||B(i)||(s?.has(r)??!r.startsWith("#")))continue;let a=r.startsWith("#")?r.slice(1):s&&S(r,s),c=a?b(a):"Check its name, and that Slack is connected in Nullstone.";yield{file:t,at:i,message:`Nullstone knows no Slack channel ${f(r)}. ${c}`}}}};function*Oe({uses:e,interfaces:n},s){let t=s==="variable"?"vars":"connections";for(let o of e){let{entry:i,effective:r}=o,a=n.of(r),c=a?.interface?.[`${s}s`];if(c)for(let[l,{file:m,key:d,pair:u}]of(D(o)?r:i)[t]){if(c.has(l))continue;let h=`${a?.label} has no ${s} ${f(l)}`;if(m!==i.file){let w=`${h}, so what the base sets for it is dropped in this environment. Check that it is not needed.`;yield{file:i.file,at:i.module?.node,severity:"warning",message:w};continue}let y=S(l,c),v=y!==void 0&&oe(l,y,c.keys());yield{file:m,at:d,message:`${h}. ${P(l,c)}`,fix:v?ne(u,y,i[t]):void 0}}}}var Fn={name:"unknown-connection",severity:"error",needs:"interface",summary:"The module has no such connection. Nullstone rejects that in a base, and drops it unseen in an override.",fixes:"respells a near match",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      netwrok: main
+      network: main`,check:e=>Oe(e,"connection")};var _n={name:"unknown-environment",severity:"warning",needs:"key",summary:"An override file, a stack's folder or a target of the settings is for an environment or stack that does not exist.",details:"The file of a single preview environment is reported too, since those read only `previews.yml`.",example:`
-# .nullstone/prodution.yml
+# .nullstone/production.yml
 apps: {}`,*check(e){e.inventory&&(yield*Go(e,e.inventory),yield*zo(e,e.inventory))}};function*Go({config:e},n){for(let s of e.folders){let{stack:t,base:o,overrides:i}=s,r=o??[...i.values()][0];r&&t!==void 0&&!n.stackNames.has(t)&&(yield{file:r.path,message:Pn(t,n)});let a=n.homes(s).stacks,c=new Map(a.flatMap(l=>[...l.envs]));for(let[l,{path:m}]of a.length>0?i:[])l===L||C(l,[L,"config"])||(c.has(l)?c.get(l)?.type==="PreviewEnv"&&(yield{file:m,message:`${f(l)} is a preview environment, and those read only previews.yml. Move this there.`}):yield{file:m,message:`Nullstone has no environment ${f(l)} for this file. ${P(l,c)}`})}}function*zo({settingsFile:e},n){let s=M($(e?.root,"targets")?.value);if(!(!e||s?.kind!=="list"))for(let t of s.items){let[o,i]=[$(t,"stack")?.value,$(t,"env")?.value],[r,a]=[T(o),T(i)];if(!r||!a)continue;let c=n.stacks.get(r)?.envs,l=e.path;n.stackNames.has(r)?c?.has(a)===!1&&(yield{file:l,at:i,message:`The stack ${f(r)} has no environment ${f(a)}. ${P(a,c)}`}):yield{file:l,at:o,message:Pn(r,n)}}}function Pn(e,{stackNames:n}){return`Nullstone has no stack ${f(e)}. ${P(e,n)}`}var Ho=new Set(["variables vars","env environment","env_vars environment","applications apps","ingress ingresses","capability capabilities","block block_name","env env_name","stack stack_name","org org_name","providers provider_types"]),qn=["app","domain","subdomain","block","capability"].map(e=>ke.definitions?.[e]),Dn={name:"unknown-key",severity:"error",summary:"A key that Nullstone does not know, and so ignores with all that is under it.",details:"It is an error when it nearly matches a known key, or is one that only another kind of block takes. Otherwise it is a warning. Keys that start with `x-` are yours, at the top and in blocks and capabilities.",fixes:"respells a near match",example:`
-cluster-namespaces:
+cluster_namespaces:
   main:
     module: acme/namespace`,*check({faults:e}){for(let n of e){if(n.kind!=="unknown-key")continue;let{file:s,at:t,name:o,schema:i,pair:r,siblings:a}=n,c=Object.keys(i.properties??{}),l=Zo(o,i),m=c.find(u=>Ho.has(`${o} ${u}`))??C(o,c),d=`Nullstone ignores the key ${f(o)}`;if(i.patternProperties&&r.value.kind!=="alias"&&M(r.value).anchor&&!Un(i)){let u=`${d}. If it is only there for its anchor, name it ${f(`x-${o}`)}.`;yield{file:s,at:t,severity:"warning",message:m?`${u} ${b(m)}`:u}}else l.length>0?yield{file:s,at:t,message:`${d} on ${i.title}: only ${N(l,"or")} takes it. Move or remove it.`}:m?yield{file:s,at:t,message:`${d}. ${b(m)}`,fix:ne(r,m,a)}:yield{file:s,at:t,severity:"warning",message:`${d}. The keys here are ${N(c)}.`}}}};function Un(e){return qn.includes(e)}function Zo(e,n){return Un(n)?qn.slice(0,-1).flatMap(s=>Object.hasOwn(s?.properties??{},e)?s?.title??[]:[]):[]}var Vn={name:"unknown-module",severity:"error",needs:"key",summary:"A module is neither in this repository nor in the registry.",details:"Without a key, a name that nearly matches an embedded module gets a warning.",example:`
 apps:
   api:
-    module: acme/servcie
+    module: acme/service`,*check({uses:e,interfaces:n}){for(let{entry:s,effective:t}of e){let o=n.of(t);if(!s.module||!o||o.kind||o.embedded)continue;let{file:i,node:r,value:a}=s.module;if(o.missing==="module"){let c=S(a,n.names),l=c?b(c):"Check its name, and that it is public or yours.";yield{file:i,at:r,message:`The registry has no module ${f(a)}. ${l}`}}else{let c=S(a,n.embedded);c&&(yield{file:i,at:r,severity:"warning",message:`${f(a)} is not a module of this repository. ${b(c)}`})}}}};var Bn={name:"unknown-target",severity:"error",needs:"key",summary:"A connection or an event names a stack, an environment or a block that does not exist.",details:"A block that the files declare need not exist yet.",example:`
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: primary.prod.main
+      network: primary.production.main`,*check(e){let{inventory:n,scopes:s}=e;if(n)for(let t of U(e)){let{scope:o,at:i}=t;if(te(t)||ee(o))continue;let r=me(n.destinations(t),a=>Jo(n,s,t,a));r&&(yield{file:o.file.path,at:i,message:r})}}};function Jo(e,n,{scope:s,target:t},o){let i=e.stacks.get(o.stack);if(!i)return`Nullstone has no stack ${f(o.stack)}. ${P(o.stack,e.stackNames)}`;if(o.env!==void 0&&!i.envs.has(o.env))return`The stack ${f(i.name)} has no environment ${f(o.env)}. ${P(o.env,i.envs)}`;let r=le(n,s,t),a=r&&e.homes(r.folder).stacks.includes(i)?r.blocks:void 0;if(i.blocks.has(t.block)||a?.has(t.block))return;let c=(a&&S(t.block,a))??S(t.block,i.blocks),l=o.sure||t.stack!==void 0?`the stack ${f(i.name)}`:"Nullstone";return`There is no block ${f(t.block)} in these files or in ${l}. ${c?b(c):"Declare it, or correct the name."}`}var Wn={name:"unknown-variable",severity:"error",needs:"interface",summary:"The module has no such variable. Nullstone rejects that in a base, and drops it unseen in an override.",details:"Where an override changes the module and the new one lacks a variable that the base sets, it is a warning.",fixes:"respells a near match",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
 # .nullstone/production.yml
 apps:
   api:
     vars:
-      memroy: 2048
+      memory: 2048`,check:e=>Oe(e,"variable")};var Qo=/^v?\d+\.\d+\.\d+([-+][\w.+-]+)?$/,Xo=/[~^<>=*|,\s]|\.[xX]\b/,Yn={name:"unknown-version",severity:"error",summary:"`module_version` is not a version that the module has.",details:"A range is always an error, since Nullstone takes `latest` or an exact version. Whether a version exists is checked with a key. For an embedded module that is a warning, since it may be about to be published.",example:`
 apps:
   api:
     module: acme/service
-    module_version: ~> 1.2
+    module_version: 1.2.0`,*check({uses:e,interfaces:n}){for(let{entry:s,effective:t}of e){let{file:o,module:i,moduleVersion:r}=s;if(!i)continue;let a=pt(s),c=(r??i).node,l=n.of(t);if(Xo.test(a)||a!=="latest"&&a.toLowerCase()==="latest")yield{file:o,at:c,message:`${f(a)} is not a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`};else if(l?.missing==="version"){let m=l.versions.toSorted((y,v)=>v.localeCompare(y,"en",{numeric:!0})).slice(0,5),d=l.versions.find(y=>y===`${a}.0`),u=d?b(d):m.length>0?`Its highest are ${N(m)}.`:"Publish one first.",h=`The registry has no version ${f(a)} of ${i.value}. ${u}`;yield{file:o,at:c,message:h,severity:l.embedded?"warning":"error"}}else if(a!=="latest"&&!Qo.test(a)&&!l?.interface){let m=`${f(a)} does not look like a version. Nullstone takes "latest" or an exact one, such as "1.2.0".`;yield{file:o,at:c,severity:"warning",message:m}}}}};var Kn={name:"unquoted-template",severity:"error",mandatory:!0,summary:"A value starts with `{{` and has no quotes, so YAML reads it as a map.",fixes:"adds the quotes",example:`
 apps:
   api:
     module: acme/service
     environment:
-      STAGE: {{ NULLSTONE_ENV }}
+      STAGE: "{{ NULLSTONE_ENV }}"`,check:({documents:e})=>e.flatMap(({path:n,root:s,unquoted:t,diagnostics:o})=>{let i=o.find(({rule:c})=>c==="unquoted-template")?.message;if(!s||i===void 0)return[];let r=new Set(t.map(({start:c})=>c)),a=[];return q(s,c=>{c.kind==="scalar"&&r.has(c.start)&&a.push({file:n,at:c,message:i,fix:G({...c,anchor:void 0})})}),a})};var pe={severity:"error",mandatory:!0},Gn={...pe,name:"encoding",summary:"The file is in an encoding that Nullstone cannot read, or holds a control character.",details:"UTF-8, with or without a byte-order mark, and UTF-16 with one are accepted.",example:`
-# .nullstone/config.yml, saved as Latin-1
+# .nullstone/config.yml
 # Owner: Zo\xEB
 apps: {}`},zn={...pe,name:"yaml-syntax",summary:"The file is not YAML as Nullstone reads it.",example:`
 apps:
-	api:
+  api:
     module: acme/service`},Hn={...pe,name:"yaml-limit",summary:"The file is over 5 MB, nested deeper than 64 levels, or over 1,000,000 nodes after aliases.",example:`
-x-deep: ${"[".repeat(70)}
-  ${"]".repeat(70)}
+x-deep: []`},Zn={...pe,name:"empty-file",summary:"The file is empty or holds only comments, which Nullstone rejects.",example:`
 # .nullstone/previews.yml
 # Nothing differs yet.
+version: "0.1"`},Jn={...pe,name:"duplicate-key",summary:"A map has the same key twice, which Nullstone rejects.",example:`
 apps:
   api:
     module: acme/service
     vars:
-      cpu: 256
       cpu: 512`};function es({targets:e}){let n=e.find(({onMerge:t})=>t!=="publish")??e[0];return n?`Add \`release: { after: ${e.some(t=>t!==n&&t.env===n.env)?`${n.stack}/`:""}${n.env} }\` to ${je}.`:`Add a target to ${je}, and name it in \`release\`.`}var Qn={name:"unreleased",severity:"warning",needs:"key",summary:"Previews get a variable or connection that an embedded module's `latest` lacks.",details:"Nullstone syncs a preview itself, from files without the pins that a delivery adds, so it runs `latest`. Only a release moves that. The rule applies where there is a `previews.yml`, and the settings have no `release`.",example:`
 # .nullstone/config.yml
 apps:
   api:
     module: acme/service
     vars:
       queue: orders
 # .nullstone/previews.yml
 apps: {}
 # modules/api/.nullstone/module.yml
 org_name: acme
 name: service
 category: app
 subcategory: container
 provider_types: [aws]
 platform: ecs
 # modules/api/variables.tf
 variable "queue" { type = string }
 # .github/nullstone-gitops.yml
 targets:
   - { branch: main, stack: primary, env: dev }
+release: { after: dev }`,*check({scopes:e,interfaces:n,settings:s}){for(let{file:t,blocks:o}of s.release?[]:e)if(t.env===L)for(let i of[...o.values()].flatMap(r=>[r,...r.capabilities])){let{label:r,interface:a,latest:c}=n.of(i)??{};if(!(!a||!c))for(let[l,m]of[["variable",i.vars],["connection",i.connections]])for(let[d,{file:u,key:h}]of m){if(!a[`${l}s`].has(d)||c.interface[`${l}s`].has(d))continue;let y=`Previews run the \`latest\` of ${r}, which is ${c.version} and has no ${l} ${f(d)}.`;yield{file:u,at:h,message:`${y} A merge publishes only a build. ${es(s)}`}}}}};var Xn={name:"unset-variable",severity:"warning",needs:"interface",summary:"A variable without a default is not set, which fails only when the workspace is planned.",details:"It may be set in Nullstone's UI, and the registry shows `default = null` as no default. A variable that every override and every target's environment sets needs no value in the base.",example:`
 apps:
   resize:
     module: acme/function
+    vars:
+      handler: index.main`,*check({uses:e,interfaces:n,settings:s}){let t=et(e,({below:o})=>o);for(let o of e){let{scope:{file:i,folder:r},entry:a,effective:c,label:l}=o,m=n.of(c);if(!m?.interface||I(i)&&!D(o))continue;let d=s.targets.filter(({stack:v})=>v===(r.stack??v)).map(({env:v})=>v),u=v=>{let w=t.get(a)?.filter(k=>k.entry.vars.get(v)?.value!=null)??[],x=new Set(w.map(k=>k.scope.file.env));return x.size>0&&[...r.overrides.keys(),...d].every(k=>x.has(k))},h=[];for(let[v,{required:w}]of m.interface.variables)!w||Ge.has(v)||c.vars.get(v)?.value!=null||u(v)||h.push(f(v));if(h.length===0)continue;let y=`${l} does not set ${N(h)}, for which ${m.label} has no default. Set it under vars, unless Nullstone has a value.`;yield{file:a.file,at:a.key,message:X(y)}}}};var eo={name:"unused-file",severity:"warning",summary:"A target has no override file or stack folder, while one that no target reads has nearly its environment's or stack's name.",details:"With a base, a new file of any name is reported when the file of a target was removed. With a key, `unknown-environment` decides instead.",example:`
 # .github/nullstone-gitops.yml
 targets:
   - { branch: main, stack: primary, env: production }
-# .nullstone/prod.yml
+# .nullstone/production.yml
 apps: {}`,*check(e){if(!e.inventory)for(let n of e.settings.targets){yield*ts(e,n);let s=ye(e.config,n.stack);s&&!s.overrides.has(n.env)&&(yield*ns(e,n,s))}}};function*ts({config:e,settings:n},{stack:s}){if(!e.folders.some(t=>t.stack===s))for(let{stack:t,base:o,overrides:i}of e.folders){let r=(o??[...i.values()][0])?.path;if(!r||t===void 0||n.targets.some(c=>c.stack===t))continue;let a=`No target reads this folder, and the target's stack ${f(s)} has none. If it is meant for that stack, rename it to ${s}.`;Ie(t,[s])&&(yield{file:r,message:a})}}function*ns({config:e,before:n,settings:s},{stack:t,env:o},i){let r=n&&ye(n,t)?.overrides,a=s.targets.filter(c=>ye(e,c.stack)===i).map(c=>c.env);for(let[c,{path:l}]of i.overrides){if(c===L||a.includes(c))continue;let m=`No target reads this file, and the target ${t}/${o} gets no overrides. If it is meant for that target, rename it to ${o}.yml.`;(Ie(c,[o])||r?.has(o)&&!r.has(c))&&(yield{file:l,message:m})}}var to={name:"variable-type",severity:"error",needs:"interface",summary:"A value does not have its variable's type.",details:'Nullstone checks the outer kind and converts nothing, so `16` is not a string. Inside lists and objects the check is Terraform\'s, which converts `"80"` to a number, needs every attribute that is not `optional`, and drops the ones that it does not know.',fixes:"adds or removes quotes, and respells an attribute",example:`
 apps:
   api:
     module: acme/service
     vars:
-      release: 16
+      release: "16"
       health:
         path: /up
-        intreval: 10
+        interval: 10`,*check({uses:e,interfaces:n}){for(let s of e){let t=n.of(s.effective),{file:o,vars:i,module:r}=s.entry;for(let[a,c]of D(s)?s.effective.vars:i){let l=t?.interface?.variables.get(a);if(!t||!l)continue;let m=qe(l);if(c.file===o)yield*os(a,c,m,t.label);else if([...Q(c.node,m,c.key)].some(({kind:d})=>d!=="extra")){let d=`The base's value of ${f(a)} does not have the type that ${t.label} gives it. Set it here too.`;yield{file:o,at:r?.node,message:d}}}}}};function*os(e,{file:n,key:s,node:t,pair:o},i,r){if(ue(t,i)){for(let l of Q(t,i,s))yield{file:n,at:l.at,...ss(l,f(e+l.path),r)};return}let a=is(t,i),c=`${no(f(e),r,t,i)} ${a?.advice??`Give it a ${Re(i)}.`}`;yield{file:n,at:o.value,message:c,fix:a?.fix}}function ss(e,n,s){switch(e.kind){case"kind":return{message:`${no(n,s,e.node,e.type)} The plan would fail: give it one.`};case"length":return{message:`${n} of ${s} is a tuple. Give it exactly ${e.length} items.`};case"missing":return{message:`${n} of ${s} needs ${N(e.names.map(f))}. A value replaces the default as a whole, so add what is missing.`};case"extra":{let{pair:t,siblings:o,attributes:i}=e,r=S(t.name,i),a=r!==void 0&&oe(t.name,r,i.keys());return{severity:a?"error":"warning",message:`${n} of ${s} has no attribute ${f(t.name)}, so Terraform drops it. ${P(t.name,i)}`,fix:a?ne(t,r,o):void 0}}}}function no(e,n,s,t){return`${e} of ${n} takes a ${Re(t)}, and YAML reads this as a ${de(s)}.`}function is(e,{kind:n}){return e.kind!=="scalar"?void 0:n==="string"?{advice:"Put it in quotes.",fix:G(e)}:(n==="number"?/^-?(0|[1-9]\d{0,14})(\.\d+)?$/:n==="bool"?/^(true|false)$/:void 0)?.test(e.text)?{advice:"Remove the quotes.",fix:V(e,e.text)}:n==="bool"?{advice:"Write true or false."}:void 0}var rs={map:"a map",list:"a list",string:"a single value",boolean:"true or false"},oo={name:"wrong-type",severity:"error",mandatory:!0,summary:"A key holds a list, a map or a single value where it takes another of those.",example:`
 apps:
   api:
     module: acme/service
     environment:
-      - LOG_LEVEL=info
+      LOG_LEVEL: info`,*check({faults:e}){for(let n of e){if(n.kind!=="type")continue;let{file:s,at:t,name:o,node:i,expected:r}=n,a=N(r.map(d=>rs[d]??d),"or"),c=i.kind!=="scalar"?`a ${i.kind}`:r.includes("boolean")?"another value":"a single value",l=r[0]==="map"?" Write each entry as `name: value`.":r[0]==="list"?" Write each item as `- value`.":"",m=o===""?"The file":n.item?`An item of ${f(o)}`:f(o);yield{file:s,at:t,message:`${m} must be ${a}, not ${c}.${l}`}}}};var so=[Gn,zn,Hn,Zn,Jn,Kn,tn,oo,Dn,bn,fn,cn,un,Vt,vn,pn,an,ln,Qt,wn,Vn,Yn,Qn,Sn,It,Xt,jt,Wn,Fn,to,gn,Xn,kn,Yt,Gt,on,Bn,$n,In,Ln,xn,Zt,zt,Et,On,An,sn,yn,Mn,Bt,Jt,Cn,En,en,nn,eo,_n,Rn,Wt,Nn,Tn,jn,hn,mn];var as=/\bmodule["']?[ \t]*:[ \t]*["']?([\w./-]+)/g,ls=200,cs=/^\s*(?:-\s+)*["']?([\w.-]+)["']?\s*:(?!\S)/,ms=/^([<=>|])\1{6}/,fs=/^(url|value|&.*)$/;async function io(e,n,s){if(e.length===0)return new Set;let t=new Set(e.flatMap(({text:l})=>[...l.matchAll(as)].map(([,m=""])=>m))),o=[...s.modules.map(({source:l})=>l),...[...t].slice(0,ls)],i=[...n,...o.map(l=>({module:{value:l}}))],r=await we(i,s),c=[...new Set(i.map(l=>r.of(l)?.interface)),...[...s.catalog.values()].flatMap(l=>[...l.versions.values()])].flatMap(l=>[...l?.variables??[]]);return new Set(c.filter(([,{sensitive:l}])=>l).map(([l])=>l))}function ro(e,n){let s=i=>W.test(i)||fs.test(i)||n.has(i)||S(i,n)!==void 0,t=[],o;for(let{0:i,index:r}of e.matchAll(/[^\r\n]+/g)){let a=i.search(/\S/);if(a<0||ms.test(i))continue;let c=i.slice(0,a).includes("	")?1/0:a,[l="",m]=cs.exec(i)??[];m!==void 0&&(c<=(o?.indent??0)||/^(vars|environment|module)$/.test(m))&&!o?.quote&&(o=void 0);let u=o?void 0:[...i.matchAll(/&?[\w.-]+/g)].find(([v])=>s(v));if(!o&&!u)continue;let h=o?.quote?0:u&&u.index>=l.length?u.index:l.length,y=i.slice(h);t.push([r+h+Math.max(0,y.search(/\S/)),r+i.length]),o?.quote&&y.includes(o.quote)?o.quote=void 0:o??={indent:a,quote:/^\s*(["'])(?!.*\1)/.exec(y)?.[1]}}return t}var ds=/^\s*(?:-\s+)*(?:["']?[\w.-]+["']?\s*[:=])?/,us=/^(\{\{\s*([A-Z_]+|secret\([^{}]*\))\s*\}\}|•+)$/,ps=/[A-Za-z0-9+/_=]{20,}/g;function lo(e,n){let s=new Map;return(t,o)=>{let i=e.documents.find(c=>c.path===t);if(!i)return;let r=s.get(t)??{lines:ao(i.text,i.root?hs(e,i,n):ro(i.text,n)).split(/\r\n?|\n/),shown:new Map};s.set(t,r);let a=r.lines[o-1]??"";return r.shown.has(o)||r.shown.set(o,ao(a,ys(a))),r.shown.get(o)}}function hs({values:e,uses:n,interfaces:s},{path:t,root:o},i){let r=e.filter(c=>c.file===t&&Se(c)).map(({node:c})=>c),a=new Set(["url",...i]);for(let{entry:c,effective:l}of n){let m=c.file===t?s.of(l)?.interface?.variables:void 0;for(let d of m?c.vars.keys():[])m?.get(m.has(d)?d:S(d,m)??"")?.sensitive&&a.add(d)}return o&&q(o,c=>{for(let{name:l,value:m}of c.kind==="map"?c.pairs:[]){let d=M(m);(a.has(l)||W.test(l)&&(d.kind==="scalar"||d.flow))&&r.push(d)}}),r.filter(c=>!("text"in c&&us.test(String(c.text)))).map(({start:c,end:l})=>[c,l])}function ys(e){let n=ds.exec(e)?.[0].length??0,s=n+Math.max(0,e.slice(n).search(/\S/)),t=e.search(/(?<=(^|\s)#)/),o=e[n-1]==="="&&W.test(e.slice(0,n));return[...ge(e),...ve()(e),...at(e),...nt(e,ps).filter(i=>/\d\D+\d/.test(e.slice(...i))),...o?[[s,e.length]]:[],...t>=0&&W.test(e.slice(t))?[[t+1,e.length]]:[]]}function ao(e,n){let s=[],t=0;for(let[o,i]of n.sort(([r],[a])=>r-a))i<=t||(s.push(e.slice(t,o),e.slice(Math.max(o,t),i).replace(/[^\r\n]/g,"*")),t=i);return s.join("")+e.slice(t)}async function Mm(e,n={}){let s=n.nullstone&&ht(n.nullstone),[t,o,i,r]=await Promise.all([n.config??Je(e),n.modules??st(e),ot(e),lt(e)]),a=n.settings??i.settings,c=new Map([...r.catalog,...n.catalog??[]]),l=ze(e),m=(await Promise.all(o.manifests.map(g=>l.yaml(g)))).flatMap(g=>g??[]),{parse:d}=n,u=t.files.some(({env:g})=>g===L),h={repo:e,modules:o.modules,remote:s,catalog:c,parse:d,previews:u},v=(await Promise.all(o.modules.map(g=>ct(e,g,{parse:d})))).flatMap(({lasting:g})=>g);async function w(g){let O=E=>{let Be=g.get(E.path);return Be===void 0?E:re(E.path,Be)},j=Qe(t,g),F=m.map(O),_=i.file&&O(i.file),ie=[...j.files,...F,..._?[_]:[]],Y=yt(j,n.stack?[n.stack]:a.targets.map(({stack:E})=>E)),z=Y.flatMap(gt),[A,co]=await Promise.all([we(z.map(({effective:E})=>E),h),s&&Y.length>0?St(s,{scopes:Y,references:U({scopes:Y,uses:z}),targets:a.targets}):void 0]),mo=[...j.files.flatMap(E=>Le(E,ke)),...F.flatMap(E=>Le(E,mt)).filter(({name:E})=>!/^(org_)?name$/.test(E))],fo=[...j.files,o,i,r,A].flatMap(({diagnostics:E})=>E).concat(v),uo=Dt(z,A),po={config:j,before:n.before,settings:a,settingsFile:_,manifests:F,documents:ie};return $t({rules:so,...po,read:fo,faults:mo,scopes:Y,uses:z,values:uo,interfaces:A,inventory:co})}let x=await w(new Map),k=t.files.filter(({root:g})=>!g),p=await io(k,x.context.uses.map(({effective:g})=>g),h);return{diagnostics:x.diagnostics,unchecked:x.context.interfaces.unchecked,edits:n.fix===!1?[]:await Mt(x,w),fixable:x.fixes.size,repairOf:g=>Ot(x,g),files:x.context.documents.map(({path:g})=>g),hasConfig:t.files.length>0,uncheckedRoots:o.roots,sourceLine:lo(x.context,p),isSensitive:x.context.interfaces.isSensitive}}export{ce as a,Ro as b,_t as c,qe as d,fe as e,_o as f,rn as g,Do as h,es as i,so as j,Mm as k};
