// Models are written facing north, or pointing up, and are turned into place.
import type { ElementJson, ModelJson, PlacedModel } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import type { NameTable } from '../name-table.ts';
import { tilt } from './elements.ts';

export type Look = readonly PlacedModel[];
/** The looks of related blocks, by name and state. */
export type Family = NameTable<Look, State>;
export type Turn = Omit<PlacedModel, 'model'>;

export const COMPASS = ['north', 'east', 'south', 'west'] as const;

const models = new Map<string, ModelJson>();

/** Equal elements give the very same model, so that it is baked once. */
export function place(elements: readonly ElementJson[], turn: Turn = {}): Look {
  const key = JSON.stringify(elements);
  let model = models.get(key);
  if (!model) {
    // Corner shadows suit boxes. On a sheet that stands inside the block they show as stains.
    model = { elements, ambientocclusion: elements.some(({ shade }) => shade !== false) };
    models.set(key, model);
  }
  return [{ model, ...turn }];
}

/** Turns north toward a direction, and then by some degrees clockwise from above. */
export function toward(direction: string, degrees = 0): Turn {
  if (direction === 'up' || direction === 'down') return { x: direction === 'up' ? 270 : 90 };
  return { y: (90 * (COMPASS as readonly string[]).indexOf(direction) + degrees + 360) % 360 };
}

/** Turns up toward a direction. */
export function pointing(direction: string): Turn {
  if (direction === 'up' || direction === 'down') return { x: direction === 'up' ? 0 : 180 };
  return { x: 90, ...toward(direction) };
}

/** Lays the upright axis along another. */
export function along(axis: string): Turn {
  return pointing({ x: 'east', z: 'north' }[axis] ?? 'up');
}

/** For what is written standing on the floor, and can be fixed to a wall or the ceiling too. */
export function mounted({ face, facing }: State): Turn {
  if (face === 'ceiling') return { x: 180, ...toward(facing, 180) };
  return { x: face === 'wall' ? 90 : 0, ...toward(facing) };
}

/** Turns elements clockwise by sixteenths of a circle: whole quarters as a placing, and the rest in the model. */
export function swivel(elements: readonly ElementJson[], sixteenths: number): Look {
  const quarters = Math.round(sixteenths / 4);
  const turned = elements.map((element) => tilt(element, 'y', 90 * quarters - 22.5 * sixteenths));
  return place(turned, { y: (90 * quarters) % 360 });
}

/** The same elements toward each point of the compass. */
export function allRound(elements: readonly ElementJson[], turn: Turn = {}): Look {
  return COMPASS.flatMap((side) => place(elements, { ...turn, ...toward(side) }));
}

export function isJoined(state: State, side: string): boolean {
  return state[side] !== undefined && state[side] !== 'false' && state[side] !== 'none';
}

/** A part, written for the north side, on each side that the state joins. */
export function onJoinedSides(state: State, part: (value: string) => readonly ElementJson[], uvlock = false): Look {
  return [...COMPASS, 'up', 'down']
    .filter((side) => isJoined(state, side))
    .flatMap((side) => place(part(state[side]), { ...toward(side), uvlock }));
}

/** `text` where a boolean property is set, for the names of textures. */
export function when(property: string | undefined, text: string): string {
  return property === 'true' ? text : '';
}
