// Runs after the job, however it ended: puts back any workspace that the main step left on a build.
import { restoreHolds } from '../flows/workspace/hold.js';
import { flowContext } from './flow-context.js';
import { readCredentials, secretsOf } from './inputs.js';
import { failed } from './outcome.js';
import { notify } from './runner.js';
import { journalsLeft } from './step-files.js';

const credentials = readCredentials(process.env);
for (const journal of journalsLeft(process.env)) {
  try {
    await restoreHolds(flowContext(process.env, credentials, journal));
  } catch (cause) {
    const { error = '', report } = failed(cause, secretsOf(credentials));
    notify('error', error);
    process.exitCode = report.exitCode;
  }
}
