import { posix } from 'node:path';
import { escapeGlob } from './glob.js';
import { childrenOf, wordOf, type Block, type Body, type Expression, type Place } from './hcl-body.js';
import { isAbsolute } from './links.js';
import { pathReader, ROOT, type Destination, withoutMarks, type PathReader } from './path-text.js';
import { looksUpward } from './source.js';

/** A path that a Terraform file names. */
export interface Use extends Place, Destination {
  file: string;
  /**
   * `read`: Terraform fails without it. `mention`: it is used if it is there, as a script or behind a condition.
   * `tree`: a folder whose files are all used. `write`: the module creates it.
   * `guess`: text that starts with `../`, in a place where nothing shows that it is a path.
   */
  use: 'module' | 'read' | 'mention' | 'tree' | 'write' | 'guess';
  /** With `tree`: the pattern of a `fileset` call, which narrows the files. */
  members?: string;
  /** With `guess`: it is the pattern of a `fileset` call, and goes up. */
  climbs?: true;
}

const READERS = /^(file(base64)?(md5|sha1|sha256|sha512)?|templatefile|fileset|fileexists)$/;
const EMBEDDED_PATH =
  /(>\s*|(?:^|\s)(?:-o|--output|tee|touch|mkdir(?: -p)?|rm(?: -\w+)?)[ =])?["']?\0(\/[^\s"';|&<>)\0]+)/g;
const UPWARD_WORD = /(?<=^|[\s"'=])(?:\uFDD0[\d:]+\uFDD1)\/[^\s"';|&<>)\0]+/g;
const ATTRIBUTE_USES = new Map<string, Use['use']>([
  ['archive_file.output_path', 'write'],
  ['archive_file.source_file', 'mention'],
  ['archive_file.source_dir', 'tree'],
  ['resource local_file.filename', 'write'],
  ['resource local_sensitive_file.filename', 'write'],
  ['data local_file.filename', 'mention'],
  ['aws_lambda_function.filename', 'mention'],
  ['aws_lambda_layer_version.filename', 'mention'],
  ['aws_s3_object.source', 'mention'],
  ['google_storage_bucket_object.source', 'mention'],
  ['template_dir.destination_dir', 'write'],
  ['template_dir.source_dir', 'tree'],
]);

/** The folder of a `module` block with a local source, relative to the root module's. */
export function localSource(block: Block, dir: string): string | undefined {
  const source = wordOf(block.attributes.get('source'))?.replaceAll('\\', '/');
  return source !== undefined && /^\.\.?(\/|$)/.test(source) ? posix.join(dir, source, '.') : undefined;
}

/** The paths that are named in the files of the module in `dir`, which is the root module in `home` or one that it calls. */
export function usesIn(home: string, dir: string, bodies: ReadonlyMap<string, Body>): Use[] {
  const reader = pathReader(home, dir, bodies);
  return [...bodies].flatMap(([file, body]) => usesInFile(file, body, dir, reader));
}

/** The text shows the branches of a condition, and the rendering shows what locals hold. */
function goesUp({ text }: Expression, rendered: string): boolean {
  return looksUpward(text) || looksUpward(`"${withoutMarks(rendered)}"`);
}

function usesInFile(file: string, body: Body, dir: string, reader: PathReader): Use[] {
  const found: Use[] = [];
  const render = (expression: Expression): string => reader.render(expression, file);
  const add = ({ line, column }: Place, rendered: string, use: Use['use'], members?: string): void => {
    if (isAbsolute(rendered) || /^[*~]|^$|.\0/s.test(rendered)) return;
    found.push({ file, line, column, ...reader.destination(rendered), use, members });
  };

  const visit = (expression: Expression, guarded: boolean, mentions: boolean): void => {
    const name = expression.kind === 'call' ? expression.name : '';
    const [first, second] = childrenOf(expression);
    const text = mentions ? render(expression) : '';
    let named = false;
    if (name === 'fileset' && first && second && !isAbsolute(render(first)) && goesUp(second, render(second)))
      found.push({ file, line: second.line, column: second.column, pattern: '.', use: 'guess', climbs: true });
    if (first && READERS.test(name)) {
      if (first.kind === 'conditional') for (const one of first.items.slice(1)) add(one, render(one), 'mention');
      else if (name !== 'fileset') add(first, render(first), guarded || name === 'fileexists' ? 'mention' : 'read');
      else if (second?.kind === 'literal') add(first, render(first), 'tree', String(second.value));
      else add(first, render(first), 'mention');
      named = render(first) !== '*';
    } else if (text.includes(ROOT)) {
      if (/^\0[^\s]*$/.test(text)) add(expression, text, 'mention');
      else
        for (const [, writes, path] of text.matchAll(EMBEDDED_PATH))
          add(expression, `.${path}`, writes ? 'write' : 'mention');
      named = true;
    } else for (const [path] of text.matchAll(UPWARD_WORD)) add(expression, path, 'guess');
    const optional = guarded || expression.kind === 'conditional' || name === 'try' || name === 'can';
    for (const child of childrenOf(expression))
      visit(child, optional, mentions && (!named || (name === 'templatefile' && child !== first)));
  };

  const visitBlock = (block: Block): void => {
    for (const [name, expression] of block.attributes) {
      if (block.type === 'module' && name === 'source') {
        // Terraform takes a backslash in a source for a slash, on every system.
        const source = localSource(block, dir) && render(expression).replaceAll('\\\\', '/');
        if (source) add(expression, `./${escapeGlob(dir)}/${source}`, 'module');
        continue;
      }
      const key = `${block.labels[0]}.${name}`;
      const use = ATTRIBUTE_USES.get(key) ?? ATTRIBUTE_USES.get(`${block.type} ${key}`);
      if (use) add(expression, render(expression), use);
      // A local that is a path counts where it is used, since it may be one that the module writes.
      const isPathLocal = block.type === 'locals' && render(expression).startsWith(ROOT);
      visit(expression, false, !use && !isPathLocal);
    }
    block.blocks.forEach(visitBlock);
  };

  body.blocks.forEach(visitBlock);
  return found;
}
