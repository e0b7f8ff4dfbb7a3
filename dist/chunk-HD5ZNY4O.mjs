import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var s="It has no tests.";function o({status:e,reason:t}){return e==="skipped"||e==="untested"&&t!==s}export{s as a,o as b};
