import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { DIRECTIONS, MeshBuilder, packLightmap } from '@ashlar/mesh';
import { QuadObject, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesWritten, spyOnDevice, sum } from './device-spy.ts';
import {
  cameraAt,
  darkSceneOf,
  draw,
  frontCamera,
  imageOf,
  oneOf,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
} from './fixtures.ts';
import { BLACK, centerOf, countOf, decoded, expectPicture, heatOf, histogram, pixelAt, WHITE } from './pictures.ts';

const blocks = new BlockRegistry();
const noise = seeded(9);
const sprite = (name, alpha) =>
  blocks.atlas.add(
    name,
    imageOf(4, 4, () => [...triple(noise, 80, 256), alpha()]),
  );
blocks.register('chalk', { model: cubeModel() });
blocks.register('lamp', { model: cubeModel(), emission: 15 });
blocks.register('stone', { model: cubeModel(sprite('stone', () => 255)) });
blocks.register('slab', { model: cubeModel({ to: [1, 0.5, 1], tinted: true }), tints: ['#c84'] });
blocks.register('glass', { model: cubeModel(sprite('glass', () => 90)), renderLayer: 'translucent' });
blocks.register('leaves', {
  model: cubeModel(sprite('leaves', () => oneOf(noise, [0, 255]))),
  renderLayer: 'cutout-mipped',
});
blocks.register('water', { fluid: { still: sprite('water', () => 150) } });

function cubeWith(name, dress) {
  const builder = new MeshBuilder();
  for (const face of DIRECTIONS) dress(builder.emitter.square(face, 0, 0, 1, 1, 0)).emit();
  return blocks.register(name, { model: builder.build() });
}

async function meshed(build) {
  const world = new BlockWorld(blocks);
  build(world);
  const mesher = new WorldMesher(world, { workers: 0 });
  onTestFinished(() => mesher.dispose());
  await mesher.done();
  return { world, mesher, object: new QuadObject(mesher.quads) };
}

const plus = (point, offset) => point.map((value, axis) => value + offset[axis]);
const OFFSETS = [[[0, 0, 0]], [[29e6, 0, -29e6]]];

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  test.for(OFFSETS)('no crack or overlap shows between the sections of a room at %j', async ([offset]) => {
    const random = seeded(1);
    const { object } = await meshed((world) => {
      world.fill(plus([-18, -18, -18], offset), plus([17, 17, 17], offset), 'chalk');
      world.fill(plus([-17, -17, -17], offset), plus([16, 16, 16], offset), 'air');
    });
    const renderer = await startRenderer({ rasterizer, view: 'overdraw', width: 161, height: 97 });
    const scene = sceneOf(object);
    for (let pose = 0; pose < 10; pose++) {
      const camera = cameraAt(plus(triple(random, -16, 16), offset), plus(triple(random, -9, 9), offset), { fov: 90 });
      expectPicture(await shoot(renderer, scene, camera), heatOf(1), 1);
    }
  });

  test.for(OFFSETS)('nor in a floor at %j, from near or from very far, upright or turned', async ([offset]) => {
    const random = seeded(2);
    const { object } = await meshed((world) => world.fill([-40, 0, -40], [39, 0, 39], 'chalk'));
    const renderer = await startRenderer({ rasterizer, view: 'overdraw', width: 161, height: 97 });
    const scene = sceneOf(object);
    for (const distance of [3, 100, 5000, 200_000]) {
      for (const turn of [0, 0.7]) {
        placed(object, plus([0.3, 0, 0.1], offset), [0, turn, 0]);
        const eye = plus(triple(random, -distance / 3, distance / 3).with(1, distance), offset);
        const camera = cameraAt(eye, offset, { fov: Math.min(40, 1500 / distance) });
        expectPicture(await shoot(renderer, scene, camera), heatOf(1), 1);
      }
    }
  });

  test('a world 29 million blocks out gives the bytes that it gives at the origin', async () => {
    const pictureAt = async (offset) => {
      const random = seeded(3);
      const states = ['stone', 'slab', 'glass', 'leaves', 'lamp', 'water', 'air', 'air', 'air'];
      const { object } = await meshed((world) =>
        world.fill(plus([-4, -4, -4], offset), plus([3, 3, 3], offset), () => oneOf(random, states)),
      );
      return draw(sceneOf(object), cameraAt(plus([7.25, 6.5, 9.125], offset), offset), {
        rasterizer,
        width: 128,
        height: 96,
      });
    };
    const atHome = await pictureAt([0, 0, 0]);
    expect(Object.keys(histogram(atHome)).length).toBeGreaterThan(1000);
    expectPicture(await pictureAt([29e6, -29e6, -29e6]), atHome);
  });

  test.for(OFFSETS)('picking at %j gives block and face, on cubes, slabs and glass', async ([offset]) => {
    const renderer = await startRenderer({ rasterizer });
    for (const [state, top] of Object.entries({ chalk: 1, slab: 0.5, glass: 1 })) {
      const block = plus([-17, 31, 5], offset);
      const { object } = await meshed((world) => world.fill(block, block, state));
      const scene = sceneOf(object);
      for (const [index, face] of DIRECTIONS.entries()) {
        const axis = [1, 2, 0][index >> 1];
        const point = plus(block, [0.5, 0.25, 0.5].with(axis, index % 2 ? (axis === 1 ? top : 1) : 0));
        renderer.render(scene, cameraAt(point.with(axis, point[axis] + (index % 2 ? 3 : -3)), point, { fov: 1 }));
        const picked = await renderer.pick(32, 32);
        expect([picked.object === object, picked.block, picked.face]).toEqual([true, block, face]);
        expect(picked.position.toArray()).toEqual(point.map((value) => expect.closeTo(value, 2)));
      }
    }
  });

  test('after a seeded run of live edits, the picture is that of the world built afresh', async () => {
    const random = seeded(4);
    const edits = [[[-6, -1, -6], [5, -1, 5], 'stone']];
    const replay = (world) => {
      for (const edit of edits) world.fill(...edit);
    };
    const { world, mesher, object } = await meshed(replay);
    const [renderer, scene, camera] = [await startRenderer({ rasterizer }), sceneOf(object), cameraAt([7, 9, 11])];
    for (let round = 1; round <= 24; round++) {
      const from = triple(random, -5, 3).map(Math.floor);
      const state = oneOf(random, ['air', 'air', 'stone', 'slab', 'glass', 'leaves', 'lamp', 'water']);
      edits.push([from, plus(from, triple(random, 0, 4).map(Math.floor)), state]);
      world.fill(...edits.at(-1));
      await mesher.done();
      if (round % 3) renderer.render(scene, camera);
      if (round % 6) continue;
      expectPicture(
        await shoot(renderer, scene, camera),
        await draw(sceneOf((await meshed(replay)).object), camera, { rasterizer }),
      );
    }
  });
});

test('a pick tells of the frame, though the world has changed since', async () => {
  const { world, mesher, object } = await meshed((fresh) => fresh.setBlock(0, 0, 0, 'chalk'));
  const renderer = await startRenderer();
  renderer.render(sceneOf(object), placed(frontCamera(0.5), [0.5, 0.5, 9]));
  for (const state of ['air', 'water']) {
    world.setBlock(0, 0, 0, state);
    await mesher.done();
  }
  expect(await renderer.pick(9, 9)).toMatchObject({ block: [0, 0, 0], face: 'south' });
});

test('an edit uploads its own section, and memory is reused as sections come and go', async () => {
  const spy = spyOnDevice();
  const checkers = (x, y, z) => ((x + y + z) & 1 ? 'chalk' : 'air');
  const { world, mesher, object } = await meshed((fresh) => fresh.fill([0, 0, 0], [63, 7, 15], checkers));
  const [renderer, scene] = [await startRenderer(), sceneOf(object)];
  const frame = async () => {
    await mesher.done();
    renderer.render(scene, placed(frontCamera(), [0, 99, 0]));
    return (await renderer.getStats()).gpuBytes;
  };
  await frame();
  const whole = sum(bytesWritten(spy.take(), 'heap'));
  world.setBlock(8, 7, 8, 'air');
  await frame();
  expect(sum(bytesWritten(spy.take(), 'heap')) / whole).toBeCloseTo(1 / 4, 1);

  const bytes = [];
  for (let step = 0; step < 16; step++) {
    world.fill([16 * step, 0, 0], [16 * step + 15, 7, 15], 'air');
    world.fill([16 * step + 64, 0, 0], [16 * step + 79, 7, 15], checkers);
    bytes.push(await frame());
  }
  expect(bytes.at(-1)).toBe(bytes[2]);
});

describe('what a world adds to a quad shows in the picture:', () => {
  /** From above, 8 pixels a block, around block (0, 0, 0), under a white sky alone. */
  async function plan(build, height = 9) {
    const scene = darkSceneOf((await meshed(build)).object);
    Object.assign(scene.sky, { color: '#fff', intensity: 1 });
    return draw(scene, placed(frontCamera(8), [0, height, 0], [-Math.PI / 2, 0, 0]), { toneMapping: 'none' });
  }

  test.for([
    ['default', 0.8],
    [true, 0.8],
    [false, 1],
  ])('ambient occlusion of %s', async ([setting, atCorner]) => {
    const floor = cubeWith(`floor_${setting}`, (quad) => quad.ambientOcclusion(setting));
    const picture = await plan((world) => {
      world.fill([-4, -1, -4], [3, -1, 3], floor);
      world.setBlock(0, 0, 0, 'chalk');
    });
    // Along the middle of the block beside it, from a sixteenth of the way out.
    for (let step = 0; step < 8; step++) {
      const expected = atCorner + ((1 - atCorner) * (step + 0.5)) / 8;
      expect(Math.abs(decoded(pixelAt(picture, 40 + step, 36)[0]) - expected)).toBeLessThan(0.01);
    }
    expect(pixelAt(picture, 8, 8)).toEqual(WHITE);
  });

  test('cull face', async () => {
    // The camera is inside the upper block, and sees the lower one's top only if that is kept.
    const stack = (state) => (world) => world.fill([0, 0, 0], [0, 1, 0], (_, y) => (y ? 'chalk' : state));
    const glow = (quad) => quad.emissive(true).ambientOcclusion(false);
    expect(countOf(await plan(stack(cubeWith('culled', glow)), 1.5), BLACK)).toBe(64 * 64);
    expect(countOf(await plan(stack(cubeWith('kept', (quad) => glow(quad).cullFace(null))), 1.5), WHITE)).toBe(8 * 8);
  });

  test('sky light, the lightmap that raises it, and the light of a lamp', async () => {
    const cave = (floor, lamp) => (world) => {
      world.fill([-9, -1, -9], [8, 4, 8], floor);
      world.fill([-8, 0, -8], [7, 3, 7], 'air');
      if (lamp) world.setBlock(-4, 0, 0, 'lamp');
    };
    const dark = await plan(cave('chalk'), 3);
    expect(centerOf(dark)[0]).toBeLessThan(48);
    expectPicture(
      await plan(cave(cubeWith('bright', (quad) => quad.lightmap(...Array(4).fill(packLightmap(0, 15))))), 3),
      WHITE,
    );
    const lit = await plan(cave('chalk', true), 3);
    const reds = [20, 28, 36, 44, 52, 60].map((x) => pixelAt(lit, x, 36)[0]);
    for (let at = 1; at < reds.length; at++) expect(reds[at]).toBeLessThan(reds[at - 1]);
    expect(reds.at(-1)).toBeGreaterThan(centerOf(dark)[0] + 40);
  });
});
