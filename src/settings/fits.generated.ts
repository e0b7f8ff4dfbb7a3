// Generated from schemas/settings.schema.json by scripts/generate-validators.js.
// @ts-nocheck
const dr=je;var yr=je;const Ye={not:{not:{$schema:"http://json-schema.org/draft-07/schema#",title:"nullstone-gitops sett\
ings",type:"object",additionalProperties:!1,properties:{org:{type:["string","number"],pattern:"\\S"},plan_with:{enum:["n\
ullstone","runner"]},targets:{type:"array",items:{type:"object",required:["branch","stack","env"],additionalProperties:!1,
properties:{branch:{type:["string","number"],pattern:"\\S"},stack:{type:["string","number"],pattern:"\\S"},env:{type:["s\
tring","number"],pattern:"\\S"},on_merge:{enum:["publish","plan","apply"]},plan_pull_requests:{type:"boolean"},plan_with:{
enum:["nullstone","runner"]},policy:{type:"object",additionalProperties:!1,properties:{protect:{type:"array",items:{type:[
"string","number"],pattern:"\\S"}},max_destroy:{type:"integer",minimum:0}}},require:{type:"object",additionalProperties:!1,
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
ber"],pattern:"\\S"}}}}},redact:{type:"array",items:{type:["string","number"],pattern:"\\S"}},drift:{type:"object",additionalProperties:!1,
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
"string","number"],pattern:"\\S"}}}}}}}}}}},er=Object.prototype.hasOwnProperty,P=new RegExp("\\S","u"),de=new RegExp("^(\
\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$","u"),ar=new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$","u");function je(N,{instancePath:rr="",
parentData:ur,parentDataProperty:pr,rootData:cr=N}={}){let e=null,r=0;const Fe=r,tr=r,qe=r,$e=r;if(r===$e)if(N&&typeof N==
"object"&&!Array.isArray(N)){const ce=r;for(const i in N)if(!er.call(Ye.not.not.properties,i)){const b={};e===null?e=[b]:
e.push(b),r++;break}if(ce===r){if(N.org!==void 0){let i=N.org;const b=r;if(typeof i!="string"&&!(typeof i=="number"&&isFinite(
i))){const ye={};e===null?e=[ye]:e.push(ye),r++}if(r===b&&typeof i=="string"&&!P.test(i)){const ye={};e===null?e=[ye]:e.
push(ye),r++}var k=b===r}else var k=!0;if(k){if(N.plan_with!==void 0){let i=N.plan_with;const b=r;if(!(i==="nullstone"||
i==="runner")){const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k){if(N.targets!==void 0){let i=N.targets;
const b=r;if(r===b)if(Array.isArray(i)){var ze=!0;const d=i.length;for(let t=0;t<d;t++){let n=i[t];const p=r;if(r===p)if(n&&
typeof n=="object"&&!Array.isArray(n)){let a;if(n.branch===void 0&&(a="branch")||n.stack===void 0&&(a="stack")||n.env===
void 0&&(a="env")){const g={};e===null?e=[g]:e.push(g),r++}else{const g=r;for(const f in n)if(!er.call(Ye.not.not.properties.
targets.items.properties,f)){const o={};e===null?e=[o]:e.push(o),r++;break}if(g===r){if(n.branch!==void 0){let f=n.branch;
const o=r;if(typeof f!="string"&&!(typeof f=="number"&&isFinite(f))){const A={};e===null?e=[A]:e.push(A),r++}if(r===o&&typeof f==
"string"&&!P.test(f)){const A={};e===null?e=[A]:e.push(A),r++}var $=o===r}else var $=!0;if($){if(n.stack!==void 0){let f=n.
stack;const o=r;if(typeof f!="string"&&!(typeof f=="number"&&isFinite(f))){const h={};e===null?e=[h]:e.push(h),r++}if(r===
o&&typeof f=="string"&&!P.test(f)){const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0;if($){if(n.env!==void 0){
let f=n.env;const o=r;if(typeof f!="string"&&!(typeof f=="number"&&isFinite(f))){const h={};e===null?e=[h]:e.push(h),r++}
if(r===o&&typeof f=="string"&&!P.test(f)){const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0;if($){if(n.on_merge!==
void 0){let f=n.on_merge;const o=r;if(!(f==="publish"||f==="plan"||f==="apply")){const h={};e===null?e=[h]:e.push(h),r++}
var $=o===r}else var $=!0;if($){if(n.plan_pull_requests!==void 0){const f=r;if(typeof n.plan_pull_requests!="boolean"){const A={};
e===null?e=[A]:e.push(A),r++}var $=f===r}else var $=!0;if($){if(n.plan_with!==void 0){let f=n.plan_with;const o=r;if(!(f===
"nullstone"||f==="runner")){const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0;if($){if(n.policy!==void 0){
let f=n.policy;const o=r;if(r===o)if(f&&typeof f=="object"&&!Array.isArray(f)){const h=r;for(const l in f)if(!(l==="prot\
ect"||l==="max_destroy")){const s={};e===null?e=[s]:e.push(s),r++;break}if(h===r){if(f.protect!==void 0){let l=f.protect;
const s=r;if(r===s)if(Array.isArray(l)){var Ee=!0;const F=l.length;for(let y=0;y<F;y++){let _=l[y];const c=r;if(typeof _!=
"string"&&!(typeof _=="number"&&isFinite(_))){const S={};e===null?e=[S]:e.push(S),r++}if(r===c&&typeof _=="string"&&!P.test(
_)){const S={};e===null?e=[S]:e.push(S),r++}var Ee=c===r;if(!Ee)break}}else{const F={};e===null?e=[F]:e.push(F),r++}var ve=s===
r}else var ve=!0;if(ve)if(f.max_destroy!==void 0){let l=f.max_destroy;const s=r;if(!(typeof l=="number"&&!(l%1)&&!isNaN(
l)&&isFinite(l))){const y={};e===null?e=[y]:e.push(y),r++}if(r===s&&typeof l=="number"&&isFinite(l)&&(l<0||isNaN(l))){const y={};
e===null?e=[y]:e.push(y),r++}var ve=s===r}else var ve=!0}}else{const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0;
if($){if(n.require!==void 0){let f=n.require;const o=r;if(r===o)if(f&&typeof f=="object"&&!Array.isArray(f)){const h=r;for(const l in f)
if(!(l==="appliers"||l==="approvals"||l==="approvers"||l==="checks"||l==="after"||l==="reviewed_plan")){const s={};e===null?
e=[s]:e.push(s),r++;break}if(h===r){if(f.appliers!==void 0){let l=f.appliers;const s=r;if(r===s)if(Array.isArray(l)){var Ze=!0;
const F=l.length;for(let y=0;y<F;y++){let _=l[y];const c=r;if(typeof _!="string"&&!(typeof _=="number"&&isFinite(_))){const S={};
e===null?e=[S]:e.push(S),r++}if(r===c&&typeof _=="string"&&!P.test(_)){const S={};e===null?e=[S]:e.push(S),r++}var Ze=c===
r;if(!Ze)break}}else{const F={};e===null?e=[F]:e.push(F),r++}var J=s===r}else var J=!0;if(J){if(f.approvals!==void 0){let l=f.
approvals;const s=r;if(!(typeof l=="number"&&!(l%1)&&!isNaN(l)&&isFinite(l))){const y={};e===null?e=[y]:e.push(y),r++}if(r===
s&&typeof l=="number"&&isFinite(l)&&(l<0||isNaN(l))){const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;if(J){
if(f.approvers!==void 0){let l=f.approvers;const s=r;if(r===s)if(Array.isArray(l)){var De=!0;const y=l.length;for(let _=0;_<
y;_++){let c=l[_];const m=r;if(typeof c!="string"&&!(typeof c=="number"&&isFinite(c))){const v={};e===null?e=[v]:e.push(
v),r++}if(r===m&&typeof c=="string"&&!P.test(c)){const v={};e===null?e=[v]:e.push(v),r++}var De=m===r;if(!De)break}}else{
const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;if(J){if(f.checks!==void 0){let l=f.checks;const s=r;if(r===
s)if(Array.isArray(l)){var Ie=!0;const y=l.length;for(let _=0;_<y;_++){let c=l[_];const m=r;if(typeof c!="string"&&!(typeof c==
"number"&&isFinite(c))){const v={};e===null?e=[v]:e.push(v),r++}if(r===m&&typeof c=="string"&&!P.test(c)){const v={};e===
null?e=[v]:e.push(v),r++}var Ie=m===r;if(!Ie)break}}else{const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;
if(J){if(f.after!==void 0){let l=f.after;const s=r;if(r===s)if(l&&typeof l=="object"&&!Array.isArray(l)){let y;if(l.env===
void 0&&(y="env")){const _={};e===null?e=[_]:e.push(_),r++}else{const _=r;for(const c in l)if(!(c==="env"||c==="soak")){
const m={};e===null?e=[m]:e.push(m),r++;break}if(_===r){if(l.env!==void 0){let c=l.env;const m=r;if(typeof c!="string"&&
!(typeof c=="number"&&isFinite(c))){const S={};e===null?e=[S]:e.push(S),r++}if(r===m&&typeof c=="string"&&!P.test(c)){const S={};
e===null?e=[S]:e.push(S),r++}var he=m===r}else var he=!0;if(he)if(l.soak!==void 0){let c=l.soak;const m=r;if(!(typeof c==
"number"&&isFinite(c))&&typeof c!="string"){const v={};e===null?e=[v]:e.push(v),r++}if(r===m){if(typeof c=="number"&&isFinite(
c)&&(c<0||isNaN(c))){const v={};e===null?e=[v]:e.push(v),r++}if(r===m&&typeof c=="string"&&!de.test(c)){const v={};e===null?
e=[v]:e.push(v),r++}}var he=m===r}else var he=!0}}}else{const y={};e===null?e=[y]:e.push(y),r++}var J=s===r}else var J=!0;
if(J)if(f.reviewed_plan!==void 0){let l=f.reviewed_plan;const s=r;if(!(l==="destroys"||l==="all")){const y={};e===null?e=
[y]:e.push(y),r++}var J=s===r}else var J=!0}}}}}}else{const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0;
if($)if(n.freeze!==void 0){let f=n.freeze;const o=r;if(r===o)if(Array.isArray(f)){var Oe=!0;const h=f.length;for(let l=0;l<
h;l++){let s=f[l];const F=r;if(r===F)if(s&&typeof s=="object"&&!Array.isArray(s)){let _;if(s.from===void 0&&(_="from")||
s.to===void 0&&(_="to")){const c={};e===null?e=[c]:e.push(c),r++}else{const c=r;for(const m in s)if(!(m==="from"||m==="t\
o"||m==="zone")){const S={};e===null?e=[S]:e.push(S),r++;break}if(c===r){if(s.from!==void 0){let m=s.from;const S=r;if(typeof m!=
"string"&&!(typeof m=="number"&&isFinite(m))){const v={};e===null?e=[v]:e.push(v),r++}if(r===S&&typeof m=="string"&&!P.test(
m)){const v={};e===null?e=[v]:e.push(v),r++}var fe=S===r}else var fe=!0;if(fe){if(s.to!==void 0){let m=s.to;const S=r;if(typeof m!=
"string"&&!(typeof m=="number"&&isFinite(m))){const q={};e===null?e=[q]:e.push(q),r++}if(r===S&&typeof m=="string"&&!P.test(
m)){const q={};e===null?e=[q]:e.push(q),r++}var fe=S===r}else var fe=!0;if(fe)if(s.zone!==void 0){let m=s.zone;const S=r;
if(typeof m!="string"&&!(typeof m=="number"&&isFinite(m))){const q={};e===null?e=[q]:e.push(q),r++}if(r===S&&typeof m=="\
string"&&!P.test(m)){const q={};e===null?e=[q]:e.push(q),r++}var fe=S===r}else var fe=!0}}}}else{const _={};e===null?e=[
_]:e.push(_),r++}var Oe=F===r;if(!Oe)break}}else{const h={};e===null?e=[h]:e.push(h),r++}var $=o===r}else var $=!0}}}}}}}}}}else{
const a={};e===null?e=[a]:e.push(a),r++}var ze=p===r;if(!ze)break}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===
r}else var k=!0;if(k){if(N.handled_by!==void 0){let i=N.handled_by;const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.isArray(
i)){const d=r;for(const t in i)if(!(t==="pull_requests"||t==="merges")){const n={};e===null?e=[n]:e.push(n),r++;break}if(d===
r){if(i.pull_requests!==void 0){let t=i.pull_requests;const n=r;if(!(t==="action"||t==="service")){const p={};e===null?e=
[p]:e.push(p),r++}var me=n===r}else var me=!0;if(me)if(i.merges!==void 0){let t=i.merges;const n=r;if(!(t==="action"||t===
"service")){const u={};e===null?e=[u]:e.push(u),r++}var me=n===r}else var me=!0}}else{const d={};e===null?e=[d]:e.push(d),
r++}var k=b===r}else var k=!0;if(k){if(N.lint!==void 0){let i=N.lint;const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.
isArray(i)){const d=r;for(const t in i)if(t!=="rules"){const n={};e===null?e=[n]:e.push(n),r++;break}if(d===r&&i.rules!==
void 0){let t=i.rules;if(r===r)if(t&&typeof t=="object"&&!Array.isArray(t))for(const p in t){let u=t[p];const a=r;if(!(u===
"error"||u==="warning"||u==="off")){const g={};e===null?e=[g]:e.push(g),r++}var sr=a===r;if(!sr)break}else{const p={};e===
null?e=[p]:e.push(p),r++}}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k){if(N.format!==void 0){
let i=N.format;const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.isArray(i)){const d=r;for(const t in i)if(!(t==="sect\
ion_order"||t==="field_order"||t==="capability_maps"||t==="short_connections"||t==="minimal_overrides"||t==="drop_latest")){
const n={};e===null?e=[n]:e.push(n),r++;break}if(d===r){if(i.section_order!==void 0){const t=r;if(typeof i.section_order!=
"boolean"){const n={};e===null?e=[n]:e.push(n),r++}var K=t===r}else var K=!0;if(K){if(i.field_order!==void 0){const t=r;
if(typeof i.field_order!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;if(K){if(i.capability_maps!==
void 0){const t=r;if(typeof i.capability_maps!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;
if(K){if(i.short_connections!==void 0){const t=r;if(typeof i.short_connections!="boolean"){const p={};e===null?e=[p]:e.push(
p),r++}var K=t===r}else var K=!0;if(K){if(i.minimal_overrides!==void 0){const t=r;if(typeof i.minimal_overrides!="boolea\
n"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0;if(K)if(i.drop_latest!==void 0){const t=r;if(typeof i.
drop_latest!="boolean"){const p={};e===null?e=[p]:e.push(p),r++}var K=t===r}else var K=!0}}}}}}else{const d={};e===null?
e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k){if(N.policy!==void 0){let i=N.policy;const b=r;if(r===b)if(i&&typeof i==
"object"&&!Array.isArray(i)){const d=r;for(const t in i)if(!(t==="protect"||t==="max_destroy")){const n={};e===null?e=[n]:
e.push(n),r++;break}if(d===r){if(i.protect!==void 0){let t=i.protect;const n=r;if(r===n)if(Array.isArray(t)){var Re=!0;const p=t.
length;for(let u=0;u<p;u++){let a=t[u];const g=r;if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const o={};e===
null?e=[o]:e.push(o),r++}if(r===g&&typeof a=="string"&&!P.test(a)){const o={};e===null?e=[o]:e.push(o),r++}var Re=g===r;
if(!Re)break}}else{const p={};e===null?e=[p]:e.push(p),r++}var _e=n===r}else var _e=!0;if(_e)if(i.max_destroy!==void 0){
let t=i.max_destroy;const n=r;if(!(typeof t=="number"&&!(t%1)&&!isNaN(t)&&isFinite(t))){const u={};e===null?e=[u]:e.push(
u),r++}if(r===n&&typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}var _e=n===r}else
var _e=!0}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k){if(N.comment!==void 0){let i=N.comment;
const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.isArray(i)){const d=r;for(const t in i)if(!(t==="plan"||t==="labels")){
const n={};e===null?e=[n]:e.push(n),r++;break}if(d===r){if(i.plan!==void 0){let t=i.plan;const n=r;if(!(t==="full"||t===
"summary")){const p={};e===null?e=[p]:e.push(p),r++}var be=n===r}else var be=!0;if(be)if(i.labels!==void 0){let t=i.labels;
const n=r;if(typeof t!="boolean"&&!(t&&typeof t=="object"&&!Array.isArray(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===
n&&t&&typeof t=="object"&&!Array.isArray(t)){const u=r;for(const a in t)if(!(a==="destroy"||a==="changes"||a==="no_chang\
es")){const g={};e===null?e=[g]:e.push(g),r++;break}if(u===r){if(t.destroy!==void 0){let a=t.destroy;const g=r;if(typeof a!=
"string"&&!(typeof a=="number"&&isFinite(a))){const f={};e===null?e=[f]:e.push(f),r++}if(r===g&&typeof a=="string"&&!P.test(
a)){const f={};e===null?e=[f]:e.push(f),r++}var ae=g===r}else var ae=!0;if(ae){if(t.changes!==void 0){let a=t.changes;const g=r;
if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const o={};e===null?e=[o]:e.push(o),r++}if(r===g&&typeof a=="\
string"&&!P.test(a)){const o={};e===null?e=[o]:e.push(o),r++}var ae=g===r}else var ae=!0;if(ae)if(t.no_changes!==void 0){
let a=t.no_changes;const g=r;if(typeof a!="string"&&!(typeof a=="number"&&isFinite(a))){const o={};e===null?e=[o]:e.push(
o),r++}if(r===g&&typeof a=="string"&&!P.test(a)){const o={};e===null?e=[o]:e.push(o),r++}var ae=g===r}else var ae=!0}}}var be=n===
r}else var be=!0}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k){if(N.redact!==void 0){let i=N.
redact;const b=r;if(r===b)if(Array.isArray(i)){var Be=!0;const d=i.length;for(let t=0;t<d;t++){let n=i[t];const p=r;if(typeof n!=
"string"&&!(typeof n=="number"&&isFinite(n))){const a={};e===null?e=[a]:e.push(a),r++}if(r===p&&typeof n=="string"&&!P.test(
n)){const a={};e===null?e=[a]:e.push(a),r++}var Be=p===r;if(!Be)break}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===
r}else var k=!0;if(k){if(N.drift!==void 0){let i=N.drift;const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.isArray(i)){
const d=r;for(const t in i)if(t!=="every"){const n={};e===null?e=[n]:e.push(n),r++;break}if(d===r&&i.every!==void 0){let t=i.
every;const n=r;if(!(typeof t=="number"&&isFinite(t))&&typeof t!="string"){const p={};e===null?e=[p]:e.push(p),r++}if(r===
n){if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const p={};e===null?e=[p]:e.push(p),r++}if(r===n&&typeof t=="str\
ing"&&!de.test(t)){const p={};e===null?e=[p]:e.push(p),r++}}}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else
var k=!0;if(k){if(N.timeouts!==void 0){let i=N.timeouts;const b=r;if(r===b)if(i&&typeof i=="object"&&!Array.isArray(i)){
const d=r;for(const t in i)if(!(t==="workspace"||t==="run")){const n={};e===null?e=[n]:e.push(n),r++;break}if(d===r){if(i.
workspace!==void 0){let t=i.workspace;const n=r;if(!(typeof t=="number"&&isFinite(t))&&typeof t!="string"){const p={};e===
null?e=[p]:e.push(p),r++}if(r===n){if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const p={};e===null?e=[p]:e.push(
p),r++}if(r===n&&typeof t=="string"&&!de.test(t)){const p={};e===null?e=[p]:e.push(p),r++}}var ge=n===r}else var ge=!0;if(ge)
if(i.run!==void 0){let t=i.run;const n=r;if(!(typeof t=="number"&&isFinite(t))&&typeof t!="string"){const u={};e===null?
e=[u]:e.push(u),r++}if(r===n){if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}
if(r===n&&typeof t=="string"&&!de.test(t)){const u={};e===null?e=[u]:e.push(u),r++}}var ge=n===r}else var ge=!0}}else{const d={};
e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0;if(k)if(N.tests!==void 0){let i=N.tests;const b=r;if(r===b)if(i&&
typeof i=="object"&&!Array.isArray(i)){const d=r;for(const t in i)if(!(t==="require"||t==="real_resources"||t==="timeout"||
t==="concurrency"||t==="pass_env"||t==="required_checks"||t==="modules")){const n={};e===null?e=[n]:e.push(n),r++;break}
if(d===r){if(i.require!==void 0){const t=r;if(typeof i.require!="boolean"){const n={};e===null?e=[n]:e.push(n),r++}var O=t===
r}else var O=!0;if(O){if(i.real_resources!==void 0){const t=r;if(typeof i.real_resources!="boolean"){const p={};e===null?
e=[p]:e.push(p),r++}var O=t===r}else var O=!0;if(O){if(i.timeout!==void 0){let t=i.timeout;const n=r;if(!(typeof t=="num\
ber"&&isFinite(t))&&typeof t!="string"){const u={};e===null?e=[u]:e.push(u),r++}if(r===n){if(typeof t=="number"&&isFinite(
t)&&(t<0||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===n&&typeof t=="string"&&!de.test(t)){const u={};e===null?
e=[u]:e.push(u),r++}}var O=n===r}else var O=!0;if(O){if(i.concurrency!==void 0){let t=i.concurrency;const n=r;if(!(typeof t==
"number"&&!(t%1)&&!isNaN(t)&&isFinite(t))){const u={};e===null?e=[u]:e.push(u),r++}if(r===n&&typeof t=="number"&&isFinite(
t)&&(t<1||isNaN(t))){const u={};e===null?e=[u]:e.push(u),r++}var O=n===r}else var O=!0;if(O){if(i.pass_env!==void 0){let t=i.
pass_env;const n=r;if(r===n)if(Array.isArray(t)){var Ce=!0;const u=t.length;for(let a=0;a<u;a++){let g=t[a];const f=r;if(typeof g!=
"string"&&!(typeof g=="number"&&isFinite(g))){const A={};e===null?e=[A]:e.push(A),r++}if(r===f&&typeof g=="string"&&!P.test(
g)){const A={};e===null?e=[A]:e.push(A),r++}var Ce=f===r;if(!Ce)break}}else{const u={};e===null?e=[u]:e.push(u),r++}var O=n===
r}else var O=!0;if(O){if(i.required_checks!==void 0){let t=i.required_checks;const n=r;if(r===n)if(Array.isArray(t)){var Ge=!0;
const u=t.length;for(let a=0;a<u;a++){let g=t[a];const f=r;if(typeof g!="string"&&!(typeof g=="number"&&isFinite(g))){const A={};
e===null?e=[A]:e.push(A),r++}if(r===f&&typeof g=="string"&&!P.test(g)){const A={};e===null?e=[A]:e.push(A),r++}var Ge=f===
r;if(!Ge)break}}else{const u={};e===null?e=[u]:e.push(u),r++}var O=n===r}else var O=!0;if(O)if(i.modules!==void 0){let t=i.
modules;const n=r;if(r===n)if(t&&typeof t=="object"&&!Array.isArray(t))for(const u in t){let a=t[u];const g=r;if(r===g)if(a&&
typeof a=="object"&&!Array.isArray(a)){const f=r;for(const o in a)if(!(o==="tools"||o==="matrix"||o==="require"||o==="re\
al_resources"||o==="timeout"||o==="pass_env")){const A={};e===null?e=[A]:e.push(A),r++;break}if(f===r){if(a.tools!==void 0){
let o=a.tools;const A=r;if(r===A)if(Array.isArray(o)){var He=!0;const h=o.length;for(let l=0;l<h;l++){let s=o[l];const F=r,
y=r,_=r;let c=!0;const m=r;if(r===m)if(s&&typeof s=="object"&&!Array.isArray(s)){let v;if(s.tool===void 0&&(v="tool")){const q={};
e===null?e=[q]:e.push(q),r++}else if(s.tool!==void 0&&s.tool!=="native"){const q={};e===null?e=[q]:e.push(q),r++}}else{const v={};
e===null?e=[v]:e.push(v),r++}var we=m===r;if(r=_,e!==null&&(_?e.length=_:e=null),we){const v=r;if(r===v)if(s&&typeof s==
"object"&&!Array.isArray(s)){const te=r;for(const Z in s)if(!(Z==="tool"||Z==="filter"||Z==="test_directory"||Z==="var_f\
iles")){const W={};e===null?e=[W]:e.push(W),r++;break}if(te===r){if(s.filter!==void 0){let Z=s.filter;const W=r;if(r===W)
if(Array.isArray(Z)){var Je=!0;const C=Z.length;for(let z=0;z<C;z++){let G=Z[z];const j=r;if(typeof G!="string"&&!(typeof G==
"number"&&isFinite(G))){const w={};e===null?e=[w]:e.push(w),r++}if(r===j&&typeof G=="string"&&!P.test(G)){const w={};e===
null?e=[w]:e.push(w),r++}var Je=j===r;if(!Je)break}}else{const C={};e===null?e=[C]:e.push(C),r++}var ue=W===r}else var ue=!0;
if(ue){if(s.test_directory!==void 0){let Z=s.test_directory;const W=r;if(typeof Z!="string"&&!(typeof Z=="number"&&isFinite(
Z))){const z={};e===null?e=[z]:e.push(z),r++}if(r===W&&typeof Z=="string"&&!P.test(Z)){const z={};e===null?e=[z]:e.push(
z),r++}var ue=W===r}else var ue=!0;if(ue)if(s.var_files!==void 0){let Z=s.var_files;const W=r;if(r===W)if(Array.isArray(
Z)){var Ke=!0;const z=Z.length;for(let G=0;G<z;G++){let j=Z[G];const X=r;if(typeof j!="string"&&!(typeof j=="number"&&isFinite(
j))){const I={};e===null?e=[I]:e.push(I),r++}if(r===X&&typeof j=="string"&&!P.test(j)){const I={};e===null?e=[I]:e.push(
I),r++}var Ke=X===r;if(!Ke)break}}else{const z={};e===null?e=[z]:e.push(z),r++}var ue=W===r}else var ue=!0}}}else{const te={};
e===null?e=[te]:e.push(te),r++}var we=v===r;c=we}if(!c){const v={};e===null?e=[v]:e.push(v),r++}var ne=y===r;if(ne){const v=r,
q=r;let te=!0;const Z=r;if(r===Z)if(s&&typeof s=="object"&&!Array.isArray(s)){let C;if(s.tool===void 0&&(C="tool")){const z={};
e===null?e=[z]:e.push(z),r++}else if(s.tool!==void 0&&s.tool!=="terratest"){const z={};e===null?e=[z]:e.push(z),r++}}else{
const C={};e===null?e=[C]:e.push(C),r++}var Ne=Z===r;if(r=q,e!==null&&(q?e.length=q:e=null),Ne){const C=r;if(r===C)if(s&&
typeof s=="object"&&!Array.isArray(s)){const G=r;for(const j in s)if(!(j==="tool"||j==="dir"||j==="args"||j==="plan_only"||
j==="allow_skips")){const X={};e===null?e=[X]:e.push(X),r++;break}if(G===r){if(s.dir!==void 0){let j=s.dir;const X=r;if(typeof j!=
"string"&&!(typeof j=="number"&&isFinite(j))){const w={};e===null?e=[w]:e.push(w),r++}if(r===X&&typeof j=="string"&&!P.test(
j)){const w={};e===null?e=[w]:e.push(w),r++}var ee=X===r}else var ee=!0;if(ee){if(s.args!==void 0){let j=s.args;const X=r;
if(r===X)if(Array.isArray(j)){var Le=!0;const I=j.length;for(let Y=0;Y<I;Y++){let U=j[Y];const E=r;if(typeof U!="string"&&
!(typeof U=="number"&&isFinite(U))&&typeof U!="boolean"){const x={};e===null?e=[x]:e.push(x),r++}var Le=E===r;if(!Le)break}}else{
const I={};e===null?e=[I]:e.push(I),r++}var ee=X===r}else var ee=!0;if(ee){if(s.plan_only!==void 0){const j=r;if(typeof s.
plan_only!="boolean"){const w={};e===null?e=[w]:e.push(w),r++}var ee=j===r}else var ee=!0;if(ee)if(s.allow_skips!==void 0){
const j=r;if(typeof s.allow_skips!="boolean"){const w={};e===null?e=[w]:e.push(w),r++}var ee=j===r}else var ee=!0}}}}else{
const G={};e===null?e=[G]:e.push(G),r++}var Ne=C===r;te=Ne}if(!te){const C={};e===null?e=[C]:e.push(C),r++}var ne=v===r;
if(ne){const C=r,z=r;let G=!0;const j=r;if(r===j)if(s&&typeof s=="object"&&!Array.isArray(s)){let w;if(s.tool===void 0&&
(w="tool")){const I={};e===null?e=[I]:e.push(I),r++}else if(s.tool!==void 0&&s.tool!=="junit"){const I={};e===null?e=[I]:
e.push(I),r++}}else{const w={};e===null?e=[w]:e.push(w),r++}var Se=j===r;if(r=z,e!==null&&(z?e.length=z:e=null),Se){const w=r;
if(r===w)if(s&&typeof s=="object"&&!Array.isArray(s)){let Y;if(s.command===void 0&&(Y="command")){const U={};e===null?e=
[U]:e.push(U),r++}else{const U=r;for(const E in s)if(!(E==="tool"||E==="command"||E==="report"||E==="plan_only"||E==="al\
low_skips")){const D={};e===null?e=[D]:e.push(D),r++;break}if(U===r){if(s.command!==void 0){let E=s.command;const D=r;if(r===
D)if(Array.isArray(E))if(E.length<1){const x={};e===null?e=[x]:e.push(x),r++}else{var Me=!0;const x=E.length;for(let H=0;H<
x;H++){let V=E[H];const M=r;if(typeof V!="string"&&!(typeof V=="number"&&isFinite(V))&&typeof V!="boolean"){const Q={};e===
null?e=[Q]:e.push(Q),r++}var Me=M===r;if(!Me)break}}else{const x={};e===null?e=[x]:e.push(x),r++}var re=D===r}else var re=!0;
if(re){if(s.report!==void 0){let E=s.report;const D=r;if(typeof E!="string"&&!(typeof E=="number"&&isFinite(E))){const H={};
e===null?e=[H]:e.push(H),r++}if(r===D&&typeof E=="string"&&!P.test(E)){const H={};e===null?e=[H]:e.push(H),r++}var re=D===
r}else var re=!0;if(re){if(s.plan_only!==void 0){const E=r;if(typeof s.plan_only!="boolean"){const x={};e===null?e=[x]:e.
push(x),r++}var re=E===r}else var re=!0;if(re)if(s.allow_skips!==void 0){const E=r;if(typeof s.allow_skips!="boolean"){const x={};
e===null?e=[x]:e.push(x),r++}var re=E===r}else var re=!0}}}}}else{const Y={};e===null?e=[Y]:e.push(Y),r++}var Se=w===r;G=
Se}if(!G){const w={};e===null?e=[w]:e.push(w),r++}var ne=C===r;if(ne){const w=r,I=r;let Y=!0;const U=r;if(r===U)if(s&&typeof s==
"object"&&!Array.isArray(s)){let D;if(s.tool===void 0&&(D="tool")){const x={};e===null?e=[x]:e.push(x),r++}else if(s.tool!==
void 0&&s.tool!=="terraform-compliance"){const x={};e===null?e=[x]:e.push(x),r++}}else{const D={};e===null?e=[D]:e.push(
D),r++}var Pe=U===r;if(r=I,e!==null&&(I?e.length=I:e=null),Pe){const D=r;if(r===D)if(s&&typeof s=="object"&&!Array.isArray(
s)){let H;if(s.features===void 0&&(H="features")){const V={};e===null?e=[V]:e.push(V),r++}else{const V=r;for(const M in s)
if(!(M==="tool"||M==="features"||M==="var_files")){const R={};e===null?e=[R]:e.push(R),r++;break}if(V===r){if(s.features!==
void 0){let M=s.features;const R=r;if(typeof M!="string"&&!(typeof M=="number"&&isFinite(M))){const Q={};e===null?e=[Q]:
e.push(Q),r++}if(r===R&&typeof M=="string"&&!P.test(M)){const Q={};e===null?e=[Q]:e.push(Q),r++}var Ae=R===r}else var Ae=!0;
if(Ae)if(s.var_files!==void 0){let M=s.var_files;const R=r;if(r===R)if(Array.isArray(M)){var Qe=!0;const se=M.length;for(let le=0;le<
se;le++){let B=M[le];const oe=r;if(typeof B!="string"&&!(typeof B=="number"&&isFinite(B))){const ie={};e===null?e=[ie]:e.
push(ie),r++}if(r===oe&&typeof B=="string"&&!P.test(B)){const ie={};e===null?e=[ie]:e.push(ie),r++}var Qe=oe===r;if(!Qe)
break}}else{const se={};e===null?e=[se]:e.push(se),r++}var Ae=R===r}else var Ae=!0}}}else{const H={};e===null?e=[H]:e.push(
H),r++}var Pe=D===r;Y=Pe}if(!Y){const D={};e===null?e=[D]:e.push(D),r++}var ne=w===r;if(ne){const D=r,x=r;let H=!0;const V=r;
if(r===V)if(s&&typeof s=="object"&&!Array.isArray(s)){let R;if(s.tool===void 0&&(R="tool")){const Q={};e===null?e=[Q]:e.
push(Q),r++}else if(s.tool!==void 0&&s.tool!=="command"){const Q={};e===null?e=[Q]:e.push(Q),r++}}else{const R={};e===null?
e=[R]:e.push(R),r++}var xe=V===r;if(r=x,e!==null&&(x?e.length=x:e=null),xe){const R=r;if(r===R)if(s&&typeof s=="object"&&
!Array.isArray(s)){let se;if(s.command===void 0&&(se="command")){const le={};e===null?e=[le]:e.push(le),r++}else{const le=r;
for(const B in s)if(!(B==="tool"||B==="command"||B==="init"||B==="plan_only")){const oe={};e===null?e=[oe]:e.push(oe),r++;
break}if(le===r){if(s.command!==void 0){let B=s.command;const oe=r;if(r===oe)if(Array.isArray(B))if(B.length<1){const T={};
e===null?e=[T]:e.push(T),r++}else{var Te=!0;const T=B.length;for(let ie=0;ie<T;ie++){let ke=B[ie];const fr=r;if(typeof ke!=
"string"&&!(typeof ke=="number"&&isFinite(ke))&&typeof ke!="boolean"){const Xe={};e===null?e=[Xe]:e.push(Xe),r++}var Te=fr===
r;if(!Te)break}}else{const T={};e===null?e=[T]:e.push(T),r++}var pe=oe===r}else var pe=!0;if(pe){if(s.init!==void 0){const B=r;
if(typeof s.init!="boolean"){const T={};e===null?e=[T]:e.push(T),r++}var pe=B===r}else var pe=!0;if(pe)if(s.plan_only!==
void 0){const B=r;if(typeof s.plan_only!="boolean"){const T={};e===null?e=[T]:e.push(T),r++}var pe=B===r}else var pe=!0}}}}else{
const se={};e===null?e=[se]:e.push(se),r++}var xe=R===r;H=xe}if(!H){const R={};e===null?e=[R]:e.push(R),r++}var ne=D===r}}}}
if(r===F)if(s&&typeof s=="object"&&!Array.isArray(s)){let v;if(s.tool===void 0&&(v="tool")){const q={};e===null?e=[q]:e.
push(q),r++}else if(s.tool!==void 0){let q=s.tool;if(!(q==="native"||q==="terratest"||q==="junit"||q==="terraform-compli\
ance"||q==="command")){const te={};e===null?e=[te]:e.push(te),r++}}}else{const v={};e===null?e=[v]:e.push(v),r++}var He=F===
r;if(!He)break}}else{const h={};e===null?e=[h]:e.push(h),r++}var L=A===r}else var L=!0;if(L){if(a.matrix!==void 0){let o=a.
matrix;const A=r;if(r===A)if(o&&typeof o=="object"&&!Array.isArray(o)){for(const l in o){const s=r;if(typeof l=="string"&&
!ar.test(l)){const F={};e===null?e=[F]:e.push(F),r++}var Ue=s===r;if(!Ue){const F={};e===null?e=[F]:e.push(F),r++;break}}
if(Ue)for(const l in o){let s=o[l];const F=r;if(r===F)if(Array.isArray(s))if(s.length<1){const y={};e===null?e=[y]:e.push(
y),r++}else{var Ve=!0;const y=s.length;for(let _=0;_<y;_++){let c=s[_];const m=r;if(typeof c!="string"&&!(typeof c=="num\
ber"&&isFinite(c))&&typeof c!="boolean"){const v={};e===null?e=[v]:e.push(v),r++}var Ve=m===r;if(!Ve)break}}else{const y={};
e===null?e=[y]:e.push(y),r++}var ir=F===r;if(!ir)break}}else{const l={};e===null?e=[l]:e.push(l),r++}var L=A===r}else var L=!0;
if(L){if(a.require!==void 0){const o=r;if(typeof a.require!="boolean"){const h={};e===null?e=[h]:e.push(h),r++}var L=o===
r}else var L=!0;if(L){if(a.real_resources!==void 0){const o=r;if(typeof a.real_resources!="boolean"){const h={};e===null?
e=[h]:e.push(h),r++}var L=o===r}else var L=!0;if(L){if(a.timeout!==void 0){let o=a.timeout;const A=r;if(!(typeof o=="num\
ber"&&isFinite(o))&&typeof o!="string"){const l={};e===null?e=[l]:e.push(l),r++}if(r===A){if(typeof o=="number"&&isFinite(
o)&&(o<0||isNaN(o))){const l={};e===null?e=[l]:e.push(l),r++}if(r===A&&typeof o=="string"&&!de.test(o)){const l={};e===null?
e=[l]:e.push(l),r++}}var L=A===r}else var L=!0;if(L)if(a.pass_env!==void 0){let o=a.pass_env;const A=r;if(r===A)if(Array.
isArray(o)){var We=!0;const l=o.length;for(let s=0;s<l;s++){let F=o[s];const y=r;if(typeof F!="string"&&!(typeof F=="num\
ber"&&isFinite(F))){const c={};e===null?e=[c]:e.push(c),r++}if(r===y&&typeof F=="string"&&!P.test(F)){const c={};e===null?
e=[c]:e.push(c),r++}var We=y===r;if(!We)break}}else{const l={};e===null?e=[l]:e.push(l),r++}var L=A===r}else var L=!0}}}}}}else{
const f={};e===null?e=[f]:e.push(f),r++}var nr=g===r;if(!nr)break}else{const u={};e===null?e=[u]:e.push(u),r++}var O=n===
r}else var O=!0}}}}}}}else{const d={};e===null?e=[d]:e.push(d),r++}var k=b===r}else var k=!0}}}}}}}}}}}}else{const ce={};
e===null?e=[ce]:e.push(ce),r++}var lr=$e===r;if(lr){const ce={};e===null?e=[ce]:e.push(ce),r++}else r=qe,e!==null&&(qe?e.
length=qe:e=null);var or=tr===r;return or?(je.errors=[{instancePath:rr,schemaPath:"#/not",keyword:"not",params:{}}],!1):
(r=Fe,e!==null&&(Fe?e.length=Fe:e=null),je.errors=e,r===0)}export{yr as default,dr as validate};
