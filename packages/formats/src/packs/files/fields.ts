// The fields of a pack's JSON, read as leniently as the game does.

import * as v from 'valibot';
import { describeIssue } from '../../json/describe-issue.ts';

/** Throws an error that names the field at fault. */
export function conform<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) throw new Error('It is not a JSON object.');
  const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
  if (success) return output;
  throw new Error(`Its ${describeIssue(issues[0])}`);
}

/** The game reads `"90"` as a number and `"true"` as a boolean. */
export function unquoted(value: unknown): unknown {
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

const FARTHEST = 1e6;

export const number = v.pipe(
  v.unknown(),
  v.transform(unquoted),
  v.number(),
  v.check((value) => Math.abs(value) <= FARTHEST, 'at most a million'),
);
export const integer = v.pipe(number, v.transform(Math.trunc));
export const boolean = v.pipe(v.unknown(), v.transform(unquoted), v.boolean());
export const quarterTurns = v.pipe(
  number,
  v.multipleOf(90, 'a multiple of 90'),
  v.transform((degrees) => ((degrees % 360) + 360) % 360),
);

/** For a field that holds one value or a list of them. */
export function oneOrMore<Schema extends v.GenericSchema>(
  entry: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema>[]> {
  const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
  return v.pipe(v.unknown(), v.transform(listed), v.array(entry), v.minLength(1, 'at least one entry'));
}
