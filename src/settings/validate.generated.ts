// Generated from schemas/settings.schema.json by scripts/generate-validators.js.
// @ts-nocheck
const X=I;var Y=I;const a={$schema:"http://json-schema.org/draft-07/schema#",title:"nullstone-gitops settings",type:"obj\
ect",additionalProperties:!1,properties:{org:{$ref:"#/definitions/name"},plan_with:{enum:["nullstone","runner"]},targets:{
type:"array",items:{type:"object",required:["branch","stack","env"],additionalProperties:!1,properties:{branch:{$ref:"#/\
definitions/name"},stack:{$ref:"#/definitions/name"},env:{$ref:"#/definitions/name"},on_merge:{enum:["publish","plan","a\
pply"]},plan_pull_requests:{type:"boolean"},plan_with:{enum:["nullstone","runner"]},policy:{$ref:"#/definitions/policy"}}}},
handled_by:{type:"object",additionalProperties:!1,properties:{pull_requests:{enum:["action","service"]},merges:{enum:["a\
ction","service"]}}},lint:{type:"object",additionalProperties:!1,properties:{rules:{type:"object",additionalProperties:{
enum:["error","warning","off"]}}}},format:{type:"object",additionalProperties:!1,properties:{section_order:{type:"boolea\
n"},field_order:{type:"boolean"},capability_maps:{type:"boolean"},short_connections:{type:"boolean"},minimal_overrides:{
type:"boolean"},drop_latest:{type:"boolean"}}},policy:{$ref:"#/definitions/policy"},comment:{type:"object",additionalProperties:!1,
properties:{plan:{enum:["full","summary"]},labels:{type:["boolean","object"],additionalProperties:!1,properties:{destroy:{
$ref:"#/definitions/name"},changes:{$ref:"#/definitions/name"},no_changes:{$ref:"#/definitions/name"}}}}},redact:{$ref:"\
#/definitions/names"},timeouts:{type:"object",additionalProperties:!1,properties:{workspace:{$ref:"#/definitions/duratio\
n"},run:{$ref:"#/definitions/duration"}}},tests:{type:"object",additionalProperties:!1,properties:{require:{type:"boolea\
n"},real_resources:{type:"boolean"},timeout:{$ref:"#/definitions/duration"},concurrency:{type:"integer",minimum:1},pass_env:{
$ref:"#/definitions/names"},required_checks:{$ref:"#/definitions/names"},modules:{type:"object",additionalProperties:{type:"\
object",additionalProperties:!1,properties:{tools:{type:"array",items:{$ref:"#/definitions/tool"}},matrix:{type:"object",
propertyNames:{pattern:"^[A-Za-z_][A-Za-z0-9_-]*$"},additionalProperties:{$ref:"#/definitions/values"}},require:{type:"b\
oolean"},real_resources:{type:"boolean"},timeout:{$ref:"#/definitions/duration"},pass_env:{$ref:"#/definitions/names"}}}}}}},
definitions:{name:{type:["string","number"],pattern:"\\S"},names:{type:"array",items:{$ref:"#/definitions/name"}},values:{
type:"array",minItems:1,items:{type:["string","number","boolean"]}},duration:{type:["number","string"],minimum:0,pattern:"\
^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},policy:{type:"object",additionalProperties:!1,properties:{protect:{$ref:"#/d\
efinitions/names"},max_destroy:{type:"integer",minimum:0}}},tool:{type:"object",required:["tool"],properties:{tool:{enum:[
"native","terratest","junit","terraform-compliance","command"]}},allOf:[{if:{type:"object",required:["tool"],properties:{
tool:{const:"native"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,filter:{$ref:"#/definitions/name\
s"},test_directory:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:["t\
ool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,dir:{$ref:"\
#/definitions/name"},args:{type:"array",items:{type:["string","number","boolean"]}},plan_only:{type:"boolean"},allow_skips:{
type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"junit"}}},then:{type:"object",required:[
"command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"#/definitions/values"},report:{$ref:"#/definitions\
/name"},plan_only:{type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{
const:"terraform-compliance"}}},then:{type:"object",required:["features"],additionalProperties:!1,properties:{tool:!0,features:{
$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:["tool"],properties:{tool:{
const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"#\
/definitions/values"},init:{type:"boolean"},plan_only:{type:"boolean"}}}}]}}},Q=Object.prototype.hasOwnProperty,x={type:[
"string","number"],pattern:"\\S"},T=new RegExp("\\S","u");function d(r,{instancePath:p="",parentData:j,parentDataProperty:q,
rootData:_=r}={}){let e=null,t=0;if(typeof r!="string"&&!(typeof r=="number"&&isFinite(r))){const u={instancePath:p,schemaPath:"\
#/type",keyword:"type",params:{type:x.type},schema:x.type,parentSchema:x,data:r};e===null?e=[u]:e.push(u),t++}if(typeof r==
"string"&&!T.test(r)){const u={instancePath:p,schemaPath:"#/pattern",keyword:"pattern",params:{pattern:"\\S"},schema:"\\S",
parentSchema:x,data:r};e===null?e=[u]:e.push(u),t++}return d.errors=e,t===0}const O={type:"object",additionalProperties:!1,
properties:{protect:{$ref:"#/definitions/names"},max_destroy:{type:"integer",minimum:0}}},M={type:"array",items:{$ref:"#\
/definitions/name"}};function P(r,{instancePath:p="",parentData:j,parentDataProperty:q,rootData:_=r}={}){let e=null,t=0;
if(Array.isArray(r)){const u=r.length;for(let o=0;o<u;o++)d(r[o],{instancePath:p+"/"+o,parentData:r,parentDataProperty:o,
rootData:_})||(e=e===null?d.errors:(d.errors.forEach(s=>e.push(s)),e),t=e.length)}else{const u={instancePath:p,schemaPath:"\
#/type",keyword:"type",params:{type:"array"},schema:M.type,parentSchema:M,data:r};e===null?e=[u]:e.push(u),t++}return P.
errors=e,t===0}function S(r,{instancePath:p="",parentData:j,parentDataProperty:q,rootData:_=r}={}){let e=null,t=0;if(r&&
typeof r=="object"&&!Array.isArray(r)){for(const u in r)if(!(u==="protect"||u==="max_destroy")){const o={instancePath:p,
schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:u},schema:!1,parentSchema:O,
data:r};e===null?e=[o]:e.push(o),t++}if(r.protect!==void 0&&(P(r.protect,{instancePath:p+"/protect",parentData:r,parentDataProperty:"\
protect",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(u=>e.push(u)),e),t=e.length)),r.max_destroy!==void 0){let u=r.
max_destroy;if(!(typeof u=="number"&&!(u%1)&&!isNaN(u)&&isFinite(u))){const o={instancePath:p+"/max_destroy",schemaPath:"\
#/properties/max_destroy/type",keyword:"type",params:{type:"integer"},schema:O.properties.max_destroy.type,parentSchema:O.
properties.max_destroy,data:u};e===null?e=[o]:e.push(o),t++}if(typeof u=="number"&&isFinite(u)&&(u<0||isNaN(u))){const o={
instancePath:p+"/max_destroy",schemaPath:"#/properties/max_destroy/minimum",keyword:"minimum",params:{comparison:">=",limit:0},
schema:0,parentSchema:O.properties.max_destroy,data:u};e===null?e=[o]:e.push(o),t++}}}else{const u={instancePath:p,schemaPath:"\
#/type",keyword:"type",params:{type:"object"},schema:O.type,parentSchema:O,data:r};e===null?e=[u]:e.push(u),t++}return S.
errors=e,t===0}const D={type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},U=new RegExp(
"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$","u");function w(r,{instancePath:p="",parentData:j,parentDataProperty:q,rootData:_=r}={}){
let e=null,t=0;if(!(typeof r=="number"&&isFinite(r))&&typeof r!="string"){const u={instancePath:p,schemaPath:"#/type",keyword:"\
type",params:{type:D.type},schema:D.type,parentSchema:D,data:r};e===null?e=[u]:e.push(u),t++}if(typeof r=="number"&&isFinite(
r)&&(r<0||isNaN(r))){const u={instancePath:p,schemaPath:"#/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,
parentSchema:D,data:r};e===null?e=[u]:e.push(u),t++}if(typeof r=="string"&&!U.test(r)){const u={instancePath:p,schemaPath:"\
#/pattern",keyword:"pattern",params:{pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},schema:"^(\\d+(\\.\\d+)?[hms])+$|\
^\\d+(\\.\\d+)?$",parentSchema:D,data:r};e===null?e=[u]:e.push(u),t++}return w.errors=e,t===0}const c={type:"object",required:[
"tool"],properties:{tool:{enum:["native","terratest","junit","terraform-compliance","command"]}},allOf:[{if:{type:"objec\
t",required:["tool"],properties:{tool:{const:"native"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,
filter:{$ref:"#/definitions/names"},test_directory:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},
{if:{type:"object",required:["tool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,
properties:{tool:!0,dir:{$ref:"#/definitions/name"},args:{type:"array",items:{type:["string","number","boolean"]}},plan_only:{
type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"junit"}}},
then:{type:"object",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"#/definitions/values"},
report:{$ref:"#/definitions/name"},plan_only:{type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"terraform-compliance"}}},then:{type:"object",required:["features"],additionalProperties:!1,
properties:{tool:!0,features:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{
tool:!0,command:{$ref:"#/definitions/values"},init:{type:"boolean"},plan_only:{type:"boolean"}}}}]},A={type:"array",minItems:1,
items:{type:["string","number","boolean"]}};function v(r,{instancePath:p="",parentData:j,parentDataProperty:q,rootData:_=r}={}){
let e=null,t=0;if(Array.isArray(r)){if(r.length<1){const o={instancePath:p,schemaPath:"#/minItems",keyword:"minItems",params:{
limit:1},schema:1,parentSchema:A,data:r};e===null?e=[o]:e.push(o),t++}const u=r.length;for(let o=0;o<u;o++){let s=r[o];if(typeof s!=
"string"&&!(typeof s=="number"&&isFinite(s))&&typeof s!="boolean"){const i={instancePath:p+"/"+o,schemaPath:"#/items/typ\
e",keyword:"type",params:{type:A.items.type},schema:A.items.type,parentSchema:A.items,data:s};e===null?e=[i]:e.push(i),t++}}}else{
const u={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:A.type,parentSchema:A,data:r};e===
null?e=[u]:e.push(u),t++}return v.errors=e,t===0}function N(r,{instancePath:p="",parentData:j,parentDataProperty:q,rootData:_=r}={}){
let e=null,t=0;const u=t;let o=!0;const s=t;if(t===s)if(r&&typeof r=="object"&&!Array.isArray(r)){let f;if(r.tool===void 0&&
(f="tool")){const b={};e===null?e=[b]:e.push(b),t++}else if(r.tool!==void 0&&r.tool!=="native"){const b={};e===null?e=[b]:
e.push(b),t++}}else{const f={};e===null?e=[f]:e.push(f),t++}var i=s===t;if(t=u,e!==null&&(u?e.length=u:e=null),i){const f=t;
if(r&&typeof r=="object"&&!Array.isArray(r)){for(const n in r)if(!(n==="tool"||n==="filter"||n==="test_directory"||n==="\
var_files")){const y={instancePath:p,schemaPath:"#/allOf/0/then/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:n},schema:!1,parentSchema:c.allOf[0].then,data:r};e===null?e=[y]:e.push(y),t++}r.filter!==void 0&&(P(
r.filter,{instancePath:p+"/filter",parentData:r,parentDataProperty:"filter",rootData:_})||(e=e===null?P.errors:(P.errors.
forEach(n=>e.push(n)),e),t=e.length)),r.test_directory!==void 0&&(d(r.test_directory,{instancePath:p+"/test_directory",parentData:r,
parentDataProperty:"test_directory",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),t=e.length)),r.
var_files!==void 0&&(P(r.var_files,{instancePath:p+"/var_files",parentData:r,parentDataProperty:"var_files",rootData:_})||
(e=e===null?P.errors:(P.errors.forEach(n=>e.push(n)),e),t=e.length))}else{const n={instancePath:p,schemaPath:"#/allOf/0/\
then/type",keyword:"type",params:{type:"object"},schema:c.allOf[0].then.type,parentSchema:c.allOf[0].then,data:r};e===null?
e=[n]:e.push(n),t++}var i=f===t;o=i}if(!o){const f={instancePath:p,schemaPath:"#/allOf/0/if",keyword:"if",params:{failingKeyword:"\
then"},schema:c.allOf[0].if,parentSchema:c.allOf[0],data:r};e===null?e=[f]:e.push(f),t++}const m=t;let l=!0;const h=t;if(t===
h)if(r&&typeof r=="object"&&!Array.isArray(r)){let f;if(r.tool===void 0&&(f="tool")){const b={};e===null?e=[b]:e.push(b),
t++}else if(r.tool!==void 0&&r.tool!=="terratest"){const b={};e===null?e=[b]:e.push(b),t++}}else{const f={};e===null?e=[
f]:e.push(f),t++}var g=h===t;if(t=m,e!==null&&(m?e.length=m:e=null),g){const f=t;if(r&&typeof r=="object"&&!Array.isArray(
r)){for(const n in r)if(!(n==="tool"||n==="dir"||n==="args"||n==="plan_only"||n==="allow_skips")){const y={instancePath:p,
schemaPath:"#/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,
parentSchema:c.allOf[1].then,data:r};e===null?e=[y]:e.push(y),t++}if(r.dir!==void 0&&(d(r.dir,{instancePath:p+"/dir",parentData:r,
parentDataProperty:"dir",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),t=e.length)),r.args!==void 0){
let n=r.args;if(Array.isArray(n)){const y=n.length;for(let E=0;E<y;E++){let $=n[E];if(typeof $!="string"&&!(typeof $=="n\
umber"&&isFinite($))&&typeof $!="boolean"){const L={instancePath:p+"/args/"+E,schemaPath:"#/allOf/1/then/properties/args\
/items/type",keyword:"type",params:{type:c.allOf[1].then.properties.args.items.type},schema:c.allOf[1].then.properties.args.
items.type,parentSchema:c.allOf[1].then.properties.args.items,data:$};e===null?e=[L]:e.push(L),t++}}}else{const y={instancePath:p+
"/args",schemaPath:"#/allOf/1/then/properties/args/type",keyword:"type",params:{type:"array"},schema:c.allOf[1].then.properties.
args.type,parentSchema:c.allOf[1].then.properties.args,data:n};e===null?e=[y]:e.push(y),t++}}if(r.plan_only!==void 0){let n=r.
plan_only;if(typeof n!="boolean"){const y={instancePath:p+"/plan_only",schemaPath:"#/allOf/1/then/properties/plan_only/t\
ype",keyword:"type",params:{type:"boolean"},schema:c.allOf[1].then.properties.plan_only.type,parentSchema:c.allOf[1].then.
properties.plan_only,data:n};e===null?e=[y]:e.push(y),t++}}if(r.allow_skips!==void 0){let n=r.allow_skips;if(typeof n!="\
boolean"){const y={instancePath:p+"/allow_skips",schemaPath:"#/allOf/1/then/properties/allow_skips/type",keyword:"type",
params:{type:"boolean"},schema:c.allOf[1].then.properties.allow_skips.type,parentSchema:c.allOf[1].then.properties.allow_skips,
data:n};e===null?e=[y]:e.push(y),t++}}}else{const n={instancePath:p,schemaPath:"#/allOf/1/then/type",keyword:"type",params:{
type:"object"},schema:c.allOf[1].then.type,parentSchema:c.allOf[1].then,data:r};e===null?e=[n]:e.push(n),t++}var g=f===t;
l=g}if(!l){const f={instancePath:p,schemaPath:"#/allOf/1/if",keyword:"if",params:{failingKeyword:"then"},schema:c.allOf[1].
if,parentSchema:c.allOf[1],data:r};e===null?e=[f]:e.push(f),t++}const k=t;let R=!0;const B=t;if(t===B)if(r&&typeof r=="o\
bject"&&!Array.isArray(r)){let f;if(r.tool===void 0&&(f="tool")){const b={};e===null?e=[b]:e.push(b),t++}else if(r.tool!==
void 0&&r.tool!=="junit"){const b={};e===null?e=[b]:e.push(b),t++}}else{const f={};e===null?e=[f]:e.push(f),t++}var F=B===
t;if(t=k,e!==null&&(k?e.length=k:e=null),F){const f=t;if(r&&typeof r=="object"&&!Array.isArray(r)){if(r.command===void 0){
const n={instancePath:p,schemaPath:"#/allOf/2/then/required",keyword:"required",params:{missingProperty:"command"},schema:c.
allOf[2].then.required,parentSchema:c.allOf[2].then,data:r};e===null?e=[n]:e.push(n),t++}for(const n in r)if(!(n==="tool"||
n==="command"||n==="report"||n==="plan_only"||n==="allow_skips")){const y={instancePath:p,schemaPath:"#/allOf/2/then/add\
itionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,parentSchema:c.allOf[2].then,data:r};
e===null?e=[y]:e.push(y),t++}if(r.command!==void 0&&(v(r.command,{instancePath:p+"/command",parentData:r,parentDataProperty:"\
command",rootData:_})||(e=e===null?v.errors:(v.errors.forEach(n=>e.push(n)),e),t=e.length)),r.report!==void 0&&(d(r.report,
{instancePath:p+"/report",parentData:r,parentDataProperty:"report",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(
n=>e.push(n)),e),t=e.length)),r.plan_only!==void 0){let n=r.plan_only;if(typeof n!="boolean"){const y={instancePath:p+"/\
plan_only",schemaPath:"#/allOf/2/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:c.allOf[2].
then.properties.plan_only.type,parentSchema:c.allOf[2].then.properties.plan_only,data:n};e===null?e=[y]:e.push(y),t++}}if(r.
allow_skips!==void 0){let n=r.allow_skips;if(typeof n!="boolean"){const y={instancePath:p+"/allow_skips",schemaPath:"#/a\
llOf/2/then/properties/allow_skips/type",keyword:"type",params:{type:"boolean"},schema:c.allOf[2].then.properties.allow_skips.
type,parentSchema:c.allOf[2].then.properties.allow_skips,data:n};e===null?e=[y]:e.push(y),t++}}}else{const n={instancePath:p,
schemaPath:"#/allOf/2/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[2].then.type,parentSchema:c.allOf[2].
then,data:r};e===null?e=[n]:e.push(n),t++}var F=f===t;R=F}if(!R){const f={instancePath:p,schemaPath:"#/allOf/2/if",keyword:"\
if",params:{failingKeyword:"then"},schema:c.allOf[2].if,parentSchema:c.allOf[2],data:r};e===null?e=[f]:e.push(f),t++}const z=t;
let C=!0;const G=t;if(t===G)if(r&&typeof r=="object"&&!Array.isArray(r)){let f;if(r.tool===void 0&&(f="tool")){const b={};
e===null?e=[b]:e.push(b),t++}else if(r.tool!==void 0&&r.tool!=="terraform-compliance"){const b={};e===null?e=[b]:e.push(
b),t++}}else{const f={};e===null?e=[f]:e.push(f),t++}var V=G===t;if(t=z,e!==null&&(z?e.length=z:e=null),V){const f=t;if(r&&
typeof r=="object"&&!Array.isArray(r)){if(r.features===void 0){const n={instancePath:p,schemaPath:"#/allOf/3/then/requir\
ed",keyword:"required",params:{missingProperty:"features"},schema:c.allOf[3].then.required,parentSchema:c.allOf[3].then,
data:r};e===null?e=[n]:e.push(n),t++}for(const n in r)if(!(n==="tool"||n==="features"||n==="var_files")){const y={instancePath:p,
schemaPath:"#/allOf/3/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,
parentSchema:c.allOf[3].then,data:r};e===null?e=[y]:e.push(y),t++}r.features!==void 0&&(d(r.features,{instancePath:p+"/f\
eatures",parentData:r,parentDataProperty:"features",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),
t=e.length)),r.var_files!==void 0&&(P(r.var_files,{instancePath:p+"/var_files",parentData:r,parentDataProperty:"var_file\
s",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(n=>e.push(n)),e),t=e.length))}else{const n={instancePath:p,schemaPath:"\
#/allOf/3/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[3].then.type,parentSchema:c.allOf[3].then,data:r};
e===null?e=[n]:e.push(n),t++}var V=f===t;C=V}if(!C){const f={instancePath:p,schemaPath:"#/allOf/3/if",keyword:"if",params:{
failingKeyword:"then"},schema:c.allOf[3].if,parentSchema:c.allOf[3],data:r};e===null?e=[f]:e.push(f),t++}const Z=t;let H=!0;
const J=t;if(t===J)if(r&&typeof r=="object"&&!Array.isArray(r)){let f;if(r.tool===void 0&&(f="tool")){const b={};e===null?
e=[b]:e.push(b),t++}else if(r.tool!==void 0&&r.tool!=="command"){const b={};e===null?e=[b]:e.push(b),t++}}else{const f={};
e===null?e=[f]:e.push(f),t++}var K=J===t;if(t=Z,e!==null&&(Z?e.length=Z:e=null),K){const f=t;if(r&&typeof r=="object"&&!Array.
isArray(r)){if(r.command===void 0){const n={instancePath:p,schemaPath:"#/allOf/4/then/required",keyword:"required",params:{
missingProperty:"command"},schema:c.allOf[4].then.required,parentSchema:c.allOf[4].then,data:r};e===null?e=[n]:e.push(n),
t++}for(const n in r)if(!(n==="tool"||n==="command"||n==="init"||n==="plan_only")){const y={instancePath:p,schemaPath:"#\
/allOf/4/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,parentSchema:c.
allOf[4].then,data:r};e===null?e=[y]:e.push(y),t++}if(r.command!==void 0&&(v(r.command,{instancePath:p+"/command",parentData:r,
parentDataProperty:"command",rootData:_})||(e=e===null?v.errors:(v.errors.forEach(n=>e.push(n)),e),t=e.length)),r.init!==
void 0){let n=r.init;if(typeof n!="boolean"){const y={instancePath:p+"/init",schemaPath:"#/allOf/4/then/properties/init/\
type",keyword:"type",params:{type:"boolean"},schema:c.allOf[4].then.properties.init.type,parentSchema:c.allOf[4].then.properties.
init,data:n};e===null?e=[y]:e.push(y),t++}}if(r.plan_only!==void 0){let n=r.plan_only;if(typeof n!="boolean"){const y={instancePath:p+
"/plan_only",schemaPath:"#/allOf/4/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:c.allOf[4].
then.properties.plan_only.type,parentSchema:c.allOf[4].then.properties.plan_only,data:n};e===null?e=[y]:e.push(y),t++}}}else{
const n={instancePath:p,schemaPath:"#/allOf/4/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[4].then.type,
parentSchema:c.allOf[4].then,data:r};e===null?e=[n]:e.push(n),t++}var K=f===t;H=K}if(!H){const f={instancePath:p,schemaPath:"\
#/allOf/4/if",keyword:"if",params:{failingKeyword:"then"},schema:c.allOf[4].if,parentSchema:c.allOf[4],data:r};e===null?
e=[f]:e.push(f),t++}if(r&&typeof r=="object"&&!Array.isArray(r)){if(r.tool===void 0){const f={instancePath:p,schemaPath:"\
#/required",keyword:"required",params:{missingProperty:"tool"},schema:c.required,parentSchema:c,data:r};e===null?e=[f]:e.
push(f),t++}if(r.tool!==void 0){let f=r.tool;if(!(f==="native"||f==="terratest"||f==="junit"||f==="terraform-compliance"||
f==="command")){const b={instancePath:p+"/tool",schemaPath:"#/properties/tool/enum",keyword:"enum",params:{allowedValues:c.
properties.tool.enum},schema:c.properties.tool.enum,parentSchema:c.properties.tool,data:f};e===null?e=[b]:e.push(b),t++}}}else{
const f={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"object"},schema:c.type,parentSchema:c,data:r};e===
null?e=[f]:e.push(f),t++}return N.errors=e,t===0}const W=new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$","u");function I(r,{instancePath:p="",
parentData:j,parentDataProperty:q,rootData:_=r}={}){let e=null,t=0;if(r&&typeof r=="object"&&!Array.isArray(r)){for(const o in r)
if(!Q.call(a.properties,o)){const s={instancePath:p,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:o},schema:!1,parentSchema:a,data:r};e===null?e=[s]:e.push(s),t++}if(r.org!==void 0&&(d(r.org,{instancePath:p+
"/org",parentData:r,parentDataProperty:"org",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(o=>e.push(o)),e),t=e.length)),
r.plan_with!==void 0){let o=r.plan_with;if(!(o==="nullstone"||o==="runner")){const s={instancePath:p+"/plan_with",schemaPath:"\
#/properties/plan_with/enum",keyword:"enum",params:{allowedValues:a.properties.plan_with.enum},schema:a.properties.plan_with.
enum,parentSchema:a.properties.plan_with,data:o};e===null?e=[s]:e.push(s),t++}}if(r.targets!==void 0){let o=r.targets;if(Array.
isArray(o)){const s=o.length;for(let i=0;i<s;i++){let m=o[i];if(m&&typeof m=="object"&&!Array.isArray(m)){if(m.branch===
void 0){const l={instancePath:p+"/targets/"+i,schemaPath:"#/properties/targets/items/required",keyword:"required",params:{
missingProperty:"branch"},schema:a.properties.targets.items.required,parentSchema:a.properties.targets.items,data:m};e===
null?e=[l]:e.push(l),t++}if(m.stack===void 0){const l={instancePath:p+"/targets/"+i,schemaPath:"#/properties/targets/ite\
ms/required",keyword:"required",params:{missingProperty:"stack"},schema:a.properties.targets.items.required,parentSchema:a.
properties.targets.items,data:m};e===null?e=[l]:e.push(l),t++}if(m.env===void 0){const l={instancePath:p+"/targets/"+i,schemaPath:"\
#/properties/targets/items/required",keyword:"required",params:{missingProperty:"env"},schema:a.properties.targets.items.
required,parentSchema:a.properties.targets.items,data:m};e===null?e=[l]:e.push(l),t++}for(const l in m)if(!(l==="branch"||
l==="stack"||l==="env"||l==="on_merge"||l==="plan_pull_requests"||l==="plan_with"||l==="policy")){const h={instancePath:p+
"/targets/"+i,schemaPath:"#/properties/targets/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:l},
schema:!1,parentSchema:a.properties.targets.items,data:m};e===null?e=[h]:e.push(h),t++}if(m.branch!==void 0&&(d(m.branch,
{instancePath:p+"/targets/"+i+"/branch",parentData:m,parentDataProperty:"branch",rootData:_})||(e=e===null?d.errors:(d.errors.
forEach(l=>e.push(l)),e),t=e.length)),m.stack!==void 0&&(d(m.stack,{instancePath:p+"/targets/"+i+"/stack",parentData:m,parentDataProperty:"\
stack",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(l=>e.push(l)),e),t=e.length)),m.env!==void 0&&(d(m.env,{instancePath:p+
"/targets/"+i+"/env",parentData:m,parentDataProperty:"env",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(l=>e.push(
l)),e),t=e.length)),m.on_merge!==void 0){let l=m.on_merge;if(!(l==="publish"||l==="plan"||l==="apply")){const h={instancePath:p+
"/targets/"+i+"/on_merge",schemaPath:"#/properties/targets/items/properties/on_merge/enum",keyword:"enum",params:{allowedValues:a.
properties.targets.items.properties.on_merge.enum},schema:a.properties.targets.items.properties.on_merge.enum,parentSchema:a.
properties.targets.items.properties.on_merge,data:l};e===null?e=[h]:e.push(h),t++}}if(m.plan_pull_requests!==void 0){let l=m.
plan_pull_requests;if(typeof l!="boolean"){const h={instancePath:p+"/targets/"+i+"/plan_pull_requests",schemaPath:"#/pro\
perties/targets/items/properties/plan_pull_requests/type",keyword:"type",params:{type:"boolean"},schema:a.properties.targets.
items.properties.plan_pull_requests.type,parentSchema:a.properties.targets.items.properties.plan_pull_requests,data:l};e===
null?e=[h]:e.push(h),t++}}if(m.plan_with!==void 0){let l=m.plan_with;if(!(l==="nullstone"||l==="runner")){const h={instancePath:p+
"/targets/"+i+"/plan_with",schemaPath:"#/properties/targets/items/properties/plan_with/enum",keyword:"enum",params:{allowedValues:a.
properties.targets.items.properties.plan_with.enum},schema:a.properties.targets.items.properties.plan_with.enum,parentSchema:a.
properties.targets.items.properties.plan_with,data:l};e===null?e=[h]:e.push(h),t++}}m.policy!==void 0&&(S(m.policy,{instancePath:p+
"/targets/"+i+"/policy",parentData:m,parentDataProperty:"policy",rootData:_})||(e=e===null?S.errors:(S.errors.forEach(l=>e.
push(l)),e),t=e.length))}else{const l={instancePath:p+"/targets/"+i,schemaPath:"#/properties/targets/items/type",keyword:"\
type",params:{type:"object"},schema:a.properties.targets.items.type,parentSchema:a.properties.targets.items,data:m};e===
null?e=[l]:e.push(l),t++}}}else{const s={instancePath:p+"/targets",schemaPath:"#/properties/targets/type",keyword:"type",
params:{type:"array"},schema:a.properties.targets.type,parentSchema:a.properties.targets,data:o};e===null?e=[s]:e.push(s),
t++}}if(r.handled_by!==void 0){let o=r.handled_by;if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)if(!(s===
"pull_requests"||s==="merges")){const i={instancePath:p+"/handled_by",schemaPath:"#/properties/handled_by/additionalProp\
erties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.handled_by,data:o};
e===null?e=[i]:e.push(i),t++}if(o.pull_requests!==void 0){let s=o.pull_requests;if(!(s==="action"||s==="service")){const i={
instancePath:p+"/handled_by/pull_requests",schemaPath:"#/properties/handled_by/properties/pull_requests/enum",keyword:"e\
num",params:{allowedValues:a.properties.handled_by.properties.pull_requests.enum},schema:a.properties.handled_by.properties.
pull_requests.enum,parentSchema:a.properties.handled_by.properties.pull_requests,data:s};e===null?e=[i]:e.push(i),t++}}if(o.
merges!==void 0){let s=o.merges;if(!(s==="action"||s==="service")){const i={instancePath:p+"/handled_by/merges",schemaPath:"\
#/properties/handled_by/properties/merges/enum",keyword:"enum",params:{allowedValues:a.properties.handled_by.properties.
merges.enum},schema:a.properties.handled_by.properties.merges.enum,parentSchema:a.properties.handled_by.properties.merges,
data:s};e===null?e=[i]:e.push(i),t++}}}else{const s={instancePath:p+"/handled_by",schemaPath:"#/properties/handled_by/ty\
pe",keyword:"type",params:{type:"object"},schema:a.properties.handled_by.type,parentSchema:a.properties.handled_by,data:o};
e===null?e=[s]:e.push(s),t++}}if(r.lint!==void 0){let o=r.lint;if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)
if(s!=="rules"){const i={instancePath:p+"/lint",schemaPath:"#/properties/lint/additionalProperties",keyword:"additionalP\
roperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.lint,data:o};e===null?e=[i]:e.push(i),t++}if(o.
rules!==void 0){let s=o.rules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const i in s){let m=s[i];if(!(m==="error"||
m==="warning"||m==="off")){const l={instancePath:p+"/lint/rules/"+i.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#\
/properties/lint/properties/rules/additionalProperties/enum",keyword:"enum",params:{allowedValues:a.properties.lint.properties.
rules.additionalProperties.enum},schema:a.properties.lint.properties.rules.additionalProperties.enum,parentSchema:a.properties.
lint.properties.rules.additionalProperties,data:m};e===null?e=[l]:e.push(l),t++}}else{const i={instancePath:p+"/lint/rul\
es",schemaPath:"#/properties/lint/properties/rules/type",keyword:"type",params:{type:"object"},schema:a.properties.lint.
properties.rules.type,parentSchema:a.properties.lint.properties.rules,data:s};e===null?e=[i]:e.push(i),t++}}}else{const s={
instancePath:p+"/lint",schemaPath:"#/properties/lint/type",keyword:"type",params:{type:"object"},schema:a.properties.lint.
type,parentSchema:a.properties.lint,data:o};e===null?e=[s]:e.push(s),t++}}if(r.format!==void 0){let o=r.format;if(o&&typeof o==
"object"&&!Array.isArray(o)){for(const s in o)if(!(s==="section_order"||s==="field_order"||s==="capability_maps"||s==="s\
hort_connections"||s==="minimal_overrides"||s==="drop_latest")){const i={instancePath:p+"/format",schemaPath:"#/properti\
es/format/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.
format,data:o};e===null?e=[i]:e.push(i),t++}if(o.section_order!==void 0){let s=o.section_order;if(typeof s!="boolean"){const i={
instancePath:p+"/format/section_order",schemaPath:"#/properties/format/properties/section_order/type",keyword:"type",params:{
type:"boolean"},schema:a.properties.format.properties.section_order.type,parentSchema:a.properties.format.properties.section_order,
data:s};e===null?e=[i]:e.push(i),t++}}if(o.field_order!==void 0){let s=o.field_order;if(typeof s!="boolean"){const i={instancePath:p+
"/format/field_order",schemaPath:"#/properties/format/properties/field_order/type",keyword:"type",params:{type:"boolean"},
schema:a.properties.format.properties.field_order.type,parentSchema:a.properties.format.properties.field_order,data:s};e===
null?e=[i]:e.push(i),t++}}if(o.capability_maps!==void 0){let s=o.capability_maps;if(typeof s!="boolean"){const i={instancePath:p+
"/format/capability_maps",schemaPath:"#/properties/format/properties/capability_maps/type",keyword:"type",params:{type:"\
boolean"},schema:a.properties.format.properties.capability_maps.type,parentSchema:a.properties.format.properties.capability_maps,
data:s};e===null?e=[i]:e.push(i),t++}}if(o.short_connections!==void 0){let s=o.short_connections;if(typeof s!="boolean"){
const i={instancePath:p+"/format/short_connections",schemaPath:"#/properties/format/properties/short_connections/type",keyword:"\
type",params:{type:"boolean"},schema:a.properties.format.properties.short_connections.type,parentSchema:a.properties.format.
properties.short_connections,data:s};e===null?e=[i]:e.push(i),t++}}if(o.minimal_overrides!==void 0){let s=o.minimal_overrides;
if(typeof s!="boolean"){const i={instancePath:p+"/format/minimal_overrides",schemaPath:"#/properties/format/properties/m\
inimal_overrides/type",keyword:"type",params:{type:"boolean"},schema:a.properties.format.properties.minimal_overrides.type,
parentSchema:a.properties.format.properties.minimal_overrides,data:s};e===null?e=[i]:e.push(i),t++}}if(o.drop_latest!==void 0){
let s=o.drop_latest;if(typeof s!="boolean"){const i={instancePath:p+"/format/drop_latest",schemaPath:"#/properties/forma\
t/properties/drop_latest/type",keyword:"type",params:{type:"boolean"},schema:a.properties.format.properties.drop_latest.
type,parentSchema:a.properties.format.properties.drop_latest,data:s};e===null?e=[i]:e.push(i),t++}}}else{const s={instancePath:p+
"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type:"object"},schema:a.properties.format.type,parentSchema:a.
properties.format,data:o};e===null?e=[s]:e.push(s),t++}}if(r.policy!==void 0&&(S(r.policy,{instancePath:p+"/policy",parentData:r,
parentDataProperty:"policy",rootData:_})||(e=e===null?S.errors:(S.errors.forEach(o=>e.push(o)),e),t=e.length)),r.comment!==
void 0){let o=r.comment;if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)if(!(s==="plan"||s==="labels")){const i={
instancePath:p+"/comment",schemaPath:"#/properties/comment/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:s},schema:!1,parentSchema:a.properties.comment,data:o};e===null?e=[i]:e.push(i),t++}if(o.plan!==void 0){
let s=o.plan;if(!(s==="full"||s==="summary")){const i={instancePath:p+"/comment/plan",schemaPath:"#/properties/comment/p\
roperties/plan/enum",keyword:"enum",params:{allowedValues:a.properties.comment.properties.plan.enum},schema:a.properties.
comment.properties.plan.enum,parentSchema:a.properties.comment.properties.plan,data:s};e===null?e=[i]:e.push(i),t++}}if(o.
labels!==void 0){let s=o.labels;if(typeof s!="boolean"&&!(s&&typeof s=="object"&&!Array.isArray(s))){const i={instancePath:p+
"/comment/labels",schemaPath:"#/properties/comment/properties/labels/type",keyword:"type",params:{type:a.properties.comment.
properties.labels.type},schema:a.properties.comment.properties.labels.type,parentSchema:a.properties.comment.properties.
labels,data:s};e===null?e=[i]:e.push(i),t++}if(s&&typeof s=="object"&&!Array.isArray(s)){for(const i in s)if(!(i==="dest\
roy"||i==="changes"||i==="no_changes")){const m={instancePath:p+"/comment/labels",schemaPath:"#/properties/comment/prope\
rties/labels/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:i},schema:!1,parentSchema:a.
properties.comment.properties.labels,data:s};e===null?e=[m]:e.push(m),t++}s.destroy!==void 0&&(d(s.destroy,{instancePath:p+
"/comment/labels/destroy",parentData:s,parentDataProperty:"destroy",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(
i=>e.push(i)),e),t=e.length)),s.changes!==void 0&&(d(s.changes,{instancePath:p+"/comment/labels/changes",parentData:s,parentDataProperty:"\
changes",rootData:_})||(e=e===null?d.errors:(d.errors.forEach(i=>e.push(i)),e),t=e.length)),s.no_changes!==void 0&&(d(s.
no_changes,{instancePath:p+"/comment/labels/no_changes",parentData:s,parentDataProperty:"no_changes",rootData:_})||(e=e===
null?d.errors:(d.errors.forEach(i=>e.push(i)),e),t=e.length))}}}else{const s={instancePath:p+"/comment",schemaPath:"#/pr\
operties/comment/type",keyword:"type",params:{type:"object"},schema:a.properties.comment.type,parentSchema:a.properties.
comment,data:o};e===null?e=[s]:e.push(s),t++}}if(r.redact!==void 0&&(P(r.redact,{instancePath:p+"/redact",parentData:r,parentDataProperty:"\
redact",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(o=>e.push(o)),e),t=e.length)),r.timeouts!==void 0){let o=r.
timeouts;if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)if(!(s==="workspace"||s==="run")){const i={instancePath:p+
"/timeouts",schemaPath:"#/properties/timeouts/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:a.properties.timeouts,data:o};e===null?e=[i]:e.push(i),t++}o.workspace!==void 0&&(w(o.workspace,{
instancePath:p+"/timeouts/workspace",parentData:o,parentDataProperty:"workspace",rootData:_})||(e=e===null?w.errors:(w.errors.
forEach(s=>e.push(s)),e),t=e.length)),o.run!==void 0&&(w(o.run,{instancePath:p+"/timeouts/run",parentData:o,parentDataProperty:"\
run",rootData:_})||(e=e===null?w.errors:(w.errors.forEach(s=>e.push(s)),e),t=e.length))}else{const s={instancePath:p+"/t\
imeouts",schemaPath:"#/properties/timeouts/type",keyword:"type",params:{type:"object"},schema:a.properties.timeouts.type,
parentSchema:a.properties.timeouts,data:o};e===null?e=[s]:e.push(s),t++}}if(r.tests!==void 0){let o=r.tests;if(o&&typeof o==
"object"&&!Array.isArray(o)){for(const s in o)if(!(s==="require"||s==="real_resources"||s==="timeout"||s==="concurrency"||
s==="pass_env"||s==="required_checks"||s==="modules")){const i={instancePath:p+"/tests",schemaPath:"#/properties/tests/a\
dditionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.tests,
data:o};e===null?e=[i]:e.push(i),t++}if(o.require!==void 0){let s=o.require;if(typeof s!="boolean"){const i={instancePath:p+
"/tests/require",schemaPath:"#/properties/tests/properties/require/type",keyword:"type",params:{type:"boolean"},schema:a.
properties.tests.properties.require.type,parentSchema:a.properties.tests.properties.require,data:s};e===null?e=[i]:e.push(
i),t++}}if(o.real_resources!==void 0){let s=o.real_resources;if(typeof s!="boolean"){const i={instancePath:p+"/tests/rea\
l_resources",schemaPath:"#/properties/tests/properties/real_resources/type",keyword:"type",params:{type:"boolean"},schema:a.
properties.tests.properties.real_resources.type,parentSchema:a.properties.tests.properties.real_resources,data:s};e===null?
e=[i]:e.push(i),t++}}if(o.timeout!==void 0&&(w(o.timeout,{instancePath:p+"/tests/timeout",parentData:o,parentDataProperty:"\
timeout",rootData:_})||(e=e===null?w.errors:(w.errors.forEach(s=>e.push(s)),e),t=e.length)),o.concurrency!==void 0){let s=o.
concurrency;if(!(typeof s=="number"&&!(s%1)&&!isNaN(s)&&isFinite(s))){const i={instancePath:p+"/tests/concurrency",schemaPath:"\
#/properties/tests/properties/concurrency/type",keyword:"type",params:{type:"integer"},schema:a.properties.tests.properties.
concurrency.type,parentSchema:a.properties.tests.properties.concurrency,data:s};e===null?e=[i]:e.push(i),t++}if(typeof s==
"number"&&isFinite(s)&&(s<1||isNaN(s))){const i={instancePath:p+"/tests/concurrency",schemaPath:"#/properties/tests/prop\
erties/concurrency/minimum",keyword:"minimum",params:{comparison:">=",limit:1},schema:1,parentSchema:a.properties.tests.
properties.concurrency,data:s};e===null?e=[i]:e.push(i),t++}}if(o.pass_env!==void 0&&(P(o.pass_env,{instancePath:p+"/tes\
ts/pass_env",parentData:o,parentDataProperty:"pass_env",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),
e),t=e.length)),o.required_checks!==void 0&&(P(o.required_checks,{instancePath:p+"/tests/required_checks",parentData:o,parentDataProperty:"\
required_checks",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),t=e.length)),o.modules!==void 0){
let s=o.modules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const i in s){let m=s[i];if(m&&typeof m=="object"&&!Array.
isArray(m)){for(const l in m)if(!(l==="tools"||l==="matrix"||l==="require"||l==="real_resources"||l==="timeout"||l==="pa\
ss_env")){const h={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/te\
sts/properties/modules/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:l},
schema:!1,parentSchema:a.properties.tests.properties.modules.additionalProperties,data:m};e===null?e=[h]:e.push(h),t++}if(m.
tools!==void 0){let l=m.tools;if(Array.isArray(l)){const h=l.length;for(let g=0;g<h;g++)N(l[g],{instancePath:p+"/tests/m\
odules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/tools/"+g,parentData:l,parentDataProperty:g,rootData:_})||(e=e===null?
N.errors:(N.errors.forEach(k=>e.push(k)),e),t=e.length)}else{const h={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~\
0").replace(/\//g,"~1")+"/tools",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/tools\
/type",keyword:"type",params:{type:"array"},schema:a.properties.tests.properties.modules.additionalProperties.properties.
tools.type,parentSchema:a.properties.tests.properties.modules.additionalProperties.properties.tools,data:l};e===null?e=[
h]:e.push(h),t++}}if(m.matrix!==void 0){let l=m.matrix;if(l&&typeof l=="object"&&!Array.isArray(l)){for(const h in l){const g=t;
if(typeof h=="string"&&!W.test(h)){const k={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/\
matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames/pattern",
keyword:"pattern",params:{pattern:"^[A-Za-z_][A-Za-z0-9_-]*$"},schema:"^[A-Za-z_][A-Za-z0-9_-]*$",parentSchema:a.properties.
tests.properties.modules.additionalProperties.properties.matrix.propertyNames,data:h,propertyName:h};e===null?e=[k]:e.push(
k),t++}var u=g===t;if(!u){const k={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix",schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames",keyword:"propertyNames",params:{
propertyName:h},schema:a.properties.tests.properties.modules.additionalProperties.properties.matrix.propertyNames,parentSchema:a.
properties.tests.properties.modules.additionalProperties.properties.matrix,data:l};e===null?e=[k]:e.push(k),t++}}for(const h in l)
v(l[h],{instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix/"+h.replace(/~/g,"~0").replace(
/\//g,"~1"),parentData:l,parentDataProperty:h,rootData:_})||(e=e===null?v.errors:(v.errors.forEach(g=>e.push(g)),e),t=e.
length)}else{const h={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix",schemaPath:"#/\
properties/tests/properties/modules/additionalProperties/properties/matrix/type",keyword:"type",params:{type:"object"},schema:a.
properties.tests.properties.modules.additionalProperties.properties.matrix.type,parentSchema:a.properties.tests.properties.
modules.additionalProperties.properties.matrix,data:l};e===null?e=[h]:e.push(h),t++}}if(m.require!==void 0){let l=m.require;
if(typeof l!="boolean"){const h={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/require",schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/properties/require/type",keyword:"type",params:{type:"boolean"},
schema:a.properties.tests.properties.modules.additionalProperties.properties.require.type,parentSchema:a.properties.tests.
properties.modules.additionalProperties.properties.require,data:l};e===null?e=[h]:e.push(h),t++}}if(m.real_resources!==void 0){
let l=m.real_resources;if(typeof l!="boolean"){const h={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,
"~1")+"/real_resources",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/real_resources\
/type",keyword:"type",params:{type:"boolean"},schema:a.properties.tests.properties.modules.additionalProperties.properties.
real_resources.type,parentSchema:a.properties.tests.properties.modules.additionalProperties.properties.real_resources,data:l};
e===null?e=[h]:e.push(h),t++}}m.timeout!==void 0&&(w(m.timeout,{instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(
/\//g,"~1")+"/timeout",parentData:m,parentDataProperty:"timeout",rootData:_})||(e=e===null?w.errors:(w.errors.forEach(l=>e.
push(l)),e),t=e.length)),m.pass_env!==void 0&&(P(m.pass_env,{instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(
/\//g,"~1")+"/pass_env",parentData:m,parentDataProperty:"pass_env",rootData:_})||(e=e===null?P.errors:(P.errors.forEach(
l=>e.push(l)),e),t=e.length))}else{const l={instancePath:p+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/type",keyword:"type",params:{type:"object"},schema:a.properties.
tests.properties.modules.additionalProperties.type,parentSchema:a.properties.tests.properties.modules.additionalProperties,
data:m};e===null?e=[l]:e.push(l),t++}}else{const i={instancePath:p+"/tests/modules",schemaPath:"#/properties/tests/prope\
rties/modules/type",keyword:"type",params:{type:"object"},schema:a.properties.tests.properties.modules.type,parentSchema:a.
properties.tests.properties.modules,data:s};e===null?e=[i]:e.push(i),t++}}}else{const s={instancePath:p+"/tests",schemaPath:"\
#/properties/tests/type",keyword:"type",params:{type:"object"},schema:a.properties.tests.type,parentSchema:a.properties.
tests,data:o};e===null?e=[s]:e.push(s),t++}}}else{const o={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"\
object"},schema:a.type,parentSchema:a,data:r};e===null?e=[o]:e.push(o),t++}return I.errors=e,t===0}export{Y as default,X as validate};
