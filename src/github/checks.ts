import type { Diagnostic } from '../diagnostic.js';
import type { Check, GitHub } from './api.js';
import type { Connection, Data } from './connection.js';
import { hasStatus } from './errors.js';
import type { Identity } from './identity.js';
import { CHECK_SUMMARY_BYTES, fit } from './limits.js';

type CheckRun = Data<'POST /repos/{owner}/{repo}/check-runs'>;
type State = Awaited<ReturnType<GitHub['checks']>>[number]['state'];

interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: 'warning' | 'failure';
  title: string;
  message: string;
}

const LIST_RUNS = 'GET /repos/{owner}/{repo}/commits/{ref}/check-runs';
const UPDATE_RUN = 'PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}';
const ANNOTATIONS_PER_REQUEST = 50;
/** Each request counts against GitHub's 80 writes a minute. */
const MOST_ANNOTATIONS = 500;

export function checks(identity: Identity): Pick<GitHub, 'setCheck' | 'checks'> {
  const { api } = identity;
  return {
    async setCheck(check) {
      try {
        if (identity.installation) return await setRun(identity, check);
      } catch (error) {
        if (!hasStatus(error, 403, 404)) throw error;
      }
      await api.send('POST /repos/{owner}/{repo}/statuses/{sha}', {
        sha: check.sha,
        context: check.name,
        state: check.state === 'neutral' ? 'success' : check.state,
        // A status refuses characters beyond the basic plane, such as most emoji.
        description: fit(check.title.replace(/[\u{10000}-\u{10ffff}]\s*/gu, ''), 140),
        target_url: check.url,
      });
    },
    async checks(ref, expected = []) {
      const statuses = await api.all('GET /repos/{owner}/{repo}/commits/{ref}/status', { ref });
      const runs = await api.all(LIST_RUNS, { ref, filter: 'latest' }).catch((error: unknown) => {
        // A fine-grained personal token cannot be given access to check runs.
        const needless = expected.every((name) => statuses.some(({ context }) => context === name));
        if (needless && hasStatus(error, 403, 404)) return [];
        throw error;
      });
      // "Latest" is per check suite, so a name can still appear twice.
      const oldestFirst = runs.sort((a, b) => Number(a.id) - Number(b.id));
      const newest = new Map(oldestFirst.map((run) => [`${run.app?.id} ${run.name}`, run]));
      return [
        ...[...newest.values()].map(({ name, conclusion, output }) => {
          return { name, state: toState(conclusion ?? 'pending'), title: output?.title ?? undefined };
        }),
        ...statuses.map(({ context, state, description }) => {
          return { name: context, state: toState(state), title: description ?? undefined };
        }),
      ];
    },
  };
}

function toState(outcome: string): State {
  if (outcome === 'pending' || outcome === 'success') return outcome;
  return outcome === 'skipped' || outcome === 'neutral' ? 'skipped' : 'failure';
}

async function setRun(identity: Identity, check: Check): Promise<void> {
  const { api } = identity;
  const output = { title: fit(check.title, 255), summary: fit(check.summary || check.title, CHECK_SUMMARY_BYTES) };
  const progress =
    check.state === 'pending' ? { status: 'in_progress' } : { status: 'completed', conclusion: check.state };
  const fields = { ...progress, details_url: check.url, output };

  /** A completed run cannot be started again, so a new round needs a new one. */
  async function reusableRun(): Promise<CheckRun | undefined> {
    const runs = await api.all(LIST_RUNS, { ref: check.sha, check_name: check.name });
    const login = runs.length > 0 ? await identity.login() : undefined;
    const [run] = runs.filter(({ app }) => `${app?.slug}[bot]` === login).sort((a, b) => Number(b.id) - Number(a.id));
    return run?.status === 'completed' && check.state === 'pending' ? undefined : run;
  }

  const existing = await reusableRun();
  const run = existing
    ? await api.send(UPDATE_RUN, { check_run_id: Number(existing.id), ...fields })
    : await api.sendOnce(
        'POST /repos/{owner}/{repo}/check-runs',
        { name: check.name, head_sha: check.sha, ...fields } as never,
        reusableRun,
      );
  const annotations = (check.annotations ?? []).toSorted((a, b) => a.severity.localeCompare(b.severity));
  await annotate(api, run, output, annotations.slice(0, MOST_ANNOTATIONS).map(toAnnotation));
}

/** GitHub appends annotations, so those that the run already has are left out. */
async function annotate(api: Connection, run: CheckRun, output: object, annotations: Annotation[]): Promise<void> {
  const check_run_id = Number(run.id);
  const key = ({ path, start_line, message }: { path: string; start_line: number; message: string | null }): string =>
    JSON.stringify([path, start_line, message]);
  const absent = async (wanted: Annotation[]): Promise<Annotation[]> => {
    const shown = await api.all('GET /repos/{owner}/{repo}/check-runs/{check_run_id}/annotations', { check_run_id });
    const present = new Set(shown.map(key));
    return wanted.filter((annotation) => !present.has(key(annotation)));
  };
  const queue = annotations.length > 0 && run.output?.annotations_count > 0 ? await absent(annotations) : annotations;
  while (queue.length > 0) {
    const batch = queue.splice(0, ANNOTATIONS_PER_REQUEST);
    const arrived = async (): Promise<true | undefined> => (await absent(batch)).length === 0 || undefined;
    await api.sendOnce(UPDATE_RUN, { check_run_id, output: { ...output, annotations: batch } }, arrived);
  }
}

function toAnnotation({
  file,
  line,
  column,
  endLine = line,
  endColumn = column,
  severity,
  rule,
  message,
}: Diagnostic): Annotation {
  return {
    path: file,
    start_line: line,
    end_line: Math.max(line, endLine),
    // Columns are allowed on a single line only.
    ...(endLine <= line && { start_column: column, end_column: Math.max(column, endColumn) }),
    annotation_level: severity === 'error' ? 'failure' : 'warning',
    title: fit(rule, 255),
    message: fit(message, 4096),
  };
}
