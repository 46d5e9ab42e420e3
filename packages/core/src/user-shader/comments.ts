/** As WGSL counts them. */
const LINE_BREAKS = '\n\v\f\r\u0085\u2028\u2029';
const PIECES = new RegExp(`/\\*|\\*/|//|[^/*${LINE_BREAKS}]+|[^]`, 'g');

/** WGSL with spaces in place of its comments, which nest. Line breaks stay. */
export function withoutComments(code: string): string {
  let depth = 0;
  let inLine = false;
  return code.replace(PIECES, (piece) => {
    if (LINE_BREAKS.includes(piece)) {
      inLine = false;
      return piece;
    }
    const wasComment = inLine || depth > 0;
    if (!inLine && piece === '/*') depth++;
    else if (!inLine && piece === '*/' && depth > 0) depth--;
    else if (piece === '//' && depth === 0) inLine = true;
    return wasComment || inLine || depth > 0 ? ' ' : piece;
  });
}
