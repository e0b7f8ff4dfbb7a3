import { expect, test } from '@jest/globals';
import { testEnvironment } from '../../src/gate/environment.js';

test("a credential is withheld in git's Basic header and as Terraform's token for Nullstone", () => {
  const env = {
    GITHUB_TOKEN: 'a-token-for-github',
    GIT_CONFIG_VALUE_0: `AUTHORIZATION: basic ${Buffer.from('x-access-token:a-token-for-github').toString('base64')}`,
    TF_TOKEN_api_nullstone_io: 'the-key-of-a-profile',
    TF_TOKEN_app_terraform_io: 'for-another-registry',
  };
  const inherited = (passEnv: string[]) => Object.keys(testEnvironment(env, [], passEnv)).filter((name) => name in env);
  expect(inherited([])).toEqual(['TF_TOKEN_app_terraform_io']);
  expect(inherited(['TF_TOKEN_api_nullstone_io'])).toHaveLength(2);
});
