import { lexer, walkTokens } from 'marked';

export interface Example {
  /** The page, relative to the checkout. */
  page: string;
  /** Of the opening fence. */
  line: number;
  runtime: 'node' | 'browser';
  code: string;
}

/** The TypeScript blocks of a page, those in lists and quotes too. */
export function findExamples(page: string, markdown: string): Example[] {
  const lines = markdown.split(/\r?\n/);
  const examples: Example[] = [];
  let searched = 0;
  walkTokens(lexer(markdown), (token) => {
    if (token.type !== 'code') return;
    // Tokens have no positions, but they come in the page's order.
    const blockLines = token.raw.trim().split('\n');
    const line = lines.findIndex((text, index) => index >= searched && text.includes(blockLines[0])) + 1;
    searched = line + blockLines.length - 1;

    const [language, ...marks] = (token.lang ?? '').split(/\s+/);
    if (!/^(ts|typescript)$/i.test(language)) return;
    if (marks.some((mark) => mark !== 'browser')) {
      throw new Error(`${page}:${line}: a block is marked "${token.lang}". Mark it "ts" or "ts browser".`);
    }
    examples.push({ page, line, runtime: marks.length > 0 ? 'browser' : 'node', code: token.text });
  });
  return examples;
}
