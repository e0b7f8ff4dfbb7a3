import { createHash } from 'node:crypto';
import { detached } from './lines.js';
import { isDestructive, type PlanCounts, type PlanSummary, type ResourceChange } from './summary.js';

/** Past about this many bytes of resources they are only counted. Destructive ones get a fifth more. */
const MAX_BYTES = 50_000_000;
const ENTRY_BYTES = 80;
const MAX_OTHERS = 1000;

/** One plan as a log lists it. */
export class Listing {
  readonly resources: ResourceChange[] = [];
  readonly outputs: NonNullable<PlanSummary['outputs']> = [];
  readonly drift: ResourceChange[] = [];
  readonly deferred: string[] = [];
  readonly unlisted = { resources: 0, destructive: 0 };
  /** What the resources add up to. */
  readonly counted: PlanCounts = { add: 0, change: 0, destroy: 0, import: 0, forget: 0 };
  /** What the `Plan:` line says. */
  stated?: PlanCounts & { invoke: number };
  /** Set by the sentence that concludes a plan. */
  conclusion?: 'changes' | 'no-changes';
  /** Whether it has a block whose action is worded in a way that is not known. */
  unreadable = false;

  private bytes = 0;
  private readonly hash = createHash('sha256');
  private unhashed = '';

  addResource(change: ResourceChange): void {
    const { action } = change;
    if (action === 'create' || action === 'replace') this.counted.add++;
    if (action === 'update') this.counted.change++;
    if (isDestructive(change) && !change.keepsOld) this.counted.destroy++;
    if (action === 'forget') this.counted.forget++;
    if (change.imported) this.counted.import++;

    if (this.bytes < MAX_BYTES * (isDestructive(change) ? 1.2 : 1)) {
      const json = JSON.stringify(change);
      this.bytes += ENTRY_BYTES + json.length - '{"address":"","action":"create"}'.length;
      // Parsing makes the most compact copy, and one that holds on to no chunk of the log.
      this.resources.push(JSON.parse(json) as ResourceChange);
    } else {
      this.unlisted.resources++;
      if (isDestructive(change)) this.unlisted.destructive++;
    }
  }

  addDrift({ address, action }: ResourceChange): void {
    if (this.drift.length < MAX_OTHERS) this.drift.push({ address: detached(address), action });
  }

  addDeferred(address: string): void {
    if (this.deferred.length < MAX_OTHERS) this.deferred.push(detached(address));
  }

  addOutput(name: string, symbol: string): void {
    const action = symbol === '+' ? 'create' : symbol === '-' ? 'delete' : 'update';
    if (this.outputs.length < MAX_OTHERS) this.outputs.push({ name: detached(name), action });
  }

  /** Adds a normalized line to what identifies the plan. */
  record(line: string): void {
    this.unhashed += `${line}\n`;
    if (this.unhashed.length < 16_384) return;
    this.hash.update(this.unhashed);
    this.unhashed = '';
  }

  digest(): string {
    return this.hash.copy().update(this.unhashed).update(String(this.conclusion)).digest('hex');
  }

  /** Why this cannot be taken as a whole plan. */
  doubt(): string | undefined {
    if (!this.conclusion) return 'The log ends before the plan does.';
    if (this.unreadable) return 'The plan has an action that this version cannot read.';
    const { counted, stated } = this;
    const differs = stated
      ? (['add', 'change', 'destroy', 'import'] as const).some((name) => counted[name] !== stated[name]) ||
        // Terraform leaves forgotten resources out of the line.
        stated.forget > counted.forget + this.resources.filter((change) => change.keepsOld).length
      : this.resources.length > 0;
    return differs ? 'The resources in the log do not add up to its Plan line.' : undefined;
  }
}
