import { parse } from 'yaml';
import type { Repo } from '../repo/repo.js';
import { WORKFLOWS, type Job } from './workflows.js';

/** A workflow of the user's own that runs the Action. */
export interface OwnWorkflow {
  name: string;
  /** What follows its `uses:`. */
  action: string;
  /** What a workflow of ours beside it would do a second time. */
  jobs: Job[];
}

const EVENTS: Record<Exclude<Job, 'promote'>, string[]> = {
  review: ['pull_request', 'pull_request_target'],
  deliver: ['push'],
  commands: ['issue_comment'],
  apply: ['workflow_dispatch'],
  drift: ['schedule'],
};

/** Those that run it on this root, apart from the files named in `ours`. */
export async function ownWorkflows(repo: Repo, action: string, ours: string[]): Promise<OwnWorkflow[]> {
  const { repo: top = repo, path: root = '' } = repo.outer ?? {};
  const found = [];
  for (const { name } of await top.entries(WORKFLOWS)) {
    if (ours.includes(name) || !/\.ya?ml$/.test(name)) continue;
    const text = (await top.read(`${WORKFLOWS}/${name}`))?.toString() ?? '';
    const used = [...text.matchAll(/^[ -]*uses: *['"]?([^\s'"]+)/gm)]
      .map(([, reference = '']) => reference)
      .find((reference) => reference === action || reference.includes('/nullstone-gitops@'));
    const folders = [...text.matchAll(/^ *working-directory: *['"]?(?:\.\/)?([^'"\n]*?)\/?['"]? *$/gm)].map(
      ([, folder]) => folder,
    );
    const onRoot = root === '' ? folders.every((folder) => folder === '.') : folders.includes(root);
    if (used && onRoot) found.push({ name, action: used, jobs: jobsOf(text) });
  }
  return found;
}

/** All of them where the events cannot be told, as in a workflow that others call. */
function jobsOf(text: string): Job[] {
  const events = eventsOf(text);
  const isOpen = events.length === 0 || events.includes('workflow_call');
  const promotes = /^ *command: *['"]?promote\b/m.test(text);
  const jobs = Object.entries(EVENTS).filter(([, on]) => isOpen || on.some((event) => events.includes(event)));
  return [
    ...jobs.map(([job]) => job as Job).filter((job) => !promotes || job !== 'drift'),
    ...(promotes ? ['promote' as const] : []),
  ];
}

function eventsOf(text: string): unknown[] {
  try {
    const { on } = parse(text, { logLevel: 'error' }) as { on?: unknown };
    if (typeof on === 'string') return [on];
    return Array.isArray(on) ? on : Object.keys(on ?? {});
  } catch {
    return [];
  }
}
