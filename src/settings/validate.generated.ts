// Generated from schemas/settings.schema.json by scripts/generate-validators.js.
// @ts-nocheck
const X=z;var Y=z;const a={$schema:"http://json-schema.org/draft-07/schema#",title:"nullstone-gitops settings",type:"obj\
ect",additionalProperties:!1,properties:{org:{$ref:"#/definitions/name"},targets:{type:"array",items:{type:"object",required:[
"branch","stack","env"],additionalProperties:!1,properties:{branch:{$ref:"#/definitions/name"},stack:{$ref:"#/definition\
s/name"},env:{$ref:"#/definitions/name"},on_merge:{enum:["publish","plan","apply"]},plan_pull_requests:{type:"boolean"},
policy:{$ref:"#/definitions/policy"}}}},handled_by:{type:"object",additionalProperties:!1,properties:{pull_requests:{enum:[
"action","service"]},merges:{enum:["action","service"]}}},lint:{type:"object",additionalProperties:!1,properties:{rules:{
type:"object",additionalProperties:{enum:["error","warning","off"]}}}},format:{type:"object",additionalProperties:!1,properties:{
section_order:{type:"boolean"},field_order:{type:"boolean"},capability_maps:{type:"boolean"},short_connections:{type:"bo\
olean"},minimal_overrides:{type:"boolean"},drop_latest:{type:"boolean"}}},policy:{$ref:"#/definitions/policy"},comment:{
type:"object",additionalProperties:!1,properties:{plan:{enum:["full","summary"]},labels:{type:["boolean","object"],additionalProperties:!1,
properties:{destroy:{$ref:"#/definitions/name"},changes:{$ref:"#/definitions/name"},no_changes:{$ref:"#/definitions/name"}}}}},
redact:{$ref:"#/definitions/names"},timeouts:{type:"object",additionalProperties:!1,properties:{workspace:{$ref:"#/defin\
itions/duration"},run:{$ref:"#/definitions/duration"}}},tests:{type:"object",additionalProperties:!1,properties:{require:{
type:"boolean"},real_resources:{type:"boolean"},timeout:{$ref:"#/definitions/duration"},concurrency:{type:"integer",minimum:1},
pass_env:{$ref:"#/definitions/names"},required_checks:{$ref:"#/definitions/names"},modules:{type:"object",additionalProperties:{
type:"object",additionalProperties:!1,properties:{tools:{type:"array",items:{$ref:"#/definitions/tool"}},matrix:{type:"o\
bject",additionalProperties:{$ref:"#/definitions/values"}},require:{type:"boolean"},real_resources:{type:"boolean"},timeout:{
$ref:"#/definitions/duration"},pass_env:{$ref:"#/definitions/names"}}}}}}},definitions:{name:{type:["string","number"],pattern:"\
\\S"},names:{type:"array",items:{$ref:"#/definitions/name"}},values:{type:"array",minItems:1,items:{type:["string","numb\
er","boolean"]}},duration:{type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},policy:{
type:"object",additionalProperties:!1,properties:{protect:{$ref:"#/definitions/names"},max_destroy:{type:"integer",minimum:0}}},
tool:{type:"object",required:["tool"],properties:{tool:{enum:["native","terratest","junit","terraform-compliance","comma\
nd"]}},allOf:[{if:{type:"object",required:["tool"],properties:{tool:{const:"native"}}},then:{type:"object",additionalProperties:!1,
properties:{tool:!0,filter:{$ref:"#/definitions/names"},test_directory:{$ref:"#/definitions/name"},var_files:{$ref:"#/de\
finitions/names"}}}},{if:{type:"object",required:["tool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,
properties:{tool:!0,dir:{$ref:"#/definitions/name"},args:{type:"array",items:{type:["string","number","boolean"]}}}}},{if:{
type:"object",required:["tool"],properties:{tool:{const:"junit"}}},then:{type:"object",required:["command"],additionalProperties:!1,
properties:{tool:!0,command:{$ref:"#/definitions/values"},report:{$ref:"#/definitions/name"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"terraform-compliance"}}},then:{type:"object",required:["features"],additionalProperties:!1,
properties:{tool:!0,features:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{
tool:!0,command:{$ref:"#/definitions/values"}}}}]}}},T=Object.prototype.hasOwnProperty,E={type:["string","number"],pattern:"\
\\S"},U=new RegExp("\\S","u");function u(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,
t=0;if(typeof r!="string"&&!(typeof r=="number"&&isFinite(r))){const o={instancePath:i,schemaPath:"#/type",keyword:"type",
params:{type:E.type},schema:E.type,parentSchema:E,data:r};e===null?e=[o]:e.push(o),t++}if(typeof r=="string"&&!U.test(r)){
const o={instancePath:i,schemaPath:"#/pattern",keyword:"pattern",params:{pattern:"\\S"},schema:"\\S",parentSchema:E,data:r};
e===null?e=[o]:e.push(o),t++}return u.errors=e,t===0}const S={type:"object",additionalProperties:!1,properties:{protect:{
$ref:"#/definitions/names"},max_destroy:{type:"integer",minimum:0}}},Q={type:"array",items:{$ref:"#/definitions/name"}};
function _(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,t=0;if(Array.isArray(r)){
const o=r.length;for(let s=0;s<o;s++)u(r[s],{instancePath:i+"/"+s,parentData:r,parentDataProperty:s,rootData:d})||(e=e===
null?u.errors:(u.errors.forEach(p=>e.push(p)),e),t=e.length)}else{const o={instancePath:i,schemaPath:"#/type",keyword:"t\
ype",params:{type:"array"},schema:Q.type,parentSchema:Q,data:r};e===null?e=[o]:e.push(o),t++}return _.errors=e,t===0}function w(r,{
instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,t=0;if(r&&typeof r=="object"&&!Array.isArray(
r)){for(const o in r)if(!(o==="protect"||o==="max_destroy")){const s={instancePath:i,schemaPath:"#/additionalProperties",
keyword:"additionalProperties",params:{additionalProperty:o},schema:!1,parentSchema:S,data:r};e===null?e=[s]:e.push(s),t++}
if(r.protect!==void 0&&(_(r.protect,{instancePath:i+"/protect",parentData:r,parentDataProperty:"protect",rootData:d})||(e=
e===null?_.errors:(_.errors.forEach(o=>e.push(o)),e),t=e.length)),r.max_destroy!==void 0){let o=r.max_destroy;if(!(typeof o==
"number"&&!(o%1)&&!isNaN(o)&&isFinite(o))){const s={instancePath:i+"/max_destroy",schemaPath:"#/properties/max_destroy/t\
ype",keyword:"type",params:{type:"integer"},schema:S.properties.max_destroy.type,parentSchema:S.properties.max_destroy,data:o};
e===null?e=[s]:e.push(s),t++}if(typeof o=="number"&&isFinite(o)&&(o<0||isNaN(o))){const s={instancePath:i+"/max_destroy",
schemaPath:"#/properties/max_destroy/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,parentSchema:S.
properties.max_destroy,data:o};e===null?e=[s]:e.push(s),t++}}}else{const o={instancePath:i,schemaPath:"#/type",keyword:"\
type",params:{type:"object"},schema:S.type,parentSchema:S,data:r};e===null?e=[o]:e.push(o),t++}return w.errors=e,t===0}const $={
type:["number","string"],minimum:0,pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},W=new RegExp("^(\\d+(\\.\\d+)?[hms]\
)+$|^\\d+(\\.\\d+)?$","u");function P(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,
t=0;if(!(typeof r=="number"&&isFinite(r))&&typeof r!="string"){const o={instancePath:i,schemaPath:"#/type",keyword:"type",
params:{type:$.type},schema:$.type,parentSchema:$,data:r};e===null?e=[o]:e.push(o),t++}if(typeof r=="number"&&isFinite(r)&&
(r<0||isNaN(r))){const o={instancePath:i,schemaPath:"#/minimum",keyword:"minimum",params:{comparison:">=",limit:0},schema:0,
parentSchema:$,data:r};e===null?e=[o]:e.push(o),t++}if(typeof r=="string"&&!W.test(r)){const o={instancePath:i,schemaPath:"\
#/pattern",keyword:"pattern",params:{pattern:"^(\\d+(\\.\\d+)?[hms])+$|^\\d+(\\.\\d+)?$"},schema:"^(\\d+(\\.\\d+)?[hms])+$|\
^\\d+(\\.\\d+)?$",parentSchema:$,data:r};e===null?e=[o]:e.push(o),t++}return P.errors=e,t===0}const c={type:"object",required:[
"tool"],properties:{tool:{enum:["native","terratest","junit","terraform-compliance","command"]}},allOf:[{if:{type:"objec\
t",required:["tool"],properties:{tool:{const:"native"}}},then:{type:"object",additionalProperties:!1,properties:{tool:!0,
filter:{$ref:"#/definitions/names"},test_directory:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},
{if:{type:"object",required:["tool"],properties:{tool:{const:"terratest"}}},then:{type:"object",additionalProperties:!1,
properties:{tool:!0,dir:{$ref:"#/definitions/name"},args:{type:"array",items:{type:["string","number","boolean"]}}}}},{if:{
type:"object",required:["tool"],properties:{tool:{const:"junit"}}},then:{type:"object",required:["command"],additionalProperties:!1,
properties:{tool:!0,command:{$ref:"#/definitions/values"},report:{$ref:"#/definitions/name"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"terraform-compliance"}}},then:{type:"object",required:["features"],additionalProperties:!1,
properties:{tool:!0,features:{$ref:"#/definitions/name"},var_files:{$ref:"#/definitions/names"}}}},{if:{type:"object",required:[
"tool"],properties:{tool:{const:"command"}}},then:{type:"object",required:["command"],additionalProperties:!1,properties:{
tool:!0,command:{$ref:"#/definitions/values"}}}}]},q={type:"array",minItems:1,items:{type:["string","number","boolean"]}};
function k(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,t=0;if(Array.isArray(r)){
if(r.length<1){const s={instancePath:i,schemaPath:"#/minItems",keyword:"minItems",params:{limit:1},schema:1,parentSchema:q,
data:r};e===null?e=[s]:e.push(s),t++}const o=r.length;for(let s=0;s<o;s++){let p=r[s];if(typeof p!="string"&&!(typeof p==
"number"&&isFinite(p))&&typeof p!="boolean"){const f={instancePath:i+"/"+s,schemaPath:"#/items/type",keyword:"type",params:{
type:q.items.type},schema:q.items.type,parentSchema:q.items,data:p};e===null?e=[f]:e.push(f),t++}}}else{const o={instancePath:i,
schemaPath:"#/type",keyword:"type",params:{type:"array"},schema:q.type,parentSchema:q,data:r};e===null?e=[o]:e.push(o),t++}
return k.errors=e,t===0}function x(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,t=0;
const o=t;let s=!0;const p=t;if(t===p)if(r&&typeof r=="object"&&!Array.isArray(r)){let m;if(r.tool===void 0&&(m="tool")){
const y={};e===null?e=[y]:e.push(y),t++}else if(r.tool!==void 0&&r.tool!=="native"){const y={};e===null?e=[y]:e.push(y),
t++}}else{const m={};e===null?e=[m]:e.push(m),t++}var f=p===t;if(t=o,e!==null&&(o?e.length=o:e=null),f){const m=t;if(r&&
typeof r=="object"&&!Array.isArray(r)){for(const l in r)if(!(l==="tool"||l==="filter"||l==="test_directory"||l==="var_fi\
les")){const g={instancePath:i,schemaPath:"#/allOf/0/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:l},
schema:!1,parentSchema:c.allOf[0].then,data:r};e===null?e=[g]:e.push(g),t++}r.filter!==void 0&&(_(r.filter,{instancePath:i+
"/filter",parentData:r,parentDataProperty:"filter",rootData:d})||(e=e===null?_.errors:(_.errors.forEach(l=>e.push(l)),e),
t=e.length)),r.test_directory!==void 0&&(u(r.test_directory,{instancePath:i+"/test_directory",parentData:r,parentDataProperty:"\
test_directory",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(l=>e.push(l)),e),t=e.length)),r.var_files!==void 0&&
(_(r.var_files,{instancePath:i+"/var_files",parentData:r,parentDataProperty:"var_files",rootData:d})||(e=e===null?_.errors:
(_.errors.forEach(l=>e.push(l)),e),t=e.length))}else{const l={instancePath:i,schemaPath:"#/allOf/0/then/type",keyword:"t\
ype",params:{type:"object"},schema:c.allOf[0].then.type,parentSchema:c.allOf[0].then,data:r};e===null?e=[l]:e.push(l),t++}
var f=m===t;s=f}if(!s){const m={instancePath:i,schemaPath:"#/allOf/0/if",keyword:"if",params:{failingKeyword:"then"},schema:c.
allOf[0].if,parentSchema:c.allOf[0],data:r};e===null?e=[m]:e.push(m),t++}const n=t;let h=!0;const b=t;if(t===b)if(r&&typeof r==
"object"&&!Array.isArray(r)){let m;if(r.tool===void 0&&(m="tool")){const y={};e===null?e=[y]:e.push(y),t++}else if(r.tool!==
void 0&&r.tool!=="terratest"){const y={};e===null?e=[y]:e.push(y),t++}}else{const m={};e===null?e=[m]:e.push(m),t++}var A=b===
t;if(t=n,e!==null&&(n?e.length=n:e=null),A){const m=t;if(r&&typeof r=="object"&&!Array.isArray(r)){for(const l in r)if(!(l===
"tool"||l==="dir"||l==="args")){const g={instancePath:i,schemaPath:"#/allOf/1/then/additionalProperties",keyword:"additi\
onalProperties",params:{additionalProperty:l},schema:!1,parentSchema:c.allOf[1].then,data:r};e===null?e=[g]:e.push(g),t++}
if(r.dir!==void 0&&(u(r.dir,{instancePath:i+"/dir",parentData:r,parentDataProperty:"dir",rootData:d})||(e=e===null?u.errors:
(u.errors.forEach(l=>e.push(l)),e),t=e.length)),r.args!==void 0){let l=r.args;if(Array.isArray(l)){const g=l.length;for(let D=0;D<
g;D++){let O=l[D];if(typeof O!="string"&&!(typeof O=="number"&&isFinite(O))&&typeof O!="boolean"){const M={instancePath:i+
"/args/"+D,schemaPath:"#/allOf/1/then/properties/args/items/type",keyword:"type",params:{type:c.allOf[1].then.properties.
args.items.type},schema:c.allOf[1].then.properties.args.items.type,parentSchema:c.allOf[1].then.properties.args.items,data:O};
e===null?e=[M]:e.push(M),t++}}}else{const g={instancePath:i+"/args",schemaPath:"#/allOf/1/then/properties/args/type",keyword:"\
type",params:{type:"array"},schema:c.allOf[1].then.properties.args.type,parentSchema:c.allOf[1].then.properties.args,data:l};
e===null?e=[g]:e.push(g),t++}}}else{const l={instancePath:i,schemaPath:"#/allOf/1/then/type",keyword:"type",params:{type:"\
object"},schema:c.allOf[1].then.type,parentSchema:c.allOf[1].then,data:r};e===null?e=[l]:e.push(l),t++}var A=m===t;h=A}if(!h){
const m={instancePath:i,schemaPath:"#/allOf/1/if",keyword:"if",params:{failingKeyword:"then"},schema:c.allOf[1].if,parentSchema:c.
allOf[1],data:r};e===null?e=[m]:e.push(m),t++}const N=t;let B=!0;const C=t;if(t===C)if(r&&typeof r=="object"&&!Array.isArray(
r)){let m;if(r.tool===void 0&&(m="tool")){const y={};e===null?e=[y]:e.push(y),t++}else if(r.tool!==void 0&&r.tool!=="jun\
it"){const y={};e===null?e=[y]:e.push(y),t++}}else{const m={};e===null?e=[m]:e.push(m),t++}var F=C===t;if(t=N,e!==null&&
(N?e.length=N:e=null),F){const m=t;if(r&&typeof r=="object"&&!Array.isArray(r)){if(r.command===void 0){const l={instancePath:i,
schemaPath:"#/allOf/2/then/required",keyword:"required",params:{missingProperty:"command"},schema:c.allOf[2].then.required,
parentSchema:c.allOf[2].then,data:r};e===null?e=[l]:e.push(l),t++}for(const l in r)if(!(l==="tool"||l==="command"||l==="\
report")){const g={instancePath:i,schemaPath:"#/allOf/2/then/additionalProperties",keyword:"additionalProperties",params:{
additionalProperty:l},schema:!1,parentSchema:c.allOf[2].then,data:r};e===null?e=[g]:e.push(g),t++}r.command!==void 0&&(k(
r.command,{instancePath:i+"/command",parentData:r,parentDataProperty:"command",rootData:d})||(e=e===null?k.errors:(k.errors.
forEach(l=>e.push(l)),e),t=e.length)),r.report!==void 0&&(u(r.report,{instancePath:i+"/report",parentData:r,parentDataProperty:"\
report",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(l=>e.push(l)),e),t=e.length))}else{const l={instancePath:i,
schemaPath:"#/allOf/2/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[2].then.type,parentSchema:c.allOf[2].
then,data:r};e===null?e=[l]:e.push(l),t++}var F=m===t;B=F}if(!B){const m={instancePath:i,schemaPath:"#/allOf/2/if",keyword:"\
if",params:{failingKeyword:"then"},schema:c.allOf[2].if,parentSchema:c.allOf[2],data:r};e===null?e=[m]:e.push(m),t++}const V=t;
let G=!0;const H=t;if(t===H)if(r&&typeof r=="object"&&!Array.isArray(r)){let m;if(r.tool===void 0&&(m="tool")){const y={};
e===null?e=[y]:e.push(y),t++}else if(r.tool!==void 0&&r.tool!=="terraform-compliance"){const y={};e===null?e=[y]:e.push(
y),t++}}else{const m={};e===null?e=[m]:e.push(m),t++}var K=H===t;if(t=V,e!==null&&(V?e.length=V:e=null),K){const m=t;if(r&&
typeof r=="object"&&!Array.isArray(r)){if(r.features===void 0){const l={instancePath:i,schemaPath:"#/allOf/3/then/requir\
ed",keyword:"required",params:{missingProperty:"features"},schema:c.allOf[3].then.required,parentSchema:c.allOf[3].then,
data:r};e===null?e=[l]:e.push(l),t++}for(const l in r)if(!(l==="tool"||l==="features"||l==="var_files")){const g={instancePath:i,
schemaPath:"#/allOf/3/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:l},schema:!1,
parentSchema:c.allOf[3].then,data:r};e===null?e=[g]:e.push(g),t++}r.features!==void 0&&(u(r.features,{instancePath:i+"/f\
eatures",parentData:r,parentDataProperty:"features",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(l=>e.push(l)),e),
t=e.length)),r.var_files!==void 0&&(_(r.var_files,{instancePath:i+"/var_files",parentData:r,parentDataProperty:"var_file\
s",rootData:d})||(e=e===null?_.errors:(_.errors.forEach(l=>e.push(l)),e),t=e.length))}else{const l={instancePath:i,schemaPath:"\
#/allOf/3/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[3].then.type,parentSchema:c.allOf[3].then,data:r};
e===null?e=[l]:e.push(l),t++}var K=m===t;G=K}if(!G){const m={instancePath:i,schemaPath:"#/allOf/3/if",keyword:"if",params:{
failingKeyword:"then"},schema:c.allOf[3].if,parentSchema:c.allOf[3],data:r};e===null?e=[m]:e.push(m),t++}const I=t;let J=!0;
const L=t;if(t===L)if(r&&typeof r=="object"&&!Array.isArray(r)){let m;if(r.tool===void 0&&(m="tool")){const y={};e===null?
e=[y]:e.push(y),t++}else if(r.tool!==void 0&&r.tool!=="command"){const y={};e===null?e=[y]:e.push(y),t++}}else{const m={};
e===null?e=[m]:e.push(m),t++}var R=L===t;if(t=I,e!==null&&(I?e.length=I:e=null),R){const m=t;if(r&&typeof r=="object"&&!Array.
isArray(r)){if(r.command===void 0){const l={instancePath:i,schemaPath:"#/allOf/4/then/required",keyword:"required",params:{
missingProperty:"command"},schema:c.allOf[4].then.required,parentSchema:c.allOf[4].then,data:r};e===null?e=[l]:e.push(l),
t++}for(const l in r)if(!(l==="tool"||l==="command")){const g={instancePath:i,schemaPath:"#/allOf/4/then/additionalPrope\
rties",keyword:"additionalProperties",params:{additionalProperty:l},schema:!1,parentSchema:c.allOf[4].then,data:r};e===null?
e=[g]:e.push(g),t++}r.command!==void 0&&(k(r.command,{instancePath:i+"/command",parentData:r,parentDataProperty:"command",
rootData:d})||(e=e===null?k.errors:(k.errors.forEach(l=>e.push(l)),e),t=e.length))}else{const l={instancePath:i,schemaPath:"\
#/allOf/4/then/type",keyword:"type",params:{type:"object"},schema:c.allOf[4].then.type,parentSchema:c.allOf[4].then,data:r};
e===null?e=[l]:e.push(l),t++}var R=m===t;J=R}if(!J){const m={instancePath:i,schemaPath:"#/allOf/4/if",keyword:"if",params:{
failingKeyword:"then"},schema:c.allOf[4].if,parentSchema:c.allOf[4],data:r};e===null?e=[m]:e.push(m),t++}if(r&&typeof r==
"object"&&!Array.isArray(r)){if(r.tool===void 0){const m={instancePath:i,schemaPath:"#/required",keyword:"required",params:{
missingProperty:"tool"},schema:c.required,parentSchema:c,data:r};e===null?e=[m]:e.push(m),t++}if(r.tool!==void 0){let m=r.
tool;if(!(m==="native"||m==="terratest"||m==="junit"||m==="terraform-compliance"||m==="command")){const y={instancePath:i+
"/tool",schemaPath:"#/properties/tool/enum",keyword:"enum",params:{allowedValues:c.properties.tool.enum},schema:c.properties.
tool.enum,parentSchema:c.properties.tool,data:m};e===null?e=[y]:e.push(y),t++}}}else{const m={instancePath:i,schemaPath:"\
#/type",keyword:"type",params:{type:"object"},schema:c.type,parentSchema:c,data:r};e===null?e=[m]:e.push(m),t++}return x.
errors=e,t===0}function z(r,{instancePath:i="",parentData:v,parentDataProperty:j,rootData:d=r}={}){let e=null,t=0;if(r&&
typeof r=="object"&&!Array.isArray(r)){for(const o in r)if(!T.call(a.properties,o)){const s={instancePath:i,schemaPath:"\
#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:o},schema:!1,parentSchema:a,data:r};e===
null?e=[s]:e.push(s),t++}if(r.org!==void 0&&(u(r.org,{instancePath:i+"/org",parentData:r,parentDataProperty:"org",rootData:d})||
(e=e===null?u.errors:(u.errors.forEach(o=>e.push(o)),e),t=e.length)),r.targets!==void 0){let o=r.targets;if(Array.isArray(
o)){const s=o.length;for(let p=0;p<s;p++){let f=o[p];if(f&&typeof f=="object"&&!Array.isArray(f)){if(f.branch===void 0){
const n={instancePath:i+"/targets/"+p,schemaPath:"#/properties/targets/items/required",keyword:"required",params:{missingProperty:"\
branch"},schema:a.properties.targets.items.required,parentSchema:a.properties.targets.items,data:f};e===null?e=[n]:e.push(
n),t++}if(f.stack===void 0){const n={instancePath:i+"/targets/"+p,schemaPath:"#/properties/targets/items/required",keyword:"\
required",params:{missingProperty:"stack"},schema:a.properties.targets.items.required,parentSchema:a.properties.targets.
items,data:f};e===null?e=[n]:e.push(n),t++}if(f.env===void 0){const n={instancePath:i+"/targets/"+p,schemaPath:"#/proper\
ties/targets/items/required",keyword:"required",params:{missingProperty:"env"},schema:a.properties.targets.items.required,
parentSchema:a.properties.targets.items,data:f};e===null?e=[n]:e.push(n),t++}for(const n in f)if(!(n==="branch"||n==="st\
ack"||n==="env"||n==="on_merge"||n==="plan_pull_requests"||n==="policy")){const h={instancePath:i+"/targets/"+p,schemaPath:"\
#/properties/targets/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,
parentSchema:a.properties.targets.items,data:f};e===null?e=[h]:e.push(h),t++}if(f.branch!==void 0&&(u(f.branch,{instancePath:i+
"/targets/"+p+"/branch",parentData:f,parentDataProperty:"branch",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(n=>e.
push(n)),e),t=e.length)),f.stack!==void 0&&(u(f.stack,{instancePath:i+"/targets/"+p+"/stack",parentData:f,parentDataProperty:"\
stack",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(n=>e.push(n)),e),t=e.length)),f.env!==void 0&&(u(f.env,{instancePath:i+
"/targets/"+p+"/env",parentData:f,parentDataProperty:"env",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(n=>e.push(
n)),e),t=e.length)),f.on_merge!==void 0){let n=f.on_merge;if(!(n==="publish"||n==="plan"||n==="apply")){const h={instancePath:i+
"/targets/"+p+"/on_merge",schemaPath:"#/properties/targets/items/properties/on_merge/enum",keyword:"enum",params:{allowedValues:a.
properties.targets.items.properties.on_merge.enum},schema:a.properties.targets.items.properties.on_merge.enum,parentSchema:a.
properties.targets.items.properties.on_merge,data:n};e===null?e=[h]:e.push(h),t++}}if(f.plan_pull_requests!==void 0){let n=f.
plan_pull_requests;if(typeof n!="boolean"){const h={instancePath:i+"/targets/"+p+"/plan_pull_requests",schemaPath:"#/pro\
perties/targets/items/properties/plan_pull_requests/type",keyword:"type",params:{type:"boolean"},schema:a.properties.targets.
items.properties.plan_pull_requests.type,parentSchema:a.properties.targets.items.properties.plan_pull_requests,data:n};e===
null?e=[h]:e.push(h),t++}}f.policy!==void 0&&(w(f.policy,{instancePath:i+"/targets/"+p+"/policy",parentData:f,parentDataProperty:"\
policy",rootData:d})||(e=e===null?w.errors:(w.errors.forEach(n=>e.push(n)),e),t=e.length))}else{const n={instancePath:i+
"/targets/"+p,schemaPath:"#/properties/targets/items/type",keyword:"type",params:{type:"object"},schema:a.properties.targets.
items.type,parentSchema:a.properties.targets.items,data:f};e===null?e=[n]:e.push(n),t++}}}else{const s={instancePath:i+"\
/targets",schemaPath:"#/properties/targets/type",keyword:"type",params:{type:"array"},schema:a.properties.targets.type,parentSchema:a.
properties.targets,data:o};e===null?e=[s]:e.push(s),t++}}if(r.handled_by!==void 0){let o=r.handled_by;if(o&&typeof o=="o\
bject"&&!Array.isArray(o)){for(const s in o)if(!(s==="pull_requests"||s==="merges")){const p={instancePath:i+"/handled_b\
y",schemaPath:"#/properties/handled_by/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:a.properties.handled_by,data:o};e===null?e=[p]:e.push(p),t++}if(o.pull_requests!==void 0){let s=o.
pull_requests;if(!(s==="action"||s==="service")){const p={instancePath:i+"/handled_by/pull_requests",schemaPath:"#/prope\
rties/handled_by/properties/pull_requests/enum",keyword:"enum",params:{allowedValues:a.properties.handled_by.properties.
pull_requests.enum},schema:a.properties.handled_by.properties.pull_requests.enum,parentSchema:a.properties.handled_by.properties.
pull_requests,data:s};e===null?e=[p]:e.push(p),t++}}if(o.merges!==void 0){let s=o.merges;if(!(s==="action"||s==="service")){
const p={instancePath:i+"/handled_by/merges",schemaPath:"#/properties/handled_by/properties/merges/enum",keyword:"enum",
params:{allowedValues:a.properties.handled_by.properties.merges.enum},schema:a.properties.handled_by.properties.merges.enum,
parentSchema:a.properties.handled_by.properties.merges,data:s};e===null?e=[p]:e.push(p),t++}}}else{const s={instancePath:i+
"/handled_by",schemaPath:"#/properties/handled_by/type",keyword:"type",params:{type:"object"},schema:a.properties.handled_by.
type,parentSchema:a.properties.handled_by,data:o};e===null?e=[s]:e.push(s),t++}}if(r.lint!==void 0){let o=r.lint;if(o&&typeof o==
"object"&&!Array.isArray(o)){for(const s in o)if(s!=="rules"){const p={instancePath:i+"/lint",schemaPath:"#/properties/l\
int/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.
lint,data:o};e===null?e=[p]:e.push(p),t++}if(o.rules!==void 0){let s=o.rules;if(s&&typeof s=="object"&&!Array.isArray(s))
for(const p in s){let f=s[p];if(!(f==="error"||f==="warning"||f==="off")){const n={instancePath:i+"/lint/rules/"+p.replace(
/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/lint/properties/rules/additionalProperties/enum",keyword:"enum",
params:{allowedValues:a.properties.lint.properties.rules.additionalProperties.enum},schema:a.properties.lint.properties.
rules.additionalProperties.enum,parentSchema:a.properties.lint.properties.rules.additionalProperties,data:f};e===null?e=
[n]:e.push(n),t++}}else{const p={instancePath:i+"/lint/rules",schemaPath:"#/properties/lint/properties/rules/type",keyword:"\
type",params:{type:"object"},schema:a.properties.lint.properties.rules.type,parentSchema:a.properties.lint.properties.rules,
data:s};e===null?e=[p]:e.push(p),t++}}}else{const s={instancePath:i+"/lint",schemaPath:"#/properties/lint/type",keyword:"\
type",params:{type:"object"},schema:a.properties.lint.type,parentSchema:a.properties.lint,data:o};e===null?e=[s]:e.push(
s),t++}}if(r.format!==void 0){let o=r.format;if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)if(!(s==="sec\
tion_order"||s==="field_order"||s==="capability_maps"||s==="short_connections"||s==="minimal_overrides"||s==="drop_lates\
t")){const p={instancePath:i+"/format",schemaPath:"#/properties/format/additionalProperties",keyword:"additionalProperti\
es",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.format,data:o};e===null?e=[p]:e.push(p),t++}if(o.section_order!==
void 0){let s=o.section_order;if(typeof s!="boolean"){const p={instancePath:i+"/format/section_order",schemaPath:"#/prop\
erties/format/properties/section_order/type",keyword:"type",params:{type:"boolean"},schema:a.properties.format.properties.
section_order.type,parentSchema:a.properties.format.properties.section_order,data:s};e===null?e=[p]:e.push(p),t++}}if(o.
field_order!==void 0){let s=o.field_order;if(typeof s!="boolean"){const p={instancePath:i+"/format/field_order",schemaPath:"\
#/properties/format/properties/field_order/type",keyword:"type",params:{type:"boolean"},schema:a.properties.format.properties.
field_order.type,parentSchema:a.properties.format.properties.field_order,data:s};e===null?e=[p]:e.push(p),t++}}if(o.capability_maps!==
void 0){let s=o.capability_maps;if(typeof s!="boolean"){const p={instancePath:i+"/format/capability_maps",schemaPath:"#/\
properties/format/properties/capability_maps/type",keyword:"type",params:{type:"boolean"},schema:a.properties.format.properties.
capability_maps.type,parentSchema:a.properties.format.properties.capability_maps,data:s};e===null?e=[p]:e.push(p),t++}}if(o.
short_connections!==void 0){let s=o.short_connections;if(typeof s!="boolean"){const p={instancePath:i+"/format/short_con\
nections",schemaPath:"#/properties/format/properties/short_connections/type",keyword:"type",params:{type:"boolean"},schema:a.
properties.format.properties.short_connections.type,parentSchema:a.properties.format.properties.short_connections,data:s};
e===null?e=[p]:e.push(p),t++}}if(o.minimal_overrides!==void 0){let s=o.minimal_overrides;if(typeof s!="boolean"){const p={
instancePath:i+"/format/minimal_overrides",schemaPath:"#/properties/format/properties/minimal_overrides/type",keyword:"t\
ype",params:{type:"boolean"},schema:a.properties.format.properties.minimal_overrides.type,parentSchema:a.properties.format.
properties.minimal_overrides,data:s};e===null?e=[p]:e.push(p),t++}}if(o.drop_latest!==void 0){let s=o.drop_latest;if(typeof s!=
"boolean"){const p={instancePath:i+"/format/drop_latest",schemaPath:"#/properties/format/properties/drop_latest/type",keyword:"\
type",params:{type:"boolean"},schema:a.properties.format.properties.drop_latest.type,parentSchema:a.properties.format.properties.
drop_latest,data:s};e===null?e=[p]:e.push(p),t++}}}else{const s={instancePath:i+"/format",schemaPath:"#/properties/forma\
t/type",keyword:"type",params:{type:"object"},schema:a.properties.format.type,parentSchema:a.properties.format,data:o};e===
null?e=[s]:e.push(s),t++}}if(r.policy!==void 0&&(w(r.policy,{instancePath:i+"/policy",parentData:r,parentDataProperty:"p\
olicy",rootData:d})||(e=e===null?w.errors:(w.errors.forEach(o=>e.push(o)),e),t=e.length)),r.comment!==void 0){let o=r.comment;
if(o&&typeof o=="object"&&!Array.isArray(o)){for(const s in o)if(!(s==="plan"||s==="labels")){const p={instancePath:i+"/\
comment",schemaPath:"#/properties/comment/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},
schema:!1,parentSchema:a.properties.comment,data:o};e===null?e=[p]:e.push(p),t++}if(o.plan!==void 0){let s=o.plan;if(!(s===
"full"||s==="summary")){const p={instancePath:i+"/comment/plan",schemaPath:"#/properties/comment/properties/plan/enum",keyword:"\
enum",params:{allowedValues:a.properties.comment.properties.plan.enum},schema:a.properties.comment.properties.plan.enum,
parentSchema:a.properties.comment.properties.plan,data:s};e===null?e=[p]:e.push(p),t++}}if(o.labels!==void 0){let s=o.labels;
if(typeof s!="boolean"&&!(s&&typeof s=="object"&&!Array.isArray(s))){const p={instancePath:i+"/comment/labels",schemaPath:"\
#/properties/comment/properties/labels/type",keyword:"type",params:{type:a.properties.comment.properties.labels.type},schema:a.
properties.comment.properties.labels.type,parentSchema:a.properties.comment.properties.labels,data:s};e===null?e=[p]:e.push(
p),t++}if(s&&typeof s=="object"&&!Array.isArray(s)){for(const p in s)if(!(p==="destroy"||p==="changes"||p==="no_changes")){
const f={instancePath:i+"/comment/labels",schemaPath:"#/properties/comment/properties/labels/additionalProperties",keyword:"\
additionalProperties",params:{additionalProperty:p},schema:!1,parentSchema:a.properties.comment.properties.labels,data:s};
e===null?e=[f]:e.push(f),t++}s.destroy!==void 0&&(u(s.destroy,{instancePath:i+"/comment/labels/destroy",parentData:s,parentDataProperty:"\
destroy",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(p=>e.push(p)),e),t=e.length)),s.changes!==void 0&&(u(s.changes,
{instancePath:i+"/comment/labels/changes",parentData:s,parentDataProperty:"changes",rootData:d})||(e=e===null?u.errors:(u.
errors.forEach(p=>e.push(p)),e),t=e.length)),s.no_changes!==void 0&&(u(s.no_changes,{instancePath:i+"/comment/labels/no_\
changes",parentData:s,parentDataProperty:"no_changes",rootData:d})||(e=e===null?u.errors:(u.errors.forEach(p=>e.push(p)),
e),t=e.length))}}}else{const s={instancePath:i+"/comment",schemaPath:"#/properties/comment/type",keyword:"type",params:{
type:"object"},schema:a.properties.comment.type,parentSchema:a.properties.comment,data:o};e===null?e=[s]:e.push(s),t++}}
if(r.redact!==void 0&&(_(r.redact,{instancePath:i+"/redact",parentData:r,parentDataProperty:"redact",rootData:d})||(e=e===
null?_.errors:(_.errors.forEach(o=>e.push(o)),e),t=e.length)),r.timeouts!==void 0){let o=r.timeouts;if(o&&typeof o=="obj\
ect"&&!Array.isArray(o)){for(const s in o)if(!(s==="workspace"||s==="run")){const p={instancePath:i+"/timeouts",schemaPath:"\
#/properties/timeouts/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.
properties.timeouts,data:o};e===null?e=[p]:e.push(p),t++}o.workspace!==void 0&&(P(o.workspace,{instancePath:i+"/timeouts\
/workspace",parentData:o,parentDataProperty:"workspace",rootData:d})||(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),
e),t=e.length)),o.run!==void 0&&(P(o.run,{instancePath:i+"/timeouts/run",parentData:o,parentDataProperty:"run",rootData:d})||
(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),t=e.length))}else{const s={instancePath:i+"/timeouts",schemaPath:"\
#/properties/timeouts/type",keyword:"type",params:{type:"object"},schema:a.properties.timeouts.type,parentSchema:a.properties.
timeouts,data:o};e===null?e=[s]:e.push(s),t++}}if(r.tests!==void 0){let o=r.tests;if(o&&typeof o=="object"&&!Array.isArray(
o)){for(const s in o)if(!(s==="require"||s==="real_resources"||s==="timeout"||s==="concurrency"||s==="pass_env"||s==="re\
quired_checks"||s==="modules")){const p={instancePath:i+"/tests",schemaPath:"#/properties/tests/additionalProperties",keyword:"\
additionalProperties",params:{additionalProperty:s},schema:!1,parentSchema:a.properties.tests,data:o};e===null?e=[p]:e.push(
p),t++}if(o.require!==void 0){let s=o.require;if(typeof s!="boolean"){const p={instancePath:i+"/tests/require",schemaPath:"\
#/properties/tests/properties/require/type",keyword:"type",params:{type:"boolean"},schema:a.properties.tests.properties.
require.type,parentSchema:a.properties.tests.properties.require,data:s};e===null?e=[p]:e.push(p),t++}}if(o.real_resources!==
void 0){let s=o.real_resources;if(typeof s!="boolean"){const p={instancePath:i+"/tests/real_resources",schemaPath:"#/pro\
perties/tests/properties/real_resources/type",keyword:"type",params:{type:"boolean"},schema:a.properties.tests.properties.
real_resources.type,parentSchema:a.properties.tests.properties.real_resources,data:s};e===null?e=[p]:e.push(p),t++}}if(o.
timeout!==void 0&&(P(o.timeout,{instancePath:i+"/tests/timeout",parentData:o,parentDataProperty:"timeout",rootData:d})||
(e=e===null?P.errors:(P.errors.forEach(s=>e.push(s)),e),t=e.length)),o.concurrency!==void 0){let s=o.concurrency;if(!(typeof s==
"number"&&!(s%1)&&!isNaN(s)&&isFinite(s))){const p={instancePath:i+"/tests/concurrency",schemaPath:"#/properties/tests/p\
roperties/concurrency/type",keyword:"type",params:{type:"integer"},schema:a.properties.tests.properties.concurrency.type,
parentSchema:a.properties.tests.properties.concurrency,data:s};e===null?e=[p]:e.push(p),t++}if(typeof s=="number"&&isFinite(
s)&&(s<1||isNaN(s))){const p={instancePath:i+"/tests/concurrency",schemaPath:"#/properties/tests/properties/concurrency/\
minimum",keyword:"minimum",params:{comparison:">=",limit:1},schema:1,parentSchema:a.properties.tests.properties.concurrency,
data:s};e===null?e=[p]:e.push(p),t++}}if(o.pass_env!==void 0&&(_(o.pass_env,{instancePath:i+"/tests/pass_env",parentData:o,
parentDataProperty:"pass_env",rootData:d})||(e=e===null?_.errors:(_.errors.forEach(s=>e.push(s)),e),t=e.length)),o.required_checks!==
void 0&&(_(o.required_checks,{instancePath:i+"/tests/required_checks",parentData:o,parentDataProperty:"required_checks",
rootData:d})||(e=e===null?_.errors:(_.errors.forEach(s=>e.push(s)),e),t=e.length)),o.modules!==void 0){let s=o.modules;if(s&&
typeof s=="object"&&!Array.isArray(s))for(const p in s){let f=s[p];if(f&&typeof f=="object"&&!Array.isArray(f)){for(const n in f)
if(!(n==="tools"||n==="matrix"||n==="require"||n==="real_resources"||n==="timeout"||n==="pass_env")){const h={instancePath:i+
"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/tests/properties/modules/additionalP\
roperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty:n},schema:!1,parentSchema:a.properties.
tests.properties.modules.additionalProperties,data:f};e===null?e=[h]:e.push(h),t++}if(f.tools!==void 0){let n=f.tools;if(Array.
isArray(n)){const h=n.length;for(let b=0;b<h;b++)x(n[b],{instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,
"~1")+"/tools/"+b,parentData:n,parentDataProperty:b,rootData:d})||(e=e===null?x.errors:(x.errors.forEach(A=>e.push(A)),e),
t=e.length)}else{const h={instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1")+"/tools",schemaPath:"\
#/properties/tests/properties/modules/additionalProperties/properties/tools/type",keyword:"type",params:{type:"array"},schema:a.
properties.tests.properties.modules.additionalProperties.properties.tools.type,parentSchema:a.properties.tests.properties.
modules.additionalProperties.properties.tools,data:n};e===null?e=[h]:e.push(h),t++}}if(f.matrix!==void 0){let n=f.matrix;
if(n&&typeof n=="object"&&!Array.isArray(n))for(const h in n)k(n[h],{instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").
replace(/\//g,"~1")+"/matrix/"+h.replace(/~/g,"~0").replace(/\//g,"~1"),parentData:n,parentDataProperty:h,rootData:d})||
(e=e===null?k.errors:(k.errors.forEach(b=>e.push(b)),e),t=e.length);else{const h={instancePath:i+"/tests/modules/"+p.replace(
/~/g,"~0").replace(/\//g,"~1")+"/matrix",schemaPath:"#/properties/tests/properties/modules/additionalProperties/properti\
es/matrix/type",keyword:"type",params:{type:"object"},schema:a.properties.tests.properties.modules.additionalProperties.
properties.matrix.type,parentSchema:a.properties.tests.properties.modules.additionalProperties.properties.matrix,data:n};
e===null?e=[h]:e.push(h),t++}}if(f.require!==void 0){let n=f.require;if(typeof n!="boolean"){const h={instancePath:i+"/t\
ests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1")+"/require",schemaPath:"#/properties/tests/properties/modules/add\
itionalProperties/properties/require/type",keyword:"type",params:{type:"boolean"},schema:a.properties.tests.properties.modules.
additionalProperties.properties.require.type,parentSchema:a.properties.tests.properties.modules.additionalProperties.properties.
require,data:n};e===null?e=[h]:e.push(h),t++}}if(f.real_resources!==void 0){let n=f.real_resources;if(typeof n!="boolean"){
const h={instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1")+"/real_resources",schemaPath:"#/prope\
rties/tests/properties/modules/additionalProperties/properties/real_resources/type",keyword:"type",params:{type:"boolean"},
schema:a.properties.tests.properties.modules.additionalProperties.properties.real_resources.type,parentSchema:a.properties.
tests.properties.modules.additionalProperties.properties.real_resources,data:n};e===null?e=[h]:e.push(h),t++}}f.timeout!==
void 0&&(P(f.timeout,{instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1")+"/timeout",parentData:f,
parentDataProperty:"timeout",rootData:d})||(e=e===null?P.errors:(P.errors.forEach(n=>e.push(n)),e),t=e.length)),f.pass_env!==
void 0&&(_(f.pass_env,{instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1")+"/pass_env",parentData:f,
parentDataProperty:"pass_env",rootData:d})||(e=e===null?_.errors:(_.errors.forEach(n=>e.push(n)),e),t=e.length))}else{const n={
instancePath:i+"/tests/modules/"+p.replace(/~/g,"~0").replace(/\//g,"~1"),schemaPath:"#/properties/tests/properties/modu\
les/additionalProperties/type",keyword:"type",params:{type:"object"},schema:a.properties.tests.properties.modules.additionalProperties.
type,parentSchema:a.properties.tests.properties.modules.additionalProperties,data:f};e===null?e=[n]:e.push(n),t++}}else{
const p={instancePath:i+"/tests/modules",schemaPath:"#/properties/tests/properties/modules/type",keyword:"type",params:{
type:"object"},schema:a.properties.tests.properties.modules.type,parentSchema:a.properties.tests.properties.modules,data:s};
e===null?e=[p]:e.push(p),t++}}}else{const s={instancePath:i+"/tests",schemaPath:"#/properties/tests/type",keyword:"type",
params:{type:"object"},schema:a.properties.tests.type,parentSchema:a.properties.tests,data:o};e===null?e=[s]:e.push(s),t++}}}else{
const o={instancePath:i,schemaPath:"#/type",keyword:"type",params:{type:"object"},schema:a.type,parentSchema:a,data:r};e===
null?e=[o]:e.push(o),t++}return z.errors=e,t===0}export{Y as default,X as validate};
