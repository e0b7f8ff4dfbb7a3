import { lineEnding } from '../config/edit.js';
import type { ListNode, MapNode, Node, Pair, Span, YamlFile } from '../yaml/read.js';

/** A pair of a map or an item of a list, with its place in the text. */
export interface Member {
  of: Pair | Node;
  value: Node;
  /** Its key, or its dash. */
  start: number;
  end: number;
}

export function membersOf(node: MapNode | ListNode): Member[] {
  if (node.kind === 'map') {
    return node.pairs.map((pair) => ({ of: pair, value: pair.value, start: pair.key.start, end: pair.value.end }));
  }
  return node.items.map((item, at) => ({ of: item, value: item, start: node.dashes[at] ?? item.start, end: item.end }));
}

const isEol = (char: string | undefined): boolean => char === '\n' || char === '\r';

/** A file's text by lines and comments. A line's end is the offset of its line break. */
export class Layout {
  readonly text: string;
  readonly newline: string;

  constructor(private readonly file: YamlFile) {
    this.text = file.text;
    this.newline = lineEnding(file.text);
  }

  lineStart(offset: number): number {
    while (offset > 0 && !isEol(this.text[offset - 1])) offset--;
    return offset;
  }

  lineEnd(offset: number): number {
    while (offset < this.text.length && !isEol(this.text[offset])) offset++;
    return offset;
  }

  /** What stands before an offset on its line. */
  prefix(offset: number): string {
    return this.text.slice(this.lineStart(offset), offset);
  }

  /** The first character from `offset` on that is not white space. */
  nextContent(offset: number): number {
    while (/[ \t\r\n]/.test(this.text.charAt(offset))) offset++;
    return offset;
  }

  /** The offset after the last character before `offset` that is not white space. */
  previousContent(offset: number): number {
    while (/[ \t\r\n]/.test(this.text.charAt(offset - 1))) offset--;
    return offset;
  }

  /** The offset after the colon of a pair. */
  afterColon({ key }: Pair): number {
    return this.nextContent(key.end) + 1;
  }

  commentsIn(start: number, end: number): Span[] {
    return this.file.comments.slice(this.commentsBefore(start), this.commentsBefore(end));
  }

  hasComment(start: number, end: number): boolean {
    return this.commentsBefore(start) < this.commentsBefore(end);
  }

  /** The start of the line at `offset`, or of the comment lines directly above it that are not indented further. */
  top(offset: number, stopAt?: RegExp): number {
    const indent = offset - this.lineStart(offset);
    let start = offset - indent;
    for (let index = this.commentsBefore(start) - 1; index >= 0; index--) {
      const comment = this.file.comments[index] as Span;
      const adjacent = /^(\r\n?|\n)$/.test(this.text.slice(comment.end, start));
      if (!adjacent || comment.column - 1 > indent || this.prefix(comment.start).trim() !== '') break;
      if (stopAt?.test(this.text.slice(comment.start, comment.end))) break;
      start = this.lineStart(comment.start);
    }
    return start;
  }

  /** The end of a block member's last line, or of the comment lines under it that are indented further than it is. */
  bottom({ start, end }: Member): number {
    const indent = start - this.lineStart(start);
    for (let last = this.lineEnd(end); ;) {
      const next = this.nextContent(last);
      if (this.text[next] !== '#' || next - this.lineStart(next) <= indent) return last;
      last = this.lineEnd(next);
    }
  }

  private commentsBefore(offset: number): number {
    const { comments } = this.file;
    let [low, high] = [0, comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((comments[middle] as Span).start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
