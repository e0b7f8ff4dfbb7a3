import type { PackageFile } from '../modules/module.js';
import { clip } from '../plan/excerpt.js';
import { isOlder } from './number.js';

const MOST_CHARACTERS = 20_000;
/** Such as `# 0.16.1 (Jun 29, 2026)`, `## [v1.2.0] - 2026-01-31` or `## Version 1.2.0`. */
const HEADING = /^ {0,3}#{1,6}[ \t]+(?:(?:version|release) )?\[?v?(\d+\.\d+\.\d+(?:-[a-z][\w.]*)?)/i;

/**
 * The sections of a package's `CHANGELOG.md` about the versions after `from`, up to and including `to`. It is someone
 * else's text, and nothing here makes it safe to show.
 */
export function changelogBetween(files: readonly PackageFile[], from: string, to: string): string | undefined {
  const text = files.find(({ path }) => path === 'CHANGELOG.md')?.content.toString() ?? '';
  let isBetween = false;
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/)
    .filter((line) => {
      const version = HEADING.exec(line)?.[1];
      if (version) isBetween = isOlder(from, version) && !isOlder(to, version);
      return isBetween;
    });
  return clip(lines.join('\n').trim(), MOST_CHARACTERS) || undefined;
}
