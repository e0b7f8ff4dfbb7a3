import { homedir } from 'node:os';
import { join, relative } from 'node:path';
import type { Environment } from '../../gate/environment.js';
import { textFile } from '../../runner-plan/capabilities.js';
import { terraformFilesIn, writeFiles } from '../../runner-plan/folder.js';
import { reachable } from '../../runner-plan/neighbours.js';
import { sensitiveOutputs } from '../../runner-plan/state.js';
import { connectionsVia } from '../../runner-plan/terraform-files.js';
import { openView } from '../../runner-plan/view.js';
import { linksOf } from '../../runner-plan/wanted-config.js';
import { textsIn } from '../../texts-in.js';
import { redactorWith } from '../session.js';
import type { Job } from './job.js';
import { MODULE_FOLDER, type LocalFolder } from './local-folder.js';

/**
 * Gives `work` the variables that point Nullstone's provider at a view of the config that the folder was prepared from.
 * At the API itself, the provider would read the connections of another config, with the key of the default profile.
 */
export async function withProviderView(
  job: Job,
  folder: LocalFolder,
  { scratch, env }: { scratch: string; env: Environment },
  work: (env: Environment) => Promise<void>,
): Promise<void> {
  const followsVia = await connectionsVia(await terraformFilesIn(join(scratch, MODULE_FOLDER)));
  const neighbours = await reachable(linksOf(folder.config), followsVia, folder.neighbours);
  // The log streams, so the secrets among the outputs have to be known before it starts. The provider warns of
  // those that cannot be read.
  const outputs = await Promise.all([...neighbours.values()].map((one) => one.outputs().catch(() => undefined)));
  redactorWith(job, textsIn(outputs.map((each) => sensitiveOutputs(each?.known ?? {}))));

  const view = await openView({ ...folder, nullstone: job.reader(), neighbours });
  try {
    // The provider prefers a profile to the variables, so it gets a temporary one. It looks the profile's name up as a
    // path below ~/.nullstone.
    const profile = join(scratch, 'profile');
    const config = textFile('config', JSON.stringify({ address: view.address }));
    await writeFiles(profile, [config, textFile('key', view.token)]);
    const NULLSTONE_PROFILE = relative(join(env.HOME ?? homedir(), '.nullstone'), profile);
    await work({ NULLSTONE_ADDR: view.address, NULLSTONE_API_KEY: view.token, NULLSTONE_PROFILE });
  } finally {
    await view.close();
  }
}
