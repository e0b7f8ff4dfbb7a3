import { proxyFor, type Network, type Variables } from '../network.js';
import type { Fetch } from './guarded-fetch.js';

const REDIRECTS = [301, 302, 307, 308];
const MOST_REDIRECTS = 5;

/**
 * A `fetch` over Node's plain HTTP client. Starting the built-in one takes longer than most runs of the Action do, and in
 * the service each of its requests takes time from the webhooks.
 */
export function lightFetch(network: Network, env: Variables): Fetch {
  return async (address, request) => {
    let url = new URL(address);
    if (proxyFor(url, env)) return network.fetch(address, request);
    for (let redirects = 0; ; redirects++) {
      const { status, headers, text } = await network.request(url, { ...request, onConnect() {} });
      // A renamed repository redirects. The token goes nowhere but to the same server.
      const next = REDIRECTS.includes(status) && headers.location ? new URL(headers.location, url) : undefined;
      if (next?.origin !== url.origin || redirects === MOST_REDIRECTS) {
        const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]);
        return { status, headers: pairs, text: async () => text };
      }
      url = next;
    }
  };
}
