import { join } from 'node:path';
import { loadConfig } from '../config/load.js';
import type { Config } from '../config/model.js';
import { openLibrary, type Library } from '../editing/library.js';
import { messageOf } from '../failure.js';
import type { Catalog } from '../lint/catalog.js';
import { registryName, type ModuleChoice } from '../lint/interfaces.js';
import { lint, type LintResult } from '../lint/lint.js';
import { readLock } from '../lint/lock-file.js';
import { findModules, type FoundModules } from '../modules/find.js';
import { parseSource, type Parse, type Source } from '../modules/source.js';
import type { Nullstone } from '../nullstone/api.js';
import { subfolder, type Repo } from '../repo/repo.js';
import { workingTree } from '../repo/working-tree.js';
import { readSettings } from '../settings/load.js';
import type { Settings } from '../settings/settings.js';
import { pathFrom, realPath } from './files.js';
import { NotYetKnown, Registry } from './registry.js';
import { withUnsaved } from './unsaved.js';

/** What a project gets from the server around it. */
export interface Surroundings {
  catalog?: Catalog;
  /** Undefined without a key. `org` is the settings'. */
  connect(org: string | undefined): Promise<Nullstone | undefined>;
  /** The open documents' texts, by their real paths. */
  unsaved(): Iterable<[path: string, text: string]>;
  /** Asks for another check. */
  changed(): void;
  warn(message: string): void;
}

/** One root with its config, modules and settings, as the editor has them. */
export class Project {
  readonly repo: Repo;
  private modules?: Promise<FoundModules>;
  private lastConfig?: Config;
  /** The files that were edited since `lastConfig` was read. */
  private readonly edited = new Set<string>();
  private lastCheck?: Promise<LintResult>;
  private readonly parse = rememberingParse();
  private connection?: { org?: string; registry: Promise<Registry | undefined> };

  /** `top` is the top of the git checkout, or else the root. Both are absolute. */
  constructor(
    readonly root: string,
    top: string,
    private readonly around: Surroundings,
  ) {
    const realTop = realPath(top);
    const texts = (): Record<string, string> =>
      Object.fromEntries(
        [...around.unsaved()]
          .map(([path, text]) => [pathFrom(realTop, path), text] as const)
          .filter(([path]) => !path.startsWith('../')),
      );
    this.repo = subfolder(withUnsaved(workingTree(top), texts), pathFrom(top, root));
  }

  /** A file's absolute path. */
  pathOf(file: string): string {
    return join(this.root, file);
  }

  /** The search for modules lists every folder, so it is repeated only after this call. All else is read for each check. */
  forgetFiles(): void {
    this.modules = this.lastConfig = undefined;
  }

  forgetFindings(): void {
    this.lastCheck = undefined;
  }

  textChanged(file: string): void {
    this.edited.add(file);
    // What Nullstone was about to be asked may be about a name that is half typed.
    void this.connection?.registry.then((registry) => registry?.startOver());
  }

  /** The config, in which only the file `typedIn` may be out of date. */
  async config(typedIn: string): Promise<Config> {
    return this.lastConfig && [...this.edited].every((file) => file === typedIn) ? this.lastConfig : this.readConfig();
  }

  /** The result of `check`, until `forgetFindings`. Editors ask for quick fixes at each move of the cursor. */
  findings(): Promise<LintResult> {
    return (this.lastCheck ??= this.check());
  }

  async settings(): Promise<Settings> {
    return (await readSettings(this.repo)).settings;
  }

  /** As `lint` with a key once Nullstone has answered all that it asks, and until then as `lint` without. */
  async check(fix = false): Promise<LintResult> {
    const [config, modules, registry] = await Promise.all([this.readConfig(), this.foundModules(), this.registry()]);
    const options = {
      config,
      modules,
      fix,
      parse: this.parse,
      catalog: new Map([...(this.around.catalog ?? []), ...(registry?.catalog ?? [])]),
    };
    if (!registry) return lint(this.repo, options);
    // The list is asked for early, so that it is there for the first completion.
    registry.offered();
    return lint(this.repo, { ...options, nullstone: registry.reader }).catch((error: unknown) => {
      if (!(error instanceof NotYetKnown)) throw error;
      return lint(this.repo, options);
    });
  }

  /** The modules that are known now. `growing` says that more may be known soon, such as the one that `use` names. */
  async library(use?: ModuleChoice): Promise<{ library: Library; growing: boolean }> {
    const [modules, registry] = await Promise.all([this.foundModules(), this.registry()]);
    const name = registryName(use?.module?.value ?? '');
    if (name && !modules.modules.some(({ source }) => source === name)) registry?.wantModule(name);
    // The registry's list may lack versions, so it must not hide a module of the lock file.
    const offered = registry ? [...registry.offered(), ...(await readLock(this.repo)).catalog] : [];
    const catalog = new Map([...offered, ...(this.around.catalog ?? []), ...(registry?.catalog ?? [])]);
    return {
      library: await openLibrary(this.repo, { modules, catalog, parse: this.parse }),
      growing: registry?.busy ?? false,
    };
  }

  close(): void {
    void this.connection?.registry.then((registry) => registry?.close());
  }

  private async readConfig(): Promise<Config> {
    this.edited.clear();
    return (this.lastConfig = await loadConfig(this.repo));
  }

  private foundModules(): Promise<FoundModules> {
    this.modules ??= findModules(this.repo).catch((error: unknown) => {
      this.modules = undefined;
      throw error;
    });
    return this.modules;
  }

  private async registry(): Promise<Registry | undefined> {
    const { settings, diagnostics } = await readSettings(this.repo);
    // Half-typed settings read as the defaults, which is no reason to forget what Nullstone has said.
    if (this.connection && (this.connection.org === settings.org || diagnostics.length > 0))
      return this.connection.registry;
    this.close();
    const { around } = this;
    const onFailure = (cause: string): void => around.warn(`Checking without Nullstone's latest answers. ${cause}`);
    const registry = around.connect(settings.org).then(
      (nullstone) => nullstone && new Registry(nullstone, { onAnswers: () => around.changed(), onFailure }),
      (error: unknown) => void onFailure(messageOf(error)),
    );
    this.connection = { org: settings.org, registry };
    return registry;
  }
}

/** `parseSource`, which keeps the last reading of each file, and so no more however often one is edited. */
function rememberingParse(): Parse {
  const last = new Map<string, { bytes: Buffer; source: Promise<Source> }>();
  return (file, bytes, wanted) => {
    const key = JSON.stringify([file, wanted]);
    const known = last.get(key);
    if (known && bytes?.equals(known.bytes)) return known.source;
    const source = parseSource(file, bytes, wanted);
    if (bytes) last.set(key, { bytes, source });
    return source;
  };
}
