import { UsageError } from '../failure.js';

export const HOSTED_API = 'https://api.github.com';

/** The API's address without a final slash. */
export function baseUrlOf(apiUrl: string): string {
  if (/^https?:\/\/[^@]*$/.test(apiUrl) && URL.canParse(apiUrl)) return apiUrl.replace(/\/+$/, '');
  throw new UsageError('GITHUB_API_URL must be an http or https address.');
}

/** The address of the pages that go with this API. */
export function siteOf(apiUrl: string): string {
  return apiUrl.replace(/(\/api\/v3)?\/*$/, '').replace('//api.', '//');
}
