import { posix } from 'node:path';
import { escapeGlob } from './glob.js';
import { blocksOf, childrenOf, wordOf, type Block, type Body, type Expression, type Place } from './hcl-body.js';
import { isAbsolute } from './links.js';

/** A path that a Terraform file names. */
export interface Reference extends Place {
  /** A glob relative to the root module's folder, with `*` for each part that only a run can know. */
  pattern: string;
  /**
   * `read`: Terraform fails without it. `mention`: it is used if it is there, as a script or behind a condition.
   * `tree`: a folder whose files are all used. `write`: the module creates it.
   */
  use: 'module' | 'read' | 'mention' | 'tree' | 'write';
  /** With `tree`: the pattern of a `fileset` call, which narrows the files. */
  members?: string;
}

const READERS = /^(file(base64)?(md5|sha1|sha256|sha512)?|templatefile)$/;
/** Stands for the root module's folder in a rendered string. */
const ROOT = '\0';
const EMBEDDED_PATH =
  /(>\s*|(?:^|\s)(?:-o|--output|tee|touch|mkdir(?: -p)?|rm(?: -\w+)?)[ =])?["']?\0(\/[^\s"';|&<>)\0]+)/g;
const ATTRIBUTE_USES = new Map<string, Reference['use']>([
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

/** Makes the function that lists the paths named in one of `bodies`, which are the files of the module in `dir`. */
export function referenceFinder(dir: string, bodies: readonly Body[]): (body: Body) => Reference[] {
  const render = renderer(dir, bodies);
  return (body) => {
    const found: Reference[] = [];
    const add = ({ line, column }: Place, rendered: string, use: Reference['use'], members?: string): void => {
      if (isAbsolute(rendered) || /^[*~]|^$|.\0/s.test(rendered)) return;
      const pattern = posix.join(rendered.replace(ROOT, '.'), '.').replace(/\*+/g, '*');
      found.push({ line, column, pattern, use, members });
    };

    const visit = (expression: Expression, guarded: boolean, mentions: boolean): void => {
      const name = expression.kind === 'call' ? expression.name : '';
      const [first, second] = childrenOf(expression);
      let named = false;
      if (first && (READERS.test(name) || name === 'fileset')) {
        if (first.kind === 'conditional') for (const one of first.items.slice(1)) add(one, render(one), 'mention');
        else if (name !== 'fileset') add(first, render(first), guarded ? 'mention' : 'read');
        else if (second?.kind === 'literal') add(first, render(first), 'tree', String(second.value));
        else add(first, render(first), 'mention');
        named = render(first) !== '*';
      } else if (mentions && render(expression).includes(ROOT)) {
        const text = render(expression);
        if (/^\0[^\s]*$/.test(text)) add(expression, text, 'mention');
        else
          for (const [, writes, path] of text.matchAll(EMBEDDED_PATH))
            add(expression, `.${path}`, writes ? 'write' : 'mention');
        named = true;
      }
      const optional = guarded || expression.kind === 'conditional' || name === 'try' || name === 'can';
      for (const child of childrenOf(expression))
        visit(child, optional, mentions && (!named || (name === 'templatefile' && child !== first)));
    };

    const visitBlock = (block: Block): void => {
      for (const [name, expression] of block.attributes) {
        const key = `${block.labels[0]}.${name}`;
        const use = ATTRIBUTE_USES.get(key) ?? ATTRIBUTE_USES.get(`${block.type} ${key}`);
        if (use) add(expression, render(expression), use);
        // A local that is a path counts where it is used, since it may be one that the module writes.
        const isPathLocal = block.type === 'locals' && render(expression).startsWith(ROOT);
        visit(expression, false, !use && !isPathLocal);
      }
      block.blocks.forEach(visitBlock);
    };

    for (const block of body.blocks) {
      const source = block.type === 'module' ? localSource(block, dir) : undefined;
      if (source !== undefined) add(block.attributes.get('source') ?? block, escapeGlob(source), 'module');
      visitBlock(block);
    }
    return found;
  };
}

/** Makes the function that gives an expression's string as a glob, as far as constants, paths and locals tell it. */
function renderer(dir: string, bodies: readonly Body[]): (expression: Expression) => string {
  const locals = new Map(bodies.flatMap((body) => blocksOf(body, 'locals')).flatMap((block) => [...block.attributes]));
  const known = new Map([
    ['path.module', dir === '' ? ROOT : `${ROOT}/${escapeGlob(dir)}`],
    ['path.root', ROOT],
    ['path.cwd', ROOT],
  ]);

  function render(expression: Expression | string): string {
    if (typeof expression === 'string') return escapeGlob(expression);
    if (expression.kind === 'literal') return escapeGlob(String(expression.value));
    if (expression.kind === 'template') return expression.parts.map(render).join('');
    if (expression.kind === 'call') return renderCall(expression.name, expression.items);
    const { text } = expression;
    const local = text.startsWith('local.') && !known.has(text) && locals.get(text.slice('local.'.length));
    if (local) {
      // Set first, so that locals which refer to each other end. The length is bounded since they can double it.
      known.set(text, '*');
      const value = render(local);
      if (value.length <= 65_536) known.set(text, value);
    }
    return known.get(text) ?? '*';
  }

  function renderCall(name: string, [first, ...rest]: Expression[]): string {
    if (!first) return '*';
    if (name === 'abspath' || name === 'pathexpand') return render(first);
    if (name === 'format') return render(first).replace(/%[svd]/g, () => render(rest.shift() ?? ''));
    return name === 'join' && rest[0]?.kind === 'tuple' ? rest[0].items.map(render).join(render(first)) : '*';
  }

  return render;
}
