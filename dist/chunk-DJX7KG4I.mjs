import{createRequire as __r}from'node:module';const require=__r(import.meta.url),__dirname=import.meta.dirname;
function n(e,t){return t.planWith??e.planWith??"nullstone"}export{n as a};
