import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json' with { type: 'json' };
import { completion, TRIGGER_CHARACTERS } from './completion.js';
import { definitions } from './definition.js';
import { codeActions, FIX_ALL, formatting } from './edits.js';
import { hover } from './hover.js';
import { rangeOf } from './positions.js';
import { Workspace, type OpenFile, type WorkspaceOptions } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  definitionProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
};
const WATCHED = ['**/.nullstone/**', '**/*.tf', '**/.github/nullstone-gitops.*'];

/** Speaks the Language Server Protocol on standard input and output, until the editor ends the process. */
export function serve(options: WorkspaceOptions): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(connection, documents, options);

  let canWatch = false;
  connection.onInitialize(({ capabilities }) => {
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    return { capabilities: CAPABILITIES, serverInfo: { name: manifest.name, version: manifest.version } };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    // An editor that refuses still gets a fresh reading whenever it opens or saves a file.
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
  });
  connection.onDidChangeWatchedFiles(() => workspace.filesChanged());

  /** An editor may send any YAML file, and one that is not ours gets no answer. */
  const forOurs =
    <P extends { textDocument: TextDocumentIdentifier }, R>(answer: (open: OpenFile, params: P) => Promise<R>) =>
    async (params: P): Promise<R | null> => {
      const open = workspace.fileAt(params.textDocument.uri);
      return open ? answer(open, params) : null;
    };
  connection.onCompletion(forOurs((open, { position }) => completion(open, position)));
  connection.onHover(forOurs((open, { position }) => hover(open, position)));
  connection.onDefinition(
    forOurs(async (open, { position }) =>
      (await definitions(open, position)).map((place) => ({
        uri: workspace.uriOf(open.project.pathOf(place.file)),
        range: rangeOf(place),
      })),
    ),
  );
  connection.onDocumentFormatting(forOurs(formatting));
  connection.onCodeAction(forOurs((open, params) => codeActions(open, params, workspace)));

  documents.listen(connection);
  connection.listen();
}
