import { STATUS_CODES } from 'node:http';

/** An error answer in Nullstone's shape. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly extra: object = {},
  ) {
    super(message);
  }

  get body(): object {
    const title = STATUS_CODES[this.status] ?? 'Error';
    return {
      title,
      type: `problems/${title.toLowerCase().replaceAll(' ', '-')}`,
      message: this.message,
      ...this.extra,
    };
  }
}

export function badRequest(field: string, problem: string): Refusal {
  return new Refusal(400, `${field} ${problem}`, { details: { [field]: problem } });
}

export function invalid(field: string, problem: string): Refusal {
  return new Refusal(422, `${field} ${problem}`, { validation_errors: { [field]: [problem] } });
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal(404, `${what} does not exist`);
  return value;
}

interface Kinds {
  string: string;
  boolean: boolean;
  object: Record<string, unknown>;
  list: unknown[];
}

/** A field of a JSON body as Go decodes it: absent and null are nothing, and another kind is refused. */
export function field<K extends keyof Kinds>(body: unknown, name: string, kind: K): Kinds[K] | undefined {
  if (kindOf(body) !== 'object') throw badRequest('body', 'must be a JSON object');
  const value = (body as Record<string, unknown>)[name];
  if (value == null) return undefined;
  if (kindOf(value) !== kind) throw badRequest(name, `must be a ${kind}`);
  return value as Kinds[K];
}

export function kindOf(value: unknown): string {
  if (value == null) return 'null';
  return Array.isArray(value) ? 'list' : typeof value;
}
