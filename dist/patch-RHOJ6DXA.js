import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a}from"./chunk-O2GLTL7R.js";import"./chunk-D66J75WP.js";import"./chunk-4XFECRV4.js";export{a as patchOf};
