import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
var r=class extends Error{},s=class extends r{constructor(x,e){super(e);this.summary=x}summary};export{r as a,s as b};
