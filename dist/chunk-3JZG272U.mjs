import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function t(n,e){if(Buffer.byteLength(n)<=e)return n;let{read:r}=new TextEncoder().encodeInto(n,new Uint8Array(e-Buffer.byteLength("\u2026")));return`${n.slice(0,r)}\u2026`}export{t as a};
