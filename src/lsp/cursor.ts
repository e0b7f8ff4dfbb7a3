import { withText, withTexts } from '../config/load.js';
import { isSection, type Config, type ConfigFile } from '../config/model.js';
import { follow, readYaml, type Node, type Span, type YamlFile } from '../yaml/read.js';
import type { Library } from '../editing/library.js';
import type { KnownModule } from '../lint/interfaces.js';
import { isBlock, scopesIn, usesIn, type Scope, type Use } from '../lint/uses.js';
import type { Settings } from '../settings/settings.js';
import { readMended } from './mend.js';
import type { OpenFile } from './workspace.js';

/** Keys, and the indexes of items. */
export type Path = (string | number)[];

/** A key or a value of a YAML file. */
export interface Spot {
  /** It ends with the key itself, for a key as for its value. */
  path: Path;
  node: Node;
  onKey: boolean;
  /** The map or list that holds each part of the path. */
  parents: Node[];
}

/** A spot with all that the linter knows around it. The scopes are empty outside the config. */
export interface Cursor extends Spot {
  open: OpenFile;
  settings: Settings;
  library: Library;
  /** Whether the registry may soon add to `library`. */
  growing: boolean;
  scopes: Scope[];
  scope?: Scope;
  /** The block or capability that the spot is in. */
  use?: Use;
  /** The rest of the path, from `use` on. */
  within: Path;
  known?: KnownModule;
}

/** Gives a file from the document's text, with the reader that it is handed. */
export type Reading = <T extends YamlFile>(text: string, read: (text: string) => T) => T;

/** Undefined in a comment, in empty space, and in a file that is not YAML. */
export async function cursorAt(
  open: OpenFile,
  offset: number,
  reading: Reading = readMended,
): Promise<Cursor | undefined> {
  if (open.kind === 'terraform' || open.kind === 'lock') return undefined;
  const { project } = open;
  const text = open.document.getText();
  // A few editors send the byte-order mark, which the reader's offsets leave out.
  const skipped = text.startsWith('\ufeff') ? 1 : 0;
  const checked = open.kind === 'config' ? await project.config(open.file) : undefined;
  const own = checked?.files.find(({ path }) => path === open.file);
  const file = reading(text, (mended) => (own ? withText(own, mended) : readYaml(open.file, mended)));
  const spot = file.root && spotAt(file.root, offset - skipped);
  if (!spot) return undefined;

  const settings = await project.settings();
  const stacks = settings.targets.map(({ stack }) => stack);
  const scopes = checked && own ? scopesIn(withFile(checked, file as ConfigFile), stacks) : [];
  const scope = scopes.find((it) => it.file === file);
  const use = scope && useAt(scope, spot);
  const { library, growing } = await project.library(use?.effective);
  const known = use && (await library.interfaces([use.effective])).of(use.effective);
  const within = use ? spot.path.slice(isBlock(use.entry) ? 2 : 4) : [];
  return { ...spot, open, settings, library, growing, scopes, scope, use, within, known };
}

/** Every use of the cursor's block or capability in the files of its folder, the base's first. */
export function usesAcross({ scopes, scope, use }: Cursor): { scope: Scope; effective: Use['effective'] }[] {
  if (!use) return [];
  const origin = use.below ?? use.entry;
  return scopes
    .filter(({ folder }) => folder === scope?.folder)
    .sort((a, b) => Number(a.file.env !== undefined) - Number(b.file.env !== undefined))
    .flatMap((other) => {
      const block = other.blocks.get(use.block.name);
      const capability = block?.capabilities.find(({ sources }) => sources.some((source) => source === origin));
      const effective = isBlock(use.entry) ? block : other === scope ? use.effective : capability;
      return effective ? { scope: other, effective } : [];
    });
}

/** The config with `file` in place of its namesake, and with what can be read of the other half-typed files. */
function withFile(config: Config, file: ConfigFile): Config {
  const files = config.files.map((other) =>
    other.path === file.path ? file : readMended(other.text, (text) => withText(other, text)),
  );
  return withTexts({ ...config, files }, new Map());
}

function spotAt(node: Node, offset: number, path: Path = [], parents: Node[] = []): Spot | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const inside = [...parents, node];
  if (node.kind === 'list') {
    const index = node.items.findIndex(holds);
    return node.items[index] && spotAt(node.items[index], offset, [...path, index], inside);
  }
  if (node.kind !== 'map') return holds(node) ? { path, node, onKey: false, parents } : undefined;
  const pair = node.pairs.find(({ key, value }) => holds(key) || holds(value));
  if (!pair) return undefined;
  if (holds(pair.key)) return { path: [...path, pair.name], node: pair.key, onKey: true, parents: inside };
  return spotAt(pair.value, offset, [...path, pair.name], inside);
}

function useAt(scope: Scope, { path, parents, node }: Spot): Use | undefined {
  const [section, name, field, key] = path;
  const block = isSection(String(section))
    ? scope.file.blocks.find((it) => it.section === section && it.name === name)
    : undefined;
  if (!block) return undefined;
  const uses = usesIn({ ...scope, file: { ...scope.file, blocks: [block] } });
  const item = follow(parents[4] ?? node);
  const capability = block.capabilities.find((it) => (typeof key === 'number' ? it.node === item : it.name === key));
  const entry = field === 'capabilities' && key !== undefined ? capability : block;
  const use = uses.find((it) => it.entry === entry);
  return use && { ...use, scope };
}
