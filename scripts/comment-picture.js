// Draws a golden comment as GitHub would, in a Chromium from PATH or CHROMIUM.
// Usage: node scripts/comment-picture.js [name] [output] [--open]. The defaults make docs/comment.png.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { chromium } from 'playwright-core';

const [name = 'runner', output = 'docs/comment.png'] = process.argv.slice(2).filter((arg) => arg !== '--open');
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
if (!executablePath) throw new Error('No chromium is on PATH. Set CHROMIUM to a Chromium or Chrome executable.');

const markdown = readFileSync(`test/report/golden/${name}.md`, 'utf8');
const html = micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
try {
  const page = await browser.newPage({ viewport: { width: 860, height: 400 }, offline: true });
  await page.setContent(`<!doctype html><article class="markdown-body">${html}</article>`);
  await page.addStyleTag({ path: 'node_modules/github-markdown-css/github-markdown-light.css' });
  await page.addStyleTag({
    content: 'article.markdown-body { font-size: 14px; padding: 16px; border: 1px solid #d1d9e0; border-radius: 6px }',
  });
  await page.addScriptTag({ path: 'node_modules/mermaid/dist/mermaid.min.js' });
  await page.evaluate(async (open) => {
    const { document, mermaid } = globalThis;
    const classes = { '+': 'pl-mi1', '-': 'pl-md', '!': 'pl-mc', '#': 'pl-c' };
    for (const details of document.querySelectorAll('details')) details.open ||= open;
    for (const block of document.querySelectorAll('.language-diff')) {
      const lines = block.textContent.split(/(?<=\n)/);
      block.replaceChildren(
        ...lines.map((line) =>
          Object.assign(document.createElement('span'), { textContent: line, className: classes[line[0]] ?? '' }),
        ),
      );
    }
    for (const [index, block] of document.querySelectorAll('.language-mermaid').entries()) {
      block.parentElement.outerHTML = (await mermaid.render(`graph${index}`, block.textContent)).svg;
    }
  }, process.argv.includes('--open'));
  await page.locator('article').screenshot({ path: output });
} finally {
  await browser.close();
}
