// The small parts of circuits. Builds hold them by the ten thousand, so each has as few faces as will do.
import type { ElementJson } from '../../packs/model-types.ts';
import type { State } from '../block-types.ts';
import { box, cut, post, sheet, tilt, tinted, unshaded } from './elements.ts';
import { torch } from './lights.ts';
import { materialOf } from './materials.ts';
import { COMPASS, type Family, isJoined, type Look, mounted, onJoinedSides, place, toward, when } from './placing.ts';

function dust(texture: string, length: number): ElementJson[] {
  return [unshaded(box([0, 0.25, 0, 16, 0.25, length], { up: tinted(`redstone_dust_${texture}`) }))];
}

function wire(_: string, state: State): Look {
  const [north, east, south, west] = COMPASS.map((side) => isJoined(state, side));
  const climb = [unshaded(box([0, 0, 0.25, 16, 16, 0.25], { south: tinted('redstone_dust_line1') }))];
  const climbs = COMPASS.filter((side) => state[side] === 'up').flatMap((side) => place(climb, toward(side)));
  // A wire that joins along one axis alone runs right across its block.
  if ((north || south) !== (east || west)) {
    return [...(north || south ? place(dust('line0', 16)) : place(dust('line1', 16), { y: 270 })), ...climbs];
  }
  return [...place(dust('dot', 16)), ...onJoinedSides(state, () => dust('line0', 8)), ...climbs];
}

/** A repeater or comparator faces its input. The textures have the output at the top, which is north. */
function diode(name: string, { facing, powered }: State, parts: readonly ElementJson[]): Look {
  const plate = box(post(16, 0, 2), { all: 'smooth_stone', up: `${name}${when(powered, '_on')}` });
  return place([plate, ...parts], toward(facing, 180));
}

function stub(isLit: boolean, x: number, z: number, top = 7): ElementJson[] {
  return torch(isLit ? 'redstone_torch' : 'redstone_torch_off', x, z, 2, top, Number(isLit));
}

function repeater(name: string, state: State): Look {
  const isOn = state.powered === 'true';
  const z = 5 + 2 * Number(state.delay);
  const slider = state.locked === 'true' ? [box([2, 2, z - 1, 14, 4, z + 1], 'bedrock')] : stub(isOn, 8, z);
  return diode(name, state, [...stub(isOn, 8, 3), ...slider]);
}

function comparator(name: string, state: State): Look {
  const inputs = [5, 11].flatMap((x) => stub(state.powered === 'true', x, 12));
  return diode(name, state, [...inputs, ...stub(state.mode === 'subtract', 8, 3, 5)]);
}

function lever(name: string, state: State): Look {
  const handle = box(post(2, 1, 11), { sides: cut(name, [7, 6, 9, 16]), up: cut(name, [7, 6, 9, 8]) });
  const thrown = tilt(handle, 'x', state.powered === 'true' ? -45 : 45, [8, 1, 8]);
  return place([box([5, 0, 4, 11, 3, 12], 'cobblestone'), thrown], mounted(state));
}

function pressurePlate(stem: string, { powered, power = '0' }: State): Look {
  const material = { light_weighted: 'gold', heavy_weighted: 'iron' }[stem] ?? stem;
  return place([box(post(14, 0, powered === 'true' || power !== '0' ? 0.5 : 1), materialOf(material))]);
}

const CURVES = ['south_east', 'south_west', 'north_west', 'north_east'];

function rail(kind: string, { shape, powered }: State): Look {
  const texture = CURVES.includes(shape) ? 'rail_corner' : `${kind}rail${when(powered, '_on')}`;
  const track = (y: number): ElementJson =>
    box([0, y, 0, 16, y, 16], { up: texture, down: cut(texture, [0, 16, 16, 0]) });
  const [first, second] = shape.split('_');
  if (first === 'ascending') return place([tilt(track(9), 'x', 45, [8, 9, 8], true)], toward(second));
  return place([track(1)], CURVES.includes(shape) ? { y: 90 * CURVES.indexOf(shape) } : toward(first));
}

function tripwire(name: string, state: State): Look {
  const v = state.attached === 'true' ? 2 : 4;
  const thread = [sheet([7.75, 1.5, 0, 8.25, 1.5, 8], cut(name, [0, v, 16, v + 2], 90))];
  const joined = onJoinedSides(state, () => thread);
  return joined.length > 0 ? joined : onJoinedSides({ north: 'true', south: 'true' }, () => thread);
}

function tripwireHook(name: string, { facing, attached }: State): Look {
  const arm = box([7.4, 5.2, 10, 8.6, 6.8, 14], { all: cut(name, [7, 9, 9, 14]) });
  const ring = box([6.2, 5.6, 6.4, 9.8, 6.4, 10], { y: cut(name, [5, 3, 11, 9]), sides: cut(name, [5, 3, 11, 4]) });
  const hook = [arm, ring].map((part) => tilt(part, 'x', attached === 'true' ? -22.5 : 45, [8, 6, 14]));
  return place([box([6, 1, 14, 10, 9, 16], 'oak_planks'), ...hook], toward(facing));
}

export const REDSTONE: Family = {
  redstone_wire: wire,
  repeater,
  comparator,
  lever,
  '*_button': (stem, state) =>
    place([box([5, 0, 6, 11, state.powered === 'true' ? 1 : 2, 10], materialOf(stem))], mounted(state)),
  '*_pressure_plate': pressurePlate,
  '*rail': rail,
  tripwire,
  tripwire_hook: tripwireHook,
  daylight_detector: (name, { inverted }) =>
    place([box(post(16, 0, 6), { all: `${name}_side`, up: `${name}${when(inverted, '_inverted')}_top` })]),
};
