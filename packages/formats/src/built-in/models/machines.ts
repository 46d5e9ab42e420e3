// The parts of circuits that fill most of a block.
import type { FaceJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { cube } from './cubes.ts';
import { type Bounds, basin, box, cross, cut, FULL, pair, post, sheet, tilt } from './elements.ts';
import { capped, column } from './materials.ts';
import { type Family, type Look, place, pointing, type Turn, toward, when } from './placing.ts';

const pistonFace = (isSticky: boolean): string => (isSticky ? 'piston_top_sticky' : 'piston_top');

function piston(name: string, { facing, extended }: State): Look {
  const [top, up] = extended === 'true' ? [12, 'piston_inner'] : [16, pistonFace(name === 'sticky_piston')];
  return place([box(post(16, 0, top), { ...capped('piston'), up })], pointing(facing));
}

function pistonHead(_: string, { facing, type, short }: State): Look {
  const plate = box(post(16, 12, 16), { ...column('piston'), up: pistonFace(type === 'sticky') });
  const arm = box(post(4, short === 'true' ? 0 : -4, 12), { sides: cut('piston_side', [0, 0, 16, 4], 90) });
  return place([plate, arm], pointing(facing));
}

function observer(_: string, { facing, powered }: State): Look {
  const ends = { north: 'observer_front', south: `observer_back${when(powered, '_on')}` };
  return cube(
    { ...ends, x: 'observer_side', up: cut('observer_top', [0, 16, 16, 0]), down: 'observer_top' },
    toward(facing),
  );
}

function dispenser(name: string, { facing }: State): Look {
  const isUpright = facing === 'up' || facing === 'down';
  const skin = isUpright
    ? { all: 'furnace_top', north: `${name}_front_vertical` }
    : { ...column('furnace'), north: `${name}_front` };
  return cube(skin, toward(facing));
}

function hopper(_: string, { facing }: State): Look {
  const sides = 'hopper_outside';
  const bowl = basin(post(16, 10, 16), 2, 11, { sides, rim: 'hopper_top', floor: 'hopper_inside', down: sides });
  const funnel = box(post(8, 4, 10), { all: sides, up: null });
  if (facing === 'down') return place([...bowl, funnel, box(post(4, 0, 4), { all: sides, up: null })]);
  return place([...bowl, funnel, box([6, 4, 0, 10, 8, 4], { all: sides, south: null })], toward(facing));
}

function commandBlock(kind: string, { facing, conditional }: State): Look {
  const name = `${kind}command_block`;
  const sides = `${name}_${conditional === 'true' ? 'conditional' : 'side'}`;
  return cube({ sides, up: `${name}_front`, down: `${name}_back` }, pointing(facing));
}

/** An orientation names where the front is, and then the top. */
function oriented(orientation: string): Turn {
  const [front, top] = orientation.split('_');
  return { ...toward(front), ...(top !== 'up' && toward(top, front === 'up' ? 180 : 0)) };
}

function crafter(name: string, { orientation }: State): Look {
  const sides = ['north', 'east', 'south', 'west'].map((side) => [side, `${name}_${side}`]);
  return cube({ ...Object.fromEntries(sides), up: `${name}_top`, down: `${name}_bottom` }, oriented(orientation));
}

function jigsaw(_: string, { orientation }: State): Look {
  const side = (rotation: number): FaceJson => cut('jigsaw_side', FULL, rotation);
  const skin = { north: 'jigsaw_top', south: 'jigsaw_bottom', up: 'jigsaw_lock' };
  return cube({ ...skin, down: side(180), west: side(270), east: side(90) }, oriented(orientation));
}

function sculkSensor(name: string, { facing = 'north', sculk_sensor_phase: phase }: State): Look {
  const tendril = cut(`sculk_sensor_tendril_${phase === 'active' ? 'active' : 'inactive'}`, [4, 8, 12, 16]);
  const tendrils = [3, 13].flatMap((z) =>
    pair([-1, 8, z, 7, 16, z]).map((bounds: Bounds) => {
      const x = bounds[0] + 4;
      return tilt(sheet(bounds, tendril), 'y', x === z ? 45 : -45, [x, 8, z]);
    }),
  );
  const isCalibrated = name !== 'sculk_sensor';
  const base = { ...capped('sculk_sensor'), up: `${name}_top`, ...(isCalibrated && { south: `${name}_input_side` }) };
  const crystal = isCalibrated ? cross(cut(`${name}_amethyst`, [0, 4, 16, 16]), 16, 8, 20) : [];
  return place([box(post(16, 0, 8), base), ...tendrils, ...crystal], toward(facing));
}

export const MACHINES: Family = {
  'piston sticky_piston': piston,
  piston_head: pistonHead,
  observer,
  'dispenser dropper': dispenser,
  hopper,
  '*command_block': commandBlock,
  crafter,
  jigsaw,
  redstone_lamp: (name, { lit }) => cube(`${name}${when(lit, '_on')}`),
  '*copper_bulb': (age, { lit, powered }) => cube(`${age}copper_bulb${when(lit, '_lit')}${when(powered, '_powered')}`),
  'sculk_sensor calibrated_sculk_sensor': sculkSensor,
  sculk_shrieker: (name) =>
    place([
      box(post(16, 0, 8), { ...capped(name), up: `${name}_inner_top` }),
      box(post(14, 8, 15), capped(name, null)),
    ]),
};
