import { messageOf } from '../failure.js';
import { readInterface } from '../modules/interface.js';
import { moduleOf, type EmbeddedModule, type ModuleInterface, type PackageFile } from '../modules/module.js';
import { checksumOf, packageModule } from '../modules/package.js';
import { latestVersion } from '../modules/version.js';
import type { Nullstone } from '../nullstone/api.js';
import type { Repo } from '../repo/repo.js';
import { NotPlanned } from './not-planned.js';
import { once, oncePer } from './once.js';
import { blocksIn } from './terraform-files.js';

/** One version of a module, from the registry or from the repository. */
export interface Package {
  /** `org/name`. */
  source: string;
  version: string;
  /** `terraform`, `opentofu` or empty. */
  toolName: string;
  /** Its folder in the repository, for an embedded module. */
  dir?: string;
  kind: { subcategory: string; platform: string; subplatform: string };
  interface: ModuleInterface;
  outputNames(): Promise<string[]>;
  files(): Promise<PackageFile[]>;
}

/** `constraint` is `latest` or an exact version. Throws `NotPlanned` where there is no such version. */
export type Packages = (source: string, constraint: string) => Promise<Package>;

interface Outputs {
  outputs?: Record<string, unknown> | null;
  env_variables?: Record<string, { sensitive?: boolean }> | null;
}

/** Nullstone's registry. Each version is downloaded once, when it is first needed. */
export interface Registry {
  packages: Packages;
  /** Undefined for a module that it does not have. */
  versions(source: string): Promise<string[] | undefined>;
  /** A gzipped tar, checked as a package's files are. */
  archive(source: string, version: string): Promise<Buffer>;
}

export function registryOf(nullstone: Nullstone): Registry {
  const moduleNamed = oncePer(String, (source: string) => nullstone.module(source));
  const downloaded = oncePer(
    (source: string, version: string) => `${source}@${version}`,
    async (source, version) => {
      const found = (await moduleNamed(source))?.versions?.find((each) => each.version === version);
      return download(nullstone, moduleOf(source), version, found?.checksum);
    },
  );
  const packages: Packages = async (named, constraint) => {
    const module = await moduleNamed(named);
    const versions = module?.versions ?? [];
    const wanted =
      constraint === 'latest' ? latestVersion(versions.map(({ version }) => version)) : constraint.replace(/^v/, '');
    const found = versions.find(({ version }) => version === wanted);
    if (!module || !found) {
      throw new NotPlanned(
        `Nullstone's registry has no ${named}@${constraint}. Publish it, or correct the name or version.`,
      );
    }
    const { version, toolName = '', manifest } = found;
    const { subcategory = '', platform = '', subplatform = '' } = module;
    const source = moduleOf(named);
    return {
      ...{ source, version, toolName, kind: { subcategory, platform, subplatform }, interface: manifest },
      outputNames: async () => outputNamesIn(manifest),
      files: async () => (await downloaded(named, version)).files,
    };
  };
  return {
    packages,
    async versions(source) {
      const module = await moduleNamed(source);
      return module && (module.versions ?? []).map(({ version }) => version);
    },
    archive: async (source, version) => (await downloaded(source, version)).archive,
  };
}

/** The registry lists the outputs `env` and `secrets` apart from the others, by their entries. */
function outputNamesIn({ outputs, env_variables: entries }: Outputs): string[] {
  const implied = Object.values(entries ?? {}).map(({ sensitive }) => (sensitive ? 'secrets' : 'env'));
  return [...new Set([...Object.keys(outputs ?? {}), ...implied])].sort();
}

async function download(
  nullstone: Nullstone,
  source: string,
  version: string,
  checksum?: string,
): Promise<{ archive: Buffer; files: PackageFile[] }> {
  const name = `${source}@${version}`;
  const archive = await nullstone.downloadVersion(source, version);
  if (!archive) throw new NotPlanned(`Nullstone has no archive of ${name} to download. Use another version.`);
  const files = await (await import('./unpack.js')).unpack(archive).catch((error: unknown) => {
    throw new NotPlanned(`The archive of ${name} ${messageOf(error)}. Use another version.`);
  });
  // Versions from before Nullstone stored checksums have none.
  if (checksum && checksumOf(files) !== checksum) {
    throw new NotPlanned(
      `The download of ${name} does not match its checksum in the registry. Try again, and tell Nullstone if it stays so.`,
    );
  }
  return { archive, files };
}

/** A commit's embedded modules, which a delivery puts in the place of `latest`. */
export interface EmbeddedModules {
  repo: Repo;
  modules: EmbeddedModule[];
  /** The version that their builds have. */
  version: string;
}

/** Like `registry`, but an embedded module's `latest` is the package that publishing it would upload. */
export function withEmbedded(registry: Packages, { repo, modules, version }: EmbeddedModules): Packages {
  const embedded = oncePer(
    (module: EmbeddedModule) => module.source,
    async (module): Promise<Package> => {
      const { toolName, subcategory, platform, subplatform } = module.manifest;
      const files = once(async () => (await packageModule(repo, module)).contents);
      const outputNames = async (): Promise<string[]> => {
        const root = (await files()).filter(({ path }) => !path.includes('/'));
        return (await blocksIn(root, 'output', 'output')).map(({ labels: [name = ''] }) => name).sort();
      };
      const kind = { subcategory, platform, subplatform };
      return {
        source: module.source,
        version,
        toolName,
        dir: module.dir,
        kind,
        interface: await readInterface(repo, module.dir),
        outputNames,
        files,
      };
    },
  );
  return (source, constraint) => {
    const module = constraint === 'latest' && modules.find((candidate) => candidate.source === source);
    return module ? embedded(module) : registry(source, constraint);
  };
}
