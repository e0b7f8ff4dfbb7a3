import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { ACTION, workflowFiles, type WorkflowOptions } from '../../src/init/workflows.js';
import { withSections } from '../page-section.js';

type Fields = Record<string, { description: string; default?: string }>;

const PAGE = 'docs/action.md';

const EXAMPLE: WorkflowOptions = {
  action: ACTION,
  root: '',
  branches: ['main'],
  stack: 'primary',
  engines: ['terraform'],
  drift: true,
};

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
  const examples = workflowFiles(EXAMPLE);
  const sections = {
    workflows: workflowTable(workflowFiles({ ...EXAMPLE, promote: true })),
    review: `\`\`\`yaml\n${examples['nullstone-review.yml']}\`\`\``,
    reference: reference.join('\n'),
  };
  return {
    [PAGE]: withSections(PAGE, sections),
    ...Object.fromEntries(Object.entries(examples).map(([name, text]) => [`examples/workflows/${name}`, text])),
  };
}

function workflowTable(files: Record<string, string>): string {
  const listed = (items: string[]): string => items.map((item) => `\`${item}\``).join(', ');
  const rows = Object.entries(files).map(([name, text]) => {
    const { on, permissions } = parse(text) as { on: object; permissions: Record<string, string> };
    const granted = Object.entries(permissions).map(([scope, level]) => `${scope}: ${level}`);
    return `| \`${name}\` | ${listed(Object.keys(on))} | ${listed(granted)} |`;
  });
  return ['| Workflow | Events | Permissions |', '| --- | --- | --- |', ...rows].join('\n');
}
