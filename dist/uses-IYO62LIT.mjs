import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b}from"./chunk-AWP4ON5M.mjs";import"./chunk-EI3UMG6Y.mjs";import"./chunk-KQMMUFMS.mjs";import"./chunk-EWNSPNRM.mjs";import"./chunk-OULFOM22.mjs";import"./chunk-THNT3R2W.mjs";import"./chunk-2VTUQSW3.mjs";export{b as findUses,a as loadedFiles};
