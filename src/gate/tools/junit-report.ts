import { XMLParser } from 'fast-xml-parser';
import type { TestCase } from '../gate.js';

/** An element: its attributes under `@name`, its text under `#text`, and its children in lists under their tags. */
type Element = Record<string, unknown>;

export interface ReportedCase extends TestCase {
  /** The class or file that it belongs to. */
  group: string;
  /** The failure's full text, which tells where it happened. */
  trace: string;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  alwaysCreateTextNode: true,
  parseTagValue: false,
  processEntities: false,
  // As raw text, so that one place decodes entities, and CDATA is told from the rest.
  stopNodes: ['*.failure', '*.error', '*.skipped', '*.system-out', '*.system-err'],
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The cases of a JUnit report; undefined when it is not one, or was cut short. */
export function readJunitReport(xml: string): ReportedCase[] | undefined {
  try {
    const document = parser.parse(xml.replace(/^\uFEFF/, ''), true) as Element;
    const roots = [...childrenOf(document, 'testsuites'), ...childrenOf(document, 'testsuite')];
    return roots.length > 0 ? roots.flatMap(readSuite) : undefined;
  } catch {
    return undefined;
  }
}

function readSuite(suite: Element): ReportedCase[] {
  const cases = [...childrenOf(suite, 'testcase').map(readCase), ...childrenOf(suite, 'testsuite').flatMap(readSuite)];
  const counted = Number(textOf(suite, '@failures')) + Number(textOf(suite, '@errors'));
  if (counted > 0 && !cases.some(({ status }) => status === 'fail' || status === 'error')) {
    const message = `The report counts ${counted} failed, and names none.`;
    cases.push({ name: textOf(suite, '@name') || 'report', group: '', status: 'error', message, trace: '' });
  }
  return cases;
}

function readCase(element: Element): ReportedCase {
  const [failure] = childrenOf(element, 'failure');
  const [error] = childrenOf(element, 'error');
  const [skipped] = childrenOf(element, 'skipped');
  const stated = textOf(element, '@status');
  // pytest files an expected failure under skips, though it ran and did as it should.
  const skips = skipped ? textOf(skipped, '@type') !== 'pytest.xfail' : /^(skipped|notrun|untested)$/.test(stated);
  const status = failure || stated === 'failed' ? 'fail' : error ? 'error' : skips ? 'skip' : 'pass';
  const cause = failure ?? error ?? (skips ? skipped : undefined) ?? {};
  const [summary, trace] = [textOf(cause, '@message').trim(), textOf(cause, '#text').trim()];
  return {
    name: textOf(element, '@name'),
    group: textOf(element, '@classname'),
    file: textOf(element, '@file') || undefined,
    status,
    // An error's own message is often as bare as pytest's "collection failure".
    message:
      (status === 'error' && !trace.includes(summary) ? `${summary}\n${trace}`.trim() : summary || trace) || undefined,
    seconds: Number(textOf(element, '@time')) || undefined,
    trace,
  };
}

function childrenOf(element: Element, tag: string): Element[] {
  const children = (element[tag] ?? []) as unknown[];
  return children.map((child) =>
    typeof child === 'object' && child !== null ? (child as Element) : { '#text': child },
  );
}

function textOf(element: Element, key: string): string {
  const value = element[key];
  return (typeof value === 'string' ? value : '').replace(
    /<!\[CDATA\[([^]*?)\]\]>|&(?:#(\d{1,6}|x[\da-f]{1,5})|(lt|gt|amp|quot|apos));/gi,
    (whole, data?: string, code?: string, name?: string) =>
      data ?? (code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? whole)),
  );
}
