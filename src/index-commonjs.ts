// The public API as dist/index.js, for those who import it by its path. The .js files of dist/ are CommonJS, which cannot
// re-export an ES module on every Node that we support.
import type * as api from './index.js';

export const lint: typeof api.lint = async (source) => (await import('./index.js')).lint(source);
export const format: typeof api.format = async (source) => (await import('./index.js')).format(source);
export const summarize: typeof api.summarize = async (log) => (await import('./index.js')).summarize(log);
