import { randomUUID } from 'node:crypto';
import { EXIT, Failure } from '../failure.js';
import type { Nullstone } from './api.js';
import { RequestError } from './errors.js';
import { json, route, type Body, type Http } from './http.js';
import type { RegistryModule, RegistryVersion } from './model.js';
import { postOnce } from './post-once.js';

type Registry = Pick<Nullstone, 'module' | 'listModules' | 'moduleVersion' | 'registerModule' | 'uploadVersion'>;

/** The module registry. Its paths start with the module's organization, which need not be the caller's. */
export function registry(http: Http, host: string, ownOrg: string, signal?: AbortSignal): Registry {
  const pathOf = (source: string): string | undefined => {
    const parts = source.split('/');
    // A source may name a host. The key is for this one only, so another's modules count as absent.
    const [org = '', name = '', more] = parts.length === 3 && parts[0] === host ? parts.slice(1) : parts;
    if (more !== undefined || [org, name].some((part) => /^\.{0,2}$/.test(part))) return undefined;
    return route`/orgs/${org}/modules/${name}`;
  };

  const moduleVersion: Registry['moduleVersion'] = async (source, version) => {
    const path = pathOf(source);
    const found = path && (await http.get<RegistryVersion>(path + route`/versions/${version}`, signal));
    return found ? versionOf(found) : undefined;
  };

  return {
    moduleVersion,
    async listModules() {
      const query = new URLSearchParams({ contributors: 'nullstone-official,my-org' });
      const path = route`/orgs/${ownOrg}/modules/find`;
      return (await http.list<RegistryModule>(`${path}?${query.toString()}`, signal)) ?? [];
    },
    async module(source) {
      const path = pathOf(source);
      if (!path) return undefined;
      // The Go client's type makes a module's own `versions` optional, and the official CLI reads the list.
      const [found, versions] = await Promise.all([
        http.get<RegistryModule>(path, signal),
        http.list<RegistryVersion>(`${path}/versions`, signal),
      ]);
      if (!found) return undefined;
      return {
        ...found,
        providerTypes: found.providerTypes ?? [],
        appCategories: found.appCategories ?? [],
        versions: (versions?.length ? versions : (found.versions ?? [])).map(versionOf),
      };
    },

    async registerModule(manifest) {
      const { orgName, name, friendlyName, description, isPublic, category, subcategory, providerTypes } = manifest;
      const { platform, subplatform, type, appCategories, sourceUrl } = manifest;
      const look = async (): Promise<true | undefined> =>
        (await http.get(route`/orgs/${orgName}/modules/${name}`, signal)) && true;
      await createOrFind(look, () =>
        postOnce(http, {
          what: 'the module',
          path: route`/orgs/${orgName}/modules`,
          body: json({
            ...{ name, friendlyName, description, isPublic, category, subcategory, providerTypes },
            ...{ platform, subplatform, type, appCategories, sourceUrl, status: 'published' },
          }),
          read: () => true,
          look,
          applies: false,
          signal,
        }),
      );
    },

    async uploadVersion({ orgName, name, toolName }, version, archive, checksum) {
      const source = `${orgName}/${name}`;
      const look = async (mayBeOurs: boolean): Promise<true | undefined> => {
        const found = await moduleVersion(source, version);
        if (!found) return undefined;
        if (found.checksum ? found.checksum === checksum : mayBeOurs) return true;
        throw new Failure(
          `${source}@${version} already exists, and not with this content. Publish under another version.`,
          EXIT.publishFailed,
        );
      };
      const query = new URLSearchParams({ toolName, version });
      const body = multipart(`${name}@${version}.tgz`, archive);
      await createOrFind(
        () => look(false),
        () =>
          postOnce(http, {
            what: 'the version',
            path: `${route`/orgs/${orgName}/modules/${name}/versions`}?${query.toString()}`,
            body,
            read: () => true,
            look: () => look(true),
            applies: false,
            signal,
          }),
      );
    },
  };
}

/** The status for a duplicate is not known, so any refusal of a permitted request may mean that the thing exists. */
async function createOrFind(look: () => Promise<true | undefined>, create: () => Promise<unknown>): Promise<void> {
  try {
    await create();
  } catch (error) {
    const mayExist = error instanceof RequestError && !error.transient && error.status !== 401 && error.status !== 403;
    if (!mayExist || !(await look())) throw error;
  }
}

function multipart(filename: string, archive: Buffer): Body {
  const boundary = randomUUID();
  const head = [
    `--${boundary}`,
    `Content-Disposition: form-data; name="file"; filename="${filename.replace(/[^\w.@+-]/g, '_')}"`,
    'Content-Type: application/octet-stream',
  ];
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    bytes: Buffer.concat([
      Buffer.from(`${head.join('\r\n')}\r\n\r\n`),
      archive,
      Buffer.from(`\r\n--${boundary}--\r\n`),
    ]),
  };
}

function versionOf(found: RegistryVersion): RegistryVersion {
  const manifest = found.manifest as Partial<RegistryVersion['manifest']> | null | undefined;
  return {
    ...found,
    manifest: {
      ...manifest,
      variables: manifest?.variables ?? {},
      connections: manifest?.connections ?? {},
      outputs: manifest?.outputs === null ? {} : manifest?.outputs,
    },
  };
}
