import type { IncomingMessage } from 'node:http';
import type { Fetch } from './transport.js';

const MOST_REDIRECTS = 5;

/**
 * Requests without a proxy. The built-in `fetch` would do, but starting it takes twice as long as starting Node, and
 * most runs of the Action make three requests and end.
 */
export const directFetch: Fetch = async (address, { method, headers, body, signal }) => {
  let url = new URL(address);
  const { request } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  for (let redirects = 0; ; redirects++) {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = { method, headers: { ...headers, 'accept-encoding': 'gzip' }, signal };
      request(url, options, resolve).on('error', reject).end(body);
    });
    const content = await readBody(response);
    const { statusCode: status = 0, headers: answered } = response;
    // A renamed repository redirects. The token goes nowhere but to the same server.
    const next =
      [301, 302, 307, 308].includes(status) && answered.location ? new URL(answered.location, url) : undefined;
    if (next?.origin !== url.origin || redirects === MOST_REDIRECTS) {
      return { status, headers: { get: (name) => answered[name]?.toString() ?? null }, text: async () => content };
    }
    url = next;
  }
};

/** Rejects when the answer is cut short. */
async function readBody(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of response) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  const zipped = response.headers['content-encoding'] === 'gzip';
  return (zipped ? (await import('node:zlib')).gunzipSync(bytes) : bytes).toString();
}
