#!/usr/bin/env node
import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as o,f as n}from"./chunk-Z5PBALBY.js";import"./chunk-4XFECRV4.js";async function d([r,...t]){let[i=".",...a]=t.filter(e=>e!=="--offline");if(r==="lint"&&!i.startsWith("-")&&a.length===0)return(await import("./lint.js")).lintCommand(i,{format:"text",offline:t.includes("--offline")});let{createProgram:s,CommanderError:c}=await import("./program-TYENBDIO.js");try{await s().parseAsync()}catch(e){if(!(e instanceof c))throw e;process.exitCode=e.exitCode===0?o.ok:o.usage}}process.stdout.on("error",r=>{if(r.code!=="EPIPE")throw r});try{await d(process.argv.slice(2))}catch(r){process.stderr.write(`error: ${n(r)}
`),process.exitCode=r?.exitCode??1}
