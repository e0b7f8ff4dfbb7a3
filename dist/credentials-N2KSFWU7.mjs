import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-L3RV7X6F.mjs";import"./chunk-XWJATBRP.mjs";import"./chunk-WF4GGAVN.mjs";import"./chunk-CS56VDXB.mjs";import"./chunk-GQ5QVVHT.mjs";import"./chunk-UWXPJQ6E.mjs";import"./chunk-XAR5TRU7.mjs";import"./chunk-2VTUQSW3.mjs";export{a as nullstoneFrom};
