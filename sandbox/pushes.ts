import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { movePull } from './github/branches.js';
import { pushEvent } from './github/events.js';
import { branchHead } from './github/model.js';
import type { GitHubEvent, SandboxPull, SandboxRepository } from './github/server.js';

export interface PushWatch {
  /** Looks now, ahead of the timer. */
  check(): void;
  /** Takes the branches as they are, with no events. */
  skip(): void;
  stop(): void;
}

const EVERY_MS = 250;

/** Turns what git pushes to the bare repository into the events that GitHub would send. */
export function watchPushes(
  repo: SandboxRepository,
  pulls: SandboxPull[],
  emit: (event: GitHubEvent) => void,
): PushWatch {
  let known = headsOf(repo);
  const check = (): void => {
    const [before, after] = [known, (known = headsOf(repo))];
    for (const branch of new Set([...before.keys(), ...after.keys()])) {
      const [old, sha] = [before.get(branch), after.get(branch)];
      if (old === sha) continue;
      emit(pushEvent(repo, branch, old, sha));
      for (const pull of pulls.filter((one) => sha && one.state === 'open' && one.branch === branch)) {
        movePull(repo, pull, sha!);
        emit(pull.event('synchronize'));
      }
    }
  };
  const timer = setInterval(check, EVERY_MS);
  return { check, skip: () => void (known = headsOf(repo)), stop: () => clearInterval(timer) };
}

function headsOf(repo: SandboxRepository): Map<string, string | undefined> {
  const names = readdirSync(join(repo.gitDir, 'refs/heads'), { recursive: true, encoding: 'utf8' });
  return new Map(names.filter((name) => !name.endsWith('.lock')).map((name) => [name, branchHead(repo, name)]));
}
