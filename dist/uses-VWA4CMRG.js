import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b}from"./chunk-Q7F4JNLP.js";import"./chunk-L4XE57C6.js";import"./chunk-XOZLYVEL.js";import"./chunk-XUBOEBGB.js";import"./chunk-OAZVTK6E.js";import"./chunk-XH7VXIGR.js";import"./chunk-4XFECRV4.js";export{b as findUses,a as loadedFiles};
