import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b,c,d,e,f,g}from"./chunk-CSWFXJY5.js";import"./chunk-4RP6UUMH.js";import"./chunk-ZWH5NE7Y.js";import"./chunk-AEKEPK2X.js";import"./chunk-T4HMJG6H.js";import"./chunk-4XFECRV4.js";export{c as code,e as fenced,b as html,f as link,d as prose,g as row,a as text};
