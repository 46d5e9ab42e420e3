const DECLARING = new Set(['fn', 'struct', 'const', 'alias', 'override', 'var']);
const WORD = /^[\p{XID_Start}_]/u;

/**
 * The same WGSL with a prefix on all that it declares at the top level, so that several users' code can share a module.
 * Members of structs keep their names.
 */
export function prefixNames(code: string, prefix: string): string {
  const tokens = withoutComments(code).match(/[\p{XID_Continue}]+|\s+|./gu) ?? [];
  const places = tokens.flatMap((token, index) => (token.trim() ? [index] : []));
  const tokenAt = (place: number): string => tokens[places[place]] ?? '';

  const declared = new Set<string>();
  const uses: number[] = [];
  let depth = 0;
  let keyword = '';
  for (let place = 0; place < places.length; place++) {
    const token = tokenAt(place);
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (depth === 0 && DECLARING.has(token)) {
      keyword = token;
      // The name of a variable follows its address space: var < private > name.
      declared.add(tokenAt(place + (tokenAt(place + 1) === '<' ? 4 : 1)));
    } else if (WORD.test(token)) {
      const isMember = tokenAt(place - 1) === '.' || (keyword === 'struct' && tokenAt(place + 1) === ':');
      if (!isMember && tokenAt(place - 1) !== '@') uses.push(places[place]);
    }
  }
  for (const index of uses) if (declared.has(tokens[index])) tokens[index] = prefix + tokens[index];
  return tokens.join('');
}

/** Lines keep their numbers. Block comments nest in WGSL. */
export function withoutComments(code: string): string {
  let depth = 0;
  let inLine = false;
  return code.replace(/\/\*|\*\/|\/\/|[^/*\r\n]+|[\s\S]/g, (piece) => {
    if (piece === '\n' || piece === '\r') {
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
