import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mockAwsVariables } from '../../sandbox/mock-aws.js';
import { until } from './process.js';

/** Starts a mock AWS on loopback. `env` points the AWS provider at it. */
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
  return { env: mockAwsVariables(url), close };
}
