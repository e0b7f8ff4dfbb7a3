import type { Rewrite } from './path-text.js';

/** A file with its paths rewritten. All else stays as it was, the byte-order mark and the line endings too. */
export function applyRewrites(bytes: Buffer, rewrites: readonly Rewrite[]): Buffer {
  const text = bytes.toString();
  // The offsets count in the text as it is parsed, which has no byte-order mark and no \r before a \n.
  let parsed = 0;
  let written = text.startsWith('\uFEFF') ? 1 : 0;
  const offsetOf = (target: number): number => {
    for (; parsed < target; parsed++) written += text.startsWith('\r\n', written) ? 2 : 1;
    return written;
  };
  let result = '';
  let copied = 0;
  for (const { start, end, text: folder } of rewrites.toSorted((a, b) => a.start - b.start)) {
    const from = offsetOf(start);
    // Terraform takes a module's source for a local one only when it starts with a dot.
    result += `${text.slice(copied, from)}${text[from - 1] === '"' ? './' : ''}${folder}`;
    copied = offsetOf(end);
  }
  return Buffer.from(result + text.slice(copied));
}
