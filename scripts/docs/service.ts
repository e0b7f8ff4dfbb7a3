import { VARIABLES } from '../../service/variables.js';
import { withSection } from '../page-section.js';

const PAGE = 'docs/service.md';

export function pages(): Record<string, string> {
  const rows = Object.entries(VARIABLES).map(
    ([name, variable]) => `| \`${name}\` | ${variable.default ? `\`${variable.default}\`` : ''} | ${variable.about} |`,
  );
  const table = ['| Variable | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
  return { [PAGE]: withSection(PAGE, 'variables', table) };
}
