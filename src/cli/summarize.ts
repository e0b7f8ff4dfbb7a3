import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { StringDecoder } from 'node:string_decoder';
import { messageOf, UsageError } from '../failure.js';
import { createLogReader, type LogReader } from '../plan/log-reader.js';
import { createRedactor } from '../plan/redact.js';
import type { ReadLog } from '../plan/summary.js';
import { summaryJson, summaryLines, summaryMarkdown } from '../report/plan-summary.js';
import { printable } from '../report/printable.js';

export interface SummarizeFlags {
  format: 'text' | 'json' | 'markdown';
  redact?: string[];
}

/** So that the Markdown can be posted as a comment. */
const MARKDOWN_BYTES = 65_000;
const KEYS = ['NULLSTONE_API_KEY', 'GITHUB_TOKEN', 'GH_TOKEN'];
const READ_ERRORS: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

export async function summarize(log: string, { format, redact = [] }: SummarizeFlags): Promise<void> {
  const secrets = KEYS.flatMap((name) => process.env[name] ?? []);
  const reader = createLogReader({ redactor: createRedactor({ secrets, patterns: redact }) });
  try {
    await feed(log === '-' ? process.stdin : createReadStream(log), reader);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const cause = READ_ERRORS[code ?? ''] ?? messageOf(error);
    throw new UsageError(printable(`Cannot read ${log}: ${cause}. Name a log file, or - for standard input.`));
  }
  await pipeline(batched(render(reader.end(), format)), process.stdout, { end: false }).catch(
    (error: NodeJS.ErrnoException) => {
      // The reader, such as `head`, has had enough.
      if (error.code !== 'EPIPE') throw error;
    },
  );
}

/** Windows PowerShell redirects output as UTF-16, which its byte order mark gives away. */
async function feed(input: AsyncIterable<Buffer>, reader: LogReader): Promise<void> {
  let start = Buffer.alloc(0);
  let decode: ((bytes: Buffer) => string) | undefined;
  for await (const chunk of input) {
    if (decode) reader.write(decode(chunk));
    else if ((start = Buffer.concat([start, chunk])).length >= 2) reader.write((decode = decoderFor(start))(start));
  }
}

function decoderFor(start: Buffer): (bytes: Buffer) => string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)];
  const [wide, narrow] = [encoding && new TextDecoder(encoding), new StringDecoder()];
  return (bytes) => (wide ? wide.decode(bytes, { stream: true }) : narrow.write(bytes));
}

function* render(log: ReadLog, format: SummarizeFlags['format']): Generator<string> {
  // The escape means the same in JSON, and keeps a CI runner from taking `##[` as a command.
  if (format === 'json') for (const piece of summaryJson(log.summary)) yield piece.replaceAll('##', '#\\u0023');
  else if (format === 'markdown') yield summaryMarkdown(log, MARKDOWN_BYTES);
  else for (const line of summaryLines(log.summary)) yield `${printable(line)}\n`;
}

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < 32_768) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
