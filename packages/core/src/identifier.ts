import { AshlarError } from './errors.ts';

/** A name that independent authors can choose without colliding: `namespace:path`. Compare two with `===`. */
export type Identifier = `${string}:${string}`;

const PATTERN = /^[a-z0-9_.-]+:[a-z0-9_./-]+$/;
const MAX_LENGTH = 32_767;
const QUOTED_LENGTH = 80;

/** Whether `value` is a whole identifier, namespace included. */
export function isIdentifier(value: unknown): value is Identifier {
  return typeof value === 'string' && value.length <= MAX_LENGTH && PATTERN.test(value);
}

/**
 * Checks an identifier, or joins one from its parts. Throws `bad-identifier`.
 *
 * @example
 * identifier('my_mod', 'bars/thirst') === identifier('my_mod:bars/thirst'); // true
 */
export function identifier(text: string): Identifier;
export function identifier(namespace: string, path: string): Identifier;
export function identifier(...parts: readonly string[]): Identifier {
  const text = parts.every((part) => typeof part === 'string') ? parts.join(':') : undefined;
  if (isIdentifier(text)) return text;
  const shown = text === undefined ? 'A value that is not a string' : JSON.stringify(text.slice(0, QUOTED_LENGTH));
  throw new AshlarError(
    'bad-identifier',
    `${shown} is not an identifier. Write "namespace:path" in at most ${MAX_LENGTH} characters, ` +
      'with a-z, 0-9, "_", "." and "-", and in the path also "/".',
  );
}

/** The two parts of an identifier. */
export function splitIdentifier(id: Identifier): { namespace: string; path: string } {
  const colon = identifier(id).indexOf(':');
  return { namespace: id.slice(0, colon), path: id.slice(colon + 1) };
}
