import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { isSecret, isSecretName } from '../plan/redact.js';
import { knownSecrets } from '../plan/redaction/known.js';

export type Environment = Record<string, string | undefined>;

const WITHHELD = [
  /^NULLSTONE_.*(KEY|TOKEN|SECRET)/i,
  /^TF_TOKEN_.*nullstone/i,
  /^(GITHUB|GH)_.*(KEY|TOKEN|SECRET|_PAT$)/i,
  /^(INPUT|STATE)_/i,
  /^ACTIONS_.*(TOKEN|URL)$/i,
  // Through these files a test could set the variables, outputs and state of later steps.
  /^GITHUB_(ENV|OUTPUT|STATE|PATH|STEP_SUMMARY)$/i,
  // These would tie every scratch copy to the caller's own state.
  /^TF_(DATA_DIR|WORKSPACE)$/i,
];
/** A shorter secret is looked for only as a whole value. */
export const MIN_EMBEDDED = 8;

/** What test processes inherit: everything but our credentials, under whatever name, unless `passEnv` lists it. */
export function testEnvironment(env: Environment, secrets: readonly string[], passEnv: readonly string[]): Environment {
  const held = [...secrets, ...secretsIn(env, isWithheld)].filter(Boolean);
  // Also encoded, as in the Basic header that git is given through GIT_CONFIG_VALUE_0.
  const embedded = knownSecrets(held.filter((secret) => secret.length >= MIN_EMBEDDED));
  const holdsSecret = (value: string): boolean => held.includes(value) || embedded(value).length > 0;
  const inherited = Object.entries(env).filter(
    ([name, value = '']) => passEnv.includes(name) || !(isWithheld(name) || holdsSecret(value)),
  );
  return { CHECKPOINT_DISABLE: '1', TF_IN_AUTOMATION: '1', TF_INPUT: '0', ...Object.fromEntries(inherited) };
}

/** The values of the variables that are named like secrets, such as a cloud's key, which a test may print. */
export function secretsIn(env: Environment, among: (name: string) => boolean = () => true): string[] {
  return Object.entries(env).flatMap(([name, value = '']) =>
    among(name) &&
    isSecretName(name) &&
    isSecret(name, value) &&
    !/^(OLD)?PWD$/.test(name) &&
    value.length >= MIN_EMBEDDED
      ? [value]
      : [],
  );
}

function isWithheld(name: string): boolean {
  return WITHHELD.some((pattern) => pattern.test(name));
}

export function isOnPath(program: string, env: Environment): boolean {
  const name = process.platform === 'win32' ? `${program}.exe` : program;
  return (env.PATH ?? env.Path ?? '')
    .split(delimiter)
    .filter(isAbsolute)
    .some((folder) => {
      try {
        accessSync(join(folder, name), constants.X_OK);
        return statSync(join(folder, name)).isFile();
      } catch {
        return false;
      }
    });
}
