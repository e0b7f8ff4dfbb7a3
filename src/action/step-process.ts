// When a container job is cancelled, the runner sends the step no signal and starts the post step beside it. The step
// could then set a workspace's version after the post step has put it back, so the post step ends it first.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const RECORD = 'process';
/** As long as the runner itself gives a cancelled step. */
const GRACE_MS = 10_000;
const POLL_MS = 50;

/** Notes this process in its step's folder. */
export function markRunning(folder: string): void {
  const started = startTimeOf(process.pid);
  if (started) writeFileSync(join(folder, RECORD), `${process.pid} ${started}`);
}

/** Cancels the process that the folder names, and kills it if it does not end. */
export async function endIfRunning(folder: string): Promise<void> {
  const [id, started] = textOf(join(folder, RECORD))?.split(' ') ?? [];
  // The start time tells the step from a later process that was given the same id.
  const isRunning = (): boolean => started !== undefined && startTimeOf(Number(id)) === started;
  for (const signal of ['SIGTERM', 'SIGKILL']) {
    try {
      if (isRunning()) process.kill(Number(id), signal);
    } catch (error) {
      if (isRunning()) throw error;
    }
    for (const deadline = performance.now() + GRACE_MS; isRunning() && performance.now() < deadline;) {
      await sleep(POLL_MS);
    }
  }
}

/** Undefined once the process has ended, and on systems other than Linux, which run no container jobs. */
function startTimeOf(id: number): string | undefined {
  const stat = textOf(`/proc/${id}/stat`);
  // These are fields 3 (the state) and up. The name before them may hold spaces and brackets.
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? undefined : fields?.[19];
}

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
