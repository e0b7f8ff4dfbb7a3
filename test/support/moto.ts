import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { until } from './process.js';

/** Starts a mock AWS on loopback. `env` keeps the AWS provider from asking anything else, the metadata service included. */
export async function startMoto() {
  const child = spawn('moto_server', ['--host', '127.0.0.1', '--port', '0'], {
    env: { PATH: process.env.PATH, AWS_EC2_METADATA_DISABLED: 'true' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(child, 'close');
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const close = async () => void (child.kill() && (await ended));
  const url = await until(() => /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(log)?.[0], 'moto to listen', 180_000).catch(
    async (error) => {
      await close();
      throw new Error(`${error.message}\n${log}`);
    },
  );
  const env = {
    AWS_ENDPOINT_URL: url,
    // For a bucket's tags the provider puts the account's id before the host, which no name server knows.
    HTTP_PROXY: url,
    NO_PROXY: '127.0.0.1',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'made-up-key-id',
    AWS_SECRET_ACCESS_KEY: 'made-up-access-key',
  };
  return { env, close };
}
