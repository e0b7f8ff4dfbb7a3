import type { Span } from '../nodes.js';

export type ProblemRule =
  'encoding' | 'yaml-syntax' | 'yaml-limit' | 'empty-file' | 'duplicate-key' | 'unquoted-template';

export interface Problem {
  rule: ProblemRule;
  at: Span;
  message: string;
}

/** A problem that ends the reading of a file. */
export class Unreadable extends Error implements Problem {
  constructor(
    readonly rule: ProblemRule,
    readonly at: Span,
    message: string,
  ) {
    super(message);
  }
}

/** go-yaml follows YAML 1.1, where three Unicode characters also end a line. */
export function isBreak(char: string): boolean {
  return char === '\n' || char === '\r' || char === '\u0085' || char === '\u2028' || char === '\u2029';
}

export function isSpace(char: string): boolean {
  return char === ' ' || char === '\t';
}

/** White space, a line break or the end of the text. */
export function isGap(char: string): boolean {
  return char === '' || isSpace(char) || isBreak(char);
}

/** A position in YAML text that moves forward over white space and comments. */
export class Cursor {
  offset = 0;
  line = 1;
  lineStart = 0;
  /** Where the latest token ended. */
  tokenEnd = -1;
  readonly comments: Span[] = [];

  constructor(readonly text: string) {}

  get indent(): number {
    return this.offset - this.lineStart;
  }

  /** Whether the line has had no token yet. */
  get fresh(): boolean {
    return this.tokenEnd <= this.lineStart;
  }

  /** The end of the text, `---` or `...`. */
  get atDocumentEnd(): boolean {
    if (this.offset >= this.text.length) return true;
    if (this.indent > 0 || !isGap(this.peek(3))) return false;
    return this.text.startsWith('---', this.offset) || this.text.startsWith('...', this.offset);
  }

  peek(ahead = 0): string {
    return this.text.charAt(this.offset + ahead);
  }

  /** Whether `char` comes next and stands alone, as the `-` of a list does. */
  atIndicator(char: string): boolean {
    return this.peek() === char && isGap(this.peek(1));
  }

  take(length = 1): void {
    this.tokenEnd = this.offset += length;
  }

  here(length = 0): Span {
    return { start: this.offset, end: this.offset + length, line: this.line, column: this.indent + 1 };
  }

  fail(message: string, at = this.here()): never {
    throw new Unreadable('yaml-syntax', at, message);
  }

  failOnTab(): never {
    this.fail('A tab is used to indent, which YAML does not allow. Use spaces.');
  }

  /** Moves past one line break, and gives it as a scalar would hold it. */
  takeBreak(): string {
    const char = this.peek();
    this.lineStart = this.offset += char === '\r' && this.peek(1) === '\n' ? 2 : 1;
    if (char === '\n' || char === '\r') this.line++;
    return char > '\u0085' ? char : '\n';
  }

  skipSpaces(): void {
    while (isSpace(this.peek())) this.offset++;
  }

  skipLine(): void {
    while (this.offset < this.text.length && !isBreak(this.peek())) this.offset++;
  }

  skipComment(): void {
    if (this.peek() !== '#') return;
    const comment = this.here();
    this.skipLine();
    comment.end = this.offset;
    this.comments.push(comment);
  }

  /** Moves to the next token. Outside brackets a tab may not start a line, unless it lies between two comment lines. */
  skip(inFlow = false): void {
    let tab: Span | undefined;
    let afterComment = false;
    for (;;) {
      const char = this.peek();
      if (isSpace(char)) {
        if (char === '\t' && !inFlow && this.fresh) tab ??= this.here();
        this.offset++;
      } else if (isBreak(char)) this.takeBreak();
      else if (tab && !(afterComment && char === '#')) {
        [this.offset, this.line, this.lineStart] = [tab.start, tab.line, tab.start - tab.column + 1];
        this.failOnTab();
      } else if (char === '#') {
        [afterComment, tab] = [this.fresh, undefined];
        this.skipComment();
      } else return;
    }
  }
}
