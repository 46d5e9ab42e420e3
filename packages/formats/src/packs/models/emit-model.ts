import { memoize } from '@ashlar/core/internal';
import { DIRECTIONS, packLightmap, type QuadEmitter, type RenderLayer, type Sprite } from '@ashlar/mesh';
import type { ElementJson, FaceJson, FaceName, ModelJson, PlacedModel, Triple } from '../model-types.ts';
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

// Points are indexed, not destructured: this runs for 100,000 faces, mostly before the engine has optimized it.
const SIDES: Readonly<Record<FaceName, Side>> = {
  down: { axis: 1, place: (uv) => [uv[0], 0, 16 - uv[1]], project: (at) => [at[0], 16 - at[2]] },
  up: { axis: 1, place: (uv) => [uv[0], 16, uv[1]], project: (at) => [at[0], at[2]] },
  north: { axis: 2, place: (uv) => [16 - uv[0], 16 - uv[1], 0], project: (at) => [16 - at[0], 16 - at[1]] },
  south: { axis: 2, place: (uv) => [uv[0], 16 - uv[1], 16], project: (at) => [at[0], 16 - at[1]] },
  west: { axis: 0, place: (uv) => [0, 16 - uv[1], uv[0]], project: (at) => [at[2], 16 - at[1]] },
  east: { axis: 0, place: (uv) => [16, 16 - uv[1], 16 - uv[0]], project: (at) => [16 - at[2], 16 - at[1]] },
};

/** In the order of a quad's vertices: top left, then anticlockwise. */
function cornersOf(region: NonNullable<FaceJson['uv']>): Uv[] {
  return [
    [region[0], region[1]],
    [region[0], region[3]],
    [region[2], region[3]],
    [region[2], region[1]],
  ];
}

/** By side: its corners on a whole block. */
const blockCorners = memoize((name: FaceName) => cornersOf([0, 0, 16, 16]).map(SIDES[name].place));

/** A face of an element, before a block state places its model. */
export interface ModelFace {
  readonly name: FaceName;
  readonly face: FaceJson;
  readonly element: ElementJson;
  /** By vertex. */
  readonly points: readonly Triple[];
  readonly uvs: readonly Uv[];
}

/** There are only 64, by their degrees about x, y and z. `sides` tells where each side ends up. */
const placement = memoize((degrees: string) => {
  const [x, y, z] = degrees.split(',').map(Number);
  const place = placementTurn({ x, y, z });
  const sides = Object.fromEntries(DIRECTIONS.map((name) => [name, turnedSide(name, place)]));
  return { place, sides };
});

/** The faces of a model that has no parent. They serve every way in which it is placed. */
export function facesOf({ elements = [] }: ModelJson): ModelFace[] {
  const faces: ModelFace[] = [];
  for (const element of elements) {
    const tilt = elementTurn(element.rotation);
    for (const name of DIRECTIONS) {
      const face = element.faces[name];
      if (!face || !hasArea(element, name)) continue;
      const points = pointsOf(element, name);
      const shown = face.uv ? cornersOf(face.uv) : points.map(SIDES[name].project);
      const uvs = face.rotation ? shown.map((_, vertex) => shown[(vertex + (face.rotation ?? 0) / 90) & 3]) : shown;
      faces.push({ name, face, element, points: element.rotation ? points.map(tilt) : points, uvs });
    }
  }
  return faces;
}

/** `faces` are those of the model that is placed. */
export function emitModel(emitter: QuadEmitter, placed: PlacedModel, faces: readonly ModelFace[], dress: Dress): void {
  const { place, sides } = placement(`${placed.x ?? 0},${placed.y ?? 0},${placed.z ?? 0}`);
  for (const { name, face, element, points, uvs } of faces) {
    const corners = placed.uvlock ? uvs.map((uv) => SIDES[sides[name]].project(place(SIDES[name].place(uv)))) : uvs;
    for (let vertex = 0; vertex < 4; vertex++) {
      const at = place(points[vertex]);
      emitter.pos(vertex, at[0] / 16, at[1] / 16, at[2] / 16).uv(vertex, corners[vertex][0], corners[vertex][1]);
    }
    const { sprite, layer } = dress(face, corners);
    emitter.spriteBake(sprite).renderLayer(layer);
    if (face.cullface) emitter.cullFace(sides[face.cullface]);
    if (face.tintindex !== undefined) emitter.tintIndex(face.tintindex);
    if (element.shade === false) emitter.diffuseShade(false);
    if (placed.model.ambientocclusion === false) emitter.ambientOcclusion(false);
    if (element.light_emission) {
      const light = packLightmap(element.light_emission, element.light_emission);
      emitter.lightmap(light, light, light, light);
    }
    emitter.emit();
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
