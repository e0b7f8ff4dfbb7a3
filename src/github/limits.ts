// GitHub speaks of characters, but enforces some limits in bytes. Counting bytes is safe either way.
export const BODY_BYTES = 65_536;
export const CHECK_SUMMARY_BYTES = 65_535;

/** `text` within `bytes` of UTF-8, cut between characters and marked where it is cut. */
export function fit(text: string, bytes: number): string {
  if (Buffer.byteLength(text) <= bytes) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes - Buffer.byteLength('…')));
  return `${text.slice(0, read)}…`;
}
