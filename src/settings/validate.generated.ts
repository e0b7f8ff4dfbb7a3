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
redact:{$ref:"#/definitions/names"},release:{type:"object",required:["after"],additionalProperties:!1,properties:{after:{
$ref:"#/definitions/name"}}},drift:{type:"object",additionalProperties:!1,properties:{every:{$ref:"#/definitions/duratio\
n"}}},timeouts:{type:"object",additionalProperties:!1,properties:{workspace:{$ref:"#/definitions/duration"},run:{$ref:"#\
/definitions/duration"}}},tests:{type:"object",additionalProperties:!1,properties:{require:{type:"boolean"},real_resources:{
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
T=new RegExp("\\S","u");function d(t,{instancePath:a="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;
if(typeof t!="string"&&!(typeof t=="number"&&isFinite(t))){const h={instancePath:a,schemaPath:"#/type",keyword:"type",params:{
type:N.type},schema:N.type,parentSchema:N,data:t};e===null?e=[h]:e.push(h),r++}if(typeof t=="string"&&!T.test(t)){const h={
instancePath:a,schemaPath:"#/pattern",keyword:"pattern",params:{pattern:"\\S"},schema:"\\S",parentSchema:N,data:t};e===null?
e=[h]:e.push(h),r++}return d.errors=e,r===0}const Q={type:"array",items:{$ref:"#/definitions/name"}};function P(t,{instancePath:a="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(Array.isArray(t)){const h=t.length;for(let p=0;p<h;p++)
d(t[p],{instancePath:a+"/"+p,parentData:t,parentDataProperty:p,rootData:g})||(e=e===null?d.errors:(d.errors.forEach(s=>e.
push(s)),e),r=e.length)}else{const h={instancePath:a,schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:Q.type,
parentSchema:Q,data:t};e===null?e=[h]:e.push(h),r++}return P.errors=e,r===0}const O={type:"object",additionalProperties:!1,
properties:{protect:{$ref:"#/definitions/names"},max_destroy:{type:"integer",minimum:0}}};function S(t,{instancePath:a="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(t&&typeof t=="object"&&!Array.isArray(t)){for(const h in t)
if(!(h==="protect"||h==="max_destroy")){const p={instancePath:a,schemaPath:"#/additionalProperties",keyword:"additionalP\
roperties",params:{additionalProperty:h},schema:!1,parentSchema:O,data:t};e===null?e=[p]:e.push(p),r++}if(t.protect!==void 0&&
(P(t.protect,{instancePath:a+"/protect",parentData:t,parentDataProperty:"protect",rootData:g})||(e=e===null?P.errors:(P.
errors.forEach(h=>e.push(h)),e),r=e.length)),t.max_destroy!==void 0){let h=t.max_destroy;if(!(typeof h=="number"&&!(h%1)&&
!isNaN(h)&&isFinite(h))){const p={instancePath:a+"/max_destroy",schemaPath:"#/properties/max_destroy/type",keyword:"type",
params:{type:"integer"},schema:O.properties.max_destroy.type,parentSchema:O.properties.max_destroy,data:h};e===null?e=[p]:
e.push(p),r++}if(typeof h=="number"&&isFinite(h)&&(h<0||isNaN(h))){const p={instancePath:a+"/max_destroy",schemaPath:"#/\
properties/max_destroy/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,parentSchema:O.properties.max_destroy,
data:h};e===null?e=[p]:e.push(p),r++}}}else{const h={instancePath:a,schemaPath:"#/type",keyword:"type",params:{type:"obj\
ect"},schema:O.type,parentSchema:O,data:t};e===null?e=[h]:e.push(h),r++}return S.errors=e,r===0}const z={type:["number",
"string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},U=new RegExp("^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)\
?$","u");function v(t,{instancePath:a="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(!(typeof t==
"number"&&isFinite(t))&&typeof t!="string"){const h={instancePath:a,schemaPath:"#/type",keyword:"type",params:{type:z.type},
schema:z.type,parentSchema:z,data:t};e===null?e=[h]:e.push(h),r++}if(typeof t=="number"&&isFinite(t)&&(t<0||isNaN(t))){const h={
instancePath:a,schemaPath:"#/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,parentSchema:z,data:t};
e===null?e=[h]:e.push(h),r++}if(typeof t=="string"&&!U.test(t)){const h={instancePath:a,schemaPath:"#/pattern",keyword:"\
pattern",params:{pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},schema:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$",
parentSchema:z,data:t};e===null?e=[h]:e.push(h),r++}return v.errors=e,r===0}const u={type:"object",required:["tool"],properties:{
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
ring","number","boolean"]}};function q(t,{instancePath:a="",parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,
r=0;if(Array.isArray(t)){if(t.length<1){const p={instancePath:a,schemaPath:"#/minItems",keyword:"minItems",params:{limit:1},
schema:1,parentSchema:$,data:t};e===null?e=[p]:e.push(p),r++}const h=t.length;for(let p=0;p<h;p++){let s=t[p];if(typeof s!=
"string"&&!(typeof s=="number"&&isFinite(s))&&typeof s!="boolean"){const i={instancePath:a+"/"+p,schemaPath:"#/items/typ\
e",keyword:"type",params:{type:$.items.type},schema:$.items.type,parentSchema:$.items,data:s};e===null?e=[i]:e.push(i),r++}}}else{
const h={instancePath:a,schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:$.type,parentSchema:$,data:t};e===
null?e=[h]:e.push(h),r++}return q.errors=e,r===0}function F(t,{instancePath:a="",parentData:j,parentDataProperty:A,rootData:g=t}={}){
let e=null,r=0;const h=r;let p=!0;const s=r;if(r===s)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&
(c="tool")){const k={};e===null?e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="native"){const k={};e===null?e=[k]:
e.push(k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var i=s===r;if(r=h,e!==null&&(h?e.length=h:e=null),i){const c=r;
if(t&&typeof t=="object"&&!Array.isArray(t)){for(const f in t)if(!(f==="tool"||f==="filter"||f==="test_directory"||f==="\
var_files")){const _={instancePath:a,schemaPath:"#/allOf/0/then/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:f},schema:!1,parentSchema:u.allOf[0].then,data:t};e===null?e=[_]:e.push(_),r++}t.filter!==void 0&&(P(
t.filter,{instancePath:a+"/filter",parentData:t,parentDataProperty:"filter",rootData:g})||(e=e===null?P.errors:(P.errors.
forEach(f=>e.push(f)),e),r=e.length)),t.test_directory!==void 0&&(d(t.test_directory,{instancePath:a+"/test_directory",parentData:t,
parentDataProperty:"test_directory",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(f=>e.push(f)),e),r=e.length)),t.
var_files!==void 0&&(P(t.var_files,{instancePath:a+"/var_files",parentData:t,parentDataProperty:"var_files",rootData:g})||
(e=e===null?P.errors:(P.errors.forEach(f=>e.push(f)),e),r=e.length))}else{const f={instancePath:a,schemaPath:"#/allOf/0/\
then/type",keyword:"type",params:{type:"object"},schema:u.allOf[0].then.type,parentSchema:u.allOf[0].then,data:t};e===null?
e=[f]:e.push(f),r++}var i=c===r;p=i}if(!p){const c={instancePath:a,schemaPath:"#/allOf/0/if",keyword:"if",params:{failingKeyword:"\
then"},schema:u.allOf[0].if,parentSchema:u.allOf[0],data:t};e===null?e=[c]:e.push(c),r++}const m=r;let n=!0;const l=r;if(r===
l)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?e=[k]:e.push(k),
r++}else if(t.tool!==void 0&&t.tool!=="terratest"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};e===null?e=[
c]:e.push(c),r++}var y=l===r;if(r=m,e!==null&&(m?e.length=m:e=null),y){const c=r;if(t&&typeof t=="object"&&!Array.isArray(
t)){for(const f in t)if(!(f==="tool"||f==="dir"||f==="args"||f==="plan_only"||f==="allow_skips")){const _={instancePath:a,
schemaPath:"#/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,
parentSchema:u.allOf[1].then,data:t};e===null?e=[_]:e.push(_),r++}if(t.dir!==void 0&&(d(t.dir,{instancePath:a+"/dir",parentData:t,
parentDataProperty:"dir",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(f=>e.push(f)),e),r=e.length)),t.args!==void 0){
let f=t.args;if(Array.isArray(f)){const _=f.length;for(let x=0;x<_;x++){let E=f[x];if(typeof E!="string"&&!(typeof E=="n\
umber"&&isFinite(E))&&typeof E!="boolean"){const L={instancePath:a+"/args/"+x,schemaPath:"#/allOf/1/then/properties/args\
/items/type",keyword:"type",params:{type:u.allOf[1].then.properties.args.items.type},schema:u.allOf[1].then.properties.args.
items.type,parentSchema:u.allOf[1].then.properties.args.items,data:E};e===null?e=[L]:e.push(L),r++}}}else{const _={instancePath:a+
"/args",schemaPath:"#/allOf/1/then/properties/args/type",keyword:"type",params:{type:"array"},schema:u.allOf[1].then.properties.
args.type,parentSchema:u.allOf[1].then.properties.args,data:f};e===null?e=[_]:e.push(_),r++}}if(t.plan_only!==void 0){let f=t.
plan_only;if(typeof f!="boolean"){const _={instancePath:a+"/plan_only",schemaPath:"#/allOf/1/then/properties/plan_only/t\
ype",keyword:"type",params:{type:"boolean"},schema:u.allOf[1].then.properties.plan_only.type,parentSchema:u.allOf[1].then.
properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}if(t.allow_skips!==void 0){let f=t.allow_skips;if(typeof f!="\
boolean"){const _={instancePath:a+"/allow_skips",schemaPath:"#/allOf/1/then/properties/allow_skips/type",keyword:"type",
params:{type:"boolean"},schema:u.allOf[1].then.properties.allow_skips.type,parentSchema:u.allOf[1].then.properties.allow_skips,
data:f};e===null?e=[_]:e.push(_),r++}}}else{const f={instancePath:a,schemaPath:"#/allOf/1/then/type",keyword:"type",params:{
type:"object"},schema:u.allOf[1].then.type,parentSchema:u.allOf[1].then,data:t};e===null?e=[f]:e.push(f),r++}var y=c===r;
n=y}if(!n){const c={instancePath:a,schemaPath:"#/allOf/1/if",keyword:"if",params:{failingKeyword:"then"},schema:u.allOf[1].
if,parentSchema:u.allOf[1],data:t};e===null?e=[c]:e.push(c),r++}const b=r;let w=!0;const D=r;if(r===D)if(t&&typeof t=="o\
bject"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?e=[k]:e.push(k),r++}else if(t.tool!==
void 0&&t.tool!=="junit"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var V=D===
r;if(r=b,e!==null&&(b?e.length=b:e=null),V){const c=r;if(t&&typeof t=="object"&&!Array.isArray(t)){if(t.command===void 0){
const f={instancePath:a,schemaPath:"#/allOf/2/then/required",keyword:"required",params:{missingProperty:"command"},schema:u.
allOf[2].then.required,parentSchema:u.allOf[2].then,data:t};e===null?e=[f]:e.push(f),r++}for(const f in t)if(!(f==="tool"||
f==="command"||f==="report"||f==="plan_only"||f==="allow_skips")){const _={instancePath:a,schemaPath:"#/allOf/2/then/add\
itionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,parentSchema:u.allOf[2].then,data:t};
e===null?e=[_]:e.push(_),r++}if(t.command!==void 0&&(q(t.command,{instancePath:a+"/command",parentData:t,parentDataProperty:"\
command",rootData:g})||(e=e===null?q.errors:(q.errors.forEach(f=>e.push(f)),e),r=e.length)),t.report!==void 0&&(d(t.report,
{instancePath:a+"/report",parentData:t,parentDataProperty:"report",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(
f=>e.push(f)),e),r=e.length)),t.plan_only!==void 0){let f=t.plan_only;if(typeof f!="boolean"){const _={instancePath:a+"/\
plan_only",schemaPath:"#/allOf/2/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[2].
then.properties.plan_only.type,parentSchema:u.allOf[2].then.properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}if(t.
allow_skips!==void 0){let f=t.allow_skips;if(typeof f!="boolean"){const _={instancePath:a+"/allow_skips",schemaPath:"#/a\
llOf/2/then/properties/allow_skips/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[2].then.properties.allow_skips.
type,parentSchema:u.allOf[2].then.properties.allow_skips,data:f};e===null?e=[_]:e.push(_),r++}}}else{const f={instancePath:a,
schemaPath:"#/allOf/2/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[2].then.type,parentSchema:u.allOf[2].
then,data:t};e===null?e=[f]:e.push(f),r++}var V=c===r;w=V}if(!w){const c={instancePath:a,schemaPath:"#/allOf/2/if",keyword:"\
if",params:{failingKeyword:"then"},schema:u.allOf[2].if,parentSchema:u.allOf[2],data:t};e===null?e=[c]:e.push(c),r++}const Z=r;
let C=!0;const G=r;if(r===G)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};
e===null?e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="terraform-compliance"){const k={};e===null?e=[k]:e.push(
k),r++}}else{const c={};e===null?e=[c]:e.push(c),r++}var K=G===r;if(r=Z,e!==null&&(Z?e.length=Z:e=null),K){const c=r;if(t&&
typeof t=="object"&&!Array.isArray(t)){if(t.features===void 0){const f={instancePath:a,schemaPath:"#/allOf/3/then/requir\
ed",keyword:"required",params:{missingProperty:"features"},schema:u.allOf[3].then.required,parentSchema:u.allOf[3].then,
data:t};e===null?e=[f]:e.push(f),r++}for(const f in t)if(!(f==="tool"||f==="features"||f==="var_files")){const _={instancePath:a,
schemaPath:"#/allOf/3/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,
parentSchema:u.allOf[3].then,data:t};e===null?e=[_]:e.push(_),r++}t.features!==void 0&&(d(t.features,{instancePath:a+"/f\
eatures",parentData:t,parentDataProperty:"features",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(f=>e.push(f)),e),
r=e.length)),t.var_files!==void 0&&(P(t.var_files,{instancePath:a+"/var_files",parentData:t,parentDataProperty:"var_file\
s",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(f=>e.push(f)),e),r=e.length))}else{const f={instancePath:a,schemaPath:"\
#/allOf/3/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[3].then.type,parentSchema:u.allOf[3].then,data:t};
e===null?e=[f]:e.push(f),r++}var K=c===r;C=K}if(!C){const c={instancePath:a,schemaPath:"#/allOf/3/if",keyword:"if",params:{
failingKeyword:"then"},schema:u.allOf[3].if,parentSchema:u.allOf[3],data:t};e===null?e=[c]:e.push(c),r++}const I=r;let H=!0;
const J=r;if(r===J)if(t&&typeof t=="object"&&!Array.isArray(t)){let c;if(t.tool===void 0&&(c="tool")){const k={};e===null?
e=[k]:e.push(k),r++}else if(t.tool!==void 0&&t.tool!=="command"){const k={};e===null?e=[k]:e.push(k),r++}}else{const c={};
e===null?e=[c]:e.push(c),r++}var R=J===r;if(r=I,e!==null&&(I?e.length=I:e=null),R){const c=r;if(t&&typeof t=="object"&&!Array.
isArray(t)){if(t.command===void 0){const f={instancePath:a,schemaPath:"#/allOf/4/then/required",keyword:"required",params:{
missingProperty:"command"},schema:u.allOf[4].then.required,parentSchema:u.allOf[4].then,data:t};e===null?e=[f]:e.push(f),
r++}for(const f in t)if(!(f==="tool"||f==="command"||f==="init"||f==="plan_only")){const _={instancePath:a,schemaPath:"#\
/allOf/4/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:f},schema:!1,parentSchema:u.
allOf[4].then,data:t};e===null?e=[_]:e.push(_),r++}if(t.command!==void 0&&(q(t.command,{instancePath:a+"/command",parentData:t,
parentDataProperty:"command",rootData:g})||(e=e===null?q.errors:(q.errors.forEach(f=>e.push(f)),e),r=e.length)),t.init!==
void 0){let f=t.init;if(typeof f!="boolean"){const _={instancePath:a+"/init",schemaPath:"#/allOf/4/then/properties/init/\
type",keyword:"type",params:{type:"boolean"},schema:u.allOf[4].then.properties.init.type,parentSchema:u.allOf[4].then.properties.
init,data:f};e===null?e=[_]:e.push(_),r++}}if(t.plan_only!==void 0){let f=t.plan_only;if(typeof f!="boolean"){const _={instancePath:a+
"/plan_only",schemaPath:"#/allOf/4/then/properties/plan_only/type",keyword:"type",params:{type:"boolean"},schema:u.allOf[4].
then.properties.plan_only.type,parentSchema:u.allOf[4].then.properties.plan_only,data:f};e===null?e=[_]:e.push(_),r++}}}else{
const f={instancePath:a,schemaPath:"#/allOf/4/then/type",keyword:"type",params:{type:"object"},schema:u.allOf[4].then.type,
parentSchema:u.allOf[4].then,data:t};e===null?e=[f]:e.push(f),r++}var R=c===r;H=R}if(!H){const c={instancePath:a,schemaPath:"\
#/allOf/4/if",keyword:"if",params:{failingKeyword:"then"},schema:u.allOf[4].if,parentSchema:u.allOf[4],data:t};e===null?
e=[c]:e.push(c),r++}if(t&&typeof t=="object"&&!Array.isArray(t)){if(t.tool===void 0){const c={instancePath:a,schemaPath:"\
#/required",keyword:"required",params:{missingProperty:"tool"},schema:u.required,parentSchema:u,data:t};e===null?e=[c]:e.
push(c),r++}if(t.tool!==void 0){let c=t.tool;if(!(c==="native"||c==="terratest"||c==="junit"||c==="terraform-compliance"||
c==="command")){const k={instancePath:a+"/tool",schemaPath:"#/properties/tool/enum",keyword:"enum",params:{allowedValues:u.
properties.tool.enum},schema:u.properties.tool.enum,parentSchema:u.properties.tool,data:c};e===null?e=[k]:e.push(k),r++}}}else{
const c={instancePath:a,schemaPath:"#/type",keyword:"type",params:{type:"object"},schema:u.type,parentSchema:u,data:t};e===
null?e=[c]:e.push(c),r++}return F.errors=e,r===0}const W=new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$","u");function B(t,{instancePath:a="",
parentData:j,parentDataProperty:A,rootData:g=t}={}){let e=null,r=0;if(t&&typeof t=="object"&&!Array.isArray(t)){for(const p in t)
if(!M.call(o.properties,p)){const s={instancePath:a,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:p},schema:!1,parentSchema:o,data:t};e===null?e=[s]:e.push(s),r++}if(t.org!==void 0&&(d(t.org,{instancePath:a+
"/org",parentData:t,parentDataProperty:"org",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(p=>e.push(p)),e),r=e.length)),
t.plan_with!==void 0){let p=t.plan_with;if(!(p==="nullstone"||p==="runner")){const s={instancePath:a+"/plan_with",schemaPath:"\
#/properties/plan_with/enum",keyword:"enum",params:{allowedValues:o.properties.plan_with.enum},schema:o.properties.plan_with.
enum,parentSchema:o.properties.plan_with,data:p};e===null?e=[s]:e.push(s),r++}}if(t.runner!==void 0){let p=t.runner;if(p&&
typeof p=="object"&&!Array.isArray(p)){for(const s in p)if(s!=="pass_env"){const i={instancePath:a+"/runner",schemaPath:"\
#/properties/runner/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.
properties.runner,data:p};e===null?e=[i]:e.push(i),r++}p.pass_env!==void 0&&(P(p.pass_env,{instancePath:a+"/runner/pass_\
env",parentData:p,parentDataProperty:"pass_env",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),r=
e.length))}else{const s={instancePath:a+"/runner",schemaPath:"#/properties/runner/type",keyword:"type",params:{type:"obj\
ect"},schema:o.properties.runner.type,parentSchema:o.properties.runner,data:p};e===null?e=[s]:e.push(s),r++}}if(t.targets!==
void 0){let p=t.targets;if(Array.isArray(p)){const s=p.length;for(let i=0;i<s;i++){let m=p[i];if(m&&typeof m=="object"&&
!Array.isArray(m)){if(m.branch===void 0){const n={instancePath:a+"/targets/"+i,schemaPath:"#/properties/targets/items/re\
quired",keyword:"required",params:{missingProperty:"branch"},schema:o.properties.targets.items.required,parentSchema:o.properties.
targets.items,data:m};e===null?e=[n]:e.push(n),r++}if(m.stack===void 0){const n={instancePath:a+"/targets/"+i,schemaPath:"\
#/properties/targets/items/required",keyword:"required",params:{missingProperty:"stack"},schema:o.properties.targets.items.
required,parentSchema:o.properties.targets.items,data:m};e===null?e=[n]:e.push(n),r++}if(m.env===void 0){const n={instancePath:a+
"/targets/"+i,schemaPath:"#/properties/targets/items/required",keyword:"required",params:{missingProperty:"env"},schema:o.
properties.targets.items.required,parentSchema:o.properties.targets.items,data:m};e===null?e=[n]:e.push(n),r++}for(const n in m)
if(!M.call(o.properties.targets.items.properties,n)){const l={instancePath:a+"/targets/"+i,schemaPath:"#/properties/targ\
ets/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,parentSchema:o.properties.
targets.items,data:m};e===null?e=[l]:e.push(l),r++}if(m.branch!==void 0&&(d(m.branch,{instancePath:a+"/targets/"+i+"/bra\
nch",parentData:m,parentDataProperty:"branch",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),r=e.
length)),m.stack!==void 0&&(d(m.stack,{instancePath:a+"/targets/"+i+"/stack",parentData:m,parentDataProperty:"stack",rootData:g})||
(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),r=e.length)),m.env!==void 0&&(d(m.env,{instancePath:a+"/targets/"+
i+"/env",parentData:m,parentDataProperty:"env",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(n=>e.push(n)),e),r=e.
length)),m.on_merge!==void 0){let n=m.on_merge;if(!(n==="publish"||n==="plan"||n==="apply")){const l={instancePath:a+"/t\
argets/"+i+"/on_merge",schemaPath:"#/properties/targets/items/properties/on_merge/enum",keyword:"enum",params:{allowedValues:o.
properties.targets.items.properties.on_merge.enum},schema:o.properties.targets.items.properties.on_merge.enum,parentSchema:o.
properties.targets.items.properties.on_merge,data:n};e===null?e=[l]:e.push(l),r++}}if(m.launch!==void 0){let n=m.launch;
if(typeof n!="boolean"){const l={instancePath:a+"/targets/"+i+"/launch",schemaPath:"#/properties/targets/items/propertie\
s/launch/type",keyword:"type",params:{type:"boolean"},schema:o.properties.targets.items.properties.launch.type,parentSchema:o.
properties.targets.items.properties.launch,data:n};e===null?e=[l]:e.push(l),r++}}if(m.plan_pull_requests!==void 0){let n=m.
plan_pull_requests;if(typeof n!="boolean"){const l={instancePath:a+"/targets/"+i+"/plan_pull_requests",schemaPath:"#/pro\
perties/targets/items/properties/plan_pull_requests/type",keyword:"type",params:{type:"boolean"},schema:o.properties.targets.
items.properties.plan_pull_requests.type,parentSchema:o.properties.targets.items.properties.plan_pull_requests,data:n};e===
null?e=[l]:e.push(l),r++}}if(m.plan_with!==void 0){let n=m.plan_with;if(!(n==="nullstone"||n==="runner")){const l={instancePath:a+
"/targets/"+i+"/plan_with",schemaPath:"#/properties/targets/items/properties/plan_with/enum",keyword:"enum",params:{allowedValues:o.
properties.targets.items.properties.plan_with.enum},schema:o.properties.targets.items.properties.plan_with.enum,parentSchema:o.
properties.targets.items.properties.plan_with,data:n};e===null?e=[l]:e.push(l),r++}}if(m.policy!==void 0&&(S(m.policy,{instancePath:a+
"/targets/"+i+"/policy",parentData:m,parentDataProperty:"policy",rootData:g})||(e=e===null?S.errors:(S.errors.forEach(n=>e.
push(n)),e),r=e.length)),m.require!==void 0){let n=m.require;if(n&&typeof n=="object"&&!Array.isArray(n)){for(const l in n)
if(!(l==="appliers"||l==="approvals"||l==="approvers"||l==="checks"||l==="after"||l==="reviewed_plan")){const y={instancePath:a+
"/targets/"+i+"/require",schemaPath:"#/properties/targets/items/properties/require/additionalProperties",keyword:"additi\
onalProperties",params:{additionalProperty:l},schema:!1,parentSchema:o.properties.targets.items.properties.require,data:n};
e===null?e=[y]:e.push(y),r++}if(n.appliers!==void 0&&(P(n.appliers,{instancePath:a+"/targets/"+i+"/require/appliers",parentData:n,
parentDataProperty:"appliers",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.approvals!==
void 0){let l=n.approvals;if(!(typeof l=="number"&&!(l%1)&&!isNaN(l)&&isFinite(l))){const y={instancePath:a+"/targets/"+
i+"/require/approvals",schemaPath:"#/properties/targets/items/properties/require/properties/approvals/type",keyword:"typ\
e",params:{type:"integer"},schema:o.properties.targets.items.properties.require.properties.approvals.type,parentSchema:o.
properties.targets.items.properties.require.properties.approvals,data:l};e===null?e=[y]:e.push(y),r++}if(typeof l=="numb\
er"&&isFinite(l)&&(l<0||isNaN(l))){const y={instancePath:a+"/targets/"+i+"/require/approvals",schemaPath:"#/properties/t\
argets/items/properties/require/properties/approvals/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,
parentSchema:o.properties.targets.items.properties.require.properties.approvals,data:l};e===null?e=[y]:e.push(y),r++}}if(n.
approvers!==void 0&&(P(n.approvers,{instancePath:a+"/targets/"+i+"/require/approvers",parentData:n,parentDataProperty:"a\
pprovers",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.checks!==void 0&&(P(n.checks,
{instancePath:a+"/targets/"+i+"/require/checks",parentData:n,parentDataProperty:"checks",rootData:g})||(e=e===null?P.errors:
(P.errors.forEach(l=>e.push(l)),e),r=e.length)),n.after!==void 0){let l=n.after;if(l&&typeof l=="object"&&!Array.isArray(
l)){if(l.env===void 0){const y={instancePath:a+"/targets/"+i+"/require/after",schemaPath:"#/properties/targets/items/pro\
perties/require/properties/after/required",keyword:"required",params:{missingProperty:"env"},schema:o.properties.targets.
items.properties.require.properties.after.required,parentSchema:o.properties.targets.items.properties.require.properties.
after,data:l};e===null?e=[y]:e.push(y),r++}for(const y in l)if(!(y==="env"||y==="soak")){const b={instancePath:a+"/targe\
ts/"+i+"/require/after",schemaPath:"#/properties/targets/items/properties/require/properties/after/additionalProperties",
keyword:"additionalProperties",params:{additionalProperty:y},schema:!1,parentSchema:o.properties.targets.items.properties.
require.properties.after,data:l};e===null?e=[b]:e.push(b),r++}l.env!==void 0&&(d(l.env,{instancePath:a+"/targets/"+i+"/r\
equire/after/env",parentData:l,parentDataProperty:"env",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(y=>e.push(y)),
e),r=e.length)),l.soak!==void 0&&(v(l.soak,{instancePath:a+"/targets/"+i+"/require/after/soak",parentData:l,parentDataProperty:"\
soak",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(y=>e.push(y)),e),r=e.length))}else{const y={instancePath:a+"/\
targets/"+i+"/require/after",schemaPath:"#/properties/targets/items/properties/require/properties/after/type",keyword:"t\
ype",params:{type:"object"},schema:o.properties.targets.items.properties.require.properties.after.type,parentSchema:o.properties.
targets.items.properties.require.properties.after,data:l};e===null?e=[y]:e.push(y),r++}}if(n.reviewed_plan!==void 0){let l=n.
reviewed_plan;if(!(l==="destroys"||l==="all")){const y={instancePath:a+"/targets/"+i+"/require/reviewed_plan",schemaPath:"\
#/properties/targets/items/properties/require/properties/reviewed_plan/enum",keyword:"enum",params:{allowedValues:o.properties.
targets.items.properties.require.properties.reviewed_plan.enum},schema:o.properties.targets.items.properties.require.properties.
reviewed_plan.enum,parentSchema:o.properties.targets.items.properties.require.properties.reviewed_plan,data:l};e===null?
e=[y]:e.push(y),r++}}}else{const l={instancePath:a+"/targets/"+i+"/require",schemaPath:"#/properties/targets/items/prope\
rties/require/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.properties.require.type,parentSchema:o.
properties.targets.items.properties.require,data:n};e===null?e=[l]:e.push(l),r++}}if(m.freeze!==void 0){let n=m.freeze;if(Array.
isArray(n)){const l=n.length;for(let y=0;y<l;y++){let b=n[y];if(b&&typeof b=="object"&&!Array.isArray(b)){if(b.from===void 0){
const w={instancePath:a+"/targets/"+i+"/freeze/"+y,schemaPath:"#/properties/targets/items/properties/freeze/items/requir\
ed",keyword:"required",params:{missingProperty:"from"},schema:o.properties.targets.items.properties.freeze.items.required,
parentSchema:o.properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}if(b.to===void 0){const w={
instancePath:a+"/targets/"+i+"/freeze/"+y,schemaPath:"#/properties/targets/items/properties/freeze/items/required",keyword:"\
required",params:{missingProperty:"to"},schema:o.properties.targets.items.properties.freeze.items.required,parentSchema:o.
properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}for(const w in b)if(!(w==="from"||
w==="to"||w==="zone")){const D={instancePath:a+"/targets/"+i+"/freeze/"+y,schemaPath:"#/properties/targets/items/propert\
ies/freeze/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:w},schema:!1,parentSchema:o.
properties.targets.items.properties.freeze.items,data:b};e===null?e=[D]:e.push(D),r++}b.from!==void 0&&(d(b.from,{instancePath:a+
"/targets/"+i+"/freeze/"+y+"/from",parentData:b,parentDataProperty:"from",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(
w=>e.push(w)),e),r=e.length)),b.to!==void 0&&(d(b.to,{instancePath:a+"/targets/"+i+"/freeze/"+y+"/to",parentData:b,parentDataProperty:"\
to",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(w=>e.push(w)),e),r=e.length)),b.zone!==void 0&&(d(b.zone,{instancePath:a+
"/targets/"+i+"/freeze/"+y+"/zone",parentData:b,parentDataProperty:"zone",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(
w=>e.push(w)),e),r=e.length))}else{const w={instancePath:a+"/targets/"+i+"/freeze/"+y,schemaPath:"#/properties/targets/i\
tems/properties/freeze/items/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.properties.freeze.
items.type,parentSchema:o.properties.targets.items.properties.freeze.items,data:b};e===null?e=[w]:e.push(w),r++}}}else{const l={
instancePath:a+"/targets/"+i+"/freeze",schemaPath:"#/properties/targets/items/properties/freeze/type",keyword:"type",params:{
type:"array"},schema:o.properties.targets.items.properties.freeze.type,parentSchema:o.properties.targets.items.properties.
freeze,data:n};e===null?e=[l]:e.push(l),r++}}}else{const n={instancePath:a+"/targets/"+i,schemaPath:"#/properties/target\
s/items/type",keyword:"type",params:{type:"object"},schema:o.properties.targets.items.type,parentSchema:o.properties.targets.
items,data:m};e===null?e=[n]:e.push(n),r++}}}else{const s={instancePath:a+"/targets",schemaPath:"#/properties/targets/ty\
pe",keyword:"type",params:{type:"array"},schema:o.properties.targets.type,parentSchema:o.properties.targets,data:p};e===
null?e=[s]:e.push(s),r++}}if(t.handled_by!==void 0){let p=t.handled_by;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)
if(!(s==="pull_requests"||s==="merges")){const i={instancePath:a+"/handled_by",schemaPath:"#/properties/handled_by/addit\
ionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.handled_by,
data:p};e===null?e=[i]:e.push(i),r++}if(p.pull_requests!==void 0){let s=p.pull_requests;if(!(s==="action"||s==="service")){
const i={instancePath:a+"/handled_by/pull_requests",schemaPath:"#/properties/handled_by/properties/pull_requests/enum",keyword:"\
enum",params:{allowedValues:o.properties.handled_by.properties.pull_requests.enum},schema:o.properties.handled_by.properties.
pull_requests.enum,parentSchema:o.properties.handled_by.properties.pull_requests,data:s};e===null?e=[i]:e.push(i),r++}}if(p.
merges!==void 0){let s=p.merges;if(!(s==="action"||s==="service")){const i={instancePath:a+"/handled_by/merges",schemaPath:"\
#/properties/handled_by/properties/merges/enum",keyword:"enum",params:{allowedValues:o.properties.handled_by.properties.
merges.enum},schema:o.properties.handled_by.properties.merges.enum,parentSchema:o.properties.handled_by.properties.merges,
data:s};e===null?e=[i]:e.push(i),r++}}}else{const s={instancePath:a+"/handled_by",schemaPath:"#/properties/handled_by/ty\
pe",keyword:"type",params:{type:"object"},schema:o.properties.handled_by.type,parentSchema:o.properties.handled_by,data:p};
e===null?e=[s]:e.push(s),r++}}if(t.lint!==void 0){let p=t.lint;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)
if(s!=="rules"){const i={instancePath:a+"/lint",schemaPath:"#/properties/lint/additionalProperties",keyword:"additionalP\
roperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.lint,data:p};e===null?e=[i]:e.push(i),r++}if(p.
rules!==void 0){let s=p.rules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const i in s){let m=s[i];if(!(m==="error"||
m==="warning"||m==="off")){const n={instancePath:a+"/lint/rules/"+i.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#\
/properties/lint/properties/rules/additionalProperties/enum",keyword:"enum",params:{allowedValues:o.properties.lint.properties.
rules.additionalProperties.enum},schema:o.properties.lint.properties.rules.additionalProperties.enum,parentSchema:o.properties.
lint.properties.rules.additionalProperties,data:m};e===null?e=[n]:e.push(n),r++}}else{const i={instancePath:a+"/lint/rul\
es",schemaPath:"#/properties/lint/properties/rules/type",keyword:"type",params:{type:"object"},schema:o.properties.lint.
properties.rules.type,parentSchema:o.properties.lint.properties.rules,data:s};e===null?e=[i]:e.push(i),r++}}}else{const s={
instancePath:a+"/lint",schemaPath:"#/properties/lint/type",keyword:"type",params:{type:"object"},schema:o.properties.lint.
type,parentSchema:o.properties.lint,data:p};e===null?e=[s]:e.push(s),r++}}if(t.format!==void 0){let p=t.format;if(p&&typeof p==
"object"&&!Array.isArray(p)){for(const s in p)if(!(s==="section_order"||s==="field_order"||s==="capability_maps"||s==="s\
hort_connections"||s==="minimal_overrides"||s==="drop_latest")){const i={instancePath:a+"/format",schemaPath:"#/properti\
es/format/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.
format,data:p};e===null?e=[i]:e.push(i),r++}if(p.section_order!==void 0){let s=p.section_order;if(typeof s!="boolean"){const i={
instancePath:a+"/format/section_order",schemaPath:"#/properties/format/properties/section_order/type",keyword:"type",params:{
type:"boolean"},schema:o.properties.format.properties.section_order.type,parentSchema:o.properties.format.properties.section_order,
data:s};e===null?e=[i]:e.push(i),r++}}if(p.field_order!==void 0){let s=p.field_order;if(typeof s!="boolean"){const i={instancePath:a+
"/format/field_order",schemaPath:"#/properties/format/properties/field_order/type",keyword:"type",params:{type:"boolean"},
schema:o.properties.format.properties.field_order.type,parentSchema:o.properties.format.properties.field_order,data:s};e===
null?e=[i]:e.push(i),r++}}if(p.capability_maps!==void 0){let s=p.capability_maps;if(typeof s!="boolean"){const i={instancePath:a+
"/format/capability_maps",schemaPath:"#/properties/format/properties/capability_maps/type",keyword:"type",params:{type:"\
boolean"},schema:o.properties.format.properties.capability_maps.type,parentSchema:o.properties.format.properties.capability_maps,
data:s};e===null?e=[i]:e.push(i),r++}}if(p.short_connections!==void 0){let s=p.short_connections;if(typeof s!="boolean"){
const i={instancePath:a+"/format/short_connections",schemaPath:"#/properties/format/properties/short_connections/type",keyword:"\
type",params:{type:"boolean"},schema:o.properties.format.properties.short_connections.type,parentSchema:o.properties.format.
properties.short_connections,data:s};e===null?e=[i]:e.push(i),r++}}if(p.minimal_overrides!==void 0){let s=p.minimal_overrides;
if(typeof s!="boolean"){const i={instancePath:a+"/format/minimal_overrides",schemaPath:"#/properties/format/properties/m\
inimal_overrides/type",keyword:"type",params:{type:"boolean"},schema:o.properties.format.properties.minimal_overrides.type,
parentSchema:o.properties.format.properties.minimal_overrides,data:s};e===null?e=[i]:e.push(i),r++}}if(p.drop_latest!==void 0){
let s=p.drop_latest;if(typeof s!="boolean"){const i={instancePath:a+"/format/drop_latest",schemaPath:"#/properties/forma\
t/properties/drop_latest/type",keyword:"type",params:{type:"boolean"},schema:o.properties.format.properties.drop_latest.
type,parentSchema:o.properties.format.properties.drop_latest,data:s};e===null?e=[i]:e.push(i),r++}}}else{const s={instancePath:a+
"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type:"object"},schema:o.properties.format.type,parentSchema:o.
properties.format,data:p};e===null?e=[s]:e.push(s),r++}}if(t.policy!==void 0&&(S(t.policy,{instancePath:a+"/policy",parentData:t,
parentDataProperty:"policy",rootData:g})||(e=e===null?S.errors:(S.errors.forEach(p=>e.push(p)),e),r=e.length)),t.comment!==
void 0){let p=t.comment;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)if(!(s==="plan"||s==="labels")){const i={
instancePath:a+"/comment",schemaPath:"#/properties/comment/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:s},schema:!1,parentSchema:o.properties.comment,data:p};e===null?e=[i]:e.push(i),r++}if(p.plan!==void 0){
let s=p.plan;if(!(s==="full"||s==="summary")){const i={instancePath:a+"/comment/plan",schemaPath:"#/properties/comment/p\
roperties/plan/enum",keyword:"enum",params:{allowedValues:o.properties.comment.properties.plan.enum},schema:o.properties.
comment.properties.plan.enum,parentSchema:o.properties.comment.properties.plan,data:s};e===null?e=[i]:e.push(i),r++}}if(p.
labels!==void 0){let s=p.labels;if(typeof s!="boolean"&&!(s&&typeof s=="object"&&!Array.isArray(s))){const i={instancePath:a+
"/comment/labels",schemaPath:"#/properties/comment/properties/labels/type",keyword:"type",params:{type:o.properties.comment.
properties.labels.type},schema:o.properties.comment.properties.labels.type,parentSchema:o.properties.comment.properties.
labels,data:s};e===null?e=[i]:e.push(i),r++}if(s&&typeof s=="object"&&!Array.isArray(s)){for(const i in s)if(!(i==="dest\
roy"||i==="changes"||i==="no_changes")){const m={instancePath:a+"/comment/labels",schemaPath:"#/properties/comment/prope\
rties/labels/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:i},schema:!1,parentSchema:o.
properties.comment.properties.labels,data:s};e===null?e=[m]:e.push(m),r++}s.destroy!==void 0&&(d(s.destroy,{instancePath:a+
"/comment/labels/destroy",parentData:s,parentDataProperty:"destroy",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(
i=>e.push(i)),e),r=e.length)),s.changes!==void 0&&(d(s.changes,{instancePath:a+"/comment/labels/changes",parentData:s,parentDataProperty:"\
changes",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(i=>e.push(i)),e),r=e.length)),s.no_changes!==void 0&&(d(s.
no_changes,{instancePath:a+"/comment/labels/no_changes",parentData:s,parentDataProperty:"no_changes",rootData:g})||(e=e===
null?d.errors:(d.errors.forEach(i=>e.push(i)),e),r=e.length))}}}else{const s={instancePath:a+"/comment",schemaPath:"#/pr\
operties/comment/type",keyword:"type",params:{type:"object"},schema:o.properties.comment.type,parentSchema:o.properties.
comment,data:p};e===null?e=[s]:e.push(s),r++}}if(t.redact!==void 0&&(P(t.redact,{instancePath:a+"/redact",parentData:t,parentDataProperty:"\
redact",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(p=>e.push(p)),e),r=e.length)),t.release!==void 0){let p=t.release;
if(p&&typeof p=="object"&&!Array.isArray(p)){if(p.after===void 0){const s={instancePath:a+"/release",schemaPath:"#/prope\
rties/release/required",keyword:"required",params:{missingProperty:"after"},schema:o.properties.release.required,parentSchema:o.
properties.release,data:p};e===null?e=[s]:e.push(s),r++}for(const s in p)if(s!=="after"){const i={instancePath:a+"/relea\
se",schemaPath:"#/properties/release/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:o.properties.release,data:p};e===null?e=[i]:e.push(i),r++}p.after!==void 0&&(d(p.after,{instancePath:a+
"/release/after",parentData:p,parentDataProperty:"after",rootData:g})||(e=e===null?d.errors:(d.errors.forEach(s=>e.push(
s)),e),r=e.length))}else{const s={instancePath:a+"/release",schemaPath:"#/properties/release/type",keyword:"type",params:{
type:"object"},schema:o.properties.release.type,parentSchema:o.properties.release,data:p};e===null?e=[s]:e.push(s),r++}}
if(t.drift!==void 0){let p=t.drift;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)if(s!=="every"){const i={
instancePath:a+"/drift",schemaPath:"#/properties/drift/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:o.properties.drift,data:p};e===null?e=[i]:e.push(i),r++}p.every!==void 0&&(v(p.every,{instancePath:a+
"/drift/every",parentData:p,parentDataProperty:"every",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),
e),r=e.length))}else{const s={instancePath:a+"/drift",schemaPath:"#/properties/drift/type",keyword:"type",params:{type:"\
object"},schema:o.properties.drift.type,parentSchema:o.properties.drift,data:p};e===null?e=[s]:e.push(s),r++}}if(t.timeouts!==
void 0){let p=t.timeouts;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)if(!(s==="workspace"||s==="run")){
const i={instancePath:a+"/timeouts",schemaPath:"#/properties/timeouts/additionalProperties",keyword:"additionalPropertie\
s",params:{additionalProperty:s},schema:!1,parentSchema:o.properties.timeouts,data:p};e===null?e=[i]:e.push(i),r++}p.workspace!==
void 0&&(v(p.workspace,{instancePath:a+"/timeouts/workspace",parentData:p,parentDataProperty:"workspace",rootData:g})||(e=
e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length)),p.run!==void 0&&(v(p.run,{instancePath:a+"/timeouts/ru\
n",parentData:p,parentDataProperty:"run",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length))}else{
const s={instancePath:a+"/timeouts",schemaPath:"#/properties/timeouts/type",keyword:"type",params:{type:"object"},schema:o.
properties.timeouts.type,parentSchema:o.properties.timeouts,data:p};e===null?e=[s]:e.push(s),r++}}if(t.tests!==void 0){let p=t.
tests;if(p&&typeof p=="object"&&!Array.isArray(p)){for(const s in p)if(!(s==="require"||s==="real_resources"||s==="timeo\
ut"||s==="concurrency"||s==="pass_env"||s==="required_checks"||s==="modules")){const i={instancePath:a+"/tests",schemaPath:"\
#/properties/tests/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:o.
properties.tests,data:p};e===null?e=[i]:e.push(i),r++}if(p.require!==void 0){let s=p.require;if(typeof s!="boolean"){const i={
instancePath:a+"/tests/require",schemaPath:"#/properties/tests/properties/require/type",keyword:"type",params:{type:"boo\
lean"},schema:o.properties.tests.properties.require.type,parentSchema:o.properties.tests.properties.require,data:s};e===
null?e=[i]:e.push(i),r++}}if(p.real_resources!==void 0){let s=p.real_resources;if(typeof s!="boolean"){const i={instancePath:a+
"/tests/real_resources",schemaPath:"#/properties/tests/properties/real_resources/type",keyword:"type",params:{type:"bool\
ean"},schema:o.properties.tests.properties.real_resources.type,parentSchema:o.properties.tests.properties.real_resources,
data:s};e===null?e=[i]:e.push(i),r++}}if(p.timeout!==void 0&&(v(p.timeout,{instancePath:a+"/tests/timeout",parentData:p,
parentDataProperty:"timeout",rootData:g})||(e=e===null?v.errors:(v.errors.forEach(s=>e.push(s)),e),r=e.length)),p.concurrency!==
void 0){let s=p.concurrency;if(!(typeof s=="number"&&!(s%1)&&!isNaN(s)&&isFinite(s))){const i={instancePath:a+"/tests/co\
ncurrency",schemaPath:"#/properties/tests/properties/concurrency/type",keyword:"type",params:{type:"integer"},schema:o.properties.
tests.properties.concurrency.type,parentSchema:o.properties.tests.properties.concurrency,data:s};e===null?e=[i]:e.push(i),
r++}if(typeof s=="number"&&isFinite(s)&&(s<1||isNaN(s))){const i={instancePath:a+"/tests/concurrency",schemaPath:"#/prop\
erties/tests/properties/concurrency/minimum",keyword:"minimum",params:{comparison:">=",limit:1},schema:1,parentSchema:o.
properties.tests.properties.concurrency,data:s};e===null?e=[i]:e.push(i),r++}}if(p.pass_env!==void 0&&(P(p.pass_env,{instancePath:a+
"/tests/pass_env",parentData:p,parentDataProperty:"pass_env",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(
s)),e),r=e.length)),p.required_checks!==void 0&&(P(p.required_checks,{instancePath:a+"/tests/required_checks",parentData:p,
parentDataProperty:"required_checks",rootData:g})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),r=e.length)),
p.modules!==void 0){let s=p.modules;if(s&&typeof s=="object"&&!Array.isArray(s))for(const i in s){let m=s[i];if(m&&typeof m==
"object"&&!Array.isArray(m)){for(const n in m)if(!(n==="tools"||n==="matrix"||n==="require"||n==="real_resources"||n==="\
timeout"||n==="pass_env")){const l={instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:n},schema:!1,parentSchema:o.properties.tests.properties.modules.additionalProperties,data:m};e===null?
e=[l]:e.push(l),r++}if(m.tools!==void 0){let n=m.tools;if(Array.isArray(n)){const l=n.length;for(let y=0;y<l;y++)F(n[y],
{instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/tools/"+y,parentData:n,parentDataProperty:y,
rootData:g})||(e=e===null?F.errors:(F.errors.forEach(b=>e.push(b)),e),r=e.length)}else{const l={instancePath:a+"/tests/m\
odules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/tools",schemaPath:"#/properties/tests/properties/modules/additionalP\
roperties/properties/tools/type",keyword:"type",params:{type:"array"},schema:o.properties.tests.properties.modules.additionalProperties.
properties.tools.type,parentSchema:o.properties.tests.properties.modules.additionalProperties.properties.tools,data:n};e===
null?e=[l]:e.push(l),r++}}if(m.matrix!==void 0){let n=m.matrix;if(n&&typeof n=="object"&&!Array.isArray(n)){for(const l in n){
const y=r;if(typeof l=="string"&&!W.test(l)){const b={instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,
"~1")+"/matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames/p\
attern",keyword:"pattern",params:{pattern:"^[A-Za-z_][A-Za-z0-9_-]*$"},schema:"^[A-Za-z_][A-Za-z0-9_-]*$",parentSchema:o.
properties.tests.properties.modules.additionalProperties.properties.matrix.propertyNames,data:l,propertyName:l};e===null?
e=[b]:e.push(b),r++}var h=y===r;if(!h){const b={instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+
"/matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/matrix/propertyNames",keyword:"\
propertyNames",params:{propertyName:l},schema:o.properties.tests.properties.modules.additionalProperties.properties.matrix.
propertyNames,parentSchema:o.properties.tests.properties.modules.additionalProperties.properties.matrix,data:n};e===null?
e=[b]:e.push(b),r++}}for(const l in n)q(n[l],{instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+
"/matrix/"+l.replace(/~/g,"~0").replace(/\//g,"~1"),parentData:n,parentDataProperty:l,rootData:g})||(e=e===null?q.errors:
(q.errors.forEach(y=>e.push(y)),e),r=e.length)}else{const l={instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(
/\//g,"~1")+"/matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/matrix/type",keyword:"\
type",params:{type:"object"},schema:o.properties.tests.properties.modules.additionalProperties.properties.matrix.type,parentSchema:o.
properties.tests.properties.modules.additionalProperties.properties.matrix,data:n};e===null?e=[l]:e.push(l),r++}}if(m.require!==
void 0){let n=m.require;if(typeof n!="boolean"){const l={instancePath:a+"/tests/modules/"+i.replace(/~/g,"~0").replace(/\//g,
"~1")+"/require",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properties/require/type",keyword:"\
type",params:{type:"boolean"},schema:o.properties.tests.properties.modules.additionalProperties.properties.require.type,
parentSchema:o.properties.tests.properties.modules.additionalProperties.properties.require,data:n};e===null?e=[l]:e.push(
l),r++}}if(m.real_resources!==void 0){let n=m.real_resources;if(typeof n!="boolean"){const l={instancePath:a+"/tests/mod\
ules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/real_resources",schemaPath:"#/properties/tests/properties/modules/addi\
tionalProperties/properties/real_resources/type",keyword:"type",params:{type:"boolean"},schema:o.properties.tests.properties.
modules.additionalProperties.properties.real_resources.type,parentSchema:o.properties.tests.properties.modules.additionalProperties.
properties.real_resources,data:n};e===null?e=[l]:e.push(l),r++}}m.timeout!==void 0&&(v(m.timeout,{instancePath:a+"/tests\
/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/timeout",parentData:m,parentDataProperty:"timeout",rootData:g})||(e=
e===null?v.errors:(v.errors.forEach(n=>e.push(n)),e),r=e.length)),m.pass_env!==void 0&&(P(m.pass_env,{instancePath:a+"/t\
ests/modules/"+i.replace(/~/g,"~0").replace(/\//g,"~1")+"/pass_env",parentData:m,parentDataProperty:"pass_env",rootData:g})||
(e=e===null?P.errors:(P.errors.forEach(n=>e.push(n)),e),r=e.length))}else{const n={instancePath:a+"/tests/modules/"+i.replace(
/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/tests/properties/modules/additionalProperties/type",keyword:"typ\
e",params:{type:"object"},schema:o.properties.tests.properties.modules.additionalProperties.type,parentSchema:o.properties.
tests.properties.modules.additionalProperties,data:m};e===null?e=[n]:e.push(n),r++}}else{const i={instancePath:a+"/tests\
/modules",schemaPath:"#/properties/tests/properties/modules/type",keyword:"type",params:{type:"object"},schema:o.properties.
tests.properties.modules.type,parentSchema:o.properties.tests.properties.modules,data:s};e===null?e=[i]:e.push(i),r++}}}else{
const s={instancePath:a+"/tests",schemaPath:"#/properties/tests/type",keyword:"type",params:{type:"object"},schema:o.properties.
tests.type,parentSchema:o.properties.tests,data:p};e===null?e=[s]:e.push(s),r++}}}else{const p={instancePath:a,schemaPath:"\
#/type",keyword:"type",params:{type:"object"},schema:o.type,parentSchema:o,data:t};e===null?e=[p]:e.push(p),r++}return B.
errors=e,r===0}export{Y as default,X as validate};
