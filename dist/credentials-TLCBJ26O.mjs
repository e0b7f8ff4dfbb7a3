import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-PRPJF4HA.mjs";import"./chunk-NNBZOCRS.mjs";import"./chunk-WF4GGAVN.mjs";import"./chunk-7FSUBW46.mjs";import"./chunk-5TLFFTIM.mjs";import"./chunk-UWXPJQ6E.mjs";import"./chunk-XAR5TRU7.mjs";import"./chunk-2VTUQSW3.mjs";export{a as nullstoneFrom};
