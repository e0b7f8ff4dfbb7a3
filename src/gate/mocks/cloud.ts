// A mock gives random strings and empty lists, and the real provider still checks what is done with them. OpenTofu
// makes such values up for resources too, where Terraform leaves them unknown in a plan.
import type { Block, Body } from '../../modules/hcl-body.js';
import { referencesIn, targetOf } from '../../modules/hcl-names.js';
import { blockText, quoted, type Value } from './hcl-text.js';

/** By `aws_iam_role` or `data.aws_region`, the attributes that the module reads and never sets. */
export type CloudReads = Map<string, Set<string>>;

const [ACCOUNT, REGION] = ['123456789012', 'us-east-1'];
const ZONES = ['a', 'b', 'c'];
/** A whole resource or data source, with its type. */
const WHOLE = /^((?:data\.)?[a-z\d]+_\w+)\.[\w-]+$/;
const LOOP = /\bfor\s+(?:\w+\s*,\s*)?(\w+)\s+in\s+([\w.-]+)\s*:/g;

/** The attributes that hold a resource's own ARN. One such as `role_arn` is the module's to set. */
const OWN_ARN = /^(?:arn|arn_without_revision|(?:qualified_)?invoke_arn|(?:qualified|execution|stream)_arn)$/;
const ID_IS_ARN = /^aws_(?:a?lb(?:_listener|_target_group)?|acm_certificate|ecs_cluster|iam_policy|sns_topic)$/;
/** Where a provider checks more of an ARN than its form. */
const ARNS: [type: RegExp, arn: string][] = [
  [/_iam_policy$/, `iam::${ACCOUNT}:policy/mock`],
  [/_iam_user$/, `iam::${ACCOUNT}:user/mock`],
  [/_iam_|_caller_identity$|_service_account$/, `iam::${ACCOUNT}:role/mock`],
  [/_s3_bucket$/, 's3:::mock'],
  [/_kms_key$/, `kms:${REGION}:${ACCOUNT}:key/00000000-0000-0000-0000-000000000000`],
  [/_kms_alias$/, `kms:${REGION}:${ACCOUNT}:alias/mock`],
  [/_lambda_function$/, `lambda:${REGION}:${ACCOUNT}:function:mock`],
  [/_log_group$/, `logs:${REGION}:${ACCOUNT}:log-group:mock`],
];
const KNOWN: Record<string, Record<string, Value>> = {
  'data.aws_iam_policy_document': { json: quoted('{}'), minified_json: quoted('{}') },
  'data.aws_caller_identity': { account_id: quoted(ACCOUNT), id: quoted(ACCOUNT) },
  'data.aws_region': { name: quoted(REGION), region: quoted(REGION), id: quoted(REGION) },
  'data.aws_partition': { partition: quoted('aws'), dns_suffix: quoted('amazonaws.com') },
  'data.aws_availability_zones': { names: ZONES.map((zone) => quoted(REGION + zone)) },
};
/** A remote module cannot be read before `init`, so it is taken to read what most modules for AWS do. */
const USUAL_READS: [type: string, attribute: string][] = [
  ['data.aws_caller_identity', 'account_id'],
  ...['iam_policy', 'iam_role', 'kms_key', 'cloudwatch_log_group', 'lambda_function', 'acm_certificate'].map(
    (type): [string, string] => [`aws_${type}`, 'arn'],
  ),
];

/** `bodies` are those of a module and of its local modules. */
export function cloudReads(bodies: readonly Body[], callsRemote: boolean): CloudReads {
  const reads: CloudReads = new Map();
  const note = (type: string, attribute: string): unknown =>
    reads.set(type, (reads.get(type) ?? new Set<string>()).add(attribute));
  /** `items` has the type that each name such as `each.value` stands for. */
  const visit = (body: Body | Block, outer = new Map<string, string | undefined>()): void => {
    const { attributes, blocks } = body;
    const items = new Map(outer);
    const repeated = WHOLE.exec(attributes.get('for_each')?.text ?? '')?.[1];
    const dynamic = 'type' in body && body.type === 'dynamic' && (attributes.get('iterator')?.text ?? body.labels[0]);
    if (repeated) items.set(`${dynamic || 'each'}.value`, repeated);
    for (const { text } of attributes.values()) {
      for (const [, item = '', over = ''] of text.matchAll(LOOP)) items.set(item, WHOLE.exec(over)?.[1]);
      for (const reference of referencesIn(text)) {
        const { name, attributes: read } = targetOf(reference);
        const [first = '', second] = reference.steps;
        const [type, attribute] = items.has(first)
          ? [items.get(first), second]
          : [items.get(name) ?? WHOLE.exec(name)?.[1], read[0]];
        if (type && attribute) note(type, attribute);
      }
    }
    for (const block of blocks) visit(block, items);
  };
  note('data.aws_iam_policy_document', 'json');
  for (const body of bodies) visit(body);
  for (const [type, attribute] of callsRemote ? USUAL_READS : []) note(type, attribute);
  // OpenTofu refuses a mock's value for an attribute that the code sets.
  for (const block of bodies.flatMap(({ blocks }) => blocks))
    for (const attribute of block.attributes.keys()) reads.get(typeOf(block))?.delete(attribute);
  return reads;
}

function typeOf({ type, labels: [name = ''] }: Block): string {
  return type === 'resource' ? name : `${type}.${name}`;
}

/** The `mock_data` and `mock_resource` blocks of one provider. */
export function mockDefaults(provider: string, reads: CloudReads): string[] {
  const types = [...reads.keys()].filter((type) => type.replace(/^data\./, '').startsWith(`${provider}_`));
  const [data, resources] = [true, false].map((isData) => types.filter((type) => type.startsWith('data.') === isData));
  return [...(data?.sort() ?? []), ...(resources?.sort() ?? [])].flatMap((type) => {
    const values = [...(reads.get(type) ?? [])].sort().flatMap((attribute): [string, Value][] => {
      const value = valueOf(type, attribute);
      return value === undefined ? [] : [[attribute, value]];
    });
    const header = type.startsWith('data.') ? `mock_data ${quoted(type.slice(5))}` : `mock_resource ${quoted(type)}`;
    return values.length > 0 ? blockText(header, new Map([['defaults', new Map(values)]])) : [];
  });
}

function valueOf(type: string, attribute: string): Value | undefined {
  const known = new Map(Object.entries(KNOWN[type] ?? {})).get(attribute);
  if (known) return known;
  const service = /^(?:data\.)?aws_([a-z\d]+)/.exec(type)?.[1];
  const arn = `arn:aws:${ARNS.find(([types]) => types.test(type))?.[1] ?? `${service}:${REGION}:${ACCOUNT}:mock`}`;
  if (service && (OWN_ARN.test(attribute) || (attribute === 'id' && ID_IS_ARN.test(type)))) return quoted(arn);
  if (!type.startsWith('data.')) return undefined;
  if (service && attribute === 'arns') return ZONES.map((zone) => quoted(`${arn}-${zone}`));
  const [, item] = /^(\w*(?:id|name))s$/.exec(attribute) ?? [];
  return item && /(?:^|_)(?:id|name)$/.test(item)
    ? ZONES.map((zone) => quoted(`mock-${item.replaceAll('_', '-')}-${zone}`))
    : undefined;
}
