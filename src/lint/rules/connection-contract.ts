import type { EffectiveUse } from '../../config/effective.js';
import { contractOf, meetsContract, parseContract, type ModuleKind } from '../contract.js';
import { faultAt } from '../inventory.js';
import type { Context, Finding, Rule } from '../rule.js';
import { declaredBlock, referencesIn } from '../targets.js';
import { quoted } from '../wording.js';

export const connectionContract: Rule = {
  name: 'connection-contract',
  severity: 'error',
  needs: 'interface',
  summary: "A connection's target has a module that does not meet the connection's contract.",
  details:
    'It is checked in every environment, so an override that changes a module is checked against what connects to it. With a key, so is a target outside the repository.',
  example: `
 apps:
   api:
     module: acme/service
 datastores:
   db:
     module: acme/postgres
     connections:
-      network: api
+      network: main
 networks:
   main:
     module: acme/network`,
  *check(context) {
    yield* declaredTargets(context);
    yield* outsideTargets(context);
  },
};

function* declaredTargets(context: Context): Iterable<Finding> {
  const { scopes, interfaces } = context;
  for (const scope of scopes) {
    const { path: file } = scope.file;
    for (const use of [...scope.blocks.values()].flatMap((block) => [
      block,
      ...block.capabilities,
      ...block.unmatched,
    ])) {
      for (const [name, field] of use.connections) {
        const target = declaredBlock(scopes, scope, field.value);
        // Of the connection and the two modules, the first that this file writes is to blame.
        const cause = [field, use.module, target?.module].find((it) => it?.file === file);
        const kind = target && interfaces.of(target)?.kind;
        const message = cause && kind && breach(context, use, name, target.name, target.module?.value, kind);
        if (message) yield { file, at: cause.node, message };
      }
    }
  }
}

function* outsideTargets(context: Context): Iterable<Finding> {
  const { inventory, scopes } = context;
  if (!inventory) return;
  for (const reference of referencesIn(context)) {
    const { scope, at, target, connection } = reference;
    if (!connection || declaredBlock(scopes, scope, target)?.module) continue;
    const file = scope.file.path;
    const existing = inventory.destinations(reference).filter((it) => inventory.moduleAt(it, target.block));
    const message = faultAt(
      existing.filter((it) => inventory.moduleAt(it, target.block)?.module),
      (destination) => {
        const { source, module } = inventory.moduleAt(destination, target.block) ?? {};
        return module && breach(context, connection.use.effective, connection.name, target.block, source, module);
      },
    );
    const bare = faultAt(existing, (it) => (inventory.moduleAt(it, target.block)?.source ? undefined : it));
    if (message) yield { file, at, message };
    else if (bare) {
      const message = `${quoted(target.block)} has no module in ${bare.stack}/${bare.env}, and Nullstone rejects a connection to such a block. Set it up there first.`;
      yield { file, at, severity: 'warning', message };
    }
  }
}

function breach(
  { interfaces }: Context,
  use: EffectiveUse,
  name: string,
  block: string,
  source: string | undefined,
  kind: ModuleKind,
): string | undefined {
  const known = interfaces.of(use);
  const text = known?.interface?.connections.get(name)?.contract;
  if (!text) return undefined;
  const contract = parseContract(text);
  const subject = `The connection ${quoted(name)} of ${known?.label}`;
  if (!contract)
    return `${subject} has the contract ${quoted(text)}, which is not category/provider/platform. Correct the module.`;
  if (meetsContract(kind, contract)) return undefined;
  return `${subject} needs ${text}, and ${quoted(block)} is ${contractOf(kind)} (${source}). Connect it to a block that matches.`;
}
