import { serve } from '../lsp/server.js';
import { connect, readCatalog, type SourceFlags } from './module-sources.js';
import { findRoot } from './root.js';

export function lspCommand(flags: SourceFlags): void {
  serve({ findRoot, catalog: readCatalog(flags), connect: (org) => connect(flags, org) });
}
