import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { embedding } from './repositories.js';
import { BASE_ENV, CLI, fasterBy, folderOf, medians, NODE, PROJECT, timed } from './timing.js';

const CONFIG = '.nullstone/config.yml';
const VARIABLES = 'modules/api/variables.tf';
const [WARM_UP, EDITS] = [500, 5000];

async function startServer(root, files) {
  const args = ['--expose-gc', '--require', join(PROJECT, 'bench/live-memory.cjs'), CLI, 'lsp'];
  const child = spawn(NODE, args, { env: BASE_ENV, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const wire = createMessageConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
  const uriOf = (file) => pathToFileURL(join(root, file)).href;
  let [version, onFindings] = [0, () => {}];
  wire.onNotification('textDocument/publishDiagnostics', (params) => onFindings(params));
  wire.listen();
  await wire.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  for (const file of [CONFIG, VARIABLES]) {
    await wire.sendNotification('textDocument/didOpen', {
      textDocument: { uri: uriOf(file), languageId: '', version, text: String(files[file]) },
    });
  }
  return {
    /** Replaces a line, and gives the file's findings once they come. */
    edit(file, line, text) {
      const textDocument = { uri: uriOf(file), version: ++version };
      const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
      wire.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ range, text: `${text}\n` }] });
      return new Promise(
        (resolve) => (onFindings = (params) => params.version === version && resolve(params.diagnostics)),
      );
    },
    complete: (line, character) =>
      wire.sendRequest('textDocument/completion', {
        textDocument: { uri: uriOf(CONFIG) },
        position: { line, character },
      }),
    memory: () => (child.send('measure'), once(child, 'message').then(([memory]) => memory)),
    stop: () => (wire.dispose(), child.kill()),
  };
}

export async function run(sandbox) {
  const files = embedding(sandbox, 500);
  const root = folderOf(files);
  const server = await startServer(root, files);
  const lines = files[CONFIG].split('\n');
  const line = lines.indexOf('      cpu: 256', lines.length >> 1);
  let count = 0;

  // Every edit gives a text that the server has not seen.
  async function findings() {
    const [start, name] = [performance.now(), `cpu${++count}`];
    const found = await server.edit(CONFIG, line, `      ${name}: 256`);
    if (!found[0]?.message.includes(name)) throw new Error(`No finding for ${name}.`);
    return { ms: performance.now() - start };
  }
  async function completion() {
    const start = performance.now();
    const checked = server.edit(CONFIG, line, `      c${++count}`);
    const { items } = await server.complete(line, 7);
    const ms = performance.now() - start;
    if (!items.some(({ label }) => label === 'cpu')) throw new Error('Completion did not offer cpu.');
    await checked;
    return { ms };
  }
  const moduleEdit = () => server.edit(VARIABLES, 3, `  description = "Edit ${++count}"`);
  async function memoryAfter(edits) {
    for (let edit = 0; edit < edits; edit++) await [findings, completion, findings, completion, moduleEdit][edit % 5]();
    return server.memory();
  }

  try {
    const ms = await medians(21, { lint: () => timed(NODE, [CLI, 'lint', root]), findings, completion });
    const [before, after] = [await memoryAfter(WARM_UP), await memoryAfter(EDITS)];
    const change = (key) => `${before[key].toFixed(1)} MB to ${after[key].toFixed(1)} MB`;
    return [
      fasterBy('`lsp` with 500 blocks: findings after a keystroke, against a `lint` process', 3, ms.findings, ms.lint),
      fasterBy('the same: completion after a keystroke, in a half-typed line', 10, ms.completion, ms.lint),
      {
        work: 'the same: memory over 5,000 edits',
        measured: `in use ${change('used')}; resident ${change('resident')}`,
        target: 'in use grows by under 2 MB',
        met: after.used - before.used < 2,
      },
    ];
  } finally {
    server.stop();
  }
}
