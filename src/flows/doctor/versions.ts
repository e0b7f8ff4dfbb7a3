// What `latest` stands for, where someone runs it.
import { PREVIEWS, type Config } from '../../config/model.js';
import type { EmbeddedModule } from '../../modules/module.js';
import { moduleChecksum } from '../../modules/package.js';
import type { Nullstone } from '../../nullstone/api.js';
import type { Repo } from '../../repo/repo.js';
import { listPhrase } from '../../report/phrases.js';
import type { Settings } from '../../settings/settings.js';
import { releaseSetting } from '../../lint/rules/unreleased.js';
import { latestRelease, latestWith } from '../../versions/number.js';
import { followersWarning, notApplied } from '../../versions/release.js';
import { registryUses } from '../../versions/uses.js';
import { readRoot } from '../model/commit.js';
import { releaseTarget, unpinnedUsers, usersIn } from '../release/users.js';
import { targetLabel } from '../rules.js';
import { checked, pass, skip, warn, type Finding, type Verdict } from './finding.js';
import type { FoundWorkspace } from '../workspace/find.js';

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
  const embedded = new Set(modules.map(({ source }) => source));
  const production = new Map(launched.flatMap(({ place, ref }) => (place.env.isProd ? [[targetLabel(ref), ref]] : [])));
  const pins = [...production].map(([label, { stack, env }]) => {
    const following = registryUses(config, embedded, { stack, env }).filter(
      ({ pin, block }) => !pin && launched.some(({ ref }) => targetLabel(ref) === label && ref.block === block.name),
    );
    return { subject: `${label}: pins`, ...pinsVerdict([...new Set(following.map(({ module }) => module))].sort()) };
  });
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
  return [...pins, ...(await Promise.all([...previews, ...releases]))];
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

function pinsVerdict(modules: string[]): Verdict {
  if (modules.length === 0) return pass('Every registry module has a pin.');
  return warn(
    `It takes ${listPhrase(modules)} from \`latest\`, so any run may bring a release that nobody reviewed. To keep what runs now, run: nullstone-gitops upgrade --pin`,
  );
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
