import { publish } from '../flows/apply/publish.js';
import { cliContext } from './context.js';
import { finish, jobRequest } from './job.js';

export interface PublishFlags {
  org?: string;
  profile?: string;
  format: 'text' | 'json';
  modulePath?: string;
  skipTests?: boolean;
  version?: string;
  include?: string[];
  if?: string;
}

/** As with the official CLI, standard output has only the version, for a script to take. */
export async function publishCommand(flags: PublishFlags): Promise<void> {
  const context = cliContext(flags, process.stderr);
  const result = await publish(context, {
    ...(await jobRequest(context, flags.modulePath)),
    moduleVersion: flags.version,
    // The official CLI takes a list too. A comma between braces belongs to the pattern.
    include: flags.include?.flatMap((patterns) => patterns.split(/,(?![^{]*\})/)),
    ifChecksumChanged: flags.if !== undefined,
  });
  const version = result.modules[0]?.version;
  if (version && flags.format === 'text') process.stdout.write(`${version}\n`);
  finish(context, result, flags.format);
}
