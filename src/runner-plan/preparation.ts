import { tmpdir } from 'node:os';
import type { Environment } from '../gate/environment.js';
import type { Gate } from '../gate/gate.js';
import { testGate } from '../gate/run.js';
import { capabilityList } from './capabilities.js';
import { userCache } from './plugin-cache.js';
import { jobProviders } from './provider-store.js';
import { renderTemplate } from './template/render.js';

export function renderCapabilities(template: string): string {
  return renderTemplate(template, capabilityList([]));
}

/** The test gate, with the template renderer and the providers of this job's plans. */
export function preparedGate({ env, secrets }: { env: Environment; secrets: readonly string[] }): Gate {
  return testGate({
    env,
    secrets,
    preparation: {
      renderCapabilities,
      install: (...args) => jobProviders(env.RUNNER_TEMP || env.TMPDIR || tmpdir(), env).install(...args),
      configuresCache: async () => (await userCache({ ...env, TF_PLUGIN_CACHE_DIR: undefined })) !== undefined,
    },
  });
}
