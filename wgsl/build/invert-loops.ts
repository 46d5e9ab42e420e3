const HEAD = /\b(for|while)\b/;

/** A loop that Chrome's compiler can see the end of. It gives any other a 64-bit counter, which costs more than this. */
const COUNTED = 'for (var lap = 0; lap < 0x7fffffff; lap++)';

/**
 * Moves the test of every `for` and `while` to the loop's end, behind one test before it. SwiftShader runs a body once
 * more, with every lane masked, after a test at the top has failed; most of our loops have few rounds and long bodies.
 * `code` has no comments.
 */
export function invertLoops(code: string): string {
  const head = HEAD.exec(code);
  if (!head) return code;
  const open = code.indexOf('{', head.index);
  const close = closingBrace(code, open);
  const header = code.slice(head.index + head[0].length, open).trim();
  const [start, test, step] = head[1] === 'for' ? header.slice(1, -1).split(';') : ['', header, ''];
  const statement = (text: string): string => (text.trim() ? `${text.trim()};` : '');
  // The body keeps its braces, so that its names cannot shadow those of the test.
  const body = invertLoops(code.slice(open, close + 1));
  if (/\b(continue|lap)\b/.test(header + code.slice(open, close))) {
    throw new Error(`The loop "${header}" cannot be turned: it has a "continue", or the name "lap".`);
  }
  const loop = `${COUNTED} {${body} ${statement(step)} if !(${test.trim()}) {break;}}`;
  return `${code.slice(0, head.index)}{${statement(start)} if ${test.trim()} {${loop}}}${invertLoops(code.slice(close + 1))}`;
}

/** The place of the brace that closes the one at `open`. */
export function closingBrace(code: string, open: number): number {
  for (let at = open, depth = 0; at < code.length; at++) {
    depth += Number(code[at] === '{') - Number(code[at] === '}');
    if (depth === 0) return at;
  }
  throw new Error(`A loop has no end: ${code.slice(open, open + 60)}`);
}
