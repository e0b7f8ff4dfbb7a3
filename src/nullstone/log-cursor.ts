/** This much of a log's start is kept, to recognize it when a new connection begins with it. */
const HEAD_LENGTH = 16_384;

/**
 * Passes on each character of a log once, across connections. The protocol has no cursor, and a new connection may
 * replay the log from its start or carry on from the present; its first text tells which.
 */
export class LogCursor {
  private head = '';
  private length = 0;
  /** The new connection's text while it could still be a replay. */
  private undecided: string | undefined;
  private toSkip = 0;
  /** Whether the previous connection was cut, so that text may have been written while there was none. */
  private cut = false;
  private gap = false;

  constructor(private readonly onText: (text: string) => void) {}

  /** The number of characters passed on. */
  get position(): number {
    return this.length;
  }

  /** Whether there is text, and no reason to think that some is missing. */
  get whole(): boolean {
    const mayHaveMissed = this.undecided !== undefined && (this.cut || this.undecided !== '');
    return this.length > 0 && !this.gap && this.toSkip === 0 && !mayHaveMissed;
  }

  opened(): void {
    this.undecided = this.length > 0 ? '' : undefined;
    this.toSkip = 0;
  }

  write(received: string): void {
    let text = received;
    if (this.undecided !== undefined) {
      text = this.undecided + text;
      const agrees = this.head.startsWith(text.slice(0, this.head.length));
      this.undecided = agrees && text.length < this.head.length ? text : undefined;
      if (this.undecided !== undefined) return;
      if (agrees) this.toSkip = this.length;
      else this.gap = true;
    }
    const skipped = Math.min(this.toSkip, text.length);
    this.toSkip -= skipped;
    this.pass(text.slice(skipped));
  }

  /** `clean`: the server said that this is the end, or fell quiet after the run's. */
  closed(clean: boolean): void {
    if (clean && this.length > 0 && !this.whole) {
      this.gap = true;
      // A replay would have gone further, so what was held back is new.
      this.pass(this.undecided ?? '');
    }
    this.cut = !clean;
    this.undecided = undefined;
  }

  private pass(text: string): void {
    if (text === '') return;
    if (!this.gap && this.head.length < HEAD_LENGTH) this.head += text.slice(0, HEAD_LENGTH - this.head.length);
    this.length += text.length;
    this.onText(text);
  }
}
