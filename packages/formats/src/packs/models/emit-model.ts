import { memoize } from '@ashlar/core/internal';
import { DIRECTIONS, packLightmap, type QuadEmitter, type RenderLayer, type Sprite } from '@ashlar/mesh';
import type { ElementJson, FaceJson, FaceName, PlacedModel, Triple } from '../model-types.ts';
import { elementTurn, placementTurn, type Turn } from './turns.ts';

/** A point of a texture, 0..16 each way, v downward. */
export type Uv = readonly [u: number, v: number];

/** The sprite of a face, and the layer in which to draw the part of it that lies between these corners. */
export type Dress = (face: FaceJson, corners: readonly Uv[]) => { sprite: Sprite; layer: RenderLayer };

interface Side {
  readonly axis: number;
  /** The point of the block's side that shows a point of the texture, where a face gives no `uv`. */
  place(uv: Uv): Triple;
  /** The inverse. */
  project(point: Triple): Uv;
}

const SIDES: Readonly<Record<FaceName, Side>> = {
  down: { axis: 1, place: ([u, v]) => [u, 0, 16 - v], project: ([x, , z]) => [x, 16 - z] },
  up: { axis: 1, place: ([u, v]) => [u, 16, v], project: ([x, , z]) => [x, z] },
  north: { axis: 2, place: ([u, v]) => [16 - u, 16 - v, 0], project: ([x, y]) => [16 - x, 16 - y] },
  south: { axis: 2, place: ([u, v]) => [u, 16 - v, 16], project: ([x, y]) => [x, 16 - y] },
  west: { axis: 0, place: ([u, v]) => [0, 16 - v, u], project: ([, y, z]) => [z, 16 - y] },
  east: { axis: 0, place: ([u, v]) => [16, 16 - v, 16 - u], project: ([, y, z]) => [16 - z, 16 - y] },
};

/** In the order of a quad's vertices: top left, then anticlockwise. */
function cornersOf([u1, v1, u2, v2]: NonNullable<FaceJson['uv']>): Uv[] {
  return [
    [u1, v1],
    [u1, v2],
    [u2, v2],
    [u2, v1],
  ];
}

/** By side: its corners on a whole block. */
const blockCorners = memoize((name: FaceName) => cornersOf([0, 0, 16, 16]).map(SIDES[name].place));

/** There are only 64, by their degrees about x, y and z. `sides` tells where each side ends up. */
const placement = memoize((degrees: string) => {
  const [x, y, z] = degrees.split(',').map(Number);
  const place = placementTurn({ x, y, z });
  const sides = Object.fromEntries(DIRECTIONS.map((name) => [name, turnedSide(name, place)]));
  return { place, sides };
});

/** Emits the faces of a model that has no parent. */
export function emitModel(emitter: QuadEmitter, placed: PlacedModel, dress: Dress): void {
  const { place, sides } = placement(`${placed.x ?? 0},${placed.y ?? 0},${placed.z ?? 0}`);
  for (const element of placed.model.elements ?? []) {
    const tilt = elementTurn(element.rotation);
    const light = packLightmap(element.light_emission ?? 0, element.light_emission ?? 0);
    for (const name of DIRECTIONS) {
      const face = element.faces[name];
      if (!face || !hasArea(element, name)) continue;
      const points = pointsOf(element, name);
      const shown = face.uv ? cornersOf(face.uv) : points.map(SIDES[name].project);
      const corners = shown.map((_, vertex) => {
        const uv = shown[(vertex + (face.rotation ?? 0) / 90) & 3];
        return placed.uvlock ? SIDES[sides[name]].project(place(SIDES[name].place(uv))) : uv;
      });
      points.forEach((point, vertex) => {
        const at = place(tilt(point));
        emitter.pos(vertex, at[0] / 16, at[1] / 16, at[2] / 16).uv(vertex, corners[vertex][0], corners[vertex][1]);
      });
      const { sprite, layer } = dress(face, corners);
      emitter
        .spriteBake(sprite)
        .renderLayer(layer)
        .cullFace(face.cullface ? sides[face.cullface] : null)
        .tintIndex(face.tintindex ?? -1)
        .diffuseShade(element.shade ?? true)
        .ambientOcclusion(placed.model.ambientocclusion === false ? false : 'default')
        .lightmap(light, light, light, light)
        .emit();
    }
  }
}

function hasArea({ from, to }: ElementJson, name: FaceName): boolean {
  return from.every((value, axis) => axis === SIDES[name].axis || value !== to[axis]);
}

function pointsOf({ from, to }: ElementJson, name: FaceName): Triple[] {
  return blockCorners(name).map((at) => [(at[0] ? to : from)[0], (at[1] ? to : from)[1], (at[2] ? to : from)[2]]);
}

function turnedSide(name: FaceName, turn: Turn): FaceName {
  const middle = turn(SIDES[name].place([8, 8]));
  const isThere = (side: FaceName): boolean => SIDES[side].place([8, 8])[SIDES[side].axis] === middle[SIDES[side].axis];
  return DIRECTIONS.find(isThere) ?? name;
}
