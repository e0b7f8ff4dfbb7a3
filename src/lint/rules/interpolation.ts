import { didYouMean } from '../../did-you-mean.js';
import { isSlip } from '../fixes.js';
import { placeholdersOf, type Placeholder } from '../placeholders.js';
import type { Finding, Rule } from '../rule.js';
import { isBlock } from '../uses.js';
import { nearest, quoted, suggest } from '../wording.js';

export const PLATFORM_NAMES = new Set(
  ['STACK', 'APP', 'ENV', 'VERSION', 'COMMIT_SHA', 'PUBLIC_HOSTS', 'PRIVATE_HOSTS', 'ORG'].map(
    (name) => `NULLSTONE_${name}`,
  ),
);
export const FUNCTIONS = ['secret', 'k8s.field', 'k8s.configMap', 'k8s.resourceField'];

export const interpolation: Rule = {
  name: 'interpolation',
  severity: 'error',
  summary: 'A `{{ ... }}` in an environment value is malformed, so the app gets it as it is written.',
  details:
    'Unclosed braces and an empty call are errors. What may be meant for another tool is a warning, as is a name that nearly matches a known one. Other names pass, since capabilities and the platform add their own.',
  example: `
 apps:
   api:
     module: acme/service
     environment:
-      HOST: "{{ NULLSTONE_ENV }.example.com"
+      HOST: "{{ NULLSTONE_ENV }}.example.com"`,
  *check({ uses }) {
    for (const { entry, block } of uses) {
      for (const { file, node, value, pair } of isBlock(entry) ? entry.environment.values() : []) {
        if (!value.includes('{{')) continue;
        const problems = placeholdersOf(value).flatMap((it) => problemOf(it, block.environment, pair.name) ?? []);
        const problem = problems.find(({ severity }) => severity !== 'warning') ?? problems[0];
        if (problem) yield { file, at: node, ...problem };
      }
    }
  },
};

function problemOf(
  placeholder: Placeholder,
  environment: ReadonlyMap<string, unknown>,
  own: string,
): Pick<Finding, 'message' | 'severity'> | undefined {
  const warning = (message: string): ReturnType<typeof problemOf> => ({ severity: 'warning', message });
  const forms = 'Nullstone fills in {{ NAME }}, {{ secret(ref) }} and {{ k8s.field(...) }} and its like.';
  if (placeholder.kind === 'unclosed') return { message: `A {{ in ${quoted(own)} is not closed. ${forms}` };
  if (placeholder.kind === 'other')
    return warning(`A {{ ... }} in ${quoted(own)} reaches the app as it is written. ${forms}`);
  const { name } = placeholder;
  if (placeholder.kind === 'call') {
    if (name === 'secret' || /^k8s\.\w+$/.test(name)) {
      return placeholder.argument === ''
        ? { message: `${name}() in ${quoted(own)} needs an argument. Add it.` }
        : undefined;
    }
    const near = didYouMean(name, FUNCTIONS);
    const message = `${quoted(own)} calls a function that Nullstone does not have.`;
    return near ? { message: `${message} ${suggest(near)}` } : warning(`${message} ${forms}`);
  }
  if (environment.has(name) || PLATFORM_NAMES.has(name)) return undefined;
  const near = nearest(name, PLATFORM_NAMES) ?? nearest(name, environment);
  if (near === undefined || near === own || !isSlip(name, near, [])) return undefined;
  return warning(`${quoted(own)} refers to ${quoted(name)}, which these files do not set. ${suggest(near)}`);
}
