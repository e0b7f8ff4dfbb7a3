import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-UZJKXYMJ.js";import"./chunk-JVGNZS3R.js";import"./chunk-4XFECRV4.js";export{a as patchOf};
