// Builds logs in the tools' wording.
import { createLogReader } from '../../src/plan/log-reader.js';
import { createRedactor } from '../../src/plan/redact.js';

const WORDING = {
  create: ['will be created', '  +'],
  update: ['will be updated in-place', '  ~'],
  delete: ['will be destroyed', '  -'],
  replace: ['must be replaced', '-/+'],
};

export interface Block {
  action: keyof typeof WORDING;
  address: string;
  remarks?: string[];
  /** Indented from the column of an attribute's change mark. */
  body?: string[];
}

export const ACTIONS = 'Terraform will perform the following actions:';
export const NO_CHANGES = `
No changes. Your infrastructure matches the configuration.

Terraform has compared your real infrastructure against your configuration
and found no differences, so no changes are needed.
`;

export function blockText({ action, address, remarks = [], body = ['  id = "1"'] }: Block) {
  const [phrase, symbol] = WORDING[action];
  const [type, name] = /(\w+)\.(\w+)(?:\[.*)?$/s.exec(address.replace(/^(module\.\w+(\[.*?\])?\.)+/, ''))?.slice(1) ?? [
    't',
    'n',
  ];
  return [
    `  # ${address} ${phrase}`,
    ...remarks.map((remark) => `  # (${remark})`),
    `${symbol} resource "${type}" "${name}" {`,
    ...body.map((line) => `      ${line}`),
    '    }\n\n',
  ].join('\n');
}

export function planText(blocks: Block[]) {
  const count = (...actions: string[]) => blocks.filter(({ action }) => actions.includes(action)).length;
  const counts = `${count('create', 'replace')} to add, ${count('update')} to change, ${count('delete', 'replace')} to destroy`;
  return `\n${ACTIONS}\n\n${blocks.map(blockText).join('')}Plan: ${counts}.\n`;
}

export const boxed = (...lines: string[]) => ['╷', ...lines.map((line) => `│ ${line}`), '╵', ''].join('\n');

const plain = createRedactor();

export function read(log: string | string[], { redactor = plain, complete = true } = {}) {
  const reader = createLogReader({ redactor });
  for (const piece of [log].flat()) reader.write(piece);
  return reader.end({ complete });
}
