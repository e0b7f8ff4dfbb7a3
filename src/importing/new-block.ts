// Drafts a block that the files lack. Nothing here reads a file or a server.
import { quoted } from '../config/expanded.js';
import type { Section } from '../config/model.js';
import { groupedBy } from '../grouped.js';
import { listed } from '../lint/wording.js';
import type { Block } from '../nullstone/model.js';
import { HIDDEN } from '../runner-plan/stored-config.js';
import { entriesOf, repeatedBeside, type Entry } from './entries.js';
import { keyOfPart, partPhrase, type CapabilityName, type Part } from './parts.js';
import { whatChanges, type Proposal } from './proposal.js';
import { isFilledByPlatform, secretAdvice, type WhyWithheld } from './secrets.js';
import { share, type Shared } from './sharing.js';
import type { Workspace } from './workspaces.js';

export interface Subject {
  stack: string;
  block: Block;
  section: Section;
  /** At least one. */
  workspaces: Workspace[];
  whyWithheld: WhyWithheld;
  /** What to say if it is written. */
  notes?: string[];
}

/** Each part that `pick` chooses, once, with the workspaces that have it. */
export function partsAmong(
  workspaces: Workspace[],
  pick: (part: Part) => unknown,
): { part: Part; having: Workspace[] }[] {
  const found = workspaces.flatMap((workspace) =>
    [...workspace.parts.values()].filter(pick).map((part) => ({ part, workspace })),
  );
  return [...groupedBy(found, ({ part }) => keyOfPart(part)).values()].map((group) => ({
    part: group[0].part,
    having: group.map(({ workspace }) => workspace),
  }));
}

export const envsPhrase = (workspaces: Workspace[]): string => listed(workspaces.map(({ env }) => env.name));

export function unevenAdvice(capability: CapabilityName, having: Workspace[], all: Workspace[]): string {
  const lacking = envsPhrase(all.filter((workspace) => !having.includes(workspace)));
  const what = capability.name
    ? `the capability ${capability.name}`
    : `a capability ${capability.label} with these connections`;
  return `It has ${what} in ${envsPhrase(having)} but not in ${lacking}, and an override can neither add nor remove one. Add or remove it in the dashboard until the environments agree, and import again.`;
}

/** Why no files can say what the block runs. */
export function obstaclesOf({ block, workspaces, whyWithheld }: Subject): string[] {
  const secrets = partsAmong(workspaces, (part) => part.kind === 'environment' && whyWithheld(part));
  const uneven = partsAmong(workspaces, ({ kind, capability }) => kind === 'module' && capability).filter(
    ({ having }) => having.length < workspaces.length,
  );
  const [first, ...more] = secrets;
  const lacksTemplate = workspaces.filter(({ parts }) => !parts.has(keyOfPart({ kind: 'template' })));
  return [
    ...(first ? [secretAdvice(first.part, whyWithheld(first.part)!, envsPhrase(first.having))] : []),
    ...(more.length > 0 ? [`The same goes for ${listed(more.map(({ part }) => part.name))}.`] : []),
    ...uneven.slice(0, 1).map(({ part, having }) => unevenAdvice(part.capability!, having, workspaces)),
    ...(block.dnsName && lacksTemplate.length > 0
      ? [
          `Nullstone gives no DNS template for it in ${envsPhrase(lacksTemplate)}. Save its name again in the dashboard, and import again.`,
        ]
      : []),
  ];
}

/** The entries for parts that were shared, with what each override must repeat. */
export function sharedEntries({ stack, section, workspaces }: Subject, shares: Shared[]): Entry[] {
  return [
    ...shares.flatMap(({ base }) => base.flatMap((part) => entriesOf(part, stack))),
    ...workspaces.flatMap((workspace) => {
      const changed = shares.flatMap(({ overrides }) => overrides.get(workspace) ?? []);
      const parts = [...changed, ...repeatedBeside(changed, workspace, section)];
      return parts.flatMap((part) => entriesOf(part, stack, workspace.env.name));
    }),
  ];
}

/** `refused` has the keys of the variables whose values the linter does not accept. */
export function newBlock(subject: Subject, refused: ReadonlySet<string> = new Set()): Proposal {
  const { stack, block, section, workspaces } = subject;
  const whyNot = (part: Part): string | undefined =>
    subject.whyWithheld(part) ??
    (refused.has(keyOfPart(part)) ? 'has a value that the linter does not accept' : undefined);
  const isWritten = (part: Part): boolean => !isFilledByPlatform(part) && !whyNot(part);
  const uses = [...workspaces[0]!.parts.values()].filter(({ kind }) => kind === 'module');
  const shares = uses.map(({ capability }) => share(workspaces, capability, isWritten));
  const withheld = partsAmong(workspaces, (part) => part.value !== HIDDEN && !isFilledByPlatform(part) && whyNot(part));
  const spelt = workspaces.filter(({ env, parts }) =>
    [...parts.values()].some(
      (part) =>
        part.kind === 'connections' &&
        !part.value.stack &&
        part.value.env === env.name &&
        part.capability?.name === part.capability?.key,
    ),
  );
  return {
    kind: 'block',
    section,
    name: block.name,
    entries: [
      ...(block.isShared ? [{ path: ['is_shared'], value: 'true' }] : []),
      ...(block.framework && section === 'apps' ? [{ path: ['framework'], value: quoted(block.framework) }] : []),
      ...sharedEntries(subject, shares),
    ],
    notes: [
      ...(subject.notes ?? []),
      ...withheld.map(
        ({ part, having }) =>
          `In ${envsPhrase(having)}, ${partPhrase(part)} of ${block.name} ${whyNot(part)}, so it is not written. A sync keeps its stored value.`,
      ),
      ...(spelt.length > 0
        ? [
            `In ${envsPhrase(spelt)}, a connection of ${block.name} spells out its own environment. The first sync may store it without that name and start a run. It leads to the same workspace.`,
          ]
        : []),
    ],
    disprove: (config) => whatChanges(block.name, workspaces, config, { stack }),
    without: (variable) => (refused.has(variable) ? undefined : newBlock(subject, new Set([...refused, variable]))),
  };
}
