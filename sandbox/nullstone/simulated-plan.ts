import { isDeepStrictEqual } from 'node:util';
import type { Inputs } from './model.js';
import { contentOf, own } from './workspace-config.js';

interface Resource {
  type: string;
  name: string;
  /** Rendered values by attribute, where a sensitive one is told apart but never shown. */
  attributes: Map<string, { text: string; sensitive: boolean }>;
}

const ACTIONS = {
  create: { sign: '\x1b[32m+\x1b[0m', fate: 'created', doing: 'Creating', done: 'Creation' },
  update: { sign: '\x1b[33m~\x1b[0m', fate: 'updated in-place', doing: 'Modifying', done: 'Modifications' },
  delete: { sign: '\x1b[31m-\x1b[0m', fate: 'destroyed', doing: 'Destroying', done: 'Destruction' },
};

type Step = { action: keyof typeof ACTIONS; address: string; before?: Resource; after?: Resource };

/**
 * Terraform's wording for the way from one set of inputs to another, without running anything. It compares `resource`
 * blocks as text, with variables filled in. Inputs that differ in any other way update the first resource.
 * Without `after`, it is a destroy.
 */
export function simulatePlan(before: Inputs | undefined, after: Inputs | undefined): { log: string; applyLog: string } {
  const steps =
    before && after && isDeepStrictEqual(essenceOf(before), essenceOf(after)) ? [] : stepsBetween(before, after);
  const [add, change, destroy] = Object.keys(ACTIONS).map((kind) => steps.filter((s) => s.action === kind).length);
  const summary = after
    ? `Apply complete! Resources: ${add} added, ${change} changed, ${destroy} destroyed.`
    : `Destroy complete! Resources: ${destroy} destroyed.`;
  const applyLog = [
    ...steps.map(({ address, action }) => `${bold(`${address}: ${ACTIONS[action].doing}...`)}\n`),
    ...steps.map(({ address, action }) => `${bold(`${address}: ${ACTIONS[action].done} complete after 0s`)}\n`),
    `\n${bold(summary)}\n`,
  ].join('');
  if (steps.length === 0) {
    return { log: `\n${bold('No changes.')} Your infrastructure matches the configuration.\n`, applyLog };
  }
  const totals = `${bold('Plan:')} ${add} to add, ${change} to change, ${destroy} to destroy.\n`;
  return {
    log: `\nTerraform will perform the following actions:\n\n${steps.map(describe).join('')}${totals}`,
    applyLog,
  };
}

function essenceOf({ version, variables, capabilities }: Inputs): unknown[] {
  return [contentOf(version), variables, capabilities];
}

function stepsBetween(from: Inputs | undefined, to: Inputs | undefined): Step[] {
  const none = new Map<string, Resource>();
  const [old, next] = [from ? resourcesOf(from) : none, to ? resourcesOf(to) : none];
  const steps = [...new Set([...old.keys(), ...next.keys()])].sort().flatMap((address): Step[] => {
    const [before, after] = [old.get(address), next.get(address)];
    if (isDeepStrictEqual(before, after)) return [];
    return [{ action: !before ? 'create' : after ? 'update' : 'delete', address, before, after }];
  });
  if (steps.length > 0) return steps;
  return [...next].slice(0, 1).map(([address, after]) => ({ action: 'update', address, before: after, after }));
}

export function resourcesOf({ version, variables }: Pick<Inputs, 'version' | 'variables'>): Map<string, Resource> {
  const attribute = (expression: string): { text: string; sensitive: boolean } => {
    let sensitive = false;
    const text = expression.replace(/\bvar\.([\w-]+)/g, (_, name: string) => {
      sensitive ||= own(version.manifest.variables, name)?.sensitive === true;
      return JSON.stringify(own(variables, name) ?? null);
    });
    return { text, sensitive };
  };
  const sources = [...(version.files ?? [])].filter(([path]) => /^[^/]+\.tf$/.test(path));
  const text = sources.map(([, content]) => content.toString()).join('\n');
  const blocks = text.matchAll(/^resource\s+"([\w-]+)"\s+"([\w-]+)"\s*\{(.*\}[ \t]*$|[^]*?^\})/gm);
  const resources = [...blocks].map(([, type = '', name = '', body = '']): Resource => {
    const lines = body.slice(0, body.lastIndexOf('}')).matchAll(/^[ \t]*([\w-]+)[ \t]*=[ \t]*(.*[^\s{[(])[ \t\r]*$/gm);
    return { type, name, attributes: new Map([...lines].map(([, key = '', value = '']) => [key, attribute(value)])) };
  });
  if (resources.length === 0) {
    const attributes = new Map(Object.keys(variables).map((name) => [name, attribute(`var.${name}`)]));
    resources.push({ type: 'terraform_data', name: 'this', attributes });
  }
  return new Map(resources.map((resource) => [`${resource.type}.${resource.name}`, resource]));
}

function describe({ action, address, before, after }: Step): string {
  const { type, name } = (after ?? before)!;
  const keys = new Set([...(before?.attributes.keys() ?? []), ...(after?.attributes.keys() ?? [])]);
  const lines = [...keys].sort().flatMap((key) => {
    const [old, next] = [before?.attributes.get(key), after?.attributes.get(key)];
    if (old?.text === next?.text) return [];
    const { sign } = ACTIONS[!old ? 'create' : next ? 'update' : 'delete'];
    const values = old ? `${old.text} -> ${next?.text ?? 'null'}` : next?.text;
    return [`      ${sign} ${key} = ${old?.sensitive || next?.sensitive ? '(sensitive value)' : values}\n`];
  });
  const { sign, fate } = ACTIONS[action];
  return `${bold(`  # ${address}`)} will be ${fate}\n  ${sign} resource "${type}" "${name}" {\n${lines.join('')}    }\n\n`;
}

function bold(text: string): string {
  return `\x1b[1m${text}\x1b[0m`;
}
