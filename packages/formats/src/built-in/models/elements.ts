// The boxes and planes that models are made of. Lengths are sixteenths of a block; x is east, y up and z south.
import type { ElementJson, FaceJson, FaceName, Triple } from '../../packs/model-types.ts';

export type Bounds = readonly [x0: number, y0: number, z0: number, x1: number, y1: number, z1: number];
export type Region = NonNullable<FaceJson['uv']>;
/** A texture under `block/`, alone or with its region, turn and tint. `null` leaves the face out. */
export type Face = string | FaceJson | null;
/** A face takes the narrowest entry that covers it: its own, its axis (`x`, `y`, `z`), `sides`, then `all`. */
export type Skin = { readonly [Key in FaceName | 'x' | 'y' | 'z' | 'sides' | 'all']?: Face };

export const WHOLE: Bounds = [0, 0, 0, 16, 16, 16];
export const FULL: Region = [0, 0, 16, 16];

/** Each face with its axis, and the place in `Bounds` of its plane. */
const FACES = [
  { name: 'down', axis: 'y', plane: 1 },
  { name: 'up', axis: 'y', plane: 4 },
  { name: 'north', axis: 'z', plane: 2 },
  { name: 'south', axis: 'z', plane: 5 },
  { name: 'west', axis: 'x', plane: 0 },
  { name: 'east', axis: 'x', plane: 3 },
] as const;

/** A face that shows a region of a texture, turned clockwise. */
export function cut(texture: string, uv: Region, rotation = 0): FaceJson {
  return rotation ? { texture, uv, rotation } : { texture, uv };
}

/** A face that takes the block's tint: the biome's green, or the red of a wire's power. */
export function tinted(face: string | FaceJson, tintindex = 0): FaceJson {
  return { ...asFace(face), tintindex };
}

function asFace(face: string | FaceJson): FaceJson {
  return typeof face === 'string' ? { texture: face } : face;
}

/** Faces with no area are left out, so a box with no depth is a plane. A face on the block's boundary is culled. */
export function box(bounds: Bounds, skin: Skin | string): ElementJson {
  const entries: Skin = typeof skin === 'string' ? { all: skin } : skin;
  const flat = [0, 1, 2].findIndex((axis) => bounds[axis] === bounds[axis + 3]);
  const faces: { [Name in FaceName]?: FaceJson } = {};
  for (const { name, axis, plane } of FACES) {
    let face = entries[name];
    if (face === undefined) face = entries[axis];
    if (face === undefined && axis !== 'y') face = entries.sides;
    if (face === undefined) face = entries.all;
    if (!face || (flat >= 0 && flat !== plane % 3)) continue;
    const { texture, uv, rotation, tintindex } = asFace(face);
    const cullface = bounds[plane] === (plane < 3 ? 0 : 16) ? name : undefined;
    faces[name] = { texture: `block/${texture}`, uv, rotation, tintindex, cullface };
  }
  return { from: [bounds[0], bounds[1], bounds[2]], to: [bounds[3], bounds[4], bounds[5]], faces };
}

/** The bounds of a square column about the block's upright axis. */
export function post(width: number, bottom: number, top: number): Bounds {
  return [8 - width / 2, bottom, 8 - width / 2, 8 + width / 2, top, 8 + width / 2];
}

/** A plane that is seen from both sides, and is as bright on each. */
export function sheet(bounds: Bounds, face: string | FaceJson): ElementJson {
  return unshaded(box(bounds, { all: face }));
}

export function unshaded(element: ElementJson): ElementJson {
  return { ...element, shade: false };
}

/** Turns an element anticlockwise about an axis. Its faces leave the boundary, so none is culled. */
export function tilt(
  element: ElementJson,
  axis: 'x' | 'y' | 'z',
  angle: number,
  origin: Triple = [8, 8, 8],
  rescale = false,
): ElementJson {
  if (angle === 0) return element;
  const faces: { [Name in FaceName]?: FaceJson } = {};
  for (const { name } of FACES) {
    const face = element.faces[name];
    if (face) faces[name] = face.cullface ? { ...face, cullface: undefined } : face;
  }
  return { ...element, faces, rotation: { origin, axis, angle, rescale } };
}

/** Two upright sheets on the block's diagonals. */
export function cross(face: string | FaceJson, width = 20, bottom = 0, top = 16): ElementJson[] {
  const [near, far] = [8 - width / 2, 8 + width / 2];
  const picture = { uv: FULL, ...asFace(face) };
  const planes: Bounds[] = [
    [near, bottom, 8, far, top, 8],
    [8, bottom, near, 8, top, far],
  ];
  return planes.map((bounds) => tilt(sheet(bounds, picture), 'y', 45));
}

/** A level plane the size of a block, seen from above and below. `shift` moves it south. */
export function mat(face: string | FaceJson, height: number, shift = 0): ElementJson {
  const picture = asFace(face);
  const skin = { up: { ...picture, uv: FULL }, down: { ...picture, uv: [0, 16, 16, 0] as const } };
  return box([0, height, shift, 16, height, shift + 16], skin);
}

/** The four walls of a hollow, seen from inside. */
export function lining([x0, y0, z0, x1, y1, z1]: Bounds, texture: string): ElementJson[] {
  return [
    box([x0, y0, z0, x1, y1, z0], { south: texture }),
    box([x0, y0, z1, x1, y1, z1], { north: texture }),
    box([x0, y0, z0, x0, y1, z1], { east: texture }),
    box([x1, y0, z0, x1, y1, z1], { west: texture }),
  ];
}

/** A box that is open at the top, with walls `wall` thick and its floor at the height `floor`. */
export function basin(
  bounds: Bounds,
  wall: number,
  floor: number,
  skin: Readonly<Record<'sides' | 'rim' | 'floor' | 'down', string>>,
): ElementJson[] {
  const [near, , , far, top] = bounds;
  const [inNear, inFar] = [near + wall, far - wall];
  const rim: Bounds[] = [
    [near, top, near, far, top, inNear],
    [near, top, inFar, far, top, far],
    [near, top, inNear, inNear, top, inFar],
    [inFar, top, inNear, far, top, inFar],
  ];
  return [
    box(bounds, { sides: skin.sides, down: skin.down }),
    ...rim.map((strip) => box(strip, { up: skin.rim })),
    ...lining(post(inFar - inNear, floor, top), skin.sides),
    box(post(inFar - inNear, floor, floor), { up: skin.floor }),
  ];
}

/** Bounds with their mirror image across the middle, east for west. */
export function pair(bounds: Bounds): Bounds[] {
  const [x0, y0, z0, x1, y1, z1] = bounds;
  return [bounds, [16 - x1, y0, z0, 16 - x0, y1, z1]];
}

/** A square leg in each corner of the block. */
export function legs(width: number, height: number): Bounds[] {
  return [0, 16 - width].flatMap((z) => pair([0, 0, z, width, height, z + width]));
}
