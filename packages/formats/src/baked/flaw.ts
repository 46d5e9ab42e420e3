/** What is wrong with a model, which is the fault of a file when reading and of the caller when baking. */
export class Flaw extends Error {}

/** `problem` is a sentence without its full stop. */
export function demand(holds: unknown, problem: string): asserts holds {
  if (!holds) throw new Flaw(problem);
}
