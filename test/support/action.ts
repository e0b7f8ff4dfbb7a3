import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import type { GitHubEvent } from '../../sandbox/github/server.js';
import { runnerVariables, stepValues } from '../../sandbox/runner.js';
import type { StandIns } from '../../sandbox/stand-ins.js';
import { git } from './github.js';
import { PROJECT, start, tempDir } from './process.js';

export const MANIFEST = parse(readFileSync(join(PROJECT, 'action.yml'), 'utf8'));

export interface StepOptions {
  /** Laid over action.yml's defaults, the key and the address. */
  inputs?: Record<string, string>;
  env?: Record<string, string | undefined>;
  /** Default: a shallow checkout of the event's commit. */
  workspace?: string;
  /** The folder that holds the bundles, from dist/. */
  bundles?: string;
}

/** What `actions/checkout` leaves: one commit, detached, without its parents. */
export function shallowCheckout(origin: string, sha: string, dir = tempDir()) {
  git(dir, 'init', '--quiet', '--template=');
  appendFileSync(join(dir, '.git/config'), `[remote "origin"]\n  url = ${JSON.stringify(origin)}\n`);
  git(dir, '-c', 'maintenance.auto=false', 'fetch', '--quiet', '--depth=1', 'origin', sha);
  git(dir, 'checkout', '--quiet', '--detach', sha);
  return dir;
}

/** Starts dist/action.js as GitHub's runner would. `post()` runs the post step. */
export function startAction(standIns: StandIns, event: GitHubEvent, options: StepOptions = {}) {
  const { github, repo, nullstone } = standIns;
  const inputs = {
    ...Object.fromEntries(Object.keys(MANIFEST.inputs).map((name) => [name, MANIFEST.inputs[name].default ?? ''])),
    ...{ 'api-key': nullstone.apiKey, address: nullstone.url, 'github-token': github.tokens.actions },
    ...options.inputs,
  };
  const cwd = options.workspace ?? shallowCheckout(repo.gitDir, event.sha);
  const runner = runnerVariables(standIns, event, { temp: tempDir(), workspace: cwd });
  const env = { ...runner, ...prefixed('INPUT_', inputs, (name) => name.toUpperCase()), ...options.env };
  const bundle = (path: string) => join(options.bundles ?? '.', path.replace('dist/', ''));
  const main = start(bundle(MANIFEST.runs.main), [], { cwd, env });
  return {
    ...main,
    done: main.done.then((ended) => {
      const outputs = stepValues(runner.GITHUB_OUTPUT);
      const report = outputs.report && JSON.parse(readFileSync(outputs.report, 'utf8'));
      return {
        ...ended,
        ...commandsIn(ended.stdout + ended.stderr),
        outputs,
        report,
        summary: readFileSync(runner.GITHUB_STEP_SUMMARY, 'utf8'),
      };
    }),
    async post(overrides = {}) {
      const state = prefixed('STATE_', stepValues(runner.GITHUB_STATE));
      const ended = await start(bundle(MANIFEST.runs.post), [], { cwd, env: { ...env, ...state, ...overrides } }).done;
      return { ...ended, ...commandsIn(ended.stdout + ended.stderr) };
    },
  };
}

export const runAction = (...args: Parameters<typeof startAction>) => startAction(...args).done;

function prefixed(prefix: string, values: Record<string, string>, spell = (name: string) => name) {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + spell(name), value]));
}

/** Every line that the runner would act on, in either of its syntaxes. `log` is what is left once it has masked. */
function commandsIn(output: string) {
  const lines = output.split(/\r\n|\r|\n/);
  const commands = lines.flatMap((line) => {
    const [, name, list = '', message] =
      /^\s*::([^ :]*)(?: (.*?))?::(.*)/s.exec(line) ?? /##\[([^ \]]*)(.*?)\](.*)/s.exec(line) ?? [];
    const properties = list
      .split(',')
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/s, 2).map(decode));
    return name === undefined ? [] : [{ ...Object.fromEntries(properties), name, message: decode(message) }];
  });
  const named = (name: string) => commands.filter((command) => command.name === name);
  const log = lines.filter((line) => !line.startsWith('::add-mask::')).join('\n');
  return { commands, errors: named('error'), warnings: named('warning'), log };
}

const decode = (text: string) => text.replace(/%(0A|0D|25|2C|3A)/g, decodeURIComponent);
