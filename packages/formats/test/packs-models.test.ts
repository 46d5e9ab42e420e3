import { DIRECTIONS, packLightmap } from '@ashlar/mesh';
import { describe, expect, test } from 'vitest';
import { dress, png } from './support/packs.ts';

const OPAQUE = png([200, 10, 10, 255]);
const faces = (face = {}, names = DIRECTIONS) =>
  Object.fromEntries(names.map((name) => [name, { texture: '#all', ...face }]));
const WHOLE = { from: [0, 0, 0], to: [16, 16, 16], faces: faces() };

/** The look of a block that has one model. */
async function bake(model, { texture = OPAQUE, files, ...placement } = {}) {
  const { look, blocks } = await dress({
    'mod:blockstates/b.json': { variants: { '': { model: 'mod:block/m', ...placement } } },
    'mod:models/block/m.json': { textures: { all: 'mod:block/t' }, ...model },
    'mod:textures/block/t.png': texture,
    ...files,
  });
  return { ...(await look('mod:b')), warnings: blocks.warnings };
}
const one = async (element, placement) => (await bake({ elements: [{ ...WHOLE, ...element }] }, placement)).quads[0];
const uvsOf = ({ corners }) => corners.map((corner) => corner.slice(3));
const pointsOf = ({ corners }) => corners.map((corner) => corner.slice(0, 3));

describe('a face', () => {
  const BOX = { from: [1, 2, 3], to: [5, 8, 12] };
  const DEFAULT_UVS = {
    down: [1, 4, 5, 13],
    up: [1, 3, 5, 12],
    north: [11, 8, 15, 14],
    south: [1, 8, 5, 14],
    west: [3, 8, 12, 14],
    east: [4, 8, 13, 14],
  };

  test.each(DIRECTIONS)('%s shows by default the texels of its place, and faces out', async (name) => {
    const quad = await one({ ...BOX, faces: faces({}, [name]) });
    expect([...uvsOf(quad)[0], ...uvsOf(quad)[2]]).toEqual(DEFAULT_UVS[name]);
    expect(quad).toMatchObject({ face: name, cull: null, tint: -1, shade: true, occlusion: 'default', lightmap: 0 });
  });

  test('turns its texture clockwise', async () => {
    const quad = await one({ faces: faces({ uv: [0, 0, 4, 8], rotation: 90 }, ['south']) });
    expect(quad.corners).toContainEqual([16, 16, 16, 0, 0]);
    expect(quad.corners).toContainEqual([0, 16, 16, 0, 8]);
  });

  test('keeps its settings, and its cull face turns with the model', async () => {
    const element = {
      ...WHOLE,
      shade: false,
      light_emission: 7,
      faces: faces({ cullface: 'North', tintindex: 1 }, ['north']),
    };
    const settings = { tint: 1, shade: false, occlusion: false, lightmap: packLightmap(7, 7) };
    for (const [turn, side] of [
      [{ y: 90 }, 'east'],
      [{ x: 90 }, 'down'],
      [{ x: 180, y: 90 }, 'west'],
      [{ y: 90, z: 90 }, 'down'],
    ]) {
      const { quads } = await bake({ ambientocclusion: false, elements: [element] }, turn);
      expect(quads).toMatchObject([{ ...settings, face: side, cull: side }]);
    }
  });

  test('with uvlock shows the texels of the place where it ends up, under every turn', async () => {
    for (let turn = 0; turn < 16; turn++) {
      const { quads } = await bake(
        { elements: [{ ...WHOLE, ...BOX }] },
        { x: 90 * (turn & 3), y: 90 * (turn >> 2), uvlock: true },
      );
      const along = (axis) => quads.flatMap(({ corners }) => corners.map((corner) => corner[axis]));
      const [from, to] = [Math.min, Math.max].map((end) => [0, 1, 2].map((axis) => end(...along(axis))));
      const unturned = await bake({ elements: [{ ...WHOLE, from, to }] });
      const sorted = (list) => list.map(({ face, corners }) => `${face} ${corners.toSorted()}`).sort();
      expect(sorted(quads)).toEqual(sorted(unturned.quads));
    }
  });
});

describe('an element', () => {
  const SHEET = { from: [0, 0, 8], to: [16, 16, 8], faces: faces({}, ['south']) };
  const origin = [8, 8, 8];

  test.each([
    [{ axis: 'y', angle: 45 }, [2.343, 16, 13.657]],
    [{ axis: 'y', angle: 45, rescale: true }, [0, 16, 16]],
    [{ axis: 'y', angle: -22.5, rescale: true }, [0, 16, 4.686]],
    [{ axis: 'x', angle: 30, origin: [0, 0, 8] }, [0, 13.856, 16]],
    // About x first, then y.
    [{ x: 90, y: 90 }, [16, 8, 16]],
  ])('is turned by %j', async (rotation, topLeft) => {
    expect(pointsOf(await one({ ...SHEET, rotation: { origin, ...rotation } }))[0]).toEqual(topLeft);
  });

  test('has no quad for a face with no area', async () => {
    expect((await bake({ elements: [{ ...SHEET, faces: faces() }] })).quads).toHaveLength(2);
  });
});

test("a child's variables and settings win over its parents', and it inherits their elements", async () => {
  const files = {
    'mod:models/block/p.json': {
      parent: 'minecraft:block/cube_column',
      ambientocclusion: false,
      textures: { end: '#all', side: 'block/dirt' },
    },
  };
  const { quads, warnings } = await bake(
    { parent: 'mod:block/p', textures: { all: 'mod:block/t', side: 'block/stone' } },
    { files },
  );
  expect(quads.map(({ texture }) => texture)).toEqual(['t', 't', 'stone', 'stone', 'stone', 'stone']);
  expect([quads[0].occlusion, warnings]).toEqual([false, []]);
});

describe('the render layer', () => {
  const half = (alpha, size = 16) => png((x) => [9, 9, 9, x < size / 2 ? 255 : alpha], size);
  const layerOf = async (texture, model = {}, uv = undefined) =>
    (await bake({ elements: [{ ...WHOLE, faces: faces({ uv }) }], ...model }, { texture })).quads[0].layer;

  test('follows the texels that a face shows, at any resolution', async () => {
    for (const size of [2, 16, 48]) {
      expect(await layerOf(half(0, size))).toBe('cutout-mipped');
      expect(await layerOf(half(100, size))).toBe('translucent');
      expect(await layerOf(half(0, size), {}, [0, 0, 8, 16])).toBe('solid');
    }
  });

  test('is what the model says, where it does', async () => {
    expect(await layerOf(half(100), { render_type: 'minecraft:cutout' })).toBe('cutout');
    expect(await layerOf(half(0), { render_type: 'solid' })).toBe('solid');
    expect(await layerOf(half(0), { textures: { all: { sprite: 'mod:block/t', force_translucent: true } } })).toBe(
      'translucent',
    );
  });
});

describe('an animation', () => {
  const STRIP = png((_, y) => [80 * (y >> 2), 0, 0, 255], 4, 12);
  const played = async (animation) => {
    const files = { 'mod:textures/block/t.png.mcmeta': { animation } };
    const { quads, warnings } = await bake({ parent: 'block/cube_all' }, { texture: STRIP, files });
    const { frames, steps, width, height } = quads[0].sprite;
    return {
      size: [width, height],
      loop: steps.map(({ frame, ticks }) => `${frames[frame].data[0]}x${ticks}`).join(),
      warnings,
    };
  };

  test.each([
    [{}, '0x1,80x1,160x1'],
    [{ frametime: 3, frames: [2, { index: 0, time: 5 }, 7] }, '160x3,0x5'],
    [{ frametime: 2, frames: [0, 2], interpolate: true }, '0x1,80x1,160x1,80x1'],
  ])('plays %j', async (animation, loop) => {
    expect(await played(animation)).toEqual({ size: [4, 4], loop, warnings: [] });
  });

  test('may have frames of any shape, and shows its first if they do not fit', async () => {
    expect(await played({ height: 6 })).toMatchObject({ size: [4, 6], loop: '0x1,80x1' });
    expect(await played({ height: 5 })).toEqual({
      size: [4, 4],
      loop: '0x1',
      warnings: [expect.stringMatching(/t\.png\.mcmeta.*4x5/)],
    });
  });
});
