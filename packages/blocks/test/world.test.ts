import { BlockRegistry, BlockWorld, cubeModel } from '@ashlar/blocks';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleBlocks, worldOf } from './sample-blocks.ts';

const failsWith = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

function numbered(count) {
  const blocks = new BlockRegistry();
  for (let number = 1; number < count; number++) blocks.register(`block_${number}`, {});
  return blocks;
}

test('a world holds what a plain map would, through every width of palette', () => {
  const blocks = numbered(400);
  const near = fc.integer({ min: -5, max: 6 });
  const position = fc.tuple(near, near, near);
  const step = fc.tuple(position, position, fc.constantFrom(1, 2, 4, 16, 400), fc.constantFrom('set', 'box', 'mix'));
  const property = fc.property(fc.array(step, { maxLength: 14 }), (steps) => {
    const world = new BlockWorld(blocks);
    const expected = new Map();
    for (const [from, to, variety, how] of steps) {
      const stateAt = (x, y, z) => blocks.states[how === 'box' ? variety - 1 : (x + 11 * y + 131 * z + 9999) % variety];
      const span = (axis) =>
        [...Array(Math.abs(from[axis] - to[axis]) + 1).keys()].map((n) => n + Math.min(from[axis], to[axis]));
      for (const block of span(0).flatMap((x) => span(1).flatMap((y) => span(2).map((z) => [x, y, z])))) {
        expected.set(`${block}`, [block, stateAt(...block)]);
        if (how === 'set') world.setBlock(...block, stateAt(...block));
      }
      if (how !== 'set') world.fill(from, to, how === 'box' ? stateAt() : stateAt);
    }
    const entries = [...expected.values()];
    const filled = entries.filter(([, state]) => state !== blocks.air).map(([block]) => block);
    const extreme = (pick, plus) => [0, 1, 2].map((axis) => pick(...filled.map((block) => block[axis])) + plus);
    expect(entries.filter(([block, state]) => world.getBlock(...block) !== state)).toEqual([]);
    expect([...world.countBlocks().values()].reduce((sum, count) => sum + count, 0)).toBe(filled.length);
    expect(world.sectionCount).toBe(new Set(filled.map((block) => `${block.map((value) => value >> 4)}`)).size);
    expect(world.getBounds()).toEqual(
      filled.length ? { min: extreme(Math.min, 0), max: extreme(Math.max, 1) } : undefined,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a section widens with its states, block by block, and narrows again', () => {
  const world = new BlockWorld(numbered(4097));
  const place = (cell) => [cell & 15, cell >> 8, (cell >> 4) & 15];
  const bits = () => Math.floor((world.byteLength - 8 * world.countBlocks().size) / 512);
  const widths = new Set();
  for (let cell = 0; cell < 4096; cell++) {
    world.setBlock(...place(cell), `block_${cell + 1}`);
    if (cell < 300) widths.add(bits());
  }
  expect([...widths]).toEqual([1, 2, 4, 8, 16]);
  expect([...Array(4096).keys()].every((cell) => world.getBlock(...place(cell)).id === cell + 1)).toBe(true);
  for (let cell = 1; cell < 4096; cell++) world.setBlock(...place(cell), 'block_1');
  expect(world.byteLength).toBe(8);
});

test('blocks a billion apart cost what they occupy, and clearing gives it back', () => {
  const corners = [
    [-1e9, -1e9, -1e9],
    [-30e6, 0, 30e6],
    [30e6 - 1, -1, -30e6],
    [1e9, 1e9, 1e9],
  ];
  const world = worldOf({ stone: corners });
  expect(corners.map((corner) => world.getBlock(...corner).key)).toEqual(Array(4).fill('stone'));
  expect(world.getBlock(30e6, 0, 30e6).key).toBe('air');
  expect(world.byteLength).toBe(4 * (512 + 16));
  world.fill(corners[0], corners[3], 'air');
  expect([world.sectionCount, world.byteLength]).toEqual([0, 0]);
});

test('setSection takes indices in the order of x, then z, then y', () => {
  const world = worldOf({ lamp: [[-16, 32, 0]] });
  const indices = new Uint8Array(4096);
  indices[1 + 16 * 2 + 256 * 3] = 1;
  world.setSection(-1, 2, 0, { palette: ['air', 'stone', 'glass'], indices });
  expect(world.getBounds()).toEqual({ min: [-15, 35, 2], max: [-14, 36, 3] });
  expect([...world.countBlocks()].map(([state, count]) => [state.key, count])).toEqual([['stone', 1]]);
});

test('a state is found with its properties in any order', () => {
  const blocks = new BlockRegistry();
  const stairs = blocks.register('mod:stairs[half=top, facing=east]', {});
  expect(stairs).toEqual({
    id: 1,
    key: 'mod:stairs[facing=east,half=top]',
    name: 'mod:stairs',
    properties: { facing: 'east', half: 'top' },
  });
  expect(blocks.get('mod:stairs[half=top,facing=east]')).toBe(stairs);
  expect(blocks.get('mod:stairs')).toBeUndefined();
});

test.each([
  ['bad-position', '0.5, 0, 0', (world) => world.setBlock(0.5, 0, 0, 'stone')],
  ['bad-position', 'NaN', (world) => world.getBlock(0, Number.NaN, 0)],
  ['bad-position', '1000000001', (world) => world.getLight(0, 0, 1e9 + 1)],
  ['bad-position', 'undefined', (world) => world.fill([0, 0], [1, 1, 1], 'stone')],
  ['unknown-block', '"stnoe"', (world) => world.setBlock(0, 0, 0, 'stnoe')],
  ['unknown-block', '"stone"', (world) => world.setBlock(0, 0, 0, sampleBlocks().get('stone'))],
  ['unknown-block', 'undefined', (world) => world.setBlock(0, 0, 0)],
  ['fill-too-large', '1048576', (world) => world.fill([-30e6, 0, -30e6], [30e6, 0, 30e6], 'stone')],
  ['bad-section', '3 indices', (world) => world.setSection(0, 0, 0, { palette: ['air'], indices: [0, 0, 0] })],
  ['bad-section', 'index 1', (world) => world.setSection(0, 0, 0, { palette: ['air'], indices: Array(4096).fill(1) })],
  ['bad-section', 'no palette', (world) => world.setSection(0, 0, 0, { palette: [] })],
  ['duplicate-block', '"stone"', ({ registry }) => registry.register('stone', {})],
  ['bad-block', 'a[b', ({ registry }) => registry.register('a[b', {})],
  ['bad-block', 'a[b=1,b=2]', ({ registry }) => registry.register('a[b=1,b=2]', {})],
  ['bad-block', 'emission 16', ({ registry }) => registry.register('a', { emission: 16 })],
  ['bad-block', '"light"', ({ registry }) => registry.register('a', { light: 3 })],
  ['bad-block', '"glassy"', ({ registry }) => registry.register('a', { renderLayer: 'glassy' })],
  ['bad-block', '{ model }', ({ registry }) => registry.register('a', cubeModel())],
  ['bad-block', 'cubeModel(sprite)', ({ registry }) => registry.register('a', { model: registry.atlas.sprites[0] })],
  ['bad-color', '"green"', ({ registry }) => registry.register('a', { tints: ['green'] })],
  ['bad-section', 'no palette', (world) => world.setSection(0, 0, 0)],
  ['bad-section', 'no palette', (world) => world.setSection(0, 0, 0, { palette: 'stone' })],
  ['bad-block', 'layer "null"', ({ registry }) => registry.register('a', { renderLayer: null })],
  ['bad-block', 'fluidLevel null', ({ registry }) => registry.register('a', { fluid: {}, fluidLevel: null })],
  ['bad-block', 'opacity null', ({ registry }) => registry.register('a', { opacity: null })],
  ['bad-block', '"sprite"', ({ registry }) => registry.register('a', { fluid: { sprite: registry.atlas.sprites[0] } })],
  ['bad-block', '{ still, flowing', ({ registry }) => registry.register('a', { fluid: registry.atlas.sprites[0] })],
  ['bad-model', '["top"] tinted', () => cubeModel({ tinted: ['top'] })],
  ['bad-model', 'from 0,1,0 to 1,0,1', () => cubeModel({ from: [0, 1, 0], to: [1, 0, 1] })],
  ['bad-model', '"top"', ({ registry }) => cubeModel({ top: registry.atlas.sprites[0] })],
])('bad input fails with %s, names %s, and changes nothing', (code, text, act) => {
  const world = worldOf({ lamp: [[0, 0, 0]] });
  expect(() => act(world)).toThrow(failsWith(code, text));
  expect([...world.countBlocks()]).toEqual([[world.registry.get('lamp'), 1]]);
  expect(world.registry.get('a')).toBeUndefined();
});

test('a key is found however it is written', () => {
  const blocks = new BlockRegistry();
  const state = blocks.register('mod:vine[up=true,age=1,age_max=2]', {});
  for (const list of ['age=1,age_max=2,up=true', 'age_max=2,age=1,up=true', 'age=1, age_max=2,up=true']) {
    expect(blocks.get(`mod:vine[${list}]`)).toBe(state);
  }
  expect(blocks.get('mod:vine[age=1]')).toBeUndefined();
  expect(() => blocks.get('mod:vine[age=1,age=1]')).toThrow(failsWith('bad-block', 'each property once'));
});

test('states share what a mesher bakes only where they look and behave alike', () => {
  const blocks = new BlockRegistry();
  const model = cubeModel();
  const changes = [
    {},
    { model: cubeModel({ to: [1, 0.5, 1] }) },
    { renderLayer: 'cutout' },
    { opacity: 3 },
    { emission: 1 },
    { leastLight: 1 },
    { tints: [1] },
    { tints: [() => 1] },
    { joins: true },
    { joins: 'group' },
    { fluid: {} },
    { fluidLevel: 1 },
  ];
  const specOf = (change, at) => blocks.models[blocks.register(`a[n=${at}]`, { model, ...change }).id].spec;
  const specs = [...changes, ...changes].map(specOf);
  expect(specs.map((spec) => specs.indexOf(spec))).toEqual([...changes.keys(), ...changes.keys()]);
});
