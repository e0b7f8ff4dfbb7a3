import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { ACTION, workflowFiles } from '../../src/init/workflows.js';
import { withSection } from '../page-section.js';

type Fields = Record<string, { description: string; default?: string }>;

const PAGE = 'docs/action.md';

export async function pages(): Promise<Record<string, string>> {
  const { inputs, outputs } = parse(readFileSync('action.yml', 'utf8')) as { inputs: Fields; outputs: Fields };
  const reference = [
    '## Inputs\n\n| Input | Default | Meaning |\n| --- | --- | --- |',
    ...Object.entries(inputs).map(
      ([name, field]) => `| \`${name}\` | ${field.default ? `\`${field.default}\`` : ''} | ${field.description} |`,
    ),
    '\n## Outputs\n\n| Output | Meaning |\n| --- | --- |',
    ...Object.entries(outputs).map(([name, field]) => `| \`${name}\` | ${field.description} |`),
  ];
  const examples = workflowFiles({
    action: ACTION,
    root: '',
    branches: ['main'],
    stack: 'primary',
    engines: ['terraform'],
    drift: true,
  });
  return {
    [PAGE]: withSection(PAGE, 'reference', reference.join('\n')),
    ...Object.fromEntries(Object.entries(examples).map(([name, text]) => [`examples/workflows/${name}`, text])),
  };
}
