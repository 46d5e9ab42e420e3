// The game's parents for partial blocks, each facing the way in which block states expect to find it.
import {
  type Bounds,
  box,
  cut,
  type Face,
  FULL,
  mat,
  post,
  type Region,
  tilt,
  tinted,
  unshaded,
} from '../../built-in/models/elements.ts';
import type { ElementJson, ModelJson } from '../model-types.ts';
import { parent } from './cube-parents.ts';

const MIRROR: Region = [16, 0, 0, 16];
const STEP = { down: 'bottom', up: 'top', sides: 'side' };
const SLAB = box([0, 0, 0, 16, 8, 16], STEP);
const step = (x0: number, z0: number, x1: number): ElementJson => box([x0, 8, z0, x1, 16, 16], { ...STEP, down: null });

const plain = (...boxes: Bounds[]): ModelJson => parent(...boxes.map((bounds) => box(bounds, 'texture')));
const thin = (...elements: ElementJson[]): ModelJson => ({ ...parent(...elements), ambientocclusion: false });

function cross(face: Face, reach = 7.2, bottom = 0): ElementJson[] {
  const planes: Bounds[] = [
    [8 - reach, bottom, 8, 8 + reach, 16, 8],
    [8, bottom, 8 - reach, 8, 16, 8 + reach],
  ];
  return planes.map((bounds) => tilt(unshaded(box(bounds, { all: face })), 'y', 45, [8, 8, 8], true));
}

/** Four planes sunk into farmland. Each shows its picture outward, and the back of it inward. */
function crop(): ElementJson[] {
  return [4, 12].flatMap((at) => {
    const [low, high] = (at < 8 ? [FULL, MIRROR] : [MIRROR, FULL]).map((uv) => cut('crop', uv));
    const across = box([at, -1, 0, at, 15, 16], { west: low, east: high });
    return [across, box([0, -1, at, 16, 15, at], { north: low, south: high })].map(unshaded);
  });
}

function gate(open: boolean, drop: number): ModelJson {
  const bars = [6, 12].map((y): Bounds => (open ? [0, y, 9, 2, y + 3, 13] : [2, y, 7, 6, y + 3, 9]));
  const half: Bounds[] = [[0, 5, 7, 2, 16, 9], open ? [0, 6, 13, 2, 15, 15] : [6, 6, 7, 8, 15, 9], ...bars];
  const both = half.flatMap(([x0, y0, z0, x1, y1, z1]): Bounds[] => [
    [x0, y0 - drop, z0, x1, y1 - drop, z1],
    [16 - x1, y0 - drop, z0, 16 - x0, y1 - drop, z1],
  ]);
  return plain(...both);
}

function door(half: string, hingeFirst: boolean): ModelJson {
  const [west, east] = (hingeFirst ? [FULL, MIRROR] : [MIRROR, FULL]).map((uv) => cut(half, uv));
  return thin(box([0, 0, 0, 3, 16, 16], { west, east, all: half, [half === 'top' ? 'down' : 'up']: null }));
}

function trapdoors(prefix: string, top: Region, open: Region): [string, ModelJson][] {
  const level = (y: number): ModelJson =>
    parent(
      box([0, y, 0, 16, y + 3, 16], { up: cut('texture', top), down: 'texture', sides: cut('texture', [0, 0, 16, 3]) }),
    );
  return [
    [`${prefix}_bottom`, level(0)],
    [`${prefix}_top`, level(13)],
    [`${prefix}_open`, parent(box([0, 0, 13, 16, 16, 16], { z: cut('texture', open), all: 'texture' }))],
  ];
}

function torch(x: number, y: number): ElementJson {
  const skin = {
    up: cut('torch', [7, 6, 9, 8]),
    down: cut('torch', [7, 13, 9, 15]),
    sides: cut('torch', [7, 6, 9, 16]),
  };
  return unshaded(box([x - 1, y, 7, x + 1, y + 10, 9], skin));
}

function pot(plant: Face): ModelJson {
  const walls: Bounds[] = [
    [5, 0, 5, 6, 6, 11],
    [10, 0, 5, 11, 6, 11],
    [6, 0, 5, 10, 6, 6],
    [6, 0, 10, 10, 6, 11],
  ];
  const soil = box(post(4, 0, 4), { up: 'dirt', down: 'flowerpot' });
  const model = thin(...walls.map((bounds) => box(bounds, 'flowerpot')), soil, ...cross(plant, 5.4, 4));
  return { ...model, textures: { flowerpot: 'block/flower_pot', dirt: 'block/dirt' } };
}

const wallSide = (top: number): ModelJson => parent(box([5, 0, 0, 11, top, 8], { all: 'wall', south: null }));
const slope = (angle: number): ModelJson => thin(tilt(mat('rail', 9), 'x', angle, [8, 9, 8], true));

export const SHAPE_PARENTS: Readonly<Record<string, ModelJson>> = {
  slab: parent(SLAB),
  slab_top: parent(box([0, 8, 0, 16, 16, 16], STEP)),
  stairs: parent(SLAB, step(8, 0, 16)),
  inner_stairs: parent(SLAB, step(8, 0, 16), box([0, 8, 8, 8, 16, 16], { ...STEP, down: null, east: null })),
  outer_stairs: parent(SLAB, step(8, 8, 16)),
  cross: thin(...cross(cut('cross', FULL))),
  tinted_cross: thin(...cross(tinted(cut('cross', FULL)))),
  crop: thin(...crop()),
  carpet: parent(box([0, 0, 0, 16, 1, 16], 'wool')),
  pressure_plate_up: plain(post(14, 0, 1)),
  pressure_plate_down: plain(post(14, 0, 0.5)),
  button: plain([5, 0, 6, 11, 2, 10]),
  button_pressed: plain([5, 0, 6, 11, 1, 10]),
  fence_post: plain(post(4, 0, 16)),
  fence_side: plain([7, 12, 0, 9, 15, 9], [7, 6, 0, 9, 9, 9]),
  template_fence_gate: gate(false, 0),
  template_fence_gate_open: gate(true, 0),
  template_fence_gate_wall: gate(false, 3),
  template_fence_gate_wall_open: gate(true, 3),
  template_wall_post: parent(box(post(8, 0, 16), 'wall')),
  template_wall_side: wallSide(14),
  template_wall_side_tall: wallSide(16),
  template_glass_pane_post: thin(box(post(2, 0, 16), { y: 'edge' })),
  template_glass_pane_side: thin(box([7, 0, 0, 9, 16, 7], { x: 'pane', all: 'edge', south: null })),
  template_glass_pane_side_alt: thin(box([7, 0, 9, 9, 16, 16], { x: 'pane', all: 'edge', north: null })),
  template_glass_pane_noside: thin(box(post(2, 0, 16), { north: 'pane' })),
  template_glass_pane_noside_alt: thin(box(post(2, 0, 16), { east: 'pane' })),
  ...Object.fromEntries([
    ...trapdoors('template_trapdoor', FULL, FULL),
    ...trapdoors('template_orientable_trapdoor', [0, 16, 16, 0], [0, 16, 16, 0]),
    ...['bottom', 'top'].flatMap((half) => [
      // The first of each three is the name until 1.19.
      ...['', '_left', '_right_open'].map((kind) => [`door_${half}${kind}`, door(half, true)]),
      ...['_rh', '_right', '_left_open'].map((kind) => [`door_${half}${kind}`, door(half, false)]),
    ]),
  ]),
  rail_flat: thin(mat('rail', 1)),
  rail_curved: thin(mat('rail', 1)),
  template_rail_raised_ne: slope(45),
  template_rail_raised_sw: slope(-45),
  template_torch: thin(torch(8, 0)),
  template_torch_wall: thin(tilt(torch(0, 3.5), 'z', -22.5, [0, 3.5, 8])),
  flower_pot_cross: pot(cut('plant', FULL)),
  tinted_flower_pot_cross: pot(tinted(cut('plant', FULL))),
};
