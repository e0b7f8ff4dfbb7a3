// Generated from schemas/settings.schema.json by scripts/generate-validators.js.
// @ts-nocheck
const X=B;var Y=B;const o={$schema:"http://json-schema.org/draft-07/schema#",title:"nullstone-gitops settings",type:"obj\
ect",additionalProperties:!1,properties:{org:{$ref:"#/definitions/name"},plan_with:{enum:["nullstone","runner"]},runner:{
type:"object",additionalProperties:!1,properties:{pass_env:{$ref:"#/definitions/names"}}},targets:{type:"array",items:{type:"\
object",required:["branch","stack","env"],additionalProperties:!1,properties:{branch:{$ref:"#/definitions/name"},stack:{
$ref:"#/definitions/name"},env:{$ref:"#/definitions/name"},on_merge:{enum:["publish","plan","apply"]},launch:{type:"bool\
ean"},plan_pull_requests:{type:"boolean"},plan_with:{enum:["nullstone","runner"]},policy:{$ref:"#/definitions/policy"},require:{
type:"object",additionalProperties:!1,properties:{appliers:{$ref:"#/definitions/names"},approvals:{type:"integer",minimum:0},
approvers:{$ref:"#/definitions/names"},checks:{$ref:"#/definitions/names"},after:{type:"object",required:["env"],additionalProperties:!1,
properties:{env:{$ref:"#/definitions/name"},soak:{$ref:"#/definitions/duration"}}},reviewed_plan:{enum:["destroys","all"]}}},
freeze:{type:"array",items:{type:"object",required:["from","to"],additionalProperties:!1,properties:{from:{$ref:"#/defin\
itions/name"},to:{$ref:"#/definitions/name"},zone:{$ref:"#/definitions/name"}}}}}}},handled_by:{type:"object",additionalProperties:!1,
properties:{pull_requests:{enum:["action","service"]},merges:{enum:["action","service"]}}},lint:{type:"object",additionalProperties:!1,
properties:{rules:{type:"object",additionalProperties:{enum:["error","warning","off"]}}}},format:{type:"object",additionalProperties:!1,
properties:{section_order:{type:"boolean"},field_order:{type:"boolean"},capability_maps:{type:"boolean"},short_connections:{
type:"boolean"},minimal_overrides:{type:"boolean"},drop_latest:{type:"boolean"}}},policy:{$ref:"#/definitions/policy"},comment:{
type:"object",additionalProperties:!1,properties:{plan:{enum:["full","summary"]},labels:{type:["boolean","object"],additionalProperties:!1,
properties:{destroy:{$ref:"#/definitions/name"},changes:{$ref:"#/definitions/name"},no_changes:{$ref:"#/definitions/name"}}}}},
redact:{$ref:"#/definitions/names"},drift:{type:"object",additionalProperties:!1,properties:{every:{$ref:"#/definitions/\
duration"}}},timeouts:{type:"object",additionalProperties:!1,properties:{workspace:{$ref:"#/definitions/duration"},run:{
$ref:"#/definitions/duration"}}},tests:{type:"object",additionalProperties:!1,properties:{require:{type:"boolean"},real_resources:{
type:"boolean"},timeout:{$ref:"#/definitions/duration"},concurrency:{type:"integer",minimum:1},pass_env:{$ref:"#/definit\
ions/names"},required_checks:{$ref:"#/definitions/names"},modules:{type:"object",additionalProperties:{type:"object",additionalProperties:!1,
properties:{tools:{type:"array",items:{$ref:"#/definitions/tool"}},matrix:{type:"object",propertyNames:{pattern:"^[A-Za-\
z_][A-Za-z0-9_-]*$"},additionalProperties:{$ref:"#/definitions/values"}},require:{type:"boolean"},real_resources:{type:"\
boolean"},timeout:{$ref:"#/definitions/duration"},pass_env:{$ref:"#/definitions/names"}}}}}}},definitions:{name:{type:["\
string","number"],pattern:"\\S"},names:{type:"array",items:{$ref:"#/definitions/name"}},values:{type:"array",minItems:1,
items:{type:["string","number","boolean"]}},duration:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|\
^\\d+(\\.\\d+)?$"},policy:{type:"object",additionalProperties:!1,properties:{protect:{$ref:"#/definitions/names"},max_destroy:{
type:"integer",minimum:0}}},tool:{type:"object",required:["tool"],properties:{tool:{enum:["native","terratest","junit","\
terraform-compliance","command"]}},allOf:[{if:{type:"object",required:["tool"],properties:{tool:{const:"native"}}},then:{
type:"object",additionalProperties:!1,properties:{tool:!0,filter:{$ref:"#/definitions/names"},test_directory:{$ref:"#/de\
finitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"\
terratest"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,dir:{$ref:"#/definitions/name"},args:{type:"\
array",items:{type:["string","number","boolean"]}},plan_only:{type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"\
object",required:["tool"],properties:{tool:{const:"junit"}}},then:{type:"object",required:["command"],additionalProperties:!1,
properties:{tool:!0,command:{$ref:"#/definitions/values"},report:{$ref:"#/definitions/name"},plan_only:{type:"boolean"},
allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"terraform-compliance"}}},then:{
type:"object",required:["features"],additionalProperties:!1,properties:{tool:!0,features:{$ref:"#/definitions/name"},var_files:{
$ref:"#/definitions/names"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"command"}}},then:{type:"obj\
ect",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"#/definitions/values"},init:{type:"\
boolean"},plan_only:{type:"boolean"}}}}]}}},M=Object.prototype.hasOwnProperty,N={type:["string","number"],pattern:"\\S"},
T=new RegExp("\\S","u");function y(t,{instancePath:p="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;
if(typeof t!="string"&&!(typeof t=="number"&&isFinite(t))){const d={instancePath:p,schemaPath:"#/type",keyword:"type",params:{
type:N.type},schema:N.type,parentSchema:N,data:t};e===null?e=[d]:e.push(d),r++}if(typeof t=="string"&&!T.test(t)){const d={
instancePath:p,schemaPath:"#/pattern",keyword:"pattern",params:{pattern:"\\S"},schema:"\\S",parentSchema:N,data:t};e===null?
e=[d]:e.push(d),r++}return y.errors=e,r===0}const Q={type:"array",items:{$ref:"#/definitions/name"}};function P(t,{instancePath:p="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(Array.isArray(t)){const d=t.length;for(let i=0;i<d;i++)
y(t[i],{instancePath:p+"/"+i,parentData:t,parentDataProperty:i,rootData:g})||(e=e===null?y.errors:(y.errors.forEach(s=>e.
push(s)),e),r=e.length)}else{const d={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:Q.type,
parentSchema:Q,data:t};e===null?e=[d]:e.push(d),r++}return P.errors=e,r===0}const O={type:"object",additionalProperties:!1,
properties:{protect:{$ref:"#/definitions/names"},max_destroy:{type:"integer",minimum:0}}};function S(t,{instancePath:p="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(t&&typeof t=="object"&&!Array.isArray(t)){for(const d in t)
if(!(d==="protect"||d==="max_destroy")){const i={instancePath:p,schemaPath:"#/additionalProperties",keyword:"additionalP\
roperties",params:{additionalProperty:d},schema:!1,parentSchema:O,data:t};e===null?e=[i]:e.push(i),r++}if(t.protect!==void 0&&
(P(t.protect,{instancePath:p+"/protect",parentData:t,parentDataProperty:"protect",rootData:g})||(e=e===null?P.errors:(P.
errors.forEach(d=>e.push(d)),e),r=e.length)),t.max_destroy!==void 0){let d=t.max_destroy;if(!(typeof d=="number"&&!(d%1)&&
!isNaN(d)&&isFinite(d))){const i={instancePath:p+"/max_destroy",schemaPath:"#/properties/max_destroy/type",keyword:"type",
params:{type:"integer"},schema:O.properties.max_destroy.type,parentSchema:O.properties.max_destroy,data:d};e===null?e=[i]:
e.push(i),r++}if(typeof d=="number"&&isFinite(d)&&(d<0||isNaN(d))){const i={instancePath:p+"/max_destroy",schemaPath:"#/\
properties/max_destroy/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,parentSchema:O.properties.max_destroy,
data:d};e===null?e=[i]:e.push(i),r++}}}else{const d={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"obj\
ect"},schema:O.type,parentSchema:O,data:t};e===null?e=[d]:e.push(d),r++}return S.errors=e,r===0}const z={type:["number",
"string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},U=new RegExp("^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)\
?$","u");function v(t,{instancePath:p="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(!(typeof t==
"number"&&isFinite(t))&&typeof t!="string"){const d={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:z.type},
schema:z.type,parentSchema:z,data:t};e===null?e=[d]:e.push(d),r++}if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const d={
instancePath:p,schemaPath:"#/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,parentSchema:z,data:t};
e===null?e=[d]:e.push(d),r++}if(typeof t=="string"&&!U.test(t)){const d={instancePath:p,schemaPath:"#/pattern",keyword:"\
pattern",params:{pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},schema:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$",
parentSchema:z,data:t};e===null?e=[d]:e.push(d),r++}return v.errors=e,r===0}const u={type:"object",required:["tool"],properties:{
tool:{enum:["native","terratest","junit","terraform-compliance","command"]}},allOf:[{if:{type:"object",required:["tool"],
properties:{tool:{const:"native"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,filter:{$ref:"#/defi\
nitions/names"},test_directory:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",
required:["tool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,
dir:{$ref:"#/definitions/name"},args:{type:"array",items:{type:["string","number","boolean"]}},plan_only:{type:"boolean"},
allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"junit"}}},then:{type:"obje\
ct",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"#/definitions/values"},report:{$ref:"\
#/definitions/name"},plan_only:{type:"boolean"},allow_skips:{type:"boolean"}}}},{if:{type:"object",required:["tool"],properties:{
tool:{const:"terraform-compliance"}}},then:{type:"object",required:["features"],additionalProperties:!1,properties:{tool:!0,
features:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:["tool"],properties:{
tool:{const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{tool:!0,command:{$ref:"\
#/definitions/values"},init:{type:"boolean"},plan_only:{type:"boolean"}}}}]},$={type:"array",minItems:1,items:{type:["st\
ring","number","boolean"]}};function q(t,{instancePath:p="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,
r=0;if(Array.isArray(t)){if(t.length<1){const i={instancePath:p,schemaPath:"#/minItems",keyword:"minItems",params:{limit:1},
schema:1,parentSchema:$,data:t};e===null?e=[i]:e.push(i),r++}const d=t.length;for(let i=0;i<d;i++){let s=t[i];if(typeof s!=
"string"&&!(typeof s=="number"&&isFinite(s))&&typeof s!="boolean"){const a={instancePath:p+"/"+i,schemaPath:"#/items/typ\
e",keyword:"type",params:{type:$.items.type},schema:$.items.type,parentSchema:$.items,data:s};e===null?e=[a]:e.push(a),r++}}}else{
const d={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:$.type,parentSchema:$,data:t};e===
null?e=[d]:e.push(d),r++}return q.errors=e,r===0}function F(t,{instancePath:p="",parentData:j,parentDataProperty:A,rootData:g=t}={}){
let e=null,r=0;const d=r;let i=!0;const s=r;if(r===s)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&
(c="tool")){const k={};e===null?e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="native"){const k={};e===null?e=[k]:
e.push(k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var a=s===r;if(r=d,e!==null&&(d?e.length=d:e=null),a){const c=r;
if(t&&typeof t=="object"&&!Array.isArray(t)){for(const f in t)if(!(f==="tool"||f==="filter"||f==="test_directory"||f==="\
var_files")){const _={instancePath:p,schemaPath:"#/allOf/0/then/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:f},schema:!1,parentSchema:u.allOf[0].then,data:t};e===null?e=[_]:e.push(_),r++}t.filter!==void 0&&(P(
t.filter,{instancePath:p+"/filter",parentData:t,parentDataProperty:"filter",rootData:g})||(e=e===null?P.errors:(P.errors.
forEach(f=>e.push(f)),e),r=e.length)),t.test_directory!==void 0&&(y(t.test_directory,{instancePath:p+"/test_directory",parentData:t,
parentDataProperty:"test_directory",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(f=>e.push(f)),e),r=e.length)),t.
var_files!==void 0&&(P(t.var_files,{instancePath:p+"/var_files",parentData:t,parentDataProperty:"var_files",rootData:g})||
(e=e===null?P.errors:(P.errors.forEach(f=>e.push(f)),e),r=e.length))}else{const f={instancePath:p,schemaPath:"#/allOf/0/\
then/type",keyword:"type",params:{type:"object"},schema:u.allOf[0].then.type,parentSchema:u.allOf[0].then,data:t};e===null?
e=[f]:e.push(f),r++}var a=c===r;i=a}if(!i){const c={instancePath:p,schemaPath:"#/allOf/0/if",keyword:"if",params:{failingKeyword:"\
then"},schema:u.allOf[0].if,parentSchema:u.allOf[0],data:t};e===null?e=[c]:e.push(c),r++}const m=r;let n=!0;const l=r;if(r===
l)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?e=[k]:e.push(k),
r++}else if(t.tool!==void 0&&t.tool!=="terratest"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};e===null?e=[
c]:e.push(c),r++}var h=l===r;if(r=m,e!==null&&(m?e.length=m:e=null),h){const c=r;if(t&&typeof t=="object"&&!Array.isArray(
t)){for(const f in t)if(!(f==="tool"||f==="dir"||f==="args"||f==="plan_only"||f==="allow_skips")){const _={instancePath:p,
schemaPath:"#/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,
parentSchema:u.allOf[1].then,data:t};e===null?e=[_]:e.push(_),r++}if(t.dir!==void 0&&(y(t.dir,{instancePath:p+"/dir",parentData:t,
parentDataProperty:"dir",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(f=>e.push(f)),e),r=e.length)),t.args!==void 0){
let f=t.args;if(Array.isArray(f)){const _=f.length;for(let x=0;x<_;x++){let E=f[x];if(typeof E!="string"&&!(typeof E=="n\
umber"&&isFinite(E))&&typeof E!="boolean"){const L={instancePath:p+"/args/"+x,schemaPath:"#/allOf/1/then/properties/args\
/items/type",keyword:"type",params:{type:u.allOf[1].then.properties.args.items.type},schema:u.allOf[1].then.properties.args.
items.type,parentSchema:u.allOf[1].then.properties.args.items,data:E};e===null?e=[L]:e.push(L),r++}}}else{const _={instancePath:p+
"/args",schemaPath:"#/allOf/1/then/properties/args/type",keyword:"type",params:{type:"array"},schema:u.allOf[1].then.properties.
args.type,parentSchema:u.allOf[1].then.properties.args,data:f};e===null?e=[_]:e.push(_),r++}}if(t.plan_only!==void 0){let f=t.
plan_only;if(typeof f!="boolean"){const _={instancePath:p+"/plan_only",schemaPath:"#/allOf/1/then/properties/plan_only/t\
ype",keyword:"type",params:{type:"boolean"},schema:u.allOf[1].then.properties.plan_only.type,parentSchema:u.allOf[1].then.
properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}if(t.allow_skips!==void 0){let f=t.allow_skips;if(typeof f!="\
boolean"){const _={instancePath:p+"/allow_skips",schemaPath:"#/allOf/1/then/properties/allow_skips/type",keyword:"type",
params:{type:"boolean"},schema:u.allOf[1].then.properties.allow_skips.type,parentSchema:u.allOf[1].then.properties.allow_skips,
data:f};e===null?e=[_]:e.push(_),r++}}}else{const f={instancePath:p,schemaPath:"#/allOf/1/then/type",keyword:"type",params:{
type:"object"},schema:u.allOf[1].then.type,parentSchema:u.allOf[1].then,data:t};e===null?e=[f]:e.push(f),r++}var h=c===r;
n=h}if(!n){const c={instancePath:p,schemaPath:"#/allOf/1/if",keyword:"if",params:{failingKeyword:"then"},schema:u.allOf[1].
if,parentSchema:u.allOf[1],data:t};e===null?e=[c]:e.push(c),r++}const b=r;let w=!0;const D=r;if(r===D)if(t&&typeof t=="o\
bject"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?e=[k]:e.push(k),r++}else if(t.tool!==
void 0&&t.tool!=="junit"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var V=D===
r;if(r=b,e!==null&&(b?e.length=b:e=null),V){const c=r;if(t&&typeof t=="object"&&!Array.isArray(t)){if(t.command===void 0){
const f={instancePath:p,schemaPath:"#/allOf/2/then/required",keyword:"required",params:{missingProperty:"command"},schema:u.
allOf[2].then.required,parentSchema:u.allOf[2].then,data:t};e===null?e=[f]:e.push(f),r++}for(const f in t)if(!(f==="tool"||
f==="command"||f==="report"||f==="plan_only"||f==="allow_skips")){const _={instancePath:p,schemaPath:"#/allOf/2/then/add\
itionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,parentSchema:u.allOf[2].then,data:t};
e===null?e=[_]:e.push(_),r++}if(t.command!==void 0&&(q(t.command,{instancePath:p+"/command",parentData:t,parentDataProperty:"\
command",rootData:g})||(e=e===null?q.errors:(q.errors.forEach(f=>e.push(f)),e),r=e.length)),t.report!==void 0&&(y(t.report,
{instancePath:p+"/report",parentData:t,parentDataProperty:"report",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(
f=>e.push(f)),e),r=e.length)),t.plan_only!==void 0){let f=t.plan_only;if(typeof f!="boolean"){const _={instancePath:p+"/\
plan_only",schemaPath:"#/allOf/2/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[2].
then.properties.plan_only.type,parentSchema:u.allOf[2].then.properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}if(t.
allow_skips!==void 0){let f=t.allow_skips;if(typeof f!="boolean"){const _={instancePath:p+"/allow_skips",schemaPath:"#/a\
llOf/2/then/properties/allow_skips/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[2].then.properties.allow_skips.
type,parentSchema:u.allOf[2].then.properties.allow_skips,data:f};e===null?e=[_]:e.push(_),r++}}}else{const f={instancePath:p,
schemaPath:"#/allOf/2/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[2].then.type,parentSchema:u.allOf[2].
then,data:t};e===null?e=[f]:e.push(f),r++}var V=c===r;w=V}if(!w){const c={instancePath:p,schemaPath:"#/allOf/2/if",keyword:"\
if",params:{failingKeyword:"then"},schema:u.allOf[2].if,parentSchema:u.allOf[2],data:t};e===null?e=[c]:e.push(c),r++}const Z=r;
let C=!0;const G=r;if(r===G)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};
e===null?e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="terraform-compliance"){const k={};e===null?e=[k]:e.push(
k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var K=G===r;if(r=Z,e!==null&&(Z?e.length=Z:e=null),K){const c=r;if(t&&
typeof t=="object"&&!Array.isArray(t)){if(t.features===void 0){const f={instancePath:p,schemaPath:"#/allOf/3/then/requir\
ed",keyword:"required",params:{missingProperty:"features"},schema:u.allOf[3].then.required,parentSchema:u.allOf[3].then,
data:t};e===null?e=[f]:e.push(f),r++}for(const f in t)if(!(f==="tool"||f==="features"||f==="var_files")){const _={instancePath:p,
schemaPath:"#/allOf/3/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,
parentSchema:u.allOf[3].then,data:t};e===null?e=[_]:e.push(_),r++}t.features!==void 0&&(y(t.features,{instancePath:p+"/f\
eatures",parentData:t,parentDataProperty:"features",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(f=>e.push(f)),e),
r=e.length)),t.var_files!==void 0&&(P(t.var_files,{instancePath:p+"/var_files",parentData:t,parentDataProperty:"var_file\
s",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(f=>e.push(f)),e),r=e.length))}else{const f={instancePath:p,schemaPath:"\
#/allOf/3/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[3].then.type,parentSchema:u.allOf[3].then,data:t};
e===null?e=[f]:e.push(f),r++}var K=c===r;C=K}if(!C){const c={instancePath:p,schemaPath:"#/allOf/3/if",keyword:"if",params:{
failingKeyword:"then"},schema:u.allOf[3].if,parentSchema:u.allOf[3],data:t};e===null?e=[c]:e.push(c),r++}const I=r;let H=!0;
const J=r;if(r===J)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?
e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="command"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};
e===null?e=[c]:e.push(c),r++}var R=J===r;if(r=I,e!==null&&(I?e.length=I:e=null),R){const c=r;if(t&&typeof t=="object"&&!Array.
isArray(t)){if(t.command===void 0){const f={instancePath:p,schemaPath:"#/allOf/4/then/required",keyword:"required",params:{
missingProperty:"command"},schema:u.allOf[4].then.required,parentSchema:u.allOf[4].then,data:t};e===null?e=[f]:e.push(f),
r++}for(const f in t)if(!(f==="tool"||f==="command"||f==="init"||f==="plan_only")){const _={instancePath:p,schemaPath:"#\
/allOf/4/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,parentSchema:u.
allOf[4].then,data:t};e===null?e=[_]:e.push(_),r++}if(t.command!==void 0&&(q(t.command,{instancePath:p+"/command",parentData:t,
parentDataProperty:"command",rootData:g})||(e=e===null?q.errors:(q.errors.forEach(f=>e.push(f)),e),r=e.length)),t.init!==
void 0){let f=t.init;if(typeof f!="boolean"){const _={instancePath:p+"/init",schemaPath:"#/allOf/4/then/properties/init/\
type",keyword:"type",params:{type:"boolean"},schema:u.allOf[4].then.properties.init.type,parentSchema:u.allOf[4].then.properties.
init,data:f};e===null?e=[_]:e.push(_),r++}}if(t.plan_only!==void 0){let f=t.plan_only;if(typeof f!="boolean"){const _={instancePath:p+
"/plan_only",schemaPath:"#/allOf/4/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[4].
then.properties.plan_only.type,parentSchema:u.allOf[4].then.properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}}else{
const f={instancePath:p,schemaPath:"#/allOf/4/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[4].then.type,
parentSchema:u.allOf[4].then,data:t};e===null?e=[f]:e.push(f),r++}var R=c===r;H=R}if(!H){const c={instancePath:p,schemaPath:"\
#/allOf/4/if",keyword:"if",params:{failingKeyword:"then"},schema:u.allOf[4].if,parentSchema:u.allOf[4],data:t};e===null?
e=[c]:e.push(c),r++}if(t&&typeof t=="object"&&!Array.isArray(t)){if(t.tool===void 0){const c={instancePath:p,schemaPath:"\
#/required",keyword:"required",params:{missingProperty:"tool"},schema:u.required,parentSchema:u,data:t};e===null?e=[c]:e.
push(c),r++}if(t.tool!==void 0){let c=t.tool;if(!(c==="native"||c==="terratest"||c==="junit"||c==="terraform-compliance"||
c==="command")){const k={instancePath:p+"/tool",schemaPath:"#/properties/tool/enum",keyword:"enum",params:{allowedValues:u.
properties.tool.enum},schema:u.properties.tool.enum,parentSchema:u.properties.tool,data:c};e===null?e=[k]:e.push(k),r++}}}else{
const c={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"object"},schema:u.type,parentSchema:u,data:t};e===
null?e=[c]:e.push(c),r++}return F.errors=e,r===0}const W=new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$","u");function B(t,{instancePath:p="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(t&&typeof t=="object"&&!Array.isArray(t)){for(const i in t)
if(!M.call(o.properties,i)){const s={instancePath:p,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:i},schema:!1,parentSchema:o,data:t};e===null?e=[s]:e.push(s),r++}if(t.org!==void 0&&(y(t.org,{instancePath:p+
"/org",parentData:t,parentDataProperty:"org",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(i=>e.push(i)),e),r=e.length)),
t.plan_with!==void 0){let i=t.plan_with;if(!(i==="nullstone"||i==="runner")){const s={instancePath:p+"/plan_with",schemaPath:"\
#/properties/plan_with/enum",keyword:"enum",params:{allowedValues:o.properties.plan_with.enum},schema:o.properties.plan_with.
enum,parentSchema:o.properties.plan_with,data:i};e===null?e=[s]:e.push(s),r++}}if(t.runner!==void 0){let i=t.runner;if(i&&
typeof i=="object"&&!Array.isArray(i)){for(const s in i)if(s!=="pass_env"){const a={instancePath:p+"/runner",schemaPath:"\
#/properties/runner/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.
properties.runner,data:i};e===null?e=[a]:e.push(a),r++}i.pass_env!==void 0&&(P(i.pass_env,{instancePath:p+"/runner/pass_\
env",parentData:i,parentDataProperty:"pass_env",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),r=
e.length))}else{const s={instancePath:p+"/runner",schemaPath:"#/properties/runner/type",keyword:"type",params:{type:"obj\
ect"},schema:o.properties.runner.type,parentSchema:o.properties.runner,data:i};e===null?e=[s]:e.push(s),r++}}if(t.targets!==
void 0){let i=t.targets;if(Array.isArray(i)){const s=i.length;for(let a=0;a<s;a++){let m=i[a];if(m&&typeof m=="object"&&
!Array.isArray(m)){if(m.branch===void 0){const n={instancePath:p+"/targets/"+a,schemaPath:"#/properties/targets/items/re\
quired",keyword:"required",params:{missingProperty:"branch"},schema:o.properties.targets.items.required,parentSchema:o.properties.
targets.items,data:m};e===null?e=[n]:e.push(n),r++}if(m.stack===void 0){const n={instancePath:p+"/targets/"+a,schemaPath:"\
#/properties/targets/items/required",keyword:"required",params:{missingProperty:"stack"},schema:o.properties.targets.items.
required,parentSchema:o.properties.targets.items,data:m};e===null?e=[n]:e.push(n),r++}if(m.env===void 0){const n={instancePath:p+
"/targets/"+a,schemaPath:"#/properties/targets/items/required",keyword:"required",params:{missingProperty:"env"},schema:o.
properties.targets.items.required,parentSchema:o.properties.targets.items,data:m};e===null?e=[n]:e.push(n),r++}for(const n in m)
if(!M.call(o.properties.targets.items.properties,n)){const l={instancePath:p+"/targets/"+a,schemaPath:"#/properties/targ\
ets/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,parentSchema:o.properties.
targets.items,data:m};e===null?e=[l]:e.push(l),r++}if(m.branch!==void 0&&(y(m.branch,{instancePath:p+"/targets/"+a+"/bra\
nch",parentData:m,parentDataProperty:"branch",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(n=>e.push(n)),e),r=e.
length)),m.stack!==void 0&&(y(m.stack,{instancePath:p+"/targets/"+a+"/stack",parentData:m,parentDataProperty:"stack",rootData:g})||
(e=e===null?y.errors:(y.errors.forEach(n=>e.push(n)),e),r=e.length)),m.env!==void 0&&(y(m.env,{instancePath:p+"/targets/"+
a+"/env",parentData:m,parentDataProperty:"env",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(n=>e.push(n)),e),r=e.
length)),m.on_merge!==void 0){let n=m.on_merge;if(!(n==="publish"||n==="plan"||n==="apply")){const l={instancePath:p+"/t\
argets/"+a+"/on_merge",schemaPath:"#/properties/targets/items/properties/on_merge/enum",keyword:"enum",params:{allowedValues:o.
properties.targets.items.properties.on_merge.enum},schema:o.properties.targets.items.properties.on_merge.enum,parentSchema:o.
properties.targets.items.properties.on_merge,data:n};e===null?e=[l]:e.push(l),r++}}if(m.launch!==void 0){let n=m.launch;
if(typeof n!="boolean"){const l={instancePath:p+"/targets/"+a+"/launch",schemaPath:"#/properties/targets/items/propertie\
s/launch/type",keyword:"type",params:{type:"boolean"},schema:o.properties.targets.items.properties.launch.type,parentSchema:o.
properties.targets.items.properties.launch,data:n};e===null?e=[l]:e.push(l),r++}}if(m.plan_pull_requests!==void 0){let n=m.
plan_pull_requests;if(typeof n!="boolean"){const l={instancePath:p+"/targets/"+a+"/plan_pull_requests",schemaPath:"#/pro\
perties/targets/items/properties/plan_pull_requests/type",keyword:"type",params:{type:"boolean"},schema:o.properties.targets.
items.properties.plan_pull_requests.type,parentSchema:o.properties.targets.items.properties.plan_pull_requests,data:n};e===
null?e=[l]:e.push(l),r++}}if(m.plan_with!==void 0){let n=m.plan_with;if(!(n==="nullstone"||n==="runner")){const l={instancePath:p+
"/targets/"+a+"/plan_with",schemaPath:"#/properties/targets/items/properties/plan_with/enum",keyword:"enum",params:{allowedValues:o.
properties.targets.items.properties.plan_with.enum},schema:o.properties.targets.items.properties.plan_with.enum,parentSchema:o.
properties.targets.items.properties.plan_with,data:n};e===null?e=[l]:e.push(l),r++}}if(m.policy!==void 0&&(S(m.policy,{instancePath:p+
"/targets/"+a+"/policy",parentData:m,parentDataProperty:"policy",rootData:g})||(e=e===null?S.errors:(S.errors.forEach(n=>e.
push(n)),e),r=e.length)),m.require!==void 0){let n=m.require;if(n&&typeof n=="object"&&!Array.isArray(n)){for(const l in n)
if(!(l==="appliers"||l==="approvals"||l==="approvers"||l==="checks"||l==="after"||l==="reviewed_plan")){const h={instancePath:p+
"/targets/"+a+"/require",schemaPath:"#/properties/targets/items/properties/require/additionalProperties",keyword:"additi\
onalProperties",params:{additionalProperty:l},schema:!1,parentSchema:o.properties.targets.items.properties.require,data:n};
e===null?e=[h]:e.push(h),r++}if(n.appliers!==void 0&&(P(n.appliers,{instancePath:p+"/targets/"+a+"/require/appliers",parentData:n,
parentDataProperty:"appliers",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.approvals!==
void 0){let l=n.approvals;if(!(typeof l=="number"&&!(l%1)&&!isNaN(l)&&isFinite(l))){const h={instancePath:p+"/targets/"+
a+"/require/approvals",schemaPath:"#/properties/targets/items/properties/require/properties/approvals/type",keyword:"typ\
e",params:{type:"integer"},schema:o.properties.targets.items.properties.require.properties.approvals.type,parentSchema:o.
properties.targets.items.properties.require.properties.approvals,data:l};e===null?e=[h]:e.push(h),r++}if(typeof l=="numb\
er"&&isFinite(l)&&(l<0||isNaN(l))){const h={instancePath:p+"/targets/"+a+"/require/approvals",schemaPath:"#/properties/t\
argets/items/properties/require/properties/approvals/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,
parentSchema:o.properties.targets.items.properties.require.properties.approvals,data:l};e===null?e=[h]:e.push(h),r++}}if(n.
approvers!==void 0&&(P(n.approvers,{instancePath:p+"/targets/"+a+"/require/approvers",parentData:n,parentDataProperty:"a\
pprovers",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.checks!==void 0&&(P(n.checks,
{instancePath:p+"/targets/"+a+"/require/checks",parentData:n,parentDataProperty:"checks",rootData:g})||(e=e===null?P.errors:
(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.after!==void 0){let l=n.after;if(l&&typeof l=="object"&&!Array.isArray(
l)){if(l.env===void 0){const h={instancePath:p+"/targets/"+a+"/require/after",schemaPath:"#/properties/targets/items/pro\
perties/require/properties/after/required",keyword:"required",params:{missingProperty:"env"},schema:o.properties.targets.
items.properties.require.properties.after.required,parentSchema:o.properties.targets.items.properties.require.properties.
after,data:l};e===null?e=[h]:e.push(h),r++}for(const h in l)if(!(h==="env"||h==="soak")){const b={instancePath:p+"/targe\
ts/"+a+"/require/after",schemaPath:"#/properties/targets/items/properties/require/properties/after/additionalProperties",
keyword:"additionalProperties",params:{additionalProperty:h},schema:!1,parentSchema:o.properties.targets.items.properties.
require.properties.after,data:l};e===null?e=[b]:e.push(b),r++}l.env!==void 0&&(y(l.env,{instancePath:p+"/targets/"+a+"/r\
equire/after/env",parentData:l,parentDataProperty:"env",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(h=>e.push(h)),
e),r=e.length)),l.soak!==void 0&&(v(l.soak,{instancePath:p+"/targets/"+a+"/require/after/soak",parentData:l,parentDataProperty:"\
soak",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(h=>e.push(h)),e),r=e.length))}else{const h={instancePath:p+"/\
targets/"+a+"/require/after",schemaPath:"#/properties/targets/items/properties/require/properties/after/type",keyword:"t\
ype",params:{type:"object"},schema:o.properties.targets.items.properties.require.properties.after.type,parentSchema:o.properties.
targets.items.properties.require.properties.after,data:l};e===null?e=[h]:e.push(h),r++}}if(n.reviewed_plan!==void 0){let l=n.
reviewed_plan;if(!(l==="destroys"||l==="all")){const h={instancePath:p+"/targets/"+a+"/require/reviewed_plan",schemaPath:"\
#/properties/targets/items/properties/require/properties/reviewed_plan/enum",keyword:"enum",params:{allowedValues:o.properties.
targets.items.properties.require.properties.reviewed_plan.enum},schema:o.properties.targets.items.properties.require.properties.
reviewed_plan.enum,parentSchema:o.properties.targets.items.properties.require.properties.reviewed_plan,data:l};e===null?
e=[h]:e.push(h),r++}}}else{const l={instancePath:p+"/targets/"+a+"/require",schemaPath:"#/properties/targets/items/prope\
rties/require/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.properties.require.type,parentSchema:o.
properties.targets.items.properties.require,data:n};e===null?e=[l]:e.push(l),r++}}if(m.freeze!==void 0){let n=m.freeze;if(Array.
isArray(n)){const l=n.length;for(let h=0;h<l;h++){let b=n[h];if(b&&typeof b=="object"&&!Array.isArray(b)){if(b.from===void 0){
const w={instancePath:p+"/targets/"+a+"/freeze/"+h,schemaPath:"#/properties/targets/items/properties/freeze/items/requir\
ed",keyword:"required",params:{missingProperty:"from"},schema:o.properties.targets.items.properties.freeze.items.required,
parentSchema:o.properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}if(b.to===void 0){const w={
instancePath:p+"/targets/"+a+"/freeze/"+h,schemaPath:"#/properties/targets/items/properties/freeze/items/required",keyword:"\
required",params:{missingProperty:"to"},schema:o.properties.targets.items.properties.freeze.items.required,parentSchema:o.
properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}for(const w in b)if(!(w==="from"||
w==="to"||w==="zone")){const D={instancePath:p+"/targets/"+a+"/freeze/"+h,schemaPath:"#/properties/targets/items/propert\
ies/freeze/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:w},schema:!1,parentSchema:o.
properties.targets.items.properties.freeze.items,data:b};e===null?e=[D]:e.push(D),r++}b.from!==void 0&&(y(b.from,{instancePath:p+
"/targets/"+a+"/freeze/"+h+"/from",parentData:b,parentDataProperty:"from",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(
w=>e.push(w)),e),r=e.length)),b.to!==void 0&&(y(b.to,{instancePath:p+"/targets/"+a+"/freeze/"+h+"/to",parentData:b,parentDataProperty:"\
to",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(w=>e.push(w)),e),r=e.length)),b.zone!==void 0&&(y(b.zone,{instancePath:p+
"/targets/"+a+"/freeze/"+h+"/zone",parentData:b,parentDataProperty:"zone",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(
w=>e.push(w)),e),r=e.length))}else{const w={instancePath:p+"/targets/"+a+"/freeze/"+h,schemaPath:"#/properties/targets/i\
tems/properties/freeze/items/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.properties.freeze.
items.type,parentSchema:o.properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}}}else{const l={
instancePath:p+"/targets/"+a+"/freeze",schemaPath:"#/properties/targets/items/properties/freeze/type",keyword:"type",params:{
type:"array"},schema:o.properties.targets.items.properties.freeze.type,parentSchema:o.properties.targets.items.properties.
freeze,data:n};e===null?e=[l]:e.push(l),r++}}}else{const n={instancePath:p+"/targets/"+a,schemaPath:"#/properties/target\
s/items/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.type,parentSchema:o.properties.targets.
items,data:m};e===null?e=[n]:e.push(n),r++}}}else{const s={instancePath:p+"/targets",schemaPath:"#/properties/targets/ty\
pe",keyword:"type",params:{type:"array"},schema:o.properties.targets.type,parentSchema:o.properties.targets,data:i};e===
null?e=[s]:e.push(s),r++}}if(t.handled_by!==void 0){let i=t.handled_by;if(i&&typeof i=="object"&&!Array.isArray(i)){for(const s in i)
if(!(s==="pull_requests"||s==="merges")){const a={instancePath:p+"/handled_by",schemaPath:"#/properties/handled_by/addit\
ionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.handled_by,
data:i};e===null?e=[a]:e.push(a),r++}if(i.pull_requests!==void 0){let s=i.pull_requests;if(!(s==="action"||s==="service")){
const a={instancePath:p+"/handled_by/pull_requests",schemaPath:"#/properties/handled_by/properties/pull_requests/enum",keyword:"\
enum",params:{allowedValues:o.properties.handled_by.properties.pull_requests.enum},schema:o.properties.handled_by.properties.
pull_requests.enum,parentSchema:o.properties.handled_by.properties.pull_requests,data:s};e===null?e=[a]:e.push(a),r++}}if(i.
merges!==void 0){let s=i.merges;if(!(s==="action"||s==="service")){const a={instancePath:p+"/handled_by/merges",schemaPath:"\
#/properties/handled_by/properties/merges/enum",keyword:"enum",params:{allowedValues:o.properties.handled_by.properties.
merges.enum},schema:o.properties.handled_by.properties.merges.enum,parentSchema:o.properties.handled_by.properties.merges,
data:s};e===null?e=[a]:e.push(a),r++}}}else{const s={instancePath:p+"/handled_by",schemaPath:"#/properties/handled_by/ty\
pe",keyword:"type",params:{type:"object"},schema:o.properties.handled_by.type,parentSchema:o.properties.handled_by,data:i};
e===null?e=[s]:e.push(s),r++}}if(t.lint!==void 0){let i=t.lint;if(i&&typeof i=="object"&&!Array.isArray(i)){for(const s in i)
if(s!=="rules"){const a={instancePath:p+"/lint",schemaPath:"#/properties/lint/additionalProperties",keyword:"additionalP\
roperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.lint,data:i};e===null?e=[a]:e.push(a),r++}if(i.
rules!==void 0){let s=i.rules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const a in s){let m=s[a];if(!(m==="error"||
m==="warning"||m==="off")){const n={instancePath:p+"/lint/rules/"+a.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#\
/properties/lint/properties/rules/additionalProperties/enum",keyword:"enum",params:{allowedValues:o.properties.lint.properties.
rules.additionalProperties.enum},schema:o.properties.lint.properties.rules.additionalProperties.enum,parentSchema:o.properties.
lint.properties.rules.additionalProperties,data:m};e===null?e=[n]:e.push(n),r++}}else{const a={instancePath:p+"/lint/rul\
es",schemaPath:"#/properties/lint/properties/rules/type",keyword:"type",params:{type:"object"},schema:o.properties.lint.
properties.rules.type,parentSchema:o.properties.lint.properties.rules,data:s};e===null?e=[a]:e.push(a),r++}}}else{const s={
instancePath:p+"/lint",schemaPath:"#/properties/lint/type",keyword:"type",params:{type:"object"},schema:o.properties.lint.
type,parentSchema:o.properties.lint,data:i};e===null?e=[s]:e.push(s),r++}}if(t.format!==void 0){let i=t.format;if(i&&typeof i==
"object"&&!Array.isArray(i)){for(const s in i)if(!(s==="section_order"||s==="field_order"||s==="capability_maps"||s==="s\
hort_connections"||s==="minimal_overrides"||s==="drop_latest")){const a={instancePath:p+"/format",schemaPath:"#/properti\
es/format/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.
format,data:i};e===null?e=[a]:e.push(a),r++}if(i.section_order!==void 0){let s=i.section_order;if(typeof s!="boolean"){const a={
instancePath:p+"/format/section_order",schemaPath:"#/properties/format/properties/section_order/type",keyword:"type",params:{
type:"boolean"},schema:o.properties.format.properties.section_order.type,parentSchema:o.properties.format.properties.section_order,
data:s};e===null?e=[a]:e.push(a),r++}}if(i.field_order!==void 0){let s=i.field_order;if(typeof s!="boolean"){const a={instancePath:p+
"/format/field_order",schemaPath:"#/properties/format/properties/field_order/type",keyword:"type",params:{type:"boolean"},
schema:o.properties.format.properties.field_order.type,parentSchema:o.properties.format.properties.field_order,data:s};e===
null?e=[a]:e.push(a),r++}}if(i.capability_maps!==void 0){let s=i.capability_maps;if(typeof s!="boolean"){const a={instancePath:p+
"/format/capability_maps",schemaPath:"#/properties/format/properties/capability_maps/type",keyword:"type",params:{type:"\
boolean"},schema:o.properties.format.properties.capability_maps.type,parentSchema:o.properties.format.properties.capability_maps,
data:s};e===null?e=[a]:e.push(a),r++}}if(i.short_connections!==void 0){let s=i.short_connections;if(typeof s!="boolean"){
const a={instancePath:p+"/format/short_connections",schemaPath:"#/properties/format/properties/short_connections/type",keyword:"\
type",params:{type:"boolean"},schema:o.properties.format.properties.short_connections.type,parentSchema:o.properties.format.
properties.short_connections,data:s};e===null?e=[a]:e.push(a),r++}}if(i.minimal_overrides!==void 0){let s=i.minimal_overrides;
if(typeof s!="boolean"){const a={instancePath:p+"/format/minimal_overrides",schemaPath:"#/properties/format/properties/m\
inimal_overrides/type",keyword:"type",params:{type:"boolean"},schema:o.properties.format.properties.minimal_overrides.type,
parentSchema:o.properties.format.properties.minimal_overrides,data:s};e===null?e=[a]:e.push(a),r++}}if(i.drop_latest!==void 0){
let s=i.drop_latest;if(typeof s!="boolean"){const a={instancePath:p+"/format/drop_latest",schemaPath:"#/properties/forma\
t/properties/drop_latest/type",keyword:"type",params:{type:"boolean"},schema:o.properties.format.properties.drop_latest.
type,parentSchema:o.properties.format.properties.drop_latest,data:s};e===null?e=[a]:e.push(a),r++}}}else{const s={instancePath:p+
"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type:"object"},schema:o.properties.format.type,parentSchema:o.
properties.format,data:i};e===null?e=[s]:e.push(s),r++}}if(t.policy!==void 0&&(S(t.policy,{instancePath:p+"/policy",parentData:t,
parentDataProperty:"policy",rootData:g})||(e=e===null?S.errors:(S.errors.forEach(i=>e.push(i)),e),r=e.length)),t.comment!==
void 0){let i=t.comment;if(i&&typeof i=="object"&&!Array.isArray(i)){for(const s in i)if(!(s==="plan"||s==="labels")){const a={
instancePath:p+"/comment",schemaPath:"#/properties/comment/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:s},schema:!1,parentSchema:o.properties.comment,data:i};e===null?e=[a]:e.push(a),r++}if(i.plan!==void 0){
let s=i.plan;if(!(s==="full"||s==="summary")){const a={instancePath:p+"/comment/plan",schemaPath:"#/properties/comment/p\
roperties/plan/enum",keyword:"enum",params:{allowedValues:o.properties.comment.properties.plan.enum},schema:o.properties.
comment.properties.plan.enum,parentSchema:o.properties.comment.properties.plan,data:s};e===null?e=[a]:e.push(a),r++}}if(i.
labels!==void 0){let s=i.labels;if(typeof s!="boolean"&&!(s&&typeof s=="object"&&!Array.isArray(s))){const a={instancePath:p+
"/comment/labels",schemaPath:"#/properties/comment/properties/labels/type",keyword:"type",params:{type:o.properties.comment.
properties.labels.type},schema:o.properties.comment.properties.labels.type,parentSchema:o.properties.comment.properties.
labels,data:s};e===null?e=[a]:e.push(a),r++}if(s&&typeof s=="object"&&!Array.isArray(s)){for(const a in s)if(!(a==="dest\
roy"||a==="changes"||a==="no_changes")){const m={instancePath:p+"/comment/labels",schemaPath:"#/properties/comment/prope\
rties/labels/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:a},schema:!1,parentSchema:o.
properties.comment.properties.labels,data:s};e===null?e=[m]:e.push(m),r++}s.destroy!==void 0&&(y(s.destroy,{instancePath:p+
"/comment/labels/destroy",parentData:s,parentDataProperty:"destroy",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(
a=>e.push(a)),e),r=e.length)),s.changes!==void 0&&(y(s.changes,{instancePath:p+"/comment/labels/changes",parentData:s,parentDataProperty:"\
changes",rootData:g})||(e=e===null?y.errors:(y.errors.forEach(a=>e.push(a)),e),r=e.length)),s.no_changes!==void 0&&(y(s.
no_changes,{instancePath:p+"/comment/labels/no_changes",parentData:s,parentDataProperty:"no_changes",rootData:g})||(e=e===
null?y.errors:(y.errors.forEach(a=>e.push(a)),e),r=e.length))}}}else{const s={instancePath:p+"/comment",schemaPath:"#/pr\
operties/comment/type",keyword:"type",params:{type:"object"},schema:o.properties.comment.type,parentSchema:o.properties.
comment,data:i};e===null?e=[s]:e.push(s),r++}}if(t.redact!==void 0&&(P(t.redact,{instancePath:p+"/redact",parentData:t,parentDataProperty:"\
redact",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(i=>e.push(i)),e),r=e.length)),t.drift!==void 0){let i=t.drift;
if(i&&typeof i=="object"&&!Array.isArray(i)){for(const s in i)if(s!=="every"){const a={instancePath:p+"/drift",schemaPath:"\
#/properties/drift/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.
properties.drift,data:i};e===null?e=[a]:e.push(a),r++}i.every!==void 0&&(v(i.every,{instancePath:p+"/drift/every",parentData:i,
parentDataProperty:"every",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length))}else{const s={
instancePath:p+"/drift",schemaPath:"#/properties/drift/type",keyword:"type",params:{type:"object"},schema:o.properties.drift.
type,parentSchema:o.properties.drift,data:i};e===null?e=[s]:e.push(s),r++}}if(t.timeouts!==void 0){let i=t.timeouts;if(i&&
typeof i=="object"&&!Array.isArray(i)){for(const s in i)if(!(s==="workspace"||s==="run")){const a={instancePath:p+"/time\
outs",schemaPath:"#/properties/timeouts/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:o.properties.timeouts,data:i};e===null?e=[a]:e.push(a),r++}i.workspace!==void 0&&(v(i.workspace,{
instancePath:p+"/timeouts/workspace",parentData:i,parentDataProperty:"workspace",rootData:g})||(e=e===null?v.errors:(v.errors.
forEach(s=>e.push(s)),e),r=e.length)),i.run!==void 0&&(v(i.run,{instancePath:p+"/timeouts/run",parentData:i,parentDataProperty:"\
run",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length))}else{const s={instancePath:p+"/t\
imeouts",schemaPath:"#/properties/timeouts/type",keyword:"type",params:{type:"object"},schema:o.properties.timeouts.type,
parentSchema:o.properties.timeouts,data:i};e===null?e=[s]:e.push(s),r++}}if(t.tests!==void 0){let i=t.tests;if(i&&typeof i==
"object"&&!Array.isArray(i)){for(const s in i)if(!(s==="require"||s==="real_resources"||s==="timeout"||s==="concurrency"||
s==="pass_env"||s==="required_checks"||s==="modules")){const a={instancePath:p+"/tests",schemaPath:"#/properties/tests/a\
dditionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.tests,
data:i};e===null?e=[a]:e.push(a),r++}if(i.require!==void 0){let s=i.require;if(typeof s!="boolean"){const a={instancePath:p+
"/tests/require",schemaPath:"#/properties/tests/properties/require/type",keyword:"type",params:{type:"boolean"},schema:o.
properties.tests.properties.require.type,parentSchema:o.properties.tests.properties.require,data:s};e===null?e=[a]:e.push(
a),r++}}if(i.real_resources!==void 0){let s=i.real_resources;if(typeof s!="boolean"){const a={instancePath:p+"/tests/rea\
l_resources",schemaPath:"#/properties/tests/properties/real_resources/type",keyword:"type",params:{type:"boolean"},schema:o.
properties.tests.properties.real_resources.type,parentSchema:o.properties.tests.properties.real_resources,data:s};e===null?
e=[a]:e.push(a),r++}}if(i.timeout!==void 0&&(v(i.timeout,{instancePath:p+"/tests/timeout",parentData:i,parentDataProperty:"\
timeout",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length)),i.concurrency!==void 0){let s=i.
concurrency;if(!(typeof s=="number"&&!(s%1)&&!isNaN(s)&&isFinite(s))){const a={instancePath:p+"/tests/concurrency",schemaPath:"\
#/properties/tests/properties/concurrency/type",keyword:"type",params:{type:"integer"},schema:o.properties.tests.properties.
concurrency.type,parentSchema:o.properties.tests.properties.concurrency,data:s};e===null?e=[a]:e.push(a),r++}if(typeof s==
"number"&&isFinite(s)&&(s<1||isNaN(s))){const a={instancePath:p+"/tests/concurrency",schemaPath:"#/properties/tests/prop\
erties/concurrency/minimum",keyword:"minimum",params:{comparison:">=",limit:1},schema:1,parentSchema:o.properties.tests.
properties.concurrency,data:s};e===null?e=[a]:e.push(a),r++}}if(i.pass_env!==void 0&&(P(i.pass_env,{instancePath:p+"/tes\
ts/pass_env",parentData:i,parentDataProperty:"pass_env",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),
e),r=e.length)),i.required_checks!==void 0&&(P(i.required_checks,{instancePath:p+"/tests/required_checks",parentData:i,parentDataProperty:"\
required_checks",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),r=e.length)),i.modules!==void 0){
let s=i.modules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const a in s){let m=s[a];if(m&&typeof m=="object"&&!Array.
isArray(m)){for(const n in m)if(!(n==="tools"||n==="matrix"||n==="require"||n==="real_resources"||n==="timeout"||n==="pa\
ss_env")){const l={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/te\
sts/properties/modules/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},
schema:!1,parentSchema:o.properties.tests.properties.modules.additionalProperties,data:m};e===null?e=[l]:e.push(l),r++}if(m.
tools!==void 0){let n=m.tools;if(Array.isArray(n)){const l=n.length;for(let h=0;h<l;h++)F(n[h],{instancePath:p+"/tests/m\
odules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/tools/"+h,parentData:n,parentDataProperty:h,rootData:g})||(e=e===null?
F.errors:(F.errors.forEach(b=>e.push(b)),e),r=e.length)}else{const l={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~\
0").replace(/\//g,"~1")+"/tools",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/tools\
/type",keyword:"type",params:{type:"array"},schema:o.properties.tests.properties.modules.additionalProperties.properties.
tools.type,parentSchema:o.properties.tests.properties.modules.additionalProperties.properties.tools,data:n};e===null?e=[
l]:e.push(l),r++}}if(m.matrix!==void 0){let n=m.matrix;if(n&&typeof n=="object"&&!Array.isArray(n)){for(const l in n){const h=r;
if(typeof l=="string"&&!W.test(l)){const b={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/\
matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames/pattern",
keyword:"pattern",params:{pattern:"^[A-Za-z_][A-Za-z0-9_-]*$"},schema:"^[A-Za-z_][A-Za-z0-9_-]*$",parentSchema:o.properties.
tests.properties.modules.additionalProperties.properties.matrix.propertyNames,data:l,propertyName:l};e===null?e=[b]:e.push(
b),r++}var d=h===r;if(!d){const b={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix",schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames",keyword:"propertyNames",params:{
propertyName:l},schema:o.properties.tests.properties.modules.additionalProperties.properties.matrix.propertyNames,parentSchema:o.
properties.tests.properties.modules.additionalProperties.properties.matrix,data:n};e===null?e=[b]:e.push(b),r++}}for(const l in n)
q(n[l],{instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix/"+l.replace(/~/g,"~0").replace(
/\//g,"~1"),parentData:n,parentDataProperty:l,rootData:g})||(e=e===null?q.errors:(q.errors.forEach(h=>e.push(h)),e),r=e.
length)}else{const l={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/matrix",schemaPath:"#/\
properties/tests/properties/modules/additionalProperties/properties/matrix/type",keyword:"type",params:{type:"object"},schema:o.
properties.tests.properties.modules.additionalProperties.properties.matrix.type,parentSchema:o.properties.tests.properties.
modules.additionalProperties.properties.matrix,data:n};e===null?e=[l]:e.push(l),r++}}if(m.require!==void 0){let n=m.require;
if(typeof n!="boolean"){const l={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1")+"/require",schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/properties/require/type",keyword:"type",params:{type:"boolean"},
schema:o.properties.tests.properties.modules.additionalProperties.properties.require.type,parentSchema:o.properties.tests.
properties.modules.additionalProperties.properties.require,data:n};e===null?e=[l]:e.push(l),r++}}if(m.real_resources!==void 0){
let n=m.real_resources;if(typeof n!="boolean"){const l={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,
"~1")+"/real_resources",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/real_resources\
/type",keyword:"type",params:{type:"boolean"},schema:o.properties.tests.properties.modules.additionalProperties.properties.
real_resources.type,parentSchema:o.properties.tests.properties.modules.additionalProperties.properties.real_resources,data:n};
e===null?e=[l]:e.push(l),r++}}m.timeout!==void 0&&(v(m.timeout,{instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(
/\//g,"~1")+"/timeout",parentData:m,parentDataProperty:"timeout",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(n=>e.
push(n)),e),r=e.length)),m.pass_env!==void 0&&(P(m.pass_env,{instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(
/\//g,"~1")+"/pass_env",parentData:m,parentDataProperty:"pass_env",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(
n=>e.push(n)),e),r=e.length))}else{const n={instancePath:p+"/tests/modules/"+a.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/type",keyword:"type",params:{type:"object"},schema:o.properties.
tests.properties.modules.additionalProperties.type,parentSchema:o.properties.tests.properties.modules.additionalProperties,
data:m};e===null?e=[n]:e.push(n),r++}}else{const a={instancePath:p+"/tests/modules",schemaPath:"#/properties/tests/prope\
rties/modules/type",keyword:"type",params:{type:"object"},schema:o.properties.tests.properties.modules.type,parentSchema:o.
properties.tests.properties.modules,data:s};e===null?e=[a]:e.push(a),r++}}}else{const s={instancePath:p+"/tests",schemaPath:"\
#/properties/tests/type",keyword:"type",params:{type:"object"},schema:o.properties.tests.type,parentSchema:o.properties.
tests,data:i};e===null?e=[s]:e.push(s),r++}}}else{const i={instancePath:p,schemaPath:"#/type",keyword:"type",params:{type:"\
object"},schema:o.type,parentSchema:o,data:t};e===null?e=[i]:e.push(i),r++}return B.errors=e,r===0}export{Y as default,X as validate};
