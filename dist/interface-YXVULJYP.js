import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as b,b as c}from"./chunk-5ISVYIY6.js";import"./chunk-YNXZK2ES.js";import{a}from"./chunk-5O4LRXGO.js";import"./chunk-NSRLKUG7.js";import"./chunk-JNK3HVCR.js";import"./chunk-4XFECRV4.js";export{a as ModuleError,c as diffInterface,b as readInterface};
