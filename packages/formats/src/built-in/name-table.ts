/**
 * Entries by name. A key lists names, parted by white space. A `*` in a name stands for any text, which the entry is
 * given; a name without one is given whole. An entry that returns nothing leaves the name to the next that matches.
 */
export type NameTable<Result, Context = void> = Readonly<
  Record<string, (match: string, context: Context) => Result | undefined>
>;

/** Looks through tables: whole names first, then patterns in the order that they are written. */
export function nameLookup<Result, Context = void>(
  tables: readonly NameTable<Result, Context>[],
): (name: string, context: Context) => Result | undefined {
  const entries = tables
    .flatMap((table) => Object.entries(table))
    .flatMap(([names, entry]) => words(names).map((name) => ({ name, parts: name.split('*'), entry })));
  const whole = new Map(entries.filter(({ parts }) => parts.length === 1).map(({ name, entry }) => [name, entry]));
  const patterns = entries.filter(({ parts }) => parts.length === 2);

  return (name, context) => {
    let result = whole.get(name)?.(name, context);
    for (const { parts, entry } of patterns) {
      if (result !== undefined) break;
      const [prefix, suffix] = parts;
      if (name.length < prefix.length + suffix.length || !name.startsWith(prefix) || !name.endsWith(suffix)) continue;
      result = entry(name.slice(prefix.length, name.length - suffix.length), context);
    }
    return result;
  };
}

export function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
