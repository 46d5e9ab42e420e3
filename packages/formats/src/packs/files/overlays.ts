import * as v from 'valibot';
import { list, optional } from '../../json/fields.ts';
import { conform, oneOrMore, unquoted } from './fields.ts';

/** Not the models' `number`, which stops at a million: "all later" is often the greatest int. */
const number = v.pipe(v.unknown(), v.transform(unquoted), v.number());

type Range = readonly [least: number, greatest: number];

/** A format, `[least, greatest]`, or the same with names. */
const RANGE = v.union([
  v.pipe(
    v.object({ min_inclusive: number, max_inclusive: number }),
    v.transform((range): Range => [range.min_inclusive, range.max_inclusive]),
  ),
  v.pipe(
    oneOrMore(number),
    v.transform(([least, greatest = least]): Range => [least, greatest]),
  ),
]);
/** A format, or `[major, minor]`. */
const MAJOR = v.pipe(
  oneOrMore(number),
  v.transform(([major]) => major),
);
const ENDS = { min_format: optional(MAJOR), max_format: optional(MAJOR) };

const PACK = v.object({ pack_format: optional(number), supported_formats: optional(RANGE), ...ENDS });
const OVERLAY = v.object({ directory: v.string(), formats: optional(RANGE), ...ENDS });
const OVERLAYS = v.object({ overlays: optional(v.object({ entries: list(OVERLAY) })) });
const FORMATS = v.object({ pack: optional(PACK) });

/** Authors write a high number for "and all later", from this one up, and not the same one everywhere. */
const OPEN_ENDED = 99;

/** The folders, lowest first, that `pack.mcmeta` lays over the pack in the newest game that the pack is made for. */
export function activeOverlays(json: unknown): string[] {
  const { overlays } = conform(OVERLAYS, json);
  if (!overlays) return [];
  const { pack } = conform(FORMATS, json);
  const declared = pack?.max_format ?? pack?.supported_formats?.[1] ?? pack?.pack_format ?? Infinity;
  const entries = overlays.entries.map(({ directory, formats, min_format, max_format }) => ({
    directory,
    least: min_format ?? formats?.[0] ?? 0,
    greatest: max_format ?? formats?.[1] ?? Infinity,
  }));
  // A format at which an overlay starts is a real one, however high.
  const format = Math.min(
    declared,
    entries.reduce((newest, { least }) => Math.max(newest, least), OPEN_ENDED),
  );
  return entries
    .filter(({ least, greatest }) => least <= format && format <= greatest)
    .map(({ directory }) => directory);
}
