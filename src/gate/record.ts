import { posix, relative, resolve, sep } from 'node:path';
import type { Diagnostic } from '../diagnostic.js';
import type { Redactor } from '../plan/redact.js';
import { repositoryPath, type Repo } from '../repo/repo.js';
import type { ToolRun } from './gate.js';
import type { Job } from './jobs.js';
import { describeCell } from './matrix.js';
import { KEPT, type JobOutcome } from './run-job.js';
import { isFailure } from './tool.js';

const MAX_MESSAGE = 4000;

/** Turns what a tool said about its scratch copy into results about `root`, with no secret in them. */
export async function recordRun(
  root: Repo,
  job: Job,
  outcome: JobOutcome,
  redactor: Redactor,
): Promise<{ run: ToolRun; diagnostics: Diagnostic[] }> {
  const { copy } = outcome;
  const clean = (text: string): string =>
    shorten(redactor.text(text.replaceAll(copy + sep, '')).trim()).replaceAll(KEPT, () => copy);
  const whole = root.outer?.repo ?? root;
  const fileOf = async (path: string): Promise<string | undefined> => {
    const inRepository = relative(copy, resolve(copy, job.dir, path)).replaceAll(sep, '/');
    const file =
      inRepository.startsWith('../') || job.generated.includes(inRepository)
        ? undefined
        : await job.repo.sourceOf(inRepository);
    return file && (await whole.read(file)) && posix.relative(`/${repositoryPath(root, '')}`, `/${file}`);
  };

  const files = new Map<string | undefined, string | undefined>();
  for (const path of new Set([
    ...outcome.cases.map(({ file }) => file),
    ...outcome.annotations.map(({ path }) => path),
  ])) {
    if (path !== undefined) files.set(path, await fileOf(path));
  }
  const cell = describeCell(job.cell);
  const diagnostics = outcome.annotations.flatMap(({ path, line, column = 1, severity, message }): Diagnostic[] => {
    const file = files.get(path);
    return file
      ? [{ rule: 'module-test', severity, file, line, column, message: clean(cell ? `[${cell}] ${message}` : message) }]
      : [];
  });
  const cases = outcome.cases.map((test) => ({
    ...test,
    name: clean(test.name),
    file: files.get(test.file),
    message: test.message ? clean(test.message) : undefined,
  }));
  const problems = [...new Set(outcome.problems.map(clean))];
  const passed = problems.length === 0 && !cases.some(isFailure);
  return { run: { tool: job.label, cell: job.cell, passed, cases, problems }, diagnostics };
}

/** Keeps the start, which says what happened, and the end, where a tool gives its reason. */
function shorten(text: string): string {
  return text.length > MAX_MESSAGE
    ? `${text.slice(0, MAX_MESSAGE / 4)}\n[...]\n${text.slice(-MAX_MESSAGE * 0.75)}`
    : text;
}
