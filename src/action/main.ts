import { setSecret } from '@actions/core';
import { repositoryContext } from './context.js';
import { readCredentials, readInputs, secretsOf } from './inputs.js';
import { failed, show, type Outcome } from './outcome.js';
import { run } from './run.js';
import { keepState, notify } from './runner.js';
import { markRunning } from './step-process.js';
import { createStepFiles, type StepFiles } from './step-files.js';
import { readTrigger } from './trigger.js';

const { env } = process;
const secrets = secretsOf(readCredentials());
for (const secret of secrets) setSecret(secret);

async function act(files: StepFiles): Promise<Outcome> {
  keepState('journal', files.journal);
  const [inputs, trigger] = [readInputs(), await readTrigger()];
  return run(await repositoryContext(env, inputs, trigger, files), inputs, trigger);
}

try {
  const files = createStepFiles(env);
  markRunning(files.folder);
  const outcome = await act(files).catch((error: unknown) => failed(error, secrets));
  await show(outcome, files);
  process.exitCode = outcome.report.exitCode;
} catch (cause) {
  // The runner's own files could not be written.
  const { error = '', report } = failed(cause, secrets);
  notify('error', error);
  process.exitCode = report.exitCode;
}
