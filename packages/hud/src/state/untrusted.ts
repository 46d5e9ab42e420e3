/** UTF-16 units. */
const MAX_TEXT = 256;

export type Fields = Readonly<Record<string, unknown>>;

/** Reads an object, or gives undefined for anything else. */
export function record<Result>(value: unknown, read: (fields: Fields) => Result): Result | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? read(value as Fields) : undefined;
}

/** Looks at no more than `limit` entries: the first, or with a negative limit the last. */
export function entries(value: unknown, limit: number): unknown[] {
  if (!Array.isArray(value)) return [];
  return Array.from(limit < 0 ? value.slice(limit) : value.slice(0, limit));
}

export function records<Result>(value: unknown, limit: number, read: (fields: Fields) => Result): Result[] {
  return entries(value, limit).flatMap((entry) => record(entry, read) ?? []);
}

export function optionalNumber(value: unknown, least: number, most: number): number | undefined {
  return typeof value === 'number' && !Number.isNaN(value) ? Math.min(Math.max(value, least), most) : undefined;
}

export function fraction(value: unknown): number {
  return optionalNumber(value, 0, 1) ?? 0;
}

export function whole(value: unknown, least: number, most: number): number {
  return Math.trunc(optionalNumber(value, least, most) ?? 0);
}

/** One line, cut between characters. */
export function line(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return '';
  const cut = value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT - 1).replace(/[\ud800-\udbff]$/, '')}…` : value;
  return cut.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

/** As `'#rrggbb'`, so that two digits of alpha can be appended. */
export function color(value: unknown): `#${string}` | undefined {
  if (typeof value !== 'string' || !/^#(?:[0-9a-f]{3}){1,2}$/i.test(value)) return undefined;
  return `#${value.length === 4 ? value.slice(1).replace(/./g, '$&$&') : value.slice(1)}`;
}
