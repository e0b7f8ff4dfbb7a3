import { repositoryContext } from './context.js';
import { readCredentials, readInputs, secretsOf } from './inputs.js';
import { failed, show, type Outcome } from './outcome.js';
import { run } from './run.js';
import { mask, notify, saveState } from './runner.js';
import { createStepFiles } from './step-files.js';
import { readTrigger } from './trigger.js';

const { env } = process;
const secrets = secretsOf(readCredentials(env));
for (const secret of secrets) mask(secret);

async function act(journal: string): Promise<Outcome> {
  saveState({ journal });
  const [inputs, trigger] = [readInputs(env), readTrigger(env)];
  return run(await repositoryContext(env, inputs, trigger, journal), inputs, trigger);
}

try {
  const files = createStepFiles(env);
  const outcome = await act(files.journal).catch((error: unknown) => failed(error, secrets));
  show(outcome, files);
  process.exitCode = outcome.report.exitCode;
} catch (cause) {
  // The runner's own files could not be written.
  const { error = '', report } = failed(cause, secrets);
  notify('error', error);
  process.exitCode = report.exitCode;
}
