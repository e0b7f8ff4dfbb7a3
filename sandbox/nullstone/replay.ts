import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import type { Engine, Job } from './engine.js';
import type { RunScript } from './script.js';
import { simulatePlan } from './simulated-plan.js';

/** Runs nothing. It plays the script's text, and where that has none, a plan simulated from the inputs. */
export function replayEngine(script: RunScript = {}): Engine {
  const play = async (job: Job, text: string): Promise<void> => {
    const half = text.indexOf('\n', text.length / 2) + 1;
    job.write(text.slice(0, half));
    await job.midway();
    if (script.durationMs) await sleep(script.durationMs, undefined, { signal: job.signal });
    job.write(text.slice(half));
  };
  const error = (phase: string): string | undefined =>
    script.fail === phase
      ? `\x1b[31m╷\x1b[0m\n\x1b[31m│\x1b[0m Error: ${script.message ?? `The ${phase} failed`}\n\x1b[31m╵\x1b[0m\n`
      : undefined;

  return async (job) => {
    const simulated = simulatePlan(job.workspace.applied, job.isDestroy ? undefined : job.inputs);
    const log = script.log ?? error('plan') ?? simulated.log;
    await play(job, log);
    const changes = script.changes ?? !/^No changes\./m.test(stripVTControlCharacters(log));
    return {
      outcome: script.fail === 'plan' ? 'failed' : changes || script.fail === 'apply' ? 'changes' : 'no-changes',
      async apply() {
        await play(job, script.applyLog ?? error('apply') ?? summaryOf(script.log) ?? simulated.applyLog);
        return script.fail !== 'apply';
      },
    };
  };
}

/** The last line of applying a scripted plan. */
function summaryOf(log = ''): string | undefined {
  const totals = /^Plan: .*?(\d+) to add, (\d+) to change, (\d+) to destroy/m.exec(stripVTControlCharacters(log));
  if (!totals) return undefined;
  return `\nApply complete! Resources: ${totals[1]} added, ${totals[2]} changed, ${totals[3]} destroyed.\n`;
}
