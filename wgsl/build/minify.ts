// Shortens WGSL. A declaration comes out the same in every shader that has it, so that it can be shipped once.

/** A top-level declaration, as its names, numbers and operators. */
export type Tokens = readonly string[];

const TOKEN = /0x[\da-f.]+(?:p[+-]?\d+)?\w?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\w?|\w+|->|[-+*/%&|^<>=!]+|\S/gi;
/** Members that the language declares: swizzles, and the results of some built-in functions. */
const BUILT_IN_MEMBER = /^([xyzw]{1,4}|[rgba]{1,4}|old_value|exchanged|fract|whole|exp)$/;
/** The arguments of these attributes are words of the language. */
const WORD_ATTRIBUTES = new Set(['builtin', 'interpolate', 'diagnostic']);
const KEYWORDS = ['fn', 'struct', 'const', 'alias', 'var', 'override'];
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const SMALL_LETTERS = CAPITALS.toLowerCase();

export function tokensOf(code: string): Tokens {
  return code.match(TOKEN) ?? [];
}

/** The text of each top-level declaration. */
export function splitDeclarations(code: string): string[] {
  const declarations: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    depth += Number(mark === '{') - Number(mark === '}');
    if (depth > 0) continue;
    declarations.push(code.slice(start, index + 1).trim());
    start = index + 1;
  }
  return declarations;
}

/** The text, with only the spaces that keep tokens apart. */
export function joinTokens(tokens: Tokens): string {
  const kept = tokens.filter((token, at) => !(token === ',' && /^[)}]$/.test(tokens[at + 1])));
  const merges = (left: string, right: string): boolean =>
    /\w\w|[-+*/&|<>][-+*/&|<>=]/.test(`${left.at(-1)}${right[0]}`);
  return kept
    .map((token, at) => (at > 0 && merges(kept[at - 1], token) ? ` ${token}` : token))
    .join('')
    .replace(/(?<![\w.])0(?=\.\d*[1-9])|(?<=\d\.)0(?!\w)/g, '');
}

/** Gives short names to all that these declare, except what the host knows by name: bindings and overrides. */
export function createRenamer(declarations: readonly Tokens[]): (tokens: Tokens) => Tokens {
  const namesAfter = (...keywords: string[]): string[] => declarations.flatMap((tokens) => nameOf(tokens, keywords));
  const hostNames = new Set(namesAfter('var', 'override'));
  const globals = shortNames(
    namesAfter('fn', 'struct', 'const', 'alias').filter((name) => !hostNames.has(name)),
    (index) => `${numbered(CAPITALS, Math.floor(index / 26))}${SMALL_LETTERS[index % 26]}`,
  );
  const literals = literalsOf(declarations);
  const members = memberNames(declarations.filter(([keyword]) => keyword === 'struct'));

  return (tokens) => {
    if (tokens[0] === 'const' && literals.has(tokens[1])) return [];
    const isStruct = tokens[0] === 'struct';
    const isMember = (at: number): boolean => tokens[at - 1] === '.' || (isStruct && tokens[at + 1] === ':');
    // A local that hides another name stays in step with it.
    const hides = (name: string): boolean =>
      globals.has(name) || hostNames.has(name) || tokens.some((token, at) => token === name && tokens[at + 1] === '(');
    const locals = shortNames(
      localsOf(tokens).filter((name) => !hides(name)),
      (index) => numbered(SMALL_LETTERS, index),
    );
    return tokens.map((token, at) => {
      if (isMember(at)) return members.get(token) ?? token;
      return isLanguageWord(tokens, at)
        ? token
        : (locals.get(token) ?? literals.get(token) ?? globals.get(token) ?? token);
    });
  };
}

/** The constants that are just a number, which compresses better than a name. No other thing may have their names. */
function literalsOf(declarations: readonly Tokens[]): Map<string, string> {
  const names = declarations.flatMap((tokens) => [...nameOf(tokens, KEYWORDS), ...localsOf(tokens)]);
  const literals = declarations
    .filter(([keyword, , , value, end]) => keyword === 'const' && end === ';' && /^\d/.test(value))
    .filter(([, name]) => names.indexOf(name) === names.lastIndexOf(name));
  return new Map(literals.map(([, name, , value]) => [name, value]));
}

function shortNames(names: readonly string[], nameAt: (index: number) => string): Map<string, string> {
  return new Map([...new Set(names)].map((name, index) => [name, nameAt(index)]));
}

/** Members of different structs can share a name. Each gets the first that no struct of its own has taken. */
function memberNames(structs: readonly Tokens[]): Map<string, string> {
  const lists = structs.map((tokens) =>
    tokens.filter((token, at) => tokens[at + 1] === ':' && !BUILT_IN_MEMBER.test(token)),
  );
  const names = new Map<string, string>();
  for (const member of new Set(lists.flat())) {
    const taken = new Set(
      lists.flatMap((list) => (list.includes(member) ? list.map((other) => names.get(other)) : [])),
    );
    let index = 0;
    while (taken.has(numbered(CAPITALS, index))) index++;
    names.set(member, numbered(CAPITALS, index));
  }
  return names;
}

/** A to Z, then A1 to Z1, and so on. */
function numbered(letters: string, index: number): string {
  return `${letters[index % letters.length]}${Math.floor(index / letters.length) || ''}`;
}

/** The declaration's name, if it is of one of these kinds. */
function nameOf(tokens: Tokens, keywords: readonly string[]): string[] {
  const at = tokens.findIndex((token) => KEYWORDS.includes(token));
  if (!keywords.includes(tokens[at])) return [];
  return [tokens[tokens[at + 1] === '<' ? tokens.indexOf('>') + 1 : at + 1]];
}

/** A function's parameters and variables. */
function localsOf(tokens: Tokens): string[] {
  if (!tokens.includes('fn')) return [];
  const body = tokens.indexOf('{');
  return tokens.filter(
    (token, at) => /^\w/.test(token) && (at < body ? tokens[at + 1] === ':' : /^(let|var|const)$/.test(tokens[at - 1])),
  );
}

/** An attribute, one of its words, or an address space. */
function isLanguageWord(tokens: Tokens, at: number): boolean {
  if (tokens[at - 1] === '@' || (tokens[at - 1] === '<' && /^(var|ptr)$/.test(tokens[at - 2]))) return true;
  const opening = tokens.lastIndexOf('(', at);
  return WORD_ATTRIBUTES.has(tokens[opening - 1]) && tokens[opening - 2] === '@' && tokens.indexOf(')', opening) > at;
}
