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
  private checkedConfig?: Config;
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
    this.modules = this.checkedConfig = undefined;
  }

  /** What Nullstone was about to be asked may be about a name that is half typed. */
  textChanged(): void {
    void this.connection?.registry.then((registry) => registry?.startOver());
  }

  /** The config as of the last check, which a keystroke may have overtaken. */
  async config(): Promise<Config> {
    return (this.checkedConfig ??= await loadConfig(this.repo));
  }

  async settings(): Promise<Settings> {
    return (await readSettings(this.repo)).settings;
  }

  /** As `lint` with a key once Nullstone has answered all that it asks, and until then as `lint` without. */
  async check(fix = false): Promise<LintResult> {
    const [config, modules, registry] = await Promise.all([
      loadConfig(this.repo),
      this.foundModules(),
      this.registry(),
    ]);
    this.checkedConfig = config;
    const options = {
      config,
      modules,
      fix,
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
    return { library: await openLibrary(this.repo, { modules, catalog }), growing: registry?.busy ?? false };
  }

  close(): void {
    void this.connection?.registry.then((registry) => registry?.close());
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
