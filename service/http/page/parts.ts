// The small pieces of the status page. `home` is always a repository's page on GitHub.
import { markup, type Content, type Markup } from '../markup.js';

export type Tone = 'good' | 'bad' | 'waits' | 'cold' | 'quiet';

/** Only a web address becomes a link. */
export function link(url: string | undefined, text: Content): Content {
  return /^https?:\/\//.test(url ?? '') ? markup`<a href="${url}" rel="noreferrer">${text}</a>` : text;
}

export function commit(home: string, sha: string): Content {
  return link(`${home}/commit/${sha}`, markup`<code>${sha.slice(0, 7)}</code>`);
}

export function pullRequest(home: string, number: number): Content {
  return link(`${home}/pull/${number}`, `#${number}`);
}

export function time(ms: number): Markup {
  const iso = new Date(ms).toISOString();
  return markup`<time datetime="${iso}" title="${iso}">${iso.slice(0, 16).replace('T', ' ')}</time>`;
}

export function state([name, tone]: [string, Tone]): Markup {
  return markup`<span class="state ${tone}">${name}</span>`;
}

/** A flow's sentence, in which backticks mark code. */
export function sentence(text: string): Content {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));
}

export type Columns<Row> = Record<string, (row: Row) => Content>;

export function table<Row>(title: string, rows: Row[], columns: Columns<Row>): Markup {
  const head = Object.keys(columns).map((name) => markup`<th scope="col">${name}</th>`);
  const cells = (row: Row): Markup[] =>
    Object.entries(columns).map(([name, cell]) => markup`<td data-column="${name}">${cell(row)}</td>`);
  const body = markup`<table><thead><tr>${head}</tr></thead>${rows.map((row) => markup`<tr>${cells(row)}</tr>`)}</table>`;
  const none = markup`<p class="quiet">None.</p>`;
  return markup`<section aria-label="${title}"><h2>${title}</h2>${rows.length > 0 ? body : none}</section>`;
}
