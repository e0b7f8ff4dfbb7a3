import { pathToFileURL } from 'node:url';
import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type Diagnostic,
  type TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../failure.js';
import { createRedactor } from '../plan/redact.js';
import { nearestFolder, pathFrom, realPath, roleOf, type FileRole } from './files.js';
import { toDiagnostic } from './positions.js';
import { Project, type Surroundings } from './project.js';

/** An editor asks for completion right after it sends a keystroke. This lets that request go before the check. */
const CHECK_DELAY_MS = 5;

export interface WorkspaceOptions extends Pick<Surroundings, 'catalog' | 'connect'> {
  /** The root that the commands use when they are run in `dir`. */
  findRoot(dir: string): { path: string; gitRoot?: string };
}

/** A document that the editor has open, and that the linter reads. */
export interface OpenFile extends FileRole {
  document: TextDocument;
  project: Project;
  /** Relative to the project's root. */
  file: string;
  realPath: string;
}

/** The projects of the open documents. It checks them after each change, and publishes the findings. */
export class Workspace {
  private readonly files = new Map<string, OpenFile>();
  private readonly projects = new Map<string, Project>();
  /** By URI: the findings that the editor has, as JSON. */
  private published = new Map<string, string>();
  private readonly edited = new Set<string>();
  private timer?: NodeJS.Timeout;
  private checking = Promise.resolve();
  private lastWarning?: string;

  constructor(
    private readonly connection: Connection,
    documents: TextDocuments<TextDocument>,
    private readonly options: WorkspaceOptions,
  ) {
    documents.onDidOpen(({ document }) => this.open(document));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.onDidSave(() => this.filesChanged());
    documents.onDidChangeContent(({ document: { uri } }) => {
      const open = this.files.get(uri);
      if (!open) return;
      open.project.textChanged(open.file);
      this.edited.add(uri);
      if (open.kind === 'manifest') this.filesChanged();
      else this.checkSoon();
    });
  }

  fileAt(uri: string): OpenFile | undefined {
    return this.files.get(uri);
  }

  /** The editor's own spelling where it has the file open. */
  uriOf(path: string): string {
    return [...this.files.values()].find((file) => file.path === path)?.document.uri ?? pathToFileURL(path).href;
  }

  filesChanged(): void {
    for (const project of this.projects.values()) project.forgetFiles();
    this.checkSoon();
  }

  private open(document: TextDocument): void {
    const role = roleOf(document.uri);
    if (!role) return;
    const found = this.options.findRoot(nearestFolder(role.folder));
    // A config file that was never saved is not there to be found.
    const root = role.kind === 'config' ? role.folder : found.path;
    const project = this.projects.get(root) ?? new Project(root, found.gitRoot ?? root, this.surroundings());
    this.projects.set(root, project);
    this.files.set(document.uri, {
      ...role,
      document,
      project,
      file: pathFrom(root, role.path),
      realPath: realPath(role.path),
    });
    this.filesChanged();
  }

  private close(uri: string): void {
    const project = this.files.get(uri)?.project;
    if (!project) return;
    this.files.delete(uri);
    if (![...this.files.values()].some((file) => file.project === project)) {
      this.projects.delete(project.root);
      project.close();
    }
    this.filesChanged();
  }

  private surroundings(): Surroundings {
    return {
      ...this.options,
      unsaved: () => [...this.files.values()].map((file) => [file.realPath, file.document.getText()]),
      changed: () => this.checkSoon(),
      warn: (message) => this.warn(message),
    };
  }

  private warn(message: string): void {
    if (message !== this.lastWarning)
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    this.lastWarning = message;
  }

  private checkSoon(): void {
    for (const project of this.projects.values()) project.forgetFindings();
    this.timer ??= setTimeout(() => {
      this.checking = this.checking.then(async () => {
        this.timer = undefined;
        await this.checkAll();
      });
    }, CHECK_DELAY_MS);
  }

  private async checkAll(): Promise<void> {
    const versions = new Map([...this.files].map(([uri, { document }]) => [uri, document.version]));
    const found = new Map<string, Map<string, Diagnostic>>();
    for (const project of this.projects.values()) {
      try {
        for (const [uri, diagnostic] of await this.findingsOf(project)) {
          // Two roots of one repository may share the settings or a module.
          found.set(uri, (found.get(uri) ?? new Map<string, Diagnostic>()).set(JSON.stringify(diagnostic), diagnostic));
        }
      } catch (error) {
        this.warn(`${project.root} cannot be checked: ${messageOf(error)}`);
      }
    }
    // Something changed meanwhile, and its own check follows.
    if (this.timer) return;

    const published = new Map([...found].map(([uri, diagnostics]) => [uri, [...diagnostics.keys()].join()]));
    for (const uri of new Set([...this.edited, ...published.keys(), ...this.published.keys()])) {
      if (!this.edited.has(uri) && published.get(uri) === this.published.get(uri)) continue;
      void this.connection.sendDiagnostics({
        uri,
        version: versions.get(uri),
        diagnostics: [...(found.get(uri)?.values() ?? [])],
      });
    }
    this.published = published;
    this.edited.clear();
  }

  private async findingsOf(project: Project): Promise<[uri: string, Diagnostic][]> {
    const [{ diagnostics }, { redact }] = await Promise.all([project.findings(), project.settings()]);
    const shown = redact.length > 0 ? createRedactor({ patterns: redact }).data(diagnostics) : diagnostics;
    const findings: [string, Diagnostic][] = [];
    const documents = new Map<string, TextDocument>();
    for (const finding of shown) {
      const document = documents.get(finding.file) ?? (await this.documentOf(project, finding.file));
      documents.set(finding.file, document);
      findings.push([document.uri, toDiagnostic(finding, document)]);
    }
    return findings;
  }

  private async documentOf(project: Project, file: string): Promise<TextDocument> {
    const uri = this.uriOf(project.pathOf(file));
    return (
      this.files.get(uri)?.document ?? TextDocument.create(uri, '', 0, String((await project.repo.read(file)) ?? ''))
    );
  }
}
