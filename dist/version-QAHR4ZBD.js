import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a,b,c,d,e,f,g}from"./chunk-YHVC6B3Y.js";import"./chunk-BGM26U4J.js";import"./chunk-4XFECRV4.js";export{c as buildCommit,a as buildVersion,e as hasRelease,b as isBuild,d as latestVersion,g as nextBuild,f as nextPatch};
