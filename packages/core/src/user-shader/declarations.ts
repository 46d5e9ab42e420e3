import { withoutComments } from './comments.ts';

/** One top-level declaration or directive of a WGSL module. */
export interface Declaration {
  /** Undefined for a directive or an assertion. */
  readonly name: string | undefined;
  /** Names, numbers, white space and single marks, which join to its text. Comments are gone. */
  readonly tokens: readonly string[];
  /** The positions of the tokens that may name a top-level declaration: not members, nor attributes. */
  readonly references: readonly number[];
}

const TOKEN = /\s+|\p{XID_Continue}+|./gsu;
const NAME = /^[\p{XID_Start}_]/u;
const KEYWORDS = new Set(['fn', 'struct', 'const', 'override', 'var', 'alias']);

/** Splits a module. Code that is not valid gives nonsense, and never an error. */
export function declarationsOf(code: string): Declaration[] {
  const declarations: Declaration[] = [];
  let tokens: string[] = [];
  let depth = 0;
  for (const token of withoutComments(code).match(TOKEN) ?? []) {
    if (tokens.length > 0 || /[^\s;]/.test(token)) tokens.push(token);
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (depth === 0 && tokens.length > 0 && (token === '}' || token === ';')) {
      declarations.push(describe(tokens));
      tokens = [];
    }
  }
  return declarations;
}

export function textOf({ tokens }: Declaration): string {
  return tokens.join('');
}

function namesIn({ tokens, references }: Declaration): string[] {
  return references.map((position) => tokens[position]);
}

/** Puts `prefix` before each name that these declare, wherever it is used. A local that hides one is renamed alike. */
export function prefixed(declarations: readonly Declaration[], prefix: string): Declaration[] {
  const declared = new Set(declarations.map(({ name }) => name));
  return declarations.map(({ name, tokens, references }) => {
    const renamed = [...tokens];
    for (const position of references)
      if (declared.has(tokens[position])) renamed[position] = prefix + tokens[position];
    return { name: name && prefix + name, tokens: renamed, references };
  });
}

/** Those that `roots` need, directly or not, with the roots themselves. */
export function reachable(declarations: readonly Declaration[], roots: readonly string[]): Declaration[] {
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const reached = new Set(roots);
  for (const name of reached) {
    const declaration = byName.get(name);
    if (declaration) for (const used of namesIn(declaration)) reached.add(used);
  }
  return declarations.filter(({ name }) => name !== undefined && reached.has(name));
}

function describe(tokens: string[]): Declaration {
  const solid = tokens.flatMap((token, position) => (/\S/.test(token) ? [position] : []));
  const words = solid.map((position) => tokens[position]);
  const keyword = words.findIndex((word) => KEYWORDS.has(word));
  const nameAt = words[keyword + 1] === '<' ? words.indexOf('>', keyword) + 1 : keyword + 1;
  const references = solid.filter((_, index) => {
    const isMember = words[index - 1] === '.' || (words[keyword] === 'struct' && words[index + 1] === ':');
    // As in `var<uniform>`, these are words of the language whatever a module declares.
    const isQualifier = keyword >= 0 && index > keyword && index < nameAt;
    return NAME.test(words[index]) && words[index - 1] !== '@' && !isMember && !isQualifier;
  });
  return { name: keyword < 0 ? undefined : words[nameAt], tokens, references };
}
