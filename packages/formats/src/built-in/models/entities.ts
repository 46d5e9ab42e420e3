// The other blocks that the game draws as entities. A pack's textures for those are laid out for the game's code, so
// these wear the textures of ordinary blocks, or ones under `block/built_in/`, which no pack has.
import type { ElementJson, FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { cube } from './cubes.ts';
import { type Bounds, basin, box, cut, FULL, mat, pair, post } from './elements.ts';
import { type Family, type Look, place, pointing, swivel, toward } from './placing.ts';

/** The left half of a double chest has its other half to the east. The right half is its mirror image. */
function chest(kind: string, { facing, type = 'single' }: State): Look {
  const [side, top] = [`built_in/${kind}chest_side`, `built_in/${kind}chest_top`];
  const [west, east, latch] = { left: [1, 16, 15], right: [0, 15, -1] }[type] ?? [1, 15, 7];
  // The textures have a dark border, which is cropped away where the halves meet.
  const [u0, u1] = [west === 0 ? 3 : 1, east === 16 ? 13 : 15];
  const body = box([west, 0, 1, east, 14, 15], {
    north: cut(side, [u1, 2, u0, 16]),
    south: cut(side, [u0, 2, u1, 16]),
    y: cut(top, [u0, 1, u1, 15]),
    west: west === 0 ? null : side,
    east: east === 16 ? null : side,
  });
  const clasp = box([Math.max(latch, 0), 7, 0, Math.min(latch + 2, 16), 11, 1], {
    all: cut(top, [0, 0, 1, 1]),
    south: null,
  });
  return place([body, clasp], toward(facing));
}

/** A bed faces the way that its head lies. */
function bed(color: string, { facing, part }: State): Look {
  const isHead = part === 'head';
  const joint = { [isHead ? 'south' : 'north']: null };
  const blanket = box([0, 5, isHead ? 8 : 0, 16, 9, 16], { all: `${color}_wool`, down: null, ...joint });
  const pillow = [
    box([0, 5, 0, 16, 8, 8], { all: 'white_wool', down: null, south: null }),
    box([2, 8, 1, 14, 9.5, 7], { all: 'white_wool', down: null }),
  ];
  const feet = pair(isHead ? [0, 0, 0, 3, 3, 3] : [0, 0, 13, 3, 3, 16]).map((foot) =>
    box(foot, { all: 'oak_planks', up: null }),
  );
  const frame = box(post(16, 3, 5), { all: 'oak_planks', up: null, ...joint });
  return place([frame, blanket, ...feet, ...(isHead ? pillow : [])], toward(facing));
}

/** A head whose lowest back edge is at `y` and `z`. */
function head(owner: string, y: number, z: number): ElementJson[] {
  const part = (name: string): FaceJson => cut(`built_in/${owner}_head_${name}`, FULL);
  const reach = owner === 'piglin' ? 5 : 4;
  const skull = box([8 - reach, y, z - 8, 8 + reach, y + 8, z], {
    north: part('face'),
    sides: part('side'),
    y: part('top'),
  });
  if (owner !== 'dragon') return [skull];
  const horns = pair([5, y + 8, z - 4, 6, y + 10, z - 1]).map((horn) => box(horn, { all: part('top') }));
  return [skull, box([5, y, z - 15, 11, y + 4, z - 8], { all: part('side') }), ...horns];
}

/** A jar's model of a bell is only what it hangs from. This is the rest. */
export function bellBody(): Look {
  return place([box(post(6, 6, 13), 'built_in/bell'), box(post(8, 4, 6), 'built_in/bell')]);
}

function bell(_: string, { attachment, facing }: State): Look {
  const beam = (bounds: Bounds): ElementJson => box(bounds, 'dark_oak_planks');
  const support = {
    floor: [beam([2, 13, 7, 14, 15, 9]), ...pair([0, 0, 6, 2, 16, 10]).map((pier) => box(pier, 'stone'))],
    single_wall: [beam([7, 13, 0, 9, 15, 13])],
    double_wall: [beam([7, 13, 0, 9, 15, 16])],
  }[attachment] ?? [beam(post(2, 13, 16))];
  return [...place(support, toward(facing)), ...bellBody()];
}

function golemStatue(age: string, { facing, copper_golem_pose: pose }: State): Look {
  const y = pose === 'sitting' ? 1 : 5;
  const limbs: Bounds[] = [
    ...pair(pose === 'sitting' ? [4, 0, 1, 7.5, 3, 6] : [4, 0, 6, 7.5, 5, 10]),
    ...pair(pose === 'star' ? [1, y + 4, 6, 4, y + 11, 10] : [1, y - 1, 6, 4, y + 6, 10]),
    [4, y, 5, 12, y + 6, 11],
    [7, y + 5, 2, 9, y + 8, 4],
  ];
  const skull = box([4, y + 6, 4, 12, y + 11, 12], `${age}cut_copper`);
  return place([skull, ...limbs.map((limb) => box(limb, age ? `${age}copper` : 'copper_block'))], toward(facing));
}

function decoratedPot(): Look {
  const clay = 'terracotta';
  const mouth = basin(post(8, 14, 16), 1, 14.5, { sides: clay, rim: clay, floor: 'black_terracotta', down: clay });
  return place([
    box(post(14, 0, 13), { sides: 'built_in/decorated_pot', y: clay }),
    box(post(6, 13, 14), { sides: clay }),
    ...mouth,
  ]);
}

export const ENTITIES: Family = {
  '*chest': chest,
  '*_bed': bed,
  '*shulker_box': (color, { facing }) =>
    cube({ sides: `built_in/${color}shulker_box_side`, y: `built_in/${color}shulker_box_top` }, pointing(facing)),
  '*_wall_head *_wall_skull': (owner, { facing }) => place(head(owner, 4, 16), toward(facing)),
  '*_head *_skull': (owner, { rotation }) => swivel(head(owner, 0, 12), Number(rotation)),
  bell,
  '*copper_golem_statue': golemStatue,
  decorated_pot: decoratedPot,
  conduit: () => place([box(post(6, 5, 11), { all: cut('built_in/conduit', FULL) })]),
  end_portal: () => place([mat('built_in/end_portal', 12)]),
  end_gateway: () => cube('built_in/end_portal'),
};
