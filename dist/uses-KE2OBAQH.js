import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b}from"./chunk-HZRBZYA2.js";import"./chunk-J57V4I46.js";import"./chunk-TUWZ4R2Z.js";import"./chunk-OBW3ERJU.js";import"./chunk-BBDOARPK.js";export{b as findUses,a as loadedFiles};
