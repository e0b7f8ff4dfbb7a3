import { RemoteError } from '../failure.js';
import type { Network, PlainAnswer } from '../network.js';
import { refusal, unanswered } from './errors.js';
import { deadline } from './waiting.js';

interface Connection {
  address: string;
  apiKey: string;
  network: Network;
}

const MAX_REDIRECTS = 5;
/** A download gets the time of this many requests. */
const TIME_FACTOR = 10;

/** One attempt at a download. The key goes only to the API's own origin, and not even there once another host has had a say. */
export async function followDownload(
  connection: Connection,
  start: URL,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Buffer | undefined> {
  const api = new URL(connection.address);
  let [url, trusted] = [start, true];
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (url.protocol !== 'https:' && url.protocol !== api.protocol) {
      throw new RemoteError(`Nullstone pointed a download at ${url.protocol}//${url.host}, which is not HTTPS.`, 200);
    }
    trusted &&= url.origin === api.origin;
    const answer = await request(connection, url, { withKey: trusted, maxBytes, signal });
    const { status, headers } = answer;
    if (status < 300) return answer.bytes;
    if (status === 404) return undefined;
    if (status >= 400 || !headers.location || !URL.canParse(headers.location, url.href)) {
      // The rest of a signed address is a credential.
      const what = trusted ? `GET ${url.pathname}` : `a download from ${url.host}`;
      throw refusal(what, { ...answer, text: answer.text.replaceAll(connection.apiKey, '***') });
    }
    url = new URL(headers.location, url);
  }
  throw new RemoteError(`A download from Nullstone was redirected more than ${MAX_REDIRECTS} times.`, 200);
}

async function request(
  { apiKey, network }: Connection,
  url: URL,
  { withKey, maxBytes, signal }: { withKey: boolean; maxBytes: number; signal?: AbortSignal },
): Promise<PlainAnswer> {
  const limitMs = network.timeoutMs * TIME_FACTOR;
  const limit = deadline(limitMs, signal);
  const headers = { 'user-agent': 'nullstone-gitops', ...(withKey && { authorization: `Bearer ${apiKey}` }) };
  try {
    return await network.request(url, { method: 'GET', headers, maxBytes, signal: limit.signal, onConnect() {} });
  } catch (error) {
    signal?.throwIfAborted();
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') {
      throw new RemoteError(
        `A download from Nullstone is larger than ${maxBytes / 2 ** 20} MB, which is the limit.`,
        200,
      );
    }
    throw unanswered(url.origin, error, {
      connected: false,
      timedOutAfterMs: limit.signal.aborted ? limitMs : undefined,
    });
  } finally {
    limit.end();
  }
}
