import type { Area } from '@ashlar/formats';
import type { Point, Pose } from '../exhibit.ts';

// A stored format, described in docs/viewer.md. Its other fields are the names of the controls in index.html.

export const LINK_VERSION = '1';
/** Further out than any camera can be. */
const MAX_COORDINATE = 1e30;

export function poseIn(fields: URLSearchParams): Pose | undefined {
  const [eye, target] = ['eye', 'target'].map((field) => numbersOf<Point>(fields.get(field), 3));
  return eye && target && String(eye) !== String(target) ? { eye, target } : undefined;
}

export function areaIn(fields: URLSearchParams): Area | undefined {
  const area = numbersOf<Area>(fields.get('area'), 4);
  return area?.every(Number.isSafeInteger) ? area : undefined;
}

/** With one of the two given, the other is 0. */
export function momentIn(fields: URLSearchParams): { clip: number; time: number } | undefined {
  if (!fields.has('clip') && !fields.has('time')) return undefined;
  const [clip, time] = ['clip', 'time'].map((field) => Number.parseFloat(fields.get(field) ?? '0'));
  return Number.isFinite(time) ? { clip, time } : undefined;
}

function numbersOf<List extends readonly number[]>(text: string | null, length: List['length']): List | undefined {
  const values: readonly number[] = text?.split(',').map(Number.parseFloat) ?? [];
  const sound = values.length === length && values.every((value) => Math.abs(value) < MAX_COORDINATE);
  return sound ? (values as List) : undefined;
}
