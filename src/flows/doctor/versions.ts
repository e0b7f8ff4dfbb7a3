// What `latest` stands for, where someone runs it.
import pLimit from 'p-limit';
import { PREVIEWS, type Config } from '../../config/model.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { moduleChecksum } from '../../modules/package.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Repo } from '../../repo/repo.js';
import { listPhrase } from '../../report/phrases.js';
import type { Settings, Target } from '../../settings/settings.js';
import { releaseSetting } from '../../lint/rules/unreleased.js';
import { latestRelease, latestWith } from '../../versions/number.js';
import { followersWarning, notApplied } from '../../versions/release.js';
import { registryUses, type RegistryUse } from '../../versions/uses.js';
import { readRoot } from '../model/commit.js';
import { constraintOf } from '../model/observed.js';
import { releaseTarget, unpinnedUsers, usersIn } from '../release/users.js';
import { commandName, targetLabel } from '../rules.js';
import { partFor } from '../versions/running.js';
import { checked, pass, skip, warn, type Finding, type Verdict } from './finding.js';
import { WORKSPACE_CONCURRENCY, workspaceLabel, type FoundWorkspace } from '../model/find.js';

interface VersionsCheck {
  root: Repo;
  settings: Settings;
  config: Config;
  modules: EmbeddedModule[];
  /** The launched workspaces of the targets. */
  launched: FoundWorkspace[];
}

export async function checkVersions(nullstone: Nullstone, check: VersionsCheck): Promise<Finding[]> {
  const { settings, config, modules, launched } = check;
  const pins = settings.targets
    .filter((target) => launched.some(({ place, ref }) => place.env.isProd && targetLabel(ref) === targetLabel(target)))
    .map((target) => checked(`${targetLabel(target)}: pins`, () => pinsVerdict(nullstone, check, target)));
  const inPreviews = config.folders
    .filter(({ overrides }) => overrides.has(PREVIEWS))
    .flatMap(({ stack }) => registryUses(config, new Set(), { stack, preview: true }).filter(({ pin }) => !pin));
  const previewed = modules.filter(({ source }) => inPreviews.some(({ module }) => module === source));
  const previews = previewed.map((module) =>
    checked(`module ${module.source}: previews`, () => previewsVerdict(nullstone, check, module)),
  );
  const releases = (settings.release ? modules : []).map((module) =>
    checked(`module ${module.source}: release`, () => releaseVerdict(nullstone, check, module)),
  );
  return Promise.all([...pins, ...previews, ...releases]);
}

async function releaseVerdict(
  nullstone: Nullstone,
  { root, settings }: VersionsCheck,
  { source }: EmbeddedModule,
): Promise<Verdict> {
  const [commit, target] = [await readRoot(root), releaseTarget(settings)!];
  if (!(await usersIn(nullstone, target, commit)).has(source)) return warn(notApplied(source, target.env).message);
  const others = settings.targets.filter((other) => other !== target);
  const warning = followersWarning(source, await unpinnedUsers(nullstone, others, commit, source));
  return warning ? warn(warning) : pass(`It is released once ${target.env} has applied it.`);
}

/** A run takes the version that its workspace is set to, so a pin in the files counts only once it is delivered. */
async function pinsVerdict(nullstone: Nullstone, check: VersionsCheck, target: Target): Promise<Verdict> {
  const { settings, config, modules, launched } = check;
  const { stack, env } = target;
  const written = registryUses(config, new Set(modules.map(({ source }) => source)), { stack, env });
  const own = launched.filter(({ ref }) => targetLabel(ref) === targetLabel(target));
  const workspaces = await pLimit(WORKSPACE_CONCURRENCY).map(own, async ({ ref }) => {
    const uses = written.filter(({ block }) => block.name === ref.block);
    return { ref, uses, set: uses.length > 0 ? await nullstone.config(ref, 'effective') : undefined };
  });
  const unseen = workspaces.find(({ uses, set }) => uses.length > 0 && !set);
  if (unseen)
    return skip(
      `Nullstone does not show the config of ${workspaceLabel(unseen.ref)}. Check that the API key may read it.`,
    );
  const uses = workspaces.flatMap(({ uses, set }) =>
    uses.map((use) => {
      const stored = partFor(use, set);
      return { ...use, follows: stored ? constraintOf(stored) === 'latest' : !use.pin };
    }),
  );
  const named = (some: RegistryUse[]): string => listPhrase([...new Set(some.map(({ module }) => module))].sort());
  const following = uses.filter(({ follows }) => follows);
  const undelivered = following.filter(({ pin }) => pin);
  const unwritten = uses.filter(({ follows, pin }) => !follows && !pin);
  const sentences = [
    following.length > 0 &&
      `It takes ${named(following)} from \`latest\`, so any run may bring a release that nobody reviewed.`,
    undelivered.length > 0 &&
      `The files pin ${named(undelivered)}, but that has not been delivered. Merge the pins, and if the merge does not deliver to ${env}, comment \`/nullstone apply ${commandName(settings, target)}\` on the merged pull request.`,
    unwritten.length > 0 && `Nullstone has a pin for ${named(unwritten)}, which the files lack.`,
    uses.some(({ pin }) => !pin) && 'To keep what runs now, run: nullstone-gitops upgrade --pin',
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? warn(sentences.join(' ')) : pass('Every registry module has a pin.');
}

/** Nullstone syncs a preview itself, from files without our pins, so it runs an embedded module's `latest`. */
async function previewsVerdict(
  nullstone: Nullstone,
  { root, settings }: VersionsCheck,
  module: EmbeddedModule,
): Promise<Verdict> {
  const versions = (await nullstone.module(module.source))?.versions ?? [];
  const content = { checksum: await moduleChecksum(root, module), toolName: module.manifest.toolName };
  if (!content.checksum) return skip('The module cannot be packaged. `nullstone-gitops package` names the cause.');
  const latest = latestRelease(versions)?.version;
  const runs = `Previews run its \`latest\`, ${latest ? `which is ${latest}` : 'and it has no release'}`;
  const lacks = latestWith(versions, content) ? '' : `${latest ? ' and is not' : ' with'} the code that is here`;
  const after = settings.release?.after;
  if (!after)
    return warn(
      `${runs}${lacks}. A merge publishes only a build, which does not move \`latest\`. ${releaseSetting(settings)}`,
    );
  return lacks
    ? warn(
        `${runs}${lacks}. \`release\` publishes it once ${after} has applied it. To do so now, run on the merged code: nullstone-gitops publish --module-path ${module.dir || '.'} --version auto`,
      )
    : pass(`${runs} and has the code that is here.`);
}
