// Takes dashboard edits into a block that the files declare. Nothing here reads a file or a server.
import type { Config } from '../config/model.js';
import { groupedBy } from '../grouped.js';
import { capitalized } from '../report/phrases.js';
import type { Edit, Edits } from './edits.js';
import { entriesOf, pathOf, repeatedBeside, type Entry } from './entries.js';
import { envsPhrase, sharedEntries, unevenAdvice, type Subject } from './new-block.js';
import { keysIn, partPhrase, type Part } from './parts.js';
import { whatChanges, type Proposal } from './proposal.js';
import { isFilledByPlatform, secretAdvice } from './secrets.js';
import { share } from './sharing.js';
import type { Workspace } from './workspaces.js';

/** How the edits of one part are taken, or why they are not. */
type Outcome = { entries: Entry[] } | { refusal: string } | { note: string };

export interface Update {
  /** Absent where there is nothing to write. */
  proposal?: Proposal;
  refusals: string[];
  notes: string[];
}

/** `overrides` names every override file of the folder. */
export function update(subject: Subject, found: Map<Workspace, Edits>, config: Config, overrides: string[]): Update {
  const { stack, block, section, workspaces } = subject;
  const result: Update = { refusals: [], notes: [] };
  const entries: Entry[] = [];
  const taken: Edit[] = [];
  const all = [...found.values()].flatMap(({ edits }) => edits);
  for (const edits of groupedBy(all, ({ key }) => key).values()) {
    const asked = edits.filter(({ workspace }) => workspace.env.mayOverride);
    if (asked.length === 0) continue;
    const inBase = needsBase(edits[0], config, stack);
    const groups = inBase ? [edits] : asked.flatMap((edit) => [[edit]]);
    for (const group of groups) {
      const outcome =
        conflictIn(group) ?? (inBase ? inEveryFile(subject, group, overrides) : inOverride(subject, group[0]!, config));
      if ('refusal' in outcome) result.refusals.push(outcome.refusal);
      else if ('note' in outcome) result.notes.push(outcome.note);
      else {
        entries.push(...outcome.entries);
        taken.push(...group);
      }
    }
  }
  if (taken.length === 0) return result;
  const mayDiffer = (workspace: Workspace, key: string): boolean =>
    found.get(workspace)!.differing.has(key) && !taken.some((edit) => edit.workspace === workspace && edit.key === key);
  result.proposal = {
    kind: 'edit',
    section,
    name: block.name,
    entries,
    taken: taken.map((edit) => ({ block: block.name, env: edit.workspace.env.name, part: partPhrase(partOf(edit)) })),
    notes: [],
    disprove: (next) => whatChanges(block.name, workspaces, next, { stack, mayDiffer }),
  };
  return result;
}

const partOf = ({ now, synced }: Edit): Part => (now ?? synced)!;

function conflictIn(edits: Edit[]): Outcome | undefined {
  const edit = edits.find(({ conflicts }) => conflicts);
  if (!edit) return undefined;
  const part = capitalized(partPhrase(partOf(edit)));
  return {
    refusal: `${part} was edited in ${edit.workspace.env.name}, and the files have changed it too since the last sync. Write the value that you want into the files.`,
  };
}

/** An override cannot add or remove a capability, or remove an environment variable that the base has. */
function needsBase(edit: Edit, config: Config, stack: string): boolean {
  const { key, workspace, now, synced } = edit;
  if (partOf(edit).kind === 'module') return !now || !synced;
  return !now && synced?.kind === 'environment' && keysIn(workspace.declaredIn(config)?.base, stack).has(key);
}

function inEveryFile(subject: Subject, edits: Edit[], overrides: string[]): Outcome {
  const { workspaces, whyWithheld } = subject;
  const [{ key, now }] = edits as [Edit];
  const part = partOf(edits[0]!);
  const { capability } = part;
  const having = workspaces.filter(({ parts }) => parts.has(key));
  if (having.length > 0 && having.length < workspaces.length) {
    if (capability) return { refusal: unevenAdvice(capability, having, workspaces) };
    const lacking = envsPhrase(workspaces.filter((workspace) => !having.includes(workspace)));
    return {
      refusal: `${part.name} was removed in ${lacking}, and an override cannot remove an environment variable. Move it from config.yml to the overrides of the environments that keep it.`,
    };
  }
  if (!now)
    return {
      entries: [undefined, ...overrides].map((env) => ({ env, capability, path: capability ? [] : pathOf(part) })),
    };
  const isWritten = (each: Part): boolean => !isFilledByPlatform(each) && !whyWithheld(each);
  return { entries: sharedEntries(subject, [share(workspaces, capability, isWritten)]) };
}

function inOverride({ stack, section, block, whyWithheld }: Subject, edit: Edit, config: Config): Outcome {
  const { key, workspace, now } = edit;
  const [part, env] = [partOf(edit), workspace.env.name];
  const { capability, kind } = part;
  const why = now && whyWithheld(now);
  if (why && kind === 'environment') return { refusal: secretAdvice(part, why, env) };
  if (why && now.text === edit.synced?.text) {
    return {
      note: `In ${env}, ${partPhrase(part)} of ${block.name} ${why}, so it is not written. A sync keeps its stored value.`,
    };
  }
  if (why)
    return {
      refusal: `In ${env}, ${partPhrase(part)} ${why}, so it is not written. Remove it from the files, and a sync keeps its stored value.`,
    };

  const { base, override } = workspace.declaredIn(config) ?? {};
  if (!now && keysIn(override, stack).has(key) && !keysIn(base, stack).has(key))
    return { entries: [{ env, capability, path: pathOf(part) }] };
  if (!now && kind !== 'vars' && kind !== 'namespace') {
    return {
      refusal: `${capitalized(partPhrase(part))} was removed in ${env}, and an override cannot say so. Move it from config.yml to the overrides of the environments that keep it.`,
    };
  }
  const written = now ?? ({ ...part, value: kind === 'vars' ? null : '' } as Part);
  const losesPin = written.kind === 'module' && !written.value.pin;
  return {
    entries: [
      ...entriesOf(written, stack, env).map((entry) => ({ ...entry, replaces: true })),
      ...(losesPin ? [{ env, capability, path: ['module_version'] }] : []),
      ...repeatedBeside([written], workspace, section).flatMap((other) => entriesOf(other, stack, env)),
    ],
  };
}
