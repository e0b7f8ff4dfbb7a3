import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b}from"./chunk-DI4AOC6F.mjs";import"./chunk-JOQATQHM.mjs";import"./chunk-KQMMUFMS.mjs";import"./chunk-VUBLD5UU.mjs";import"./chunk-OULFOM22.mjs";import"./chunk-THNT3R2W.mjs";import"./chunk-2VTUQSW3.mjs";export{b as findUses,a as loadedFiles};
