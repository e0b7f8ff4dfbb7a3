import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{a as e}from"./chunk-2VTUQSW3.mjs";var{lintCommand:n}=e("./lint.cjs");export{n as lintCommand};
