import type { Fetch } from '../github/guarded-fetch.js';
import { proxyFor, type Network, type Variables } from '../network.js';

const REDIRECTS = [301, 302, 307, 308];
const MOST_REDIRECTS = 5;

/** Starting the built-in `fetch` takes several times as long as starting Node, and most runs make three requests and end. */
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
