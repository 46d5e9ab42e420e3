import type * as v from 'valibot';
import { quote } from '../wording.ts';

/** `start` is the way from the file's root to what was parsed. */
export function describeIssue(issue: v.BaseIssue<unknown>, start: readonly unknown[] = []): string {
  const { path = [], input, kind, expected, message } = issue;
  const step = (key: unknown): string =>
    typeof key === 'number' ? `[${key}]` : /^\w{1,60}$/.test(String(key)) ? `.${key}` : `[${quote(String(key))}]`;
  const place = [...start, ...path.map(({ key }) => key)].map(step).join('').slice(1);
  if (input === undefined) return `${place} is missing`;
  const type = expected
    ?.replace('Array', 'an array')
    .replace('Object', 'an object')
    .replace(/^[a-z]+$/, 'a $&');
  return `${place} is ${describeValue(input)}; expected ${kind === 'schema' ? type : message}`;
}

export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'string') return quote(value);
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
