// An editor for tests: it talks to `dist/cli.js lsp` over the wire, and keeps its own copy of each document.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll } from '@jest/globals';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import type { PublishDiagnosticsParams, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { start, until } from '../support/process.js';

/** Where the cursor is, in a text that is given to `ask`. */
export const CURSOR = '‸';

const running: (() => void)[] = [];
afterAll(() => running.forEach((stop) => stop()));

export async function startEditor(root: string, { args = [] as string[], env = {}, capabilities = {} } = {}) {
  const server = start('cli.js', ['lsp', ...args], { cwd: root, env, input: null });
  const wire = createMessageConnection(
    new StreamMessageReader(server.child.stdout),
    new StreamMessageWriter(server.child.stdin),
  );
  running.push(() => (wire.dispose(), server.child.kill()));
  const uriOf = (file: string) => pathToFileURL(join(root, file)).href;
  const fileOf = (uri: string) => relative(root, fileURLToPath(uri));
  const documents = new Map<string, TextDocument>();
  const published = new Map<string, PublishDiagnosticsParams>();
  const messages: string[] = [];
  const registrations: object[] = [];
  const waiting = new Set<() => void>();
  wire.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(fileOf(params.uri), params);
    waiting.forEach((look) => look());
  });
  wire.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  wire.onRequest('client/registerCapability', (params) => void registrations.push(...params.registrations));
  // Rejects the requests that a crashed server leaves unanswered.
  wire.onClose(() => wire.dispose());
  wire.listen();
  const { capabilities: offered } = await wire.sendRequest('initialize', {
    processId: null,
    rootUri: uriOf(''),
    capabilities,
  });
  await wire.sendNotification('initialized', {});

  let version = 0;
  const editor = {
    server,
    offered,
    messages,
    registrations,
    fileOf,
    notify: (method: string, params: object) => wire.sendNotification(method, params),
    request: (method: string, file: string, params = {}) =>
      wire.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params }),
    text: (file: string) => documents.get(file)!.getText(),

    /** Opens the file, or replaces all its text. */
    async set(file: string, text = readFileSync(join(root, file), 'utf8')) {
      if (documents.has(file)) return editor.change(file, { text });
      const textDocument = { uri: uriOf(file), languageId: 'yaml', version: ++version, text };
      documents.set(file, TextDocument.create(textDocument.uri, 'yaml', version, text));
      await wire.sendNotification('textDocument/didOpen', { textDocument });
    },
    async change(file: string, change: { text: string; range?: Range }) {
      TextDocument.update(documents.get(file)!, [change], ++version);
      await wire.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(file), version },
        contentChanges: [change],
      });
    },
    /** Replaces the first `old` with an incremental change. */
    replace(file: string, old: string, text: string) {
      const document = documents.get(file)!;
      const at = document.getText().indexOf(old);
      if (at < 0) throw new Error(`${file} has no ${old}`);
      return editor.change(file, {
        text,
        range: { start: document.positionAt(at), end: document.positionAt(at + old.length) },
      });
    },
    async append(file: string, text: string) {
      const end = documents.get(file)!.positionAt(Infinity);
      await editor.change(file, { text, range: { start: end, end } });
      return documents.get(file)!.positionAt(Infinity);
    },
    close(file: string) {
      documents.delete(file);
      return wire.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(file) } });
    },
    /** Sets the text, and makes a request where `CURSOR` stood in it. */
    async ask(method: string, file: string, marked: string, params = {}) {
      await editor.set(file, marked.replace(CURSOR, ''));
      const position = documents.get(file)!.positionAt(marked.indexOf(CURSOR));
      return editor.request(method, file, { position, range: { start: position, end: position }, ...params });
    },
    applied: (file: string, edits: TextEdit[]) => TextDocument.applyEdits(documents.get(file)!, edits),

    /** Waits for the check of the file's present text, and gives the findings of all files. */
    async checked(file: string) {
      await new Promise<void>((resolve, reject) => {
        const look = () =>
          published.get(file)?.version === documents.get(file)!.version && (waiting.delete(look), resolve());
        waiting.add(look);
        look();
        void server.done.then(({ stderr }) => reject(new Error(`The server ended: ${stderr}`)));
      });
      // The other files' findings were sent before the answer to any later request.
      await editor.request('hover', 'none.txt', { position: { line: 0, character: 0 } });
      return editor.findings();
    },
    findings: () =>
      [...published]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flatMap(([file, { diagnostics }]) => diagnostics.map((it: object) => ({ file, ...it }))),
    untilFound: (rule: string) => until(() => editor.findings().find(({ code }) => code === rule), rule),
    async quit() {
      await wire.sendRequest('shutdown');
      await wire.sendNotification('exit');
      return server.done;
    },
  };
  return editor;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

/** Such as `production.yml:4 unknown-variable`. */
export const brief = (findings) =>
  findings.map(({ file, range, code }) => `${file.split('/').at(-1)}:${range.start.line + 1} ${code}`);
