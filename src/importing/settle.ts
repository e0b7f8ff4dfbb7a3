import { withTexts } from '../config/load.js';
import type { Block, Config, ConfigFile, Event } from '../config/model.js';
import type { Diagnostic } from '../diagnostic.js';
import { newFindings } from '../editing/add.js';
import { EXIT, Failure } from '../failure.js';
import { formatConfig } from '../format/format.js';
import { once } from '../runner-plan/once.js';
import type { Style } from '../settings/settings.js';
import { spanAt } from '../yaml/decode.js';
import { withProposals, type Destination } from './files.js';
import { keyInFile, keyOfPart } from './parts.js';
import type { Proposal } from './proposal.js';
import type { LeftOut } from './result.js';

export interface Checks {
  errorsIn(config: Config): Promise<Diagnostic[]>;
  /** Given where lines that exist may change. A file that was in this style is then kept in it. */
  style?: Style;
}

interface Fault {
  message: string;
  /** The key of the variable that alone is at fault. */
  variable?: string;
}

/**
 * Writes the proposals into a copy of the config, and proves and lints that very text. A proposal that fails is left out,
 * or loses the one variable that is at fault, and the rest is checked again, until nothing fails.
 */
export async function settle(
  destination: Destination,
  proposals: Proposal[],
  checks: Checks,
): Promise<{ config: Config; kept: Proposal[]; leftOut: LeftOut[] }> {
  const leftOut: LeftOut[] = [];
  const errorsBefore = once(() => checks.errorsIn(destination.config));
  let kept = proposals;
  while (kept.length > 0) {
    const written = withProposals(destination, kept);
    const config = typeof written === 'string' ? undefined : restyled(destination.config, written, checks.style);
    let faults = config ? await disproved(kept, config) : unwritable(destination, kept);
    if (config && faults.size === 0) {
      const errors = await checks.errorsIn(config);
      faults = blamed(
        errors.length > 0 ? newFindings(await errorsBefore(), errors) : [],
        kept,
        config,
        destination.stack,
      );
    }
    if (config && faults.size === 0) return { config, kept, leftOut };
    kept = kept.flatMap((proposal) => {
      const fault = faults.get(proposal);
      if (!fault) return proposal;
      const other = fault.variable === undefined ? undefined : proposal.without?.(fault.variable);
      if (!other) leftOut.push({ kind: proposal.kind, name: proposal.name, message: fault.message });
      return other ?? [];
    });
  }
  return { config: destination.config, kept, leftOut };
}

function restyled(before: Config, after: Config, style: Style | undefined): Config {
  if (!style) return after;
  const unstyled = new Set(formatConfig(before, style).edits.map(({ file }) => file));
  const edits = formatConfig(after, style).edits.filter(({ file }) => !unstyled.has(file));
  return withTexts(after, new Map(edits.map(({ file, after: text }) => [file, text])));
}

async function disproved(proposals: Proposal[], config: Config): Promise<Map<Proposal, Fault>> {
  const messages = await Promise.all(proposals.map((proposal) => proposal.disprove(config)));
  return new Map(
    proposals.flatMap((proposal, index) => (messages[index] ? [[proposal, { message: messages[index] }]] : [])),
  );
}

function unwritable(destination: Destination, proposals: Proposal[]): Map<Proposal, Fault> {
  const tried = proposals.map((proposal) => ({ proposal, file: withProposals(destination, [proposal]) }));
  const failed = tried.filter(({ file }) => typeof file === 'string');
  const cause =
    'without losing a comment or changing other values, as when an anchor or a symbolic link shares the place. Make the change there by hand.';
  // Where each can be written alone, the last one is what the others leave no room for.
  return new Map(
    (failed.length > 0 ? failed : tried.slice(-1)).map(({ proposal, file }) => [
      proposal,
      { message: `It cannot be written into ${typeof file === 'string' ? file : 'the files'} ${cause}` },
    ]),
  );
}

/** Finds the proposal that each of the linter's errors is about. */
function blamed(errors: Diagnostic[], proposals: Proposal[], config: Config, stack: string): Map<Proposal, Fault> {
  const faults = new Map<Proposal, Fault>();
  const unclaimed: Diagnostic[] = [];
  for (const error of errors) {
    const file = config.files.find(({ path }) => path === error.file);
    const entry = file && [...file.blocks, ...file.events].find((each) => holds(file, each, error.line));
    const section = entry && 'section' in entry ? entry.section : 'events';
    const proposal = proposals.find((each) => each.section === section && each.name === entry?.name);
    if (!file || !entry || !proposal) unclaimed.push(error);
    else if (!faults.has(proposal)) {
      const message = `The linter would refuse it (${error.rule}): ${error.message} Correct that in the dashboard or the files, and import again.`;
      faults.set(proposal, { message, variable: variableAt(file, entry, error.line, stack) });
    }
  }
  const [other] = faults.size === 0 ? unclaimed : [];
  if (!other) return faults;
  throw new Failure(
    `Nothing was written, because the import would bring about an error in ${other.file}: ${other.message} Correct that, or choose other blocks with --block.`,
    EXIT.findings,
  );
}

function holds({ text }: ConfigFile, { key, pair }: Pick<Block, 'key' | 'pair'>, line: number): boolean {
  return key.line <= line && line <= spanAt(text, pair.value.end).line;
}

function variableAt(file: ConfigFile, entry: Block | Event, line: number, stack: string): string | undefined {
  if (!('section' in entry)) return undefined;
  for (const use of [entry, ...entry.capabilities]) {
    const [name] = [...use.vars].find(([, field]) => holds(file, field, line)) ?? [];
    const capability = use === entry ? undefined : { key: keyInFile(use, stack) };
    if (name !== undefined) return keyOfPart({ capability, kind: 'vars', name });
  }
  return undefined;
}
