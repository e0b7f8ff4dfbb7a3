import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b,c,d,e,f,g}from"./chunk-TXN7YNCU.mjs";import"./chunk-WPH43FFN.mjs";import"./chunk-5SBV4KFS.mjs";import"./chunk-7GMKSCLU.mjs";import"./chunk-MKAX2F24.mjs";import"./chunk-2VTUQSW3.mjs";export{c as code,e as fenced,b as html,f as link,d as prose,g as row,a as text};
