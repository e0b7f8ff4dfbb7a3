import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { memoryRepo } from '../../src/repo/memory.js';
import { readSettings } from '../../src/settings/load.js';
import { SETTINGS_FILE } from '../../src/settings/settings.js';
import { PROJECT } from '../support/process.js';
import { codeBlocks, filesIn, PAGES, read } from './pages.js';

const prose = (markdown: string) => markdown.replace(/^```[^]*?^```/gm, '');
const source = () => ['src', 'service'].flatMap((folder) => filesIn(folder, '.ts').map(read)).join('\n');

describe('links', () => {
  const anchorsOf = (page: string) =>
    [...prose(read(page)).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const linksOf = (page: string, markdown = read(page)) =>
    [...prose(markdown).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map(([text, path, anchor]) => ({
      text: `${page}: ${text}`,
      file: path === '' ? page : posix.join(page, '..', path),
      anchor,
    }));
  const isBroken = ({ file, anchor }) =>
    !existsSync(join(PROJECT, file)) || (anchor !== '' && !anchorsOf(file).includes(anchor));

  test('lead to a file and a heading that exist', () => {
    expect(PAGES.flatMap((page) => linksOf(page)).filter(isBroken)).toEqual([]);
  });

  test('are noticed when they do not', () => {
    const links = linksOf('docs/cli.md', '[a](#exit-codes) [b](gone.md) [c](limits.md#gone)');
    expect(links.map(isBroken)).toEqual([false, true, true]);
  });

  test('reach every page from the README', () => {
    expect(linksOf('README.md').map(({ file }) => file)).toEqual(expect.arrayContaining(PAGES.slice(1)));
  });

  test('in the source name pages that exist', () => {
    const named = source().match(/\bdocs\/[\w/-]+\.md/g);
    expect(PAGES).toEqual(expect.arrayContaining(named!));
  });
});

describe('settings examples', () => {
  const keys = Object.keys(JSON.parse(read('schemas/settings.schema.json')).properties);
  const isSettings = (text: string) =>
    text.startsWith(`# ${SETTINGS_FILE}`) || Object.keys(parse(text) ?? {}).some((key) => keys.includes(key));
  /** Code blocks, and those within a sentence, such as `drift: { every: 24h }`. */
  const examplesOf = (markdown: string) =>
    [
      ...codeBlocks(markdown, 'ya?ml'),
      ...[...prose(markdown).matchAll(/`(\w+: [^`\n]+)`/g)]
        .map(([, text]) => text)
        .filter((text) => keys.includes(text.split(':')[0])),
    ].filter(isSettings);
  const faultsOf = async (text: string) =>
    (await readSettings(memoryRepo({ [SETTINGS_FILE]: text }))).diagnostics.map(({ message }) => message);

  test('are valid', async () => {
    // The examples of the lint rules are config, and have a test of their own.
    const examples = PAGES.filter((page) => page !== 'docs/rules.md').flatMap((page) =>
      examplesOf(read(page)).map((text) => ({ page, text })),
    );
    expect(examples.length).toBeGreaterThan(10);
    for (const example of examples)
      expect({ ...example, faults: await faultsOf(example.text) }).toEqual({ ...example, faults: [] });
  });

  test('are noticed when they are not', async () => {
    const examples = examplesOf('```yaml\npolicy: { protekt: [] }\n```\nSet `plan_with: laptop`.');
    expect(await Promise.all(examples.map(faultsOf))).toEqual([[expect.any(String)], [expect.any(String)]]);
  });
});

test('the JSON page declares each type that the manual names', () => {
  const declared = [...read('docs/json.md').matchAll(/^(?:interface|type) (\w+)/gm)].map(([, name]) => name);
  const named = PAGES.flatMap(
    (page) => prose(read(page)).match(/\b[A-Z]\w+(Result|Summary|Description|Entry)\b/g) ?? [],
  );
  expect(named).toEqual(expect.arrayContaining(['FlowResult', 'DeliveryEntry']));
  expect(declared).toEqual(expect.arrayContaining(named));
});

test('each message in Troubleshooting is one that the source has', () => {
  const quoted = [...read('docs/troubleshooting.md').matchAll(/^\| "(.*?)" \|/gm)].map(([, text]) => text);
  const text = source().replace(/^ *(\/\/|\/?\*).*/gm, '');
  expect(quoted.length).toBeGreaterThan(20);
  expect(quoted.filter((message) => !text.includes(message))).toEqual([]);
});
