import { createHash } from 'node:crypto';

export const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; --line: #8884; --quiet: light-dark(#59636e, #9aa4af) }
body { max-width: 78rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.4rem; margin: 0 }
h2 { font-size: 1.15rem; margin: 2rem 0 .5rem }
h3 { font-size: 1.05rem; margin: 0 }
h4, th { font-size: .8rem; font-weight: 600; color: var(--quiet) }
h4 { margin: .8rem 0 .15rem }
p, ul { margin: .2rem 0 }
a { color: light-dark(#0b5cad, #79b8ff); text-decoration: none }
a:hover { text-decoration: underline }
code { font-size: .85rem }
time { white-space: nowrap; font-variant-numeric: tabular-nums }
button { font: inherit; padding: .1rem .7rem; white-space: nowrap }
.quiet, time { color: var(--quiet) }
.bad { color: light-dark(#b3261e, #ff8a80) }
.good { color: light-dark(#1a7336, #7bd88f) }
.waits { color: light-dark(#8a5a00, #f2c14e) }
.cold { color: light-dark(#6639ba, #c4a7ff) }
.state { white-space: nowrap }
.environments { display: grid; gap: .8rem; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)) }
article { border: 1px solid var(--line); border-radius: 8px; padding: .8rem 1rem }
article header { display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: space-between; align-items: baseline }
article header .state { font-weight: 600 }
article ul { list-style: none; padding: 0 }
article li time { float: right; margin-left: .6rem; font-size: .85rem }
article li { display: flow-root }
table { width: 100%; border-collapse: collapse }
th, td { padding: .35rem 1rem .35rem 0; text-align: left; vertical-align: baseline; overflow-wrap: break-word }
td { border-top: 1px solid var(--line); white-space: pre-line; max-width: 30rem }
@media (max-width: 52rem) {
  table, tbody, tr, td { display: block }
  thead, td:empty { display: none }
  tr { border-top: 1px solid var(--line); padding: .4rem 0 }
  td { border: 0; padding: 0 0 0 5.5rem; max-width: none; overflow-wrap: anywhere }
  td::before { content: attr(data-column); float: left; margin: .15rem 0 0 -5.5rem; font-size: .8rem; color: var(--quiet) }
}
`;

/** No script runs on the page, and no other site may frame it. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  `style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
  "form-action 'self'",
  "frame-ancestors 'none'",
  "base-uri 'none'",
].join('; ');
