import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as NE,b as sc,c as gE,d as TE,e as SE,f as CE}from"./chunk-YIYTIGRS.mjs";import{b as _E}from"./chunk-D7B2TD6N.mjs";import{a as bE,b as oc}from"./chunk-YC4LQKDG.mjs";import{b as yE}from"./chunk-KHH7HELG.mjs";import{b as mE,d as pE,f as EE}from"./chunk-XAR5TRU7.mjs";import{a as J,c as x,e as ic}from"./chunk-2VTUQSW3.mjs";var Rd=x(JN=>{"use strict";JN.parse=function(t,e){return new Ld(t,e).parse()};var Ld=class t{constructor(e,n){this.source=e,this.transform=n||pL,this.position=0,this.entries=[],this.recorded=[],this.dimension=0}isEof(){return this.position>=this.source.length}nextCharacter(){var e=this.source[this.position++];return e==="\\"?{value:this.source[this.position++],escaped:!0}:{value:e,escaped:!1}}record(e){this.recorded.push(e)}newEntry(e){var n;(this.recorded.length>0||e)&&(n=this.recorded.join(""),n==="NULL"&&!e&&(n=null),n!==null&&(n=this.transform(n)),this.entries.push(n),this.recorded=[])}consumeDimensions(){if(this.source[0]==="[")for(;!this.isEof();){var e=this.nextCharacter();if(e.value==="=")break}}parse(e){var n,r,i;for(this.consumeDimensions();!this.isEof();)if(n=this.nextCharacter(),n.value==="{"&&!i)this.dimension++,this.dimension>1&&(r=new t(this.source.substr(this.position-1),this.transform),this.entries.push(r.parse(!0)),this.position+=r.position-2);else if(n.value==="}"&&!i){if(this.dimension--,!this.dimension&&(this.newEntry(),e))return this.entries}else n.value==='"'&&!n.escaped?(i&&this.newEntry(!0),i=!i):n.value===","&&!i?this.newEntry():this.record(n.value);if(this.dimension!==0)throw new Error("array dimension not balanced");return this.entries}};function pL(t){return t}});var wd=x((zP,KN)=>{var EL=Rd();KN.exports={create:function(t,e){return{parse:function(){return EL.parse(t,e)}}}}});var tg=x((VP,eg)=>{"use strict";var yL=/(\d{1,})-(\d{2})-(\d{2}) (\d{2}):(\d{2}):(\d{2})(\.\d{1,})?.*?( BC)?$/,bL=/^(\d{1,})-(\d{2})-(\d{2})( BC)?$/,_L=/([Z+-])(\d{2})?:?(\d{2})?:?(\d{2})?/,NL=/^-?infinity$/;eg.exports=function(e){if(NL.test(e))return Number(e.replace("i","I"));var n=yL.exec(e);if(!n)return gL(e)||null;var r=!!n[8],i=parseInt(n[1],10);r&&(i=ZN(i));var o=parseInt(n[2],10)-1,s=n[3],a=parseInt(n[4],10),l=parseInt(n[5],10),u=parseInt(n[6],10),c=n[7];c=c?1e3*parseFloat(c):0;var d,f=TL(e);return f!=null?(d=new Date(Date.UTC(i,o,s,a,l,u,c)),vd(i)&&d.setUTCFullYear(i),f!==0&&d.setTime(d.getTime()-f)):(d=new Date(i,o,s,a,l,u,c),vd(i)&&d.setFullYear(i)),d};function gL(t){var e=bL.exec(t);if(e){var n=parseInt(e[1],10),r=!!e[4];r&&(n=ZN(n));var i=parseInt(e[2],10)-1,o=e[3],s=new Date(n,i,o);return vd(n)&&s.setFullYear(n),s}}function TL(t){if(t.endsWith("+00"))return 0;var e=_L.exec(t.split(" ")[1]);if(e){var n=e[1];if(n==="Z")return 0;var r=n==="-"?-1:1,i=parseInt(e[2],10)*3600+parseInt(e[3]||0,10)*60+parseInt(e[4]||0,10);return i*r*1e3}}function ZN(t){return-(t-1)}function vd(t){return t>=0&&t<100}});var rg=x((JP,ng)=>{ng.exports=CL;var SL=Object.prototype.hasOwnProperty;function CL(t){for(var e=1;e<arguments.length;e++){var n=arguments[e];for(var r in n)SL.call(n,r)&&(t[r]=n[r])}return t}});var sg=x((KP,og)=>{"use strict";var OL=rg();og.exports=_i;function _i(t){if(!(this instanceof _i))return new _i(t);OL(this,UL(t))}var AL=["seconds","minutes","hours","days","months","years"];_i.prototype.toPostgres=function(){var t=AL.filter(this.hasOwnProperty,this);return this.milliseconds&&t.indexOf("seconds")<0&&t.push("seconds"),t.length===0?"0":t.map(function(e){var n=this[e]||0;return e==="seconds"&&this.milliseconds&&(n=(n+this.milliseconds/1e3).toFixed(6).replace(/\.?0+$/,"")),n+" "+e},this).join(" ")};var DL={years:"Y",months:"M",days:"D",hours:"H",minutes:"M",seconds:"S"},IL=["years","months","days"],$L=["hours","minutes","seconds"];_i.prototype.toISOString=_i.prototype.toISO=function(){var t=IL.map(n,this).join(""),e=$L.map(n,this).join("");return"P"+t+"T"+e;function n(r){var i=this[r]||0;return r==="seconds"&&this.milliseconds&&(i=(i+this.milliseconds/1e3).toFixed(6).replace(/0+$/,"")),i+DL[r]}};var xd="([+-]?\\d+)",LL=xd+"\\s+years?",RL=xd+"\\s+mons?",wL=xd+"\\s+days?",vL="([+-])?([\\d]*):(\\d\\d):(\\d\\d)\\.?(\\d{1,6})?",xL=new RegExp([LL,RL,wL,vL].map(function(t){return"("+t+")?"}).join("\\s*")),ig={years:2,months:4,days:6,hours:9,minutes:10,seconds:11,milliseconds:12},ML=["hours","minutes","seconds","milliseconds"];function kL(t){var e=t+"000000".slice(t.length);return parseInt(e,10)/1e3}function UL(t){if(!t)return{};var e=xL.exec(t),n=e[8]==="-";return Object.keys(ig).reduce(function(r,i){var o=ig[i],s=e[o];return!s||(s=i==="milliseconds"?kL(s):parseInt(s,10),!s)||(n&&~ML.indexOf(i)&&(s*=-1),r[i]=s),r},{})}});var ug=x((ZP,lg)=>{"use strict";var ag=Buffer.from||Buffer;lg.exports=function(e){if(/^\\x/.test(e))return ag(e.substr(2),"hex");for(var n="",r=0;r<e.length;)if(e[r]!=="\\")n+=e[r],++r;else if(/[0-7]{3}/.test(e.substr(r+1,3)))n+=String.fromCharCode(parseInt(e.substr(r+1,3),8)),r+=4;else{for(var i=1;r+i<e.length&&e[r+i]==="\\";)i++;for(var o=0;o<Math.floor(i/2);++o)n+="\\";r+=Math.floor(i/2)*2}return ag(n,"binary")}});var Eg=x((eH,pg)=>{var vo=Rd(),xo=wd(),Pa=tg(),dg=sg(),fg=ug();function Ha(t){return function(n){return n===null?n:t(n)}}function hg(t){return t===null?t:t==="TRUE"||t==="t"||t==="true"||t==="y"||t==="yes"||t==="on"||t==="1"}function jL(t){return t?vo.parse(t,hg):null}function qL(t){return parseInt(t,10)}function Md(t){return t?vo.parse(t,Ha(qL)):null}function FL(t){return t?vo.parse(t,Ha(function(e){return mg(e).trim()})):null}var PL=function(t){if(!t)return null;var e=xo.create(t,function(n){return n!==null&&(n=qd(n)),n});return e.parse()},kd=function(t){if(!t)return null;var e=xo.create(t,function(n){return n!==null&&(n=parseFloat(n)),n});return e.parse()},Lt=function(t){if(!t)return null;var e=xo.create(t);return e.parse()},Ud=function(t){if(!t)return null;var e=xo.create(t,function(n){return n!==null&&(n=Pa(n)),n});return e.parse()},HL=function(t){if(!t)return null;var e=xo.create(t,function(n){return n!==null&&(n=dg(n)),n});return e.parse()},BL=function(t){return t?vo.parse(t,Ha(fg)):null},jd=function(t){return parseInt(t,10)},mg=function(t){var e=String(t);return/^\d+$/.test(e)?e:t},cg=function(t){return t?vo.parse(t,Ha(JSON.parse)):null},qd=function(t){return t[0]!=="("?null:(t=t.substring(1,t.length-1).split(","),{x:parseFloat(t[0]),y:parseFloat(t[1])})},WL=function(t){if(t[0]!=="<"&&t[1]!=="(")return null;for(var e="(",n="",r=!1,i=2;i<t.length-1;i++){if(r||(e+=t[i]),t[i]===")"){r=!0;continue}else if(!r)continue;t[i]!==","&&(n+=t[i])}var o=qd(e);return o.radius=parseFloat(n),o},YL=function(t){t(20,mg),t(21,jd),t(23,jd),t(26,jd),t(700,parseFloat),t(701,parseFloat),t(16,hg),t(1082,Pa),t(1114,Pa),t(1184,Pa),t(600,qd),t(651,Lt),t(718,WL),t(1e3,jL),t(1001,BL),t(1005,Md),t(1007,Md),t(1028,Md),t(1016,FL),t(1017,PL),t(1021,kd),t(1022,kd),t(1231,kd),t(1014,Lt),t(1015,Lt),t(1008,Lt),t(1009,Lt),t(1040,Lt),t(1041,Lt),t(1115,Ud),t(1182,Ud),t(1185,Ud),t(1186,dg),t(1187,HL),t(17,fg),t(114,JSON.parse.bind(JSON)),t(3802,JSON.parse.bind(JSON)),t(199,cg),t(3807,cg),t(3907,Lt),t(2951,Lt),t(791,Lt),t(1183,Lt),t(1270,Lt)};pg.exports={init:YL}});var bg=x((tH,yg)=>{"use strict";var tt=1e6;function XL(t){var e=t.readInt32BE(0),n=t.readUInt32BE(4),r="";e<0&&(e=~e+(n===0),n=~n+1>>>0,r="-");var i="",o,s,a,l,u,c;{if(o=e%tt,e=e/tt>>>0,s=4294967296*o+n,n=s/tt>>>0,a=""+(s-tt*n),n===0&&e===0)return r+a+i;for(l="",u=6-a.length,c=0;c<u;c++)l+="0";i=l+a+i}{if(o=e%tt,e=e/tt>>>0,s=4294967296*o+n,n=s/tt>>>0,a=""+(s-tt*n),n===0&&e===0)return r+a+i;for(l="",u=6-a.length,c=0;c<u;c++)l+="0";i=l+a+i}{if(o=e%tt,e=e/tt>>>0,s=4294967296*o+n,n=s/tt>>>0,a=""+(s-tt*n),n===0&&e===0)return r+a+i;for(l="",u=6-a.length,c=0;c<u;c++)l+="0";i=l+a+i}return o=e%tt,s=4294967296*o+n,a=""+s%tt,r+a+i}yg.exports=XL});var Sg=x((nH,Tg)=>{var QL=bg(),fe=function(t,e,n,r,i){n=n||0,r=r||!1,i=i||function(h,p,m){return h*Math.pow(2,m)+p};var o=n>>3,s=function(h){return r?~h&255:h},a=255,l=8-n%8;e<l&&(a=255<<8-e&255,l=e),n&&(a=a>>n%8);var u=0;n%8+e>=8&&(u=i(0,s(t[o])&a,l));for(var c=e+n>>3,d=o+1;d<c;d++)u=i(u,s(t[d]),8);var f=(e+n)%8;return f>0&&(u=i(u,s(t[c])>>8-f,f)),u},gg=function(t,e,n){var r=Math.pow(2,n-1)-1,i=fe(t,1),o=fe(t,n,1);if(o===0)return 0;var s=1,a=function(u,c,d){u===0&&(u=1);for(var f=1;f<=d;f++)s/=2,(c&1<<d-f)>0&&(u+=s);return u},l=fe(t,e,n+1,!1,a);return o==Math.pow(2,n+1)-1?l===0?i===0?1/0:-1/0:NaN:(i===0?1:-1)*Math.pow(2,o-r)*l},GL=function(t){return fe(t,1)==1?-1*(fe(t,15,1,!0)+1):fe(t,15,1)},_g=function(t){return fe(t,1)==1?-1*(fe(t,31,1,!0)+1):fe(t,31,1)},zL=function(t){return gg(t,23,8)},VL=function(t){return gg(t,52,11)},JL=function(t){var e=fe(t,16,32);if(e==49152)return NaN;for(var n=Math.pow(1e4,fe(t,16,16)),r=0,i=[],o=fe(t,16),s=0;s<o;s++)r+=fe(t,16,64+16*s)*n,n/=1e4;var a=Math.pow(10,fe(t,16,48));return(e===0?1:-1)*Math.round(r*a)/a},Ng=function(t,e){var n=fe(e,1),r=fe(e,63,1),i=new Date((n===0?1:-1)*r/1e3+9466848e5);return t||i.setTime(i.getTime()+i.getTimezoneOffset()*6e4),i.usec=r%1e3,i.getMicroSeconds=function(){return this.usec},i.setMicroSeconds=function(o){this.usec=o},i.getUTCMicroSeconds=function(){return this.usec},i},Mo=function(t){for(var e=fe(t,32),n=fe(t,32,32),r=fe(t,32,64),i=96,o=[],s=0;s<e;s++)o[s]=fe(t,32,i),i+=32,i+=32;var a=function(u){var c=fe(t,32,i);if(i+=32,c==4294967295)return null;var d;if(u==23||u==20)return d=fe(t,c*8,i),i+=c*8,d;if(u==25)return d=t.toString(this.encoding,i>>3,(i+=c<<3)>>3),d;console.log("ERROR: ElementType not implemented: "+u)},l=function(u,c){var d=[],f;if(u.length>1){var h=u.shift();for(f=0;f<h;f++)d[f]=l(u,c);u.unshift(h)}else for(f=0;f<u[0];f++)d[f]=a(c);return d};return l(o,r)},KL=function(t){return t.toString("utf8")},ZL=function(t){return t===null?null:fe(t,8)>0},eR=function(t){t(20,QL),t(21,GL),t(23,_g),t(26,_g),t(1700,JL),t(700,zL),t(701,VL),t(16,ZL),t(1114,Ng.bind(null,!1)),t(1184,Ng.bind(null,!0)),t(1e3,Mo),t(1007,Mo),t(1016,Mo),t(1008,Mo),t(1009,Mo),t(25,KL)};Tg.exports={init:eR}});var Og=x((rH,Cg)=>{Cg.exports={BOOL:16,BYTEA:17,CHAR:18,INT8:20,INT2:21,INT4:23,REGPROC:24,TEXT:25,OID:26,TID:27,XID:28,CID:29,JSON:114,XML:142,PG_NODE_TREE:194,SMGR:210,PATH:602,POLYGON:604,CIDR:650,FLOAT4:700,FLOAT8:701,ABSTIME:702,RELTIME:703,TINTERVAL:704,CIRCLE:718,MACADDR8:774,MONEY:790,MACADDR:829,INET:869,ACLITEM:1033,BPCHAR:1042,VARCHAR:1043,DATE:1082,TIME:1083,TIMESTAMP:1114,TIMESTAMPTZ:1184,INTERVAL:1186,TIMETZ:1266,BIT:1560,VARBIT:1562,NUMERIC:1700,REFCURSOR:1790,REGPROCEDURE:2202,REGOPER:2203,REGOPERATOR:2204,REGCLASS:2205,REGTYPE:2206,UUID:2950,TXID_SNAPSHOT:2970,PG_LSN:3220,PG_NDISTINCT:3361,PG_DEPENDENCIES:3402,TSVECTOR:3614,TSQUERY:3615,GTSVECTOR:3642,REGCONFIG:3734,REGDICTIONARY:3769,JSONB:3802,REGNAMESPACE:4089,REGROLE:4096}});var jo=x(Uo=>{var tR=Eg(),nR=Sg(),rR=wd(),iR=Og();Uo.getTypeParser=oR;Uo.setTypeParser=sR;Uo.arrayParser=rR;Uo.builtins=iR;var ko={text:{},binary:{}};function Ag(t){return String(t)}function oR(t,e){return e=e||"text",ko[e]&&ko[e][t]||Ag}function sR(t,e,n){typeof e=="function"&&(n=e,e="text"),ko[e][t]=n}tR.init(function(t,e){ko.text[t]=e});nR.init(function(t,e){ko.binary[t]=e})});var qo=x((oH,Fd)=>{"use strict";var Dg;try{Dg=process.platform==="win32"?process.env.USERNAME:process.env.USER}catch{}Fd.exports={host:"localhost",user:Dg,database:void 0,password:null,connectionString:void 0,port:5432,rows:0,binary:!1,max:10,idleTimeoutMillis:3e4,client_encoding:"",ssl:!1,sslnegotiation:void 0,application_name:void 0,fallback_application_name:void 0,options:void 0,parseInputDatesAsUTC:!1,statement_timeout:!1,lock_timeout:!1,idle_in_transaction_session_timeout:!1,query_timeout:!1,connect_timeout:0,keepalives:1,keepalives_idle:0};var Ni=jo(),aR=Ni.getTypeParser(20,"text"),lR=Ni.getTypeParser(1016,"text");Fd.exports.__defineSetter__("parseInt8",function(t){Ni.setTypeParser(20,"text",t?Ni.getTypeParser(23,"text"):aR),Ni.setTypeParser(1016,"text",t?Ni.getTypeParser(1007,"text"):lR)})});var Ur=x((sH,$g)=>{"use strict";var uR=qo(),cR=J("util"),{isDate:dR}=J("util/types"),fR=cR.deprecate(()=>{},"Sending an invalid date to Postgres is deprecated and will throw an error in the next major version of pg. Ensure any Date object passed as a query parameter is valid.","PG_INVALID_DATE");function hR(t){return'"'+t.replace(/\\/g,"\\\\").replace(/"/g,'\\"')+'"'}function Ig(t){let e="{";for(let n=0;n<t.length;n++){n>0&&(e+=",");let r=t[n];r==null?e+="NULL":Array.isArray(r)?e+=Ig(r):ArrayBuffer.isView(r)?(r instanceof Buffer||(r=Buffer.from(r.buffer,r.byteOffset,r.byteLength)),e+="\\\\x"+r.toString("hex")):e+=hR(Ba(r))}return e+="}",e}var Ba=function(t,e){return t==null?null:typeof t=="object"?t instanceof Buffer?t:ArrayBuffer.isView(t)?Buffer.from(t.buffer,t.byteOffset,t.byteLength):dR(t)?(isNaN(t.getTime())&&fR(),uR.parseInputDatesAsUTC?ER(t):pR(t)):Array.isArray(t)?Ig(t):mR(t,e):t.toString()};function mR(t,e){if(t&&typeof t.toPostgres=="function"){if(e=e||[],e.indexOf(t)!==-1)throw new Error('circular reference detected while preparing "'+t+'" for query');return e.push(t),Ba(t.toPostgres(Ba),e)}return JSON.stringify(t)}function pR(t){let e=-t.getTimezoneOffset(),n=t.getFullYear(),r=n<1;r&&(n=Math.abs(n)+1);let i=String(n).padStart(4,"0")+"-"+String(t.getMonth()+1).padStart(2,"0")+"-"+String(t.getDate()).padStart(2,"0")+"T"+String(t.getHours()).padStart(2,"0")+":"+String(t.getMinutes()).padStart(2,"0")+":"+String(t.getSeconds()).padStart(2,"0")+"."+String(t.getMilliseconds()).padStart(3,"0");return e<0?(i+="-",e*=-1):i+="+",i+=String(Math.floor(e/60)).padStart(2,"0")+":"+String(e%60).padStart(2,"0"),r&&(i+=" BC"),i}function ER(t){let e=t.getUTCFullYear(),n=e<1;n&&(e=Math.abs(e)+1);let r=String(e).padStart(4,"0")+"-"+String(t.getUTCMonth()+1).padStart(2,"0")+"-"+String(t.getUTCDate()).padStart(2,"0")+"T"+String(t.getUTCHours()).padStart(2,"0")+":"+String(t.getUTCMinutes()).padStart(2,"0")+":"+String(t.getUTCSeconds()).padStart(2,"0")+"."+String(t.getUTCMilliseconds()).padStart(3,"0");return r+="+00:00",n&&(r+=" BC"),r}function yR(t,e,n){return t=typeof t=="string"?{text:t}:bR(t),e&&(typeof e=="function"?t.callback=e:t.values=e),n&&(t.callback=n),t}function bR(t){return t==null?t:Object.defineProperties(Object.create(Object.getPrototypeOf(t)),Object.getOwnPropertyDescriptors(t))}var _R=function(t){return'"'+t.replace(/"/g,'""')+'"'},NR=function(t){let e=!1,n="'";if(t==null||typeof t!="string")return"''";for(let r=0;r<t.length;r++){let i=t[r];i==="'"?n+=i+i:i==="\\"?(n+=i+i,e=!0):n+=i}return n+="'",e===!0&&(n=" E"+n),n};$g.exports={prepareValue:function(e){return Ba(e)},normalizeQueryConfig:yR,escapeIdentifier:_R,escapeLiteral:NR}});var Bd=x((aH,wg)=>{var Lg=J("crypto");wg.exports={postgresMd5PasswordHash:TR,randomBytes:gR,deriveKey:AR,sha256:SR,hashByName:CR,hmacSha256:OR,md5:Pd};var Rg=Lg.webcrypto||globalThis.crypto,jr=Rg.subtle,Hd=new TextEncoder;function gR(t){return Rg.getRandomValues(Buffer.alloc(t))}async function Pd(t){try{return Lg.createHash("md5").update(t,"utf-8").digest("hex")}catch{let n=typeof t=="string"?Hd.encode(t):t,r=await jr.digest("MD5",n);return Array.from(new Uint8Array(r)).map(i=>i.toString(16).padStart(2,"0")).join("")}}async function TR(t,e,n){let r=await Pd(e+t);return"md5"+await Pd(Buffer.concat([Buffer.from(r),n]))}async function SR(t){return await jr.digest("SHA-256",t)}async function CR(t,e){return await jr.digest(t,e)}async function OR(t,e){let n=await jr.importKey("raw",t,{name:"HMAC",hash:"SHA-256"},!1,["sign"]);return await jr.sign("HMAC",n,Hd.encode(e))}async function AR(t,e,n){let r=await jr.importKey("raw",Hd.encode(t),"PBKDF2",!1,["deriveBits"]),i={name:"PBKDF2",hash:"SHA-256",salt:e,iterations:n};return await jr.deriveBits(i,r,256,["deriveBits"])}});var Mg=x((lH,xg)=>{function qr(t,e){return new Error("SASL channel binding: "+t+" when parsing public certificate "+e.toString("base64"))}function Wd(t,e){let n=t[e++];if(n<128)return{length:n,index:e};let r=n&127;if(r>4)throw qr("bad length",t);n=0;for(let i=0;i<r;i++)n=n<<8|t[e++];return{length:n,index:e}}function vg(t,e){if(t[e++]!==6)throw qr("non-OID data",t);let{length:n,index:r}=Wd(t,e);e=r;let i=e+n,o=t[e++],s=(o/40>>0)+"."+o%40;for(;e<i;){let a=0;for(;e<i;){let l=t[e++];if(a=a<<7|l&127,l<128)break}s+="."+a}return{oid:s,index:e}}function Fo(t,e){if(t[e++]!==48)throw qr("non-sequence data",t);return Wd(t,e)}function DR(t,e){e===void 0&&(e=0),e=Fo(t,e).index;let{length:n,index:r}=Fo(t,e);e=r+n,e=Fo(t,e).index;let{oid:i,index:o}=vg(t,e);switch(i){case"1.2.840.113549.1.1.4":return"MD5";case"1.2.840.113549.1.1.5":return"SHA-1";case"1.2.840.113549.1.1.11":return"SHA-256";case"1.2.840.113549.1.1.12":return"SHA-384";case"1.2.840.113549.1.1.13":return"SHA-512";case"1.2.840.113549.1.1.14":return"SHA-224";case"1.2.840.113549.1.1.15":return"SHA512-224";case"1.2.840.113549.1.1.16":return"SHA512-256";case"1.2.840.10045.4.1":return"SHA-1";case"1.2.840.10045.4.3.1":return"SHA-224";case"1.2.840.10045.4.3.2":return"SHA-256";case"1.2.840.10045.4.3.3":return"SHA-384";case"1.2.840.10045.4.3.4":return"SHA-512";case"1.2.840.113549.1.1.10":{if(e=o,e=Fo(t,e).index,t[e++]!==160)throw qr("non-tag data",t);e=Wd(t,e).index,e=Fo(t,e).index;let{oid:s}=vg(t,e);switch(s){case"1.2.840.113549.2.5":return"MD5";case"1.3.14.3.2.26":return"SHA-1";case"2.16.840.1.101.3.4.2.1":return"SHA-256";case"2.16.840.1.101.3.4.2.2":return"SHA-384";case"2.16.840.1.101.3.4.2.3":return"SHA-512"}throw qr("unknown hash OID "+s,t)}case"1.3.101.110":case"1.3.101.112":return"SHA-512";case"1.3.101.111":case"1.3.101.113":throw qr("Ed448 certificate channel binding is not currently supported by Postgres")}throw qr("unknown OID "+i,t)}xg.exports={signatureAlgorithmHashFromCertificate:DR}});var qg=x((uH,jg)=>{"use strict";var Gn=Bd(),{signatureAlgorithmHashFromCertificate:IR}=Mg();function $R(t){let e=/[\u00A0\u1680\u2000-\u200B\u202F\u205F\u3000]/g,n=/[\u00AD\u034F\u1806\u180B\u180C\u180D\u200C\u200D\u2060\uFE00-\uFE0F\uFEFF]/g;return t.replace(e," ").replace(n,"").normalize("NFKC")}var Yd=1e5;function LR(t,e,n=Yd){let r=["SCRAM-SHA-256"];e&&r.unshift("SCRAM-SHA-256-PLUS");let i=r.find(a=>t.includes(a));if(!i)throw new Error("SASL: Only mechanism(s) "+r.join(" and ")+" are supported");if(i==="SCRAM-SHA-256-PLUS"&&typeof e.getPeerCertificate!="function")throw new Error("SASL: Mechanism SCRAM-SHA-256-PLUS requires a certificate");let o=Gn.randomBytes(18).toString("base64");return{mechanism:i,clientNonce:o,response:(i==="SCRAM-SHA-256-PLUS"?"p=tls-server-end-point":e?"y":"n")+",,n=*,r="+o,message:"SASLInitialResponse",scramMaxIterations:n}}async function RR(t,e,n,r){if(t.message!=="SASLInitialResponse")throw new Error("SASL: Last message was not SASLInitialResponse");if(typeof e!="string")throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: client password must be a string");if(e==="")throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: client password must be a non-empty string");if(typeof n!="string")throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: serverData must be a string");let i=xR(n);if(i.nonce.startsWith(t.clientNonce)){if(i.nonce.length===t.clientNonce.length)throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: server nonce is too short")}else throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: server nonce does not start with client nonce");let o=typeof t.scramMaxIterations=="number"?t.scramMaxIterations:Yd;if(o!==0&&i.iteration>o)throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: iteration count "+i.iteration+" exceeds scramMaxIterations of "+o);let s="n=*,r="+t.clientNonce,a="r="+i.nonce+",s="+i.salt+",i="+i.iteration,l=r?"eSws":"biws";if(t.mechanism==="SCRAM-SHA-256-PLUS"){let b=r.getPeerCertificate().raw,N=IR(b);(N==="MD5"||N==="SHA-1")&&(N="SHA-256");let g=await Gn.hashByName(N,b);l=Buffer.concat([Buffer.from("p=tls-server-end-point,,"),Buffer.from(g)]).toString("base64")}let u="c="+l+",r="+i.nonce,c=s+","+a+","+u,d=Buffer.from(i.salt,"base64"),f=await Gn.deriveKey($R(e),d,i.iteration),h=await Gn.hmacSha256(f,"Client Key"),p=await Gn.sha256(h),m=await Gn.hmacSha256(p,c),E=kR(Buffer.from(h),Buffer.from(m)).toString("base64"),y=await Gn.hmacSha256(f,"Server Key"),_=await Gn.hmacSha256(y,c);t.message="SASLResponse",t.serverSignature=Buffer.from(_).toString("base64"),t.response=u+",p="+E}function wR(t,e){if(t.message!=="SASLResponse")throw new Error("SASL: Last message was not SASLResponse");if(typeof e!="string")throw new Error("SASL: SCRAM-SERVER-FINAL-MESSAGE: serverData must be a string");let{serverSignature:n}=MR(e);if(n!==t.serverSignature)throw new Error("SASL: SCRAM-SERVER-FINAL-MESSAGE: server signature does not match")}function vR(t){if(typeof t!="string")throw new TypeError("SASL: text must be a string");return t.split("").map((e,n)=>t.charCodeAt(n)).every(e=>e>=33&&e<=43||e>=45&&e<=126)}function kg(t){return/^(?:[a-zA-Z0-9+/]{4})*(?:[a-zA-Z0-9+/]{2}==|[a-zA-Z0-9+/]{3}=)?$/.test(t)}function Ug(t){if(typeof t!="string")throw new TypeError("SASL: attribute pairs text must be a string");return new Map(t.split(",").map(e=>{if(!/^.=/.test(e))throw new Error("SASL: Invalid attribute pair entry");let n=e[0],r=e.substring(2);return[n,r]}))}function xR(t){let e=Ug(t),n=e.get("r");if(n){if(!vR(n))throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: nonce must only contain printable characters")}else throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: nonce missing");let r=e.get("s");if(r){if(!kg(r))throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: salt must be base64")}else throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: salt missing");let i=e.get("i");if(i){if(!/^[1-9][0-9]*$/.test(i))throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: invalid iteration count")}else throw new Error("SASL: SCRAM-SERVER-FIRST-MESSAGE: iteration missing");let o=parseInt(i,10);return{nonce:n,salt:r,iteration:o}}function MR(t){let e=Ug(t),n=e.get("e"),r=e.get("v");if(n)throw new Error(`SASL: SCRAM-SERVER-FINAL-MESSAGE: server returned error: "${n}"`);if(r){if(!kg(r))throw new Error("SASL: SCRAM-SERVER-FINAL-MESSAGE: server signature must be base64")}else throw new Error("SASL: SCRAM-SERVER-FINAL-MESSAGE: server signature is missing");return{serverSignature:r}}function kR(t,e){if(!Buffer.isBuffer(t))throw new TypeError("first argument must be a Buffer");if(!Buffer.isBuffer(e))throw new TypeError("second argument must be a Buffer");if(t.length!==e.length)throw new Error("Buffer lengths must match");if(t.length===0)throw new Error("Buffers cannot be empty");return Buffer.from(t.map((n,r)=>t[r]^e[r]))}jg.exports={startSession:LR,continueSession:RR,finalizeSession:wR,DEFAULT_MAX_SCRAM_ITERATIONS:Yd}});var Ya=x((cH,Fg)=>{"use strict";var UR=jo();function Wa(t){this._types=t||UR,this.text={},this.binary={}}Wa.prototype.getOverrides=function(t){switch(t){case"text":return this.text;case"binary":return this.binary;default:return{}}};Wa.prototype.setTypeParser=function(t,e,n){typeof e=="function"&&(n=e,e="text"),this.getOverrides(e)[t]=n};Wa.prototype.getTypeParser=function(t,e){return e=e||"text",this.getOverrides(e)[t]||this._types.getTypeParser(t,e)};Fg.exports=Wa});var Bg=x((dH,Hg)=>{"use strict";function gi(t,e={}){if(t.charAt(0)==="/"){let l=t.split(" ");return{host:l[0],database:l[1]}}let n=Object.create(null),r,i=!1;/ |%[^a-f0-9]|%[a-f0-9][^a-f0-9]/i.test(t)&&(t=encodeURI(t).replace(/%25(\d\d)/g,"%$1"));try{try{r=new URL(t,"postgres://base")}catch{r=new URL(t.replace("@/","@___DUMMY___/"),"postgres://base"),i=!0}}catch(l){throw l.input&&(l.input="*****REDACTED*****"),l}for(let l of r.searchParams.entries())n[l[0]]=l[1];if(n.user=n.user||decodeURIComponent(r.username),n.password=n.password||decodeURIComponent(r.password),r.protocol=="socket:")return n.host=decodeURI(r.pathname),n.database=r.searchParams.get("db"),n.client_encoding=r.searchParams.get("encoding"),n;let o=(i?"":r.hostname).replace(/^\[(.+)\]$/,"$1");n.host?o&&/^%2f/i.test(o)&&(r.pathname=o+r.pathname):n.host=decodeURIComponent(o),n.port||(n.port=r.port);let s=r.pathname.slice(1)||null;n.database=s?decodeURI(s):null,(n.ssl==="true"||n.ssl==="1")&&(n.ssl=!0),n.ssl==="0"&&(n.ssl=!1),(n.sslcert||n.sslkey||n.sslrootcert||n.sslmode)&&(n.ssl={}),n.sslnegotiation==="direct"&&n.ssl===void 0&&(n.ssl=!0);let a=n.sslcert||n.sslkey||n.sslrootcert?J("fs"):null;if(n.sslcert&&(n.ssl.cert=a.readFileSync(n.sslcert).toString()),n.sslkey&&(n.ssl.key=a.readFileSync(n.sslkey).toString()),n.sslrootcert&&(n.ssl.ca=a.readFileSync(n.sslrootcert).toString()),e.useLibpqCompat&&n.uselibpqcompat)throw new Error("Both useLibpqCompat and uselibpqcompat are set. Please use only one of them.");if(n.uselibpqcompat==="true"||e.useLibpqCompat)switch(n.sslmode){case"disable":{n.ssl=!1;break}case"prefer":{n.ssl.rejectUnauthorized=!1;break}case"require":{n.sslrootcert?n.ssl.checkServerIdentity=function(){}:n.ssl.rejectUnauthorized=!1;break}case"verify-ca":{if(!n.ssl.ca)throw new Error("SECURITY WARNING: Using sslmode=verify-ca requires specifying a CA with sslrootcert. If a public CA is used, verify-ca allows connections to a server that somebody else may have registered with the CA, making you vulnerable to Man-in-the-Middle attacks. Either specify a custom CA certificate with sslrootcert parameter or use sslmode=verify-full for proper security.");n.ssl.checkServerIdentity=function(){};break}case"verify-full":break}else switch(n.sslmode){case"disable":{n.ssl=!1;break}case"prefer":case"require":case"verify-ca":case"verify-full":{n.sslmode!=="verify-full"&&Xd(n.sslmode);break}case"no-verify":{n.ssl.rejectUnauthorized=!1;break}}return n}function jR(t){return Object.entries(t).reduce((n,[r,i])=>(i!=null&&(n[r]=i),n),Object.create(null))}function Pg(t){return Object.entries(t).reduce((n,[r,i])=>{if(r==="ssl"){let o=i;typeof o=="boolean"&&(n[r]=o),typeof o=="object"&&(n[r]=jR(o))}else if(i!=null)if(r==="port"){if(i!==""){let o=parseInt(i,10);if(isNaN(o))throw new Error(`Invalid ${r}: ${i}`);n[r]=o}}else n[r]=i;return n},Object.create(null))}function qR(t){return Pg(gi(t))}function Xd(t){!Xd.warned&&typeof process<"u"&&process.emitWarning&&(Xd.warned=!0,process.emitWarning(`SECURITY WARNING: The SSL modes 'prefer', 'require', and 'verify-ca' are treated as aliases for 'verify-full'.
In the next major version (pg-connection-string v3.0.0 and pg v9.0.0), these modes will adopt standard libpq semantics, which have weaker security guarantees.

To prepare for this change:
- If you want the current behavior, explicitly use 'sslmode=verify-full'
- If you want libpq compatibility now, use 'uselibpqcompat=true&sslmode=${t}'

See https://www.postgresql.org/docs/current/libpq-ssl.html for libpq SSL mode definitions.`))}Hg.exports=gi;gi.parse=gi;gi.toClientConfig=Pg;gi.parseIntoClientConfig=qR});var Gd=x((fH,Xg)=>{"use strict";var FR=J("dns"),Yg=qo(),Wg=Bg().parse,He=function(t,e,n){return e[t]?e[t]:(n===void 0?n=process.env["PG"+t.toUpperCase()]:n===!1||(n=process.env[n]),n||Yg[t])},PR=function(){switch(process.env.PGSSLMODE){case"disable":return!1;case"prefer":case"require":case"verify-ca":case"verify-full":return!0;case"no-verify":return{rejectUnauthorized:!1}}return Yg.ssl},Ti=function(t){return"'"+(""+t).replace(/\\/g,"\\\\").replace(/'/g,"\\'")+"'"},ut=function(t,e,n){let r=e[n];r!=null&&t.push(n+"="+Ti(r))},Qd=class{constructor(e){if(e=typeof e=="string"?Wg(e):e||{},e.connectionString&&(e=Object.assign({},e,Wg(e.connectionString))),this.user=He("user",e),this.database=He("database",e),this.database===void 0&&(this.database=this.user),this.port=parseInt(He("port",e),10),this.host=He("host",e),Object.defineProperty(this,"password",{configurable:!0,enumerable:!1,writable:!0,value:He("password",e)}),this.binary=He("binary",e),this.options=He("options",e),this.ssl=typeof e.ssl>"u"?PR():e.ssl,typeof this.ssl=="string"&&this.ssl==="true"&&(this.ssl=!0),this.ssl==="no-verify"&&(this.ssl={rejectUnauthorized:!1}),this.ssl&&this.ssl.key&&Object.defineProperty(this.ssl,"key",{enumerable:!1}),this.sslnegotiation=He("sslnegotiation",e,"PGSSLNEGOTIATION"),this.sslnegotiation!==void 0&&this.sslnegotiation!=="postgres"&&this.sslnegotiation!=="direct")throw new Error(`Invalid sslnegotiation value: "${this.sslnegotiation}". Valid values are "postgres" and "direct".`);if(this.sslnegotiation==="direct"&&!this.ssl)throw new Error("sslnegotiation=direct requires SSL to be enabled");this.client_encoding=He("client_encoding",e),this.replication=He("replication",e),this.isDomainSocket=!(this.host||"").indexOf("/"),this.application_name=He("application_name",e,"PGAPPNAME"),this.fallback_application_name=He("fallback_application_name",e,!1),this.statement_timeout=He("statement_timeout",e,!1),this.lock_timeout=He("lock_timeout",e,!1),this.idle_in_transaction_session_timeout=He("idle_in_transaction_session_timeout",e,!1),this.query_timeout=He("query_timeout",e,!1),e.connectionTimeoutMillis===void 0?this.connect_timeout=process.env.PGCONNECT_TIMEOUT||0:this.connect_timeout=Math.floor(e.connectionTimeoutMillis/1e3),e.keepAlive===!1?this.keepalives=0:e.keepAlive===!0&&(this.keepalives=1),typeof e.keepAliveInitialDelayMillis=="number"&&(this.keepalives_idle=Math.floor(e.keepAliveInitialDelayMillis/1e3))}getLibpqConnectionString(e){let n=[];ut(n,this,"user"),ut(n,this,"password"),ut(n,this,"port"),ut(n,this,"application_name"),ut(n,this,"fallback_application_name"),ut(n,this,"connect_timeout"),ut(n,this,"options");let r=typeof this.ssl=="object"?this.ssl:this.ssl?{sslmode:this.ssl}:{};if(ut(n,r,"sslmode"),ut(n,r,"sslca"),ut(n,r,"sslkey"),ut(n,r,"sslcert"),ut(n,r,"sslrootcert"),ut(n,this,"sslnegotiation"),this.database&&n.push("dbname="+Ti(this.database)),this.replication&&n.push("replication="+Ti(this.replication)),this.host&&n.push("host="+Ti(this.host)),this.isDomainSocket)return e(null,n.join(" "));this.client_encoding&&n.push("client_encoding="+Ti(this.client_encoding)),FR.lookup(this.host,function(i,o){return i?e(i,null):(n.push("hostaddr="+Ti(o)),e(null,n.join(" ")))})}};Xg.exports=Qd});var Vd=x((hH,Gg)=>{"use strict";var HR=jo(),Qg=/^([A-Za-z]+)(?: (\d+))?(?: (\d+))?/,zd=class{constructor(e,n){this.command=null,this.rowCount=null,this.oid=null,this.rows=[],this.fields=[],this._parsers=void 0,this._types=n,this.RowCtor=null,this.rowAsArray=e==="array",this.rowAsArray&&(this.parseRow=this._parseRowAsArray),this._prebuiltEmptyResultObject=null}addCommandComplete(e){let n;e.text?n=Qg.exec(e.text):n=Qg.exec(e.command),n&&(this.command=n[1],n[3]?(this.oid=parseInt(n[2],10),this.rowCount=parseInt(n[3],10)):n[2]&&(this.rowCount=parseInt(n[2],10)))}_parseRowAsArray(e){let n=new Array(e.length);for(let r=0,i=e.length;r<i;r++){let o=e[r];o!==null?n[r]=this._parsers[r](o):n[r]=null}return n}parseRow(e){let n={...this._prebuiltEmptyResultObject};for(let r=0,i=e.length;r<i;r++){let o=e[r],s=this.fields[r].name;if(o!==null){let a=this.fields[r].format==="binary"?Buffer.from(o):o;n[s]=this._parsers[r](a)}else n[s]=null}return n}addRow(e){this.rows.push(e)}addFields(e){this.fields=e,this.fields.length&&(this._parsers=new Array(e.length));let n=Object.create(null);for(let r=0;r<e.length;r++){let i=e[r];n[i.name]=null,this._types?this._parsers[r]=this._types.getTypeParser(i.dataTypeID,i.format||"text"):this._parsers[r]=HR.getTypeParser(i.dataTypeID,i.format||"text")}this._prebuiltEmptyResultObject={...n}}};Gg.exports=zd});var Kg=x((mH,Jg)=>{"use strict";var{EventEmitter:BR}=J("events"),zg=Vd(),Vg=Ur(),Jd=class extends BR{constructor(e,n,r){super(),e=Vg.normalizeQueryConfig(e,n,r),this.text=e.text,this.values=e.values,this.rows=e.rows,this.types=e.types,this.name=e.name,this.queryMode=e.queryMode,this.binary=e.binary,this.portal=e.portal||"",this.callback=e.callback,this._rowMode=e.rowMode,process.domain&&e.callback&&(this.callback=process.domain.bind(e.callback)),this._result=new zg(this._rowMode,this.types),this._results=this._result,this._canceledDueToError=!1}requiresPreparation(){return this.queryMode==="extended"||this.name||this.rows?!0:!this.text||!this.values?!1:this.values.length>0}_checkForMultirow(){this._result.command&&(Array.isArray(this._results)||(this._results=[this._result]),this._result=new zg(this._rowMode,this._result._types),this._results.push(this._result))}handleRowDescription(e){this._checkForMultirow(),this._result.addFields(e.fields),this._accumulateRows=this.callback||!this.listeners("row").length}handleDataRow(e){let n;if(!this._canceledDueToError){try{n=this._result.parseRow(e.fields)}catch(r){this._canceledDueToError=r;return}this.emit("row",n,this._result),this._accumulateRows&&this._result.addRow(n)}}handleCommandComplete(e,n){this._checkForMultirow(),this._result.addCommandComplete(e),this.rows&&n.sync()}handleEmptyQuery(e){this.rows&&e.sync()}handleError(e,n){if(this._canceledDueToError&&(e=this._canceledDueToError,this._canceledDueToError=!1),this.callback)return this.callback(e);this.emit("error",e)}handleReadyForQuery(e){if(this._canceledDueToError)return this.handleError(this._canceledDueToError,e);if(this.callback)try{this.callback(null,this._results)}catch(n){process.nextTick(()=>{throw n})}this.emit("end",this._results)}submit(e){if(typeof this.text!="string"&&typeof this.name!="string")return new Error("A query must have either text or a name. Supplying neither is unsupported.");let n=e.parsedStatements[this.name]||e.submittedNamedStatements[this.name];if(this.text&&n&&this.text!==n)return new Error(`Prepared statements must be unique - '${this.name}' was used for a different statement`);if(this.values&&!Array.isArray(this.values))return new Error("Query values must be an array");if(this.requiresPreparation()){e.stream.cork&&e.stream.cork();try{this.prepare(e)}finally{e.stream.uncork&&e.stream.uncork()}}else e.query(this.text);return null}hasBeenParsed(e){return this.name&&(e.parsedStatements[this.name]!==void 0||e.submittedNamedStatements[this.name]!==void 0)}handlePortalSuspended(e){this._getRows(e,this.rows)}_getRows(e,n){e.execute({portal:this.portal,rows:n}),n?e.flush():e.sync()}prepare(e){this.hasBeenParsed(e)||(e.parse({text:this.text,name:this.name,types:this.types}),this.name&&(e.submittedNamedStatements[this.name]=this.text));try{e.bind({portal:this.portal,statement:this.name,values:this.values,binary:this.binary,valueMapper:Vg.prepareValue})}catch(n){e.close({type:"S",name:this.name}),e.sync(),this.handleError(n,e);return}e.describe({type:"P",name:this.portal||""}),this._getRows(e,this.rows)}handleCopyInResponse(e){e.sendCopyFail("No source stream defined")}handleCopyData(e,n){}};Jg.exports=Jd});var hf=x(k=>{"use strict";Object.defineProperty(k,"__esModule",{value:!0});k.NoticeMessage=k.DataRowMessage=k.CommandCompleteMessage=k.ReadyForQueryMessage=k.NotificationResponseMessage=k.BackendKeyDataMessage=k.AuthenticationMD5Password=k.ParameterStatusMessage=k.ParameterDescriptionMessage=k.RowDescriptionMessage=k.Field=k.CopyResponse=k.CopyDataMessage=k.DatabaseError=k.copyDone=k.emptyQuery=k.replicationStart=k.portalSuspended=k.noData=k.closeComplete=k.bindComplete=k.parseComplete=void 0;k.parseComplete={name:"parseComplete",length:5};k.bindComplete={name:"bindComplete",length:5};k.closeComplete={name:"closeComplete",length:5};k.noData={name:"noData",length:5};k.portalSuspended={name:"portalSuspended",length:5};k.replicationStart={name:"replicationStart",length:4};k.emptyQuery={name:"emptyQuery",length:4};k.copyDone={name:"copyDone",length:4};var Kd=class extends Error{constructor(e,n,r){super(e),this.length=n,this.name=r}};k.DatabaseError=Kd;var Zd=class{constructor(e,n){this.length=e,this.chunk=n,this.name="copyData"}};k.CopyDataMessage=Zd;var ef=class{constructor(e,n,r,i){this.length=e,this.name=n,this.binary=r,this.columnTypes=new Array(i)}};k.CopyResponse=ef;var tf=class{constructor(e,n,r,i,o,s,a){this.name=e,this.tableID=n,this.columnID=r,this.dataTypeID=i,this.dataTypeSize=o,this.dataTypeModifier=s,this.format=a}};k.Field=tf;var nf=class{constructor(e,n){this.length=e,this.fieldCount=n,this.name="rowDescription",this.fields=new Array(this.fieldCount)}};k.RowDescriptionMessage=nf;var rf=class{constructor(e,n){this.length=e,this.parameterCount=n,this.name="parameterDescription",this.dataTypeIDs=new Array(this.parameterCount)}};k.ParameterDescriptionMessage=rf;var of=class{constructor(e,n,r){this.length=e,this.parameterName=n,this.parameterValue=r,this.name="parameterStatus"}};k.ParameterStatusMessage=of;var sf=class{constructor(e,n){this.length=e,this.salt=n,this.name="authenticationMD5Password"}};k.AuthenticationMD5Password=sf;var af=class{constructor(e,n,r){this.length=e,this.processID=n,this.secretKey=r,this.name="backendKeyData"}};k.BackendKeyDataMessage=af;var lf=class{constructor(e,n,r,i){this.length=e,this.processId=n,this.channel=r,this.payload=i,this.name="notification"}};k.NotificationResponseMessage=lf;var uf=class{constructor(e,n){this.length=e,this.status=n,this.name="readyForQuery"}};k.ReadyForQueryMessage=uf;var cf=class{constructor(e,n){this.length=e,this.text=n,this.name="commandComplete"}};k.CommandCompleteMessage=cf;var df=class{constructor(e,n){this.length=e,this.fields=n,this.name="dataRow",this.fieldCount=n.length}};k.DataRowMessage=df;var ff=class{constructor(e,n){this.length=e,this.message=n,this.name="notice"}};k.NoticeMessage=ff});var Zg=x(Xa=>{"use strict";Object.defineProperty(Xa,"__esModule",{value:!0});Xa.Writer=void 0;var mf=class{constructor(e=256){this.size=e,this.offset=5,this.headerPosition=0,this.buffer=Buffer.allocUnsafe(e)}ensure(e){if(this.buffer.length-this.offset<e){let r=this.buffer,i=r.length+(r.length>>1)+e;this.buffer=Buffer.allocUnsafe(i),r.copy(this.buffer,0,0,this.offset)}}addInt32(e){return this.ensure(4),this.buffer[this.offset++]=e>>>24&255,this.buffer[this.offset++]=e>>>16&255,this.buffer[this.offset++]=e>>>8&255,this.buffer[this.offset++]=e>>>0&255,this}addInt16(e){return this.ensure(2),this.buffer[this.offset++]=e>>>8&255,this.buffer[this.offset++]=e>>>0&255,this}addCString(e){if(!e)this.ensure(1);else{let n=Buffer.byteLength(e);this.ensure(n+1),this.buffer.write(e,this.offset,"utf-8"),this.offset+=n}return this.buffer[this.offset++]=0,this}addString(e=""){let n=Buffer.byteLength(e);return this.ensure(n),this.buffer.write(e,this.offset),this.offset+=n,this}addInt32PrefixedString(e){let n=Buffer.byteLength(e);this.ensure(4+n);let r=this.buffer,i=this.offset;return r[i++]=n>>>24&255,r[i++]=n>>>16&255,r[i++]=n>>>8&255,r[i++]=n>>>0&255,r.write(e,i,"utf-8"),this.offset=i+n,this}add(e){return this.ensure(e.length),e.copy(this.buffer,this.offset),this.offset+=e.length,this}reserveUnsafe(e){let n=this.offset;return this.ensure(e),this.offset+=e,n}join(e){if(e){this.buffer[this.headerPosition]=e;let n=this.offset-(this.headerPosition+1);this.buffer.writeInt32BE(n,this.headerPosition+1)}return this.buffer.slice(e?0:5,this.offset)}flush(e){let n=this.join(e);return this.offset=5,this.headerPosition=0,this.buffer=Buffer.allocUnsafe(this.size),n}clear(){this.offset=5,this.headerPosition=0}};Xa.Writer=mf});var nT=x(Ga=>{"use strict";Object.defineProperty(Ga,"__esModule",{value:!0});Ga.serialize=void 0;var eT=Zg(),ee=new eT.Writer,WR=t=>{ee.addInt16(3).addInt16(0);for(let r of Object.keys(t))ee.addCString(r).addCString(t[r]);ee.addCString("client_encoding").addCString("UTF8");let e=ee.addCString("").flush(),n=e.length+4;return new eT.Writer().addInt32(n).add(e).flush()},YR=()=>{let t=Buffer.allocUnsafe(8);return t.writeInt32BE(8,0),t.writeInt32BE(80877103,4),t},XR=t=>ee.addCString(t).flush(112),QR=function(t,e){return ee.addCString(t).addInt32PrefixedString(e),ee.flush(112)},GR=function(t){return ee.addString(t).flush(112)},zR=t=>ee.addCString(t).flush(81),tT=[],VR=t=>{let e=t.name||"";e.length>63&&(console.error("Warning! Postgres only supports 63 characters for query names."),console.error("You supplied %s (%s)",e,e.length),console.error("This can cause conflicts and silent errors executing queries"));let n=t.types||tT,r=n.length,i=ee.addCString(e).addCString(t.text).addInt16(r);for(let o=0;o<r;o++)i.addInt32(n[o]);return ee.flush(80)},JR=function(t,e,n){let r=t.length;for(let i=0;i<r;i++){let o=e?e(t[i],i):t[i],s=0;o==null?ee.addInt32(-1):o instanceof Buffer?(s=1,ee.addInt32(o.length),ee.add(o)):ee.addInt32PrefixedString(o);let a=ee.buffer;a[n++]=0,a[n++]=s}},KR=(t={})=>{let e=t.portal||"",n=t.statement||"",r=t.binary||!1,i=t.values||tT,o=i.length;ee.addCString(e).addCString(n),ee.addInt16(o);let s=ee.reserveUnsafe(o*2);ee.addInt16(o);try{JR(i,t.valueMapper,s)}catch(a){throw ee.clear(),a}return ee.addInt16(1),ee.addInt16(r?1:0),ee.flush(66)},ZR=Buffer.from([69,0,0,0,9,0,0,0,0,0]),ew=t=>{if(!t||!t.portal&&!t.rows)return ZR;let e=t.portal||"",n=t.rows||0,r=Buffer.byteLength(e),i=4+r+1+4,o=Buffer.allocUnsafe(1+i);return o[0]=69,o.writeInt32BE(i,1),o.write(e,5,"utf-8"),o[r+5]=0,o.writeUInt32BE(n,o.length-4),o},tw=(t,e)=>{let n=Buffer.allocUnsafe(16);return n.writeInt32BE(16,0),n.writeInt16BE(1234,4),n.writeInt16BE(5678,6),n.writeInt32BE(t,8),n.writeInt32BE(e,12),n},pf=(t,e)=>{let r=4+Buffer.byteLength(e)+1,i=Buffer.allocUnsafe(1+r);return i[0]=t,i.writeInt32BE(r,1),i.write(e,5,"utf-8"),i[r]=0,i},nw=ee.addCString("P").flush(68),rw=ee.addCString("S").flush(68),iw=t=>t.name?pf(68,`${t.type}${t.name||""}`):t.type==="P"?nw:rw,ow=t=>{let e=`${t.type}${t.name||""}`;return pf(67,e)},sw=t=>ee.add(t).flush(100),aw=t=>pf(102,t),Qa=t=>Buffer.from([t,0,0,0,4]),lw=Qa(72),uw=Qa(83),cw=Qa(88),dw=Qa(99),fw={startup:WR,password:XR,requestSsl:YR,sendSASLInitialResponseMessage:QR,sendSCRAMClientFinalMessage:GR,query:zR,parse:VR,bind:KR,execute:ew,describe:iw,close:ow,flush:()=>lw,sync:()=>uw,end:()=>cw,copyData:sw,copyDone:()=>dw,copyFail:aw,cancel:tw};Ga.serialize=fw});var rT=x(za=>{"use strict";Object.defineProperty(za,"__esModule",{value:!0});za.BufferReader=void 0;var Ef=class{constructor(e=0){this.offset=e,this.buffer=Buffer.allocUnsafe(0),this.encoding="utf-8"}setBuffer(e,n){this.offset=e,this.buffer=n}int16(){let e=this.buffer.readInt16BE(this.offset);return this.offset+=2,e}byte(){let e=this.buffer[this.offset];return this.offset++,e}int32(){let e=this.buffer.readInt32BE(this.offset);return this.offset+=4,e}uint32(){let e=this.buffer.readUInt32BE(this.offset);return this.offset+=4,e}string(e){let n=this.buffer.toString(this.encoding,this.offset,this.offset+e);return this.offset+=e,n}cstring(){let e=this.offset,n=e;for(;this.buffer[n++];);return this.offset=n,this.buffer.toString(this.encoding,e,n-1)}bytes(e){let n=this.buffer.slice(this.offset,this.offset+e);return this.offset+=e,n}};za.BufferReader=Ef});var aT=x(Va=>{"use strict";Object.defineProperty(Va,"__esModule",{value:!0});Va.Parser=void 0;var he=hf(),hw=rT(),bf=1,mw=4,iT=bf+mw,ct=-1,yf=Buffer.allocUnsafe(0),_f=class{constructor(e){if(this.buffer=yf,this.bufferLength=0,this.bufferOffset=0,this.reader=new hw.BufferReader,e?.mode==="binary")throw new Error("Binary mode not supported yet");this.mode=e?.mode||"text"}parse(e,n){this.mergeBuffer(e);let r=this.bufferOffset+this.bufferLength,i=this.bufferOffset;for(;i+iT<=r;){let o=this.buffer[i],s=this.buffer.readUInt32BE(i+bf),a=bf+s;if(a+i<=r){let l=this.handlePacket(i+iT,o,s,this.buffer);n(l),i+=a}else break}i===r?(this.buffer=yf,this.bufferLength=0,this.bufferOffset=0):(this.bufferLength=r-i,this.bufferOffset=i)}mergeBuffer(e){if(this.bufferLength>0){let n=this.bufferLength+e.byteLength;if(n+this.bufferOffset>this.buffer.byteLength){let i;if(n<=this.buffer.byteLength&&this.bufferOffset>=this.bufferLength)i=this.buffer;else{let o=this.buffer.byteLength*2;for(;n>=o;)o*=2;i=Buffer.allocUnsafe(o)}this.buffer.copy(i,0,this.bufferOffset,this.bufferOffset+this.bufferLength),this.buffer=i,this.bufferOffset=0}e.copy(this.buffer,this.bufferOffset+this.bufferLength),this.bufferLength=n}else this.buffer=e,this.bufferOffset=0,this.bufferLength=e.byteLength}handlePacket(e,n,r,i){let{reader:o}=this;o.setBuffer(e,i);let s;switch(n){case 50:s=he.bindComplete;break;case 49:s=he.parseComplete;break;case 51:s=he.closeComplete;break;case 110:s=he.noData;break;case 115:s=he.portalSuspended;break;case 99:s=he.copyDone;break;case 87:s=he.replicationStart;break;case 73:s=he.emptyQuery;break;case 68:s=Cw(o);break;case 67:s=Ew(o);break;case 90:s=pw(o);break;case 65:s=Nw(o);break;case 82:s=Dw(o,r);break;case 83:s=Ow(o);break;case 75:s=Aw(o);break;case 69:s=oT(o,"error");break;case 78:s=oT(o,"notice");break;case 84:s=gw(o);break;case 116:s=Sw(o);break;case 71:s=bw(o);break;case 72:s=_w(o);break;case 100:s=yw(o,r);break;default:return new he.DatabaseError("received invalid response: "+n.toString(16),r,"error")}return o.setBuffer(0,yf),s.length=r,s}};Va.Parser=_f;var pw=t=>{let e=t.string(1);return new he.ReadyForQueryMessage(ct,e)},Ew=t=>{let e=t.cstring();return new he.CommandCompleteMessage(ct,e)},yw=(t,e)=>{let n=t.bytes(e-4);return new he.CopyDataMessage(ct,n)},bw=t=>sT(t,"copyInResponse"),_w=t=>sT(t,"copyOutResponse"),sT=(t,e)=>{let n=t.byte()!==0,r=t.int16(),i=new he.CopyResponse(ct,e,n,r);for(let o=0;o<r;o++)i.columnTypes[o]=t.int16();return i},Nw=t=>{let e=t.int32(),n=t.cstring(),r=t.cstring();return new he.NotificationResponseMessage(ct,e,n,r)},gw=t=>{let e=t.int16(),n=new he.RowDescriptionMessage(ct,e);for(let r=0;r<e;r++)n.fields[r]=Tw(t);return n},Tw=t=>{let e=t.cstring(),n=t.uint32(),r=t.int16(),i=t.uint32(),o=t.int16(),s=t.int32(),a=t.int16()===0?"text":"binary";return new he.Field(e,n,r,i,o,s,a)},Sw=t=>{let e=t.int16(),n=new he.ParameterDescriptionMessage(ct,e);for(let r=0;r<e;r++)n.dataTypeIDs[r]=t.uint32();return n},Cw=t=>{let e=t.int16(),n=new Array(e);for(let r=0;r<e;r++){let i=t.int32();n[r]=i===-1?null:t.string(i)}return new he.DataRowMessage(ct,n)},Ow=t=>{let e=t.cstring(),n=t.cstring();return new he.ParameterStatusMessage(ct,e,n)},Aw=t=>{let e=t.int32(),n=t.int32();return new he.BackendKeyDataMessage(ct,e,n)},Dw=(t,e)=>{let n=t.int32(),r={name:"authenticationOk",length:e};switch(n){case 0:break;case 3:r.length===8&&(r.name="authenticationCleartextPassword");break;case 5:if(r.length===12){r.name="authenticationMD5Password";let i=t.bytes(4);return new he.AuthenticationMD5Password(ct,i)}break;case 10:{r.name="authenticationSASL",r.mechanisms=[];let i;do i=t.cstring(),i&&r.mechanisms.push(i);while(i)}break;case 11:r.name="authenticationSASLContinue",r.data=t.string(e-8);break;case 12:r.name="authenticationSASLFinal",r.data=t.string(e-8);break;default:throw new Error("Unknown authenticationOk message type "+n)}return r},oT=(t,e)=>{let n={},r=t.string(1);for(;r!=="\0";)n[r]=t.cstring(),r=t.string(1);let i=n.M,o=e==="notice"?new he.NoticeMessage(ct,i):new he.DatabaseError(i,ct,e);return o.severity=n.S,o.code=n.C,o.detail=n.D,o.hint=n.H,o.position=n.P,o.internalPosition=n.p,o.internalQuery=n.q,o.where=n.W,o.schema=n.s,o.table=n.t,o.column=n.c,o.dataType=n.d,o.constraint=n.n,o.file=n.F,o.line=n.L,o.routine=n.R,o}});var Nf=x(Fr=>{"use strict";Object.defineProperty(Fr,"__esModule",{value:!0});Fr.DatabaseError=Fr.serialize=void 0;Fr.parse=Rw;var Iw=hf();Object.defineProperty(Fr,"DatabaseError",{enumerable:!0,get:function(){return Iw.DatabaseError}});var $w=nT();Object.defineProperty(Fr,"serialize",{enumerable:!0,get:function(){return $w.serialize}});var Lw=aT();function Rw(t,e){let n=new Lw.Parser;return t.on("data",r=>n.parse(r,e)),new Promise(r=>t.on("end",()=>r()))}});var lT=x(gf=>{"use strict";Object.defineProperty(gf,"__esModule",{value:!0});gf.default={}});var cT=x((TH,uT)=>{var{getStream:ww,getSecureStream:vw}=Uw();uT.exports={getStream:ww,getSecureStream:vw};function xw(){function t(n){let r=J("net");return new r.Socket}function e(n){return J("tls").connect(n)}return{getStream:t,getSecureStream:e}}function Mw(){function t(n){let{CloudflareSocket:r}=lT();return new r(n)}function e(n){return n.socket.startTls(n),n.socket}return{getStream:t,getSecureStream:e}}function kw(){if(typeof navigator=="object"&&navigator!==null&&typeof navigator.userAgent=="string")return navigator.userAgent==="Cloudflare-Workers";if(typeof Response=="function"){let t=new Response(null,{cf:{thing:!0}});if(typeof t.cf=="object"&&t.cf!==null&&t.cf.thing)return!0}return!1}function Uw(){return kw()?Mw():xw()}});var Sf=x((SH,fT)=>{"use strict";var jw=J("events").EventEmitter,{parse:qw,serialize:Re}=Nf(),dT=cT(),{getStream:Fw}=dT,Pw=Re.flush(),Hw=Re.sync(),Bw=Re.end(),Tf=class extends jw{constructor(e){super(),e=e||{},this.stream=e.stream||Fw(e.ssl),typeof this.stream=="function"&&(this.stream=this.stream(e)),this._keepAlive=e.keepAlive,this._keepAliveInitialDelayMillis=e.keepAliveInitialDelayMillis,this.parsedStatements={},this.submittedNamedStatements={},this.ssl=e.ssl||!1,this.sslNegotiation=e.sslNegotiation||"postgres",this._ending=!1,this._emitMessage=!1;let n=this;this.on("newListener",function(r){r==="message"&&(n._emitMessage=!0)})}connect(e,n){let r=this;this._connecting=!0,this.stream.setNoDelay(!0),this.stream.connect(e,n),this.stream.once("connect",function(){r._keepAlive&&r.stream.setKeepAlive(!0,r._keepAliveInitialDelayMillis),r.emit("connect")});let i=function(o){r._ending&&(o.code==="ECONNRESET"||o.code==="EPIPE")||r.emit("error",o)};if(this.stream.on("error",i),this.stream.on("close",function(){r.emit("end")}),!this.ssl)return this.attachListeners(this.stream);if(this.sslNegotiation==="direct")return this.stream.once("connect",function(){r.upgradeToSSL(n,i)});this.stream.once("data",function(o){switch(o.toString("utf8")){case"S":break;case"N":return r.stream.end(),r.emit("error",new Error("The server does not support SSL connections"));default:return r.stream.end(),r.emit("error",new Error("There was an error establishing an SSL connection"))}r.upgradeToSSL(n,i)})}upgradeToSSL(e,n){let r=this,i={socket:r.stream,host:e};r.ssl!==!0&&(Object.assign(i,r.ssl),"key"in r.ssl&&(i.key=r.ssl.key)),r.sslNegotiation==="direct"&&(i.ALPNProtocols=["postgresql"]);let o=J("net");o.isIP&&o.isIP(e)===0&&(i.servername=e);try{r.stream=dT.getSecureStream(i)}catch(s){return r.emit("error",s)}r.attachListeners(r.stream),r.stream.on("error",n),r.emit("sslconnect")}attachListeners(e){qw(e,n=>{let r=n.name==="error"?"errorMessage":n.name;this._emitMessage&&this.emit("message",n),this.emit(r,n)})}requestSsl(){this.stream.write(Re.requestSsl())}startup(e){this.stream.write(Re.startup(e))}cancel(e,n){this._send(Re.cancel(e,n))}password(e){this._send(Re.password(e))}sendSASLInitialResponseMessage(e,n){this._send(Re.sendSASLInitialResponseMessage(e,n))}sendSCRAMClientFinalMessage(e){this._send(Re.sendSCRAMClientFinalMessage(e))}_send(e){return this.stream.writable?this.stream.write(e):!1}query(e){this._send(Re.query(e))}parse(e){this._send(Re.parse(e))}bind(e){this._send(Re.bind(e))}execute(e){this._send(Re.execute(e))}flush(){this.stream.writable&&this.stream.write(Pw)}sync(){this._send(Hw)}ref(){this.stream.ref()}unref(){this.stream.unref()}end(){if(this._ending=!0,!this._connecting||!this.stream.writable){this.stream.end();return}return this.stream.write(Bw,()=>{this.stream.end()})}close(e){this._send(Re.close(e))}describe(e){this._send(Re.describe(e))}sendCopyFromChunk(e){this._send(Re.copyData(e))}endCopyFrom(){this._send(Re.copyDone())}sendCopyFail(e){this._send(Re.copyFail(e))}};fT.exports=Tf});var ET=x((CH,pT)=>{"use strict";var{Transform:Ww}=J("stream"),{StringDecoder:Yw}=J("string_decoder"),zn=Symbol("last"),Ja=Symbol("decoder");function Xw(t,e,n){let r;if(this.overflow){if(r=this[Ja].write(t).split(this.matcher),r.length===1)return n();r.shift(),this.overflow=!1}else this[zn]+=this[Ja].write(t),r=this[zn].split(this.matcher);this[zn]=r.pop();for(let i=0;i<r.length;i++)try{mT(this,this.mapper(r[i]))}catch(o){return n(o)}if(this.overflow=this[zn].length>this.maxLength,this.overflow&&!this.skipOverflow){n(new Error("maximum buffer reached"));return}n()}function Qw(t){if(this[zn]+=this[Ja].end(),this[zn])try{mT(this,this.mapper(this[zn]))}catch(e){return t(e)}t()}function mT(t,e){e!==void 0&&t.push(e)}function hT(t){return t}function Gw(t,e,n){switch(t=t||/\r?\n/,e=e||hT,n=n||{},arguments.length){case 1:typeof t=="function"?(e=t,t=/\r?\n/):typeof t=="object"&&!(t instanceof RegExp)&&!t[Symbol.split]&&(n=t,t=/\r?\n/);break;case 2:typeof t=="function"?(n=e,e=t,t=/\r?\n/):typeof e=="object"&&(n=e,e=hT)}n=Object.assign({},n),n.autoDestroy=!0,n.transform=Xw,n.flush=Qw,n.readableObjectMode=!0;let r=new Ww(n);return r[zn]="",r[Ja]=new Yw("utf8"),r.matcher=t,r.mapper=e,r.maxLength=n.maxLength,r.skipOverflow=n.skipOverflow||!1,r.overflow=!1,r._destroy=function(i,o){this._writableState.errorEmitted=!1,o(i)},r}pT.exports=Gw});var _T=x((OH,Dn)=>{"use strict";var yT=J("path"),zw=J("stream").Stream,Vw=ET(),bT=J("util"),Jw=5432,Ka=process.platform==="win32",Po=process.stderr,Kw=56,Zw=7,ev=61440,tv=32768;function nv(t){return(t&ev)==tv}var Si=["host","port","database","user","password"],Cf=Si.length,rv=Si[Cf-1];function Of(){var t=Po instanceof zw&&Po.writable===!0;if(t){var e=Array.prototype.slice.call(arguments).concat(`
`);Po.write(bT.format.apply(bT,e))}}Object.defineProperty(Dn.exports,"isWin",{get:function(){return Ka},set:function(t){Ka=t}});Dn.exports.warnTo=function(t){var e=Po;return Po=t,e};Dn.exports.getFileName=function(t){var e=t||process.env,n=e.PGPASSFILE||(Ka?yT.join(e.APPDATA||"./","postgresql","pgpass.conf"):yT.join(e.HOME||"./",".pgpass"));return n};Dn.exports.usePgPass=function(t,e){return Object.prototype.hasOwnProperty.call(process.env,"PGPASSWORD")?!1:Ka?!0:(e=e||"<unkn>",nv(t.mode)?t.mode&(Kw|Zw)?(Of('WARNING: password file "%s" has group or world access; permissions should be u=rw (0600) or less',e),!1):!0:(Of('WARNING: password file "%s" is not a plain file',e),!1))};var iv=Dn.exports.match=function(t,e){return Si.slice(0,-1).reduce(function(n,r,i){return i==1&&Number(t[r]||Jw)===Number(e[r])?n&&!0:n&&(e[r]==="*"||e[r]===t[r])},!0)};Dn.exports.getPassword=function(t,e,n){var r,i=e.pipe(Vw());function o(l){var u=ov(l);u&&sv(u)&&iv(t,u)&&(r=u[rv],i.end())}var s=function(){e.destroy(),n(r)},a=function(l){e.destroy(),Of("WARNING: error on reading file: %s",l),n(void 0)};e.on("error",a),i.on("data",o).on("end",s).on("error",a)};var ov=Dn.exports.parseLine=function(t){if(t.length<11||t.match(/^\s+#/))return null;for(var e="",n="",r=0,i=0,o=0,s={},a=!1,l=function(c,d,f){var h=t.substring(d,f);Object.hasOwnProperty.call(process.env,"PGPASS_NO_DEESCAPE")||(h=h.replace(/\\([:\\])/g,"$1")),s[Si[c]]=h},u=0;u<t.length-1;u+=1){if(e=t.charAt(u+1),n=t.charAt(u),a=r==Cf-1,a){l(r,i);break}u>=0&&e==":"&&n!=="\\"&&(l(r,i,u+1),i=u+2,r+=1)}return s=Object.keys(s).length===Cf?s:null,s},sv=Dn.exports.isValidEntry=function(t){for(var e={0:function(s){return s.length>0},1:function(s){return s==="*"?!0:(s=Number(s),isFinite(s)&&s>0&&s<9007199254740992&&Math.floor(s)===s)},2:function(s){return s.length>0},3:function(s){return s.length>0},4:function(s){return s.length>0}},n=0;n<Si.length;n+=1){var r=e[n],i=t[Si[n]]||"",o=r(i);if(!o)return!1}return!0}});var gT=x((DH,Af)=>{"use strict";var AH=J("path"),NT=J("fs"),Za=_T();Af.exports=function(t,e){var n=Za.getFileName();NT.stat(n,function(r,i){if(r||!Za.usePgPass(i,n))return e(void 0);var o=NT.createReadStream(n);Za.getPassword(t,o,e)})};Af.exports.warnTo=Za.warnTo});var OT=x((IH,CT)=>{var av=J("events").EventEmitter,TT=Ur(),Ho=J("util"),el=qg(),lv=Ya(),uv=Gd(),Df=Kg(),cv=qo(),dv=Sf(),fv=Bd(),ST=Ho.deprecate(()=>{},"Client.activeQuery is deprecated and will be removed in pg@9.0"),hv=Ho.deprecate(()=>{},"Client.queryQueue is deprecated and will be removed in pg@9.0."),mv=Ho.deprecate(()=>{},"pgpass support is deprecated and will be removed in pg@9.0. You can provide an async function as the password property to the Client/Pool constructor that returns a password instead. Within this function you can call the pgpass module in your own code."),pv=Ho.deprecate(()=>{},"Passing a custom Promise implementation to the Client/Pool constructor is deprecated and will be removed in pg@9.0."),Ev=Ho.deprecate(()=>{},"Calling client.query() when the client is already executing a query is deprecated and will be removed in pg@9.0. Use async/await or an external async flow control mechanism instead.");function yv(t,e){if(typeof t=="number")return Number.isFinite(t)?t:e;if(typeof t=="string"&&t.trim()!==""){let n=Number(t);return Number.isFinite(n)?n:e}return e}var tl=class extends av{constructor(e){super(),this.connectionParameters=new uv(e),this.user=this.connectionParameters.user,this.database=this.connectionParameters.database,this.port=this.connectionParameters.port,this.host=this.connectionParameters.host,Object.defineProperty(this,"password",{configurable:!0,enumerable:!1,writable:!0,value:this.connectionParameters.password}),this.replication=this.connectionParameters.replication;let n=e||{};n.Promise&&pv(),this._Promise=n.Promise||global.Promise,this._types=new lv(n.types),this._ending=!1,this._ended=!1,this._connecting=!1,this._connected=!1,this._connectionError=!1,this._queryable=!0,this._activeQuery=null,this._txStatus=null,this.enableChannelBinding=!!n.enableChannelBinding,this.scramMaxIterations=yv(n.scramMaxIterations,el.DEFAULT_MAX_SCRAM_ITERATIONS),this.connection=n.connection||new dv({stream:n.stream,ssl:this.connectionParameters.ssl,sslNegotiation:this.connectionParameters.sslnegotiation,keepAlive:n.keepAlive||!1,keepAliveInitialDelayMillis:n.keepAliveInitialDelayMillis||0,encoding:this.connectionParameters.client_encoding||"utf8"}),this._queryQueue=[],this._sentQueryQueue=[],this.pipeline=!!n.pipeline,this.binary=n.binary||cv.binary,this.processID=null,this.secretKey=null,this.ssl=this.connectionParameters.ssl||!1,this.sslNegotiation=this.connectionParameters.sslnegotiation||"postgres",this.ssl&&this.ssl.key&&Object.defineProperty(this.ssl,"key",{enumerable:!1}),this._connectionTimeoutMillis=n.connectionTimeoutMillis||0}get activeQuery(){return ST(),this._activeQuery}set activeQuery(e){ST(),this._activeQuery=e}_getActiveQuery(){return this._activeQuery}_errorAllQueries(e){let n=i=>{process.nextTick(()=>{i.handleError(e,this.connection)})},r=this._getActiveQuery();r&&(n(r),this._activeQuery=null),this._sentQueryQueue.forEach(n),this._sentQueryQueue.length=0,this._queryQueue.forEach(n),this._queryQueue.length=0}_connect(e){let n=this,r=this.connection;if(this._connectionCallback=e,this._connecting||this._connected){let i=new Error("Client has already been connected. You cannot reuse a client.");process.nextTick(()=>{e(i)});return}this._connecting=!0,this._connectionTimeoutMillis>0&&(this.connectionTimeoutHandle=setTimeout(()=>{r._ending=!0,r.stream.destroy(new Error("timeout expired"))},this._connectionTimeoutMillis),this.connectionTimeoutHandle.unref&&this.connectionTimeoutHandle.unref()),this.host&&this.host.indexOf("/")===0?r.connect(this.host+"/.s.PGSQL."+this.port):r.connect(this.port,this.host),r.on("connect",function(){n.ssl?n.sslNegotiation!=="direct"&&r.requestSsl():r.startup(n.getStartupConf())}),r.on("sslconnect",function(){r.startup(n.getStartupConf())}),this._attachListeners(r),r.once("end",()=>{let i=this._ending?new Error("Connection terminated"):new Error("Connection terminated unexpectedly");clearTimeout(this.connectionTimeoutHandle),this._errorAllQueries(i),this._ended=!0,this._ending||(this._connecting&&!this._connectionError?this._connectionCallback?this._connectionCallback(i):this._handleErrorEvent(i):this._connectionError||this._handleErrorEvent(i)),process.nextTick(()=>{this.emit("end")})})}connect(e){if(e){this._connect(e);return}return new this._Promise((n,r)=>{this._connect(i=>{i?r(i):n(this)})})}_attachListeners(e){e.on("authenticationCleartextPassword",this._handleAuthCleartextPassword.bind(this)),e.on("authenticationMD5Password",this._handleAuthMD5Password.bind(this)),e.on("authenticationSASL",this._handleAuthSASL.bind(this)),e.on("authenticationSASLContinue",this._handleAuthSASLContinue.bind(this)),e.on("authenticationSASLFinal",this._handleAuthSASLFinal.bind(this)),e.on("backendKeyData",this._handleBackendKeyData.bind(this)),e.on("error",this._handleErrorEvent.bind(this)),e.on("errorMessage",this._handleErrorMessage.bind(this)),e.on("readyForQuery",this._handleReadyForQuery.bind(this)),e.on("notice",this._handleNotice.bind(this)),e.on("rowDescription",this._handleRowDescription.bind(this)),e.on("dataRow",this._handleDataRow.bind(this)),e.on("portalSuspended",this._handlePortalSuspended.bind(this)),e.on("emptyQuery",this._handleEmptyQuery.bind(this)),e.on("commandComplete",this._handleCommandComplete.bind(this)),e.on("parseComplete",this._handleParseComplete.bind(this)),e.on("copyInResponse",this._handleCopyInResponse.bind(this)),e.on("copyData",this._handleCopyData.bind(this)),e.on("notification",this._handleNotification.bind(this))}_getPassword(e){let n=this.connection;if(typeof this.password=="function")this._Promise.resolve().then(()=>this.password(this.connectionParameters)).then(r=>{if(r!==void 0){if(typeof r!="string"){n.emit("error",new TypeError("Password must be a string"));return}this.connectionParameters.password=this.password=r}else this.connectionParameters.password=this.password=null;e()}).catch(r=>{n.emit("error",r)});else if(this.password!==null)e();else try{gT()(this.connectionParameters,i=>{i!==void 0&&(mv(),this.connectionParameters.password=this.password=i),e()})}catch(r){this.emit("error",r)}}_handleAuthCleartextPassword(e){this._getPassword(()=>{this.connection.password(this.password)})}_handleAuthMD5Password(e){this._getPassword(async()=>{try{let n=await fv.postgresMd5PasswordHash(this.user,this.password,e.salt);this.connection.password(n)}catch(n){this.emit("error",n)}})}_handleAuthSASL(e){this._getPassword(()=>{try{this.saslSession=el.startSession(e.mechanisms,this.enableChannelBinding&&this.connection.stream,this.scramMaxIterations),this.connection.sendSASLInitialResponseMessage(this.saslSession.mechanism,this.saslSession.response)}catch(n){this.connection.emit("error",n)}})}async _handleAuthSASLContinue(e){try{await el.continueSession(this.saslSession,this.password,e.data,this.enableChannelBinding&&this.connection.stream),this.connection.sendSCRAMClientFinalMessage(this.saslSession.response)}catch(n){this.connection.emit("error",n)}}_handleAuthSASLFinal(e){try{el.finalizeSession(this.saslSession,e.data),this.saslSession=null}catch(n){this.connection.emit("error",n)}}_handleBackendKeyData(e){this.processID=e.processID,this.secretKey=e.secretKey}_handleReadyForQuery(e){this._connecting&&(this._connecting=!1,this._connected=!0,clearTimeout(this.connectionTimeoutHandle),this._connectionCallback&&(this._connectionCallback(null,this),this._connectionCallback=null),this.emit("connect"));let n=this._getActiveQuery();this._activeQuery=null,this._txStatus=e?.status??null,this.readyForQuery=!0,n&&n.handleReadyForQuery(this.connection),this._pulseQueryQueue()}_handleErrorWhileConnecting(e){if(!this._connectionError){if(this._connectionError=!0,clearTimeout(this.connectionTimeoutHandle),this._connectionCallback)return this._connectionCallback(e);this.emit("error",e)}}_handleErrorEvent(e){if(this._connecting)return this._handleErrorWhileConnecting(e);this._queryable=!1,this._errorAllQueries(e),this.emit("error",e)}_handleErrorMessage(e){if(this._connecting)return this._handleErrorWhileConnecting(e);let n=this._getActiveQuery();if(!n){this._handleErrorEvent(e);return}this._activeQuery=null,n.name&&delete this.connection.submittedNamedStatements[n.name],n.handleError(e,this.connection)}_handleRowDescription(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected rowDescription message from backend.");this._handleErrorEvent(r);return}n.handleRowDescription(e)}_handleDataRow(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected dataRow message from backend.");this._handleErrorEvent(r);return}n.handleDataRow(e)}_handlePortalSuspended(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected portalSuspended message from backend.");this._handleErrorEvent(r);return}n.handlePortalSuspended(this.connection)}_handleEmptyQuery(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected emptyQuery message from backend.");this._handleErrorEvent(r);return}n.handleEmptyQuery(this.connection)}_handleCommandComplete(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected commandComplete message from backend.");this._handleErrorEvent(r);return}n.handleCommandComplete(e,this.connection)}_handleParseComplete(){let e=this._getActiveQuery();if(e==null){let n=new Error("Received unexpected parseComplete message from backend.");this._handleErrorEvent(n);return}e.name&&(this.connection.parsedStatements[e.name]=e.text,delete this.connection.submittedNamedStatements[e.name])}_handleCopyInResponse(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected copyInResponse message from backend.");this._handleErrorEvent(r);return}n.handleCopyInResponse(this.connection)}_handleCopyData(e){let n=this._getActiveQuery();if(n==null){let r=new Error("Received unexpected copyData message from backend.");this._handleErrorEvent(r);return}n.handleCopyData(e,this.connection)}_handleNotification(e){this.emit("notification",e)}_handleNotice(e){this.emit("notice",e)}getStartupConf(){let e=this.connectionParameters,n={user:e.user,database:e.database},r=e.application_name||e.fallback_application_name;return r&&(n.application_name=r),e.replication&&(n.replication=""+e.replication),e.statement_timeout&&(n.statement_timeout=String(parseInt(e.statement_timeout,10))),e.lock_timeout&&(n.lock_timeout=String(parseInt(e.lock_timeout,10))),e.idle_in_transaction_session_timeout&&(n.idle_in_transaction_session_timeout=String(parseInt(e.idle_in_transaction_session_timeout,10))),e.options&&(n.options=e.options),n}cancel(e,n){if(e.activeQuery===n){let r=this.connection;this.host&&this.host.indexOf("/")===0?r.connect(this.host+"/.s.PGSQL."+this.port):r.connect(this.port,this.host),r.on("connect",function(){r.cancel(e.processID,e.secretKey)})}else e._queryQueue.indexOf(n)!==-1?e._queryQueue.splice(e._queryQueue.indexOf(n),1):e._sentQueryQueue.indexOf(n)!==-1&&(n.callback=()=>{})}setTypeParser(e,n,r){return this._types.setTypeParser(e,n,r)}getTypeParser(e,n){return this._types.getTypeParser(e,n)}escapeIdentifier(e){return TT.escapeIdentifier(e)}escapeLiteral(e){return TT.escapeLiteral(e)}_pulseQueryQueue(){if(this.pipeline){this._pulsePipelinedQueryQueue();return}if(this.readyForQuery===!0){this._activeQuery=this._queryQueue.shift();let e=this._getActiveQuery();if(e){this.readyForQuery=!1,this.hasExecuted=!0;let n=e.submit(this.connection);n&&process.nextTick(()=>{e.handleError(n,this.connection),this.readyForQuery=!0,this._pulseQueryQueue()})}else this.hasExecuted&&(this._activeQuery=null,this.emit("drain"))}}_pulsePipelinedQueryQueue(){if(!(!this._connected||!this._queryable)){for(;this._queryQueue.length>0;){let e=this._queryQueue.shift();this.hasExecuted=!0;let n=e.submit(this.connection);if(n){process.nextTick(()=>{e.handleError(n,this.connection)});continue}this._sentQueryQueue.push(e)}this.readyForQuery&&!this._activeQuery&&this._sentQueryQueue.length>0&&(this._activeQuery=this._sentQueryQueue.shift(),this.readyForQuery=!1),!this._activeQuery&&this._sentQueryQueue.length===0&&this._queryQueue.length===0&&this.hasExecuted&&this.emit("drain")}}query(e,n,r){let i,o;if(e==null)throw new TypeError("Client was passed a null or undefined query");if(typeof e.submit=="function")o=i=e,i.callback||(typeof n=="function"?i.callback=n:r&&(i.callback=r));else if(i=new Df(e,n,r),!i.callback)o=new this._Promise((a,l)=>{i.callback=(u,c)=>u?l(u):a(c)}).catch(a=>{throw Error.captureStackTrace(a),a});else if(typeof i.callback!="function")throw new TypeError("callback is not a function");let s=e.query_timeout||this.connectionParameters.query_timeout;if(s){let a=i.callback||(()=>{}),l=setTimeout(()=>{let u=new Error("Query read timeout");process.nextTick(()=>{i.handleError(u,this.connection)}),a(u),i.callback=()=>{};let c=this._queryQueue.indexOf(i);if(c>-1)this._queryQueue.splice(c,1);else if(this.pipeline){this.connection.stream.destroy();return}this._pulseQueryQueue()},s);i.callback=(u,c)=>{clearTimeout(l),a(u,c)}}if(this.binary&&!i.binary&&(i.binary=!0),i._result&&!i._result._types&&(i._result._types=this._types),this.pipeline){let a=typeof e.submit=="function"&&!(i instanceof Df)?"Custom query classes such as pg-cursor and pg-query-stream are":i.rows?"The `rows` option is":null;if(a)return process.nextTick(()=>{i.handleError(new Error(`${a} not supported in pipeline mode`),this.connection)}),o}return this._queryable?this._ending?(process.nextTick(()=>{i.handleError(new Error("Client was closed and is not queryable"),this.connection)}),o):(this._queryQueue.length>0&&!this.pipeline&&Ev(),this._queryQueue.push(i),this._pulseQueryQueue(),o):(process.nextTick(()=>{i.handleError(new Error("Client has encountered a connection error and is not queryable"),this.connection)}),o)}ref(){this.connection.ref()}unref(){this.connection.unref()}getTransactionStatus(){return this._txStatus}end(e){if(this._ending=!0,!this.connection._connecting||this._ended)if(e){e();return}else return this._Promise.resolve();if(this._queryable?this.pipeline&&(this._getActiveQuery()||this._sentQueryQueue.length>0||this._queryQueue.length>0)?this.once("drain",()=>this.connection.end()):this._getActiveQuery()?this.connection.stream.destroy():this.connection.end():this.connection.stream.destroy(),e)this.connection.once("end",e);else return new this._Promise(n=>{this.connection.once("end",n)})}get queryQueue(){return hv(),this._queryQueue}};tl.Query=Df;CT.exports=tl});var IT=x(($H,DT)=>{"use strict";var bv=J("events").EventEmitter,If=function(){},AT=(t,e)=>{let n=t.findIndex(e);return n===-1?void 0:t.splice(n,1)[0]},$f=class{constructor(e,n,r){this.client=e,this.idleListener=n,this.timeoutId=r}},Ci=class{constructor(e){this.callback=e}};function _v(){throw new Error("Release called on client which has already been released to the pool.")}function nl(t,e){if(e)return{callback:e,result:void 0};let n,r,i=function(s,a){s?n(s):r(a)},o=new t(function(s,a){r=s,n=a}).catch(s=>{throw Error.captureStackTrace(s),s});return{callback:i,result:o}}function Nv(t,e){return function n(r){r.client=e,e.removeListener("error",n),e.on("error",()=>{t.log("additional client error after disconnection due to error",r)}),t._remove(e),t.emit("error",r,e)}}var Lf=class extends bv{constructor(e,n){super(),this.options=Object.assign({},e),e!=null&&"password"in e&&Object.defineProperty(this.options,"password",{configurable:!0,enumerable:!1,writable:!0,value:e.password}),e!=null&&e.ssl&&e.ssl.key&&Object.defineProperty(this.options.ssl,"key",{enumerable:!1}),this.options.max=this.options.max||this.options.poolSize||10,this.options.min=this.options.min||0,this.options.maxUses=this.options.maxUses||1/0,this.options.allowExitOnIdle=this.options.allowExitOnIdle||!1,this.options.maxLifetimeSeconds=this.options.maxLifetimeSeconds||0,this.log=this.options.log||function(){},this.Client=this.options.Client||n||Rf().Client,this.Promise=this.options.Promise||global.Promise,typeof this.options.idleTimeoutMillis>"u"&&(this.options.idleTimeoutMillis=1e4),this._clients=[],this._idle=[],this._expired=new WeakSet,this._pendingQueue=[],this._endCallback=void 0,this.ending=!1,this.ended=!1}_promiseTry(e){let n=this.Promise;return typeof n.try=="function"?n.try(e):new n(r=>r(e()))}_isFull(){return this._clients.length>=this.options.max}_isAboveMin(){return this._clients.length>this.options.min}_pulseQueue(){if(this.log("pulse queue"),this.ended){this.log("pulse queue ended");return}if(this.ending){this.log("pulse queue on ending"),this._idle.length&&this._idle.slice().map(n=>{this._remove(n.client)}),this._clients.length||(this.ended=!0,this._endCallback());return}if(!this._pendingQueue.length){this.log("no queued requests");return}if(!this._idle.length&&this._isFull())return;let e=this._pendingQueue.shift();if(this._idle.length){let n=this._idle.pop();clearTimeout(n.timeoutId);let r=n.client;r.ref&&r.ref();let i=n.idleListener;return this._acquireClient(r,e,i,!1)}if(!this._isFull())return this.newClient(e);throw new Error("unexpected condition")}_remove(e,n){let r=AT(this._idle,o=>o.client===e);r!==void 0&&clearTimeout(r.timeoutId),this._clients=this._clients.filter(o=>o!==e);let i=this;e.end(()=>{i.emit("remove",e),typeof n=="function"&&n()})}connect(e){if(this.ending){let i=new Error("Cannot use a pool after calling end on the pool");return e?e(i):this.Promise.reject(i)}let n=nl(this.Promise,e),r=n.result;if(this._isFull()||this._idle.length){if(this._idle.length&&process.nextTick(()=>this._pulseQueue()),!this.options.connectionTimeoutMillis)return this._pendingQueue.push(new Ci(n.callback)),r;let i=(a,l,u)=>{clearTimeout(s),n.callback(a,l,u)},o=new Ci(i),s=setTimeout(()=>{AT(this._pendingQueue,a=>a.callback===i),o.timedOut=!0,n.callback(new Error("timeout exceeded when trying to connect"))},this.options.connectionTimeoutMillis);return s.unref&&s.unref(),this._pendingQueue.push(o),r}return this.newClient(new Ci(n.callback)),r}newClient(e){let n=new this.Client(this.options);this._clients.push(n);let r=Nv(this,n);this.log("checking client timeout");let i,o=!1;this.options.connectionTimeoutMillis&&(i=setTimeout(()=>{n.connection?(this.log("ending client due to timeout"),o=!0,n.connection.stream.destroy()):n.isConnected()||(this.log("ending client due to timeout"),o=!0,n.end())},this.options.connectionTimeoutMillis)),this.log("connecting new client"),n.connect(s=>{if(i&&clearTimeout(i),n.on("error",r),s)this.log("client failed to connect",s),this._clients=this._clients.filter(a=>a!==n),o&&(s=new Error("Connection terminated due to connection timeout",{cause:s})),this._pulseQueue(),e.timedOut||e.callback(s,void 0,If);else{if(this.log("new client connected"),this.options.onConnect){this._promiseTry(()=>this.options.onConnect(n)).then(()=>{this._afterConnect(n,e,r)},a=>{this._clients=this._clients.filter(l=>l!==n),n.end(()=>{this._pulseQueue(),e.timedOut||e.callback(a,void 0,If)})});return}return this._afterConnect(n,e,r)}})}_afterConnect(e,n,r){if(this.options.maxLifetimeSeconds!==0){let i=setTimeout(()=>{this.log("ending client due to expired lifetime"),this._expired.add(e),this._idle.findIndex(s=>s.client===e)!==-1&&this._acquireClient(e,new Ci((s,a,l)=>l()),r,!1)},this.options.maxLifetimeSeconds*1e3);i.unref(),e.once("end",()=>clearTimeout(i))}return this._acquireClient(e,n,r,!0)}_acquireClient(e,n,r,i){i&&this.emit("connect",e),this.emit("acquire",e),e.release=this._releaseOnce(e,r),e.removeListener("error",r),n.timedOut?i&&this.options.verify?this.options.verify(e,e.release):e.release():i&&this.options.verify?this.options.verify(e,o=>{if(o)return e.release(o),n.callback(o,void 0,If);n.callback(void 0,e,e.release)}):n.callback(void 0,e,e.release)}_releaseOnce(e,n){let r=!1;return i=>{r&&_v(),r=!0,this._release(e,n,i)}}_release(e,n,r){if(e.on("error",n),e._poolUseCount=(e._poolUseCount||0)+1,this.emit("release",r,e),r||this.ending||!e._queryable||e._ending||e._poolUseCount>=this.options.maxUses)return e._poolUseCount>=this.options.maxUses&&this.log("remove expended client"),this._remove(e,this._pulseQueue.bind(this));if(this._expired.has(e))return this.log("remove expired client"),this._expired.delete(e),this._remove(e,this._pulseQueue.bind(this));let o;this.options.idleTimeoutMillis&&this._isAboveMin()&&(o=setTimeout(()=>{this._isAboveMin()&&(this.log("remove idle client"),this._remove(e,this._pulseQueue.bind(this)))},this.options.idleTimeoutMillis),this.options.allowExitOnIdle&&o.unref()),this.options.allowExitOnIdle&&e.unref(),this._idle.push(new $f(e,n,o)),this._pulseQueue()}query(e,n,r){if(typeof e=="function"){let o=nl(this.Promise,e);return setImmediate(function(){return o.callback(new Error("Passing a function as the first parameter to pool.query is not supported"))}),o.result}typeof n=="function"&&(r=n,n=void 0);let i=nl(this.Promise,r);return r=i.callback,this.connect((o,s)=>{if(o)return r(o);let a=!1,l=u=>{a||(a=!0,s.release(u),r(u))};s.once("error",l),this.log("dispatching query");try{s.query(e,n,(u,c)=>{if(this.log("query dispatched"),s.removeListener("error",l),!a)return a=!0,s.release(u),u?r(u):r(void 0,c)})}catch(u){return s.release(u),r(u)}}),i.result}end(e){if(this.log("ending"),this.ending){let r=new Error("Called end on pool more than once");return e?e(r):this.Promise.reject(r)}this.ending=!0;let n=nl(this.Promise,e);return this._endCallback=n.callback,this._pulseQueue(),n.result}get waitingCount(){return this._pendingQueue.length}get idleCount(){return this._idle.length}get expiredCount(){return this._clients.reduce((e,n)=>e+(this._expired.has(n)?1:0),0)}get totalCount(){return this._clients.length}};DT.exports=Lf});var RT=x((LH,LT)=>{"use strict";var $T=J("events").EventEmitter,gv=J("util"),wf=Ur(),Oi=LT.exports=function(t,e,n){$T.call(this),t=wf.normalizeQueryConfig(t,e,n),this.text=t.text,this.values=t.values,this.name=t.name,this.queryMode=t.queryMode,this.callback=t.callback,this.state="new",this._arrayMode=t.rowMode==="array",this._emitRowEvents=!1,this.on("newListener",function(r){r==="row"&&(this._emitRowEvents=!0)}.bind(this))};gv.inherits(Oi,$T);var Tv={sqlState:"code",statementPosition:"position",messagePrimary:"message",messageDetail:"detail",messageHint:"hint",context:"where",schemaName:"schema",tableName:"table",columnName:"column",dataTypeName:"dataType",constraintName:"constraint",sourceFile:"file",sourceLine:"line",sourceFunction:"routine"};Oi.prototype.handleError=function(t){let e=this.native&&this.native.pq.resultErrorFields();if(e)for(let n in e){let r=Tv[n]||n;t[r]=e[n]}this.callback?this.callback(t):this.emit("error",t),this.state="error"};Oi.prototype.then=function(t,e){return this._getPromise().then(t,e)};Oi.prototype.catch=function(t){return this._getPromise().catch(t)};Oi.prototype._getPromise=function(){return this._promise?this._promise:(this._promise=new Promise(function(t,e){this._once("end",t),this._once("error",e)}.bind(this)),this._promise)};Oi.prototype.submit=function(t){this.state="running";let e=this;this.native=t.native,t.native.arrayMode=this._arrayMode;let n=function(r,i,o){if(t.native.arrayMode=!1,setImmediate(function(){e.emit("_done")}),r)return e.handleError(r);e._emitRowEvents&&(o.length>1?i.forEach((s,a)=>{s.forEach(l=>{e.emit("row",l,o[a])})}):i.forEach(function(s){e.emit("row",s,o)})),e.state="end",e.emit("end",o),e.callback&&e.callback(null,o)};if(process.domain&&(n=process.domain.bind(n)),this.name){this.name.length>63&&(console.error("Warning! Postgres only supports 63 characters for query names."),console.error("You supplied %s (%s)",this.name,this.name.length),console.error("This can cause conflicts and silent errors executing queries"));let r=(this.values||[]).map(wf.prepareValue);if(t.namedQueries[this.name]!==void 0){if(this.text&&t.namedQueries[this.name]!==this.text){let i=new Error(`Prepared statements must be unique - '${this.name}' was used for a different statement`);return n(i)}return t.native.execute(this.name,r,n)}return t.native.prepare(this.name,this.text,r.length,function(i){return i?n(i):(t.namedQueries[e.name]=e.text,e.native.execute(e.name,r,n))})}else if(this.values){if(!Array.isArray(this.values)){let i=new Error("Query values must be an array");return n(i)}let r=this.values.map(wf.prepareValue);t.native.query(this.text,r,n)}else this.queryMode==="extended"?t.native.query(this.text,[],n):t.native.query(this.text,n)}});var kT=x((RH,MT)=>{var Sv=J("util"),wT;try{wT=J("pg-native")}catch(t){throw t}var Cv=Ya(),vT=J("events").EventEmitter,Ov=J("util"),Av=Gd(),xT=RT(),Dv=Sv.deprecate(()=>{},"Calling client.query() when the client is already executing a query is deprecated and will be removed in pg@9.0. Use async/await or an external async flow control mechanism instead."),Me=MT.exports=function(t){vT.call(this),t=t||{},this._Promise=t.Promise||global.Promise,this._types=new Cv(t.types),this.native=new wT({types:this._types}),this._queryQueue=[],this._ending=!1,this._connecting=!1,this._connected=!1,this._queryable=!0,this.pipeline=!!t.pipeline,this._pipelineInFlight=!1;let e=this.connectionParameters=new Av(t);t.nativeConnectionString&&(e.nativeConnectionString=t.nativeConnectionString),this.user=e.user,Object.defineProperty(this,"password",{configurable:!0,enumerable:!1,writable:!0,value:e.password}),this.database=e.database,this.host=e.host,this.port=e.port,this.namedQueries={}};Me.Query=xT;Ov.inherits(Me,vT);Me.prototype._errorAllQueries=function(t){let e=n=>{process.nextTick(()=>{n.native=this.native,n.handleError(t)})};this._hasActiveQuery()&&(e(this._activeQuery),this._activeQuery=null),this._queryQueue.forEach(e),this._queryQueue.length=0};Me.prototype._connect=function(t){let e=this;if(this._connecting){process.nextTick(()=>t(new Error("Client has already been connected. You cannot reuse a client.")));return}this._connecting=!0,this.connectionParameters.getLibpqConnectionString(function(n,r){if(e.connectionParameters.nativeConnectionString&&(r=e.connectionParameters.nativeConnectionString),n)return t(n);e.native.connect(r,function(i){if(i)return e.native.end(),t(i);e._connected=!0,e.native.on("error",function(o){e._queryable=!1,e._errorAllQueries(o),e.emit("error",o)}),e.native.on("notification",function(o){e.emit("notification",{channel:o.relname,payload:o.extra})}),e.emit("connect"),e._pulseQueryQueue(!0),t(null,this)})})};Me.prototype.connect=function(t){if(t){this._connect(t);return}return new this._Promise((e,n)=>{this._connect(r=>{r?n(r):e(this)})})};Me.prototype.query=function(t,e,n){let r,i,o,s,a;if(t==null)throw new TypeError("Client was passed a null or undefined query");if(typeof t.submit=="function")o=t.query_timeout||this.connectionParameters.query_timeout,i=r=t,typeof e=="function"&&(t.callback=e);else if(o=t.query_timeout||this.connectionParameters.query_timeout,r=new xT(t,e,n),!r.callback){let l,u;i=new this._Promise((c,d)=>{l=c,u=d}).catch(c=>{throw Error.captureStackTrace(c),c}),r.callback=(c,d)=>c?u(c):l(d)}return o&&(a=r.callback||(()=>{}),s=setTimeout(()=>{let l=new Error("Query read timeout");process.nextTick(()=>{r.handleError(l,this.connection)}),a(l),r.callback=()=>{};let u=this._queryQueue.indexOf(r);u>-1&&this._queryQueue.splice(u,1),this._pulseQueryQueue()},o),r.callback=(l,u)=>{clearTimeout(s),a(l,u)}),this._queryable?this._ending?(r.native=this.native,process.nextTick(()=>{r.handleError(new Error("Client was closed and is not queryable"))}),i):(this._queryQueue.length>0&&!this.pipeline&&Dv(),this._queryQueue.push(r),this._pulseQueryQueue(),i):(r.native=this.native,process.nextTick(()=>{r.handleError(new Error("Client has encountered a connection error and is not queryable"))}),i)};Me.prototype.end=function(t){let e=this;this._ending=!0,this._connecting&&!this._connected&&this.once("connect",()=>{this.end(()=>{})});let n;t||(n=new this._Promise(function(i,o){t=s=>s?o(s):i()}));let r=function(){e.native.end(function(){e._connected=!1,e._errorAllQueries(new Error("Connection terminated")),process.nextTick(()=>{e.emit("end"),t&&t()})})};return this.pipeline&&(this._pipelineInFlight||this._queryQueue.length>0)?this.once("drain",r):r(),n};Me.prototype._hasActiveQuery=function(){return this._activeQuery&&this._activeQuery.state!=="error"&&this._activeQuery.state!=="end"};Me.prototype._pulseQueryQueue=function(t){if(!this._connected)return;if(this.pipeline&&!t)return this._pulsePipelinedQueryQueue();if(this._hasActiveQuery())return;let e=this._queryQueue.shift();if(!e){t||this.emit("drain");return}this._activeQuery=e,e.submit(this);let n=this;e.once("_done",function(){n._pulseQueryQueue()})};Me.prototype._pulsePipelinedQueryQueue=function(){if(!this._connected||this._pipelineInFlight)return;if(this._queryQueue.length===0){this.hasExecuted&&this.emit("drain");return}this._pipelineInFlight=!0;let t=this,e=[],n=[],r=Ur();for(;this._queryQueue.length>0;){let i=this._queryQueue.shift();this.hasExecuted=!0,n.push(i);let o=i.values?i.values.map(r.prepareValue):null,s={text:i.text,name:i.name,arrayMode:i._arrayMode};o&&(s.values=o),i.name&&this.namedQueries[i.name]&&(s._alreadyPrepared=!0),e.push(s)}this.native.pipeline(e,function(i,o){if(t._pipelineInFlight=!1,i){t._connected=!1,t._queryable=!1;for(let s=0;s<n.length;s++){let a=n[s];a.native=t.native,a.handleError(i)}t._errorAllQueries(i),t.emit("error",i),t.emit("end");return}for(let s=0;s<n.length;s++){let a=n[s],l=o[s];a.native=t.native,l.err?a.handleError(l.err):(a.name&&(t.namedQueries[a.name]=a.text),a.state="end",a.emit("end",l.result),a.callback&&a.callback(null,l.result)),setImmediate(function(){a.emit("_done")})}t._pulsePipelinedQueryQueue()})};Me.prototype.cancel=function(t){this._activeQuery===t?this.native.cancel(function(){}):this._queryQueue.indexOf(t)!==-1&&this._queryQueue.splice(this._queryQueue.indexOf(t),1)};Me.prototype.ref=function(){};Me.prototype.unref=function(){};Me.prototype.setTypeParser=function(t,e,n){return this._types.setTypeParser(t,e,n)};Me.prototype.getTypeParser=function(t,e){return this._types.getTypeParser(t,e)};Me.prototype.isConnected=function(){return this._connected};Me.prototype.getTransactionStatus=function(){return this.native.getTransactionStatus()}});var vf=x((wH,UT)=>{"use strict";UT.exports=kT()});var Rf=x((xH,rl)=>{"use strict";var Iv=OT(),$v=qo(),Lv=Sf(),Rv=Vd(),wv=Ur(),vv=IT(),xv=Ya(),{DatabaseError:Mv}=Nf(),{escapeIdentifier:kv,escapeLiteral:Uv}=Ur(),jv=t=>class extends vv{constructor(n){super(n,t)}},jT=function(t){this.defaults=$v,this.Client=t,this.Query=this.Client.Query,this.Pool=jv(this.Client),this._pools=[],this.Connection=Lv,this.types=jo(),this.DatabaseError=Mv,this.TypeOverrides=xv,this.escapeIdentifier=kv,this.escapeLiteral=Uv,this.Result=Rv,this.utils=wv},qT=Iv,FT=!1;try{FT=!!process.env.NODE_PG_FORCE_NATIVE}catch{}FT&&(qT=vf());rl.exports=new jT(qT);Object.defineProperty(rl.exports,"native",{configurable:!0,enumerable:!1,get(){let t=null;try{t=new jT(vf())}catch(e){if(e.code!=="MODULE_NOT_FOUND")throw e}return Object.defineProperty(rl.exports,"native",{value:t}),t}})});var HT=x(PT=>{"use strict";Object.defineProperty(PT,"__esModule",{value:!0})});var Vn=x(sl=>{"use strict";Object.defineProperty(sl,"__esModule",{value:!0});sl.CronField=void 0;var kf=class t{#t=!1;#n=!1;#r=!1;#s=[];options={rawValue:""};static get min(){throw new Error("min must be overridden")}static get max(){throw new Error("max must be overridden")}static get chars(){return Object.freeze([])}static isValidChar(e){return this.chars.includes(e)}static get validChars(){return/^(?:[?,*\dH/-]|H\(\d+-\d+\))+$/}static get constraints(){return{min:this.min,max:this.max,chars:this.chars,validChars:this.validChars}}constructor(e,n={rawValue:""}){if(!Array.isArray(e))throw new Error(`${this.constructor.name} Validation error, values is not an array`);if(!(e.length>0))throw new Error(`${this.constructor.name} Validation error, values contains no values`);this.options={...n,rawValue:n.rawValue??""},this.#s=[...e].sort(t.sorter),this.#r=this.options.wildcard!==void 0?this.options.wildcard:this.#i(),this.#t=this.options.rawValue.includes("L")||e.includes("L"),this.#n=this.options.rawValue.includes("?")||e.includes("?")}get min(){return this.constructor.min}get max(){return this.constructor.max}get chars(){return this.constructor.chars}get hasLastChar(){return this.#t}get hasQuestionMarkChar(){return this.#n}get isWildcard(){return this.#r}get values(){return this.#s}static sorter(e,n){let r=typeof e=="number",i=typeof n=="number";return r&&i?e-n:!r&&!i?e.localeCompare(n):r?-1:1}static findNearestValueInList(e,n,r){if(r){for(let i=e.length-1;i>=0;i--)if(e[i]<n)return e[i];return null}for(let i=0;i<e.length;i++)if(e[i]>n)return e[i];return null}findNearestValue(e,n){return this.constructor.findNearestValueInList(this.values,e,n)}serialize(){return{wildcard:this.#r,values:this.#s}}validate(){let e,n=this.chars.length>0?` or chars ${this.chars.join("")}`:"",r=this.constructor,i=a=>(e=a,typeof a=="number"?a>=this.min&&a<=this.max:r.isValidChar(a));if(!this.#s.every(i))throw new Error(`${this.constructor.name} Validation error, got value ${e} expected range ${this.min}-${this.max}${n}`);let s=this.#s.find((a,l)=>this.#s.indexOf(a)!==l);if(s!==void 0)throw new Error(`${this.constructor.name} Validation error, duplicate values found: ${s}`)}#i(){return this.options.rawValue.length>0?["*","?"].includes(this.options.rawValue):Array.from({length:this.max-this.min+1},(e,n)=>n+this.min).every(e=>this.#s.includes(e))}};sl.CronField=kf});var bC=x(Et=>{"use strict";Object.defineProperty(Et,"__esModule",{value:!0});var $n=class extends Error{},Xf=class extends $n{constructor(e){super(`Invalid DateTime: ${e.toMessage()}`)}},Qf=class extends $n{constructor(e){super(`Invalid Interval: ${e.toMessage()}`)}},Gf=class extends $n{constructor(e){super(`Invalid Duration: ${e.toMessage()}`)}},Zn=class extends $n{},ml=class extends $n{constructor(e){super(`Invalid unit ${e}`)}},we=class extends $n{},on=class extends $n{constructor(){super("Zone is an abstract class")}},D="numeric",Qt="short",mt="long",pl={year:D,month:D,day:D},_S={year:D,month:Qt,day:D},Yv={year:D,month:Qt,day:D,weekday:Qt},NS={year:D,month:mt,day:D},gS={year:D,month:mt,day:D,weekday:mt},TS={hour:D,minute:D},SS={hour:D,minute:D,second:D},CS={hour:D,minute:D,second:D,timeZoneName:Qt},OS={hour:D,minute:D,second:D,timeZoneName:mt},AS={hour:D,minute:D,hourCycle:"h23"},DS={hour:D,minute:D,second:D,hourCycle:"h23"},IS={hour:D,minute:D,second:D,hourCycle:"h23",timeZoneName:Qt},$S={hour:D,minute:D,second:D,hourCycle:"h23",timeZoneName:mt},LS={year:D,month:D,day:D,hour:D,minute:D},RS={year:D,month:D,day:D,hour:D,minute:D,second:D},wS={year:D,month:Qt,day:D,hour:D,minute:D},vS={year:D,month:Qt,day:D,hour:D,minute:D,second:D},Xv={year:D,month:Qt,day:D,weekday:Qt,hour:D,minute:D},xS={year:D,month:mt,day:D,hour:D,minute:D,timeZoneName:Qt},MS={year:D,month:mt,day:D,hour:D,minute:D,second:D,timeZoneName:Qt},kS={year:D,month:mt,day:D,weekday:mt,hour:D,minute:D,timeZoneName:mt},US={year:D,month:mt,day:D,weekday:mt,hour:D,minute:D,second:D,timeZoneName:mt},tr=class{get type(){throw new on}get name(){throw new on}get ianaName(){return this.name}get isUniversal(){throw new on}offsetName(e,n){throw new on}formatOffset(e,n){throw new on}offset(e){throw new on}equals(e){throw new on}get isValid(){throw new on}},Uf=null,zo=class t extends tr{static get instance(){return Uf===null&&(Uf=new t),Uf}get type(){return"system"}get name(){return new Intl.DateTimeFormat().resolvedOptions().timeZone}get isUniversal(){return!1}offsetName(e,{format:n,locale:r}){return GS(e,n,r)}formatOffset(e,n){return Go(this.offset(e),n)}offset(e){return-new Date(e).getTimezoneOffset()}equals(e){return e.type==="system"}get isValid(){return!0}},zf=new Map;function Qv(t){let e=zf.get(t);return e===void 0&&(e=new Intl.DateTimeFormat("en-US",{hour12:!1,timeZone:t,year:"numeric",month:"2-digit",day:"2-digit",hour:"2-digit",minute:"2-digit",second:"2-digit",era:"short"}),zf.set(t,e)),e}var Gv={year:0,month:1,day:2,era:3,hour:4,minute:5,second:6};function zv(t,e){let n=t.format(e).replace(/\u200E/g,""),r=/(\d+)\/(\d+)\/(\d+) (AD|BC),? (\d+):(\d+):(\d+)/.exec(n),[,i,o,s,a,l,u,c]=r;return[s,i,o,a,l,u,c]}function Vv(t,e){let n=t.formatToParts(e),r=[];for(let i=0;i<n.length;i++){let{type:o,value:s}=n[i],a=Gv[o];o==="era"?r[a]=s:M(a)||(r[a]=parseInt(s,10))}return r}var jf=new Map,Ln=class t extends tr{static create(e){let n=jf.get(e);return n===void 0&&jf.set(e,n=new t(e)),n}static resetCache(){jf.clear(),zf.clear()}static isValidSpecifier(e){return this.isValidZone(e)}static isValidZone(e){if(!e)return!1;try{return new Intl.DateTimeFormat("en-US",{timeZone:e}).format(),!0}catch{return!1}}constructor(e){super(),this.zoneName=e,this.valid=t.isValidZone(e)}get type(){return"iana"}get name(){return this.zoneName}get isUniversal(){return!1}offsetName(e,{format:n,locale:r}){return GS(e,n,r,this.name)}formatOffset(e,n){return Go(this.offset(e),n)}offset(e){if(!this.valid)return NaN;let n=new Date(e);if(isNaN(n))return NaN;let r=Qv(this.name),[i,o,s,a,l,u,c]=r.formatToParts?Vv(r,n):zv(r,n);a==="BC"&&(i=-Math.abs(i)+1);let f=Tl({year:i,month:o,day:s,hour:l===24?0:l,minute:u,second:c,millisecond:0}),h=+n,p=h%1e3;return h-=p>=0?p:1e3+p,(f-h)/(60*1e3)}equals(e){return e.type==="iana"&&e.name===this.name}get isValid(){return this.valid}},BT={};function Jv(t,e={}){let n=JSON.stringify([t,e]),r=BT[n];return r||(r=new Intl.ListFormat(t,e),BT[n]=r),r}var Vf=new Map;function Jf(t,e={}){let n=JSON.stringify([t,e]),r=Vf.get(n);return r===void 0&&(r=new Intl.DateTimeFormat(t,e),Vf.set(n,r)),r}var Kf=new Map;function Kv(t,e={}){let n=JSON.stringify([t,e]),r=Kf.get(n);return r===void 0&&(r=new Intl.NumberFormat(t,e),Kf.set(n,r)),r}var Zf=new Map;function Zv(t,e={}){let{base:n,...r}=e,i=JSON.stringify([t,r]),o=Zf.get(i);return o===void 0&&(o=new Intl.RelativeTimeFormat(t,e),Zf.set(i,o)),o}var Yo=null;function e1(){return Yo||(Yo=new Intl.DateTimeFormat().resolvedOptions().locale,Yo)}var eh=new Map;function jS(t){let e=eh.get(t);return e===void 0&&(e=new Intl.DateTimeFormat(t).resolvedOptions(),eh.set(t,e)),e}var th=new Map;function t1(t){let e=th.get(t);if(!e){let n=new Intl.Locale(t);e="getWeekInfo"in n?n.getWeekInfo():n.weekInfo,"minimalDays"in e||(e={...qS,...e}),th.set(t,e)}return e}function n1(t){let e=t.indexOf("-x-");e!==-1&&(t=t.substring(0,e));let n=t.indexOf("-u-");if(n===-1)return[t];{let r,i;try{r=Jf(t).resolvedOptions(),i=t}catch{let l=t.substring(0,n);r=Jf(l).resolvedOptions(),i=l}let{numberingSystem:o,calendar:s}=r;return[i,o,s]}}function r1(t,e,n){return(n||e)&&(t.includes("-u-")||(t+="-u"),n&&(t+=`-ca-${n}`),e&&(t+=`-nu-${e}`)),t}function i1(t){let e=[];for(let n=1;n<=12;n++){let r=ue.utc(2009,n,1);e.push(t(r))}return e}function o1(t){let e=[];for(let n=1;n<=7;n++){let r=ue.utc(2016,11,13+n);e.push(t(r))}return e}function al(t,e,n,r){let i=t.listingMode();return i==="error"?null:i==="en"?n(e):r(e)}function s1(t){return t.numberingSystem&&t.numberingSystem!=="latn"?!1:t.numberingSystem==="latn"||!t.locale||t.locale.startsWith("en")||jS(t.locale).numberingSystem==="latn"}var nh=class{constructor(e,n,r){this.padTo=r.padTo||0,this.floor=r.floor||!1;let{padTo:i,floor:o,...s}=r;if(!n||Object.keys(s).length>0){let a={useGrouping:!1,...r};r.padTo>0&&(a.minimumIntegerDigits=r.padTo),this.inf=Kv(e,a)}}format(e){if(this.inf){let n=this.floor?Math.floor(e):e;return this.inf.format(n)}else{let n=this.floor?Math.floor(e):hh(e,3);return ge(n,this.padTo)}}},rh=class{constructor(e,n,r){this.opts=r,this.originalZone=void 0;let i;if(this.opts.timeZone)this.dt=e;else if(e.zone.type==="fixed"){let s=-1*(e.offset/60),a=s>=0?`Etc/GMT+${s}`:`Etc/GMT${s}`;e.offset!==0&&Ln.create(a).valid?(i=a,this.dt=e):(i="UTC",this.dt=e.offset===0?e:e.setZone("UTC").plus({minutes:e.offset}),this.originalZone=e.zone)}else e.zone.type==="system"?this.dt=e:e.zone.type==="iana"?(this.dt=e,i=e.zone.name):(i="UTC",this.dt=e.setZone("UTC").plus({minutes:e.offset}),this.originalZone=e.zone);let o={...this.opts};o.timeZone=o.timeZone||i,this.dtf=Jf(n,o)}format(){return this.originalZone?this.formatToParts().map(({value:e})=>e).join(""):this.dtf.format(this.dt.toJSDate())}formatToParts(){let e=this.dtf.formatToParts(this.dt.toJSDate());return this.originalZone?e.map(n=>{if(n.type==="timeZoneName"){let r=this.originalZone.offsetName(this.dt.ts,{locale:this.dt.locale,format:this.opts.timeZoneName});return{...n,value:r}}else return n}):e}resolvedOptions(){return this.dtf.resolvedOptions()}},ih=class{constructor(e,n,r){this.opts={style:"long",...r},!n&&XS()&&(this.rtf=Zv(e,r))}format(e,n){return this.rtf?this.rtf.format(e,n):D1(n,e,this.opts.numeric,this.opts.style!=="long")}formatToParts(e,n){return this.rtf?this.rtf.formatToParts(e,n):[]}},qS={firstDay:1,minimalDays:4,weekend:[6,7]},te=class t{static fromOpts(e){return t.create(e.locale,e.numberingSystem,e.outputCalendar,e.weekSettings,e.defaultToEN)}static create(e,n,r,i,o=!1){let s=e||le.defaultLocale,a=s||(o?"en-US":e1()),l=n||le.defaultNumberingSystem,u=r||le.defaultOutputCalendar,c=sh(i)||le.defaultWeekSettings;return new t(a,l,u,c,s)}static resetCache(){Yo=null,Vf.clear(),Kf.clear(),Zf.clear(),eh.clear(),th.clear()}static fromObject({locale:e,numberingSystem:n,outputCalendar:r,weekSettings:i}={}){return t.create(e,n,r,i)}constructor(e,n,r,i,o){let[s,a,l]=n1(e);this.locale=s,this.numberingSystem=n||a||null,this.outputCalendar=r||l||null,this.weekSettings=i,this.intl=r1(this.locale,this.numberingSystem,this.outputCalendar),this.weekdaysCache={format:{},standalone:{}},this.monthsCache={format:{},standalone:{}},this.meridiemCache=null,this.eraCache={},this.specifiedLocale=o,this.fastNumbersCached=null}get fastNumbers(){return this.fastNumbersCached==null&&(this.fastNumbersCached=s1(this)),this.fastNumbersCached}listingMode(){let e=this.isEnglish(),n=(this.numberingSystem===null||this.numberingSystem==="latn")&&(this.outputCalendar===null||this.outputCalendar==="gregory");return e&&n?"en":"intl"}clone(e){return!e||Object.getOwnPropertyNames(e).length===0?this:t.create(e.locale||this.specifiedLocale,e.numberingSystem||this.numberingSystem,e.outputCalendar||this.outputCalendar,sh(e.weekSettings)||this.weekSettings,e.defaultToEN||!1)}redefaultToEN(e={}){return this.clone({...e,defaultToEN:!0})}redefaultToSystem(e={}){return this.clone({...e,defaultToEN:!1})}months(e,n=!1){return al(this,e,JS,()=>{let r=this.intl==="ja"||this.intl.startsWith("ja-");n&=!r;let i=n?{month:e,day:"numeric"}:{month:e},o=n?"format":"standalone";if(!this.monthsCache[o][e]){let s=r?a=>this.dtFormatter(a,i).format():a=>this.extract(a,i,"month");this.monthsCache[o][e]=i1(s)}return this.monthsCache[o][e]})}weekdays(e,n=!1){return al(this,e,eC,()=>{let r=n?{weekday:e,year:"numeric",month:"long",day:"numeric"}:{weekday:e},i=n?"format":"standalone";return this.weekdaysCache[i][e]||(this.weekdaysCache[i][e]=o1(o=>this.extract(o,r,"weekday"))),this.weekdaysCache[i][e]})}meridiems(){return al(this,void 0,()=>tC,()=>{if(!this.meridiemCache){let e={hour:"numeric",hourCycle:"h12"};this.meridiemCache=[ue.utc(2016,11,13,9),ue.utc(2016,11,13,19)].map(n=>this.extract(n,e,"dayperiod"))}return this.meridiemCache})}eras(e){return al(this,e,nC,()=>{let n={era:e};return this.eraCache[e]||(this.eraCache[e]=[ue.utc(-40,1,1),ue.utc(2017,1,1)].map(r=>this.extract(r,n,"era"))),this.eraCache[e]})}extract(e,n,r){let i=this.dtFormatter(e,n),o=i.formatToParts(),s=o.find(a=>a.type.toLowerCase()===r);return s?s.value:null}numberFormatter(e={}){return new nh(this.intl,e.forceSimple||this.fastNumbers,e)}dtFormatter(e,n={}){return new rh(e,this.intl,n)}relFormatter(e={}){return new ih(this.intl,this.isEnglish(),e)}listFormatter(e={}){return Jv(this.intl,e)}isEnglish(){return this.locale==="en"||this.locale.toLowerCase()==="en-us"||jS(this.intl).locale.startsWith("en-us")}getWeekSettings(){return this.weekSettings?this.weekSettings:QS()?t1(this.locale):qS}getStartOfWeek(){return this.getWeekSettings().firstDay}getMinDaysInFirstWeek(){return this.getWeekSettings().minimalDays}getWeekendDays(){return this.getWeekSettings().weekend}equals(e){return this.locale===e.locale&&this.numberingSystem===e.numberingSystem&&this.outputCalendar===e.outputCalendar}toString(){return`Locale(${this.locale}, ${this.numberingSystem}, ${this.outputCalendar})`}},qf=null,pt=class t extends tr{static get utcInstance(){return qf===null&&(qf=new t(0)),qf}static instance(e){return e===0?t.utcInstance:new t(e)}static parseSpecifier(e){if(e){let n=e.match(/^utc(?:([+-]\d{1,2})(?::(\d{2}))?)?$/i);if(n)return new t(Sl(n[1],n[2]))}return null}constructor(e){super(),this.fixed=e}get type(){return"fixed"}get name(){return this.fixed===0?"UTC":`UTC${Go(this.fixed,"narrow")}`}get ianaName(){return this.fixed===0?"Etc/UTC":`Etc/GMT${Go(-this.fixed,"narrow")}`}offsetName(){return this.name}formatOffset(e,n){return Go(this.fixed,n)}get isUniversal(){return!0}offset(){return this.fixed}equals(e){return e.type==="fixed"&&e.fixed===this.fixed}get isValid(){return!0}},El=class extends tr{constructor(e){super(),this.zoneName=e}get type(){return"invalid"}get name(){return this.zoneName}get isUniversal(){return!1}offsetName(){return null}formatOffset(){return""}offset(){return NaN}equals(){return!1}get isValid(){return!1}};function Kn(t,e){if(M(t)||t===null)return e;if(t instanceof tr)return t;if(f1(t)){let n=t.toLowerCase();return n==="default"?e:n==="local"||n==="system"?zo.instance:n==="utc"||n==="gmt"?pt.utcInstance:pt.parseSpecifier(n)||Ln.create(t)}else return er(t)?pt.instance(t):typeof t=="object"&&"offset"in t&&typeof t.offset=="function"?t:new El(t)}var uh={arab:"[\u0660-\u0669]",arabext:"[\u06F0-\u06F9]",bali:"[\u1B50-\u1B59]",beng:"[\u09E6-\u09EF]",deva:"[\u0966-\u096F]",fullwide:"[\uFF10-\uFF19]",gujr:"[\u0AE6-\u0AEF]",hanidec:"[\u3007|\u4E00|\u4E8C|\u4E09|\u56DB|\u4E94|\u516D|\u4E03|\u516B|\u4E5D]",khmr:"[\u17E0-\u17E9]",knda:"[\u0CE6-\u0CEF]",laoo:"[\u0ED0-\u0ED9]",limb:"[\u1946-\u194F]",mlym:"[\u0D66-\u0D6F]",mong:"[\u1810-\u1819]",mymr:"[\u1040-\u1049]",orya:"[\u0B66-\u0B6F]",tamldec:"[\u0BE6-\u0BEF]",telu:"[\u0C66-\u0C6F]",thai:"[\u0E50-\u0E59]",tibt:"[\u0F20-\u0F29]",latn:"\\d"},WT={arab:[1632,1641],arabext:[1776,1785],bali:[6992,7001],beng:[2534,2543],deva:[2406,2415],fullwide:[65296,65303],gujr:[2790,2799],khmr:[6112,6121],knda:[3302,3311],laoo:[3792,3801],limb:[6470,6479],mlym:[3430,3439],mong:[6160,6169],mymr:[4160,4169],orya:[2918,2927],tamldec:[3046,3055],telu:[3174,3183],thai:[3664,3673],tibt:[3872,3881]},a1=uh.hanidec.replace(/[\[|\]]/g,"").split("");function l1(t){let e=parseInt(t,10);if(isNaN(e)){e="";for(let n=0;n<t.length;n++){let r=t.charCodeAt(n);if(t[n].search(uh.hanidec)!==-1)e+=a1.indexOf(t[n]);else for(let i in WT){let[o,s]=WT[i];r>=o&&r<=s&&(e+=r-o)}}return parseInt(e,10)}else return e}var oh=new Map;function u1(){oh.clear()}function Yt({numberingSystem:t},e=""){let n=t||"latn",r=oh.get(n);r===void 0&&(r=new Map,oh.set(n,r));let i=r.get(e);return i===void 0&&(i=new RegExp(`${uh[n]}${e}`),r.set(e,i)),i}var YT=()=>Date.now(),XT="system",QT=null,GT=null,zT=null,VT=60,JT,KT=null,le=class{static get now(){return YT}static set now(e){YT=e}static set defaultZone(e){XT=e}static get defaultZone(){return Kn(XT,zo.instance)}static get defaultLocale(){return QT}static set defaultLocale(e){QT=e}static get defaultNumberingSystem(){return GT}static set defaultNumberingSystem(e){GT=e}static get defaultOutputCalendar(){return zT}static set defaultOutputCalendar(e){zT=e}static get defaultWeekSettings(){return KT}static set defaultWeekSettings(e){KT=sh(e)}static get twoDigitCutoffYear(){return VT}static set twoDigitCutoffYear(e){VT=e%100}static get throwOnInvalid(){return JT}static set throwOnInvalid(e){JT=e}static resetCaches(){te.resetCache(),Ln.resetCache(),ue.resetCache(),u1()}},ht=class{constructor(e,n){this.reason=e,this.explanation=n}toMessage(){return this.explanation?`${this.reason}: ${this.explanation}`:this.reason}},FS=[0,31,59,90,120,151,181,212,243,273,304,334],PS=[0,31,60,91,121,152,182,213,244,274,305,335];function wt(t,e){return new ht("unit out of range",`you specified ${e} (of type ${typeof e}) as a ${t}, which is invalid`)}function ch(t,e,n){let r=new Date(Date.UTC(t,e-1,n));t<100&&t>=0&&r.setUTCFullYear(r.getUTCFullYear()-1900);let i=r.getUTCDay();return i===0?7:i}function HS(t,e,n){return n+(Jo(t)?PS:FS)[e-1]}function BS(t,e){let n=Jo(t)?PS:FS,r=n.findIndex(o=>o<e),i=e-n[r];return{month:r+1,day:i}}function dh(t,e){return(t-e+7)%7+1}function yl(t,e=4,n=1){let{year:r,month:i,day:o}=t,s=HS(r,i,o),a=dh(ch(r,i,o),n),l=Math.floor((s-a+14-e)/7),u;return l<1?(u=r-1,l=Vo(u,e,n)):l>Vo(r,e,n)?(u=r+1,l=1):u=r,{weekYear:u,weekNumber:l,weekday:a,...Cl(t)}}function ZT(t,e=4,n=1){let{weekYear:r,weekNumber:i,weekday:o}=t,s=dh(ch(r,1,e),n),a=$i(r),l=i*7+o-s-7+e,u;l<1?(u=r-1,l+=$i(u)):l>a?(u=r+1,l-=$i(r)):u=r;let{month:c,day:d}=BS(u,l);return{year:u,month:c,day:d,...Cl(t)}}function Ff(t){let{year:e,month:n,day:r}=t,i=HS(e,n,r);return{year:e,ordinal:i,...Cl(t)}}function eS(t){let{year:e,ordinal:n}=t,{month:r,day:i}=BS(e,n);return{year:e,month:r,day:i,...Cl(t)}}function tS(t,e){if(!M(t.localWeekday)||!M(t.localWeekNumber)||!M(t.localWeekYear)){if(!M(t.weekday)||!M(t.weekNumber)||!M(t.weekYear))throw new Zn("Cannot mix locale-based week fields with ISO-based week fields");return M(t.localWeekday)||(t.weekday=t.localWeekday),M(t.localWeekNumber)||(t.weekNumber=t.localWeekNumber),M(t.localWeekYear)||(t.weekYear=t.localWeekYear),delete t.localWeekday,delete t.localWeekNumber,delete t.localWeekYear,{minDaysInFirstWeek:e.getMinDaysInFirstWeek(),startOfWeek:e.getStartOfWeek()}}else return{minDaysInFirstWeek:4,startOfWeek:1}}function c1(t,e=4,n=1){let r=gl(t.weekYear),i=vt(t.weekNumber,1,Vo(t.weekYear,e,n)),o=vt(t.weekday,1,7);return r?i?o?!1:wt("weekday",t.weekday):wt("week",t.weekNumber):wt("weekYear",t.weekYear)}function d1(t){let e=gl(t.year),n=vt(t.ordinal,1,$i(t.year));return e?n?!1:wt("ordinal",t.ordinal):wt("year",t.year)}function WS(t){let e=gl(t.year),n=vt(t.month,1,12),r=vt(t.day,1,bl(t.year,t.month));return e?n?r?!1:wt("day",t.day):wt("month",t.month):wt("year",t.year)}function YS(t){let{hour:e,minute:n,second:r,millisecond:i}=t,o=vt(e,0,23)||e===24&&n===0&&r===0&&i===0,s=vt(n,0,59),a=vt(r,0,59),l=vt(i,0,999);return o?s?a?l?!1:wt("millisecond",i):wt("second",r):wt("minute",n):wt("hour",e)}function M(t){return typeof t>"u"}function er(t){return typeof t=="number"}function gl(t){return typeof t=="number"&&t%1===0}function f1(t){return typeof t=="string"}function h1(t){return Object.prototype.toString.call(t)==="[object Date]"}function XS(){try{return typeof Intl<"u"&&!!Intl.RelativeTimeFormat}catch{return!1}}function QS(){try{return typeof Intl<"u"&&!!Intl.Locale&&("weekInfo"in Intl.Locale.prototype||"getWeekInfo"in Intl.Locale.prototype)}catch{return!1}}function m1(t){return Array.isArray(t)?t:[t]}function nS(t,e,n){if(t.length!==0)return t.reduce((r,i)=>{let o=[e(i),i];return r&&n(r[0],o[0])===r[0]?r:o},null)[1]}function p1(t,e){return e.reduce((n,r)=>(n[r]=t[r],n),{})}function Ri(t,e){return Object.prototype.hasOwnProperty.call(t,e)}function sh(t){if(t==null)return null;if(typeof t!="object")throw new we("Week settings must be an object");if(!vt(t.firstDay,1,7)||!vt(t.minimalDays,1,7)||!Array.isArray(t.weekend)||t.weekend.some(e=>!vt(e,1,7)))throw new we("Invalid week settings");return{firstDay:t.firstDay,minimalDays:t.minimalDays,weekend:Array.from(t.weekend)}}function vt(t,e,n){return gl(t)&&t>=e&&t<=n}function E1(t,e){return t-e*Math.floor(t/e)}function ge(t,e=2){let n=t<0,r;return n?r="-"+(""+-t).padStart(e,"0"):r=(""+t).padStart(e,"0"),r}function Jn(t){if(!(M(t)||t===null||t===""))return parseInt(t,10)}function Hr(t){if(!(M(t)||t===null||t===""))return parseFloat(t)}function fh(t){if(!(M(t)||t===null||t==="")){let e=parseFloat("0."+t)*1e3;return Math.floor(e)}}function hh(t,e,n="round"){let r=10**e;switch(n){case"expand":return t>0?Math.ceil(t*r)/r:Math.floor(t*r)/r;case"trunc":return Math.trunc(t*r)/r;case"round":return Math.round(t*r)/r;case"floor":return Math.floor(t*r)/r;case"ceil":return Math.ceil(t*r)/r;default:throw new RangeError(`Value rounding ${n} is out of range`)}}function Jo(t){return t%4===0&&(t%100!==0||t%400===0)}function $i(t){return Jo(t)?366:365}function bl(t,e){let n=E1(e-1,12)+1,r=t+(e-n)/12;return n===2?Jo(r)?29:28:[31,null,31,30,31,30,31,31,30,31,30,31][n-1]}function Tl(t){let e=Date.UTC(t.year,t.month-1,t.day,t.hour,t.minute,t.second,t.millisecond);return t.year<100&&t.year>=0&&(e=new Date(e),e.setUTCFullYear(t.year,t.month-1,t.day)),+e}function rS(t,e,n){return-dh(ch(t,1,e),n)+e-1}function Vo(t,e=4,n=1){let r=rS(t,e,n),i=rS(t+1,e,n);return($i(t)-r+i)/7}function ah(t){return t>99?t:t>le.twoDigitCutoffYear?1900+t:2e3+t}function GS(t,e,n,r=null){let i=new Date(t),o={hourCycle:"h23",year:"numeric",month:"2-digit",day:"2-digit",hour:"2-digit",minute:"2-digit"};r&&(o.timeZone=r);let s={timeZoneName:e,...o},a=new Intl.DateTimeFormat(n,s).formatToParts(i).find(l=>l.type.toLowerCase()==="timezonename");return a?a.value:null}function Sl(t,e){let n=parseInt(t,10);Number.isNaN(n)&&(n=0);let r=parseInt(e,10)||0,i=n<0||Object.is(n,-0)?-r:r;return n*60+i}function zS(t){let e=Number(t);if(typeof t=="boolean"||t===""||!Number.isFinite(e))throw new we(`Invalid unit value ${t}`);return e}function _l(t,e){let n={};for(let r in t)if(Ri(t,r)){let i=t[r];if(i==null)continue;n[e(r)]=zS(i)}return n}function Go(t,e){let n=Math.trunc(Math.abs(t/60)),r=Math.trunc(Math.abs(t%60)),i=t>=0?"+":"-";switch(e){case"short":return`${i}${ge(n,2)}:${ge(r,2)}`;case"narrow":return`${i}${n}${r>0?`:${r}`:""}`;case"techie":return`${i}${ge(n,2)}${ge(r,2)}`;default:throw new RangeError(`Value format ${e} is out of range for property format`)}}function Cl(t){return p1(t,["hour","minute","second","millisecond"])}var y1=["January","February","March","April","May","June","July","August","September","October","November","December"],VS=["Jan","Feb","Mar","Apr","May","Jun","Jul","Aug","Sep","Oct","Nov","Dec"],b1=["J","F","M","A","M","J","J","A","S","O","N","D"];function JS(t){switch(t){case"narrow":return[...b1];case"short":return[...VS];case"long":return[...y1];case"numeric":return["1","2","3","4","5","6","7","8","9","10","11","12"];case"2-digit":return["01","02","03","04","05","06","07","08","09","10","11","12"];default:return null}}var KS=["Monday","Tuesday","Wednesday","Thursday","Friday","Saturday","Sunday"],ZS=["Mon","Tue","Wed","Thu","Fri","Sat","Sun"],_1=["M","T","W","T","F","S","S"];function eC(t){switch(t){case"narrow":return[..._1];case"short":return[...ZS];case"long":return[...KS];case"numeric":return["1","2","3","4","5","6","7"];default:return null}}var tC=["AM","PM"],N1=["Before Christ","Anno Domini"],g1=["BC","AD"],T1=["B","A"];function nC(t){switch(t){case"narrow":return[...T1];case"short":return[...g1];case"long":return[...N1];default:return null}}function S1(t){return tC[t.hour<12?0:1]}function C1(t,e){return eC(e)[t.weekday-1]}function O1(t,e){return JS(e)[t.month-1]}function A1(t,e){return nC(e)[t.year<0?0:1]}function D1(t,e,n="always",r=!1){let i={years:["year","yr."],quarters:["quarter","qtr."],months:["month","mo."],weeks:["week","wk."],days:["day","day","days"],hours:["hour","hr."],minutes:["minute","min."],seconds:["second","sec."]},o=["hours","minutes","seconds"].indexOf(t)===-1;if(n==="auto"&&o){let d=t==="days";switch(e){case 1:return d?"tomorrow":`next ${i[t][0]}`;case-1:return d?"yesterday":`last ${i[t][0]}`;case 0:return d?"today":`this ${i[t][0]}`}}let s=Object.is(e,-0)||e<0,a=Math.abs(e),l=a===1,u=i[t],c=r?l?u[1]:u[2]||u[1]:l?i[t][0]:t;return s?`${a} ${c} ago`:`in ${a} ${c}`}function iS(t,e){let n="";for(let r of t)r.literal?n+=r.val:n+=e(r.val);return n}var I1={D:pl,DD:_S,DDD:NS,DDDD:gS,t:TS,tt:SS,ttt:CS,tttt:OS,T:AS,TT:DS,TTT:IS,TTTT:$S,f:LS,ff:wS,fff:xS,ffff:kS,F:RS,FF:vS,FFF:MS,FFFF:US},ft=class t{static create(e,n={}){return new t(e,n)}static parseFormat(e){let n=null,r="",i=!1,o=[];for(let s=0;s<e.length;s++){let a=e.charAt(s);a==="'"?((r.length>0||i)&&o.push({literal:i||/^\s+$/.test(r),val:r===""?"'":r}),n=null,r="",i=!i):i||a===n?r+=a:(r.length>0&&o.push({literal:/^\s+$/.test(r),val:r}),r=a,n=a)}return r.length>0&&o.push({literal:i||/^\s+$/.test(r),val:r}),o}static macroTokenToFormatOpts(e){return I1[e]}constructor(e,n){this.opts=n,this.loc=e,this.systemLoc=null}formatWithSystemDefault(e,n){return this.systemLoc===null&&(this.systemLoc=this.loc.redefaultToSystem()),this.systemLoc.dtFormatter(e,{...this.opts,...n}).format()}dtFormatter(e,n={}){return this.loc.dtFormatter(e,{...this.opts,...n})}formatDateTime(e,n){return this.dtFormatter(e,n).format()}formatDateTimeParts(e,n){return this.dtFormatter(e,n).formatToParts()}formatInterval(e,n){return this.dtFormatter(e.start,n).dtf.formatRange(e.start.toJSDate(),e.end.toJSDate())}resolvedOptions(e,n){return this.dtFormatter(e,n).resolvedOptions()}num(e,n=0,r=void 0){if(this.opts.forceSimple)return ge(e,n);let i={...this.opts};return n>0&&(i.padTo=n),r&&(i.signDisplay=r),this.loc.numberFormatter(i).format(e)}formatDateTimeFromString(e,n){let r=this.loc.listingMode()==="en",i=this.loc.outputCalendar&&this.loc.outputCalendar!=="gregory",o=(h,p)=>this.loc.extract(e,h,p),s=h=>e.isOffsetFixed&&e.offset===0&&h.allowZ?"Z":e.isValid?e.zone.formatOffset(e.ts,h.format):"",a=()=>r?S1(e):o({hour:"numeric",hourCycle:"h12"},"dayperiod"),l=(h,p)=>r?O1(e,h):o(p?{month:h}:{month:h,day:"numeric"},"month"),u=(h,p)=>r?C1(e,h):o(p?{weekday:h}:{weekday:h,month:"long",day:"numeric"},"weekday"),c=h=>{let p=t.macroTokenToFormatOpts(h);return p?this.formatWithSystemDefault(e,p):h},d=h=>r?A1(e,h):o({era:h},"era"),f=h=>{switch(h){case"S":return this.num(e.millisecond);case"u":case"SSS":return this.num(e.millisecond,3);case"s":return this.num(e.second);case"ss":return this.num(e.second,2);case"uu":return this.num(Math.floor(e.millisecond/10),2);case"uuu":return this.num(Math.floor(e.millisecond/100));case"m":return this.num(e.minute);case"mm":return this.num(e.minute,2);case"h":return this.num(e.hour%12===0?12:e.hour%12);case"hh":return this.num(e.hour%12===0?12:e.hour%12,2);case"H":return this.num(e.hour);case"HH":return this.num(e.hour,2);case"Z":return s({format:"narrow",allowZ:this.opts.allowZ});case"ZZ":return s({format:"short",allowZ:this.opts.allowZ});case"ZZZ":return s({format:"techie",allowZ:this.opts.allowZ});case"ZZZZ":return e.zone.offsetName(e.ts,{format:"short",locale:this.loc.locale});case"ZZZZZ":return e.zone.offsetName(e.ts,{format:"long",locale:this.loc.locale});case"z":return e.zoneName;case"a":return a();case"d":return i?o({day:"numeric"},"day"):this.num(e.day);case"dd":return i?o({day:"2-digit"},"day"):this.num(e.day,2);case"c":return this.num(e.weekday);case"ccc":return u("short",!0);case"cccc":return u("long",!0);case"ccccc":return u("narrow",!0);case"E":return this.num(e.weekday);case"EEE":return u("short",!1);case"EEEE":return u("long",!1);case"EEEEE":return u("narrow",!1);case"L":return i?o({month:"numeric",day:"numeric"},"month"):this.num(e.month);case"LL":return i?o({month:"2-digit",day:"numeric"},"month"):this.num(e.month,2);case"LLL":return l("short",!0);case"LLLL":return l("long",!0);case"LLLLL":return l("narrow",!0);case"M":return i?o({month:"numeric"},"month"):this.num(e.month);case"MM":return i?o({month:"2-digit"},"month"):this.num(e.month,2);case"MMM":return l("short",!1);case"MMMM":return l("long",!1);case"MMMMM":return l("narrow",!1);case"y":return i?o({year:"numeric"},"year"):this.num(e.year);case"yy":return i?o({year:"2-digit"},"year"):this.num(e.year.toString().slice(-2),2);case"yyyy":return i?o({year:"numeric"},"year"):this.num(e.year,4);case"yyyyyy":return i?o({year:"numeric"},"year"):this.num(e.year,6);case"G":return d("short");case"GG":return d("long");case"GGGGG":return d("narrow");case"kk":return this.num(e.weekYear.toString().slice(-2),2);case"kkkk":return this.num(e.weekYear,4);case"W":return this.num(e.weekNumber);case"WW":return this.num(e.weekNumber,2);case"n":return this.num(e.localWeekNumber);case"nn":return this.num(e.localWeekNumber,2);case"ii":return this.num(e.localWeekYear.toString().slice(-2),2);case"iiii":return this.num(e.localWeekYear,4);case"o":return this.num(e.ordinal);case"ooo":return this.num(e.ordinal,3);case"q":return this.num(e.quarter);case"qq":return this.num(e.quarter,2);case"X":return this.num(Math.floor(e.ts/1e3));case"x":return this.num(e.ts);default:return c(h)}};return iS(t.parseFormat(n),f)}formatDurationFromString(e,n){let r=this.opts.signMode==="negativeLargestOnly"?-1:1,i=c=>{switch(c[0]){case"S":return"milliseconds";case"s":return"seconds";case"m":return"minutes";case"h":return"hours";case"d":return"days";case"w":return"weeks";case"M":return"months";case"y":return"years";default:return null}},o=(c,d)=>f=>{let h=i(f);if(h){let p=d.isNegativeDuration&&h!==d.largestUnit?r:1,m;return this.opts.signMode==="negativeLargestOnly"&&h!==d.largestUnit?m="never":this.opts.signMode==="all"?m="always":m="auto",this.num(c.get(h)*p,f.length,m)}else return f},s=t.parseFormat(n),a=s.reduce((c,{literal:d,val:f})=>d?c:c.concat(f),[]),l=e.shiftTo(...a.map(i).filter(c=>c)),u={isNegativeDuration:l<0,largestUnit:Object.keys(l.values)[0]};return iS(s,o(l,u))}},rC=/[A-Za-z_+-]{1,256}(?::?\/[A-Za-z0-9_+-]{1,256}(?:\/[A-Za-z0-9_+-]{1,256})?)?/;function wi(...t){let e=t.reduce((n,r)=>n+r.source,"");return RegExp(`^${e}$`)}function vi(...t){return e=>t.reduce(([n,r,i],o)=>{let[s,a,l]=o(e,i);return[{...n,...s},a||r,l]},[{},null,1]).slice(0,2)}function xi(t,...e){if(t==null)return[null,null];for(let[n,r]of e){let i=n.exec(t);if(i)return r(i)}return[null,null]}function iC(...t){return(e,n)=>{let r={},i;for(i=0;i<t.length;i++)r[t[i]]=Jn(e[n+i]);return[r,null,n+i]}}var oC=/(?:([Zz])|([+-]\d\d)(?::?(\d\d))?)/,$1=`(?:${oC.source}?(?:\\[(${rC.source})\\])?)?`,mh=/(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d{1,30}))?)?)?/,sC=RegExp(`${mh.source}${$1}`),ph=RegExp(`(?:[Tt]${sC.source})?`),L1=/([+-]\d{6}|\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?/,R1=/(\d{4})-?W(\d\d)(?:-?(\d))?/,w1=/(\d{4})-?(\d{3})/,v1=iC("weekYear","weekNumber","weekDay"),x1=iC("year","ordinal"),M1=/(\d{4})-(\d\d)-(\d\d)/,aC=RegExp(`${mh.source} ?(?:${oC.source}|(${rC.source}))?`),k1=RegExp(`(?: ${aC.source})?`);function Li(t,e,n){let r=t[e];return M(r)?n:Jn(r)}function U1(t,e){return[{year:Li(t,e),month:Li(t,e+1,1),day:Li(t,e+2,1)},null,e+3]}function Mi(t,e){return[{hours:Li(t,e,0),minutes:Li(t,e+1,0),seconds:Li(t,e+2,0),milliseconds:fh(t[e+3])},null,e+4]}function Ko(t,e){let n=!t[e]&&!t[e+1],r=Sl(t[e+1],t[e+2]),i=n?null:pt.instance(r);return[{},i,e+3]}function Zo(t,e){let n=t[e]?Ln.create(t[e]):null;return[{},n,e+1]}var j1=RegExp(`^T?${mh.source}$`),q1=/^-?P(?:(?:(-?\d{1,20}(?:\.\d{1,20})?)Y)?(?:(-?\d{1,20}(?:\.\d{1,20})?)M)?(?:(-?\d{1,20}(?:\.\d{1,20})?)W)?(?:(-?\d{1,20}(?:\.\d{1,20})?)D)?(?:T(?:(-?\d{1,20}(?:\.\d{1,20})?)H)?(?:(-?\d{1,20}(?:\.\d{1,20})?)M)?(?:(-?\d{1,20})(?:[.,](-?\d{1,20}))?S)?)?)$/;function F1(t){let[e,n,r,i,o,s,a,l,u]=t,c=e[0]==="-",d=l&&l[0]==="-",f=(h,p=!1)=>h!==void 0&&(p||h&&c)?-h:h;return[{years:f(Hr(n)),months:f(Hr(r)),weeks:f(Hr(i)),days:f(Hr(o)),hours:f(Hr(s)),minutes:f(Hr(a)),seconds:f(Hr(l),l==="-0"),milliseconds:f(fh(u),d)}]}var P1={GMT:0,EDT:-240,EST:-300,CDT:-300,CST:-360,MDT:-360,MST:-420,PDT:-420,PST:-480};function Eh(t,e,n,r,i,o,s){let a={year:e.length===2?ah(Jn(e)):Jn(e),month:VS.indexOf(n)+1,day:Jn(r),hour:Jn(i),minute:Jn(o)};return s&&(a.second=Jn(s)),t&&(a.weekday=t.length>3?KS.indexOf(t)+1:ZS.indexOf(t)+1),a}var H1=/^(?:(Mon|Tue|Wed|Thu|Fri|Sat|Sun),\s)?(\d{1,2})\s(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\s(\d{2,4})\s(\d\d):(\d\d)(?::(\d\d))?\s(?:(UT|GMT|[ECMP][SD]T)|([Zz])|(?:([+-]\d\d)(\d\d)))$/;function B1(t){let[,e,n,r,i,o,s,a,l,u,c,d]=t,f=Eh(e,i,r,n,o,s,a),h;return l?h=P1[l]:u?h=0:h=Sl(c,d),[f,new pt(h)]}function W1(t){return t.replace(/\([^()]*\)|[\n\t]/g," ").replace(/(\s\s+)/g," ").trim()}var Y1=/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun), (\d\d) (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) (\d{4}) (\d\d):(\d\d):(\d\d) GMT$/,X1=/^(Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday), (\d\d)-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)-(\d\d) (\d\d):(\d\d):(\d\d) GMT$/,Q1=/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun) (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) ( \d|\d\d) (\d\d):(\d\d):(\d\d) (\d{4})$/;function oS(t){let[,e,n,r,i,o,s,a]=t;return[Eh(e,i,r,n,o,s,a),pt.utcInstance]}function G1(t){let[,e,n,r,i,o,s,a]=t;return[Eh(e,a,n,r,i,o,s),pt.utcInstance]}var z1=wi(L1,ph),V1=wi(R1,ph),J1=wi(w1,ph),K1=wi(sC),lC=vi(U1,Mi,Ko,Zo),Z1=vi(v1,Mi,Ko,Zo),ex=vi(x1,Mi,Ko,Zo),tx=vi(Mi,Ko,Zo);function nx(t){return xi(t,[z1,lC],[V1,Z1],[J1,ex],[K1,tx])}function rx(t){return xi(W1(t),[H1,B1])}function ix(t){return xi(t,[Y1,oS],[X1,oS],[Q1,G1])}function ox(t){return xi(t,[q1,F1])}var sx=vi(Mi);function ax(t){return xi(t,[j1,sx])}var lx=wi(M1,k1),ux=wi(aC),cx=vi(Mi,Ko,Zo);function dx(t){return xi(t,[lx,lC],[ux,cx])}var sS="Invalid Duration",uC={weeks:{days:7,hours:168,minutes:10080,seconds:10080*60,milliseconds:10080*60*1e3},days:{hours:24,minutes:1440,seconds:1440*60,milliseconds:1440*60*1e3},hours:{minutes:60,seconds:3600,milliseconds:3600*1e3},minutes:{seconds:60,milliseconds:60*1e3},seconds:{milliseconds:1e3}},fx={years:{quarters:4,months:12,weeks:52,days:365,hours:365*24,minutes:365*24*60,seconds:365*24*60*60,milliseconds:365*24*60*60*1e3},quarters:{months:3,weeks:13,days:91,hours:2184,minutes:2184*60,seconds:2184*60*60,milliseconds:2184*60*60*1e3},months:{weeks:4,days:30,hours:720,minutes:720*60,seconds:720*60*60,milliseconds:720*60*60*1e3},...uC},Rt=146097/400,Ai=146097/4800,hx={years:{quarters:4,months:12,weeks:Rt/7,days:Rt,hours:Rt*24,minutes:Rt*24*60,seconds:Rt*24*60*60,milliseconds:Rt*24*60*60*1e3},quarters:{months:3,weeks:Rt/28,days:Rt/4,hours:Rt*24/4,minutes:Rt*24*60/4,seconds:Rt*24*60*60/4,milliseconds:Rt*24*60*60*1e3/4},months:{weeks:Ai/7,days:Ai,hours:Ai*24,minutes:Ai*24*60,seconds:Ai*24*60*60,milliseconds:Ai*24*60*60*1e3},...uC},Wr=["years","quarters","months","weeks","days","hours","minutes","seconds","milliseconds"],mx=Wr.slice(0).reverse();function In(t,e,n=!1){let r={values:n?e.values:{...t.values,...e.values||{}},loc:t.loc.clone(e.loc),conversionAccuracy:e.conversionAccuracy||t.conversionAccuracy,matrix:e.matrix||t.matrix};return new De(r)}function cC(t,e){var n;let r=(n=e.milliseconds)!=null?n:0;for(let i of mx.slice(1))e[i]&&(r+=e[i]*t[i].milliseconds);return r}function aS(t,e){let n=cC(t,e)<0?-1:1;Wr.reduceRight((r,i)=>{if(M(e[i]))return r;if(r){let o=e[r]*n,s=t[i][r],a=Math.floor(o/s);e[i]+=a*n,e[r]-=a*s*n}return i},null),Wr.reduce((r,i)=>{if(M(e[i]))return r;if(r){let o=e[r]%1;e[r]-=o,e[i]+=o*t[r][i]}return i},null)}function lS(t){let e={};for(let[n,r]of Object.entries(t))r!==0&&(e[n]=r);return e}var De=class t{constructor(e){let n=e.conversionAccuracy==="longterm"||!1,r=n?hx:fx;e.matrix&&(r=e.matrix),this.values=e.values,this.loc=e.loc||te.create(),this.conversionAccuracy=n?"longterm":"casual",this.invalid=e.invalid||null,this.matrix=r,this.isLuxonDuration=!0}static fromMillis(e,n){return t.fromObject({milliseconds:e},n)}static fromObject(e,n={}){if(e==null||typeof e!="object")throw new we(`Duration.fromObject: argument expected to be an object, got ${e===null?"null":typeof e}`);return new t({values:_l(e,t.normalizeUnit),loc:te.fromObject(n),conversionAccuracy:n.conversionAccuracy,matrix:n.matrix})}static fromDurationLike(e){if(er(e))return t.fromMillis(e);if(t.isDuration(e))return e;if(typeof e=="object")return t.fromObject(e);throw new we(`Unknown duration argument ${e} of type ${typeof e}`)}static fromISO(e,n){let[r]=ox(e);return r?t.fromObject(r,n):t.invalid("unparsable",`the input "${e}" can't be parsed as ISO 8601`)}static fromISOTime(e,n){let[r]=ax(e);return r?t.fromObject(r,n):t.invalid("unparsable",`the input "${e}" can't be parsed as ISO 8601`)}static invalid(e,n=null){if(!e)throw new we("need to specify a reason the Duration is invalid");let r=e instanceof ht?e:new ht(e,n);if(le.throwOnInvalid)throw new Gf(r);return new t({invalid:r})}static normalizeUnit(e){let n={year:"years",years:"years",quarter:"quarters",quarters:"quarters",month:"months",months:"months",week:"weeks",weeks:"weeks",day:"days",days:"days",hour:"hours",hours:"hours",minute:"minutes",minutes:"minutes",second:"seconds",seconds:"seconds",millisecond:"milliseconds",milliseconds:"milliseconds"}[e&&e.toLowerCase()];if(!n)throw new ml(e);return n}static isDuration(e){return e&&e.isLuxonDuration||!1}get locale(){return this.isValid?this.loc.locale:null}get numberingSystem(){return this.isValid?this.loc.numberingSystem:null}toFormat(e,n={}){let r={...n,floor:n.round!==!1&&n.floor!==!1};return this.isValid?ft.create(this.loc,r).formatDurationFromString(this,e):sS}toHuman(e={}){if(!this.isValid)return sS;let n=e.showZeros!==!1,r=Wr.map(i=>{let o=this.values[i];return M(o)||o===0&&!n?null:this.loc.numberFormatter({style:"unit",unitDisplay:"long",...e,unit:i.slice(0,-1)}).format(o)}).filter(i=>i);return this.loc.listFormatter({type:"conjunction",style:e.listStyle||"narrow",...e}).format(r)}toObject(){return this.isValid?{...this.values}:{}}toISO(){if(!this.isValid)return null;let e="P";return this.years!==0&&(e+=this.years+"Y"),(this.months!==0||this.quarters!==0)&&(e+=this.months+this.quarters*3+"M"),this.weeks!==0&&(e+=this.weeks+"W"),this.days!==0&&(e+=this.days+"D"),(this.hours!==0||this.minutes!==0||this.seconds!==0||this.milliseconds!==0)&&(e+="T"),this.hours!==0&&(e+=this.hours+"H"),this.minutes!==0&&(e+=this.minutes+"M"),(this.seconds!==0||this.milliseconds!==0)&&(e+=hh(this.seconds+this.milliseconds/1e3,3)+"S"),e==="P"&&(e+="T0S"),e}toISOTime(e={}){if(!this.isValid)return null;let n=this.toMillis();return n<0||n>=864e5?null:(e={suppressMilliseconds:!1,suppressSeconds:!1,includePrefix:!1,format:"extended",...e,includeOffset:!1},ue.fromMillis(n,{zone:"UTC"}).toISOTime(e))}toJSON(){return this.toISO()}toString(){return this.toISO()}[Symbol.for("nodejs.util.inspect.custom")](){return this.isValid?`Duration { values: ${JSON.stringify(this.values)} }`:`Duration { Invalid, reason: ${this.invalidReason} }`}toMillis(){return this.isValid?cC(this.matrix,this.values):NaN}valueOf(){return this.toMillis()}plus(e){if(!this.isValid)return this;let n=t.fromDurationLike(e),r={};for(let i of Wr)(Ri(n.values,i)||Ri(this.values,i))&&(r[i]=n.get(i)+this.get(i));return In(this,{values:r},!0)}minus(e){if(!this.isValid)return this;let n=t.fromDurationLike(e);return this.plus(n.negate())}mapUnits(e){if(!this.isValid)return this;let n={};for(let r of Object.keys(this.values))n[r]=zS(e(this.values[r],r));return In(this,{values:n},!0)}get(e){return this[t.normalizeUnit(e)]}set(e){if(!this.isValid)return this;let n={...this.values,..._l(e,t.normalizeUnit)};return In(this,{values:n})}reconfigure({locale:e,numberingSystem:n,conversionAccuracy:r,matrix:i}={}){let s={loc:this.loc.clone({locale:e,numberingSystem:n}),matrix:i,conversionAccuracy:r};return In(this,s)}as(e){return this.isValid?this.shiftTo(e).get(e):NaN}normalize(){if(!this.isValid)return this;let e=this.toObject();return aS(this.matrix,e),In(this,{values:e},!0)}rescale(){if(!this.isValid)return this;let e=lS(this.normalize().shiftToAll().toObject());return In(this,{values:e},!0)}shiftTo(...e){if(!this.isValid)return this;if(e.length===0)return this;e=e.map(s=>t.normalizeUnit(s));let n={},r={},i=this.toObject(),o;for(let s of Wr)if(e.indexOf(s)>=0){o=s;let a=0;for(let u in r)a+=this.matrix[u][s]*r[u],r[u]=0;er(i[s])&&(a+=i[s]);let l=Math.trunc(a);n[s]=l,r[s]=(a*1e3-l*1e3)/1e3}else er(i[s])&&(r[s]=i[s]);for(let s in r)r[s]!==0&&(n[o]+=s===o?r[s]:r[s]/this.matrix[o][s]);return aS(this.matrix,n),In(this,{values:n},!0)}shiftToAll(){return this.isValid?this.shiftTo("years","months","weeks","days","hours","minutes","seconds","milliseconds"):this}negate(){if(!this.isValid)return this;let e={};for(let n of Object.keys(this.values))e[n]=this.values[n]===0?0:-this.values[n];return In(this,{values:e},!0)}removeZeros(){if(!this.isValid)return this;let e=lS(this.values);return In(this,{values:e},!0)}get years(){return this.isValid?this.values.years||0:NaN}get quarters(){return this.isValid?this.values.quarters||0:NaN}get months(){return this.isValid?this.values.months||0:NaN}get weeks(){return this.isValid?this.values.weeks||0:NaN}get days(){return this.isValid?this.values.days||0:NaN}get hours(){return this.isValid?this.values.hours||0:NaN}get minutes(){return this.isValid?this.values.minutes||0:NaN}get seconds(){return this.isValid?this.values.seconds||0:NaN}get milliseconds(){return this.isValid?this.values.milliseconds||0:NaN}get isValid(){return this.invalid===null}get invalidReason(){return this.invalid?this.invalid.reason:null}get invalidExplanation(){return this.invalid?this.invalid.explanation:null}equals(e){if(!this.isValid||!e.isValid||!this.loc.equals(e.loc))return!1;function n(r,i){return r===void 0||r===0?i===void 0||i===0:r===i}for(let r of Wr)if(!n(this.values[r],e.values[r]))return!1;return!0}},Di="Invalid Interval";function px(t,e){return!t||!t.isValid?Xr.invalid("missing or invalid start"):!e||!e.isValid?Xr.invalid("missing or invalid end"):e<t?Xr.invalid("end before start",`The end of an interval must be after its start, but you had start=${t.toISO()} and end=${e.toISO()}`):null}var Xr=class t{constructor(e){this.s=e.start,this.e=e.end,this.invalid=e.invalid||null,this.isLuxonInterval=!0}static invalid(e,n=null){if(!e)throw new we("need to specify a reason the Interval is invalid");let r=e instanceof ht?e:new ht(e,n);if(le.throwOnInvalid)throw new Qf(r);return new t({invalid:r})}static fromDateTimes(e,n){let r=Wo(e),i=Wo(n),o=px(r,i);return o??new t({start:r,end:i})}static after(e,n){let r=De.fromDurationLike(n),i=Wo(e);return t.fromDateTimes(i,i.plus(r))}static before(e,n){let r=De.fromDurationLike(n),i=Wo(e);return t.fromDateTimes(i.minus(r),i)}static fromISO(e,n){let[r,i]=(e||"").split("/",2);if(r&&i){let o,s;try{o=ue.fromISO(r,n),s=o.isValid}catch{s=!1}let a,l;try{a=ue.fromISO(i,n),l=a.isValid}catch{l=!1}if(s&&l)return t.fromDateTimes(o,a);if(s){let u=De.fromISO(i,n);if(u.isValid)return t.after(o,u)}else if(l){let u=De.fromISO(r,n);if(u.isValid)return t.before(a,u)}}return t.invalid("unparsable",`the input "${e}" can't be parsed as ISO 8601`)}static isInterval(e){return e&&e.isLuxonInterval||!1}get start(){return this.isValid?this.s:null}get end(){return this.isValid?this.e:null}get lastDateTime(){return this.isValid&&this.e?this.e.minus(1):null}get isValid(){return this.invalidReason===null}get invalidReason(){return this.invalid?this.invalid.reason:null}get invalidExplanation(){return this.invalid?this.invalid.explanation:null}length(e="milliseconds"){return this.isValid?this.toDuration(e).get(e):NaN}count(e="milliseconds",n){if(!this.isValid)return NaN;let r=this.start.startOf(e,n),i;return n!=null&&n.useLocaleWeeks?i=this.end.reconfigure({locale:r.locale}):i=this.end,i=i.startOf(e,n),Math.floor(i.diff(r,e).get(e))+(i.valueOf()!==this.end.valueOf())}hasSame(e){return this.isValid?this.isEmpty()||this.e.minus(1).hasSame(this.s,e):!1}isEmpty(){return this.s.valueOf()===this.e.valueOf()}isAfter(e){return this.isValid?this.s>e:!1}isBefore(e){return this.isValid?this.e<=e:!1}contains(e){return this.isValid?this.s<=e&&this.e>e:!1}set({start:e,end:n}={}){return this.isValid?t.fromDateTimes(e||this.s,n||this.e):this}splitAt(...e){if(!this.isValid)return[];let n=e.map(Wo).filter(s=>this.contains(s)).sort((s,a)=>s.toMillis()-a.toMillis()),r=[],{s:i}=this,o=0;for(;i<this.e;){let s=n[o]||this.e,a=+s>+this.e?this.e:s;r.push(t.fromDateTimes(i,a)),i=a,o+=1}return r}splitBy(e){let n=De.fromDurationLike(e);if(!this.isValid||!n.isValid||n.as("milliseconds")===0)return[];let{s:r}=this,i=1,o,s=[];for(;r<this.e;){let a=this.start.plus(n.mapUnits(l=>l*i));o=+a>+this.e?this.e:a,s.push(t.fromDateTimes(r,o)),r=o,i+=1}return s}divideEqually(e){return this.isValid?this.splitBy(this.length()/e).slice(0,e):[]}overlaps(e){return this.e>e.s&&this.s<e.e}abutsStart(e){return this.isValid?+this.e==+e.s:!1}abutsEnd(e){return this.isValid?+e.e==+this.s:!1}engulfs(e){return this.isValid?this.s<=e.s&&this.e>=e.e:!1}equals(e){return!this.isValid||!e.isValid?!1:this.s.equals(e.s)&&this.e.equals(e.e)}intersection(e){if(!this.isValid)return this;let n=this.s>e.s?this.s:e.s,r=this.e<e.e?this.e:e.e;return n>=r?null:t.fromDateTimes(n,r)}union(e){if(!this.isValid)return this;let n=this.s<e.s?this.s:e.s,r=this.e>e.e?this.e:e.e;return t.fromDateTimes(n,r)}static merge(e){let[n,r]=e.sort((i,o)=>i.s-o.s).reduce(([i,o],s)=>o?o.overlaps(s)||o.abutsStart(s)?[i,o.union(s)]:[i.concat([o]),s]:[i,s],[[],null]);return r&&n.push(r),n}static xor(e){let n=null,r=0,i=[],o=e.map(l=>[{time:l.s,type:"s"},{time:l.e,type:"e"}]),s=Array.prototype.concat(...o),a=s.sort((l,u)=>l.time-u.time);for(let l of a)r+=l.type==="s"?1:-1,r===1?n=l.time:(n&&+n!=+l.time&&i.push(t.fromDateTimes(n,l.time)),n=null);return t.merge(i)}difference(...e){return t.xor([this].concat(e)).map(n=>this.intersection(n)).filter(n=>n&&!n.isEmpty())}toString(){return this.isValid?`[${this.s.toISO()} \u2013 ${this.e.toISO()})`:Di}[Symbol.for("nodejs.util.inspect.custom")](){return this.isValid?`Interval { start: ${this.s.toISO()}, end: ${this.e.toISO()} }`:`Interval { Invalid, reason: ${this.invalidReason} }`}toLocaleString(e=pl,n={}){return this.isValid?ft.create(this.s.loc.clone(n),e).formatInterval(this):Di}toISO(e){return this.isValid?`${this.s.toISO(e)}/${this.e.toISO(e)}`:Di}toISODate(){return this.isValid?`${this.s.toISODate()}/${this.e.toISODate()}`:Di}toISOTime(e){return this.isValid?`${this.s.toISOTime(e)}/${this.e.toISOTime(e)}`:Di}toFormat(e,{separator:n=" \u2013 "}={}){return this.isValid?`${this.s.toFormat(e)}${n}${this.e.toFormat(e)}`:Di}toDuration(e,n){return this.isValid?this.e.diff(this.s,e,n):De.invalid(this.invalidReason)}mapEndpoints(e){return t.fromDateTimes(e(this.s),e(this.e))}},Yr=class{static hasDST(e=le.defaultZone){let n=ue.now().setZone(e).set({month:12});return!e.isUniversal&&n.offset!==n.set({month:6}).offset}static isValidIANAZone(e){return Ln.isValidZone(e)}static normalizeZone(e){return Kn(e,le.defaultZone)}static getStartOfWeek({locale:e=null,locObj:n=null}={}){return(n||te.create(e)).getStartOfWeek()}static getMinimumDaysInFirstWeek({locale:e=null,locObj:n=null}={}){return(n||te.create(e)).getMinDaysInFirstWeek()}static getWeekendWeekdays({locale:e=null,locObj:n=null}={}){return(n||te.create(e)).getWeekendDays().slice()}static months(e="long",{locale:n=null,numberingSystem:r=null,locObj:i=null,outputCalendar:o="gregory"}={}){return(i||te.create(n,r,o)).months(e)}static monthsFormat(e="long",{locale:n=null,numberingSystem:r=null,locObj:i=null,outputCalendar:o="gregory"}={}){return(i||te.create(n,r,o)).months(e,!0)}static weekdays(e="long",{locale:n=null,numberingSystem:r=null,locObj:i=null}={}){return(i||te.create(n,r,null)).weekdays(e)}static weekdaysFormat(e="long",{locale:n=null,numberingSystem:r=null,locObj:i=null}={}){return(i||te.create(n,r,null)).weekdays(e,!0)}static meridiems({locale:e=null}={}){return te.create(e).meridiems()}static eras(e="short",{locale:n=null}={}){return te.create(n,null,"gregory").eras(e)}static features(){return{relative:XS(),localeWeek:QS()}}};function uS(t,e){let n=i=>i.toUTC(0,{keepLocalTime:!0}).startOf("day").valueOf(),r=n(e)-n(t);return Math.floor(De.fromMillis(r).as("days"))}function Ex(t,e,n){let r=[["years",(l,u)=>u.year-l.year],["quarters",(l,u)=>u.quarter-l.quarter+(u.year-l.year)*4],["months",(l,u)=>u.month-l.month+(u.year-l.year)*12],["weeks",(l,u)=>{let c=uS(l,u);return(c-c%7)/7}],["days",uS]],i={},o=t,s,a;for(let[l,u]of r)n.indexOf(l)>=0&&(s=l,i[l]=u(t,e),a=o.plus(i),a>e?(i[l]--,t=o.plus(i),t>e&&(a=t,i[l]--,t=o.plus(i))):t=a);return[t,i,a,s]}function yx(t,e,n,r){let[i,o,s,a]=Ex(t,e,n),l=e-i,u=n.filter(d=>["hours","minutes","seconds","milliseconds"].indexOf(d)>=0);u.length===0&&(s<e&&(s=i.plus({[a]:1})),s!==i&&(o[a]=(o[a]||0)+l/(s-i)));let c=De.fromObject(o,r);return u.length>0?De.fromMillis(l,r).shiftTo(...u).plus(c):c}var bx="missing Intl.DateTimeFormat.formatToParts support";function X(t,e=n=>n){return{regex:t,deser:([n])=>e(l1(n))}}var _x="\xA0",dC=`[ ${_x}]`,fC=new RegExp(dC,"g");function Nx(t){return t.replace(/\./g,"\\.?").replace(fC,dC)}function cS(t){return t.replace(/\./g,"").replace(fC," ").toLowerCase()}function Xt(t,e){return t===null?null:{regex:RegExp(t.map(Nx).join("|")),deser:([n])=>t.findIndex(r=>cS(n)===cS(r))+e}}function dS(t,e){return{regex:t,deser:([,n,r])=>Sl(n,r),groups:e}}function ll(t){return{regex:t,deser:([e])=>e}}function gx(t){return t.replace(/[\-\[\]{}()*+?.,\\\^$|#\s]/g,"\\$&")}function Tx(t,e){let n=Yt(e),r=Yt(e,"{2}"),i=Yt(e,"{3}"),o=Yt(e,"{4}"),s=Yt(e,"{6}"),a=Yt(e,"{1,2}"),l=Yt(e,"{1,3}"),u=Yt(e,"{1,6}"),c=Yt(e,"{1,9}"),d=Yt(e,"{2,4}"),f=Yt(e,"{4,6}"),h=E=>({regex:RegExp(gx(E.val)),deser:([y])=>y,literal:!0}),m=(E=>{if(t.literal)return h(E);switch(E.val){case"G":return Xt(e.eras("short"),0);case"GG":return Xt(e.eras("long"),0);case"y":return X(u);case"yy":return X(d,ah);case"yyyy":return X(o);case"yyyyy":return X(f);case"yyyyyy":return X(s);case"M":return X(a);case"MM":return X(r);case"MMM":return Xt(e.months("short",!0),1);case"MMMM":return Xt(e.months("long",!0),1);case"L":return X(a);case"LL":return X(r);case"LLL":return Xt(e.months("short",!1),1);case"LLLL":return Xt(e.months("long",!1),1);case"d":return X(a);case"dd":return X(r);case"o":return X(l);case"ooo":return X(i);case"HH":return X(r);case"H":return X(a);case"hh":return X(r);case"h":return X(a);case"mm":return X(r);case"m":return X(a);case"q":return X(a);case"qq":return X(r);case"s":return X(a);case"ss":return X(r);case"S":return X(l);case"SSS":return X(i);case"u":return ll(c);case"uu":return ll(a);case"uuu":return X(n);case"a":return Xt(e.meridiems(),0);case"kkkk":return X(o);case"kk":return X(d,ah);case"W":return X(a);case"WW":return X(r);case"E":case"c":return X(n);case"EEE":return Xt(e.weekdays("short",!1),1);case"EEEE":return Xt(e.weekdays("long",!1),1);case"ccc":return Xt(e.weekdays("short",!0),1);case"cccc":return Xt(e.weekdays("long",!0),1);case"Z":case"ZZ":return dS(new RegExp(`([+-]${a.source})(?::(${r.source}))?`),2);case"ZZZ":return dS(new RegExp(`([+-]${a.source})(${r.source})?`),2);case"z":return ll(/[a-z_+-/]{1,256}?/i);case" ":return ll(/[^\S\n\r]/);default:return h(E)}})(t)||{invalidReason:bx};return m.token=t,m}var Sx={year:{"2-digit":"yy",numeric:"yyyyy"},month:{numeric:"M","2-digit":"MM",short:"MMM",long:"MMMM"},day:{numeric:"d","2-digit":"dd"},weekday:{short:"EEE",long:"EEEE"},dayperiod:"a",dayPeriod:"a",hour12:{numeric:"h","2-digit":"hh"},hour24:{numeric:"H","2-digit":"HH"},minute:{numeric:"m","2-digit":"mm"},second:{numeric:"s","2-digit":"ss"},timeZoneName:{long:"ZZZZZ",short:"ZZZ"}};function Cx(t,e,n){let{type:r,value:i}=t;if(r==="literal"){let l=/^\s+$/.test(i);return{literal:!l,val:l?" ":i}}let o=e[r],s=r;r==="hour"&&(e.hour12!=null?s=e.hour12?"hour12":"hour24":e.hourCycle!=null?e.hourCycle==="h11"||e.hourCycle==="h12"?s="hour12":s="hour24":s=n.hour12?"hour12":"hour24");let a=Sx[s];if(typeof a=="object"&&(a=a[o]),a)return{literal:!1,val:a}}function Ox(t){return[`^${t.map(n=>n.regex).reduce((n,r)=>`${n}(${r.source})`,"")}$`,t]}function Ax(t,e,n){let r=t.match(e);if(r){let i={},o=1;for(let s in n)if(Ri(n,s)){let a=n[s],l=a.groups?a.groups+1:1;!a.literal&&a.token&&(i[a.token.val[0]]=a.deser(r.slice(o,o+l))),o+=l}return[r,i]}else return[r,{}]}function Dx(t){let e=o=>{switch(o){case"S":return"millisecond";case"s":return"second";case"m":return"minute";case"h":case"H":return"hour";case"d":return"day";case"o":return"ordinal";case"L":case"M":return"month";case"y":return"year";case"E":case"c":return"weekday";case"W":return"weekNumber";case"k":return"weekYear";case"q":return"quarter";default:return null}},n=null,r;return M(t.z)||(n=Ln.create(t.z)),M(t.Z)||(n||(n=new pt(t.Z)),r=t.Z),M(t.q)||(t.M=(t.q-1)*3+1),M(t.h)||(t.h<12&&t.a===1?t.h+=12:t.h===12&&t.a===0&&(t.h=0)),t.G===0&&t.y&&(t.y=-t.y),M(t.u)||(t.S=fh(t.u)),[Object.keys(t).reduce((o,s)=>{let a=e(s);return a&&(o[a]=t[s]),o},{}),n,r]}var Pf=null;function Ix(){return Pf||(Pf=ue.fromMillis(1555555555555)),Pf}function $x(t,e){if(t.literal)return t;let n=ft.macroTokenToFormatOpts(t.val),r=pC(n,e);return r==null||r.includes(void 0)?t:r}function hC(t,e){return Array.prototype.concat(...t.map(n=>$x(n,e)))}var Nl=class{constructor(e,n){if(this.locale=e,this.format=n,this.tokens=hC(ft.parseFormat(n),e),this.units=this.tokens.map(r=>Tx(r,e)),this.disqualifyingUnit=this.units.find(r=>r.invalidReason),!this.disqualifyingUnit){let[r,i]=Ox(this.units);this.regex=RegExp(r,"i"),this.handlers=i}}explainFromTokens(e){if(this.isValid){let[n,r]=Ax(e,this.regex,this.handlers),[i,o,s]=r?Dx(r):[null,null,void 0];if(Ri(r,"a")&&Ri(r,"H"))throw new Zn("Can't include meridiem when specifying 24-hour format");return{input:e,tokens:this.tokens,regex:this.regex,rawMatches:n,matches:r,result:i,zone:o,specificOffset:s}}else return{input:e,tokens:this.tokens,invalidReason:this.invalidReason}}get isValid(){return!this.disqualifyingUnit}get invalidReason(){return this.disqualifyingUnit?this.disqualifyingUnit.invalidReason:null}};function mC(t,e,n){return new Nl(t,n).explainFromTokens(e)}function Lx(t,e,n){let{result:r,zone:i,specificOffset:o,invalidReason:s}=mC(t,e,n);return[r,i,o,s]}function pC(t,e){if(!t)return null;let r=ft.create(e,t).dtFormatter(Ix()),i=r.formatToParts(),o=r.resolvedOptions();return i.map(s=>Cx(s,t,o))}var Hf="Invalid DateTime",fS=864e13;function Xo(t){return new ht("unsupported zone",`the zone "${t.name}" is not supported`)}function Bf(t){return t.weekData===null&&(t.weekData=yl(t.c)),t.weekData}function Wf(t){return t.localWeekData===null&&(t.localWeekData=yl(t.c,t.loc.getMinDaysInFirstWeek(),t.loc.getStartOfWeek())),t.localWeekData}function Br(t,e){let n={ts:t.ts,zone:t.zone,c:t.c,o:t.o,loc:t.loc,invalid:t.invalid};return new ue({...n,...e,old:n})}function EC(t,e,n){let r=t-e*60*1e3,i=n.offset(r);if(e===i)return[r,e];r-=(i-e)*60*1e3;let o=n.offset(r);return i===o?[r,i]:[t-Math.min(i,o)*60*1e3,Math.max(i,o)]}function ul(t,e){t+=e*60*1e3;let n=new Date(t);return{year:n.getUTCFullYear(),month:n.getUTCMonth()+1,day:n.getUTCDate(),hour:n.getUTCHours(),minute:n.getUTCMinutes(),second:n.getUTCSeconds(),millisecond:n.getUTCMilliseconds()}}function dl(t,e,n){return EC(Tl(t),e,n)}function hS(t,e){let n=t.o,r=t.c.year+Math.trunc(e.years),i=t.c.month+Math.trunc(e.months)+Math.trunc(e.quarters)*3,o={...t.c,year:r,month:i,day:Math.min(t.c.day,bl(r,i))+Math.trunc(e.days)+Math.trunc(e.weeks)*7},s=De.fromObject({years:e.years-Math.trunc(e.years),quarters:e.quarters-Math.trunc(e.quarters),months:e.months-Math.trunc(e.months),weeks:e.weeks-Math.trunc(e.weeks),days:e.days-Math.trunc(e.days),hours:e.hours,minutes:e.minutes,seconds:e.seconds,milliseconds:e.milliseconds}).as("milliseconds"),a=Tl(o),[l,u]=EC(a,n,t.zone);return s!==0&&(l+=s,u=t.zone.offset(l)),{ts:l,o:u}}function Ii(t,e,n,r,i,o){let{setZone:s,zone:a}=n;if(t&&Object.keys(t).length!==0||e){let l=e||a,u=ue.fromObject(t,{...n,zone:l,specificOffset:o});return s?u:u.setZone(a)}else return ue.invalid(new ht("unparsable",`the input "${i}" can't be parsed as ${r}`))}function cl(t,e,n=!0){return t.isValid?ft.create(te.create("en-US"),{allowZ:n,forceSimple:!0}).formatDateTimeFromString(t,e):null}function Yf(t,e,n){let r=t.c.year>9999||t.c.year<0,i="";if(r&&t.c.year>=0&&(i+="+"),i+=ge(t.c.year,r?6:4),n==="year")return i;if(e){if(i+="-",i+=ge(t.c.month),n==="month")return i;i+="-"}else if(i+=ge(t.c.month),n==="month")return i;return i+=ge(t.c.day),i}function mS(t,e,n,r,i,o,s){let a=!n||t.c.millisecond!==0||t.c.second!==0,l="";switch(s){case"day":case"month":case"year":break;default:if(l+=ge(t.c.hour),s==="hour")break;if(e){if(l+=":",l+=ge(t.c.minute),s==="minute")break;a&&(l+=":",l+=ge(t.c.second))}else{if(l+=ge(t.c.minute),s==="minute")break;a&&(l+=ge(t.c.second))}if(s==="second")break;a&&(!r||t.c.millisecond!==0)&&(l+=".",l+=ge(t.c.millisecond,3))}return i&&(t.isOffsetFixed&&t.offset===0&&!o?l+="Z":t.o<0?(l+="-",l+=ge(Math.trunc(-t.o/60)),l+=":",l+=ge(Math.trunc(-t.o%60))):(l+="+",l+=ge(Math.trunc(t.o/60)),l+=":",l+=ge(Math.trunc(t.o%60)))),o&&(l+="["+t.zone.ianaName+"]"),l}var yC={month:1,day:1,hour:0,minute:0,second:0,millisecond:0},Rx={weekNumber:1,weekday:1,hour:0,minute:0,second:0,millisecond:0},wx={ordinal:1,hour:0,minute:0,second:0,millisecond:0},fl=["year","month","day","hour","minute","second","millisecond"],vx=["weekYear","weekNumber","weekday","hour","minute","second","millisecond"],xx=["year","ordinal","hour","minute","second","millisecond"];function hl(t){let e={year:"year",years:"year",month:"month",months:"month",day:"day",days:"day",hour:"hour",hours:"hour",minute:"minute",minutes:"minute",quarter:"quarter",quarters:"quarter",second:"second",seconds:"second",millisecond:"millisecond",milliseconds:"millisecond",weekday:"weekday",weekdays:"weekday",weeknumber:"weekNumber",weeksnumber:"weekNumber",weeknumbers:"weekNumber",weekyear:"weekYear",weekyears:"weekYear",ordinal:"ordinal"}[t.toLowerCase()];if(!e)throw new ml(t);return e}function pS(t){switch(t.toLowerCase()){case"localweekday":case"localweekdays":return"localWeekday";case"localweeknumber":case"localweeknumbers":return"localWeekNumber";case"localweekyear":case"localweekyears":return"localWeekYear";default:return hl(t)}}function Mx(t){if(Qo===void 0&&(Qo=le.now()),t.type!=="iana")return t.offset(Qo);let e=t.name,n=lh.get(e);return n===void 0&&(n=t.offset(Qo),lh.set(e,n)),n}function ES(t,e){let n=Kn(e.zone,le.defaultZone);if(!n.isValid)return ue.invalid(Xo(n));let r=te.fromObject(e),i,o;if(M(t.year))i=le.now();else{for(let l of fl)M(t[l])&&(t[l]=yC[l]);let s=WS(t)||YS(t);if(s)return ue.invalid(s);let a=Mx(n);[i,o]=dl(t,a,n)}return new ue({ts:i,zone:n,loc:r,o})}function yS(t,e,n){let r=M(n.round)?!0:n.round,i=M(n.rounding)?"trunc":n.rounding,o=(a,l)=>(a=hh(a,r||n.calendary?0:2,n.calendary?"round":i),e.loc.clone(n).relFormatter(n).format(a,l)),s=a=>n.calendary?e.hasSame(t,a)?0:e.startOf(a).diff(t.startOf(a),a).get(a):e.diff(t,a).get(a);if(n.unit)return o(s(n.unit),n.unit);for(let a of n.units){let l=s(a);if(Math.abs(l)>=1)return o(l,a)}return o(t>e?-0:0,n.units[n.units.length-1])}function bS(t){let e={},n;return t.length>0&&typeof t[t.length-1]=="object"?(e=t[t.length-1],n=Array.from(t).slice(0,t.length-1)):n=Array.from(t),[e,n]}var Qo,lh=new Map,ue=class t{constructor(e){let n=e.zone||le.defaultZone,r=e.invalid||(Number.isNaN(e.ts)?new ht("invalid input"):null)||(n.isValid?null:Xo(n));this.ts=M(e.ts)?le.now():e.ts;let i=null,o=null;if(!r)if(e.old&&e.old.ts===this.ts&&e.old.zone.equals(n))[i,o]=[e.old.c,e.old.o];else{let a=er(e.o)&&!e.old?e.o:n.offset(this.ts);i=ul(this.ts,a),r=Number.isNaN(i.year)?new ht("invalid input"):null,i=r?null:i,o=r?null:a}this._zone=n,this.loc=e.loc||te.create(),this.invalid=r,this.weekData=null,this.localWeekData=null,this.c=i,this.o=o,this.isLuxonDateTime=!0}static now(){return new t({})}static local(){let[e,n]=bS(arguments),[r,i,o,s,a,l,u]=n;return ES({year:r,month:i,day:o,hour:s,minute:a,second:l,millisecond:u},e)}static utc(){let[e,n]=bS(arguments),[r,i,o,s,a,l,u]=n;return e.zone=pt.utcInstance,ES({year:r,month:i,day:o,hour:s,minute:a,second:l,millisecond:u},e)}static fromJSDate(e,n={}){let r=h1(e)?e.valueOf():NaN;if(Number.isNaN(r))return t.invalid("invalid input");let i=Kn(n.zone,le.defaultZone);return i.isValid?new t({ts:r,zone:i,loc:te.fromObject(n)}):t.invalid(Xo(i))}static fromMillis(e,n={}){if(er(e))return e<-fS||e>fS?t.invalid("Timestamp out of range"):new t({ts:e,zone:Kn(n.zone,le.defaultZone),loc:te.fromObject(n)});throw new we(`fromMillis requires a numerical input, but received a ${typeof e} with value ${e}`)}static fromSeconds(e,n={}){if(er(e))return new t({ts:e*1e3,zone:Kn(n.zone,le.defaultZone),loc:te.fromObject(n)});throw new we("fromSeconds requires a numerical input")}static fromObject(e,n={}){e=e||{};let r=Kn(n.zone,le.defaultZone);if(!r.isValid)return t.invalid(Xo(r));let i=te.fromObject(n),o=_l(e,pS),{minDaysInFirstWeek:s,startOfWeek:a}=tS(o,i),l=le.now(),u=M(n.specificOffset)?r.offset(l):n.specificOffset,c=!M(o.ordinal),d=!M(o.year),f=!M(o.month)||!M(o.day),h=d||f,p=o.weekYear||o.weekNumber;if((h||c)&&p)throw new Zn("Can't mix weekYear/weekNumber units with year/month/day or ordinals");if(f&&c)throw new Zn("Can't mix ordinal dates with month/day");let m=p||o.weekday&&!h,E,y,_=ul(l,u);m?(E=vx,y=Rx,_=yl(_,s,a)):c?(E=xx,y=wx,_=Ff(_)):(E=fl,y=yC);let b=!1;for(let L of E){let v=o[L];M(v)?b?o[L]=y[L]:o[L]=_[L]:b=!0}let N=m?c1(o,s,a):c?d1(o):WS(o),g=N||YS(o);if(g)return t.invalid(g);let S=m?ZT(o,s,a):c?eS(o):o,[O,I]=dl(S,u,r),A=new t({ts:O,zone:r,o:I,loc:i});return o.weekday&&h&&e.weekday!==A.weekday?t.invalid("mismatched weekday",`you can't specify both a weekday of ${o.weekday} and a date of ${A.toISO()}`):A.isValid?A:t.invalid(A.invalid)}static fromISO(e,n={}){let[r,i]=nx(e);return Ii(r,i,n,"ISO 8601",e)}static fromRFC2822(e,n={}){let[r,i]=rx(e);return Ii(r,i,n,"RFC 2822",e)}static fromHTTP(e,n={}){let[r,i]=ix(e);return Ii(r,i,n,"HTTP",n)}static fromFormat(e,n,r={}){if(M(e)||M(n))throw new we("fromFormat requires an input string and a format");let{locale:i=null,numberingSystem:o=null}=r,s=te.fromOpts({locale:i,numberingSystem:o,defaultToEN:!0}),[a,l,u,c]=Lx(s,e,n);return c?t.invalid(c):Ii(a,l,r,`format ${n}`,e,u)}static fromString(e,n,r={}){return t.fromFormat(e,n,r)}static fromSQL(e,n={}){let[r,i]=dx(e);return Ii(r,i,n,"SQL",e)}static invalid(e,n=null){if(!e)throw new we("need to specify a reason the DateTime is invalid");let r=e instanceof ht?e:new ht(e,n);if(le.throwOnInvalid)throw new Xf(r);return new t({invalid:r})}static isDateTime(e){return e&&e.isLuxonDateTime||!1}static parseFormatForOpts(e,n={}){let r=pC(e,te.fromObject(n));return r?r.map(i=>i?i.val:null).join(""):null}static expandFormat(e,n={}){return hC(ft.parseFormat(e),te.fromObject(n)).map(i=>i.val).join("")}static resetCache(){Qo=void 0,lh.clear()}get(e){return this[e]}get isValid(){return this.invalid===null}get invalidReason(){return this.invalid?this.invalid.reason:null}get invalidExplanation(){return this.invalid?this.invalid.explanation:null}get locale(){return this.isValid?this.loc.locale:null}get numberingSystem(){return this.isValid?this.loc.numberingSystem:null}get outputCalendar(){return this.isValid?this.loc.outputCalendar:null}get zone(){return this._zone}get zoneName(){return this.isValid?this.zone.name:null}get year(){return this.isValid?this.c.year:NaN}get quarter(){return this.isValid?Math.ceil(this.c.month/3):NaN}get month(){return this.isValid?this.c.month:NaN}get day(){return this.isValid?this.c.day:NaN}get hour(){return this.isValid?this.c.hour:NaN}get minute(){return this.isValid?this.c.minute:NaN}get second(){return this.isValid?this.c.second:NaN}get millisecond(){return this.isValid?this.c.millisecond:NaN}get weekYear(){return this.isValid?Bf(this).weekYear:NaN}get weekNumber(){return this.isValid?Bf(this).weekNumber:NaN}get weekday(){return this.isValid?Bf(this).weekday:NaN}get isWeekend(){return this.isValid&&this.loc.getWeekendDays().includes(this.weekday)}get localWeekday(){return this.isValid?Wf(this).weekday:NaN}get localWeekNumber(){return this.isValid?Wf(this).weekNumber:NaN}get localWeekYear(){return this.isValid?Wf(this).weekYear:NaN}get ordinal(){return this.isValid?Ff(this.c).ordinal:NaN}get monthShort(){return this.isValid?Yr.months("short",{locObj:this.loc})[this.month-1]:null}get monthLong(){return this.isValid?Yr.months("long",{locObj:this.loc})[this.month-1]:null}get weekdayShort(){return this.isValid?Yr.weekdays("short",{locObj:this.loc})[this.weekday-1]:null}get weekdayLong(){return this.isValid?Yr.weekdays("long",{locObj:this.loc})[this.weekday-1]:null}get offset(){return this.isValid?+this.o:NaN}get offsetNameShort(){return this.isValid?this.zone.offsetName(this.ts,{format:"short",locale:this.locale}):null}get offsetNameLong(){return this.isValid?this.zone.offsetName(this.ts,{format:"long",locale:this.locale}):null}get isOffsetFixed(){return this.isValid?this.zone.isUniversal:null}get isInDST(){return this.isOffsetFixed?!1:this.offset>this.set({month:1,day:1}).offset||this.offset>this.set({month:5}).offset}getPossibleOffsets(){if(!this.isValid||this.isOffsetFixed)return[this];let e=864e5,n=6e4,r=Tl(this.c),i=this.zone.offset(r-e),o=this.zone.offset(r+e),s=this.zone.offset(r-i*n),a=this.zone.offset(r-o*n);if(s===a)return[this];let l=r-s*n,u=r-a*n,c=ul(l,s),d=ul(u,a);return c.hour===d.hour&&c.minute===d.minute&&c.second===d.second&&c.millisecond===d.millisecond?[Br(this,{ts:l}),Br(this,{ts:u})]:[this]}get isInLeapYear(){return Jo(this.year)}get daysInMonth(){return bl(this.year,this.month)}get daysInYear(){return this.isValid?$i(this.year):NaN}get weeksInWeekYear(){return this.isValid?Vo(this.weekYear):NaN}get weeksInLocalWeekYear(){return this.isValid?Vo(this.localWeekYear,this.loc.getMinDaysInFirstWeek(),this.loc.getStartOfWeek()):NaN}resolvedLocaleOptions(e={}){let{locale:n,numberingSystem:r,calendar:i}=ft.create(this.loc.clone(e),e).resolvedOptions(this);return{locale:n,numberingSystem:r,outputCalendar:i}}toUTC(e=0,n={}){return this.setZone(pt.instance(e),n)}toLocal(){return this.setZone(le.defaultZone)}setZone(e,{keepLocalTime:n=!1,keepCalendarTime:r=!1}={}){if(e=Kn(e,le.defaultZone),e.equals(this.zone))return this;if(e.isValid){let i=this.ts;if(n||r){let o=e.offset(this.ts),s=this.toObject();[i]=dl(s,o,e)}return Br(this,{ts:i,zone:e})}else return t.invalid(Xo(e))}reconfigure({locale:e,numberingSystem:n,outputCalendar:r}={}){let i=this.loc.clone({locale:e,numberingSystem:n,outputCalendar:r});return Br(this,{loc:i})}setLocale(e){return this.reconfigure({locale:e})}set(e){if(!this.isValid)return this;let n=_l(e,pS),{minDaysInFirstWeek:r,startOfWeek:i}=tS(n,this.loc),o=!M(n.weekYear)||!M(n.weekNumber)||!M(n.weekday),s=!M(n.ordinal),a=!M(n.year),l=!M(n.month)||!M(n.day),u=a||l,c=n.weekYear||n.weekNumber;if((u||s)&&c)throw new Zn("Can't mix weekYear/weekNumber units with year/month/day or ordinals");if(l&&s)throw new Zn("Can't mix ordinal dates with month/day");let d;o?d=ZT({...yl(this.c,r,i),...n},r,i):M(n.ordinal)?(d={...this.toObject(),...n},M(n.day)&&(d.day=Math.min(bl(d.year,d.month),d.day))):d=eS({...Ff(this.c),...n});let[f,h]=dl(d,this.o,this.zone);return Br(this,{ts:f,o:h})}plus(e){if(!this.isValid)return this;let n=De.fromDurationLike(e);return Br(this,hS(this,n))}minus(e){if(!this.isValid)return this;let n=De.fromDurationLike(e).negate();return Br(this,hS(this,n))}startOf(e,{useLocaleWeeks:n=!1}={}){if(!this.isValid)return this;let r={},i=De.normalizeUnit(e);switch(i){case"years":r.month=1;case"quarters":case"months":r.day=1;case"weeks":case"days":r.hour=0;case"hours":r.minute=0;case"minutes":r.second=0;case"seconds":r.millisecond=0;break}if(i==="weeks")if(n){let o=this.loc.getStartOfWeek(),{weekday:s}=this;s<o&&(r.weekNumber=this.weekNumber-1),r.weekday=o}else r.weekday=1;if(i==="quarters"){let o=Math.ceil(this.month/3);r.month=(o-1)*3+1}return this.set(r)}endOf(e,n){return this.isValid?this.plus({[e]:1}).startOf(e,n).minus(1):this}toFormat(e,n={}){return this.isValid?ft.create(this.loc.redefaultToEN(n)).formatDateTimeFromString(this,e):Hf}toLocaleString(e=pl,n={}){return this.isValid?ft.create(this.loc.clone(n),e).formatDateTime(this):Hf}toLocaleParts(e={}){return this.isValid?ft.create(this.loc.clone(e),e).formatDateTimeParts(this):[]}toISO({format:e="extended",suppressSeconds:n=!1,suppressMilliseconds:r=!1,includeOffset:i=!0,extendedZone:o=!1,precision:s="milliseconds"}={}){if(!this.isValid)return null;s=hl(s);let a=e==="extended",l=Yf(this,a,s);return fl.indexOf(s)>=3&&(l+="T"),l+=mS(this,a,n,r,i,o,s),l}toISODate({format:e="extended",precision:n="day"}={}){return this.isValid?Yf(this,e==="extended",hl(n)):null}toISOWeekDate(){return cl(this,"kkkk-'W'WW-c")}toISOTime({suppressMilliseconds:e=!1,suppressSeconds:n=!1,includeOffset:r=!0,includePrefix:i=!1,extendedZone:o=!1,format:s="extended",precision:a="milliseconds"}={}){return this.isValid?(a=hl(a),(i&&fl.indexOf(a)>=3?"T":"")+mS(this,s==="extended",n,e,r,o,a)):null}toRFC2822(){return cl(this,"EEE, dd LLL yyyy HH:mm:ss ZZZ",!1)}toHTTP(){return cl(this.toUTC(),"EEE, dd LLL yyyy HH:mm:ss 'GMT'")}toSQLDate(){return this.isValid?Yf(this,!0):null}toSQLTime({includeOffset:e=!0,includeZone:n=!1,includeOffsetSpace:r=!0}={}){let i="HH:mm:ss.SSS";return(n||e)&&(r&&(i+=" "),n?i+="z":e&&(i+="ZZ")),cl(this,i,!0)}toSQL(e={}){return this.isValid?`${this.toSQLDate()} ${this.toSQLTime(e)}`:null}toString(){return this.isValid?this.toISO():Hf}[Symbol.for("nodejs.util.inspect.custom")](){return this.isValid?`DateTime { ts: ${this.toISO()}, zone: ${this.zone.name}, locale: ${this.locale} }`:`DateTime { Invalid, reason: ${this.invalidReason} }`}valueOf(){return this.toMillis()}toMillis(){return this.isValid?this.ts:NaN}toSeconds(){return this.isValid?this.ts/1e3:NaN}toUnixInteger(){return this.isValid?Math.floor(this.ts/1e3):NaN}toJSON(){return this.toISO()}toBSON(){return this.toJSDate()}toObject(e={}){if(!this.isValid)return{};let n={...this.c};return e.includeConfig&&(n.outputCalendar=this.outputCalendar,n.numberingSystem=this.loc.numberingSystem,n.locale=this.loc.locale),n}toJSDate(){return new Date(this.isValid?this.ts:NaN)}diff(e,n="milliseconds",r={}){if(!this.isValid||!e.isValid)return De.invalid("created by diffing an invalid DateTime");let i={locale:this.locale,numberingSystem:this.numberingSystem,...r},o=m1(n).map(De.normalizeUnit),s=e.valueOf()>this.valueOf(),a=s?this:e,l=s?e:this,u=yx(a,l,o,i);return s?u.negate():u}diffNow(e="milliseconds",n={}){return this.diff(t.now(),e,n)}until(e){return this.isValid?Xr.fromDateTimes(this,e):this}hasSame(e,n,r){if(!this.isValid)return!1;let i=e.valueOf(),o=this.setZone(e.zone,{keepLocalTime:!0});return o.startOf(n,r)<=i&&i<=o.endOf(n,r)}equals(e){return this.isValid&&e.isValid&&this.valueOf()===e.valueOf()&&this.zone.equals(e.zone)&&this.loc.equals(e.loc)}toRelative(e={}){if(!this.isValid)return null;let n=e.base||t.fromObject({},{zone:this.zone}),r=e.padding?this<n?-e.padding:e.padding:0,i=["years","months","days","hours","minutes","seconds"],o=e.unit;return Array.isArray(e.unit)&&(i=e.unit,o=void 0),yS(n,this.plus(r),{...e,numeric:"always",units:i,unit:o})}toRelativeCalendar(e={}){return this.isValid?yS(e.base||t.fromObject({},{zone:this.zone}),this,{...e,numeric:"auto",units:["years","months","days"],calendary:!0}):null}static min(...e){if(!e.every(t.isDateTime))throw new we("min requires all arguments be DateTimes");return nS(e,n=>n.valueOf(),Math.min)}static max(...e){if(!e.every(t.isDateTime))throw new we("max requires all arguments be DateTimes");return nS(e,n=>n.valueOf(),Math.max)}static fromFormatExplain(e,n,r={}){let{locale:i=null,numberingSystem:o=null}=r,s=te.fromOpts({locale:i,numberingSystem:o,defaultToEN:!0});return mC(s,e,n)}static fromStringExplain(e,n,r={}){return t.fromFormatExplain(e,n,r)}static buildFormatParser(e,n={}){let{locale:r=null,numberingSystem:i=null}=n,o=te.fromOpts({locale:r,numberingSystem:i,defaultToEN:!0});return new Nl(o,e)}static fromFormatParser(e,n,r={}){if(M(e)||M(n))throw new we("fromFormatParser requires an input string and a format parser");let{locale:i=null,numberingSystem:o=null}=r,s=te.fromOpts({locale:i,numberingSystem:o,defaultToEN:!0});if(!s.equals(n.locale))throw new we(`fromFormatParser called with a locale of ${s}, but the format parser was created for ${n.locale}`);let{result:a,zone:l,specificOffset:u,invalidReason:c}=n.explainFromTokens(e);return c?t.invalid(c):Ii(a,l,r,`format ${n.format}`,e,u)}static get DATE_SHORT(){return pl}static get DATE_MED(){return _S}static get DATE_MED_WITH_WEEKDAY(){return Yv}static get DATE_FULL(){return NS}static get DATE_HUGE(){return gS}static get TIME_SIMPLE(){return TS}static get TIME_WITH_SECONDS(){return SS}static get TIME_WITH_SHORT_OFFSET(){return CS}static get TIME_WITH_LONG_OFFSET(){return OS}static get TIME_24_SIMPLE(){return AS}static get TIME_24_WITH_SECONDS(){return DS}static get TIME_24_WITH_SHORT_OFFSET(){return IS}static get TIME_24_WITH_LONG_OFFSET(){return $S}static get DATETIME_SHORT(){return LS}static get DATETIME_SHORT_WITH_SECONDS(){return RS}static get DATETIME_MED(){return wS}static get DATETIME_MED_WITH_SECONDS(){return vS}static get DATETIME_MED_WITH_WEEKDAY(){return Xv}static get DATETIME_FULL(){return xS}static get DATETIME_FULL_WITH_SECONDS(){return MS}static get DATETIME_HUGE(){return kS}static get DATETIME_HUGE_WITH_SECONDS(){return US}};function Wo(t){if(ue.isDateTime(t))return t;if(t&&t.valueOf&&er(t.valueOf()))return ue.fromJSDate(t);if(t&&typeof t=="object")return ue.fromObject(t);throw new we(`Unknown datetime argument: ${t}, of type ${typeof t}`)}var kx="3.7.2";Et.DateTime=ue;Et.Duration=De;Et.FixedOffsetZone=pt;Et.IANAZone=Ln;Et.Info=Yr;Et.Interval=Xr;Et.InvalidZone=El;Et.Settings=le;Et.SystemZone=zo;Et.VERSION=kx;Et.Zone=tr});var Al=x(Qe=>{"use strict";Object.defineProperty(Qe,"__esModule",{value:!0});Qe.CronDate=Qe.DAYS_IN_MONTH=Qe.DateMathOp=Qe.TimeUnit=void 0;var nr=bC(),Be;(function(t){t.Second="Second",t.Minute="Minute",t.Hour="Hour",t.Day="Day",t.Month="Month",t.Year="Year"})(Be||(Qe.TimeUnit=Be={}));var ki;(function(t){t.Add="Add",t.Subtract="Subtract"})(ki||(Qe.DateMathOp=ki={}));Qe.DAYS_IN_MONTH=Object.freeze([31,29,31,30,31,30,31,31,30,31,30,31]);var Ol=class t{#t;#n=null;#r=null;#s=null;constructor(e,n){let r={zone:n};if(!e&&e!==0?this.#t=nr.DateTime.local():e instanceof t?(this.#t=e.#t,this.#n=e.#n,this.#r=e.#r,this.#s=e.#s):e instanceof Date?this.#t=nr.DateTime.fromJSDate(e,r):typeof e=="number"?this.#t=nr.DateTime.fromMillis(e,r):(this.#t=nr.DateTime.fromISO(e,r),this.#t.isValid||(this.#t=nr.DateTime.fromRFC2822(e,r)),this.#t.isValid||(this.#t=nr.DateTime.fromSQL(e,r)),this.#t.isValid||(this.#t=nr.DateTime.fromFormat(e,"EEE, d MMM yyyy HH:mm:ss",r)),this.#t.isValid||(this.#t=nr.DateTime.fromHTTP(e,r))),!this.#t.isValid)throw new Error(`CronDate: unhandled timestamp: ${e}`);n&&n!==this.#t.zoneName&&(this.#t=this.#t.setZone(n))}static#i(e){return e%4===0&&e%100!==0||e%400===0}get dstStart(){return this.#n}get dstStartLandingHour(){return this.#r}clearDstStart(){this.#n=null,this.#r=null}get dstEnd(){return this.#s}set dstEnd(e){this.#s=e}addYear(){this.#t=this.#t.plus({years:1})}addMonth(){this.#t=this.#t.plus({months:1}).startOf("month")}addDay(){this.#t=this.#t.plus({days:1}).startOf("day")}addHour(){this.#t=this.#t.plus({hours:1}).startOf("hour")}addMinute(){this.#t=this.#t.plus({minutes:1}).startOf("minute")}addSecond(){this.#t=this.#t.plus({seconds:1})}subtractYear(){this.#t=this.#t.minus({years:1})}subtractMonth(){this.#t=this.#t.minus({months:1}).endOf("month").startOf("second")}subtractDay(){this.#t=this.#t.minus({days:1}).endOf("day").startOf("second")}subtractHour(){this.#t=this.#t.minus({hours:1}).endOf("hour").startOf("second")}subtractMinute(){this.#t=this.#t.minus({minutes:1}).endOf("minute").startOf("second")}subtractSecond(){this.#t=this.#t.minus({seconds:1})}addUnit(e){switch(e){case Be.Year:return this.addYear();case Be.Month:return this.addMonth();case Be.Day:return this.addDay();case Be.Hour:return this.addHour();case Be.Minute:return this.addMinute();case Be.Second:return this.addSecond()}}subtractUnit(e){switch(e){case Be.Year:return this.subtractYear();case Be.Month:return this.subtractMonth();case Be.Day:return this.subtractDay();case Be.Hour:return this.subtractHour();case Be.Minute:return this.subtractMinute();case Be.Second:return this.subtractSecond()}}invokeDateOperation(e,n){if(e===ki.Add){this.addUnit(n);return}if(e===ki.Subtract){this.subtractUnit(n);return}throw new Error(`Invalid verb: ${e}`)}getDate(){return this.#t.day}getFullYear(){return this.#t.year}getDay(){let e=this.#t.weekday;return e===7?0:e}getMonth(){return this.#t.month-1}getHours(){return this.#t.hour}getMinutes(){return this.#t.minute}getSeconds(){return this.#t.second}getMilliseconds(){return this.#t.millisecond}getUTCOffset(){return this.#t.offset}setStartOfDay(){this.#t=this.#t.startOf("day")}setEndOfDay(){this.#t=this.#t.endOf("day")}getTime(){return this.#t.valueOf()}getUTCDate(){return this.#o().day}getUTCFullYear(){return this.#o().year}getUTCDay(){let e=this.#o().weekday;return e===7?0:e}getUTCMonth(){return this.#o().month-1}getUTCHours(){return this.#o().hour}getUTCMinutes(){return this.#o().minute}getUTCSeconds(){return this.#o().second}toISOString(){return this.#t.toUTC().toISO()}toJSON(){return this.#t.toJSON()}#e(e,n){this.#t[e]!==n&&(this.#t=this.#t.set({[e]:n}))}setDate(e){this.#e("day",e)}setFullYear(e){this.#e("year",e)}setDay(e){this.#e("weekday",e)}setMonth(e){this.#e("month",e+1)}setHours(e){this.#e("hour",e)}setMinutes(e){this.#e("minute",e)}setSeconds(e){this.#e("second",e)}setMilliseconds(e){this.#e("millisecond",e)}toString(){return this.toDate().toString()}toDate(){return this.#t.toJSDate()}isLastDayOfMonth(){let{day:e,month:n}=this.#t;if(n===2){let r=t.#i(this.#t.year);return e===Qe.DAYS_IN_MONTH[n-1]-(r?0:1)}return e===Qe.DAYS_IN_MONTH[n-1]}isLastWeekdayOfMonth(){let{day:e,month:n}=this.#t,r;return n===2?r=Qe.DAYS_IN_MONTH[n-1]-(t.#i(this.#t.year)?0:1):r=Qe.DAYS_IN_MONTH[n-1],e>r-7}applyDateOperation(e,n,r){if(n===Be.Month||n===Be.Day){this.invokeDateOperation(e,n),this.clearDstStart(),e===ki.Add&&r!==24&&this.getHours()>0&&(this.#n=0,this.#r=this.getHours());return}let i=this.getHours(),o=this.getUTCOffset();this.invokeDateOperation(e,n);let s=this.getHours(),a=(s-i+24)%24;e===ki.Add&&this.getUTCOffset()>o&&a>=2?r!==24&&(this.#n=(i+1)%24,this.#r=s):a===0&&this.getMinutes()===0&&this.getSeconds()===0&&r!==24&&(this.dstEnd=s)}#o(){return this.#t.toUTC()}};Qe.CronDate=Ol;Qe.default=Ol});var bh=x(Dl=>{"use strict";Object.defineProperty(Dl,"__esModule",{value:!0});Dl.CronMonth=void 0;var Ux=Al(),jx=Vn(),qx=1,Fx=12,Px=Object.freeze([]),yh=class extends jx.CronField{static get min(){return qx}static get max(){return Fx}static get chars(){return Px}static get daysInMonth(){return Ux.DAYS_IN_MONTH}constructor(e,n){super(e,n),this.validate()}get values(){return super.values}};Dl.CronMonth=yh});var _C=x(Il=>{"use strict";Object.defineProperty(Il,"__esModule",{value:!0});Il.CronDayOfMonth=void 0;var Hx=Vn(),Bx=bh(),Wx=1,Yx=31,Xx=Object.freeze(["L"]),_h=class t extends Hx.CronField{static fromMonth(e,n,r){if(e.length!==1)return new t(n,r);let i=Bx.CronMonth.daysInMonth[e[0]-1],o=n.filter(s=>typeof s!="number"||s<=i);return new t(o.length>0?o:n,r)}static get min(){return Wx}static get max(){return Yx}static get chars(){return Xx}static get validChars(){return/^(?:[?,*\dLH/-]|H\(\d+-\d+\))+$/}constructor(e,n){super(e,n),this.validate()}get values(){return super.values}};Il.CronDayOfMonth=_h});var NC=x($l=>{"use strict";Object.defineProperty($l,"__esModule",{value:!0});$l.CronDayOfWeek=void 0;var Qx=Vn(),Gx=0,zx=7,Vx=Object.freeze(["L"]),Nh=class extends Qx.CronField{static get min(){return Gx}static get max(){return zx}static get chars(){return Vx}static isValidChar(e){return/^[0-7]?L$/.test(e)}static get validChars(){return/^(?:[?,*\dLH#/-]|H\(\d+-\d+\))+$/}constructor(e,n){if(super(e,n),this.validate(),this.values.some(r=>r==="L"))throw new Error(`${this.constructor.name} Validation error, unexpected standalone L`)}get values(){return super.values}get nthDay(){return this.options.nthDayOfWeek??0}};$l.CronDayOfWeek=Nh});var gC=x(Ll=>{"use strict";Object.defineProperty(Ll,"__esModule",{value:!0});Ll.CronHour=void 0;var Jx=Vn(),Kx=0,Zx=23,eM=Object.freeze([]),gh=class extends Jx.CronField{static get min(){return Kx}static get max(){return Zx}static get chars(){return eM}constructor(e,n){super(e,n),this.validate()}get values(){return super.values}};Ll.CronHour=gh});var TC=x(Rl=>{"use strict";Object.defineProperty(Rl,"__esModule",{value:!0});Rl.CronMinute=void 0;var tM=Vn(),nM=0,rM=59,iM=Object.freeze([]),Th=class extends tM.CronField{static get min(){return nM}static get max(){return rM}static get chars(){return iM}constructor(e,n){super(e,n),this.validate()}get values(){return super.values}};Rl.CronMinute=Th});var SC=x(wl=>{"use strict";Object.defineProperty(wl,"__esModule",{value:!0});wl.CronSecond=void 0;var oM=Vn(),sM=0,aM=59,lM=Object.freeze([]),Sh=class extends oM.CronField{static get min(){return sM}static get max(){return aM}static get chars(){return lM}constructor(e,n){super(e,n),this.validate()}get values(){return super.values}};wl.CronSecond=Sh});var vl=x(nt=>{"use strict";var uM=nt&&nt.__createBinding||(Object.create?(function(t,e,n,r){r===void 0&&(r=n);var i=Object.getOwnPropertyDescriptor(e,n);(!i||("get"in i?!e.__esModule:i.writable||i.configurable))&&(i={enumerable:!0,get:function(){return e[n]}}),Object.defineProperty(t,r,i)}):(function(t,e,n,r){r===void 0&&(r=n),t[r]=e[n]})),rr=nt&&nt.__exportStar||function(t,e){for(var n in t)n!=="default"&&!Object.prototype.hasOwnProperty.call(e,n)&&uM(e,t,n)};Object.defineProperty(nt,"__esModule",{value:!0});rr(HT(),nt);rr(_C(),nt);rr(NC(),nt);rr(Vn(),nt);rr(gC(),nt);rr(TC(),nt);rr(bh(),nt);rr(SC(),nt)});var Oh=x(xl=>{"use strict";Object.defineProperty(xl,"__esModule",{value:!0});xl.CronFieldCollection=void 0;var rt=vl(),Ch=class t{#t;#n;#r;#s;#i;#e;static from(e,n){return new t({second:this.resolveField(rt.CronSecond,e.second,n.second),minute:this.resolveField(rt.CronMinute,e.minute,n.minute),hour:this.resolveField(rt.CronHour,e.hour,n.hour),dayOfMonth:this.resolveField(rt.CronDayOfMonth,e.dayOfMonth,n.dayOfMonth),month:this.resolveField(rt.CronMonth,e.month,n.month),dayOfWeek:this.resolveField(rt.CronDayOfWeek,e.dayOfWeek,n.dayOfWeek)})}static resolveField(e,n,r){return r?r instanceof rt.CronField?r:new e(r):n}constructor({second:e,minute:n,hour:r,dayOfMonth:i,month:o,dayOfWeek:s}){if(!e)throw new Error("Validation error, Field second is missing");if(!n)throw new Error("Validation error, Field minute is missing");if(!r)throw new Error("Validation error, Field hour is missing");if(!i)throw new Error("Validation error, Field dayOfMonth is missing");if(!o)throw new Error("Validation error, Field month is missing");if(!s)throw new Error("Validation error, Field dayOfWeek is missing");if(!i.hasLastChar&&s.isWildcard){let a=Math.max(...o.values.map(l=>rt.CronMonth.daysInMonth[l-1]));if(!(parseInt(i.values[0],10)<=a))throw new Error("Invalid explicit day of month definition")}this.#t=e,this.#n=n,this.#r=r,this.#i=o,this.#e=s,this.#s=i}get second(){return this.#t}get minute(){return this.#n}get hour(){return this.#r}get dayOfMonth(){return this.#s}get month(){return this.#i}get dayOfWeek(){return this.#e}static compactField(e){if(e.length===0)return[];let n=[],r;return e.forEach((i,o,s)=>{if(r===void 0){r={start:i,count:1};return}let a=s[o-1]||r.start,l=s[o+1];if(i==="L"||i==="W"){n.push(r),n.push({start:i,count:1}),r=void 0;return}if(r.step===void 0&&l!==void 0){let u=i-a,c=l-i;if(u<=c){r={...r,count:2,end:i,step:u};return}r.step=1}i-(r.end??0)===r.step?(r.count++,r.end=i):(r.count===1?n.push({start:r.start,count:1}):r.count===2?(n.push({start:r.start,count:1}),n.push({start:r.end??a,count:1})):n.push(r),r={start:i,count:1})}),r&&n.push(r),n}static#o(e,n,r){let i=n.step;return i?i===1&&n.start===e.min&&n.end&&n.end>=r?(e instanceof rt.CronDayOfMonth||e instanceof rt.CronDayOfWeek)&&!e.isWildcard?null:e.hasQuestionMarkChar?"?":"*":i!==1&&n.start===e.min&&n.end&&n.end>=r-i+1?`*/${i}`:null:null}static#u(e){let n=e.step;if(n===1)return`${e.start}-${e.end}`;let r=e.start===0?e.count-1:e.count;if(!n)throw new Error("Unexpected range step");if(!e.end)throw new Error("Unexpected range end");if(n*r>e.end){let i=(s,a)=>{if(typeof e.start!="number")throw new Error("Unexpected range start");return a%n===0?e.start+a:null};if(typeof e.start!="number")throw new Error("Unexpected range start");let o={length:e.end-e.start+1};return Array.from(o,i).filter(s=>s!==null).join(",")}return`${e.start}-${e.end}/${n}`}stringifyField(e){let n=e.max,r=e.values;if(e instanceof rt.CronDayOfWeek){n=6;let o=this.#e.values;r=o[o.length-1]===7?o.slice(0,-1):o}e instanceof rt.CronDayOfMonth&&(n=this.#i.values.length===1?rt.CronMonth.daysInMonth[this.#i.values[0]-1]:e.max);let i=t.compactField(r);if(i.length===1){let o=t.#o(e,i[0],n);if(o)return o}return i.map(o=>{let s=o.count===1?o.start.toString():t.#u(o);return e instanceof rt.CronDayOfWeek&&e.nthDay>0?`${s}#${e.nthDay}`:s}).join(",")}stringify(e=!1){let n=[];return e&&n.push(this.stringifyField(this.#t)),n.push(this.stringifyField(this.#n),this.stringifyField(this.#r),this.stringifyField(this.#s),this.stringifyField(this.#i),this.stringifyField(this.#e)),n.join(" ")}serialize(){return{second:this.#t.serialize(),minute:this.#n.serialize(),hour:this.#r.serialize(),dayOfMonth:this.#s.serialize(),month:this.#i.serialize(),dayOfWeek:this.#e.serialize()}}};xl.CronFieldCollection=Ch});var Ah=x(xt=>{"use strict";Object.defineProperty(xt,"__esModule",{value:!0});xt.CronExpression=xt.LOOPS_LIMIT_EXCEEDED_ERROR_MESSAGE=xt.TIME_SPAN_OUT_OF_BOUNDS_ERROR_MESSAGE=void 0;var me=Al();xt.TIME_SPAN_OUT_OF_BOUNDS_ERROR_MESSAGE="Out of the time span range";xt.LOOPS_LIMIT_EXCEEDED_ERROR_MESSAGE="Invalid expression, loop limit exceeded";var CC=1e4,Ml=class t{#t;#n;#r;#s;#i;#e;#o;#u=null;#l=!1;constructor(e,n){this.#t=n,this.#n=n.tz,this.#i=n.startDate!=null?new me.CronDate(n.startDate,this.#n):null,this.#e=n.endDate!=null?new me.CronDate(n.endDate,this.#n):null;let r=n.currentDate??n.startDate;if(r!=null){let i=new me.CronDate(r,this.#n);this.#i&&i.getTime()<this.#i.getTime()?r=this.#i:this.#e&&i.getTime()>this.#e.getTime()&&(r=this.#e)}this.#r=new me.CronDate(r,this.#n),this.#s=this.#r,this.#o=e}get fields(){return this.#o}static fieldsToExpression(e,n){return new t(e,n||{})}static#c(e,n){return n.some(r=>r===e)}#h(e,n){return e[n?e.length-1:0]}#a(e){let n=`${e.getFullYear()}-${e.getMonth()+1}-${e.getDate()}`;if(this.#u===n)return this.#l;let r=new me.CronDate(e);r.setStartOfDay();let i=new me.CronDate(e);return i.setEndOfDay(),this.#u=n,this.#l=r.getUTCOffset()!==i.getUTCOffset(),this.#l}#m(e,n,r){let i=this.#o.second.values,o=e.getSeconds(),s=this.#o.second.findNearestValue(o,r);if(s!==null){e.setSeconds(s);return}e.applyDateOperation(n,me.TimeUnit.Minute,this.#o.hour.values.length),e.setSeconds(this.#h(i,r))}#E(e,n,r){let i=this.#o.minute.values,o=this.#o.second.values,s=e.getMinutes(),a=this.#o.minute.findNearestValue(s,r);if(a!==null){e.setMinutes(a),e.setSeconds(this.#h(o,r));return}e.applyDateOperation(n,me.TimeUnit.Hour,this.#o.hour.values.length),e.setMinutes(this.#h(i,r)),e.setSeconds(this.#h(o,r))}static#p(e,n){if(!n.isLastWeekdayOfMonth())return!1;let r=n.getDay();return e.some(i=>r===parseInt(i.toString().charAt(0),10)%7)}static#d(e,n){return e<=0||Math.ceil(n.getDate()/7)===e}next(){return this.#f()}prev(){return this.#f(!0)}hasNext(){let e=this.#s;try{return this.#f(),!0}catch{return!1}finally{this.#s=e}}hasPrev(){let e=this.#s;try{return this.#f(!0),!0}catch{return!1}finally{this.#s=e}}take(e){let n=[];if(e>=0)for(let r=0;r<e;r++)try{n.push(this.next())}catch{return n}else for(let r=0;r>e;r--)try{n.push(this.prev())}catch{return n}return n}reset(e){this.#s=e?new me.CronDate(e,this.#n):this.#r}stringify(e=!1){return this.#o.stringify(e)}includesDate(e){let{second:n,minute:r,hour:i,month:o}=this.#o,s=new me.CronDate(e,this.#n);return!(!n.values.includes(s.getSeconds())||!r.values.includes(s.getMinutes())||!i.values.includes(s.getHours())||!o.values.includes(s.getMonth()+1)||!this.#b(s))}toString(){return this.#t.expression||this.stringify(!0)}#b(e){let n=this.#o.dayOfMonth.isWildcard,r=!n,i=this.#o.dayOfWeek.isWildcard,o=!i,s=t.#c(e.getDate(),this.#o.dayOfMonth.values)||this.#o.dayOfMonth.hasLastChar&&e.isLastDayOfMonth(),a=this.#o.dayOfWeek.nthDay,l=t.#c(e.getDay(),this.#o.dayOfWeek.values)&&t.#d(a,e)||this.#o.dayOfWeek.hasLastChar&&t.#p(this.#o.dayOfWeek.values,e);return!!(r&&o&&(s||l)||s&&!o||n&&!i&&l)}#y(e,n,r){let i=this.#o.hour.values,o=i,s=e.getHours(),a=t.#c(s,i),l=e.dstEnd===s;if(e.dstStart!==null&&e.dstStartLandingHour===s){for(let c=e.dstStart;c!==s;c=(c+1)%24)if(t.#c(c,i))return!0}if(l&&!r)return e.dstEnd=null,e.applyDateOperation(me.DateMathOp.Add,me.TimeUnit.Hour,o.length),!1;if(a)return!0;e.clearDstStart();let u=this.#o.hour.findNearestValue(s,r);if(u===null)return e.applyDateOperation(n,me.TimeUnit.Day,o.length),!1;if(this.#a(e)){let c=r?s-u:u-s;for(let d=0;d<c&&(e.applyDateOperation(n,me.TimeUnit.Hour,o.length),!(!r&&e.getHours()>=u||r&&e.getHours()<=u));d++);}else e.setHours(u);return e.setMinutes(this.#h(this.#o.minute.values,r)),e.setSeconds(this.#h(this.#o.second.values,r)),!1}#_(e){if(!this.#i&&!this.#e)return;let n=e.getTime();if(this.#i&&n<this.#i.getTime())throw new Error(xt.TIME_SPAN_OUT_OF_BOUNDS_ERROR_MESSAGE);if(this.#e&&n>this.#e.getTime())throw new Error(xt.TIME_SPAN_OUT_OF_BOUNDS_ERROR_MESSAGE)}#f(e=!1){let n=e?me.DateMathOp.Subtract:me.DateMathOp.Add,r=new me.CronDate(this.#s),i=r.getTime();r.getMilliseconds()>0&&(r.setMilliseconds(0),e||r.applyDateOperation(me.DateMathOp.Add,me.TimeUnit.Second,this.#o.hour.values.length));let o=0;for(;++o<CC;){if(this.#_(r),!t.#c(r.getMonth()+1,this.#o.month.values)){r.applyDateOperation(n,me.TimeUnit.Month,this.#o.hour.values.length);continue}if(!this.#b(r)){r.applyDateOperation(n,me.TimeUnit.Day,this.#o.hour.values.length);continue}if(this.#y(r,n,e)){if(!t.#c(r.getMinutes(),this.#o.minute.values)){this.#E(r,n,e);continue}if(!t.#c(r.getSeconds(),this.#o.second.values)){this.#m(r,n,e);continue}if(i===r.getTime()){r.applyDateOperation(n,me.TimeUnit.Second,this.#o.hour.values.length);continue}break}}if(o>=CC)throw new Error(xt.LOOPS_LIMIT_EXCEEDED_ERROR_MESSAGE);return this.#s=r,r}[Symbol.iterator](){return{next:()=>{try{return{value:this.#f(),done:!1}}catch{return{value:void 0,done:!0}}}}}};xt.CronExpression=Ml;xt.default=Ml});var OC=x(Dh=>{"use strict";Object.defineProperty(Dh,"__esModule",{value:!0});Dh.seededRandom=fM;function cM(t){let e=2166136261;for(let n=0;n<t.length;n++)e^=t.charCodeAt(n),e=Math.imul(e,16777619);return()=>e>>>0}function dM(t){return()=>{let e=t+=1831565813;return e=Math.imul(e^e>>>15,e|1),e^=e+Math.imul(e^e>>>7,e|61),((e^e>>>14)>>>0)/4294967296}}function fM(t){let e=t?cM(t)():Math.floor(Math.random()*1e10);return dM(e)}});var Ul=x(kt=>{"use strict";Object.defineProperty(kt,"__esModule",{value:!0});kt.CronExpressionParser=kt.DayOfWeek=kt.Months=kt.CronUnit=kt.PredefinedExpressions=void 0;var hM=Oh(),mM=Ah(),pM=OC(),Mt=vl(),kl;(function(t){t["@yearly"]="0 0 0 1 1 *",t["@annually"]="0 0 0 1 1 *",t["@monthly"]="0 0 0 1 * *",t["@weekly"]="0 0 0 * * 0",t["@daily"]="0 0 0 * * *",t["@hourly"]="0 0 * * * *",t["@minutely"]="0 * * * * *",t["@secondly"]="* * * * * *",t["@weekdays"]="0 0 0 * * 1-5",t["@weekends"]="0 0 0 * * 0,6"})(kl||(kt.PredefinedExpressions=kl={}));var yt;(function(t){t.Second="Second",t.Minute="Minute",t.Hour="Hour",t.DayOfMonth="DayOfMonth",t.Month="Month",t.DayOfWeek="DayOfWeek"})(yt||(kt.CronUnit=yt={}));var Ih;(function(t){t[t.jan=1]="jan",t[t.feb=2]="feb",t[t.mar=3]="mar",t[t.apr=4]="apr",t[t.may=5]="may",t[t.jun=6]="jun",t[t.jul=7]="jul",t[t.aug=8]="aug",t[t.sep=9]="sep",t[t.oct=10]="oct",t[t.nov=11]="nov",t[t.dec=12]="dec"})(Ih||(kt.Months=Ih={}));var $h;(function(t){t[t.sun=0]="sun",t[t.mon=1]="mon",t[t.tue=2]="tue",t[t.wed=3]="wed",t[t.thu=4]="thu",t[t.fri=5]="fri",t[t.sat=6]="sat"})($h||(kt.DayOfWeek=$h={}));var AC=256,DC=1024,Lh=class t{static parse(e,n={}){let{strict:r=!1,hashSeed:i}=n,o=(0,pM.seededRandom)(i);Object.hasOwn(kl,e)&&(e=kl[e]);let s=t.#t(e,r);if(!(s.dayOfMonth==="*"||s.dayOfWeek==="*"||!r))throw new Error("Cannot use both dayOfMonth and dayOfWeek together in strict mode!");let a=t.#n(yt.Second,s.second,Mt.CronSecond.constraints,o,r),l=t.#n(yt.Minute,s.minute,Mt.CronMinute.constraints,o,r),u=t.#n(yt.Hour,s.hour,Mt.CronHour.constraints,o,r),c=t.#n(yt.Month,s.month,Mt.CronMonth.constraints,o,r),d=t.#n(yt.DayOfMonth,s.dayOfMonth,Mt.CronDayOfMonth.constraints,o,r),{dayOfWeek:f,nthDayOfWeek:h}=t.#d(s.dayOfWeek),p=t.#n(yt.DayOfWeek,f,Mt.CronDayOfWeek.constraints,o,r),m=new hM.CronFieldCollection({second:new Mt.CronSecond(a,{rawValue:s.second}),minute:new Mt.CronMinute(l,{rawValue:s.minute}),hour:new Mt.CronHour(u,{rawValue:s.hour}),dayOfMonth:Mt.CronDayOfMonth.fromMonth(c,d,{rawValue:s.dayOfMonth}),month:new Mt.CronMonth(c,{rawValue:s.month}),dayOfWeek:new Mt.CronDayOfWeek(p,{rawValue:s.dayOfWeek,nthDayOfWeek:h})});return new mM.CronExpression(m,{...n,expression:e})}static#t(e,n){if(n&&!e.length)throw new Error("Invalid cron expression");if(e=e||"0 * * * * *",e.length>DC)throw new Error(`Invalid cron expression, too long, expected at most ${DC} characters`);let r=e.trim().split(/\s+/);if(n&&r.length<6)throw new Error("Invalid cron expression, expected 6 fields");if(r.length>6)throw new Error("Invalid cron expression, too many fields");let i=["0","*","*","*","*","*"];r.length<i.length&&r.unshift(...i.slice(0,i.length-r.length));let[o,s,a,l,u,c]=r;return{second:o,minute:s,hour:a,dayOfMonth:l,month:u,dayOfWeek:c}}static#n(e,n,r,i,o){if(e===yt.Month||e===yt.DayOfWeek){let s=e===yt.Month?Ih:$h;n=n.replace(/[a-z]{3}/gi,a=>{a=a.toLowerCase();let l=s[a];if(l===void 0)throw new Error(`Validation error, cannot resolve alias "${a}"`);return l.toString()})}if(!r.validChars.test(n))throw new Error(`Invalid characters, got value: ${n}`);return n=this.#r(n,r),n=this.#s(n,r,i,e,o),this.#c(e,n,r)}static#r(e,n){let r=e.replace(/(^|,)[*?](?=\/|,|$)/g,(i,o)=>`${o}${n.min}-${n.max}`);if(/[*?]/.test(r))throw new Error(`Invalid wildcard, got value: ${e}`);return r}static#s(e,n,r,i,o){let s=r(),a=0;return e.replace(/H(?:\((\d+)-(\d+)\))?(?:\/(\d+))?/g,(l,u,c,d)=>{if(u&&c&&d){let f=parseInt(u,10),h=parseInt(c,10),p=parseInt(d,10);if(p<=0)throw new Error(`Invalid step: ${p}, must be positive`);let m=t.#o(f,h,n,i,o);return a+=Math.ceil((m.max-m.min+1)/p),t.#l(i,a),t.#u(s,m.min,m.max,p,i,o)}else if(u&&c){let f=parseInt(u,10),h=parseInt(c,10),p=t.#o(f,h,n,i,o);return String(t.#i(s,p.min,p.max))}else if(d){let f=parseInt(d,10);if(f<=0)throw new Error(`Invalid step: ${f}, must be positive`);return a+=Math.ceil((n.max-n.min+1)/f),t.#l(i,a),t.#u(s,n.min,n.max,f,i,o)}else return String(t.#i(s,n.min,n.max))})}static#i(e,n,r){return Math.floor(e*(r-n+1))+n}static#e(e){return e.charAt(0).toLowerCase()+e.slice(1)}static#o(e,n,r,i,o){if(e>n)throw new Error(`Invalid range: ${e}-${n}, min > max`);if(o&&(e<r.min||n>r.max))throw new Error(`Invalid range: ${e}-${n}, outside the ${r.min}-${r.max} range of the ${t.#e(i)} field`);let s=Math.max(e,r.min),a=Math.min(n,r.max);if(s>a)throw new Error(`Invalid range: ${e}-${n}, no usable value in the ${t.#e(i)} field`);return{min:s,max:a}}static#u(e,n,r,i,o,s){if(s&&i>r-n+1)throw new Error(`Invalid step: ${i}, wider than the ${n}-${r} range of the ${t.#e(o)} field`);let a=Math.floor(e*i),l=[];for(let u=Math.floor(n/i)*i+a;u<=r;u+=i)u>=n&&l.push(u);return l.length===0?String(t.#i(e,n,r)):l.join(",")}static#l(e,n){if(n>AC)throw new Error(`Constraint error, too many values in ${e} field, expected at most ${AC}`)}static#c(e,n,r){let i=[];function o(a,l){if(Array.isArray(a))i.push(...a);else if(t.#b(l,a))i.push(a);else{let u=parseInt(a.toString(),10);if(!(u>=l.min&&u<=l.max))throw new Error(`Constraint error, got value ${a} expected range ${l.min}-${l.max}`);i.push(e===yt.DayOfWeek?u%7:a)}}let s=n.split(",");for(let a of s){if(t.#l(e,i.length),!(a.length>0))throw new Error("Invalid list value format");o(t.#h(e,a,r),r)}return i}static#h(e,n,r){let i=n.split("/");if(i.length>2)throw new Error(`Invalid repeat: ${n}`);return i.length===2?(i[0].includes("-")||(i[0]=`${i[0]}-${r.max}`),t.#p(e,i[0],+i[1],r)):t.#p(e,n,1,r)}static#a(e,n,r){if(!(!isNaN(e)&&!isNaN(n)&&e>=r.min&&n<=r.max))throw new Error(`Constraint error, got range ${e}-${n} expected range ${r.min}-${r.max}`);if(e>n)throw new Error(`Invalid range: ${e}-${n}, min(${e}) > max(${n})`)}static#m(e){if(!(!isNaN(e)&&e>0))throw new Error(`Constraint error, cannot repeat at every ${e} time.`)}static#E(e,n,r,i){let o=[];e===yt.DayOfWeek&&r%7===0&&(r-n)%i===0&&o.push(0);for(let s=n;s<=r;s+=i)o.indexOf(s)===-1&&o.push(s);return o}static#p(e,n,r,i){let o=n.split("-");if(o.length<=1)return isNaN(+n)?n:+n;if(o.length>2)throw new Error(`Invalid range: ${n}`);let[s,a]=o.map(l=>/^\d+$/.test(l)?+l:NaN);return this.#a(s,a,i),this.#m(r),this.#E(e,s,a,r)}static#d(e){let n=e.split("#");if(n.length<=1)return{dayOfWeek:n[0]};let r=+n[n.length-1],i=e.match(/([,\-/L])/);if(i!==null)throw new Error(`Constraint error, invalid dayOfWeek \`#\` and \`${i?.[0]}\` special characters are incompatible`);if(!(n.length<=2&&!isNaN(r)&&r>=1&&r<=5))throw new Error("Constraint error, invalid dayOfWeek occurrence number (#)");return{dayOfWeek:n[0],nthDayOfWeek:r}}static#b(e,n){return e.chars.some(r=>n.toString().includes(r))}};kt.CronExpressionParser=Lh});var IC=x(jl=>{"use strict";Object.defineProperty(jl,"__esModule",{value:!0});jl.CronFileParser=void 0;var EM=Ul(),Rh=class t{static async parseFile(e){let{readFile:n}=J("fs/promises"),r=await n(e,"utf8");return t.#t(r)}static parseFileSync(e){let{readFileSync:n}=J("fs"),r=n(e,"utf8");return t.#t(r)}static#t(e){let n=e.split(`
`),r={variables:{},expressions:[],errors:{}};for(let i of n){let o=i.trim();if(o.length===0||o.startsWith("#"))continue;let s=o.match(/^([^\s=]+)\s*=\s*(.*)$/);if(s){let[,a,l]=s;Object.defineProperty(r.variables,a,{value:l.replace(/^(["'])(.*)\1$/,"$2"),enumerable:!0,writable:!0,configurable:!0});continue}try{let a=t.#n(o);r.expressions.push(a.interval)}catch(a){Object.defineProperty(r.errors,o,{value:a,enumerable:!0,writable:!0,configurable:!0})}}return r}static#n(e){let n=e.split(/\s+/),r=n[0].startsWith("@")?1:5;return{interval:EM.CronExpressionParser.parse(n.slice(0,r).join(" ")),command:n.slice(r,n.length)}}};jl.CronFileParser=Rh});var wh=x(ve=>{"use strict";var yM=ve&&ve.__createBinding||(Object.create?(function(t,e,n,r){r===void 0&&(r=n);var i=Object.getOwnPropertyDescriptor(e,n);(!i||("get"in i?!e.__esModule:i.writable||i.configurable))&&(i={enumerable:!0,get:function(){return e[n]}}),Object.defineProperty(t,r,i)}):(function(t,e,n,r){r===void 0&&(r=n),t[r]=e[n]})),bM=ve&&ve.__exportStar||function(t,e){for(var n in t)n!=="default"&&!Object.prototype.hasOwnProperty.call(e,n)&&yM(e,t,n)};Object.defineProperty(ve,"__esModule",{value:!0});ve.CronFileParser=ve.CronExpressionParser=ve.CronExpression=ve.CronFieldCollection=ve.CronDate=void 0;var _M=Ul(),NM=Al();Object.defineProperty(ve,"CronDate",{enumerable:!0,get:function(){return NM.CronDate}});var gM=Oh();Object.defineProperty(ve,"CronFieldCollection",{enumerable:!0,get:function(){return gM.CronFieldCollection}});var TM=Ah();Object.defineProperty(ve,"CronExpression",{enumerable:!0,get:function(){return TM.CronExpression}});var SM=Ul();Object.defineProperty(ve,"CronExpressionParser",{enumerable:!0,get:function(){return SM.CronExpressionParser}});var CM=IC();Object.defineProperty(ve,"CronFileParser",{enumerable:!0,get:function(){return CM.CronFileParser}});bM(vl(),ve);ve.default=_M.CronExpressionParser});import la,{AssertionError as iP}from"node:assert";import{randomUUID as oP}from"node:crypto";import sP from"node:events";import T from"node:assert";import pa from"node:assert";import{setTimeout as C0}from"node:timers/promises";function Rr(t){return Array.isArray(t)?t.every(e=>Array.isArray(e?.rows))?{rows:t.flatMap(e=>e.rows)}:t.every(e=>Array.isArray(e))?{rows:t.flat()}:{rows:t}:t}function se(t,e){let n=new AbortController,r=new Promise((i,o)=>{C0(t,null,{signal:n.signal}).then(()=>e?o(new Error(e)):i()).catch(()=>i())});return r.abort=()=>{n.signal.aborted||n.abort()},r}function ac(t,e,n,r){let i=r||new AbortController,o=new Promise((s,a)=>{let l=t.setTimeout(()=>{i.signal.removeEventListener("abort",u),n?a(new Error(n)):s()},e),u=()=>{t.clearTimeout(l),s()};i.signal.aborted?u():i.signal.addEventListener("abort",u,{once:!0})});return o.abort=()=>{i.signal.aborted||i.abort()},o}async function OE(t,e,n,r,i){let o=Math.max(1,n)*1e3,s=ac(t,o,r,i),a;try{a=await Promise.race([e,s])}finally{s.abort()}return a}var O0=/^"[a-z_][a-z0-9_]*"$/,A0=t=>t.startsWith('"')&&t.endsWith('"')&&t.length>1;function Ne(t){return A0(t)?t.slice(1,-1):t.toLowerCase()}function lc(t){return O0.test(t)?t.slice(1,-1):t}var D0=new Set(["57P01","57P02","57P03"]),I0=new Set(["ECONNRESET","ECONNREFUSED","EPIPE","ETIMEDOUT","ENOTCONN","CONNECTION_CLOSED","CONNECTION_ENDED","CONNECTION_DESTROYED","ERR_POSTGRES_CONNECTION_CLOSED"]),$0=/Connection terminated|not queryable/;function AE(t){if(!t||typeof t!="object")return!1;let{code:e,errno:n,message:r}=t;for(let i of[e,n])if(typeof i=="string"&&(D0.has(i)||I0.has(i)||/^08[0-9A-Z]{3}$/.test(i)))return!0;return typeof r=="string"&&$0.test(r)}var ci=/'/g;function LE(t){let e=t.indexOf("(");if(e===-1)return null;let n=0;for(let r=e;r<t.length;r++)if(t[r]==="(")n++;else if(t[r]===")"&&--n===0)return t.slice(e+1,r);return null}var Wn=/::(?:[a-z_][a-z0-9_$]*\.)?[a-z_][a-z0-9_$]*(?:\[\])?/g;function da(t){return t.toLowerCase().replace(/"/g,"").replace(/\s+/g,"").replace(Wn,"")}function L0(t){let e=LE(t);if(e===null)return null;let n=t.indexOf("(")+e.length+2,i=t.slice(n).match(/^\s*INCLUDE\s*\(/i);if(!i)return null;let o=n+i[0].length-1,s=0;for(let a=o;a<t.length;a++)if(t[a]==="(")s++;else if(t[a]===")"&&--s===0)return t.slice(o+1,a);return null}function DE(t){return da(t).split(",").filter(Boolean).sort().join(",")}function uc(t){let e=L0(t);return e===null?"":e.replace(Wn,"").replace(/\s+/g," ").trim()}function R0(t){let e=t.match(/\bWHERE\b/i);return e?t.slice(e.index+e[0].length):""}function IE(t){let e=t.toLowerCase().replace(/"/g,"").replace(Wn,"").replace(/=\s*any\s*\(\s*array\s*\[([^\]]*)\]\s*\)/g,"in ($1)");return fa(e).replace(/\s+/g,"")}function cc(t){let e=LE(t);return e===null?"":e.replace(Wn,"").replace(/\s+/g," ").trim()}function dc(t){return fa(R0(t).replace(Wn,"").replace(/\s+/g," ").trim())}function w0(t){if(t[0]!=="(")return!1;let e=0;for(let n=0;n<t.length;n++)if(t[n]==="(")e++;else if(t[n]===")"&&--e===0)return n===t.length-1;return!1}function fa(t){let e=t.trim();for(;w0(e);)e=e.slice(1,-1).trim();return e}function fc(t){let e=t.replace(/\s+USING\s+btree\s+/i," ").replace(Wn,"").replace(/\s+/g," ").trim(),n=e.match(/\bWHERE\b/i);if(!n)return e;let r=e.slice(0,n.index+n[0].length),i=fa(e.slice(n.index+n[0].length).trim());return`${r} ${i}`}function ha(t){let e=t.match(/\$[A-Za-z0-9_]*\$/);if(!e)return"";let n=e[0],r=e.index+n.length,i=t.indexOf(n,r);return i===-1?"":t.slice(r,i)}function hc(t){return t.replace(/\s+/g," ").trim()}function $E(t){return fa(t.toLowerCase().replace(Wn,"").replace(/\s+/g," ").trim())}function ca(t){return t.toLowerCase().replace(/"/g,"").replace(Wn,"").replace(/\s+/g," ").trim()}function RE(t){return`
    SELECT c.relname AS name, t.relname AS "table", i.indisvalid AS valid, pg_get_indexdef(i.indexrelid) AS def,
           EXISTS (SELECT 1 FROM pg_constraint con WHERE con.conindid = i.indexrelid) AS "constraintBacked"
    FROM pg_index i
    JOIN pg_class c ON c.oid = i.indexrelid
    JOIN pg_class t ON t.oid = i.indrelid
    JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}'
  `}function wE(t){return`
    SELECT p.proname AS name, pg_get_functiondef(p.oid) AS def
    FROM pg_proc p
    JOIN pg_namespace n ON n.oid = p.pronamespace
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}'
  `}function vE(t,e="job_state"){return`
    SELECT e.enumlabel AS label
    FROM pg_enum e
    JOIN pg_type t ON t.oid = e.enumtypid
    JOIN pg_namespace n ON n.oid = t.typnamespace
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}' AND t.typname = '${e}'
    ORDER BY e.enumsortorder
  `}function xE(t){return`
    SELECT c.relname AS "table", a.attname AS "column",
           format_type(a.atttypid, a.atttypmod) AS "type",
           a.attnotnull AS "notNull",
           pg_get_expr(ad.adbin, ad.adrelid) AS "default"
    FROM pg_attribute a
    JOIN pg_class c ON c.oid = a.attrelid
    JOIN pg_namespace n ON n.oid = c.relnamespace
    LEFT JOIN pg_attrdef ad ON ad.adrelid = a.attrelid AND ad.adnum = a.attnum
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}'
      AND a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p')
  `}function ME(t){return`
    SELECT c.relname AS "table"
    FROM pg_class c
    JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}'
      AND c.relkind IN ('r', 'p')
  `}function kE(t){return`
    SELECT rel.relname AS "table", pg_get_constraintdef(con.oid) AS def
    FROM pg_constraint con
    JOIN pg_class rel ON rel.oid = con.conrelid
    JOIN pg_namespace n ON n.oid = rel.relnamespace
    WHERE n.nspname = '${Ne(t).replace(ci,"''")}' AND con.contype <> 'n'
  `}function v0(t,e,n=!1){let r=new Map(e.map(s=>[s.name,s])),i=[],o=[];for(let s of t){let a=r.get(s.name);if(!a?.def){i.push(s);continue}if(n)continue;let l=hc(ha(a.def));l&&l!==s.expectedBody&&o.push({...s,actualBody:l,actualDefinition:a.def.replace(/\s+/g," ").trim()})}return{missingFunctions:i,mismatchedFunctions:o}}function x0(t,e){let n=new Map;for(let i of e){let o=n.get(i.table);o||n.set(i.table,o=new Map),o.set(i.column.toLowerCase(),i)}let r=[];for(let{table:i,columns:o,defaults:s,types:a}of t){let l=n.get(i);if(!l||l.size===0)continue;let u=new Set(o),c=o.filter(m=>!l.has(m)),d=[...l.keys()].filter(m=>!u.has(m)),f=[],h=[],p=[];for(let m of o){let E=l.get(m);if(E){if(s&&s[m]!==void 0){let y=E.default??"";$E(s[m])!==$E(y)&&f.push({column:m,expected:s[m],actual:y})}if(a&&a[m]){let y=E.type??"";a[m].type!==y&&h.push({column:m,expected:a[m].type,actual:y}),a[m].notNull!==!!E.notNull&&p.push({column:m,expected:a[m].notNull,actual:!!E.notNull})}}}(c.length||d.length||f.length||h.length||p.length)&&r.push({table:i,missingColumns:c,unexpectedColumns:d,defaultMismatches:f,typeMismatches:h,nullabilityMismatches:p})}return r}function M0(t,e){let n=new Map;for(let{table:i,def:o}of e){let s=n.get(i);s||n.set(i,s=[]),s.push(o)}let r=[];for(let{table:i,constraints:o}of t){let s=n.get(i);if(!s||s.length===0)continue;let a=new Set(s.map(ca)),l=new Set(o.map(ca)),u=o.filter(d=>!a.has(ca(d))),c=s.filter(d=>!l.has(ca(d)));(u.length||c.length)&&r.push({table:i,missingConstraints:u,unexpectedConstraints:c})}return r}function k0(t,e,n){return n.length===0||e.length===n.length&&e.every((i,o)=>i===n[o])?null:{name:t,expectedValues:[...e],actualValues:n}}function UE(t={}){let e=t.indexes?.expected??[],n=t.indexes?.live??[],r=t.indexes?.building??new Set,i=new Map(n.map(b=>[b.name,b])),o=new Set(e.map(b=>b.name)),s=[],a=[],l=[],u=[];for(let b of e){let N=i.get(b.name);if(!N)(r.has(b.name)?a:s).push(b);else if(!N.valid)l.push({...b,building:r.has(b.name)});else if(b.keys&&N.def&&!t.indexes?.presenceOnly){let g=cc(N.def);if(da(g)){let S=b.predicate??"",O=dc(N.def),I=b.include??"",A=uc(N.def),L=[];da(b.keys)!==da(g)&&L.push("keys"),DE(I)!==DE(A)&&L.push("include"),IE(S)!==IE(O)&&L.push("predicate"),L.length&&u.push({...b,expectedKeys:b.keys,actualKeys:g,expectedInclude:I,actualInclude:A,expectedPredicate:S,actualPredicate:O,actualDefinition:fc(N.def),differs:L})}}}let c=new Set(t.tables?.expected??e.map(b=>b.table)),d=n.filter(b=>c.has(b.table)&&!o.has(b.name)&&!b.constraintBacked).map(b=>({name:b.name,table:b.table})),f=new Set(t.tables?.live??[]),h=(t.tables?.expected??[]).filter(b=>!f.has(b)),{missingFunctions:p,mismatchedFunctions:m}=v0(t.functions?.expected??[],t.functions?.live??[],t.functions?.presenceOnly),E=t.columns?x0(t.columns.expected,t.columns.live):[],y=t.constraints?M0(t.constraints.expected,t.constraints.live):[],_=t.enum?k0(t.enum.name,t.enum.expected,t.enum.actual):null;return{ok:h.length===0&&s.length===0&&l.length===0&&u.length===0&&p.length===0&&m.length===0&&E.length===0&&y.length===0&&_===null,missingTables:h,missing:s,building:a,invalid:l,extraIndexes:d,mismatched:u,missingFunctions:p,mismatchedFunctions:m,columnDrift:E,constraintDrift:y,enumDrift:_}}var To={_generated:"Generated by scripts/gen-manifest.ts \u2014 do not edit by hand. Run `npm run gen:manifest`.",version:48,schemaToken:"{{schema}}",partitioned:{tables:["bam","instance","job","job_common","job_dependency","queue","queue_stats","schedule","subscription","version","warning"],columns:[{table:"bam",column:"command",type:"text",notNull:!0,default:null},{table:"bam",column:"completed_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"bam",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"clock_timestamp()"},{table:"bam",column:"error",type:"text",notNull:!1,default:null},{table:"bam",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"bam",column:"name",type:"text",notNull:!0,default:null},{table:"bam",column:"queue",type:"text",notNull:!1,default:null},{table:"bam",column:"started_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"bam",column:"status",type:"text",notNull:!0,default:"'pending'::text"},{table:"bam",column:"table_name",type:"text",notNull:!0,default:null},{table:"bam",column:"version",type:"integer",notNull:!0,default:null},{table:"instance",column:"application_name",type:"text",notNull:!1,default:null},{table:"instance",column:"config",type:"jsonb",notNull:!0,default:"'{}'::jsonb"},{table:"instance",column:"crash_restarts",type:"integer",notNull:!0,default:"0"},{table:"instance",column:"crash_restarts_since",type:"timestamp with time zone",notNull:!1,default:null},{table:"instance",column:"heartbeat_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"instance",column:"heartbeat_seconds",type:"integer",notNull:!0,default:null},{table:"instance",column:"host",type:"text",notNull:!0,default:null},{table:"instance",column:"id",type:"uuid",notNull:!0,default:null},{table:"instance",column:"metrics",type:"jsonb",notNull:!1,default:null},{table:"instance",column:"migrate",type:"boolean",notNull:!0,default:null},{table:"instance",column:"name",type:"text",notNull:!1,default:null},{table:"instance",column:"node_version",type:"text",notNull:!0,default:null},{table:"instance",column:"persist_queue_stats",type:"boolean",notNull:!0,default:null},{table:"instance",column:"persist_warnings",type:"boolean",notNull:!0,default:null},{table:"instance",column:"pid",type:"integer",notNull:!0,default:null},{table:"instance",column:"pool_idle",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_max",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_total",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_waiting",type:"integer",notNull:!1,default:null},{table:"instance",column:"schedule",type:"boolean",notNull:!0,default:null},{table:"instance",column:"started_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"instance",column:"stopped_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"instance",column:"supervise",type:"boolean",notNull:!0,default:null},{table:"instance",column:"version",type:"text",notNull:!0,default:null},{table:"instance",column:"workers",type:"jsonb",notNull:!0,default:"'[]'::jsonb"},{table:"job_common",column:"blocked",type:"boolean",notNull:!0,default:"false"},{table:"job_common",column:"blocking",type:"boolean",notNull:!0,default:"false"},{table:"job_common",column:"completed_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job_common",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job_common",column:"data",type:"jsonb",notNull:!1,default:null},{table:"job_common",column:"dead_letter",type:"text",notNull:!1,default:null},{table:"job_common",column:"deletion_seconds",type:"integer",notNull:!0,default:"604800"},{table:"job_common",column:"expire_seconds",type:"integer",notNull:!0,default:"900"},{table:"job_common",column:"group_id",type:"text",notNull:!1,default:null},{table:"job_common",column:"group_tier",type:"text",notNull:!1,default:null},{table:"job_common",column:"heartbeat_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job_common",column:"heartbeat_seconds",type:"integer",notNull:!1,default:null},{table:"job_common",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"job_common",column:"keep_until",type:"timestamp with time zone",notNull:!0,default:"(now() + '336:00:00'::interval)"},{table:"job_common",column:"name",type:"text",notNull:!0,default:null},{table:"job_common",column:"output",type:"jsonb",notNull:!1,default:null},{table:"job_common",column:"pending_dependencies",type:"integer",notNull:!0,default:"0"},{table:"job_common",column:"policy",type:"text",notNull:!1,default:null},{table:"job_common",column:"priority",type:"integer",notNull:!0,default:"0"},{table:"job_common",column:"retry_backoff",type:"boolean",notNull:!0,default:"false"},{table:"job_common",column:"retry_count",type:"integer",notNull:!0,default:"0"},{table:"job_common",column:"retry_delay",type:"integer",notNull:!0,default:"0"},{table:"job_common",column:"retry_delay_max",type:"integer",notNull:!1,default:null},{table:"job_common",column:"retry_limit",type:"integer",notNull:!0,default:"2"},{table:"job_common",column:"singleton_key",type:"text",notNull:!1,default:null},{table:"job_common",column:"singleton_on",type:"timestamp without time zone",notNull:!1,default:null},{table:"job_common",column:"source_created_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job_common",column:"source_id",type:"uuid",notNull:!1,default:null},{table:"job_common",column:"source_name",type:"text",notNull:!1,default:null},{table:"job_common",column:"source_output",type:"jsonb",notNull:!1,default:null},{table:"job_common",column:"source_retry_count",type:"integer",notNull:!1,default:null},{table:"job_common",column:"source_root_id",type:"uuid",notNull:!1,default:null},{table:"job_common",column:"start_after",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job_common",column:"started_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job_common",column:"state",type:"{{schema}}.job_state",notNull:!0,default:"'created'::{{schema}}.job_state"},{table:"job_common",column:"trace_context",type:"jsonb",notNull:!1,default:null},{table:"job_common",column:"upsert_by_key",type:"boolean",notNull:!1,default:null},{table:"job_dependency",column:"child_id",type:"uuid",notNull:!0,default:null},{table:"job_dependency",column:"child_name",type:"text",notNull:!0,default:null},{table:"job_dependency",column:"parent_id",type:"uuid",notNull:!0,default:null},{table:"job_dependency",column:"parent_name",type:"text",notNull:!0,default:null},{table:"job",column:"blocked",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"blocking",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"completed_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job",column:"data",type:"jsonb",notNull:!1,default:null},{table:"job",column:"dead_letter",type:"text",notNull:!1,default:null},{table:"job",column:"deletion_seconds",type:"integer",notNull:!0,default:"604800"},{table:"job",column:"expire_seconds",type:"integer",notNull:!0,default:"900"},{table:"job",column:"group_id",type:"text",notNull:!1,default:null},{table:"job",column:"group_tier",type:"text",notNull:!1,default:null},{table:"job",column:"heartbeat_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"heartbeat_seconds",type:"integer",notNull:!1,default:null},{table:"job",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"job",column:"keep_until",type:"timestamp with time zone",notNull:!0,default:"(now() + '336:00:00'::interval)"},{table:"job",column:"name",type:"text",notNull:!0,default:null},{table:"job",column:"output",type:"jsonb",notNull:!1,default:null},{table:"job",column:"pending_dependencies",type:"integer",notNull:!0,default:"0"},{table:"job",column:"policy",type:"text",notNull:!1,default:null},{table:"job",column:"priority",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_backoff",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"retry_count",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_delay",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_delay_max",type:"integer",notNull:!1,default:null},{table:"job",column:"retry_limit",type:"integer",notNull:!0,default:"2"},{table:"job",column:"singleton_key",type:"text",notNull:!1,default:null},{table:"job",column:"singleton_on",type:"timestamp without time zone",notNull:!1,default:null},{table:"job",column:"source_created_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"source_id",type:"uuid",notNull:!1,default:null},{table:"job",column:"source_name",type:"text",notNull:!1,default:null},{table:"job",column:"source_output",type:"jsonb",notNull:!1,default:null},{table:"job",column:"source_retry_count",type:"integer",notNull:!1,default:null},{table:"job",column:"source_root_id",type:"uuid",notNull:!1,default:null},{table:"job",column:"start_after",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job",column:"started_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"state",type:"{{schema}}.job_state",notNull:!0,default:"'created'::{{schema}}.job_state"},{table:"job",column:"trace_context",type:"jsonb",notNull:!1,default:null},{table:"job",column:"upsert_by_key",type:"boolean",notNull:!1,default:null},{table:"queue_stats",column:"active_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"captured_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue_stats",column:"completed_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"created_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"deferred_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"delta_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue_stats",column:"delta_seconds",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"failed_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"failed_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"queue_stats",column:"name",type:"text",notNull:!0,default:null},{table:"queue_stats",column:"queued_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"ready_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"ready_oldest_seconds",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"run_bins",type:"integer[]",notNull:!1,default:null},{table:"queue_stats",column:"total_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"wait_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"active_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"blocked_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"completed_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"created_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue",column:"dead_letter",type:"text",notNull:!1,default:null},{table:"queue",column:"deferred_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"deletion_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"delta_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"delta_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"expire_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"failed_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"failed_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"heartbeat_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"maintain_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"monitor_claim_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"monitor_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"name",type:"text",notNull:!0,default:null},{table:"queue",column:"notify",type:"boolean",notNull:!0,default:"false"},{table:"queue",column:"partition",type:"boolean",notNull:!0,default:null},{table:"queue",column:"paused_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"policy",type:"text",notNull:!0,default:null},{table:"queue",column:"queued_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"ready_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"ready_history",type:"integer[]",notNull:!0,default:"'{}'::integer[]"},{table:"queue",column:"ready_oldest_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"retained_count",type:"integer",notNull:!1,default:null},{table:"queue",column:"retained_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"retention_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"retry_backoff",type:"boolean",notNull:!0,default:null},{table:"queue",column:"retry_delay",type:"integer",notNull:!0,default:null},{table:"queue",column:"retry_delay_max",type:"integer",notNull:!1,default:null},{table:"queue",column:"retry_limit",type:"integer",notNull:!0,default:null},{table:"queue",column:"run_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"singletons_active",type:"text[]",notNull:!1,default:null},{table:"queue",column:"table_name",type:"text",notNull:!0,default:null},{table:"queue",column:"total_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue",column:"wait_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"warning_queued",type:"integer",notNull:!0,default:"0"},{table:"schedule",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"schedule",column:"cron",type:"text",notNull:!0,default:null},{table:"schedule",column:"data",type:"jsonb",notNull:!1,default:null},{table:"schedule",column:"key",type:"text",notNull:!0,default:"''::text"},{table:"schedule",column:"kind",type:"text",notNull:!0,default:"'cron'::text"},{table:"schedule",column:"last_job_id",type:"uuid",notNull:!1,default:null},{table:"schedule",column:"name",type:"text",notNull:!0,default:null},{table:"schedule",column:"options",type:"jsonb",notNull:!1,default:null},{table:"schedule",column:"sent_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"schedule",column:"timezone",type:"text",notNull:!1,default:"'UTC'::text"},{table:"schedule",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"subscription",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"subscription",column:"event",type:"text",notNull:!0,default:null},{table:"subscription",column:"name",type:"text",notNull:!0,default:null},{table:"subscription",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"version",column:"bam_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"cron_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"flow_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"monitor_backoff_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"reindex_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"version",type:"integer",notNull:!0,default:null},{table:"warning",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"warning",column:"data",type:"jsonb",notNull:!1,default:null},{table:"warning",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"warning",column:"message",type:"text",notNull:!0,default:null},{table:"warning",column:"type",type:"text",notNull:!0,default:null}],constraints:[{table:"bam",def:"PRIMARY KEY (id)"},{table:"instance",def:"PRIMARY KEY (id)"},{table:"job_common",def:"CHECK ((NOT ((policy = 'key_strict_fifo'::text) AND (singleton_key IS NULL))))"},{table:"job_common",def:"FOREIGN KEY (dead_letter) REFERENCES {{schema}}.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED"},{table:"job_common",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED"},{table:"job_common",def:"PRIMARY KEY (name, id)"},{table:"job_dependency",def:"PRIMARY KEY (child_name, child_id, parent_name, parent_id)"},{table:"job",def:"PRIMARY KEY (name, id)"},{table:"queue_stats",def:"PRIMARY KEY (id, captured_on)"},{table:"queue",def:"CHECK ((dead_letter IS DISTINCT FROM name))"},{table:"queue",def:"FOREIGN KEY (dead_letter) REFERENCES {{schema}}.queue(name)"},{table:"queue",def:"PRIMARY KEY (name)"},{table:"schedule",def:"CHECK ((kind = ANY (ARRAY['cron'::text, 'rrule'::text])))"},{table:"schedule",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE CASCADE"},{table:"schedule",def:"PRIMARY KEY (name, key)"},{table:"subscription",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE CASCADE"},{table:"subscription",def:"PRIMARY KEY (event, name)"},{table:"version",def:"PRIMARY KEY (version)"},{table:"warning",def:"PRIMARY KEY (id)"}],indexes:[{name:"job_common_i1",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i1 ON {{schema}}.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::{{schema}}.job_state) AND (policy = 'short'::text))"},{name:"job_common_i10",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i10 ON {{schema}}.job_common USING btree (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE ((state < 'active'::{{schema}}.job_state) AND (NOT blocked) AND (policy = 'key_strict_fifo'::text))"},{name:"job_common_i11",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i11 ON {{schema}}.job_common USING btree (name, priority DESC, created_on, start_after) WHERE ((state < 'active'::{{schema}}.job_state) AND (NOT blocked))"},{name:"job_common_i12",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i12 ON {{schema}}.job_common USING btree (source_root_id) WHERE (source_root_id IS NOT NULL)"},{name:"job_common_i13",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i13 ON {{schema}}.job_common USING btree (name, singleton_key) WHERE ((state = 'created'::{{schema}}.job_state) AND upsert_by_key)"},{name:"job_common_i14",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i14 ON {{schema}}.job_common USING btree (name, state, blocked, start_after) WHERE (state = ANY (ARRAY['created'::{{schema}}.job_state, 'retry'::{{schema}}.job_state, 'active'::{{schema}}.job_state, 'failed'::{{schema}}.job_state]))"},{name:"job_common_i15",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i15 ON {{schema}}.job_common USING btree (name, created_on)"},{name:"job_common_i16",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i16 ON {{schema}}.job_common USING btree (name, completed_on) WHERE (completed_on IS NOT NULL)"},{name:"job_common_i17",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i17 ON {{schema}}.job_common USING btree (name, singleton_key, created_on) WHERE ((state < 'active'::{{schema}}.job_state) AND (singleton_key IS NOT NULL))"},{name:"job_common_i2",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i2 ON {{schema}}.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::{{schema}}.job_state) AND (policy = 'singleton'::text))"},{name:"job_common_i3",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i3 ON {{schema}}.job_common USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::{{schema}}.job_state) AND (policy = 'stately'::text))"},{name:"job_common_i4",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i4 ON {{schema}}.job_common USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::{{schema}}.job_state) AND (singleton_on IS NOT NULL))"},{name:"job_common_i6",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i6 ON {{schema}}.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::{{schema}}.job_state) AND (policy = 'exclusive'::text))"},{name:"job_common_i7",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i7 ON {{schema}}.job_common USING btree (name, group_id) WHERE ((state = 'active'::{{schema}}.job_state) AND (group_id IS NOT NULL))"},{name:"job_common_i8",table:"job_common",valid:!0,def:"CREATE UNIQUE INDEX job_common_i8 ON {{schema}}.job_common USING btree (name, singleton_key) WHERE ((state = ANY (ARRAY['active'::{{schema}}.job_state, 'retry'::{{schema}}.job_state, 'failed'::{{schema}}.job_state])) AND (policy = 'key_strict_fifo'::text))"},{name:"job_common_i9",table:"job_common",valid:!0,def:"CREATE INDEX job_common_i9 ON {{schema}}.job_common USING btree (name, id) WHERE (blocking AND (state = 'completed'::{{schema}}.job_state))"},{name:"job_dep_parent_idx",table:"job_dependency",valid:!0,def:"CREATE INDEX job_dep_parent_idx ON {{schema}}.job_dependency USING btree (parent_name, parent_id)"},{name:"queue_stats_i1",table:"queue_stats",valid:!0,def:"CREATE INDEX queue_stats_i1 ON ONLY {{schema}}.queue_stats USING btree (name, captured_on DESC) INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count)"},{name:"warning_i1",table:"warning",valid:!0,def:"CREATE INDEX warning_i1 ON {{schema}}.warning USING btree (created_on DESC)"}],functions:[{name:"create_queue",def:`CREATE OR REPLACE FUNCTION {{schema}}.create_queue(queue_name text, options jsonb)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO {{schema}}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify,
          created_on,
          updated_on
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false),
          {{schema}}.job_now(),
          {{schema}}.job_now()
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE {{schema}}.%I (LIKE {{schema}}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE {{schema}}.job_table_format($cmd$ALTER TABLE {{schema}}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$ALTER TABLE {{schema}}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES {{schema}}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$ALTER TABLE {{schema}}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES {{schema}}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i11 ON {{schema}}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON {{schema}}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i7 ON {{schema}}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i9 ON {{schema}}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i12 ON {{schema}}.job (source_root_id) WHERE source_root_id IS NOT NULL$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i13 ON {{schema}}.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i14 ON {{schema}}.job (name, state, blocked, start_after) WHERE state IN ('created', 'retry', 'active', 'failed')$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i15 ON {{schema}}.job (name, created_on)$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i16 ON {{schema}}.job (name, completed_on) WHERE completed_on IS NOT NULL$cmd$, tablename);
      EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i17 ON {{schema}}.job (name, singleton_key, created_on) WHERE state < 'active' AND singleton_key IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON {{schema}}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON {{schema}}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON {{schema}}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON {{schema}}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE {{schema}}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON {{schema}}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE {{schema}}.job_table_format($cmd$CREATE INDEX job_i10 ON {{schema}}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE {{schema}}.job_table_format($cmd$ALTER TABLE {{schema}}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE {{schema}}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE {{schema}}.job ATTACH PARTITION {{schema}}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $function$
`},{name:"delete_queue",def:`CREATE OR REPLACE FUNCTION {{schema}}.delete_queue(queue_name text)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
    DECLARE
      v_table varchar;
      v_partition bool;
    BEGIN
      
      SELECT table_name, partition
      FROM {{schema}}.queue
      WHERE name = queue_name
      INTO v_table, v_partition;

      IF v_partition THEN
        EXECUTE format('DROP TABLE IF EXISTS {{schema}}.%I', v_table);
      ELSE
        EXECUTE format('DELETE FROM {{schema}}.%I WHERE name = %L', v_table, queue_name);
      END IF;
    
      DELETE FROM {{schema}}.queue WHERE name = queue_name;
    END;
    $function$
`},{name:"job_now",def:`CREATE OR REPLACE FUNCTION {{schema}}.job_now()
 RETURNS timestamp with time zone
 LANGUAGE sql
 STABLE
AS $function$
      SELECT pg_catalog.now();
    $function$
`},{name:"job_table_format",def:`CREATE OR REPLACE FUNCTION {{schema}}.job_table_format(command text, table_name text)
 RETURNS text
 LANGUAGE sql
 IMMUTABLE
AS $function$
      SELECT format(
        regexp_replace(
          regexp_replace(command, '\\.job\\y', '.%1$I', 'g'),
          '\\yjob_i(\\d+)', '%1$s_i\\1', 'g'
        ),
        table_name
      );
    $function$
`},{name:"job_table_run",def:`CREATE OR REPLACE FUNCTION {{schema}}.job_table_run(command text, tbl_name text DEFAULT NULL::text, queue_name text DEFAULT NULL::text)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
    DECLARE
      tbl RECORD;
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM {{schema}}.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        EXECUTE {{schema}}.job_table_format(command, tbl_name);
        RETURN;
      END IF;

      EXECUTE {{schema}}.job_table_format(command, 'job_common');

      FOR tbl IN SELECT table_name FROM {{schema}}.queue WHERE partition = true
      LOOP
        EXECUTE {{schema}}.job_table_format(command, tbl.table_name);
      END LOOP;
    END;
    $function$
`},{name:"job_table_run_async",def:`CREATE OR REPLACE FUNCTION {{schema}}.job_table_run_async(command_name text, version integer, command text, tbl_name text DEFAULT NULL::text, queue_name text DEFAULT NULL::text)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM {{schema}}.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        INSERT INTO {{schema}}.bam (name, version, status, queue, table_name, command)
        VALUES (
          command_name,
          version,
          'pending',
          queue_name,
          tbl_name,
          {{schema}}.job_table_format(command, tbl_name)
        );
        RETURN;
      END IF;

      INSERT INTO {{schema}}.bam (name, version, status, queue, table_name, command)
      SELECT
        command_name,
        version,
        'pending',
        NULL,
        'job_common',
        {{schema}}.job_table_format(command, 'job_common')
      UNION ALL
      SELECT
        command_name,
        version,
        'pending',
        queue.name,
        queue.table_name,
        {{schema}}.job_table_format(command, queue.table_name)
      FROM {{schema}}.queue
      WHERE partition = true;
    END;
    $function$
`}],enum:["created","retry","active","completed","cancelled","failed"]},nonPartitioned:{tables:["bam","instance","job","job_dependency","queue","queue_stats","schedule","subscription","version","warning"],columns:[{table:"bam",column:"command",type:"text",notNull:!0,default:null},{table:"bam",column:"completed_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"bam",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"clock_timestamp()"},{table:"bam",column:"error",type:"text",notNull:!1,default:null},{table:"bam",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"bam",column:"name",type:"text",notNull:!0,default:null},{table:"bam",column:"queue",type:"text",notNull:!1,default:null},{table:"bam",column:"started_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"bam",column:"status",type:"text",notNull:!0,default:"'pending'::text"},{table:"bam",column:"table_name",type:"text",notNull:!0,default:null},{table:"bam",column:"version",type:"integer",notNull:!0,default:null},{table:"instance",column:"application_name",type:"text",notNull:!1,default:null},{table:"instance",column:"config",type:"jsonb",notNull:!0,default:"'{}'::jsonb"},{table:"instance",column:"crash_restarts",type:"integer",notNull:!0,default:"0"},{table:"instance",column:"crash_restarts_since",type:"timestamp with time zone",notNull:!1,default:null},{table:"instance",column:"heartbeat_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"instance",column:"heartbeat_seconds",type:"integer",notNull:!0,default:null},{table:"instance",column:"host",type:"text",notNull:!0,default:null},{table:"instance",column:"id",type:"uuid",notNull:!0,default:null},{table:"instance",column:"metrics",type:"jsonb",notNull:!1,default:null},{table:"instance",column:"migrate",type:"boolean",notNull:!0,default:null},{table:"instance",column:"name",type:"text",notNull:!1,default:null},{table:"instance",column:"node_version",type:"text",notNull:!0,default:null},{table:"instance",column:"persist_queue_stats",type:"boolean",notNull:!0,default:null},{table:"instance",column:"persist_warnings",type:"boolean",notNull:!0,default:null},{table:"instance",column:"pid",type:"integer",notNull:!0,default:null},{table:"instance",column:"pool_idle",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_max",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_total",type:"integer",notNull:!1,default:null},{table:"instance",column:"pool_waiting",type:"integer",notNull:!1,default:null},{table:"instance",column:"schedule",type:"boolean",notNull:!0,default:null},{table:"instance",column:"started_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"instance",column:"stopped_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"instance",column:"supervise",type:"boolean",notNull:!0,default:null},{table:"instance",column:"version",type:"text",notNull:!0,default:null},{table:"instance",column:"workers",type:"jsonb",notNull:!0,default:"'[]'::jsonb"},{table:"job_dependency",column:"child_id",type:"uuid",notNull:!0,default:null},{table:"job_dependency",column:"child_name",type:"text",notNull:!0,default:null},{table:"job_dependency",column:"parent_id",type:"uuid",notNull:!0,default:null},{table:"job_dependency",column:"parent_name",type:"text",notNull:!0,default:null},{table:"job",column:"blocked",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"blocking",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"completed_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job",column:"data",type:"jsonb",notNull:!1,default:null},{table:"job",column:"dead_letter",type:"text",notNull:!1,default:null},{table:"job",column:"deletion_seconds",type:"integer",notNull:!0,default:"604800"},{table:"job",column:"expire_seconds",type:"integer",notNull:!0,default:"900"},{table:"job",column:"group_id",type:"text",notNull:!1,default:null},{table:"job",column:"group_tier",type:"text",notNull:!1,default:null},{table:"job",column:"heartbeat_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"heartbeat_seconds",type:"integer",notNull:!1,default:null},{table:"job",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"job",column:"keep_until",type:"timestamp with time zone",notNull:!0,default:"(now() + '336:00:00'::interval)"},{table:"job",column:"name",type:"text",notNull:!0,default:null},{table:"job",column:"output",type:"jsonb",notNull:!1,default:null},{table:"job",column:"pending_dependencies",type:"integer",notNull:!0,default:"0"},{table:"job",column:"policy",type:"text",notNull:!1,default:null},{table:"job",column:"priority",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_backoff",type:"boolean",notNull:!0,default:"false"},{table:"job",column:"retry_count",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_delay",type:"integer",notNull:!0,default:"0"},{table:"job",column:"retry_delay_max",type:"integer",notNull:!1,default:null},{table:"job",column:"retry_limit",type:"integer",notNull:!0,default:"2"},{table:"job",column:"singleton_key",type:"text",notNull:!1,default:null},{table:"job",column:"singleton_on",type:"timestamp without time zone",notNull:!1,default:null},{table:"job",column:"source_created_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"source_id",type:"uuid",notNull:!1,default:null},{table:"job",column:"source_name",type:"text",notNull:!1,default:null},{table:"job",column:"source_output",type:"jsonb",notNull:!1,default:null},{table:"job",column:"source_retry_count",type:"integer",notNull:!1,default:null},{table:"job",column:"source_root_id",type:"uuid",notNull:!1,default:null},{table:"job",column:"start_after",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"job",column:"started_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"job",column:"state",type:"{{schema}}.job_state",notNull:!0,default:"'created'::{{schema}}.job_state"},{table:"job",column:"trace_context",type:"jsonb",notNull:!1,default:null},{table:"job",column:"upsert_by_key",type:"boolean",notNull:!1,default:null},{table:"queue_stats",column:"active_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"captured_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue_stats",column:"completed_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"created_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"deferred_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"delta_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue_stats",column:"delta_seconds",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"failed_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"failed_delta",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"queue_stats",column:"name",type:"text",notNull:!0,default:null},{table:"queue_stats",column:"queued_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"ready_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"ready_oldest_seconds",type:"integer",notNull:!1,default:null},{table:"queue_stats",column:"run_bins",type:"integer[]",notNull:!1,default:null},{table:"queue_stats",column:"total_count",type:"integer",notNull:!0,default:"0"},{table:"queue_stats",column:"wait_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"active_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"blocked_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"completed_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"created_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue",column:"dead_letter",type:"text",notNull:!1,default:null},{table:"queue",column:"deferred_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"deletion_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"delta_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"delta_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"expire_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"failed_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"failed_delta",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"heartbeat_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"maintain_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"monitor_claim_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"monitor_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"name",type:"text",notNull:!0,default:null},{table:"queue",column:"notify",type:"boolean",notNull:!0,default:"false"},{table:"queue",column:"partition",type:"boolean",notNull:!0,default:null},{table:"queue",column:"paused_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"policy",type:"text",notNull:!0,default:null},{table:"queue",column:"queued_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"ready_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"ready_history",type:"integer[]",notNull:!0,default:"'{}'::integer[]"},{table:"queue",column:"ready_oldest_seconds",type:"integer",notNull:!1,default:null},{table:"queue",column:"retained_count",type:"integer",notNull:!1,default:null},{table:"queue",column:"retained_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"queue",column:"retention_seconds",type:"integer",notNull:!0,default:null},{table:"queue",column:"retry_backoff",type:"boolean",notNull:!0,default:null},{table:"queue",column:"retry_delay",type:"integer",notNull:!0,default:null},{table:"queue",column:"retry_delay_max",type:"integer",notNull:!1,default:null},{table:"queue",column:"retry_limit",type:"integer",notNull:!0,default:null},{table:"queue",column:"run_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"singletons_active",type:"text[]",notNull:!1,default:null},{table:"queue",column:"table_name",type:"text",notNull:!0,default:null},{table:"queue",column:"total_count",type:"integer",notNull:!0,default:"0"},{table:"queue",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"queue",column:"wait_bins",type:"integer[]",notNull:!1,default:null},{table:"queue",column:"warning_queued",type:"integer",notNull:!0,default:"0"},{table:"schedule",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"schedule",column:"cron",type:"text",notNull:!0,default:null},{table:"schedule",column:"data",type:"jsonb",notNull:!1,default:null},{table:"schedule",column:"key",type:"text",notNull:!0,default:"''::text"},{table:"schedule",column:"kind",type:"text",notNull:!0,default:"'cron'::text"},{table:"schedule",column:"last_job_id",type:"uuid",notNull:!1,default:null},{table:"schedule",column:"name",type:"text",notNull:!0,default:null},{table:"schedule",column:"options",type:"jsonb",notNull:!1,default:null},{table:"schedule",column:"sent_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"schedule",column:"timezone",type:"text",notNull:!1,default:"'UTC'::text"},{table:"schedule",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"subscription",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"subscription",column:"event",type:"text",notNull:!0,default:null},{table:"subscription",column:"name",type:"text",notNull:!0,default:null},{table:"subscription",column:"updated_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"version",column:"bam_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"cron_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"flow_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"monitor_backoff_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"reindex_on",type:"timestamp with time zone",notNull:!1,default:null},{table:"version",column:"version",type:"integer",notNull:!0,default:null},{table:"warning",column:"created_on",type:"timestamp with time zone",notNull:!0,default:"now()"},{table:"warning",column:"data",type:"jsonb",notNull:!1,default:null},{table:"warning",column:"id",type:"uuid",notNull:!0,default:"gen_random_uuid()"},{table:"warning",column:"message",type:"text",notNull:!0,default:null},{table:"warning",column:"type",type:"text",notNull:!0,default:null}],constraints:[{table:"bam",def:"PRIMARY KEY (id)"},{table:"instance",def:"PRIMARY KEY (id)"},{table:"job_dependency",def:"PRIMARY KEY (child_name, child_id, parent_name, parent_id)"},{table:"job",def:"CHECK ((NOT ((policy = 'key_strict_fifo'::text) AND (singleton_key IS NULL))))"},{table:"job",def:"FOREIGN KEY (dead_letter) REFERENCES {{schema}}.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED"},{table:"job",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED"},{table:"job",def:"PRIMARY KEY (name, id)"},{table:"queue_stats",def:"PRIMARY KEY (id)"},{table:"queue",def:"CHECK ((dead_letter IS DISTINCT FROM name))"},{table:"queue",def:"FOREIGN KEY (dead_letter) REFERENCES {{schema}}.queue(name)"},{table:"queue",def:"PRIMARY KEY (name)"},{table:"schedule",def:"CHECK ((kind = ANY (ARRAY['cron'::text, 'rrule'::text])))"},{table:"schedule",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE CASCADE"},{table:"schedule",def:"PRIMARY KEY (name, key)"},{table:"subscription",def:"FOREIGN KEY (name) REFERENCES {{schema}}.queue(name) ON DELETE CASCADE"},{table:"subscription",def:"PRIMARY KEY (event, name)"},{table:"version",def:"PRIMARY KEY (version)"},{table:"warning",def:"PRIMARY KEY (id)"}],indexes:[{name:"job_dep_parent_idx",table:"job_dependency",valid:!0,def:"CREATE INDEX job_dep_parent_idx ON {{schema}}.job_dependency USING btree (parent_name, parent_id)"},{name:"job_i1",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i1 ON {{schema}}.job USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::{{schema}}.job_state) AND (policy = 'short'::text))"},{name:"job_i10",table:"job",valid:!0,def:"CREATE INDEX job_i10 ON {{schema}}.job USING btree (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE ((state < 'active'::{{schema}}.job_state) AND (NOT blocked) AND (policy = 'key_strict_fifo'::text))"},{name:"job_i11",table:"job",valid:!0,def:"CREATE INDEX job_i11 ON {{schema}}.job USING btree (name, priority DESC, created_on, start_after) WHERE ((state < 'active'::{{schema}}.job_state) AND (NOT blocked))"},{name:"job_i12",table:"job",valid:!0,def:"CREATE INDEX job_i12 ON {{schema}}.job USING btree (source_root_id) WHERE (source_root_id IS NOT NULL)"},{name:"job_i13",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i13 ON {{schema}}.job USING btree (name, singleton_key) WHERE ((state = 'created'::{{schema}}.job_state) AND upsert_by_key)"},{name:"job_i14",table:"job",valid:!0,def:"CREATE INDEX job_i14 ON {{schema}}.job USING btree (name, state, blocked, start_after) WHERE (state = ANY (ARRAY['created'::{{schema}}.job_state, 'retry'::{{schema}}.job_state, 'active'::{{schema}}.job_state, 'failed'::{{schema}}.job_state]))"},{name:"job_i15",table:"job",valid:!0,def:"CREATE INDEX job_i15 ON {{schema}}.job USING btree (name, created_on)"},{name:"job_i16",table:"job",valid:!0,def:"CREATE INDEX job_i16 ON {{schema}}.job USING btree (name, completed_on) WHERE (completed_on IS NOT NULL)"},{name:"job_i17",table:"job",valid:!0,def:"CREATE INDEX job_i17 ON {{schema}}.job USING btree (name, singleton_key, created_on) WHERE ((state < 'active'::{{schema}}.job_state) AND (singleton_key IS NOT NULL))"},{name:"job_i2",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i2 ON {{schema}}.job USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::{{schema}}.job_state) AND (policy = 'singleton'::text))"},{name:"job_i3",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i3 ON {{schema}}.job USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::{{schema}}.job_state) AND (policy = 'stately'::text))"},{name:"job_i4",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i4 ON {{schema}}.job USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::{{schema}}.job_state) AND (singleton_on IS NOT NULL))"},{name:"job_i6",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i6 ON {{schema}}.job USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::{{schema}}.job_state) AND (policy = 'exclusive'::text))"},{name:"job_i7",table:"job",valid:!0,def:"CREATE INDEX job_i7 ON {{schema}}.job USING btree (name, group_id) WHERE ((state = 'active'::{{schema}}.job_state) AND (group_id IS NOT NULL))"},{name:"job_i8",table:"job",valid:!0,def:"CREATE UNIQUE INDEX job_i8 ON {{schema}}.job USING btree (name, singleton_key) WHERE ((state = ANY (ARRAY['active'::{{schema}}.job_state, 'retry'::{{schema}}.job_state, 'failed'::{{schema}}.job_state])) AND (policy = 'key_strict_fifo'::text))"},{name:"job_i9",table:"job",valid:!0,def:"CREATE INDEX job_i9 ON {{schema}}.job USING btree (name, id) WHERE (blocking AND (state = 'completed'::{{schema}}.job_state))"},{name:"queue_stats_i1",table:"queue_stats",valid:!0,def:"CREATE INDEX queue_stats_i1 ON {{schema}}.queue_stats USING btree (name, captured_on DESC) INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count)"},{name:"queue_stats_i2",table:"queue_stats",valid:!0,def:"CREATE INDEX queue_stats_i2 ON {{schema}}.queue_stats USING btree (captured_on, id)"},{name:"warning_i1",table:"warning",valid:!0,def:"CREATE INDEX warning_i1 ON {{schema}}.warning USING btree (created_on DESC)"}],functions:[{name:"create_queue",def:`CREATE OR REPLACE FUNCTION {{schema}}.create_queue(queue_name text, options jsonb)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
      BEGIN
        INSERT INTO {{schema}}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          created_on,
          updated_on
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          false,
          'job',
          (options->>'heartbeatSeconds')::int,
          {{schema}}.job_now(),
          {{schema}}.job_now()
        )
        ON CONFLICT DO NOTHING;
      END;
      $function$
`},{name:"delete_queue",def:`CREATE OR REPLACE FUNCTION {{schema}}.delete_queue(queue_name text)
 RETURNS void
 LANGUAGE plpgsql
AS $function$
    BEGIN
      DELETE FROM {{schema}}.job WHERE name = queue_name;
      DELETE FROM {{schema}}.queue WHERE name = queue_name;
    END;
    $function$
`},{name:"job_now",def:`CREATE OR REPLACE FUNCTION {{schema}}.job_now()
 RETURNS timestamp with time zone
 LANGUAGE sql
 STABLE
AS $function$
      SELECT pg_catalog.now();
    $function$
`}],enum:["created","retry","active","completed","cancelled","failed"]}};var vr={divisionByZero:"22012",lockNotAvailable:"55P03",foreignKeyViolation:"23503",undefinedTable:"42P01",checkViolation:"23514"},Xn="pgboss",HE="division by zero",BE="already exists",Ae=/'/g,q0=900,F0=3600*24*14,P0=3600*24*7,jE=3600*24,H0=300,C=Object.freeze({created:"created",retry:"retry",active:"active",completed:"completed",cancelled:"cancelled",failed:"failed"}),U=Object.freeze({standard:"standard",short:"short",singleton:"singleton",stately:"stately",exclusive:"exclusive",key_strict_fifo:"key_strict_fifo"}),Pe=Object.freeze({cron:"cron",rrule:"rrule"}),xr=Object.freeze({skip:"skip",once:"once"}),wr=Object.freeze({minute:"minute",second:"second"}),Z={expire_seconds:q0,retention_seconds:F0,deletion_seconds:P0,retry_limit:2,retry_delay:0,warning_queued:0,retry_backoff:!1,partition:!1},WE=`state IN ('${C.created}', '${C.retry}', '${C.active}', '${C.failed}')`,Co=`state IN ('${C.completed}', '${C.cancelled}')`,Yn="job",Y="job_common",YE="SELECT version() AS version";function ma(t,e){let n=e.flatMap(i=>i.split(";")).map(i=>i.trim().replace(/\s+/g," ")).filter(Boolean).map(i=>{let o=i.match(/^ALTER TABLE \S+ ADD PRIMARY KEY (\(.+\))$/i);if(o)return`PRIMARY KEY ${o[1]}`;if(o=i.match(/^ALTER TABLE \S+ ADD CONSTRAINT (\S+) (.+)$/i),o)return`CONSTRAINT ${o[1]} ${o[2]}`;if(o=i.match(/^CREATE (UNIQUE )?INDEX (?:IF NOT EXISTS )?(\S+) ON \S+ (\(.+)$/i),o)return pa(!/\bINCLUDE\s*\(/i.test(o[3]),`inlineIntoCreateTable: covering index ${o[2]} has no inline form`),`${o[1]??""}INDEX ${o[2]} ${o[3]}`;throw new Error(`inlineIntoCreateTable: cannot inline: ${i}`)}),r=t.lastIndexOf(")");return pa(r>0,"inlineIntoCreateTable: no column list to extend"),`${t.slice(0,r).trimEnd()},
      ${n.join(`,
      `)}
    ${t.slice(r)}`}function yc(t,e,n){let r=n?.noTablePartitioning??!1,i=n?.noDeferrableConstraints??!1,o=n?.noAdvisoryLocks??!1,s=n?.noCoveringIndexes??!1;if((n?.inlineTableIndexes??!1)&&r)return It(t,B0(t,e,{createSchema:n?.createSchema,noDeferrable:i,noCovering:s}),void 0,o);let l=[n?.createSchema?XE(t):"",QE(t),ya(t),KE(t),ZE(t),ey(t),ty(t),ny(t),r?"":X0(t),r?"":Q0(t),r?"":G0(t),Dy(t,r),_a(t),r?$y(t,i,s):z0(t),ry(t),iy(t),fb(t,r),hb(t,s),r?mb(t):"",r?"":Xc(t),oy(t),Oy(t),Ay(t),Ly(t,r),Ry(t,r),Ob(t,e)];return It(t,l,void 0,o)}function B0(t,e,n){return[n.createSchema?XE(t):"",QE(t),ya(t),KE(t),ZE(t),ey(t),ty(t),ny(t),ma(Dy(t,!0),[_a(t),$y(t,n.noDeferrable,n.noCovering)]),ma(ry(t),[iy(t)]),ma(fb(t,!0),[hb(t,n.noCovering),mb(t)]),ma(oy(t),[Oy(t)]),Ay(t),Ly(t,!0),Ry(t,!0),Ob(t,e)]}function XE(t){return`CREATE SCHEMA IF NOT EXISTS ${t}`}function QE(t){return`
    CREATE TYPE ${t}.job_state AS ENUM (
      '${C.created}',
      '${C.retry}',
      '${C.active}',
      '${C.completed}',
      '${C.cancelled}',
      '${C.failed}'
    )
  `}var W0="SELECT pg_catalog.now();",Ea="pgboss.test_clock";function bc(t){return`${t}.__pgboss_test_clock`}function GE(t){return`SELECT COALESCE(CASE WHEN current_setting('${Ea}', true) = 'on' THEN (SELECT c.now FROM ${bc(t)} c LIMIT 1) END, pg_catalog.now());`}function _c(){return`SET ${Ea} = 'on'`}function zE(t){return`
    SELECT p.prosrc AS source
    FROM pg_proc p
    JOIN pg_namespace n ON n.oid = p.pronamespace
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}'
      AND p.proname = 'job_now'
  `}function VE(t){return!!t?.includes(Ea)}function JE(t){return`
    ${ya(t,{replace:!0})}
    DROP TABLE IF EXISTS ${bc(t)};
  `}function ya(t,e={}){let{replace:n=!1,body:r=W0}=e;return`
    CREATE ${n?"OR REPLACE ":""}FUNCTION ${t}.job_now()
    RETURNS timestamp with time zone AS
    $$
      ${r}
    $$
    LANGUAGE sql STABLE;
  `}function KE(t){return`
    CREATE TABLE ${t}.version (
      version int primary key,
      cron_on timestamp with time zone,
      bam_on timestamp with time zone,
      flow_on timestamp with time zone,
      reindex_on timestamp with time zone,
      monitor_backoff_on timestamp with time zone
    )
  `}function ZE(t){return`
    CREATE TABLE ${t}.queue (
      name text NOT NULL,
      policy text NOT NULL,
      retry_limit int NOT NULL,
      retry_delay int NOT NULL,
      retry_backoff bool NOT NULL,
      retry_delay_max int,
      expire_seconds int NOT NULL,
      retention_seconds int NOT NULL,
      deletion_seconds int NOT NULL,
      dead_letter text REFERENCES ${t}.queue (name) CHECK (dead_letter IS DISTINCT FROM name),
      partition bool NOT NULL,
      table_name text NOT NULL,
      deferred_count int NOT NULL default 0,
      blocked_count int NOT NULL default 0,
      queued_count int NOT NULL default 0,
      ready_count int NOT NULL default 0,
      warning_queued int NOT NULL default 0,
      active_count int NOT NULL default 0,
      failed_count int NOT NULL default 0,
      total_count int NOT NULL default 0,
      retained_count int,
      retained_on timestamp with time zone,
      created_delta int NOT NULL default 0,
      completed_delta int NOT NULL default 0,
      failed_delta int NOT NULL default 0,
      delta_on timestamp with time zone,
      delta_seconds int,
      wait_bins int[],
      run_bins int[],
      ready_oldest_seconds int,
      ready_history int[] NOT NULL default '{}',
      heartbeat_seconds int,
      notify bool NOT NULL DEFAULT false,
      paused_on timestamp with time zone,
      singletons_active text[],
      monitor_claim_on timestamp with time zone,
      monitor_on timestamp with time zone,
      maintain_on timestamp with time zone,
      created_on timestamp with time zone not null default now(),
      updated_on timestamp with time zone not null default now(),
      PRIMARY KEY (name)
    )
  `}function ey(t){return`
    CREATE TABLE ${t}.schedule (
      name text REFERENCES ${t}.queue ON DELETE CASCADE,
      key text not null DEFAULT '',
      kind text not null DEFAULT '${Pe.cron}' CHECK (kind IN ('${Pe.cron}', '${Pe.rrule}')),
      cron text not null,
      timezone text DEFAULT 'UTC',
      data jsonb,
      options jsonb,
      created_on timestamp with time zone not null default now(),
      updated_on timestamp with time zone not null default now(),
      last_job_id uuid,
      sent_on timestamp with time zone,
      PRIMARY KEY (name, key)
    )
  `}function ty(t){return`
    CREATE TABLE ${t}.subscription (
      event text not null,
      name text not null REFERENCES ${t}.queue ON DELETE CASCADE,
      created_on timestamp with time zone not null default now(),
      updated_on timestamp with time zone not null default now(),
      PRIMARY KEY(event, name)
    )
  `}function ny(t){return`
    CREATE TABLE ${t}.bam (
      id uuid PRIMARY KEY default gen_random_uuid(),
      name text NOT NULL,
      version int NOT NULL,
      status text NOT NULL DEFAULT 'pending',
      queue text,
      table_name text NOT NULL,
      command text NOT NULL,
      error text,
      created_on timestamp with time zone NOT NULL DEFAULT clock_timestamp(),
      started_on timestamp with time zone,
      completed_on timestamp with time zone
    )
  `}function ry(t){return`
    CREATE TABLE ${t}.warning (
      id uuid PRIMARY KEY default gen_random_uuid(),
      type text NOT NULL,
      message text NOT NULL,
      data jsonb,
      created_on timestamp with time zone NOT NULL DEFAULT now()
    )
  `}function iy(t){return`CREATE INDEX warning_i1 ON ${t}.warning (created_on DESC)`}function oy(t){return`
    CREATE TABLE ${t}.job_dependency (
      child_name text NOT NULL,
      child_id uuid NOT NULL,
      parent_name text NOT NULL,
      parent_id uuid NOT NULL,
      PRIMARY KEY (child_name, child_id, parent_name, parent_id)
    )
  `}var ba=3,sy=7,ay=20,ly=1e3;function Y0(t){return`(stopped_on IS NOT NULL OR heartbeat_on < ${t}.job_now() - heartbeat_seconds * ${ba} * interval '1 second')`}function uy(t,e,n){return`
    DELETE FROM ${t}.instance
    WHERE id IN (
      SELECT id FROM ${t}.instance
      WHERE id IN (
        SELECT id FROM (
          SELECT id, row_number() OVER (ORDER BY started_on DESC, id DESC) as n
          FROM ${t}.instance
          WHERE ${e} AND ${Y0(t)}
        ) ranked
        WHERE n > ${n}
      )
      FOR UPDATE SKIP LOCKED
    )
  `}function cy(t,e){return uy(t,"id <> $1 AND (CASE WHEN $2::text IS NULL THEN name IS NULL AND host = $3 ELSE name = $2 END)",e)}function dy(t,e){return uy(t,"true",e)}function fy(t){return`
    me AS (SELECT id, started_on FROM ${t}.instance WHERE id = $1),
    slot AS (
      SELECT i.*
      FROM ${t}.instance i, me
      WHERE i.id <> me.id
        AND i.host = $3
        AND (i.name = $2 OR (i.name IS NULL AND $2::text IS NULL))
        AND i.started_on < me.started_on
        AND i.heartbeat_on <= me.started_on
        AND NOT (i.pid = $4 AND i.started_on >= $5::timestamptz)
    ),
    boundary AS (SELECT max(started_on) as at FROM slot WHERE stopped_on IS NOT NULL),
    streak AS (
      SELECT s.*
      FROM slot s, boundary b
      WHERE s.stopped_on IS NULL
        AND (b.at IS NULL OR s.started_on > b.at)
    )`}function hy(t){return`(heartbeat_on < ${t}.job_now() - heartbeat_seconds * ${ba} * interval '1 second'
        OR (pid = $4 AND heartbeat_on < $5::timestamptz))`}function my(t){return`
    WITH ${fy(t)},
    crashed AS (
      SELECT id, crash_restarts, crash_restarts_since, heartbeat_on,
        row_number() OVER (ORDER BY started_on, id) as n,
        count(*) OVER () as k
      FROM streak
      WHERE ${hy(t)}
    ),
    head AS (
      SELECT crash_restarts as base, COALESCE(crash_restarts_since, heartbeat_on) as since, k
      FROM crashed WHERE n = 1
    ),
    counts AS (
      SELECT c.id, h.base + c.n - 1 as restarts, h.since
      FROM crashed c, head h
      WHERE c.n > 1
      UNION ALL
      SELECT me.id, COALESCE(h.base + h.k, 0), h.since
      FROM me LEFT JOIN head h ON true
    )
    UPDATE ${t}.instance i
    SET crash_restarts = counts.restarts::int,
      crash_restarts_since = counts.since
    FROM counts
    WHERE i.id = counts.id
  `}function py(t){return`
    WITH ${fy(t)}
    SELECT max(heartbeat_on + heartbeat_seconds * ${ba} * interval '1 second') as "recountAt"
    FROM streak
    WHERE NOT ${hy(t)}
  `}var Ey=`id, name, host, pid, version, node_version, heartbeat_seconds,
      supervise, schedule, migrate, persist_queue_stats, persist_warnings,
      pool_max, pool_total, pool_idle, pool_waiting, workers, metrics, config, application_name, started_on, heartbeat_on`,yy=`$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17::text::jsonb, $18::text::jsonb, $19::text::jsonb,
      current_setting('application_name')`,by=`pool_max = EXCLUDED.pool_max,
        pool_total = EXCLUDED.pool_total,
        pool_idle = EXCLUDED.pool_idle,
        pool_waiting = EXCLUDED.pool_waiting,
        workers = EXCLUDED.workers,
        metrics = EXCLUDED.metrics,
        heartbeat_on = EXCLUDED.heartbeat_on`;function _y(t){return`
    INSERT INTO ${t}.instance (${Ey})
    VALUES (${yy}, ${t}.job_now(), ${t}.job_now())
    ON CONFLICT (id) DO UPDATE SET
      name = EXCLUDED.name,
      host = EXCLUDED.host,
      pid = EXCLUDED.pid,
      version = EXCLUDED.version,
      node_version = EXCLUDED.node_version,
      heartbeat_seconds = EXCLUDED.heartbeat_seconds,
      supervise = EXCLUDED.supervise,
      schedule = EXCLUDED.schedule,
      migrate = EXCLUDED.migrate,
      persist_queue_stats = EXCLUDED.persist_queue_stats,
      persist_warnings = EXCLUDED.persist_warnings,
      application_name = EXCLUDED.application_name,
      config = EXCLUDED.config,
      started_on = EXCLUDED.started_on,
      stopped_on = NULL,
      crash_restarts = 0,
      crash_restarts_since = NULL,
      ${by}
    RETURNING started_on as "startedOn"
  `}function Ny(t){return`
    INSERT INTO ${t}.instance (${Ey})
    VALUES (${yy}, $20::timestamptz, ${t}.job_now())
    ON CONFLICT (id) DO UPDATE SET
      ${by}
  `}function gy(t){return`UPDATE ${t}.instance SET stopped_on = ${t}.job_now() WHERE id = $1`}function Ty(t,e){return`
    DELETE FROM ${t}.instance
    WHERE heartbeat_on < ${t}.job_now() - interval '${e} days'
  `}function Sy(t,e=!1){return`
    SELECT
      id,
      name,
      host,
      pid,
      version,
      node_version as "nodeVersion",
      application_name as "applicationName",
      heartbeat_seconds as "heartbeatSeconds",
      supervise,
      schedule,
      migrate,
      persist_queue_stats as "persistQueueStats",
      persist_warnings as "persistWarnings",
      pool_max as "poolMax",
      pool_total as "poolTotal",
      pool_idle as "poolIdle",
      pool_waiting as "poolWaiting",
      workers,
      metrics,
      config,
      crash_restarts as "crashRestarts",
      crash_restarts_since as "crashRestartsSince",
      started_on as "startedOn",
      heartbeat_on as "heartbeatOn",
      stopped_on as "stoppedOn",
      stopped_on IS NULL AND heartbeat_on >= ${t}.job_now() - heartbeat_seconds * ${ba} * interval '1 second' as live
    FROM ${t}.instance
    ${e?`WHERE (started_on, id) > ((SELECT started_on FROM ${t}.instance WHERE id = $1::uuid), $1::uuid)`:""}
    ORDER BY started_on, id
    LIMIT ${e?"$2":"$1"}
  `}function Cy(t){return`SELECT 1 FROM ${t}.instance WHERE id = $1::uuid`}function Oy(t){return`CREATE INDEX IF NOT EXISTS job_dep_parent_idx ON ${t}.job_dependency (parent_name, parent_id)`}function Ay(t){return`
    CREATE TABLE ${t}.instance (
      id uuid PRIMARY KEY,
      name text,
      host text NOT NULL,
      pid int NOT NULL,
      version text NOT NULL,
      node_version text NOT NULL,
      application_name text,
      heartbeat_seconds int NOT NULL,
      supervise bool NOT NULL,
      schedule bool NOT NULL,
      migrate bool NOT NULL,
      persist_queue_stats bool NOT NULL,
      persist_warnings bool NOT NULL,
      pool_max int,
      pool_total int,
      pool_idle int,
      pool_waiting int,
      workers jsonb NOT NULL DEFAULT '[]'::jsonb,
      metrics jsonb,
      config jsonb NOT NULL DEFAULT '{}'::jsonb,
      crash_restarts int NOT NULL DEFAULT 0,
      crash_restarts_since timestamptz,
      started_on timestamptz NOT NULL DEFAULT now(),
      heartbeat_on timestamptz NOT NULL DEFAULT now(),
      stopped_on timestamptz
    )
  `}function X0(t){return`
    CREATE FUNCTION ${t}.job_table_format(command text, table_name text)
    RETURNS text AS
    $$
      SELECT format(
        regexp_replace(
          regexp_replace(command, '\\.job\\y', '.%1$I', 'g'),
          '\\yjob_i(\\d+)', '%1$s_i\\1', 'g'
        ),
        table_name
      );
    $$
    LANGUAGE sql IMMUTABLE;
  `}function Q0(t){return`
    CREATE FUNCTION ${t}.job_table_run(command text, tbl_name text DEFAULT NULL, queue_name text DEFAULT NULL)
    RETURNS VOID AS
    $$
    DECLARE
      tbl RECORD;
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM ${t}.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        EXECUTE ${t}.job_table_format(command, tbl_name);
        RETURN;
      END IF;

      EXECUTE ${t}.job_table_format(command, '${Y}');

      FOR tbl IN SELECT table_name FROM ${t}.queue WHERE partition = true
      LOOP
        EXECUTE ${t}.job_table_format(command, tbl.table_name);
      END LOOP;
    END;
    $$
    LANGUAGE plpgsql;
  `}function G0(t){return`
    CREATE FUNCTION ${t}.job_table_run_async(command_name text, version int, command text, tbl_name text DEFAULT NULL, queue_name text DEFAULT NULL)
    RETURNS VOID AS
    $$
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM ${t}.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        INSERT INTO ${t}.bam (name, version, status, queue, table_name, command)
        VALUES (
          command_name,
          version,
          'pending',
          queue_name,
          tbl_name,
          ${t}.job_table_format(command, tbl_name)
        );
        RETURN;
      END IF;

      INSERT INTO ${t}.bam (name, version, status, queue, table_name, command)
      SELECT
        command_name,
        version,
        'pending',
        NULL,
        '${Y}',
        ${t}.job_table_format(command, '${Y}')
      UNION ALL
      SELECT
        command_name,
        version,
        'pending',
        queue.name,
        queue.table_name,
        ${t}.job_table_format(command, queue.table_name)
      FROM ${t}.queue
      WHERE partition = true;
    END;
    $$
    LANGUAGE plpgsql;
  `}function Dy(t,e=!1){let n=e?"":"PARTITION BY LIST (name)";return`
    CREATE TABLE ${t}.job (
      id uuid not null default gen_random_uuid(),
      name text not null,
      priority integer not null default(0),
      data jsonb,
      state ${t}.job_state not null default '${C.created}',
      retry_limit integer not null default ${Z.retry_limit},
      retry_count integer not null default 0,
      retry_delay integer not null default ${Z.retry_delay},
      retry_backoff boolean not null default ${Z.retry_backoff},
      retry_delay_max integer,
      expire_seconds int not null default ${Z.expire_seconds},
      deletion_seconds int not null default ${Z.deletion_seconds},
      singleton_key text,
      singleton_on timestamp without time zone,
      group_id text,
      group_tier text,
      start_after timestamp with time zone not null default now(),
      created_on timestamp with time zone not null default now(),
      started_on timestamp with time zone,
      completed_on timestamp with time zone,
      keep_until timestamp with time zone NOT NULL default now() + interval '${Z.retention_seconds}',
      output jsonb,
      dead_letter text,
      policy text,
      heartbeat_on timestamp with time zone,
      heartbeat_seconds int,
      blocked boolean not null default false,
      blocking boolean not null default false,
      pending_dependencies int not null default 0,
      source_name text,
      source_id uuid,
      source_created_on timestamp with time zone,
      source_retry_count int,
      source_output jsonb,
      source_root_id uuid,
      trace_context jsonb,
      upsert_by_key bool
    ) ${n}
  `}var Iy='id, name, data, retry_count as "retryCount", expire_seconds as "expireInSeconds", heartbeat_seconds as "heartbeatSeconds", group_id as "groupId", group_tier as "groupTier"',Nc=`${Iy},
  policy,
  state,
  priority,
  retry_limit as "retryLimit",
  retry_delay as "retryDelay",
  retry_backoff as "retryBackoff",
  retry_delay_max as "retryDelayMax",
  start_after as "startAfter",
  started_on as "startedOn",
  singleton_key as "singletonKey",
  singleton_on as "singletonOn",
  deletion_seconds as "deleteAfterSeconds",
  heartbeat_on as "heartbeatOn",
  created_on as "createdOn",
  completed_on as "completedOn",
  keep_until as "keepUntil",
  dead_letter as "deadLetter",
  blocked,
  blocking,
  pending_dependencies as "pendingDependencies",
  output,
  source_name as "sourceName",
  source_id as "sourceId",
  source_created_on as "sourceCreatedOn",
  source_retry_count as "sourceRetryCount",
  source_output as "sourceOutput",
  source_root_id as "sourceRootId"
`;function z0(t){return`
    CREATE TABLE ${t}.${Y} (LIKE ${t}.job INCLUDING GENERATED INCLUDING DEFAULTS);

    SELECT ${t}.job_table_run($cmd$${_a(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Tc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Sc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Cc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Oc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Ac(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${$c(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Lc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Rc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${wc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Dc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Ic(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${vc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${xc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Mc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${kc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Uc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${jc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${qc(t)}$cmd$, '${Y}');
    SELECT ${t}.job_table_run($cmd$${Fc(t)}$cmd$, '${Y}');

    ALTER TABLE ${t}.job ATTACH PARTITION ${t}.${Y} DEFAULT;
  `}function $y(t,e=!1,n=!1){return`
    ${Tc(t,e)};
    ${Sc(t,e)};
    ${Cc(t)};
    ${Oc(t)};
    ${Ac(t)};
    ${$c(t)};
    ${Lc(t)};
    ${Rc(t,n)};
    ${wc(t)};
    ${Dc(t)};
    ${Ic(t,n)};
    ${vc(t)};
    ${xc(t)};
    ${Mc(t)};
    ${kc(t)};
    ${Uc(t)};
    ${jc(t)};
    ${qc(t)};
    ${Fc(t)};
  `}function Ly(t,e=!1){return e?`
      CREATE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
      RETURNS VOID AS
      $$
      BEGIN
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          created_on,
          updated_on
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, ${Z.retry_limit}),
          COALESCE((options->>'retryDelay')::int, ${Z.retry_delay}),
          COALESCE((options->>'retryBackoff')::bool, ${Z.retry_backoff}),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, ${Z.expire_seconds}),
          COALESCE((options->>'retentionSeconds')::int, ${Z.retention_seconds}),
          COALESCE((options->>'deleteAfterSeconds')::int, ${Z.deletion_seconds}),
          COALESCE((options->>'warningQueueSize')::int, ${Z.warning_queued}),
          options->>'deadLetter',
          false,
          '${Yn}',
          (options->>'heartbeatSeconds')::int,
          ${t}.job_now(),
          ${t}.job_now()
        )
        ON CONFLICT DO NOTHING;
      END;
      $$
      LANGUAGE plpgsql;
    `:`
    CREATE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE '${Y}'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify,
          created_on,
          updated_on
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, ${Z.retry_limit}),
          COALESCE((options->>'retryDelay')::int, ${Z.retry_delay}),
          COALESCE((options->>'retryBackoff')::bool, ${Z.retry_backoff}),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, ${Z.expire_seconds}),
          COALESCE((options->>'retentionSeconds')::int, ${Z.retention_seconds}),
          COALESCE((options->>'deleteAfterSeconds')::int, ${Z.deletion_seconds}),
          COALESCE((options->>'warningQueueSize')::int, ${Z.warning_queued}),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, ${Z.partition}),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false),
          ${t}.job_now(),
          ${t}.job_now()
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$${_a(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Tc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Sc(t)}$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$${Ic(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Dc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${vc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${xc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Mc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${kc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Uc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${jc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${qc(t)}$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$${Fc(t)}$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$${Cc(t)}$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$${Oc(t)}$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$${Ac(t)}$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$${$c(t)}$cmd$, tablename);
      ELSIF options->>'policy' = '${U.key_strict_fifo}' THEN
        EXECUTE ${t}.job_table_format($cmd$${Lc(t)}$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$${Rc(t)}$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$${wc(t)}$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `}function Ry(t,e=!1){let n=e?`DELETE FROM ${t}.job WHERE name = queue_name;`:`
      SELECT table_name, partition
      FROM ${t}.queue
      WHERE name = queue_name
      INTO v_table, v_partition;

      IF v_partition THEN
        EXECUTE format('DROP TABLE IF EXISTS ${t}.%I', v_table);
      ELSE
        EXECUTE format('DELETE FROM ${t}.%I WHERE name = %L', v_table, queue_name);
      END IF;
    `;return`
    CREATE FUNCTION ${t}.delete_queue(queue_name text)
    RETURNS VOID AS
    $$${e?"":`
    DECLARE
      v_table varchar;
      v_partition bool;`}
    BEGIN
      ${n}
      DELETE FROM ${t}.queue WHERE name = queue_name;
    END;
    $$
    LANGUAGE plpgsql;
  `}function wy(t,e,n,r){let i=`SELECT ${t}.create_queue('${e}', '${JSON.stringify(n)}'::jsonb)`;return It(t,i,"create-queue",r)}function di(t){return`('pgboss_' || left(encode(sha224('${lc(t)}'::bytea), 'hex'), 24))`}function gc(t,e){return`SELECT pg_notify(${di(t)}, '${e}')`}function vy(t){return`
    (SELECT name, 'queue' AS kind FROM ${t}.queue WHERE dead_letter = $1 AND name <> $1 LIMIT 1)
    UNION ALL
    (SELECT name, 'job' AS kind FROM ${t}.job WHERE dead_letter = $1 AND name <> $1 LIMIT 1)
    LIMIT 1
  `}function xy(t,e,n,r=!1){let i=r?`
      DO $$
      DECLARE
        v_table text;
        v_partition bool;
      BEGIN
        SELECT table_name, partition FROM ${t}.queue WHERE name = '${e}' INTO v_table, v_partition;
        IF NOT FOUND THEN
          RETURN;
        END IF;

        IF v_partition AND to_regclass(format('${t}.%I', v_table)) IS NOT NULL THEN
          EXECUTE format('LOCK TABLE ${t}.${Y}, ${t}.%I, ${t}.${Yn} IN ACCESS EXCLUSIVE MODE NOWAIT', v_table);
        END IF;

        PERFORM ${t}.delete_queue('${e}');

        IF v_partition THEN
          DELETE FROM ${t}.bam WHERE table_name = v_table AND status <> 'completed';
        END IF;
      END $$
    `:`SELECT ${t}.delete_queue('${e}')`;return It(t,i,"delete-queue",n)}function _a(t){return`ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)`}function Tc(t,e=!1){return`ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT${e?"":" DEFERRABLE INITIALLY DEFERRED"}`}function Sc(t,e=!1){return`ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT${e?"":" DEFERRABLE INITIALLY DEFERRED"}`}function Cc(t){return`CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = '${C.created}' AND policy = '${U.short}'`}function Oc(t){return`CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = '${C.active}' AND policy = '${U.singleton}'`}function Ac(t){return`CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= '${C.active}' AND policy = '${U.stately}'`}function Dc(t){return`CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> '${C.cancelled}' AND singleton_on IS NOT NULL`}function Ic(t,e=!1){return`CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < '${C.active}' AND NOT blocked`}function $c(t){return`CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= '${C.active}' AND policy = '${U.exclusive}'`}function Lc(t){return`CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('${C.active}', '${C.retry}', '${C.failed}') AND policy = '${U.key_strict_fifo}'`}function Rc(t,e=!1){return`CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id)${e?"":" INCLUDE (start_after)"} WHERE state < '${C.active}' AND NOT blocked AND policy = '${U.key_strict_fifo}'`}function wc(t){return`ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = '${U.key_strict_fifo}' AND singleton_key IS NULL))`}function vc(t){return`CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = '${C.active}' AND group_id IS NOT NULL`}function xc(t){return`CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = '${C.completed}'`}function Mc(t){return`CREATE INDEX job_i12 ON ${t}.job (source_root_id) WHERE source_root_id IS NOT NULL`}function kc(t){return`CREATE UNIQUE INDEX job_i13 ON ${t}.job (name, singleton_key) WHERE state = '${C.created}' AND upsert_by_key`}function Uc(t){return`CREATE INDEX job_i14 ON ${t}.job (name, state, blocked, start_after) WHERE ${WE}`}function jc(t){return`CREATE INDEX job_i15 ON ${t}.job (name, created_on)`}function qc(t){return`CREATE INDEX job_i16 ON ${t}.job (name, completed_on) WHERE completed_on IS NOT NULL`}function Fc(t){return`CREATE INDEX job_i17 ON ${t}.job (name, singleton_key, created_on) WHERE state < '${C.active}' AND singleton_key IS NOT NULL`}function My(t,e,n,r){return{text:`
    WITH due AS (
      SELECT name
      FROM ${t}.queue
      WHERE name = ANY($1::text[])
        AND EXTRACT( EPOCH FROM (${t}.job_now() - COALESCE(monitor_claim_on, monitor_on, ${t}.job_now() - interval '1 week') ) ) >= ${n}
      ${ga(r)}
    )
    UPDATE ${t}.queue
    SET monitor_claim_on = ${t}.job_now()
    FROM due
    WHERE queue.name = due.name
    RETURNING queue.name,
      NOT EXISTS (SELECT 1 FROM ${t}.version WHERE monitor_backoff_on > ${t}.job_now()) as "refreshStats",
      queue.paused_on as "pausedOn",
      queue.queued_count as "queuedCount"
  `,values:[e]}}var V0=.1,J0=600,K0=3600;function ky(t,e){return{text:`
    WITH budget AS (
      SELECT
        naptime,
        LEAST(
          GREATEST(2 * naptime, LEAST($1::float8, ${J0})),
          ${K0}
        ) AS backoff
      FROM (
        SELECT EXTRACT(EPOCH FROM current_setting('autovacuum_naptime')::interval)::float8 AS naptime
      ) n
    )
    UPDATE ${t}.version v
    SET monitor_backoff_on = GREATEST(
      COALESCE(v.monitor_backoff_on, ${t}.job_now()),
      ${t}.job_now() + make_interval(secs => b.backoff)
    )
    FROM budget b
    WHERE $1::float8 > ${V0} * b.naptime
    RETURNING
      b.naptime  as "naptimeSeconds",
      EXTRACT(EPOCH FROM (v.monitor_backoff_on - ${t}.job_now()))::float8 as "backoffSeconds",
      v.monitor_backoff_on as "backoffUntil"
  `,values:[e]}}function Uy(t,e,n,r){return Z0(t,e,"maintain_on",n,r)}function jy(t,e,n,r){return{text:`
    UPDATE ${t}.queue
    SET maintain_on = NULL
    FROM (
      SELECT name
      FROM ${t}.queue
      WHERE name = ANY($1::text[])
        AND maintain_on = $2::timestamptz
      ${ga(r)}
    ) q
    WHERE queue.name = q.name
  `,values:[e,n]}}function qy(t,e){return`
    WITH prior AS (
      SELECT cron_on, EXTRACT( EPOCH FROM (${t}.job_now() - cron_on) ) as elapsed FROM ${t}.version
    ), claim AS (
      ${Na(t,"cron_on",e)}
    )
    SELECT prior.cron_on as "priorCronOn", prior.elapsed as "elapsed", EXISTS (SELECT 1 FROM claim) as "claimed",
      (SELECT claimed_on FROM claim) as "claimedOn"
    FROM prior
  `}function Fy(t,e){return Na(t,"bam_on",e)}function Py(t,e){return Na(t,"flow_on",e)}function Hy(t,e){return Na(t,"reindex_on",e)}function Na(t,e,n){return`
    UPDATE ${t}.version
    SET ${e} = ${t}.job_now()
    WHERE EXTRACT( EPOCH FROM (${t}.job_now() - COALESCE(${e}, ${t}.job_now() - interval '1 week') ) ) >= ${n}
    RETURNING ${e} as claimed_on
  `}function Z0(t,e,n,r,i){return{text:`
    WITH due AS (
      SELECT name
      FROM ${t}.queue
      WHERE name = ANY($1::text[])
        AND EXTRACT( EPOCH FROM (${t}.job_now() - COALESCE(${n}, ${t}.job_now() - interval '1 week') ) ) >= ${r}
      ${ga(i)}
    )
    UPDATE ${t}.queue
    SET ${n} = ${t}.job_now()
    FROM due
    WHERE queue.name = due.name
    RETURNING queue.name, ${Qc(`queue.${n}`)} AS "claimedOn"
  `,values:[e]}}function ga(t){return`ORDER BY name FOR NO KEY UPDATE${t?" SKIP LOCKED":""}`}function Pc(t,e){return t==="postgres"&&!e}function By(t){return`
    WITH options as (SELECT $2::jsonb as data)
    UPDATE ${t}.queue SET
      retry_limit = COALESCE((o.data->>'retryLimit')::int, retry_limit),
      retry_delay = COALESCE((o.data->>'retryDelay')::int, retry_delay),
      retry_backoff = COALESCE((o.data->>'retryBackoff')::bool, retry_backoff),
      retry_delay_max = CASE WHEN (o.data -> 'retryDelayMax') IS NOT NULL
        THEN (o.data->>'retryDelayMax')::int
        ELSE retry_delay_max END,
      expire_seconds = COALESCE((o.data->>'expireInSeconds')::int, expire_seconds),
      retention_seconds = COALESCE((o.data->>'retentionSeconds')::int, retention_seconds),
      deletion_seconds = COALESCE((o.data->>'deleteAfterSeconds')::int, deletion_seconds),
      warning_queued = COALESCE((o.data->>'warningQueueSize')::int, warning_queued),
      heartbeat_seconds = CASE WHEN (o.data -> 'heartbeatSeconds') IS NOT NULL
        THEN (o.data->>'heartbeatSeconds')::int
        ELSE heartbeat_seconds END,
      notify = COALESCE((o.data->>'notify')::bool, notify),
      dead_letter = CASE WHEN (o.data -> 'deadLetter') IS NOT NULL
        THEN o.data->>'deadLetter'
        ELSE dead_letter END,
      updated_on = ${t}.job_now()
    FROM options o
    WHERE name = $1
  `}function Wy(t){return`
    UPDATE ${t}.queue SET paused_on = COALESCE(paused_on, ${t}.job_now())
    WHERE name = $1
    RETURNING name
  `}function Yy(t){return`
    UPDATE ${t}.queue SET paused_on = NULL
    WHERE name = $1
    RETURNING notify
  `}function Xy(){return"SELECT current_database() AS name"}function Qy(t,e,n,r){let i=e&&e.length>0,o=i?[e]:[],s=i?["q.name = ANY($1::text[])"]:[];return r!==void 0&&(o.push(r),s.push(`q.name > $${o.length}`)),n!==void 0&&o.push(n),{text:`
    SELECT
      q.name,
      q.policy,
      q.retry_limit as "retryLimit",
      q.retry_delay as "retryDelay",
      q.retry_backoff as "retryBackoff",
      q.retry_delay_max as "retryDelayMax",
      q.expire_seconds as "expireInSeconds",
      q.retention_seconds as "retentionSeconds",
      q.deletion_seconds as "deleteAfterSeconds",
      q.partition,
      q.heartbeat_seconds as "heartbeatSeconds",
      q.notify,
      q.paused_on IS NOT NULL as paused,
      q.paused_on as "pausedOn",
      q.dead_letter as "deadLetter",
      q.deferred_count as "deferredCount",
      q.blocked_count as "blockedCount",
      q.warning_queued as "warningQueueSize",
      q.queued_count as "queuedCount",
      q.ready_count as "readyCount",
      q.active_count as "activeCount",
      q.failed_count as "failedCount",
      q.total_count as "totalCount",
      q.created_delta as "createdDelta",
      q.completed_delta as "completedDelta",
      q.failed_delta as "failedDelta",
      q.delta_seconds as "deltaSeconds",
      q.delta_on as "deltaOn",
      q.wait_bins as "waitBins",
      q.run_bins as "runBins",
      q.ready_oldest_seconds as "readyOldestSeconds",
      q.singletons_active as "singletonsActive",
      q.table_name as "table",
      q.created_on as "createdOn",
      q.updated_on as "updatedOn"
    FROM ${t}.queue q
    ${s.length?`WHERE ${s.join(" AND ")}`:""}
    ORDER BY q.name
    ${n!==void 0?`LIMIT $${o.length}`:""}
   `,values:o}}function Gy(t,e,n){return`
    WITH results as (
      DELETE FROM ${t}.${e}
      WHERE name = $1
        AND id = ANY($2::uuid[])
        ${n?fi(3):""}
      RETURNING id, state, completed_on
    )
    SELECT COUNT(*), COALESCE(array_agg(id), '{}'::uuid[]) AS ids,
      (COUNT(*) FILTER (WHERE state IN ('${C.completed}', '${C.cancelled}')
        AND completed_on <= ${zy(t)}))::int AS retained
    FROM results
  `}function zy(t){return`(SELECT retained_on FROM ${t}.queue WHERE name = $1)`}function Hc(t,e){return`TRUNCATE ${t}.${e}`}function Bc(t,e){return`
    UPDATE ${t}.queue SET
      deferred_count = 0,
      blocked_count = 0,
      queued_count = 0,
      ready_count = 0,
      active_count = 0,
      failed_count = 0,
      total_count = 0,
      retained_count = 0,
      retained_on = ${Oo(t)},
      singletons_active = NULL,
      monitor_on = ${t}.job_now()
    FROM (
      SELECT name
      FROM ${t}.queue${e?`
      WHERE name = $1`:""}
      ${ga()}
    ) q
    WHERE queue.name = q.name
  `}var Wc=`
  name,
  key,
  kind,
  cron,
  COALESCE(timezone, 'UTC') as timezone,
  data,
  options,
  created_on as "createdOn",
  updated_on as "updatedOn",
  last_job_id as "lastJobId"
`;function Vy(t,e=!1,n=!1){return`
    SELECT ${Wc} FROM ${t}.schedule
    ${n?"WHERE (name, key) > ($1, $2)":""}
    ORDER BY name, key
    ${e?`LIMIT $${n?3:1}`:""}
  `}function Jy(t,e=!1,n=!1){return`
    SELECT ${Wc} FROM ${t}.schedule
    WHERE name = $1
      ${n?"AND (name, key) > ($2, $3)":""}
    ORDER BY key
    ${e?`LIMIT $${n?4:2}`:""}
  `}function Ky(t){return`SELECT ${Wc} FROM ${t}.schedule WHERE name = $1 AND COALESCE(key, '') = $2`}function Yc(t){return`
    UPDATE ${t}.schedule s
    SET last_job_id = x."jobId"
    FROM json_to_recordset($1::text::json) AS x (name text, key text, "jobId" uuid)
    WHERE s.name = x.name
      AND COALESCE(s.key, '') = x.key
  `}function Zy(t){return`
    UPDATE ${t}.schedule s SET kind = k.kind
    FROM json_to_recordset($1::text::json) as k (name text, key text, kind text, cron text)
    WHERE s.name = k.name
      AND COALESCE(s.key, '') = k.key
      AND s.cron = k.cron
  `}function eb(t){return`
    INSERT INTO ${t}.schedule (name, key, kind, cron, timezone, data, options, created_on, updated_on, sent_on)
    VALUES ($1, $2, $3, $4, $5, $6, $7, ${t}.job_now(), ${t}.job_now(), ${t}.job_now())
    ON CONFLICT (name, key) DO UPDATE SET
      kind = EXCLUDED.kind,
      cron = EXCLUDED.cron,
      timezone = EXCLUDED.timezone,
      data = EXCLUDED.data,
      options = EXCLUDED.options,
      updated_on = ${t}.job_now(),
      sent_on = CASE
        WHEN ${t}.schedule.cron = EXCLUDED.cron
          AND COALESCE(${t}.schedule.timezone, 'UTC') = COALESCE(EXCLUDED.timezone, 'UTC')
          AND COALESCE(${t}.schedule.options->>'precision', '${wr.minute}') = COALESCE(EXCLUDED.options->>'precision', '${wr.minute}')
        THEN ${t}.schedule.sent_on
        ELSE ${t}.job_now()
      END
  `}function tb(t){return`
    DELETE FROM ${t}.schedule
    WHERE name = $1
      AND COALESCE(key, '') = $2
  `}function nb(t){return`
    INSERT INTO ${t}.subscription (event, name, created_on, updated_on)
    VALUES ($1, $2, ${t}.job_now(), ${t}.job_now())
    ON CONFLICT (event, name) DO UPDATE SET
      event = EXCLUDED.event,
      name = EXCLUDED.name,
      updated_on = ${t}.job_now()
  `}function rb(t){return`
    DELETE FROM ${t}.subscription
    WHERE event = $1 and name = $2
  `}var ib=`
  event,
  name,
  created_on as "createdOn",
  updated_on as "updatedOn"
`;function ob(t,e=!1,n=!1){return`
    SELECT ${ib} FROM ${t}.subscription
    ${n?"WHERE (event, name) > ($1, $2)":""}
    ORDER BY event, name
    ${e?`LIMIT $${n?3:1}`:""}
  `}function sb(t,e=!1,n=!1){return`
    SELECT ${ib} FROM ${t}.subscription
    WHERE event = $1
      ${n?"AND (event, name) > ($2, $3)":""}
    ORDER BY name
    ${e?`LIMIT $${n?4:2}`:""}
  `}function ab(t){return`
    SELECT name FROM ${t}.subscription
    WHERE event = $1
  `}function Ta(t){return`SELECT round(date_part('epoch', ${t}.job_now()) * 1000) as time`}function lb(t){return`
    INSERT INTO ${t}.warning (type, message, data, created_on)
    VALUES ($1, $2, $3::text::jsonb, ${t}.job_now())
  `}function ub(t,e=!1){return`
    SELECT
      id,
      type,
      message,
      data,
      created_on as "createdOn"
    FROM ${t}.warning
    WHERE ($1::text IS NULL OR type = $1)
    ${e?`AND (created_on, id) < (${(r=>`(SELECT ${r} FROM ${t}.warning WHERE id = $3::uuid)`)("created_on")}, $3::uuid)`:""}
    ORDER BY created_on DESC, id DESC
    LIMIT $2
  `}function cb(t){return`SELECT 1 FROM ${t}.warning WHERE id = $1::uuid`}function db(t,e){return`
    DELETE FROM ${t}.warning
    WHERE created_on < ${t}.job_now() - interval '${e} days'
  `}function fb(t,e=!1){return`
    CREATE TABLE ${t}.queue_stats (
      id uuid NOT NULL DEFAULT gen_random_uuid(),
      name text NOT NULL,
      deferred_count int NOT NULL DEFAULT 0,
      queued_count   int NOT NULL DEFAULT 0,
      ready_count    int NOT NULL DEFAULT 0,
      active_count   int NOT NULL DEFAULT 0,
      failed_count   int NOT NULL DEFAULT 0,
      total_count    int NOT NULL DEFAULT 0,
      created_delta   int,
      completed_delta int,
      failed_delta    int,
      delta_seconds   int,
      delta_on        timestamptz,
      wait_bins       int[],
      run_bins        int[],
      ready_oldest_seconds int,
      captured_on timestamptz NOT NULL DEFAULT now(),
      ${e?"PRIMARY KEY (id)":"PRIMARY KEY (id, captured_on)"}
    ) ${e?"":"PARTITION BY RANGE (captured_on)"}
  `}function hb(t,e=!1){return`CREATE INDEX queue_stats_i1 ON ${t}.queue_stats (name, captured_on DESC) ${e?"":"INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count)"}`}function mb(t){return`CREATE INDEX queue_stats_i2 ON ${t}.queue_stats (captured_on, id)`}function Xc(t){return`
    DO $$
    DECLARE
      d date;
      i int;
      part_name text;
    BEGIN
      FOR i IN 0..1 LOOP
        d := (${t}.job_now() AT TIME ZONE 'UTC')::date + i;
        part_name := 'queue_stats_' || to_char(d, 'YYYYMMDD');
        IF NOT EXISTS (
          SELECT 1 FROM pg_class c
          JOIN pg_namespace n ON n.oid = c.relnamespace
          WHERE n.nspname = '${Ne(t)}' AND c.relname = part_name
        ) THEN
          EXECUTE format(
            'CREATE TABLE ${t}.%I PARTITION OF ${t}.queue_stats FOR VALUES FROM (%L) TO (%L)',
            part_name,
            to_char(d, 'YYYY-MM-DD') || ' 00:00:00+00',
            to_char(d + 1, 'YYYY-MM-DD') || ' 00:00:00+00'
          );
        END IF;
      END LOOP;
    END;
    $$
  `}function pb(t,e){return`
    DO $$
    DECLARE
      r record;
      cutoff date := (${t}.job_now() AT TIME ZONE 'UTC')::date - ${e};
      suffix text;
      part_date date;
    BEGIN
      FOR r IN
        SELECT c.relname
        FROM pg_inherits i
        JOIN pg_class p ON p.oid = i.inhparent
        JOIN pg_class c ON c.oid = i.inhrelid
        JOIN pg_namespace n ON n.oid = p.relnamespace
        WHERE n.nspname = '${Ne(t)}' AND p.relname = 'queue_stats'
      LOOP
        suffix := substring(r.relname FROM 'queue_stats_(.*)$');
        IF suffix ~ '^[0-9]{8}$' THEN
          part_date := to_date(suffix, 'YYYYMMDD');
          IF part_date < cutoff THEN
            EXECUTE 'DROP TABLE IF EXISTS ${t}.' || quote_ident(r.relname);
          END IF;
        END IF;
      END LOOP;
    END;
    $$
  `}function Qc(t){return`to_char(${t} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`}function Eb(t,e,n={}){let{after:r,batchSize:i=b_}=n,[o,s]=(r??"").replace(Ae,"''").split("|"),a=r?`AND (captured_on, id) > ('${o}'::timestamptz, '${s}'::uuid)`:"";return`
    WITH batch AS (
      SELECT captured_on, id
      FROM ${t}.queue_stats
      WHERE captured_on < ${t}.job_now() - interval '${e} days' ${a}
      ORDER BY captured_on, id
      LIMIT ${i}
    ),
    removed AS (
      DELETE FROM ${t}.queue_stats
      WHERE id IN (SELECT id FROM batch)
      RETURNING 1
    )
    SELECT
      CASE WHEN (SELECT count(*) FROM batch) = ${i}
        THEN (SELECT ${Qc("captured_on")} || '|' || id::text FROM batch ORDER BY captured_on DESC, id DESC LIMIT 1)
      END AS "walkCursor",
      (SELECT count(*) FROM removed)::int AS deleted
  `}function yb(t,e,n){let r=`
    INSERT INTO ${t}.queue_stats
      (name, deferred_count, queued_count, ready_count, active_count, failed_count, total_count,
       created_delta, completed_delta, failed_delta, delta_seconds, delta_on,
       wait_bins, run_bins, ready_oldest_seconds, captured_on)
    SELECT name, deferred_count, queued_count, ready_count, active_count, failed_count, total_count,
           created_delta, completed_delta, failed_delta, delta_seconds, delta_on,
           wait_bins, run_bins, ready_oldest_seconds, ${t}.job_now()
    FROM ${t}.queue
    WHERE name = ANY(${Wt(e)})
  `;return It(t,r,"queue-stats-insert",n)}function bb(t){return`
    SELECT
      name,
      deferred_count as "deferredCount",
      queued_count   as "queuedCount",
      ready_count    as "readyCount",
      active_count   as "activeCount",
      failed_count   as "failedCount",
      total_count    as "totalCount",
      created_delta   as "createdDelta",
      completed_delta as "completedDelta",
      failed_delta    as "failedDelta",
      delta_seconds   as "deltaSeconds",
      delta_on        as "deltaOn",
      wait_bins       as "waitBins",
      run_bins        as "runBins",
      ready_oldest_seconds as "readyOldestSeconds",
      table_name     as "table",
      monitor_on     as "capturedOn",
      (extract(epoch from (${t}.job_now() - monitor_on)) * 1000)::float8 as "cacheAgeMs",
      (SELECT monitor_backoff_on > ${t}.job_now() FROM ${t}.version) as "monitorBackoff"
    FROM ${t}.queue
    WHERE name = $1
  `}function _b(t){return`
    SELECT
      name,
      deferred_count as "deferredCount",
      queued_count   as "queuedCount",
      ready_count    as "readyCount",
      active_count   as "activeCount",
      failed_count   as "failedCount",
      total_count    as "totalCount",
      created_delta   as "createdDelta",
      completed_delta as "completedDelta",
      failed_delta    as "failedDelta",
      delta_seconds   as "deltaSeconds",
      delta_on        as "deltaOn",
      wait_bins       as "waitBins",
      run_bins        as "runBins",
      ready_oldest_seconds as "readyOldestSeconds",
      captured_on    as "capturedOn"
    FROM ${t}.queue_stats
    WHERE name = $1
      AND ($2::timestamptz IS NULL OR captured_on >= $2)
      AND ($3::timestamptz IS NULL OR captured_on <= $3)
    ORDER BY captured_on DESC
    LIMIT $4
  `}var e$={max:t=>`max(${t})::int`,min:t=>`min(${t})::int`,avg:t=>`round(avg(${t}))::int`};function Nb(t,e,n){let r=e$[e],i=n==="auto"?`WITH extent AS (
         SELECT min(captured_on) AS lo, max(captured_on) AS hi
         FROM ${t}.queue_stats
         WHERE name = $1
       ),
       bounds AS (
         SELECT
           greatest(coalesce($2::timestamptz, lo), lo) AS lo,
           least(coalesce($3::timestamptz, hi), hi)    AS hi
         FROM extent
       ),
       w AS (
         SELECT greatest(1, ceil(extract(epoch from (hi - lo))::float8 / greatest($5, 1)::float8)::bigint) AS secs
         FROM bounds
       )`:"WITH w AS (SELECT greatest($5, 1)::bigint AS secs)",o=n==="auto"?"least($4, $5)":"$4",s=a=>`to_timestamp(floor(extract(epoch from ${a})::float8 / w.secs::float8) * w.secs::float8)`;return`
    ${i},
    gauges AS (
      SELECT
        ${s("captured_on")} as bucket,
        ${r("deferred_count")} as "deferredCount",
        ${r("queued_count")}   as "queuedCount",
        ${r("ready_count")}    as "readyCount",
        ${r("active_count")}   as "activeCount",
        ${r("failed_count")}   as "failedCount",
        ${r("total_count")}    as "totalCount"
      FROM ${t}.queue_stats, w
      WHERE name = $1
        AND ($2::timestamptz IS NULL OR captured_on >= $2)
        AND ($3::timestamptz IS NULL OR captured_on <= $3)
      GROUP BY 1
    ),
    counters AS (
      SELECT
        ${s("delta_on")} as bucket,
        sum(created_delta)::int   as "createdDelta",
        sum(completed_delta)::int as "completedDelta",
        sum(failed_delta)::int    as "failedDelta",
        sum(delta_seconds)::int   as "deltaSeconds",
        max(delta_on)             as "deltaOn",
        max(ready_oldest_seconds) as "readyOldestSeconds"
      FROM ${t}.queue_stats, w
      WHERE name = $1
        AND delta_on IS NOT NULL
        AND ($2::timestamptz IS NULL OR delta_on >= $2)
        AND ($3::timestamptz IS NULL OR delta_on <= $3)
      GROUP BY 1
    ),
    placed AS (
      SELECT
        COALESCE(
          max(g.bucket) OVER (ORDER BY COALESCE(g.bucket, c.bucket) ROWS UNBOUNDED PRECEDING),
          min(g.bucket) OVER ()
        ) as bucket,
        g."deferredCount",
        g."queuedCount",
        g."readyCount",
        g."activeCount",
        g."failedCount",
        g."totalCount",
        c."createdDelta",
        c."completedDelta",
        c."failedDelta",
        c."deltaSeconds",
        c."deltaOn",
        c."readyOldestSeconds",
        c.bucket as "counterBucket"
      FROM gauges g
        FULL JOIN counters c ON c.bucket = g.bucket
    ),
    passes AS (
      SELECT ${s("delta_on")} as "counterBucket", wait_bins, run_bins
      FROM ${t}.queue_stats, w
      WHERE name = $1
        AND delta_on IS NOT NULL
        AND wait_bins IS NOT NULL
        AND ($2::timestamptz IS NULL OR delta_on >= $2)
        AND ($3::timestamptz IS NULL OR delta_on <= $3)
    ),
    slots AS (
      SELECT p.bucket, u.slot, coalesce(sum(u.w), 0)::int AS w, coalesce(sum(u.r), 0)::int AS r
      FROM (SELECT DISTINCT bucket, "counterBucket" FROM placed) p
        JOIN passes ps ON ps."counterBucket" = p."counterBucket",
        unnest(ps.wait_bins, ps.run_bins) WITH ORDINALITY AS u(w, r, slot)
      GROUP BY 1, 2
    ),
    histograms AS (
      SELECT
        bucket,
        array_agg(w ORDER BY slot) as "waitBins",
        array_agg(r ORDER BY slot) as "runBins"
      FROM slots
      GROUP BY 1
    ),
    folded AS (
    SELECT
      bucket as "capturedOn",
      max("deferredCount")::int as "deferredCount",
      max("queuedCount")::int   as "queuedCount",
      max("readyCount")::int    as "readyCount",
      max("activeCount")::int   as "activeCount",
      max("failedCount")::int   as "failedCount",
      max("totalCount")::int    as "totalCount",
      sum("createdDelta")::int   as "createdDelta",
      sum("completedDelta")::int as "completedDelta",
      sum("failedDelta")::int    as "failedDelta",
      sum("deltaSeconds")::int   as "deltaSeconds",
      max("deltaOn")             as "deltaOn",
      max("readyOldestSeconds")::int as "readyOldestSeconds"
    FROM placed
    WHERE bucket IS NOT NULL
    GROUP BY 1
    )
    SELECT f.*, h."waitBins", h."runBins"
    FROM folded f
      LEFT JOIN histograms h ON h.bucket = f."capturedOn"
    ORDER BY f."capturedOn" DESC
    LIMIT ${o}
  `}function gb(t){return`SELECT version from ${t}.version`}function Tb(t,e){return`UPDATE ${t}.version SET version = '${e}'`}function Sb(t){return`SELECT to_regclass('${t}.version') as name`}function Cb(t){let e=Ne(t).replace(Ae,"''");return`
    SELECT n.nspname as name
    FROM pg_namespace n
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = 'version' AND c.relkind IN ('r', 'p')
    WHERE lower(n.nspname) = lower('${e}') AND n.nspname <> '${e}'
    ORDER BY n.nspname
  `}function Ob(t,e){return`INSERT INTO ${t}.version(version) VALUES ('${e}')`}function t$(t){let{ignoreGroups:e,groupConcurrency:n,minPriority:r,maxPriority:i}=t,o=e!=null&&e.length>0,s=n!=null,a=r!=null,l=i!=null,u=s?typeof n=="number"?{default:n}:n:null,c=u?.tiers&&Object.keys(u.tiers).length>0,d=[],f=0,h="",p="",m="",E="",y="";return o&&(f++,h=`$${f}::text[]`,d.push(e)),s&&u&&(f++,p=`$${f}::int`,d.push(u.default),c&&(f++,m=`$${f}::text::jsonb`,d.push(JSON.stringify(u.tiers)))),a&&(f++,E=`$${f}::int`,d.push(r)),l&&(f++,y=`$${f}::int`,d.push(i)),{values:d,ignoreGroupsParam:h,defaultGroupLimitParam:p,tiersParam:m,minPriorityParam:E,maxPriorityParam:y}}function Ab(t,e=!1){let{schema:n,table:r,name:i,policy:o,limit:s,includeMetadata:a,includeTraceContext:l=!1,ignoreStartAfter:u=!1,groupConcurrency:c,minPriority:d,maxPriority:f}=t,h=o===U.key_strict_fifo,p=o===U.singleton||o===U.stately,m=s>1&&p,E=t.ignoreGroups!=null&&t.ignoreGroups.length>0,y=c!=null,_=d!=null,b=f!=null,N=y?typeof c=="number"?{default:c}:c:null,g=y&&N?.tiers&&Object.keys(N.tiers).length>0,S=y&&!g&&N?.default===1,O=y&&!S,I=t$(t),A=g?`COALESCE((${I.tiersParam} ->> group_tier)::int, ${I.defaultGroupLimitParam})`:I.defaultGroupLimitParam,L=O?"COALESCE(((SELECT counts FROM active_group_count_map) ->> j.group_id)::int, 0)":"",v=["j.id",m?"j.singleton_key":"",y?"j.group_id, j.group_tier":"",m||y?"j.priority, j.created_on":"",O?`${L} as active_cnt`:""].filter(Boolean).join(", "),j=O?`active_group_count_map AS MATERIALIZED (
        SELECT COALESCE(jsonb_object_agg(group_id, active_cnt), '{}'::jsonb) as counts
        FROM (
          SELECT group_id, COUNT(*)::int as active_cnt
          FROM ${n}.${r}
          WHERE name = '${i}' AND state = '${C.active}' AND group_id IS NOT NULL
          GROUP BY group_id
        ) active_groups
      ), `:"",W=e?"":"FOR UPDATE OF j SKIP LOCKED",F=y?S?`(j.group_id IS NULL
            OR NOT EXISTS (
              SELECT 1
              FROM ${n}.${r} active_group_probe
              WHERE active_group_probe.name = '${i}'
                AND active_group_probe.state = '${C.active}'
                AND active_group_probe.group_id IS NOT NULL
                AND active_group_probe.group_id = j.group_id
            ))`:`(j.group_id IS NULL
            OR ${L} < ${A})`:"",oe=h?`strict_fifo_heads AS MATERIALIZED (
        SELECT DISTINCT ON (h.singleton_key) h.id
        FROM ${n}.${r} h
        WHERE h.name = '${i}'
          AND h.state < '${C.active}'
          AND NOT h.blocked
          AND h.policy = '${U.key_strict_fifo}'
          ${u?"":`AND h.start_after <= ${n}.job_now()`}
        ORDER BY h.singleton_key, h.state DESC, h.created_on, h.id
      ), `:"",Xe=[`j.name = '${i}'`,`j.state < '${C.active}'`,"NOT j.blocked",`NOT EXISTS (SELECT 1 FROM ${n}.queue pq WHERE pq.name = '${i}' AND pq.paused_on IS NOT NULL)`,u?"":`j.start_after <= ${n}.job_now()`,h?"j.id IN (SELECT id FROM strict_fifo_heads)":"",h?`NOT EXISTS (
            SELECT 1
            FROM ${n}.${r} b
            WHERE b.name = j.name
              AND b.singleton_key = j.singleton_key
              AND b.state IN ('${C.active}', '${C.retry}', '${C.failed}')
              AND b.policy = '${U.key_strict_fifo}'
              AND b.id <> j.id
          )`:"",p?`NOT EXISTS (
            SELECT 1
            FROM ${n}.${r} singleton_probe
            WHERE singleton_probe.name = j.name
              AND singleton_probe.state = '${C.active}'
              AND singleton_probe.policy = '${o}'
              AND COALESCE(singleton_probe.singleton_key, '') = COALESCE(j.singleton_key, '')
          )`:"",E?`(j.group_id IS NULL OR j.group_id <> ALL(${I.ignoreGroupsParam}))`:"",_?`j.priority >= ${I.minPriorityParam}`:"",b?`j.priority <= ${I.maxPriorityParam}`:"",F].filter(Boolean).join(`
          AND `),Bn=`
      next AS (
        SELECT ${v}
        FROM ${n}.${r} j
        WHERE ${Xe}
        ORDER BY j.priority desc, j.created_on
        LIMIT ${s}
        ${W}
      )`,Q=m?`, singleton_ranking AS (
        SELECT id, ${y?"priority, created_on, group_id, group_tier, ":""}${O?"active_cnt, ":""}
          row_number() OVER (PARTITION BY singleton_key ORDER BY priority desc, created_on) as singleton_rn
        FROM next
      )`:"",P=y?`,
      group_ranking AS (
        SELECT t.id
          , t.group_id
          , t.group_tier
          ${m?", singleton_rn":""}
          , ROW_NUMBER() OVER (PARTITION BY t.group_id ORDER BY t.priority desc, t.created_on) as group_rn
          , ${O?"t.active_cnt":"0"} as active_cnt
        FROM ${m?"singleton_ranking":"next"} t
        ${m?"WHERE singleton_rn = 1":""}
      ),
      group_filtered AS (
        SELECT id FROM group_ranking
        WHERE group_id IS NULL
          OR (active_cnt + group_rn) <= ${A}
      )`:"",ie=y?"group_filtered":m?"singleton_ranking":"next",Oe=y?"":`FROM ${ie}`,nn=y?`j.id = ANY (ARRAY(SELECT id FROM ${ie}))`:`j.id = ${ie}.id`,Dt=e?`AND j.state < '${C.active}'`:"";return{text:`
      WITH
      ${oe}
      ${j}
      ${Bn}
      ${Q}
      ${P}
      UPDATE ${n}.${r} j SET
        state = '${C.active}',
        started_on = ${n}.job_now(),
        heartbeat_on = ${n}.job_now(),
        retry_count = CASE WHEN started_on IS NOT NULL THEN retry_count + 1 ELSE retry_count END
      ${Oe}
      WHERE name = '${i}' AND ${nn}
      ${m&&!y?"AND singleton_rn = 1":""}
      ${Dt}
      RETURNING j.${a?Nc:Iy}${l?', j.trace_context as "__traceContext"':""}
    `,values:I.values}}function fi(t){return`AND state = '${C.active}'
        AND (id::text || ':' || retry_count::text) = ANY($${t}::text[])`}function On(t,e){return t.map((n,r)=>`${r$(n)}:${e[r]}`)}var n$=/^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;function r$(t){if(n$.test(t))return t;let e=t.replace(/[{}-]/g,"").toLowerCase();return/^[0-9a-f]{32}$/.test(e)?`${e.slice(0,8)}-${e.slice(8,12)}-${e.slice(12,16)}-${e.slice(16,20)}-${e.slice(20)}`:t}function Db(t,e){return`AND ${t}state = '${C.active}'
        AND ${t}retry_count = ${e}.retry_count`}function Ib(t,e,n,r){return`UPDATE ${t}.${e}
      SET completed_on = ${t}.job_now(),
        state = '${C.completed}',
        output = $3::jsonb,
        blocked = ${n?"false":"blocked"},
        pending_dependencies = ${n?"0":"pending_dependencies"}
      WHERE name = $1
        AND id = ANY($2::uuid[])
        AND ${n?`state < '${C.completed}'`:`state = '${C.active}'`}
        ${r?fi(4):""}`}function $b(t){return`locked_children AS (
      SELECT j.name, j.id, d.n
      FROM ${t}.job j
      JOIN decremented d ON d.child_name = j.name
        AND d.child_id = j.id
      WHERE j.blocked
      ORDER BY j.name, j.id
      FOR UPDATE OF j
    )`}function Lb(t){return`UPDATE ${t}.job j
      SET pending_dependencies = GREATEST(j.pending_dependencies - lc.n, 0),
          blocked = GREATEST(j.pending_dependencies - lc.n, 0) > 0,
          start_after = CASE WHEN GREATEST(j.pending_dependencies - lc.n, 0) = 0
            THEN GREATEST(j.start_after, ${t}.job_now())
            ELSE j.start_after END
      FROM locked_children lc
      WHERE j.name = lc.name
        AND j.id = lc.id`}function Rb(t,e,n,r){return`
    WITH results AS (
      ${Ib(t,e,n,r)}
      RETURNING id
    )
    ${Mr()}
  `}function wb(t,e){return`
    WITH input AS (
      SELECT * FROM json_to_recordset($2::text::json) AS x (id uuid, retry_count int, output jsonb)
    ),
    results AS (
      UPDATE ${t}.${e} j
      SET completed_on = ${t}.job_now(),
        state = '${C.completed}',
        output = i.output
      FROM input i
      WHERE j.name = $1
        AND j.id = i.id
        ${Db("j.","i")}
      RETURNING j.id
    )
    ${Mr()}
  `}function vb(t,e){return`
    WITH input AS (
      SELECT * FROM json_to_recordset($2::text::json) AS x (id uuid, retry_count int, output jsonb)
    )
    UPDATE ${t}.${e} j
    SET completed_on = ${t}.job_now(),
      state = '${C.completed}',
      output = i.output
    FROM input i
    WHERE j.name = $1
      AND j.id = i.id
      ${Db("j.","i")}
    RETURNING j.id
  `}function xb(t,e,n){return`
    WITH results as (
      UPDATE ${t}.${e}
      SET completed_on = ${t}.job_now(),
        state = '${C.cancelled}'
      WHERE name = $1
        AND id = ANY($2::uuid[])
        AND state < '${C.completed}'
        ${n?fi(3):""}
      RETURNING id
    )
    ${Mr()}
  `}function Mb(t,e){return`
    WITH resumable as (
      SELECT id, completed_on
      FROM ${t}.${e}
      WHERE name = $1
        AND id = ANY($2::uuid[])
        AND state = '${C.cancelled}'
    ),
    results as (
      UPDATE ${t}.${e} j
      SET completed_on = NULL,
        state = '${C.created}',
        upsert_by_key = NULL,
        start_after = GREATEST(j.start_after, ${t}.job_now()),
        keep_until = GREATEST(j.start_after, ${t}.job_now()) + ${Io("j.keep_until","j.start_after")}
      FROM resumable r
      WHERE j.name = $1
        AND j.id = r.id
        AND j.state = '${C.cancelled}'
      RETURNING r.completed_on
    )
    SELECT COUNT(*), (COUNT(*) FILTER (WHERE completed_on <= ${zy(t)}))::int AS retained
    FROM results
  `}function kb(t,e){return`
    UPDATE ${t}.${e}
    SET state = '${C.created}',
        started_on = NULL,
        heartbeat_on = NULL,
        upsert_by_key = NULL
    WHERE name = $1
      AND id = ANY($2::uuid[])
  `}function Ub(t,e){return`
    SELECT group_id, COUNT(*)::int AS count
    FROM ${t}.${e}
    WHERE name = $1
      AND state = '${C.active}'
      AND group_id = ANY($2::text[])
    GROUP BY group_id
  `}function jb(t){return`(right(${t}, 1) = 'Z' OR ${t} ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}')`}var qb=`
      id,
      name,
      data,
      priority,
      start_after,
      created_on,
      singleton_key,
      singleton_on,
      group_id,
      group_tier,
      expire_seconds,
      deletion_seconds,
      keep_until,
      retry_limit,
      retry_delay,
      retry_backoff,
      retry_delay_max,
      policy,
      dead_letter,
      heartbeat_seconds,
      blocked,
      blocking,
      pending_dependencies,
      trace_context`;function Fb(t,e,n=""){return`COALESCE(id, gen_random_uuid()) as id,
      ${e} as name,
      data,
      COALESCE(priority, 0) as priority,
      j.start_after,
      ${t}.job_now() as created_on,
      "singletonKey",
      CASE
        ${n}
        WHEN "singletonSeconds" IS NOT NULL THEN 'epoch'::timestamp + '1s'::interval * ("singletonSeconds"::float8 * floor(( date_part('epoch', ${t}.job_now()) + COALESCE("singletonOffset",0)::float8) / "singletonSeconds"::float8 ))
        ELSE NULL
        END as singleton_on,
      "groupId" as group_id,
      "groupTier" as group_tier,
      COALESCE("expireInSeconds", q.expire_seconds, ${Z.expire_seconds}) as expire_seconds,
      COALESCE("deleteAfterSeconds", q.deletion_seconds, ${Z.deletion_seconds}) as deletion_seconds,
      j.start_after + (COALESCE("retentionSeconds", q.retention_seconds, ${Z.retention_seconds}) * interval '1s') as keep_until,
      COALESCE("retryLimit", q.retry_limit, ${Z.retry_limit}) as retry_limit,
      COALESCE("retryDelay", q.retry_delay, ${Z.retry_delay}) as retry_delay,
      COALESCE("retryBackoff", q.retry_backoff, ${Z.retry_backoff}) as retry_backoff,
      COALESCE("retryDelayMax", q.retry_delay_max) as retry_delay_max,
      q.policy,
      COALESCE("deadLetter", q.dead_letter) as dead_letter,
      COALESCE("heartbeatSeconds", q.heartbeat_seconds) as heartbeat_seconds,
      COALESCE(blocked, false) as blocked,
      COALESCE(blocking, false) as blocking,
      COALESCE("pendingDependencies", 0) as pending_dependencies,
      "__traceContext" as trace_context`}function Pb(t){return`CASE
          WHEN ${jb('"startAfter"')} THEN CAST("startAfter" as timestamp with time zone)
          ELSE ${t}.job_now() + CAST(COALESCE("startAfter",'0') as interval)
          END as start_after`}function Hb(t=""){return`id uuid,
        priority integer,
        data jsonb,
        "startAfter" text,
        "retryLimit" integer,
        "retryDelay" integer,
        "retryDelayMax" integer,
        "retryBackoff" boolean,
        "singletonKey" text,
        "singletonSeconds" integer,
        "singletonOffset" integer,
        ${t}
        "groupId" text,
        "groupTier" text,
        "expireInSeconds" integer,
        "deleteAfterSeconds" integer,
        "retentionSeconds" integer,
        "deadLetter" text,
        "heartbeatSeconds" integer,
        blocked boolean,
        blocking boolean,
        "pendingDependencies" integer,
        "__traceContext" jsonb`}function Do(t,{table:e,name:n,returnId:r=!0,notify:i=!1,slots:o=!1,upsertByKey:s=!1}){let a=i?"RETURNING id, start_after":r?"RETURNING id":"",l=o?'WHEN "__singletonSlot" IS NOT NULL THEN CAST("__singletonSlot" as timestamp)':"",u=`
    INSERT INTO ${t}.${e} (
      ${qb}${s?", upsert_by_key":""}
    )
    SELECT
      ${Fb(t,`'${n}'`,l)}${s?", true as upsert_by_key":""}
    FROM (
      SELECT *, ${Pb(t)}
      FROM json_to_recordset($1::text::json) as x (
        ${Hb(o?'"__singletonSlot" text,':"")}
      )
    ) j
    LEFT JOIN ${t}.queue q ON q.name = '${n}'
    ORDER BY "singletonKey"
    ON CONFLICT DO NOTHING
    ${a}
  `;if(!i)return u;let c=r?">= 0":"< 0";return`
    WITH ins AS (
      ${u}
    ),
    notified AS (
      SELECT pg_notify(${di(t)}, '${n}')
      FROM ins WHERE start_after <= ${t}.job_now() LIMIT 1
    )
    SELECT id FROM ins WHERE (SELECT count(*) FROM notified) ${c}
  `}function Bb(t,e=[],{nextSlot:n=!1}={}){let i=`
      SELECT x.*, ${Pb(t)}
      FROM json_to_recordset($2::text::json) as x (
        ${Hb('name text, "scheduleName" text, "scheduleKey" text, occurrence timestamptz, slot text, "bridgeKey" text, "bridgeSlot" text, state text, "nextSlot" boolean,')}
      )
      JOIN claimed c ON c.name = COALESCE(x."scheduleName", x.name) AND c.key = x."scheduleKey"
      WHERE (c.prev IS NULL OR x.occurrence > c.prev)
        AND (x."bridgeKey" IS NULL OR NOT EXISTS (
          SELECT 1 FROM ${t}.job b
          WHERE b.name = '__pgboss__send-it'
            AND b.singleton_on = CAST(x.slot as timestamp)
            AND COALESCE(b.singleton_key, '') = x."bridgeKey"
            AND b.state <> '${C.cancelled}'
        ))
  `,o=`
    INSERT INTO ${t}.job (
      ${qb},
      state,
      completed_on
    )
    SELECT
      ${Fb(t,"j.name",'WHEN "bridgeSlot" IS NOT NULL THEN CAST("bridgeSlot" as timestamp)')},
      CAST(COALESCE(j.state, '${C.created}') as ${t}.job_state),
      CASE WHEN j.state = '${C.completed}' THEN ${t}.job_now() END
    FROM ${n?"eligible":`(${i})`} j
    LEFT JOIN ${t}.queue q ON q.name = j.name
    ORDER BY j.name, j."singletonKey"
    ON CONFLICT DO NOTHING
    RETURNING id, name, start_after
  `,s=e.length>0?`, notified AS (
      SELECT pg_notify(${di(t)}, n.name)
      FROM (SELECT DISTINCT name FROM ins WHERE start_after <= ${t}.job_now() AND name = ANY(${Wt(e)})) n
    )`:"",a=`
      SELECT d.*, s.sent_on as prev
      FROM json_to_recordset($1::text::json) as d (name text, key text, cron text, timezone text, data jsonb, options jsonb, through timestamptz)
      JOIN ${t}.schedule s
        ON s.name = d.name
        AND s.key = d.key
        AND s.cron = d.cron
        AND COALESCE(s.timezone, 'UTC') = d.timezone
        AND s.data IS NOT DISTINCT FROM d.data
        AND s.options IS NOT DISTINCT FROM d.options
  `;return`
    WITH due AS (${a}), report AS (${a}), claimed AS (
      UPDATE ${t}.schedule s
      SET sent_on = d.through
      FROM due d
      WHERE s.name = d.name
        AND s.key = d.key
        AND s.cron = d.cron
        AND COALESCE(s.timezone, 'UTC') = d.timezone
        AND s.options IS NOT DISTINCT FROM d.options
        AND s.data IS NOT DISTINCT FROM d.data
        AND s.sent_on IS NOT DISTINCT FROM d.prev
        AND (d.prev IS NULL OR d.prev < d.through)
      RETURNING d.name, d.key, d.prev
    )${n?`, eligible AS (${i})`:""}, ins AS (${o})${s}
    SELECT r.name, r.key, r.prev, EXISTS (SELECT 1 FROM claimed c WHERE c.name = r.name AND c.key = r.key) as claimed, NULL::uuid as id, NULL::boolean as inserted
    FROM report r
    UNION ALL
    SELECT name, NULL, NULL, NULL, id, true FROM ins${e.length>0?" WHERE (SELECT count(*) FROM notified) >= 0":""}${n?`
    UNION ALL
    SELECT name, NULL, NULL, NULL, id, false FROM eligible WHERE "nextSlot" IS TRUE`:""}
  `}function Wb(t,{table:e,name:n},r){return`
    WITH ins AS (
      ${Do(t,{table:e,name:n,returnId:!0}).replace("$1",()=>q_(r))}
    )
    SELECT 1 / (CASE WHEN (SELECT count(*) FROM ins) = ${r.length} THEN 1 ELSE 0 END)
  `}function Yb(t,e,n){let r=`name = $1 AND id = ANY($2::uuid[]) AND state < '${C.completed}' ${n?fi(4):""}`;return i$(t,e,r,"$3::jsonb")}var hi=1e3;function Xb(t,e){return`state = '${C.active}'
            AND (started_on + expire_seconds * interval '1s') < ${t}.job_now()
            AND name = ANY(${Wt(e)})`}function Qb(t,e){return`state = '${C.active}'
            AND heartbeat_seconds IS NOT NULL
            AND (heartbeat_on + heartbeat_seconds * interval '1s') < ${t}.job_now()
            AND name = ANY(${Wt(e)})`}function Gb(t,e,n,r,i=hi){return It(t,Vb(t,e,Xb(t,n),`'{ "value": { "message": "job timed out" } }'::jsonb`,i),e+"failJobsByTimeout",r)}function zb(t,e,n,r,i=hi){return It(t,Vb(t,e,Qb(t,n),`'{ "value": { "message": "job heartbeat timeout" } }'::jsonb`,i),e+"failJobsByHeartbeat",r)}function Vb(t,e,n,r,i){return`
    WITH picked AS (
      SELECT id FROM ${t}.${e} WHERE ${n} LIMIT ${i}
    ),
    ${Sa(t,e,`${n} AND id IN (SELECT id FROM picked)`,r)}
    SELECT (SELECT count(*) FROM picked)::int AS "expiryPicked"
  `}function Jb(t,e,n){return`
    WITH results AS (
      UPDATE ${t}.${e}
      SET heartbeat_on = ${t}.job_now()
      WHERE name = $1
        AND id = ANY($2::uuid[])
        AND state = '${C.active}'
        ${n?fi(3):""}
      RETURNING id
    )
    ${Mr()}
  `}function i$(t,e,n,r){return`
    WITH ${Sa(t,e,n,r)}
    ${Mr()}
  `}function Mr(){return"SELECT COUNT(*), COALESCE(array_agg(id), '{}'::uuid[]) AS ids FROM results"}function Io(t,e){return`(extract(epoch from (${t} - ${e})) * interval '1s')`}function Sa(t,e,n,r,i=!1){let o=i?`'${C.failed}'::${t}.job_state`:`CASE
          WHEN retry_count < retry_limit THEN '${C.retry}'::${t}.job_state
          ELSE '${C.failed}'::${t}.job_state
          END`,s=i?`${t}.job_now()`:`CASE WHEN retry_count < retry_limit THEN NULL ELSE ${t}.job_now() END`;return`deleted_jobs AS (
      DELETE FROM ${t}.${e}
      WHERE ${n}
      RETURNING *
    ),
    retried_jobs AS (
      INSERT INTO ${t}.${e} (
        id,
        name,
        priority,
        data,
        state,
        retry_limit,
        retry_count,
        retry_delay,
        retry_backoff,
        retry_delay_max,
        start_after,
        started_on,
        singleton_key,
        singleton_on,
        group_id,
        group_tier,
        expire_seconds,
        deletion_seconds,
        created_on,
        completed_on,
        keep_until,
        policy,
        output,
        dead_letter,
        heartbeat_on,
        heartbeat_seconds,
        blocked,
        blocking,
        pending_dependencies,
        source_name,
        source_id,
        source_created_on,
        source_retry_count,
        source_output,
        source_root_id,
        trace_context
      )
      SELECT
        id,
        name,
        priority,
        data,
        ${o} as state,
        retry_limit,
        retry_count,
        retry_delay,
        retry_backoff,
        retry_delay_max,
        r.next_start_after as start_after,
        started_on,
        singleton_key,
        singleton_on,
        group_id,
        group_tier,
        expire_seconds,
        deletion_seconds,
        created_on,
        ${s} as completed_on,
        r.next_start_after + ${Io("keep_until","start_after")} as keep_until,
        policy,
        ${r},
        dead_letter,
        NULL as heartbeat_on,
        heartbeat_seconds,
        blocked,
        blocking,
        pending_dependencies,
        source_name,
        source_id,
        source_created_on,
        source_retry_count,
        source_output,
        source_root_id,
        trace_context
      FROM deleted_jobs, LATERAL (
        SELECT CASE WHEN retry_count = retry_limit THEN start_after
             WHEN NOT retry_backoff THEN ${t}.job_now() + retry_delay * interval '1'
             ELSE ${t}.job_now() + LEAST(
               retry_delay_max,
               GREATEST(retry_delay, 1) * (
                2 ^ LEAST(16, retry_count + 1) / 2 +
                2 ^ LEAST(16, retry_count + 1) / 2 * random()
               )
             ) * interval '1s'
        END as next_start_after
      ) r
      ON CONFLICT DO NOTHING
      RETURNING *
    ),
    failed_jobs as (
      INSERT INTO ${t}.${e} (
        id,
        name,
        priority,
        data,
        state,
        retry_limit,
        retry_count,
        retry_delay,
        retry_backoff,
        retry_delay_max,
        start_after,
        started_on,
        singleton_key,
        singleton_on,
        group_id,
        group_tier,
        expire_seconds,
        deletion_seconds,
        created_on,
        completed_on,
        keep_until,
        policy,
        output,
        dead_letter,
        heartbeat_on,
        heartbeat_seconds,
        blocked,
        blocking,
        pending_dependencies,
        source_name,
        source_id,
        source_created_on,
        source_retry_count,
        source_output,
        source_root_id,
        trace_context
      )
      SELECT
        id,
        name,
        priority,
        data,
        '${C.failed}'::${t}.job_state as state,
        retry_limit,
        retry_count,
        retry_delay,
        retry_backoff,
        retry_delay_max,
        start_after,
        started_on,
        singleton_key,
        singleton_on,
        group_id,
        group_tier,
        expire_seconds,
        deletion_seconds,
        created_on,
        ${t}.job_now() as completed_on,
        keep_until,
        policy,
        ${r},
        dead_letter,
        NULL as heartbeat_on,
        heartbeat_seconds,
        blocked,
        blocking,
        pending_dependencies,
        source_name,
        source_id,
        source_created_on,
        source_retry_count,
        source_output,
        source_root_id,
        trace_context
      FROM deleted_jobs
      WHERE id NOT IN (SELECT id from retried_jobs)
      RETURNING *
    ),
    results as (
      SELECT * FROM retried_jobs
      UNION ALL
      SELECT * FROM failed_jobs
    ),
    dlq_jobs as (
      INSERT INTO ${t}.job (name, priority, data, retry_limit, retry_backoff, retry_delay, start_after, created_on, keep_until, deletion_seconds,
        expire_seconds, singleton_key, group_id, group_tier, heartbeat_seconds,
        source_name, source_id, source_created_on, source_retry_count, source_output, source_root_id, trace_context)
      SELECT
        r.dead_letter,
        r.priority,
        r.data,
        q.retry_limit,
        q.retry_backoff,
        q.retry_delay,
        ${t}.job_now(),
        ${t}.job_now(),
        ${t}.job_now() + q.retention_seconds * interval '1s',
        q.deletion_seconds,
        q.expire_seconds,
        r.singleton_key,
        r.group_id,
        r.group_tier,
        q.heartbeat_seconds,
        r.name,
        r.id,
        r.created_on,
        r.retry_count,
        r.output,
        COALESCE(r.source_root_id, r.id),
        r.trace_context
      FROM results r
        JOIN ${t}.queue q ON q.name = r.dead_letter
      WHERE state = '${C.failed}'
    )`}function Kb(t,e){let n=`name = $1 AND (id, retry_count) IN (SELECT id, retry_count FROM output_map) AND state = '${C.active}'`;return`
    WITH output_map AS (
      SELECT * FROM json_to_recordset($2::text::json) AS x (id uuid, retry_count int, output jsonb)
    ),
    ${Sa(t,e,n,"(SELECT om.output FROM output_map om WHERE om.id = deleted_jobs.id)")}
    ${Mr()}
  `}function Zb(t,e){let n=`name = $1 AND (id, retry_count) IN (SELECT id, retry_count FROM output_map) AND state = '${C.active}'`;return`
    WITH output_map AS (
      SELECT * FROM json_to_recordset($2::text::json) AS x (id uuid, retry_count int, output jsonb)
    ),
    ${Sa(t,e,n,"(SELECT om.output FROM output_map om WHERE om.id = deleted_jobs.id)",!0)}
    ${Mr()}
  `}var Gc=`started_on::text as started_on_text,
      singleton_on::text as singleton_on_text,
      created_on::text as created_on_text,
      keep_until::text as keep_until_text,
      start_after::text as start_after_text,
      source_created_on::text as source_created_on_text`;function zc(t,e,n){return{text:`SELECT *, ${Gc}
      FROM ${t}.${e} WHERE name = $1 AND id = ANY($2::uuid[]) AND state < '${C.completed}' ${n?fi(3):""}`,values:[]}}function Vc(t,e){return{text:`DELETE FROM ${t}.${e} WHERE name = $1 AND id = ANY($2::uuid[])`,values:[]}}function e_(t,e,n,r=hi){return{text:`SELECT *, ${Gc}
      FROM ${t}.${e}
      WHERE ${Xb(t,n)}
      LIMIT ${r}`,values:[]}}function t_(t,e,n,r=hi){return{text:`SELECT *, ${Gc}
      FROM ${t}.${e}
      WHERE ${Qb(t,n)}
      LIMIT ${r}`,values:[]}}function Jc(t,e){return{text:`DELETE FROM ${t}.${e} WHERE (name, id) IN (SELECT n, i FROM unnest($1::text[], $2::uuid[]) AS p(n, i))`,values:[]}}function n_(t,e,n,r){return`
    ${Ib(t,e,n,r)}
    RETURNING id
  `}function r_(t){return`
    WITH decremented AS (
      SELECT d.child_name, d.child_id, COUNT(*)::int AS n
      FROM ${t}.job_dependency d
      WHERE d.parent_name = $1
        AND d.parent_id = ANY($2::uuid[])
      GROUP BY d.child_name, d.child_id
    ),
    ${$b(t)}
    ${Lb(t)}
  `}var Ca=1e3;function i_(t,e,n){return{text:`
    WITH locked_parents AS (
      SELECT j.name, j.id
      FROM ${t}.${e} j
      WHERE j.blocking
        AND j.state = '${C.completed}'
        AND j.name = ANY($1::text[])
      ORDER BY j.name, j.id
      FOR UPDATE OF j SKIP LOCKED
      LIMIT ${Ca}
    ),
    decremented AS (
      SELECT d.child_name, d.child_id, COUNT(*)::int AS n
      FROM ${t}.job_dependency d
      JOIN locked_parents p ON d.parent_name = p.name
        AND d.parent_id = p.id
      GROUP BY d.child_name, d.child_id
    ),
    ${$b(t)},
    unblocked AS (
      ${Lb(t)}
      RETURNING 1
    ),
    cleared AS (
      UPDATE ${t}.${e} j
      SET blocking = false
      FROM locked_parents p
      WHERE j.name = p.name
        AND j.id = p.id
      RETURNING 1
    )
    SELECT COUNT(*)::int AS resolved FROM cleared
  `,values:[n]}}function o_(t,e,n,r){return{text:`
      SELECT name, id
      FROM ${t}.${e}
      WHERE blocking
        AND state = '${C.completed}'
        AND name = ANY($1::text[])
      ORDER BY name, id
      FOR UPDATE${r?"":" SKIP LOCKED"}
      LIMIT ${Ca}
    `,values:[n]}}function s_(t){return`
    UPDATE ${t}.job
    SET blocking = false
    WHERE name = $1
      AND id = ANY($2::uuid[])
  `}function a_(t,e){return`
    INSERT INTO ${t}.${e} (
      id, name, priority, data, state, retry_limit, retry_count, retry_delay,
      retry_backoff, retry_delay_max, start_after, started_on, singleton_key, singleton_on,
      group_id, group_tier, expire_seconds, deletion_seconds, created_on, completed_on,
      keep_until, policy, output, dead_letter,
      heartbeat_on, heartbeat_seconds, blocked, blocking, pending_dependencies,
      source_name, source_id, source_created_on, source_retry_count, source_output, source_root_id, trace_context
    ) VALUES (
      $1, $2, $3, $4::text::jsonb, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20,
      $11::timestamptz + ${Io("$21::timestamptz","$37::timestamptz")}, $22,
      $23::text::jsonb, $24, $25, $26, $27, $28, $29, $30, $31, $32, $33, $34::text::jsonb, $35, $36::text::jsonb
    ) ON CONFLICT DO NOTHING
    RETURNING id
  `}function l_(t){return`
    INSERT INTO ${t}.job (name, data, priority, retry_limit, retry_backoff, retry_delay, start_after, created_on, keep_until, deletion_seconds,
      expire_seconds, singleton_key, group_id, group_tier, heartbeat_seconds,
      source_name, source_id, source_created_on, source_retry_count, source_output, source_root_id, trace_context)
    SELECT $1, $2::text::jsonb, $9, q.retry_limit, q.retry_backoff, q.retry_delay, ${t}.job_now(), ${t}.job_now(), ${t}.job_now() + q.retention_seconds * interval '1s', q.deletion_seconds,
      q.expire_seconds, $8, $10, $11, q.heartbeat_seconds,
      $4, $5, $6, $7, $3::text::jsonb, COALESCE($12::uuid, $5::uuid), $13::text::jsonb
    FROM ${t}.queue q WHERE q.name = $1
  `}function Kc(t,e){return`j.name = $1
        AND j.state < '${C.active}'
        AND NOT EXISTS (
          SELECT 1 FROM ${t}.${e} k
          WHERE j.policy = '${U.key_strict_fifo}'
            AND k.name = j.name
            AND k.singleton_key = j.singleton_key
            AND k.policy = '${U.key_strict_fifo}'
            AND k.state IN ('${C.active}', '${C.retry}', '${C.failed}')
        )
        AND ($3::text IS NULL OR j.source_name = $3)
        AND ($4::text::jsonb IS NULL OR j.data @> $4::text::jsonb)
        AND ($5::timestamptz IS NULL OR j.created_on < $5)
        AND ($6::uuid[] IS NULL OR j.id = ANY($6::uuid[]))`}var u_=`(id, name, data, priority, retry_limit, retry_backoff, retry_delay, retry_delay_max,
       expire_seconds, start_after, created_on, keep_until, deletion_seconds, policy, singleton_key, group_id, group_tier,
       heartbeat_seconds, dead_letter, source_root_id, trace_context)`;function c_(t,e,n){return`${e}, COALESCE(${n}, m.source_name), m.data, m.priority, q.retry_limit, q.retry_backoff,
      q.retry_delay, q.retry_delay_max, q.expire_seconds, ${t}.job_now(), ${t}.job_now(),
      ${t}.job_now() + q.retention_seconds * interval '1s', q.deletion_seconds, q.policy,
      m.singleton_key, m.group_id, m.group_tier, q.heartbeat_seconds, q.dead_letter,
      COALESCE(m.source_root_id, m.source_id), m.trace_context`}function d_(t,e,n){return`(j.policy IS DISTINCT FROM '${U.key_strict_fifo}' OR j.singleton_key IS NULL OR j.id IN (
        SELECT DISTINCT ON (m.singleton_key) m.id
        FROM ${t}.${e} m
        WHERE ${n} AND m.policy = '${U.key_strict_fifo}'
        ORDER BY m.singleton_key, m.created_on, m.id
      ))`}function f_(t){return`state = '${C.failed}',
      completed_on = ${t}.job_now(),
      source_output = COALESCE(j.source_output, j.output),
      output = jsonb_build_object(
        'message', 'Not redriven: queue ' || q.name || CASE
          WHEN j.singleton_key IS NULL THEN ' already has a job this one conflicts with'
          ELSE ' already has a job with singletonKey ' || j.singleton_key
        END || ' under its ' || COALESCE(q.policy, 'standard') || ' policy',
        'reason', 'redrive_conflict',
        'destination', q.name,
        'policy', q.policy,
        'singletonKey', j.singleton_key
      )`}function h_(t,e){return`
    WITH candidates AS (
      SELECT j.id, gen_random_uuid() AS new_id
      FROM ${t}.${e} j
      JOIN ${t}.queue q ON q.name = COALESCE($2, j.source_name)
      WHERE ${Kc(t,e)}
      ORDER BY j.created_on
      LIMIT $7
      FOR UPDATE OF j SKIP LOCKED
    ),
    ins AS (
      INSERT INTO ${t}.job ${u_}
      SELECT ${c_(t,"c.new_id","$2")}
      FROM candidates c
        JOIN ${t}.${e} m ON m.name = $1 AND m.id = c.id
        JOIN ${t}.queue q ON q.name = COALESCE($2, m.source_name)
      ORDER BY m.created_on
      ON CONFLICT DO NOTHING
      RETURNING id
    ),
    settled AS (
      SELECT c.id, (i.id IS NOT NULL) AS inserted
      FROM candidates c LEFT JOIN ins i ON i.id = c.new_id
    ),
    removed AS (
      DELETE FROM ${t}.${e}
      WHERE name = $1 AND id IN (SELECT id FROM settled WHERE inserted)
    ),
    conflicted AS (
      UPDATE ${t}.${e} j
      SET ${f_(t)}
      FROM settled s, ${t}.queue q
      WHERE j.name = $1
        AND j.id = s.id
        AND NOT s.inserted
        AND q.name = COALESCE($2, j.source_name)
        AND ${d_(t,e,"m.name = $1 AND m.id IN (SELECT id FROM settled WHERE NOT inserted)")}
    )
    SELECT count(*)::int AS moved FROM ins
  `}function m_(t,e){return`
    SELECT j.id, gen_random_uuid() AS new_id
    FROM ${t}.${e} j
    WHERE ${Kc(t,e)}
      AND EXISTS (SELECT 1 FROM ${t}.queue q WHERE q.name = COALESCE($2, j.source_name))
    ORDER BY j.created_on
    LIMIT $7
    FOR UPDATE
  `}function p_(t,e){return`
    INSERT INTO ${t}.job ${u_}
    SELECT ${c_(t,"p.new_id","$2")}
    FROM unnest($1::uuid[], $3::uuid[]) AS p (id, new_id)
      JOIN ${t}.${e} m ON m.name = $4 AND m.id = p.id
      JOIN ${t}.queue q ON q.name = COALESCE($2, m.source_name)
    ORDER BY m.created_on
    ON CONFLICT DO NOTHING
    RETURNING id
  `}function E_(t,e){return`
    UPDATE ${t}.${e} j
    SET ${f_(t)}
    FROM ${t}.queue q
    WHERE j.name = $3
      AND j.id = ANY($1::uuid[])
      AND q.name = COALESCE($2, j.source_name)
      AND ${d_(t,e,"m.name = $3 AND m.id = ANY($1::uuid[])")}
  `}function y_(t,e){let n=`
    FROM ${t}.${e} j
    LEFT JOIN ${t}.queue q ON q.name = COALESCE($2, j.source_name)
    WHERE ${Kc(t,e)}`;return`
    (SELECT q.name AS destination ${n} AND q.name IS NOT NULL LIMIT $7)
    UNION ALL
    (SELECT NULL AS destination ${n} AND q.name IS NULL LIMIT $7)
  `}var b_=1e4,__="ffffffff-ffff-ffff-ffff-ffffffffffff";function N_(t,e,n,r={}){let i=`(
          (deletion_seconds > 0 AND completed_on + deletion_seconds * interval '1s' < ${t}.job_now())
          OR
          (state < '${C.active}' AND keep_until < ${t}.job_now())
        )`;return It(t,Oa(t,e,n,i,r),e+"deletion",r.noAdvisoryLocks)}function g_(t,e,n,r={}){return Oa(t,e,n,`state < '${C.active}'`,r)}function T_(t,e,n,r={}){return Oa(t,e,n,`state > '${C.active}'`,r)}function Zc(t,e,n,r={}){return Oa(t,e,n,"true",r)}function S_(t,e,n,r){return r==="cockroachdb"?`${t} IN (${e} ORDER BY ${t} LIMIT ${n})`:`${t} <= COALESCE((SELECT id FROM edge), '${__}'::uuid)`}function Oa(t,e,n,r,i){let{after:o,batchSize:s=b_,retainedBefore:a,backend:l}=i,u=`'${n.replace(Ae,"''")}'`,c=o?`AND id > '${o.replace(Ae,"''")}'::uuid`:"",d=`name = ${u} ${c}
        AND ${S_("id",`SELECT id FROM ${t}.${e} WHERE name = ${u} ${c}`,s,l)}`,f=`${Co} AND completed_on <= (SELECT retained_on FROM ${t}.queue WHERE name = ${u})`,h=`${Co} AND completed_on <= to_timestamp(${Number(a)}::float8 / 1000)`;return`
    WITH edge AS (
      SELECT id
      FROM ${t}.${e}
      WHERE name = ${u} ${c}
      ORDER BY id
      OFFSET ${s-1}
      LIMIT 1
    ),
    removed AS (
      DELETE FROM ${t}.${e}
      WHERE ${d}
        AND ${r}
      RETURNING state, completed_on
    )
    SELECT
      (SELECT id FROM edge) AS "walkCursor",
      (SELECT count(*) FROM removed)::int AS deleted,
      (SELECT count(*) FROM removed WHERE ${f})::int AS "deletedRetained"${a!==void 0?`,
      ((SELECT count(*) FROM ${t}.${e} WHERE ${d} AND ${h})
        - (SELECT count(*) FROM removed WHERE ${h}))::int AS retained`:""}
  `}var o$="queued_count + active_count + failed_count";function C_(t,e){return`
    UPDATE ${t}.queue
    SET retained_count = $2,
      retained_on = to_timestamp($3::float8 / 1000),
      total_count = ${o$} + $2 + (
        SELECT count(*)::int
        FROM ${t}.${e} j
        WHERE j.name = $1
          AND j.completed_on > to_timestamp($3::float8 / 1000)
          AND j.completed_on <= ${t}.job_now()
          AND ${Co}
      )
    WHERE name = $1
  `}function $o(t){return`
    UPDATE ${t}.queue
    SET retained_count = CASE WHEN retained_count IS NULL THEN NULL ELSE GREATEST(retained_count - $2, 0) END,
      total_count = GREATEST(total_count - $3, 0)
    WHERE name = $1
  `}function O_(t,e){return`
    WITH results as (
      UPDATE ${t}.job
      SET state = '${C.retry}',
        retry_limit = retry_limit + 1,
        completed_on = NULL,
        start_after = GREATEST(start_after, ${t}.job_now()),
        keep_until = GREATEST(start_after, ${t}.job_now()) + ${Io("keep_until","start_after")}
      WHERE name = $1
        AND id = ANY($2::uuid[])
        AND state = '${C.failed}'
      RETURNING 1
    )
    SELECT COUNT(*) from results
  `}function ed(t,e,n,r,i,o=!1){let s=r==="id"?"job.id = (o.data->>'id')::uuid":"job.singleton_key = o.data->>'singletonKey'",a=r==="singletonKey"&&i!=="all"?`ORDER BY job.created_on ${i==="oldest"?"ASC":"DESC"} LIMIT 1`:"",l=`
        CASE WHEN (o.data -> 'startAfter') IS NOT NULL
          THEN CASE WHEN ${jb("o.data->>'startAfter'")}
                 THEN (o.data->>'startAfter')::timestamptz
                 ELSE ${t}.job_now() + CAST(o.data->>'startAfter' AS interval) END
          ELSE job.start_after END`,u=o?`, notified AS (
      SELECT pg_notify(${di(t)}, '${n}')
      FROM upd WHERE start_after <= ${t}.job_now() LIMIT 1
    )
    SELECT id FROM upd WHERE (SELECT count(*) FROM notified) >= 0`:`
    SELECT id FROM upd`;return`
    WITH o AS (SELECT $1::text::jsonb AS data),
    target AS (
      SELECT job.id
      FROM ${t}.${e} job, o
      WHERE job.name = '${n}'
        AND job.state < '${C.active}'
        AND ${s}
      ${a}
    ),
    upd AS (
      UPDATE ${t}.${e} job
      SET data = CASE WHEN (o.data -> 'data') IS NOT NULL THEN o.data->'data' ELSE job.data END,
          priority = COALESCE((o.data->>'priority')::int, job.priority),
          start_after = ${l},
          keep_until = CASE
            WHEN (o.data -> 'retentionSeconds') IS NOT NULL
              THEN (${l}) + ((o.data->>'retentionSeconds')::int * interval '1s')
            WHEN (o.data -> 'startAfter') IS NOT NULL
              THEN (${l}) + ${Io("job.keep_until","job.start_after")}
            ELSE job.keep_until END,
          expire_seconds = COALESCE((o.data->>'expireInSeconds')::int, job.expire_seconds),
          deletion_seconds = COALESCE((o.data->>'deleteAfterSeconds')::int, job.deletion_seconds),
          retry_limit = COALESCE((o.data->>'retryLimit')::int, job.retry_limit),
          retry_delay = COALESCE((o.data->>'retryDelay')::int, job.retry_delay),
          retry_backoff = COALESCE((o.data->>'retryBackoff')::bool, job.retry_backoff),
          retry_delay_max = CASE WHEN (o.data -> 'retryDelayMax') IS NOT NULL THEN (o.data->>'retryDelayMax')::int ELSE job.retry_delay_max END,
          dead_letter = CASE WHEN (o.data -> 'deadLetter') IS NOT NULL THEN o.data->>'deadLetter' ELSE job.dead_letter END,
          heartbeat_seconds = CASE WHEN (o.data -> 'heartbeatSeconds') IS NOT NULL THEN (o.data->>'heartbeatSeconds')::int ELSE job.heartbeat_seconds END,
          group_id = CASE WHEN (o.data -> 'groupId') IS NOT NULL THEN o.data->>'groupId' ELSE job.group_id END,
          group_tier = CASE WHEN (o.data -> 'groupTier') IS NOT NULL THEN o.data->>'groupTier' ELSE job.group_tier END
      FROM o
      WHERE job.id IN (SELECT id FROM target)
        AND job.state < '${C.active}'
      RETURNING job.id, job.start_after
    )${u}
  `}var td=10,s$=`interval '${td} seconds'`,A_=7200,D_=`interval '${A_} seconds'`,nd="interval '1 hour'";function I_(t){return t*2>A_?`interval '${t*2} seconds'`:D_}function Oo(t,e=s$){return`(${t}.job_now() - ${e})`}function $_(t,e,n=D_){return`(CASE WHEN ${t}.delta_on > ${e} - ${n} THEN ${t}.delta_on END)`}function a$(t,e){let n=$_("queue",t,e),r=`round(extract(epoch from (${t} - ${n})))::int`;return`
      created_delta = COALESCE(stats."createdDelta", 0),
      completed_delta = COALESCE(stats."completedDelta", 0),
      failed_delta = COALESCE(stats."failedDelta", 0),
      delta_seconds = CASE WHEN ${r} < 0 THEN 0 ELSE ${r} END,
      delta_on = GREATEST(queue.delta_on, ${t}),
      wait_bins = COALESCE(stats."waitBins", ${qE}),
      run_bins = COALESCE(stats."runBins", ${qE}),
      ready_oldest_seconds = COALESCE(stats."readyOldestSeconds", 0),`}function L_(t,e){return`s.delta_on <= ${t}.job_now() - ${e} OR s.delta_seconds IS NULL`}function R_(t,e){return`s.delta_on >= ${t}.job_now() - (CASE WHEN ${e}.deletion_seconds > 0 AND ${e}.deletion_seconds < ${e}.retention_seconds
    THEN ${e}.deletion_seconds ELSE ${e}.retention_seconds END) * interval '1s'`}function w_(t,e){return`CASE WHEN ${e} IS NULL OR ${e} > ${t} THEN ${e} ELSE ${t} END`}function pc(t,e){return`s.captured_on >= ${t}.job_now() - 2 * ${e} AND s.delta_on IS NOT NULL`}function l$(t,e,n=nd){return`
      SELECT x.id, x.captured_on, x.name, x.delta_on, x.created_delta, x.completed_delta, x.failed_delta,
        ${w_("x.b","x.f")} AS h
      FROM (
        SELECT s.id, s.captured_on, s.name, s.delta_on, s.created_delta, s.completed_delta, s.failed_delta,
          COALESCE(
            max(CASE WHEN ${L_(t,n)} THEN s.delta_on END)
              OVER (PARTITION BY s.name),
            min(s.delta_on) OVER (PARTITION BY s.name)
          ) AS b,
          min(CASE WHEN ${R_(t,"q")} THEN s.delta_on END) OVER (PARTITION BY s.name) AS f
        FROM ${t}.queue_stats s
        JOIN ${t}.queue q ON q.name = s.name
        WHERE s.name = ANY(${e}) AND ${pc(t,n)}
      ) x`}function u$(t,e,n=nd){return`
            LEFT JOIN LATERAL (
              SELECT ${w_("x.b","x.f")} AS h
              FROM (
                SELECT COALESCE(
                    max(s.delta_on) FILTER (WHERE ${L_(t,n)}),
                    min(s.delta_on)
                  ) AS b,
                  min(s.delta_on) FILTER (WHERE ${R_(t,e)}) AS f
                FROM ${t}.queue_stats s
                WHERE s.name = ${e}.name AND ${pc(t,n)}
              ) x
            ) a ON true
            LEFT JOIN LATERAL (
              SELECT max(s.delta_on) AS top,
                sum(s.created_delta + s.completed_delta + s.failed_delta) AS settled
              FROM ${t}.queue_stats s
              WHERE s.name = ${e}.name AND ${pc(t,n)} AND s.delta_on > a.h
            ) t ON true`}function v_(t,e,n,r,i={}){let o=Wt(n),s=i.trueUpMax??nd,a=id(t,"queue-stats",r),l=`
    WITH ${a.cte}win AS (
      SELECT w.*, row_number() OVER (PARTITION BY w.name ORDER BY w.delta_on, w.captured_on) AS i
      FROM (${l$(t,o,s)}) w
      WHERE w.delta_on > w.h${a.guard}
    ),
    th AS (
      SELECT w.name, w.h, array_prepend(w.h, array_agg(w.delta_on ORDER BY w.i)) AS t
      FROM win w
      GROUP BY w.name, w.h
    ),
    binned AS (
      SELECT j.name, width_bucket(j.created_on, th.t) AS cb, NULL::int AS fb, j.state
      FROM th
      JOIN ${t}.${e} j ON j.name = th.name AND j.created_on >= th.h
      UNION ALL
      SELECT j.name, NULL::int AS cb, width_bucket(j.completed_on, th.t) AS fb, j.state
      FROM th
      JOIN ${t}.${e} j ON j.name = th.name AND j.completed_on >= th.h
      WHERE j.state IN ('${C.completed}', '${C.failed}')
    ),
    grouped AS (
      SELECT name, cb, fb, state, count(*)::int AS n
      FROM binned
      WHERE cb IS NOT NULL OR fb IS NOT NULL
      GROUP BY 1, 2, 3, 4
    ),
    counted AS (
      SELECT name, cb AS i, sum(n)::int AS created, 0 AS completed, 0 AS failed
      FROM grouped WHERE cb IS NOT NULL GROUP BY 1, 2
      UNION ALL
      SELECT name, fb AS i, 0,
        COALESCE(sum(n) FILTER (WHERE state = '${C.completed}'), 0)::int,
        COALESCE(sum(n) FILTER (WHERE state = '${C.failed}'), 0)::int
      FROM grouped WHERE fb IS NOT NULL GROUP BY 1, 2
    ),
    recount AS (
      SELECT w.id, w.captured_on,
        sum(c.created)::int AS created, sum(c.completed)::int AS completed, sum(c.failed)::int AS failed
      FROM win w
      JOIN counted c ON c.name = w.name AND c.i = w.i
      GROUP BY w.id, w.captured_on
    ),
    raised AS (
      UPDATE ${t}.queue_stats s SET
        created_delta = GREATEST(s.created_delta, r.created),
        completed_delta = GREATEST(s.completed_delta, r.completed),
        failed_delta = GREATEST(s.failed_delta, r.failed)
      FROM recount r
      WHERE s.id = r.id AND s.captured_on = r.captured_on${a.guard}
        AND (r.created > s.created_delta OR r.completed > s.completed_delta OR r.failed > s.failed_delta)
      RETURNING s.id
    )
    SELECT (SELECT count(*) FROM raised)::int AS raised, ${k_} as "pinSeconds"
    WHERE true${a.guard}
  `;return Lo(l)}var c$=46,rd=c$+2,Aa=.01,qE=`'{${new Array(rd).fill("NULL").join(",")}}'::int[]`,Ec=64,d$="date_part('epoch', (j.started_on - GREATEST(j.created_on, j.start_after)))",f$="date_part('epoch', (j.completed_on - j.started_on))";function FE(t){let e=Math.log(Aa),n=Math.log(2)/2;return`LEAST(GREATEST(${`floor((ln(GREATEST((${t})::float8, 0.001::float8)) - ${e}::float8) / ${n}::float8)::int + 1`}, 0), ${rd-1})`}function h$(t){return`LEFT JOIN LATERAL (
        SELECT array_agg(g.p) AS ps, array_agg(g.n) AS ns
        FROM (SELECT p, count(*)::int AS n FROM unnest(${t}) AS u(p) GROUP BY p) g
      ) latency ON true`}function m$(t){return t==="wait"?`floor(p / ${Ec}.0)::int`:`(p % ${Ec})::int`}function PE(t){return`(SELECT array_agg(c.n ORDER BY s.slot)
          FROM generate_series(0, ${rd-1}) AS s(slot)
            LEFT JOIN (SELECT ${m$(t)} AS slot, sum(n)::int AS n
                       FROM unnest(latency.ps, latency.ns) AS u(p, n) GROUP BY 1) c ON c.slot = s.slot)`}function x_(t,e,n,r=!1,i={}){let o=`j.state < '${C.active}'`,s=`${o} AND j.blocked`,a=`${o} AND NOT j.blocked AND j.start_after > ${t}.job_now()`,l=`${o} AND NOT j.blocked AND j.start_after <= ${t}.job_now()`,u=`j.state IN ('${C.completed}', '${C.failed}')`,c=Oo(t,i.lag),d=r?{select:`
        stats."createdDelta",
        stats."completedDelta",
        stats."failedDelta",
        ${PE("wait")} as "waitBins",
        ${PE("run")} as "runBins",
        stats."readyOldestSeconds",
        COALESCE(stats."recount" > stats."settled", false) as "trueUp",`,join:`
      LEFT JOIN (
        SELECT
            q.name,
            created."createdDelta",
            done."completedDelta",
            done."failedDelta",
            done."latencyBins",
            oldest."readyOldestSeconds",
            recreated.n + refinished.n as "recount",
            q.settled as "settled"
          FROM (
            SELECT q.name, a.h, t.top, t.settled,
              ${$_("q",c,i.resetMax)} AS w_start, ${c} AS w_end
            FROM ${t}.queue q${u$(t,"q",i.trueUpMax)}
            WHERE q.name = ANY($1::text[])
          ) q
          LEFT JOIN LATERAL (
            SELECT count(*)::int as "createdDelta"
            FROM ${t}.${e} j
            WHERE j.name = q.name AND j.created_on >= q.w_start AND j.created_on < q.w_end
          ) created ON true
          LEFT JOIN LATERAL (
            SELECT
              (count(*) FILTER (WHERE j.state = '${C.completed}'))::int as "completedDelta",
              (count(*) FILTER (WHERE j.state = '${C.failed}'))::int as "failedDelta",
              array_agg(${FE(d$)} * ${Ec} + ${FE(f$)})
                FILTER (WHERE ${u} AND j.started_on IS NOT NULL) as "latencyBins"
            FROM ${t}.${e} j
            WHERE j.name = q.name AND j.completed_on >= q.w_start AND j.completed_on < q.w_end
          ) done ON true
          LEFT JOIN LATERAL (
            SELECT round(extract(epoch from (${t}.job_now() - min(GREATEST(j.created_on, j.start_after)))))::int as "readyOldestSeconds"
            FROM ${t}.${e} j
            WHERE j.name = q.name AND ${l}
          ) oldest ON true
          LEFT JOIN LATERAL (
            SELECT count(*)::int AS n
            FROM ${t}.${e} j
            WHERE j.name = q.name AND j.created_on >= q.h AND j.created_on < q.top
          ) recreated ON true
          LEFT JOIN LATERAL (
            SELECT count(*)::int AS n
            FROM ${t}.${e} j
            WHERE j.name = q.name AND j.completed_on >= q.h AND j.completed_on < q.top AND ${u}
          ) refinished ON true
      ) stats ON stats.name = n.name`,lateral:h$('stats."latencyBins"')}:{select:"",join:"",lateral:""};return{text:`
    SELECT
        n.name,
        COALESCE(live."deferredCount", 0) as "deferredCount",
        COALESCE(live."queuedCount", 0) as "queuedCount",
        COALESCE(live."readyCount", 0) as "readyCount",
        COALESCE(live."blockedCount", 0) as "blockedCount",
        COALESCE(live."activeCount", 0) as "activeCount",
        COALESCE(live."failedCount", 0) as "failedCount",
        COALESCE(live."liveCount", 0) as "liveCount",
        since."retainedSince",
        since."retainedRecent",
        since."retainedFrom",${d.select}
        singletons."singletonsActive"
      FROM unnest($1::text[]) AS n(name)
      LEFT JOIN (
        SELECT
            j.name,
            (count(*) FILTER (WHERE ${a}))::int as "deferredCount",
            (count(*) FILTER (WHERE ${s}))::int as "blockedCount",
            (count(*) FILTER (WHERE ${l}))::int as "readyCount",
            (count(*) FILTER (WHERE ${o}))::int as "queuedCount",
            (count(*) FILTER (WHERE j.state = '${C.active}'))::int as "activeCount",
            (count(*) FILTER (WHERE j.state = '${C.failed}'))::int as "failedCount",
            count(*)::int as "liveCount"
          FROM ${t}.${e} j
          WHERE j.name = ANY($1::text[]) AND ${WE}
          GROUP BY 1
      ) live ON live.name = n.name
      LEFT JOIN LATERAL (
        SELECT qr.retained_on as "retainedFrom",
          (SELECT count(*)::int
            FROM ${t}.${e} j
            WHERE j.name = qr.name
              AND j.completed_on > qr.retained_on
              AND j.completed_on <= ${c}
              AND ${Co}) as "retainedSince",
          (SELECT count(*)::int
            FROM ${t}.${e} j
            WHERE j.name = qr.name
              AND j.completed_on > GREATEST(qr.retained_on, ${c})
              AND j.completed_on <= ${t}.job_now()
              AND ${Co}) as "retainedRecent"
        FROM ${t}.queue qr
        WHERE qr.name = n.name
      ) since ON true
      LEFT JOIN (
        SELECT j.name, array_agg(j.singleton_key) as "singletonsActive"
          FROM ${t}.${e} j
          WHERE j.name = ANY($1::text[])
            AND j.state = '${C.active}'
            AND j.policy IN ('${U.singleton}','${U.stately}')
          GROUP BY 1
      ) singletons ON singletons.name = n.name${d.join}
      ${d.lateral}
  `,values:[n]}}function M_(t){let e='queue.retained_on IS NOT DISTINCT FROM stats."retainedFrom"',n='COALESCE(stats."liveCount", 0)',r=`CASE WHEN ${e} THEN queue.retained_count + COALESCE(stats."retainedSince", 0) ELSE queue.retained_count END`;return`
      retained_count = ${r},
      retained_on = CASE WHEN ${e} AND queue.retained_on IS NOT NULL THEN GREATEST(queue.retained_on, ${t}) ELSE queue.retained_on END,
      total_count = CASE
        WHEN queue.retained_count IS NULL THEN GREATEST(queue.total_count, ${n})
        WHEN ${e} THEN ${n} + ${r} + COALESCE(stats."retainedRecent", 0)
        ELSE queue.total_count
      END,`}var p$=60,k_="EXTRACT(EPOCH FROM (clock_timestamp() - transaction_timestamp()))::float8";function U_(t,e,n,r,i,o={}){let s=x_(t,e,n,i,o),a=i?a$(Oo(t,o.lag),o.resetMax):"",l=s.text.replaceAll("$1::text[]",Wt(n)),u=id(t,"queue-stats",r),c=u.cte?`released AS (
      UPDATE ${t}.queue SET monitor_claim_on = NULL
      FROM (
        SELECT name
        FROM ${t}.queue
        WHERE name = ANY(${Wt(n)}) AND NOT (SELECT got FROM lock)
        ORDER BY name
        FOR NO KEY UPDATE
      ) r
      WHERE queue.name = r.name
    ),
    `:"",d=`
    WITH ${u.cte}${c}stats AS (SELECT * FROM (${l}) agg WHERE true${u.guard})
    UPDATE ${t}.queue SET
      deferred_count = COALESCE(stats."deferredCount", 0),
      blocked_count = COALESCE(stats."blockedCount", 0),
      queued_count = COALESCE(stats."queuedCount", 0),
      ready_count = COALESCE(stats."readyCount", 0),
      active_count = COALESCE(stats."activeCount", 0),
      failed_count = COALESCE(stats."failedCount", 0),
      ${M_(Oo(t,o.lag))}${a}
      singletons_active = stats."singletonsActive",
      monitor_on = ${t}.job_now(),
      ready_history = (
        SELECT COALESCE(array_agg(v ORDER BY ord), '{}'::int[])
        FROM (
          SELECT v, ord
          FROM (
            SELECT COALESCE(stats."readyCount", 0)::int AS v, 0::bigint AS ord
            UNION ALL
            SELECT h.v, h.ord
            FROM unnest(COALESCE(queue.ready_history, '{}'::int[])) WITH ORDINALITY AS h(v, ord)
          ) merged
          ORDER BY ord
          LIMIT ${p$}
        ) capped
      )
    FROM (
      SELECT name
      FROM ${t}.queue
      WHERE name = ANY(${Wt(n)})${u.guard}
        AND (SELECT count(*) FROM stats) >= 0
      ORDER BY name
      FOR NO KEY UPDATE
    ) q
    LEFT JOIN stats ON stats.name = q.name
    WHERE queue.name = q.name${u.guard}
    RETURNING
      queue.name,
      queue.queued_count as "queuedCount",
      queue.warning_queued as "warningQueueSize",${i?`
      COALESCE(stats."trueUp", false) as "trueUp",`:""}
      ${k_} as "pinSeconds"
  `;return Lo(d)}function j_(t,e,n,r={}){let o=x_(t,e,[n]).text.replaceAll("$1::text[]",Wt([n])),s=id(t,"queue-stats",r.noAdvisoryLocks||r.firstCapture);return`
    WITH ${s.cte}stats AS (SELECT * FROM (${o}) agg WHERE true${s.guard})
    UPDATE ${t}.queue SET
      deferred_count = COALESCE(stats."deferredCount", 0),
      blocked_count = COALESCE(stats."blockedCount", 0),
      queued_count = COALESCE(stats."queuedCount", 0),
      ready_count = COALESCE(stats."readyCount", 0),
      active_count = COALESCE(stats."activeCount", 0),
      failed_count = COALESCE(stats."failedCount", 0),
      ${M_(Oo(t))}
      singletons_active = stats."singletonsActive",
      monitor_on = ${t}.job_now()
    FROM (
      SELECT q.name
      FROM unnest(${Wt([n])}) AS q(name)
    ) q
    LEFT JOIN stats ON stats.name = q.name
    WHERE queue.name = q.name${s.guard}
    RETURNING
      queue.name,
      queue.deferred_count as "deferredCount",
      queue.queued_count as "queuedCount",
      queue.ready_count as "readyCount",
      queue.active_count as "activeCount",
      queue.failed_count as "failedCount",
      queue.total_count as "totalCount",
      queue.created_delta as "createdDelta",
      queue.completed_delta as "completedDelta",
      queue.failed_delta as "failedDelta",
      queue.delta_seconds as "deltaSeconds",
      queue.delta_on as "deltaOn",
      queue.monitor_on as "capturedOn"
  `}function Wt(t){return`ARRAY[${t.map(n=>`'${n.replace(Ae,"''")}'`).join(",")}]::text[]`}function q_(t){return`'${JSON.stringify(t).replace(Ae,"''")}'`}function Lo(t){return`
    BEGIN;
    SET LOCAL lock_timeout = 30000;
    SET LOCAL idle_in_transaction_session_timeout = 30000;
    ${Array.isArray(t)?t.join(`;
`):t};
    COMMIT;
  `}function It(t,e,n,r){let i=Array.isArray(e)?e:[e];return Lo(r?i:[E$(t,n),...i])}function F_(t,e){return`('x' || encode(sha224((current_database() || '.pgboss.${lc(t)}${e||""}')::bytea), 'hex'))::bit(64)::bigint`}function E$(t,e){return`SELECT pg_advisory_xact_lock(${F_(t,e)})`}function id(t,e,n){return n?{cte:"",guard:""}:{cte:`lock AS MATERIALIZED (SELECT pg_try_advisory_xact_lock(${F_(t,e)}) AS got),
    `,guard:" AND (SELECT got FROM lock)"}}function P_(t,e){return`SELECT version::int/(version::int-${e}) from ${t}.version`}function H_(t,e,n){let{queued:r,byKey:i,byData:o,byId:s,after:a}=n,l=1,u=[];if(s&&(++l,u.push(`AND id = $${l}`)),i&&(++l,u.push(`AND singleton_key = $${l}`)),o&&(++l,u.push(`AND data @> $${l}::text::jsonb`)),r&&u.push(`AND state < '${C.active}'`),a){let c=`$${++l}::timestamptz`,d=`$${++l}::uuid`;u.push(`AND created_on >= ${c}`),u.push(`AND (created_on, id) > (${c}, ${d})`)}return`
    SELECT ${Nc}
    FROM ${t}.${e}
    WHERE name = $1
      ${u.join(`
      `)}
    ORDER BY created_on, id
    LIMIT $${++l}
    `}function B_(t,e){return`
    SELECT ${Nc}
    FROM ${t}.${e}
    WHERE name = $1
      AND id = $2
    `}function W_(t,e){let n=`
    INSERT INTO ${t}.job_dependency (child_name, child_id, parent_name, parent_id)
    SELECT child_name, child_id, parent_name, parent_id
    FROM json_to_recordset($1::text::json) AS x (
      child_name text,
      child_id uuid,
      parent_name text,
      parent_id uuid
    )
    ON CONFLICT DO NOTHING
  `;return e?n.replace("$1",()=>q_(e)):n}function Y_(t,e=!1){return`
    SELECT parent_name as "parentName", parent_id as "parentId"
    FROM ${t}.job_dependency
    WHERE child_name = $1 AND child_id = $2
      ${e?"AND (parent_name, parent_id) > ($3, $4::uuid)":""}
    ORDER BY parent_name, parent_id
    LIMIT ${e?"$5":"$3"}
  `}function X_(t,e=!1){return`
    SELECT child_name as "childName", child_id as "childId"
    FROM ${t}.job_dependency
    WHERE parent_name = $1 AND parent_id = $2
      ${e?"AND (child_name, child_id) > ($3, $4::uuid)":""}
    ORDER BY child_name, child_id
    LIMIT ${e?"$5":"$3"}
  `}var y$=1e4;function od(t,e,n,r,i={}){let{after:o,batchSize:s=y$,noAdvisoryLocks:a,backend:l}=i,u=`'${n.replace(Ae,"''")}'`,c=o?`AND ${r}_id > '${o.replace(Ae,"''")}'::uuid`:"",d=o?`AND j.id > '${o.replace(Ae,"''")}'::uuid`:"",f=`COALESCE((SELECT id FROM edge), '${__}'::uuid)`,h=`
    WITH edge AS (
      SELECT ${r}_id AS id
      FROM ${t}.job_dependency
      WHERE ${r}_name = ${u} ${c}
      ORDER BY ${r}_id
      OFFSET ${s-1}
      LIMIT 1
    ),
    removed AS (
      DELETE FROM ${t}.job_dependency d
      WHERE ${r}_name = ${u} ${c}
        AND ${S_(`${r}_id`,`SELECT ${r}_id FROM ${t}.job_dependency WHERE ${r}_name = ${u} ${c}`,s,l)}
        AND NOT EXISTS (
          SELECT 1 FROM ${t}.${e} j
          WHERE j.name = ${u} ${d}
            AND j.id <= ${f}
            AND j.id = d.${r}_id
        )
      RETURNING 1
    )
    SELECT
      (SELECT id FROM edge) AS "walkCursor",
      (SELECT count(*) FROM removed)::int AS deleted
  `;return It(t,h,e+"cleanupDependencies",a)}function Q_(t,e){return`SELECT ${Qc("created_on")} AS "createdOn" FROM ${t}.${e} WHERE name = $1 AND id = $2::uuid`}function G_(t,e,n=!1){return`
    SELECT DISTINCT singleton_key as "singletonKey"
    FROM ${t}.${e}
    WHERE name = $1
      AND state = '${C.failed}'
      AND policy = '${U.key_strict_fifo}'
      ${n?"AND singleton_key > $2":""}
    ORDER BY "singletonKey"
    LIMIT ${n?"$3":"$2"}
    `}function z_(t,e){let n=b$(t,e);return e.noAdvisoryLocks?n:It(t,n,"bamClaim")}function b$(t,{useLiveness:e=!1,pendingOnly:n=!1}={}){let r=`NOT EXISTS (
    SELECT 1 FROM ${t}.bam p
    WHERE p.version = c.version
      AND p.table_name = c.table_name
      AND p.created_on < c.created_on
      AND p.status <> 'completed'
  )`;if(!e)return`
      WITH candidate AS (
        SELECT c.id, c.status AS prior_status, c.started_on AS prior_started_on
        FROM ${t}.bam c
        WHERE ${n?"c.status = 'pending'":`(
          c.status IN ('pending', 'failed')
          OR (c.status = 'in_progress' AND c.started_on < ${t}.job_now() - interval '${jE} seconds')
        )`}
        AND ${r}
        AND NOT EXISTS (
          SELECT 1 FROM ${t}.bam g
          WHERE g.status = 'in_progress' AND g.started_on >= ${t}.job_now() - interval '${jE} seconds'
        )
        ORDER BY (c.status != 'pending'), c.created_on
        LIMIT 1
      )
      UPDATE ${t}.bam b
      SET status = 'in_progress', started_on = ${t}.job_now()
      FROM candidate
      WHERE b.id = candidate.id
        AND b.status = candidate.prior_status
        AND b.started_on IS NOT DISTINCT FROM candidate.prior_started_on
      RETURNING b.id, b.name, b.version, b.status, b.queue, b.table_name as "table", b.command, b.error,
                b.created_on as "createdOn", b.started_on as "startedOn", b.completed_on as "completedOn",
                (candidate.prior_status <> 'pending') as reattempt,
                candidate.prior_status as "priorStatus", candidate.prior_started_on::text as "priorStartedOn",
                b.started_on::text as "claimedStartedOn"
    `;let i=s=>`EXISTS (
    SELECT 1 FROM pg_locks l
    WHERE l.locktype = 'relation'
      AND l.granted
      AND l.mode = 'ShareUpdateExclusiveLock'
      AND l.database = (SELECT oid FROM pg_database WHERE datname = current_database())
      AND l.relation = to_regclass(quote_ident('${Ne(t)}') || '.' || quote_ident(${s}))
  )`,o=(s,a)=>`(
    ${s} < ${t}.job_now() - interval '${H0} seconds'
    AND NOT ${i(a)}
  )`;return`
    WITH candidate AS (
      SELECT c.id, c.status AS prior_status, c.started_on AS prior_started_on
      FROM ${t}.bam c
      WHERE ${n?"c.status = 'pending'":`(
        c.status IN ('pending', 'failed')
        OR (c.status = 'in_progress' AND ${o("c.started_on","c.table_name")})
      )`}
      AND ${r}
      AND NOT EXISTS (
        SELECT 1 FROM ${t}.bam g
        WHERE g.status = 'in_progress' AND NOT ${o("g.started_on","g.table_name")}
      )
      ORDER BY (c.status != 'pending'), c.created_on
      LIMIT 1
      FOR UPDATE OF c SKIP LOCKED
    )
    UPDATE ${t}.bam b
    SET status = 'in_progress', started_on = ${t}.job_now()
    FROM candidate
    WHERE b.id = candidate.id
      AND b.status = candidate.prior_status
      AND b.started_on IS NOT DISTINCT FROM candidate.prior_started_on
    RETURNING b.id, b.name, b.version, b.status, b.queue, b.table_name as "table", b.command, b.error,
              b.created_on as "createdOn", b.started_on as "startedOn", b.completed_on as "completedOn",
              (candidate.prior_status <> 'pending') as reattempt,
              candidate.prior_status as "priorStatus", candidate.prior_started_on::text as "priorStartedOn",
              b.started_on::text as "claimedStartedOn"
  `}function V_(t,e){let n=e.match(/CREATE\s+(?:UNIQUE\s+)?INDEX\s+CONCURRENTLY\s+(?:IF\s+NOT\s+EXISTS\s+)?("?[\w$]+"?)/i);return n?`DROP INDEX CONCURRENTLY IF EXISTS ${t}.${n[1]}`:null}function J_(t,e){let n=e.match(/CREATE\s+(?:UNIQUE\s+)?INDEX\s+CONCURRENTLY\s+(?:IF\s+NOT\s+EXISTS\s+)?"?([\w$]+)"?/i);return n?`
    SELECT NOT i.indisvalid AS invalid
    FROM pg_class c
    JOIN pg_index i ON i.indexrelid = c.oid
    JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}' AND c.relname = '${n[1].replace(Ae,"''")}'
  `:null}function K_(t,e,n,r,i){let o=r==null?"NULL":`'${r.replace(Ae,"''")}'::timestamptz`;return`
    UPDATE ${t}.bam
    SET status = '${n.replace(Ae,"''")}', started_on = ${o}
    WHERE id = '${e}'
      AND status = 'in_progress'
      AND started_on = '${i.replace(Ae,"''")}'::timestamptz
  `}function Z_(t,e){return`
    UPDATE ${t}.bam
    SET status = 'completed', completed_on = ${t}.job_now(), error = NULL
    WHERE id = '${e}'
  `}function eN(t){return/^\s*(?:CREATE\s+(?:UNIQUE\s+)?INDEX|DROP\s+INDEX)\s+CONCURRENTLY\b/i.test(t)}function sd(t){return`/* pgboss bam ${t} */`}function tN(t){return`
    SELECT pg_cancel_backend(pid) AS cancelled
    FROM pg_stat_activity
    WHERE datname = current_database()
      AND pid <> pg_backend_pid()
      AND state = 'active'
      AND query LIKE '${sd(t)}%'
  `}function nN(t,e,n){let r=n.replace(/'/g,"''");return`
    UPDATE ${t}.bam
    SET status = 'failed', error = '${r}', completed_on = ${t}.job_now()
    WHERE id = '${e}'
  `}function rN(t){return`
    SELECT status, count(*)::int as count, max(created_on) as "lastCreatedOn"
    FROM ${t}.bam
    GROUP BY status
    ORDER BY status
  `}function iN(t,e=!1){let n=r=>`(SELECT ${r} FROM ${t}.bam WHERE id = $1::uuid)`;return`
    SELECT id, name, version, status, queue, table_name as "table", command, error,
           created_on as "createdOn", started_on as "startedOn", completed_on as "completedOn"
    FROM ${t}.bam
    ${e?`WHERE (version, created_on, id) > (${n("version")}, ${n("created_on")}, $1::uuid)`:""}
    ORDER BY version, created_on, id
    LIMIT ${e?"$2":"$1"}
  `}function oN(t){return`SELECT 1 FROM ${t}.bam WHERE id = $1::uuid`}function sN(t){return`SELECT to_regclass('${t}.${Y}') as name`}function aN(t){return`SELECT table_name as "table", policy FROM ${t}.queue WHERE partition = true`}function lN(t){return`SELECT command FROM ${t}.bam WHERE status <> 'completed'`}function Da(t){let e=t.match(/CREATE\s+(?:UNIQUE\s+)?INDEX\s+(?:CONCURRENTLY\s+)?(?:IF\s+NOT\s+EXISTS\s+)?"?([\w$]+)"?/i);return e?e[1]:null}var _$={1:U.short,2:U.singleton,3:U.stately,6:U.exclusive,8:U.key_strict_fifo,10:U.key_strict_fifo},N$=[4,7,9,11,12,13,14,15,16,17],uN=["version","queue","schedule","subscription","bam","warning","queue_stats","job_dependency","instance"];function mi(t){return t?To.partitioned:To.nonPartitioned}function Ao(t,e){return t.split(To.schemaToken).join(e)}function g$(t){return t.slice(t.indexOf("(")+1,t.indexOf(")")).split(",").map(n=>n.trim().replace(/\s+DEFAULT\s+.*$/i,"")).filter(Boolean).map(n=>n.split(/\s+/).slice(1).join(" ")).join(", ")}function cN(t,e=!0){let n=mi(e),r=n.tables.map(o=>`${t}.${o}`).join(", ");return[`DROP FUNCTION IF EXISTS ${n.functions.map(o=>`${t}.${o.name}(${g$(o.def)})`).join(", ")};`,`DROP TABLE IF EXISTS ${r};`,`DROP TYPE IF EXISTS ${t}.job_state;`].join(`
`)}var dN=To.partitioned.enum;function fN(t,e,n=[]){let r=[...mi(e).tables];if(e)for(let i of n)r.push(i.table);return r}function hN(t,e,n=[]){let r=new Set(uN),i=new Map,o=[];for(let a of mi(e).columns){if(a.table===Yn){o.push(a.column);continue}if(!r.has(a.table))continue;let l=i.get(a.table);l||i.set(a.table,l={table:a.table,columns:[],defaults:{},types:{}}),l.columns.push(a.column),l.types[a.column]={type:Ao(a.type,t),notNull:a.notNull},a.default!=null&&(l.defaults[a.column]=Ao(a.default,t))}let s=[...i.values()];if(s.push({table:Yn,columns:o}),e){s.push({table:Y,columns:o});for(let a of n)s.push({table:a.table,columns:o})}return s}function mN(t,e){let n=new Set(uN),r=new Map;for(let{table:i,def:o}of mi(e).constraints){if(!n.has(i))continue;(r.get(i)??r.set(i,[]).get(i)).push(Ao(o,t))}return[...r].map(([i,o])=>({table:i,constraints:o}))}function pN(t,e,n={}){return mi(e).functions.map(r=>{let i=Ao(r.def,t);return r.name==="job_now"&&n.clockOverride&&(i=i.replace(ha(i),` ${GE(t)} `)),{name:r.name,expectedBody:hc(ha(i)),definition:i.replace(/\s+/g," ").trim()}})}function EN(t,e,n=[]){let r=(a,l,u)=>{let c=Ao(u,t);return{name:a,table:l,keys:cc(c),include:uc(c),predicate:dc(c),definition:fc(c)}},i=e?Y:Yn,o=[],s=[];for(let a of mi(e).indexes){o.push(r(a.name,a.table,a.def));let l=a.table===i?a.name.match(/_i(\d+)$/):null;l&&s.push({n:Number(l[1]),def:a.def})}if(e)for(let a of n)for(let{n:l,def:u}of s)!N$.includes(l)&&_$[l]!==a.policy||o.push(r(`${a.table}_i${l}`,a.table,u.split(Y).join(a.table)));return o}var So={minPages:128,maxEntriesPerPage:5,minSizeRatio:4,maxIndexBytes:2*1024*1024*1024},T$=`LEFT JOIN LATERAL (
      SELECT COALESCE(sum(COALESCE(ts.avg_width, xs.avg_width, 0)), 0) AS key_width
      FROM unnest(x.indkey::int2[]) WITH ORDINALITY AS k(attnum, pos)
      LEFT JOIN pg_attribute a ON a.attrelid = x.indrelid AND a.attnum = k.attnum
      LEFT JOIN pg_stats ts ON ts.schemaname = n.nspname AND ts.tablename = t.relname AND ts.attname = a.attname
      LEFT JOIN pg_attribute ia ON ia.attrelid = i.oid AND ia.attnum = k.pos::int2
      LEFT JOIN pg_stats xs ON xs.schemaname = n.nspname AND xs.tablename = i.relname AND xs.attname = ia.attname
    ) w ON true`,S$="GREATEST(ceil((i.reltuples * (w.key_width + 20)) / 8192.0), 1)",yN=`
      floor(i.reltuples)::float8 as entries,
      pg_relation_size(i.oid)::float8 as bytes,`;function mc(t,e,n){return t==null?e:(pa(typeof t=="number"&&Number.isFinite(t)&&t>=0,`configuration assert: reindex.${n} must be a finite number >= 0`),t)}function Ia(t,e){return e?.length?`t.relname = ANY(${Wt(e)})`:`t.relname IN (SELECT table_name FROM ${t}.queue UNION SELECT '${Yn}' UNION SELECT '${Y}')`}function $a(t,e,n){let r=mc(n?.minPages,So.minPages,"minPages"),i=mc(n?.maxEntriesPerPage,So.maxEntriesPerPage,"maxEntriesPerPage"),o=mc(n?.minSizeRatio,So.minSizeRatio,"minSizeRatio");return`
    SELECT
      i.relname as name,
      t.relname as table,
      i.relpages as pages,
      ${yN}
      pg_has_role(current_user, i.relowner, 'USAGE') as owned
    FROM pg_class i
    JOIN pg_index x ON x.indexrelid = i.oid
    JOIN pg_class t ON t.oid = x.indrelid
    JOIN pg_namespace n ON n.oid = i.relnamespace
    ${T$}
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}'
      AND i.relkind = 'i'
      AND x.indisvalid
      AND ${Ia(t,e)}
      AND i.relpages > ${r}
      AND i.reltuples >= 0
      AND i.reltuples / GREATEST(i.relpages, 1) < ${i}
      AND i.relpages > ${o} * ${S$}
    ORDER BY pg_relation_size(i.oid) DESC
  `}function ad(t,e){return`
    SELECT
      i.relname as name,
      t.relname as table,
      i.relpages as pages,
      ${yN}
      pg_has_role(current_user, i.relowner, 'USAGE') as owned
    FROM pg_class i
    JOIN pg_index x ON x.indexrelid = i.oid
    JOIN pg_class t ON t.oid = x.indrelid
    JOIN pg_namespace n ON n.oid = i.relnamespace
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}'
      AND i.relkind = 'i'
      AND x.indisvalid
      AND ${Ia(t,e)}
    ORDER BY pg_relation_size(i.oid) DESC
  `}function ld(t,e,n=!1,r=!1){let i=n?"":"AND NOT EXISTS (SELECT 1 FROM pg_stat_progress_create_index p WHERE p.relid = x.indrelid)",o=r?"":"AND pg_has_role(current_user, i.relowner, 'USAGE')";return`
    SELECT i.relname as name
    FROM pg_class i
    JOIN pg_index x ON x.indexrelid = i.oid
    JOIN pg_class t ON t.oid = x.indrelid
    JOIN pg_namespace n ON n.oid = i.relnamespace
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}'
      AND i.relkind = 'i'
      AND NOT x.indisvalid
      AND i.relname ~ '_ccnew[0-9]*$'
      AND ${Ia(t,e)}
      ${o}
      ${i}
  `}function bN(t){return`"${t.replace(/"/g,'""')}"`}var _N={backends:"SELECT max(age(backend_xmin)) FROM pg_catalog.pg_stat_activity WHERE backend_xmin IS NOT NULL AND (xact_start IS NULL OR xact_start < $1)",slots:"SELECT max(age(xmin)) FROM pg_catalog.pg_replication_slots WHERE xmin IS NOT NULL",slotsCatalog:"SELECT max(age(catalog_xmin)) FROM pg_catalog.pg_replication_slots WHERE catalog_xmin IS NOT NULL",standbys:"SELECT max(age(backend_xmin)) FROM pg_catalog.pg_stat_replication WHERE backend_xmin IS NOT NULL",prepared:"SELECT max(age(transaction)) FROM pg_catalog.pg_prepared_xacts"},La=Object.keys(_N);function ud(t,e=La){pa(e.length,"getXminHorizon requires at least one source");let n=e.map(o=>`(${_N[o]}) as "${o}"`),r=e.includes("backends")?`,
      (SELECT to_jsonb(h) FROM (
        SELECT
          pid,
          application_name                                    as "applicationName",
          usename::text                                       as "userName",
          state,
          age(backend_xmin)                                   as age,
          extract(epoch from (now() - xact_start))::int       as "xactSeconds"
        FROM pg_catalog.pg_stat_activity
        WHERE backend_xmin IS NOT NULL
          AND (xact_start IS NULL OR xact_start < $1)
          AND pid <> pg_backend_pid()
        ORDER BY age(backend_xmin) DESC, xact_start NULLS LAST
        LIMIT 1
      ) h) as "backendHolder",
      (SELECT count(*)::int FROM pg_catalog.pg_stat_activity
        WHERE backend_xmin IS NOT NULL AND xact_start IS NULL
          AND pid <> pg_backend_pid()) as "opaqueBackends",
      current_setting('application_name') as "selfApplicationName"`:"";return{text:`
    SELECT
      ${n.join(`,
      `)},
      (SELECT max(extract(epoch from (now() - xact_start)))::int
         FROM pg_catalog.pg_stat_activity
        WHERE backend_xmin IS NOT NULL AND xact_start IS NOT NULL) as "oldestTransactionSeconds"${r}
  `,values:e.includes("backends")?[t]:[]}}function NN(t,e){return`
    SELECT t.relname as name,
      s.n_live_tup as "liveTuples",
      s.n_dead_tup as "deadTuples",
      (extract(epoch from GREATEST(s.last_autovacuum, s.last_vacuum)) * 1000)::float8 as "lastVacuum",
      extract(epoch from (now() - GREATEST(s.last_autovacuum, s.last_vacuum)))::int as "vacuumAgeSeconds",
      coalesce((SELECT option_value::int FROM pg_options_to_table(t.reloptions)
                 WHERE option_name = 'autovacuum_vacuum_threshold'),
               current_setting('autovacuum_vacuum_threshold')::int) as "threshold",
      coalesce((SELECT option_value::float8 FROM pg_options_to_table(t.reloptions)
                 WHERE option_name = 'autovacuum_vacuum_scale_factor'),
               current_setting('autovacuum_vacuum_scale_factor')::float8) as "scaleFactor",
      coalesce((SELECT option_value::boolean FROM pg_options_to_table(t.reloptions)
                 WHERE option_name = 'autovacuum_enabled'), true) as "autovacuumEnabled"
    FROM pg_catalog.pg_class t
    JOIN pg_catalog.pg_namespace n ON n.oid = t.relnamespace
    JOIN pg_catalog.pg_stat_user_tables s ON s.relid = t.oid
    WHERE n.nspname = '${Ne(t).replace(Ae,"''")}'
      AND t.relkind = 'r'
      AND ${Ia(t,e)}
  `}function cd(t,e){return`REINDEX INDEX CONCURRENTLY ${t}.${bN(e)}`}function dd(t,e){return`DROP INDEX CONCURRENTLY IF EXISTS ${t}.${bN(e)}`}function gN(t,e,n){return e.length?[...n.map(({name:r})=>dd(t,r)),...e.map(({name:r})=>cd(t,r))]:[]}var Ro={now:()=>Date.now(),setTimeout:(t,e)=>setTimeout(t,e),clearTimeout:t=>clearTimeout(t),setInterval:(t,e)=>setInterval(t,e),clearInterval:t=>clearInterval(t)};function wo(t){return typeof t.attach=="function"}var de={MAX_EXPIRATION_HOURS:24,MAX_JOB_EXPIRATION_DAYS:14,MIN_POLLING_INTERVAL_MS:500,MAX_RETENTION_DAYS:365},hd=["noSkipLocked","noMultiMutationCte","noTablePartitioning","noDeferrableConstraints","noAdvisoryLocks","noCoveringIndexes","noAddColumnBackfill","noListenNotify","noIndexProgressView","noReindex","noMonitorVacuum","noTransactionalHeartbeat","inlineTableIndexes"],fd={postgres:{kind:"standard",flags:{}},cockroachdb:{kind:"distributed",flags:{noSkipLocked:!0,noMultiMutationCte:!0,noTablePartitioning:!0,noDeferrableConstraints:!0,noAdvisoryLocks:!0,noCoveringIndexes:!0,noAddColumnBackfill:!0,noListenNotify:!0,noIndexProgressView:!0,noReindex:!0,noMonitorVacuum:!0,noTransactionalHeartbeat:!0,inlineTableIndexes:!0}},yugabytedb:{kind:"distributed",flags:{noAdvisoryLocks:!0,noTablePartitioning:!0,noIndexProgressView:!0,noReindex:!0,noMonitorVacuum:!0}},citus:{kind:"distributed",flags:{}},pglite:{kind:"embedded",flags:{}}};function Ra(t,e="Name"){T(/^[\w.\-/]+$/.test(t),`${e} can only contain alphanumeric characters, underscores, hyphens, periods, or forward slashes`)}function md(t={}){T(!("deadLetter"in t)||t.deadLetter===null||typeof t.deadLetter=="string","deadLetter must be a string"),T(!("notify"in t)||typeof t.notify=="boolean","notify must be a boolean"),t.deadLetter&&Ra(t.deadLetter,"deadLetter"),bd(t),yd(t),Ed(t),Nd(t),_d(t)}var O$=/^\d{4}-\d{2}-\d{2}/,A$=/^(?:[T ]\d{2}(?::\d{2}(?::\d{2}(?:[.,]\d+)?)?)?)?$/;function wa(t){return O$.test(t)&&A$.test(t.slice(10))?t+"Z":t}function An(t){let e,n,r;if(typeof t[0]=="string")e=t[0],n=t[1],T(typeof n!="function","send() cannot accept a function as the payload.  Did you intend to use work()?"),r=t[2];else if(typeof t[0]=="object"){T(t.length===1,"send object API only accepts 1 argument");let i=t[0];T(i,"boss requires all jobs to have a name"),e=i.name,n=i.data,r=i.options}return r=r||{},T(e,"boss requires all jobs to have a queue name"),T(typeof r=="object","options should be an object"),r={...r},T(!("priority"in r)||Number.isInteger(r.priority),"priority must be an integer"),r.priority=r.priority||0,r.startAfter=r.startAfter instanceof Date&&typeof r.startAfter.toISOString=="function"?r.startAfter.toISOString():+r.startAfter>0?""+r.startAfter:typeof r.startAfter=="string"?wa(r.startAfter):void 0,bd(r),yd(r),Ed(r),Nd(r),va(r),_d(r),{name:e,data:n,options:r}}var TN=["newest","oldest","all"];function pd(t,{upsert:e=!1}={}){let n=e?"upsert()":"update()",r,i,o;if(typeof t[0]=="string")r=t[0],i=t[1],o=t[2];else if(typeof t[0]=="object"){T(t.length===1,`${n} object API only accepts 1 argument`);let c=t[0];T(c,"boss requires all jobs to have a name"),r=c.name,i=c.data,o=c.options}T(r,"boss requires all jobs to have a queue name"),T(typeof i!="function",`${n} cannot accept a function as the payload.  Did you intend to use work()?`);let s={...o||{}};T(typeof s=="object","options should be an object");let{id:a,singletonKey:l,match:u}=s;if(T(!!a!=!!l,`${n} requires exactly one of id or singletonKey`),T(!(a&&u!==void 0),"match is only valid when targeting jobs by singletonKey"),T(u===void 0||TN.includes(u),`match must be one of: ${TN.join(", ")}`),T(!("priority"in s)||Number.isInteger(s.priority),"priority must be an integer"),"startAfter"in s){let c=s.startAfter;s.startAfter=c instanceof Date&&typeof c.toISOString=="function"?c.toISOString():typeof c=="number"&&Number.isFinite(c)?""+c:typeof c=="string"?wa(c):void 0}return bd(s),yd(s),Ed(s),Nd(s),va(s),_d(s),{name:r,data:i,options:s}}function va(t){!("group"in t)||t.group===void 0||t.group===null||(T(typeof t.group=="object","group must be an object"),T(typeof t.group.id=="string"&&t.group.id.length>0,"group.id must be a non-empty string"),T(!("tier"in t.group)||typeof t.group.tier=="string"&&t.group.tier.length>0,"group.tier must be a non-empty string if provided"))}function IN(t){T(Array.isArray(t),"flow requires an array of jobs"),T(t.length>=2,"flow requires at least 2 jobs");let e=new Set;for(let a of t)T(typeof a.ref=="string"&&a.ref.length>0,"each flow job must have a non-empty ref"),T(!e.has(a.ref),`duplicate ref: "${a.ref}"`),e.add(a.ref),T(typeof a.name=="string"&&a.name.length>0,"each flow job must have a non-empty name"),Ra(a.name);let n=t.some(a=>a.dependsOn&&a.dependsOn.length>0);T(n,"flow requires at least one job with dependsOn");for(let a of t)if(a.dependsOn){T(Array.isArray(a.dependsOn),`dependsOn for ref "${a.ref}" must be an array`);for(let l of a.dependsOn)T(typeof l=="string"&&l.length>0,"dependsOn entries must be non-empty strings"),T(l!==a.ref,`job "${a.ref}" cannot depend on itself`),T(e.has(l),`dependsOn ref "${l}" not found in flow`)}let r=new Map,i=new Map;for(let a of t)r.set(a.ref,0),i.set(a.ref,[]);for(let a of t)if(a.dependsOn)for(let l of a.dependsOn)i.get(l).push(a.ref),r.set(a.ref,r.get(a.ref)+1);let o=[];for(let[a,l]of r)l===0&&o.push(a);let s=0;for(;o.length>0;){let a=o.shift();s++;for(let l of i.get(a)){let u=r.get(l)-1;r.set(l,u),u===0&&o.push(l)}}if(s!==t.length){let a=D$(i);T(!1,`flow contains a dependency cycle: ${a.join(" -> ")}`)}}function D$(t){let e=new Set,n=new Set,r=[];function i(s){if(e.has(s)){let a=r.indexOf(s);return[...r.slice(a),s]}if(n.has(s))return null;e.add(s),r.push(s);for(let a of t.get(s)||[]){let l=i(a);if(l)return l}return r.pop(),e.delete(s),n.add(s),null}let o=null;for(let s of t.keys())if(o=i(s),o)break;return o}function SN(t,e){if(typeof t=="number"){T(Number.isInteger(t)&&t>=1,`${e} must be an integer >= 1`);return}if(T(typeof t=="object",`${e} must be a number or an object with { default, tiers? }`),T(Number.isInteger(t.default)&&t.default>=1,`${e}.default must be an integer >= 1`),"tiers"in t&&t.tiers){T(typeof t.tiers=="object",`${e}.tiers must be an object`);for(let[n,r]of Object.entries(t.tiers))T(typeof n=="string"&&n.length>0,`${e} tier keys must be non-empty strings`),T(Number.isInteger(r)&&r>=1,`${e}.tiers["${n}"] must be an integer >= 1`)}}function $N(t){t.minPriority!==void 0&&T(Number.isInteger(t.minPriority),"minPriority must be an integer"),t.maxPriority!==void 0&&T(Number.isInteger(t.maxPriority),"maxPriority must be an integer"),t.minPriority!==void 0&&t.maxPriority!==void 0&&T(t.minPriority<=t.maxPriority,"minPriority must be <= maxPriority")}function I$(t){let e=t.groupConcurrency!=null,n=t.localGroupConcurrency!=null;T(!(e&&n),"cannot specify both groupConcurrency and localGroupConcurrency - choose one"),e&&SN(t.groupConcurrency,"groupConcurrency"),n&&(SN(t.localGroupConcurrency,"localGroupConcurrency"),$$(t.localGroupConcurrency,t.localConcurrency))}function $$(t,e){let n=e??1;if(typeof t=="number")T(t<=n,`localGroupConcurrency (${t}) cannot exceed localConcurrency (${n})`);else if(typeof t=="object"&&(T(t.default<=n,`localGroupConcurrency.default (${t.default}) cannot exceed localConcurrency (${n})`),t.tiers))for(let[r,i]of Object.entries(t.tiers))T(i<=n,`localGroupConcurrency.tiers["${r}"] (${i}) cannot exceed localConcurrency (${n})`)}function LN(t,e){let n,r;return T(t,"queue name is required"),e.length===1?(r=e[0],n={}):e.length>1&&(n=e[0]||{},r=e[1]),T(typeof r=="function","expected callback to be a function"),T(typeof n=="object","expected config to be an object"),n={...n},H$(n),T(!("batchSize"in n)||Number.isInteger(n.batchSize)&&n.batchSize>=1,"batchSize must be an integer > 0"),T(!("includeMetadata"in n)||typeof n.includeMetadata=="boolean","includeMetadata must be a boolean"),T(!("priority"in n)||typeof n.priority=="boolean","priority must be a boolean"),T(!("localConcurrency"in n)||Number.isInteger(n.localConcurrency)&&n.localConcurrency>=1,"localConcurrency must be an integer >= 1"),T(!("perJobResults"in n)||typeof n.perJobResults=="boolean","perJobResults must be a boolean"),T(!("transactional"in n)||typeof n.transactional=="boolean","transactional must be a boolean"),$N(n),I$(n),P$(n),L$(n),{options:n,callback:r}}var CN=Math.floor((2**31-1)/1e3);function L$(t){if(T(!("transactionTimeoutSeconds"in t)||Number.isInteger(t.transactionTimeoutSeconds)&&t.transactionTimeoutSeconds>=0&&t.transactionTimeoutSeconds<=CN,`transactionTimeoutSeconds must be an integer from 0 to ${CN}`),!t.transactional){T(!("transactionTimeoutSeconds"in t),"transactionTimeoutSeconds requires transactional");return}T(!t.perJobResults,"transactional cannot be combined with perJobResults")}function RN(t,e){T(t,"missing queue name"),T(!("batchSize"in e)||Number.isInteger(e.batchSize)&&e.batchSize>=1,"batchSize must be an integer > 0"),T(!("includeMetadata"in e)||typeof e.includeMetadata=="boolean","includeMetadata must be a boolean"),T(!("priority"in e)||typeof e.priority=="boolean","priority must be a boolean"),T(!("ignoreStartAfter"in e)||typeof e.ignoreStartAfter=="boolean","ignoreStartAfter must be a boolean"),$N(e)}function xa(t){T(t&&(typeof t=="object"||typeof t=="string"),"configuration assert: string or config object is required to connect to postgres");let e=typeof t=="string"?{connectionString:t}:{...t};return e.schedule="schedule"in e?e.schedule:!0,e.supervise="supervise"in e?e.supervise:!0,e.migrate="migrate"in e?e.migrate:!0,e.createSchema="createSchema"in e?e.createSchema:!0,e.useListenNotify="useListenNotify"in e?e.useListenNotify:!1,e.reindex="reindex"in e?e.reindex:!0,U$(e),w$(e),v$(e),B$(e),X$(e),Q$(e),G$(e),x$(e),k$(e),M$(e),e}var R$=["now","setTimeout","clearTimeout","setInterval","clearInterval"];function w$(t){if(t.clock){let e=t.clock;for(let n of R$)T(typeof e[n]=="function",`configuration assert: clock must implement ${n}()`)}t.clock=t.clock||Ro}function v$(t){t.schema&&j$(t.schema),t.schema=t.schema||Xn}function x$(t){t.registerInstance="registerInstance"in t?t.registerInstance!==!1:!0,T(!("instanceName"in t)||t.instanceName===void 0||typeof t.instanceName=="string"&&t.instanceName.length>0,"configuration assert: instanceName must be a non-empty string"),T(!("instanceHeartbeatSeconds"in t)||t.instanceHeartbeatSeconds===void 0||Number.isInteger(t.instanceHeartbeatSeconds)&&t.instanceHeartbeatSeconds>=1&&t.instanceHeartbeatSeconds<=3600,"configuration assert: instanceHeartbeatSeconds must be an integer from 1 to 3600"),t.instanceHeartbeatSeconds=t.instanceHeartbeatSeconds||30}function M$(t){let e=t.openTelemetry;if(e!=null){T(typeof e=="object","configuration assert: openTelemetry must be an object");for(let n of["enabled","propagateContext"])T(e[n]===void 0||typeof e[n]=="boolean",`configuration assert: openTelemetry.${n} must be a boolean`);T(e.tracerProvider===void 0||typeof e.tracerProvider?.getTracer=="function","configuration assert: openTelemetry.tracerProvider must implement getTracer()"),T(e.meterProvider===void 0||typeof e.meterProvider?.getMeter=="function","configuration assert: openTelemetry.meterProvider must implement getMeter()"),T(e.propagator===void 0||typeof e.propagator?.inject=="function"&&typeof e.propagator?.extract=="function","configuration assert: openTelemetry.propagator must implement inject() and extract()")}}function k$(t){T(!("warningQueueSize"in t)||t.warningQueueSize>=1,"configuration assert: warningQueueSize must be at least 1"),T(!("warningSlowQuerySeconds"in t)||t.warningSlowQuerySeconds>=1,"configuration assert: warningSlowQuerySeconds must be at least 1"),T(!("warningRetentionDays"in t)||Number.isInteger(t.warningRetentionDays)&&t.warningRetentionDays>=1,"configuration assert: warningRetentionDays must be an integer >= 1"),T(!("warningRetentionDays"in t)||t.warningRetentionDays<=de.MAX_RETENTION_DAYS,`configuration assert: warningRetentionDays cannot exceed ${de.MAX_RETENTION_DAYS} days`),t.warningRetentionDays=t.warningRetentionDays||de.MAX_RETENTION_DAYS}function U$(t){let e="backend"in t?t.backend:"postgres";T(e in fd,`configuration assert: backend must be one of ${Object.keys(fd).join(", ")}`),t.backend=e;let{flags:n}=fd[e];e==="yugabytedb"&&process.emitWarning("backend: 'yugabytedb' is deprecated and will be rejected in the next major. YugabyteDB is not supported: releases are not tested against it and upgrades do not work there. See https://pgboss.io/database-backends#not-supported-yugabytedb","DeprecationWarning","PGBOSS_DEP_YUGABYTEDB");for(let r of hd)t[r]=n[r]??!1;t.__test__distributed&&(t.noSkipLocked=!0,t.noMultiMutationCte=!0),t.__test__noAdvisoryLocks&&(t.noAdvisoryLocks=!0),t.__test__noIndexProgressView&&(t.noIndexProgressView=!0),t.__test__noTransactionalHeartbeat&&(t.noTransactionalHeartbeat=!0),t.__test__noReindex&&(t.noReindex=!0)}function ON(t){return t.includes('"')?"cannot contain double quotes":t.includes("'")?"cannot contain single quotes":t.includes("%")?"cannot contain percent signs":t.includes("$")?"cannot contain dollar signs":t.includes(".")?"cannot contain periods":t.includes("\\")?"cannot contain backslashes":/[\x00-\x1f\x7f]/.test(t)?"cannot contain control characters":null}function j$(t){T(typeof t=="string","Name must be a string");let e=t.startsWith('"')&&t.endsWith('"')&&t.length>1,n=e?t.slice(1,-1):t;if(T(n.length>0,"Name cannot be empty"),T(Buffer.byteLength(n,"utf8")<=50,"Name cannot exceed 50 bytes"),e){let o=ON(n);T(o===null,`Quoted name ${o}`);return}let r=ON(t),i=r===null?` Pass it quoted to use it verbatim: schema: '"${t}"'`:` Quoting will not help: a quoted name ${r}.`;T(!/\W/.test(t),`Schema name ${JSON.stringify(t)} can only contain alphanumeric characters or underscores when unquoted.${i}`),T(!/^\d/.test(t),`Schema name ${JSON.stringify(t)} cannot start with a number when unquoted.${i}`)}var q$=1e3,AN=1e5;function lt(t,e=q$){return T(Number.isInteger(e)&&e>=1&&e<=AN,`${t}: limit must be an integer between 1 and ${AN}`),e}var F$=/^(?:\{[0-9a-fA-F]{4}(?:-?[0-9a-fA-F]{4}){7}\}|[0-9a-fA-F]{4}(?:-?[0-9a-fA-F]{4}){7})$/;function wN(t){return F$.test(t)}function Qn(t,e,n=!1){T(e===void 0||typeof e=="string"&&e.length>0,`${t}: after must be a non-empty string`),T(!n||e===void 0||wN(e),`${t}: after must be a uuid`)}function pi(t,e,n,r){T(e===void 0||typeof e=="object"&&e!==null&&n.every(i=>typeof e[i]=="string"),`${t}: after must be an object with string ${n.join(" and ")}`),T(!r||e===void 0||wN(e[r]),`${t}: after.${r} must be a uuid`)}function H(t){T(t,"Name is required"),T(typeof t=="string","Name must be a string"),Ra(t)}function vN(t){t&&(T(typeof t=="string","Key must be a string"),Ra(t,"Key"))}function Ed(t){T(!("retentionSeconds"in t)||t.retentionSeconds>=1,"configuration assert: retentionSeconds must be at least every second")}function yd(t){T(!("expireInSeconds"in t)||t.expireInSeconds>=1,"configuration assert: expireInSeconds must be at least every second"),T(!t.expireInSeconds||t.expireInSeconds/86400<=de.MAX_JOB_EXPIRATION_DAYS,`configuration assert: expiration cannot exceed ${de.MAX_JOB_EXPIRATION_DAYS} days`)}function bd(t){T(!("retryDelay"in t)||Number.isInteger(t.retryDelay)&&t.retryDelay>=0,"retryDelay must be an integer >= 0"),T(!("retryLimit"in t)||Number.isInteger(t.retryLimit)&&t.retryLimit>=0,"retryLimit must be an integer >= 0"),T(!("retryBackoff"in t)||t.retryBackoff===!0||t.retryBackoff===!1,"retryBackoff must be either true or false"),T(!("retryDelayMax"in t)||t.retryDelayMax===null||t.retryBackoff===!0,"retryDelayMax can only be set if retryBackoff is true"),T(!("retryDelayMax"in t)||t.retryDelayMax===null||Number.isInteger(t.retryDelayMax)&&t.retryDelayMax>=0,"retryDelayMax must be an integer >= 0")}function _d(t){T(!("heartbeatSeconds"in t)||t.heartbeatSeconds===null||Number.isInteger(t.heartbeatSeconds)&&t.heartbeatSeconds>=10,"heartbeatSeconds must be an integer >= 10")}function P$(t){!("heartbeatRefreshSeconds"in t)||t.heartbeatRefreshSeconds==null||T(typeof t.heartbeatRefreshSeconds=="number"&&t.heartbeatRefreshSeconds>0,"heartbeatRefreshSeconds must be a number > 0")}function H$(t){T(!("pollingIntervalSeconds"in t)||t.pollingIntervalSeconds>=de.MIN_POLLING_INTERVAL_MS/1e3,`configuration assert: pollingIntervalSeconds must be at least every ${de.MIN_POLLING_INTERVAL_MS}ms`),t.pollingInterval="pollingIntervalSeconds"in t?t.pollingIntervalSeconds*1e3:2e3,T(!("notifyPollingIntervalSeconds"in t)||t.notifyPollingIntervalSeconds>=de.MIN_POLLING_INTERVAL_MS/1e3,`configuration assert: notifyPollingIntervalSeconds must be at least every ${de.MIN_POLLING_INTERVAL_MS}ms`),"notifyPollingIntervalSeconds"in t?(t.notifyPollingInterval=t.notifyPollingIntervalSeconds*1e3,T(t.notifyPollingInterval>=t.pollingInterval,"configuration assert: notifyPollingIntervalSeconds must be at least pollingIntervalSeconds")):t.notifyPollingInterval=Math.max(3e4,t.pollingInterval),T(!("burstWhenReadyExceeds"in t)||Number.isInteger(t.burstWhenReadyExceeds)&&t.burstWhenReadyExceeds>=1,"configuration assert: burstWhenReadyExceeds must be an integer >= 1"),T(!("burstWhenBatchFull"in t)||typeof t.burstWhenBatchFull=="boolean","configuration assert: burstWhenBatchFull must be a boolean")}function B$(t){T(!("superviseIntervalSeconds"in t)||t.superviseIntervalSeconds>=1,"configuration assert: superviseIntervalSeconds must be at least every second"),t.superviseIntervalSeconds=t.superviseIntervalSeconds||60,T(t.superviseIntervalSeconds/60/60<=de.MAX_EXPIRATION_HOURS,`configuration assert: superviseIntervalSeconds cannot exceed ${de.MAX_EXPIRATION_HOURS} hours`),T(!("maintenanceIntervalSeconds"in t)||t.maintenanceIntervalSeconds>=1,"configuration assert: maintenanceIntervalSeconds must be at least every second"),t.maintenanceIntervalSeconds=t.maintenanceIntervalSeconds||de.MAX_EXPIRATION_HOURS*60*60,T(t.maintenanceIntervalSeconds/60/60<=de.MAX_EXPIRATION_HOURS,`configuration assert: maintenanceIntervalSeconds cannot exceed ${de.MAX_EXPIRATION_HOURS} hours`),T(!("monitorIntervalSeconds"in t)||t.monitorIntervalSeconds>=1,"configuration assert: monitorIntervalSeconds must be at least every second"),t.monitorIntervalSeconds=t.monitorIntervalSeconds||60,T(t.monitorIntervalSeconds/60/60<=de.MAX_EXPIRATION_HOURS,`configuration assert: monitorIntervalSeconds cannot exceed ${de.MAX_EXPIRATION_HOURS} hours`),T(!("queueCacheIntervalSeconds"in t)||t.queueCacheIntervalSeconds>=1,"configuration assert: queueCacheIntervalSeconds must be at least every second"),t.queueCacheIntervalSeconds=t.queueCacheIntervalSeconds||60,T(t.queueCacheIntervalSeconds/60/60<=de.MAX_EXPIRATION_HOURS,`configuration assert: queueCacheIntervalSeconds cannot exceed ${de.MAX_EXPIRATION_HOURS} hours`),"queueStatRetentionDays"in t&&(T(Number.isInteger(t.queueStatRetentionDays)&&t.queueStatRetentionDays>=1,"configuration assert: queueStatRetentionDays must be an integer >= 1"),T(t.queueStatRetentionDays<=de.MAX_RETENTION_DAYS,`configuration assert: queueStatRetentionDays cannot exceed ${de.MAX_RETENTION_DAYS} days`)),t.queueStatRetentionDays=t.queueStatRetentionDays||7,W$(t),Y$(t)}function W$(t){if(T(!("reindex"in t)||typeof t.reindex=="boolean"||typeof t.reindex=="object"&&t.reindex!==null,"configuration assert: reindex must be a boolean or an options object"),typeof t.reindex=="object"&&t.reindex!==null){let{minPages:e,maxEntriesPerPage:n,minSizeRatio:r,maxIndexBytes:i,force:o}=t.reindex;T(e===void 0||Number.isInteger(e)&&e>=0,"configuration assert: reindex.minPages must be an integer >= 0"),T(n===void 0||typeof n=="number"&&n>0,"configuration assert: reindex.maxEntriesPerPage must be a number > 0"),T(r===void 0||typeof r=="number"&&r>=0,"configuration assert: reindex.minSizeRatio must be a number >= 0"),T(i===void 0||Number.isInteger(i)&&i>0,"configuration assert: reindex.maxIndexBytes must be an integer > 0"),T(o===void 0||o===!1,"configuration assert: reindex.force cannot be set in constructor options. Pass it to supervise()")}T(!("reindexIntervalSeconds"in t)||t.reindexIntervalSeconds>=1,"configuration assert: reindexIntervalSeconds must be at least every second"),t.reindexIntervalSeconds=t.reindexIntervalSeconds||de.MAX_EXPIRATION_HOURS*60*60,T(t.reindexIntervalSeconds/60/60<=de.MAX_EXPIRATION_HOURS,`configuration assert: reindexIntervalSeconds cannot exceed ${de.MAX_EXPIRATION_HOURS} hours`)}function Y$(t){T(!("monitorVacuum"in t)||typeof t.monitorVacuum=="boolean","configuration assert: monitorVacuum must be a boolean")}function Nd(t){T(!("deleteAfterSeconds"in t)||t.deleteAfterSeconds>=0,"configuration assert: deleteAfterSeconds must be at least 0 (0 disables deletion)")}function X$(t){T(!("clockMonitorIntervalSeconds"in t)||t.clockMonitorIntervalSeconds>=1&&t.clockMonitorIntervalSeconds<=600,"configuration assert: clockMonitorIntervalSeconds must be between 1 second and 10 minutes"),t.clockMonitorIntervalSeconds=t.clockMonitorIntervalSeconds||600,T(!("cronMonitorIntervalSeconds"in t)||t.cronMonitorIntervalSeconds>=1&&t.cronMonitorIntervalSeconds<=45,"configuration assert: cronMonitorIntervalSeconds must be between 1 and 45 seconds"),t.cronMonitorIntervalSeconds=t.cronMonitorIntervalSeconds||30,T(!("cronWorkerIntervalSeconds"in t)||t.cronWorkerIntervalSeconds>=1&&t.cronWorkerIntervalSeconds<=45,"configuration assert: cronWorkerIntervalSeconds must be between 1 and 45 seconds"),"cronWorkerIntervalSeconds"in t&&t.cronWorkerIntervalSeconds!==void 0&&!DN&&(DN=!0,process.emitWarning("cronWorkerIntervalSeconds is deprecated and does nothing. Schedules no longer go through a send-it worker. The option will be rejected in the next major. See https://pgboss.io/api/scheduling","DeprecationWarning","PGBOSS_DEP_CRON_WORKER_INTERVAL"))}var DN=!1;function Q$(t){let e=t.__test__bypass_bam_interval_check?1:10;T(!("bamIntervalSeconds"in t)||t.bamIntervalSeconds>=e,`configuration assert: bamIntervalSeconds must be at least ${e} seconds`),t.bamIntervalSeconds=t.bamIntervalSeconds||60}function G$(t){let e=t.__test__bypass_flow_interval_check?.5:1;T(!("flowIntervalSeconds"in t)||t.flowIntervalSeconds>=e,`configuration assert: flowIntervalSeconds must be at least ${e} seconds`),t.flowIntervalSeconds=t.flowIntervalSeconds||5}import Od from"node:assert";import Ei from"node:assert";function z$(t){for(let e of t)Ei(typeof e=="object"&&e!==null&&typeof e.tableName=="string"&&typeof e.policy=="string",`partitionTables entries must be { tableName, policy } records, received: ${JSON.stringify(e)}. The string[] form was removed in 12.28.0.`)}function V$(t,e){return t.replace(/\.job\b/g,`.${e}`).replace(/\bjob_i(\d+)/g,`${e}_i$1`)}function J$(t,e,n,r){let i=typeof e=="string",o=i?e:e.command,s=i?o.match(/job_table_run_async\(\s*'([^']+)'/):null,a=i?o.match(/\$\$([\s\S]*?)\$\$/):null,l=i?o.match(/\$\$\s*,\s*'([^']+)'/):null;Ei(!i||s&&a,`Unable to inline async migration command: ${o}`);let u=i?s[1]:e.name,c=(i?a[1]:e.command).trim(),d=m=>m.replace(/(CREATE (?:UNIQUE )?INDEX CONCURRENTLY)(?! IF NOT EXISTS) /,"$1 IF NOT EXISTS ");if(!i&&e.table)return[`-- inlined from ${t}.bam (migration v${n}, command: ${u})
${d(c)}`];let f=i?void 0:e.partitionPolicy,h=r.filter(m=>!f||m.policy===f).map(m=>m.tableName);return(l?[l[1]]:["job_common",...h]).map(m=>`${`-- inlined from ${t}.job_table_run_async (migration v${n}, command: ${u})`}
${d(V$(c,m))}`)}function K$(t,e,n){if(typeof e=="string")return e.replace(/\$VERSION\$/g,String(n));let r=e.name.replaceAll("'","''");if(e.table)return`INSERT INTO ${t}.bam (name, version, status, table_name, command)
    VALUES ('${r}', ${n}, 'pending', '${e.table.replaceAll("'","''")}', $$${e.command}$$)`;let i=e.partitionPolicy?.replaceAll("'","''");return i?`SELECT ${t}.job_table_run_async(
    '${r}',
    ${n},
    $$${e.command}$$,
    targets.table_name,
    targets.queue_name
  )
  FROM (
    SELECT 'job_common'::text AS table_name, NULL::text AS queue_name
    UNION ALL
    SELECT table_name, name FROM ${t}.queue WHERE partition = true AND policy = '${i}'
  ) targets`:`SELECT ${t}.job_table_run_async('${r}', ${n}, $$${e.command}$$)`}function Td(t,e,n,r){return e.unshift(P_(t,n)),e.push(Tb(t,n)),It(t,e,void 0,r)}function Sd(t,e,n,r){n=n||ka(t);let i=n.find(s=>s.version===e);Ei(i,`Version ${e} not found.`);let o=i.async?.length?[`DELETE FROM ${t}.bam WHERE version = ${i.version} AND status <> 'completed'`]:[];return Td(t,[...o,...i.uninstall||[]],i.previous,r)}function jN(t,e,n,r){n=n||ka(t);let i=n.find(o=>o.previous===e);return Ei(i,`Version ${e} not found.`),Td(t,i.install,i.version,r)}function Z$(t,e,n,r,i={}){if(n=n||ka(t),Number.isInteger(e)&&e!==0){let a=Math.min(...n.map(l=>l.previous));Ei(e>=a,`Cannot migrate pg-boss schema from version ${e}: the oldest supported starting version is ${a}. Upgrade to a schema at or above that version using an older pg-boss release first.`)}z$(i.partitionTables||[]);let o=[],s=n.filter(a=>a.previous>=e).sort((a,l)=>a.version-l.version).reduce((a,l)=>{if(a.install=a.install.concat(l.install),l.async)if(i.inlineAsync)for(let u of l.async)o.push(...J$(t,u,l.version,i.partitionTables||[]));else{let u=l.async.map(c=>K$(t,c,l.version));a.install=a.install.concat(u)}return a.version=l.version,a},{install:[],version:e});return Ei(s.install.length>0,`Version ${e} not found.`),{sql:Td(t,s.install,s.version,r),concurrent:o}}function Cd(t,e,n,r,i={}){let{sql:o,concurrent:s}=Z$(t,e,n,r,i);return s.length?`${o}
${s.join(`;
`)};`:o}var ae={26:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE format('ALTER TABLE ${t}.%1$I ADD PRIMARY KEY (name, id)', tablename);
      EXECUTE format('ALTER TABLE ${t}.%1$I ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', tablename);
      EXECUTE format('ALTER TABLE ${t}.%1$I ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', tablename);

      EXECUTE format('CREATE INDEX %1$s_i5 ON ${t}.%1$I (name, start_after) INCLUDE (priority, created_on, id) WHERE state < ''active''', tablename);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i4 ON ${t}.%1$I (name, singleton_on, COALESCE(singleton_key, '''')) WHERE state <> ''cancelled'' AND singleton_on IS NOT NULL', tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE format('CREATE UNIQUE INDEX %1$s_i1 ON ${t}.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''created'' AND policy = ''short''', tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE format('CREATE UNIQUE INDEX %1$s_i2 ON ${t}.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''active'' AND policy = ''singleton''', tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE format('CREATE UNIQUE INDEX %1$s_i3 ON ${t}.%1$I (name, state, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''stately''', tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE format('CREATE UNIQUE INDEX %1$s_i6 ON ${t}.%1$I (name, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''exclusive''', tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,27:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active'$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,28:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active'$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,30:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active'$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,31:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,32:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false)
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,33:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false)
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,38:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false)
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,40:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO ${t}.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false)
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
      EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,42:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
    tablename varchar := CASE WHEN options->>'partition' = 'true'
    THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
    ELSE 'job_common'
    END;
    queue_created_on timestamptz;
    BEGIN

    WITH q as (
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds,
    notify,
    created_on,
    updated_on
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    COALESCE((options->>'partition')::bool, false),
    tablename,
    (options->>'heartbeatSeconds')::int,
    COALESCE((options->>'notify')::bool, false),
    ${t}.job_now(),
    ${t}.job_now()
    )
    ON CONFLICT DO NOTHING
    RETURNING created_on
    )
    SELECT created_on into queue_created_on from q;

    IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
    RETURN;
    END IF;

    EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);

    IF options->>'policy' = 'short' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
    ELSIF options->>'policy' = 'singleton' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
    ELSIF options->>'policy' = 'stately' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
    ELSIF options->>'policy' = 'exclusive' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
    ELSIF options->>'policy' = 'key_strict_fifo' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
    END IF;

    EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
    EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,43:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
    tablename varchar := CASE WHEN options->>'partition' = 'true'
    THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
    ELSE 'job_common'
    END;
    queue_created_on timestamptz;
    BEGIN

    WITH q as (
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds,
    notify,
    created_on,
    updated_on
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    COALESCE((options->>'partition')::bool, false),
    tablename,
    (options->>'heartbeatSeconds')::int,
    COALESCE((options->>'notify')::bool, false),
    ${t}.job_now(),
    ${t}.job_now()
    )
    ON CONFLICT DO NOTHING
    RETURNING created_on
    )
    SELECT created_on into queue_created_on from q;

    IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
    RETURN;
    END IF;

    EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i12 ON ${t}.job (source_root_id) WHERE source_root_id IS NOT NULL$cmd$, tablename);

    IF options->>'policy' = 'short' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
    ELSIF options->>'policy' = 'singleton' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
    ELSIF options->>'policy' = 'stately' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
    ELSIF options->>'policy' = 'exclusive' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
    ELSIF options->>'policy' = 'key_strict_fifo' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
    END IF;

    EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
    EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,45:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
    tablename varchar := CASE WHEN options->>'partition' = 'true'
    THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
    ELSE 'job_common'
    END;
    queue_created_on timestamptz;
    BEGIN

    WITH q as (
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds,
    notify,
    created_on,
    updated_on
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    COALESCE((options->>'partition')::bool, false),
    tablename,
    (options->>'heartbeatSeconds')::int,
    COALESCE((options->>'notify')::bool, false),
    ${t}.job_now(),
    ${t}.job_now()
    )
    ON CONFLICT DO NOTHING
    RETURNING created_on
    )
    SELECT created_on into queue_created_on from q;

    IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
    RETURN;
    END IF;

    EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i12 ON ${t}.job (source_root_id) WHERE source_root_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i13 ON ${t}.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key$cmd$, tablename);

    IF options->>'policy' = 'short' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
    ELSIF options->>'policy' = 'singleton' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
    ELSIF options->>'policy' = 'stately' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
    ELSIF options->>'policy' = 'exclusive' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
    ELSIF options->>'policy' = 'key_strict_fifo' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
    END IF;

    EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
    EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `,46:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    DECLARE
    tablename varchar := CASE WHEN options->>'partition' = 'true'
    THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
    ELSE 'job_common'
    END;
    queue_created_on timestamptz;
    BEGIN

    WITH q as (
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds,
    notify,
    created_on,
    updated_on
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    COALESCE((options->>'partition')::bool, false),
    tablename,
    (options->>'heartbeatSeconds')::int,
    COALESCE((options->>'notify')::bool, false),
    ${t}.job_now(),
    ${t}.job_now()
    )
    ON CONFLICT DO NOTHING
    RETURNING created_on
    )
    SELECT created_on into queue_created_on from q;

    IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
    RETURN;
    END IF;

    EXECUTE format('CREATE TABLE ${t}.%I (LIKE ${t}.job INCLUDING DEFAULTS)', tablename);

    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES ${t}.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON ${t}.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i12 ON ${t}.job (source_root_id) WHERE source_root_id IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i13 ON ${t}.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i14 ON ${t}.job (name, state, blocked, start_after) WHERE state IN ('created', 'retry', 'active', 'failed')$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i15 ON ${t}.job (name, created_on)$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i16 ON ${t}.job (name, completed_on) WHERE completed_on IS NOT NULL$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i17 ON ${t}.job (name, singleton_key, created_on) WHERE state < 'active' AND singleton_key IS NOT NULL$cmd$, tablename);

    IF options->>'policy' = 'short' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
    ELSIF options->>'policy' = 'singleton' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
    ELSIF options->>'policy' = 'stately' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON ${t}.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
    ELSIF options->>'policy' = 'exclusive' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON ${t}.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
    ELSIF options->>'policy' = 'key_strict_fifo' THEN
    EXECUTE ${t}.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$CREATE INDEX job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
    EXECUTE ${t}.job_table_format($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
    END IF;

    EXECUTE format('ALTER TABLE ${t}.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
    EXECUTE format('ALTER TABLE ${t}.job ATTACH PARTITION ${t}.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $$
    LANGUAGE plpgsql;
  `},xN={41:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    BEGIN
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    false,
    'job',
    (options->>'heartbeatSeconds')::int
    )
    ON CONFLICT DO NOTHING;
    END;
    $$
    LANGUAGE plpgsql;
  `,42:t=>`
    CREATE OR REPLACE FUNCTION ${t}.create_queue(queue_name text, options jsonb)
    RETURNS VOID AS
    $$
    BEGIN
    INSERT INTO ${t}.queue (
    name,
    policy,
    retry_limit,
    retry_delay,
    retry_backoff,
    retry_delay_max,
    expire_seconds,
    retention_seconds,
    deletion_seconds,
    warning_queued,
    dead_letter,
    partition,
    table_name,
    heartbeat_seconds,
    created_on,
    updated_on
    )
    VALUES (
    queue_name,
    options->>'policy',
    COALESCE((options->>'retryLimit')::int, 2),
    COALESCE((options->>'retryDelay')::int, 0),
    COALESCE((options->>'retryBackoff')::bool, false),
    (options->>'retryDelayMax')::int,
    COALESCE((options->>'expireInSeconds')::int, 900),
    COALESCE((options->>'retentionSeconds')::int, 1209600),
    COALESCE((options->>'deleteAfterSeconds')::int, 604800),
    COALESCE((options->>'warningQueueSize')::int, 0),
    options->>'deadLetter',
    false,
    'job',
    (options->>'heartbeatSeconds')::int,
    ${t}.job_now(),
    ${t}.job_now()
    )
    ON CONFLICT DO NOTHING;
    END;
    $$
    LANGUAGE plpgsql;
  `},MN={35:(t,e)=>e?`
      CREATE TABLE ${t}.queue_stats (
        id uuid NOT NULL DEFAULT gen_random_uuid(),
        name text NOT NULL,
        deferred_count int NOT NULL DEFAULT 0,
        queued_count   int NOT NULL DEFAULT 0,
        ready_count    int NOT NULL DEFAULT 0,
        active_count   int NOT NULL DEFAULT 0,
        failed_count   int NOT NULL DEFAULT 0,
        total_count    int NOT NULL DEFAULT 0,
        captured_on timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (id)
      )
    `:`
    CREATE TABLE ${t}.queue_stats (
      id uuid NOT NULL DEFAULT gen_random_uuid(),
      name text NOT NULL,
      deferred_count int NOT NULL DEFAULT 0,
      queued_count   int NOT NULL DEFAULT 0,
      ready_count    int NOT NULL DEFAULT 0,
      active_count   int NOT NULL DEFAULT 0,
      failed_count   int NOT NULL DEFAULT 0,
      total_count    int NOT NULL DEFAULT 0,
      captured_on timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (id, captured_on)
    ) PARTITION BY RANGE (captured_on)
  `},kN={35:(t,e)=>{let n="(name, captured_on DESC)";return e?`CREATE INDEX queue_stats_i1 ON ${t}.queue_stats ${n}`:`CREATE INDEX queue_stats_i1 ON ${t}.queue_stats ${n} INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count)`}},eL={35:t=>`
    DO $$
    DECLARE
      d date;
      i int;
      part_name text;
    BEGIN
      FOR i IN 0..1 LOOP
        d := (now() AT TIME ZONE 'UTC')::date + i;
        part_name := 'queue_stats_' || to_char(d, 'YYYYMMDD');
        IF NOT EXISTS (
          SELECT 1 FROM pg_class c
          JOIN pg_namespace n ON n.oid = c.relnamespace
          WHERE n.nspname = '${Ne(t)}' AND c.relname = part_name
        ) THEN
          EXECUTE format(
            'CREATE TABLE ${t}.%I PARTITION OF ${t}.queue_stats FOR VALUES FROM (%L) TO (%L)',
            part_name,
            to_char(d, 'YYYY-MM-DD') || ' 00:00:00+00',
            to_char(d + 1, 'YYYY-MM-DD') || ' 00:00:00+00'
          );
        END IF;
      END LOOP;
    END;
    $$
  `},UN={36:t=>`
    CREATE OR REPLACE FUNCTION ${t}.job_table_format(command text, table_name text)
    RETURNS text AS
    $$
      SELECT format(
        replace(
          replace(command, '.job', '.%1$I'),
          'job_i', '%1$s_i'
        ),
        table_name
      );
    $$
    LANGUAGE sql IMMUTABLE;
  `,37:t=>`
    CREATE OR REPLACE FUNCTION ${t}.job_table_format(command text, table_name text)
    RETURNS text AS
    $$
      SELECT format(
        regexp_replace(
          regexp_replace(command, '\\.job\\y', '.%1$I', 'g'),
          '\\yjob_i(\\d+)', '%1$s_i\\1', 'g'
        ),
        table_name
      );
    $$
    LANGUAGE sql IMMUTABLE;
  `};function Ma(t){return ka(t.schema,t.noTablePartitioning,t.noCoveringIndexes,t.noAddColumnBackfill)}function ka(t,e=!1,n=!1,r=!1){return[{release:"11.1.0",version:26,previous:25,install:[ae[26](t),`CREATE UNIQUE INDEX job_i6 ON ${t}.job_common (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'`],uninstall:[`DROP INDEX ${t}.job_i6`]},{release:"12.6.0",version:27,previous:26,install:[`ALTER TABLE ${t}.version ADD COLUMN IF NOT EXISTS bam_on timestamp with time zone`,`
        CREATE TABLE IF NOT EXISTS ${t}.bam (
          id uuid PRIMARY KEY default gen_random_uuid(),
          name text NOT NULL,
          version int NOT NULL,
          status text NOT NULL DEFAULT 'pending',
          queue text,
          table_name text NOT NULL,
          command text NOT NULL,
          error text,
          created_on timestamp with time zone NOT NULL DEFAULT now(),
          started_on timestamp with time zone,
          completed_on timestamp with time zone
        )
        `,`CREATE FUNCTION ${t}.job_table_format(command text, table_name text)
          RETURNS text AS
          $$
            SELECT format(
              replace(
                replace(command, '.job', '.%1$I'),
                'job_i', '%1$s_i'
              ),
              table_name
            );
          $$
          LANGUAGE sql IMMUTABLE;
        `,`
        CREATE OR REPLACE FUNCTION ${t}.job_table_run_async(command_name text, version int, command text, tbl_name text DEFAULT NULL, queue_name text DEFAULT NULL)
        RETURNS VOID AS
        $$
        BEGIN
          IF queue_name IS NOT NULL THEN
            SELECT table_name INTO tbl_name FROM ${t}.queue WHERE name = queue_name;
          END IF;

          IF tbl_name IS NOT NULL THEN
            INSERT INTO ${t}.bam (name, version, status, queue, table_name, command)
            VALUES (
              command_name,
              version,
              'pending',
              queue_name,
              tbl_name,
              ${t}.job_table_format(command, tbl_name)
            );
            RETURN;
          END IF;

          INSERT INTO ${t}.bam (name, version, status, queue, table_name, command)
          SELECT
            command_name,
            version,
            'pending',
            NULL,
            'job_common',
            ${t}.job_table_format(command, 'job_common')
          UNION ALL
          SELECT
            command_name,
            version,
            'pending',
            queue.name,
            queue.table_name,
            ${t}.job_table_format(command, queue.table_name)
          FROM ${t}.queue
          WHERE partition = true;
        END;
        $$
        LANGUAGE plpgsql;
        `,`
        CREATE OR REPLACE FUNCTION ${t}.job_table_run(command text, tbl_name text DEFAULT NULL, queue_name text DEFAULT NULL)
        RETURNS VOID AS
        $$
        DECLARE
          tbl RECORD;
        BEGIN
          IF queue_name IS NOT NULL THEN
            SELECT table_name INTO tbl_name FROM ${t}.queue WHERE name = queue_name;
          END IF;

          IF tbl_name IS NOT NULL THEN
            EXECUTE ${t}.job_table_format(command, tbl_name);
            RETURN;
          END IF;

          EXECUTE ${t}.job_table_format(command, 'job_common');

          FOR tbl IN SELECT table_name FROM ${t}.queue WHERE partition = true
          LOOP
            EXECUTE ${t}.job_table_format(command, tbl.table_name);
          END LOOP;
        END;
        $$
        LANGUAGE plpgsql;
        `,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS group_id text`,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS group_tier text`,ae[27](t),`ALTER INDEX IF EXISTS ${t}.job_i1 RENAME TO job_common_i1`,`ALTER INDEX IF EXISTS ${t}.job_i2 RENAME TO job_common_i2`,`ALTER INDEX IF EXISTS ${t}.job_i3 RENAME TO job_common_i3`,`ALTER INDEX IF EXISTS ${t}.job_i4 RENAME TO job_common_i4`,`ALTER INDEX IF EXISTS ${t}.job_i5 RENAME TO job_common_i5`,`ALTER INDEX IF EXISTS ${t}.job_i6 RENAME TO job_common_i6`,`ALTER INDEX IF EXISTS ${t}.job_i7 RENAME TO job_common_i7`],async:[`SELECT ${t}.job_table_run_async(
          'group_concurency_index',
          $VERSION$,
          $$
          CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i7 ON ${t}.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL
          $$
        )`],uninstall:[`ALTER INDEX ${t}.job_common_i6 RENAME TO job_i6`,`ALTER INDEX ${t}.job_common_i5 RENAME TO job_i5`,`ALTER INDEX ${t}.job_common_i4 RENAME TO job_i4`,`ALTER INDEX ${t}.job_common_i3 RENAME TO job_i3`,`ALTER INDEX ${t}.job_common_i2 RENAME TO job_i2`,`ALTER INDEX ${t}.job_common_i1 RENAME TO job_i1`,`SELECT ${t}.job_table_run('DROP INDEX IF EXISTS ${t}.job_i7')`,ae[26](t),`DROP FUNCTION ${t}.job_table_run(text, text, text)`,`DROP FUNCTION ${t}.job_table_run_async(text, int, text, text, text)`,`DROP FUNCTION ${t}.job_table_format(text, text)`,`DROP TABLE ${t}.bam`,`ALTER TABLE ${t}.version DROP COLUMN bam_on`,`ALTER TABLE ${t}.job DROP COLUMN group_tier`,`ALTER TABLE ${t}.job DROP COLUMN group_id`]},{release:"12.10.0",version:28,previous:27,install:[`SELECT ${t}.job_table_run($cmd$ALTER TABLE ${t}.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, 'job_common')`,ae[28](t)],async:[`SELECT ${t}.job_table_run_async(
          'key_strict_fifo_index',
          $VERSION$,
          $$
          CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS job_i8 ON ${t}.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'
          $$
        , 'job_common')`],uninstall:[`SELECT ${t}.job_table_run('DROP INDEX IF EXISTS ${t}.job_i8')`,`SELECT ${t}.job_table_run('ALTER TABLE ${t}.job DROP CONSTRAINT IF EXISTS job_key_strict_fifo_singleton_key_check')`,ae[27](t)]},{release:"12.11.0",version:29,previous:28,install:[`CREATE TABLE ${t}.warning (
          id uuid PRIMARY KEY default gen_random_uuid(),
          type text NOT NULL,
          message text NOT NULL,
          data jsonb,
          created_on timestamp with time zone NOT NULL DEFAULT now()
        )`,`CREATE INDEX warning_i1 ON ${t}.warning (created_on DESC)`],uninstall:[`DROP INDEX ${t}.warning_i1`,`DROP TABLE ${t}.warning`]},{release:"12.12.0",version:30,previous:29,install:[`ALTER TABLE ${t}.job ADD COLUMN heartbeat_on timestamp with time zone`,`ALTER TABLE ${t}.job ADD COLUMN heartbeat_seconds int`,`ALTER TABLE ${t}.queue ADD COLUMN heartbeat_seconds int`,ae[30](t)],uninstall:[ae[28](t),`ALTER TABLE ${t}.queue DROP COLUMN heartbeat_seconds`,`ALTER TABLE ${t}.job DROP COLUMN heartbeat_seconds`,`ALTER TABLE ${t}.job DROP COLUMN heartbeat_on`]},{release:"12.19.0",version:31,previous:30,install:[`ALTER TABLE ${t}.job ADD COLUMN blocked boolean NOT NULL DEFAULT false`,`ALTER TABLE ${t}.job ADD COLUMN blocking boolean NOT NULL DEFAULT false`,`ALTER TABLE ${t}.job ADD COLUMN pending_dependencies int NOT NULL DEFAULT 0`,`
        CREATE TABLE IF NOT EXISTS ${t}.job_dependency (
          child_name text NOT NULL,
          child_id uuid NOT NULL,
          parent_name text NOT NULL,
          parent_id uuid NOT NULL,
          PRIMARY KEY (child_name, child_id, parent_name, parent_id)
        )
        `,`CREATE INDEX IF NOT EXISTS job_dep_parent_idx ON ${t}.job_dependency (parent_name, parent_id)`,ae[31](t)],uninstall:[`DROP INDEX IF EXISTS ${t}.job_dep_parent_idx`,`DROP TABLE IF EXISTS ${t}.job_dependency`,ae[30](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i5$cmd$)`,`SELECT ${t}.job_table_run($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active'$cmd$)`,`ALTER TABLE ${t}.job DROP COLUMN pending_dependencies`,`ALTER TABLE ${t}.job DROP COLUMN blocking`,`ALTER TABLE ${t}.job DROP COLUMN blocked`]},{release:"12.21.0",version:32,previous:31,install:[`ALTER TABLE ${t}.queue ADD COLUMN notify boolean NOT NULL DEFAULT false`,ae[32](t),`ALTER TABLE ${t}.queue ADD COLUMN failed_count int NOT NULL DEFAULT 0`,`ALTER TABLE ${t}.queue ADD COLUMN ready_count int NOT NULL DEFAULT 0`],uninstall:[`ALTER TABLE ${t}.queue DROP COLUMN ready_count`,`ALTER TABLE ${t}.queue DROP COLUMN failed_count`,ae[31](t),`ALTER TABLE ${t}.queue DROP COLUMN notify`]},{release:"12.22.0",version:33,previous:32,install:[`ALTER TABLE ${t}.version ADD COLUMN IF NOT EXISTS flow_on timestamp with time zone`,`ALTER TABLE ${t}.bam ALTER COLUMN created_on SET DEFAULT clock_timestamp()`,ae[33](t)],async:[`SELECT ${t}.job_table_run_async(
          'flow_resolver_index',
          $VERSION$,
          $$
          CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i9 ON ${t}.job (name, id) WHERE blocking AND state = 'completed'
          $$
        )`,`SELECT ${t}.job_table_run_async(
          'fetch_index_drop',
          $VERSION$,
          $$
          DROP INDEX CONCURRENTLY IF EXISTS ${t}.job_i5
          $$
        )`,`SELECT ${t}.job_table_run_async(
          'fetch_index',
          $VERSION$,
          $$
          CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i5 ON ${t}.job (name, start_after) WHERE state < 'active' AND NOT blocked
          $$
        )`],uninstall:[ae[32](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i5$cmd$)`,`SELECT ${t}.job_table_run($cmd$CREATE INDEX job_i5 ON ${t}.job (name, start_after) INCLUDE (priority, created_on, id) WHERE state < 'active' AND NOT blocked$cmd$)`,`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i9$cmd$)`,`ALTER TABLE ${t}.version DROP COLUMN flow_on`]},{release:"12.23.0",version:34,previous:33,install:[`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS source_name text`,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS source_id uuid`,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS source_created_on timestamp with time zone`,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS source_retry_count int`],uninstall:[`ALTER TABLE ${t}.job DROP COLUMN source_name`,`ALTER TABLE ${t}.job DROP COLUMN source_id`,`ALTER TABLE ${t}.job DROP COLUMN source_created_on`,`ALTER TABLE ${t}.job DROP COLUMN source_retry_count`]},{release:"12.24.0",version:35,previous:34,install:[...e?[MN[35](t,!0),kN[35](t,n)]:[MN[35](t,!1),kN[35](t,n),eL[35](t)],`ALTER TABLE ${t}.queue ADD COLUMN ready_history int[] NOT NULL DEFAULT '{}'`],uninstall:[`ALTER TABLE ${t}.queue DROP COLUMN ready_history`,`DROP TABLE IF EXISTS ${t}.queue_stats`]},{release:"12.24.1",version:36,previous:35,install:[`ALTER TABLE ${t}.bam ALTER COLUMN created_on SET DEFAULT clock_timestamp()`],uninstall:[]},{release:"12.26.0",version:37,previous:36,install:e?[]:[UN[37](t)],uninstall:e?[]:[UN[36](t)]},{release:"12.28.0",version:38,previous:37,install:e?[]:[ae[38](t)],async:e?[{name:"key_strict_fifo_head_index",table:"job",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id)${n?"":" INCLUDE (start_after)"} WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'`}]:[{name:"key_strict_fifo_head_index",partitionPolicy:"key_strict_fifo",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i10 ON ${t}.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'`}],uninstall:e?[`DROP INDEX IF EXISTS ${t}.job_i10`]:[ae[33](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i10$cmd$)`]},{release:"12.29.0",version:39,previous:38,install:[`ALTER TABLE ${t}.version ADD COLUMN IF NOT EXISTS reindex_on timestamp with time zone`],uninstall:[`ALTER TABLE ${t}.version DROP COLUMN reindex_on`]},{release:"12.30.0",version:40,previous:39,install:[`ALTER TABLE ${t}.version ADD COLUMN IF NOT EXISTS monitor_backoff_on timestamp with time zone`,`ALTER TABLE ${t}.queue ADD COLUMN IF NOT EXISTS monitor_claim_on timestamp with time zone`,...r?[]:[`UPDATE ${t}.queue SET monitor_claim_on = monitor_on WHERE monitor_claim_on IS NULL`],...e?[]:[ae[40](t)]],async:[{name:"fetch_index_priority_build",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i11 ON ${t}.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked`},{name:"fetch_index_retire",command:`DROP INDEX CONCURRENTLY IF EXISTS ${t}.job_i5`}].map(i=>e?{...i,table:"job"}:i),uninstall:[...e?[`CREATE INDEX IF NOT EXISTS job_i5 ON ${t}.job (name, start_after) WHERE state < 'active' AND NOT blocked`,`DROP INDEX IF EXISTS ${t}.job_i11`]:[ae[38](t),`SELECT ${t}.job_table_run($cmd$CREATE INDEX IF NOT EXISTS job_i5 ON ${t}.job (name, start_after) WHERE state < 'active' AND NOT blocked$cmd$)`,`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i11$cmd$)`],`ALTER TABLE ${t}.queue DROP COLUMN monitor_claim_on`,`ALTER TABLE ${t}.version DROP COLUMN monitor_backoff_on`]},{release:"12.31.0",version:41,previous:40,install:[`ALTER TABLE ${t}.schedule ADD COLUMN IF NOT EXISTS kind text NOT NULL DEFAULT 'cron' CHECK (kind IN ('cron', 'rrule'))`,...r?[]:[`UPDATE ${t}.schedule SET kind = 'rrule'
              WHERE kind = 'cron'
                AND (cron ~* '(^|[[:space:]]|;)FREQ=' OR cron ~* '(^|[[:space:]])(DTSTART|RRULE|RDATE|EXDATE)[;:]')`],`UPDATE ${t}.schedule SET timezone = 'UTC' WHERE timezone IS NULL`,`ALTER TABLE ${t}.schedule ALTER COLUMN timezone SET DEFAULT 'UTC'`,`ALTER TABLE ${t}.schedule ADD COLUMN IF NOT EXISTS last_job_id uuid`],uninstall:[`ALTER TABLE ${t}.schedule DROP COLUMN kind`,`ALTER TABLE ${t}.schedule DROP COLUMN last_job_id`]},{release:"12.33.0",version:42,previous:41,install:[`CREATE OR REPLACE FUNCTION ${t}.job_now()
 RETURNS timestamp with time zone
 LANGUAGE sql
 STABLE
AS $function$
      SELECT pg_catalog.now();
    $function$
`,e?xN[42](t):ae[42](t)],uninstall:[e?xN[41](t):ae[40](t),`DROP FUNCTION ${t}.job_now()`]},{release:"12.35.0",version:43,previous:42,install:[`ALTER TABLE ${t}.queue
          ADD COLUMN created_delta int NOT NULL DEFAULT 0,
          ADD COLUMN completed_delta int NOT NULL DEFAULT 0,
          ADD COLUMN failed_delta int NOT NULL DEFAULT 0,
          ADD COLUMN delta_on timestamp with time zone,
          ADD COLUMN delta_seconds int`,`ALTER TABLE ${t}.queue_stats
          ADD COLUMN created_delta int,
          ADD COLUMN completed_delta int,
          ADD COLUMN failed_delta int,
          ADD COLUMN delta_seconds int,
          ADD COLUMN delta_on timestamp with time zone`,`ALTER TABLE ${t}.job
          ADD COLUMN IF NOT EXISTS source_output jsonb,
          ADD COLUMN IF NOT EXISTS source_root_id uuid`,...e?[]:[ae[43](t)]],async:[{name:"source_root_index_build",...e?{table:"job"}:{},command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i12 ON ${t}.job (source_root_id) WHERE source_root_id IS NOT NULL`}],uninstall:[...e?[`DROP INDEX IF EXISTS ${t}.job_i12`]:[ae[42](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i12$cmd$)`],`ALTER TABLE ${t}.queue
          DROP COLUMN created_delta,
          DROP COLUMN completed_delta,
          DROP COLUMN failed_delta,
          DROP COLUMN delta_on,
          DROP COLUMN delta_seconds`,`ALTER TABLE ${t}.queue_stats
          DROP COLUMN created_delta,
          DROP COLUMN completed_delta,
          DROP COLUMN failed_delta,
          DROP COLUMN delta_seconds,
          DROP COLUMN delta_on`,`ALTER TABLE ${t}.job
          DROP COLUMN source_output,
          DROP COLUMN source_root_id`]},{release:"12.36.0",version:44,previous:43,install:[`CREATE TABLE ${t}.instance (
          id uuid PRIMARY KEY,
          name text,
          host text NOT NULL,
          pid int NOT NULL,
          version text NOT NULL,
          node_version text NOT NULL,
          application_name text,
          heartbeat_seconds int NOT NULL,
          supervise bool NOT NULL,
          schedule bool NOT NULL,
          migrate bool NOT NULL,
          persist_queue_stats bool NOT NULL,
          persist_warnings bool NOT NULL,
          pool_max int,
          pool_total int,
          pool_idle int,
          pool_waiting int,
          workers jsonb NOT NULL DEFAULT '[]'::jsonb,
          metrics jsonb,
          config jsonb NOT NULL DEFAULT '{}'::jsonb,
          crash_restarts int NOT NULL DEFAULT 0,
          crash_restarts_since timestamptz,
          started_on timestamptz NOT NULL DEFAULT now(),
          heartbeat_on timestamptz NOT NULL DEFAULT now(),
          stopped_on timestamptz
        )`,`ALTER TABLE ${t}.queue
          ADD COLUMN blocked_count int NOT NULL DEFAULT 0,
          ADD COLUMN wait_bins int[],
          ADD COLUMN run_bins int[],
          ADD COLUMN ready_oldest_seconds int`,`ALTER TABLE ${t}.queue_stats
          ADD COLUMN wait_bins int[],
          ADD COLUMN run_bins int[],
          ADD COLUMN ready_oldest_seconds int`,`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS trace_context jsonb`],uninstall:[`DROP TABLE ${t}.instance`,`ALTER TABLE ${t}.queue
          DROP COLUMN blocked_count,
          DROP COLUMN wait_bins,
          DROP COLUMN run_bins,
          DROP COLUMN ready_oldest_seconds`,`ALTER TABLE ${t}.queue_stats
          DROP COLUMN wait_bins,
          DROP COLUMN run_bins,
          DROP COLUMN ready_oldest_seconds`,`ALTER TABLE ${t}.job DROP COLUMN trace_context`]},{release:"12.37.0",version:45,previous:44,install:[`ALTER TABLE ${t}.job ADD COLUMN IF NOT EXISTS upsert_by_key bool`,e?`CREATE UNIQUE INDEX job_i13 ON ${t}.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key`:ae[45](t)],async:e?[]:[{name:"upsert_index_build",command:`CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS job_i13 ON ${t}.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key`}],uninstall:[...e?[`DROP INDEX IF EXISTS ${t}.job_i13 CASCADE`]:[ae[43](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i13$cmd$)`],`ALTER TABLE ${t}.job DROP COLUMN upsert_by_key`]},{release:"12.38.0",version:46,previous:45,install:[`ALTER TABLE ${t}.queue ADD COLUMN IF NOT EXISTS retained_count int, ADD COLUMN IF NOT EXISTS retained_on timestamp with time zone`,...e?[]:[ae[46](t)]],async:[{name:"live_index_build",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i14 ON ${t}.job (name, state, blocked, start_after) WHERE state IN ('created', 'retry', 'active', 'failed')`},{name:"created_index_build",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i15 ON ${t}.job (name, created_on)`},{name:"completed_index_build",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i16 ON ${t}.job (name, completed_on) WHERE completed_on IS NOT NULL`},{name:"queued_key_index_build",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS job_i17 ON ${t}.job (name, singleton_key, created_on) WHERE state < 'active' AND singleton_key IS NOT NULL`}].map(i=>e?{...i,table:"job"}:i).concat(e?[{name:"queue_stats_retention_index_build",table:"queue_stats",command:`CREATE INDEX CONCURRENTLY IF NOT EXISTS queue_stats_i2 ON ${t}.queue_stats (captured_on, id)`}]:[]),uninstall:[...e?[`DROP INDEX IF EXISTS ${t}.queue_stats_i2`,`DROP INDEX IF EXISTS ${t}.job_i17`,`DROP INDEX IF EXISTS ${t}.job_i16`,`DROP INDEX IF EXISTS ${t}.job_i15`,`DROP INDEX IF EXISTS ${t}.job_i14`]:[ae[45](t),`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i17$cmd$)`,`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i16$cmd$)`,`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i15$cmd$)`,`SELECT ${t}.job_table_run($cmd$DROP INDEX IF EXISTS ${t}.job_i14$cmd$)`],`ALTER TABLE ${t}.queue DROP COLUMN retained_on, DROP COLUMN retained_count`]},{release:"12.39.0",version:47,previous:46,install:[`ALTER TABLE ${t}.schedule ADD COLUMN IF NOT EXISTS sent_on timestamp with time zone`],uninstall:[`ALTER TABLE ${t}.schedule DROP COLUMN sent_on`]},{release:"12.40.0",version:48,previous:47,install:[`ALTER TABLE ${t}.queue ADD COLUMN IF NOT EXISTS paused_on timestamp with time zone`],uninstall:[`ALTER TABLE ${t}.queue DROP COLUMN paused_on`]}]}var kr={name:"pg-boss",version:"12.40.0",description:"Queueing jobs in Postgres from Node.js like a boss",type:"module",main:"./dist/index.js",types:"./dist/index.d.ts",bin:{"pg-boss":"./dist/cli.js"},engines:{node:">=22.12.0"},dependencies:{"cron-parser":"5.10.6",pg:"^8.23.1","rrule-temporal":"^2.3.0","serialize-error":"^13.1.0"},peerDependencies:{"@opentelemetry/api":"^1.9.0"},devDependencies:{"@electric-sql/pglite":"^0.5.17","@opentelemetry/api":"^1.9.1","@opentelemetry/core":"^2.11.0","@opentelemetry/sdk-metrics":"^2.12.1","@opentelemetry/sdk-node":"^0.222.0","@opentelemetry/sdk-trace":"^2.12.1","@prisma/adapter-pg":"^7.10.1","@prisma/client":"^7.10.1","@tsconfig/node-ts":"^23.6.5","@tsconfig/node22":"^22.0.7","@types/bun":"^1.4.5","@types/luxon":"^3.7.6","@types/node":"^22.20.5","@types/pg":"^8.23.1","@vitest/coverage-v8":"^4.1.12","cross-env":"^10.1.0","drizzle-orm":"^1.0.0-rc.5-ab785fc",eslint:"^9.39.5",knex:"^3.3.0",kysely:"^0.29.9",luxon:"^3.7.2",neostandard:"^0.13.0",postgres:"^3.4.9",prisma:"^7.10.1",tsx:"^4.23.15",typescript:"^6.0.3",vite:"^8.3.8",vitest:"^4.1.12"},scripts:{build:"npm run clean && tsc --project tsconfig.build.json",clean:`node -e "fs.rmSync('dist',{recursive:true,force:true})"`,prepublishOnly:"npm install && npm test && npm run build",pretest:"prisma generate --schema=test/prisma/schema.prisma && npm run tsc && npm run gen:manifest:check",test:"eslint . && vitest run","test:distributed":"cross-env DISTRIBUTED=true npm test","test:ci":"npm run cover && cross-env DISTRIBUTED=true npm run cover && npm run test:pglite","test:cockroachdb":"cross-env DB_TYPE=cockroachdb COCKROACH_HOST=localhost npm test -- test/distributedDatabaseTest.ts","test:cockroachdb:migrations":"cross-env DB_TYPE=cockroachdb COCKROACH_HOST=localhost npm test -- test/migrationTest.ts","test:cockroachdb:full":"cross-env DB_TYPE=cockroachdb COCKROACH_HOST=localhost npm test -- --no-file-parallelism","test:cockroachdb:single":"docker compose -f docker-compose.cockroach-single.yaml up -d --wait && cross-env DB_TYPE=cockroachdb COCKROACH_HOST=localhost npm test -- --no-file-parallelism","test:yugabytedb:full":"cross-env DB_TYPE=yugabytedb YUGABYTE_HOST=localhost npm test -- --no-file-parallelism","test:citus:full":"cross-env DB_TYPE=citus CITUS_HOST=localhost CITUS_PORT=5434 npm test","test:pglite":"cross-env DB_TYPE=pglite npm test","test:bun":"tsc --noEmit -p tsconfig.bun.json && bun test test/bun","test:types-dist":"npm run build && tsc -p test/types-dist/tsconfig.json",lint:"eslint .","lint:fix":"eslint . --fix",cover:"npm test -- --coverage",tsc:"tsc --noEmit",cli:"node ./dist/cli.js","gen:manifest":"tsx scripts/gen-manifest.ts","gen:manifest:check":"tsx scripts/gen-manifest.ts --check",console:"tsx scripts/console.js",seed:"tsx scripts/seed-queue-stats.js",readme:"node ./examples/readme.js",docs:"npm run docs:dev --prefix docs","docs:readme":"node ./scripts/sync-readme.js","docs:anchors":"node ./scripts/check-doc-anchors.mjs","docs:sponsors":"node --env-file-if-exists=.env ./scripts/sync-sponsors.js","sponsors:label":"node --env-file-if-exists=.env ./scripts/sponsor-label.js","test:browser":"vite --config test/browser/vite.config.mjs"},pgboss:{schema:48},repository:{type:"git",url:"git+https://github.com/timgit/pg-boss.git"},author:"timgit",license:"MIT",bugs:{url:"https://github.com/timgit/pg-boss/issues"},homepage:"https://pgboss.io",keywords:["postgresql","postgres","queue","job"],files:["dist","README.md","LICENSE","package.json"]};var yi=kr.pgboss.schema,rL=/^[a-z_][a-z0-9_]*$/;function Ua(t,e){return xa(e?{schema:t,backend:e}:{schema:t})}async function iL(t,e){if(!e.inlineTableIndexes)return e;let{rows:n}=await t.executeSql(YE);return/cockroachdb/i.test(String(n[0]?.version??""))?e:{...e,inlineTableIndexes:!1}}var Ad=class{static constructionPlans(e=Xn,n={}){let{createSchema:r=!0,backend:i}=n,o=Ua(e,i);return yc(e,yi,{createSchema:r,noTablePartitioning:o.noTablePartitioning,noDeferrableConstraints:o.noDeferrableConstraints,noAdvisoryLocks:o.noAdvisoryLocks,noCoveringIndexes:o.noCoveringIndexes,inlineTableIndexes:o.inlineTableIndexes})}static migrationPlans(e=Xn,n=yi-1,r={}){let i=Ua(e,r.backend);return Cd(e,n,Ma(i),i.noAdvisoryLocks,{inlineAsync:!0,partitionTables:r.partitionTables})}static uninstallPlans(e=Xn,n={}){let r=Ua(e,n.backend);return cN(e,!r.noTablePartitioning)}static rollbackPlans(e=Xn,n=yi,r={}){let i=Ua(e,r.backend);return Sd(e,n,Ma(i),i.noAdvisoryLocks)}config;db;migrations;constructor(e,n){for(let r of hd)Od(typeof n[r]=="boolean",`contractor assert: config was not resolved (${r} is ${typeof n[r]}). Pass a config from attorney.getConfig().`);this.config=n,this.db=e,this.migrations=this.config.migrations||Ma(this.config)}async schemaVersion(){let e=await this.db.executeSql(gb(this.config.schema));return e.rows.length?parseInt(e.rows[0].version):null}async isInstalled(){return!!(await this.db.executeSql(Sb(this.config.schema))).rows[0].name}async start(){if(await this.isInstalled()){let n=await this.schemaVersion();n!==null&&yi>n&&await this.migrate(n)}else await this.assertNoSchemaCaseVariant(),await this.create()}async assertNoSchemaCaseVariant(){if(this.config.allowSchemaCaseVariant)return;let e=this.config.schema,n;try{n=(await this.db.executeSql(Cb(e))).rows.map(o=>o.name)}catch{return}if(n.length===0)return;let r=n.map(i=>rL.test(i)?`'${i}'`:`'"${i}"'`);throw new Error(`pg-boss is not installed in schema ${e}, but is installed in ${n.map(i=>`"${i}"`).join(", ")}, which differs only in case. PostgreSQL folds unquoted names to lower case and stores quoted names verbatim, so these are different schemas. To use the existing installation, set schema: ${r.join(" or ")}. To install a new schema beside it anyway, set allowSchemaCaseVariant: true.`)}async detectDrift(e={}){let n=this.config.schema,i=!!(await this.db.executeSql(sN(n))).rows[0].name,o=i?(await this.db.executeSql(aN(n))).rows:[],a=(await this.db.executeSql(RE(n))).rows.map(b=>({name:b.name,table:b.table,valid:b.valid,def:b.def,constraintBacked:b.constraintBacked})),l=[];try{l=(await this.db.executeSql(lN(n))).rows.map(N=>N.command)}catch{l=[]}let u=[],c=!0;try{u=(await this.db.executeSql(wE(n))).rows.map(N=>({name:N.name,def:N.def}))}catch{c=!1}let d=[];try{d=(await this.db.executeSql(vE(n))).rows.map(N=>N.label)}catch{d=[]}let f=null;try{f=(await this.db.executeSql(ME(n))).rows.map(N=>N.table)}catch{f=null}let h=[];try{h=(await this.db.executeSql(xE(n))).rows.map(N=>({table:N.table,column:N.column,default:N.default,type:N.type,notNull:N.notNull}))}catch{h=[]}let p=[];try{p=(await this.db.executeSql(kE(n))).rows.map(N=>({table:N.table,def:N.def}))}catch{p=[]}let m=new Set(l.map(Da).filter(b=>b!==null)),E=this.config.backend!=="cockroachdb",y=hN(n,i,o).map(b=>E?b:{table:b.table,columns:b.columns}),_=EN(n,i,o).map(b=>this.config.noCoveringIndexes?{...b,include:""}:b);return UE({indexes:{expected:_,live:a,building:m,presenceOnly:!E},tables:{expected:fN(n,i,o),live:f??[...new Set(h.map(b=>b.table))]},functions:c?{expected:pN(n,i,e),live:u,presenceOnly:!E}:void 0,columns:{expected:y,live:h},constraints:E?{expected:mN(n,i),live:p}:void 0,enum:{name:"job_state",expected:dN,actual:d}})}async detectClockOverride(){try{let e=await this.db.executeSql(zE(this.config.schema));return VE(e.rows[0]?.source)}catch{return!1}}async restoreClockFunction(){await this.db.executeSql(JE(this.config.schema))}async check(){if(!await this.isInstalled())throw new Error("pg-boss is not installed");let n=await this.schemaVersion();if(yi!==n)throw new Error("pg-boss database requires migrations")}async create(){try{let e=yc(this.config.schema,yi,await iL(this.db,this.config));await this.db.executeSql(e)}catch(e){Od(e.message.includes(BE),e)}}async migrate(e){try{let n=Cd(this.config.schema,e,this.migrations,this.config.noAdvisoryLocks);await this.db.executeSql(n)}catch(n){Od(n.message.includes(HE),n)}}async next(e){let n=jN(this.config.schema,e,this.migrations,this.config.noAdvisoryLocks);await this.db.executeSql(n)}async rollback(e){let n=Sd(this.config.schema,e,this.migrations,this.config.noAdvisoryLocks);await this.db.executeSql(n)}},qN=Ad;import B,{notStrictEqual as WI}from"node:assert";import{randomUUID as oa}from"node:crypto";import iF from"node:events";var FN=Symbol("isNonError");function ja(t,e,n){Object.defineProperty(t,e,{value:n,writable:!1,enumerable:!1,configurable:!1})}function oL(t){if(t===void 0)return"undefined";if(t===null)return"null";if(typeof t=="string")return t;if(typeof t=="number"||typeof t=="boolean")return String(t);if(typeof t=="bigint")return`${t}n`;if(typeof t=="symbol")return t.toString();if(typeof t=="function")return`[Function${t.name?` ${t.name}`:" (anonymous)"}]`;if(t instanceof Error)try{return String(t)}catch{return"<Unserializable error>"}try{return JSON.stringify(t)}catch{try{return String(t)}catch{return"<Unserializable value>"}}}var bi=class t extends Error{constructor(e,{superclass:n=Error}={}){if(t.isNonError(e))return e;if(e instanceof Error)throw new TypeError("Do not pass Error instances to NonError. Throw the error directly instead.");super(`Non-error value: ${oL(e)}`),n!==Error&&Object.setPrototypeOf(this,n.prototype),ja(this,"name","NonError"),ja(this,FN,!0),ja(this,"isNonError",!0),ja(this,"value",e)}static isNonError(e){return e?.[FN]===!0}static#t(e,n){try{let r=e(...n);return r&&typeof r.then=="function"?(async()=>{try{return await r}catch(i){throw i instanceof Error?i:new t(i)}})():r}catch(r){throw r instanceof Error?r:new t(r)}}static try(e){return t.#t(e,[])}static wrap(e){return(...n)=>t.#t(e,n)}static[Symbol.hasInstance](e){return t.isNonError(e)}};var sL=[Error,EvalError,RangeError,ReferenceError,SyntaxError,TypeError,URIError,AggregateError,globalThis.DOMException,globalThis.AssertionError,globalThis.SystemError].filter(Boolean).map(t=>[t.name,t]),PN=new Map(sL),HN=new Map,BN=t=>t instanceof Error||(Error.isError?.(t)??Object.prototype.toString.call(t)==="[object Error]");var XN=[{property:"name",enumerable:!1},{property:"message",enumerable:!1},{property:"stack",enumerable:!1},{property:"code",enumerable:!0},{property:"cause",enumerable:!1},{property:"errors",enumerable:!1}],Dd=new WeakSet,aL=t=>{Dd.add(t);try{return t.toJSON()}finally{Dd.delete(t)}},WN=(t,e,n)=>{try{t[e]=n}catch{}},lL=new Set(XN.map(({property:t})=>t)),uL=t=>{if(t==="NonError")return new bi;let e=HN.get(t);if(e)return e();let n=PN.get(t)??Error;return n===AggregateError?new n([]):new n},Id=Symbol("skip"),YN=(t,e,n)=>t&&t instanceof Uint8Array&&t.constructor?.name==="Buffer"?e.serialize?"[object Buffer]":t:t!==null&&typeof t=="object"&&typeof t.pipe=="function"&&typeof t.on=="function"?e.serialize?"[object Stream]":t:typeof t=="function"?e.serialize?Id:t:e.serialize&&typeof t=="bigint"?`${t}n`:!t||typeof t!="object"?t:e.seen.has(t)?"[Circular]":GN({...e,from:t,to:void 0,depth:n}),cL=(t,e)=>Array.isArray(t)?[]:!e&&hL(t)?uL(t.name):{},dL=(t,e)=>Object.getOwnPropertyDescriptor(t,e)?.configurable!==!1,QN=Symbol("unreadable"),qa=(t,e)=>{try{return t[e]}catch{return QN}},fL=(t,e,n)=>n==null&&!Object.hasOwn(t,e),GN=t=>{let{from:e,seen:n,forceEnumerable:r,maxDepth:i,depth:o,useToJSON:s,serialize:a}=t,l=t.to??cL(e,a);if(n.add(e),o>=i)return n.delete(e),l;if(s&&typeof e.toJSON=="function"&&!Dd.has(e)){let c=aL(e);if(c!==e)return n.delete(e),c}let u=a||BN(l);if(u)for(let{property:c,enumerable:d}of XN){let f=qa(e,c);if(f===QN||fL(e,c,f))continue;let h=YN(f,t,o+1);if(h!==Id){if(!dL(l,c)){WN(l,c,h);continue}Object.defineProperty(l,c,{value:h,enumerable:r||d,configurable:!0,writable:!0})}}for(let c of Object.keys(e)){if(c==="__proto__"||u&&lL.has(c))continue;let d=YN(e[c],t,o+1);d!==Id&&WN(l,c,d)}return n.delete(e),l};function $d(t,e={}){let{maxDepth:n=Number.POSITIVE_INFINITY,useToJSON:r=!0}=e;return(typeof t!="object"||t===null)&&(t=new bi(typeof t=="function"?"<Function>":t)),GN({from:t,seen:new Set,forceEnumerable:!0,maxDepth:n,depth:0,useToJSON:r,serialize:!0})}function hL(t){return!!t&&typeof t=="object"&&typeof qa(t,"name")=="string"&&typeof qa(t,"message")=="string"&&typeof qa(t,"stack")=="string"}import{setImmediate as mL}from"node:timers/promises";var zN=new WeakMap;function Fa(t){return zN.get(t)??t}function VN(t){let e=0,n=0,r=[],i=u=>async(...c)=>{e++,n++;try{return await u(...c)}finally{if(e--,e===0){let d=r;r=[];for(let f of d)f()}}},o=(u,c)=>new Proxy(u,{get(d,f){if(Object.hasOwn(c,f))return c[f];let h=Reflect.get(d,f);return typeof h=="function"?h.bind(d):h},set(d,f,h){return Object.hasOwn(c,f)?(c[f]=h,!0):Reflect.set(d,f,h)}}),s=u=>{let c={executeSql:i((...h)=>u.executeSql(...h))};typeof u.beginTransaction=="function"&&(c.beginTransaction=i(async()=>a(await u.beginTransaction())));let d=u.withTransaction;typeof d=="function"&&(c.withTransaction=i(h=>d.call(u,h)));let f=o(u,c);return zN.set(f,u),f},a=u=>o(u,{db:s(u.db),commit:i(()=>u.commit()),rollback:i(()=>u.rollback())});async function l(){let u=!1;for(;;){if(e>0){u=!0,await new Promise(d=>r.push(d));continue}let c=n;if(await mL(),e===0&&n===c)return u;u=!0}}return{db:s(t),idle:l}}import qv from"node:events";var dt=ic(Rf(),1),MH=dt.default.Client,kH=dt.default.Pool,UH=dt.default.Connection,jH=dt.default.types,qH=dt.default.Query,FH=dt.default.DatabaseError,PH=dt.default.escapeIdentifier,HH=dt.default.escapeLiteral,BH=dt.default.Result,WH=dt.default.TypeOverrides,YH=dt.default.defaults,Pr=dt.default;import il from"node:assert";var Fv=1e4,Pv=5e3,Hv=1e4,Mf=5e3,xf=class extends qv{pool;config;clock;sessionStatements=[];_pgbdb;opened;constructor(e){super(),this.clock=e.clock??Ro,e.application_name=e.application_name||"pgboss",e.connectionTimeoutMillis??=1e4,this.config=e,this._pgbdb=!0,this.opened=!1}events={error:"error"};async open(){this.pool=new Pr.Pool({...this.config,onConnect:async e=>{for(let n of this.sessionStatements)await e.query(n)}}),this.pool.on("error",e=>this.emit("error",e)),this.opened=!0}async close(){this.pool.ending||(this.opened=!1,await this.pool.end())}poolCounts(){return this.opened?{max:this.pool.options.max??10,total:this.pool.totalCount,idle:this.pool.idleCount,waiting:this.pool.waitingCount}:null}async setSessionStatements(e){if(!this.opened||e.length===0){this.sessionStatements=e;return}il(this.pool.idleCount===this.pool.totalCount&&this.pool.waitingCount===0,"configuration assert: setSessionStatements cannot reach connections that are already checked out - call it before open(), or while the pool is idle"),this.sessionStatements=e;let n=await Promise.all(Array.from({length:this.pool.totalCount},async()=>await this.pool.connect()));try{await Promise.all(n.map(async r=>{for(let i of e)await r.query(i)}))}finally{for(let r of n)r.release()}}async executeSql(e,n,{signal:r,retire:i}={}){if(il(this.opened,"Database not opened. Call start() before using pg-boss, or again after stop()."),r||i){r?.throwIfAborted(),i?.throwIfAborted();let o=await this.pool.connect();(r?.aborted||i?.aborted)&&(o.release(),r?.throwIfAborted(),i?.throwIfAborted());let s=!1,a=()=>{s=!0,o.release(new Error("connection dropped by stop()"))};r?.addEventListener("abort",a,{once:!0});let l=!1,u=()=>{l=!0};o.on("error",u);try{return await o.query(e,n)}catch(c){throw l=!0,c}finally{r?.removeEventListener("abort",a),o.removeListener("error",u),s||o.release(l||i?.aborted)}}return await this.pool.query(e,n)}async listen(e,n,r){il(this.opened,"Database not opened. Call start() before using pg-boss, or again after stop().");let i=!1,o=null,s=null,a=null,l=0,u=this.config.notifyHeartbeatIntervalMs??Fv,c=this.config.notifyHeartbeatTimeoutMs??Pv,d=this.config.notifyKeepAliveInitialDelayMs??Hv,f=!1,h=()=>{a&&(this.clock.clearTimeout(a),a=null)},p=()=>{if(i||s)return;let b=Math.min(3e4,1e3*2**Math.min(l,5));l++,s=this.clock.setTimeout(()=>{s=null,_().catch(()=>p())},b)},m=(b,N)=>{i||o!==b||(h(),o=null,b.removeAllListeners(),b.end().catch(()=>{}),this.emit("error",N),f&&p())},E=b=>{i||o!==b||(a=this.clock.setTimeout(()=>{a=null,y(b).catch(N=>m(b,N))},u))},y=async b=>{if(i||o!==b)return;let N=null,g=b.query(`SELECT EXISTS (
           SELECT 1
             FROM pg_listening_channels() AS active(channel)
            WHERE channel = $1
         ) AS listening`,[e]);g.catch(()=>{});try{if(!(await Promise.race([g,new Promise((O,I)=>{N=this.clock.setTimeout(()=>I(new Error("LISTEN/NOTIFY heartbeat timed out")),c)})])).rows[0]?.listening)throw new Error("LISTEN/NOTIFY channel registration was lost")}finally{N&&this.clock.clearTimeout(N)}E(b)},_=async()=>{if(i)return;let b=new Pr.Client({...this.config,keepAlive:!0,keepAliveInitialDelayMillis:d});b.on("error",N=>{m(b,N)}),b.on("end",()=>m(b,new Error("LISTEN/NOTIFY connection ended"))),b.on("notification",N=>{N.payload!==void 0&&n(N.payload)}),o=b;try{await b.connect(),await b.query(`LISTEN "${e}"`)}catch(N){throw b.removeAllListeners(),await b.end().catch(()=>{}),o===b&&(o=null),N}l=0,f=!0,E(b),r()};return await _(),{close:async()=>{i=!0,s&&(this.clock.clearTimeout(s),s=null),h(),o&&(o.removeAllListeners(),await o.end().catch(()=>{}),o=null)}}}async beginTransaction(){il(this.opened,"Database not opened. Call start() before using pg-boss, or again after stop().");let e=await this.pool.connect(),n=!1,r=null,i=a=>{r??=a,o(a)},o=a=>{n||(n=!0,e.removeListener("error",i),e.release(a))},s=()=>r??new Error("Transaction is already settled");e.on("error",i);try{await e.query("BEGIN")}catch(a){throw o(a),a}return{db:{executeSql:(a,l)=>n?Promise.reject(s()):e.query(a,l)},commit:async()=>{if(n)throw s();try{await e.query("COMMIT")}catch(a){throw o(a),a}o()},rollback:async()=>{if(n)return;let a=e.query("ROLLBACK"),l=se(Mf,"ROLLBACK did not complete in time");try{await Promise.race([a,l]),o()}catch(u){o(u)}finally{l.abort()}}}}async withTransaction(e){let n=await this.beginTransaction();try{let r=await e(n.db);return await n.commit(),r}catch(r){throw await n.rollback(),r}}},Bo=xf;import Bv from"node:assert";function Wv(t){return t.reduce((e,n)=>e+n,0)}function ol(t,e){if(Bv(typeof e=="number"&&e>=1&&e<=100,"percentile: p must be a percent from 1 to 100, such as 95"),!t)return null;let n=Wv(t);if(n===0)return null;let r=e/100*n,i=0,o=0;for(;i<t.length-1&&!(t[i]>0&&o+t[i]>=r);)o+=t[i++];if(i===0)return Aa;let s=Aa*Math.SQRT2**(i-1);return i===t.length-1?s:s*Math.SQRT2**((r-o)/t[i])}var tn=ic(wh(),1);import Un from"node:assert";import{randomUUID as fq}from"node:crypto";import hq from"node:events";var sn=class{#t;#n;#r;#s;#i=0;#e=!0;#o=!1;constructor(e,n,r){this.#t=e,this.#n=n*1e3,this.#r=r}start(){this.#e&&(this.#e=!1,this.#u())}stop(){this.#e=!0,this.#c()}anchor(e=this.#n){this.#e||(this.#o=!0,this.#u(e))}#u(e=this.#n){this.#c(),!this.#e&&(this.#i=this.#t.now()+e,this.#l(e))}#l(e){this.#s=this.#t.setTimeout(()=>{let n=this.#i-this.#t.now();n>0?this.#l(n):this.#h()},e)}#c(){this.#s!==void 0&&(this.#t.clearTimeout(this.#s),this.#s=void 0)}async#h(){this.#s=void 0,this.#o=!1;try{await this.#r()}finally{this.#o||this.#u()}}};import Ct from"node:assert";var OM=(t,e)=>`Non-positive ${t}: ${e}`,AM=(t,e)=>`Non-finite ${t}: ${e}`,DM=t=>`Cannot convert bigint to ${t}`,$C=(t,e,n,r)=>Cs(t,e)+`; must be between ${n}-${r}`,Cs=(t,e)=>`Invalid ${t}: ${e}`;function bn(t){return t===void 0?Object.create(null):Os(t)}function EO(t,e="number"){if(typeof t=="bigint")throw TypeError(DM(e));if(t=Number(t),!Number.isFinite(t))throw RangeError(AM(e,t));return t}function st(t,e){return Math.trunc(EO(t,e))||0}function LC(t,e){return IM(st(t,e),e)}function IM(t,e="number"){if(t<=0)throw RangeError(OM(e,t));return t}function $M(t,e,n){return Math.min(Math.max(t,e),n)}function am(t){return t!==null&&(typeof t=="object"||typeof t=="function")}function Os(t){if(!am(t))throw TypeError("Invalid object");return t}var su=Cs,As=t=>`Missing ${t}`,yO=t=>"No valid fields: "+t.join(),bO=(t,e,n)=>Cs(t,e)+"; must be "+Object.keys(n).join(),au=t=>"Missing year"+(t?"/era/eraYear":""),zr="Invalid leap month",lm=t=>Cs("Calendar",t),_O=t=>Cs("TimeZone",t),NO=t=>`Cannot parse: ${t}`,vn=t=>`Invalid substring: ${t}`,lu=$M,St=am;function w(t){throw RangeError(t)}function ce(t){throw TypeError(t)}function Wh(t,e,n,r,i){return mn(e,((o,s)=>{let a=o[s];return a===void 0&&ce(As(s)),a})(t,e),n,r,i)}function mn(t,e,n,r,i,o){let s=lu(e,n,r);return i&&e!==s&&w(((a,l,u,c,d)=>d?$C(a,d[l],d[u],d[c]):$C(a,l,u,c))(t,e,n,r,o)),s}function pn(t,e=Map){let n=new e;return(r,...i)=>{if(n.has(r))return n.get(r);let o=t(r,...i);return n.set(r,o),o}}var LM=t=>um({name:t},1),um=(t,e)=>Ki(n=>({value:n,configurable:1,writable:!e}),t),cm=t=>({[Symbol.toStringTag]:{value:t,configurable:1}});function Ki(t,e){let n={};for(let r in e)n[r]=t(e[r],r);return n}function Ds(t,e){let n={};for(let r of t)n[r]=e;return n}function dm(t){let e={};for(let n of t)e[n]=r=>r[n];return e}function En(t,e,n=Object.create(null)){for(let r of t)n[r]=e[r];return n}function gO(t,e,n){for(let r of t)if(e[r]!==n[r])return 0;return 1}function RM(t,e,n){let r={...n};for(let i=0;i<e;i++)r[t[i]]=0;return r}function q(t,...e){return(...n)=>t(...e,...n)}function Yh(){}function RC(t){return t[0].toUpperCase()+t.substring(1)}function xe(...t){return[].concat(...t).sort()}function Zi(t){return RegExp(`^${t}$`,"i")}function fm(t){return parseInt(t.padEnd(9,"0"))}function hm(t){return t&&t!=="+"?-1:1}function Xi(t){return t===void 0?0:parseInt(t)}function zl(t,e){return String(e).padStart(t,"0")}var Jt=q(zl,2);function Le(t,e){return Math.sign(t-e)}function Te(t,e){return t<e?-1:t>e?1:0}function TO(t,e){let n=t/e;return t%e<0n?n-1n:n}function mm(t,e){let n=TO(t,e);return[n,t-n*e]}function Kt(t,e){return[Math.floor(t/e),kn(t,e)]}function kn(t,e){return(t%e+e)%e}function eo(t,e){return Math.trunc(t/e)||0}function pm(t,e){return t%e||0}function SO(t,e=1){return e*(.5+t/5)}function ql(t){return Math.abs(t%1)===.5}var CO={bce:-1,ce:0};function OO(t){let e=t.normalize("NFD").toLowerCase().replace(/[^a-z0-9]/g,"");return e==="bc"||e==="b"?"bce":e==="ad"||e==="a"?"ce":e}function yn(t){return t===void 0?"iso8601":t===0?"gregory":t.id}var wM=/^M(\d{2})(L?)$/;function AO(t){let e=wM.exec(t);return e||w((n=>`Invalid monthCode: ${n}`)(t)),[parseInt(e[1]),!!e[2]]}function DO(t,e){return"M"+Jt(t)+(e?"L":"")}function ms(t,e,n){return t+(e||n&&t>=n?1:0)}function Em(t,e){return t-(e&&t>=e?1:0)}var Xh={nanosecond:0,microsecond:1,millisecond:2,second:3,minute:4,hour:5,day:6,week:7,month:8,year:9},ym=Object.keys(Xh),lr=864e5,Is=1e3,$s=1e6,hr=1e9,Ls=6e10,Rs=36e11,to=864e11,Zt=[1,Is,$s,hr,Ls,Rs,to],vM=BigInt(Is),ws=BigInt($s),ei=BigInt(hr),xM=BigInt(Ls),MM=BigInt(Rs),ye=BigInt(to);function IO(t,e){let n=Number(t/ye),r=Number(t%ye);return to/e*n+(Math.trunc(r/e)+r%e/e)}var ze=ym.slice(0,6),bm=dm(ze),uu=["year"],ri=["day"],_m=["day","month","year"],cu=["offset"],Nm=["timeZone"],no=["era","eraYear"],kM=["era","eraYear","year"],$O=["month","monthCode"],UM=["day","month","monthCode"],Qh=xe(ze),jM=xe(no,uu),vs=xe($O,uu),LO=xe(no,vs),xs=xe(["monthCode"],uu),RO=xe(no,xs),wO=xe(ri,["monthCode"]),ii=xe(ri,vs),oi=xe(ri,no,vs),vO=xe(ii,ze),xO=xe(oi,ze),qM=xe(ii,ze,cu),FM=xe(oi,ze,cu),MO=xe(ii,ze,cu,Nm),kO=xe(oi,ze,cu,Nm),PM=xe(ri,xs),HM=xe(ri,no,xs),en=Ds(ze,0);function du(t){return fu(t,1),t}var BM={hour:23,minute:59,second:59};function fu(t,e){let n={};for(let r of ze)n[r]=mn(r,t[r],0,BM[r]||999,e);return n}function gt(t){return gm(t)*hr+jO(t)}function UO(t){return 1e3*gm(t)+t.millisecond}function gm(t){return 3600*t.hour+60*t.minute+t.second}function jO(t){return t.millisecond*$s+t.microsecond*Is+t.nanosecond}function Tm(t){let[e,n]=Kt(t,to);return[qO(n),e]}function qO(t){let[e,n]=Kt(t,$s),[r,i]=Kt(n,Is);return FO(e,r,i)}function FO(t,e=0,n=0){let[r,i]=Kt(t,36e5),[o,s]=Kt(i,6e4),[a,l]=Kt(s,1e3);return{hour:r,minute:o,second:a,millisecond:l,microsecond:e,nanosecond:n}}function wC(t){let[e,n]=mm(t,ei);return[Number(e),Number(n)]}function fn(t){return Zr(t)+BigInt(gt(t))}function WM(t){return Ms(t)+UO(t)}function Zr(t){return BigInt(Pt(t))*ye}function Ms(t){return 864e5*Pt(t)}function Pt(t){return hn(t.year,t.month,t.day)}function hn(t,e=1,n=1){let r=e-1;return t+=Math.floor(r/12),e=kn(r,12),Date.UTC(t%400-400,e,0)/864e5+146097*(eo(t,400)+1)+n}function ks(t){let[e,n]=mm(t,ye);return{...ro(Number(e)),...qO(Number(n))}}function YM(t,e=0,n=0){let[r,i]=Kt(t,864e5);return{...ro(r),...FO(i,e,n)}}function ro(t){let e=new Date(864e5*kn(t,146097));return{year:e.getUTCFullYear()+400*Math.floor(t/146097),month:e.getUTCMonth()+1,day:e.getUTCDate()}}function PO(t,e){return Math.trunc((e-t)/864e5)}function HO(t){return[t,0]}function Vl(t,e){if(!e)return{year:1972,month:t}}function BO(t,e,n){return{year:t,month:e,day:n}}function Sm(t,e){switch(e){case 2:return cn(t)?29:28;case 4:case 6:case 9:case 11:return 30}return 31}function WO(t){return cn(t)?366:365}function cn(t){return t%4==0&&(t%100!=0||t%400==0)}function Cm(t,e,n){return t+=eo(n,12),(e+=pm(n,12))<1?(t--,e+=12):e>12&&(t++,e-=12),{year:t,month:e}}function YO(t,e,n,r){return 12*(n-t)+r-e}function Om(t){return kn(hn(t.year,t.month,t.day)+4,7)||7}function XO(t){return hn(t.year,t.month,t.day)-hn(t.year)+1}function QO(t){let e=t.year,n=Math.floor((XO(t)-Om(t)+10)/7),r=vh(e);return n<1?n=r=vh(--e):n>r&&(n=1,r=vh(++e)),{weekOfYear:n,yearOfWeek:e,Ie:r}}function vh(t){let e=Om({year:t,month:1,day:1});return e===4||e===3&&cn(t)?53:52}function GO({year:t}){return t<1?{era:"bce",eraYear:1-t}:{era:"ce",eraYear:t}}function hu(t){return mr(t),du(t)}function mr(t){return zO(t,1),t}function vC(t){return gO(_m,t,zO(t))}function zO(t,e){let{year:n}=t,r=Wh(t,"month",1,12,e);return{year:n,month:r,day:Wh(t,"day",1,Sm(n,r),e)}}function Ee(t,e){return t?t.ie(e):e}function ti(t,e,n){return t?t.O(e,n):HO(n)}function Jl(t,e){return t===0?GO(e):t?t.h(e):{}}function ni(t,e,n,r){return t?t.je(e,n,r):BO(e,n,r)}function ps(t,e){return t?t.k(e):12}function Es(t,e,n){return t?t.p(e,n):Sm(e,n)}function Am(t,e){let{year:n,month:r}=Ee(t,e),[i,o]=ti(t,n,r);return DO(i,o)}function VO(t,e){let{year:n}=Ee(t,e);return t?t.u(n):cn(n)}function JO(t,e){let{year:n}=Ee(t,e);return ps(t,n)}function KO(t,e){let{year:n,month:r}=Ee(t,e);return Es(t,n,r)}function ZO(t,e){let{year:n}=Ee(t,e);return t?t.j(n):WO(n)}function XM(t,e){if(!t)return XO(e);let{year:n}=Ee(t,e),r=ni(t,n,1,1);return Pt(e)-Pt(r)+1}function QM(t,e){return t===void 0?QO(e).weekOfYear:void 0}function GM(t,e){return t===void 0?QO(e).yearOfWeek:void 0}var be=ym.map(t=>t+"s"),zM=dm(be),eA=xe(be),VM=be.slice(0,6),tA=be.slice(6),JM=tA.slice(1),KM=be.reduce((t,e,n)=>(t[e]=n,t),{}),$e=Ds(be,0),Dm=Ds(VM,0),Im=q(RM,be);function nA(t,e){return e??w(As(t)),e}var Ge=q(ZM,"string");function ZM(t,e,n=t){return typeof e!==t&&ce(su(n,e)),e}function rA(t,e="number"){return Number.isInteger(t)||w(((n,r)=>`Non-integer ${n}: ${r}`)(e,t)),t||0}function $m(t){return typeof t=="symbol"&&ce("Cannot convert Symbol to string"),String(t)}function Lm(t,e){return am(t)?String(t):Ge(t,e)}function Rm(t){return typeof t=="boolean"?BigInt(t?1:0):typeof t=="string"?BigInt(t):(typeof t!="bigint"&&ce(`Invalid bigint: ${t}`),t)}function wm(t,e){return rA(EO(t,e),e)}function mu(t,e){return typeof t=="string"?((n,r)=>{let i=Object.create(null);return i[n]=r,i})(e,t):Os(t)}var xn="smallestUnit",ek={constrain:0,reject:1},tk={compatible:0,reject:1,earlier:2,later:3},nk={reject:0,use:1,prefer:2,ignore:3},rk={auto:0,never:1,critical:2,always:3},ik={auto:0,never:1,critical:2},ok={auto:0,never:1},sk={floor:0,halfFloor:1,ceil:2,halfCeil:3,trunc:4,halfTrunc:5,expand:6,halfExpand:7,halfEven:8},ak=[Math.floor,t=>ql(t)?Math.floor(t):Math.round(t),Math.ceil,t=>ql(t)?Math.ceil(t):Math.round(t),Math.trunc,t=>ql(t)?Math.trunc(t)||0:Math.round(t),t=>t<0?Math.floor(t):Math.ceil(t),t=>Math.sign(t)*Math.round(Math.abs(t))||0,t=>ql(t)?(t=Math.trunc(t)||0)+t%2:Math.round(t)],lk={previous:-1,next:1};function vm(t){let e=t.roundingIncrement;return e===void 0?1:st(e,"roundingIncrement")}function xm(t){let e=t.fractionalSecondDigits;if(e!==void 0){if(typeof e!="number"){if($m(e)==="auto")return;w(su("fractionalSecondDigits",e))}e=mn("fractionalSecondDigits",Math.floor(e),0,9,1)}return e}function Mm(t,e,n=0,r){let i=e[t];if(i===void 0)return r?n:void 0;if(i=$m(i),i==="auto")return r?n:null;let o=Xh[i];return o===void 0&&(o=KM[i]),o===void 0&&w(bO(t,i,Xh)),o}function pr(t,e,n,r=0){let i=n[t];if(i===void 0)return r;let o=$m(i),s=e[o];return s===void 0&&w(bO(t,o,e)),s}var io=q(Mm,xn),iA=q(Mm,"largestUnit"),uk=q(Mm,"unit"),oA=q(pr,"overflow",ek),sA=q(pr,"disambiguation",tk),ck=q(pr,"offset",nk),km=q(pr,"calendarName",rk),dk=q(pr,"timeZoneName",ik),fk=q(pr,"offset",ok),oo=q(pr,"roundingMode",sk),hk=q(pr,"direction",lk);function Um(t,e,n,r){let i=r?to:Zt[e+1];if(i){let o=Zt[e];i%((t=mn("roundingIncrement",t,1,i/o-(r?0:1),1))*o)&&w(su("roundingIncrement",t))}else t=mn("roundingIncrement",t,1,n?10**9:1,1);return t}function zi(t,e,n,r){return e!=null&&mn(t,e,n,r,1,ym),e}function aA(t,e){e>t&&w("smallestUnit > largestUnit")}function so(t,e,n,r=9,i=0,o=4){e=bn(e);let s=iA(e,i),a=vm(e),l=oo(e,o),u=io(e,i,1);return s=zi("largestUnit",s,i,r),u=zi(xn,u,i,r),s==null?s=Math.max(n,u):aA(s,u),a=Um(a,u,1),t&&(l=(c=>c<4?(c+2)%4:c)(l)),[s,u,a,l]}function pu(t,e=6,n){let r=vm(t=mu(t,xn)),i=oo(t,7),o=io(t);return o=nA(xn,o),o=zi(xn,o,0,e),r=Um(r,o,void 0,n),[o,r,i]}function Se(t,e){return En(_m,t,En(ze,e))}function re(t){return t===void 0?0:oA(Os(t))}function ys(t,e=0){t=bn(t);let n=sA(t),r=ck(t,e);return[oA(t),r,n]}var lA=BigInt(1e8)*ye,jm=BigInt(-1e8)*ye,uA=jm-ye,cA=-3261848;function qm(t){let e=12*t.year+t.month;return(e<cA||e>3309129)&&w("Out-of-bounds date"),t}function Tt(t,e=1){return dA(Zr(t),e),t}function ao(t){let e=Zr(t);return dA(e),e!==uA||gt(t)||w("Out-of-bounds date"),t}function dA(t,e=1){(t<(e?uA:jm)||t>lA)&&w("Out-of-bounds date")}function _n(t){return(t<jm||t>lA)&&w("Out-of-bounds date"),t}function Fm(t,e){return _n(Zr(t)+BigInt(gt(t)-e))}function Vt(t){return{epochNanoseconds:t}}function Nn(t,e,n){return{calendar:n,timeZone:e,epochNanoseconds:t}}function wn(t,e){return En(ze,t,pe(t,e))}function pe(t,e){return En(_m,t,{calendar:e})}function Us(t){return En(ze,t)}function qe(t){return En(be,t,{sign:Tu(t)})}function Kl(t){return e=t.epochNanoseconds,Number(TO(e,ws));var e}function Eu(t){return t.epochNanoseconds}function mk(t,e,n){let r=fr(e),[i,o]=((u,c)=>{let d=c((u=mu(u,"unit")).relativeTo),f=uk(u);return f=nA("unit",f),[f,d]})(n,t);if(!o&&Qi(Math.max(i,r),o))return xC(e,i);if(o||w("Missing relativeTo"),!e.sign&&Qi(i,o))return 0;let s=gu(o),a=s.G(s.i,e);_A(s,a);let l=s.re(s.i,a,i);return Qi(i,o)?xC(l,i):pk(l,s.V(a),i,s)}function pk(t,e,n,r){let i=Tu(t)||1,o=Pm(Im(n,t),n,i,r,e),s=o.ae,a=o.de,l=Number(a-s),u=Number(e-s);return o.ye[be[n]]+u/l*i}function xC(t,e){return IO(Mn(t),Zt[e])}function Pm(t,e,n,r,i){let o=be[e],s=t,a=0,l=MC(s,o,n,r);return i&&!((u,c,d,f)=>f>0?Te(c,u)<=0&&Te(u,d)<=0:Te(d,u)<=0&&Te(u,c)<=0)(i,l.ae,l.de,Math.sign(n))&&(s={...t,[o]:t[o]+n},a=1,l=MC(s,o,n,r)),{...l,ye:s,He:a}}function MC(t,e,n,r){let i={...t,[e]:t[e]+n};return{ae:Ns(r,t),de:Ns(r,i),Ae:i}}function fA(t,e,n){let r=n-e,i=t-e;if(!i)return 0;let o=i<0n?-i:i,s=r<0n?-r:r,a=Te(i,0n)===Te(r,0n)?1:-1;return Te(o,s)<=0?o===s?a:SO(Te(2n*o,s),a):Number(i)/Number(r)}function Ek(t,e,n,r){let{epochNanoseconds:i}=t,{timeZone:o,calendar:s}=t;if(e===0&&n===1)return{epochNanoseconds:i,timeZone:o,calendar:s};if(e===6){let a=Se(Fe(t),en),l=Se(Er(a,1),en),u=ur(o,a),c=ur(o,l);i=Ym(fA(i,u,c),r)?c:u}else{let a=Fe(t),l=a.offsetNanoseconds;i=lo(o,Hm(a,js(e,n),r),l,2,0,1)}return{epochNanoseconds:i,timeZone:o,calendar:s}}function yk(t){let{timeZone:e}=t,n=Se(Fe(t),en),r=Se(Er(n,1),en),i=ur(e,n);return IO(ur(e,r)-i,Rs)}function bk(t){let{timeZone:e,calendar:n}=t;return Nn(ur(e,Se(Fe(t),en)),e,n)}function Hm(t,e,n){let[r,i]=Bm(t,e,n),o=Se(Er(t,i),r);return ao(o),o}function Bm(t,e,n){return Tm(Vi(gt(t),e,n))}function Zl(t){return Vi(t,Ls,7)}function js(t,e){return Zt[t]*e}function yu(t,e){return BigInt(Zt[t])*BigInt(e)}function _k(t,e,n){let r=Math.min(fr(t),6);return dr(_u(Mn(t),BigInt(e),n),r)}function bu(t,e,n,r,i,o,s){if(r===0&&i===1)return t;let a=Tu(t)||1,[l,u,c]=(Qi(r,s.i)?Fs(s.i)&&r<6&&n>=6?gk:Nk:Tk)(a,t,e,n,r,i,o,s);return c&&r!==7&&(l=((d,f,h,p,m,E)=>{for(let y=p+1;y<=h;y++){if(y===7&&h!==7)continue;let _=Im(y,d);_[be[y]]+=m;let b=Te(f,Ns(E,_));if(b&&b!==m)break;d=_}return d})(l,u,n,Math.max(6,r),a,s)),l}function _u(t,e,n){return hA(t,e,n,t/e%2n)}function Wm(t,e,n){let[r,i]=mm(t,ye),o=r*ye;return o+hA(i,e,n,(o/e+i/e)%2n)}function hA(t,e,n,r){let i=t/e,o=t%e,s=0;o&&(s=SO(Te(2n*(o<0n?-o:o),e),Math.sign(Number(o))));let a=Ym(Number(r)+s,n);return(i-r+BigInt(a))*e}function Vi(t,e,n){return Ym(t/e,n)*e}function Ym(t,e){return ak[e](t)}function Nk(t,e,n,r,i,o,s){let a=Mn(e),l=_u(a,yu(i,o),s),u=l-a,c=Math.sign(Number(l/ye)-Number(a/ye))===t,d=dr(l,Math.min(r,6));return[{...e,...d},n+u,c]}function gk(t,e,n,r,i,o,s,a){let l=Number(ai(e)),u=js(i,o),c=Vi(l,u,s),d=Pm({...e,...Dm},6,t,a,n),f=d.ae,h=d.de,p=c-Number(h-f),m=0;p&&Math.sign(p)!==t?n=f+BigInt(c):(m+=t,c=Vi(p,u,s),n=h+BigInt(c));let E=Su(c);return[{...e,...E,days:e.days+m},n,!!m]}function Tk(t,e,n,r,i,o,s,a){let l=be[i],u=Im(i,e);i===7&&(e={...e,weeks:e.weeks+Math.trunc(e.days/7)}),u[l]=eo(e[l],o)*o;let c=Pm(u,i,o*t,a,n),d=c.ae,f=c.de,h=fA(n,d,f),p=c.ye[l],m=c.Ae[l],E=Vi(p+h*t*o,o,s),y=E===m;return u[l]=E,[u,y?f:d,c.He||y]}function Sk(t,e){return t.timeZone.U(t.epochNanoseconds,(n=>{let r=hk(mu(n,"direction"),0);return r||w(su("direction",r)),r})(e))}var Fe=pn(Ck,WeakMap);function Ck(t){let{epochNanoseconds:e,timeZone:n}=t,r=n.C(e);return{...ks(e+BigInt(r)),offsetNanoseconds:r}}function lo(t,e,n,r=0,i=0,o,s){if(n!==void 0&&r===1&&(r===1||s))return Fm(e,n);r!==2&&r!==0||Tt(e,0);let a=t.R(e);if(n!==void 0&&r!==3){let l=((u,c,d,f)=>{let h=fn(c);f&&(d=Zl(d));for(let p of u){let m=Number(h-p);if(f&&(m=Zl(m)),m===d)return p}})(a,e,n,o);if(l!==void 0)return l;r===0&&w("Invalid TimeZone offset")}return s?fn(e):qs(t,e,i,a)}function qs(t,e,n=0,r=t.R(e)){if(r.length===1)return r[0];if(n===1&&w("Ambiguous offset"),r.length)return r[n===3?1:0];let i=fn(e),o=((a,l)=>{let u=a.C(l-ye);return(c=>(c>864e11&&w("Out-of-bounds TimeZone gap"),c))(a.C(l+ye)-u)})(t,i),s=ks(i+BigInt(o*(n===2?-1:1)));return(r=t.R(s))[n===2?0:r.length-1]}function ur(t,e){let n=t.R(e);if(n.length)return n[0];let r=fn(e)-ye;return t.U(r,1)}function kC(t,e,n,r,i){let o=re(i);return r.sign&&fr(r)<8&&w("Cannot use small units"),_s(e,mA(e,Tt(_s(e,n)),t?Ve(r):r,o))}function UC(t,e){return _n(t+(CA(n=e)&&w("Cannot use large units"),ai(n)));var n}function eu(t,e,n){let{calendar:r,epochNanoseconds:i,timeZone:o}=t,s=ai(e),a=i;if(CA(e)){let l=Fe(t);a=qs(o,Se(bs(r,l,{...e,...Dm},n),l))+s}else a+=s,re(n);return{...t,epochNanoseconds:_n(a)}}function tu(t,e,n,r){let[i,o]=Gh(e,n),s=Se(bs(t,e,{...n,...Dm,days:n.days+o},r),i);return ao(s),s}function bs(t,e,n,r){if(n.years||n.months||n.weeks)return mA(t,e,n,re(r));re(r);let i=n.days+Number(ai(n)/ye);return i?Tt(Er(e,i)):e}function _s(t,e){return Er(e,1-Ee(t,e).day)}function Gh(t,e){let n=ai(e),r=Number(n/ye),i=Number(n%ye),[o,s]=Tm(gt(t)+i);return[o,r+s]}function Er(t,e){return e?ro(Pt(t)+e):t}function mA(t,e,n,r){let{years:i,months:o,weeks:s,days:a}=n,l;if(a+=Number(ai(n)/ye),i||o)l=zh(t,e,i,o,r);else{if(!s&&!a)return e;l=e}return(s||a)&&(l=Er(l,7*s+a)),Tt(l)}function zh(t,e,n,r,i){let{year:o,month:s,day:a}=Ee(t,e);if(n){let[l,u]=ti(t,o,s);o+=n,s=Vh(t,l,u,t?t.q(o):void 0,i),s=mn("month",s,1,ps(t,o),i)}return r&&({year:o,month:s}=t?t.N(o,s,r):Cm(o,s,r)),a=mn("day",a,1,Es(t,o,s),i),ni(t,o,s,a)}function Vh(t,e,n,r,i){if(n){let o=t?t.m:void 0;return r!==void 0&&(o<0||r===e+1)?r:(i===1&&w(zr),o<0?-o:e)}return ms(e,0,r)}function cr(t,e){return yn(t)!==yn(e)&&w("Mismatching Calendars"),t}function Ok(t,e){return t.o!==e.o&&w("Mismatching TimeZones"),t}function Ak(t){return t.timeZone.id}function jC(t,e,n,r){let[i,o,s,a]=so(t,r,3,5),l=Nu(e.epochNanoseconds,n.epochNanoseconds,i,o,s,a);return qe(t?Ve(l):l)}function qC(t,e,n,r,i){let[o,s,a,l]=so(t,i,5),u=n.epochNanoseconds,c=r.epochNanoseconds,d;return Te(c,u)?o<6?d=Nu(u,c,o,s,a,l):(d=EA(Ok(n.timeZone,r.timeZone),e,n,r,o),d=bu(d,c,o,s,a,l,Qm(n,Eu,eu))):d=$e,qe(t?Ve(d):d)}function FC(t,e,n,r,i){let[o,s,a,l]=so(t,i,6),u=fn(n),c=fn(r),d=Te(c,u),f;return d?o<=6?f=Nu(u,c,o,s,a,l):(f=yA(e,n,r,d,o),f=bu(f,c,o,s,a,l,Qm(n,fn,q(tu,e)))):f=$e,qe(t?Ve(f):f)}function PC(t,e,n,r,i){let[o,s,a,l]=so(t,i,6,9,6);return pA(t,e,n,r,o,s,a,l)}function HC(t,e,n,r,i){let[o,s,a,l]=so(t,i,9,9,8),u=_s(e,n),c=_s(e,r);return bA(u,c)?pA(t,e,Tt(u),Tt(c),o,s,a,l,8):qe($e)}function pA(t,e,n,r,i,o,s,a,l=6){let u=Zr(n),c=Zr(r),d;return Te(c,u)?i===6?d=Nu(u,c,i,o,s,a):(d=Xm(e,n,r,i),o===l&&s===1||(d=bu(d,c,i,o,s,a,Qm(n,Zr,q(bs,e))))):d=$e,qe(t?Ve(d):d)}function BC(t,e,n,r){let[i,o,s,a]=so(t,r,5,5),l=Vi(gt(n)-gt(e),js(o,s),a),u={...$e,...Su(l,i)};return qe(t?Ve(u):u)}function EA(t,e,n,r,i){let o=Te(r.epochNanoseconds,n.epochNanoseconds);if(!o)return $e;if(i<6)return{...$e,...dr(r.epochNanoseconds-n.epochNanoseconds,i)};if(!bA(Fe(n),Fe(r)))return{...$e,...dr(r.epochNanoseconds-n.epochNanoseconds,5)};let[s,a,l]=Ik(t,n,r,o);return{...i===6?{...$e,days:Xl(s,a)}:Xm(e,s,a,i),...Su(l)}}function Dk(t,e,n,r){let i=fn(e),o=fn(n),s=Te(o,i);return s?r<=6?{...$e,...dr(o-i,r)}:yA(t,e,n,s,r):$e}function yA(t,e,n,r,i){let o=n,s=gt(n)-gt(e);return Math.sign(s)===-r&&(o=Er(n,-r),s+=864e11*r),{...Xm(t,e,o,i),...Su(s)}}function Xm(t,e,n,r){if(r<=7){let m=Xl(e,n);return r===7?{...$e,weeks:eo(m,7),days:pm(m,7)}:{...$e,days:m}}let i=Ee(t,e),o=Ee(t,n);if(r===8){let{year:m,month:E,day:y}=i,{year:_,month:b,day:N}=o,g=Math.sign(Le(_,m)||Le(b,E)||Xl(e,n)),S=0,O=0;if(g){S=t?t.ne(m,E,_,b):YO(m,E,_,b);let I=zh(t,e,0,S,0);g*Le(y,N)>0&&(S-=g,I=zh(t,e,0,S,0)),O=Xl(I,n)}return{...$e,months:S,days:O}}let{year:s,month:a,day:l}=i,{year:u,month:c,day:d}=o,f=u-s,h=c-a,p=d-l;if(f||h){let m=Math.sign(f||h),E=Es(t,u,c),y=0;if(Math.sign(d-l)===-m){let _=E;({year:u,month:c}=t?t.N(u,c,-m):Cm(u,c,-m)),f=u-s,h=c-a,E=Es(t,u,c),y=m<0?-_:E}if(p=d-Math.min(l,E)+y,f){let[_,b]=ti(t,s,a),[N,g]=ti(t,u,c),S=t?t.m:void 0;if(h=S!==void 0&&b&&!g&&(S<0?m>0&&N===-S:m<0&&N===_)?0:N-_||Number(g)-Number(b),Math.sign(h)===-m){let O=m<0&&-ps(t,u);u-=m,f=u-s,h=c-Vh(t,_,b,t?t.q(u):void 0,0)+(O||ps(t,u))}else if(t){let O=Vh(t,_,b,t.q(u),0);h=t.ne(u,O,u,c)}}}return{...$e,years:f,months:h,days:p}}function bA(t,e){return Le(t.year,e.year)||Le(t.month,e.month)||Le(t.day,e.day)}function Ik(t,e,n,r){let i=Fe(e),o=Fe(n),s=n.epochNanoseconds,a=0,l=gt(o)-gt(i);Math.sign(l)===-r&&a++;let u=a+(r>0?1:0);for(;a<=u;a++){let c=Er(o,a*-r),d=qs(t,Se(c,i));if(Te(s,d)!==-r)return[i,c,Number(s-d)]}}function Nu(t,e,n,r,i,o){return{...$e,...dr(_u(e-t,yu(r,i),o),n)}}function Xl(t,e){return Pt(e)-Pt(t)}function Qm(t,e,n){return{i:t,V:e,G:n}}function gu(t){let{calendar:e}=t;if(Fs(t)){let{timeZone:n}=t;return{i:t,V:Eu,G:eu,re:q(EA,n,e)}}return{i:NA(t),V:fn,G:q(tu,e),re:q(Dk,e)}}function Ns(t,e){return t.V(t.G(t.i,e))}function Fs(t){return"timeZone"in t}function _A(t,e){Fs(t.i)||(WC(t.i),WC(e))}function NA(t){return Se(t,"hour"in t?t:en)}function WC(t){ao(NA(t))}function Qi(t,e){return t<=6-(e&&Fs(e)?1:0)}function Gm(t,e,n){let r={};for(let i=e;i>=0;i--){let o=Zt[i];r[n[i]]=eo(t,o),t=pm(t,o)}return r}var $k=2**53;function YC(t,e,n,r,i){let o=t(bn(i).relativeTo),s=Math.max(fr(n),fr(r));if(Qi(s,o))return Lk(e,n,r,s);o||w("Missing relativeTo"),e&&(r=Ve(r));let a=gu(o),l=a.G(a.i,n),u=a.G(l,r);return qe(a.re(a.i,u,s))}function Lk(t,e,n,r){return qe(si(((i,o,s,a)=>{let l=Mn(i)+Mn(o)*BigInt(a?-1:1);return Number.isFinite(Number(l/ye))||w("Out-of-bounds date"),{...$e,...dr(l,s)}})(e,n,r,t)))}function Rk(t,e,n){let r=fr(e),[i,o,s,a,l]=((h,p,m)=>{h=mu(h,xn);let E=iA(h),y=m(h.relativeTo),_=vm(h),b=oo(h,7),N=io(h);return E===void 0&&N===void 0&&w("Required smallestUnit or largestUnit"),N??=0,E??=Math.max(N,p),aA(E,N),_=Um(_,N,1),_>1&&N>5&&E!==N&&w("For calendar units with roundingIncrement > 1, use largestUnit = smallestUnit"),[E,N,_,b,y]})(n,r,t);if(!l&&Math.max(r,i)<=6)return qe(si(((h,p,m,E,y)=>{let _=_u(Mn(h),yu(m,E),y);return{...$e,...dr(_,p)}})(e,i,o,s,a)));let u=l&&Fs(l)&&i>=6&&o<6;if(!e.sign&&!u)return e;l||w("Missing relativeTo");let c=gu(l),d=c.G(c.i,e);_A(c,d);let f=c.re(c.i,d,i);return f=bu(f,c.V(d),i,o,s,a,c),qe(f)}function wk(t){return t.sign===-1?gA(t):t}function gA(t){return qe(Ve(t))}function Ve(t){let e={};for(let n of be)e[n]=-1*t[n]||0;return e}function Tu(t,e=be){let n=0;for(let r of e){let i=Math.sign(t[r]);i&&(n&&n!==i&&w("Cannot mix duration signs"),n=i)}return n}function si(t){for(let n of JM)mn(n,t[n],-4294967295,4294967295,1);let e=Mn(t);return TA(Number(e/ei)),t}function TA(t){Number.isSafeInteger(t)||w("Out-of-bounds duration")}function Mn(t){return BigInt(t.days)*ye+ai(t)}function ai(t){return BigInt(t.hours)*MM+BigInt(t.minutes)*xM+SA(t)}function SA(t){return BigInt(t.seconds)*ei+BigInt(t.milliseconds)*ws+BigInt(t.microseconds)*vM+BigInt(t.nanoseconds)}function dr(t,e=6){let n=Number(t/ye),r=Number(t%ye),i=Zt[e],o=e<=3?Number(t/BigInt(i)):to/i*n+eo(r,i);Number.isFinite(o)||w("Out-of-bounds date"),e<=3&&Math.abs(o)/(hr/Zt[e])>=$k&&w("Out-of-bounds date");let s=Gm(r,e,be);return s[be[e]]=o,s}function Su(t,e=5){return Gm(t,e,be)}function CA(t){return!!Tu(t,tA)}function fr(t){let e=9;for(;e>0&&!t[be[e]];e--);return e}function OA(t,e){return Te(t.epochNanoseconds,e.epochNanoseconds)}function AA(t,e){return Te(t.epochNanoseconds,e.epochNanoseconds)}function vk(t,e,n,r){let i=t(bn(r).relativeTo),o=Math.max(fr(e),fr(n));if(gO(be,e,n))return 0;if(Qi(o,i))return Te(Mn(e),Mn(n));i||w("Missing relativeTo");let s=gu(i);return Te(Ns(s,e),Ns(s,n))}function DA(t,e){return uo(t,e)||zm(t,e)}function uo(t,e){return Le(Pt(t),Pt(e))}function zm(t,e){return Le(gt(t),gt(e))}function xk(t,e){return!OA(t,e)}function Mk(t,e){return!AA(t,e)&&t.timeZone.o===e.timeZone.o&&t.calendar===e.calendar}function kk(t,e){return!DA(t,e)&&t.calendar===e.calendar}function Uk(t,e){return!uo(t,e)&&t.calendar===e.calendar}function jk(t,e){return!uo(t,e)&&t.calendar===e.calendar}function qk(t,e){return!uo(t,e)&&t.calendar===e.calendar}function Fk(t,e){return!zm(t,e)}function co(t){return t===0?CO:t?t.l:void 0}function Je(t,e,n=e){return co(t)?n:e}function Vm(t,e){let n=t||void 0,r=co(t),{era:i,eraYear:o,year:s}=e;if(s!==void 0&&(s=st(s,"year")),o!==void 0&&(o=st(o,"eraYear")),i!==void 0||o!==void 0){i!==void 0&&o!==void 0||ce("Mismatching era/eraYear"),r||w("Forbidden era/eraYear");let a=OO(i),l=r[a];l===void 0&&w((c=>`Invalid era: ${c}`)(i));let u=n?.te?n.te(o,a,l):IA(o,l);s!==void 0&&s!==u&&w("Mismatching year/eraYear"),s=u}else s===void 0&&ce(au(r));return s}function nu(t,e,n,r,i){let{month:o,monthCode:s}=e;if(s!==void 0){let a=((l,u,c,d,f=AO(u))=>{let h=l?l.q(c):void 0,[p,m]=f,E=ms(p,m,h);if(m){let y=l?l.m:void 0;y===void 0&&w(zr),y>0?(E>y&&w(zr),h!==E&&(d===1&&w(zr),E=ms(p,0,h))):(E!==-y&&w(zr),h===void 0&&d===1&&w(zr))}return E})(t,s,n,r,i);o!==void 0&&o!==a&&w("Mismatching month/monthCode"),o=a,r=1}else o===void 0&&ce("Missing month/monthCode");return mn("month",o,1,ps(t,n),r)}function Jh(t,e,n,r,i){return Wh(e,"day",1,Es(t,r,n),i)}function IA(t,e){return(e+t)*(Math.sign(e)||1)||0}function Ps(t,e){return fu(En(ze,{...en,...t}),e)}var Pk=Zi("([+-])(\\d{2})(?::?(\\d{2})(?::?(\\d{2})(?:[.,](\\d{1,9}))?)?)?");function Cu(t){let e=Jm(t);return e===void 0&&w(NO(t)),e}function Jm(t,e){let n=Pk.exec(t);if(n&&(r=>(i=>{i[0]!=="T"&&i[0]!=="t"||(i=i.slice(1));let o=i.search(/[.,]/),s=o<0?i:i.slice(0,o),a=s.split(":");return a.length===1?/^(?:\d{2}|\d{4}|\d{6})$/i.test(s):(a.length===2||a.length===3)&&a.every(l=>l.length===2&&/^\d{2}$/i.test(l))})(r.slice(1)))(n[0]))return((r,i)=>{let o=r[4]||r[5];return i&&o&&w(vn(o)),s=(Xi(r[2])*Rs+Xi(r[3])*Ls+Xi(r[4])*hr+fm(r[5]||""))*hm(r[1]),Math.abs(s)>=864e11&&w("Out-of-bounds offset"),s;var s})(n,e)}var Ht={era:Lm,month:LC,monthCode(t,e="monthCode"){return((n,r)=>{if(typeof n=="string")return n;if(n&&typeof n=="object"){let i=n.toString;if(typeof i=="function")return Ge(i.call(n),r)}return Ge(n,r)})(t,e)},day:LC},Km=Ds(ze,st),$A=Ds(be,wm),Hk={offset(t){return Cu(Lm(t))}},Zm=Object.assign({},Ht,Km),ep=Object.assign({},Zm,Hk);function Ce(t,e,n,r,i=!r){let o={},s=0;for(let a of e){let l=t[a];if(l!==void 0){s=1;let u=n[a];u&&(l=u(l,a)),o[a]=l}else r&&r.includes(a)&&ce(As(a))}return i&&!s&&ce(yO(e)),o}function Ou(t,e=en,n){let r=Se(t,e);return ao(r),wn(r,n)}function gs(t,e,n){return LA(t,e,RA(t,e),re(n))}function Au(t,e,n){let r=RA(t,e),i=n();return[LA(t,e,r,i[0]),...i]}function LA(t,e,n,r){let i=n[1],o=nu(t,e,i,r,n[0]);return pe(Tt(ni(t,i,o,Jh(t,e,o,i,r))),t)}function tp(t){if(t.monthCode!==void 0)return AO(t.monthCode)}function RA(t,e){let n=co(t);return e.year!==void 0||e.era!==void 0&&e.eraYear!==void 0||ce(au(n)),e.monthCode===void 0&&e.month===void 0&&ce("Missing month/monthCode"),e.day===void 0&&ce(As("day")),[tp(e),Vm(t,e)]}function np(t,e,n){let r=co(t);e.year!==void 0||e.era!==void 0&&e.eraYear!==void 0||ce(au(r)),e.monthCode===void 0&&e.month===void 0&&ce("Missing month/monthCode");let i=tp(e),o=Vm(t,e);return pe(qm(ni(t,o,nu(t,e,o,re(n),i),1)),t)}function rp(t,e,n){let r=t===void 0,i=co(t);e.day===void 0&&ce(As("day")),r||e.month===void 0||e.year!==void 0||e.era!==void 0&&e.eraYear!==void 0||ce(au(i));let o=tp(e),s=e.eraYear!==void 0||e.year!==void 0?Vm(t,e):void 0,a=re(n),l,u,c;if(s===void 0&&r&&(s=1972),s!==void 0){r||Tt(ni(t,s,1,1));let p=nu(t,e,s,a,o);l=Jh(t,e,p,s,a),[u,c]=ti(t,s,p)}else{e.monthCode===void 0&&ce("Missing month/monthCode"),[u,c]=o;let p=t?t.ge:1972;if(p!==void 0)l=Jh(t,e,nu(t,e,p,a,o),p,a);else{let m=a===0&&t?t.ke?.(u,c,e.day):void 0;l=m===void 0?e.day:m}}c&&((t&&t.Z?.[u])??1/0)<e.day&&(a===1&&w(zr),c=0,l=lu(e.day,1,(t&&t.X)??1/0));let d=t?t.v(u,!!c,l):Vl(u,!!c);for(;!d&&a===0&&l>1;)l--,d=t?t.v(u,!!c,l):Vl(u,!!c);d||w("Cannot guess year");let{year:f,month:h}=d;return pe(Tt(ni(t,f,h,l)),t)}var gn=Intl.DateTimeFormat;function wA(t,e){e<-864e13&&w("Out-of-bounds date");let n=t.formatToParts(e),r={};for(let i of n)r[i.type]=i.value;return r}var Bk={El_Aaiun:17,Tucuman:12,Tirane:11,Riga:10,Simferopol:9,Vienna:9,Tunis:8,Boa_Vista:6,Fortaleza:6,Maceio:6,Noronha:6,Recife:6,Gaza:6,Hebron:6,DeNoronha:6},xh=-388152e4;function vA(t,e=4){let n=xm(t);return[oo(t,4),...op(zi(xn,io(t),0,e),n)]}function ip(t){return km(bn(t))}function xA(t,e){return vA(bn(t),e)}function op(t,e){return t==null?[e===void 0?1:10**(9-e),e]:[Zt[t],t<4?9-3*t:-1]}function XC(t,e,n){let[r,i,o,s]=(l=>{let u=xm(l=bn(l)),c=oo(l,4),d=io(l);return[l.timeZone,c,...op(zi(xn,d,0,4),u)]})(n),a=r!==void 0;return((l,u,c,d,f,h)=>{c=Wm(c,BigInt(f),d);let p=u.C(c);return sp(ks(c+BigInt(p)),h)+(l?Du(Zl(p)):"Z")})(a,Nt(a?t(r):"UTC"),e.epochNanoseconds,i,o,s)}function QC(t,e){let n=(r=>{r=bn(r);let i=km(r),o=xm(r),s=fk(r),a=oo(r,4),l=io(r);return[i,dk(r),s,a,...op(zi(xn,l,0,4),o)]})(e);return((r,i,o,s,a,l,u,c,d,f)=>{s=Wm(s,BigInt(d),c);let h=o.C(s);return sp(ks(s+BigInt(h)),f)+Du(Zl(h),u)+Xk(i,l)+ap(r,a)})(t.calendar,t.timeZone.id,t.timeZone,t.epochNanoseconds,...n)}function GC(t,e){let n=(r=>(r=bn(r),[km(r),...vA(r)]))(e);return((r,i,o,s,a,l)=>sp(Hm(i,a,s),l)+ap(r,o))(t.calendar,t,...n)}function zC(t,e){return n=t.calendar,r=t,i=ip(e),ru(r)+ap(n,i);var n,r,i}function VC(t,e){return MA(t.calendar,kA,t,ip(e))}function JC(t,e){return MA(t.calendar,Yk,t,ip(e))}function MA(t,e,n,r){return r===1?t===void 0?e(n):ru(n):r>1||r===0&&t!==void 0?ru(n)+jA(yn(t),r===2):e(n)}function KC(t,e){return((n,r,i,o)=>UA(Bm(n,i,r)[0],o))(t,...xA(e))}function Mh(t,e){let[n,r,i]=xA(e,3);return r>1&&si(t={...t,..._k(t,r,n)}),Wk(t,i)}function Wk(t,e){let{sign:n}=t,r=n===-1?Ve(t):t,{hours:i,minutes:o}=r,s=SA(r),a=Number(s/ei),l=Number(s%ei);TA(a);let u=lp(l,e),c=e>=0||!n||u;return(n<0?"-":"")+"P"+ZC({Y:Qr(r.years),M:Qr(r.months),W:Qr(r.weeks),D:Qr(r.days)})+(i||o||a||c?"T"+ZC({H:Qr(i),M:Qr(o),S:Qr(a,c)+u}):"")}function ZC(t){let e=[];for(let n in t){let r=t[n];r&&e.push(r,n)}return e.join("")}function Qr(t,e){if(!t&&!e)return"";let n=Object.create(null);return n.useGrouping=0,t.toLocaleString("fullwide",n)}function sp(t,e){return ru(t)+"T"+UA(t,e)}function ru(t){return kA(t)+"-"+Jt(t.day)}function kA(t){let{year:e}=t;return(e<0||e>9999?qA(e)+zl(6,Math.abs(e)):zl(4,e))+"-"+Jt(t.month)}function Yk(t){return Jt(t.month)+"-"+Jt(t.day)}function UA(t,e){let n=[Jt(t.hour),Jt(t.minute)];return e!==-1&&n.push(Jt(t.second)+((r,i,o,s)=>lp(r*$s+i*Is+o,s))(t.millisecond,t.microsecond,t.nanosecond,e)),n.join(":")}function Du(t,e=0){if(e===1)return"";let[n,r]=Kt(Math.abs(t),Rs),[i,o]=Kt(r,Ls),[s,a]=Kt(o,hr);return qA(t)+Jt(n)+":"+Jt(i)+(s||a?":"+Jt(s)+lp(a):"")}function Xk(t,e){return e===1?"":"["+(e===2?"!":"")+t+"]"}function ap(t,e){return e>1||e===0&&t!==void 0?jA(yn(t),e===2):""}function jA(t,e){return"["+(e?"!":"")+"u-ca="+t+"]"}var Qk=/0+$/;function lp(t,e){let n=zl(9,t);return n=e===void 0?n.replace(Qk,""):n.slice(0,e),n?"."+n:""}function qA(t){return t<0?"-":"+"}var Gk=/^(AC|AE|AG|AR|AS|BE|BS|CA|CN|CS|CT|EA|EC|IE|IS|JS|MI|NE|NS|PL|PN|PR|PS|SS|VS)T$/,zk=/[^\w\/:+-]+/;function Vk(t){return up(Ge(t))}function up(t){return FA(t).id}function FA(t){let e=t.toUpperCase(),n=(r=>{let i=Jm(r,1);if(i!==void 0)return{id:Du(i),_:i,o:i}})(e);return n?{kind:"fixed",...n}:Jk(e==="UTC"?"UTC":(r=>(zk.test(r)&&w(_O(r)),Gk.test(r)&&w("Forbidden ICU TimeZone"),r.toLowerCase().split("/").map((i,o)=>(i.length<=3||/\d/.test(i))&&!/etc|yap/.test(i)?i.toUpperCase():i.replace(/baja|dumont|[a-z]+/g,(s,a)=>s.length<=2&&!o||s==="in"||s==="chat"?s.toUpperCase():s.length>2||!a?RC(s).replace(/island|noronha|murdo|rivadavia|urville/,RC):s)).join("/")))(t))}var Jk=pn(t=>{if(t==="UTC")return{kind:"utc",id:t,o:t};let e=Kk(t.toUpperCase());return{kind:"named",id:t,format:e,o:e.resolvedOptions().timeZone}}),Kk=pn(t=>new gn("en-u-hc-h23",{calendar:"iso8601",timeZone:t,era:"short",year:"numeric",month:"numeric",day:"numeric",hour:"numeric",minute:"numeric",second:"numeric"}));function Nt(t){let e=FA(t);return Zk(e.id,e)}var Zk=pn((t,e)=>e.kind==="named"?new tU(t,e.o,e.format):new eU(t,e.o,e.kind==="fixed"?e._:0)),eU=class{constructor(t,e,n){this.id=t,this.o=e,this._=n}C(){return this._}R(t){return[Fm(t,this._)]}U(){}},tU=class{constructor(t,e,n){this.id=t,this.o=e,this.qe=((r,i)=>{let o=pn(r),s=pn(nU),a=86400*i;function l(c){let[d,f]=tO(c,a),h=Fl(d),p=Fl(f),m=o(h),E=o(p);return m===E?m:u(s(h,p),m,E,c)}function u(c,d,f,h){let p,m;for(;(h===void 0||(p=h<c[0]?d:h>=c[1]?f:void 0)===void 0)&&(m=c[1]-c[0]);){let E=c[0]+Math.floor(m/2);r(E)===f?c[1]=E:c[0]=E+1}return p}return{Ee(c){let d=l(c-86400),f=l(c+86400),h=c-d,p=c-f;if(d===f)return[h];let m=l(h);return m===l(p)?[c-m]:d>f?[h,p]:[]},De:l,U:function c(d,f){if(f>0&&d>=864e10)return;if(f<0){if(d<=xh)return;let _=eO()+94867200;if(d>_)return c(_,-1)}let[h,p]=tO(f>0?Math.max(d,xh):d,a),m=a*f,E=f>0?Math.max(d,eO())+94867200:xh,y=()=>f<0?p>E:h<E;for(;y();){let _=Fl(h),b=Fl(p),N=o(_),g=o(b);if(N!==g){let S=s(_,b);u(S,N,g);let O=S[0];if((Le(O,d)||1)===f)return O}h+=m,p+=m}}}})((r=>i=>{let o=wA(r,1e3*i);return 86400*hn((s=>{let a=s.relatedYear;if(a!==void 0)return parseInt(a);let l=parseInt(s.year);return s.era!==void 0&&OO(s.era)==="bce"?1-l:l})(o),parseInt(o.month),parseInt(o.day))+3600*parseInt(o.hour)+60*parseInt(o.minute)+parseInt(o.second)-i})(n),(r=>Bk[r.split("/").pop()]||60)(t))}C(t){return this.qe.De((e=>wC(e)[0])(t))*hr}R(t){let e=86400*Pt(t)+gm(t),n=jO(t);return this.qe.Ee(e).map(r=>_n(BigInt(r)*ei+BigInt(n)))}U(t,e){let[n,r]=wC(t),i=this.qe.U(n+(e>0||r?1:0),e);if(i!==void 0)return BigInt(i)*ei}};function eO(){return Math.floor(Date.now()/1e3)}function nU(t,e){return[t,e]}function tO(t,e){let n=Math.floor(t/e)*e;return[n,n+e]}function Fl(t){return lu(t,-1e10,864e10)}function rU(t,e,n){let r=Ce(n,Je(e,MO,kO),ep,[],0);if(r.timeZone!==void 0){let i=gs(e,r),o=Ps(r),s=Nt(t(r.timeZone));return{epochNanoseconds:lo(s,Se(i,o),r.offset),timeZone:s,calendar:e}}return gs(e,r)}function iU(t,e,n,r){let i=Ce(n,Je(e,MO,kO),ep,Nm,0),o=t(i.timeZone),[s,a,l,u]=Au(e,i,()=>ys(r)),c=Ps(i,a),d=Nt(o);return Nn(lo(d,Se(s,c),i.offset,l,u),d,e)}function oU(t,e,n){let r=Ce(e,Je(t,vO,xO),Zm,[],0),[i,o]=Au(t,r,()=>[re(n)]);return Ou(i,Ps(r,o),t)}function sU(t,e,n,r=[]){return gs(t,Ce(e,Je(t,ii,oi),Ht,r),n)}function aU(t,e,n,r){return np(t,Ce(e,Je(t,vs,LO),Ht,r),n)}function lU(t,e,n,r){let i=Ce(n,Je(t,ii,oi),Ht,ri,0);return e&&i.month!==void 0&&i.monthCode===void 0&&i.year===void 0&&(i.year=1972),rp(t,i,r)}function uU(t,e){return Ps(Ce(t,Qh,Km,[],1),re(e))}function cU(t){let e=Ce(t,eA,$A);return qe(si({...$e,...e}))}function qt(t){w(NO(t))}function dU(t){let e=yr(t=Lm(t)),n;return e||qt(t),e.F?n=0:e.offset?n=Cu(e.offset):qt(t),e.timeZoneId&&Jm(e.timeZoneId,1),hu(e),Vt(Fm(e,n))}function fU(t,e){let n=yr(Ge(t));return n||qt(t),n.timeZoneId?PA(n,e,void 0):(n.F&&qt(t),Kh(n,e))}function hU(t,e,n){let r=yr(Ge(t));return r&&r.timeZoneId||qt(t),PA(r,e,n)}function mU(t,e){let n=yr(Ge(t));return n&&!n.F||qt(t),HA(n,e)}function pU(t,e){let n=fp(dp(Ge(t)),void 0,e);return pe(n,n.calendar)}function EU(t,e){let n=mp(Ge(t));if(n)return cp(n),pe(qm(mr(n)),e(n.calendarId));let r=fp(dp(t),TU,e),{calendar:i}=r;return pe(_s(i,r),i)}function cp(t){t.calendarId!=="iso8601"&&w(vn(t.calendarId))}function yU(t,e){let n=pp(Ge(t));if(n)return cp(n),pe(mr(n),e(n.calendarId));let r=fp(dp(t),SU,e),{calendar:i}=r,{year:o,month:s,day:a}=Ee(i,r),[l,u]=ti(i,o,s),{year:c,month:d}=((f,h,p,m)=>{let E=f?f.v(h,p,m):Vl(h,p);return E||w("Cannot guess year"),E})(i,l,u,a);return pe(Tt(ni(i,c,d,a)),i)}function bU(t){let e=(r=>{let i=WA(r);return i?(Hs(i[13]),YA(i,1)):void 0})(t=Ge(t)),n;return e||(e=yr(t),e?(e.fe||qt(t),e.F&&w(vn("Z")),cp(e)):qt(t)),(n=mp(t))&&vC(n)&&qt(t),(n=pp(t))&&vC(n)&&qt(t),Us(du(e))}function _U(t){let e=(n=>{let r=LU.exec(n);return r?(i=>{let o=0,s=0,a=0,l={years:u(i[2]),months:u(i[3]),weeks:u(i[4]),days:u(i[5]),hours:u(i[6],i[7],5),minutes:u(i[8],i[9],4),seconds:u(i[10],i[11],3),...Gm(a,2,be)};return o||w(yO(be)),hm(i[1])<0&&(l=Ve(l)),l;function u(c,d,f){let h=0,p=0;return f&&([h,a]=Kt(a,Zt[f])),c!==void 0&&(s&&w(vn(c)),p=(m=>{let E=parseInt(m);return Number.isFinite(E)||w(vn(m)),E})(c),o=1,d&&(a=fm(d)*(Zt[f]/hr),s=1)),h+p}})(r):void 0})(Ge(t));return e||qt(t),qe(si(e))}function NU(t){let e=yr(t)||mp(t)||pp(t);if(e)return e.calendarId;let n=WA(t);return n?Hs(n[13]).calendarId:t}function gU(t){let e=yr(t);return e&&(e.timeZoneId||e.F&&"UTC"||e.offset)||t}function dp(t){let e=yr(t);return e&&!e.F||qt(t),e}function fp(t,e,n){return e&&t.calendarId==="iso8601"?(mr(t),t.fe&&du(t),Kh(e(t),n)):t.fe?HA(t,n):Kh(t,n)}function TU(t){let e=12*t.year+t.month===cA?20:1;return{...t,day:e}}function SU(t){return{...t,year:1972}}function PA(t,e,n){let r=Nt(up(t.timeZoneId)),i;if(hu(t),t.fe){let s=t.offset?Cu(t.offset):void 0,[,a,l]=ys(n);i=lo(r,t,s,a,l,!(r._||t.offset===void 0||(o=t.offset,o.replace(/\D/g,"").length>4)),t.F)}else ys(n),i=ur(r,t);var o;return _n(i),Nn(i,r,e(t.calendarId))}function HA(t,e){return hu(t),ao(t),{...Se(t,t),calendar:e(t.calendarId)}}function Kh(t,e){return mr(t),Tt(t),{calendar:e(t.calendarId),year:t.year,month:t.month,day:t.day}}function hp(t){return`(\\d{2})(?:(:?)(\\d{2})(?:\\${t}(\\d{2})(?:[.,](\\d{1,9}))?)?)?`}function BA(t){return"([+-])"+hp(t)}var CU="(?:(?:([+-])(\\d{6}))|(\\d{4}))(-?)(\\d{2})\\4(\\d{2})(?:[T ]"+hp(8)+"(Z|"+BA(15)+")?)?",OU=Zi("(?:(?:([+-])(\\d{6}))|(\\d{4}))-?(\\d{2})((?:\\[(!?)([^\\]]*)\\]){0,9})"),AU=Zi("(?:--)?(\\d{2})-?(\\d{2})((?:\\[(!?)([^\\]]*)\\]){0,9})"),DU=Zi(CU+"((?:\\[(!?)([^\\]]*)\\]){0,9})"),IU=Zi("T?"+hp(2)+`(${BA(9)})?((?:\\[(!?)([^\\]]*)\\]){0,9})`),$U=RegExp("\\[(!?)([^\\]]*)\\]","g"),LU=Zi("([+-])?P(\\d+Y)?(\\d+M)?(\\d+W)?(\\d+D)?(?:T(?:(\\d+)(?:[.,](\\d{1,9}))?H)?(?:(\\d+)(?:[.,](\\d{1,9}))?M)?(?:(\\d+)(?:[.,](\\d{1,9}))?S)?)?");function yr(t){let e=DU.exec(t);return e?(n=>{let r=n[12],i=(r||"").toUpperCase()==="Z";return{year:XA(n),month:parseInt(n[5]),day:parseInt(n[6]),...YA(n,7),...Hs(n[19]),fe:!!n[7],F:i,offset:i?void 0:r}})(e):void 0}function mp(t){let e=OU.exec(t);if(e)return(n=>({year:XA(n),month:parseInt(n[4]),day:1,...Hs(n[5])}))(e)}function pp(t){let e=AU.exec(t);return e?(n=>({year:1972,month:parseInt(n[1]),day:parseInt(n[2]),...Hs(n[3])}))(e):void 0}function WA(t){let e=IU.exec(t);if(e)return e[6]&&Cu(e[6]),e}function YA(t,e){let n=Xi(t[e+3]);return{...Tm(fm(t[e+4]||""))[0],hour:Xi(t[e]),minute:Xi(t[e+2]),second:n===60?59:n}}function XA(t){let e=hm(t[1]),n=parseInt(t[2]||t[3]);return e<0&&!n&&w(vn(-0)),e*n}function Hs(t){let e,n,r=[];return t.replace($U,(i,o,s)=>{let a=!!o,[l,u]=s.split("=").reverse();return u?u==="u-ca"?(r.push(l.toLowerCase()),e||=a):(a||/[A-Z]/.test(u))&&w(vn(i)):(n&&w(vn(i)),n=l),""}),r.length>1&&e&&w(vn(t)),{timeZoneId:n,calendarId:r[0]||"iso8601"}}function fo(t,e,n){let r=Object.assign(Object.create(null),e);return kh(r,n,$O),co(t)&&(kh(r,n,kM),t&&t.le&&kh(r,n,UM,no)),r}function kh(t,e,n,r){let i=0,o=[];for(let s of n)e[s]===void 0?o.push(s):i=1;if(Object.assign(t,e),i)for(let s of r||o)delete t[s]}function RU(t,e,n){let{calendar:r,timeZone:i}=t,o=Je(r,qM,FM),s=Fe(t),{year:a,month:l,day:u}=Ee(r,s),c={year:a,monthCode:Bs(r,a,l),day:u,hour:s.hour,minute:s.minute,second:s.second,millisecond:s.millisecond,microsecond:s.microsecond,nanosecond:s.nanosecond,offset:s.offsetNanoseconds},d=Ce(e,o,ep),f=fo(r,c,d),h={...c,...d},[p,m,E,y]=Au(r,f,()=>ys(n,2));return Nn(lo(i,Se(p,fu(h,m)),h.offset,E,y),i,r)}function wU(t,e,n){let{calendar:r}=t,i=Je(r,vO,xO),{year:o,month:s,day:a}=Ee(r,t),l={year:o,monthCode:Bs(r,o,s),day:a,hour:t.hour,minute:t.minute,second:t.second,millisecond:t.millisecond,microsecond:t.microsecond,nanosecond:t.nanosecond},u=Ce(e,i,Zm),c=fo(r,l,u),d={...l,...u},[f,h]=Au(r,c,()=>[re(n)]);return Ou(f,fu(d,h),r)}function vU(t,e,n){let{calendar:r}=t,i=Je(r,ii,oi),{year:o,month:s,day:a}=Ee(r,t);return gs(r,fo(r,{year:o,monthCode:Bs(r,o,s),day:a},Ce(e,i,Ht)),n)}function xU(t,e,n){let{calendar:r}=t,i=Je(r,vs,LO),{year:o,month:s}=Ee(r,t);return np(r,fo(r,{year:o,monthCode:Bs(r,o,s)},Ce(e,i,Ht)),n)}function MU(t,e,n){let{calendar:r}=t,i=Je(r,ii,oi),{year:o,month:s,day:a}=Ee(r,t);return rp(r,fo(r,{monthCode:Bs(r,o,s),day:a},Ce(e,i,Ht)),n)}function kU(t,e,n){return((r,i,o)=>Ps({...En(Qh,r),...Ce(i,Qh,Km)},re(o)))(t,e,n)}function UU(t,e){return qe((n=t,r=e,si({...n,...Ce(r,eA,$A)})));var n,r}function Bs(t,e,n){let[r,i]=ti(t,e,n);return DO(r,i)}function jU(t,e,n){return Nn(t.epochNanoseconds,e,n)}function qU(t){return Vt(t.epochNanoseconds)}function QA(t){return wn(Fe(t),t.calendar)}function GA(t){return pe(Fe(t),t.calendar)}function zA(t){return Us(Fe(t))}function FU(t,e,n){return Nn(_n(((r,i,o)=>qs(r,i,(s=>sA(bn(s)))(o)))(e,t,n)),e,t.calendar)}function PU(t,e,n,r){let i=t(r.timeZone),o=r.plainTime,s=o===void 0?void 0:e(o),a=Nt(i),l;return l=s?qs(a,Se(n,s)):ur(a,Se(n,en)),Nn(l,a,n.calendar)}function HU(t,e,n){return VA(t,En(Je(t,xs,RO),e),Ce(Os(n),ri,Ht,[]))}function BU(t,e,n){let r=Je(t,uu,jM);return VA(t,En(wO,e),Ce(Os(n),r,Ht,[]))}function WU(t,e){return rp(t,Ce(e,wO,Ht))}function YU(t,e,n){return np(t,Ce(e,Je(t,xs,RO),Ht),n)}function VA(t,e,n){let r=Je(t,PM,HM),i=fo(t,e,n);return i=Ce(i,r,Ht,[]),gs(t,i)}function XU(t){return Vt(_n(BigInt(wm(t))*ws))}function QU(t){return Vt(_n(Rm(t)))}function Ws(t){return t.timeZone="UTC",["full","long"].includes(t.timeStyle)&&(t.timeStyle="medium"),t}function GU(t,e){return t.timeZone!==void 0&&ce("Cannot specify TimeZone"),t.timeZone=e,t}function Ys(t,e,n){let r=t.resolvedOptions().calendar;!n&&e.calendar===void 0||yn(e.calendar)===r||w("Mismatching Calendars")}function li(t,e,n,r,i){let o=new Set(t),s=new Set(e),a=new Set(n);return(l,u)=>{let c=((N,g,S,O)=>{let I={dateStyle:void 0,timeStyle:void 0,me:{},pe:{},xe:{},oe:0,ue:0};for(let A of Object.keys(N)){let L=N[A];L===void 0||O.has(A)||(g.has(A)?A==="dateStyle"?I.dateStyle=L:A==="timeStyle"?I.timeStyle=L:I.me[A]=L:A==="era"?I.pe[A]=L:S.has(A)?A==="dateStyle"||A==="timeStyle"?I.ue=1:I.oe=1:I.xe[A]=L)}return I})(l,o,s,a),d=c.dateStyle!==void 0,f=c.timeStyle!==void 0,h=d||f,p=Object.keys(c.me).length>0,m=c.oe||c.ue,E=p||d||f,y=Object.keys(c.pe).length>0,_=p||y||c.oe;(!u&&m||u&&m&&!E||h&&_)&&ce("Invalid formatting options");let b={};return h||E||Object.assign(b,r),Object.assign(b,c.me,c.pe,c.xe),d&&(i?Object.assign(b,i[c.dateStyle]):b.dateStyle=c.dateStyle),f&&(b.timeStyle=c.timeStyle),b}}var JA={year:"numeric",month:"numeric",day:"numeric"},KA={hour:"numeric",minute:"numeric",second:"numeric"},Ep=Object.assign({},JA,KA),zU=Object.assign({},Ep,{timeZoneName:"short"}),VU={year:"numeric",month:"numeric"},JU={month:"numeric",day:"numeric"},yp=["weekday","year","month","day","dateStyle"],Xs=["dayPeriod","hour","minute","second","fractionalSecondDigits","timeStyle"],bp=yp.concat(Xs),KU=["weekday","day"].concat(Xs),ZU=["weekday","year"].concat(Xs),ej=li(bp,[],[],Ep),tj=li(bp,[],[],zU),nj=li(bp,[],["timeZoneName"],Ep),rj=li(yp,Xs,["timeZoneName"],JA),ij=li(Xs,yp,["timeZoneName","era"],KA),oj=li(["year","month","dateStyle"],KU,["timeZoneName"],VU,{full:{year:"numeric",month:"long"},long:{year:"numeric",month:"long"},medium:{year:"numeric",month:"short"},short:{year:"2-digit",month:"numeric"}}),sj=li(["month","day","dateStyle"],ZU,["timeZoneName","era"],JU,{full:{month:"long",day:"numeric"},long:{month:"long",day:"numeric"},medium:{month:"short",day:"numeric"},short:{month:"numeric",day:"numeric"}});function aj(t,e){let{timeZone:n}=t,r=Fe(t),{offsetNanoseconds:i}=r,o=e||en,s;return s=e?lo(n,Se(r,o),i,2):ur(n,Se(r,o)),Nn(s,n,t.calendar)}function Uh(t){let e=Zh(),n=t.C(e);return ks(e+BigInt(n))}function Zh(){return BigInt(Date.now())*ws}function es(){return new gn().resolvedOptions().timeZone}var ZA="PlainYearMonth",eD="PlainMonthDay",tD="PlainDate",nD="PlainDateTime",rD="PlainTime",iD="ZonedDateTime",oD="Instant",sD="Duration";function br(t,e,n,...r){Object.defineProperties(e,LM(t)),Object.defineProperties(e.prototype,cm("Temporal."+t));for(let i of r)lj(e.prototype,n,i);return e}function lj(t,e,n){Object.defineProperties(t,Ki(r=>({get(){return r(e(this))},configurable:1}),n))}var _r=Yh.name==="noop"?t=>{Object.defineProperty(t,"_str_",{value:t.toJSON()})}:Yh;function Nr(){ce("Invalid calling context")}function gr(){ce("Cannot use valueOf")}var uj={era(t){return Jl(t.calendar,t).era},eraYear(t){return Jl(t.calendar,t).eraYear},year(t){return Ee(t.calendar,t).year},month(t){return Ee(t.calendar,t).month},monthCode(t){return Am(t.calendar,t)}},_p={era(t){return Jl(t.calendar,t).era},eraYear(t){return Jl(t.calendar,t).eraYear},year(t){return Ee(t.calendar,t).year},month(t){return Ee(t.calendar,t).month},monthCode(t){return Am(t.calendar,t)},day(t){return Ee(t.calendar,t).day}},cj={monthCode(t){return Am(t.calendar,t)},day(t){return Ee(t.calendar,t).day}},aD={daysInMonth(t){return KO(t.calendar,t)},daysInYear(t){return ZO(t.calendar,t)},monthsInYear(t){return JO(t.calendar,t)},inLeapYear(t){return VO(t.calendar,t)}},Iu={dayOfWeek(t){return Om(t)},dayOfYear(t){return XM(t.calendar,t)},weekOfYear(t){return QM(t.calendar,t)},yearOfWeek(t){return GM(t.calendar,t)},daysInWeek(){return 7},daysInMonth(t){return KO(t.calendar,t)},daysInYear(t){return ZO(t.calendar,t)},monthsInYear(t){return JO(t.calendar,t)},inLeapYear(t){return VO(t.calendar,t)}};function nO(t){return dm(Object.keys(t))}nO(aD),nO(Iu);function em(t){let e=t.ve||0;function n(i){return i-e}function r(i){return i+e}return{l:t.l,ge:1972+e,le:t.le,ie(i){return{...i,year:r(i.year)}},je(i,o,s){return BO(n(i),o,s)},se(i,o,s){return hn(n(i),o,s)*lr},O(i,o){return HO(o)},v(i,o){let s=Vl(i,o);return s&&{year:r(s.year),month:s.month}},u(i){return cn(n(i))},k(){return 12},p(i,o){return Sm(n(i),o)},j(i){return WO(n(i))},q(){},h(i){return t.h?.(i,r(i.year))||{}},N(i,o,s){let a=Cm(n(i),o,s);return{year:r(a.year),month:a.month}},ne(i,o,s,a){return YO(n(i),o,n(s),a)}}}function dj(t,e){let n=lD(t);return{m:e.m,Z:e.Z,X:e.X,ie:n.he,je:q(hj,n),se:q(Ts,n),O:q(mj,n,e.m),v:q(yj,n,e.m,e.Ce),u:q(pj,n,e.m),k:q(Ji,n),p:q(Np,n),j:q(ds,n),q:q(iu,n,e.m),h:q(Ej,n),N:q(bj,n),ne:q(uD,n)}}function lD(t){let e=(i=>new gn("en-u-hc-h23",{calendar:i,timeZone:"UTC",era:"short",year:"numeric",month:"short",day:"numeric"}))(t);function n(i){return{...fj(o=wA(e,i)),month:0,Fe:o.month,day:parseInt(o.day)};var o}let r=(i=>{let o=i(0).year-1970;return pn(function(s){let a=hn(s-o)*lr,l,u=0,c=[],d=[];do a+=400*lr;while((l=i(a)).year<=s);do a+=(1-l.day)*lr,l.year===s&&(c.push(a),d.push(l.Fe)),a-=lr,(++u>500||a<-864e13)&&w();while((l=i(a)).year>=s);return{$:c.reverse(),we:d.reverse()}})})(n);return{he:((i,o)=>pn(s=>{let a=Ms(s),l=i(a);return{...l,month:_j(o,l.year,a)}},WeakMap))(n,r),K:r}}function fj(t){return{era:void 0,eraYear:void 0,year:parseInt(t.relatedYear||t.year)}}function hj(t,e,n,r){return YM(Ts(t,e,n,r))}function Ts(t,e,n=1,r=1){return t.K(e).$[n-1]+(r-1)*lr}function mj(t,e,n,r){let i=iu(t,e,n);return[Em(r,i),i===r]}function iu(t,e,n){if(e===void 0)return;let r=t.K(n).we;if(r.length<=12)return;if(e<0)return-e;for(let o=1;o<r.length;o++)if(r[o]===r[o-1])return o+1;for(let o=0;o<r.length;o++)if(/bis$/i.test(r[o]))return o+1;let i=t.K(n-1).we;for(let o=0;o<r.length;o++)if(r[o]!==i[o])return o+1}function pj(t,e,n){if(e!==void 0)return Ji(t,n)>12;let r=ds(t,n);return r>ds(t,n-1)||r>ds(t,n+1)}function ds(t,e){return PO(Ts(t,e),Ts(t,e+1))}function Np(t,e,n){let{$:r}=t.K(e),i=n+1,o=r;return i>r.length&&(i=1,o=t.K(e+1).$),PO(r[n-1],o[i-1])}function Ji(t,e){return t.K(e).$.length}function Ej(t,e){let n=t.he(e);return{era:n.era,eraYear:n.eraYear}}function yj(t,e,n,r,i,o){let s=n?.(r,i,o)||1972,{year:a,month:l,day:u}=t.he({year:s,month:12,day:31}),c=iu(t,e,a),d=Em(l,c),f=l===c;(Le(r,d)||Le(Number(i),Number(f))||Le(o,u))===1&&a--;for(let h=0;h<100;h++){let p=a-h,m=iu(t,e,p),E=ms(r,i,m);if(i===(E===m)&&o<=Np(t,p,E))return{year:p,month:E}}}function bj(t,e,n,r){if(r)if(Number.isSafeInteger(n+=r)||w("Out-of-bounds date"),r<0)for(;n<1;)n+=Ji(t,--e);else{let i;for(;n>(i=Ji(t,e));)n-=i,e++}return{year:e,month:n}}function uD(t,e,n,r,i){let o=Le(e,r)||Le(n,i);if(!o)return 0;if(e===r)return i-n;if(o<0){let s=Ji(t,e)-n+i;for(let a=e+1;a<r;a++)s+=Ji(t,a);return s}return-uD(t,r,i,e,n)}function _j(t,e,n){let{$:r}=t(e);for(let i=r.length-1;i>=0;i--)if(n>=r[i])return i+1;w()}var Bi=2440588;function fs(t){let e=t.J(2441683),n=pn(i=>t.J(Pt(i)+2440588),WeakMap);function r(i,o){let s=t.q?.(i);return[Em(o,s),o===s]}return{l:t.l,m:t.m,Z:t.Z,X:t.X,ge:t.ge,te:t.te,ke:t.ke,ie:n,je(i,o,s){return ro(t.L(i,o,s)-2440588)},se(i,o=1,s=1){return(t.L(i,o,s)-2440588)*lr},O(i,o){return(t.O||r)(i,o)},v(i,o,s){return t.v?.(i,o,s)||((a,l,u)=>{l=!!l;let c=t.ge||e.year,[d,f]=r(e.year,e.month);(Le(a,d)||Le(Number(l),Number(f))||Le(u,e.day))===1&&c--;for(let h=0;h<100;h++)for(let p of[c-h,c+h]){let m=t.q?.(p),E=ms(a,l,m);if(E<=t.k(p)&&l===(E===m)&&u<=t.p(p,E))return{year:p,month:E}}})(i,o,s)},u:t.u,k:t.k,p:t.p,j:t.j,q:t.q||Yh,h(i){let o=n(i);return t.h?t.h(o):{era:o.era,eraYear:o.eraYear}},N(i,o,s){return((a,l,u,c)=>{if(c)if(Number.isSafeInteger(u+=c)||w("Out-of-bounds date"),c<0)for(;u<1;)u+=a(--l);else{let d;for(;u>(d=a(l));)u-=d,l++}return{year:l,month:u}})(t.k,i,o,s)},ne(i,o,s,a){return cD(t.k,i,o,s,a)}}}function cD(t,e,n,r,i){let o=Le(e,r)||Le(n,i);if(!o)return 0;if(e===r)return i-n;if(o<0){let s=t(e)-n+i;for(let a=e+1;a<r;a++)s+=t(a);return s}return-cD(t,r,i,e,n)}var Nj={be:0},gj={m:13,Z:{1:0,2:29,8:29,9:29,10:29,11:29,12:0},X:30,Ce(t,e,n){if(e)switch(t){case 1:return 1651;case 2:return n<30?1947:1765;case 3:return n<30?1966:1955;case 4:return n<30?1963:1944;case 5:return n<30?1971:1952;case 6:return n<30?1960:1941;case 7:return n<30?1968:1938;case 8:return n<30?1957:1718;case 9:return 2014;case 10:return 1984;case 11:return n<29?2033:2034;case 12:return 1890}return 1972}};function dD(t){return dj(t,gj)}var Tj={am:0},Sj={am:0,aa:0},Cj={aa:0};function tm(t,e,n=0,r=0){return fs({l:e,te(i,o,s){return o==="aa"&&r?i-5500:IA(i,s)},ke(i,o,s){return lu(s,1,o||i!==13?30:6)},J(i){let[o,s,a]=((l,u)=>{let c=Math.floor((4*(u-l)+3)/1461),d=1+Math.floor((u-jh(l,c,1,1))/30);return[c,d,u+1-jh(l,c,d,1)]})(t,i);return{year:o+n,month:s,day:a}},L(i,o,s){return jh(t,i-n,o,s)},p(i,o){return((s,a)=>a%13==0?rO(s)+5:30)(i-n,o)},j(i){return 365+rO(i-n)},k(){return 13},u(i){return this.j(i)>365},h({year:i}){return n?{era:"aa",eraYear:i}:r&&i<=0?{era:"aa",eraYear:i+5500}:{era:"am",eraYear:i}}})}function jh(t,e,n,r){return t+365*e+Math.floor(e/4)+30*(n-1)+r-1}function rO(t){return Math.floor(kn(t,4)/3)}var Oj={am:0};function Vr(t){return kn(7*t+1,19)<7}function Pl(t){let e=Math.floor((235*t-234)/19),n=29*e+Math.floor((12084+13753*e)/25920);return kn(3*(n+1),7)<3&&(n+=1),n}function hs(t){return Pl(t)+(e=>{let n=Pl(e-1),r=Pl(e);return Pl(e+1)-r===356?2:r-n===382?1:0})(t)}function fD(t){return hs(t+1)-hs(t)}function Hl(t,e){let n=e>=6&&!Vr(t)?e+1:e;if(n===4||n===7||n===9||n===11||n===13)return 29;let r=(i=>{let o=fD(i);return o>380&&(o-=30),o===353?0:o===354?1:2})(t);return n===2?r===2?30:29:n===3?r===0?29:30:n===6?Vr(t)?30:0:30}var Aj={shaka:0},Dj=[1392,1390,1391,1392,1391,1392,1389,1392,1392,1390,1391,1390];function qh(t,e,n){return fs({l:{bh:-1,ah:0},J:t,L:e,p(r,i){return n&&rm(r)?Np(n,r,i):((o,s)=>29+s%2+(s===12&&iO(o)?1:0))(r,i)},j(r){return n&&rm(r)?ds(n,r):iO(r)?355:354},k(){return 12},u(r){return this.j(r)>354},v(r,i,o){let s=n&&!i&&o===30&&Dj[r-1];return n&&s?{year:s,month:r}:void 0},h({year:r}){return r<1?{era:"bh",eraYear:1-r}:{era:"ah",eraYear:r}}})}function Ss(t,e,n,r){return r+Math.ceil(29.5*(n-1))+354*(e-1)+Math.floor((3+11*e)/30)+t-1}function nm(t,e){let n=Math.floor((30*(e-t)+10646)/10631),r=Math.min(12,Math.ceil((e-(29+Ss(t,n,1,1)))/29.5)+1);return{year:n,month:r,day:e-Ss(t,n,r,1)+1}}function iO(t){return kn(14+11*t,30)<11}function rm(t){return t>=1300&&t<=1600}function Ij(t,e){let n=e-1948440;if(n<460322||n>=566987)return nm(1948440,e);let{year:r,month:i,day:o}=t.he(ro(e-Bi));return{year:r,month:i,day:o}}function $j(t,e,n,r){return rm(e)?Ts(t,e,n,r)/lr+Bi:Ss(1948440,e,n,r)}var hD=Object.assign({},CO,{meiji:1867,taisho:1911,showa:1925,heisei:1988,reiwa:2018});function Lj(t){let e=Pt(t),n=e>=18017?"reiwa":e>=6947?"heisei":e>=-15713?"showa":e>=-20974?"taisho":e>=-35428?"meiji":void 0;return n?{era:n,eraYear:t.year-hD[n]}:GO(t)}var Rj={ap:0},oO=[0,31,62,93,124,155,186,216,246,276,306,336];function Fh(t){return kn(25*t+11,33)<8}var wj={broc:-1,roc:0},vj=["buddhist",()=>em({ve:543,l:Nj,h(t,e){return{era:"be",eraYear:e}}})],xj=["chinese",dD],Mj=["coptic",()=>tm(1824665,Tj)],kj=["dangi",dD],Uj=new Map([vj,xj,Mj,kj,["ethiopic",()=>tm(1723856,Sj,0,1)],["ethioaa",()=>tm(1723856,Cj,5500)],["hebrew",()=>fs({l:Oj,m:-6,J(t){let e=t-347997,n=Math.floor((25920*e/765433*19+234)/235)+1,r=hs(n),i=Math.floor(e-r);for(;i<1;)n--,r=hs(n),i=Math.floor(e-r);let o=1,s=0;for(;s<i;)s+=Hl(n,o),o++;return o--,s-=Hl(n,o),{year:n,month:o,day:i-s}},L(t,e,n){let r=hs(t);for(let i=1;i<e;i++)r+=Hl(t,i);return r+n+347997},p:Hl,j:fD,k(t){return Vr(t)?13:12},u:Vr,q(t){return Vr(t)?6:void 0},O(t,e){return Vr(t)&&e===6?[5,1]:[e-(Vr(t)&&e>6?1:0),0]},v(t,e,n){return e&&t===5&&n<=30?{year:5730,month:6}:void 0},h({year:t}){return{era:"am",eraYear:t}}})],["indian",function(){return fs({l:Aj,J(t){let e=ro(t-Bi),n=e.year-78,r=t-(hn(e.year,1,1)+Bi),i;if(r<80?(n--,i=cn(e.year-1)?31:30,r+=i+155+90+10):(i=cn(e.year)?31:30,r-=80),r<i)return{year:n,month:1,day:r+1};let o=r-i;return o<155?{year:n,month:Math.floor(o/31)+2,day:o%31+1}:(o-=155,{year:n,month:Math.floor(o/30)+7,day:o%30+1})},L(t,e,n){let r=t+78,i,o;return cn(r)?(i=31,o=hn(r,3,21)+Bi):(i=30,o=hn(r,3,22)+Bi),e===1||(o+=i+31*Math.min(e-2,5),e>=8&&(o+=30*(e-7))),o+n-1},p(t,e){return e===1&&cn(t+78)||e>=2&&e<=6?31:30},j(t){return cn(t+78)?366:365},k(){return 12},u(t){return this.j(t)>365},h({year:t}){return{era:"shaka",eraYear:t}}})}],["japanese",()=>em({l:hD,le:1,h:Lj})],["islamic-civil",()=>qh(q(nm,1948440),q(Ss,1948440))],["islamic-tbla",()=>qh(q(nm,1948439),q(Ss,1948439))],["islamic-umalqura",t=>{let e=lD(t);return qh(q(Ij,e),q($j,e),e)}],["persian",()=>fs({l:Rj,J(t){let e=t-1948320,n=1+Math.floor((33*e+3)/12053),r=e-(365*(n-1)+Math.floor((8*n+21)/33)),i=Math.floor(r<216?r/31:(r-6)/30);return{year:n,month:i+1,day:r-oO[i]+1}},L(t,e,n){return 1948319+365*(t-1)+Math.floor((8*t+21)/33)+oO[e-1]+n},p(t,e){return e<=6?31:e<=11||Fh(t)?30:29},j(t){return Fh(t)?366:365},k(){return 12},u:Fh,h({year:t}){return{era:"ap",eraYear:t}}})],["roc",()=>em({ve:-1911,l:wj,h(t,e){return e<1?{era:"broc",eraYear:1-e}:{era:"roc",eraYear:e}}})]]),jj={islamic:1,"islamic-rgsa":1},qj={"ethiopic-amete-alem":"ethioaa",islamicc:"islamic-civil"},Fj=pn((t,e)=>{let n=e(t);return n.id=t,n});function Pj(t){let e=Hj(t);return e||w(lm(t)),Fj(...e)}function Hj(t){jj[t]&&w(lm(t));let e=qj[t]||t,n=Uj.get(e);return n&&[e,n]}function Tr(t){let e=Ge(t).toLowerCase();return e==="iso8601"?void 0:e==="gregory"?0:Pj(e)}function Qs(t="iso8601"){return Tr(t)}var mD=new WeakMap,pD=br(iD,class{constructor(t,e,n=void 0){let r=_n(Rm(t)),i=Nt(Vk(e)),o=Qs(n);ED(this,Nn(r,i,o))}static from(t,e=void 0){return ot(Ui(t,e))}static compare(t,e){return AA(Ui(t),Ui(e))}get calendarId(){return yn(ne(this).calendar)}get timeZoneId(){return ne(this).timeZone.id}get epochMilliseconds(){return Kl(ne(this))}get epochNanoseconds(){return Eu(ne(this))}get offset(){return Du(Fe(ne(this)).offsetNanoseconds)}get offsetNanoseconds(){return Fe(ne(this)).offsetNanoseconds}get hoursInDay(){return yk(ne(this))}with(t,e=void 0){return ot(RU(ne(this),ho(t),e))}withCalendar(t){return ot({...ne(this),calendar:Ru(t)})}withTimeZone(t){return ot({...ne(this),timeZone:Nt(Ft(t))})}withPlainTime(t=void 0){return ot(aj(ne(this),Sp(t)))}add(t,e=void 0){return ot(eu(ne(this),je(t),e))}subtract(t,e=void 0){return ot(eu(ne(this),Ve(je(t)),e))}until(t,e=void 0){let n=ne(this),r=Ui(t);return Ie(qe(qC(0,cr(n.calendar,r.calendar),n,r,e)))}since(t,e=void 0){let n=ne(this),r=Ui(t);return Ie(qe(qC(1,cr(n.calendar,r.calendar),n,r,e)))}round(t){let e=ne(this),[n,r,i]=pu(t);return ot(Ek(e,n,r,i))}startOfDay(){return ot(bk(ne(this)))}equals(t){return Mk(ne(this),Ui(t))}toInstant(){return Rn(qU(ne(this)))}toPlainDateTime(){return un(QA(ne(this)))}toPlainDate(){return dn(GA(ne(this)))}toPlainTime(){return ar(zA(ne(this)))}toLocaleString(t=void 0,e={}){let n=ne(this),r=new gn(t,GU(tj(e),Ak(n)));return Ys(r,n),r.format(Kl(n))}toString(t=void 0){return QC(ne(this),t)}toJSON(){return QC(ne(this))}getTimeZoneTransition(t){let e=ne(this),n=Sk(e,t);return n?ot({...e,epochNanoseconds:n}):null}valueOf(){return gr()}},Bj,_p,Iu,bm);function ot(t){return ED(Object.create(pD.prototype),t)}function ne(t){return Tn(t)||Nr()}function Bj(t){let e=ne(t);return{...Fe(e),calendar:e.calendar}}function Tn(t){return mD.get(t)}function Ui(t,e){if(St(t)){let n=Tn(t);return n?(ys(e),n):iU(Ft,Gs(t),t,e)}return hU(t,Tr,e)}function ED(t,e){return mD.set(t,e),_r(t),t}function Ft(t){if(St(t)){let e=Tn(t);return e||ce(_O(t)),e.timeZone.id}return(e=>up(gU(Ge(e))))(t)}var yD=new WeakMap,bD=br(oD,class{constructor(t){let e=_n(Rm(t));_D(this,Vt(e))}static from(t){return Rn(ji(t))}static fromEpochMilliseconds(t){return Rn(XU(t))}static fromEpochNanoseconds(t){return Rn(QU(t))}static compare(t,e){return OA(ji(t),ji(e))}get epochMilliseconds(){return Kl(Ut(this))}get epochNanoseconds(){return Eu(Ut(this))}add(t){return Rn(Vt(UC(Ut(this).epochNanoseconds,je(t))))}subtract(t){return Rn(Vt(UC(Ut(this).epochNanoseconds,Ve(je(t)))))}until(t,e=void 0){return Ie(jC(0,Ut(this),ji(t),e))}since(t,e=void 0){return Ie(jC(1,Ut(this),ji(t),e))}round(t){let e=Ut(this),[n,r,i]=pu(t,5,1);return Rn(Vt(Wm(e.epochNanoseconds,yu(n,r),i)))}equals(t){return xk(Ut(this),ji(t))}toZonedDateTimeISO(t){return ot(jU(Ut(this),Nt(Ft(t))))}toLocaleString(t=void 0,e={}){let n=Ut(this);return new gn(t,ej(e)).format(Kl(n))}toString(t=void 0){return XC(Ft,Ut(this),t)}toJSON(){return XC(Ft,Ut(this))}valueOf(){return gr()}});function Rn(t){return _D(Object.create(bD.prototype),t)}function Ut(t){return gp(t)||Nr()}function gp(t){return yD.get(t)}function ji(t){if(St(t)){let e=gp(t);if(e)return e;let n=Tn(t);if(n)return Vt(n.epochNanoseconds)}return dU(t)}var{toTemporalInstant:NB}={toTemporalInstant(){let t=Date.prototype.valueOf.call(this);return Rn(Vt(BigInt(rA(t))*ws))}};function _D(t,e){return yD.set(t,e),_r(t),t}var ND=new WeakMap,gD=br(eD,class{constructor(t,e,n=void 0,r){let i=st(t),o=st(e),s=Qs(n),a=Tt(mr({year:st(r??1972),month:i,day:o}));TD(this,pe(a,s))}static from(t,e=void 0){return im(sO(t,e))}get calendarId(){return yn(ir(this).calendar)}with(t,e=void 0){return im(MU(ir(this),ho(t),e))}equals(t){return qk(ir(this),sO(t))}toPlainDate(t){return dn(BU(ir(this).calendar,this,t))}toLocaleString(t=void 0,e={}){let n=ir(this),r=new gn(t,Ws(sj(e)));return Ys(r,n,1),r.format(Ms(n))}toString(t=void 0){return JC(ir(this),t)}toJSON(){return JC(ir(this))}valueOf(){return gr()}},ir,cj);function im(t){return TD(Object.create(gD.prototype),t)}function ir(t){return $u(t)||Nr()}function $u(t){return ND.get(t)}function sO(t,e){if(St(t)){let r=$u(t);if(r)return re(e),r;let i=MD(t);return lU(i===void 0?void 0:i,i===void 0,t,e)}let n=yU(t,Tr);return re(e),n}function TD(t,e){return ND.set(t,e),_r(t),t}var SD=new WeakMap,CD=br(ZA,class{constructor(t,e,n=void 0,r){let i=st(t),o=st(e),s=Qs(n),a=qm(mr({year:i,month:o,day:st(r??1)}));OD(this,pe(a,s))}static from(t,e=void 0){return ss(qi(t,e))}static compare(t,e){return uo(qi(t),qi(e))}get calendarId(){return yn(jt(this).calendar)}with(t,e=void 0){return ss(xU(jt(this),ho(t),e))}add(t,e=void 0){let n=jt(this);return ss(pe(kC(0,n.calendar,n,je(t),e),n.calendar))}subtract(t,e=void 0){let n=jt(this);return ss(pe(kC(1,n.calendar,n,je(t),e),n.calendar))}until(t,e=void 0){let n=jt(this),r=qi(t);return Ie(HC(0,cr(n.calendar,r.calendar),n,r,e))}since(t,e=void 0){let n=jt(this),r=qi(t);return Ie(HC(1,cr(n.calendar,r.calendar),n,r,e))}equals(t){return jk(jt(this),qi(t))}toPlainDate(t){return dn(HU(jt(this).calendar,this,t))}toLocaleString(t=void 0,e={}){let n=jt(this),r=new gn(t,Ws(oj(e)));return Ys(r,n,1),r.format(Ms(n))}toString(t=void 0){return VC(jt(this),t)}toJSON(){return VC(jt(this))}valueOf(){return gr()}},jt,uj,aD);function ss(t){return OD(Object.create(CD.prototype),t)}function jt(t){return Lu(t)||Nr()}function Lu(t){return SD.get(t)}function qi(t,e){if(St(t)){let r=Lu(t);return r?(re(e),r):aU(Gs(t),t,e)}let n=EU(t,Tr);return re(e),n}function OD(t,e){return SD.set(t,e),_r(t),t}function Wj(t){if(!St(t))return;let e=gp(t);return e?[oD,e]:(e=Tn(t),e?[iD,e]:(e=ui(t),e?[nD,e]:(e=mo(t),e?[tD,e]:(e=Tp(t),e?[rD,e]:(e=Lu(t),e?[ZA,e]:(e=$u(t),e?[eD,e]:(e=Cp(t),e?[sD,e]:void 0)))))))}function ho(t){return(Wj(t)||t.calendar!==void 0||t.timeZone!==void 0)&&ce("Invalid bag"),t}var AD=new WeakMap,DD=br(rD,class{constructor(t=0,e=0,n=0,r=0,i=0,o=0){ID(this,du(Ki(st,{hour:t,minute:e,second:n,millisecond:r,microsecond:i,nanosecond:o})))}static from(t,e=void 0){return ar(sr(t,e))}static compare(t,e){return zm(sr(t),sr(e))}with(t,e=void 0){return ar(kU(Gt(this),ho(t),e))}add(t){return ar(Gh(Gt(this),je(t))[0])}subtract(t){return ar(Gh(Gt(this),Ve(je(t)))[0])}until(t,e=void 0){return Ie(BC(0,Gt(this),sr(t),e))}since(t,e=void 0){return Ie(BC(1,Gt(this),sr(t),e))}round(t){let e=Gt(this),[n,r,i]=pu(t,5);return ar(Bm(e,js(n,r),i)[0])}equals(t){return Fk(Gt(this),sr(t))}toLocaleString(t=void 0,e={}){let n=Gt(this);return new gn(t,Ws(ij(e))).format(UO(n))}toString(t=void 0){return KC(Gt(this),t)}toJSON(){return KC(Gt(this))}valueOf(){return gr()}},Gt,bm);function ar(t){return ID(Object.create(DD.prototype),t)}function Gt(t){return Tp(t)||Nr()}function Tp(t){return AD.get(t)}function sr(t,e){if(St(t)){let r=Tp(t);if(r)return re(e),r;let i=ui(t);if(i)return re(e),Us(i);let o=Tn(t);return o?(re(e),zA(o)):uU(t,e)}let n=bU(t);return re(e),n}function Sp(t){return t===void 0?void 0:sr(t)}function ID(t,e){return AD.set(t,e),_r(t),t}var $D=new WeakMap,LD=br(nD,class{constructor(t,e,n,r=0,i=0,o=0,s=0,a=0,l=0,u=void 0){let c=ao(hu(Ki(st,{year:t,month:e,day:n,hour:r,minute:i,second:o,millisecond:s,microsecond:a,nanosecond:l}))),d=Qs(u);RD(this,wn(c,d))}static from(t,e=void 0){return un(Fi(t,e))}static compare(t,e){return DA(Fi(t),Fi(e))}get calendarId(){return yn(ke(this).calendar)}with(t,e=void 0){return un(wU(ke(this),ho(t),e))}withCalendar(t){return un(wn(ke(this),Ru(t)))}withPlainTime(t=void 0){let e=ke(this);return un(Ou(e,Sp(t),e.calendar))}add(t,e=void 0){let n=ke(this);return un(wn(tu(n.calendar,n,je(t),e),n.calendar))}subtract(t,e=void 0){let n=ke(this);return un(wn(tu(n.calendar,n,Ve(je(t)),e),n.calendar))}until(t,e=void 0){let n=ke(this),r=Fi(t);return Ie(FC(0,cr(n.calendar,r.calendar),n,r,e))}since(t,e=void 0){let n=ke(this),r=Fi(t);return Ie(FC(1,cr(n.calendar,r.calendar),n,r,e))}round(t){let e=ke(this),[n,r,i]=pu(t);return un(wn(Hm(e,js(n,r),i),e.calendar))}equals(t){return kk(ke(this),Fi(t))}toZonedDateTime(t,e=void 0){return ot(FU(ke(this),Nt(Ft(t)),e))}toPlainDate(){let t=ke(this);return dn(pe(t,t.calendar))}toPlainTime(){return ar(Us(ke(this)))}toLocaleString(t=void 0,e={}){let n=ke(this),r=new gn(t,Ws(nj(e)));return Ys(r,n),r.format(WM(n))}toString(t=void 0){return GC(ke(this),t)}toJSON(){return GC(ke(this))}valueOf(){return gr()}},ke,_p,Iu,bm);function un(t){return RD(Object.create(LD.prototype),t)}function ke(t){return ui(t)||Nr()}function ui(t){return $D.get(t)}function Fi(t,e){if(St(t)){let r=ui(t);if(r)return re(e),r;let i=mo(t);if(i)return re(e),wn(Se(i,en),i.calendar);let o=Tn(t);return o?(re(e),QA(o)):oU(Gs(t),t,e)}let n=mU(t,Tr);return re(e),n}function RD(t,e){return $D.set(t,e),_r(t),t}var wD=new WeakMap,vD=br(tD,class{constructor(t,e,n,r=void 0){let i=Tt(mr(Ki(st,{year:t,month:e,day:n}))),o=Qs(r);xD(this,pe(i,o))}static from(t,e=void 0){return dn(Pi(t,e))}static compare(t,e){return uo(Pi(t),Pi(e))}get calendarId(){return yn(We(this).calendar)}with(t,e=void 0){return dn(vU(We(this),ho(t),e))}withCalendar(t){return dn(pe(We(this),Ru(t)))}add(t,e=void 0){let n=We(this);return dn(pe(bs(n.calendar,n,je(t),e),n.calendar))}subtract(t,e=void 0){let n=We(this);return dn(pe(bs(n.calendar,n,Ve(je(t)),e),n.calendar))}until(t,e=void 0){let n=We(this),r=Pi(t);return Ie(PC(0,cr(n.calendar,r.calendar),n,r,e))}since(t,e=void 0){let n=We(this),r=Pi(t);return Ie(PC(1,cr(n.calendar,r.calendar),n,r,e))}equals(t){return Uk(We(this),Pi(t))}toZonedDateTime(t){let e=St(t)?{timeZone:t.timeZone,plainTime:t.plainTime}:{timeZone:t};return ot(PU(Ft,sr,We(this),e))}toPlainDateTime(t=void 0){let e=We(this);return un(Ou(e,Sp(t),e.calendar))}toPlainYearMonth(){return ss(YU(We(this).calendar,this))}toPlainMonthDay(){return im(WU(We(this).calendar,this))}toLocaleString(t=void 0,e={}){let n=We(this),r=new gn(t,Ws(rj(e)));return Ys(r,n),r.format(Ms(n))}toString(t=void 0){return zC(We(this),t)}toJSON(){return zC(We(this))}valueOf(){return gr()}},We,_p,Iu);function dn(t){return xD(Object.create(vD.prototype),t)}function We(t){return mo(t)||Nr()}function mo(t){return wD.get(t)}function Pi(t,e){if(St(t)){let r=mo(t);if(r)return re(e),r;let i=ui(t);if(i)return re(e),pe(i,i.calendar);let o=Tn(t);return o?(re(e),GA(o)):sU(Gs(t),t,e)}let n=pU(t,Tr);return re(e),n}function xD(t,e){return wD.set(t,e),_r(t),t}function Gs(t){let e=MD(t);return e===void 0?void 0:e}function MD(t){let{calendar:e}=t;if(e!==void 0)return Ru(e)}function Ru(t){if(St(t)){let e=mo(t)||ui(t)||Tn(t)||$u(t)||Lu(t);return e||ce(lm(t)),e.calendar}return(e=>Tr(NU(Ge(e))))(t)}var kD=new WeakMap,UD=br(sD,class{constructor(t=0,e=0,n=0,r=0,i=0,o=0,s=0,a=0,l=0,u=0){let c=si(Ki(wm,{years:t,months:e,weeks:n,days:r,hours:i,minutes:o,seconds:s,milliseconds:a,microseconds:l,nanoseconds:u}));jD(this,qe(c))}static from(t){return Ie(je(t))}static compare(t,e,n=void 0){return vk(ts,je(t),je(e),n)}get sign(){return bt(this).sign}get blank(){return!bt(this).sign}with(t){return Ie(UU(bt(this),t))}negated(){return Ie(gA(bt(this)))}abs(){return Ie(wk(bt(this)))}add(t,e=void 0){return Ie(YC(ts,0,bt(this),je(t),e))}subtract(t,e=void 0){return Ie(YC(ts,1,bt(this),je(t),e))}round(t){return Ie(Rk(ts,bt(this),t))}total(t){return mk(ts,bt(this),t)}toLocaleString(t=void 0,e){let n=bt(this);return Intl.DurationFormat?new Intl.DurationFormat(t,e).format(n):Mh(n,e)}toString(t=void 0){return Mh(bt(this),t)}toJSON(){return Mh(bt(this))}valueOf(){return gr()}},bt,zM);function Ie(t){return jD(Object.create(UD.prototype),t)}function bt(t){return Cp(t)||Nr()}function Cp(t){return kD.get(t)}function je(t){return St(t)?Cp(t)||cU(t):_U(t)}function ts(t){if(t!==void 0){if(St(t)){let e=Tn(t);if(e)return e;let n=mo(t);if(n)return n;let r=ui(t);return r?pe(r,r.calendar):rU(Ft,Gs(t),t)}return fU(t,Tr)}}function jD(t,e){return kD.set(t,e),_r(t),t}var Yj=Object.defineProperties({},{...cm("Temporal.Now"),...um({timeZoneId(){return es()},instant(){return Rn(Vt(Zh()))},zonedDateTimeISO(t=es()){let e=Nt(Ft(t));return ot(Nn(Zh(),e))},plainDateTimeISO(t=es()){return un(wn(Uh(Nt(Ft(t)))))},plainDateISO(t=es()){return dn(pe(Uh(Nt(Ft(t)))))},plainTimeISO(t=es()){return ar(Us(Uh(Nt(Ft(t)))))}})}),Jr=Object.defineProperties({},{...cm("Temporal"),...um({PlainYearMonth:CD,PlainMonthDay:gD,PlainDate:vD,PlainTime:DD,PlainDateTime:LD,ZonedDateTime:pD,Instant:bD,Duration:UD,Now:Yj})}),R=globalThis.Temporal??Jr,om=R!==Jr,zt=1e3,Wi=864e5;180*Wi;var aO=400*Wi,Bl=30*36e5,Ph=864e13;function Xj(t){if(t==="UTC"||t==="Etc/UTC"||t==="Etc/GMT")return 0;let e=/^([+-])(\d{2}):?(\d{2})(?::?(\d{2}))?$/.exec(t);return e?(e[1]==="-"?-1:1)*((Number(e[2])*60+Number(e[3]))*60+Number(e[4]??0))*zt:null}var Qj=class{constructor(t){this.tzid=t,this.transitions=[],this.offsets=[],this.coverStart=0,this.coverEnd=0,this.covered=!1,this.fixedOffsetMs=Xj(t)}zonedAt(t){return new R.ZonedDateTime(BigInt(t)*1000000n,this.tzid)}ensureCoverage(t,e){if(this.fixedOffsetMs!==null||this.covered&&t>=this.coverStart&&e<=this.coverEnd)return;let n=!this.covered||t<this.coverStart?t-aO:this.coverStart,r=!this.covered||e>this.coverEnd?e+aO:this.coverEnd;if(n=Math.max(n,Math.min(t,-Ph)),r=Math.min(r,Math.max(e,Ph)),n=Math.floor(n/zt)*zt,r=Math.ceil(r/zt)*zt,this.covered){if(n<this.coverStart){let i=this.scan(n,this.coverStart);this.transitions=i.transitions.concat(this.transitions),this.offsets=i.offsets.concat(this.offsets.slice(1))}if(r>this.coverEnd){let i=this.scan(this.coverEnd,r);this.transitions=this.transitions.concat(i.transitions),this.offsets=this.offsets.concat(i.offsets.slice(1))}}else{let i=this.scan(n,r);this.transitions=i.transitions,this.offsets=i.offsets}this.coverStart=n,this.coverEnd=r,this.covered=!0}scan(t,e){let n=this.zonedAt(t),r=[],i=[n.offsetNanoseconds/1e6];for(;;){let o=n.getTimeZoneTransition("next");if(o){if(o.epochMilliseconds>e)break;r.push(o.epochMilliseconds),i.push(o.offsetNanoseconds/1e6),n=o;continue}if(om)break;let s=Math.ceil((Math.max(n.epochMilliseconds,Date.now())+15552e6)/zt)*zt;if(s>=e||s>Ph)break;let a=this.zonedAt(s),l=i[i.length-1];if(a.offsetNanoseconds/1e6!==l){let u=n.epochMilliseconds,c=s;for(;c-u>zt;){let d=u+Math.floor((c-u)/2/zt)*zt;d<=u&&(d=u+zt),this.zonedAt(d).offsetNanoseconds/1e6===l?u=d:c=d}r.push(c),i.push(this.zonedAt(c).offsetNanoseconds/1e6)}n=a}return{transitions:r,offsets:i}}offsetMsAt(t){if(this.fixedOffsetMs!==null)return this.fixedOffsetMs;this.ensureCoverage(t,t);let e=this.transitions,n=0,r=e.length;for(;n<r;){let i=n+r>>1;e[i]<=t?n=i+1:r=i}return this.offsets[n]}nextTransitionAfter(t,e){if(this.fixedOffsetMs!==null)return;this.ensureCoverage(t,e);let n=this.transitions,r=0,i=n.length;for(;r<i;){let s=r+i>>1;n[s]<=t?r=s+1:i=s}let o=n[r];return o!==void 0&&o<=e?o:void 0}epochMsForWall(t){if(this.fixedOffsetMs!==null)return{epochMs:t-this.fixedOffsetMs,pushed:!1};this.ensureCoverage(t-Bl,t+Bl);let e=this.offsetMsAt(t-Bl),n=t-e;if(this.offsetMsAt(n)===e)return{epochMs:n,pushed:!1};let r=this.offsetMsAt(t+Bl),i=t-r;return this.offsetMsAt(i)===r?{epochMs:i,pushed:!1}:{epochMs:n,pushed:!0}}timeOfDayMayHitGap(t,e,n){if(this.fixedOffsetMs!==null)return!1;this.ensureCoverage(e,n);let r=this.transitions,i=0,o=r.length;for(;i<o;){let s=i+o>>1;r[s]<e?i=s+1:o=s}for(let s=i;s<r.length&&r[s]<=n;s++){let a=r[s],l=this.offsets[s],u=this.offsets[s+1]-l;if(u<=0)continue;let c=t-((a+l)%Wi+Wi)%Wi;if(c>=0?c<u:c+Wi<u)return!0}return!1}},lO=new Map;function uO(t){let e=lO.get(t);return e||(e=new Qj(t),lO.set(t,e)),e}var qD=["YEARLY","MONTHLY","WEEKLY","DAILY","HOURLY","MINUTELY","SECONDLY"],zs=["MO","TU","WE","TH","FR","SA","SU"],_e={MO:1,TU:2,WE:3,TH:4,FR:5,SA:6,SU:7},Gj=new Set(qD),Op=new Set(zs),zj=RegExp(`^([+-]?\\d{1,2})?(${zs.join("|")})$`),Vj=RegExp(`(${zs.join("|")})$`),Hi=1e3,as=60*Hi,or=60*as,$=24*or,cO=7*$,Jj=[31,28,31,30,31,30,31,31,30,31,30,31],Kj=[0,3,2,5,0,3,5,1,4,6,2,4],z=BigInt(1e6),ls=BigInt(1e9),Ql=BigInt(60)*ls,us=BigInt(60)*Ql,Gl=BigInt(24)*us,Zj=BigInt(7)*Gl,dO=864e13,fO=1e3;function ns(t,e){let n=Math.abs(t),r=Math.abs(e);for(;r!==0;){let i=n%r;n=r,r=i}return n}function rs(t){for(let e=1;e<t.length;e++)if(!(t[e]>t[e-1]))return!1;return!0}function hO(t){let e=0;for(let n of t??[])e|=1<<n-1;return e}function Wl(t,e){return t===0||(t&1<<e-1)!=0}function Kr(t,e){let n=t/e;return t%e<0n?n-1n:n}function Yi(t,e){return-Kr(-t,e)}function Yl(t,e){return Number(e?Kr(t,z)+1n:Yi(t,z))}function Hh(t,e){return Number(e?Yi(t,z)-1n:Kr(t,z))}function it(t){return Number.isSafeInteger(t)&&t>=-dO&&t<=dO}function an(t,e,n){let r=t-(e<=2?1:0),i=Math.floor(r/400),o=r-i*400,s=e+(e>2?-3:9),a=Math.floor((153*s+2)/5)+n-1,l=o*365+Math.floor(o/4)-Math.floor(o/100)+a;return i*146097+l-719468}function Bh(t){let e=t+719468,n=Math.floor(e/146097),r=e-n*146097,i=Math.floor((r-Math.floor(r/1460)+Math.floor(r/36524)-Math.floor(r/146096))/365),o=r-(365*i+Math.floor(i/4)-Math.floor(i/100)),s=Math.floor((5*o+2)/153),a=s+(s<10?3:-9);return{year:i+n*400+(a<=2?1:0),month:a}}function ln(t){return((t+3)%7+7)%7+1}function Ue(t,e){return(t-1+e%7+7)%7+1}function _t(t){let e=t.toUpperCase().match(Vj)?.[1];return!e||!Op.has(e)?null:e}function is(t){let e=t.toUpperCase().match(zj);if(!e)return null;let n=e[1]?parseInt(e[1],10):0,r=e[2];return!r||!Op.has(r)?null:{ord:n,weekday:r}}function FD(t){return typeof t=="object"&&!!t&&typeof t.timeZoneId=="string"&&typeof t.toString=="function"}function PD(t){let e=t.epochNanoseconds;return typeof e=="bigint"?e:void 0}function Gi(t,e){if(!FD(t))throw Error(`${e} must be a ZonedDateTime`);if(t instanceof R.ZonedDateTime)return t;try{let n=PD(t);if(n!==void 0){let r=t.calendarId;return new R.ZonedDateTime(n,t.timeZoneId,typeof r=="string"?r:"iso8601")}return R.ZonedDateTime.from(t.toString())}catch{throw Error(`${e} must be a ZonedDateTime`)}}function os(t,e){if(t instanceof Date){let n=t.getTime();return Number.isFinite(n)||t.toISOString(),BigInt(n)*z}if(!FD(t))throw Error(`${e} must be a ZonedDateTime`);return PD(t)??Gi(t,e).epochNanoseconds}function sm(t,e){if(t?.length)return t.map(n=>Gi(n,e))}function eq(t){return typeof t.rruleString=="string"}function mO(t,e){let n=[...t??[],...sm(e,"Manual date")??[]];return n.length>0?n:void 0}function tq(t){return t.replace(/\r?\n[ \t]/g,"")}function cs(t,e,n){let r=n==="DATE"||!t.includes("T"),i=`${t.slice(0,4)}-${t.slice(4,6)}-${t.slice(6,8)}`;if(r)return R.PlainDate.from(i).toZonedDateTime({timeZone:e});if(t.endsWith("Z")){let o=`${i}T${t.slice(9,15)}Z`;return R.Instant.from(o).toZonedDateTimeISO(e||"UTC")}else{let o=`${i}T${t.slice(9)}`;return R.PlainDateTime.from(o).toZonedDateTime(e)}}function pO(t,e,n,r){let i=[];for(let o of t){let s=HD(o,e);if(!s)continue;let a=s.tzid||n;for(let l of s.value.split(",")){let u=cs(l,a,s.valueType);s.valueType!=="DATE"&&l.includes("T")&&r.add(u.epochNanoseconds),i.push(u)}}return i}function HD(t,e){let n=t.indexOf(":");if(n===-1)return null;let r=t.slice(0,n),i=t.slice(n+1),[o,...s]=r.split(";");if(o?.toUpperCase()!==e)return null;let a,l;for(let u of s){let c=u.indexOf("=");if(c===-1)continue;let d=u.slice(0,c).toUpperCase(),f=u.slice(c+1),h=f.startsWith('"')&&f.endsWith('"')?f.slice(1,-1):f;d==="VALUE"?a=h.toUpperCase():d==="TZID"&&(l=h)}return{valueType:a,tzid:l,value:i}}function ou(t,e,n){let r=t.trim();if(n&&!/^[+-]?\d+$/.test(r))throw Error(`Invalid ${e} value: ${t}`);return parseInt(r,10)}function Gr(t,e=!1,n=!1,r="number"){let i=t.split(",").map(o=>ou(o,r,n));return e?i.sort((o,s)=>o-s):i}function nq(t,e=!1){return t.split(",").map(n=>{let r=n.trim();if(/^\d+L$/i.test(r))return r.toUpperCase();let i=ou(r,"BYMONTH",e);return/^M\d{2}L?$/i.test(r)?r:i})}function rq(t,e,n,r=!1){let i=tq(t).trim(),o,s=e,a="DATE-TIME",l=!1,u=!1,c,d=[],f=[],h=new Set;if(/^DTSTART/im.test(i)){let y=i.split(/\s+/),_=y.find(L=>L.match(/^DTSTART/i)),b=y.find(L=>L.match(/^RRULE:/i)),N=y.filter(L=>L.match(/^EXDATE/i)),g=y.filter(L=>L.match(/^RDATE/i)),S=HD(_,"DTSTART");if(!S)throw Error("Invalid DTSTART in ICS snippet");let{valueType:O,tzid:I,value:A}=S;a=(O||(A?.includes("T")?"DATE-TIME":"DATE")).toUpperCase()==="DATE"?"DATE":"DATE-TIME",l=!!I,u=!!A?.endsWith("Z"),o=cs(A,I??e??s??"UTC",a),s=I??o.timeZoneId??e??s??"UTC",c=b,d=pO(N,"EXDATE",s??"UTC",h),f=pO(g,"RDATE",s??"UTC",h)}else o=n?Gi(n,"dtstart"):void 0,c=i,o&&(s=o.timeZoneId,a="DATE-TIME",l=!0,u=o.timeZoneId==="UTC");let p=c?c.replace(/^RRULE:/i,"").split(";"):[],m={dtstart:o,tzid:s,exDate:d.length>0?d:void 0,rDate:f.length>0?f:void 0},E;for(let y of p){let[_,b]=y.split("=");if(_)switch(_.toUpperCase()){case"RSCALE":b&&(m.rscale=b.toUpperCase(),E&&!m.skip&&(m.skip=E,E=void 0));break;case"SKIP":{let N=(b||"").toUpperCase();if(!["OMIT","BACKWARD","FORWARD"].includes(N))throw Error(`Invalid SKIP value: ${b}`);m.rscale?m.skip=N:E=N;break}case"FREQ":m.freq=b.toUpperCase();break;case"INTERVAL":m.interval=ou(b,"INTERVAL",r);break;case"COUNT":if(!r&&/^\+?infinity$/i.test(b.trim()))break;m.count=ou(b,"COUNT",r);break;case"UNTIL":{let N=b.includes("T");if(a==="DATE"){if(N)throw Error("UNTIL rule part MUST have the same value type as DTSTART");m.until=cs(b,s||"UTC","DATE");break}if(!N){if(r)throw Error("UNTIL rule part MUST have the same value type as DTSTART");let g=cs(b,s||"UTC","DATE").with({hour:23,minute:59,second:59,millisecond:0,microsecond:0,nanosecond:0});m.until=l||u?g.withTimeZone("UTC"):g;break}if((l||u)&&!b.endsWith("Z"))throw Error("UNTIL rule part MUST always be specified as a date with UTC time");m.until=cs(b,s||"UTC","DATE-TIME");break}case"BYHOUR":m.byHour=Gr(b,!0,r,"BYHOUR");break;case"BYMINUTE":m.byMinute=Gr(b,!0,r,"BYMINUTE");break;case"BYSECOND":m.bySecond=Gr(b,!0,r,"BYSECOND");break;case"BYDAY":m.byDay=b.split(",").map(N=>N.toUpperCase());break;case"BYMONTH":m.byMonth=nq(b,r);break;case"BYMONTHDAY":m.byMonthDay=Gr(b,!1,r,"BYMONTHDAY");break;case"BYYEARDAY":m.byYearDay=Gr(b,!1,r,"BYYEARDAY");break;case"BYWEEKNO":m.byWeekNo=Gr(b,!1,r,"BYWEEKNO");break;case"BYSETPOS":m.bySetPos=Gr(b,!1,r,"BYSETPOS");break;case"WKST":m.wkst=b?.toUpperCase();break}}if(E&&!m.rscale)throw Error("SKIP MUST NOT be present unless RSCALE is present");return E&&m.rscale&&!m.skip&&(m.skip=E),{opts:m,dtstartIsDate:a==="DATE",dateTimes:h}}var Ap=class Ye{static{this.rscaleCalendarSupport={}}static normalizeToPolyfill(e){return Gi(e,"Date")}toPublicDate(e){if(!e)return null;let n=this.outputTemporal?.ZonedDateTime;if(!n||n===R.ZonedDateTime)return e;if(this.outputConstructorFastPathAvailable!==!1)try{let r=new n(e.epochNanoseconds,e.timeZoneId,e.calendarId);return this.outputConstructorFastPathAvailable=!0,r}catch{this.outputConstructorFastPathAvailable=!1}return n.from(e.toString())}toPublicDates(e){return!this.outputTemporal||this.outputTemporal.ZonedDateTime===R.ZonedDateTime?e:e.map(n=>this.toPublicDate(n))}constructor(e){this.outputTemporal=e.temporal;let n;if(eq(e)){let{opts:r,dtstartIsDate:i,dateTimes:o}=rq(e.rruleString,e.tzid,e.dtstart,e.strict??!1);i&&o.size>0&&(this.readDateTimes=o);let s=e.allDay??(i?!0:void 0);if(!r.dtstart)throw Error("dtstart is required - provide it either in rruleString or as a separate parameter");let a=Ye.normalizeToPolyfill(r.dtstart);this.tzid=r.tzid??e.tzid??"UTC",this.originalDtstart=a,n={...r,dtstart:a,rDate:mO(r.rDate,e.rDate),exDate:mO(r.exDate,e.exDate),count:e.count??r.count,until:e.until?Ye.normalizeToPolyfill(e.until):r.until,strict:e.strict,maxIterations:e.maxIterations,maxCandidateEvaluations:e.maxCandidateEvaluations,includeDtstart:e.includeDtstart,cache:e.cache,temporal:e.temporal,tzid:this.tzid,...s===void 0?{}:{allDay:s}}}else{let r=Gi(e.dtstart,"Manual dtstart");n={...e,dtstart:r,until:e.until?Gi(e.until,"Manual until"):void 0,rDate:sm(e.rDate,"Manual rDate"),exDate:sm(e.exDate,"Manual exDate")},n.tzid=n.tzid||r.timeZoneId,this.tzid=n.tzid,this.originalDtstart=r}if(!n.freq)throw Error("RRULE must include FREQ");if(n.interval=n.interval??1,!(n.interval>0))throw Error("Cannot create RRule: interval must be greater than 0");if(!Number.isInteger(Number(n.interval)))throw Error("Cannot create RRule: interval must be an integer");if(n.count===null&&(n.count=void 0),n.count!==void 0&&Number.isNaN(Number(n.count)))throw Error("Cannot create RRule: count must be a number");if(this.opts=this.sanitizeOpts(n),this.maxIterations=n.maxIterations??1e4,this.maxCandidateEvaluations=n.maxCandidateEvaluations??1e6,!Number.isSafeInteger(this.maxCandidateEvaluations)||this.maxCandidateEvaluations<=0)throw Error("maxCandidateEvaluations must be a positive safe integer");this.includeDtstart=n.includeDtstart??!1,this.parsedByDayTokens=this.buildParsedByDayTokens(this.opts.byDay),this.simpleByDayIsoDays=this.buildByDayIsoDays(this.parsedByDayTokens,!1),this.allByDayIsoDays=this.buildByDayIsoDays(this.parsedByDayTokens,!0),this.hasOrdinalByDay=this.parsedByDayTokens?.some(r=>r.ord!==0)??!1,this.canUseEpochMillisecondsPrecisionFlag=this.originalDtstart.microsecond===0&&this.originalDtstart.nanosecond===0&&(!this.opts.until||this.opts.until.microsecond===0&&this.opts.until.nanosecond===0),this.timeSlotOffsetsMs=this.buildTimeSlotOffsetsMs(),this.hasUniqueTimeSlotOffsets=this.timeSlotOffsetsMs===void 0||new Set(this.timeSlotOffsetsMs).size===this.timeSlotOffsetsMs.length,this.numericByMonths=this.opts.byMonth?.filter(r=>typeof r=="number")}buildParsedByDayTokens(e){if(!e?.length)return;let n=e.map(r=>{let i=is(r);return i?{ord:i.ord,weekday:i.weekday,isoDay:_e[i.weekday]}:null}).filter(r=>r!==null);return n.length>0?n:void 0}buildByDayIsoDays(e,n){if(!e?.length)return;let r=e.filter(i=>n||i.ord===0).map(i=>i.isoDay);if(r.length)return[...new Set(r)].sort((i,o)=>i-o)}sanitizeNumericArray(e,n,r,i=!1,o=!1){if(!e)return;let s=[],a=new Set;for(let l of e)Number.isInteger(l)&&l>=n&&l<=r&&(i||l!==0)&&!a.has(l)&&(a.add(l),s.push(l));if(s.length!==0)return o?s.sort((l,u)=>l-u):s}sanitizeByDay(e){let n=[],r=new Set;for(let i of e??[]){if(!i||typeof i!="string")continue;let o=i.toUpperCase(),s=is(o);if(!s||s.ord===0&&/^[+-]?\d/.test(o))throw Error(`Invalid BYDAY value: ${i}`);r.has(o)||(r.add(o),n.push(o))}return n.length>0?n:void 0}enforceStrictRfc(e){if(!e.strict)return;let n=e.freq;if(e.count!==void 0&&e.until!==void 0)throw Error("COUNT and UNTIL MUST NOT occur in the same recurrence rule");if(e.byWeekNo&&n!=="YEARLY")throw Error("BYWEEKNO MUST NOT be used unless FREQ=YEARLY");if(e.byYearDay&&["DAILY","WEEKLY","MONTHLY"].includes(n))throw Error("BYYEARDAY MUST NOT be used when FREQ is DAILY, WEEKLY, or MONTHLY");if(e.byMonthDay&&n==="WEEKLY")throw Error("BYMONTHDAY MUST NOT be used when FREQ is WEEKLY");let r=(e.byDay??[]).some(o=>/^[+-]?\d/.test(o));if(r&&!["MONTHLY","YEARLY"].includes(n))throw Error("BYDAY with numeric value MUST NOT be used unless FREQ is MONTHLY or YEARLY");if(r&&n==="YEARLY"&&e.byWeekNo)throw Error("BYDAY with numeric value MUST NOT be used with FREQ=YEARLY when BYWEEKNO is present");let i=!!(e.byDay||e.byMonth||e.byMonthDay||e.byYearDay||e.byWeekNo||e.byHour||e.byMinute||e.bySecond);if(e.bySetPos&&!i)throw Error("BYSETPOS MUST be used with another BYxxx rule part")}sanitizeOpts(e){if(!Gj.has(e.freq))throw Error(`Invalid FREQ value: ${e.freq}`);if(e.byDay=this.sanitizeByDay(e.byDay),e.wkst){let n=e.wkst.toUpperCase();if(!Op.has(n))throw Error(`Invalid WKST value: ${e.wkst}`);e.wkst=n}if(e.byMonth){let n=e.byMonth.filter(s=>typeof s=="number"),r=e.byMonth.filter(s=>typeof s=="string").map(s=>s.toUpperCase()),i=this.sanitizeNumericArray(n,1,12,!1,!1)??[],o=[...new Set([...i,...r])];e.byMonth=o.length>0?o:void 0}if(e.rscale&&!e.skip&&(e.skip="OMIT"),e.byMonthDay=this.sanitizeNumericArray(e.byMonthDay,-31,31,!1,!1),e.byYearDay=this.sanitizeNumericArray(e.byYearDay,-366,366,!1,!1),e.byWeekNo=this.sanitizeNumericArray(e.byWeekNo,-53,53,!1,!1),e.byHour=this.sanitizeNumericArray(e.byHour,0,23,!0,!0),e.byMinute=this.sanitizeNumericArray(e.byMinute,0,59,!0,!0),e.bySecond=this.sanitizeNumericArray(e.bySecond,0,59,!0,!0),e.bySetPos){if(e.bySetPos.some(n=>n===0))throw Error("bySetPos may not contain 0");e.bySetPos=this.sanitizeNumericArray(e.bySetPos,-1/0,1/0,!1,!1)}return this.enforceStrictRfc(e),e}rawAdvance(e){let{freq:n,interval:r}=this.opts;switch(n){case"DAILY":return e.add({days:r});case"WEEKLY":return e.add({weeks:r});case"MONTHLY":return e.add({months:r});case"YEARLY":return e.add({years:r});case"HOURLY":{let i=e.hour,o=e.add({hours:r});return o.hour===i&&r===1&&(o=o.add({hours:r})),o}case"MINUTELY":return e.add({minutes:r});case"SECONDLY":return e.add({seconds:r});default:throw Error(`Unsupported FREQ: ${n}`)}}expandByTime(e){if(!this.opts.byHour&&!this.opts.byMinute&&!this.opts.bySecond)return[e];let n=this.opts.byHour??[e.hour],r=this.opts.byMinute??[e.minute],i=this.opts.bySecond??[e.second];if(n.length===1&&r.length===1&&i.length===1){let s=n[0],a=r[0],l=i[0];if(s===e.hour&&a===e.minute&&l===e.second)return[e];let u=this.resolveGeneratedTime(e.toPlainDateTime().with({hour:s,minute:a,second:l}));return u?[u]:[]}let o=[];for(let s of n)for(let a of r)for(let l of i){let u=this.resolveGeneratedTime(e.toPlainDateTime().with({hour:s,minute:a,second:l}));u&&o.push(u)}return o.sort((s,a)=>R.ZonedDateTime.compare(s,a))}localDateKey(e){return`${e.calendarId}:${e.year}:${e.month}:${e.day}`}sortedUniqueDateCandidates(e){let n=new Map;for(let r of e){let i=this.localDateKey(r);n.has(i)||n.set(i,r)}return[...n.values()].sort((r,i)=>R.PlainDate.compare(r,i))}resolveGeneratedTime(e){let n=this.originalDtstart,r=this.originalPlainDtstart??=n.toPlainDateTime();if(n.timeZoneId===this.generationTimeZone&&e.equals(r))return n;let i=n.timeZoneId===this.generationTimeZone?n:n.withTimeZone(this.generationTimeZone);i.calendarId!==e.calendarId&&(i=i.withCalendar(e.calendarId));let o=i.with({year:e.year,month:e.month,day:e.day,hour:e.hour,minute:e.minute,second:e.second,millisecond:e.millisecond,microsecond:e.microsecond,nanosecond:e.nanosecond},{offset:"ignore",overflow:"reject"});return o.toPlainDateTime().equals(e)?o:null}get generationTimeZone(){return this.opts.rscale&&["CHINESE","HEBREW","INDIAN"].includes(this.opts.rscale)?this.tzid:this.originalDtstart.timeZoneId}timeOfDayNanoseconds(e){return((e.hour*60*60+e.minute*60+e.second)*1e3+e.millisecond)*1e6+e.microsecond*1e3+e.nanosecond}timeSlotNanoseconds(e,n,r,i){return((n*60*60+r*60+i)*1e3+e.millisecond)*1e6+e.microsecond*1e3+e.nanosecond}needsSortedTimeFallback(e){try{let n=e.startOfDay();return n.add({days:1}).startOfDay().epochNanoseconds-n.epochNanoseconds!==BigInt(864e11)}catch{return!0}}createCandidateWorkBudget(){return{evaluated:0,seenOccurrences:new Set}}recordCandidateEvaluation(e,n=1){e.evaluated+=n,this.assertCandidateBudget(e.evaluated)}assertFastPathBudget(e){this.assertCandidateBudget(e[0]===this.originalDtstart?e.length-1:e.length)}assertCandidateBudget(e){if(e>this.maxCandidateEvaluations)throw Error(`Maximum candidate evaluations (${this.maxCandidateEvaluations}) exceeded in all()`)}visitTimeSlots(e,n,r,i,o,s=this.createCandidateWorkBudget()){let a=this.opts.byHour??[this.originalDtstart.hour],l=this.opts.byMinute??[this.originalDtstart.minute],u=this.opts.bySecond??[this.originalDtstart.second],c=e.toPlainDateTime(this.originalDtstart.toPlainTime()),d=(E,y,_)=>this.resolveGeneratedTime(c.with({hour:E,minute:y,second:_}));if(a.length===1&&l.length===1&&u.length===1){this.recordCandidateEvaluation(s);let E=d(a[0],l[0],u[0]);return!E||i&&R.ZonedDateTime.compare(E,i)<0||o&&R.ZonedDateTime.compare(E,o)>0?!0:r(E)}if(this.needsSortedTimeFallback(c.toZonedDateTime(this.generationTimeZone))){let E=[];for(let N of a)for(let g of l)for(let S of u){this.recordCandidateEvaluation(s);let O=d(N,g,S);O&&(i&&R.ZonedDateTime.compare(O,i)<0||o&&R.ZonedDateTime.compare(O,o)>0||E.push(O))}E.sort((N,g)=>R.ZonedDateTime.compare(N,g));let y,_=n===1?0:E.length-1,b=n===1?E.length:-1;for(let N=_;N!==b;N+=n){let g=E[N];if(g.epochNanoseconds!==y&&(y=g.epochNanoseconds,!r(g)))return!1}return!0}let f=i?this.timeOfDayNanoseconds(i):void 0,h=o?this.timeOfDayNanoseconds(o):void 0,p=n===1?0:a.length-1,m=n===1?a.length:-1;for(let E=p;E!==m;E+=n){let y=a[E],_=n===1?0:l.length-1,b=n===1?l.length:-1;for(let N=_;N!==b;N+=n){let g=l[N],S=n===1?0:u.length-1,O=n===1?u.length:-1;for(let I=S;I!==O;I+=n){let A=u[I],L=this.timeSlotNanoseconds(this.originalDtstart,y,g,A);if(f!==void 0&&L<f||h!==void 0&&L>h)continue;this.recordCandidateEvaluation(s);let v=d(y,g,A);if(v&&!r(v))return!1}}}return!0}visitDateTimeCandidates(e,n,r,i,o,s=this.createCandidateWorkBudget()){let a=this.sortedUniqueDateCandidates(e);if(!a.length)return!0;let l=a[0],u=i?.withTimeZone(this.generationTimeZone).withCalendar(l.calendarId),c=o?.withTimeZone(this.generationTimeZone).withCalendar(l.calendarId),d=u?.toPlainDate(),f=c?.toPlainDate(),h=n===1?0:a.length-1,p=n===1?a.length:-1,m;for(let E=h;E!==p;E+=n){let y=a[E],_=y;if(d&&R.PlainDate.compare(_,d)<0||f&&R.PlainDate.compare(_,f)>0)continue;let b=d&&R.PlainDate.compare(_,d)===0,N=f&&R.PlainDate.compare(_,f)===0;if(!this.visitTimeSlots(y,n,g=>g.epochNanoseconds===m?!0:(m=g.epochNanoseconds,r(g)),b?u:void 0,N?c:void 0,s))return!1}return!0}visitPeriodCandidates(e,n,r,i,o=this.createCandidateWorkBudget()){let s=this.opts.bySetPos;if(!s?.length)return this.visitDateTimeCandidates(e,1,n,r,i,o);let a=new Set(s.filter(d=>d>0)),l=new Set(s.filter(d=>d<0).map(d=>-d)),u=new Map;if(a.size>0){let d=0;for(let h of a)d=Math.max(d,h);let f=0;this.visitDateTimeCandidates(e,1,h=>(f+=1,a.has(f)&&u.set(h.epochNanoseconds,h),f<d),void 0,void 0,o)}if(l.size>0){let d=0;for(let h of l)d=Math.max(d,h);let f=0;this.visitDateTimeCandidates(e,-1,h=>(f+=1,l.has(f)&&u.set(h.epochNanoseconds,h),f<d),void 0,void 0,o)}let c=[...u.values()].sort((d,f)=>R.ZonedDateTime.compare(d,f));for(let d of c)if(!(r&&R.ZonedDateTime.compare(d,r)<0)&&!(i&&R.ZonedDateTime.compare(d,i)>0)&&!n(d))return!1;return!0}visitUtcPeriodCandidates(e,n,r,i,o){let s=this.timeSlotOffsetsMs;if(this.tzid!=="UTC"||this.originalDtstart.timeZoneId!=="UTC"||!["iso8601","gregory"].includes(e.calendarId)||this.opts.rscale!==void 0||this.opts.byYearDay||this.opts.byWeekNo||this.opts.byMonth?.some(m=>typeof m!="number")||!s?.length||!this.hasUniqueTimeSlotOffsets||!Number.isSafeInteger(this.opts.interval)||e.year<=-271821||e.year>=275760||!(this.opts.byDay||this.opts.byMonthDay))return null;let a;if(this.opts.freq==="MONTHLY"){let m=an(e.year,e.month,1);a=this.generateMonthlyOccurrenceDaysUtc(e.year,e.month).map(E=>m+E-1)}else if(this.opts.freq==="YEARLY"){if(this.hasOrdinalByDay&&!this.numericByMonths?.length&&(this.opts.byMonthDay||this.parsedByDayTokens?.some(m=>m.ord===0||Math.abs(m.ord)>52)))return null;a=this.generateYearlyOccurrenceDaysUtc(e.year)}else return null;let l=a.length*s.length,u=m=>a[Math.floor(m/s.length)]*$+s[m%s.length],c=m=>{let E=0,y=l;for(;E<y;){let _=E+Math.floor((y-E)/2);u(_)<m?E=_+1:y=_}return E},d=r?c(Number(Yi(r.epochNanoseconds,z))):0,f=i?c(Number(Kr(i.epochNanoseconds,z))+1):l,h=m=>n(new R.ZonedDateTime(BigInt(u(m))*z,"UTC",e.calendarId)),p=this.opts.bySetPos;if(p?.length){let m=0,E=0,y=new Set;for(let _ of p){_>0?m=Math.max(m,_):E=Math.max(E,-_);let b=_>0?_-1:l+_;b>=0&&b<l&&y.add(b)}this.recordCandidateEvaluation(o,Math.min(l,m)+Math.min(l,E));for(let _ of[...y].sort((b,N)=>b-N))if(_>=d&&_<f&&!h(_))return!1}else for(let m=d;m<f;m++)if(this.recordCandidateEvaluation(o),!h(m))return!1;return!0}nextCandidateSameDate(e){let{freq:n,interval:r=1,byHour:i,byMinute:o,bySecond:s}=this.opts;if(i?.length&&!i.includes(e.hour)){let a=i.find(l=>l>e.hour);return(a===void 0?e.add({days:1}):e).with({hour:a??i[0],minute:o?.[0]??(n==="HOURLY"?this.originalDtstart.minute:0),second:s?.[0]??(n==="SECONDLY"?0:this.originalDtstart.second)})}if(n==="HOURLY"&&i&&i.length===1)return this.applyTimeOverride(e.add({days:r}));if(n==="MINUTELY"&&o&&o.length===1){let a=e.add({hours:r});return i?.length&&!i.includes(a.hour)?this.nextCandidateSameDate(a):a.with({minute:o[0],second:s?.[0]??a.second})}if(s&&s.length>1){let a=s.indexOf(e.second);if(a!==-1&&a<s.length-1)return e.with({second:s[a+1]})}if(n==="MINUTELY"&&i&&i.length>1&&!o){let a=e.add({minutes:r});if(i.includes(a.hour))return a.with({second:s?s[0]:e.second});let l=i.find(u=>u>e.hour)||i[0];return l&&l>e.hour?e.with({hour:l,minute:0,second:s?s[0]:e.second}):this.applyTimeOverride(e.add({days:1}))}if(n==="SECONDLY"){let a=e;if(s&&s.length>0){let l=s.find(u=>u>a.second);if(l!==void 0)return a.with({second:l});a=a.with({second:s[0]}).add({minutes:1})}else a=a.add({seconds:r});if(o&&o.length>0&&(!o.includes(a.minute)||a.minute===e.minute&&a.second<e.second)){let l=o.find(u=>u>a.minute);if(l!==void 0)return a.with({minute:l,second:s?s[0]:0});a=a.with({minute:o[0],second:s?s[0]:0}).add({hours:1})}if(i&&i.length>0&&(!i.includes(a.hour)||a.hour===e.hour&&a.minute<e.minute)){let l=i.find(u=>u>a.hour);if(l!==void 0)return a.with({hour:l,minute:o?o[0]:0,second:s?s[0]:0});a=a.with({hour:i[0],minute:o?o[0]:0,second:s?s[0]:0}).add({days:1})}return a}if(o&&o.length>1){let a=o.indexOf(e.minute);if(a!==-1&&a<o.length-1)return e.with({minute:o[a+1],second:s?s[0]:e.second});if(n==="MINUTELY"&&a===o.length-1){if(i&&i.length>0){let l=i.indexOf(e.hour);return l!==-1&&l<i.length-1?e.with({hour:i[l+1],minute:o[0],second:s?s[0]:e.second}):this.applyTimeOverride(e.add({days:1}))}return e.add({hours:r}).with({minute:o[0],second:s?s[0]:e.second})}}if(i&&i.length>1){let a=i.find(l=>l>e.hour);if(a!==void 0)return e.with({hour:a,minute:o?o[0]:e.minute,second:s?s[0]:e.second})}return n==="HOURLY"&&i&&i.length>1?this.applyTimeOverride(e.add({days:1})):this.applyTimeOverride(this.rawAdvance(e))}applyTimeOverride(e){let{freq:n,byHour:r,byMinute:i,bySecond:o}=this.opts,s=n==="DAILY"||n==="WEEKLY"||n==="MONTHLY"||n==="YEARLY";if(!r&&!i&&!o&&!s)return e;let a={};return r?a.hour=r[0]:s&&(a.hour=this.originalDtstart.hour),i?a.minute=i[0]:s&&(a.minute=this.originalDtstart.minute),o?a.second=o[0]:s&&(a.second=this.originalDtstart.second),s&&a.hour===e.hour&&a.minute===e.minute&&a.second===e.second?e:e.with(a)}computeFirst(){let e=this.originalDtstart;if(this.opts.byWeekNo?.length&&["DAILY","HOURLY","MINUTELY","SECONDLY"].includes(this.opts.freq)){let o=this.opts.byWeekNo[0],s=e.year;for(;s<=e.year+10;){let a=e.with({year:s,month:1,day:1}),l=e.with({year:s,month:12,day:31}),u=!1;if(o>0){let c=52;(a.dayOfWeek===4||l.dayOfWeek===4)&&(c=53),u=o<=c}else{let c=52;(a.dayOfWeek===4||l.dayOfWeek===4)&&(c=53),u=-o<=c}if(u){let c=a.add({days:(4-a.dayOfWeek+7)%7}),d;if(o>0)d=c.subtract({days:3}).add({weeks:o-1});else{let f=a.dayOfWeek===4||l.dayOfWeek===4?53:52;d=c.subtract({days:3}).add({weeks:f+o})}if(this.opts.byDay?.length){let f=_e,h=this.opts.byDay.map(p=>_t(p)).filter(p=>p!==null).map(p=>f[p]).filter(Boolean);if(h.length){let p=h.map(m=>{let E=(m-d.dayOfWeek+7)%7;return d.add({days:E})}).sort((m,E)=>R.ZonedDateTime.compare(m,E))[0];if(p&&R.ZonedDateTime.compare(p,this.originalDtstart)>=0){e=p;break}}}else if(R.ZonedDateTime.compare(d,this.originalDtstart)>=0){e=d;break}}s++}}if(this.opts.byDay?.length&&!this.opts.byWeekNo){let o=_e;if(this.opts.byDay.some(s=>/^[+-]?\d/.test(s))&&this.opts.byMonth&&(this.opts.freq==="MINUTELY"||this.opts.freq==="SECONDLY")){let s=this.opts.byMonth.filter(l=>typeof l=="number").sort((l,u)=>l-u),a=!1;for(let l=e.year;l<=e.year+10&&!a;l++)for(let u of s){if(l===e.year&&u<e.month)continue;let c=e.with({year:l,month:u,day:1}),d=this.generateMonthlyOccurrences(c);for(let f of d)if(R.ZonedDateTime.compare(f,e)>=0){e=f.toPlainDate().equals(e.toPlainDate())?f:this.applyTimeOverride(f.with({hour:0,minute:0,second:0})),a=!0;break}if(a)break}}else{let s,a=this.opts.byDay.map(l=>_t(l)).filter(l=>l!==null);if(this.opts.freq==="DAILY"&&a.length===this.opts.byDay.length){let l=this.findFirstMatchingDailyStep(e.dayOfWeek,this.opts.interval,a.map(u=>o[u]));s=l===null?[]:[l*this.opts.interval]}else s=a.map(l=>(o[l]-e.dayOfWeek+7)%7);s.length&&(e=e.add({days:Math.min(...s)}))}}let{byHour:n,byMinute:r,bySecond:i}=this.opts;if(this.opts.freq==="HOURLY"&&!n&&R.ZonedDateTime.compare(e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0}),this.originalDtstart)>0&&(e=e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0})),this.opts.freq==="MINUTELY"&&!r&&R.ZonedDateTime.compare(e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0}),this.originalDtstart)>0&&(e=e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0})),this.opts.freq==="SECONDLY"&&this.opts.byWeekNo?.length&&!i&&R.ZonedDateTime.compare(e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0}),this.originalDtstart)>0&&(e=e.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0})),n||r||i){let o=this.expandByTime(e);for(let s of o)if(R.ZonedDateTime.compare(s,this.originalDtstart)>=0)return s;e=this.applyTimeOverride(this.rawAdvance(e))}return e}matchesByDay(e){let{byDay:n,freq:r}=this.opts;if(!n)return!0;if(!this.hasOrdinalByDay)return this.simpleByDayIsoDays?.includes(e.dayOfWeek)??!1;for(let i of this.parsedByDayTokens??[]){if(r==="DAILY"&&e.dayOfWeek===i.isoDay)return!0;if(i.ord===0){if(e.dayOfWeek===i.isoDay)return!0;continue}let o=e.month,s=e.with({day:1}),a=[];for(;s.month===o;)s.dayOfWeek===i.isoDay&&a.push(s.day),s=s.add({days:1});if(a[i.ord>0?i.ord-1:a.length+i.ord]===e.day)return!0}return!1}matchesByMonth(e){let{byMonth:n}=this.opts;if(!n)return!0;let r=n.filter(i=>typeof i=="number");return r.length===0?!0:r.includes(e.month)}matchesNumericConstraint(e,n,r){return n.some(i=>e===(i>0?i:r+i+1))}matchesByMonthDay(e){let{byMonthDay:n}=this.opts;if(!n)return!0;let r=e.with({day:1}).add({months:1}).subtract({days:1}).day;return this.matchesNumericConstraint(e.day,n,r)}matchesByHour(e){return!this.opts.byHour||this.opts.byHour.includes(e.hour)}matchesByMinute(e){let{byMinute:n}=this.opts;return n?n.includes(e.minute):!0}matchesBySecond(e){let{bySecond:n}=this.opts;return n?n.includes(e.second):!0}matchesAll(e){return this.matchesByMonth(e)&&this.matchesByWeekNo(e)&&this.matchesByYearDay(e)&&this.matchesByMonthDay(e)&&this.matchesByDay(e)&&this.matchesByHour(e)&&this.matchesByMinute(e)&&this.matchesBySecond(e)}matchesByYearDay(e){let{byYearDay:n}=this.opts;if(!n)return!0;let r=e.dayOfYear,i=this.lastByYearDay(e);return this.matchesNumericConstraint(r,n,i)}lastByYearDay(e){return e.with({month:12,day:31}).dayOfYear}getIsoWeekInfo(e){let n="toPlainDate"in e?e.toPlainDate():e,r=n.add({days:4-n.dayOfWeek}),i=r.year,o=n.with({year:i,month:1,day:1}),s=o.add({days:(4-o.dayOfWeek+7)%7}),a=r.since(s).days;return{week:Math.floor(a/7)+1,year:i}}matchesByWeekNo(e){let{byWeekNo:n}=this.opts;if(!n)return!0;let{week:r,year:i}=this.getIsoWeekInfo(e),o=e.with({year:i,month:1,day:1}),s=o.inLeapYear,a=o.dayOfWeek===4||s&&o.dayOfWeek===3?53:52;return n.some(l=>l>0?r===l:r===a+l+1)}hasPossibleYearDayWeekNoCombination(){if(!this.opts.byYearDay||!this.opts.byWeekNo)return!0;let e=this.originalDtstart.with({year:2e3,month:1,day:1,hour:0,minute:0,second:0,millisecond:0,microsecond:0,nanosecond:0});for(let n=0;n<400;n++){let r=e.daysInYear;for(let i of this.opts.byYearDay){let o=i>0?i:r+i+1;if(o>=1&&o<=r&&this.matchesByWeekNo(e.add({days:o-1})))return!0}e=e.add({years:1})}return!1}yearlyDaysNeverMatch(){let{freq:e,byYearDay:n,byWeekNo:r,byDay:i,byMonthDay:o,byMonth:s,bySetPos:a,interval:l=1}=this.opts;if(e!=="YEARLY"||!["iso8601","gregory"].includes(this.originalDtstart.calendarId))return!1;if(r){if(!o&&!n)return!1}else if(!(i||o)||!n&&!(this.hasOrdinalByDay&&!s))return!1;if(this.yearlyDaysNeverMatchCache===void 0){let{byHour:u,byMinute:c,bySecond:d}=this.opts,f=(u?.length||1)*(c?.length||1)*(d?.length||1),h=a?.length?Math.min(...a.map(m=>Math.abs(m))):1,p=!0;try{let m=this.originalDtstart.toPlainDate().with({month:1,day:1});for(let E=0;p&&E<400;E++)p=this.generateYearlyDateCandidates(m.add({years:E*l})).length*f<h}catch{p=!1}this.yearlyDaysNeverMatchCache=p}return this.yearlyDaysNeverMatchCache}options(){let{dtstart:e,until:n,rDate:r,exDate:i,temporal:o,...s}=this.cloneOptions();return{...s,...this.outputTemporal?{temporal:this.outputTemporal}:{},dtstart:this.toPublicDate(e),until:n?this.toPublicDate(n):void 0,rDate:r?this.toPublicDates(r):void 0,exDate:i?this.toPublicDates(i):void 0}}cloneOptions(){let{byHour:e,byMinute:n,bySecond:r,byDay:i,byMonth:o,byMonthDay:s,byYearDay:a,byWeekNo:l,bySetPos:u,rDate:c,exDate:d,...f}=this.opts;return{...f,byHour:e?[...e]:void 0,byMinute:n?[...n]:void 0,bySecond:r?[...r]:void 0,byDay:i?[...i]:void 0,byMonth:o?[...o]:void 0,byMonthDay:s?[...s]:void 0,byYearDay:a?[...a]:void 0,byWeekNo:l?[...l]:void 0,bySetPos:u?[...u]:void 0,rDate:c?[...c]:void 0,exDate:d?[...d]:void 0}}cloneUpdateOptions(e){let n={};return Object.prototype.hasOwnProperty.call(e,"byHour")&&(n.byHour=Array.isArray(e.byHour)?[...e.byHour]:e.byHour),Object.prototype.hasOwnProperty.call(e,"byMinute")&&(n.byMinute=Array.isArray(e.byMinute)?[...e.byMinute]:e.byMinute),Object.prototype.hasOwnProperty.call(e,"bySecond")&&(n.bySecond=Array.isArray(e.bySecond)?[...e.bySecond]:e.bySecond),Object.prototype.hasOwnProperty.call(e,"byDay")&&(n.byDay=Array.isArray(e.byDay)?[...e.byDay]:e.byDay),Object.prototype.hasOwnProperty.call(e,"byMonth")&&(n.byMonth=Array.isArray(e.byMonth)?[...e.byMonth]:e.byMonth),Object.prototype.hasOwnProperty.call(e,"byMonthDay")&&(n.byMonthDay=Array.isArray(e.byMonthDay)?[...e.byMonthDay]:e.byMonthDay),Object.prototype.hasOwnProperty.call(e,"byYearDay")&&(n.byYearDay=Array.isArray(e.byYearDay)?[...e.byYearDay]:e.byYearDay),Object.prototype.hasOwnProperty.call(e,"byWeekNo")&&(n.byWeekNo=Array.isArray(e.byWeekNo)?[...e.byWeekNo]:e.byWeekNo),Object.prototype.hasOwnProperty.call(e,"bySetPos")&&(n.bySetPos=Array.isArray(e.bySetPos)?[...e.bySetPos]:e.bySetPos),Object.prototype.hasOwnProperty.call(e,"rDate")&&(n.rDate=Array.isArray(e.rDate)?[...e.rDate]:e.rDate),Object.prototype.hasOwnProperty.call(e,"exDate")&&(n.exDate=Array.isArray(e.exDate)?[...e.exDate]:e.exDate),n}with(e){let n={...this.cloneOptions(),...e,...this.cloneUpdateOptions(e),tzid:e.tzid??this.opts.tzid,dtstart:e.dtstart??this.opts.dtstart},r=new Ye(n);if(r.opts.allDay&&e.dtstart&&e.allDay===void 0&&!r.hasDateValues()){let{allDay:i,...o}=n;return new Ye(o)}return r.readDateTimes=this.readDateTimes,r}dtstartIsOccurrence(){if(this.dtstartIsOccurrenceCache!==void 0)return this.dtstartIsOccurrenceCache;let e=this.matchesAll(this.originalDtstart);if(e&&this.opts.bySetPos?.length){let n=new Ye({...this.opts,temporal:this.outputTemporal,dtstart:this.originalDtstart,includeDtstart:!1,rDate:void 0,exDate:void 0}),r;try{n.allInternal(i=>(r=i.epochNanoseconds,!1))}catch{}e=r===this.originalDtstart.epochNanoseconds}return this.dtstartIsOccurrenceCache=e,e}addDtstartIfNeeded(e,n){if(this.includeDtstart&&!this.dtstartIsOccurrence()){if(n&&this.isExcluded(this.originalDtstart))return!0;if(n&&!n(this.originalDtstart,e.length)||(e.push(this.originalDtstart),this.shouldBreakForCountLimit(e.length)))return!1}return!0}canUseUtcLinearFastPath(e){if(e||!this.canUseUtcCalendarFastPaths()||this.opts.rscale||this.opts.byMonth||this.opts.byMonthDay||this.opts.byYearDay||this.opts.byWeekNo||this.opts.bySetPos)return!1;switch(this.opts.freq){case"DAILY":return!this.hasOrdinalByDay&&(!this.opts.byHour||this.canUseEpochMillisecondsPrecisionFlag)&&(!this.opts.byMinute||this.canUseEpochMillisecondsPrecisionFlag)&&(!this.opts.bySecond||this.canUseEpochMillisecondsPrecisionFlag);case"HOURLY":case"MINUTELY":case"SECONDLY":return!this.opts.byDay&&!this.opts.byHour&&!this.opts.byMinute&&!this.opts.bySecond;default:return!1}}canUseUtcWeeklyFastPath(e){return!e&&this.canUseUtcCalendarFastPaths()&&this.opts.freq==="WEEKLY"&&!this.opts.rscale&&!this.opts.byMonth&&!this.opts.byMonthDay&&!this.opts.byYearDay&&!this.opts.byWeekNo&&!this.opts.bySetPos&&(!this.opts.byHour||this.canUseEpochMillisecondsPrecisionFlag)&&(!this.opts.byMinute||this.canUseEpochMillisecondsPrecisionFlag)&&(!this.opts.bySecond||this.canUseEpochMillisecondsPrecisionFlag)&&!this.hasOrdinalByDay}canUseUtcMonthlyFastPath(e){return!e&&this.canUseUtcCalendarFastPaths()&&this.opts.freq==="MONTHLY"&&!this.opts.rscale&&!this.opts.byYearDay&&!this.opts.byWeekNo&&this.canUseEpochMillisecondsPrecisionFlag&&this.hasSingleExpandedTimeSlot()&&!!(this.opts.byDay||this.opts.byMonthDay)}utcZdtFromEpochNanoseconds(e){return new R.ZonedDateTime(e,"UTC",this.originalDtstart.calendarId)}utcZdtFromEpochMilliseconds(e){return this.utcZdtFromEpochNanoseconds(BigInt(e)*z)}canUseUtcCalendarFastPaths(){return this.tzid==="UTC"&&this.originalDtstart.timeZoneId===this.tzid&&["iso8601","gregory"].includes(this.originalDtstart.calendarId)}canUseUtcEpochMillisecondsPrecision(){return this.canUseEpochMillisecondsPrecisionFlag}buildTimeSlotOffsetsMs(){if(!this.canUseEpochMillisecondsPrecisionFlag)return;let e=this.opts.byHour??[this.originalDtstart.hour],n=this.opts.byMinute??[this.originalDtstart.minute],r=this.opts.bySecond??[this.originalDtstart.second],i=this.originalDtstart.millisecond,o=[];for(let s of e)for(let a of n)for(let l of r)o.push(((s*60+a)*60+l)*Hi+i);return o}createNumericQueryPlan(e,n,r,i){let o=r(0),s=r(n-1);if(!o||!s||!it(o.epochMilliseconds)||!it(s.epochMilliseconds)||o.epochMilliseconds>s.epochMilliseconds)return null;let a=(c,d,f)=>{if(i)return Math.max(0,Math.min(f,i(c,d)));let h=0,p=f;for(;h<p;){let m=h+Math.floor((p-h)/2),E=r(m);if(!E){p=m;continue}let y=BigInt(E.epochMilliseconds)*z;(d?y>c:y>=c)?p=m:h=m+1}return h},l=this.opts.until?.epochNanoseconds,u=l===void 0?n:a(l,!0,n);return{kind:e,count:u,maximumCount:n,select:c=>!Number.isSafeInteger(c)||c<0||c>=n?null:r(c),lowerBound:(c,d)=>a(c,d,u)}}buildFixedStepNumericQueryPlan(e){let n;switch(this.opts.freq){case"HOURLY":n=or;break;case"MINUTELY":n=as;break;case"SECONDLY":n=Hi;break;default:return null}if(!["UTC","Etc/UTC","Etc/GMT"].includes(this.tzid)&&!/^[-+]\d{2}:?\d{2}(?::?\d{2})?$/.test(this.tzid)&&this.opts.freq==="HOURLY"&&this.opts.interval===1)return null;let r=this.originalDtstart.epochMilliseconds,i=n*this.opts.interval;if(!Number.isSafeInteger(i)||i<=0)return null;let o=u=>{let c=r+u*i;return it(c)?{epochMilliseconds:c,periodIndex:u,occurrenceIndex:u}:null},s=BigInt(r)*z,a=BigInt(i)*z,l=BigInt(e);return this.createNumericQueryPlan("fixed-step",e,o,(u,c)=>{let d=u-s,f=c?Kr(d,a)+1n:Yi(d,a);return f<=0n?0:f>=l?e:Number(f)})}resolveNumericWallMilliseconds(e){if(!it(e))return null;if(this.tzid==="UTC")return e;let n=this.getZoneResolver().epochMsForWall(e);return n.pushed||!it(n.epochMs)?null:n.epochMs}numericQueryGapHazard(e,n){if(this.tzid==="UTC")return!1;let r=this.originalDtstart.epochMilliseconds;return 200*366*$,n-r>632448e7?!0:this.getZoneResolver().timeOfDayMayHitGap(e,r-$,n+$)}buildDailyNumericQueryPlan(e){let n=this.opts.interval,r=this.originalDtstart.epochMilliseconds,i=this.tzid==="UTC"?r:this.wallMsOf(this.originalDtstart),o=Math.floor(i/$),s=ln(o),a=hO(this.simpleByDayIsoDays);if(!(this.opts.byHour||this.opts.byMinute||this.opts.bySecond)){let g=i-o*$,S=this.simpleByDayIsoDays?.length?this.findFirstMatchingDailyStep(s,n,this.simpleByDayIsoDays):0;if(S===null)return null;let O=7/ns(n,7),I=[];for(let v=0;v<O;v++)Wl(a,Ue(s,(S+v)*n))&&I.push(v);if(I.length===0)return null;let A=this.createNumericQueryPlan("daily",e,v=>{let j=Math.floor(v/I.length),W=v%I.length,F=j*O+I[W],oe=(S+F)*n;if(!Number.isSafeInteger(F)||!Number.isSafeInteger(oe))return null;let Xe=i+oe*$,Bn=this.resolveNumericWallMilliseconds(Xe);return Bn===null?null:{epochMilliseconds:Bn,periodIndex:F,occurrenceIndex:v}}),L=A?.select(e-1);return L&&this.numericQueryGapHazard(g,L.epochMilliseconds)?null:A}let l=this.timeSlotOffsetsMs;if(!l?.length||!this.hasUniqueTimeSlotOffsets||!rs(l))return null;let u=l.length,c=this.simpleByDayIsoDays?.length?this.findFirstMatchingDailyStep(s,n,this.simpleByDayIsoDays):0;if(c===null)return null;let d=c*n,f=o+d,h=Ue(s,d),p=7/ns(n,7),m=u;if(Wl(a,h)){let g=this.numericFirstPeriodSkip(u,S=>f*$+l[S]);if(g===null)return null;m=g}let E=u-m,y=[];for(let g=0;g<p;g++)Wl(a,Ue(h,(1+g)*n))&&y.push(g);let _=y.length*u;if(E===0&&_===0)return null;let b=this.createNumericQueryPlan("daily",e,g=>{if(g<E){let F=this.resolveNumericWallMilliseconds(f*$+l[m+g]);return F===null?null:{epochMilliseconds:F,periodIndex:0,occurrenceIndex:g}}if(_===0)return null;let S=g-E,O=Math.floor(S/_),I=S%_,A=y[Math.floor(I/u)],L=1+O*p+A,v=d+L*n;if(!Number.isSafeInteger(L)||!Number.isSafeInteger(v))return null;let j=(o+v)*$+l[I%u],W=this.resolveNumericWallMilliseconds(j);return W===null?null:{epochMilliseconds:W,periodIndex:L,occurrenceIndex:g}}),N=b?.select(e-1);return N&&l.some(g=>this.numericQueryGapHazard(g,N.epochMilliseconds))?null:b}buildWeeklyNumericQueryPlan(e){let n=this.timeSlotOffsetsMs;if(!n?.length||!this.hasUniqueTimeSlotOffsets||!rs(n))return null;let r=n.length,i=this.originalDtstart.epochMilliseconds,o=this.tzid==="UTC"?i:this.wallMsOf(this.originalDtstart),s=Math.floor(o/$),a=ln(s),l=_e[_t(this.opts.wkst||"MO")??"MO"]??1,u=(this.opts.byDay?[...this.allByDayIsoDays??[]]:[a]).map(y=>(y-l+7)%7).sort((y,_)=>y-_);if(u.length===0||!rs(u))return null;let c=s-(a-l+7)%7,d=u.length*r,f=(y,_)=>(y+u[Math.floor(_/r)])*$+n[_%r],h=this.numericFirstPeriodSkip(d,y=>f(c,y));if(h===null)return null;let p=d-h,m=this.createNumericQueryPlan("weekly",e,y=>{if(y<p){let O=this.resolveNumericWallMilliseconds(f(c,h+y));return O===null?null:{epochMilliseconds:O,periodIndex:0,occurrenceIndex:y}}let _=y-p,b=1+Math.floor(_/d),N=b*this.opts.interval*7;if(!Number.isSafeInteger(b)||!Number.isSafeInteger(N))return null;let g=f(c+N,_%d),S=this.resolveNumericWallMilliseconds(g);return S===null?null:{epochMilliseconds:S,periodIndex:b,occurrenceIndex:y}}),E=m?.select(e-1);return E&&n.some(y=>this.numericQueryGapHazard(y,E.epochMilliseconds))?null:m}buildMonthlyNumericQueryPlan(e){let n=this.opts.interval;if(!this.timeSlotOffsetsMs?.length||!this.hasUniqueTimeSlotOffsets||this.opts.byMonth?.some(i=>typeof i!="number")||this.opts.bySetPos&&new Set(this.opts.bySetPos).size!==this.opts.bySetPos.length)return null;let r=this.originalDtstart.year*12+(this.originalDtstart.month-1);return this.buildCalendarNumericQueryPlan("monthly",e,4800/ns(n,4800),i=>{let o=i*n,s=r+o;if(!Number.isSafeInteger(o)||!Number.isSafeInteger(s))return null;let{year:a,month:l}=this.monthIndexToYearMonth(s),u=this.generateMonthlyOccurrenceDaysUtc(a,l);if(u.length===0)return u;let c=an(a,l,1);return it(c*$)?u.map(d=>c+d-1):[]})}numericPeriodShape(e){if(!e||!rs(e))return null;let n=e.length*this.timeSlotOffsetsMs.length,r=this.opts.bySetPos;if(!r?.length||n===0)return{days:e,candidates:n,count:n};let i=[];for(let o of r){let s=o>0?o-1:n+o;s>=0&&s<n&&i.push(s)}if(i.length>1){i.sort((s,a)=>s-a);let o=1;for(let s=1;s<i.length;s++)i[s]!==i[o-1]&&(i[o++]=i[s]);i.length=o}return{days:e,candidates:n,count:i.length,selected:i}}numericPeriodWall(e,n){let r=this.timeSlotOffsetsMs,i=e.selected?e.selected[n]:n;return e.days[Math.floor(i/r.length)]*$+r[i%r.length]}numericFirstPeriodSkip(e,n){let r=this.originalDtstart.epochMilliseconds;if(e===0)return 0;if(this.tzid==="UTC"){if(!it(n(0))||!it(n(e-1)))return null;let o=0,s=e;for(;o<s;){let a=o+Math.floor((s-o)/2);n(a)>=r?s=a:o=a+1}return o}let i=e;for(let o=0;o<e;o++){let s=this.resolveNumericWallMilliseconds(n(o));if(s===null)return null;if(s>=r)i===e&&(i=o);else if(i!==e)return null}return i}buildCalendarNumericQueryPlan(e,n,r,i,o=!1){let s=this.timeSlotOffsetsMs;if(!rs(s))return null;let a,l=b=>{if(a?.periodIndex===b)return a.shape;let N=this.numericPeriodShape(i(b));return N&&(a={periodIndex:b,shape:N}),N},u=l(0);if(!u||o&&this.yearlyCandidateEvaluationCount(u.candidates)>this.maxCandidateEvaluations)return null;let c=this.numericFirstPeriodSkip(u.count,b=>this.numericPeriodWall(u,b));if(c===null)return null;let d=u.count-c,f=Math.max(0,n-d),h=[0],p=[0];for(let b=0;b<r&&h.at(-1)<f;b++){let N=l(1+b);if(!N)return null;h.push(h[b]+N.count),o&&p.push(p[b]+this.yearlyCandidateEvaluationCount(N.candidates))}let m=h.length-1===r,E=h.at(-1);if(E===0&&d<n)return null;if(o){let b=this.yearlyCandidateEvaluationCount(u.candidates);if(m&&f>0){let N=Math.floor(f/E),g=f%E;if(b+=N*p.at(-1),g>0){let S=1;for(;h[S]<g;)S+=1;b+=p[S]}}else b+=p.at(-1);if(b>this.maxCandidateEvaluations)return null}let y=this.createNumericQueryPlan(e,n,b=>{let N=0,g=u,S=c+b;if(b>=d){if(E===0)return null;let I=b-d,A=m?Math.floor(I/E):0,L=m?I%E:I;if(L>=E)return null;let v=1,j=h.length-1;for(;v<j;){let oe=v+Math.floor((j-v)/2);h[oe]>L?j=oe:v=oe+1}let W=v-1;if(N=1+A*r+W,!Number.isSafeInteger(N))return null;let F=l(N);if(!F||(g=F,S=L-h[W],S>=g.count))return null}let O=this.resolveNumericWallMilliseconds(this.numericPeriodWall(g,S));return O===null?null:{epochMilliseconds:O,periodIndex:N,occurrenceIndex:b}}),_=y?.select(n-1);return _&&s.some(b=>this.numericQueryGapHazard(b,_.epochMilliseconds))?null:y}generateYearlyOccurrenceDaysUtc(e){let n=!!(this.opts.byDay||this.opts.byMonthDay);this.numericByMonths?.length;let r=this.numericByMonths?.length?[...this.numericByMonths].sort((o,s)=>o-s):n?[1,2,3,4,5,6,7,8,9,10,11,12]:[this.originalDtstart.month],i=[];if(this.hasOrdinalByDay&&!this.numericByMonths?.length){let o=this.isGregorianLeapYear(e)?366:365,s=this.gregorianIsoDayOfWeek(e,1,1),a=Ue(s,o-1),l=new Set;for(let u of this.parsedByDayTokens??[]){if(u.ord===0)continue;let c=u.ord>0?1+(u.isoDay-s+7)%7+7*(u.ord-1):o-(a-u.isoDay+7)%7+7*(u.ord+1);c>=1&&c<=o&&l.add(c)}for(let u of[...l].sort((c,d)=>c-d)){let c=u,d=1;for(;c>this.daysInGregorianMonth(e,d);)c-=this.daysInGregorianMonth(e,d),d+=1;i.push({month:d,day:c})}}else for(let o of r){let s;s=n?this.generateMonthlyOccurrenceDaysUtc(e,o):this.originalDtstart.day<=this.daysInGregorianMonth(e,o)?[this.originalDtstart.day]:[];for(let a of s)i.push({month:o,day:a})}return i.map(({month:o,day:s})=>an(e,o,s))}generateYearlyOccurrenceEpochsUtc(e){let n=this.timeSlotOffsetsMs;if(!n?.length)return[];let r=[];for(let o of this.generateYearlyOccurrenceDaysUtc(e)){let s=o*$;if(!it(s))return[];for(let a of n)r.push(s+a)}if(r.sort((o,s)=>o-s),!this.opts.bySetPos?.length)return r;let i=this.applyBySetPosToSortedList(r).sort((o,s)=>o-s);return i.filter((o,s)=>s===0||o!==i[s-1])}yearlyCandidateEvaluationCount(e){let n=this.opts.bySetPos;if(!n?.length)return e;let r=0,i=0;for(let o of n)o>0?r=Math.max(r,o):i=Math.max(i,-o);return Math.min(e,r)+Math.min(e,i)}buildYearlyNumericQueryPlan(e){let n=this.opts.interval,r=this.timeSlotOffsetsMs;if(!r?.length||!this.hasUniqueTimeSlotOffsets||this.opts.byMonth?.some(a=>typeof a!="number")||this.opts.byYearDay||this.opts.byWeekNo)return null;let i=!!(this.opts.byDay||this.opts.byMonthDay),o=!!this.opts.byMonth&&!i;if(!this.opts.byMonth&&!i&&r.length!==1||o&&(r.length!==1||this.opts.bySetPos)||this.hasOrdinalByDay&&!this.numericByMonths?.length&&(this.opts.byMonthDay||this.parsedByDayTokens?.some(a=>a.ord===0)))return null;let s=this.originalDtstart.year;return this.buildCalendarNumericQueryPlan("yearly",e,400/ns(n,400),a=>{let l=a*n,u=s+l;if(!Number.isSafeInteger(l)||!Number.isSafeInteger(u))return null;let c=this.generateYearlyOccurrenceDaysUtc(u);return c.every(d=>it(d*$))?c:[]},i)}buildNumericQueryPlan(){let e=this.opts.count,n=this.opts.interval;if(e===void 0||!Number.isSafeInteger(e)||e<=0||!Number.isSafeInteger(n)||n<=0||!Number.isSafeInteger(this.maxIterations)||this.maxIterations<=0||this.maxCandidateEvaluations!==1e6||this.includeDtstart||this.opts.rscale!==void 0||!this.canUseEpochMillisecondsPrecisionFlag||this.originalDtstart.timeZoneId!==this.tzid||!["iso8601","gregory"].includes(this.originalDtstart.calendarId))return null;let r=!!(this.opts.byMonth||this.opts.byMonthDay||this.opts.byYearDay||this.opts.byWeekNo||this.opts.bySetPos);switch(this.opts.freq){case"HOURLY":case"MINUTELY":case"SECONDLY":return r||this.opts.byDay||this.opts.byHour||this.opts.byMinute||this.opts.bySecond?null:this.buildFixedStepNumericQueryPlan(e);case"DAILY":return r||this.hasOrdinalByDay||!this.hasUniqueTimeSlotOffsets?null:this.buildDailyNumericQueryPlan(e);case"WEEKLY":return r||this.hasOrdinalByDay||!this.hasUniqueTimeSlotOffsets?null:this.buildWeeklyNumericQueryPlan(e);case"MONTHLY":return this.opts.byYearDay||this.opts.byWeekNo||!(this.opts.byDay||this.opts.byMonthDay)||!this.hasUniqueTimeSlotOffsets?null:this.buildMonthlyNumericQueryPlan(e);case"YEARLY":return this.buildYearlyNumericQueryPlan(e);default:return null}}getNumericQueryPlan(){if(this.numericQueryPlanCache!==void 0)return this.numericQueryPlanCache;try{this.numericQueryPlanCache=this.buildNumericQueryPlan(),this.numericQueryPlanCache&&this.tzid!=="UTC"&&this.resolveNumericWallMilliseconds(this.wallMsOf(this.originalDtstart))!==this.originalDtstart.epochMilliseconds&&(this.numericQueryPlanCache=null)}catch{this.numericQueryPlanCache=null}return this.numericQueryPlanCache}buildPeriodQueryPlan(){let e=this.opts.interval;if(this.opts.count!==void 0||!Number.isSafeInteger(e)||e<=0||!Number.isSafeInteger(this.maxIterations)||this.maxIterations<=32||this.maxCandidateEvaluations!==1e6||this.includeDtstart||this.opts.rscale!==void 0||!this.canUseEpochMillisecondsPrecisionFlag||this.originalDtstart.timeZoneId!==this.tzid||!["iso8601","gregory"].includes(this.originalDtstart.calendarId))return null;let{freq:n,byDay:r,byMonth:i,byMonthDay:o,byYearDay:s,byWeekNo:a,bySetPos:l}=this.opts,u=!!(i||o||s||a||l),c=!!(this.opts.byHour||this.opts.byMinute||this.opts.bySecond),d=this.tzid==="UTC"?this.originalDtstart.epochMilliseconds:this.wallMsOf(this.originalDtstart),f=Math.floor(d/$),h=this.timeSlotOffsetsMs;switch(n){case"HOURLY":case"MINUTELY":case"SECONDLY":{if(u||r||c||!["UTC","Etc/UTC","Etc/GMT"].includes(this.tzid)&&!/^[-+]\d{2}:?\d{2}(?::?\d{2})?$/.test(this.tzid)&&n==="HOURLY"&&e===1)return null;let p=(n==="HOURLY"?or:n==="MINUTELY"?as:Hi)*e;return Number.isSafeInteger(p)?{stepMilliseconds:p,candidatesPerPeriod:1,periodOfWall:()=>0,wallsForPeriod:()=>null}:null}case"DAILY":{if(u||this.hasOrdinalByDay||!h?.length||!this.hasUniqueTimeSlotOffsets)return null;let p=this.simpleByDayIsoDays;if(p?.length&&this.findFirstMatchingDailyStep(ln(f),e,p)===null)return null;let m=hO(p);return{candidatesPerPeriod:h.length,periodOfWall:E=>Math.floor((Math.floor(E/$)-f)/e),wallsForPeriod:E=>{let y=f+E*e;return Number.isSafeInteger(y)?Wl(m,ln(y))?h.map(_=>y*$+_):[]:null}}}case"WEEKLY":{if(u||this.hasOrdinalByDay||!h?.length||!this.hasUniqueTimeSlotOffsets)return null;let p=ln(f),m=_e[_t(this.opts.wkst||"MO")??"MO"]??1,E=(r?[...this.allByDayIsoDays??[]]:[p]).map(N=>(N-m+7)%7).sort((N,g)=>N-g);if(E.length===0)return null;let y=E.flatMap(N=>h.map(g=>N*$+g)),_=f-(p-m+7)%7,b=7*e;return{candidatesPerPeriod:y.length,periodOfWall:N=>Math.floor((Math.floor(N/$)-_)/b),wallsForPeriod:N=>{let g=_+N*b;return Number.isSafeInteger(g)?y.map(S=>g*$+S):null}}}case"MONTHLY":{if(s||a||!h?.length||!this.hasUniqueTimeSlotOffsets||i?.some(E=>typeof E!="number"))return null;let p=this.originalDtstart.year*12+(this.originalDtstart.month-1),m=E=>{let y=p+E*e;if(!Number.isSafeInteger(y))return null;let _=this.monthIndexToYearMonth(y);return it(an(_.year,_.month,1)*$)?_:null};return{candidatesPerPeriod:62*h.length,periodOfWall:E=>{let{year:y,month:_}=Bh(Math.floor(E/$));return Math.floor((y*12+_-1-p)/e)},wallsForPeriod:E=>{let y=m(E);return y&&this.generateMonthlyOccurrenceEpochsUtc(y.year,y.month)},rankedPeriodWallSpan:l?E=>{let y=m(E);if(!y)return null;let _=an(y.year,y.month,1)*$;return[_,_+this.daysInGregorianMonth(y.year,y.month)*$]}:void 0}}case"YEARLY":{if(s||a||!h?.length||!this.hasUniqueTimeSlotOffsets||i?.some(E=>typeof E!="number")||!(r||o)&&(h.length!==1||i&&l)||this.hasOrdinalByDay&&!this.numericByMonths?.length&&(o||this.parsedByDayTokens?.some(E=>E.ord===0||Math.abs(E.ord)>52)))return null;let p=this.originalDtstart.year,m=E=>{let y=p+E*e;return Number.isSafeInteger(y)&&y>-271821&&y<275760?y:null};return{candidatesPerPeriod:2*366*h.length,periodOfWall:E=>Math.floor((Bh(Math.floor(E/$)).year-p)/e),wallsForPeriod:E=>{let y=m(E);return y===null?null:this.generateYearlyOccurrenceEpochsUtc(y)},rankedPeriodWallSpan:l?E=>{let y=m(E);return y===null?null:[an(y,1,1)*$,an(y+1,1,1)*$]}:void 0}}}return null}getPeriodQueryPlan(){if(this.periodQueryPlanCache!==void 0)return this.periodQueryPlanCache;try{this.periodQueryPlanCache=this.buildPeriodQueryPlan(),this.periodQueryPlanCache&&this.tzid!=="UTC"&&this.resolveNumericWallMilliseconds(this.wallMsOf(this.originalDtstart))!==this.originalDtstart.epochMilliseconds&&(this.periodQueryPlanCache=null)}catch{this.periodQueryPlanCache=null}return this.periodQueryPlanCache}findFirstMatchingDailyStep(e,n,r){let i=e;for(let o=0;o<7;o++){if(r.includes(i))return o;i=Ue(i,n)}return null}firstExpandedEpochMs(e){let n=this.originalDtstart.epochMilliseconds;return e?Math.max(n,e.epochMilliseconds):n}allUtcFastPath(e,n){if(this.canUseUtcLinearFastPath(e))switch(this.opts.freq){case"DAILY":return this.opts.byHour||this.opts.byMinute||this.opts.bySecond?this.hasUniqueTimeSlotOffsets?this._allUtcDailyExpanded(n):null:this._allUtcDailySimple();case"HOURLY":return this._allUtcFixedStepSimple(us*BigInt(this.opts.interval));case"MINUTELY":return this._allUtcFixedStepSimple(Ql*BigInt(this.opts.interval));case"SECONDLY":return this._allUtcFixedStepSimple(ls*BigInt(this.opts.interval))}return this.canUseUtcMonthlyFastPath(e)?this._allUtcMonthlyByDayOrMonthDay():this.canUseUtcWeeklyFastPath(e)?this.opts.byHour||this.opts.byMinute||this.opts.bySecond?this.hasUniqueTimeSlotOffsets?this._allUtcWeeklyExpanded(n):null:this._allUtcWeeklySimple():null}_allUtcFixedStepSimple(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=0;if(this.canUseUtcEpochMillisecondsPrecision()){let s=this.originalDtstart.epochMilliseconds,a=Number(e/z),l=this.opts.until?.epochMilliseconds;for(;;){if(++r>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(l!==void 0&&s>l||(n.push(this.utcZdtFromEpochMilliseconds(s)),this.shouldBreakForCountLimit(n.length)))break;s+=a}return n}let i=this.originalDtstart.epochNanoseconds,o=this.opts.until?.epochNanoseconds;for(;;){if(++r>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(o!==void 0&&i>o||(n.push(this.utcZdtFromEpochNanoseconds(i)),this.shouldBreakForCountLimit(n.length)))break;i+=e}return n}_allUtcDailySimple(){let e=[];if(!this.addDtstartIfNeeded(e))return e;let n=this.opts.interval,r=this.simpleByDayIsoDays,i=0;if(this.canUseUtcEpochMillisecondsPrecision()){let u=n*$,c=this.opts.until?.epochMilliseconds,d=this.originalDtstart.epochMilliseconds,f=this.originalDtstart.dayOfWeek;if(r?.length){let h=this.findFirstMatchingDailyStep(f,n,r);if(h===null)return e;d+=h*u,f=Ue(f,h*n)}for(;;){if(++i>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(c!==void 0&&d>c||(!r||r.includes(f))&&(e.push(this.utcZdtFromEpochMilliseconds(d)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length)))break;d+=u,f=Ue(f,n)}return e}let o=BigInt(n)*Gl,s=this.opts.until?.epochNanoseconds,a=this.originalDtstart.epochNanoseconds,l=this.originalDtstart.dayOfWeek;if(r?.length){let u=this.findFirstMatchingDailyStep(l,n,r);if(u===null)return e;a+=BigInt(u)*o,l=Ue(l,u*n)}for(;;){if(++i>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(s!==void 0&&a>s||(!r||r.includes(l))&&(e.push(this.utcZdtFromEpochNanoseconds(a)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length)))break;a+=o,l=Ue(l,n)}return e}_allUtcDailyExpanded(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=this.timeSlotOffsetsMs,i=this.originalDtstart.epochMilliseconds,o=this.firstExpandedEpochMs(e),s=this.opts.until?.epochMilliseconds,a=this.opts.interval,l=this.simpleByDayIsoDays,u=Math.floor(i/$),c=this.originalDtstart.dayOfWeek;if(l?.length){let f=this.findFirstMatchingDailyStep(c,a,l);if(f===null)return n;let h=f*a;u+=h,c=Ue(c,h)}let d=0;for(;;){if(++d>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(!l||l.includes(c)){let f=u*$;for(let h of r){let p=f+h;if(!(p<o)&&(s!==void 0&&p>s||(n.push(this.utcZdtFromEpochMilliseconds(p)),this.assertFastPathBudget(n),this.shouldBreakForCountLimit(n.length))))return n}}u+=a,c=Ue(c,a)}}_allUtcWeeklySimple(){let e=[];if(!this.addDtstartIfNeeded(e))return e;let n=this.originalDtstart,r=_e[_t(this.opts.wkst||"MO")??"MO"]??1,i=(this.opts.byDay?[...this.allByDayIsoDays??[]]:[n.dayOfWeek]).map(d=>(d-r+7)%7).sort((d,f)=>d-f),o=(n.dayOfWeek-r+7)%7,s=0;if(this.canUseUtcEpochMillisecondsPrecision()){let d=n.epochMilliseconds,f=this.opts.until?.epochMilliseconds,h=this.opts.interval*cO,p=d-o*$;for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);for(let m of i){let E=p+m*$;if(!(E<d)&&(f!==void 0&&E>f||(e.push(this.utcZdtFromEpochMilliseconds(E)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length))))return e}p+=h}}let a=n.epochNanoseconds,l=this.opts.until?.epochNanoseconds,u=BigInt(this.opts.interval)*Zj,c=a-BigInt(o)*Gl;for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);for(let d of i){let f=c+BigInt(d)*Gl;if(!(f<a)&&(l!==void 0&&f>l||(e.push(this.utcZdtFromEpochNanoseconds(f)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length))))return e}c+=u}}_allUtcWeeklyExpanded(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=this.originalDtstart,i=r.epochMilliseconds,o=this.firstExpandedEpochMs(e),s=Math.floor(i/$),a=this.opts.until?.epochMilliseconds,l=this.timeSlotOffsetsMs,u=_e[_t(this.opts.wkst||"MO")??"MO"]??1,c=(this.opts.byDay?[...this.allByDayIsoDays??[]]:[r.dayOfWeek]).map(m=>(m-u+7)%7).sort((m,E)=>m-E),d=(r.dayOfWeek-u+7)%7,f=this.opts.interval*7,h=s-d,p=0;for(;;){if(++p>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);for(let m of c){let E=(h+m)*$;for(let y of l){let _=E+y;if(!(_<o)&&(a!==void 0&&_>a||(n.push(this.utcZdtFromEpochMilliseconds(_)),this.assertFastPathBudget(n),this.shouldBreakForCountLimit(n.length))))return n}}h+=f}}hasSingleExpandedTimeSlot(){if(this.timeSlotOffsetsMs)return this.timeSlotOffsetsMs.length===1;let e=this.opts.byHour??[this.originalDtstart.hour],n=this.opts.byMinute??[this.originalDtstart.minute],r=this.opts.bySecond??[this.originalDtstart.second];return e.length===1&&n.length===1&&r.length===1}buildMonthlyOccurrenceOnDay(e,n){let r=e.day===n?e:e.with({day:n});return this.applyTimeOverride(r)}applyBySetPosToSortedList(e){let{bySetPos:n}=this.opts;if(!n||!n.length||e.length===0)return e;let r=[],i=e.length;for(let o of n){let s=o>0?o-1:i+o;s>=0&&s<i&&r.push(e[s])}return r}generateMonthlyOccurrenceDays(e){let{byDay:n,byMonth:r,byMonthDay:i}=this.opts,o=e.day===1?e:e.with({day:1});if(r&&!r.includes(e.month))return[];let s=o.add({months:1}).subtract({days:1}).day,a=[];if(i&&i.length>0&&(a=i.map(h=>h>0?h:s+h+1).filter(h=>h>=1&&h<=s),a=[...new Set(a)].sort((h,p)=>h-p)),!n&&i&&i.length>0)return a;if(!n)return[e.day];let l=this.parsedByDayTokens;if(!l?.length)return[];let u=o.dayOfWeek,c=(u-1+s-1)%7+1,d=new Set;for(let{ord:h,isoDay:p}of l)if(h===0){let m=1+(p-u+7)%7;for(;m<=s;)d.add(m),m+=7}else{let m;m=h>0?1+(p-u+7)%7+7*(h-1):s-(c-p+7)%7+7*(h+1),m>=1&&m<=s&&d.add(m)}let f=[...d].sort((h,p)=>h-p);if(i&&i.length>0){if(a.length===0)return[];let h=new Set(a);f=f.filter(p=>h.has(p))}return f}isGregorianLeapYear(e){return e%4==0&&(e%100!=0||e%400==0)}daysInGregorianMonth(e,n){return n===2&&this.isGregorianLeapYear(e)?29:Jj[n-1]}gregorianIsoDayOfWeek(e,n,r){let i=e;n<3&&--i;let o=((i+Math.floor(i/4)-Math.floor(i/100)+Math.floor(i/400)+Kj[n-1]+r)%7+7)%7;return o===0?7:o}monthIndexToYearMonth(e){let n=Math.floor(e/12);return{year:n,month:e-n*12+1}}generateMonthlyOccurrenceDaysUtc(e,n){if(this.numericByMonths&&this.numericByMonths.length>0&&!this.numericByMonths.includes(n))return[];let r=this.opts.byMonthDay,i=this.opts.byDay,o=this.daysInGregorianMonth(e,n),s=[];if(r&&r.length>0&&(s=r.map(f=>f>0?f:o+f+1).filter(f=>f>=1&&f<=o),s=[...new Set(s)].sort((f,h)=>f-h)),!i&&r&&r.length>0)return s;if(!i){let f=this.originalDtstart.day;return f>=1&&f<=o?[f]:[]}let a=this.parsedByDayTokens;if(!a?.length)return[];let l=this.gregorianIsoDayOfWeek(e,n,1),u=Ue(l,o-1),c=new Set;for(let{ord:f,isoDay:h}of a)if(f===0){let p=1+(h-l+7)%7;for(;p<=o;)c.add(p),p+=7}else{let p;p=f>0?1+(h-l+7)%7+7*(f-1):o-(u-h+7)%7+7*(f+1),p>=1&&p<=o&&c.add(p)}let d=[...c].sort((f,h)=>f-h);if(r&&r.length>0){if(s.length===0)return[];let f=new Set(s);d=d.filter(h=>f.has(h))}return d}generateMonthlyOccurrenceEpochsUtc(e,n){let r=this.generateMonthlyOccurrenceDaysUtc(e,n);if(r.length===0)return[];let i=an(e,n,1)*$;if(!it(i))return[];let o=this.timeSlotOffsetsMs??[0];if(this.opts.bySetPos&&this.opts.bySetPos.length>0){if(o.length===1){let u=this.applyBySetPosToSortedList(r).sort((d,f)=>d-f),c=o[0];return u.filter((d,f)=>f===0||d!==u[f-1]).map(d=>i+(d-1)*$+c)}let a=[];for(let u of r){let c=i+(u-1)*$;for(let d of o)a.push(c+d)}let l=this.applyBySetPosToSortedList(a).sort((u,c)=>u-c);return l.filter((u,c)=>c===0||u!==l[c-1])}let s=[];for(let a of r){let l=i+(a-1)*$;for(let u of o)s.push(l+u)}return s}_allUtcMonthlyByDayOrMonthDay(){let e=[],n=this.originalDtstart.epochMilliseconds,r=this.opts.until?.epochMilliseconds,i=0;if(!this.addDtstartIfNeeded(e))return e;let o=this.opts.until?.withTimeZone(this.tzid).withCalendar("iso8601"),s=o?o.year*12+o.month-1:void 0,a=this.originalDtstart.year*12+(this.originalDtstart.month-1);for(;;){if(s!==void 0&&a>s)return e;if(++i>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let{year:l,month:u}=this.monthIndexToYearMonth(a),c=this.generateMonthlyOccurrenceEpochsUtc(l,u);for(let d of c)if(!(d<n)&&(r!==void 0&&d>r||(e.push(this.utcZdtFromEpochMilliseconds(d)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length))))return e;a+=this.opts.interval}}getZoneResolver(){return this.zoneResolver??=uO(this.tzid)}zdtFromEpochMs(e){if(om||this.tzid==="UTC")return new R.ZonedDateTime(BigInt(e)*z,this.tzid,this.originalDtstart.calendarId);let n=this.emitAnchorZdt;return n?n.add({milliseconds:e-n.epochMilliseconds}):(n=this.emitAnchorZdt=new R.ZonedDateTime(BigInt(e)*z,this.tzid,this.originalDtstart.calendarId),n)}wallMsOf(e){return e.epochMilliseconds+e.offsetNanoseconds/1e6}canUseTzEpochFastPaths(e){return!(e||this.tzid==="UTC"||this.originalDtstart.timeZoneId!==this.tzid||this.opts.freq==="YEARLY"||this.opts.rscale||!["iso8601","gregory"].includes(this.originalDtstart.calendarId)||!this.canUseEpochMillisecondsPrecisionFlag||this.resolveNumericWallMilliseconds(this.wallMsOf(this.originalDtstart))!==this.originalDtstart.epochMilliseconds)}tzFastPathGapHazard(e){let n=this.originalDtstart.epochMilliseconds,r;if(this.opts.until)r=this.opts.until.epochMilliseconds;else if(this.opts.count!==void 0){let i=this.tzFastPathCountSpanMs(this.opts.count);if(i===void 0)return!0;r=n+i+30*$}else return!0;return 150*366*$,r-n>474336e7?!0:this.getZoneResolver().timeOfDayMayHitGap(e,n-$,r+$)}tzFastPathCountSpanMs(e){let n=this.opts.interval,r=this.timeSlotOffsetsMs?.length??1,i=this.wallMsOf(this.originalDtstart);switch(this.opts.freq){case"DAILY":{let o=this.simpleByDayIsoDays,s=o?.length?7/ns(n,7):1,a=s;if(o?.length){let l=ln(Math.floor(i/$));a=0;for(let u=0;u<s;u++)o.includes(Ue(l,u*n))&&a++;if(a===0)return 0}return(Math.ceil(e/(a*r))+1)*s*n*$}case"WEEKLY":{let o=this.opts.byDay?this.allByDayIsoDays?.length??0:1;return o===0?0:(Math.ceil(e/(o*r))+1)*n*cO}}}allTzEpochFastPath(e,n){if(!this.canUseTzEpochFastPaths(e))return null;let r=!this.opts.byMonth&&!this.opts.byMonthDay&&!this.opts.byYearDay&&!this.opts.byWeekNo&&!this.opts.bySetPos;if(r)switch(this.opts.freq){case"DAILY":if(!this.hasOrdinalByDay)return this.opts.byHour||this.opts.byMinute||this.opts.bySecond?this.hasUniqueTimeSlotOffsets?this._allTzDailyExpanded(n):null:this._allTzDailySimple();break;case"HOURLY":case"MINUTELY":case"SECONDLY":if(!this.opts.byDay&&!this.opts.byHour&&!this.opts.byMinute&&!this.opts.bySecond){let i=this.opts.freq==="HOURLY"?or:this.opts.freq==="MINUTELY"?as:Hi;return this._allTzFixedStepSimple(i*this.opts.interval)}break}return this.opts.freq==="MONTHLY"&&!this.opts.byYearDay&&!this.opts.byWeekNo&&this.hasSingleExpandedTimeSlot()&&(this.opts.byDay||this.opts.byMonthDay)?this._allTzMonthlyByDayOrMonthDay():this.opts.freq==="WEEKLY"&&r&&!this.hasOrdinalByDay&&this.hasUniqueTimeSlotOffsets?this.opts.byHour||this.opts.byMinute||this.opts.bySecond?this._allTzWeeklyExpanded(n):this._allTzWeeklySimple():null}_allTzDailySimple(){let e=[];if(!this.addDtstartIfNeeded(e))return e;let n=this.getZoneResolver(),r=this.wallMsOf(this.originalDtstart),i=Math.floor(r/$),o=r-i*$;if(this.tzFastPathGapHazard(o))return null;let s=this.opts.interval,a=this.simpleByDayIsoDays,l=this.opts.until?.epochMilliseconds,u=ln(i);if(a?.length){let d=this.findFirstMatchingDailyStep(u,s,a);if(d===null)return e;i+=d*s,u=Ue(u,d*s)}let c=0;for(;;){if(++c>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(!a||a.includes(u)){let d=n.epochMsForWall(i*$+o);if(d.pushed)return null;if(l!==void 0&&d.epochMs>l||(e.push(this.zdtFromEpochMs(d.epochMs)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length)))break}i+=s,u=Ue(u,s)}return e}_allTzDailyExpanded(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=this.getZoneResolver(),i=this.firstExpandedEpochMs(e),o=this.wallMsOf(this.originalDtstart),s=this.timeSlotOffsetsMs;for(let h of s)if(this.tzFastPathGapHazard(h))return null;let a=this.opts.interval,l=this.simpleByDayIsoDays,u=this.opts.until?.epochMilliseconds,c=Math.floor(o/$),d=ln(c);if(l?.length){let h=this.findFirstMatchingDailyStep(d,a,l);if(h===null)return n;let p=h*a;c+=p,d=Ue(d,p)}let f=0;for(;;){if(++f>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(!l||l.includes(d)){let h=c*$;for(let p of s){let m=r.epochMsForWall(h+p);if(m.pushed)return null;if(!(m.epochMs<i)&&(u!==void 0&&m.epochMs>u||(n.push(this.zdtFromEpochMs(m.epochMs)),this.assertFastPathBudget(n),this.shouldBreakForCountLimit(n.length))))return n}}c+=a,d=Ue(d,a)}}_allTzFixedStepSimple(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=this.getZoneResolver(),i=this.opts.until?.epochMilliseconds,o=this.opts.freq==="HOURLY"&&this.opts.interval===1,s=u=>{let c=u+r.offsetMsAt(u);return Math.floor((c%$+$)%$/or)},a=this.originalDtstart.epochMilliseconds,l=0;for(;;){if(++l>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(i!==void 0&&a>i||(n.push(this.zdtFromEpochMs(a)),this.shouldBreakForCountLimit(n.length)))break;let u=a+e;o&&s(u)===s(a)&&(u+=e),a=u}return n}_allTzWeeklySimple(){let e=[];if(!this.addDtstartIfNeeded(e))return e;let n=this.getZoneResolver(),r=this.originalDtstart,i=r.epochMilliseconds,o=this.wallMsOf(r),s=Math.floor(o/$),a=o-s*$;if(this.tzFastPathGapHazard(a))return null;let l=ln(s),u=_e[_t(this.opts.wkst||"MO")??"MO"]??1,c=(this.opts.byDay?[...this.allByDayIsoDays??[]]:[l]).map(E=>(E-u+7)%7).sort((E,y)=>E-y),d=(l-u+7)%7,f=this.opts.until?.epochMilliseconds,h=this.opts.interval*7,p=s-d,m=0;for(;;){if(++m>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);for(let E of c){let y=n.epochMsForWall((p+E)*$+a);if(y.pushed)return null;if(!(y.epochMs<i)&&(f!==void 0&&y.epochMs>f||(e.push(this.zdtFromEpochMs(y.epochMs)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length))))return e}p+=h}}_allTzWeeklyExpanded(e){let n=[];if(!this.addDtstartIfNeeded(n))return n;let r=this.getZoneResolver(),i=this.originalDtstart,o=this.firstExpandedEpochMs(e),s=this.wallMsOf(i),a=Math.floor(s/$),l=this.timeSlotOffsetsMs;for(let y of l)if(this.tzFastPathGapHazard(y))return null;let u=ln(a),c=_e[_t(this.opts.wkst||"MO")??"MO"]??1,d=(this.opts.byDay?[...this.allByDayIsoDays??[]]:[u]).map(y=>(y-c+7)%7).sort((y,_)=>y-_),f=(u-c+7)%7,h=this.opts.until?.epochMilliseconds,p=this.opts.interval*7,m=a-f,E=0;for(;;){if(++E>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);for(let y of d){let _=(m+y)*$;for(let b of l){let N=r.epochMsForWall(_+b);if(N.pushed)return null;if(!(N.epochMs<o)&&(h!==void 0&&N.epochMs>h||(n.push(this.zdtFromEpochMs(N.epochMs)),this.assertFastPathBudget(n),this.shouldBreakForCountLimit(n.length))))return n}}m+=p}}_allTzMonthlyByDayOrMonthDay(){let e=[];if(!this.addDtstartIfNeeded(e))return e;let n=this.getZoneResolver(),r=this.originalDtstart.epochMilliseconds,i=this.opts.until?.epochMilliseconds,o=this.opts.bySetPos?this.timeSlotOffsetsMs[0]:void 0,s=this.opts.until?.withTimeZone(this.tzid).withCalendar("iso8601"),a=s?s.year*12+s.month-1:void 0,l=this.originalDtstart.year*12+(this.originalDtstart.month-1),u=0;for(;;){if(a!==void 0&&l>a)return e;if(++u>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let{year:c,month:d}=this.monthIndexToYearMonth(l);if(o!==void 0){let f=an(c,d,1)*$,h=f+this.daysInGregorianMonth(c,d)*$;if(n.timeOfDayMayHitGap(o,f-$,h+$))return null}for(let f of this.generateMonthlyOccurrenceEpochsUtc(c,d)){let h=n.epochMsForWall(f);if(h.pushed)return null;if(!(h.epochMs<r)&&(i!==void 0&&h.epochMs>i||(e.push(this.zdtFromEpochMs(h.epochMs)),this.assertFastPathBudget(e),this.shouldBreakForCountLimit(e.length))))return e}l+=this.opts.interval}}processOccurrences(e,n,r,i,o){for(let s of e)if(!this.processOccurrence(s,n,r,i,o))return{shouldBreak:!0};return{shouldBreak:!1}}processOccurrence(e,n,r,i,o,s){if(s){if(s.seenOccurrences.size===0&&n.length>0)for(let a of n)s.seenOccurrences.add(a.epochNanoseconds);if(s.seenOccurrences.has(e.epochNanoseconds))return!0;s.seenOccurrences.add(e.epochNanoseconds)}return R.ZonedDateTime.compare(e,r)<0?!0:this.opts.until&&R.ZonedDateTime.compare(e,this.opts.until)>0?!1:o&&!o(e)||i&&this.isExcluded(e)?!0:i&&!i(e,n.length)?!1:(n.push(e),!this.shouldBreakForCountLimit(n.length))}_allMonthlyByDayOrMonthDay(e,n){let r=[],i=this.createCandidateWorkBudget(),o=0,s=this.originalDtstart;if(!this.addDtstartIfNeeded(r,e))return this.applyCountLimitAndMergeRDates(r,e);let a=s.toPlainDate().with({day:1});for(;;){if(++o>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let l=u=>this.processOccurrence(u,r,s,e,void 0,i);if(!(this.visitUtcPeriodCandidates(a,l,n??s,this.opts.until,i)??this.visitPeriodCandidates(this.generateMonthlyDateCandidates(a),l,n??s,this.opts.until,i)))break;try{a=a.add({months:this.opts.interval})}catch{break}if(this.opts.until){let u=this.opts.until.withTimeZone(s.timeZoneId).withCalendar(s.calendarId);if(a.year*12+a.month>u.year*12+u.month)break}}return this.applyCountLimitAndMergeRDates(r,e)}_allWeekly(e,n){let r=[],i=this.createCandidateWorkBudget(),o=0,s=this.originalDtstart;if(!this.addDtstartIfNeeded(r,e))return this.applyCountLimitAndMergeRDates(r,e);let a=_e,l=this.opts.byDay?[...this.allByDayIsoDays??[]]:this.opts.byMonthDay&&this.opts.byMonthDay.length>0?[...Object.values(a)]:[s.dayOfWeek],u=a[_t(this.opts.wkst||"MO")??"MO"]??1,c=(s.dayOfWeek-u+7)%7,d=s.toPlainDate().subtract({days:c});for(;;){if(++o>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let f=l.map(h=>{let p=(h-u+7)%7;return d.add({days:p})}).filter(h=>this.matchesByMonth(h)&&this.matchesByMonthDay(h));if(!this.visitPeriodCandidates(f,h=>this.processOccurrence(h,r,s,e,void 0,i),n??s,this.opts.until,i))break;try{d=d.add({weeks:this.opts.interval})}catch{break}if(this.opts.until){let h=this.opts.until.withTimeZone(s.timeZoneId).withCalendar(s.calendarId);if(R.PlainDate.compare(d,h.toPlainDate())>0)break}}return this.applyCountLimitAndMergeRDates(r,e)}_allYearlyComplex(e,n){let r=[],i=this.createCandidateWorkBudget(),o=0,s=this.originalDtstart;if(!this.addDtstartIfNeeded(r,e)||this.opts.until&&R.ZonedDateTime.compare(this.opts.until,s)<0)return this.applyCountLimitAndMergeRDates(r,e);let a=s.toPlainDate().with({month:1,day:1}),l=this.opts.until?this.opts.until.withTimeZone(s.timeZoneId).withCalendar(s.calendarId).year+(this.opts.byWeekNo?1:0):void 0;for(;;){if(++o>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let u=d=>this.processOccurrence(d,r,s,e,void 0,i);if(!(this.visitUtcPeriodCandidates(a,u,n??s,this.opts.until,i)??this.visitPeriodCandidates(this.generateYearlyDateCandidates(a),u,n??s,this.opts.until,i)))break;let c=this.opts.freq==="WEEKLY"?1:this.opts.interval;try{a=a.add({years:c})}catch{break}if(l!==void 0&&a.year>l)break}return this.applyCountLimitAndMergeRDates(r,e)}_allMinutelySecondlyComplex(e){let n=[],r=0;if(!this.addDtstartIfNeeded(n,e))return this.applyCountLimitAndMergeRDates(n,e);let i=this.computeFirst();for(;;){if(++r>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(this.opts.until&&R.ZonedDateTime.compare(i,this.opts.until)>0)break;if(this.matchesAll(i)){if(e&&this.isExcluded(i)){i=this.nextCandidateSameDate(i);continue}if(e&&!e(i,n.length)||(n.push(i),this.shouldBreakForCountLimit(n.length)))break;i=this.nextCandidateSameDate(i)}else i=this.findNextValidDate(i)}return this.applyCountLimitAndMergeRDates(n,e)}_allMonthlyByWeekNo(e,n){let r=[],i=this.createCandidateWorkBudget(),o=0,s=this.originalDtstart;if(!this.addDtstartIfNeeded(r,e))return this.applyCountLimitAndMergeRDates(r,e);let a=s,l=[...this.opts.byWeekNo].sort((h,p)=>h-p),u=this.opts.interval,c=this.opts.until?this.opts.until.withTimeZone(s.timeZoneId).withCalendar(s.calendarId).year+1:void 0,d=0,f=-1;e:for(;!this.shouldBreakForCountLimit(r.length);){if(++o>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let h=a.year;if(h!==f&&a.month>=s.month){f=h;let p=l.flatMap(m=>this.generateDateCandidatesForWeekInYear(h,m));if(!this.visitDateTimeCandidates(p,1,m=>this.processOccurrence(m,r,s,e,void 0,i),n??s,this.opts.until,i))break e}if(d+=u,a=s.add({months:d}),c!==void 0&&a.year>c)break}return this.applyCountLimitAndMergeRDates(r,e)}_allMonthlyByYearDay(e,n){let r=[],i=this.createCandidateWorkBudget(),o=0,s=this.originalDtstart;if(!this.addDtstartIfNeeded(r,e))return this.applyCountLimitAndMergeRDates(r,e);let a=s.year,l=[...this.opts.byYearDay].sort((d,f)=>d-f),u=this.opts.interval,c=s.year*12+s.month;e:for(;!this.shouldBreakForCountLimit(r.length);){if(++o>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let d=s.toPlainDate().with({year:a,month:1,day:1}),f=d.with({month:12,day:31}).dayOfYear,h=[];for(let p of l){let m=p>0?p:f+p+1;m<=0||m>f||h.push(d.add({days:m-1}))}if(!this.visitDateTimeCandidates(h,1,p=>(p.year*12+p.month-c)%u!==0||!this.matchesByMonth(p)?!0:this.processOccurrence(p,r,s,e,void 0,i),n??s,this.opts.until,i))break e;if(a++,this.opts.until&&a>this.opts.until.year+2)break;if(!this.opts.until&&this.opts.count){let p=Math.ceil(this.opts.count/(this.opts.byYearDay.length||1))*u+5;if(a>s.year+p)break}}return this.applyCountLimitAndMergeRDates(r,e)}_allDailyMinutelyHourlyWithBySetPos(e){let n=[],r=0,i=this.originalDtstart;if(!this.addDtstartIfNeeded(n,e))return this.applyCountLimitAndMergeRDates(n,e);let o,s;switch(this.opts.freq){case"MINUTELY":o=i.with({second:0,microsecond:0,nanosecond:0}),s={minutes:this.opts.interval};break;case"HOURLY":o=i.with({minute:0,second:0,microsecond:0,nanosecond:0}),s={hours:this.opts.interval};break;case"DAILY":o=i.with({hour:0,minute:0,second:0,microsecond:0,nanosecond:0}),s={days:this.opts.interval};break;default:return this.applyCountLimitAndMergeRDates(n,e)}for(;;){if(++r>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let a=this.expandByTime(o);a=a.filter(u=>this.matchesAll(u)),a=this.applyBySetPos(a);let{shouldBreak:l}=this.processOccurrences(a,n,i,e);if(l||(o=o.add(s),this.opts.until&&R.ZonedDateTime.compare(o,this.opts.until)>0))break}return this.applyCountLimitAndMergeRDates(n,e)}_allFallback(e){let n=[],r=0,i=this.computeFirst();if(this.includeDtstart&&R.ZonedDateTime.compare(i,this.originalDtstart)>0&&!(e&&this.isExcluded(this.originalDtstart))&&(e&&!e(this.originalDtstart,n.length)||(n.push(this.originalDtstart),this.shouldBreakForCountLimit(n.length))))return this.applyCountLimitAndMergeRDates(n,e);for(;;){if(++r>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(this.opts.until&&R.ZonedDateTime.compare(i,this.opts.until)>0||this.matchesAll(i)&&!(e&&this.isExcluded(i))&&(e&&!e(i,n.length)||(n.push(i),this.shouldBreakForCountLimit(n.length))))break;i=this.nextCandidateSameDate(i)}return this.applyCountLimitAndMergeRDates(n,e)}_allSubDailyPeriods(e){let n=[],r=this.createCandidateWorkBudget(),i=this.originalDtstart;if(!this.addDtstartIfNeeded(n,e))return this.applyCountLimitAndMergeRDates(n,e);let{freq:o,byHour:s,byMinute:a,bySecond:l,bySetPos:u}=this.opts,c=i.timeZoneId,d=i.calendarId,f=uO(c),h=o==="HOURLY"?us:o==="MINUTELY"?Ql:ls,p=h*BigInt(this.opts.interval),m=i.epochNanoseconds,E=this.opts.until?.epochNanoseconds,y=o==="HOURLY"&&this.opts.interval===1,_=o==="HOURLY"?void 0:a,b=o==="SECONDLY"?l:void 0,N=o==="HOURLY"?a:void 0,g=o==="SECONDLY"?void 0:l,S=BigInt(i.millisecond*1e6+i.microsecond*1e3+i.nanosecond),O=Q=>Number(Kr(Q,z)),I=(Q,P)=>{let ie=f.nextTransitionAfter(O(Q),Number(Yi(P,z)));if(ie===void 0)return;let Oe=BigInt(ie)*z;return Oe>Q&&Oe<=P?Oe:void 0},A,L=Q=>{if(om||c==="UTC")return new R.ZonedDateTime(Q,c,d);A??=new R.ZonedDateTime(Q,c,d);let P=Q-A.epochNanoseconds,ie=Kr(P,z);return A.add({milliseconds:Number(ie),nanoseconds:Number(P-ie*z)})},v=Q=>Q.toZonedDateTime(c).epochNanoseconds,j=(Q,P)=>I(Q,Q+P-1n)??Q+P,W,F,oe=!1,Xe=0n,Bn=0;for(;;){if(++Bn>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let Q=m+Xe*p;if(E!==void 0&&Q-2n*h>E)break;let P=O(Q),ie=P+f.offsetMsAt(P),Oe=Math.floor(ie/$),nn=ie-Oe*$,Dt=Math.floor(nn/or),at=Math.floor(nn/as)%60,et=Math.floor(nn/Hi)%60;if(y&&Xe>0n){let G=Q-us;if(I(G,Q)!==void 0){let V=O(G),rn=V+f.offsetMsAt(V);if(Math.floor(rn/or)===Math.floor(ie/or)){Xe+=1n;continue}}}if(Oe!==W){let{year:G,month:V}=Bh(Oe);W=Oe,F=new R.PlainDate(G,V,Oe-an(G,V,1)+1,d),oe=this.matchesSubDailyDate(F)}let Lr;if(!oe)Lr=v(this.nextSubDailyDateCandidate(F));else if(s&&!s.includes(Dt)){let G=s.find(rn=>rn>Dt)??24,V=BigInt((at*60+et)*1e3)*z+S;Lr=j(Q,BigInt(G-Dt)*us-V)}else if(_&&!_.includes(at)){let G=_.find(rn=>rn>at)??60,V=BigInt(et*1e3)*z+S;Lr=j(Q,BigInt(G-at)*Ql-V)}else if(b&&!b.includes(et)){let G=b.find(V=>V>et)??60;Lr=j(Q,BigInt(G-et)*ls-S)}if(Lr!==void 0){if(E!==void 0&&Lr>E)break;let G=Lr-m,V=G<=0n?0n:Yi(G,p);Xe=V>Xe?V:Xe+1n;continue}let go=[],hE;for(let G of N??[at])for(let V of g??[et]){this.recordCandidateEvaluation(r);let rn=BigInt((G-at)*60+(V-et))*ls,rc=Q+rn;if(rn===0n||I(rn<0n?rc:Q,rn<0n?Q:rc)===void 0){go.push(rc);continue}hE??=L(Q);let ua=hE.with({minute:G,second:V});ua.hour===Dt&&ua.minute===G&&ua.second===V&&go.push(ua.epochNanoseconds)}go.sort((G,V)=>G<V?-1:G>V?1:0);let nc=u?.length?this.applyBySetPosToSortedList(go).sort((G,V)=>G<V?-1:G>V?1:0):go;for(let G=0;G<nc.length;G++){let V=nc[G];if(!(V<m||G>0&&V===nc[G-1])&&!this.processOccurrence(L(V),n,i,e,void 0,r))return this.applyCountLimitAndMergeRDates(n,e)}Xe+=1n}return this.applyCountLimitAndMergeRDates(n,e)}matchesSubDailyDate(e){return this.matchesByMonth(e)&&this.matchesByWeekNo(e)&&this.matchesByYearDay(e)&&this.matchesByMonthDay(e)&&this.matchesByDay(e)}nextSubDailyDateCandidate(e){let n=this.numericByMonths;if(n?.length&&!n.includes(e.month)){let r=[...n].sort((o,s)=>o-s),i=r.find(o=>o>e.month);return i===void 0?e.with({month:1,day:1}).add({years:1}).with({month:r[0]}):e.with({month:i,day:1})}if(!this.matchesByWeekNo(e))return e.add({days:8-e.dayOfWeek});if(!this.matchesByYearDay(e)){let r=e.daysInYear,i=this.lastByYearDay(e),o=this.opts.byYearDay.map(s=>s>0?s:i+s+1).filter(s=>s>e.dayOfYear&&s<=r);return o.length?e.add({days:Math.min(...o)-e.dayOfYear}):e.with({month:1,day:1}).add({years:1})}if(!this.matchesByMonthDay(e)){let r=e.daysInMonth,i=this.opts.byMonthDay.map(o=>o>0?o:r+o+1).filter(o=>o>e.day&&o<=r);return i.length?e.with({day:Math.min(...i)}):e.with({day:1}).add({months:1})}if(!this.hasOrdinalByDay&&this.simpleByDayIsoDays?.length){let r=this.simpleByDayIsoDays.map(i=>(i-e.dayOfWeek+6)%7+1);return e.add({days:Math.min(...r)})}return e.add({days:1})}_allCalendarPeriods(e,n){let r=[],i=this.createCandidateWorkBudget(),o=this.originalDtstart,{freq:s,interval:a=1}=this.opts,l=o.toPlainDate(),u=this.opts.until?.withTimeZone(o.timeZoneId).withCalendar(o.calendarId).toPlainDate(),c=s==="DAILY"?l:l.with({day:1});s==="YEARLY"&&(c=c.with({month:1}));let d=s==="YEARLY"?{years:a}:s==="MONTHLY"?{months:a}:{days:a};if(!this.addDtstartIfNeeded(r,e))return this.applyCountLimitAndMergeRDates(r,e);if(s==="DAILY"&&this.simpleByDayIsoDays?.length){let f=this.findFirstMatchingDailyStep(c.dayOfWeek,a,this.simpleByDayIsoDays);if(f===null)return this.applyCountLimitAndMergeRDates(r,e);c=c.add({days:f*a})}for(let f=0;!(u&&R.PlainDate.compare(c,u)>0);f++){if(f>=this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let h=[];if(s==="DAILY")this.matchesByMonth(c)&&this.matchesByMonthDay(c)&&this.matchesByDay(c)&&this.matchesByYearDay(c)&&this.matchesByWeekNo(c)&&h.push(c);else{let p=s==="YEARLY"?this.opts.byMonth??[o.monthCode]:[c.month];for(let m of p){if(s==="MONTHLY"&&!this.matchesByMonth(c))continue;let E;try{E=c.with(typeof m=="number"?{month:m}:{monthCode:m},{overflow:"reject"})}catch{continue}let y=this.applySkipForDay(o.calendarId,c.year,E,o.day);y&&h.push(y)}}if(!this.visitPeriodCandidates(h,p=>this.processOccurrence(p,r,o,e,void 0,i),n??o,this.opts.until,i))break;c=c.add(d)}return this.applyCountLimitAndMergeRDates(r,e)}all(e){if(e){let n=[];return this.allInternal((r,i)=>{let o=this.toPublicDate(r);return e(o,i)?(n.push(o),!0):!1}),n}return!e&&this.opts.cache!==!1?(this.allResultCache||=this.allInternal(),this.publicAllResultCache||=this.toPublicDates(this.allResultCache),this.publicAllResultCache.slice()):this.toPublicDates(this.allInternal())}allInternal(e,n){if(this.opts.count===void 0&&!this.opts.until&&!e)throw Error("all() requires iterator when no COUNT/UNTIL");if(e&&(this.opts.rDate||this.opts.exDate))return this.iterateRecurrenceSet(e);if(this.opts.count===0)return this.applyCountLimitAndMergeRDates([],e);if(this.opts.until&&R.ZonedDateTime.compare(this.opts.until,this.originalDtstart)<0){let o=[];return this.addDtstartIfNeeded(o,e),this.applyCountLimitAndMergeRDates(o,e)}if(this.opts.rscale&&["CHINESE","HEBREW","INDIAN"].includes(this.opts.rscale)&&(["YEARLY","MONTHLY","WEEKLY"].includes(this.opts.freq)||this.opts.byYearDay||this.opts.byWeekNo||this.opts.byMonthDay&&this.opts.byMonthDay.length>0))return this._allRscaleNonGregorian(e,n);if(this.opts.byWeekNo&&this.opts.byYearDay&&!this.hasPossibleYearDayWeekNoCombination()||this.yearlyDaysNeverMatch()){let o=[];return this.addDtstartIfNeeded(o,e),this.applyCountLimitAndMergeRDates(o,e)}let r=this.allUtcFastPath(e,n);if(r)return this.opts.rDate||this.opts.exDate?this.applyCountLimitAndMergeRDates(r):r;let i=this.allTzEpochFastPath(e,n);return i?this.opts.rDate||this.opts.exDate?this.applyCountLimitAndMergeRDates(i):i:this.opts.freq==="DAILY"||["MONTHLY","YEARLY"].includes(this.opts.freq)&&!this.opts.byDay&&!this.opts.byMonthDay&&!this.opts.byYearDay&&!this.opts.byWeekNo?this._allCalendarPeriods(e,n):this.opts.freq==="MONTHLY"&&(this.opts.byDay||this.opts.byMonthDay)&&!this.opts.byWeekNo?this._allMonthlyByDayOrMonthDay(e,n):this.opts.freq==="WEEKLY"&&!(this.opts.byYearDay&&this.opts.byYearDay.length>0)&&!(this.opts.byWeekNo&&this.opts.byWeekNo.length>0)?this._allWeekly(e,n):this.opts.freq==="YEARLY"&&(this.opts.byDay||this.opts.byMonthDay||this.opts.byYearDay||this.opts.byWeekNo)||this.opts.freq==="WEEKLY"&&this.opts.byYearDay&&this.opts.byYearDay.length>0||this.opts.freq==="WEEKLY"&&this.opts.byWeekNo&&this.opts.byWeekNo.length>0?this._allYearlyComplex(e,n):["HOURLY","MINUTELY","SECONDLY"].includes(this.opts.freq)&&!this.opts.rscale&&(this.opts.byMonth||this.opts.byWeekNo||this.opts.byYearDay||this.opts.byMonthDay||this.opts.byDay||this.opts.byHour||this.opts.byMinute||this.opts.bySecond||this.opts.bySetPos)?this._allSubDailyPeriods(e):(this.opts.freq==="MINUTELY"||this.opts.freq==="SECONDLY")&&(this.opts.byMonth||this.opts.byWeekNo||this.opts.byYearDay||this.opts.byMonthDay||this.opts.byDay)?this._allMinutelySecondlyComplex(e):this.opts.freq==="MONTHLY"&&this.opts.byWeekNo&&this.opts.byWeekNo.length>0?this._allMonthlyByWeekNo(e,n):this.opts.freq==="MONTHLY"&&this.opts.byYearDay&&this.opts.byYearDay.length>0&&!this.opts.byDay&&!this.opts.byMonthDay?this._allMonthlyByYearDay(e,n):(this.opts.freq==="MINUTELY"||this.opts.freq==="HOURLY")&&this.opts.bySetPos?this._allDailyMinutelyHourlyWithBySetPos(e):this._allFallback(e)}mergeAndDeduplicateRDates(e){this.opts.rDate&&e.push(...this.opts.rDate);let n=e.map(o=>o.epochNanoseconds),r=!0;for(let o=1;o<n.length;o++)if(n[o-1]>n[o]){r=!1;break}r||(e=e.map((o,s)=>s).sort((o,s)=>n[o]<n[s]?-1:n[o]>n[s]?1:0).map(o=>e[o]),n.sort((o,s)=>o<s?-1:o>s?1:0));let i=[];for(let o=0;o<e.length;o++)(o===0||n[o]!==n[o-1])&&i.push(e[o]);return i}isExcluded(e){return this.isExcludedEpoch(e.epochNanoseconds)}isExcludedEpoch(e){return!this.opts.exDate||this.opts.exDate.length===0?!1:(this.exDateEpochNs===void 0&&(this.exDateEpochNs=new Set(this.opts.exDate.map(n=>n.epochNanoseconds))),this.exDateEpochNs.has(e))}getNumericRDates(){if(this.numericRDatesCache)return this.numericRDatesCache;let e=[...this.opts.rDate??[]].sort((i,o)=>i.epochNanoseconds<o.epochNanoseconds?-1:i.epochNanoseconds>o.epochNanoseconds?1:0),n=[],r;for(let i of e)i.epochNanoseconds!==r&&(r=i.epochNanoseconds,this.isExcludedEpoch(r)||n.push(i));return this.numericRDatesCache=n}numericRDateLowerBound(e,n){let r=this.getNumericRDates(),i=0,o=r.length;for(;i<o;){let s=i+Math.floor((o-i)/2),a=r[s].epochNanoseconds;(n?a>e:a>=e)?o=s:i=s+1}return i}excludeExDates(e){return!this.opts.exDate||this.opts.exDate.length===0?e:e.filter(n=>!this.isExcluded(n))}applyCountLimitAndMergeRDates(e,n){let r=this.opts.count===void 0?e:e.slice(0,Math.max(this.opts.count,0)),i=this.mergeAndDeduplicateRDates(r),o=this.excludeExDates(i);return!n||!this.opts.rDate&&!this.opts.exDate?o:this.applyIterator(o,n)}iterateRecurrenceSet(e){let n=[],r=[...this.opts.rDate??[]].sort((c,d)=>R.ZonedDateTime.compare(c,d)),i=0,o,s=!1,a=c=>{let d=c.epochNanoseconds;return o===d||(o=d,this.isExcluded(c))?!0:e(c,n.length)?(n.push(c),!0):(s=!0,!1)},l=c=>{for(;i<r.length&&r[i].epochNanoseconds<c;)if(!a(r[i++]))return!1;return!0},u=c=>{if(!l(c.epochNanoseconds)||!a(c))return!1;for(;i<r.length&&r[i].epochNanoseconds===c.epochNanoseconds;)i++;return!0};for((this.opts.count===void 0||this.opts.count>0)&&new Ye({...this.cloneOptions(),rDate:void 0,exDate:void 0,cache:!1}).allInternal(u);!s&&i<r.length&&a(r[i++]););return n}applyIterator(e,n){let r=[];for(let i of e){if(!n(i,r.length))break;r.push(i)}return r}shouldBreakForCountLimit(e){return this.opts.count===void 0?!1:e>=this.opts.count}hasTimeOfDayBetween(e,n){if(R.PlainTime.compare(e,n)>=0)return!1;let r=this.originalDtstart,i=this.opts.byHour??[r.hour],o=this.opts.byMinute??[r.minute],s=this.opts.bySecond??[r.second];for(let a of i)for(let l of o)for(let u of s){let c=R.PlainTime.from({hour:a,minute:l,second:u,millisecond:r.millisecond,microsecond:r.microsecond,nanosecond:r.nanosecond});if(R.PlainTime.compare(c,e)>=0&&R.PlainTime.compare(c,n)<0)return!0}return!1}assertNumericCandidateReachable(e){if(e&&e.periodIndex>=this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`)}numericExhaustionCandidate(e){return e.count<e.maximumCount?e.select(e.count):e.count>0?e.select(e.count-1):null}tryNumericNext(e,n){let r=this.getNumericQueryPlan();if(!r)return{handled:!1};let i=r.lowerBound(e,!n);if(!this.opts.rDate&&!this.opts.exDate){if(i>=r.count)return this.assertNumericCandidateReachable(this.numericExhaustionCandidate(r)),{handled:!0,value:null};let a=r.select(i);return a?(this.assertNumericCandidateReachable(a),{handled:!0,value:this.zdtFromEpochMs(a.epochMilliseconds)}):{handled:!1}}let o=this.getNumericRDates()[this.numericRDateLowerBound(e,!n)];for(;i<r.count;){let a=r.select(i);if(!a)return{handled:!1};let l=BigInt(a.epochMilliseconds)*z;if(this.assertNumericCandidateReachable(a),o&&o.epochNanoseconds<l)return{handled:!0,value:o};if(!this.isExcludedEpoch(l))return{handled:!0,value:this.zdtFromEpochMs(a.epochMilliseconds)};i+=1}let s=this.numericExhaustionCandidate(r);return this.assertNumericCandidateReachable(s),{handled:!0,value:o??null}}tryNumericPrevious(e,n){let r=this.getNumericQueryPlan();if(!r)return{handled:!1};let i=r.lowerBound(e,n),o=i<r.count?r.select(i):this.numericExhaustionCandidate(r);this.assertNumericCandidateReachable(o);let s=i-1;if(!this.opts.rDate&&!this.opts.exDate){if(s<0)return{handled:!0,value:null};let d=r.select(s);return d?{handled:!0,value:this.zdtFromEpochMs(d.epochMilliseconds)}:{handled:!1}}let a=null;for(;s>=0;){let d=r.select(s);if(!d)return{handled:!1};if(!this.isExcludedEpoch(BigInt(d.epochMilliseconds)*z)){a=d;break}--s}let l=this.getNumericRDates(),u=this.numericRDateLowerBound(e,n)-1,c=u>=0?l[u]:null;return!a||c&&c.epochNanoseconds>BigInt(a.epochMilliseconds)*z?{handled:!0,value:c}:{handled:!0,value:this.zdtFromEpochMs(a.epochMilliseconds)}}tryNumericBetween(e,n,r){if(e>n)return{handled:!1};let i=this.getNumericQueryPlan();if(!i)return{handled:!1};let o=i.lowerBound(e,!r),s=i.lowerBound(n,r),a=i.lowerBound(n,!0),l=a<i.count?i.select(a):this.numericExhaustionCandidate(i);if(this.assertNumericCandidateReachable(l),o>=s&&!this.opts.rDate)return{handled:!0,value:[]};if(i.kind!=="fixed-step"&&this.assertCandidateBudget(s-o),!this.opts.rDate&&!this.opts.exDate){let E=Array(s-o);for(let y=o;y<s;y++){let _=i.select(y);if(!_)return{handled:!1};E[y-o]=this.zdtFromEpochMs(_.epochMilliseconds)}return{handled:!0,value:E}}let u=[];for(let E=o;E<s;E++){let y=i.select(E);if(!y)return{handled:!1};let _=BigInt(y.epochMilliseconds)*z;this.isExcludedEpoch(_)||u.push(this.zdtFromEpochMs(y.epochMilliseconds))}let c=this.getNumericRDates(),d=this.numericRDateLowerBound(e,!r),f=this.numericRDateLowerBound(n,r),h=[],p=0,m=d;for(;p<u.length||m<f;){let E=u[p],y=c[m];!y||E&&E.epochNanoseconds<=y.epochNanoseconds?(h.push(E),p+=1,y&&y.epochNanoseconds===E.epochNanoseconds&&(m+=1)):(h.push(y),m+=1)}return{handled:!0,value:h}}periodScanBudget(e,n,r){let i=Math.floor((this.maxIterations-16)/n),o=Math.floor(this.maxCandidateEvaluations/(e.candidatesPerPeriod*n))-16;return Math.min(r,i,o)}resolvePeriodEpochs(e,n){if(e.rankedPeriodWallSpan&&this.tzid!=="UTC"){let o=e.rankedPeriodWallSpan(n);if(!o)return null;let s=this.getZoneResolver();if(this.timeSlotOffsetsMs.some(a=>s.timeOfDayMayHitGap(a,o[0]-$,o[1]+$)))return null}let r=e.wallsForPeriod(n);if(!r)return null;let i=Array(r.length);for(let o=0;o<r.length;o++){let s=this.resolveNumericWallMilliseconds(r[o]);if(s===null)return null;i[o]=s}return i}isExcludedEpochMilliseconds(e){return!!this.opts.exDate?.length&&this.isExcludedEpoch(BigInt(e)*z)}periodScanForward(e,n,r,i=1){let o=this.originalDtstart.epochMilliseconds,s=this.opts.until?.epochMilliseconds,a=Math.max(n,o);if(s!==void 0&&a>s)return null;let l=this.periodScanBudget(e,i,fO),u=f=>s!==void 0&&f>s?null:r!==void 0&&f>r?f:this.isExcludedEpochMilliseconds(f)?void 0:f,c=e.stepMilliseconds;if(c!==void 0){let f=o+Math.ceil((a-o)/c)*c;f<a?f+=c:f-c>=a&&(f-=c);for(let h=0;h<l;h++,f+=c){if(!it(f))return;let p=u(f);if(p!==void 0)return p}return}let d=Math.max(0,e.periodOfWall(this.tzid==="UTC"?a:a-$));for(let f=0;f<l;f++,d++){let h=this.resolvePeriodEpochs(e,d);if(!h)return;for(let p of h){if(p<a)continue;let m=u(p);if(m!==void 0)return m}}}periodScanBackward(e,n,r){let i=this.originalDtstart.epochMilliseconds,o=this.opts.until?.epochMilliseconds,s=o===void 0?n:Math.min(n,o);if(s<i)return null;let a=this.periodScanBudget(e,8,fO),l=d=>d<i?null:r!==void 0&&d<r?d:this.isExcludedEpochMilliseconds(d)?void 0:d,u=e.stepMilliseconds;if(u!==void 0){let d=i+Math.floor((s-i)/u)*u;d>s?d-=u:d+u<=s&&(d+=u);for(let f=0;f<a;f++,d-=u){let h=l(d);if(h!==void 0)return h}return}let c=e.periodOfWall(this.tzid==="UTC"?s:s+$);for(let d=0;d<a;d++,c--){if(c<0)return null;let f=this.resolvePeriodEpochs(e,c);if(!f)return;for(let h=f.length-1;h>=0;h--){let p=f[h];if(p>s)continue;let m=l(p);if(m!==void 0)return m}}}periodEpochsBetween(e,n,r){let i=this.originalDtstart.epochMilliseconds,o=this.opts.until?.epochMilliseconds,s=Math.max(n,i),a=o===void 0?r:Math.min(r,o),l=[];if(s>a)return l;let u=this.periodScanBudget(e,1,1/0),c=e.stepMilliseconds;if(c!==void 0){let p=i+Math.ceil((s-i)/c)*c;if(p<s?p+=c:p-c>=s&&(p-=c),(a-p)/c>=u)return null;for(let m=p;m<=a;m+=c){if(!it(m))return null;this.isExcludedEpochMilliseconds(m)||l.push(m)}return l}let d=this.tzid==="UTC",f=Math.max(0,e.periodOfWall(d?s:s-$)),h=e.periodOfWall(d?a:a+$);if(h-f>=u)return null;for(let p=f;p<=h;p++){let m=this.resolvePeriodEpochs(e,p);if(!m)return null;for(let E of m)E<s||E>a||this.isExcludedEpochMilliseconds(E)||l.push(E)}return l}tryPeriodNext(e,n){let r=this.getPeriodQueryPlan();if(!r)return{handled:!1};let i=this.opts.rDate?this.getNumericRDates()[this.numericRDateLowerBound(e,!n)]:void 0,o=this.periodScanForward(r,Yl(e,!n),i?Hh(i.epochNanoseconds,!1):void 0);return o===void 0?{handled:!1}:i&&(o===null||BigInt(o)*z>i.epochNanoseconds)?{handled:!0,value:i}:{handled:!0,value:o===null?null:this.zdtFromEpochMs(o)}}tryPeriodPrevious(e,n){let r=this.getPeriodQueryPlan();if(!r)return{handled:!1};let i=this.opts.rDate?this.numericRDateLowerBound(e,n)-1:-1,o=i>=0?this.getNumericRDates()[i]:null,s=this.periodScanBackward(r,Hh(e,!n),o?Yl(o.epochNanoseconds,!1):void 0);return s===void 0||this.periodScanForward(r,Yl(e,n),void 0,2)===void 0?{handled:!1}:o&&(s===null||BigInt(s)*z<o.epochNanoseconds)?{handled:!0,value:o}:{handled:!0,value:s===null?null:this.zdtFromEpochMs(s)}}tryPeriodBetween(e,n,r){if(e>n)return{handled:!1};let i=this.getPeriodQueryPlan();if(!i)return{handled:!1};let o=this.periodEpochsBetween(i,Yl(e,!r),Hh(n,!r));if(!o)return{handled:!1};let s=o.map(f=>this.zdtFromEpochMs(f));if(!this.opts.rDate)return{handled:!0,value:s};let a=this.getNumericRDates(),l=this.numericRDateLowerBound(n,r),u=[],c=0,d=this.numericRDateLowerBound(e,!r);for(;c<s.length||d<l;){let f=s[c],h=d<l?a[d]:void 0;!h||f&&f.epochNanoseconds<=h.epochNanoseconds?(u.push(f),c+=1,h&&h.epochNanoseconds===f.epochNanoseconds&&(d+=1)):(u.push(h),d+=1)}return{handled:!0,value:u}}between(e,n,r=!1){let i=os(e,"after"),o=os(n,"before"),s=this.tryNumericBetween(i,o,r);if(s.handled)return this.toPublicDates(s.value);let a=this.tryPeriodBetween(i,o,r);if(a.handled)return this.toPublicDates(a.value);let l=new R.ZonedDateTime(i,this.tzid,this.originalDtstart.calendarId),u=new R.ZonedDateTime(o,this.tzid,this.originalDtstart.calendarId),c={...this.opts};(!c.until||R.ZonedDateTime.compare(u,c.until)<0)&&(c.until=u),c.count===void 0&&Object.assign(c,this.alignedQueryStart(l));let d=new Ye({...c,strict:c.count===void 0?c.strict:!1,temporal:this.outputTemporal}).allInternal(void 0,c.count===void 0?l:void 0);return this.toPublicDates(d.filter(f=>{let h=r?f.epochNanoseconds>=i:f.epochNanoseconds>i,p=r?f.epochNanoseconds<=o:f.epochNanoseconds<o;return h&&p}))}jumpAlignedDtstart(e){if(e=e.withTimeZone(this.originalDtstart.timeZoneId).withCalendar(this.originalDtstart.calendarId),e.epochNanoseconds<=this.originalDtstart.epochNanoseconds||this.opts.rscale||this.originalDtstart.timeZoneId!==this.tzid||this.opts.freq==="MONTHLY"&&this.opts.byWeekNo||["MONTHLY","YEARLY"].includes(this.opts.freq)&&!["iso8601","gregory"].includes(this.originalDtstart.calendarId))return this.originalDtstart;let n=this.opts.interval??1,r=e.withPlainTime(this.originalDtstart.toPlainTime()),i;switch(this.opts.freq){case"YEARLY":i="years";break;case"MONTHLY":i="months";break;case"WEEKLY":i="weeks";break;case"DAILY":i="days";break;case"HOURLY":i="hours";break;case"MINUTELY":i="minutes";break;default:i="seconds"}let o=Ye.normalizeToPolyfill(this.opts.dtstart),s=Ye.normalizeToPolyfill(e).withTimeZone(o.timeZoneId),a=Ye.normalizeToPolyfill(r.withPlainTime(this.originalDtstart.toPlainTime())).withTimeZone(o.timeZoneId),l=["hours","minutes","seconds"].includes(i)?s:a,u=o.until(l,{largestUnit:i})[i],c=Math.floor(u/n),d=E=>{switch(i){case"years":return{years:E};case"months":return{months:E};case"weeks":return{weeks:E};case"days":return{days:E};case"hours":return{hours:E};case"minutes":return{minutes:E};default:return{seconds:E}}},f=["years","months","weeks","days"].includes(i),h=()=>{for(;c>0;){if(!f)return o.add(d(c*n));try{let E=this.originalDtstart.toPlainDateTime().add(d(c*n),{overflow:"reject"}),y=this.resolveGeneratedTime(E);if(y)return y}catch{}--c}return this.originalDtstart},p=h();this.opts.freq==="HOURLY"&&n===1&&c>0&&p.subtract({hours:1}).hour===p.hour&&(--c,p=h()),c>0&&["years","months","weeks","days"].includes(i)&&p.toPlainDate().equals(s.toPlainDate())&&R.ZonedDateTime.compare(p,s)>0&&this.hasTimeOfDayBetween(s.toPlainTime(),p.toPlainTime())&&(--c,p=h());let m=Ye.normalizeToPolyfill(this.opts.dtstart);return R.ZonedDateTime.compare(p,m)<0&&(p=m),p}matches(e){let n=os(e,"date");return this.nextInternal(n,!0)?.epochNanoseconds===n}occursOn(e){let n=R.PlainDate.from(e.toString()),r=n.toZonedDateTime({timeZone:this.tzid,plainTime:R.PlainTime.from("00:00")});if(!r.toPlainDate().equals(n))return!1;let i=n.add({days:1}).toZonedDateTime({timeZone:this.tzid,plainTime:R.PlainTime.from("00:00")}),o=this.nextInternal(r.epochNanoseconds,!0);return o!==null&&o.epochNanoseconds<i.epochNanoseconds}nextInternal(e,n){let r=this.tryNumericNext(e,n);if(r.handled)return r.value;let i=this.tryPeriodNext(e,n);if(i.handled)return i.value;let o=null,s=a=>{a.allInternal(l=>(n?l.epochNanoseconds>=e:l.epochNanoseconds>e)?((!o||l.epochNanoseconds<o.epochNanoseconds)&&(o=l),!1):!0)};return this.opts.count===void 0?s(this.ruleFromAlignedDtstart(new R.ZonedDateTime(e,this.tzid))):s(this),o}next(e=new Date,n=!1){return this.toPublicDate(this.nextInternal(os(e,"after"),n))}alignedQueryStart(e){let n=this.jumpAlignedDtstart(e),r=n.epochNanoseconds!==this.originalDtstart.epochNanoseconds,{freq:i,byWeekNo:o,byDay:s,byMonthDay:a,byYearDay:l}=this.opts,u=r&&i==="YEARLY"&&o&&!s&&!a&&!l;return{dtstart:n,includeDtstart:this.includeDtstart&&!r,...u?{byDay:[zs.find(c=>_e[c]===this.originalDtstart.dayOfWeek)]}:{}}}ruleFromAlignedDtstart(e){let n=this.alignedQueryStart(e);return n.dtstart.epochNanoseconds===this.originalDtstart.epochNanoseconds?this:new Ye({...this.opts,temporal:this.outputTemporal,...n})}previous(e=new Date,n=!1){let r=os(e,"before"),i=this.tryNumericPrevious(r,n);if(i.handled)return this.toPublicDate(i.value);let o=this.tryPeriodPrevious(r,n);if(o.handled)return this.toPublicDate(o.value);let s=null;if(this.opts.rDate?.length){let l=this.numericRDateLowerBound(r,n)-1;s=l>=0?this.getNumericRDates()[l]:null}let a=this.previousFromRule(r,n,s?.epochNanoseconds);return!a||s&&s.epochNanoseconds>a.epochNanoseconds?this.toPublicDate(s):this.toPublicDate(a)}previousFromRule(e,n,r){let i=this.opts.rDate&&this.opts.rDate.length>0?new Ye({...this.opts,temporal:this.outputTemporal,rDate:void 0}):this,o=u=>{let c=null;return u.allInternal(d=>(n?d.epochNanoseconds>e:d.epochNanoseconds>=e)?!1:(c=d,!0)),c};if(i.opts.count!==void 0)return o(i);let s=i.opts.until?.epochNanoseconds,a=new R.ZonedDateTime(s!==void 0&&s<e?s:e,i.tzid,i.originalDtstart.calendarId),l=i.opts.interval??1;for(let u=0;u<16;u++){let c=u===0?a:a.subtract(i.freqDuration(l*4**u)),d=r!==void 0&&c.epochNanoseconds<=r;d&&(c=new R.ZonedDateTime(r,i.tzid,i.originalDtstart.calendarId));let f=i.ruleFromAlignedDtstart(c),h=o(f);if(h||f===i||d)return h}return o(i)}freqDuration(e){switch(this.opts.freq){case"YEARLY":return{years:e};case"MONTHLY":return{months:e};case"WEEKLY":return{weeks:e};case"DAILY":return{days:e};case"HOURLY":return{hours:e};case"MINUTELY":return{minutes:e};default:return{seconds:e}}}toString(){let e=this.hasDateValues(),n=this.originalDtstart.toString({smallestUnit:"second"}).replace(/[-:]/g,""),r=e?`DTSTART;VALUE=DATE:${n.slice(0,8)}`:`DTSTART;TZID=${this.tzid}:${n.slice(0,15)}`,i=[],{freq:o,interval:s,count:a,until:l,byHour:u,byMinute:c,bySecond:d,byDay:f,byMonth:h,byMonthDay:p,bySetPos:m,byWeekNo:E,byYearDay:y,wkst:_,rDate:b,exDate:N}=this.opts;this.opts.rscale&&i.push(`RSCALE=${this.opts.rscale}`),this.opts.rscale&&this.opts.skip&&i.push(`SKIP=${this.opts.skip}`),i.push(`FREQ=${o}`),s!==1&&i.push(`INTERVAL=${s}`),a!==void 0&&a!==1/0&&i.push(`COUNT=${a}`),l&&i.push(`UNTIL=${e?this.formatIcsDate(l):this.formatIcsDateTime(l)}`),u&&i.push(`BYHOUR=${u.join(",")}`),c&&i.push(`BYMINUTE=${c.join(",")}`),d&&i.push(`BYSECOND=${d.join(",")}`),f&&i.push(`BYDAY=${f.join(",")}`),h&&i.push(`BYMONTH=${h.join(",")}`),p&&i.push(`BYMONTHDAY=${p.join(",")}`),m&&i.push(`BYSETPOS=${m.join(",")}`),E&&i.push(`BYWEEKNO=${E.join(",")}`),y&&i.push(`BYYEARDAY=${y.join(",")}`),_&&i.push(`WKST=${_}`);let g=[r,`RRULE:${i.join(";")}`];return b&&g.push(...this.formatDateLines("RDATE",b,e)),N&&g.push(...this.formatDateLines("EXDATE",N,e)),g.join(`
`)}formatDateLines(e,n,r){if(!r)return[`${e}:${this.joinDates(n)}`];let i=[],o=[];for(let a of n)this.isStartOfDay(a)&&!this.readDateTimes?.has(a.epochNanoseconds)?i.push(this.formatIcsDate(a)):o.push(a);let s=[];return i.length&&s.push(`${e};VALUE=DATE:${i.join(",")}`),o.length&&s.push(`${e}:${this.joinDates(o)}`),s}hasDateValues(){return this.opts.allDay===!0&&this.isStartOfDay(this.originalDtstart)}isStartOfDay(e){let n=e.withTimeZone(this.tzid);return n.toPlainDate().toZonedDateTime({timeZone:this.tzid}).epochNanoseconds===n.epochNanoseconds}formatIcsDate(e){return e.withTimeZone(this.tzid).toString().slice(0,10).replace(/-/g,"")}formatIcsDateTime(e){return e.toInstant().toString().replace(/[-:]/g,"").slice(0,15)+"Z"}joinDates(e){return e.map(n=>this.formatIcsDateTime(n))}generateMonthlyDateCandidates(e){let n=e.day===1?e:e.with({day:1});if(!this.opts.byDay&&!this.opts.byMonthDay)return[e];let r=this.generateMonthlyOccurrenceDays(n);return r.length===0?[]:r.map(i=>n.with({day:i}))}generateMonthlyOccurrences(e){let n=[];return this.visitDateTimeCandidates(this.generateMonthlyDateCandidates(e.toPlainDate()),1,r=>(n.push(r),!0)),n}generateYearlyDateCandidates(e){let n=this.opts.byMonth?this.opts.byMonth.filter(l=>typeof l=="number").sort((l,u)=>l-u):this.opts.byMonthDay||this.opts.byDay?[1,2,3,4,5,6,7,8,9,10,11,12]:[this.originalDtstart.month],r=[],i=this.opts.byDay&&this.opts.byDay.some(l=>/^[+-]?\d/.test(l)),o=this.opts.freq==="YEARLY"&&!this.opts.byWeekNo,s=o&&!!this.opts.byYearDay,a=this.opts.freq==="YEARLY"&&!!this.opts.byWeekNo&&!!(this.opts.byMonthDay||this.opts.byYearDay);if(i&&!this.opts.byMonth&&!s){let l=_e;for(let u of this.opts.byDay){let c=is(u);if(!c||c.ord===0)continue;let d=c.ord,f=l[c.weekday],h;if(d>0){let p=e.with({month:1,day:1}),m=(f-p.dayOfWeek+7)%7;h=p.add({days:m+7*(d-1)})}else{let p=e.with({month:12,day:31}),m=(p.dayOfWeek-f+7)%7;h=p.subtract({days:m+7*(-d-1)})}h.year===e.year&&r.push(h)}if(o){let u=e.with({month:1,day:1});for(let c of this.opts.byDay){let d=is(c);if(!d||d.ord!==0)continue;let f=u.add({days:(l[d.weekday]-u.dayOfWeek+7)%7});for(;f.year===u.year;f=f.add({days:7}))r.push(f)}this.opts.byMonthDay&&(r=r.filter(c=>this.matchesByMonthDay(c)))}}else if(!this.opts.byYearDay&&!this.opts.byWeekNo){r=[];for(let l of n){let u=e.with({month:l,day:1}),c=this.generateMonthlyDateCandidates(u);if(c.length===0&&this.opts.rscale&&this.opts.byMonthDay&&this.opts.byMonthDay.length>0){let d=u.add({months:1}).subtract({days:1}).day,f=this.opts.byMonthDay[0],h=f>0?f:d+f+1;if(h>d||h<=0){let p=this.opts.skip||"OMIT";if(p==="BACKWARD")r.push(u.with({day:d}));else if(p==="FORWARD"){let m=u.add({months:1}).with({day:1});r.push(m)}}}else r.push(...c)}}if(this.opts.byYearDay&&!a){let l=e.with({month:12,day:31}).dayOfYear;for(let u of this.opts.byYearDay){let c=u>0?u:l+u+1;if(c<=0||c>l)continue;let d=(this.opts.freq,e.with({month:1,day:1}).add({days:c-1}));(!this.opts.byMonth||this.opts.byMonth.includes(d.month))&&(!s||this.matchesByMonthDay(d)&&this.matchesYearlyByDay(d))&&r.push(d)}}if(this.opts.byWeekNo){let{lastWeek:l,firstWeekStart:u,tokens:c}=this.isoWeekByDay(e),d=a&&!this.opts.byDay?.length?Object.keys(_e):c;for(let f of this.opts.byWeekNo){if(f>0&&f>l||f<0&&-f>l)continue;let h=f>0?f-1:l+f,p=u.add({weeks:h});r.push(...this.addByDayDates(d,p))}a&&(r=r.filter(f=>this.matchesByMonthDay(f)&&this.matchesByYearDay(f)))}return this.sortedUniqueDateCandidates(r)}matchesYearlyByDay(e){if(!this.opts.byDay)return!0;for(let n of this.parsedByDayTokens??[]){if(e.dayOfWeek!==n.isoDay)continue;if(n.ord===0)return!0;let r=this.opts.byMonth?e.day:e.dayOfYear,i=this.opts.byMonth?e.daysInMonth:e.daysInYear;if((n.ord>0?Math.ceil(r/7):-Math.ceil((i-r+1)/7))===n.ord)return!0}return!1}addByDayDates(e,n){let r=_e,i=r[this.opts.wkst||"MO"],o=[];for(let s of e){if(!s)continue;let a=r[s],l=n.add({days:(a-i+7)%7});(!this.opts.byMonth||this.opts.byMonth.includes(l.month))&&o.push(l)}return this.sortedUniqueDateCandidates(o)}findNextValidValue(e,n,r){return n.find(i=>r(i,e)>0)||null}findNextValidDate(e){if(this.opts.byWeekNo&&this.opts.byYearDay){let n=e.with({month:1,day:1,hour:0,minute:0,second:0,millisecond:0}),r=this.opts.byYearDay.map(i=>{let o=n.with({month:12,day:31}).dayOfYear;return i>0?i:o+i+1});for(let i of r){let o=n.add({days:i-1});if(this.matchesByWeekNo(o))break}}if(this.opts.byMonth){let n=this.opts.byMonth.filter(r=>typeof r=="number");if(n.length&&!n.includes(e.month)){let r=[...n].sort((o,s)=>o-s),i=this.findNextValidValue(e.month,r,(o,s)=>o-s);return e=i?e.with({month:i,day:1,hour:0,minute:0,second:0}):e.add({years:1}).with({month:r[0],day:1,hour:0,minute:0,second:0}),e=this.applyTimeOverride(e),e}}if(this.opts.byWeekNo&&!this.matchesByWeekNo(e))return e=e.add({weeks:1}).with({hour:0,minute:0,second:0}),e=this.applyTimeOverride(e),e;if(this.opts.byYearDay&&!this.matchesByYearDay(e)){let n=[...this.opts.byYearDay].sort((s,a)=>s-a),r=e.dayOfYear,i=e.with({month:12,day:31}).dayOfYear,o=n.find(s=>(s>0?s:i+s+1)>r);if(o){let s=o>0?o:i+o+1;e=this.opts.freq==="MINUTELY"||this.opts.freq==="SECONDLY"?e.with({month:1,day:1,hour:0,minute:0,second:0,millisecond:0}).add({days:s-1}):e.with({month:1,day:1}).add({days:s-1})}else{let s=e.add({years:1}),a=s.with({month:12,day:31}).dayOfYear,l=n[0];if(l!==void 0){let u=l>0?l:a+l+1;e=this.opts.freq==="MINUTELY"||this.opts.freq==="SECONDLY"?s.with({month:1,day:1,hour:0,minute:0,second:0,millisecond:0}).add({days:u-1}):s.with({month:1,day:1}).add({days:u-1})}}return e=this.applyTimeOverride(e),e}if(this.opts.byMonthDay&&!this.matchesByMonthDay(e)){let n=[...this.opts.byMonthDay].sort((a,l)=>a-l),r=e.with({day:1}).add({months:1}).subtract({days:1}).day,i=e.day,o=n.map(a=>a>0?a:r+a+1).filter(a=>a>0&&a<=r).sort((a,l)=>a-l),s=this.findNextValidValue(i,o,(a,l)=>a-l);if(s)e=e.with({day:s,hour:0,minute:0,second:0});else{let a=e.add({months:1}).with({day:1}),l=a.add({months:1}).subtract({days:1}).day,u=n[0];if(u!==void 0){let c=u>0?u:l+u+1;e=a.with({day:Math.max(1,Math.min(c,l)),hour:0,minute:0,second:0})}else e=e.add({months:1}).with({day:1,hour:0,minute:0,second:0})}return e=this.applyTimeOverride(e),e}if(this.opts.byDay&&!this.matchesByDay(e)){let n=this.allByDayIsoDays;if(!n?.length)return this.applyTimeOverride(e.add({days:1}).with({hour:0,minute:0,second:0}));let r=this.findNextValidValue(e.dayOfWeek,n,(i,o)=>i-o);if(r){let i=(r-e.dayOfWeek+7)%7;e=e.add({days:i}).with({hour:0,minute:0,second:0})}else{let i=(n[0]-e.dayOfWeek+7)%7;e=e.add({days:i+7}).with({hour:0,minute:0,second:0})}return e=this.applyTimeOverride(e),e}switch(this.opts.freq){case"SECONDLY":case"MINUTELY":e=e.add({days:1}).with({hour:0,minute:0,second:0});break;case"HOURLY":e=e.add({days:1}).with({hour:0,minute:0,second:0});break;case"DAILY":case"WEEKLY":e=e.add({months:1}).with({day:1,hour:0,minute:0,second:0});break;case"MONTHLY":case"YEARLY":e=e.add({years:1}).with({month:1,day:1,hour:0,minute:0,second:0});break}return this.applyTimeOverride(e)}applyBySetPos(e){let{bySetPos:n}=this.opts;if(!n||!n.length)return e;let r=[...e].sort((i,o)=>R.ZonedDateTime.compare(i,o));return this.applyBySetPosToSortedList(r).sort((i,o)=>R.ZonedDateTime.compare(i,o))}isoWeekByDay(e){let n=_e,r=n[this.opts.wkst||"MO"],i=e.with({month:1,day:4}),o=(i.dayOfWeek-r+7)%7,s=i.subtract({days:o}),a=i.add({years:1}).with({month:1,day:4}),l=a.subtract({days:(a.dayOfWeek-r+7)%7});return{lastWeek:s.until(l,{largestUnit:"days"}).days/7,firstWeekStart:s,tokens:this.opts.byDay?.length?this.opts.byDay.map(u=>_t(u)).filter(u=>u!==null):[Object.entries(n).find(([,u])=>u===this.originalDtstart.dayOfWeek)[0]]}}generateDateCandidatesForWeekInYear(e,n){let r=[],i=this.originalDtstart.toPlainDate().with({year:e,month:1,day:1}),{lastWeek:o,firstWeekStart:s,tokens:a}=this.isoWeekByDay(i);if(n>0&&n>o||n<0&&-n>o)return r;let l=n>0?n-1:o+n,u=s.add({weeks:l});return r.push(...this.addByDayDates(a,u)),this.sortedUniqueDateCandidates(r)}getRscaleCalendarId(){return{GREGORIAN:"gregory",CHINESE:"chinese",HEBREW:"hebrew",INDIAN:"indian"}[this.opts.rscale?.toUpperCase()||""]||null}assertRscaleCalendarSupported(e){if(e==="gregory"||e==="iso8601")return;let n=Ye.rscaleCalendarSupport[e];if(n===!0)return;if(n===!1)throw Error(`RSCALE=${this.opts.rscale} is not supported by the current Temporal/Intl implementation`);let r=!0;try{let i=Jr.ZonedDateTime.from("2000-01-01T00:00:00+00:00[UTC]").withCalendar(e);i.year,i.monthCode,i.day}catch{r=!1}if(Ye.rscaleCalendarSupport[e]=r,!r)throw Error(`RSCALE=${this.opts.rscale} is not supported by the current Temporal/Intl implementation`)}pad2(e){return String(e).padStart(2,"0")}monthMatchesToken(e,n){if(typeof n=="number")return e===`M${this.pad2(n)}`;if(/^\d+L$/i.test(n)){let r=parseInt(n,10);return e===`M${this.pad2(r)}L`}return!1}monthsOfYear(e,n){let r=[];for(let i=1;i<=20;i++)try{let o=Jr.PlainDate.from({calendar:e,year:n,month:i,day:1},{overflow:"reject"});r.push(o)}catch{break}return r}rscaleMonth(e,n,r,i){return i.find(o=>o.monthCode===r)||(this.opts.skip==="BACKWARD"?i.slice().reverse().find(o=>o.monthCode<r)??this.startOfYear(e,n).subtract({months:1}):this.opts.skip==="FORWARD"?i.find(o=>o.monthCode>r)??this.startOfYear(e,n+1):null)}startOfYear(e,n){return Jr.PlainDate.from({calendar:e,year:n,month:1,day:1})}endOfYear(e,n){return this.startOfYear(e,n+1).subtract({days:1})}rscaleFirstWeekStart(e,n,r){let i=Jr.PlainDate.from({calendar:e,year:n,month:1,day:4}),o=(i.dayOfWeek-r+7)%7;return i.subtract({days:o})}rscaleLastWeekCount(e,n,r){let i=this.rscaleFirstWeekStart(e,n,r),o=this.endOfYear(e,n).since(i).days;return Math.floor(o/7)+1}lastDayOfMonth(e){return e.with({day:1}).add({months:1}).subtract({days:1}).day}toRscaleZdt(e){return Jr.ZonedDateTime.from(e.toString())}rscaleDate(e){return R.PlainDate.from(e.withCalendar("iso8601").toString())}rscaleDateAfterUntil(e){if(!this.opts.until)return!1;let n=this.opts.until.withTimeZone(this.generationTimeZone).toPlainDate().withCalendar("iso8601");return R.PlainDate.compare(this.rscaleDate(e),n)>0}rscaleMatchesByYearDay(e,n){let r=this.opts.byYearDay;if(!r||r.length===0)return!0;let i=this.endOfYear(e,n.year).dayOfYear;return r.some(o=>o>0?n.dayOfYear===o:n.dayOfYear===i+o+1)}rscaleMatchesByWeekNo(e,n){let r=this.opts.byWeekNo;if(!r||r.length===0)return!0;let i=_e[this.opts.wkst||"MO"],o=n.subtract({days:(n.dayOfWeek-i+7)%7}).add({days:(4-i+7)%7}).year,s=this.rscaleFirstWeekStart(e,o,i),a=this.rscaleLastWeekCount(e,o,i),l=Math.floor(n.since(s).days/7)+1;return r.some(u=>u>0?l===u:l===a+u+1)}rscaleMatchesByMonth(e,n){let r=this.opts.byMonth;return!r||r.length===0?!0:r.some(i=>this.monthMatchesToken(n.monthCode,i))}rscaleMatchesByMonthDay(e){let n=this.opts.byMonthDay;if(!n||n.length===0)return!0;let r=e.with({day:1}).add({months:1}).subtract({days:1}).day,i=e.day;return n.some(o=>o>0?i===o:i===r+o+1)}rscaleMatchesByDayBasic(e){let n=this.opts.byDay;if(!n||n.length===0)return!0;let r=_e,i=n.map(o=>_t(o)).filter(o=>o!==null);return i.length===0?!0:i.some(o=>r[o]===e.dayOfWeek)}rscaleDateMatches(e,n){return this.rscaleMatchesByMonth(e,n)&&this.rscaleMatchesByYearDay(e,n)&&this.rscaleMatchesByWeekNo(e,n)&&this.rscaleMatchesByMonthDay(n)&&this.rscaleMatchesByDayBasic(n)}applySkipForDay(e,n,r,i){let o=this.lastDayOfMonth(r),s=this.opts.skip||"OMIT";return i>=1&&i<=o?r.with({day:i}):s==="BACKWARD"?r.with({day:o}):s==="FORWARD"?r.add({months:1}).with({day:1}):null}generateMonthlyOccurrencesRscale(e,n,r){let i=[],o=this.opts.byMonthDay,s=this.opts.byDay;if(!s&&!o){let c=this.toRscaleZdt(this.originalDtstart).withCalendar(e).day,d=this.applySkipForDay(e,n,r,c);return d&&i.push(this.rscaleDate(d)),i}let a=c=>{i.push(this.rscaleDate(c))},l=this.lastDayOfMonth(r),u=c=>c>0?c:l+c+1;if(o&&o.length>0)for(let c of o){let d=u(c),f=this.applySkipForDay(e,n,r,d);f&&a(f)}if(s&&s.length>0){let c=_e,d={},f=r;for(;f.month===r.month&&f.year===r.year;){let h=f.dayOfWeek;(d[h]||=[]).push(f),f=f.add({days:1})}for(let h of s){let p=is(h);if(!p)continue;let m=p.ord,E=d[c[p.weekday]]||[];if(E.length!==0)if(m===0)for(let y of E)a(y);else{let y=E[m>0?m-1:E.length+m];y&&a(y)}}}return this.sortedUniqueDateCandidates(i)}_allRscaleNonGregorian(e,n){let r=this.getRscaleCalendarId();if(!r)return this._allFallback(e);this.assertRscaleCalendarSupported(r);let i=[],o=this.createCandidateWorkBudget(),s=0,a=this.originalDtstart,l=this.toRscaleZdt(a).withCalendar(r),u=this.opts.interval??1;if(!this.addDtstartIfNeeded(i,e))return this.applyCountLimitAndMergeRDates(i,e);if(this.opts.freq==="YEARLY"){let c=0;for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let d=l.year+c*u,f=[],h=this.opts.byMonth,p=this.monthsOfYear(r,d),m=_e,E=m[this.opts.wkst||"MO"];if(this.opts.byWeekNo&&this.opts.byWeekNo.length>0){let y=this.rscaleFirstWeekStart(r,d,E),_=this.rscaleLastWeekCount(r,d,E),b=this.opts.byDay?.length?this.opts.byDay.map(N=>_t(N)).filter(N=>N!==null):[Object.entries(m).find(([,N])=>N===this.originalDtstart.dayOfWeek)[0]];for(let N of this.opts.byWeekNo){let g=N>0?N-1:_+N;if(g<0||g>=_)continue;let S=y.add({weeks:g});for(let O of b){let I=m[O],A=S.add({days:(I-E+7)%7});if(!(h&&h.length>0&&!h.some(L=>this.monthMatchesToken(A.monthCode,L)))){if(this.opts.byYearDay&&this.opts.byYearDay.length>0){let L=this.endOfYear(r,d).dayOfYear;if(!this.opts.byYearDay.some(v=>{let j=v>0?v:L+v+1;return A.dayOfYear===j}))continue}f.push(this.rscaleDate(A))}}}}else if(this.opts.byYearDay&&this.opts.byYearDay.length>0){let y=this.startOfYear(r,d),_=this.endOfYear(r,d).dayOfYear;for(let b of this.opts.byYearDay){let N=b>0?b:_+b+1;if(N<1||N>_)continue;let g=y.add({days:N-1});h&&h.length>0&&!h.some(S=>this.monthMatchesToken(g.monthCode,S))||f.push(this.rscaleDate(g))}}else if(!h||h.length===0){let y=this.rscaleMonth(r,d,l.monthCode,p),_=y?this.applySkipForDay(r,d,y,l.day):null;_&&f.push(this.rscaleDate(_))}else for(let y of h){let _=typeof y=="number"?`M${this.pad2(y)}`:`M${this.pad2(parseInt(y,10))}L`,b=this.rscaleMonth(r,d,_,p);b&&f.push(...this.generateMonthlyOccurrencesRscale(r,d,b))}if(f.length>0&&!this.visitPeriodCandidates(f,y=>this.processOccurrence(y,i,a,e,void 0,o),n??a,this.opts.until,o)||(c++,this.opts.until&&d>this.toRscaleZdt(this.opts.until).withCalendar(r).year))break}return this.applyCountLimitAndMergeRDates(i,e)}if(this.opts.freq==="WEEKLY"){let c=_e,d=c[this.opts.wkst||"MO"],f=this.opts.byDay?.length?this.opts.byDay.map(p=>_t(p)).filter(p=>p!==null):[Object.entries(c).find(([,p])=>p===this.originalDtstart.dayOfWeek)[0]],h=l.toPlainDate().subtract({days:(l.dayOfWeek-d+7)%7});for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let p=[];for(let m of f){let E=c[m],y=h.add({days:(E-d+7)%7});if(this.opts.byWeekNo&&this.opts.byWeekNo.length>0){let b=h.add({days:(4-d+7)%7}).year,N=this.rscaleFirstWeekStart(r,b,d),g=this.rscaleLastWeekCount(r,b,d),S=Math.floor(y.since(N).days/7)+1;if(!this.opts.byWeekNo.some(O=>O>0?S===O:S===g+O+1))continue}if(this.opts.byYearDay&&this.opts.byYearDay.length>0){let b=this.endOfYear(r,y.year).dayOfYear;if(!this.opts.byYearDay.some(N=>N>0?y.dayOfYear===N:y.dayOfYear===b+N+1))continue}let _=this.opts.byMonth;_&&_.length>0&&!_.some(b=>this.monthMatchesToken(y.monthCode,b))||p.push(this.rscaleDate(y))}if(p.length&&!this.visitPeriodCandidates(p,m=>this.processOccurrence(m,i,a,e,void 0,o),n??a,this.opts.until,o))return this.applyCountLimitAndMergeRDates(i,e);if(h=h.add({weeks:this.opts.interval??1}),this.rscaleDateAfterUntil(h))break}return this.applyCountLimitAndMergeRDates(i,e)}if(this.opts.freq==="MONTHLY"){let c=l.toPlainDate().with({day:1});for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);let d=c.year,f=c,h=!0,p=this.opts.byMonth;if(p&&p.length>0&&(h=p.some(m=>this.monthMatchesToken(f.monthCode,m))),h){let m=this.generateMonthlyOccurrencesRscale(r,d,f);if(!this.visitPeriodCandidates(m,E=>this.processOccurrence(E,i,a,e,void 0,o),n??a,this.opts.until,o))break}if(c=c.add({months:this.opts.interval??1}),this.rscaleDateAfterUntil(c))break}return this.applyCountLimitAndMergeRDates(i,e)}if(this.opts.freq==="DAILY"){let c=l.toPlainDate();for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(this.rscaleDateMatches(r,c)){let d=this.rscaleDate(c);if(!this.visitPeriodCandidates([d],f=>this.processOccurrence(f,i,a,e,void 0,o),n??a,this.opts.until,o))break}if(c=c.add({days:this.opts.interval??1}),this.rscaleDateAfterUntil(c))break}return this.applyCountLimitAndMergeRDates(i,e)}if(this.opts.freq==="HOURLY"||this.opts.freq==="MINUTELY"){this.opts.freq;let c=this.opts.freq==="HOURLY"?36e5:6e4,d=this.opts.interval??1,f=l.toPlainDate(),h=this.originalDtstart.toInstant().epochMilliseconds;for(;;){if(++s>this.maxIterations)throw Error(`Maximum iterations (${this.maxIterations}) exceeded in all()`);if(this.rscaleDateMatches(r,f)){let p=this.rscaleDate(f);if(!this.visitPeriodCandidates([p],m=>{let E=m.toInstant().epochMilliseconds-h;return Math.floor(E/c)%d===0?this.processOccurrence(m,i,a,e,void 0,o):!0},n??a,this.opts.until,o))break}if(f=f.add({days:1}),this.rscaleDateAfterUntil(f))break}return this.applyCountLimitAndMergeRDates(i,e)}return this._allFallback(e)}};var BD=ic(wh(),1);function wu(t){let e=`Unknown or unsupported time zone: ${typeof t=="string"?`"${t}"`:String(t)}`;if(typeof t!="string")throw new Error(e);try{BD.CronExpressionParser.parse("* * * * *",{tz:t,strict:!1,currentDate:new Date})}catch{throw new Error(e)}}var WD="19700101T000000",YD=new Set(["DTSTART","RRULE","RDATE","EXDATE"]),XD={FREQ:"freq",UNTIL:"until",COUNT:"count",INTERVAL:"interval",BYSECOND:"bySecond",BYMINUTE:"byMinute",BYHOUR:"byHour",BYDAY:"byDay",BYMONTHDAY:"byMonthDay",BYYEARDAY:"byYearDay",BYWEEKNO:"byWeekNo",BYMONTH:"byMonth",BYSETPOS:"bySetPos",WKST:"wkst",RSCALE:"rscale",SKIP:"skip"},iq=/^([a-z][a-z0-9-]*)[;:]/i,oq=/^[ \t]*[a-z][a-z0-9-]*[;:]|(?:^|[\s;])FREQ=/im;function Vs(t){return oq.test(t)}function QD(t){let e=[],n=[],r=null,i=null;for(let o of t.replace(/\r?\n[ \t]/g,"").split(/\r?\n/)){let s=o.trim();if(s.length===0)continue;let a=iq.exec(s)?.[1].toUpperCase(),l=a||"RRULE",u=a?s.slice(s.indexOf(":")+1):s;Ct(l!=="BEGIN"&&l!=="END","rrule expression should be the DTSTART, RRULE, RDATE and EXDATE lines of a calendar entry, without the BEGIN and END lines around them"),Ct(YD.has(l),`Unsupported property "${l}" in rrule expression. Supported properties: ${[...YD].join(", ")}`),l==="DTSTART"&&(Ct(r===null,"rrule expression has more than one DTSTART"),r=u),l==="RRULE"&&(Ct(i===null,"rrule expression has more than one RRULE"),i=u,sq(u)),(l==="RDATE"||l==="EXDATE")&&n.push([l,u]),e.push(a?s:`RRULE:${s}`)}return Ct(i!==null,"rrule expression has no RRULE to recur on"),r===null&&(Ct(!/(^|;)COUNT=/i.test(i),"rrule expression uses COUNT, which counts occurrences from DTSTART, so it needs a DTSTART of its own"),e.unshift(`DTSTART:${WD}`)),aq(n,r??WD),{ics:e.join(`
`),rule:i}}function sq(t){let e=new Set;for(let n of t.split(";")){if(n.length===0)continue;let[r,i=""]=n.toUpperCase().split("=");Ct(i.length>0,`rrule part "${n}" has no value`),Ct(r in XD||r.startsWith("X-"),`Unsupported part "${n}" in rrule expression`),Ct(!e.has(r),`rrule expression has more than one ${r} part`),e.add(r)}}function aq(t,e){let n=!e.includes("T");for(let[r,i]of t)for(let o of i.split(",")){let s=n?`a date such as ${o.slice(0,8)}`:`a date time such as ${o}T090000`;Ct(o.includes("T")!==n,`rrule ${r} "${o}" must have the same value type as DTSTART: ${s}`)}}function lq(t,e){let n={...e.options()};for(let r of t.split(";")){let[i,o=""]=r.split("="),s=XD[i.toUpperCase()];if(s===void 0)continue;let a=n[s],l=`Unsupported value in rrule part "${r}"`;Ct(a!==void 0,l),Array.isArray(a)&&Ct(a.length===new Set(o.toUpperCase().split(",")).size,l)}}function GD(t,e){return new Ap({rruleString:t,tzid:e,strict:!0})}function vu(t,e){return GD(QD(t).ics,e)}function uq(t,e,n){let r=vu(t,n).next(e);return r===null?null:xu(r)}function zD(t,e,n){let r=vu(t,e),i=n;return()=>{let o=r.next(i);return o===null?null:(i=xu(o),i)}}function Dp(t,e,n,r){return vu(t,r).between(e,new Date(n.getTime()+1)).map(xu)}function xu(t){return new Date(t.epochMilliseconds)}var cq=3600,dq=4;function VD(t,e,n,r){let i=vu(t,r),o=cq*1e3,s=e.getTime(),a=n.getTime(),l=o,u=Number.POSITIVE_INFINITY;for(;a>s;){let c=Math.max(s,a-l),d;try{d=i.between(new Date(c),new Date(a+1))}catch(f){if(a-c<=o)throw f;u=Math.max(o,Math.floor((a-c)/2)),l=u;continue}if(d.length>0)return xu(d[d.length-1]);a=c,l=Math.min(l*dq,u)}return null}function Ip(t,e){let{ics:n,rule:r}=QD(t);lq(r,GD(n,"UTC")),wu(e)}function JD(t,e,n){Ct(uq(t,n,e)!==null,"rrule expression has no occurrence left, so the schedule would never send a job")}async function Ke(t,e,n,r){t.emitter.emit(t.warningEvent,{message:n,data:r}),t.persistWarnings&&await $p(t,e,n,r)}async function $p(t,e,n,r){try{let i=lb(t.schema);await t.db.executeSql(i,[e,n,JSON.stringify(r)])}catch(i){try{t.emitter.emit(t.errorEvent,i)}catch{}}}var po={SEND_IT:"__pgboss__send-it"},mq={error:"error",schedule:"schedule",warning:"warning"},pq={CLOCK_SKEW:{message:"Warning: Clock skew between this instance and the database server. This will not break scheduling, but is emitted any time the skew exceeds 60 seconds."}},Lp={CLOCK_SKEW:"clock_skew",INVALID_SCHEDULE:"invalid_schedule"},Eq=5,wp=1e3,KD=1e3,ZD=500,eI=50,yq=20,tI=1440*60*1e3,Mu=60*1e3,ku=60,vp=Object.values(xr),nI=Object.values(wr);function bq(t,e){return`${t.replaceAll("_","\\_")}__${e}`}function rI(t,e=ku){let n=e*1e3;return new Date(Math.floor(t.getTime()/n)*n).toISOString().replace("T"," ").slice(0,19)}function _q(t,e){if(e?.precision!==wr.second)return!1;try{let n=tn.CronExpressionParser.parse(t,{strict:!1}).fields.second.values;return!(n.length===1&&n[0]===0)}catch{return!1}}function Nq(t,e,n,r){let i=[];for(let o=Math.floor(n/1e3)+1;o*1e3<=r;o++){let s=new Date(o*1e3);t.includesDate(s)&&!kp(t,s,e)&&i.push(s)}return i}function iI(t,e){for(;;){let n=t.prev().toDate();if(!kp(t,n,e))return n}}function gq(t,e,n,r){let i=tn.CronExpressionParser.parse(t,{tz:e,strict:!1,currentDate:new Date(n)}),o=null;for(;;){let s=i.next().toDate();if(s.getTime()>r)return o;i.includesDate(s)&&!kp(i,s,e)&&(o=s)}}function kp(t,e,n){let{hour:r,minute:i}=t.fields;return!(r.values.length===24||r.values.length>1&&i.values.length>1)&&Tq(e,n)}function Tq(t,e){let n=o=>new tn.CronDate(o,e).getUTCOffset(),r=t.getTime(),i=n(r-10800*1e3)-n(r);return i>0&&n(r-i*60*1e3)-n(r)===i}function oI(t){return typeof t=="string"?["true","t","1"].includes(t.toLowerCase()):t===!0||t===1}function Sq(t){return t?.code==="40001"}function Js(t){if(t instanceof Date)return Number.isNaN(t.getTime())?null:t.getTime();if(typeof t=="string"||typeof t=="number"){let e=new Date(t).getTime();return Number.isNaN(e)?null:e}if(typeof t=="object"&&t!==null)try{let e=t.epochMilliseconds;if(typeof e=="number"&&Number.isFinite(e))return e;let n=t.valueOf();if(typeof n=="number"&&Number.isFinite(n))return n}catch{}return null}function Rp(t){let e=t?.missed;return e!==void 0&&vp.includes(e)?e:xr.skip}function Cq(t){Un(t==null||vp.includes(t),`missed must be one of: ${vp.join(", ")}`)}function Oq(t){Un(t==null||nI.includes(t),`precision must be one of: ${nI.join(", ")}`)}function sI(t,e,n){return tn.CronExpressionParser.parse(t,{tz:"UTC",strict:!1}),wu(e),tn.CronExpressionParser.parse(t,{tz:e,strict:!1,currentDate:n})}function xp(t){Un(typeof t=="string"&&t.trim()!=="","cron expression must be a non-empty string")}function Aq(t,e,n){xp(t),Vs(t)?Ip(t,e):sI(t,e,n)}var Mp=class extends hq{db;config;manager;stopped=!0;cronMonitorTimer;skewMonitorTimer;_timekeeping;_checkingSkew=!1;warnedSchedules=new Set;secondCronCache=[];leaseUntil=0;secondTickTimer;secondTickOrigin=0;_secondTicking=!1;cursorHint=new Map;sendWarned=new Set;clockSkew=0;events=mq;constructor(e,n,r){super(),this.db=e,this.config=r,this.manager=n}get checkingSkew(){return this._checkingSkew}get timekeeping(){return!!this._timekeeping}get databaseTime(){return this.config.clock.now()+this.clockSkew}get warningContext(){return{emitter:this,db:this.db,schema:this.config.schema,persistWarnings:this.config.persistWarnings,warningEvent:this.events.warning,errorEvent:this.events.error}}async start(){this.stopped&&(this.stopped=!1,this.warnedSchedules.clear(),this.sendWarned.clear(),this.cursorHint.clear(),await this.cacheClockSkew(),await this.manager.createQueue(po.SEND_IT),setImmediate(()=>this.onCron()),this.cronMonitorTimer=new sn(this.config.clock,this.config.cronMonitorIntervalSeconds,()=>this.onCron()),this.cronMonitorTimer.start(),this.scheduleSkewMonitor(),this.secondTickOrigin=this.config.clock.now())}async stop(){if(!this.stopped)for(this.stopped=!0,this.skewMonitorTimer&&(this.config.clock.clearTimeout(this.skewMonitorTimer),this.skewMonitorTimer=null),this.cronMonitorTimer&&(this.cronMonitorTimer.stop(),this.cronMonitorTimer=null),this.secondTickTimer&&(this.config.clock.clearTimeout(this.secondTickTimer),this.secondTickTimer=null);this._timekeeping||this._checkingSkew||this._secondTicking;)await se(10)}scheduleSecondTick(){if(this.stopped||this.secondTickTimer)return;let e=1e3-(this.config.clock.now()-this.secondTickOrigin)%1e3;this.secondTickTimer=this.config.clock.setTimeout(async()=>{this.secondTickTimer=null;try{await this.onSecond()}finally{this.config.clock.now()<this.leaseUntil&&this.secondCronCache.length>0&&this.scheduleSecondTick()}},e)}async onSecond(){if(!(this.stopped||this._secondTicking)){this._secondTicking=!0;try{if(this.config.clock.now()>=this.leaseUntil||this.secondCronCache.length===0)return;let e=this.databaseTime,n=[];for(let r of this.secondCronCache){let i;try{i=this.secondSend(r,e,null)}catch{continue}i!==null&&n.push(i)}n.length>0&&!this.stopped&&await this.sendCursors(n)}catch(e){this.emit(this.events.error,e)}finally{this._secondTicking=!1}}}scheduleSkewMonitor(){this.skewMonitorTimer=this.config.clock.setTimeout(async()=>{try{await this.cacheClockSkew()}finally{this.stopped||this.scheduleSkewMonitor()}},this.config.clockMonitorIntervalSeconds*1e3)}async cacheClockSkew(){if(this._checkingSkew)return;let e=0;this._checkingSkew=!0;try{if(this.config.__test__force_clock_monitoring_error)throw new Error(this.config.__test__force_clock_monitoring_error);this.config.__test__delay_clock_skew_ms&&await se(this.config.__test__delay_clock_skew_ms);let{rows:n}=await this.db.executeSql(Ta(this.config.schema)),r=this.config.clock.now();e=parseFloat(n[0].time)-r;let o=Math.abs(e)/1e3;(o>=60||this.config.__test__force_clock_skew_warning)&&await Ke(this.warningContext,Lp.CLOCK_SKEW,pq.CLOCK_SKEW.message,{seconds:o,direction:e>0?"slower":"faster"}),this.clockSkew=e}catch(n){this.emit(this.events.error,n)}finally{this._checkingSkew=!1}}async onCron(){if(!(this.stopped||this._timekeeping)){this._timekeeping=!0;try{if(this.config.__test__force_cron_monitoring_error)throw new Error(this.config.__test__force_cron_monitoring_error);this.config.__test__delay_cron_ms&&await se(this.config.__test__delay_cron_ms);let e=qy(this.config.schema,this.config.cronMonitorIntervalSeconds);if(!this.stopped){let{rows:n}=await this.db.executeSql(e),r=oI(n[0]?.claimed);if(r?this.cronMonitorTimer?.anchor():this.cronMonitorTimer?.anchor(this.claimRetryDelay(n[0]?.elapsed)),!this.stopped&&r){let i=await this.getSchedules(),o=Js(n[0].claimedOn)??this.databaseTime;this.leaseUntil=o-this.clockSkew+this.config.cronMonitorIntervalSeconds*1e3;try{await this.cron(n[0].priorCronOn,i)}finally{this.secondCronCache.length>0&&this.scheduleSecondTick()}}}}catch(e){this.emit(this.events.error,e)}finally{this._timekeeping=!1}}}claimRetryDelay(e){let n=this.config.cronMonitorIntervalSeconds*1e3,r=Number(e);return(Number.isFinite(r)&&r>0?Math.max(0,n-r*1e3):n)+Math.min(1e3,n/4)}async cron(e=null,n){let r=n??await this.getSchedules(),i=new Set,o=[],s=this.databaseTime,a=s-ku*1e3,l=Js(e),u=l!==null&&l<a?l:null,c=await this.cacheSchedules(r),d=[];for(let f of r){let{name:h,key:p,kind:m,cron:E,timezone:y}=f,_=JSON.stringify([h,p,E,y]),b=async O=>{i.add(_),this.warnedSchedules.has(_)||await Ke(this.warningContext,Lp.INVALID_SCHEDULE,O,{queue:h,key:p,cron:E,timezone:y})},N=c.get(JSON.stringify([h,p]));if(N===void 0)continue;if(N.second){try{let O=this.secondSend(N,s,u);O!==null&&d.push(O)}catch(O){await b(`Warning: schedule for queue "${h}" (key "${p}") could not be evaluated and was skipped: ${O.message}`)}continue}let g;try{g=this.dueOccurrences(E,m,y,s)}catch(O){await b(`Warning: schedule for queue "${h}" (key "${p}") could not be evaluated and was skipped: ${O.message}`);continue}let S=null;try{S=this.missedOccurrence(f,g.kind,l,a)}catch(O){await b(`Warning: schedule for queue "${h}" (key "${p}") could not be caught up on the gap since the last cron pass: ${O.message}`)}g.kind!==m&&o.push({name:h,key:p,kind:g.kind,cron:E});try{let O=this.minuteSend(N,g.kind,g.occurrences,S,u);O!==null&&d.push(O)}catch(O){await b(`Warning: schedule for queue "${h}" (key "${p}") could not be evaluated and was skipped: ${O.message}`)}}if(this.warnedSchedules=i,d.length>0&&!this.stopped&&await this.sendCursors(d),!this.stopped)try{await this.drainSendIt()}catch(f){this.reportSendItError(f)}o.length>0&&!this.stopped&&await this.db.executeSql(Zy(this.config.schema),[JSON.stringify(o)])}async drainSendIt(){for(let e=0;e<yq&&!this.stopped;e++){let n=await this.manager.fetch(po.SEND_IT,{batchSize:eI});if(n.length===0||(await this.onSendIt(n),await this.manager.complete(po.SEND_IT,n),n.length<eI))return}}async cacheSchedules(e,n=!0){let r=new Map;for(let i of e){let{name:o,key:s,data:a,options:l,kind:u,cron:c,timezone:d}=i,f=JSON.stringify([o,s]);try{let{db:h,missed:p,precision:m,...E}=l??{},y=u===Pe.cron&&_q(c,l),_=y?tn.CronExpressionParser.parse(c,{tz:d||"UTC",strict:!1}):null,b=this.manager.scheduledJobFields(o,a,E),{notify:N,policy:g}=await this.manager.getQueueCache(o);Un(g!==U.key_strict_fifo||b.singletonKey,`${U.key_strict_fifo} queues require a singletonKey`),r.set(f,{schedule:i,id:f,second:y,interval:_,job:b,notify:!!N&&!this.config.noListenNotify,nextSlot:!!E.singletonNextSlot})}catch(h){await this.warnSend(i,`Warning: schedule for queue "${o}" (key "${s}") could not be evaluated and was skipped: ${h.message}`)}}return n&&(this.secondCronCache=[...r.values()].filter(i=>i.second)),r}secondSend(e,n,r){let{schedule:i,interval:o}=e,s=i.timezone||"UTC",a=n-ku*1e3;if(r!==null){if(Rp(i.options)===xr.skip)return{entry:e,jobs:[],through:n};let c=Math.max(r,Js(i.createdOn)??r),d=this.latestOccurrenceBefore(i.cron,Pe.cron,s,new Date(c),new Date(n));return d===null?null:{entry:e,jobs:[{occurrence:d,slot:null}],through:d.getTime()}}let l=Math.max(this.cursorHint.get(e.id)??a,a),u=Nq(o,s,l,n);return u.length===0?null:{entry:e,jobs:u.map(c=>({occurrence:c,slot:null})),through:u[u.length-1].getTime()}}minuteSend(e,n,r,i,o){let{schedule:s}=e,a=s.timezone||"UTC",l=i!==null?[i,...r]:[...r];l.sort((h,p)=>h.getTime()-p.getTime());let u=o!==null&&Rp(s.options)===xr.once?l.slice(-1):l;if(u.length===0)return null;let c=u[u.length-1].getTime();if(c<=(this.cursorHint.get(e.id)??Number.NEGATIVE_INFINITY))return null;let d=new Map;for(let h of u){let p=Math.floor(h.getTime()/Mu)*Mu;d.has(p)||d.set(p,this.firstOccurrenceOfMinute(s.cron,n,a,p)??h)}let f=[...d.entries()].map(([h,p])=>({occurrence:p,slot:rI(new Date(h))}));return{entry:e,jobs:f,through:c}}firstOccurrenceOfMinute(e,n,r,i){if(n===Pe.rrule)return Dp(e,new Date(i-1),new Date(i+Mu-1),r)[0]??null;let s=tn.CronExpressionParser.parse(e,{tz:r,strict:!1,currentDate:new Date(i-1)}).next().toDate();return s.getTime()<i+Mu?s:null}async sendCursors(e){for(let n=0;n<e.length;n+=ZD){let r=e.slice(n,n+ZD);try{await this.sendCursorChunk(r)}catch{for(let i of r)try{await this.sendCursorChunk([i])}catch(o){if(Sq(o))continue;let{name:s,key:a}=i.entry.schedule;await this.warnSend(i.entry.schedule,`Warning: schedule for queue "${s}" (key "${a}") could not be sent: ${o.message}`)}}}}async sendCursorChunk(e){let n=[...e].sort((m,E)=>m.entry.id<E.entry.id?-1:m.entry.id>E.entry.id?1:0),r=new Map,i=new Map,o=new Set,s=n.reduce((m,E)=>m+E.jobs.length,0),a=n.some(({entry:m,jobs:E})=>m.nextSlot&&E.length>0);for(let{entry:m}of n)m.notify&&o.add(m.schedule.name);let l=await this.manager.sendScheduled(s,m=>{let E=[],y=n.map(({entry:_,jobs:b,through:N})=>{let{name:g,key:S,cron:O,timezone:I,data:A,options:L}=_.schedule;for(let{occurrence:v,slot:j}of b){let W=fq(),F=v.toISOString();if(r.set(W,{entry:_,occurrence:v.getTime()}),i.set(W,_.job.data??{}),j===null){E.push({..._.job,id:W,name:g,scheduleKey:S,occurrence:F,nextSlot:_.nextSlot,__traceContext:m});continue}let oe=bq(g,S);E.push({..._.job,id:W,name:g,scheduleKey:S,occurrence:F,slot:j,bridgeKey:oe,nextSlot:_.nextSlot,__traceContext:m}),E.push({name:po.SEND_IT,scheduleName:g,scheduleKey:S,occurrence:F,singletonKey:oe,bridgeSlot:j,state:C.completed,data:{name:g,key:S,slot:j}})}return{name:g,key:S,cron:O,timezone:I||"UTC",data:A??null,options:L??null,through:new Date(N).toISOString()}});return{text:Bb(this.config.schema,[...o],{nextSlot:a}),values:[JSON.stringify(y),JSON.stringify(E)],data:i}}),u=new Map(n.map(m=>[m.entry.id,m])),c=new Set,d=new Map,f=new Set,h=[];for(let m of l){if(m.id){if(m.inserted===!1){h.push(m.id);continue}f.add(m.id);let b=r.get(m.id);if(b!==void 0){let{name:N,key:g}=b.entry.schedule,S=d.get(b.entry.id);(S===void 0||S.occurrence<b.occurrence)&&d.set(b.entry.id,{name:N,key:g,jobId:m.id,occurrence:b.occurrence})}continue}let E=JSON.stringify([m.name,m.key]),y=u.get(E);if(y===void 0)continue;c.add(E),this.sendWarned.delete(E);let _=Js(m.prev);(oI(m.claimed)||_!==null&&_>=y.through)&&this.cursorHint.set(E,Math.max(this.cursorHint.get(E)??y.through,y.through))}for(let m of h){if(f.has(m)||this.stopped)continue;let E=r.get(m);if(E===void 0)continue;let{name:y,key:_,data:b,options:N}=E.entry.schedule,{db:g,missed:S,precision:O,...I}=N??{};try{let A=await this.manager.send(y,b??null,I);if(A!==null){let L=d.get(E.entry.id);(L===void 0||L.occurrence<=E.occurrence)&&d.set(E.entry.id,{name:y,key:_,jobId:A,occurrence:E.occurrence})}}catch(A){this.emit(this.events.error,A)}}let p=n.filter(({entry:m})=>!c.has(m.id)).map(({entry:m})=>m);if(p.length>0&&!this.stopped){let m=[];for(let{schedule:_}of p)m.push(...await this.getSchedules(_.name,_.key));let E=await this.cacheSchedules(m,!1),y=new Set(p.map(_=>_.id));this.secondCronCache=[...this.secondCronCache.filter(_=>!y.has(_.id)),...[...E.values()].filter(_=>_.second)]}if(d.size>0&&!this.stopped){let m=[...d.values()].map(({name:E,key:y,jobId:_})=>({name:E,key:y,jobId:_}));try{await this.db.executeSql(Yc(this.config.schema),[JSON.stringify(m)])}catch(E){let y=m.map(({name:_,key:b})=>`"${_}" (key "${b}")`).join(", ");this.emit(this.events.error,new Error(`Warning: schedules fired but their last job id could not be recorded for ${y}: ${E.message}`,{cause:E}))}}}async warnSend(e,n){let{name:r,key:i,cron:o,timezone:s}=e,a=JSON.stringify([r,i]);this.sendWarned.has(a)||(this.sendWarned.add(a),await Ke(this.warningContext,Lp.INVALID_SCHEDULE,n,{queue:r,key:i,cron:o,timezone:s}))}shouldSendIt(e,n,r=Pe.cron){return this.dueOccurrences(e,r,n).occurrences.length>0}dueOccurrences(e,n,r,i=this.databaseTime){xp(e);try{return{kind:n,occurrences:this.readOccurrences(e,n,r,i)}}catch(o){let s=Vs(e)?Pe.rrule:Pe.cron;if(s===n)throw o;return{kind:s,occurrences:this.readOccurrences(e,s,r,i)}}}missedOccurrence(e,n,r,i){let{cron:o,timezone:s,options:a,createdOn:l}=e;if(Rp(a)===xr.skip||r===null)return null;let u=Math.max(r,Js(l)??r);return u>=i?null:this.latestOccurrenceBefore(o,n,s,new Date(u),new Date(i))}latestOccurrenceBefore(e,n,r,i,o){if(n===Pe.rrule)return VD(e,i,o,r);for(let s=o.getTime();s>i.getTime();s-=tI){let a=tn.CronExpressionParser.parse(e,{tz:r,strict:!1,currentDate:new Date(s+1)});try{let l=iI(a,r);return l.getTime()>i.getTime()?l:null}catch{let l=gq(e,r,Math.max(i.getTime(),s-tI),s);if(l!==null)return l}}return null}readOccurrences(e,n,r,i){let o=new Date(i-ku*1e3);if(n===Pe.rrule)return Dp(e,o,new Date(i),r);let s=tn.CronExpressionParser.parse(e,{tz:r,strict:!1,currentDate:new Date(i+1)}),a=iI(s,r);return a.getTime()>o.getTime()?[a]:[]}reportSendItError(e){try{this.emit(this.events.error,e)}catch{}}async onSendIt(e){let n=await Promise.allSettled(e.map(async({data:i})=>{let{key:o,slot:s,...a}=i,{db:l,missed:u,precision:c,...d}=a.options??{};return await this.manager.send({...a,options:d})})),r=new Map;for(let[i,o]of n.entries()){if(o.status==="rejected"){this.reportSendItError(o.reason);continue}let{name:s,key:a,slot:l}=e[i].data;if(o.value===null||a===void 0)continue;let u=JSON.stringify([s,a]),c=l??rI(new Date(this.databaseTime)),d=r.get(u);(d===void 0||d.slot<=c)&&r.set(u,{record:{name:s,key:a,jobId:o.value},slot:c})}r.size>0&&await this.setLastJobIds([...r.values()].map(({record:i})=>i))}async setLastJobIds(e){try{let n=Yc(this.config.schema);await this.db.executeSql(n,[JSON.stringify(e)])}catch(n){let i=`Warning: schedules fired but their last job id could not be recorded for ${e.map(({name:o,key:s})=>`"${o}" (key "${s}")`).join(", ")}: ${n.message}`;this.reportSendItError(new Error(i,{cause:n}))}}async getSchedules(e,n,r,i){let o=r!==void 0,s=[...i?[i.name,i.key]:[],...o?[r]:[]],a=Vy(this.config.schema,o,!!i),l=s;e&&n!==void 0?(a=Ky(this.config.schema),l=[e,n]):e&&(a=Jy(this.config.schema,o,!!i),l=[e,...s]);let{rows:u}=await this.db.executeSql(a,l);return u}async getSchedule(e,n=""){Un(e,"Name is required"),Un(typeof e=="string","Name must be a string");let[r]=await this.getSchedules(e,n);return r??null}occurrenceWalker(e,n,r){if(xp(e),Vs(e))return Ip(e,n),zD(e,n,r);let i=sI(e,n,r);return()=>i.next().toDate()}previewSchedule(e,n={}){let{count:r=Eq}=n,i=n.tz||"UTC",o=n.from??new Date(this.databaseTime);Un(o instanceof Date&&!Number.isNaN(o.getTime()),"from must be a valid Date");let s=this.occurrenceWalker(e,i,o);Un(Number.isInteger(r)&&r>=1&&r<=wp,`count must be an integer between 1 and ${wp}`);let a=Date.now()+KD,l=[];for(;l.length<r;){let u=s();if(u===null)break;if(l.push(u),l.length<r&&Date.now()>a)throw new Error(`Gave up after ${KD}ms with ${l.length} of ${r} occurrences of "${e}". Ask for fewer and page with \`from\`.`)}return l}async schedule(e,n,r,i={}){let{db:o,...s}=i,{tz:a,key:l="",missed:u,precision:c,...d}=s,f=a||"UTC",h=Vs(n)?Pe.rrule:Pe.cron;Aq(n,f,new Date(this.config.clock.now())),h===Pe.rrule&&JD(n,f,new Date(this.databaseTime)),An([e,r,{...d}]),vN(l),Cq(u),Oq(c),Un(!(c===wr.second&&d.singletonNextSlot),"singletonNextSlot is not supported with precision: 'second'");try{let p=eb(this.config.schema);await(o||this.db).executeSql(p,[e,l,h,n,f,r,s])}catch(p){throw p.message.includes("foreign key")&&(p.message=`Queue ${e} not found`),p}}async unschedule(e,n="",r={}){let i=tb(this.config.schema);await(r.db||this.db).executeSql(i,[e,n])}},aI=Mp;var Uu={created:"created",active:"active",stopping:"stopping",stopped:"stopped"},Up=class{id;workId;name;options;fetch;onFetch;onError;resolveInterval;clock;jobs=[];createdOn;state=Uu.created;lastFetchedOn=null;lastJobStartedOn=null;lastJobEndedOn=null;lastJobDuration=null;lastError=null;lastErrorOn=null;stopping=!1;stopped=!1;abortController=null;aborted=!1;abandonedHandler=null;graceExpired=!1;stopController=new AbortController;loopDelayPromise=null;beenNotified=!1;runPromise=null;constructor({id:e,workId:n,name:r,options:i,resolveInterval:o,fetch:s,onFetch:a,onError:l,clock:u}){this.clock=u,this.createdOn=u.now(),this.id=e,this.workId=n,this.name=r,this.options=i,this.fetch=s,this.onFetch=a,this.onError=l,this.resolveInterval=o}start(){this.runPromise=this.run()}async run(){for(this.state=Uu.active;!this.stopping;){let e=Date.now(),n=0;try{this.beenNotified=!1;let o=await this.fetch();this.lastFetchedOn=this.clock.now(),o&&(n=o.length,this.jobs=o,this.lastJobStartedOn=this.lastFetchedOn,await this.onFetch(o),this.lastJobEndedOn=this.clock.now(),this.jobs=[])}catch(o){this.lastErrorOn=this.clock.now(),this.lastError=o,o.message=`${o.message} (Queue: ${this.name}, Worker: ${this.id})`,this.onError(o)}let r=Date.now()-e;this.lastJobDuration=r;let i=this.resolveInterval(n);!this.stopping&&!this.beenNotified&&i-r>100&&(this.loopDelayPromise=ac(this.clock,i-r),await this.loopDelayPromise,this.loopDelayPromise=null)}this.stopping=!1,this.stopped=!0,this.state=Uu.stopped}notify(){this.beenNotified=!0,this.loopDelayPromise&&this.loopDelayPromise.abort()}async stop(){this.stopped||(this.stopping=!0,this.state=Uu.stopping,this.stopController.abort(),this.loopDelayPromise&&this.loopDelayPromise.abort(),await this.runPromise)}get stopSignal(){return this.stopController.signal}abort(){this.abortController&&(this.aborted=!0,this.abortController.signal.aborted||this.abortController.abort())}toWipData(){return{id:this.id,workId:this.workId,name:this.name,options:this.options,state:this.state,count:this.jobs.length,createdOn:this.createdOn,lastFetchedOn:this.lastFetchedOn,lastJobStartedOn:this.lastJobStartedOn,lastJobEndedOn:this.lastJobEndedOn,lastError:this.lastError,lastErrorOn:this.lastErrorOn,lastJobDuration:this.lastJobDuration}}},lI=Up;var ju=class{#t=new Map;#n=[];clear(){this.#t.clear(),this.#n=[]}waitForJobWithId(e,n){return this.waitForJob(()=>!0,n,e)}waitForJob(e,n,r){let i=o=>r&&o.id!==r?!1:e(o.data);for(let o of this.#t.values())if(o.state===n&&i(o))return Promise.resolve(this.#i(o));return this.#r(i,n)}#r(e,n){let r,i=new Promise(o=>{r=o});return this.#n.push({selector:e,awaitedState:n,resolve:r}),i}#s(e,n){return`${e}:${n}`}#i(e){return{id:e.id,name:e.name,data:structuredClone(e.data),state:e.state,output:e.output?structuredClone(e.output):void 0}}addJob(e,n,r,i,o){let s={id:e,name:n,data:structuredClone(r),state:i,output:o?structuredClone(o):void 0},a=this.#s(e,i);this.#t.set(a,s);let l=[],u=[];for(let c of this.#n)c.awaitedState===i&&c.selector(s)?l.push(c):u.push(c);this.#n=u;for(let c of l)c.resolve(this.#i(s))}};var Sr="1.10.0";var uI=/^(\d+)\.(\d+)\.(\d+)(-(.+))?$/;function Iq(t){let e=new Set([t]),n=new Set,r=t.match(uI);if(!r)return()=>!1;let i={major:+r[1],minor:+r[2],patch:+r[3],prerelease:r[4]};if(i.prerelease!=null)return function(l){return l===t};function o(a){return n.add(a),!1}function s(a){return e.add(a),!0}return function(l){if(e.has(l))return!0;if(n.has(l))return!1;let u=l.match(uI);if(!u)return o(l);let c={major:+u[1],minor:+u[2],patch:+u[3],prerelease:u[4]};return c.prerelease!=null||i.major!==c.major?o(l):i.major===0?i.minor===c.minor&&i.patch<=c.patch?s(l):o(l):i.minor<=c.minor?s(l):o(l)}}var cI=Iq(Sr);var $q=Sr.split(".")[0],qu=Symbol.for(`opentelemetry.js.api.${$q}`),Fu=typeof globalThis=="object"?globalThis:typeof self=="object"?self:typeof window=="object"?window:typeof global=="object"?global:{};function Lq(){return Object.defineProperty({},"version",{value:Sr,enumerable:!0,writable:!1,configurable:!1})}function Sn(t,e,n,r=!1){var i;let o=Fu[qu]=(i=Fu[qu])!==null&&i!==void 0?i:Lq();if(!r&&o[t]){let s=new Error(`@opentelemetry/api: Attempted duplicate registration of API: ${t}`);return n.error(s.stack||s.message),!1}if(o.version!=="1.10.0"){let s=new Error(`@opentelemetry/api: Registration of version v${o.version} for ${t} does not match previously registered API v${Sr}`);return n.error(s.stack||s.message),!1}return o[t]=e,n.debug(`@opentelemetry/api: Registered a global for ${t} v${Sr}.`),!0}var dI;function Ot(t){let e=Fu[qu];if(e!=null){if(e!==dI){if(!e.version||!cI(e.version))return;dI=e}return e[t]}}function Cn(t,e){e.debug(`@opentelemetry/api: Unregistering a global for ${t} v${Sr}.`);let n=Fu[qu];n&&delete n[t]}var fI=class{constructor(t){this._namespace=t.namespace||"DiagComponentLogger"}debug(...t){return Ks("debug",this._namespace,t)}error(...t){return Ks("error",this._namespace,t)}info(...t){return Ks("info",this._namespace,t)}warn(...t){return Ks("warn",this._namespace,t)}verbose(...t){return Ks("verbose",this._namespace,t)}};function Ks(t,e,n){let r=Ot("diag");if(r)return r[t](e,...n)}function hI(t,e){t<0?t=0:t>9999&&(t=9999),e=e||{};function n(r,i){let o=e[r];return typeof o=="function"&&t>=i?o.bind(e):function(){}}return{error:n("error",30),warn:n("warn",50),info:n("info",60),debug:n("debug",70),verbose:n("verbose",80)}}var Rq="diag",Ze=class mI{static instance(){return this._instance||(this._instance=new mI),this._instance}constructor(){function e(i){return function(...o){let s=Ot("diag");if(s)return s[i](...o)}}let n=this,r=(i,o={logLevel:60})=>{var s;if(i===n){var a;let d=new Error("Cannot use diag as the logger for itself. Please use a DiagLogger implementation like ConsoleDiagLogger or a custom implementation");return n.error((a=d.stack)!==null&&a!==void 0?a:d.message),!1}typeof o=="number"&&(o={logLevel:o});let l=Ot("diag"),u=hI((s=o.logLevel)!==null&&s!==void 0?s:60,i);if(l&&!o.suppressOverrideMessage){var c;let d=(c=new Error().stack)!==null&&c!==void 0?c:"<failed to generate stacktrace>";l.warn(`Current logger will be overwritten from ${d}`),u.warn(`Current logger will overwrite one already registered from ${d}`)}return Sn("diag",u,n,!0)};n.setLogger=r,n.disable=()=>{Cn(Rq,n)},n.createComponentLogger=i=>new fI(i),n.verbose=e("verbose"),n.debug=e("debug"),n.info=e("info"),n.warn=e("warn"),n.error=e("error")}};var pI=class Zs{constructor(e){this._entries=e?new Map(e):new Map}getEntry(e){let n=this._entries.get(e);if(n)return Object.assign({},n)}getAllEntries(){return Array.from(this._entries.entries())}setEntry(e,n){let r=new Zs(this._entries);return r._entries.set(e,n),r}removeEntry(e){let n=new Zs(this._entries);return n._entries.delete(e),n}removeEntries(...e){let n=new Zs(this._entries);for(let r of e)n._entries.delete(r);return n}clear(){return new Zs}};var EW=Ze.instance();function EI(t={}){return new pI(new Map(Object.entries(t)))}function ea(t){return Symbol.for(t)}var Eo=new class jp{constructor(e){let n=this;n._currentContext=e?new Map(e):new Map,n.getValue=r=>n._currentContext.get(r),n.setValue=(r,i)=>{let o=new jp(n._currentContext);return o._currentContext.set(r,i),o},n.deleteValue=r=>{let i=new jp(n._currentContext);return i._currentContext.delete(r),i}}};var wq=class{constructor(){}createGauge(t,e){return Pq}createHistogram(t,e){return Hq}createCounter(t,e){return Fq}createUpDownCounter(t,e){return Bq}createObservableGauge(t,e){return Yq}createObservableCounter(t,e){return Wq}createObservableUpDownCounter(t,e){return Xq}addBatchObservableCallback(t,e){}removeBatchObservableCallback(t){}},Pu=class{},vq=class extends Pu{add(t,e){}},xq=class extends Pu{add(t,e){}},Mq=class extends Pu{record(t,e){}},kq=class extends Pu{record(t,e){}},qp=class{addCallback(t){}removeCallback(t){}},Uq=class extends qp{},jq=class extends qp{},qq=class extends qp{},yI=new wq,Fq=new vq,Pq=new Mq,Hq=new kq,Bq=new xq,Wq=new Uq,Yq=new jq,Xq=new qq;var ta={get(t,e){if(t!=null)return t[e]},keys(t){return t==null?[]:Object.keys(t)}},na={set(t,e,n){t!=null&&(t[e]=n)}};var Qq="0000000000000000",Gq="00000000000000000000000000000000",bI={traceId:Gq,spanId:Qq,traceFlags:0};var Cr=class{constructor(t=bI){this._spanContext=t}spanContext(){return this._spanContext}setAttribute(t,e){return this}setAttributes(t){return this}addEvent(t,e){return this}addLink(t){return this}addLinks(t){return this}setStatus(t){return this}updateName(t){return this}end(t){}isRecording(){return!1}recordException(t,e){}};var Hu=new Uint8Array([0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,1,1,1,1,1,1,1,1,1,0,0,0,0,0,0,0,1,1,1,1,1,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,1,1,1,1,1]);function _I(t,e){if(typeof t!="string"||t.length!==e)return!1;let n=0;for(let r=0;r<t.length;r+=4)n+=(Hu[t.charCodeAt(r)]|0)+(Hu[t.charCodeAt(r+1)]|0)+(Hu[t.charCodeAt(r+2)]|0)+(Hu[t.charCodeAt(r+3)]|0);return n===e}function zq(t){return _I(t,32)&&t!=="00000000000000000000000000000000"}function Vq(t){return _I(t,16)&&t!=="0000000000000000"}function Bu(t){return zq(t.traceId)&&Vq(t.spanId)}function NI(t){return new Cr(t)}var gI=class{active(){return Eo}with(t,e,n,...r){return e.call(n,...r)}bind(t,e){return e}enable(){return this}disable(){return this}attach(t){return{dispose(){}}}};var Fp="context",Jq=new gI,Kq=Object.freeze({dispose:()=>{}}),Or=class TI{constructor(){this._attachUnsupportedWarned=!1}static getInstance(){return this._instance||(this._instance=new TI),this._instance}setGlobalContextManager(e){return Sn(Fp,e,Ze.instance())}active(){return this._getContextManager().active()}with(e,n,r,...i){return this._getContextManager().with(e,n,r,...i)}bind(e,n){return this._getContextManager().bind(e,n)}attach(e){let n=this._getContextManager();return n.attach?n.attach(e):(this._attachUnsupportedWarned||(this._attachUnsupportedWarned=!0,Ze.instance().warn("The current ContextManager does not implement attach(). The context will not be attached. Use a ContextManager that supports attach() (e.g. AsyncLocalStorageContextManager) or use with()/bind() instead.")),Kq)}_getContextManager(){return Ot(Fp)||Jq}disable(){this._getContextManager().disable(),Cn(Fp,Ze.instance())}};var Pp=ea("OpenTelemetry Context Key SPAN");function Wu(t){return t.getValue(Pp)||void 0}function SI(){return Wu(Or.getInstance().active())}function ra(t,e){return t.setValue(Pp,e)}function CI(t){return t.deleteValue(Pp)}function OI(t,e){return ra(t,new Cr(e))}function Yu(t){var e;return(e=Wu(t))===null||e===void 0?void 0:e.spanContext()}var Hp=Or.getInstance(),Xu=class{startSpan(t,e,n=Hp.active()){if(e?.root)return new Cr;let r=n&&Yu(n);return Zq(r)&&Bu(r)?new Cr(r):new Cr}startActiveSpan(t,e,n,r){var i;let o,s,a;if(arguments.length<2)return;arguments.length===2?a=e:arguments.length===3?(o=e,a=n):(o=e,s=n,a=r);let l=(i=s)!==null&&i!==void 0?i:Hp.active(),u=this.startSpan(t,o,l),c=ra(l,u);return Hp.with(c,a,void 0,u)}};function Zq(t){return t!==null&&typeof t=="object"&&"spanId"in t&&typeof t.spanId=="string"&&"traceId"in t&&typeof t.traceId=="string"&&"traceFlags"in t&&typeof t.traceFlags=="number"}var eF=new Xu,AI=class{constructor(t,e,n,r){this._provider=t,this.name=e,this.version=n,this.options=r}startSpan(t,e,n){return this._getTracer().startSpan(t,e,n)}startActiveSpan(t,e,n,r){let i=this._getTracer();return Reflect.apply(i.startActiveSpan,i,arguments)}_getTracer(){if(this._delegate)return this._delegate;let t=this._provider.getDelegateTracer(this.name,this.version,this.options);return t?(this._delegate=t,this._delegate):eF}};var yo=(function(t){return t[t.INTERNAL=0]="INTERNAL",t[t.SERVER=1]="SERVER",t[t.CLIENT=2]="CLIENT",t[t.PRODUCER=3]="PRODUCER",t[t.CONSUMER=4]="CONSUMER",t})({});var Qu=(function(t){return t[t.UNSET=0]="UNSET",t[t.OK=1]="OK",t[t.ERROR=2]="ERROR",t})({});var DI=class{getTracer(t,e,n){return new Xu}};var tF=new DI,Bp=class{getTracer(t,e,n){var r;return(r=this.getDelegateTracer(t,e,n))!==null&&r!==void 0?r:new AI(this,t,e,n)}getDelegate(){var t;return(t=this._delegate)!==null&&t!==void 0?t:tF}setDelegate(t){this._delegate=t}getDelegateTracer(t,e,n){var r;return(r=this._delegate)===null||r===void 0?void 0:r.getTracer(t,e,n)}};var jn=Or.getInstance();var nF=class{getMeter(t,e,n){return yI}},II=new nF;var Wp="metrics",$I=class LI{constructor(){}static getInstance(){return this._instance||(this._instance=new LI),this._instance}setGlobalMeterProvider(e){return Sn(Wp,e,Ze.instance())}getMeterProvider(){return Ot(Wp)||II}getMeter(e,n,r){return this.getMeterProvider().getMeter(e,n,r)}disable(){Cn(Wp,Ze.instance())}};var Yp=$I.getInstance();var RI=class{inject(t,e){}extract(t,e){return t}fields(){return[]}};var Xp=ea("OpenTelemetry Baggage Key");function Qp(t){return t.getValue(Xp)||void 0}function wI(){return Qp(Or.getInstance().active())}function vI(t,e){return t.setValue(Xp,e)}function xI(t){return t.deleteValue(Xp)}var Gp="propagation",rF=new RI,MI=class kI{constructor(){this.createBaggage=EI,this.getBaggage=Qp,this.getActiveBaggage=wI,this.setBaggage=vI,this.deleteBaggage=xI}static getInstance(){return this._instance||(this._instance=new kI),this._instance}setGlobalPropagator(e){return Sn(Gp,e,Ze.instance())}inject(e,n,r=na){return this._getGlobalPropagator().inject(e,n,r)}extract(e,n,r=ta){return this._getGlobalPropagator().extract(e,n,r)}fields(){return this._getGlobalPropagator().fields()}disable(){Cn(Gp,Ze.instance())}_getGlobalPropagator(){return Ot(Gp)||rF}};var zp=MI.getInstance();var Vp="trace",UI=class jI{constructor(){this._proxyTracerProvider=new Bp,this.wrapSpanContext=NI,this.isSpanContextValid=Bu,this.deleteSpan=CI,this.getSpan=Wu,this.getActiveSpan=SI,this.getSpanContext=Yu,this.setSpan=ra,this.setSpanContext=OI}static getInstance(){return this._instance||(this._instance=new jI),this._instance}setGlobalTracerProvider(e){let n=Sn(Vp,this._proxyTracerProvider,Ze.instance());return n&&this._proxyTracerProvider.setDelegate(e),n}getTracerProvider(){return Ot(Vp)||this._proxyTracerProvider}getTracer(e,n){return this.getTracerProvider().getTracer(e,n)}disable(){Cn(Vp,Ze.instance()),this._proxyTracerProvider=new Bp}};var qn=UI.getInstance();var K={messagingSystem:"messaging.system",operationName:"messaging.operation.name",operationType:"messaging.operation.type",destinationName:"messaging.destination.name",messageId:"messaging.message.id",batchMessageCount:"messaging.batch.message_count",errorType:"error.type",dbNamespace:"db.namespace",schema:"pgboss.schema",retryCount:"pgboss.job.retry_count",jobState:"pgboss.job.state"},ia={operationDuration:"messaging.client.operation.duration",sentMessages:"messaging.client.sent.messages",consumedMessages:"messaging.client.consumed.messages",processDuration:"messaging.process.duration",queueJobs:"pgboss.queue.jobs"},qI="pg-boss",FI="pg-boss",PI=[.005,.01,.025,.05,.075,.1,.25,.5,.75,1,2.5,5,7.5,10];function HI(t){return t instanceof Error?t.constructor.name:"_OTHER"}function Gu(t,e){return e?`${t} ${e}`:t}function Fn(t,e){let{[K.messageId]:n,[K.batchMessageCount]:r,[K.retryCount]:i,...o}=t;return e===void 0?o:{...o,[K.errorType]:HI(e)}}function zu(t,e){t.setAttribute(K.errorType,HI(e)),e instanceof Error?(t.recordException(e),t.setStatus({code:Qu.ERROR,message:e.message})):t.setStatus({code:Qu.ERROR,message:String(e)})}function bo(t){return(performance.now()-t)/1e3}var Jp=class{enabled;#t;#n;#r;#s;#i;#e;#o;#u=null;#l=null;#c=!1;constructor(e={},n,r){this.enabled=e.enabled!==!1,this.#t=this.enabled&&e.propagateContext===!0,this.#n=e.propagator??zp,this.#r=n,this.#s={[K.schema]:n},this.#i=(e.tracerProvider??qn.getTracerProvider()).getTracer(FI,kr.version),this.#e=e.meterProvider,this.#o=r}setDatabase(e){this.#s={[K.dbNamespace]:`${e}|${this.#r}`,[K.schema]:this.#r}}#h(e,n,r){let i={[K.messagingSystem]:qI,[K.operationName]:e,[K.operationType]:n,...this.#s};return r&&(i[K.destinationName]=r),i}#a(){if(!this.enabled)return null;let e=this.#e??Yp.getMeterProvider();if(e===this.#u&&this.#l)return this.#l;this.#l?.queueJobs.removeCallback(this.#m);let n=e.getMeter(FI,kr.version);return this.#u=e,this.#l={operationDuration:n.createHistogram(ia.operationDuration,{description:"Duration of messaging operation initiated by a producer or consumer client.",unit:"s",advice:{explicitBucketBoundaries:PI}}),sentMessages:n.createCounter(ia.sentMessages,{description:"Number of messages producer attempted to send to the broker.",unit:"{message}"}),consumedMessages:n.createCounter(ia.consumedMessages,{description:"Number of messages that were delivered to the application.",unit:"{message}"}),processDuration:n.createHistogram(ia.processDuration,{description:"Duration of processing operation.",unit:"s",advice:{explicitBucketBoundaries:PI}}),queueJobs:n.createObservableGauge(ia.queueJobs,{description:"Jobs in a queue by state, as of the last queue cache refresh.",unit:"{job}"})},this.#c&&this.#l.queueJobs.addCallback(this.#m),this.#l}#m=e=>{let n=this.#o();if(n)for(let r of Object.values(n)){let i={[K.messagingSystem]:qI,[K.destinationName]:r.name,...this.#s};e.observe(r.deferredCount??0,{...i,[K.jobState]:"deferred"}),e.observe(r.readyCount??0,{...i,[K.jobState]:"ready"}),e.observe(r.blockedCount??0,{...i,[K.jobState]:"blocked"}),e.observe(r.activeCount??0,{...i,[K.jobState]:"active"}),e.observe(r.failedCount??0,{...i,[K.jobState]:"failed"})}};observeQueues(){!this.enabled||this.#c||(this.#c=!0,this.#a()?.queueJobs.addCallback(this.#m))}unobserveQueues(){this.#c&&(this.#c=!1,this.#l?.queueJobs.removeCallback(this.#m))}refreshInstruments(){this.#c&&this.#a()}async send(e,n,r,i,o=()=>null){if(!this.enabled)return i(null);let s=this.#h(e,"send",n);typeof r=="number"&&r>1&&(s[K.batchMessageCount]=r);let a=this.#i.startSpan(Gu(e,n),{kind:yo.PRODUCER,attributes:s}),l=qn.setSpan(jn.active(),a),u=performance.now(),c=null;if(this.#t){let d={};this.#n.inject(l,d,na),c=Object.keys(d).length>0?d:null}try{let d=await jn.with(l,()=>i(c)),f=o(d),h=typeof r=="number"?r:r(d);return h===1&&f?.length===1&&a.setAttribute(K.messageId,f[0]),this.#E(u,h,Fn(s)),d}catch(d){throw zu(a,d),this.#E(u,typeof r=="number"?r:0,Fn(s,d)),d}finally{a.end()}}#E(e,n,r){let i=this.#a();i?.operationDuration.record(bo(e),r),n>0&&i?.sentMessages.add(n,r)}async receive(e,n,r){if(!this.enabled)return n();let i=this.#h("receive","receive",e),o=this.#i.startSpan(Gu("receive",e),{kind:yo.CLIENT,attributes:i}),s=performance.now();try{let a=await jn.with(qn.setSpan(jn.active(),o),n);a.length===1?o.setAttribute(K.messageId,a[0].id):o.setAttribute(K.batchMessageCount,a.length),o.addLinks(this.#p(a,r));let l=this.#a();return l?.operationDuration.record(bo(s),Fn(i)),a.length>0&&l?.consumedMessages.add(a.length,Fn(i)),a}catch(a){throw zu(o,a),this.#a()?.operationDuration.record(bo(s),Fn(i,a)),a}finally{o.end()}}consumed(e,n){n!==0&&this.#a()?.consumedMessages.add(n,Fn(this.#h("process","process",e)))}async process(e,n,r,i){if(!this.enabled){await i();return}let o=this.#h("process","process",e),s=Eo,a=[];if(n.length===1){o[K.messageId]=n[0].id,n[0].retryCount!==void 0&&(o[K.retryCount]=n[0].retryCount);let d=r(n[0]);d&&(s=this.#d(d))}else o[K.batchMessageCount]=n.length,a=this.#p(n,r);let l=this.#i.startSpan(Gu("process",e),{kind:yo.CONSUMER,attributes:o,links:a},s),u=performance.now(),c;try{c=await jn.with(qn.setSpan(s,l),i)}catch(d){throw c=d??new Error("undefined error"),d}finally{c!==void 0&&zu(l,c),this.#a()?.processDuration.record(bo(u),Fn(o,c)),l.end()}}async settle(e,n,r,i){if(!this.enabled)return i();let o=this.#h(e,"settle",n);r.length===1?o[K.messageId]=r[0]:o[K.batchMessageCount]=r.length;let s=this.#i.startSpan(Gu(e,n),{kind:yo.CLIENT,attributes:o}),a=performance.now();try{let l=await jn.with(qn.setSpan(jn.active(),s),i);return this.#a()?.operationDuration.record(bo(a),Fn(o)),l}catch(l){throw zu(s,l),this.#a()?.operationDuration.record(bo(a),Fn(o,l)),l}finally{s.end()}}#p(e,n){let r=[];for(let i of e){let o=this.#b(n(i));o&&r.push({context:o})}return r}#d(e){return this.#n.extract(Eo,e,ta)}#b(e){if(!e)return null;let n=qn.getSpanContext(this.#d(e));return n&&qn.isSpanContextValid(n)?n:null}},BI=Jp;var YI=[250,1e3],Vu=Object.values(po).reduce((t,e)=>({...t,[e]:e}),{}),oF="25P02",sF="40001",aF=3,sa="PGBOSS_QUEUE_NOT_FOUND",lF=12,uF=400,cF=10,aa={TRANSACTIONAL_POOL_HEADROOM:"transactional_pool_headroom",TRANSACTION_TIMEOUT_PROBE:"transaction_timeout_probe",HANDLER_OVERRUN:"handler_overrun"};function XI(t,e){return`a handler on queue ${t} is still running after exceeding ${e}s. Its jobs were failed and their signals aborted, and this worker fetches nothing until it returns. Stop the handler on job.signal.`}var dF="this backend cannot run a transactional worker on a queue with heartbeatSeconds: the heartbeat refreshes the claimed row from a pooled connection, which the handler transaction is then refused a write to. Drop heartbeatSeconds and let expireInSeconds bound the job, or drop transactional and settle it with complete({ db })",QI="transactional jobs with expiration above 24 hours require transactionTimeoutSeconds",fF="this backend cannot run a transactional handler over a job with heartbeatSeconds: the heartbeat refreshes the claimed row from a pooled connection, which the handler transaction is then refused a write to. The queue carried no heartbeat when this worker registered, so it came from the job (heartbeatSeconds on send()) or from the queue after registration. Drop it there and let expireInSeconds bound the job, or drop transactional and settle it with complete({ db })",VI=["transaction_timeout","idle_in_transaction_session_timeout"],hF=`SELECT ${VI.map(t=>`current_setting('${t}', true) AS ${t}`).join(", ")}`,JI="LEAST($2::bigint, NULLIF((SELECT s.setting::bigint FROM pg_settings s WHERE s.name = $1), 0))",mF=`SELECT set_config($1, ${JI}::text, true)`,pF=`SELECT ${JI}`,EF=6e4,yF=3600*1e3,GI=10,bF=["priority","retryLimit","retryCount","retryDelay","retryDelayMax","expireInSeconds","heartbeatSeconds","deleteAfterSeconds","pendingDependencies","sourceRetryCount"],_F=["blockedCount","retryLimit","retryDelay","retryDelayMax","expireInSeconds","retentionSeconds","deleteAfterSeconds","heartbeatSeconds","deferredCount","warningQueueSize","queuedCount","readyCount","activeCount","failedCount","totalCount","createdDelta","completedDelta","failedDelta","deltaSeconds","readyOldestSeconds"],zI=["deferredCount","queuedCount","readyCount","activeCount","failedCount","totalCount"];function Ju(t){return Array.isArray(t)?t.map(e=>e==null?0:Number(e)):null}var NF=["completedDelta","failedDelta","createdDelta","deltaSeconds"],gF=3600,TF=60,At={error:"error",warning:"warning",wip:"wip"},SF=["priority","orderByCreatedOn"],CF="PGBOSS_DEP_FETCH_SORT";function OF(t){throw t?.code===vr.divisionByZero?new Error("one or more jobs could not be created. This usually means a job id was duplicated, collided with an existing job, or was rejected by a queue policy (short, singleton, stately, or exclusive).",{cause:t}):t}function AF(t){if(t?.code!==vr.foreignKeyViolation&&t?.errno!==vr.foreignKeyViolation)return;let e=t.constraint??t.constraint_name??/foreign key constraint "(\w+)"/.exec(t.message)?.[1],n=/\)=\('?(.*?)'?\) is not present/.exec(t.detail??t.message)?.[1];return{constraint:e,value:n}}function Ku(t){return t==null?null:JSON.stringify(t)}var Kp=class extends iF{events=At;#t=new Set;db;config;wipTs;workers;stopped;queueCacheInterval;wipInterval;timekeeper;notifier;navigator;queues;pendingOffWorkCleanups;#n;#r;#s;#i;#e;#o;#u;#l;#c;#h;#a;#m;#E;#p;#d;#b;#y;#_;#f;#g;constructor(e,n,r=oa()){super(),this.config=n,this.db=e,this.wipTs=n.clock.now(),this.workers=new Map,this.queues={},this.pendingOffWorkCleanups=new Set,this.#n=new Map,this.#r=new WeakMap,this.#s=new WeakMap,this.#i=null,this.#e=0,this.#o=n.__test__transactionTimeoutProbeCooldownMs??EF,this.#u=!1,this.#l=new Map,this.#c=new Map,this.#h=new Map,this.#a=r,this.#m=new Map,this.#E=n.__test__handlerOverrunWindowMs??yF,this.#p=new Set,this.#d=new BI(n.openTelemetry,n.schema,()=>this.queues),this.#b=new WeakMap,this.#y=new Set,this.#_=0,this.#f=new Map,this.#g=0}get instanceId(){return this.#a}getSpy(e){if(!this.config.__test__enableSpies)throw new Error("Spy is not enabled. Set __test__enableSpies: true in constructor options to use spies.");let n=this.#n.get(e);return n||(n=new ju,this.#n.set(e,n)),n}clearSpies(){for(let e of this.#n.values())e.clear();this.#n.clear()}#O(e,n){let r=this.#c.get(e);return r?n&&r.tiers&&n in r.tiers?r.tiers[n]:r.default:1/0}#S(e){let n=this.#c.get(e);if(!n)return[];let r=this.#l.get(e);if(!r)return[];let i=this.#h.get(e)??n.default,o=[];for(let[s,a]of r.entries())a>=i&&o.push(s);return o}#j(e,n){let r=this.#l.get(e);r||(r=new Map,this.#l.set(e,r));let i=r.get(n)||0;r.set(n,i+1)}#q(e,n){let r=this.#l.get(e);if(!r)return;let i=r.get(n)||0;i<=1?(r.delete(n),r.size===0&&this.#l.delete(e)):r.set(n,i-1)}#D(e,n){let r=this.config.__test__enableSpies?this.#n.get(e):void 0;if(r)for(let i of n)r.addJob(i.id,e,i.data,"active")}async#F(e,n,r,i){let o=this.config.__test__enableSpies?this.#n.get(e):void 0;if(o){if(i===n.length){let s=n.length===1?r:void 0;for(let a of n)o.addJob(a.id,e,a.data,"completed",s);return}for(let s of n){let a=await this.getJobById(e,s.id),l=a?.state;l==="completed"||l==="failed"||l==="active"||l==="created"?o.addJob(s.id,e,s.data,l,a?.output):a||o.addJob(s.id,e,s.data,"completed",void 0)}}}async#I(e,n,r){let i=this.config.__test__enableSpies?this.#n.get(e):void 0;if(i)for(let o of n){let s=await this.getJobById(e,o.id);s?.state==="failed"&&i.addJob(o.id,e,o.data,"failed",s.output??{message:r?.message,stack:r?.stack})}}#$(e,n,r){let i=this.config.__test__enableSpies?this.#n.get(e):void 0;if(i){for(let{job:o,output:s}of n)i.addJob(o.id,e,o.data,"completed",s);for(let{job:o,output:s}of r)i.addJob(o.id,e,o.data,"failed",$d(s))}}async#N(e){for(let n=0;;n++)try{return await e()}catch(r){if(n>=YI.length||!AE(r))throw r;await se(YI[n])}}async#P(e,n,r,i){if(!Array.isArray(r)){let E=new Error("perJobResults handler must resolve with an array of job results");return i.failed=n.length,await this.#N(()=>this.fail(e,n,E)),await this.#I(e,n,E),E}let o=new Map(n.map(E=>[E.id,E])),s=new Map;for(let E of r)E&&o.has(E.id)&&(E.status==="completed"||E.status==="failed"||E.status==="deadletter")&&s.set(E.id,E);let a=[],l=[],u=[];for(let E of n){let y=s.get(E.id);y?.status==="completed"?a.push({job:E,output:y.output}):y?.status==="failed"?l.push({job:E,output:y.output}):y?.status==="deadletter"?u.push({job:E,output:y.output}):l.push({job:E,output:new Error("no disposition returned by handler")})}i.failed=l.length+u.length;let c=E=>E.map(({job:y,output:_})=>({id:y.id,retryCount:y.retryCount,output:_})),d=E=>E.map(({job:y})=>y.id),f=a.length>0?await this.#d.settle("complete",e,d(a),()=>this.#N(()=>this.#H(e,c(a)))):null,h=l.length>0?await this.#d.settle("fail",e,d(l),()=>this.#N(()=>this.#T(e,c(l)))):null,p=u.length>0?await this.#d.settle("fail",e,d(u),()=>this.#N(()=>this.#T(e,c(u),!0))):null,m=(E,y)=>{let _=new Set(y?.settled??[]);return E.filter(b=>_.has(b.job.id))};this.#$(e,m(a,f),[...m(l,h),...m(u,p)])}async#H(e,n){let{table:r}=await this.getQueueCache(e),i=n.map(l=>({id:l.id,retry_count:l.retryCount,output:this.mapCompletionDataArg(l.output)})),o=n.map(l=>l.id);if(this.config.noMultiMutationCte){let l=vb(this.config.schema,r),{rows:u}=await this.db.executeSql(l,[e,JSON.stringify(i)]);return{jobs:o,requested:o.length,affected:u.length,settled:u.map(c=>c.id)}}let s=wb(this.config.schema,r),a=await this.db.executeSql(s,[e,JSON.stringify(i)]);return this.mapCommandResponse(o,a)}async#T(e,n,r=!1){let{table:i}=await this.getQueueCache(e),o=n.map(u=>u.id);if(this.config.noMultiMutationCte){let u=new Map(n.map(c=>[c.id,this.mapCompletionDataArg(c.output)]));return this.ensureTransaction(this.db,async c=>{let d=zc(this.config.schema,i,!0),{rows:f}=await c.executeSql(d.text,[e,o,On(o,n.map(m=>m.retryCount))]);if(f.length===0)return{jobs:o,requested:o.length,affected:0,settled:[]};let h=Vc(this.config.schema,i);await c.executeSql(h.text,[e,f.map(m=>m.id)]);let p=await this.reinsertFailedJobs(c,i,f,null,u,r);return{jobs:o,requested:o.length,affected:p,settled:f.map(m=>m.id)}})}let s=n.map(u=>({id:u.id,retry_count:u.retryCount,output:this.mapCompletionDataArg(u.output)})),a=r?Zb(this.config.schema,i):Kb(this.config.schema,i),l=await this.db.executeSql(a,[e,JSON.stringify(s)]);return this.mapCommandResponse(o,l)}#B(e,n){let r=typeof n=="number"?{default:n}:n;this.#c.set(e,r),this.#h.set(e,r.tiers?Math.max(r.default,...Object.values(r.tiers)):r.default)}#L(e){this.getWorkers().some(r=>r.name===e&&!r.stopping&&!r.stopped)||(this.#c.delete(e),this.#h.delete(e))}#W(e,n){let r=[],i=[],o=[];for(let s of n){if(!s.groupId){r.push(s);continue}let a=this.#l.get(e)?.get(s.groupId)||0,l=this.#O(e,s.groupTier);a<l?(this.#j(e,s.groupId),r.push(s),o.push(s)):i.push(s)}return{allowed:r,excess:i,groupedJobs:o}}#R(e,n){for(let r of n)r.groupId&&this.#q(e,r.groupId)}async#Y(e,n,r,i,o,s=!1,a=!1,l,u={}){let c=n.map(A=>A.id),d=n.reduce((A,L)=>Math.max(A,L.expireInSeconds),0),f=n.map(A=>A.heartbeatSeconds||0).filter(A=>A>0),h=f.length?Math.min(...f):0,p=new AbortController,m=new Map(n.map(A=>[A.id,new AbortController]));n.forEach(A=>{A.signal=AbortSignal.any([p.signal,m.get(A.id).signal])}),i&&(i.abortController=p,i.aborted=!1);let E=null;if(h>0){let L=(o??h/2)*1e3;E=this.config.clock.setInterval(async()=>{let v=n.filter(F=>!m.get(F.id).signal.aborted);if(v.length===0)return;let j;try{j=await this.touch(e,v)}catch(F){this.emit(At.error,F);return}if(!j.settled)return;let W=new Set(j.settled);for(let F of v)W.has(F.id)||m.get(F.id).abort(new Error(`job ${F.id} is no longer active under this worker's claim`))},L)}let y,_=0,b,N=!1,g,S=null,O,I=!1;try{if(B(!(a&&h>0&&this.config.noTransactionalHeartbeat),fF),a){B(d<=86400||l!==void 0,QI);let v=l!==void 0?l*1e3:d*1e3+Mf,j=v>0?await this.#ce():null;S=await this.db.beginTransaction();let W=new Set,F=new Map(n.map(oe=>[oe.id,oe.retryCount]));for(let oe of[S.db,Fa(S.db)])this.#r.set(oe,W),this.#s.set(oe,F);j&&await this.#z(S,j,v)}if(i?.graceExpired)throw new Error("pg-boss shut down before the handler started");let A=Promise.resolve(S?r(n,Fa(S.db)):r(n));O=A,A.then(()=>{I=!0},()=>{I=!0});let L=await OE(this.config.clock,A,d,`handler execution exceeded ${d}s`,p);if(S&&i?.aborted)throw new Error("pg-boss shut down while the handler was still running");if(s)g=await this.#P(e,n,L,u);else{let v=S?this.#fe(S):null,j=c.length===1?L:void 0,W=S?await this.complete(e,n,j,{db:S.db}):await this.#N(()=>this.complete(e,n,j));y=L,_=W.affected,v&&this.#de(c,W.affected,v)}S&&await S.commit()}catch(A){S&&(await S.rollback(),A?.code===oF&&(A.message=`${A.message} (the handler left its transaction aborted: let a SQL error raised through tx propagate out of the handler, or isolate the statement with a SAVEPOINT)`)),u.failed=n.length,await this.#N(()=>this.fail(e,n,A)),b=A,N=!0}finally{if(E&&this.config.clock.clearInterval(E),i&&(i.abortController=null),O&&!I){let A=O;u.wait=async()=>{I||(await this.#X(e,c,d,A,i),i&&!I&&(i.abandonedHandler=A))}}}return this.config.__test__enableSpies&&this.#n.has(e)&&(N?await this.#I(e,n,b):s||await this.#F(e,n,y,_)),N?b??new Error("handler rejected without a reason"):g}async#X(e,n,r,i,o){let s=o?.stopSignal;if(s?.aborted)return;o&&(o.jobs=[]),this.emit(At.warning,{message:XI(e,r),data:{type:aa.HANDLER_OVERRUN,instance:this.#a,queue:e,jobs:n,expireInSeconds:r}}),this.#Q(e,n,r);let a;try{await new Promise(l=>{a=l,s?.addEventListener("abort",a,{once:!0}),i.then(()=>l(),()=>l())})}finally{a&&s?.removeEventListener("abort",a)}}#Q(e,n,r){if(!this.config.persistWarnings||this.stopped)return;let i=this.#m.get(e);if(i){i.count++,i.expireInSeconds=Math.max(i.expireInSeconds,r),i.jobs=[...i.jobs,...n].slice(-GI);return}let o=this.config.clock.now();this.#v(e,o,o,1,r,n),this.#m.set(e,{since:o,count:0,expireInSeconds:0,jobs:[],timer:this.#A(e)})}#A(e){return this.config.clock.setTimeout(()=>this.#w(e,!0),this.#E)}#w(e,n){let r=this.#m.get(e);if(!r||(this.config.clock.clearTimeout(r.timer),(!r.count||!n)&&this.#m.delete(e),!r.count))return;let i=this.config.clock.now();this.#v(e,r.since,i,r.count,r.expireInSeconds,r.jobs),n&&this.#m.set(e,{since:i,count:0,expireInSeconds:0,jobs:[],timer:this.#A(e)})}#v(e,n,r,i,o,s){let a=i===1?XI(e,o):`${i} handlers on queue ${e} kept running after exceeding their timeout of up to ${o}s between ${new Date(n).toISOString()} and ${new Date(r).toISOString()}. Their jobs were failed and their signals aborted, and each held its worker until it returned. Stop the handler on job.signal.`,l={type:aa.HANDLER_OVERRUN,instance:this.#a,queue:e,count:i,since:new Date(n).toISOString(),until:new Date(r).toISOString(),expireInSeconds:o,jobs:s.slice(0,GI)},u=$p({emitter:this,db:this.db,schema:this.config.schema,errorEvent:At.error},aa.HANDLER_OVERRUN,a,l).finally(()=>this.#p.delete(u));this.#p.add(u)}async#G(){for(let e of[...this.#m.keys()])this.#w(e,!1);await Promise.allSettled([...this.#p])}async#z(e,n,r){await e.db.executeSql(mF,[n,`${Math.round(r)}`])}#ce(){return!this.#i&&Date.now()<this.#e?Promise.resolve(null):(this.#i??=this.db.executeSql(hF).then(({rows:e})=>VI.find(n=>e[0][n]!==null)??null).then(async e=>(e&&await this.db.executeSql(pF,[e,"0"]),e)).catch(e=>(this.#i=null,this.#e=Date.now()+this.#o,this.#u||(this.#u=!0,this.emit(At.warning,{message:`could not ask this server which transaction timeout it supports, or read the bound it already carries, so transactional handlers run with no database-side bound until the next probe: ${e.message}`,data:{type:aa.TRANSACTION_TIMEOUT_PROBE}})),null)),this.#i)}#de(e,n,r){let i=n+e.filter(o=>r.has(o)).length;if(i<e.length)throw new Error(`${e.length-i} of ${e.length} job(s) were no longer claimed by this worker when the handler returned, so the transaction was rolled back. Either something took the claim away (expireInSeconds, a heartbeat the database stopped seeing, an operator's cancel() or fail(), another instance's supervisor), or the handler settled the job with SQL of its own instead of complete(), fail(), cancel() or deleteJob() on { db: tx }`)}#fe(e){let n=this.#r.get(e.db)??new Set;return this.#r.delete(e.db),this.#r.delete(Fa(e.db)),n}#x(e,n){let r=e.db&&this.#r.get(e.db);if(!r)return;let i=n.settled??(n.affected<n.requested?[]:n.jobs);for(let o of i)r.add(o)}#M(e,n){let r=e.db&&this.#s.get(e.db);if(!(!r||!n.every(i=>r.has(i))))return n.map(i=>r.get(i))}async start(){if(this.stopped=!1,this.#d.enabled){let{rows:e}=await this.db.executeSql(Xy());this.#d.setDatabase(e[0].name)}this.queueCacheInterval=this.config.clock.setInterval(()=>this.onCacheQueues({emit:!0}),this.config.queueCacheIntervalSeconds*1e3),this.wipInterval=this.config.clock.setInterval(()=>{let e=this.config.clock.now();if(e-this.wipTs<2e3)return;let n=this.getWipData();n.some(r=>r.count>0)&&(this.emit(At.wip,n),this.wipTs=e)},2e3),await this.onCacheQueues(),this.#d.observeQueues()}async onCacheQueues({emit:e=!1}={}){try{B(!this.config.__test__throw_queueCache,"test error");let n=await this.getQueues();this.queues=n.reduce((r,i)=>(r[i.name]=i,r),{}),this.#d.refreshInstruments()}catch(n){e&&this.emit(At.error,{...n,message:n.message,stack:n.stack})}}async getQueueCache(e){B(this.queues,"Queue cache is not initialized");let n=this.queues[e];if(n)return n;if(n=await this.getQueue(e),!n)throw Object.assign(new Error(`Queue ${e} does not exist`),{code:sa});return this.queues[e]=n,n}#V(e){this.queues&&delete this.queues[e]}async#k(e,n,r){let i=AF(e);if(i?.constraint==="q_fkey"&&this.#ee(i.value&&n.includes(i.value)?[i.value]:n,e,r),e?.code===vr.undefinedTable||e?.code===vr.checkViolation){let o=await Promise.all(n.map(s=>this.getQueue(s))).catch(()=>null);if(o){let s=n.filter((a,l)=>!o[l]);s.length&&this.#ee(s,e,r),o.forEach(a=>{a&&this.queues&&(this.queues[a.name]=a)})}}if(i?.constraint==="dlq_fkey")throw new Error(i.value?`Dead letter queue ${i.value} does not exist`:"Dead letter queue does not exist",{cause:e});OF(e)}#ee(e,n,r){throw e.forEach(i=>this.#V(i)),Object.assign(new Error(`Queue ${e.join(", ")} does not exist`,{cause:n}),r?{code:sa}:{})}async#te(e){if(!this.queues)return;let n=await this.getQueue(e);n?this.queues[e]=n:this.#V(e)}async stop(){this.stopped=!0,this.config.clock.clearInterval(this.queueCacheInterval),this.config.clock.clearInterval(this.wipInterval),this.#d.unobserveQueues();let e=new Set([...this.workers.values()].filter(n=>!Vu[n.name]).map(n=>n.name));await Promise.allSettled([...e].map(n=>this.offWork(n,{wait:!1}))),this.#c.clear(),this.#h.clear(),await this.#G()}async failWip(){for(let e of this.workers.values())e.graceExpired=!0;for(let e of this.workers.values()){if(e.jobs.map(r=>r.id).length)try{await this.fail(e.name,e.jobs,"pg-boss shut down while active")}catch(r){try{this.emit(At.error,{...r,message:r.message,stack:r.stack,queue:e.name,worker:e.id})}catch{}}e.abort()}}async work(e,...n){let{options:r,callback:i}=LN(e,n);if(this.stopped)throw new Error("Workers are disabled. pg-boss is stopped");let{pollingInterval:o,notifyPollingInterval:s,burstWhenReadyExceeds:a,burstWhenBatchFull:l=!1,batchSize:u=1,includeMetadata:c=!1,priority:d=!0,localConcurrency:f=1,localGroupConcurrency:h,groupConcurrency:p,orderByCreatedOn:m=!0,heartbeatRefreshSeconds:E,minPriority:y,maxPriority:_,perJobResults:b=!1,transactional:N=!1,transactionTimeoutSeconds:g}=r;if(N){if(B(typeof this.db.beginTransaction=="function","transactional workers require a database connection pg-boss can open a transaction on: the built-in pool, or a db adapter implementing beginTransaction"),await this.#he(e),g===void 0){let v=await this.getQueue(e).catch(()=>null);B(!((v?.expireInSeconds??0)>86400),QI)}if(this.stopped)throw new Error("Workers are disabled. pg-boss is stopped");this.#me(f)}h!=null&&this.#B(e,h);let S=oa({disableEntropyCache:!0}),O=()=>!!(this.notifier?.available&&this.queues?.[e]?.notify),I=()=>this.queues?.[e]?.readyCount??0,A=v=>v>=u&&(a!==void 0&&I()>a||l&&u>1)?0:O()?s:o,L=(v,j)=>{let W=()=>{let P=h!=null?this.#S(e):void 0;return this.#K(e,{batchSize:u,includeMetadata:c,priority:d,orderByCreatedOn:m,groupConcurrency:p,ignoreGroups:P,minPriority:y,maxPriority:_})},F=async(P,ie)=>{this.#d.consumed(e,P.length);let Oe={},nn=this.#g++,Dt=P.length,at=this.#d.process(e,P,et=>this.#b.get(et),()=>this.#Y(e,P,i,ie,E,b,N,g,Oe));try{await at,Dt=Oe.failed??0}finally{this.#ye(e,nn,P.length,Dt),await Oe.wait?.()}},oe=async P=>{if(!P.length)return;if(this.config.__test__throw_worker)throw new Error("__test__throw_worker");this.emitWip(e),this.#D(e,P);let ie=this.workers.get(v);if(h==null)await F(P,ie);else{let{allowed:Oe,excess:nn,groupedJobs:Dt}=this.#W(e,P);try{if(nn.length>0){let at=nn.map(et=>et.id);await this.restore(e,at),ie&&(ie.jobs=Oe)}Oe.length>0&&await F(Oe,ie)}finally{let at=ie?.abandonedHandler;if(ie&&at){ie.abandonedHandler=null;let et=()=>this.#R(e,Dt);at.then(et,et)}else this.#R(e,Dt)}}this.emitWip(e)},Xe=P=>{this.emit(At.error,{...P,message:P.message,stack:P.stack,queue:e,worker:v})},Bn=async()=>{let P=this.#_,ie=await W();return ie.length?this.#f.delete(v):this.#Ee(v,P),ie},Q=async P=>{try{await oe(P)}finally{P.length&&this.#oe()}};return new lI({id:v,workId:j,name:e,options:r,resolveInterval:A,fetch:Bn,onFetch:Q,onError:Xe,clock:this.config.clock})};for(let v=0;v<f;v++){let j=v===0?S:oa({disableEntropyCache:!0}),W=L(j,S);this.addWorker(W),W.start()}return S}async#he(e){if(!this.config.noTransactionalHeartbeat)return;let n=await this.getQueue(e).catch(()=>null);B(!n?.heartbeatSeconds,dF)}#me(e){if(!this.db._pgbdb)return;let n=this.config.max??cF,i=[...this.workers.values()].filter(o=>o.options.transactional).length+e;i<n||this.emit(At.warning,{message:`transactional workers can hold ${i} of this pool's ${n} connections while their handlers run, leaving nothing for fetches, failures, or maintenance. Raise max above ${i}, or lower localConcurrency.`,data:{type:aa.TRANSACTIONAL_POOL_HEADROOM,max:n,transactionalWorkers:i}})}addWorker(e){this.workers.set(e.id,e)}removeWorker(e){this.workers.delete(e.id),this.#f.delete(e.id),this.#J()}getWorkers(){return Array.from(this.workers.values())}emitWip(e){if(!Vu[e]){let n=this.config.clock.now();n-this.wipTs>2e3&&(this.emit(At.wip,this.getWipData()),this.wipTs=n)}}getWipData(e={}){let{includeInternal:n=!1}=e;return this.getWorkers().map(i=>i.toWipData()).filter(i=>i.state!=="stopped"&&(!Vu[i.name]||n))}trackCleanup(e){this.pendingOffWorkCleanups.add(e);let n=()=>{this.pendingOffWorkCleanups.delete(e)};e.then(n,n)}async settleCleanups(){for(;this.pendingOffWorkCleanups.size>0;)await Promise.allSettled([...this.pendingOffWorkCleanups])}async offWork(e,n={wait:!0}){B(e,"queue name is required"),B(typeof e=="string","queue name must be a string");let r=s=>s.name===e&&(n?.id?s.id===n.id||s.workId===n.id:!0),i=this.getWorkers().filter(r);if(i.length===0)return;let o=Promise.allSettled(i.map(async s=>{await s.stop(),this.removeWorker(s)}));n.wait?(await o,this.#L(e)):(this.trackCleanup(o),o.finally(()=>this.#L(e)))}notifyWorker(e){this.workers.get(e)?.notify()}async drain(e,n){let r=typeof e=="string"?e:null,i=(typeof e=="string"||e===void 0?n:e)??{},{timeoutSeconds:o}=i;r!==null&&H(r),B(o===void 0||typeof o=="number"&&o>0,"timeoutSeconds must be a number > 0");let s=o===void 0?null:this.config.clock.now()+o*1e3,a={processed:0,failed:0,timedOut:!1};for(;;){let l=s===null?null:s-this.config.clock.now();if(l!==null&&l<=0)return a.timedOut=!0,a;let u=await this.#pe(r,l);if(a.processed+=u.processed,a.failed+=u.failed,u.timedOut||u.processed===0||!this.navigator)return a.timedOut=u.timedOut,a;if(await this.navigator.resolveNow()===0)return a}}async#pe(e,n){let r,i=new Promise(a=>{r=a}),o={name:e,processed:0,failed:0,timedOut:!1,closedAt:null,close:a=>{o.closedAt===null&&(o.closedAt=this.#g,o.timedOut=a,r())}};this.#y.add(o);let s=n!==null?this.config.clock.setTimeout(()=>o.close(!0),n):null;try{this.#oe(),this.#J(),await i}finally{s&&this.config.clock.clearTimeout(s),this.#y.delete(o)}return{processed:o.processed,failed:o.failed,timedOut:o.timedOut}}#ne(){for(let e of this.#y)if(e.closedAt===null)return!0;return!1}#re(e,n){return e.name===null?!Vu[n]:e.name===n}#ie(e){return this.getWorkers().filter(n=>this.#re(e,n.name)&&!n.stopping&&!n.stopped)}#oe(){if(!this.#ne())return;this.#_++;let e=new Set;for(let n of this.#y)if(n.closedAt===null)for(let r of this.#ie(n))e.add(r);for(let n of e)n.notify()}#Ee(e,n){n!==this.#_||!this.#ne()||(this.#f.set(e,n),this.#J())}#J(){for(let e of this.#y){if(e.closedAt!==null)continue;this.#ie(e).every(r=>this.#f.get(r.id)===this.#_)&&e.close(!1)}}#ye(e,n,r,i){for(let o of this.#y)(o.closedAt===null||n<o.closedAt)&&this.#re(o,e)&&(o.processed+=r,o.failed+=i)}#C(e){return!!e&&!this.config.noListenNotify}notifyQueue(e){for(let n of this.workers.values())n.name===e&&n.notify()}forceFetchLnWorkers(){for(let e of this.workers.values())this.queues?.[e.name]?.notify&&e.notify()}async subscribe(e,n){B(e,"Missing required argument"),B(n,"Missing required argument");let r=nb(this.config.schema);await this.db.executeSql(r,[e,n])}async unsubscribe(e,n){B(e,"Missing required argument"),B(n,"Missing required argument");let r=rb(this.config.schema);await this.db.executeSql(r,[e,n])}async getSubscriptions(e,n,r){let i=n!==void 0,o=[...r?[r.event,r.name]:[],...i?[n]:[]],s=e?sb(this.config.schema,i,!!r):ob(this.config.schema,i,!!r),{rows:a}=await this.db.executeSql(s,e?[e,...o]:o);return a}async publish(e,n,r){B(e,"Missing required argument"),await this.#d.send("publish",e,0,()=>this.#be(e,n,r))}async#be(e,n,r){let i=ab(this.config.schema),{rows:o}=await this.assertDb(r??{}).executeSql(i,[e]),s=await Promise.allSettled(o.map(({name:l})=>this.send(l,n,r))),a=s.map((l,u)=>({result:l,name:o[u].name})).filter(l=>l.result.status==="rejected"&&l.result.reason?.code!==sa);if(a.length>0)throw new AggregateError(a.map(({name:l,result:u})=>`${l}: ${u.reason?.message??u.reason}`),`publish('${e}') failed for ${a.length} of ${s.length} subscribed queue(s)`)}async send(...e){let n=An(e);return await this.createJob(n)}async sendAfter(e,n,r,i){r=r?{...r}:{},r.startAfter=i;let o=An([e,n,r]);return await this.createJob(o)}async sendThrottled(e,n,r,i,o){r=r?{...r}:{},r.singletonSeconds=i,r.singletonNextSlot=!1,r.singletonKey=o;let s=An([e,n,r]);return await this.createJob(s)}async sendDebounced(e,n,r,i,o){r=r?{...r}:{},r.singletonSeconds=i,r.singletonNextSlot=!0,r.singletonKey=o;let s=An([e,n,r]);return await this.createJob(s)}#se(e,n,r){let{id:i=null,priority:o,startAfter:s,singletonKey:a=null,singletonSeconds:l,expireInSeconds:u,deleteAfterSeconds:c,retentionSeconds:d,retryLimit:f,retryDelay:h,retryBackoff:p,retryDelayMax:m,heartbeatSeconds:E,group:y,deadLetter:_=null}=r;return{id:i,name:e,data:n,priority:o,startAfter:s,singletonKey:a,singletonSeconds:l,singletonOffset:0,groupId:y?.id??null,groupTier:y?.tier??null,expireInSeconds:u,deleteAfterSeconds:c,retentionSeconds:d,retryLimit:f,retryDelay:h,retryBackoff:p,retryDelayMax:m,heartbeatSeconds:E,deadLetter:_}}scheduledJobFields(e,n,r={}){let i=An([e,n??null,r]);return this.#se(i.name,i.data??null,i.options??{})}async sendScheduled(e,n){return this.#d.send("send",null,e,async r=>{let{text:i,values:o,data:s}=n(r),{rows:a}=await this.db.executeSql(i,o);if(this.config.__test__enableSpies)for(let l of a)(l.id?this.#n.get(l.name):void 0)?.addJob(l.id,l.name,s.get(l.id)??{},"created");return a},r=>r.filter(i=>i.id).map(i=>i.id))}async createJob(e){return this.#d.send("send",e.name,1,n=>this.#_e(e,n),n=>n?[n]:null)}async#_e(e,n){let{name:r,data:i=null,options:o={}}=e,{db:s,singletonSeconds:a,singletonNextSlot:l}=o,u={...this.#se(r,i,o),__traceContext:n},c=s||this.db,{table:d,policy:f,notify:h}=await this.getQueueCache(r);if(f===U.key_strict_fifo&&!u.singletonKey)throw new Error(`${U.key_strict_fifo} queues require a singletonKey`);let p=Do(this.config.schema,{table:d,name:r,returnId:!0,notify:this.#C(h)}),m=()=>c.executeSql(p,[JSON.stringify([u])]).catch(y=>this.#k(y,[r],!s)),{rows:E}=await m();if(E.length===1){let y=E[0].id;if(this.config.__test__enableSpies){let _=this.#n.get(r);_&&_.addJob(y,r,i||{},"created")}return y}if(l){u.startAfter=this.getDebounceStartAfter(a,this.timekeeper.clockSkew),u.singletonOffset=a;let{rows:y}=await m();if(y.length===1){let _=y[0].id;if(this.config.__test__enableSpies){let b=this.#n.get(r);b&&b.addJob(_,r,i||{},"created")}return _}}return null}#ae(e,n){return{data:e,priority:n.priority,startAfter:n.startAfter,retentionSeconds:n.retentionSeconds,expireInSeconds:n.expireInSeconds,deleteAfterSeconds:n.deleteAfterSeconds,retryLimit:n.retryLimit,retryDelay:n.retryDelay,retryBackoff:n.retryBackoff,retryDelayMax:n.retryDelayMax,deadLetter:n.deadLetter,heartbeatSeconds:n.heartbeatSeconds,groupId:n.group?.id,groupTier:n.group?.tier,id:n.id,singletonKey:n.singletonKey}}async update(...e){let n=pd(e),{name:r,data:i}=n,o=n.options??{};H(r);let s=this.assertDb(o),{table:a,notify:l}=await this.getQueueCache(r),u=o.id?"id":"singletonKey",c=o.match??"newest",d=JSON.stringify(this.#ae(i,o)),f=ed(this.config.schema,a,r,u,c,this.#C(l)),{rows:h}=await s.executeSql(f,[d]),p=h.map(m=>m.id);return{jobs:p,updated:p.length}}async upsert(...e){let n=pd(e,{upsert:!0});return H(n.name),this.#d.send("upsert",n.name,r=>r.inserted,r=>this.#Ne(n,r),r=>r.jobs)}async#Ne(e,n){let{name:r,data:i}=e,o=e.options??{},s=this.assertDb(o),{table:a,policy:l,notify:u}=await this.getQueueCache(r),c=o.id?"id":"singletonKey",d=o.match??"newest";if(l===U.key_strict_fifo&&!o.singletonKey)throw new Error(`${U.key_strict_fifo} queues require a singletonKey`);let f=this.#C(u),h=ed(this.config.schema,a,r,c,d,f),p=Do(this.config.schema,{table:a,name:r,returnId:!0,notify:f,upsertByKey:c==="singletonKey"}),m=this.#ae(i,o),E=JSON.stringify(m),y=JSON.stringify([{...m,__traceContext:n}]),_=()=>this.ensureTransaction(s,async N=>{let{rows:g}=await N.executeSql(h,[E]);if(g.length){let A=g.map(L=>L.id);return{jobs:A,updated:A.length,inserted:0}}let{rows:S}=await N.executeSql(p,[y]);if(S.length){let A=S.map(L=>L.id);return{jobs:A,updated:0,inserted:A.length}}let{rows:O}=await N.executeSql(h,[E]),I=O.map(A=>A.id);return{jobs:I,updated:I.length,inserted:0}}).catch(N=>this.#k(N,[r],!o.db)),b;for(let N=1;;N++)try{b=await _();break}catch(g){if(o.db||g?.code!==sF||N===aF)throw g}if(b.inserted&&this.config.__test__enableSpies){let N=this.#n.get(r);if(N)for(let g of b.jobs)N.addJob(g,r,i||{},"created")}return b}async insert(e,n,r={}){return B(Array.isArray(n),"jobs argument should be an array"),this.#d.send("insert",e,n.length,i=>this.#ge(e,n,r,i))}async#ge(e,n,r,i){let o=r.__singletonSlots===!0,s=new Set;for(let y of n){if(y.id!=null){if(s.has(y.id))throw new Error(`duplicate job id in insert batch: ${y.id}`);s.add(y.id)}va(y)}let{table:a,policy:l,notify:u}=await this.getQueueCache(e);if(l===U.key_strict_fifo){for(let y of n)if(!y.singletonKey)throw new Error(`${U.key_strict_fifo} queues require a singletonKey`)}let c=this.config.__test__enableSpies?this.#n.get(e):void 0,d=c?new Map:void 0,f=n.map(y=>{let{blocked:_,blocking:b,pendingDependencies:N,group:g,__singletonSlot:S,...O}=y;return Object.assign(O,{__traceContext:i}),o&&S!==void 0&&Object.assign(O,{__singletonSlot:S}),g&&Object.assign(O,{groupId:g.id,groupTier:g.tier}),typeof O.startAfter=="string"&&(O.startAfter=wa(O.startAfter)),d&&(O.id??=oa(),d.set(O.id,y.data??{})),O}),h=this.assertDb(r),p=!!c||!!r.returnId,m=Do(this.config.schema,{table:a,name:e,returnId:p,notify:this.#C(u),slots:o}),{rows:E}=await h.executeSql(m,[JSON.stringify(f)]).catch(y=>this.#k(y,[e],!r.db));if(E.length){if(c)for(let y of E)c.addJob(y.id,e,d.get(y.id),"created");return E.map(y=>y.id)}return null}async flow(e,n={}){IN(e);let i=new Set(e.map(o=>o.name)).size===1?e[0].name:null;return this.#d.send("flow",i,e.length,o=>this.#Te(e,n,o),o=>Object.values(o))}async#Te(e,n,r){let i=e.map(p=>({...p,options:An([{name:p.name,data:p.data,options:p.options}]).options})),o={};for(let p of i)o[p.ref]=p.options?.id??oa();let s=new Map(i.map(p=>[p.ref,p])),a=new Map,l=new Set,u=[];for(let p of i){let m=[...new Set(p.dependsOn??[])];a.set(p.ref,m.length);for(let E of m){let y=s.get(E);l.add(E),u.push({child_name:p.name,child_id:o[p.ref],parent_name:y.name,parent_id:o[E]})}}let c=new Map;for(let p of i){let m=c.get(p.name)||[];m.push(p),c.set(p.name,m)}let d=[];for(let[p,m]of c){let{table:E,notify:y}=await this.getQueueCache(p),_=m.map(b=>{let N=a.get(b.ref)??0;return{id:o[b.ref],name:p,data:b.data??null,priority:b.options?.priority,startAfter:b.options?.startAfter,singletonKey:b.options?.singletonKey??void 0,singletonSeconds:b.options?.singletonSeconds,groupId:b.options?.group?.id??void 0,groupTier:b.options?.group?.tier??void 0,expireInSeconds:b.options?.expireInSeconds,deleteAfterSeconds:b.options?.deleteAfterSeconds,retentionSeconds:b.options?.retentionSeconds,retryLimit:b.options?.retryLimit,retryDelay:b.options?.retryDelay,retryBackoff:b.options?.retryBackoff,retryDelayMax:b.options?.retryDelayMax,heartbeatSeconds:b.options?.heartbeatSeconds,deadLetter:b.options?.deadLetter??void 0,blocked:N>0||void 0,blocking:l.has(b.ref)||void 0,pendingDependencies:N||void 0,__traceContext:r}});d.push(Wb(this.config.schema,{table:E,name:p},_)),this.#C(y)&&d.push(gc(this.config.schema,p))}u.length>0&&d.push(W_(this.config.schema,u));let f=n.db??this.db,h=n.db?d.join(`;
`):Lo(d);try{await f.executeSql(h)}catch(p){await this.#k(p,[...c.keys()],!n.db)}return o}getDebounceStartAfter(e,n){let r=e*1e3,i=this.config.clock.now()+n,o=Math.floor(i/r)*r,s=e-Math.floor((i-o)/1e3)||1;return e>1&&s++,s}#Se(e){for(let n of SF)e[n]===!1&&!this.#t.has(n)&&(this.#t.add(n),process.emitWarning(`${n}: false is deprecated and now ignored. Jobs are always fetched in priority and creation order. Remove it; it will be rejected in the next major.`,"DeprecationWarning",CF))}async fetch(e,n={}){return RN(e,n),this.#d.receive(e,()=>this.#K(e,n),r=>this.#b.get(r))}async#K(e,n,r=1){this.#Se(n);let i=this.assertDb(n),{table:o,policy:s}=await this.getQueueCache(e),a={...n,schema:this.config.schema,table:o,name:e,policy:s,limit:n.batchSize||1,includeTraceContext:this.#d.enabled},l=Ab(a,this.config.noSkipLocked),u;try{u=await i.executeSql(l.text,l.values)}catch(d){if(d?.code!=="23505")throw d}let c=u?.rows||[];if(n.groupConcurrency!=null&&c.some(d=>d.groupId)){let d=typeof n.groupConcurrency=="number"?{default:n.groupConcurrency}:n.groupConcurrency,{rows:f}=await i.executeSql(Ub(this.config.schema,o),[e,c.map(m=>m.groupId).filter(Boolean)]),h=new Map(f.map(m=>[m.group_id,Number(m.count)])),p=[];for(let m of[...c].reverse()){let E=h.get(m.groupId)??0;E>(d.tiers?.[m.groupTier]??d.default)&&(p.push(m.id),h.set(m.groupId,E-1))}if(p.length>0){let m=await this.#Ce(e,p,i);if(c=c.filter(E=>!m.has(E.id)),c.length===0&&r<3&&!n.db)return await se(Math.random()*50),this.#K(e,n,r+1)}}for(let d of c){let f=typeof d.__traceContext=="string"?JSON.parse(d.__traceContext):d.__traceContext;delete d.__traceContext,f&&this.#b.set(d,f)}return this.#Z(c)}async#Ce(e,n,r){try{return await this.restore(e,n,{db:r}),new Set(n)}catch(o){if(o?.code!=="23505")throw o}let i=new Set;if(n.length===1)return i;for(let o of n)try{await this.restore(e,o,{db:r}),i.add(o)}catch(s){if(s?.code==="25P02")break;if(s?.code!=="23505")throw s}return i}mapAttemptArg(e,n){B(e,`${n}() requires an id`);let r=Array.isArray(e)?e:[e];if(B(r.length,`${n}() requires an id`),r.every(o=>typeof o=="string"))return{ids:r};let i=r;return B(i.every(o=>o&&typeof o=="object"&&typeof o.id=="string"&&Number.isInteger(o.retryCount)&&o.retryCount>=0),`${n}() requires either ids or jobs with an id and an integer retryCount, not a mix`),{ids:i.map(o=>o.id),attempts:i.map(o=>o.retryCount)}}mapCompletionIdArg(e,n){let r=`${n}() requires an id`;B(e,r);let i=Array.isArray(e)?e:[e];return B(i.length,r),i}mapCompletionDataArg(e){if(e===null||typeof e>"u"||typeof e=="function")return null;let n=typeof e=="object"&&!Array.isArray(e)?e:{value:e};return $d(n)}mapCommandResponse(e,n){return{jobs:e,requested:e.length,affected:n&&n.rows?parseInt(n.rows[0].count):0,settled:n?.rows?.[0]?.ids}}async complete(e,n,r,i={}){H(e);let o=this.assertDb(i),{ids:s,attempts:a}=this.mapAttemptArg(n,"complete"),l=a??this.#M(i,s);return this.#d.settle("complete",e,s,async()=>{let{table:u}=await this.getQueueCache(e),c=this.mapCompletionDataArg(r),d;if(this.config.noMultiMutationCte)d=await this.completeDistributed(e,s,c,u,o,i.includeQueued,l);else{let f=Rb(this.config.schema,u,i.includeQueued,!!l),h=await o.executeSql(f,l?[e,s,c,On(s,l)]:[e,s,c]);d=this.mapCommandResponse(s,h)}return this.#x(i,d),d})}async ensureTransaction(e,n){return e===this.db&&this.db._pgbdb?this.db.withTransaction(n):n(e)}async completeDistributed(e,n,r,i,o,s,a){let l=n_(this.config.schema,i,s,!!a),{rows:u}=await o.executeSql(l,a?[e,n,r,On(n,a)]:[e,n,r]);return{jobs:n,requested:n.length,affected:u.length,settled:u.map(c=>c.id)}}async fail(e,n,r,i={}){H(e);let o=this.assertDb(i),{ids:s,attempts:a}=this.mapAttemptArg(n,"fail"),l=a??this.#M(i,s);return this.#d.settle("fail",e,s,async()=>{let{table:u}=await this.getQueueCache(e),c=this.mapCompletionDataArg(r),d;if(this.config.noMultiMutationCte)d=await this.failDistributed(e,s,c,u,o,l);else{let f=Yb(this.config.schema,u,!!l),h=await o.executeSql(f,l?[e,s,c,On(s,l)]:[e,s,c]);d=this.mapCommandResponse(s,h)}return this.#x(i,d),d})}async failDistributed(e,n,r,i,o,s){return this.ensureTransaction(o,async a=>{let l=zc(this.config.schema,i,!!s),{rows:u}=await a.executeSql(l.text,s?[e,n,On(n,s)]:[e,n]);if(u.length===0)return{jobs:n,requested:n.length,affected:0,settled:[]};let c=Vc(this.config.schema,i);await a.executeSql(c.text,[e,u.map(f=>f.id)]);let d=await this.reinsertFailedJobs(a,i,u,r);return{jobs:n,requested:n.length,affected:d,settled:u.map(f=>f.id)}})}async failJobsByTimeoutDistributed(e,n,r){let i=e_(this.config.schema,e,n,r);return this.expireJobsDistributed(e,i,{value:{message:"job timed out"}})}async failJobsByHeartbeatDistributed(e,n,r){let i=t_(this.config.schema,e,n,r);return this.expireJobsDistributed(e,i,{value:{message:"job heartbeat timeout"}})}async resolveFlowJobsDistributed(e,n){let r=o_(this.config.schema,e,n,this.config.noSkipLocked);return this.ensureTransaction(this.db,async i=>{let{rows:o}=await i.executeSql(r.text,r.values);if(o.length===0)return 0;let s=new Map;for(let u of o){let c=s.get(u.name)||[];c.push(u.id),s.set(u.name,c)}let a=r_(this.config.schema),l=s_(this.config.schema);for(let[u,c]of s)await i.executeSql(a,[u,c]),await i.executeSql(l,[u,c]);return o.length})}async expireJobsDistributed(e,n,r){return this.ensureTransaction(this.db,async i=>{let{rows:o}=await i.executeSql(n.text,[]);if(o.length===0)return 0;let s=Jc(this.config.schema,e);return await i.executeSql(s.text,[o.map(a=>a.name),o.map(a=>a.id)]),this.reinsertFailedJobs(i,e,o,r)})}async reinsertFailedJobs(e,n,r,i,o,s=!1){let a=a_(this.config.schema,n),l=l_(this.config.schema),u=0;for(let c of r){let d=o?o.get(c.id)??null:i,f=Number(c.retry_count),h=Number(c.retry_limit),p=Number(c.retry_delay),m=c.retry_delay_max!=null?Number(c.retry_delay_max):null,E=c.started_on_text??c.started_on,y=c.singleton_on_text??c.singleton_on,_=c.created_on_text??c.created_on,b=c.keep_until_text??c.keep_until,N=c.start_after_text??c.start_after,g=c.source_created_on_text??c.source_created_on,S=Ku(c.data),O=Ku(d),I=Ku(c.source_output),A=Ku(c.trace_context),L=!s&&f<h,v=!1;if(L){let j=N;if(!c.retry_backoff)j=new Date(this.config.clock.now()+p*1e3);else{let F=Math.min(16,f+1),oe=Math.max(p,1)*(Math.pow(2,F)/2+Math.pow(2,F)/2*Math.random()),Xe=m!=null?Math.min(m,oe):oe;j=new Date(this.config.clock.now()+Xe*1e3)}let{rows:W}=await e.executeSql(a,[c.id,c.name,c.priority,S,"retry",c.retry_limit,c.retry_count,c.retry_delay,c.retry_backoff,c.retry_delay_max,j,E,c.singleton_key,y,c.group_id,c.group_tier,c.expire_seconds,c.deletion_seconds,_,null,b,c.policy,O,c.dead_letter,null,c.heartbeat_seconds,c.blocked,c.blocking,c.pending_dependencies,c.source_name,c.source_id,g,c.source_retry_count,I,c.source_root_id,A,N]);v=W.length>0}v||(await e.executeSql(a,[c.id,c.name,c.priority,S,"failed",c.retry_limit,c.retry_count,c.retry_delay,c.retry_backoff,c.retry_delay_max,N,E,c.singleton_key,y,c.group_id,c.group_tier,c.expire_seconds,c.deletion_seconds,_,new Date(this.config.clock.now()),b,c.policy,O,c.dead_letter,null,c.heartbeat_seconds,c.blocked,c.blocking,c.pending_dependencies,c.source_name,c.source_id,g,c.source_retry_count,I,c.source_root_id,A,N]),c.dead_letter&&await e.executeSql(l,[c.dead_letter,S,O,c.name,c.id,_,c.retry_count,c.singleton_key,c.priority,c.group_id,c.group_tier,c.source_root_id,A])),u++}return u}async deleteJob(e,n,r={}){H(e);let i=this.assertDb(r),{ids:o,attempts:s}=this.mapAttemptArg(n,"deleteJob"),a=s??this.#M(r,o);return this.#d.settle("delete",e,o,async()=>{let{table:l}=await this.getQueueCache(e),u=Gy(this.config.schema,l,!!a),c=await i.executeSql(u,a?[e,o,On(o,a)]:[e,o]);await this.#ue(r,e,c,!0);let d=this.mapCommandResponse(o,c);return this.#x(r,d),d})}#le(e){let{destination:n,sourceName:r,data:i,createdBefore:o,ids:s}=e;return n!==void 0&&H(n),r!==void 0&&H(r),i!==void 0&&B(i!==null&&typeof i=="object"&&!Array.isArray(i),"data must be an object"),o!==void 0&&B(o instanceof Date&&!Number.isNaN(o.getTime()),"createdBefore must be a valid Date"),s!==void 0&&B(Array.isArray(s)&&s.length>0&&s.every(a=>typeof a=="string"),"ids must be a non-empty array of strings"),[n??null,r??null,i!==void 0?JSON.stringify(i):null,o??null,s??null]}async redrive(e,n={}){H(e);let{limit:r=1e3}=n,i=this.#le(n);B(Number.isInteger(r)&&r>=1,"limit must be an integer >= 1");let o=this.assertDb(n),{table:s}=await this.getQueueCache(e);if(this.config.noMultiMutationCte)return this.ensureTransaction(o,async u=>{let{rows:c}=await u.executeSql(m_(this.config.schema,s),[e,...i,r]);if(c.length===0)return 0;let d=c.map(y=>y.id),f=c.map(y=>y.new_id),{rows:h}=await u.executeSql(p_(this.config.schema,s),[d,i[0],f,e]),p=new Set(h.map(y=>y.id)),m=d.filter((y,_)=>p.has(f[_])),E=d.filter((y,_)=>!p.has(f[_]));return m.length&&await u.executeSql(Jc(this.config.schema,s).text,[m.map(()=>e),m]),E.length&&await u.executeSql(E_(this.config.schema,s),[E,i[0],e]),m.length});let a=h_(this.config.schema,s),l=await o.executeSql(a,[e,...i,r]);return Number(l.rows[0].moved)}async previewRedrive(e,n={}){H(e);let r=lt("previewRedrive",n.limit),i=this.#le(n),o=this.assertDb(n),{table:s}=await this.getQueueCache(e),a=y_(this.config.schema,s),{rows:l}=await o.executeSql(a,[e,...i,r]),u=new Map,c=0;for(let f of l)f.destination===null?c++:u.set(f.destination,(u.get(f.destination)??0)+1);let d=[...u].map(([f,h])=>({name:f,count:h}));return d.sort((f,h)=>h.count-f.count||f.name.localeCompare(h.name)),{total:l.length,destinations:d,unroutable:c}}async cancel(e,n,r={}){H(e);let i=this.assertDb(r),{ids:o,attempts:s}=this.mapAttemptArg(n,"cancel"),a=s??this.#M(r,o);return this.#d.settle("cancel",e,o,async()=>{let{table:l}=await this.getQueueCache(e),u=xb(this.config.schema,l,!!a),c=await i.executeSql(u,a?[e,o,On(o,a)]:[e,o]),d=this.mapCommandResponse(o,c);return this.#x(r,d),d})}async resume(e,n,r={}){H(e);let i=this.assertDb(r),o=this.mapCompletionIdArg(n,"resume"),{table:s}=await this.getQueueCache(e),a=Mb(this.config.schema,s),l=await i.executeSql(a,[e,o]);return await this.#ue(r,e,l,!1),this.mapCommandResponse(o,l)}async#ue(e,n,r,i){let o=Number(r?.rows?.[0]?.retained??0);if(o>0&&!e.db)try{await this.db.executeSql($o(this.config.schema),[n,o,i?o:0])}catch(s){this.emit(At.error,s)}}async restore(e,n,r={}){H(e);let i=this.assertDb(r),o=this.mapCompletionIdArg(n,"restore"),{table:s}=await this.getQueueCache(e),a=kb(this.config.schema,s);await i.executeSql(a,[e,o])}async retry(e,n,r={}){H(e);let i=r.db||this.db,o=this.mapCompletionIdArg(n,"retry"),{table:s}=await this.getQueueCache(e),a=O_(this.config.schema,s),l=await i.executeSql(a,[e,o]);return this.mapCommandResponse(o,l)}async touch(e,n,r={}){H(e);let i=this.assertDb(r),{ids:o,attempts:s}=this.mapAttemptArg(n,"touch"),{table:a}=await this.getQueueCache(e),l=Jb(this.config.schema,a,!!s),u=await i.executeSql(l,s?[e,o,On(o,s)]:[e,o]);return this.mapCommandResponse(o,u)}async createQueue(e,n={}){e=e||n.name,H(e);let r=n.policy||U.standard;B(r in U,`${r} is not a valid queue policy`),md(n),n.deadLetter&&(H(n.deadLetter),WI(e,n.deadLetter,"deadLetter cannot be itself"),await this.getQueueCache(n.deadLetter));let i=wy(this.config.schema,e,{...n,policy:r},this.config.noAdvisoryLocks);await this.db.executeSql(i),await this.#te(e)}async getBlockedKeys(e,n={}){H(e);let r=lt("getBlockedKeys",n.limit),{after:i}=n;Qn("getBlockedKeys",i);let{table:o,policy:s}=await this.getQueueCache(e);if(s!==U.key_strict_fifo)throw new Error(`getBlockedKeys is only available for ${U.key_strict_fifo} queues`);let a=G_(this.config.schema,o,i!==void 0),{rows:l}=await this.db.executeSql(a,i!==void 0?[e,i,r]:[e,r]);return l.map(u=>u.singletonKey)}async getQueues(e,n,r){if(e=Array.isArray(e)?e:typeof e=="string"?[e]:void 0,e)for(let s of e)H(s);let i=Qy(this.config.schema,e,n,r),{rows:o}=await this.db.executeSql(i.text,i.values);if(this.config.backend==="cockroachdb")for(let s of o)for(let a of _F)s[a]!==void 0&&s[a]!==null&&(s[a]=Number(s[a]));for(let s of o)s.waitBins=Ju(s.waitBins),s.runBins=Ju(s.runBins);return o}async updateQueue(e,n={}){if(H(e),B(Object.keys(n).length>0,"no properties found to update"),"policy"in n)throw new Error("queue policy cannot be changed after creation");if("partition"in n)throw new Error("queue partitioning cannot be changed after creation");md(n);let{deadLetter:r}=n;r!=null&&(H(r),WI(e,r,"deadLetter cannot be itself"));let i=By(this.config.schema);await this.db.executeSql(i,[e,n]),await this.#te(e)}async pauseQueue(e){H(e);let{rows:n}=await this.db.executeSql(Wy(this.config.schema),[e]);if(!n.length)throw Object.assign(new Error(`Queue ${e} does not exist`),{code:sa})}async resumeQueue(e){H(e);let{rows:n}=await this.db.executeSql(Yy(this.config.schema),[e]);if(!n.length)throw Object.assign(new Error(`Queue ${e} does not exist`),{code:sa});this.#C(n[0].notify)&&await this.db.executeSql(gc(this.config.schema,e)),this.notifyQueue(e)}async getQueue(e){return(await this.getQueues([e]))[0]||null}async deleteQueue(e){H(e);let n;try{n=await this.getQueueCache(e)}catch{return}if(!n.partition){let{rows:[i]}=await this.db.executeSql(vy(this.config.schema),[e]);if(i)throw new Error(i.kind==="queue"?`Queue ${e} was not deleted: queue ${i.name} uses it as its dead letter queue`:`Queue ${e} was not deleted: jobs in queue ${i.name} name it as their dead letter queue`);await this.#U(e,o=>Zc(this.config.schema,n.table,e,o))}let r=xy(this.config.schema,e,this.config.noAdvisoryLocks,!this.config.noTablePartitioning);for(let i=1;;i++)try{await this.db.executeSql(r);break}catch(o){if(o?.code!==vr.lockNotAvailable)throw o;if(i===lF)throw new Error(`Queue ${e} was not deleted: its tables stayed locked through ${i} tries`,{cause:o});await se(Math.min(25*2**(i-1),uF)*(.5+Math.random()/2))}this.#V(e)}async#U(e,n){let r=this.config.__test__walk_batch_size,i,o=0,s=0;try{for(;;){let{rows:a}=await this.db.executeSql(n({after:i,batchSize:r,backend:this.config.backend}));if(o+=Number(a[0].deleted),s+=Number(a[0].deletedRetained),!a[0].walkCursor)return o;i=a[0].walkCursor}}finally{if(o)try{await this.db.executeSql($o(this.config.schema),[e,s,o])}catch(a){this.emit(At.error,a)}}}async deleteQueuedJobs(e){H(e);let{table:n}=await this.getQueueCache(e);return this.#U(e,r=>g_(this.config.schema,n,e,r))}async deleteStoredJobs(e){H(e);let{table:n}=await this.getQueueCache(e);return this.#U(e,r=>T_(this.config.schema,n,e,r))}async deleteAllJobs(e){if(!e){let i=Hc(this.config.schema,Yn);return await this.db.executeSql(i),await this.db.executeSql(Bc(this.config.schema)),null}H(e);let{table:n,partition:r}=await this.getQueueCache(e);if(r){let i=Hc(this.config.schema,n);return await this.db.executeSql(i),await this.db.executeSql(Bc(this.config.schema,!0),[e]),null}return this.#U(e,i=>Zc(this.config.schema,n,e,i))}async getQueueStats(e,n={}){H(e),B(n.percentiles===void 0||Array.isArray(n.percentiles)&&n.percentiles.length>0&&n.percentiles.every(h=>typeof h=="number"&&h>=1&&h<=100),"getQueueStats: percentiles must be a non-empty array of percents from 1 to 100, such as [50, 95]");let r=n.percentiles&&[...new Set(n.percentiles)],i=this.config.backend==="cockroachdb",o=(h,p=!1)=>{let m={name:e,deferredCount:0,queuedCount:0,readyCount:0,activeCount:0,failedCount:0,totalCount:0,completedDelta:null,failedDelta:null,createdDelta:null,deltaSeconds:null,deltaOn:null,waitBins:null,runBins:null,readyOldestSeconds:null,capturedOn:h?.capturedOn??new Date(this.config.clock.now())};for(let E of p?[...zI,...NF]:zI){let y=h?.[E];y!=null&&(m[E]=i?Number(y):y)}return p&&h?.deltaOn!=null&&(m.deltaOn=h.deltaOn),p&&(m.waitBins=Ju(h?.waitBins),m.runBins=Ju(h?.runBins),h?.readyOldestSeconds!=null&&(m.readyOldestSeconds=Number(h.readyOldestSeconds))),r&&(m.percentiles=r.map(E=>({p:E,waitSeconds:ol(m.waitBins,E),runSeconds:ol(m.runBins,E)}))),m};if(this.config.persistQueueStats){await this.getQueueCache(e);let{from:h=null,to:p=null,limit:m=1e3,bucketSeconds:E,maxDataPoints:y,aggregate:_="max"}=n;if(B(Number.isInteger(m)&&m>=1&&m<=1e5,"getQueueStats: limit must be an integer between 1 and 100000"),E!==void 0||y!==void 0){B(_==="max"||_==="min"||_==="avg","getQueueStats: aggregate must be 'max', 'min', or 'avg'");let g=E!==void 0?"bucket":"auto",S=E??y;B(Number.isInteger(S)&&S>=1,`getQueueStats: ${g==="bucket"?"bucketSeconds":"maxDataPoints"} must be a positive integer`);let O=Nb(this.config.schema,_,g),{rows:I}=await this.db.executeSql(O,[e,h,p,m,S]);return I.map(A=>o(A,!0))}let b=_b(this.config.schema),{rows:N}=await this.db.executeSql(b,[e,h,p,m]);return N.map(g=>o(g,!0))}let s=bb(this.config.schema),{rows:a}=await this.db.executeSql(s,[e]),l=a.at(0);if(!l)throw new Error(`Queue ${e} does not exist`);let u=(n.force?TF:Math.max(gF,this.config.monitorIntervalSeconds??0,this.config.superviseIntervalSeconds??0))*1e3,c=l.cacheAgeMs==null?1/0:Number(l.cacheAgeMs);if(l.monitorBackoff===!0&&l.capturedOn!=null)return[o(l)];if(c<=u)return[o(l)];let d=j_(this.config.schema,l.table,e,{noAdvisoryLocks:this.config.noAdvisoryLocks,firstCapture:l.capturedOn==null}),{rows:f}=await this.db.executeSql(d);return[o(f.at(0)??l)]}async getJobById(e,n,r={}){H(e);let i=this.assertDb(r),{table:o}=await this.getQueueCache(e),s=B_(this.config.schema,o),a=await i.executeSql(s,[e,n]);return a?.rows?.length===1?this.#Z(a.rows)[0]:null}async findJobs(e,n={}){H(e);let{id:r,key:i,data:o,queued:s=!1,after:a}=n,l=lt("findJobs",n.limit);Qn("findJobs",a,!0);let u=this.assertDb(n),{table:c}=await this.getQueueCache(e),d=H_(this.config.schema,c,{byId:r!==void 0,byKey:i!==void 0,byData:o!==void 0,queued:s,after:a!==void 0}),f=[e];if(r!==void 0&&f.push(r),i!==void 0&&f.push(i),o!==void 0&&f.push(JSON.stringify(o)),a!==void 0){let{rows:[p]}=await u.executeSql(Q_(this.config.schema,c),[e,a]);B(p,"findJobs: after names a row that no longer exists"),f.push(p.createdOn,a)}f.push(l);let h=await u.executeSql(d,f);return this.#Z(h?.rows||[])}#Z(e){if(this.config.backend!=="cockroachdb")return e;for(let n of e)for(let r of bF)n[r]!==void 0&&n[r]!==null&&(n[r]=Number(n[r]));return e}async getDependencies(e,n,r={}){H(e);let i=lt("getDependencies",r.limit),{after:o}=r;pi("getDependencies",o,["name","id"],"id");let s=this.assertDb(r),a=Y_(this.config.schema,o!==void 0),{rows:l}=await s.executeSql(a,o?[e,n,o.name,o.id,i]:[e,n,i]);return l.map(u=>({name:u.parentName,id:u.parentId}))}async getDependents(e,n,r={}){H(e);let i=lt("getDependents",r.limit),{after:o}=r;pi("getDependents",o,["name","id"],"id");let s=this.assertDb(r),a=X_(this.config.schema,o!==void 0),{rows:l}=await s.executeSql(a,o?[e,n,o.name,o.id,i]:[e,n,i]);return l.map(u=>({name:u.childName,id:u.childId}))}assertDb(e){return e.db?e.db:(this.db._pgbdb&&B(this.db.opened,"Database not opened. Call start() before using pg-boss, or again after stop()."),this.db)}},KI=Kp;import DF from"node:assert";import IF from"node:events";var Ar={error:"error",warning:"warning"},Dr={SLOW_QUERY:{seconds:30,message:"Warning: slow query. Your queues and/or database server should be reviewed"},LARGE_QUEUE:{size:1e4,message:"Warning: large queue backlog"},PAUSED_QUEUE:{message:"Warning: paused queue holds jobs"},XMIN_HORIZON:{message:"Warning: the database transaction horizon is pinned, so completed jobs cannot be cleaned up"},AUTOVACUUM_DISABLED:{message:"Warning: autovacuum is disabled, so nothing is reclaiming completed jobs"},MONITOR_BACKOFF:{message:"Warning: queue monitoring spent long enough scanning the job table to risk holding back autovacuum, so the next stats refresh is deferred"}},$F=3600*1e3,Pn={SLOW_QUERY:"slow_query",QUEUE_BACKLOG:"queue_backlog",QUEUE_PAUSED:"queue_paused",INDEX_BLOAT:"index_bloat",XMIN_HORIZON:"xmin_horizon",AUTOVACUUM_DISABLED:"autovacuum_disabled",MONITOR_BACKOFF:"monitor_backoff"},Zp={backends:"a backend holding an open transaction",slots:"a replication slot",slotsCatalog:"a replication slot (catalog xmin)",standbys:"a standby with hot_standby_feedback enabled",prepared:"a prepared transaction"};function ZI(t){return t==="pgboss"||!!t?.startsWith("pgboss:")}function t0(t,e){return t?t===e?!0:ZI(t)&&ZI(e):!1}function e0(t,e){let n=t==="backends"?e.backendHolder:null;if(!n)return Zp[t];let r=n.applicationName||null,i=[r&&`application_name '${r}'`,n.userName&&`role ${n.userName}`,`pid ${n.pid}`].filter(Boolean).join(", "),o=n.xactSeconds===null||n.xactSeconds===void 0?"for an unreadable length of time":`for ${n.xactSeconds}s`;return`${r?r===e.selfApplicationName?"this application's own connection":t0(r,e.selfApplicationName)?"another pg-boss instance's connection":"another application":"a backend with no application_name"} (${i}) has held a transaction open ${o}`}var LF="25001",eE=class extends IF{#t;#n;#r;#s;#i;#e;#o;#u;#l;#c=null;#h=new Set;#a=new Map;#m=0;#E=!1;#p=!1;#d=new Map;#b=null;#y=0;events=Ar;constructor(e,n,r){super(),this.#i=e,this.#e=r,this.#o=n,this.#t=!0,this.#n=!1,this.#u=r.warningSlowQuerySeconds||Dr.SLOW_QUERY.seconds,this.#l=r.warningQueueSize||Dr.LARGE_QUEUE.size}get maintaining(){return!!this.#r}async start(){this.#t&&(this.#n=!1,this.#e.supervise&&(this.#s=new sn(this.#e.clock,this.#e.superviseIntervalSeconds,()=>this.#g()),this.#s.start()),this.#t=!1)}async stop(){if(!this.#t)for(this.#n=!0,this.#s&&this.#s.stop(),this.#t=!0;this.#r;)await se(10)}get#_(){return{emitter:this,db:this.#i,schema:this.#e.schema,persistWarnings:this.#e.persistWarnings,warningEvent:Ar.warning,errorEvent:Ar.error}}async#f(e){typeof e=="string"&&(e={text:e,values:[]});let n=Date.now(),r=Rr(await this.#i.executeSql(e.text,e.values)),i=(Date.now()-n)/1e3;return(i>this.#u||this.#e.__test__warn_slow_query)&&await Ke(this.#_,Pn.SLOW_QUERY,Dr.SLOW_QUERY.message,{elapsed:i,sql:e.text,values:e.values}),r}async#g(){if(!(this.#t||this.#r)){this.#r=!0;try{if(this.#e.__test__throw_maint)throw new Error(this.#e.__test__throw_maint);this.#e.__test__delay_maint_ms&&await se(this.#e.__test__delay_maint_ms);let e=await this.#o.getQueues();!this.#t&&await this.#D(e,void 0,()=>this.#s?.anchor())}catch(e){this.emit(Ar.error,e)}finally{this.#r=!1}}}async#O(){if(!this.#e.persistWarnings||!this.#e.warningRetentionDays)return;let e=db(this.#e.schema,this.#e.warningRetentionDays);await this.#f(e)}async#S(){try{await this.#f(Ty(this.#e.schema,sy)),await this.#f(dy(this.#e.schema,ly))}catch(e){this.emit(Ar.error,e)}}async#j(){let e=Xc(this.#e.schema);await this.#f(e)}async#q(){if(!this.#e.persistQueueStats||!this.#e.queueStatRetentionDays)return;let{schema:e,queueStatRetentionDays:n}=this.#e;if(this.#e.noTablePartitioning){let r=this.#e.__test__walk_batch_size;await this.#T(i=>Eb(e,n,{after:i,batchSize:r}))}else await this.#f(pb(e,n))}async supervise(e,n){for(;this.#r;)await se(10);if(!this.#n){this.#r=!0;try{await this.#D(e,n)}finally{this.#r=!1}}}async#D(e,n,r){let i;Array.isArray(e)?i=e:i=await this.#o.getQueues(e),this.#e.persistQueueStats&&!this.#e.noTablePartitioning&&!this.#n&&await this.#j();let o=i.reduce((s,a)=>{let{table:l}=a;return s[l]=s[l]||{table:l,queues:[]},s[l].queues.push(a),s},{});for(let s of Object.values(o)){if(this.#n)return;let{table:a,queues:l}=s,u=l.map(c=>c.name);for(;u.length;){if(this.#n)return;let c=u.splice(0,100);await this.#F(a,c),await this.#P(a,c)}}r?.(),!this.#n&&(await this.#B(),await this.#L(),await this.#O(),await this.#q(),await this.#S(),await this.#v(Object.keys(o),n))}async#F(e,n){if(this.#n)return;let r=My(this.#e.schema,n,this.#e.monitorIntervalSeconds,Pc(this.#e.backend,this.#e.noSkipLocked)),{rows:i}=await this.#f(r);if(!this.#n&&i.length){let o=i.map(u=>u.name),s=i[0].refreshStats!==!1,a=new Map;if(s){let u=Math.max(this.#e.monitorIntervalSeconds,this.#e.superviseIntervalSeconds),c=U_(this.#e.schema,e,o,this.#e.noAdvisoryLocks,this.#e.persistQueueStats,{resetMax:I_(u)}),d=Date.now(),{rows:f}=await this.#f(c);for(let m of f)a.set(m.name,Number(m.queuedCount));let h=f.reduce((m,E)=>Math.max(m,Number(E.pinSeconds)||0),0);if(f.length&&(this.#y+=h||(Date.now()-d)/1e3),this.#e.persistQueueStats&&f.length){let m=f.map(_=>_.name),E=yb(this.#e.schema,m,this.#e.noAdvisoryLocks);await this.#f(E);let y=f.filter(_=>_.trueUp).map(_=>_.name);if(y.length&&!this.#n){let _=Date.now(),b=v_(this.#e.schema,e,y,this.#e.noAdvisoryLocks),{rows:[N]}=await this.#f(b);N&&(this.#y+=Number(N.pinSeconds)||(Date.now()-_)/1e3)}}if(this.#n)return;let p=f.map(m=>({row:m,threshold:Number(m.warningQueueSize)||this.#l})).filter(({row:m,threshold:E})=>Number(m.queuedCount)>E);for(let{row:m,threshold:E}of p)await Ke(this.#_,Pn.QUEUE_BACKLOG,`${Dr.LARGE_QUEUE.message}: queue "${m.name}" has ${Number(m.queuedCount)} jobs in the created or retry state, over its warning threshold of ${E}. Your queue should be reviewed`,m)}if(this.#n||(await this.#I(i,a),this.#n))return;let l=this.#e.__test__expiry_batch_size??hi;if(await this.#$(l,()=>this.#e.noMultiMutationCte?this.#o.failJobsByTimeoutDistributed(e,o,l):this.#N(Gb(this.#e.schema,e,o,this.#e.noAdvisoryLocks,l))),this.#n)return;await this.#$(l,()=>this.#e.noMultiMutationCte?this.#o.failJobsByHeartbeatDistributed(e,o,l):this.#N(zb(this.#e.schema,e,o,this.#e.noAdvisoryLocks,l)))}}async#I(e,n){let r=this.#e.clock.now();for(let i of e){if(this.#n)return;if(i.pausedOn===null){this.#a.delete(i.name);continue}let o=new Date(i.pausedOn),s=n.get(i.name)??Number(i.queuedCount),a=this.#a.get(i.name);s&&(a&&a.pausedOn===o.getTime()&&r-a.at<$F||(this.#a.set(i.name,{pausedOn:o.getTime(),at:r}),await Ke(this.#_,Pn.QUEUE_PAUSED,`${Dr.PAUSED_QUEUE.message}: queue "${i.name}" has been paused since ${o.toISOString()} and has ${s} jobs in the created or retry state. Fetches return none of them until resumeQueue() is called`,{name:i.name,pausedOn:o,queuedCount:s})))}}async#$(e,n){for(;!this.#n;)if(await n()<e)return}async#N(e){let{rows:n}=await this.#f(e);return Number(n.find(r=>r.expiryPicked!==void 0)?.expiryPicked??0)}async#P(e,n){if(this.#n)return;let r=Pc(this.#e.backend,this.#e.noSkipLocked),i=Uy(this.#e.schema,n,this.#e.maintenanceIntervalSeconds,r),{rows:o}=await this.#f(i),s=o.map(u=>u.name),a=o[0]?.claimedOn,l=0;try{for(;l<s.length&&await this.#H(e,s[l]);)l++}finally{if(l<s.length)try{await this.#f(jy(this.#e.schema,s.slice(l),a,r))}catch(u){this.emit(Ar.error,u)}}}async#H(e,n){if(this.#n)return!1;let{schema:r,noAdvisoryLocks:i,backend:o}=this.#e,s=this.#e.__test__walk_batch_size,{rows:[{time:a}]}=await this.#f(Ta(r)),l=Number(a)-td*1e3,u={retained:0,deleted:0,deletedRetained:0},c=!1;try{c=await this.#T(h=>N_(r,e,n,{after:h,batchSize:s,backend:o,noAdvisoryLocks:i,retainedBefore:l}),u)}finally{if(!c&&u.deleted)try{await this.#f({text:$o(r),values:[n,u.deletedRetained,u.deleted]})}catch(h){this.emit(Ar.error,h)}}c&&await this.#f({text:C_(r,e),values:[n,u.retained,l]});let d=await this.#T(h=>od(r,e,n,"child",{after:h,batchSize:s,backend:o,noAdvisoryLocks:i})),f=await this.#T(h=>od(r,e,n,"parent",{after:h,batchSize:s,backend:o,noAdvisoryLocks:i}));return c&&d&&f}async#T(e,n){let r;for(;!this.#n;){let{rows:i}=await this.#f(e(r)),o=i.find(s=>s.walkCursor!==void 0);if(DF(o,"maintenance batch returned no result row: a custom db must return the rows of every statement in a multi-statement query"),n&&(n.retained+=Number(o.retained??0),n.deleted+=Number(o.deleted??0),n.deletedRetained+=Number(o.deletedRetained??0)),!o.walkCursor)return!0;r=o.walkCursor}return!1}async#B(){let e=this.#e.__test__monitor_stats_seconds??this.#y;if(this.#y=0,!e||this.#e.monitorVacuum===!1||this.#e.noMonitorVacuum)return;let{rows:n}=await this.#f(ky(this.#e.schema,e)),r=n.at(0);r&&await Ke(this.#_,Pn.MONITOR_BACKOFF,`${Dr.MONITOR_BACKOFF.message}: ${e.toFixed(1)}s of aggregate against an autovacuum_naptime of ${Number(r.naptimeSeconds)}s. Shrink the job table (retention, deleteAfterSeconds) or partition its busiest queues.`,{elapsedSeconds:e,naptimeSeconds:Number(r.naptimeSeconds),backoffSeconds:Number(r.backoffSeconds),backoffUntil:r.backoffUntil})}async#L(){if(this.#n||this.#e.monitorVacuum===!1||this.#e.noMonitorVacuum)return;let{rows:e}=await this.#f(NN(this.#e.schema));if(this.#n)return;let n=[],r=[],i=!1,o=!1,s=new Set(e.map(a=>a.name));for(let a of this.#d.keys())s.has(a)||this.#d.delete(a);for(let a of e){let l=a.name,u=Number(a.liveTuples),c=Number(a.deadTuples),d=Number(a.threshold)+Number(a.scaleFactor)*u,f=a.autovacuumEnabled===!1,h=a.lastVacuum==null?0:Number(a.lastVacuum);if(c<=d){this.#d.delete(l);continue}f?o=!0:i=!0;let p=this.#d.get(l);if(this.#d.set(l,{deadTuples:c,lastVacuum:h}),!p)continue;let m={name:l,liveTuples:u,deadTuples:c,budget:d,vacuumAgeSeconds:a.vacuumAgeSeconds===null?null:Number(a.vacuumAgeSeconds),lastVacuum:h};f?h===p.lastVacuum&&c>p.deadTuples&&r.push(m):h>p.lastVacuum&&c>=p.deadTuples&&n.push(m)}i||(this.#E=!1),o||(this.#p=!1),await this.#W(r),await this.#R(n)}async#W(e){if(!e.length||this.#p||this.#n)return;this.#p=!0;let n=e.reduce((i,o)=>o.deadTuples>i.deadTuples?o:i),r=n.vacuumAgeSeconds===null?"has never been vacuumed":`was last vacuumed ${n.vacuumAgeSeconds}s ago`;await Ke(this.#_,Pn.AUTOVACUUM_DISABLED,`${Dr.AUTOVACUUM_DISABLED.message}: ${n.name} has autovacuum_enabled = false, holds ${n.deadTuples} dead rows and is still growing, and ${r} (Postgres would vacuum this table at ${Math.round(n.budget)})`,{table:n.name,tables:e.map(i=>i.name),liveTuples:n.liveTuples,deadTuples:n.deadTuples,budget:Math.round(n.budget),vacuumAgeSeconds:n.vacuumAgeSeconds})}async#R(e){if(!e.length||this.#E||this.#n)return;let n=new Date(Math.max(...e.map(c=>c.lastVacuum))),r=await this.#X(n);if(!r||this.#n)return;let i=this.#Y(r.row);if(!i)return;this.#E=!0;let o=e.reduce((c,d)=>d.deadTuples>c.deadTuples?d:c),s=Number(r.row.oldestTransactionSeconds),a=i.source==="backends"?r.row.backendHolder??null:null,l=Number(r.row.opaqueBackends)||0,u=l&&!a?` ${l} backend(s) could not be inspected by this role; GRANT pg_read_all_stats to name them.`:"";await Ke(this.#_,Pn.XMIN_HORIZON,`${Dr.XMIN_HORIZON.message}: ${e0(i.source,r.row)}, holding it ${i.age} transactions back. ${o.name} has ${o.deadTuples} dead rows that a vacuum ${o.vacuumAgeSeconds}s ago could not reclaim (Postgres vacuums this table at ${Math.round(o.budget)}).${u}`,{source:i.source,holder:e0(i.source,r.row),holderClass:Zp[i.source],holderPid:a?.pid??null,holderApplicationName:a?.applicationName??null,holderUserName:a?.userName??null,holderState:a?.state??null,holderTransactionSeconds:a?.xactSeconds??null,self:a?t0(a.applicationName||null,r.row.selfApplicationName):null,opaqueBackends:l,transactions:i.age,table:o.name,liveTuples:o.liveTuples,deadTuples:o.deadTuples,budget:Math.round(o.budget),vacuumAgeSeconds:o.vacuumAgeSeconds,tables:e.map(c=>c.name),oldestTransactionSeconds:Number.isFinite(s)?s:null,unreadableSources:r.unreadable})}#Y(e){let n=null;for(let r of Object.keys(Zp)){let i=e[r],o=i==null?NaN:Number(i);Number.isFinite(o)&&(!n||o>n.age)&&(n={source:r,age:o})}return n}async#X(e){let n=this.#b??La;if(!n.length)return null;try{let{rows:r}=await this.#f(ud(e,n)),i=La.filter(o=>!n.includes(o));return{row:r[0]??{},unreadable:i}}catch(r){let i=await this.#Q(n,e);return this.#b=i,i.length||await Ke(this.#_,Pn.XMIN_HORIZON,"Unable to read the transaction horizon; the xmin_horizon check is disabled for this instance.",{type:Pn.XMIN_HORIZON,instance:this.#o.instanceId,error:r?.message}),null}}async#Q(e,n){let r=[];for(let i of e)try{await this.#f(ud(n,[i])),r.push(i)}catch{}return r}async#A(e){return Rr(await this.#i.executeSql(e))}#w(e){let n=e&&"reindex"in e?e.reindex:this.#e.reindex;return n===!1?null:n===!0||n===void 0?{}:n}async#v(e,n){if(this.#n||this.#e.noReindex)return;let r=this.#w(n),i=!!r?.force,o=r!==null&&!this.#c;if(!i)if(o){let f=Hy(this.#e.schema,this.#e.reindexIntervalSeconds),{rows:h}=await this.#f(f);if(!h.length)return}else{if(this.#e.clock.now()<this.#m)return;this.#m=this.#e.clock.now()+this.#e.reindexIntervalSeconds*1e3}if(this.#n)return;let s=e.length?e:void 0,a=$a(this.#e.schema,s,r??void 0),{rows:l}=await this.#f(a),u=[];if(o){let f=r.maxIndexBytes??So.maxIndexBytes;u=(i?(await this.#f(ad(this.#e.schema,s))).rows:l).filter(p=>p.owned&&Number(p.bytes)<=f),u.length&&await this.#G(s)}let c=new Set,d=new Map;for(let f of u){if(this.#n)return;try{await this.#A(cd(this.#e.schema,f.name)),c.add(f.name)}catch(h){if(h?.code===LF){this.#c=h.message,d.set(f.name,this.#c);break}d.set(f.name,h.message)}}await this.#z(l,c,d,o)}async#G(e){try{let{rows:n}=await this.#f(ld(this.#e.schema,e,this.#e.noIndexProgressView));for(let r of n){if(this.#n)return;await this.#A(dd(this.#e.schema,r.name))}}catch(n){this.emit(Ar.error,n)}}async#z(e,n,r,i){let o=new Set;for(let s of e){if(n.has(s.name)||(o.add(s.name),this.#h.has(s.name)))continue;let a=r.get(s.name)??(s.owned?this.#c??(i?"the index is larger than maxIndexBytes":"automatic reindexing is disabled"):"the connected role does not own the index");await Ke(this.#_,Pn.INDEX_BLOAT,`Warning: index "${s.name}" is bloated (${Math.round(Number(s.bytes)/1024/1024)} MB across ${s.pages} pages for ~${s.entries} live entries) and was not rebuilt: ${a}. See getReindexCommands()`,s)}this.#h=o}async getReindexCommands(e){if(this.#e.noReindex)return[];let n=this.#e.schema,r=e?.force?ad(n):$a(n,void 0,e),{rows:i}=await this.#f(r),o=e?.maxIndexBytes===void 0?i:i.filter(a=>Number(a.bytes)<=e.maxIndexBytes);if(!o.length)return[];let{rows:s}=await this.#f(ld(n,void 0,this.#e.noIndexProgressView,!0));return gN(n,o,s)}},n0=eE;import RF from"node:assert";import wF from"node:events";var Hn={error:"error",bam:"bam"},vF=1e3,tE=class extends wF{#t;#n;#r;#s;#i;#e;events=Hn;constructor(e,n){super(),this.#i=e,this.#e=n,this.#t=!0,this.#n=!1}get working(){return this.#n}async start(){this.#t&&(this.#t=!1,this.#r=new sn(this.#e.clock,this.#e.bamIntervalSeconds,()=>this.#c()),setImmediate(()=>this.#c()),this.#r.start())}async stop(e){if(this.#t)return;this.#t=!0,this.#r.stop(),this.#r=void 0;let n=!1;e?.then(()=>{n=!0});let r=0;for(;this.#n;){let i=this.#s;n&&i&&(i.stopped=!0,!i.ended&&i.ending!=="wait"&&Date.now()-r>=vF&&(r=Date.now(),await this.#o(i))),await se(10)}}async#o(e){if(e.ending==="abandon"||e.ending==="drop"){e.abort.abort(),e.ended=!0;return}e.abort.abort();try{let{rows:n}=await this.#i.executeSql(tN(e.id));n.some(r=>r.cancelled)&&(e.ended=!0)}catch(n){e.ending="wait",this.emit(Hn.error,n)}}async#u(e,n){e.stopped&&this.#l(e);let r=this.#e.backend==="cockroachdb";this.#i instanceof Bo?r?e.ending="drop":e.ending=!this.#e.noIndexProgressView&&eN(n)?"abandon":"cancel":e.ending=r?"wait":"cancel";let i=r?n:`${sd(e.id)}
${n}`;try{let o=this.#i instanceof Bo?await this.#i.executeSql(i,void 0,e.ending==="cancel"?{retire:e.abort.signal}:{signal:e.abort.signal}):await this.#i.executeSql(i);return e.ending="wait",o}catch(o){throw e.abort.signal.aborted&&o===e.abort.signal.reason&&this.#l(e),o}}#l(e){throw e.ending="wait",e.ended=!0,new Error("stop() ended the command before it ran")}async#c(){if(!(this.#t||this.#n||!this.#e.migrate)){this.#n=!0;try{if(this.#e.__test__throw_bam)throw new Error(this.#e.__test__throw_bam);this.#e.__test__delay_bam_ms&&await se(this.#e.__test__delay_bam_ms);let e=Fy(this.#e.schema,this.#e.bamIntervalSeconds),{rows:n}=await this.#i.executeSql(e);this.#r?.anchor(),n.length===1&&await this.#h()}catch(e){this.emit(Hn.error,e)}finally{this.#n=!1}}}async#h(){let e=!1;for(;!this.#t&&await this.#a(e);)e=!0}async#a(e){let n=await this.#m(e);if(!n)return!1;if(this.#e.__test__delay_bam_claim_ms&&await se(this.#e.__test__delay_bam_claim_ms),this.#t){try{await this.#E(n)}catch(o){this.emit(Hn.error,o)}return!1}let r={id:n.id,stopped:!1,ended:!1,ending:"wait",abort:new AbortController};this.#s=r,this.emit(Hn.bam,{id:n.id,name:n.name,status:"in_progress",queue:n.queue,table:n.table});let i=!1;try{let o=!1,s=J_(this.#e.schema,n.command);if(n.reattempt&&s){let{rows:a}=await this.#i.executeSql(s);a[0]?.invalid?this.#e.noIndexProgressView||await this.#u(r,V_(this.#e.schema,n.command)):a[0]&&(o=!0)}if(!o&&(await this.#u(r,n.command),s)){let{rows:a}=await this.#i.executeSql(s);if(!a[0]||a[0].invalid&&!this.#e.noIndexProgressView){i=!a[0]&&this.#e.backend==="cockroachdb";let l=Da(n.command);throw new Error(a[0]?`index ${l} is invalid after the build`:`index ${l} does not exist after the build. An earlier build of it may still be running.`)}}await this.#p(n.id),this.emit(Hn.bam,{id:n.id,name:n.name,status:"completed",queue:n.queue,table:n.table})}catch(o){if(r.ended&&r.ending==="abandon")return!0;try{await this.#d(n.id,o)}catch(s){this.emit(Hn.error,s)}!r.ended&&!i&&this.emit(Hn.error,o),this.emit(Hn.bam,{id:n.id,name:n.name,status:"failed",queue:n.queue,table:n.table,error:String(o)})}finally{this.#s=void 0}return!0}async#m(e){let n=z_(this.#e.schema,{useLiveness:!this.#e.noIndexProgressView,pendingOnly:e,noAdvisoryLocks:this.#e.noAdvisoryLocks}),{rows:r}=Rr(await this.#i.executeSql(n));return RF(this.#e.noAdvisoryLocks||r.some(i=>i&&"pg_advisory_xact_lock"in i),"bam claim returned no lock row: a custom db must return the rows of every statement in a multi-statement query"),r.find(i=>i?.claimedStartedOn!==void 0)??null}async#E(e){let n=K_(this.#e.schema,e.id,e.priorStatus,e.priorStartedOn??null,e.claimedStartedOn);await this.#i.executeSql(n)}async#p(e){let n=Z_(this.#e.schema,e);await this.#i.executeSql(n)}async#d(e,n){let r=nN(this.#e.schema,e,String(n));await this.#i.executeSql(r)}},r0=tE;import xF from"node:events";var nE={error:"error",flow:"flow"},MF=100,rE=class extends xF{#t;#n;#r;#s;#i;#e;#o;events=nE;constructor(e,n,r){super(),this.#i=e,this.#e=n,this.#o=r,this.#t=!0,this.#n=!1,this.#r=!1}get working(){return this.#r}async start(){this.#t&&(this.#t=!1,this.#n=!1,this.#o.supervise&&(this.#s=new sn(this.#o.clock,this.#o.flowIntervalSeconds,()=>this.#u()),setImmediate(()=>this.#u()),this.#s.start()))}async stop(){if(!this.#t)for(this.#n=!0,this.#t=!0,this.#s&&(this.#s.stop(),this.#s=void 0);this.#r;)await se(10)}async#u(){if(!(this.#t||this.#r)){this.#r=!0;try{if(this.#o.__test__throw_flow)throw new Error(this.#o.__test__throw_flow);this.#o.__test__delay_flow_ms&&await se(this.#o.__test__delay_flow_ms);let e=Py(this.#o.schema,this.#o.flowIntervalSeconds),{rows:n}=await this.#i.executeSql(e);this.#s?.anchor(),n.length===1&&await this.#l()}catch(e){this.emit(nE.error,e)}finally{this.#r=!1}}}async resolveNow(){for(;this.#r;)await se(10);if(this.#n)return 0;this.#r=!0;try{return await this.#l()}finally{this.#r=!1}}async#l(){let e=await this.#e.getQueues(),n=0,r=e.reduce((i,o)=>(i[o.table]=i[o.table]||{table:o.table,names:[]},i[o.table].names.push(o.name),i),{});for(let i of Object.values(r)){if(this.#n)return n;let{table:o}=i,s=[...i.names];for(;s.length;){if(this.#n)return n;let a=s.splice(0,100),l=0,u=0;do{if(this.#n)return n;u=this.#o.noMultiMutationCte?await this.#e.resolveFlowJobsDistributed(o,a):await this.#c(o,a),n+=u,u>0&&this.emit(nE.flow,{table:o,resolved:u})}while(u>=Ca&&++l<MF&&!this.#n)}}return n}async#c(e,n){let r=i_(this.#o.schema,e,n),{rows:i}=await this.#i.executeSql(r.text,r.values);return Number(i[0]?.resolved??0)}},i0=rE;import kF from"node:events";var _o={error:"error",warning:"warning"},Zu="listen_notify_unavailable",iE=class extends kF{events=_o;#t;#n;#r;#s=null;#i=!0;constructor(e,n,r){super(),this.#t=e,this.#n=n,this.#r=r}get available(){return this.#s!==null}async start(){if(this.#i){if(this.#i=!1,this.#r.noListenNotify){this.emit(_o.warning,{message:`useListenNotify is not supported on the ${this.#r.backend} backend. Continuing with polling only.`,data:{type:Zu,backend:this.#r.backend}});return}if(typeof this.#t.listen!="function"){this.emit(_o.warning,{message:"useListenNotify is enabled but the database connection does not support LISTEN/NOTIFY. Continuing with polling only.",data:{type:Zu}});return}try{let{rows:e}=await this.#t.executeSql(`SELECT ${di(this.#r.schema)} AS channel`),n=e[0].channel;this.#s=await this.#t.listen(n,r=>this.#n.notifyQueue(r),()=>this.#n.forceFetchLnWorkers())}catch(e){await Ke({emitter:this,db:this.#t,schema:this.#r.schema,persistWarnings:this.#r.persistWarnings,warningEvent:_o.warning,errorEvent:_o.error},Zu,"Failed to start LISTEN/NOTIFY listener. Continuing with polling only.",{type:Zu,instance:this.#n.instanceId,error:e?.message})}}}async stop(){if(!this.#i&&(this.#i=!0,this.#s)){try{await this.#s.close()}catch(e){this.emit(_o.error,e)}this.#s=null}}},o0=iE;import QF from"node:assert";import GF from"node:events";import uE from"node:os";import{readFile as sE}from"node:fs/promises";import u0 from"node:os";import{monitorEventLoopDelay as UF,performance as s0}from"node:perf_hooks";import jF from"node:v8";var oE=20,qF=2**60,a0=t=>t.replace(/\\([0-7]{3})/g,(e,n)=>String.fromCharCode(parseInt(n,8)));function FF(t){let e=[];for(let n of t.split(`
`)){let r=n.indexOf(" - ");if(r<0)continue;let i=n.slice(0,r).split(" "),o=n.slice(r+3).split(" ");i.length<5||o.length<3||e.push({root:a0(i[3]),mountPoint:a0(i[4]),fsType:o[0],superOptions:o[2].split(",")})}return e}function l0(t,e,n){let r=n;e.root!=="/"&&(r=n===e.root||n.startsWith(e.root+"/")?n.slice(e.root.length):"");let i=t+e.mountPoint,o=r.split("/").filter(Boolean),s=[];for(let a=o.length;a>=0;a--)s.push([i,...o.slice(0,a)].join("/"));return{dirs:s}}async function PF(t=""){let e;try{e=await sE(t+"/proc/self/cgroup","utf8")}catch{return null}let n=e.split(`
`).filter(Boolean).map(u=>{let[c,d,...f]=u.split(":");return{id:c,controllers:d?d.split(","):[],path:f.join(":")}}),r;try{r=FF(await sE(t+"/proc/self/mountinfo","utf8"))}catch{r=n.map(u=>u.controllers.length?{root:"/",mountPoint:"/sys/fs/cgroup/"+u.controllers.join(","),fsType:"cgroup",superOptions:u.controllers}:{root:"/",mountPoint:"/sys/fs/cgroup",fsType:"cgroup2",superOptions:[]})}let i=u=>{let c=n.find(f=>f.controllers.includes(u)),d=r.find(f=>f.fsType==="cgroup"&&f.superOptions.includes(u));return c&&d?l0(t,d,c.path):null},o=i("cpu"),s=i("memory");if(o||s)return{version:1,cpu:o,memory:s};let a=n.find(u=>u.id==="0"&&u.controllers.length===0),l=r.find(u=>u.fsType==="cgroup2");if(a&&l){let u=l0(t,l,a.path);return{version:2,cpu:u,memory:u}}return null}async function Ir(t){try{return(await sE(t,"utf8")).trim()}catch{return null}}function aE(t,e){if(!t)return null;let n=new RegExp(`^${e} (\\d+)$`,"m").exec(t);return n?Number(n[1]):null}async function HF(t){if(!t.cpu)return null;let e=null;for(let n of t.cpu.dirs){let r=null;if(t.version===2){let[i,o]=(await Ir(n+"/cpu.max"))?.split(" ")??[];i&&i!=="max"&&Number(o)>0&&(r=Number(i)/Number(o))}else{let i=Number(await Ir(n+"/cpu.cfs_quota_us")),o=Number(await Ir(n+"/cpu.cfs_period_us"));i>0&&o>0&&(r=i/o)}r!==null&&r>0&&(!e||r<e.value)&&(e={value:r,dir:n})}return e}async function BF(t){if(!t.memory)return null;let e=null;for(let n of t.memory.dirs){let r=await Ir(n+(t.version===2?"/memory.max":"/memory.limit_in_bytes"));if(!r||r==="max")continue;let i=Number(r);!(i>0)||i>=qF||(!e||i<e.value)&&(e={value:i,dir:n})}return e}async function WF(t,e){let n=Number(await Ir(e+(t.version===2?"/memory.current":"/memory.usage_in_bytes"))??NaN);if(!(n>=0))return null;let r=aE(await Ir(e+"/memory.stat"),t.version===2?"inactive_file":"total_inactive_file")??0;return Math.max(0,n-r)}function YF(t){let e=0;for(let n of t.split(",")){let r=/^(\d+)(?:-(\d+))?$/.exec(n.trim());if(!r)return null;e+=r[2]===void 0?1:Number(r[2])-Number(r[1])+1}return e>0?e:null}async function XF(t){let e=await Ir(t+"/proc/self/status"),n=e&&/^Cpus_allowed_list:\s*(\S+)$/m.exec(e)?.[1];return(n?YF(n):null)??u0.availableParallelism()}var No=(t,e)=>Math.round(t*10**e)/10**e,lE=class{#t;#n=null;#r=null;#s=null;#i=null;#e=null;#o=null;constructor(e=""){this.#t=e}start(){this.#n=PF(this.#t).catch(()=>null);try{this.#r=UF({resolution:oE}),this.#r.enable()}catch{this.#r=null}this.#i=null,this.#e=null,this.#s=null,this.#o=null}stop(){this.#r?.disable(),this.#r=null}async check(){let e=this.#e===null,n=process.hrtime.bigint(),r=process.cpuUsage(),i=e?0:Number(n-this.#e)/1e3,o=!e&&this.#i&&i>0?(r.user-this.#i.user+(r.system-this.#i.system))/i:null;this.#i=r,this.#e=n;let s=null,a=null;this.#r&&(!e&&this.#r.count>0&&(s=Math.max(0,this.#r.percentile(99)/1e6-oE),a=Math.max(0,this.#r.max/1e6-oE)),this.#r.reset());let l=null;try{let E=s0.eventLoopUtilization();if(E.idle===0&&E.active===0)throw new Error("unsupported");!e&&this.#s&&(l=s0.eventLoopUtilization(E,this.#s).utilization),this.#s=E}catch{}let u=null,c=null;try{let E=jF.getHeapStatistics();u=E.used_heap_size,c=E.heap_size_limit}catch{}let d=null;try{d=process.memoryUsage.rss()}catch{}let f=await this.#n,h=f?await HF(f):null,p=f?await BF(f):null,m=await XF(this.#t);return{cgroup:f?.version??null,cpu:o===null?null:No(o,3),cpuLimit:No(h?Math.min(h.value,m):m,3),cpuThrottled:f&&h?await this.#u(f,h.dir):null,rss:d,heapUsed:u,heapLimit:c,memoryUsed:f&&p?await WF(f,p.dir):null,memoryLimit:p?p.value:u0.totalmem(),loopDelay:s===null?null:No(s,1),loopDelayMax:a===null?null:No(a,1),loopUtilization:l===null?null:No(l,3)}}async#u(e,n){let r=await Ir(n+"/cpu.stat"),i=aE(r,"nr_periods"),o=aE(r,"nr_throttled");if(i===null||o===null)return null;let s=this.#o;if(this.#o={dir:n,periods:i,throttled:o},!s||s.dir!==n)return null;let a=i-s.periods;return a>0?No((o-s.throttled)/a,3):0}},c0=lE;var ec={error:"error"},zF=["backend","max","useListenNotify","instanceHeartbeatSeconds","supervise","schedule","migrate","createSchema","superviseIntervalSeconds","maintenanceIntervalSeconds","monitorIntervalSeconds","queueCacheIntervalSeconds","bamIntervalSeconds","flowIntervalSeconds","reindex","reindexIntervalSeconds","monitorVacuum","clockMonitorIntervalSeconds","cronMonitorIntervalSeconds","cronWorkerIntervalSeconds","persistWarnings","warningRetentionDays","persistQueueStats","queueStatRetentionDays","warningSlowQuerySeconds","warningQueueSize"],VF=["includeMetadata","ignoreStartAfter","minPriority","maxPriority","localGroupConcurrency","groupConcurrency","heartbeatRefreshSeconds","perJobResults","transactional","transactionTimeoutSeconds","notifyPollingIntervalSeconds","burstWhenReadyExceeds","burstWhenBatchFull"],cE=class extends GF{id;#t;#n;#r;#s;#i=null;#e=null;#o=new c0;#u;#l=!1;#c=1;events=ec;constructor(e,n,r,i){super(),this.id=e,this.#t=n,this.#n=r,this.#r=i}async start(e=1){if(!(!this.#r.registerInstance||this.#s)){this.#c=e,this.#l=!0,this.#o.start();try{await this.#a()}catch(n){this.emit(ec.error,n)}this.#s=this.#r.clock.setInterval(()=>{this.#m()},this.#r.instanceHeartbeatSeconds*1e3)}}async stop(){if(this.#s){this.#l=!1,this.#r.clock.clearInterval(this.#s),this.#s=void 0,this.#u!==void 0&&(this.#r.clock.clearTimeout(this.#u),this.#u=void 0),await this.#i,this.#o.stop();try{await this.#t.executeSql(gy(this.#r.schema),[this.id])}catch{}}}async getInstances(e,n){let r=Sy(this.#r.schema,n!==void 0),{rows:i}=await this.#t.executeSql(r,n!==void 0?[n,e]:[e]);if(n!==void 0&&i.length===0){let{rows:s}=await this.#t.executeSql(Cy(this.#r.schema),[n]);QF(s.length>0,"getInstances: after names a row that no longer exists")}let o=s=>s==null?null:Number(s);return i.map(s=>({...s,pid:Number(s.pid),heartbeatSeconds:Number(s.heartbeatSeconds),poolMax:o(s.poolMax),poolTotal:o(s.poolTotal),poolIdle:o(s.poolIdle),poolWaiting:o(s.poolWaiting),workers:typeof s.workers=="string"?JSON.parse(s.workers):s.workers,metrics:typeof s.metrics=="string"?JSON.parse(s.metrics):s.metrics,config:typeof s.config=="string"?JSON.parse(s.config):s.config,crashRestarts:Number(s.crashRestarts)}))}async#h(){let e=this.#r.clock,n=new Date(e.now()-process.uptime()*1e3),r=[this.id,this.#r.instanceName??null,uE.hostname(),process.pid,n];await this.#t.executeSql(my(this.#r.schema),r);let{rows:i}=await this.#t.executeSql(py(this.#r.schema),r),o=i[0]?.recountAt?new Date(i[0].recountAt).getTime():null;o===null||!this.#l||(this.#u=e.setTimeout(()=>{this.#u=void 0,this.#h().catch(s=>this.emit(ec.error,s))},Math.max(1e3,o-e.now()+1e3)))}async#a(){let{rows:e}=await this.#t.executeSql(_y(this.#r.schema),await this.#E());this.#e=e[0]?.startedOn??null,await this.#h(),await this.#t.executeSql(cy(this.#r.schema,ay),[this.id,this.#r.instanceName??null,uE.hostname()])}#m(){this.#i||(this.#i=(async()=>{try{this.#e===null?await this.#a():await this.#t.executeSql(Ny(this.#r.schema),[...await this.#E(),this.#e])}catch(e){this.emit(ec.error,e)}finally{this.#i=null}})())}async#E(){let e=this.#r,n=typeof this.#t.poolCounts=="function"?this.#t.poolCounts():null;return[this.id,e.instanceName??null,uE.hostname(),process.pid,kr.version,process.version,e.instanceHeartbeatSeconds,!!e.supervise,!!e.schedule,!!e.migrate,!!e.persistQueueStats,!!e.persistWarnings,n?.max??null,n?.total??null,n?.idle??null,n?.waiting??null,JSON.stringify(this.#d()),JSON.stringify(await this.#o.check()),JSON.stringify(this.#p())]}#p(){let e={adapter:this.#r.db?"custom":"pg"};for(let n of zF){let r=this.#r[n];r!==void 0&&(e[n]=r)}return this.#c>1&&(e.startAttempt=this.#c),e}#d(){let e=new Map,n=(r,i)=>{if(i===null)return r;let o=new Date(i).toISOString();return r===null||o>r?o:r};for(let r of this.#n.getWipData()){let i=e.get(r.workId);if(!i){i={id:r.workId,queue:r.name,localConcurrency:0,batchSize:r.options.batchSize??1,pollingIntervalSeconds:r.options.pollingIntervalSeconds??null,active:0,lastFetchedOn:null,lastJobEndedOn:null,lastErrorOn:null,options:{}};for(let o of VF){let s=r.options[o];s!==void 0&&(i.options[o]=s)}e.set(r.workId,i)}i.localConcurrency++,i.active+=r.count,i.lastFetchedOn=n(i.lastFetchedOn,r.lastFetchedOn),i.lastJobEndedOn=n(i.lastJobEndedOn,r.lastJobEndedOn),i.lastErrorOn=n(i.lastErrorOn,r.lastErrorOn)}return[...e.values()]}},d0=cE;var dE=Object.freeze({error:"error",warning:"warning",wip:"wip",stopped:"stopped",bam:"bam",flow:"flow"});var aP=30,tc=class extends sP{#t;#n;#r=null;#s=null;#i=null;#e=null;#o;#u;#l;#c;#h;#a;#m;#E;#p;#d;#b;constructor(e){super(),this.#t=!0;let n=xa(e);this.#u=n;let r=oP();n.registerInstance&&!n.db&&!n.application_name&&(n.application_name=`pgboss:${r.slice(0,8)}`);let i=this.getDb();if(wo(n.clock)){let h=VN(i);i=h.db,this.#o=h.idle}this.#l=i,"_pgbdb"in this.#l&&this.#l._pgbdb&&this.#y(this.#l);let o=new qN(i,n),s=new KI(i,n,r),a=new n0(i,s,n),l=new aI(i,s,n);s.timekeeper=l;let u=new r0(i,n),c=new i0(i,s,n);s.navigator=c;let d=new o0(i,s,n);s.notifier=d;let f=new d0(r,i,s,n);this.#y(s),this.#y(a),this.#y(l),this.#y(u),this.#y(c),this.#y(d),this.#y(f),this.#c=a,this.#h=o,this.#a=s,this.#m=l,this.#E=u,this.#p=c,this.#d=d,this.#b=f}#y(e){for(let n of Object.values(e?.events))e.on(n,r=>this.emit(n,r))}async start(e={}){let{attempts:n=1}=e;if(la(Number.isInteger(n)&&n>=1,"start() attempts must be an integer of 1 or more"),this.#i&&await this.#i.catch(()=>{}),this.#r)return this.#r;if(this.#n)return this;this.#t=!1,this.#r=this.#_(n);try{return await this.#r}finally{this.#r=null}}async#_(e){let n={cancelled:!1,wait:null};this.#s=n;try{for(let r=1;;r++)try{return await this.#f(r)}catch(i){if(r>=e||n.cancelled||i instanceof iP)throw i;let o=Math.min(2**(r-1),aP);if(r===1&&this.emit(dE.warning,{message:`start() failed and will try again, up to ${e-1} more times: ${i?.message}`,data:{type:"start_retry",attempts:e,error:i?.message}}),n.wait=se(o*1e3),await n.wait,n.wait=null,n.cancelled)throw i}}finally{this.#s=null}}async#f(e=1){return wo(this.#u.clock)&&(la(typeof this.#l.setSessionStatements=="function","configuration assert: this db adapter does not implement setSessionStatements(), so a TestClock cannot reach every session it opens. Implement it to run the given statements on each new connection (or once, if the adapter has a single session)."),await this.#l.setSessionStatements([_c()])),this.#l._pgbdb&&!this.#l.opened&&await this.#l.open(),await this.#g(),this.#u.migrate?await this.#h.start():await this.#h.check(),wo(this.#u.clock)&&(this.#e=await this.#u.clock.attach({db:this.#l,schema:this.#u.schema,idle:this.#o})),await this.#a.start(),this.#u.useListenNotify&&await this.#d.start(),await this.#c.start(),await this.#p.start(),this.#u.schedule&&await this.#m.start(),this.#u.migrate&&await this.#E.start(),await this.#b.start(e),this.#n=!0,this}async#g(){try{let{rows:e}=await this.#l.executeSql("SELECT version()"),n=e?.[0]?.version||"";/yugabyte|-yb-/i.test(n)&&(!this.#u.noTablePartitioning||!this.#u.noAdvisoryLocks)&&this.emit(dE.warning,{message:"YugabyteDB detected. YugabyteDB is not supported. Until the next major, backend: 'yugabytedb' avoids the table partitioning and advisory locks that fail there.",data:{backend:"yugabytedb"}})}catch{}}async stop(e={}){if(this.#s&&(this.#s.cancelled=!0,this.#s.wait?.abort()),this.#r&&await this.#r.catch(()=>{}),this.#i)return this.#i;let{close:n=!0,graceful:r=!0,timeout:i=3e4}=e;if(this.#t&&n&&this.#l._pgbdb&&this.#l.opened){this.#i=this.#S();try{return await this.#i}finally{this.#i=null}}if(!this.#t){i=Math.max(i,1e3),this.#i=this.#O(n,r,i);try{return await this.#i}finally{this.#i=null}}}async#O(e,n,r){let i,o=n?new Promise(u=>{i=setTimeout(u,r)}):Promise.resolve();try{await this.#d.stop(),await this.#a.stop(),await this.#m.stop(),await this.#c.stop(),await this.#p.stop(),await this.#E.stop(o)}finally{clearTimeout(i)}let s=async()=>{await this.#a.failWip(),await this.#a.settleCleanups(),await this.#b.stop();let u=this.#e;this.#e=null;try{u&&await u[Symbol.asyncDispose]()}finally{wo(this.#u.clock)&&await this.#l.setSessionStatements?.([])}e&&await this.#S(),this.#t=!0,this.#n=!1,this.emit(dE.stopped)};if(!n){await s();return}let a,l=new Promise(u=>{a=setTimeout(u,r)});try{await Promise.race([this.#a.settleCleanups(),l])}finally{clearTimeout(a)}await s()}async#S(){!this.#l._pgbdb||!this.#l.opened||(await this.#l.close(),await se(10))}async send(...e){return await this.#a.send(...e)}async sendAfter(e,n,r,i){return this.#a.sendAfter(e,n,r,i)}sendThrottled(e,n,r,i,o){return this.#a.sendThrottled(e,n,r,i,o)}update(...e){return this.#a.update(...e)}upsert(...e){return this.#a.upsert(...e)}sendDebounced(e,n,r,i,o){return this.#a.sendDebounced(e,n,r,i,o)}insert(e,n,r){return this.#a.insert(e,n,r)}flow(e,n){return this.#a.flow(e,n)}fetch(e,n={}){return this.#a.fetch(e,n)}work(...e){return this.#a.work(...e)}offWork(e,n){return this.#a.offWork(e,n)}notifyWorker(e){return this.#a.notifyWorker(e)}drain(e,n){return this.#a.drain(e,n)}subscribe(e,n){return this.#a.subscribe(e,n)}unsubscribe(e,n){return this.#a.unsubscribe(e,n)}async getSubscriptions(e,n){let r=lt("getSubscriptions",n?.limit);return pi("getSubscriptions",n?.after,["event","name"]),this.#a.getSubscriptions(e,r,n?.after)}publish(e,n,r){return this.#a.publish(e,n,r)}cancel(e,n,r){return this.#a.cancel(e,n,r)}resume(e,n,r){return this.#a.resume(e,n,r)}retry(e,n,r){return this.#a.retry(e,n,r)}deleteJob(e,n,r){return this.#a.deleteJob(e,n,r)}redrive(e,n){return this.#a.redrive(e,n)}previewRedrive(e,n){return this.#a.previewRedrive(e,n)}deleteQueuedJobs(e){return this.#a.deleteQueuedJobs(e)}deleteStoredJobs(e){return this.#a.deleteStoredJobs(e)}deleteAllJobs(e){return this.#a.deleteAllJobs(e)}complete(e,n,r,i){return this.#a.complete(e,n,r,i)}fail(e,n,r,i){return this.#a.fail(e,n,r,i)}touch(e,n,r){return this.#a.touch(e,n,r)}getJobById(e,n,r){return this.#a.getJobById(e,n,r)}findJobs(e,n){return this.#a.findJobs(e,n)}createQueue(e,n){return this.#a.createQueue(e,n)}getBlockedKeys(e,n){return this.#a.getBlockedKeys(e,n)}getDependencies(e,n,r){return this.#a.getDependencies(e,n,r)}getDependents(e,n,r){return this.#a.getDependents(e,n,r)}updateQueue(e,n){return this.#a.updateQueue(e,n)}deleteQueue(e){return this.#a.deleteQueue(e)}pauseQueue(e){return this.#a.pauseQueue(e)}resumeQueue(e){return this.#a.resumeQueue(e)}async getQueues(e,n){let r=lt("getQueues",n?.limit);return Qn("getQueues",n?.after),this.#a.getQueues(e,r,n?.after)}getQueue(e){return this.#a.getQueue(e)}getQueueStats(e,n){return this.#a.getQueueStats(e,n)}async getInstances(e){let n=lt("getInstances",e?.limit);return Qn("getInstances",e?.after,!0),this.#b.getInstances(n,e?.after)}isMaintaining(){return this.#c.maintaining}isBamWorking(){return this.#E.working}isResolvingFlow(){return this.#p.working}isCheckingSkew(){return this.#m.checkingSkew}isTimekeeping(){return this.#m.timekeeping}supervise(e,n){return this.#c.supervise(e,n)}getReindexCommands(e){return this.#c.getReindexCommands(e)}async resolveFlow(){await this.#p.resolveNow()}getWipData(e){return this.#a.getWipData(e)}getSpy(e){return this.#a.getSpy(e)}clearSpies(){this.#a.clearSpies()}isInstalled(){return this.#h.isInstalled()}schemaVersion(){return this.#h.schemaVersion()}detectSchemaDrift(){return this.#h.detectDrift({clockOverride:this.#e!==null})}schedule(e,n,r,i){return this.#m.schedule(e,n,r,i)}unschedule(e,n,r){return this.#m.unschedule(e,n,r)}async getSchedules(e,n,r){let i=lt("getSchedules",r?.limit);return pi("getSchedules",r?.after,["name","key"]),this.#m.getSchedules(e,n,i,r?.after)}getSchedule(e,n){return this.#m.getSchedule(e,n)}previewSchedule(e,n){return this.#m.previewSchedule(e,n)}async getBamStatus(){let e=rN(this.#u.schema),{rows:n}=await this.#l.executeSql(e);return n}async getBamEntries(e){let n=lt("getBamEntries",e?.limit),r=e?.after;Qn("getBamEntries",r,!0);let i=iN(this.#u.schema,r!==void 0),{rows:o}=await this.#l.executeSql(i,r!==void 0?[r,n]:[n]);if(r!==void 0&&o.length===0){let{rows:s}=await this.#l.executeSql(oN(this.#u.schema),[r]);la(s.length>0,"getBamEntries: after names a row that no longer exists")}return o}async getWarnings(e){let n=lt("getWarnings",e?.limit),r=e?.after;Qn("getWarnings",r,!0),la(e?.type===void 0||typeof e.type=="string"&&e.type.length>0,"getWarnings: type must be a non-empty string");let i=e?.type??null,o=ub(this.#u.schema,r!==void 0),{rows:s}=await this.#l.executeSql(o,r!==void 0?[i,n,r]:[i,n]);if(r!==void 0&&s.length===0){let{rows:a}=await this.#l.executeSql(cb(this.#u.schema),[r]);la(a.length>0,"getWarnings: after names a row that no longer exists")}return s}getDb(){return this.#l?this.#l:this.#u.db?this.#u.db:new Bo(this.#u)}};import{randomUUID as lP}from"node:crypto";import{setTimeout as uP}from"node:timers/promises";var cP=200,f0="now() + $1 * interval '1 millisecond'";function h0(t,e){let n=new Set,r=yE(),i=(o,s)=>t.run(`insert into gitops_locks as lock (key, holder, expires_at) values ($2, $3, ${f0})
       on conflict (key) do update set holder = $3, expires_at = excluded.expires_at
       where lock.expires_at < now() or lock.holder = $3`,[e,o,s]);return{async lock(o,s){let a=await r(o,s),l=lP(),u=async()=>{n.delete(l),await t.run("delete from gitops_locks where key = $1 and holder = $2",[o,l]).catch(()=>{}),await a()};for(n.add(l);!s.aborted;){if(await i(o,l).catch(()=>0))return u;await uP(cP,void 0,{signal:s}).catch(()=>{})}throw await u(),s.reason},async renew(){n.size!==0&&await t.run(`update gitops_locks set expires_at = ${f0} where holder = any(string_to_array($2, ','))`,[e,[...n].join()])}}}import{createHash as dP}from"node:crypto";var m0=2e4;function E0(t){let e=new Pr.Pool({connectionString:t,application_name:"nullstone-gitops",keepAlive:!0,connectionTimeoutMillis:m0,query_timeout:m0});return e.on("error",()=>{}).on("connect",n=>n.on("error",()=>{})),{...p0(e),async transaction(n){let r=await e.connect();try{await r.query("begin");let i=await n(p0(r));return await r.query("commit"),r.release(),i}catch(i){throw r.release(!0),i}},end:()=>e.end()}}function p0(t){return{all:async(e,n)=>(await t.query(e,n)).rows,run:async(e,n)=>(await t.query(e,n)).rowCount??0,db:{executeSql:(e,n)=>t.query({text:e,values:n,name:n&&fP(e)})}}}function fP(t){return/^\s*(with fresh as \(\s*)?insert into/i.test(t)?dP("sha1").update(t).digest("hex"):void 0}var hP=2e4,mP={prefer:["require","disable"],allow:["disable","require"]};async function y0(t,e){let[n="",r]=t.split(/\?(.*)/s),i=new URLSearchParams(r);if(i.has("ssl")||i.get("sslmode")==="no-verify")return t;let o=i.get("sslrootcert")??e.PGSSLROOTCERT,s=i.get("sslmode")??(e.PGSSLMODE||(o==="system"?"verify-full":"prefer"));o&&o!=="system"?i.set("sslrootcert",o):i.delete("sslrootcert"),i.set("uselibpqcompat","true");let[a="",l]=(mP[s]??[s]).map(u=>(i.set("sslmode",u),`${n}?${i.toString().replaceAll("+","%20")}`));return l&&await pP(a)?l:a}async function pP(t){let e=new Pr.Client({connectionString:t,connectionTimeoutMillis:hP});e.on("error",()=>{});try{return await e.connect(),await e.end(),!1}catch(n){return/does not support SSL|pg_hba\.conf/.test(n.message)}}var fE="gitops_queue",Bt="jobs",$r=`${fE}.job`,b0=86400,_0={policy:"key_strict_fifo",retryLimit:1e6,expireInSeconds:14*b0,retentionSeconds:365*b0,deleteAfterSeconds:0},g0=`id::text, (data->'task')::text as task, coalesce(output->>'note', '') as note,
    output->>'cause' as cause,
    case when state < 'active' then 'waiting' when state = 'active' then 'running'
      else coalesce(output->>'state', 'failed') end as state,
    case when started_on is null then 0 else retry_count + 1 - (data->>'handedBack')::int end as attempts,
    extract(epoch from coalesce(completed_on, started_on, created_on))::float8 * 1000 as updated_at`,EP=`(select ${g0} from ${$r} where name = '${Bt}')`,T0="(data->'task'->>'repository')",S0="data->>'purpose' like 'command %' and (state <= 'active' or output->>'cause' = 'outage')",yP=`(select ${g0}, created_on from ${$r} where ${T0} = $1 and ${S0}) as jobs`,bP={gitops_jobs_commands:`create index gitops_jobs_commands on ${$r} (${T0}) where ${S0}`,gitops_jobs_twins:`create unique index gitops_jobs_twins on ${$r} (name, (data->>'twin')) where state = 'created'`},_P=t=>`
  with fresh as (${sc} returning id),
    job as (${t.replace("$1",()=>"(select $6::text from fresh)")})
  select id from fresh`;async function cQ(t){let{leaseMs:e}=t,n=E0(await y0(t.url,t.env??{}).catch(N0)),r=new tc({db:n.db,schema:fE,schedule:!1,openTelemetry:{enabled:!1}});r.on("error",c=>t.onError(c));let i=async()=>{await r.stop({graceful:!1}).catch(()=>{}),await n.end()};try{await n.transaction(async c=>{await c.run("select pg_advisory_xact_lock(hashtext('gitops_schema'))"),await NE(c,"postgres"),await r.start(),await r.createQueue(Bt,_0),await NP(c)})}catch(c){await i(),N0(c)}let o=h0(n,e),s=({id:c,turn:d})=>({id:c,retryCount:d-1}),a=(c,d)=>{let[f,h]=[bE(d),oc(d)],p={task:d,purpose:h,twin:`${f} ${h}`,handedBack:0};return r.send(Bt,p,{singletonKey:f,db:c})},l=0,u=async()=>{if(performance.now()<l)return;let c=await n.all(`select id, retry_count as "retryCount" from ${$r}
       where name = '${Bt}' and state = 'active' and policy = '${_0.policy}'
       and heartbeat_on < now() - $1 * interval '1 millisecond'`,[e]);c.length>0&&await r.fail(Bt,c,{note:_E}),l=performance.now()+e/10};return{...TE(n,EP),commands:c=>SE(n,`${yP} order by created_on, id`,[c]),async accept(c,d){let f=gE(c);return d?await a({executeSql:(p,[m]=[])=>n.db.executeSql(_P(p),[...f,m])},d)!==null:await n.run(sc,f)>0},enqueue:async c=>{await a(n.db,c)},async claim(c){return await u(),(await r.fetch(Bt,{batchSize:c})).map(({id:f,data:h,retryCount:p})=>({id:f,task:h.task,turn:p+1,attempts:p+1-h.handedBack}))},async renew(c){if(await o.renew(),c.length===0)return[];let{settled:d}=await r.touch(Bt,c.map(s));return c.filter(({id:f})=>!d?.includes(f))},async settle(c,d){let{id:f,task:h,turn:p,attempts:m}=c;if(d.state!=="waiting"&&d.forget){let E=`name = '${Bt}' and id = $1 and retry_count = $2 and state = 'active'`;return void await n.run(`delete from ${$r} where ${E}`,[f,p-1])}if(d.state!=="waiting")return void await r.complete(Bt,s(c),d);await n.transaction(async({db:E})=>{let{affected:y}=await r.fail(Bt,s(c),{note:d.note},{db:E});if(y===0)return;let _=p-m+(d.handedBack?1:0),b={task:h,purpose:oc(h),handedBack:_};await r.update(Bt,b,{id:f,db:E,startAfter:new Date(Date.now()+d.delayMs)})})},async forget(c){await n.run(`delete from ${$r} where name = '${Bt}' and id = $1 and state > 'active'`,[c])},async prune(c){await CE(n,c),await n.run(`delete from ${$r} where state > 'active' and completed_on < to_timestamp($1)
         and output->>'cause' is distinct from 'outage'`,[c/1e3]),await n.run("delete from gitops_locks where expires_at < now() - interval '1 hour'")},ping:async()=>{await n.run("update gitops_schema set version = version where false")},lock:o.lock,close:i}}async function NP(t){for(let[e,n]of Object.entries(bP))(await t.all("select 1 where to_regclass($1) is null",[`${fE}.${e}`])).length>0&&await t.run(n)}function N0(t){if(t instanceof mE)throw t;let e=EE(t)||t.code;throw new pE(`Cannot use the PostgreSQL database (${e}). Check DATABASE_URL.`)}export{cQ as postgresStore};
