import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Variables } from '../network.js';

export interface StepFiles {
  journal: string;
  report: string;
  junit: string;
}

const JOURNAL = 'journal.json';

/** Where one step keeps its files. The runner empties RUNNER_TEMP after the job. */
export function createStepFiles(env: Variables): StepFiles {
  const parent = join(env.RUNNER_TEMP || tmpdir(), 'nullstone-gitops');
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'step-'));
  return { journal: join(folder, JOURNAL), report: join(folder, 'report.json'), junit: join(folder, 'junit.xml') };
}

/** The journal of the post step's own main step, or, where its state was lost, those of the whole job. */
export function journalsLeft(env: Variables): string[] {
  if (env.STATE_journal) return [env.STATE_journal].filter(existsSync);
  const parent = env.RUNNER_TEMP && join(env.RUNNER_TEMP, 'nullstone-gitops');
  if (!parent || !existsSync(parent)) return [];
  return readdirSync(parent)
    .map((step) => join(parent, step, JOURNAL))
    .filter(existsSync);
}
