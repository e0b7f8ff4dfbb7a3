import { blocksOf, childrenOf, type Block, type Expression } from '../modules/hcl-body.js';
import type { PackageFile } from '../modules/module.js';
import { parseSource } from '../modules/source.js';

type File = Pick<PackageFile, 'path' | 'content'>;

export const isTerraformFile = (path: string): boolean => /\.(tf|tofu)(\.json)?$/.test(path);

/** The blocks of one type, from the files that hold the text `hint`. Terraform itself reports a file that is broken. */
export async function blocksIn(files: File[], type: string, hint: string): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const { path, content } of files) {
    if (!isTerraformFile(path) || !content.includes(hint)) continue;
    const source = await parseSource(path, content, [type]);
    if ('body' in source) blocks.push(...blocksOf(source.body, type));
  }
  return blocks;
}

/** Says whether a module follows another workspace's connection of that name. */
export type FollowsVia = (name: string) => boolean;

/** A connection with `via` is one of another workspace. So is each step of the `via` after its first. Undefined without any. */
export async function connectionsVia(files: File[]): Promise<FollowsVia | undefined> {
  const blocks = (await blocksIn(files, 'data', 'via')).filter(
    ({ labels: [type = ''], attributes }) => /^ns_(app_)?connection$/.test(type) && attributes.has('via'),
  );
  if (blocks.length === 0) return undefined;
  const texts = (expression: Expression | undefined): string[] => {
    if (expression?.kind === 'literal') return [String(expression.value)];
    const own = expression?.kind === 'template' ? expression.parts.filter((part) => typeof part === 'string') : [];
    return expression ? [...own, ...childrenOf(expression).flatMap(texts)] : [];
  };
  // A name that is computed could be any.
  if (blocks.some(({ attributes }) => attributes.get('name')?.kind !== 'literal')) return () => true;
  const names = new Set(
    blocks.flatMap(({ attributes }) => [
      ...texts(attributes.get('name')),
      ...texts(attributes.get('via')).join('').split('/').slice(1),
    ]),
  );
  return (name) => names.has(name);
}
