import type { Config, ConfigFile } from '../../config/model.js';
import type { Diagnostic } from '../../diagnostic.js';
import { EXIT, Failure, UsageError } from '../../failure.js';
import { groupedBy } from '../../grouped.js';
import { lint } from '../../lint/lint.js';
import type { Nullstone } from '../../nullstone/api.js';
import { listPhrase } from '../../report/phrases.js';
import { oncePer } from '../../runner-plan/once.js';
import { toNewest, toRunning, toVersion, type Choice } from '../../versions/choose.js';
import { findVersion } from '../../versions/number.js';
import { withVersions } from '../../versions/rewrite.js';
import { changesOf, newFindings, type UpgradeResult } from '../../versions/upgrade.js';
import { selection, writtenUses, type RegistryUse } from '../../versions/uses.js';
import { lossesOf, observeUses, readDeclared, type VersionsRequest } from './running.js';

export interface UpgradeRequest extends VersionsRequest {
  to?: string;
  pin?: boolean;
}

export interface Upgrade {
  result: UpgradeResult;
  /** The files to write, each with what it replaces. None where the upgrade is refused. */
  files: { before?: ConfigFile; after: ConfigFile }[];
}

/** Decides the new text of the config files. It writes nothing, here or in Nullstone. */
export async function planUpgrade(client: Nullstone, request: UpgradeRequest): Promise<Upgrade> {
  const nullstone = { ...client, module: oncePer(String, (source: string) => client.module(source)) };
  const declared = await readDeclared(request.root);
  const { config, embedded } = declared;
  const all = writtenUses(config, embedded);
  const chosen = all.filter(selection(request.names, all, request.to !== undefined));
  const observe = (uses: RegistryUse[]): ReturnType<typeof observeUses> => {
    const entries = new Set(uses.map(({ entry }) => entry));
    return observeUses(nullstone, request, declared, ({ entry }) => entries.has(entry));
  };

  const unpinned = request.pin ? await observe(chosen.filter(({ pin }) => !pin)) : undefined;
  const { assignments, notes } = unpinned
    ? toRunning(chosen, unpinned)
    : await chooseVersions(nullstone, chosen, request);
  const result: UpgradeResult = { written: false, changes: [], losses: [], diagnostics: [], notes };
  if (assignments.length === 0) return { result, files: [] };

  const edited = withVersions(config, assignments);
  const check = async (version: Config): Promise<Diagnostic[]> => {
    const { settings, stack } = request;
    return (await lint(request.root, { settings, stack, config: version, nullstone, fix: false })).diagnostics;
  };
  result.changes = changesOf(assignments, edited);
  result.diagnostics = newFindings(
    { config, findings: await check(config) },
    { config: edited, findings: await check(edited) },
  );
  for (const use of unpinned ?? (await observe(assignments.map(({ use }) => use)))) {
    const version = unpinned ? use.runs : assignments.find((one) => one.use.entry === use.entry)?.version;
    const next = findVersion((await nullstone.module(use.module))?.versions ?? [], version ?? '');
    const losses = lossesOf(use, next?.manifest);
    if (losses.deletes.length > 0)
      result.losses.push({ stack: use.scope.stack, env: use.scope.env, block: use.label, ...losses });
  }
  if (result.diagnostics.some(({ severity }) => severity === 'error')) return { result, files: [] };
  const files = edited.files
    .filter((file) => !config.files.includes(file))
    .map((after) => ({ after, before: config.files.find(({ path }) => path === after.path) }));
  return { result: { ...result, written: true }, files };
}

async function chooseVersions(nullstone: Nullstone, uses: RegistryUse[], { to }: UpgradeRequest): Promise<Choice> {
  const modules = groupedBy(uses, ({ module }) => module);
  if (to !== undefined && modules.size > 1) {
    const names = listPhrase([...modules.keys()].sort(), 10);
    throw new UsageError(`--to is a version of one module, and this would set it for ${names}. Name one of them.`);
  }
  const choices = await Promise.all(
    [...modules].map(async ([module, own]) => {
      const versions = (await nullstone.module(module))?.versions;
      if (versions) return to === undefined ? toNewest(module, own, versions) : toVersion(module, own, versions, to);
      throw new Failure(
        `The registry has no module ${module}. Correct its name in ${own[0].entry.file}.`,
        EXIT.findings,
      );
    }),
  );
  return { assignments: choices.flatMap((one) => one.assignments), notes: choices.flatMap((one) => one.notes) };
}
