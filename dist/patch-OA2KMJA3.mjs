import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-AR6NOA4I.mjs";import"./chunk-SQ66OM6I.mjs";import"./chunk-2VTUQSW3.mjs";export{a as patchOf};
