// An eslint rule against circles of imports, between files or between folders. Imports of types count too, which the
// published rules leave out. A folder counts as one unit beside the files and folders next to it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import ts from 'typescript';

const resolved = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts');

/** The two entries of one folder that an import leads from and to. Those of src/ stand beside service/ and sandbox/. */
function unitsOf(from, to) {
  const [a, b] = [from, to].map((path) => path.replace(/^src\//, '').split('/'));
  const depth = a.findIndex((part, index) => part !== b[index]) + 1;
  return [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
}

function readGraph(root, folders) {
  const graph = new Map();
  for (const folder of folders.filter((name) => existsSync(`${root}/${name}`))) {
    const names = readdirSync(`${root}/${folder}`, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const file of names.map((name) => `${folder}/${name.replaceAll(sep, '/')}`)) {
      for (const { fileName } of ts.preProcessFile(readFileSync(`${root}/${file}`, 'utf8')).importedFiles) {
        if (!fileName.startsWith('.')) continue;
        const [from, to] = unitsOf(file, resolved(file, fileName));
        graph.set(from, (graph.get(from) ?? new Set()).add(to));
      }
    }
  }
  return graph;
}

/** The shortest way along imports from one unit to another, if there is one. */
function wayBetween(graph, start, goal) {
  const ways = new Map([[start, [start]]]);
  for (const [unit, way] of ways) {
    if (unit === goal) return way;
    for (const next of graph.get(unit) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

const graphs = new Map();

export const noCircle = {
  meta: { type: 'problem', schema: [{ type: 'array', items: { type: 'string' } }] },
  create(context) {
    const { cwd } = context;
    if (!graphs.has(cwd)) graphs.set(cwd, readGraph(cwd, context.options[0]));
    const file = relative(cwd, context.filename).replaceAll(sep, '/');
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const [from, to] = unitsOf(file, resolved(file, source.value));
      const back = wayBetween(graphs.get(cwd), to, from);
      if (back)
        context.report({ node: source, message: `This import closes a circle: ${[from, ...back].join(' -> ')}` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
