import { type Census, takeCensus } from './census.ts';
import type { PlacedLight } from './light.ts';
import type { Part } from './resident.ts';

/** What some objects bring to a scene, in their order. */
export interface Members {
  readonly parts: Part[];
  readonly lights: PlacedLight[];
  /** The place among `parts` of the first object that is not quads. */
  firstEntity: number | undefined;
}

/** All that a scene draws, in scene order. Adding to it copies its lists, but looks at none of their entries. */
export interface Roster {
  readonly census: Census;
  /** The address of each part. */
  readonly addresses: Uint32Array;
  readonly lights: readonly PlacedLight[];
  readonly firstEntity: number | undefined;
}

export function emptyRoster(): Roster {
  return { census: takeCensus([], 0), addresses: new Uint32Array(), lights: [], firstEntity: undefined };
}

/** With `members` put in before the part at `place`; by default, last. */
export function rosterWith(roster: Roster, members: Members, place = roster.addresses.length): Roster {
  const { parts, firstEntity } = members;
  if (parts.length + members.lights.length === 0) return roster;
  const addresses = new Uint32Array(roster.addresses.length + parts.length);
  addresses.set(roster.addresses.subarray(0, place));
  addresses.set(
    parts.map(({ address }) => address),
    place,
  );
  addresses.set(roster.addresses.subarray(place), place + parts.length);
  const lights = roster.lights.concat(members.lights);
  const earlier = roster.census.parts;
  const all = (place < earlier.length ? earlier.slice(0, place) : earlier).concat(parts, earlier.slice(place));
  return {
    census: { ...takeCensus(parts, lights.length, roster.census), parts: all },
    addresses,
    lights,
    firstEntity: roster.firstEntity ?? (firstEntity === undefined ? undefined : place + firstEntity),
  };
}
