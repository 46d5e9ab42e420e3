// The game's parents for whole blocks. A child relies on their names, their variables and the way that faces are turned.
import { box, cut, FULL, type Skin, tinted, WHOLE } from '../../built-in/models/elements.ts';
import type { ElementJson, ModelJson } from '../model-types.ts';

/** A parent, from elements whose textures are named as its variables. */
export function parent(...elements: ElementJson[]): ModelJson {
  const withVariables = (element: ElementJson): ElementJson => {
    const faces = Object.entries(element.faces).map(([name, face]) => [
      name,
      { ...face, texture: face.texture.replace('block/', '#') },
    ]);
    return { ...element, faces: Object.fromEntries(faces) };
  };
  return { elements: elements.map(withVariables) };
}

const SIDES = ['down', 'up', 'north', 'south', 'west', 'east'] as const;
type Side = (typeof SIDES)[number];

/** Each face has a variable of its own name, so that a child can dress any one of them. */
function cube(turns: Partial<Record<Side, number>> = {}, uv = FULL): ModelJson {
  const skin: Skin = Object.fromEntries(SIDES.map((side) => [side, cut(side, uv, turns[side])]));
  return parent(box(WHOLE, skin));
}

/** Points the faces' variables at others: `rest` for those not named. */
function dressed(model: ModelJson, rest: string, named: Partial<Record<Side, string>> = {}): ModelJson {
  return { ...model, textures: Object.fromEntries(SIDES.map((side) => [side, `#${named[side] ?? rest}`])) };
}

const CUBE = cube();
const MIRRORED = cube({}, [16, 0, 0, 16]);
const ENDS = { up: 'end', down: 'end' };
const ORIENTABLE = dressed(CUBE, 'side', { up: 'top', down: 'bottom', north: 'front' });

export const CUBE_PARENTS: Readonly<Record<string, ModelJson>> = {
  block: {},
  thin_block: {},
  air: {},
  'builtin/entity': {},
  cube: CUBE,
  cube_all: dressed(CUBE, 'all'),
  cube_top: dressed(CUBE, 'side', { up: 'top' }),
  cube_bottom_top: dressed(CUBE, 'side', { up: 'top', down: 'bottom' }),
  cube_column: dressed(CUBE, 'side', ENDS),
  cube_column_horizontal: dressed(cube({ up: 180 }), 'side', ENDS),
  cube_column_mirrored: dressed(MIRRORED, 'side', ENDS),
  cube_mirrored: MIRRORED,
  cube_mirrored_all: dressed(MIRRORED, 'all'),
  cube_directional: cube({ down: 180, west: 270, east: 90 }),
  orientable_with_bottom: ORIENTABLE,
  orientable: { ...ORIENTABLE, textures: { ...ORIENTABLE.textures, bottom: '#top' } },
  orientable_vertical: dressed(CUBE, 'side', { up: 'front' }),
  template_glazed_terracotta: dressed(cube({ north: 90, south: 270, east: 180 }), 'pattern'),
  template_single_face: parent(box([0, 0, 0, 16, 16, 0], { north: 'texture' })),
  template_farmland: parent(box([0, 0, 0, 16, 15, 16], { up: 'top', all: 'dirt' })),
  leaves: parent(box(WHOLE, { all: tinted('all') })),
};
