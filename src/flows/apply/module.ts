import { moduleOf } from '../../modules/module.js';
import { effectiveConfig } from '../../config/effective.js';
import { loadConfig } from '../../config/load.js';
import { UsageError } from '../../failure.js';
import { ModuleError } from '../../modules/error.js';
import { findModules } from '../../modules/find.js';
import { readModule } from '../../modules/manifest.js';
import { MANIFEST_FILE, type EmbeddedModule } from '../../modules/module.js';
import { joinPath } from '../../repo/repo.js';
import type { ApplyRequest, JobRequest } from './job.js';

type Choice = JobRequest & Partial<Pick<ApplyRequest, 'command' | 'stack' | 'env' | 'block'>>;

/** The module at `modulePath`, else in the current folder, else the block's, else the only one beneath that folder. */
export async function chooseModule(request: Choice): Promise<EmbeddedModule> {
  const { source, modulePath, block } = request;
  const dir = joinPath(...(modulePath ?? source.dir ?? '').split('/'));
  const here = await readModule(source.repo, dir);
  if (here) return here;
  if (modulePath !== undefined)
    throw new UsageError(`There is no ${joinPath(dir, MANIFEST_FILE)}. Give --module-path the folder of a module.`);

  const [{ modules, diagnostics }, declared] = await Promise.all([findModules(source.repo), declarations(request)]);
  const named = declared.filter((each) => each.block === block).map((each) => each.module);
  const beneath = modules.filter((module) => dir === '' || module.dir.startsWith(`${dir}/`));
  const used = beneath.filter((module) => declared.some((each) => each.module === module.source));
  const around = modules.filter((module) => dir.startsWith(`${module.dir}/`));
  const nearby = [used, beneath, around].find((found) => found.length > 0) ?? [];
  const candidates = named.length > 0 ? modules.filter((module) => named.includes(module.source)) : nearby;
  const [module, another] = candidates;
  // A manifest that cannot be read may be the one that is meant, unless the block names another.
  if (diagnostics.length > 0 && (!module || named.length === 0)) throw new ModuleError(diagnostics);
  if (module && !another) return module;
  if (another) {
    const list = candidates.map((each) => `${each.source} (${each.dir})`).join(', ');
    const flags = request.command && !block ? '--block or --module-path' : '--module-path';
    throw new UsageError(`Several modules match: ${list}. Choose one with ${flags}.`);
  }
  throw new UsageError(
    named.length > 0
      ? `Block ${block} uses ${named.join(' or ')}, which is not in this repository. Pass --module-path, or do not publish.`
      : `No folder at or beneath this one has a ${MANIFEST_FILE}. Run this in a module's folder, or pass --module-path.`,
  );
}

/** The block that was asked for, else the only one that the config gives this module. */
export async function chooseBlock(request: Choice, module: EmbeddedModule | undefined): Promise<string> {
  if (request.block) return request.block;
  if (!module) throw new UsageError('No block is given. Pass --block, or set NULLSTONE_BLOCK.');
  const users = (await declarations(request)).filter((each) => each.module === module.source);
  const names = [...new Set(users.map((each) => each.block))];
  if (names[0] !== undefined && names.length === 1) return names[0];
  const found = names.length === 0 ? 'No block in the config uses' : `Blocks ${names.join(', ')} all use`;
  throw new UsageError(`${found} ${module.source}. Name one with --block.`);
}

/** The module of each block in the config: of the stack if one is given, else of every stack. */
async function declarations({ command, source, stack, env }: Choice): Promise<{ block: string; module: string }[]> {
  if (!command) return [];
  const config = await loadConfig(source.repo);
  return (stack ? [stack] : config.folders.map((folder) => folder.stack))
    .flatMap((each) => [...effectiveConfig(config, { stack: each, env }).blocks.values()])
    .flatMap(({ name, module }) => (module ? [{ block: name, module: moduleOf(module.value) }] : []));
}
