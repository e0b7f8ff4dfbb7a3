import { lstatSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UsageError } from '../failure.js';
import { firstSettings } from '../init/first-settings.js';
import { ownWorkflows } from '../init/own-workflows.js';
import { survey } from '../init/survey.js';
import { ACTION, KEY_SECRET, workflowFiles, WORKFLOWS } from '../init/workflows.js';
import { gitCheckout } from '../repo/git.js';
import { counted } from '../report/phrases.js';
import { printableLines } from '../report/printable.js';
import { readSettings, type SettingsReading } from '../settings/load.js';
import { plannerOf, SETTINGS_FILE, type PlanWith } from '../settings/settings.js';
import { createFile } from './output-file.js';
import { findRoot, rootsUnder, type Root } from './root.js';

export interface InitFlags {
  org?: string;
  stack?: string;
  env?: string[];
  branch?: string;
  action?: string;
  drift?: boolean;
  planWith?: PlanWith;
  dryRun?: boolean;
}

const REFERENCE = /^(\w[\w.-]*\/[\w./-]+@[\w./-]+|\.\/[\w./-]*)$/;
const say = (text: string): void => void process.stdout.write(`${printableLines(text)}\n`);

/** What one root gets. */
interface SetUp {
  /** By absolute path. */
  files: Map<string, string>;
  found: string;
  notes: string[];
  /** The next steps that are its own. */
  steps: string[];
  onRunner: boolean;
}

export async function init(dir: string | undefined, flags: InitFlags): Promise<void> {
  const start = findRoot(dir);
  const { roots, others } = await rootsToSetUp(start, dir !== undefined);
  // Every root is read before any file is written, or a root would take the settings just written at the top for its own.
  const setUps = await Promise.all(roots.map((root) => setUp(root, flags, roots.length > 1)));
  const files = setUps.flatMap((each) => [...each.files]);
  const [twice] =
    files.find(([file], index) => !exists(file) && files.findIndex(([other]) => other === file) < index) ?? [];
  if (twice) throw new UsageError(`Two roots would share ${relative('.', twice)}. Rename the folder of one.`);
  const hasPlaceholder = files.some(([file, text]) => text.includes(ACTION) && !exists(file));

  if (start.gitRoot === undefined)
    say(
      `warning: ${start.path} is not in a git repository. GitHub runs the workflows only if this folder becomes the top of one.`,
    );
  for (const each of setUps) {
    say(each.found);
    for (const [file, text] of each.files) {
      const name = relative('.', file);
      if (exists(file)) say(`  kept  ${name}`);
      else if (flags.dryRun) say(`\n# ${name}\n${text.trimEnd()}`);
      else {
        await createFile(file, text, 'Check its folder, and run init again.');
        say(`  wrote ${name}`);
      }
    }
    each.notes.forEach(say);
  }
  for (const other of others) say(`${other} is a root of its own. To set it up, run: nullstone-gitops init ${other}`);
  const steps = [
    ...new Set(setUps.flatMap((each) => each.steps)),
    !flags.action &&
      hasPlaceholder &&
      `In the workflows, replace ${ACTION} with the place where your copy of this project lives.`,
    setUps.some(({ onRunner }) => onRunner) &&
      'In the workflows that plan, enable the commented step and permission for a cloud role that can read.',
    `Add a Nullstone API key as the repository secret ${KEY_SECRET}: gh secret set ${KEY_SECRET}`,
    "In Nullstone, turn off the built-in GitOps for the targets' environments. Its syncs would undo each delivery.",
    'Merge these files into the default branch. Its settings are the ones that count.',
  ];
  say(['\nNext:', ...steps.filter(Boolean).map((step, index) => `  ${index + 1}. ${step}`)].join('\n'));
}

/** A root that was named is set up alone. Otherwise every root at or under the starting point is. */
async function rootsToSetUp(start: Root, isNamed: boolean): Promise<{ roots: Root[]; others: string[] }> {
  const roots = await rootsUnder(start);
  if (roots.length === 0) return { roots: [start], others: [] };
  if (!isNamed || roots[0] !== start) return { roots, others: [] };
  return { roots: [start], others: roots.slice(1).map(({ path }) => relative('.', path)) };
}

async function setUp({ path, repo, gitRoot }: Root, flags: InitFlags, isOneOfSeveral: boolean): Promise<SetUp> {
  const root = repo.outer?.path ?? '';
  const { drift = false } = flags;
  const [found, existing, checkout] = await Promise.all([
    survey(repo),
    readSettings(repo),
    gitCheckout(path, { env: process.env }),
  ]);
  // The branch that is checked out may be the one that adds these files, so it is the last guess at the default branch.
  const usual = (await checkout?.resolveRef('refs/heads/main'))
    ? 'main'
    : (await checkout?.resolveRef('refs/heads/master')) && 'master';
  const branch = flags.branch ?? checkout?.defaultBranch ?? usual ?? checkout?.branch ?? 'main';
  const { targets, tests, comment } = existing.settings;
  const branches = targets.length > 0 ? [...new Set(targets.map((target) => target.branch))] : [branch];
  const stack = flags.stack ?? targets[0]?.stack ?? found.stacks[0]?.stack;
  check(flags, [root, stack ?? '', ...branches]);

  const settings = firstSettings(found, {
    org: flags.org,
    stack: flags.stack,
    envs: flags.env,
    branch,
    planWith: flags.planWith,
  });
  const ours = Object.keys(workflowFiles({ action: ACTION, root, branches, engines: [], drift: true, promote: true }));
  const own = await ownWorkflows(repo, flags.action ?? ACTION, ours);
  const action = flags.action ?? own.find((workflow) => REFERENCE.test(workflow.action))?.action ?? ACTION;
  const without = own.flatMap(({ jobs }) => jobs);
  const realResources = [tests, ...Object.values(tests.modules)].some((settings) => settings.realResources);
  // The scheduled job also publishes a release that a delivery could not.
  const promote =
    existing.settings.release !== undefined ||
    targets.some(
      ({ onMerge, require = {}, freeze }) =>
        onMerge === 'plan' ||
        Boolean(require.after ?? require.checks ?? require.approvals ?? require.approvers ?? freeze),
    );
  const needs = { promote, engines: found.engines, realResources, labels: comment.labels !== undefined };
  const isSetToRunner = targets.some((target) => plannerOf(existing.settings, target) === 'runner');
  const onRunner = flags.planWith === 'runner' || isSetToRunner;
  const workflows = workflowFiles({ action, root, branches, stack, drift, without, onRunner, ...needs });
  const settingsPath = join(path, existing.file?.path ?? SETTINGS_FILE);
  const files = new Map([[settingsPath, settings.text]]);
  for (const [name, text] of Object.entries(workflows)) files.set(join(gitRoot ?? path, WORKFLOWS, name), text);

  const todo = existing.file
    ? [...leftToDo(existing), ...(onRunner && !isSetToRunner ? ['set "plan_with: runner"'] : [])]
    : settings.todo;
  const where = isOneOfSeveral ? ` for the root ${relative('.', path) || '.'}` : '';
  const folder = relative('.', path);
  const importing = `nullstone-gitops import${folder && ` ${folder}`} --stack ${stack ?? '<stack>'}`;
  return {
    files,
    found: `Found ${counted(found.stacks.length, 'config folder')} and ${counted(found.modules, 'embedded module')}${where}.`,
    notes: [
      ...own
        .filter(({ jobs }) => jobs.length > 0)
        .map(
          ({ name, jobs }) =>
            `${WORKFLOWS}/${name} runs the Action already, so no workflow was added for: ${jobs.join(', ')}.`,
        ),
      ...(existing.file ? [] : settings.notes),
    ],
    steps: [
      ...(todo.length > 0 ? [`In ${relative('.', settingsPath)}, ${todo.join(', and ')}.`] : []),
      ...(found.stacks.length === 0
        ? [`There is no config yet, so a merge would fail. Write it from what runs: ${importing}`]
        : []),
    ],
    onRunner,
  };
}

/** For settings that were there already, which the flags do not change. */
function leftToDo({ diagnostics, settings }: SettingsReading): string[] {
  if (diagnostics.length === 0 && settings.targets.length === 0)
    return ['add targets, or delete it and run init again with --stack'];
  return diagnostics.map(({ line, message }) => `correct line ${line}: ${message.replace(/\.$/, '')}`);
}

/** `placed` is the text that goes into a workflow, where GitHub would evaluate `${{` however it is quoted. */
function check({ org, stack, env = [], branch, action }: InitFlags, placed: string[]): void {
  const name = [org, stack, ...env].find((text) => text !== undefined && !/^\w[\w.-]*$/.test(text));
  if (name !== undefined)
    throw new UsageError(`${JSON.stringify(name)} is not a name in Nullstone. Use letters, digits and dashes.`);
  if (branch !== undefined && !/^[^\s~^:?*[\\]+$/.test(branch))
    throw new UsageError(`${JSON.stringify(branch)} is not the name of a branch.`);
  if (action !== undefined && !REFERENCE.test(action)) {
    throw new UsageError(`--action takes owner/repository@ref or ./folder, such as ${ACTION}.`);
  }
  const expression = placed.find((text) => text.includes('${{'));
  if (expression) throw new UsageError(`GitHub would read ${JSON.stringify(expression)} as an expression. Rename it.`);
}

function exists(file: string): boolean {
  try {
    return lstatSync(file) !== undefined;
  } catch {
    return false;
  }
}
