// Generated from schemas/settings.schema.json by scripts/generate-validators.js.
// @ts-nocheck
const yr=je;var vr=je;const er={not:{not:{$schema:"http://json-schema.org/draft-07/schema#",title:"nullstone-gitops sett\
ings",type:"object",additionalProperties:!1,properties:{org:{type:["string","number"],pattern:"\\S"},plan_with:{enum:["n\
ullstone","runner"]},runner:{type:"object",additionalProperties:!1,properties:{pass_env:{type:"array",items:{type:["stri\
ng","number"],pattern:"\\S"}}}},targets:{type:"array",items:{type:"object",required:["branch","stack","env"],additionalProperties:!1,
properties:{branch:{type:["string","number"],pattern:"\\S"},stack:{type:["string","number"],pattern:"\\S"},env:{type:["s\
tring","number"],pattern:"\\S"},on_merge:{enum:["publish","plan","apply"]},launch:{type:"boolean"},plan_pull_requests:{type:"\
boolean"},plan_with:{enum:["nullstone","runner"]},policy:{type:"object",additionalProperties:!1,properties:{protect:{type:"\
array",items:{type:["string","number"],pattern:"\\S"}},max_destroy:{type:"integer",minimum:0}}},require:{type:"object",additionalProperties:!1,
properties:{appliers:{type:"array",items:{type:["string","number"],pattern:"\\S"}},approvals:{type:"integer",minimum:0},
approvers:{type:"array",items:{type:["string","number"],pattern:"\\S"}},checks:{type:"array",items:{type:["string","numb\
er"],pattern:"\\S"}},after:{type:"object",required:["env"],additionalProperties:!1,properties:{env:{type:["string","numb\
er"],pattern:"\\S"},soak:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"}}},reviewed_plan:{
enum:["destroys","all"]}}},freeze:{type:"array",items:{type:"object",required:["from","to"],additionalProperties:!1,properties:{
from:{type:["string","number"],pattern:"\\S"},to:{type:["string","number"],pattern:"\\S"},zone:{type:["string","number"],
pattern:"\\S"}}}}}}},handled_by:{type:"object",additionalProperties:!1,properties:{pull_requests:{enum:["action","servic\
e"]},merges:{enum:["action","service"]}}},lint:{type:"object",additionalProperties:!1,properties:{rules:{type:"object",additionalProperties:{
enum:["error","warning","off"]}}}},format:{type:"object",additionalProperties:!1,properties:{section_order:{type:"boolea\
n"},field_order:{type:"boolean"},capability_maps:{type:"boolean"},short_connections:{type:"boolean"},minimal_overrides:{
type:"boolean"},drop_latest:{type:"boolean"}}},policy:{type:"object",additionalProperties:!1,properties:{protect:{type:"\
array",items:{type:["string","number"],pattern:"\\S"}},max_destroy:{type:"integer",minimum:0}}},comment:{type:"object",additionalProperties:!1,
properties:{plan:{enum:["full","summary"]},labels:{type:["boolean","object"],additionalProperties:!1,properties:{destroy:{
type:["string","number"],pattern:"\\S"},changes:{type:["string","number"],pattern:"\\S"},no_changes:{type:["string","num\
ber"],pattern:"\\S"}}}}},redact:{type:"array",items:{type:["string","number"],pattern:"\\S"}},release:{type:"object",required:[
"after"],additionalProperties:!1,properties:{after:{type:["string","number"],pattern:"\\S"}}},drift:{type:"object",additionalProperties:!1,
properties:{every:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"}}},timeouts:{type:"\
object",additionalProperties:!1,properties:{workspace:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$\
|^\\d+(\\.\\d+)?$"},run:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"}}},tests:{
type:"object",additionalProperties:!1,properties:{require:{type:"boolean"},real_resources:{type:"boolean"},timeout:{type:[
"number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},concurrency:{type:"integer",minimum:1},
pass_env:{type:"array",items:{type:["string","number"],pattern:"\\S"}},required_checks:{type:"array",items:{type:["strin\
g","number"],pattern:"\\S"}},modules:{type:"object",additionalProperties:{type:"object",additionalProperties:!1,properties:{
tools:{type:"array",items:{type:"object",required:["tool"],properties:{tool:{enum:["native","terratest","junit","terrafo\
rm-compliance","command"]}},allOf:[{if:{type:"object",required:["tool"],properties:{tool:{const:"native"}}},then:{type:"\
object",additionalProperties:!1,properties:{tool:!0,filter:{type:"array",items:{type:["string","number"],pattern:"\\S"}},
test_directory:{type:["string","number"],pattern:"\\S"},var_files:{type:"array",items:{type:["string","number"],pattern:"\
\\S"}}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,
properties:{tool:!0,dir:{type:["string","number"],pattern:"\\S"},args:{type:"array",items:{type:["string","number","bool\
ean"]}},plan_only:{type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{
const:"junit"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{type:"arr\
ay",minItems:1,items:{type:["string","number","boolean"]}},report:{type:["string","number"],pattern:"\\S"},plan_only:{type:"\
boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"terraform-compli\
ance"}}},then:{type:"object",required:["features"],additionalProperties:!1,properties:{tool:!0,features:{type:["string",
"number"],pattern:"\\S"},var_files:{type:"array",items:{type:["string","number"],pattern:"\\S"}}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{
tool:!0,command:{type:"array",minItems:1,items:{type:["string","number","boolean"]}},init:{type:"boolean"},plan_only:{type:"\
boolean"}}}}]}},matrix:{type:"object",propertyNames:{pattern:"^[A-Za-z_][A-Za-z0-9_-]*$"},additionalProperties:{type:"ar\
ray",minItems:1,items:{type:["string","number","boolean"]}}},require:{type:"boolean"},real_resources:{type:"boolean"},timeout:{
type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},pass_env:{type:"array",items:{type:[
"string","number"],pattern:"\\S"}}}}}}}}}}},rr=Object.prototype.hasOwnProperty,P=new RegExp("\\S","u"),de=new RegExp("^(\
\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$","u"),ur=new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$","u");function je(j,{instancePath:tr="",
parentData:pr,parentDataProperty:cr,rootData:dr=j}={}){let e=null,r=0;const Fe=r,sr=r,qe=r,$e=r;if(r===$e)if(j&&typeof j==
"object"&&!Array.isArray(j)){const ce=r;for(const i in j)if(!rr.call(er.not.not.properties,i)){const h={};e===null?e=[h]:
e.push(h),r++;break}if(ce===r){if(j.org!==void 0){let i=j.org;const h=r;if(typeof i!="string"&&!(typeof i=="number"&&isFinite(
i))){const ye={};e===null?e=[ye]:e.push(ye),r++}if(r===h&&typeof i=="string"&&!P.test(i)){const ye={};e===null?e=[ye]:e.
push(ye),r++}var b=h===r}else var b=!0;if(b){if(j.plan_with!==void 0){let i=j.plan_with;const h=r;if(!(i==="nullstone"||
i==="runner")){const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.runner!==void 0){let i=j.runner;
const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)if(t!=="pass_env"){const n={};
e===null?e=[n]:e.push(n),r++;break}if(c===r&&i.pass_env!==void 0){let t=i.pass_env;if(r===r)if(Array.isArray(t)){var ze=!0;
const p=t.length;for(let u=0;u<p;u++){let a=t[u];const g=r;if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const f={};
e===null?e=[f]:e.push(f),r++}if(r===g&&typeof a=="string"&&!P.test(a)){const f={};e===null?e=[f]:e.push(f),r++}var ze=g===
r;if(!ze)break}}else{const p={};e===null?e=[p]:e.push(p),r++}}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else
var b=!0;if(b){if(j.targets!==void 0){let i=j.targets;const h=r;if(r===h)if(Array.isArray(i)){var Ee=!0;const c=i.length;
for(let t=0;t<c;t++){let n=i[t];const p=r;if(r===p)if(n&&typeof n=="object"&&!Array.isArray(n)){let a;if(n.branch===void 0&&
(a="branch")||n.stack===void 0&&(a="stack")||n.env===void 0&&(a="env")){const g={};e===null?e=[g]:e.push(g),r++}else{const g=r;
for(const o in n)if(!rr.call(er.not.not.properties.targets.items.properties,o)){const f={};e===null?e=[f]:e.push(f),r++;
break}if(g===r){if(n.branch!==void 0){let o=n.branch;const f=r;if(typeof o!="string"&&!(typeof o=="number"&&isFinite(o))){
const A={};e===null?e=[A]:e.push(A),r++}if(r===f&&typeof o=="string"&&!P.test(o)){const A={};e===null?e=[A]:e.push(A),r++}
var x=f===r}else var x=!0;if(x){if(n.stack!==void 0){let o=n.stack;const f=r;if(typeof o!="string"&&!(typeof o=="number"&&
isFinite(o))){const m={};e===null?e=[m]:e.push(m),r++}if(r===f&&typeof o=="string"&&!P.test(o)){const m={};e===null?e=[m]:
e.push(m),r++}var x=f===r}else var x=!0;if(x){if(n.env!==void 0){let o=n.env;const f=r;if(typeof o!="string"&&!(typeof o==
"number"&&isFinite(o))){const m={};e===null?e=[m]:e.push(m),r++}if(r===f&&typeof o=="string"&&!P.test(o)){const m={};e===
null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0;if(x){if(n.on_merge!==void 0){let o=n.on_merge;const f=r;if(!(o==="pu\
blish"||o==="plan"||o==="apply")){const m={};e===null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0;if(x){if(n.launch!==
void 0){const o=r;if(typeof n.launch!="boolean"){const A={};e===null?e=[A]:e.push(A),r++}var x=o===r}else var x=!0;if(x){
if(n.plan_pull_requests!==void 0){const o=r;if(typeof n.plan_pull_requests!="boolean"){const A={};e===null?e=[A]:e.push(
A),r++}var x=o===r}else var x=!0;if(x){if(n.plan_with!==void 0){let o=n.plan_with;const f=r;if(!(o==="nullstone"||o==="r\
unner")){const m={};e===null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0;if(x){if(n.policy!==void 0){let o=n.policy;const f=r;
if(r===f)if(o&&typeof o=="object"&&!Array.isArray(o)){const m=r;for(const l in o)if(!(l==="protect"||l==="max_destroy")){
const s={};e===null?e=[s]:e.push(s),r++;break}if(m===r){if(o.protect!==void 0){let l=o.protect;const s=r;if(r===s)if(Array.
isArray(l)){var Ze=!0;const q=l.length;for(let y=0;y<q;y++){let k=l[y];const d=r;if(typeof k!="string"&&!(typeof k=="num\
ber"&&isFinite(k))){const N={};e===null?e=[N]:e.push(N),r++}if(r===d&&typeof k=="string"&&!P.test(k)){const N={};e===null?
e=[N]:e.push(N),r++}var Ze=d===r;if(!Ze)break}}else{const q={};e===null?e=[q]:e.push(q),r++}var ve=s===r}else var ve=!0;
if(ve)if(o.max_destroy!==void 0){let l=o.max_destroy;const s=r;if(!(typeof l=="number"&&!(l%1)&&!isNaN(l)&&isFinite(l))){
const y={};e===null?e=[y]:e.push(y),r++}if(r===s&&typeof l=="number"&&isFinite(l)&&(l<0||isNaN(l))){const y={};e===null?
e=[y]:e.push(y),r++}var ve=s===r}else var ve=!0}}else{const m={};e===null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0;
if(x){if(n.require!==void 0){let o=n.require;const f=r;if(r===f)if(o&&typeof o=="object"&&!Array.isArray(o)){const m=r;for(const l in o)
if(!(l==="appliers"||l==="approvals"||l==="approvers"||l==="checks"||l==="after"||l==="reviewed_plan")){const s={};e===null?
e=[s]:e.push(s),r++;break}if(m===r){if(o.appliers!==void 0){let l=o.appliers;const s=r;if(r===s)if(Array.isArray(l)){var De=!0;
const q=l.length;for(let y=0;y<q;y++){let k=l[y];const d=r;if(typeof k!="string"&&!(typeof k=="number"&&isFinite(k))){const N={};
e===null?e=[N]:e.push(N),r++}if(r===d&&typeof k=="string"&&!P.test(k)){const N={};e===null?e=[N]:e.push(N),r++}var De=d===
r;if(!De)break}}else{const q={};e===null?e=[q]:e.push(q),r++}var J=s===r}else var J=!0;if(J){if(o.approvals!==void 0){let l=o.
approvals;const s=r;if(!(typeof l=="number"&&!(l%1)&&!isNaN(l)&&isFinite(l))){const y={};e===null?e=[y]:e.push(y),r++}if(r===
s&&typeof l=="number"&&isFinite(l)&&(l<0||isNaN(l))){const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;if(J){
if(o.approvers!==void 0){let l=o.approvers;const s=r;if(r===s)if(Array.isArray(l)){var Ie=!0;const y=l.length;for(let k=0;k<
y;k++){let d=l[k];const _=r;if(typeof d!="string"&&!(typeof d=="number"&&isFinite(d))){const v={};e===null?e=[v]:e.push(
v),r++}if(r===_&&typeof d=="string"&&!P.test(d)){const v={};e===null?e=[v]:e.push(v),r++}var Ie=_===r;if(!Ie)break}}else{
const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;if(J){if(o.checks!==void 0){let l=o.checks;const s=r;if(r===
s)if(Array.isArray(l)){var Oe=!0;const y=l.length;for(let k=0;k<y;k++){let d=l[k];const _=r;if(typeof d!="string"&&!(typeof d==
"number"&&isFinite(d))){const v={};e===null?e=[v]:e.push(v),r++}if(r===_&&typeof d=="string"&&!P.test(d)){const v={};e===
null?e=[v]:e.push(v),r++}var Oe=_===r;if(!Oe)break}}else{const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;
if(J){if(o.after!==void 0){let l=o.after;const s=r;if(r===s)if(l&&typeof l=="object"&&!Array.isArray(l)){let y;if(l.env===
void 0&&(y="env")){const k={};e===null?e=[k]:e.push(k),r++}else{const k=r;for(const d in l)if(!(d==="env"||d==="soak")){
const _={};e===null?e=[_]:e.push(_),r++;break}if(k===r){if(l.env!==void 0){let d=l.env;const _=r;if(typeof d!="string"&&
!(typeof d=="number"&&isFinite(d))){const N={};e===null?e=[N]:e.push(N),r++}if(r===_&&typeof d=="string"&&!P.test(d)){const N={};
e===null?e=[N]:e.push(N),r++}var he=_===r}else var he=!0;if(he)if(l.soak!==void 0){let d=l.soak;const _=r;if(!(typeof d==
"number"&&isFinite(d))&&typeof d!="string"){const v={};e===null?e=[v]:e.push(v),r++}if(r===_){if(typeof d=="number"&&isFinite(
d)&&(d<0||isNaN(d))){const v={};e===null?e=[v]:e.push(v),r++}if(r===_&&typeof d=="string"&&!de.test(d)){const v={};e===null?
e=[v]:e.push(v),r++}}var he=_===r}else var he=!0}}}else{const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;
if(J)if(o.reviewed_plan!==void 0){let l=o.reviewed_plan;const s=r;if(!(l==="destroys"||l==="all")){const y={};e===null?e=
[y]:e.push(y),r++}var J=s===r}else var J=!0}}}}}}else{const m={};e===null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0;
if(x)if(n.freeze!==void 0){let o=n.freeze;const f=r;if(r===f)if(Array.isArray(o)){var Re=!0;const m=o.length;for(let l=0;l<
m;l++){let s=o[l];const q=r;if(r===q)if(s&&typeof s=="object"&&!Array.isArray(s)){let k;if(s.from===void 0&&(k="from")||
s.to===void 0&&(k="to")){const d={};e===null?e=[d]:e.push(d),r++}else{const d=r;for(const _ in s)if(!(_==="from"||_==="t\
o"||_==="zone")){const N={};e===null?e=[N]:e.push(N),r++;break}if(d===r){if(s.from!==void 0){let _=s.from;const N=r;if(typeof _!=
"string"&&!(typeof _=="number"&&isFinite(_))){const v={};e===null?e=[v]:e.push(v),r++}if(r===N&&typeof _=="string"&&!P.test(
_)){const v={};e===null?e=[v]:e.push(v),r++}var oe=N===r}else var oe=!0;if(oe){if(s.to!==void 0){let _=s.to;const N=r;if(typeof _!=
"string"&&!(typeof _=="number"&&isFinite(_))){const S={};e===null?e=[S]:e.push(S),r++}if(r===N&&typeof _=="string"&&!P.test(
_)){const S={};e===null?e=[S]:e.push(S),r++}var oe=N===r}else var oe=!0;if(oe)if(s.zone!==void 0){let _=s.zone;const N=r;
if(typeof _!="string"&&!(typeof _=="number"&&isFinite(_))){const S={};e===null?e=[S]:e.push(S),r++}if(r===N&&typeof _=="\
string"&&!P.test(_)){const S={};e===null?e=[S]:e.push(S),r++}var oe=N===r}else var oe=!0}}}}else{const k={};e===null?e=[
k]:e.push(k),r++}var Re=q===r;if(!Re)break}}else{const m={};e===null?e=[m]:e.push(m),r++}var x=f===r}else var x=!0}}}}}}}}}}}else{
const a={};e===null?e=[a]:e.push(a),r++}var Ee=p===r;if(!Ee)break}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===
r}else var b=!0;if(b){if(j.handled_by!==void 0){let i=j.handled_by;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(
i)){const c=r;for(const t in i)if(!(t==="pull_requests"||t==="merges")){const n={};e===null?e=[n]:e.push(n),r++;break}if(c===
r){if(i.pull_requests!==void 0){let t=i.pull_requests;const n=r;if(!(t==="action"||t==="service")){const p={};e===null?e=
[p]:e.push(p),r++}var me=n===r}else var me=!0;if(me)if(i.merges!==void 0){let t=i.merges;const n=r;if(!(t==="action"||t===
"service")){const u={};e===null?e=[u]:e.push(u),r++}var me=n===r}else var me=!0}}else{const c={};e===null?e=[c]:e.push(c),
r++}var b=h===r}else var b=!0;if(b){if(j.lint!==void 0){let i=j.lint;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.
isArray(i)){const c=r;for(const t in i)if(t!=="rules"){const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r&&i.rules!==
void 0){let t=i.rules;if(r===r)if(t&&typeof t=="object"&&!Array.isArray(t))for(const p in t){let u=t[p];const a=r;if(!(u===
"error"||u==="warning"||u==="off")){const g={};e===null?e=[g]:e.push(g),r++}var ir=a===r;if(!ir)break}else{const p={};e===
null?e=[p]:e.push(p),r++}}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.format!==void 0){
let i=j.format;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)if(!(t==="sect\
ion_order"||t==="field_order"||t==="capability_maps"||t==="short_connections"||t==="minimal_overrides"||t==="drop_latest")){
const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r){if(i.section_order!==void 0){const t=r;if(typeof i.section_order!=
"boolean"){const n={};e===null?e=[n]:e.push(n),r++}var K=t===r}else var K=!0;if(K){if(i.field_order!==void 0){const t=r;
if(typeof i.field_order!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;if(K){if(i.capability_maps!==
void 0){const t=r;if(typeof i.capability_maps!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;
if(K){if(i.short_connections!==void 0){const t=r;if(typeof i.short_connections!="boolean"){const p={};e===null?e=[p]:e.push(
p),r++}var K=t===r}else var K=!0;if(K){if(i.minimal_overrides!==void 0){const t=r;if(typeof i.minimal_overrides!="boolea\
n"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;if(K)if(i.drop_latest!==void 0){const t=r;if(typeof i.
drop_latest!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0}}}}}}else{const c={};e===null?
e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.policy!==void 0){let i=j.policy;const h=r;if(r===h)if(i&&typeof i==
"object"&&!Array.isArray(i)){const c=r;for(const t in i)if(!(t==="protect"||t==="max_destroy")){const n={};e===null?e=[n]:
e.push(n),r++;break}if(c===r){if(i.protect!==void 0){let t=i.protect;const n=r;if(r===n)if(Array.isArray(t)){var Be=!0;const p=t.
length;for(let u=0;u<p;u++){let a=t[u];const g=r;if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const f={};e===
null?e=[f]:e.push(f),r++}if(r===g&&typeof a=="string"&&!P.test(a)){const f={};e===null?e=[f]:e.push(f),r++}var Be=g===r;
if(!Be)break}}else{const p={};e===null?e=[p]:e.push(p),r++}var _e=n===r}else var _e=!0;if(_e)if(i.max_destroy!==void 0){
let t=i.max_destroy;const n=r;if(!(typeof t=="number"&&!(t%1)&&!isNaN(t)&&isFinite(t))){const u={};e===null?e=[u]:e.push(
u),r++}if(r===n&&typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}var _e=n===r}else
var _e=!0}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.comment!==void 0){let i=j.comment;
const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)if(!(t==="plan"||t==="labels")){
const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r){if(i.plan!==void 0){let t=i.plan;const n=r;if(!(t==="full"||t===
"summary")){const p={};e===null?e=[p]:e.push(p),r++}var be=n===r}else var be=!0;if(be)if(i.labels!==void 0){let t=i.labels;
const n=r;if(typeof t!="boolean"&&!(t&&typeof t=="object"&&!Array.isArray(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===
n&&t&&typeof t=="object"&&!Array.isArray(t)){const u=r;for(const a in t)if(!(a==="destroy"||a==="changes"||a==="no_chang\
es")){const g={};e===null?e=[g]:e.push(g),r++;break}if(u===r){if(t.destroy!==void 0){let a=t.destroy;const g=r;if(typeof a!=
"string"&&!(typeof a=="number"&&isFinite(a))){const o={};e===null?e=[o]:e.push(o),r++}if(r===g&&typeof a=="string"&&!P.test(
a)){const o={};e===null?e=[o]:e.push(o),r++}var ae=g===r}else var ae=!0;if(ae){if(t.changes!==void 0){let a=t.changes;const g=r;
if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const f={};e===null?e=[f]:e.push(f),r++}if(r===g&&typeof a=="\
string"&&!P.test(a)){const f={};e===null?e=[f]:e.push(f),r++}var ae=g===r}else var ae=!0;if(ae)if(t.no_changes!==void 0){
let a=t.no_changes;const g=r;if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const f={};e===null?e=[f]:e.push(
f),r++}if(r===g&&typeof a=="string"&&!P.test(a)){const f={};e===null?e=[f]:e.push(f),r++}var ae=g===r}else var ae=!0}}}var be=n===
r}else var be=!0}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.redact!==void 0){let i=j.
redact;const h=r;if(r===h)if(Array.isArray(i)){var Ce=!0;const c=i.length;for(let t=0;t<c;t++){let n=i[t];const p=r;if(typeof n!=
"string"&&!(typeof n=="number"&&isFinite(n))){const a={};e===null?e=[a]:e.push(a),r++}if(r===p&&typeof n=="string"&&!P.test(
n)){const a={};e===null?e=[a]:e.push(a),r++}var Ce=p===r;if(!Ce)break}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===
r}else var b=!0;if(b){if(j.release!==void 0){let i=j.release;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(
i)){let c;if(i.after===void 0&&(c="after")){const t={};e===null?e=[t]:e.push(t),r++}else{const t=r;for(const n in i)if(n!==
"after"){const p={};e===null?e=[p]:e.push(p),r++;break}if(t===r&&i.after!==void 0){let n=i.after;const p=r;if(typeof n!=
"string"&&!(typeof n=="number"&&isFinite(n))){const u={};e===null?e=[u]:e.push(u),r++}if(r===p&&typeof n=="string"&&!P.test(
n)){const u={};e===null?e=[u]:e.push(u),r++}}}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){
if(j.drift!==void 0){let i=j.drift;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)
if(t!=="every"){const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r&&i.every!==void 0){let t=i.every;const n=r;if(!(typeof t==
"number"&&isFinite(t))&&typeof t!="string"){const p={};e===null?e=[p]:e.push(p),r++}if(r===n){if(typeof t=="number"&&isFinite(
t)&&(t<0||isNaN(t))){const p={};e===null?e=[p]:e.push(p),r++}if(r===n&&typeof t=="string"&&!de.test(t)){const p={};e===null?
e=[p]:e.push(p),r++}}}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;if(b){if(j.timeouts!==void 0){
let i=j.timeouts;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)if(!(t==="wo\
rkspace"||t==="run")){const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r){if(i.workspace!==void 0){let t=i.workspace;
const n=r;if(!(typeof t=="number"&&isFinite(t))&&typeof t!="string"){const p={};e===null?e=[p]:e.push(p),r++}if(r===n){if(typeof t==
"number"&&isFinite(t)&&(t<0||isNaN(t))){const p={};e===null?e=[p]:e.push(p),r++}if(r===n&&typeof t=="string"&&!de.test(t)){
const p={};e===null?e=[p]:e.push(p),r++}}var ge=n===r}else var ge=!0;if(ge)if(i.run!==void 0){let t=i.run;const n=r;if(!(typeof t==
"number"&&isFinite(t))&&typeof t!="string"){const u={};e===null?e=[u]:e.push(u),r++}if(r===n){if(typeof t=="number"&&isFinite(
t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===n&&typeof t=="string"&&!de.test(t)){const u={};e===null?
e=[u]:e.push(u),r++}}var ge=n===r}else var ge=!0}}else{const c={};e===null?e=[c]:e.push(c),r++}var b=h===r}else var b=!0;
if(b)if(j.tests!==void 0){let i=j.tests;const h=r;if(r===h)if(i&&typeof i=="object"&&!Array.isArray(i)){const c=r;for(const t in i)
if(!(t==="require"||t==="real_resources"||t==="timeout"||t==="concurrency"||t==="pass_env"||t==="required_checks"||t==="\
modules")){const n={};e===null?e=[n]:e.push(n),r++;break}if(c===r){if(i.require!==void 0){const t=r;if(typeof i.require!=
"boolean"){const n={};e===null?e=[n]:e.push(n),r++}var O=t===r}else var O=!0;if(O){if(i.real_resources!==void 0){const t=r;
if(typeof i.real_resources!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var O=t===r}else var O=!0;if(O){if(i.timeout!==
void 0){let t=i.timeout;const n=r;if(!(typeof t=="number"&&isFinite(t))&&typeof t!="string"){const u={};e===null?e=[u]:e.
push(u),r++}if(r===n){if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===
n&&typeof t=="string"&&!de.test(t)){const u={};e===null?e=[u]:e.push(u),r++}}var O=n===r}else var O=!0;if(O){if(i.concurrency!==
void 0){let t=i.concurrency;const n=r;if(!(typeof t=="number"&&!(t%1)&&!isNaN(t)&&isFinite(t))){const u={};e===null?e=[u]:
e.push(u),r++}if(r===n&&typeof t=="number"&&isFinite(t)&&(t<1||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}var O=n===
r}else var O=!0;if(O){if(i.pass_env!==void 0){let t=i.pass_env;const n=r;if(r===n)if(Array.isArray(t)){var Ge=!0;const u=t.
length;for(let a=0;a<u;a++){let g=t[a];const o=r;if(typeof g!="string"&&!(typeof g=="number"&&isFinite(g))){const A={};e===
null?e=[A]:e.push(A),r++}if(r===o&&typeof g=="string"&&!P.test(g)){const A={};e===null?e=[A]:e.push(A),r++}var Ge=o===r;
if(!Ge)break}}else{const u={};e===null?e=[u]:e.push(u),r++}var O=n===r}else var O=!0;if(O){if(i.required_checks!==void 0){
let t=i.required_checks;const n=r;if(r===n)if(Array.isArray(t)){var He=!0;const u=t.length;for(let a=0;a<u;a++){let g=t[a];
const o=r;if(typeof g!="string"&&!(typeof g=="number"&&isFinite(g))){const A={};e===null?e=[A]:e.push(A),r++}if(r===o&&typeof g==
"string"&&!P.test(g)){const A={};e===null?e=[A]:e.push(A),r++}var He=o===r;if(!He)break}}else{const u={};e===null?e=[u]:
e.push(u),r++}var O=n===r}else var O=!0;if(O)if(i.modules!==void 0){let t=i.modules;const n=r;if(r===n)if(t&&typeof t=="\
object"&&!Array.isArray(t))for(const u in t){let a=t[u];const g=r;if(r===g)if(a&&typeof a=="object"&&!Array.isArray(a)){
const o=r;for(const f in a)if(!(f==="tools"||f==="matrix"||f==="require"||f==="real_resources"||f==="timeout"||f==="pass\
_env")){const A={};e===null?e=[A]:e.push(A),r++;break}if(o===r){if(a.tools!==void 0){let f=a.tools;const A=r;if(r===A)if(Array.
isArray(f)){var Je=!0;const m=f.length;for(let l=0;l<m;l++){let s=f[l];const q=r,y=r,k=r;let d=!0;const _=r;if(r===_)if(s&&
typeof s=="object"&&!Array.isArray(s)){let v;if(s.tool===void 0&&(v="tool")){const S={};e===null?e=[S]:e.push(S),r++}else if(s.
tool!==void 0&&s.tool!=="native"){const S={};e===null?e=[S]:e.push(S),r++}}else{const v={};e===null?e=[v]:e.push(v),r++}
var Se=_===r;if(r=k,e!==null&&(k?e.length=k:e=null),Se){const v=r;if(r===v)if(s&&typeof s=="object"&&!Array.isArray(s)){
const te=r;for(const Z in s)if(!(Z==="tool"||Z==="filter"||Z==="test_directory"||Z==="var_files")){const W={};e===null?e=
[W]:e.push(W),r++;break}if(te===r){if(s.filter!==void 0){let Z=s.filter;const W=r;if(r===W)if(Array.isArray(Z)){var Ke=!0;
const C=Z.length;for(let z=0;z<C;z++){let G=Z[z];const F=r;if(typeof G!="string"&&!(typeof G=="number"&&isFinite(G))){const w={};
e===null?e=[w]:e.push(w),r++}if(r===F&&typeof G=="string"&&!P.test(G)){const w={};e===null?e=[w]:e.push(w),r++}var Ke=F===
r;if(!Ke)break}}else{const C={};e===null?e=[C]:e.push(C),r++}var ue=W===r}else var ue=!0;if(ue){if(s.test_directory!==void 0){
let Z=s.test_directory;const W=r;if(typeof Z!="string"&&!(typeof Z=="number"&&isFinite(Z))){const z={};e===null?e=[z]:e.
push(z),r++}if(r===W&&typeof Z=="string"&&!P.test(Z)){const z={};e===null?e=[z]:e.push(z),r++}var ue=W===r}else var ue=!0;
if(ue)if(s.var_files!==void 0){let Z=s.var_files;const W=r;if(r===W)if(Array.isArray(Z)){var Le=!0;const z=Z.length;for(let G=0;G<
z;G++){let F=Z[G];const X=r;if(typeof F!="string"&&!(typeof F=="number"&&isFinite(F))){const I={};e===null?e=[I]:e.push(
I),r++}if(r===X&&typeof F=="string"&&!P.test(F)){const I={};e===null?e=[I]:e.push(I),r++}var Le=X===r;if(!Le)break}}else{
const z={};e===null?e=[z]:e.push(z),r++}var ue=W===r}else var ue=!0}}}else{const te={};e===null?e=[te]:e.push(te),r++}var Se=v===
r;d=Se}if(!d){const v={};e===null?e=[v]:e.push(v),r++}var ne=y===r;if(ne){const v=r,S=r;let te=!0;const Z=r;if(r===Z)if(s&&
typeof s=="object"&&!Array.isArray(s)){let C;if(s.tool===void 0&&(C="tool")){const z={};e===null?e=[z]:e.push(z),r++}else if(s.
tool!==void 0&&s.tool!=="terratest"){const z={};e===null?e=[z]:e.push(z),r++}}else{const C={};e===null?e=[C]:e.push(C),r++}
var we=Z===r;if(r=S,e!==null&&(S?e.length=S:e=null),we){const C=r;if(r===C)if(s&&typeof s=="object"&&!Array.isArray(s)){
const G=r;for(const F in s)if(!(F==="tool"||F==="dir"||F==="args"||F==="plan_only"||F==="allow_skips")){const X={};e===null?
e=[X]:e.push(X),r++;break}if(G===r){if(s.dir!==void 0){let F=s.dir;const X=r;if(typeof F!="string"&&!(typeof F=="number"&&
isFinite(F))){const w={};e===null?e=[w]:e.push(w),r++}if(r===X&&typeof F=="string"&&!P.test(F)){const w={};e===null?e=[w]:
e.push(w),r++}var ee=X===r}else var ee=!0;if(ee){if(s.args!==void 0){let F=s.args;const X=r;if(r===X)if(Array.isArray(F)){
var Me=!0;const I=F.length;for(let Y=0;Y<I;Y++){let U=F[Y];const E=r;if(typeof U!="string"&&!(typeof U=="number"&&isFinite(
U))&&typeof U!="boolean"){const $={};e===null?e=[$]:e.push($),r++}var Me=E===r;if(!Me)break}}else{const I={};e===null?e=
[I]:e.push(I),r++}var ee=X===r}else var ee=!0;if(ee){if(s.plan_only!==void 0){const F=r;if(typeof s.plan_only!="boolean"){
const w={};e===null?e=[w]:e.push(w),r++}var ee=F===r}else var ee=!0;if(ee)if(s.allow_skips!==void 0){const F=r;if(typeof s.
allow_skips!="boolean"){const w={};e===null?e=[w]:e.push(w),r++}var ee=F===r}else var ee=!0}}}}else{const G={};e===null?
e=[G]:e.push(G),r++}var we=C===r;te=we}if(!te){const C={};e===null?e=[C]:e.push(C),r++}var ne=v===r;if(ne){const C=r,z=r;
let G=!0;const F=r;if(r===F)if(s&&typeof s=="object"&&!Array.isArray(s)){let w;if(s.tool===void 0&&(w="tool")){const I={};
e===null?e=[I]:e.push(I),r++}else if(s.tool!==void 0&&s.tool!=="junit"){const I={};e===null?e=[I]:e.push(I),r++}}else{const w={};
e===null?e=[w]:e.push(w),r++}var Ne=F===r;if(r=z,e!==null&&(z?e.length=z:e=null),Ne){const w=r;if(r===w)if(s&&typeof s==
"object"&&!Array.isArray(s)){let Y;if(s.command===void 0&&(Y="command")){const U={};e===null?e=[U]:e.push(U),r++}else{const U=r;
for(const E in s)if(!(E==="tool"||E==="command"||E==="report"||E==="plan_only"||E==="allow_skips")){const D={};e===null?
e=[D]:e.push(D),r++;break}if(U===r){if(s.command!==void 0){let E=s.command;const D=r;if(r===D)if(Array.isArray(E))if(E.length<
1){const $={};e===null?e=[$]:e.push($),r++}else{var Qe=!0;const $=E.length;for(let H=0;H<$;H++){let V=E[H];const M=r;if(typeof V!=
"string"&&!(typeof V=="number"&&isFinite(V))&&typeof V!="boolean"){const Q={};e===null?e=[Q]:e.push(Q),r++}var Qe=M===r;
if(!Qe)break}}else{const $={};e===null?e=[$]:e.push($),r++}var re=D===r}else var re=!0;if(re){if(s.report!==void 0){let E=s.
report;const D=r;if(typeof E!="string"&&!(typeof E=="number"&&isFinite(E))){const H={};e===null?e=[H]:e.push(H),r++}if(r===
D&&typeof E=="string"&&!P.test(E)){const H={};e===null?e=[H]:e.push(H),r++}var re=D===r}else var re=!0;if(re){if(s.plan_only!==
void 0){const E=r;if(typeof s.plan_only!="boolean"){const $={};e===null?e=[$]:e.push($),r++}var re=E===r}else var re=!0;
if(re)if(s.allow_skips!==void 0){const E=r;if(typeof s.allow_skips!="boolean"){const $={};e===null?e=[$]:e.push($),r++}var re=E===
r}else var re=!0}}}}}else{const Y={};e===null?e=[Y]:e.push(Y),r++}var Ne=w===r;G=Ne}if(!G){const w={};e===null?e=[w]:e.push(
w),r++}var ne=C===r;if(ne){const w=r,I=r;let Y=!0;const U=r;if(r===U)if(s&&typeof s=="object"&&!Array.isArray(s)){let D;
if(s.tool===void 0&&(D="tool")){const $={};e===null?e=[$]:e.push($),r++}else if(s.tool!==void 0&&s.tool!=="terraform-com\
pliance"){const $={};e===null?e=[$]:e.push($),r++}}else{const D={};e===null?e=[D]:e.push(D),r++}var Pe=U===r;if(r=I,e!==
null&&(I?e.length=I:e=null),Pe){const D=r;if(r===D)if(s&&typeof s=="object"&&!Array.isArray(s)){let H;if(s.features===void 0&&
(H="features")){const V={};e===null?e=[V]:e.push(V),r++}else{const V=r;for(const M in s)if(!(M==="tool"||M==="features"||
M==="var_files")){const R={};e===null?e=[R]:e.push(R),r++;break}if(V===r){if(s.features!==void 0){let M=s.features;const R=r;
if(typeof M!="string"&&!(typeof M=="number"&&isFinite(M))){const Q={};e===null?e=[Q]:e.push(Q),r++}if(r===R&&typeof M=="\
string"&&!P.test(M)){const Q={};e===null?e=[Q]:e.push(Q),r++}var Ae=R===r}else var Ae=!0;if(Ae)if(s.var_files!==void 0){
let M=s.var_files;const R=r;if(r===R)if(Array.isArray(M)){var Te=!0;const se=M.length;for(let le=0;le<se;le++){let B=M[le];
const fe=r;if(typeof B!="string"&&!(typeof B=="number"&&isFinite(B))){const ie={};e===null?e=[ie]:e.push(ie),r++}if(r===
fe&&typeof B=="string"&&!P.test(B)){const ie={};e===null?e=[ie]:e.push(ie),r++}var Te=fe===r;if(!Te)break}}else{const se={};
e===null?e=[se]:e.push(se),r++}var Ae=R===r}else var Ae=!0}}}else{const H={};e===null?e=[H]:e.push(H),r++}var Pe=D===r;Y=
Pe}if(!Y){const D={};e===null?e=[D]:e.push(D),r++}var ne=w===r;if(ne){const D=r,$=r;let H=!0;const V=r;if(r===V)if(s&&typeof s==
"object"&&!Array.isArray(s)){let R;if(s.tool===void 0&&(R="tool")){const Q={};e===null?e=[Q]:e.push(Q),r++}else if(s.tool!==
void 0&&s.tool!=="command"){const Q={};e===null?e=[Q]:e.push(Q),r++}}else{const R={};e===null?e=[R]:e.push(R),r++}var xe=V===
r;if(r=$,e!==null&&($?e.length=$:e=null),xe){const R=r;if(r===R)if(s&&typeof s=="object"&&!Array.isArray(s)){let se;if(s.
command===void 0&&(se="command")){const le={};e===null?e=[le]:e.push(le),r++}else{const le=r;for(const B in s)if(!(B==="\
tool"||B==="command"||B==="init"||B==="plan_only")){const fe={};e===null?e=[fe]:e.push(fe),r++;break}if(le===r){if(s.command!==
void 0){let B=s.command;const fe=r;if(r===fe)if(Array.isArray(B))if(B.length<1){const T={};e===null?e=[T]:e.push(T),r++}else{
var Ue=!0;const T=B.length;for(let ie=0;ie<T;ie++){let ke=B[ie];const ar=r;if(typeof ke!="string"&&!(typeof ke=="number"&&
isFinite(ke))&&typeof ke!="boolean"){const Ye={};e===null?e=[Ye]:e.push(Ye),r++}var Ue=ar===r;if(!Ue)break}}else{const T={};
e===null?e=[T]:e.push(T),r++}var pe=fe===r}else var pe=!0;if(pe){if(s.init!==void 0){const B=r;if(typeof s.init!="boolea\
n"){const T={};e===null?e=[T]:e.push(T),r++}var pe=B===r}else var pe=!0;if(pe)if(s.plan_only!==void 0){const B=r;if(typeof s.
plan_only!="boolean"){const T={};e===null?e=[T]:e.push(T),r++}var pe=B===r}else var pe=!0}}}}else{const se={};e===null?e=
[se]:e.push(se),r++}var xe=R===r;H=xe}if(!H){const R={};e===null?e=[R]:e.push(R),r++}var ne=D===r}}}}if(r===q)if(s&&typeof s==
"object"&&!Array.isArray(s)){let v;if(s.tool===void 0&&(v="tool")){const S={};e===null?e=[S]:e.push(S),r++}else if(s.tool!==
void 0){let S=s.tool;if(!(S==="native"||S==="terratest"||S==="junit"||S==="terraform-compliance"||S==="command")){const te={};
e===null?e=[te]:e.push(te),r++}}}else{const v={};e===null?e=[v]:e.push(v),r++}var Je=q===r;if(!Je)break}}else{const m={};
e===null?e=[m]:e.push(m),r++}var L=A===r}else var L=!0;if(L){if(a.matrix!==void 0){let f=a.matrix;const A=r;if(r===A)if(f&&
typeof f=="object"&&!Array.isArray(f)){for(const l in f){const s=r;if(typeof l=="string"&&!ur.test(l)){const q={};e===null?
e=[q]:e.push(q),r++}var Ve=s===r;if(!Ve){const q={};e===null?e=[q]:e.push(q),r++;break}}if(Ve)for(const l in f){let s=f[l];
const q=r;if(r===q)if(Array.isArray(s))if(s.length<1){const y={};e===null?e=[y]:e.push(y),r++}else{var We=!0;const y=s.length;
for(let k=0;k<y;k++){let d=s[k];const _=r;if(typeof d!="string"&&!(typeof d=="number"&&isFinite(d))&&typeof d!="boolean"){
const v={};e===null?e=[v]:e.push(v),r++}var We=_===r;if(!We)break}}else{const y={};e===null?e=[y]:e.push(y),r++}var nr=q===
r;if(!nr)break}}else{const l={};e===null?e=[l]:e.push(l),r++}var L=A===r}else var L=!0;if(L){if(a.require!==void 0){const f=r;
if(typeof a.require!="boolean"){const m={};e===null?e=[m]:e.push(m),r++}var L=f===r}else var L=!0;if(L){if(a.real_resources!==
void 0){const f=r;if(typeof a.real_resources!="boolean"){const m={};e===null?e=[m]:e.push(m),r++}var L=f===r}else var L=!0;
if(L){if(a.timeout!==void 0){let f=a.timeout;const A=r;if(!(typeof f=="number"&&isFinite(f))&&typeof f!="string"){const l={};
e===null?e=[l]:e.push(l),r++}if(r===A){if(typeof f=="number"&&isFinite(f)&&(f<0||isNaN(f))){const l={};e===null?e=[l]:e.
push(l),r++}if(r===A&&typeof f=="string"&&!de.test(f)){const l={};e===null?e=[l]:e.push(l),r++}}var L=A===r}else var L=!0;
if(L)if(a.pass_env!==void 0){let f=a.pass_env;const A=r;if(r===A)if(Array.isArray(f)){var Xe=!0;const l=f.length;for(let s=0;s<
l;s++){let q=f[s];const y=r;if(typeof q!="string"&&!(typeof q=="number"&&isFinite(q))){const d={};e===null?e=[d]:e.push(
d),r++}if(r===y&&typeof q=="string"&&!P.test(q)){const d={};e===null?e=[d]:e.push(d),r++}var Xe=y===r;if(!Xe)break}}else{
const l={};e===null?e=[l]:e.push(l),r++}var L=A===r}else var L=!0}}}}}}else{const o={};e===null?e=[o]:e.push(o),r++}var lr=g===
r;if(!lr)break}else{const u={};e===null?e=[u]:e.push(u),r++}var O=n===r}else var O=!0}}}}}}}else{const c={};e===null?e=[
c]:e.push(c),r++}var b=h===r}else var b=!0}}}}}}}}}}}}}}else{const ce={};e===null?e=[ce]:e.push(ce),r++}var fr=$e===r;if(fr){
const ce={};e===null?e=[ce]:e.push(ce),r++}else r=qe,e!==null&&(qe?e.length=qe:e=null);var or=sr===r;return or?(je.errors=
[{instancePath:tr,schemaPath:"#/not",keyword:"not",params:{}}],!1):(r=Fe,e!==null&&(Fe?e.length=Fe:e=null),je.errors=e,r===
0)}export{vr as default,yr as validate};
