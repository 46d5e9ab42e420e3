import { AshlarError } from '@ashlar/core';

/** One kind of block with one set of properties. A registry has one object for each, so compare them with `===`. */
export interface BlockState {
  /** Its place in `registry.states`. Air is 0. */
  readonly id: number;
  /** Name and sorted properties, such as `'oak_slab[type=top,waterlogged=true]'`. */
  readonly key: string;
  /** Such as `'oak_slab'`. */
  readonly name: string;
  readonly properties: Readonly<Record<string, string>>;
}

const KEY = /^([^[\]]+)(?:\[([^[\]]*)\])?$/;
const TIDY_KEY = /^[\w:]+(?:\[(?:[a-z]\w*=\w+,)*[a-z]\w*=\w+\])?$/;
const PROPERTY = /\b\w+(?==)/g;

/** A quick test for the keys that files have. Where it holds, the text is its own key. */
export function isSortedKey(text: string): boolean {
  if (typeof text !== 'string' || !TIDY_KEY.test(text)) return false;
  return (text.match(PROPERTY) ?? []).every((name, at, names) => at === 0 || names[at - 1] < name);
}

/** Reads `name` or `name[property=value,...]`, with the properties in any order. */
export function parseState(text: string): Omit<BlockState, 'id'> {
  if (isSortedKey(text)) {
    const words = text.split(/[[=,\]]/);
    const properties: Record<string, string> = {};
    for (let at = 2; at < words.length; at += 2) properties[words[at - 1]] = words[at];
    return { key: text, name: words[0], properties: Object.freeze(properties) };
  }
  const [, rawName = '', list = ''] = (typeof text === 'string' && KEY.exec(text.trim())) || [];
  const name = rawName.trim();
  const pairs = list.trim() ? list.split(',').map((pair) => pair.split('=').map((part) => part.trim())) : [];
  pairs.sort(([a], [b]) => (a < b ? -1 : 1));
  const properties: Record<string, string> = Object.freeze(Object.fromEntries(pairs));
  if (!name || pairs.some((pair) => pair.length !== 2 || !pair[0]) || Object.keys(properties).length < pairs.length) {
    throw new AshlarError(
      'bad-block',
      `${JSON.stringify(text)} is not a block state. Write a name, or name[property=value,...] with each property once.`,
    );
  }
  const key = pairs.length > 0 ? `${name}[${pairs.map((pair) => pair.join('=')).join()}]` : name;
  return { key, name, properties };
}
