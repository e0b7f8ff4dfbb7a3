import type { BlockChange, ConfigDiff, FieldChange } from '../../config/change.js';
import { blocks, bullets, bytes, fit, fixed, list, RANK, type Section } from '../budget.js';
import { shownGroups } from '../config-groups.js';
import { code, prose } from '../escape.js';
import { changesMajorVersion, MAJOR_VERSION, scopePhrase } from '../phrases.js';
import { table, valueCell } from '../table.js';
import { dependantsGraph } from './graph.js';

const TITLE = 'Config changes';
const HEAD = ['Block', 'Field', 'Before', 'After'];

interface Entry {
  /** The environments that it applies to, as Markdown. */
  heading: string;
  block: BlockChange;
  field?: FieldChange;
}

function fieldCell(field: FieldChange): string {
  const major = changesMajorVersion(field) && `⚠️ **${MAJOR_VERSION}**`;
  return [code(field.path), major, field.note && prose(field.note)].filter(Boolean).join(' · ');
}

function tables(entries: Entry[]): string {
  const groups: { heading: string; rows: string[][] }[] = [];
  entries.forEach(({ heading, block, field }, index) => {
    const previous = entries[index - 1];
    if (previous?.heading !== heading) groups.push({ heading, rows: [] });
    const name =
      previous?.block === block && previous.heading === heading
        ? ''
        : code(block.block) + (block.change === 'changed' ? '' : ` **${block.change}**`);
    const cells = field ? [fieldCell(field), valueCell(field.before), valueCell(field.after)] : ['', '', ''];
    groups.at(-1)?.rows.push([name, ...cells]);
  });
  return groups.map(({ heading, rows }) => blocks(heading, table(HEAD, rows))).join('\n\n');
}

/** What changes in effect, where an override hides a change, and what depends on the changed blocks. */
export function configSections(diff: ConfigDiff): Section[] {
  const entries = shownGroups(diff, (name) => `**${code(name)}**`).flatMap(({ heading, blocks }) =>
    blocks.flatMap((block): Entry[] =>
      block.fields.length > 0 ? block.fields.map((field) => ({ heading, block, field })) : [{ heading, block }],
    ),
  );
  const notes = [
    ...diff.unreadable.map((file) => `⚠️ ${code(file)} could not be read, so its effect is unknown.`),
    ...diff.hidden.map(
      ({ scope, block, path, file }) =>
        `The change to ${code(path)} of ${code(block)} does not reach ${scopePhrase(scope, code)}: ${code(file)} overrides it.`,
    ),
  ];
  const graph = dependantsGraph(diff);
  return [
    list({ rank: RANK.context, title: TITLE, noun: 'config change', items: entries, show: tables, unfolded: 15 }),
    list({
      rank: RANK.counts,
      title: entries.length > 0 ? undefined : TITLE,
      noun: 'note',
      items: notes,
      show: bullets,
    }),
    {
      rank: RANK.context,
      render: (room) => (bytes(graph) <= room || !graph ? graph : '_Left out for size: the graph._'),
    },
  ];
}

export const SAME_CONFIG = 'Nothing changes in the effective config of any environment.';

export const isSame = ({ groups, unreadable }: ConfigDiff): boolean => groups.length + unreadable.length === 0;

/** A config diff on its own, as the `diff` command prints it. */
export function renderConfigDiff(diff: ConfigDiff, limit = Infinity): string {
  const same = fixed(RANK.problems, isSame(diff) ? SAME_CONFIG : '');
  return `${blocks(fit([same, ...configSections(diff)], limit - 1))}\n`;
}
