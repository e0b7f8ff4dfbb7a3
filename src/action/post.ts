// Runs after the job, however it ended: puts back any workspace that the main step left borrowed, and removes
// the copies of states that it left behind.
import { existsSync } from 'node:fs';
import { giveBackAbandoned } from '../flows/workspace/borrow.js';
import { removeAbandonedFolders } from '../runner-plan/private-folder.js';
import { flowContext } from './flow-context.js';
import { readCredentials, secretsOf } from './inputs.js';
import { failed } from './outcome.js';
import { notify } from './runner.js';
import { stepsOfJob, tempOf } from './step-files.js';
import { endIfRunning } from './step-process.js';

const credentials = readCredentials();
for (const { folder, journal } of stepsOfJob(process.env)) {
  try {
    await endIfRunning(folder);
    if (existsSync(journal)) await giveBackAbandoned(flowContext(process.env, credentials, journal));
  } catch (cause) {
    const { error = '', report } = failed(cause, secretsOf(credentials));
    notify('error', error);
    process.exitCode = report.exitCode;
  }
}
await removeAbandonedFolders(tempOf(process.env));
