import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-BHKGZQVN.js";import"./chunk-TMRXNVRC.js";import"./chunk-7YSGSMAG.js";import"./chunk-S6EVMYCB.js";import"./chunk-HPV34NHG.js";import"./chunk-ZY5R55WG.js";import"./chunk-Z5PBALBY.js";import"./chunk-4XFECRV4.js";export{a as nullstoneFrom};
