import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lexer, walkTokens } from 'marked';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { ROOT } from './project.ts';

const pages = globSync(['*.md', 'docs/{,coming-from/}*.md', '{packages/*,wgsl}/*.md'], { cwd: ROOT });

function tokensOf(markdown, ...types) {
  const found = [];
  walkTokens(lexer(markdown), (token) => void (types.includes(token.type) && found.push(token)));
  return found;
}

const anchorsIn = (path) =>
  tokensOf(readFileSync(path, 'utf8'), 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function brokenLinks(page, markdown) {
  const links = tokensOf(markdown, 'link', 'image').map(({ href }) => href);
  return links.filter((link) => {
    if (/^https?:/.test(link)) return false;
    const [file, anchor] = link.split('#');
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(path) || (anchor !== undefined && !anchorsIn(path).includes(anchor));
  });
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page, readFileSync(join(ROOT, page), 'utf8'))).toEqual([]);
});

test('the check finds a missing page, heading and picture', () => {
  const markdown = '[a](docs/none.md) [b](#limits) [c](CONTRIBUTING.md#none) ![d](none.png)';
  expect(brokenLinks('README.md', markdown)).toEqual(['docs/none.md', 'CONTRIBUTING.md#none', 'none.png']);
});
