import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{b as n}from"./chunk-6AXTQ43Z.js";import{d as o,l as i}from"./chunk-O5Z2Y3AW.js";import{a as t}from"./chunk-CT34TIJ3.js";async function f(r,s){try{return{session:o(r,await n(r),s)}}catch(e){return i(r,e),{session:o(r,t(),s),rulesError:e}}}export{f as a};
