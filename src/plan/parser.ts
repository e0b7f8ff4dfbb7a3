import { createBodyReader, type BodyLine } from './body.js';
import { createDiagnosticReader } from './diagnostics.js';
import { Listing } from './listing.js';
import { isDestructive, type PlanSummary, type ResourceChange } from './summary.js';
import * as wording from './wording.js';

/** What a line is part of, from the most to the least worth keeping. */
export const LINE_KINDS = ['outline', 'error', 'destroy', 'plan', 'warning', 'other'] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export interface ParsedLine extends Partial<BodyLine> {
  kind: LineKind;
}

type Section = 'none' | 'drift' | 'deferred' | 'actions' | 'invocations' | 'outputs';

const MAX_FORCING = 20;
const OTHER: ParsedLine = { kind: 'other' };

/** Reads plain lines one at a time, and holds only what they mean. */
export class LogParser {
  readonly diagnostics = createDiagnosticReader();
  plan = new Listing();
  /** The digest of an earlier plan in the same log, or `mixed` once two of them differ. */
  earlier?: string;
  failed = false;
  applying = false;
  /** Another plan has begun to refresh, and has shown nothing yet. */
  replanning = false;
  applied: PlanSummary['applied'];

  private section: Section = 'none';
  private block?: { change?: ResourceChange; heading: string; opened: boolean };
  private body = createBodyReader();
  /** The line that ends the heredoc of an output after an apply, which is the one value printed without indentation. */
  private delimiter?: string;

  read(raw: string): ParsedLine {
    const line = raw.trimEnd();
    if (this.delimiter !== undefined) {
      if (line === this.delimiter) this.delimiter = undefined;
      return OTHER;
    }
    if (!line && this.section === 'none') return { kind: this.diagnostics.extend(line) ?? 'other' };
    if (this.section !== 'none' && (!line || line.startsWith('    ') || line === '}')) return this.readValue(line);
    const severity = this.diagnostics.claim(line);
    if (severity) {
      this.leaveOutputs();
      return { kind: severity };
    }
    const parsed =
      line.startsWith(' ') || wording.BLOCK_START.test(line) ? this.readEntry(line) : this.readSentence(line);
    if (parsed) this.diagnostics.close();
    return parsed ?? { kind: this.diagnostics.extend(line) ?? 'other' };
  }

  /** Whether the log stops in the middle of the outputs or of a diagnostic's box. */
  isMidway(): boolean {
    return this.inOutputs() || this.diagnostics.inBox();
  }

  /** Adds the resource that is being read to the plan. */
  closeBlock(): void {
    const change = this.block?.change;
    if (change && this.section === 'actions') this.plan.addResource(change);
    if (change && this.section === 'drift') this.plan.addDrift(change);
    this.block = undefined;
  }

  private inOutputs(): boolean {
    return this.section === 'outputs' && (this.body.isOpen() || this.plan.outputs.length === 0);
  }

  /** Nothing marks the end of a plan, so whatever follows its last part is other text, however it is indented. */
  private leaveOutputs(): void {
    if (this.section !== 'none' && this.plan.conclusion && !this.inOutputs()) this.enter('none');
  }

  private kind(): LineKind {
    const change = this.block?.change;
    return this.section === 'actions' && change && isDestructive(change) ? 'destroy' : 'plan';
  }

  private record(line: string | undefined): void {
    if (line && this.section !== 'drift') this.plan.record(line);
  }

  private readValue(line: string): ParsedLine {
    const { symbol, at, normalized, forces } = this.body.read(line);
    this.record(normalized);
    const change = this.block?.change;
    if (forces && change?.action === 'replace') {
      change.forcedBy ??= [];
      if (change.forcedBy.length < MAX_FORCING && !change.forcedBy.includes(forces)) change.forcedBy.push(forces);
    }
    return { kind: this.kind(), symbol, at };
  }

  /** A heading, a remark, the start of a block or an output. */
  private readEntry(line: string): ParsedLine | undefined {
    if (this.section === 'outputs') {
      const [, symbol, name] = /^ {2}([-+~]) ([^ ]+) += /.exec(line) ?? [];
      if (!symbol || !name) return undefined;
      this.plan.addOutput(name, symbol);
      return this.readValue(line);
    }
    if (wording.BLOCK_START.test(line)) return this.openBlock(line);
    const remark = this.block?.opened === false ? wording.readRemark(line) : undefined;
    if (remark) {
      if (this.block?.change) Object.assign(this.block.change, remark);
    } else {
      const heading = wording.readHeading(line);
      if (!heading) return undefined;
      this.closeBlock();
      this.block = { change: heading.change, heading: line, opened: false };
      if (heading.phrase === 'was deferred' && this.section !== 'none') this.plan.addDeferred(heading.address);
    }
    if (this.section === 'none') return undefined;
    this.record(line);
    return { kind: this.kind() };
  }

  private openBlock(line: string): ParsedLine | undefined {
    const { block } = this;
    if (this.section === 'none') {
      // An excerpt lacks the sentence that introduces the actions. A heading with its block is as good a sign.
      if (!block?.change) return undefined;
      this.enter('actions');
      this.block = block;
      this.record(block.heading);
    }
    if (this.section === 'actions' && (!block?.change || block.opened)) this.plan.unreadable = true;
    if (block) block.opened = true;
    this.body = createBodyReader();
    this.record(line);
    return { kind: this.kind(), symbol: line.slice(0, 3).trim(), at: line.search(/\S/) };
  }

  private readSentence(line: string): ParsedLine | undefined {
    const stated = wording.readPlanLine(line);
    if (stated) {
      this.conclude('changes');
      this.plan.stated = stated;
      return { kind: 'outline' };
    }
    const applied = wording.readApplyLine(line);
    if (applied || wording.APPLY_PROGRESS.test(line)) {
      this.enter('none');
      this.replanning = false;
      this.applying = !applied;
      this.applied = applied;
      return applied ? { kind: 'outline' } : OTHER;
    }
    const landmark = wording.landmarkOf(line);
    if (landmark) return this.pass(landmark);
    if (wording.ROUTINE.test(line)) this.diagnostics.close();
    if (this.plan.conclusion && !this.applied && wording.REFRESH.test(line)) this.replanning = true;
    if (this.applied) this.delimiter = /^[^ ]+ = <<(EOT_*)$/.exec(line)?.[1];
    this.leaveOutputs();
    return undefined;
  }

  private pass(landmark: wording.Landmark): ParsedLine {
    this.failed ||= landmark === 'partial' || landmark === 'failed';
    if (landmark === 'noChanges') this.conclude('no-changes');
    else if (landmark === 'refreshOnly') this.conclude('changes');
    else if (landmark === 'failed') this.enter('none');
    else if (landmark === 'outputsOnly') {
      if (this.section === 'outputs') this.plan.conclusion = 'changes';
      this.enter('none');
      return OTHER;
    } else this.enter(landmark === 'partial' ? 'actions' : landmark);
    return { kind: 'outline' };
  }

  private conclude(conclusion: 'changes' | 'no-changes'): void {
    this.enter('none');
    if (this.plan.conclusion) this.startOver();
    this.plan.conclusion = conclusion;
  }

  private enter(section: Section): void {
    this.closeBlock();
    const continues =
      section === 'none' ||
      ((section === 'outputs' || section === 'invocations') &&
        this.plan.conclusion === 'changes' &&
        this.plan.outputs.length === 0);
    if (this.plan.conclusion && !continues) this.startOver();
    this.section = section;
    this.body = createBodyReader();
  }

  private startOver(): void {
    const digest = this.plan.doubt() ? 'mixed' : this.plan.digest();
    this.earlier = (this.earlier ?? digest) === digest ? digest : 'mixed';
    this.plan = new Listing();
    this.replanning = false;
  }
}
