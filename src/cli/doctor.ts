import manifest from '../../package.json' with { type: 'json' };
import { orphansIn } from '../flows/commands/orphans.js';
import { doctor, type DoctorRequest } from '../flows/doctor/doctor.js';
import type { RunnerCheck } from '../flows/doctor/target.js';
import { openSession } from '../flows/session.js';
import { gitCheckout } from '../repo/git.js';
import { printable } from '../report/printable.js';
import { cliContext, type ContextFlags } from './context.js';
import { contextOf, repositoryOf } from './delivery.js';
import { findRoot } from './root.js';

export interface DoctorFlags extends ContextFlags {
  repository?: string;
}

export async function doctorCommand(dir: string, flags: DoctorFlags): Promise<void> {
  const root = findRoot(dir);
  const { repo, gitRoot, path } = root;
  const context = cliContext(flags);
  const { env } = process;
  const checkout = gitRoot === undefined ? undefined : await gitCheckout(gitRoot, { env });
  const runner: RunnerCheck = async (nullstone, { ref }) =>
    (await import('../runner-plan/readiness.js')).checkReadiness(nullstone, ref, { ...context, env, cwd: path });
  const repository = nameOf(flags, checkout?.remoteUrl);
  const hasBranch =
    checkout &&
    (async (branch: string): Promise<boolean> =>
      Boolean(
        (await checkout.resolveRef(`refs/heads/${branch}`)) ??
        (await checkout.resolveRef(`refs/remotes/origin/${branch}`)),
      ));
  const orphans: DoctorRequest['orphans'] = (settings) => {
    if (!checkout || !repository) return undefined;
    const own = {
      ...contextOf(root, checkout, { ...flags, format: 'text' }),
      repository: repositoryOf(repository, checkout.remoteUrl),
    };
    return (target, found) => orphansIn(openSession(own, settings, 'doctor'), target, found);
  };
  const { exitCode, checks } = await doctor(context, { root: repo, repository, runner, hasBranch, orphans });

  process.exitCode = exitCode;
  const about = { version: manifest.version, node: process.version, platform: process.platform };
  if (flags.format === 'json')
    return void process.stdout.write(`${JSON.stringify({ ...about, exitCode, checks }, undefined, 2)}\n`);
  const lines = [
    `nullstone-gitops ${about.version}, Node ${about.node}, ${about.platform}`,
    ...checks.map(({ status, subject, message }) => `${status === 'fail' ? 'FAIL' : status}  ${subject}: ${message}`),
    '',
    'Nothing was written, so the right to publish and apply was not tried. It takes the architect role in the organization and in each stack.',
  ];
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

/** A checkout without a known remote can still be checked, but a wrong `--repository` is an error. */
function nameOf(flags: DoctorFlags, remoteUrl: string | undefined): string | undefined {
  try {
    const { owner, name } = repositoryOf(flags.repository ?? process.env.GITHUB_REPOSITORY, remoteUrl);
    return `${owner}/${name}`;
  } catch (error) {
    if (flags.repository) throw error;
    return undefined;
  }
}
