import { readFileSync } from 'node:fs';
import { AshlarError } from '@ashlar/core';
import { readModel } from '@ashlar/formats';
import { corpusPath } from '@ashlar/testing';
import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import {
  chunk,
  group,
  ints,
  layer,
  material,
  model,
  palette,
  shape,
  transform,
  voxFile,
} from './support/vox-builder.ts';

const readBytes = (bytes) => readModel({ name: 'named-wrongly.glb', bytes });
const read = (...chunks) => readBytes(voxFile(...chunks));
const dot = (color = 1) => model([1, 1, 1], [[0, 0, 0, color]]);
const at = (_t, _r = 4) => ({ frames: [{ _t, _r }] });

/** Colour indices by 'x,y,z'. */
function voxelsOf({ blocks }) {
  const voxels = {};
  for (const { position, palette, indices } of blocks.sections) {
    indices.forEach((index, cell) => {
      const inSection = [cell % 16, cell >> 8, (cell >> 4) % 16];
      if (palette[index] > 0) voxels[position.map((start, axis) => 16 * start + inSection[axis])] = palette[index];
    });
  }
  return voxels;
}

describe('placing', () => {
  test('a file with no graph stands on the ground, with z turned up and nothing mirrored', async () => {
    const data = await read(
      model(
        [4, 4, 5],
        [
          [2, 2, 0, 1],
          [3, 2, 0, 2],
          [2, 3, 0, 3],
          [2, 2, 4, 4],
          [0, 0, 0, 0],
        ],
      ),
    );
    expect(voxelsOf(data)).toEqual({ '0,0,-1': 1, '1,0,-1': 2, '0,0,-2': 3, '0,4,-1': 4 });
    expect(data).toMatchObject({ nodes: [], warnings: [] });
    expect(structuredClone(data)).toEqual(data);
  });

  test("the specification's example of a rotation", async () => {
    // Its rows are (0 1 0), (0 0 -1) and (-1 0 0): the centre (1.5, 2.5, 3.5) goes to (2.5, -3.5, -1.5).
    const voxel = model([8, 8, 8], [[5, 6, 7, 1]]);
    expect(voxelsOf(await read(voxel, transform(0, 1, at('0 0 0', 105)), shape(1, 0)))).toEqual({ '2,-2,3': 1 });
  });

  test('nested turns, mirrors and moves about the pivot agree with three.js', async () => {
    const pose = fc.record({
      columns: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      signs: fc.nat(7),
      move: fc.array(fc.integer({ min: -2000, max: 2000 }), { minLength: 3, maxLength: 3 }),
    });
    const side = fc.integer({ min: 1, max: 256 }).chain((size) => fc.tuple(fc.constant(size), fc.nat(size - 1)));
    const poses = fc.array(pose, { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(poses, fc.tuple(side, side, side), async (poses, sides) => {
      const world = new Matrix4().makeRotationX(-Math.PI / 2);
      const nodes = poses.map(({ columns, signs, move }, id) => {
        const row = (r) => [...[0, 1, 2].map((c) => (c === columns[r] ? (-1) ** ((signs >> r) & 1) : 0)), move[r]];
        world.multiply(new Matrix4(...row(0), ...row(1), ...row(2), 0, 0, 0, 1));
        return transform(id, id + 1, at(move.join(' '), columns[0] + 4 * columns[1] + 16 * signs));
      });
      const centre = new Vector3(...sides.map(([size, cell]) => cell + 0.5 - Math.floor(size / 2)));
      const voxel = model(
        sides.map(([size]) => size),
        [[...sides.map(([, cell]) => cell), 7]],
      );
      const data = await read(voxel, nodes, shape(poses.length, 0));
      expect(voxelsOf(data)).toEqual({ [centre.applyMatrix4(world).floor().toArray()]: 7 });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('shapes can be shared, unplaced models are left out, and the later of two voxels wins', async () => {
    const places = [transform(2, 5), transform(3, 5, at('20 0 0')), transform(4, 6, at('20 0 0'))];
    const data = await read(
      dot(1),
      dot(2),
      dot(3),
      transform(0, 1),
      group(1, [2, 3, 4]),
      places,
      shape(5, 0),
      shape(6, 2),
    );
    expect(voxelsOf(data)).toEqual({ '0,0,-1': 1, '20,0,-1': 3 });
  });

  test('a hidden node or layer hides all below it', async () => {
    const data = await read(
      dot(),
      [transform(0, 1), group(1, [2, 3, 4, 5]), shape(9, 0), group(6, [2]), group(7, [2], { _hidden: 1 })],
      transform(2, 9, { layer: 0, attributes: { _hidden: 0 } }),
      transform(3, 6, { ...at('1 0 0'), layer: 1 }),
      transform(4, 6, { ...at('2 0 0'), attributes: { _hidden: 1 } }),
      transform(5, 7, at('3 0 0')),
      [layer(0, { _name: 'shown' }), layer(1, { _hidden: 1 })],
    );
    expect(voxelsOf(data)).toEqual({ '0,0,-1': 1 });
    const nothing = await read(dot(), transform(0, 1, { attributes: { _hidden: 1 } }), shape(1, 0));
    expect(nothing.warnings).toEqual([expect.stringContaining('nothing to draw')]);
  });

  test.for([
    ['packed models', [chunk('PACK', ints(2)), dot(1), dot(2)]],
    ['keyed models', [dot(2), dot(1), transform(0, 1), shape(1, [0, { _f: 5 }], [1, { _f: 0 }])]],
    ['keyed poses', [dot(1), transform(0, 1, { frames: [{ _f: 9, _t: '5 5 5' }, { _f: 1 }] }), shape(1, 0)]],
  ])('an animation of %s shows its first frame', async ([, chunks]) => {
    const data = await read(chunks);
    expect(voxelsOf(data)).toEqual({ '0,0,-1': 1 });
    expect(data.warnings).toEqual([expect.stringContaining('first frame')]);
  });

  test("exporters' habits do no harm", async () => {
    const miscounted = voxFile(chunk('NOTE', ints(0)), dot());
    miscounted.writeInt32LE(0, 16);
    const padded = Buffer.concat([Buffer.alloc(3), voxFile(dot()), Buffer.alloc(30)]).subarray(3);
    for (const bytes of [miscounted, padded]) expect(voxelsOf(await readBytes(bytes))).toEqual({ '0,0,-1': 1 });
    expect(voxelsOf(await read(model([1, 1, 1], [[3, 0, 0, 1]])))).toEqual({ '3,0,-1': 1 });
  });
});

describe('looks', () => {
  test("a palette's first entry is colour 1, and its alpha is ignored", async () => {
    const { states } = (await read(dot(), palette([1, 2, 3, 0], [255, 128, 0, 255]))).blocks;
    expect(states.slice(0, 3)).toEqual([
      { key: 'air' },
      { key: 'color_1', cube: { color: '#010203' } },
      { key: 'color_2', cube: { color: '#ff8000' } },
    ]);
  });

  test("the default palette is the specification's", async () => {
    const { states } = (await read(dot())).blocks;
    const colors = [1, 2, 7, 37, 215, 216, 225, 226, 236, 246, 255].map((index) => states[index].cube.color.slice(1));
    expect(colors.join(' ')).toBe('ffffff ffffcc ffccff ccffff 000033 ee0000 110000 00ee00 0000ee eeeeee 111111');
  });

  const old = (type, weight) => chunk('MATT', ints(1, type), Buffer.from(Float32Array.of(weight).buffer), ints(0));
  test.for([
    ['glass', material(1, { _type: '_glass', _trans: 0.75, _alpha: 0.75 }), { opacity: 0.25 }],
    ['older glass', material(1, { _type: '_glass', _weight: 0.5 }), { opacity: 0.5 }],
    ['the oldest glass', old(2, 0.5), { opacity: 0.5 }],
    ['wholly clear glass', material(1, { _type: '_glass', _trans: 1 }), { opacity: 0.15 }],
    ['a lamp', material(1, { _type: '_emit', _emit: 0.5, _flux: 2 }), { emission: 15 }],
    ['the oldest lamp', old(3, 0.25), { emission: 4 }],
    ['a lamp that is out', material(1, { _type: '_emit', _flux: 2 }), {}],
    ['what was once glass', material(1, { _trans: 0.5, _emit: 1 }), {}],
    ['a value that is no number', material(1, { _type: '_glass', _trans: 'nan' }), {}],
  ])('%s', async ([, look, expected]) => {
    expect((await read(dot(), look)).blocks.states[1].cube).toEqual({ color: '#ffffff', ...expected });
  });

  test('metal is warned of only where it is used', async () => {
    expect((await read(dot(1), material(1, { _type: '_metal' }))).warnings).toEqual(['Metal is drawn matte.']);
    expect((await read(dot(1), material(2, { _type: '_metal' }))).warnings).toEqual([]);
  });
});

describe('bad files', () => {
  const doubling = (levels) => Array.from({ length: levels }, (_, id) => group(id, [id + 1, id + 1]));
  const chain = (levels) => Array.from({ length: levels }, (_, id) => group(id, [id + 1]));
  const scattered = Array.from({ length: 4096 }, (_, i) => [16 * (i % 16), 16 * ((i >> 4) % 16), 16 * (i >> 8), 1]);
  const row = Array.from({ length: 62 }, (_, i) => transform(i + 2, 1, at(`${256 * i} 0 0`)));
  const big = model([256, 256, 256], scattered);
  test.for([
    ['no model', [], 'bad-file', /no model/],
    ['voxels with no size', [chunk('XYZI', ints(0))], 'bad-file', /no size/],
    ['a negative size', [model([-1, 1, 1], [])], 'bad-file', /-1x1x1/],
    [
      'too many voxels',
      [chunk('SIZE', ints(1, 1, 1)), chunk('XYZI', ints(2e9))],
      'bad-file',
      /"XYZI" chunk at byte 44/,
    ],
    ['a negative count', [dot(), chunk('nGRP', ints(0, -1))], 'bad-file', /"nGRP"/],
    ['a cycle', [dot(), transform(0, 1), group(1, [0])], 'bad-file', /own ancestor/],
    ['a missing node', [dot(), transform(0, 7)], 'bad-file', /node 7/],
    ['a missing model', [dot(), shape(0, 3)], 'bad-file', /model 3/],
    ['a bad rotation', [dot(), transform(0, 1, at('0 0 0', 15)), shape(1, 0)], 'bad-file', /"15" is not a rotation/],
    ['a bad translation', [dot(), transform(0, 1, at('1 \x1b')), shape(1, 0)], 'bad-file', /"1 \\u001b"/],
    ['a far part', [dot(), transform(0, 1, at('2000000000 0 0')), shape(1, 0)], 'too-large', /1,000,000/],
    ['deep nesting', [dot(), ...chain(5000), shape(5000, 0)], 'too-large', /nested/],
    ['a graph that doubles', [dot(), ...doubling(60), group(60, [])], 'too-large', /placed nodes/],
    ['copies past the voxel limit', [big, ...doubling(16), shape(16, 0)], 'too-large', /268,435,456 voxels/],
    [
      'a voxel a section',
      [
        big,
        group(
          0,
          row.map((_, i) => i + 2),
        ),
        shape(1, 0),
        ...row,
      ],
      'too-large',
      /sections/,
    ],
  ])('%s', async ([, chunks, code, message]) => {
    await expect(read(chunks)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  const sample = voxFile(
    model(
      [3, 3, 3],
      [
        [0, 1, 2, 1],
        [2, 2, 2, 2],
      ],
    ),
    [transform(0, 1, at('1 2 3', 17)), group(1, [2]), transform(2, 3, { layer: 0 }), shape(3, 0)],
    [layer(0, { _hidden: 0 }), material(1, { _type: '_glass', _trans: 0.5 })],
  );

  test('a file cut anywhere says so', async () => {
    for (let length = 4; length < sample.length; length++) {
      await expect(readBytes(sample.subarray(0, length))).rejects.toMatchObject({ code: 'cut-file' });
    }
  });

  test('damage gives a model or a clear error', async () => {
    const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(edits, async (edits) => {
      const bytes = Buffer.from(sample);
      for (const [place, value] of edits) bytes[place] = value;
      await readBytes(bytes).then(
        (data) => expect(Object.keys(voxelsOf(data)).join()).toMatch(/^[-\d,]*$/),
        (error) => {
          expect(error).toBeInstanceOf(AshlarError);
          expect(error.message).not.toMatch(/\p{Cc}|undefined|NaN/u);
        },
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 2000 });
  });
});

// The sums of the counts in their XYZI chunks, over every placed shape.
test.for([
  ['scene_store8.vox', 441_118],
  ['test_groups.vox', 1754],
])('%s has every voxel', async ([name, count], { skip }) => {
  const path = corpusPath('vox', name);
  skip(!path, 'The corpus is absent.');
  const { blocks, warnings } = await readBytes(readFileSync(path));
  expect(blocks.sections.reduce((sum, { indices }) => sum + indices.filter(Boolean).length, 0)).toBe(count);
  expect(warnings).toEqual([]);
});
