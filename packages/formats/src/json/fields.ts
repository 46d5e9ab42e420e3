import * as v from 'valibot';

/** A model's numbers end up in single precision. Within its range, no product of a few of them overflows a double. */
const FLOAT_MAX = 3.5e38;

export const real = v.pipe(
  v.number(),
  v.check((value) => Math.abs(value) <= FLOAT_MAX, 'a number that fits a 32-bit float'),
);

export function whole(least: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.safeInteger('a whole number'), v.minValue(least, `at least ${least}`));
}

export function reals<Tuple extends number[]>(length: Tuple['length']): v.GenericSchema<Tuple> {
  return v.pipe(v.array(real), v.length(length, `${length} numbers`)) as v.GenericSchema as v.GenericSchema<Tuple>;
}

/** A field that may be left out. Some exporters write `null` for that. */
export function optional<Schema extends v.GenericSchema>(schema: Schema): v.NullishSchema<Schema, () => undefined> {
  return v.nullish(schema, () => undefined);
}

export function list<Schema extends v.GenericSchema>(
  entry: Schema,
): v.NullishSchema<v.ArraySchema<Schema, undefined>, () => []> {
  return v.nullish(v.array(entry), (): [] => []);
}
