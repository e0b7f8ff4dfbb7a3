// A secret's value cannot be read back, so a run deletes one only when the command names it.
import { UsageError } from '../../failure.js';
import { moduleOf, type ModuleInterface } from '../../modules/module.js';
import type { WorkspaceConfig, WorkspaceRef } from '../../nullstone/model.js';
import { registryOf } from '../../runner-plan/packages.js';
import type { ConfigUse } from '../model/compare.js';
import { droppedSecrets, holdsSecret, movesTo, readLatest, sourcesOnLatest } from '../model/dropped.js';
import { workspaceLabel } from '../model/find.js';
import type { Job } from './job.js';

/** What a command does to the block's own module. Without a version, the module moves if it follows `latest`. */
interface Move {
  setsVersion: boolean;
  next?: ModuleInterface;
}

interface Workspace {
  ref: WorkspaceRef;
  config: WorkspaceConfig;
}

interface Loss {
  /** The subject of a sentence. */
  version: string;
  names: string[];
}

async function lossesOf(job: Job, { config }: Workspace, { setsVersion, next }: Move): Promise<Loss[]> {
  const uses: ConfigUse[] = [...(setsVersion ? [] : [config]), ...config.capabilities].filter(holdsSecret);
  const latest = await readLatest(registryOf(job.reader()).packages, sourcesOnLatest(uses));
  const onLatest = uses.flatMap((use) => {
    const release = movesTo(use, latest);
    if (!release) return [];
    const prefix = use === config ? '' : `${use.name || moduleOf(use.source)}.`;
    const version = `Every run takes the latest ${moduleOf(use.source)}, which is now ${release.version} and`;
    return { version, names: droppedSecrets(use, release.interface).map((name) => prefix + name) };
  });
  const own = { version: 'This version', names: next ? droppedSecrets(config, next) : [] };
  return [own, ...onLatest].filter(({ names }) => names.length > 0);
}

/** Refuses a request that would delete a secret which it does not name. It changes nothing. */
export async function checkLostSecrets(job: Job, chosen: Workspace, move: Move): Promise<void> {
  const { command, publish, autoApprove, deleteSecrets = [] } = job.request;
  const losses = await lossesOf(job, chosen, move);
  const names = losses.flatMap((loss) => loss.names);
  if (names.length === 0) return;
  const label = workspaceLabel(chosen.ref);
  // The value is gone as soon as the version is set, so it would be too late to decline at the prompt.
  const isDecided = command === 'apply' && (autoApprove || !publish);
  if (isDecided && names.every((name) => deleteSecrets.includes(name)))
    return job.warn(`This deletes the value of ${names.join(', ')} in ${label}.`);
  const causes = losses.map(
    (loss) => `${loss.version} drops ${loss.names.map((name) => `variable ${name}`).join(', ')}.`,
  );
  const flags = `${isDecided ? '' : '--auto-approve '}--delete-value ${names.join(' ')}`;
  throw new UsageError(
    `${causes.join(' ')} That would delete a secret's value in ${label}, which cannot be read back, so nothing was changed. ` +
      `To keep it, use a version that has the variable. To delete it, run the CLI's \`apply\` with \`${flags}\` added.`,
  );
}
