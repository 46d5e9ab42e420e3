import type { PassInfo } from '@ashlar/graph';

/** From an earlier row to a later one that waits for it. */
export type Arc = readonly [from: number, to: number];

/**
 * The dependencies among the passes that ran, given in their order, without those that follow from others. A skipped
 * pass hands its own on.
 */
export function directArcs(ran: readonly string[], declared: ReadonlyMap<string, PassInfo>): Arc[] {
  const rows = new Map(ran.map((name, row) => [name, row]));
  const ancestors = ran.map(() => new Set<number>());
  return ran.flatMap((name, row) => {
    const awaited = new Set(declared.get(name)?.after);
    // A Set's iterator also visits what is added on the way.
    for (const each of awaited)
      if (!rows.has(each)) for (const next of declared.get(each)?.after ?? []) awaited.add(next);
    const arcs: Arc[] = [];
    for (const from of [...awaited].flatMap((each) => rows.get(each) ?? []).sort((a, b) => b - a)) {
      if (from >= row || ancestors[row].has(from)) continue;
      arcs.push([from, row]);
      for (const ancestor of [from, ...ancestors[from]]) ancestors[row].add(ancestor);
    }
    return arcs;
  });
}
