import { loadConfig } from '../config/load.js';
import type { Config, ConfigFile } from '../config/model.js';
import { lint } from '../lint/lint.js';
import { listed } from '../lint/wording.js';
import { findModules } from '../modules/find.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Repo } from '../repo/repo.js';
import { oncePer } from '../runner-plan/once.js';
import type { Settings } from '../settings/settings.js';
import { draftBlocks } from './blocks.js';
import { folderToWrite } from './destination.js';
import { newEvents } from './events.js';
import { declaredElsewhere, isRepository, lastSync, whyForeign } from './owners.js';
import type { ImportResult } from './result.js';
import { withholding } from './secrets.js';
import { settle } from './settle.js';
import { named, readStack, remembering, type StackEnv } from './stack.js';

export interface ImportRequest {
  stack: string;
  /** With none, every environment but the previews. */
  envs: string[];
  /** With none, every block and event. */
  blocks: string[];
  pin: boolean;
  update: boolean;
}

export interface ImportSources {
  root: Repo;
  settings: Settings;
  nullstone: Nullstone;
  /** The keys that this process was given. */
  secrets: string[];
  /** This repository as `owner/name`, where that is known. */
  repository?: string;
  /** The root as a commit has it. Undefined for a commit that is not at hand. */
  rootAt: (sha: string) => Promise<Repo | undefined>;
}

export interface FileChange {
  path: string;
  text: string;
  /** Absent for a new file. */
  before?: ConfigFile;
}

/** Works out the files that say what a stack runs. It sends Nullstone only reads, and writes nothing itself. */
export async function planImport(
  request: ImportRequest,
  sources: ImportSources,
): Promise<{ changes: FileChange[]; result: ImportResult }> {
  const { root, settings, repository } = sources;
  const nullstone = remembering(sources.nullstone);
  const [config, found, elsewhere] = await Promise.all([
    loadConfig(root),
    findModules(root, { unnamed: true }),
    declaredElsewhere(root, request.stack),
  ]);
  const targets = settings.targets.filter(({ stack }) => stack === request.stack).map(({ env }) => env);
  const stack = await readStack(nullstone, request.stack, { chosen: request.envs, targets });
  const folder = folderToWrite(config, stack.name, settings.targets);
  const destination = { config, folder, stack: stack.name };
  const unknownSyncs = new Map<string, string | undefined>();

  const declared = new Set(folder.base?.blocks.map(({ name }) => name));
  const chosen = [...new Set(request.blocks)].map((name) =>
    named('block', name, stack.blocks, `The stack ${stack.name}`),
  );
  const blocks = (chosen.length > 0 ? chosen : stack.blocks).filter(
    ({ name }) => request.update || !declared.has(name),
  );
  const lastSynced = oncePer(
    (env: StackEnv) => env,
    async (env): Promise<Config | undefined> => {
      const sync = await lastSync(nullstone, { stackId: stack.id, envId: env.id }, sources);
      if (!sync?.config) unknownSyncs.set(env.name, sync?.sha);
      return sync?.config;
    },
  );
  const [drafts, events] = await Promise.all([
    draftBlocks(blocks, {
      nullstone,
      stack,
      repo: root,
      modules: found.modules,
      pin: request.pin,
      destination,
      whyWithheld: withholding({ patterns: settings.redact, secrets: sources.secrets }),
      whyForeign: (block) => whyForeign(block, repository, elsewhere),
      lastSynced,
    }),
    chosen.length > 0
      ? { proposals: [], leftOut: [] }
      : newEvents(nullstone, stack, config, (owner) => isRepository(owner, repository)),
  ]);
  const proposals = [...drafts.flatMap(({ proposal }) => proposal ?? []), ...events.proposals];
  const settled = await settle(destination, proposals, {
    style: request.update ? settings.format : undefined,
    async errorsIn(files) {
      const { diagnostics } = await lint(root, {
        config: files,
        modules: found,
        settings,
        nullstone,
        fix: false,
        stack: folder.stack ? undefined : stack.name,
      });
      return diagnostics.filter(({ severity }) => severity === 'error');
    },
  });

  const { kept } = settled;
  const updated = kept.flatMap(({ taken }) => taken ?? []);
  const notes = [...unknownSyncs].filter(([name]) => updated.some(({ env }) => env === name)).map(unknownSync);
  const namesOf = (kind: string): string[] => kept.filter((each) => each.kind === kind).map(({ name }) => name);
  const before = new Map(config.files.map((file) => [file.path, file]));
  const changed = settled.config.files.filter(({ path, text }) => before.get(path)?.text !== text);
  if (stack.unread.length > 0 && changed.length > 0) {
    notes.push(
      `${listed(stack.unread)} ${stack.unread.length > 1 ? 'were' : 'was'} not read. Before a target delivers there, import again with --update and without --env.`,
    );
  }
  return {
    changes: changed.map(({ path, text }) => ({ path, text, before: before.get(path) })),
    result: {
      stack: stack.name,
      environments: stack.envs.map(({ name }) => name),
      files: changed.map(({ path }) => ({ file: path, created: !before.has(path) })),
      blocks: namesOf('block'),
      events: namesOf('event'),
      updated,
      leftOut: [...drafts.flatMap(({ leftOut }) => leftOut), ...events.leftOut, ...settled.leftOut],
      notes: [...kept.flatMap((proposal) => proposal.notes), ...drafts.flatMap((draft) => draft.notes), ...notes],
    },
  };
}

function unknownSync([env, sha]: [string, string | undefined]): string {
  const cause = sha
    ? `This clone lacks ${sha.slice(0, 7)}, which ${env} last got`
    : `Nullstone lists no sync of ${env} from this repository`;
  return `${cause}, so a change that has not been delivered there would count as an edit. Read the diff before you commit it.`;
}
