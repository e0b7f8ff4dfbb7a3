// A capability only ever runs as a module of its app, and there an output may hold a secret without saying so. A test
// runs it as the root module, where the tools refuse that.
import { blocksOf, type Body } from '../modules/hcl-body.js';
import { referencesIn, targetOf } from '../modules/hcl-names.js';
import { openFolder } from '../modules/links.js';
import { isSecretName } from '../plan/redact.js';
import type { Repo } from '../repo/repo.js';
import { blockText, quoted } from './mocks/hcl-text.js';
import { isSet, variablesOf } from './mocks/survey.js';
import { readBodies, Unclassifiable } from './real-resources.js';

/** The text of an override file that marks the outputs which may hold a secret; undefined where there is none. */
export async function sensitiveOutputsFile(repo: Repo, dir: string): Promise<string | undefined> {
  let bodies: Body[];
  try {
    bodies = await readBodies(openFolder(repo), dir);
  } catch (error) {
    // The tool will say what is wrong with the file.
    if (error instanceof Unclassifiable) return undefined;
    throw error;
  }
  const all = (type: string): ReturnType<typeof blocksOf> => bodies.flatMap((body) => blocksOf(body, type));
  const locals = all('locals').flatMap(({ attributes }) => [...attributes]);
  const variables = bodies.flatMap(variablesOf).filter((block) => isSet(block, 'sensitive'));
  const secret = new Set(variables.map(({ labels: [name] }) => `var.${name}`));
  const holdsSecret = (text = ''): boolean =>
    /\bsensitive\(/.test(text) ||
    referencesIn(text).some((reference) => {
      const { name, attributes } = targetOf(reference);
      // Providers mark attributes such as `result` of a `random_password`, and `secret_string`.
      return name.startsWith('random_password.') || isSecretName(attributes.at(-1) ?? '') || secret.has(name);
    });
  for (let known = -1; known < secret.size;) {
    known = secret.size;
    for (const [name, { text }] of locals) if (holdsSecret(text)) secret.add(`local.${name}`);
  }

  const names = all('output')
    .filter((block) => !block.attributes.has('sensitive'))
    .filter(({ labels: [name], attributes }) => name === 'secrets' || holdsSecret(attributes.get('value')?.text))
    .map(({ labels: [name = ''] }) => name);
  const blocks = [...new Set(names)].map((name) =>
    blockText(`output ${quoted(name)}`, new Map([['sensitive', 'true']])),
  );
  return blocks.length > 0 ? `${blocks.join('\n\n')}\n` : undefined;
}
