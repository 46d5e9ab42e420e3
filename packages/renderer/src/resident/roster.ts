import { EMPTY_TALLY, type Tally, tallyAfter } from './census.ts';
import type { Part } from './resident.ts';

/** All that a scene draws, in scene order. A change copies its lists, but looks into no part that stays. */
export interface Roster {
  readonly parts: readonly Part[];
  /** The address of each part. */
  readonly addresses: Uint32Array;
  readonly tally: Tally;
}

export const EMPTY_ROSTER: Roster = { parts: [], addresses: new Uint32Array(), tally: EMPTY_TALLY };

/** With `coming` put in at `place`, and so many parts taken out from there on. */
export function spliced(roster: Roster, place: number, count: number, coming: readonly Part[]): Roster {
  if (count + coming.length === 0) return roster;
  const { parts } = roster;
  const addresses = new Uint32Array(parts.length - count + coming.length);
  addresses.set(roster.addresses.subarray(0, place));
  for (let at = 0; at < coming.length; at++) addresses[place + at] = coming[at].address;
  addresses.set(roster.addresses.subarray(place + count), place + coming.length);
  return {
    parts: (place < parts.length ? parts.slice(0, place) : parts).concat(coming, parts.slice(place + count)),
    addresses,
    tally: tallyAfter(roster.tally, parts.slice(place, place + count), coming),
  };
}

/** With one object's parts exchanged. Unless it has none now either, it must have had some, which give its place. */
export function replaced(roster: Roster, before: readonly Part[], now: readonly Part[]): Roster {
  // Most of a block world's stay as they were.
  const shorter = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === now[head]) head++;
  while (head + tail < shorter && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const place = roster.parts.indexOf(before[0]) + head;
  return spliced(roster, place, before.length - head - tail, now.slice(head, now.length - tail));
}
