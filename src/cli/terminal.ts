import { createInterface } from 'node:readline';
import { createColors } from 'picocolors';
import type { FlowEvent } from '../flows/context.js';
import { printable, printableLines } from '../report/printable.js';

type Colors = ReturnType<typeof createColors>;

/** Shows a flow's progress. Colour and passing text appear only on a terminal. */
export interface Progress {
  show: (event: FlowEvent) => void;
  /** Shows a step that is under way, until the next output replaces it. */
  task: (label: string) => void;
  error: (message: string) => void;
  /** Says why the command ended early where that is no fault, as after a decline or Ctrl-C. */
  stopped: (message: string) => void;
  /** Asks a question whose answer is no unless it is `y` or `yes`. The end of input and `signal` give no. */
  confirm: (question: string, signal: AbortSignal) => Promise<boolean>;
}

const CLEAR_LINE = '\r\x1b[K';

const oneLine = (message: string): string => printable(message.replace(/\s*\n\s*/g, ' '));

/** Steps and logs go to `stream`; warnings and errors always go to standard error. */
export function createProgress(stream: NodeJS.WriteStream): Progress {
  const [colors, errorColors] = [colorsFor(stream), colorsFor(process.stderr)];
  let passing = false;
  const write = (to: NodeJS.WriteStream, text: string): void => {
    if (passing) stream.write(CLEAR_LINE);
    passing = false;
    to.write(text);
  };
  return {
    show(event) {
      if (event.type === 'log') write(stream, `${paintLog(printable(event.line), colors)}\n`);
      else if (event.type === 'step') write(stream, `${printableLines(event.message).replace('✓', colors.green)}\n`);
      else write(process.stderr, `${errorColors.yellow(`warning: ${printable(event.message)}`)}\n`);
    },
    task(label) {
      if (!isFancy(stream)) return;
      write(stream, label);
      passing = true;
    },
    error: (message) => write(process.stderr, `${errorColors.red('error:')} ${oneLine(message)}\n`),
    stopped: (message) => write(process.stderr, `${oneLine(message)}\n`),
    async confirm(question, signal) {
      write(stream, `\n${colors.bold(question)} `);
      const answer = await readLine(signal);
      // A terminal has echoed the end of the line.
      if (answer === undefined || !process.stdin.isTTY) write(stream, '\n');
      return /^y(es)?$/i.test(answer?.trim() ?? '');
    },
  };
}

function isFancy(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

function colorsFor(stream: NodeJS.WriteStream): Colors {
  return createColors(isFancy(stream));
}

/** The log's own colour codes are dropped with everything else that could steer a terminal. */
function paintLog(line: string, { green, red, yellow, bold }: Colors): string {
  if (/^(Plan:|No changes\.|Apply complete!|│ Error:| {2}# )/.test(line)) return bold(line);
  return line.replace(/^(\s*)([-+~]|[-+]\/[-+])(?= )/, (_, indent: string, sign: string) => {
    return indent + (sign === '+' ? green : sign === '~' ? yellow : red)(sign);
  });
}

/** The terminal stays in its own line mode, so that Ctrl-C is a signal here as everywhere else. */
function readLine(signal: AbortSignal): Promise<string | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  return new Promise<string | undefined>((resolve) => {
    const lines = createInterface({ input: process.stdin, terminal: false, signal });
    lines.on('line', resolve).on('close', () => resolve(undefined));
    lines.on('error', () => resolve(undefined));
    // An open pipe would keep the process alive.
  }).finally(() => process.stdin.destroy());
}
