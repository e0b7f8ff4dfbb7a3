import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-QKJZHDED.mjs";import"./chunk-JNACD3OZ.mjs";import"./chunk-WF4GGAVN.mjs";import"./chunk-CS56VDXB.mjs";import"./chunk-GTGVEZEF.mjs";import"./chunk-UWXPJQ6E.mjs";import"./chunk-XAR5TRU7.mjs";import"./chunk-2VTUQSW3.mjs";export{a as nullstoneFrom};
