import { bullets, list, RANK, type Section } from '../budget.js';
import { code, prose } from '../escape.js';
import type { FlowResult, ReleaseResult } from '../results.js';

const releasesOf = (result: FlowResult): ReleaseResult[] => ('releases' in result && result.releases) || [];

/** Why a release failed is among the warnings. */
const sentenceOf = ({ status, message }: ReleaseResult): string =>
  status === 'failed' ? 'Its release failed, and will be tried again.' : message;

export function releasesSection(result: FlowResult): Section {
  const icons: Partial<Record<ReleaseResult['status'], string>> = { failed: '❌ ', withheld: '⚠️ ' };
  const line = (one: ReleaseResult): string =>
    `${icons[one.status] ?? ''}${code(one.module)} · ${prose(sentenceOf(one))}`;
  return list({
    rank: RANK.counts,
    title: 'Releases',
    noun: 'release',
    items: releasesOf(result),
    show: (some) => bullets(some.map(line)),
  });
}

/** The same as plain text. */
export function releaseLines(result: FlowResult): string[] {
  return releasesOf(result).map((one) => `${one.module}: ${sentenceOf(one)}`);
}
