import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
import{e}from"./chunk-GQ5QVVHT.mjs";async function p(n,i){let o=(await n.runs(i)).find(e);return(o&&(o.config?.sourceVersion?o.config:(await n.run(i.stackId,o.uid))?.config))??n.config(i,"current")}export{p as a};
