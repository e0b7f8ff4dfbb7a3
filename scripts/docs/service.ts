import { createMetrics } from '../../service/metrics.js';
import type { Store } from '../../service/store/store.js';
import { VARIABLES } from '../../service/variables.js';
import { withSections } from '../page-section.js';

const PAGE = 'docs/service.md';

export function pages(): Record<string, string> {
  const rows = Object.entries(VARIABLES).map(
    ([name, variable]) => `| \`${name}\` | ${variable.default ? `\`${variable.default}\`` : ''} | ${variable.about} |`,
  );
  const table = ['| Variable | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
  return { [PAGE]: withSections(PAGE, { variables: table, metrics: metricsTable() }) };
}

/** The service's own metrics, without those that every Node process has. The store is read only by a scrape. */
function metricsTable(): string {
  const rows = createMetrics({} as Store)
    .registry.getMetricsAsArray()
    .filter(({ name }) => name.startsWith('nullstone_gitops_'))
    .map(({ name, type, help }) => `| \`${name}\` | ${type} | ${help} |`);
  return ['| Metric | Type | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
}
