import { createHash } from 'node:crypto';
import { parseExact, stringifyExact } from '../exact-json.js';
import { isDestructive, type PlanSummary, type ResourceAction, type ResourceChange } from '../plan/summary.js';
import type { Outputs } from './neighbours.js';
import type { ShownPlan, ShownResource } from './shown-plan.js';

const ACTIONS = new Map<string, ResourceAction>([
  ['create', 'create'],
  ['update', 'update'],
  ['delete', 'delete'],
  ['read', 'read'],
  ['forget', 'forget'],
  ['create,delete', 'replace'],
  ['create,forget', 'replace'],
]);

/** The summary that the plan's log would give, without the log's warnings. Not yet redacted. */
export function summaryOfShown(plan: ShownPlan): PlanSummary {
  const changed = (plan.resource_changes ?? []).filter(isListed);
  const resources = changed.flatMap((resource) => changeOf(resource) ?? []);
  const outputs = Object.entries(plan.output_changes ?? {}).flatMap(([name, { actions }]) => {
    const action = (['create', 'update', 'delete'] as const).find((known) => actions.includes(known));
    return action ? [{ name, action }] : [];
  });
  const deferred = (plan.deferred_changes ?? []).map(({ resource_change: { address } }) => address);
  const invoke = plan.action_invocations?.length ?? 0;
  const hasChanges = resources.length + outputs.length + invoke > 0;
  const reason =
    (!plan.format_version?.startsWith('1.') && 'The tool wrote its plan in a format that is not known.') ||
    (resources.length < changed.length && 'The plan has an action that is not known.') ||
    (!hasChanges && deferred.length > 0 && 'The plan defers its changes to a later plan.');
  const count = (matches: (change: ResourceChange) => unknown): number | null =>
    reason ? null : resources.filter(matches).length;
  return {
    outcome: plan.errored ? 'error' : reason ? 'unknown' : hasChanges ? 'changes' : 'no-changes',
    ...(reason && { reason }),
    add: count(({ action }) => action === 'create' || action === 'replace'),
    change: count(({ action }) => action === 'update'),
    destroy: count((change) => isDestructive(change) && !change.keepsOld),
    import: count(({ imported }) => imported),
    forget: count(({ action }) => action === 'forget'),
    resources,
    outputs,
    ...(deferred.length > 0 && { deferred }),
    ...(invoke > 0 && { invoke }),
    errors: [],
  };
}

/** As in the log, a resource that stays as it is has no entry, and neither has a data source that goes away. */
function isListed({ address, previous_address: previous = address, mode, change }: ShownResource): boolean {
  if (mode === 'data' && change.actions.includes('delete')) return false;
  return change.actions.join() !== 'no-op' || previous !== address || change.importing !== undefined;
}

function changeOf(resource: ShownResource): ResourceChange | undefined {
  const { address, previous_address: previous = address, deposed, change } = resource;
  const actions = change.actions.toSorted().join();
  const action = actions === 'no-op' ? (change.importing ? 'import' : 'move') : ACTIONS.get(actions);
  const reason = action === 'forget' ? 'destroy = false is set in the configuration' : reasonOf(resource);
  const forcedBy = [
    ...new Set(change.replace_paths?.map((path) => path.filter((step) => typeof step === 'string').join('.'))),
  ];
  return (
    action && {
      address,
      action,
      ...(reason && { reason }),
      ...(forcedBy.length > 0 && { forcedBy }),
      ...(previous !== address && { movedFrom: previous }),
      ...(change.importing && { imported: true }),
      ...(deposed && { deposed }),
      ...(actions === 'create,forget' && { keepsOld: true }),
    }
  );
}

/** The words that the tools print for each reason. */
function reasonOf({
  action_reason: reason,
  module_address: module,
  type,
  name,
  index,
}: ShownResource): string | undefined {
  const repetition =
    index === undefined ? 'uses count or for_each' : `does not use ${typeof index === 'number' ? 'count' : 'for_each'}`;
  const words: Record<string, string> = {
    replace_because_tainted: 'tainted',
    replace_by_request: 'as requested',
    replace_by_triggers: 'replace_triggered_by',
    delete_because_no_resource_config: `because ${type}.${name} is not in configuration`,
    delete_because_no_module: `because ${module} is not in configuration`,
    delete_because_no_move_target: 'because it was moved to an address that is not in configuration',
    delete_because_wrong_repetition: `because resource ${repetition}`,
    delete_because_count_index: `because index [${index}] is out of range for count`,
    delete_because_each_key: `because key [${JSON.stringify(index)}] is not in for_each map`,
    read_because_config_unknown: 'config refers to values not yet known',
    read_because_dependency_pending: 'depends on a resource or a module with changes pending',
    read_because_check_nested: 'config will be reloaded to verify a check block',
  };
  return reason && words[reason];
}

/** What each listed resource and output would become, as digests. They cover secrets, so they stay in memory. */
export function resultsOf(plan: ShownPlan): Map<string, string> {
  const changes = [
    ...(plan.resource_changes ?? []).filter(isListed).map(({ address, change }) => [address, change] as const),
    ...Object.entries(plan.output_changes ?? {}).map(([name, change]) => [`output.${name}`, change] as const),
  ];
  return new Map(
    changes.map(([address, { after, after_unknown: unknown }]) => [
      address,
      createHash('sha256')
        .update(stringifyExact([after, unknown]))
        .digest('base64'),
    ]),
  );
}

/** The outputs as they would be after the apply. */
export function plannedOutputs(plan: ShownPlan): Outputs {
  const outputs: Outputs = { known: {}, unknown: [] };
  for (const [name, { type, value, sensitive }] of Object.entries(plan.planned_values?.outputs ?? {})) {
    // A value that is not wholly known has no type here. A null one is not kept in a state.
    if (type === undefined && plan.output_changes?.[name]?.after_unknown) outputs.unknown.push(name);
    else if (value != null)
      outputs.known[name] = { type, value: parseExact(stringifyExact(value)), ...(sensitive && { sensitive }) };
  }
  return outputs;
}
