/**
 * Entries by name. A key lists names, parted by white space. A `*` in a name stands for any text, which the entry is
 * given; a name without one is given whole. An entry that returns nothing leaves the name to the next that matches.
 */
export type NameTable<Result, Context = void> = Readonly<
  Record<string, (match: string, context: Context) => Result | undefined>
>;

/** More names than the game has. Files bring their own, without end. */
const MOST_REMEMBERED = 4096;

/** Looks through tables: whole names first, then patterns in the order that they are written. */
export function nameLookup<Result, Context = void>(
  tables: readonly NameTable<Result, Context>[],
): (name: string, context: Context) => Result | undefined {
  const entries = tables
    .flatMap((table) => Object.entries(table))
    .flatMap(([names, entry]) => words(names).map((name) => ({ name, parts: name.split('*'), entry })));
  const whole = new Map(entries.filter(({ parts }) => parts.length === 1).map(({ name, entry }) => [name, entry]));
  const patterns = entries.filter(({ parts }) => parts.length === 2);

  const matching = new Map<string, typeof patterns>();

  return (name, context) => {
    let result = whole.get(name)?.(name, context);
    if (result !== undefined) return result;
    let matches = matching.get(name);
    if (!matches) {
      matches = patterns.filter(({ parts }) => fitsAround(name, parts[0], parts[1]));
      if (matching.size < MOST_REMEMBERED) matching.set(name, matches);
    }
    for (const { parts, entry } of matches) {
      result ??= entry(name.slice(parts[0].length, name.length - parts[1].length), context);
    }
    return result;
  };
}

function fitsAround(name: string, prefix: string, suffix: string): boolean {
  return name.length >= prefix.length + suffix.length && name.startsWith(prefix) && name.endsWith(suffix);
}

export function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
