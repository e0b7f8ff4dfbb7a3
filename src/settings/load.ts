import { posix } from 'node:path';
import { createLocator } from '../config/locate.js';
import { isNull, placeOf, unread, type Span, type YamlFile } from '../yaml/read.js';
import type { Diagnostic } from '../diagnostic.js';
import { UsageError } from '../failure.js';
import type { Repo } from '../repo/repo.js';
import { checkSettings } from './check.js';
import { withDefaults } from './defaults.js';
import { SETTINGS_FILE, type Settings } from './settings.js';

const RULE = 'settings';
const SPELLINGS = [SETTINGS_FILE, SETTINGS_FILE.replace(/yml$/, 'yaml')];

export interface SettingsReading {
  /** The defaults when there is no file, or it has any diagnostic. */
  settings: Settings;
  /** Errors of the rule `settings`, and the YAML reader's. */
  diagnostics: Diagnostic[];
  /** Its path is relative to the root, so it starts with `..` when it is at the top of an outer repository. */
  file?: YamlFile;
}

/** The settings, or the defaults where there is no file. An invalid file is a `UsageError`. */
export async function loadSettings(repo: Repo): Promise<Settings> {
  const { settings, diagnostics } = await readSettings(repo);
  const [first, ...others] = diagnostics;
  if (!first) return settings;
  const more = others.length > 0 ? ` \`nullstone-gitops lint\` lists ${others.length} more.` : '';
  throw new UsageError(`${first.file}:${first.line}: ${first.message}${more}`);
}

/** As `loadSettings`, with every fault as a diagnostic. */
export async function readSettings(repo: Repo): Promise<SettingsReading> {
  const file = (await findFile(repo, '')) ?? (repo.outer && (await findFile(repo.outer.repo, repo.outer.path)));
  if (!file) return { settings: withDefaults(), diagnostics: [] };
  const diagnostics = file.diagnostics.filter(({ rule }) => rule !== 'empty-file');
  const report = (at: Span, message: string): unknown =>
    diagnostics.push({ rule: RULE, severity: 'error', ...placeOf(file, at), message });
  if (file.nextDocument)
    report(file.nextDocument, 'The settings are one YAML document. Remove the --- above this line.');
  if (!file.root || isNull(file.root)) return { settings: withDefaults(), diagnostics, file };

  const { written, faults } = await checkSettings(file.root);
  for (const { at, message } of faults) report(at, message);
  return { settings: withDefaults(diagnostics.length === 0 ? written : {}), diagnostics, file };
}

/** `root` is the path in `repo` that the file's own path is given relative to. */
async function findFile(repo: Repo, root: string): Promise<YamlFile | undefined> {
  const locator = createLocator(repo);
  const names = (await locator.entries(posix.dirname(SETTINGS_FILE))).map(({ name }) => name);
  const [found, other] = SPELLINGS.filter((path) => names.includes(posix.basename(path)));
  if (found === undefined) return undefined;
  const path = posix.relative(`/${root}`, `/${found}`);
  if (other) return unread(path, RULE, `There is also ${posix.basename(other)}. Keep one of the two.`);
  const file = await locator.yaml(found);
  const linkTarget = file.linkTarget && posix.relative(`/${root}`, posix.join('/', file.linkTarget));
  return {
    ...file,
    path,
    linkTarget,
    diagnostics: file.diagnostics.map((diagnostic) => ({ ...diagnostic, file: path })),
  };
}
