import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b}from"./chunk-WBAOVJ5O.mjs";import"./chunk-CLDDVVS7.mjs";import"./chunk-XHWL6T32.mjs";import"./chunk-42GMIFI4.mjs";import"./chunk-7I5P2QPX.mjs";import"./chunk-THNT3R2W.mjs";import"./chunk-2VTUQSW3.mjs";export{b as findUses,a as loadedFiles};
