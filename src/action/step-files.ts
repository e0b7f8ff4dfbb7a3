import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { getState } from '@actions/core';
import type { Variables } from '../network.js';

export interface StepFiles {
  folder: string;
  journal: string;
  report: string;
  junit: string;
  /** A folder, made with the first plan on the runner. */
  planJson: string;
}

export const tempOf = (env: Variables): string => env.RUNNER_TEMP || tmpdir();

/** Where one step keeps its files. The runner empties RUNNER_TEMP after the job. */
export function createStepFiles(env: Variables): StepFiles {
  const parent = join(tempOf(env), 'nullstone-gitops');
  mkdirSync(parent, { recursive: true });
  return filesIn(mkdtempSync(join(parent, 'step-')));
}

/** The files of the post step's own main step, or, where its state was lost, those of every step of the job. */
export function stepsOfJob(env: Variables): StepFiles[] {
  const journal = getState('journal');
  if (journal) return [{ ...filesIn(dirname(journal)), journal }];
  const parent = env.RUNNER_TEMP && join(env.RUNNER_TEMP, 'nullstone-gitops');
  return parent && existsSync(parent) ? readdirSync(parent).map((step) => filesIn(join(parent, step))) : [];
}

function filesIn(folder: string): StepFiles {
  const file = (name: string): string => join(folder, name);
  return {
    folder,
    journal: file('journal.json'),
    report: file('report.json'),
    junit: file('junit.xml'),
    planJson: file('plans'),
  };
}
