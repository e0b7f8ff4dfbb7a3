import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b,c,d,e,f,g,h}from"./chunk-L2WSDLTO.mjs";import"./chunk-VFGEZ3XO.mjs";import"./chunk-2VTUQSW3.mjs";export{c as buildCommit,a as buildVersion,e as hasRelease,b as isBuild,d as latestVersion,g as nextBuild,f as nextPatch,h as parseVersion};
