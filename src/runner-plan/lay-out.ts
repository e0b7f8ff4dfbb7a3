import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { PackageFile } from '../modules/module.js';
import { textFile } from './capabilities.js';
import type { Address } from './directory.js';
import { runFiles, STATE_FILE, writeFiles } from './folder.js';
import { inputsFor, type Inputs } from './inputs.js';
import { BrokenModule } from './not-planned.js';
import type { Shared } from './shared.js';
import type { State } from './state.js';
import { checkStateVersion, programFor, tuningFor, type Invocation, type Ran } from './tool.js';
import type { WantedConfig } from './wanted-config.js';

/** One config of one workspace. */
export interface Subject {
  address: Address;
  uid: string;
  config: WantedConfig;
  state?: State;
  /** Gives each hidden value another substitute than the usual one. */
  otherSubstitutes?: boolean;
  /** A private folder. The module goes into a subfolder of it. */
  folder: string;
  signal: AbortSignal;
}

export interface LaidOut {
  tool: Invocation;
  inputs: Inputs;
  files: PackageFile[];
  /** How `init` went. */
  ran: Ran;
}

/** An override beats whatever backend the module declares, so the tool has no state to write to but the copy. */
const NO_BACKEND = textFile('zz_nullstone_gitops_override.tf', 'terraform {\n  backend "local" {}\n}\n');
/** Files of a package that would take the place of the state or of the installed modules. */
const RESERVED = /^(\.terraform\/|terraform\.tfstate)/i;

/** Writes the files to the subfolder `name` and runs `init` there. A module that is broken fails as it would in `init`. */
export async function layOut(shared: Shared, subject: Subject, name: string): Promise<LaidOut> {
  const { nullstone, toolEnv } = shared;
  const { address, uid, config, state, signal, otherSubstitutes } = subject;
  const program = programFor(config.package.toolName, toolEnv);
  const tool = { program, cwd: join(subject.folder, name), env: { ...tuningFor(state), ...toolEnv }, signal };
  const inputs = await inputsFor(
    config,
    shared.variables,
    state?.appSecrets ?? new Map<string, string>(),
    otherSubstitutes,
  );
  const own = (await config.package.files()).filter(({ path }) => !RESERVED.test(path));
  let added: PackageFile[];
  try {
    added = await runFiles(own, { nullstone, address, uid, config, inputs, resources: state?.resources });
  } catch (error) {
    if (!(error instanceof BrokenModule)) throw error;
    const lines = [`Error: ${error.summary}`, '', error.message];
    return { tool, inputs, files: [], ran: { ok: false, stdout: [], lines } };
  }
  const dir = config.package.dir ?? '';
  const stateFile = state ? [{ path: STATE_FILE, content: state.bytes, executable: false }] : [];
  const files = [...own, ...added, ...(await shared.versionFiles(dir)), NO_BACKEND, ...stateFile];
  await rm(tool.cwd, { recursive: true, force: true });
  await writeFiles(tool.cwd, files);
  if (state) checkStateVersion(tool.program, await shared.versionOf(tool, dir), state);
  return { tool, inputs, files, ran: await shared.install({ ...tool, env: { ...tool.env, ...inputs.env } }, files) };
}
