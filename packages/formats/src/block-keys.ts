/** A block's properties, as files spell them. */
export type Properties = Readonly<Record<string, string>>;

/** An id with its namespace, which files may leave out. */
export function namespaced(name: string): string {
  return name.includes(':') ? name : `minecraft:${name}`;
}

/** Splits `name[property=value,...]`. What follows the brackets, such as a block entity's data, is dropped. */
export function parseState(text: string): [name: string, properties: Properties] {
  const [, name, list = ''] = /^([^[{]*)(?:\[([^\]]*))?/.exec(text) ?? [];
  const properties: Record<string, string> = {};
  for (const pair of list.split(',')) {
    const at = pair.indexOf('=');
    if (at >= 0 && at === pair.lastIndexOf('=')) properties[pair.slice(0, at).trim()] = pair.slice(at + 1).trim();
  }
  return [name.trim(), properties];
}
