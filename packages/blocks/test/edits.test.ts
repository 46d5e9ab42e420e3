import { BlockWorld, WorldMesher } from '@ashlar/blocks';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf } from './read-quads.ts';
import { referenceLight } from './reference-light.ts';
import { copyOf, sampleBlocks } from './sample-blocks.ts';

const blocks = sampleBlocks();
const [MIN, MAX] = [
  [-19, -38, -19],
  [19, 19, 19],
];

// Most edits crowd around the corner that eight sections share.
const coordinate = (min) =>
  fc.oneof({ weight: 3, arbitrary: fc.integer({ min: -3, max: 2 }) }, fc.integer({ min, max: 18 }));
const position = fc.tuple(coordinate(-18), coordinate(-37), coordinate(-18));
const state = fc.constantFrom(...blocks.states.map(({ key }) => key), 'air', 'air', 'air', 'stone', 'stone');
const edit = fc.oneof(
  { weight: 12, arbitrary: fc.record({ set: position, state }) },
  { weight: 2, arbitrary: fc.record({ from: position, to: position, state: state.filter((key) => key !== 'post') }) },
  fc.record({ roof: fc.integer({ min: -20, max: 18 }), state: fc.constantFrom('stone', 'slab', 'water', 'air') }),
  fc.record({
    section: fc.tuple(...[-1, -2, -1].map((min) => fc.integer({ min, max: 0 }))),
    state: fc.constantFrom('air', 'stone'),
  }),
  { weight: 2, arbitrary: fc.record({ look: position }) },
  { weight: 5, arbitrary: fc.record({ wait: fc.constantFrom('done', 'done', 'slice') }) },
);

async function apply(step, world, mesher) {
  if (step.set) world.setBlock(...step.set, step.state);
  else if (step.from) world.fill(step.from, step.to, step.state);
  else if (step.section) world.setSection(...step.section, { palette: [step.state] });
  else if (step.look) world.getLight(...step.look);
  else if (step.wait) await (step.wait === 'done' ? mesher.done() : new Promise(setImmediate));
  else world.fill([-18, step.roof, -18], [18, step.roof, 18], step.state);
}

function wrongLight(world) {
  const expected = referenceLight(world, MIN, MAX);
  for (let x = MIN[0]; x <= MAX[0]; x++) {
    for (let z = MIN[2]; z <= MAX[2]; z++) {
      for (let y = MIN[1]; y <= MAX[1]; y++) {
        const [actual, { sky, block }] = [world.getLight(x, y, z), expected(x, y, z)];
        if (actual.sky !== sky || actual.block !== block) return { x, y, z, actual, expected: { sky, block } };
      }
    }
  }
}

test.each([
  { workers: 0, numRuns: 12 },
  { workers: 2, numRuns: 4 },
])(
  'after any edits, quads equal those built afresh and light the reference, with $workers workers',
  async ({ workers, numRuns }) => {
    const property = fc.asyncProperty(fc.array(edit, { minLength: 30, maxLength: 70, size: 'max' }), async (steps) => {
      const world = new BlockWorld(blocks);
      const mesher = new WorldMesher(world, { workers });
      for (const step of steps) await apply(step, world, mesher);
      await mesher.done();
      mesher.dispose();
      const fresh = new WorldMesher(copyOf(world, MIN, MAX), { workers: 0 });
      await fresh.done();
      const [actual, expected] = [contentOf(mesher.quads), contentOf(fresh.quads)];
      expect(Object.keys({ ...actual, ...expected }).filter((key) => actual[key] !== expected[key])).toEqual([]);
      expect(wrongLight(world)).toBeUndefined();
    });
    await fc.assert(property, { seed: 3 + workers, numRuns, endOnFailure: true });
  },
);
