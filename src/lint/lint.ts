import { loadConfig, withTexts } from '../config/load.js';
import { createLocator } from '../config/locate.js';
import { PREVIEWS, type Config } from '../config/model.js';
import { readYaml, type YamlFile } from '../yaml/read.js';
import type { Diagnostic, FileEdit } from '../diagnostic.js';
import { listContents } from '../modules/contents.js';
import { findModules, type FoundModules } from '../modules/find.js';
import type { Parse } from '../modules/source.js';
import type { Repo } from '../repo/repo.js';
import { readSettings } from '../settings/load.js';
import type { Settings } from '../settings/settings.js';
import type { Catalog } from './catalog.js';
import { inspect, type Inspection } from './inspect.js';
import { loadInterfaces, type Interfaces } from './interfaces.js';
import { loadInventory } from './inventory.js';
import { readLock } from './lock-file.js';
import { createRemote, type Reader } from './remote.js';
import { repair, repairOf } from './repair.js';
import { RULES } from './rules.js';
import { CONFIG_SCHEMA, MODULE_SCHEMA, schemaFaults } from './schema.js';
import { sourceLines, type SourceLine } from './source-lines.js';
import { referencesIn } from './targets.js';
import { sensitiveNames } from './unparsed-secrets.js';
import { scopesIn, usesIn } from './uses.js';
import { valuesIn } from './values.js';

export interface LintOptions {
  /** The settings in force; by default the repository's own. Its settings file is checked either way. */
  settings?: Settings;
  /** Each of these is read from the repository when it is not given. */
  config?: Config;
  modules?: FoundModules;
  /** With it, interfaces come from the registry, and what the files refer to is looked up. */
  nullstone?: Reader;
  /** Interfaces for when there is no `nullstone`. They go before the lock file's. */
  catalog?: Catalog;
  /** The stack that the root folder is for; by default those of the settings' targets. */
  stack?: string;
  /** The config that this one replaces, to report deleted entries. */
  before?: Config;
  /** False spares the work of computing `edits`. */
  fix?: boolean;
  /** Reads the modules' Terraform files, for a caller that keeps what was parsed before. */
  parse?: Parse;
}

export interface LintResult {
  /** Of the files as they are, before any edit. */
  diagnostics: Diagnostic[];
  /** Modules whose variables and connections are not known, as `org/name` or `org/name@version`. */
  unchecked: string[];
  /** The repairs that have one right answer. */
  edits: FileEdit[];
  /** How many findings have a repair. */
  fixable: number;
  /** For one of `diagnostics`. */
  repairOf: (finding: Diagnostic) => FileEdit | undefined;
  /** The files that were checked. */
  files: string[];
  hasConfig: boolean;
  /** The roots under this one, whose config was not checked. */
  uncheckedRoots: string[];
  sourceLine: SourceLine;
  isSensitive: Interfaces['isSensitive'];
}

/** Checks the config, the module manifests and the settings. Bad files are findings; only `nullstone` makes it throw. */
export async function lint(repo: Repo, options: LintOptions = {}): Promise<LintResult> {
  const remote = options.nullstone && createRemote(options.nullstone);
  const [loaded, found, own, lock] = await Promise.all([
    options.config ?? loadConfig(repo),
    options.modules ?? findModules(repo),
    readSettings(repo),
    readLock(repo),
  ]);
  const settings = options.settings ?? own.settings;
  const catalog = new Map([...lock.catalog, ...(options.catalog ?? [])]);
  const locator = createLocator(repo);
  const written = (await Promise.all(found.manifests.map((path) => locator.yaml(path)))).flatMap((file) => file ?? []);
  const { parse } = options;
  const previews = loaded.files.some(({ env }) => env === PREVIEWS);
  const sources = { repo, modules: found.modules, remote, catalog, parse, previews };
  const packages = await Promise.all(found.modules.map((module) => listContents(repo, module, { parse })));
  const refusals = packages.flatMap(({ lasting }) => lasting);

  async function inspectWith(texts: ReadonlyMap<string, string>): Promise<Inspection> {
    const reread = (file: YamlFile): YamlFile => {
      const text = texts.get(file.path);
      return text === undefined ? file : readYaml(file.path, text);
    };
    const config = withTexts(loaded, texts);
    const manifests = written.map(reread);
    const settingsFile = own.file && reread(own.file);
    const documents = [...config.files, ...manifests, ...(settingsFile ? [settingsFile] : [])];
    const scopes = scopesIn(config, options.stack ? [options.stack] : settings.targets.map(({ stack }) => stack));
    const uses = scopes.flatMap(usesIn);
    const [interfaces, inventory] = await Promise.all([
      loadInterfaces(
        uses.map(({ effective }) => effective),
        sources,
      ),
      remote && scopes.length > 0
        ? loadInventory(remote, {
            scopes,
            references: referencesIn({ scopes, uses }),
            targets: settings.targets,
          })
        : undefined,
    ]);
    const faults = [
      ...config.files.flatMap((file) => schemaFaults(file, CONFIG_SCHEMA)),
      // The search for modules has reported these two.
      ...manifests
        .flatMap((file) => schemaFaults(file, MODULE_SCHEMA))
        .filter(({ name }) => !/^(org_)?name$/.test(name)),
    ];
    const read = [...config.files, found, own, lock, interfaces]
      .flatMap(({ diagnostics }) => diagnostics)
      .concat(refusals);
    const values = valuesIn(uses, interfaces);
    const files = { config, before: options.before, settings, settingsFile, manifests, documents };
    return inspect({ rules: RULES, ...files, read, faults, scopes, uses, values, interfaces, inventory });
  }

  const first = await inspectWith(new Map());
  const unparsed = loaded.files.filter(({ root }) => !root);
  const sensitive = await sensitiveNames(
    unparsed,
    first.context.uses.map(({ effective }) => effective),
    sources,
  );
  return {
    diagnostics: first.diagnostics,
    unchecked: first.context.interfaces.unchecked,
    edits: options.fix === false ? [] : await repair(first, inspectWith),
    fixable: first.fixes.size,
    repairOf: (finding) => repairOf(first, finding),
    files: first.context.documents.map(({ path }) => path),
    hasConfig: loaded.files.length > 0,
    uncheckedRoots: found.roots,
    sourceLine: sourceLines(first.context, sensitive),
    isSensitive: first.context.interfaces.isSensitive,
  };
}
