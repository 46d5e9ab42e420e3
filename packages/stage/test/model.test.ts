import { PerspectiveCamera } from '@ashlar/core';
import { createGpu } from '@ashlar/headless';
import { createRenderer, Light, Mesh, type Renderer, Scene } from '@ashlar/renderer';
import { createModel, frameObject, prepareModel, summarizeModel } from '@ashlar/stage';
import { compileAhead } from '@ashlar/stage/internal';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { node } from './samples.ts';

const triangle = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 9, 9, 9), indices: Uint32Array.of(0, 1, 2) };
const part = { geometry: triangle, material: { baseColor: '#f00' } };
const tree = {
  nodes: [
    node('arm', {
      ...{ position: [10, 0, 0], scale: [2, 2, 2], parts: [part] },
      children: [node('hand', { position: [0, 1, 0], parts: [part, part], light: { type: 'point' } })],
    }),
  ],
  warnings: [],
};

const STATES = [
  { key: 'air' },
  { key: 'wool[color=red]', cube: { color: '#ff0000' } },
  { key: 'wool[color=white]', cube: { color: '#ffffff' } },
  { key: 'glass', cube: { color: '#0000ff', opacity: 0.5 } },
  { key: 'lamp', cube: { color: '#00c000', emission: 15 } },
];

/** `blocks` are [x, y, z, state] within the section at the origin. */
function blockData(blocks, ...sections) {
  const indices = new Uint8Array(4096);
  for (const [x, y, z, state] of blocks) indices[x + 16 * z + 256 * y] = state;
  const section = { position: [0, 0, 0], palette: [0, 1, 2, 3, 4], indices };
  return { nodes: [], blocks: { states: STATES, sections: [section, ...sections] }, warnings: [] };
}
const filled = (x, state = 2) => ({ position: [x, -1, 0], palette: [state] });

describe('createModel', () => {
  test('keeps the tree, and what is shared', async () => {
    const [arm] = (await createModel(tree)).children;
    const [hand] = arm.children;
    expect([arm, ...hand.children].map((object) => [object.constructor, object.name])).toEqual([
      [Mesh, 'arm'],
      [Mesh, 'hand'],
      [Mesh, 'hand'],
      [Light, 'hand'],
    ]);
    expect([...hand.getWorldMatrix().slice(12, 15)]).toEqual([10, 2, 0]);
    expect(hand.children[1].geometry).toBe(arm.geometry);
    expect(hand.children[1].material).toBe(arm.material);
  });

  test('resolves with every block meshed, after progress that rises to 1', async () => {
    const shares = [];
    const data = blockData([], ...Array.from({ length: 40 }, (_, x) => filled(x)));
    const model = await createModel(data, { onProgress: (share) => shares.push(share) });
    expect(model.mesher.quads.quadCount).toBe(256 * (4 * 40 + 2));
    expect(shares.length).toBeGreaterThan(1);
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    model.dispose();
  });

  test('can be cancelled before and while it meshes', async () => {
    const data = blockData([], ...Array.from({ length: 40 }, (_, x) => filled(x)));
    await expect(createModel(tree, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
    const control = new AbortController();
    const options = { signal: control.signal, onProgress: () => control.abort('late') };
    await expect(createModel(data, options)).rejects.toBe('late');
  });

  test('follows edits until it is disposed of, whatever its signal does later', async () => {
    const control = new AbortController();
    const model = await createModel(blockData([[0, 0, 0, 1]]), { signal: control.signal });
    const scene = new Scene().add(model);
    control.abort();
    model.mesher.world.setBlock(1, 0, 0, 'lamp');
    await model.mesher.done();
    expect(model.mesher.quads.quadCount).toBe(10);
    model.dispose();
    expect(scene.children).toEqual([]);
    await expect(model.mesher.done()).rejects.toMatchObject({ code: 'disposed' });
  });

  test('refuses what it cannot draw', async () => {
    for (const take of [createModel, prepareModel, async (data) => summarizeModel(data)]) {
      await expect(take(Promise.resolve(tree))).rejects.toMatchObject({ code: 'bad-model' });
    }
    const blocksOnly = { ...tree, blocks: { states: [{ key: 'stone' }], sections: [] } };
    await expect(createModel(blocksOnly, { packs: ['pack.zip'] })).rejects.toMatchObject({ code: 'bad-option' });
  });
});

describe('a model of blocks, drawn', () => {
  let renderer: Renderer;
  beforeAll(async () => {
    renderer = await createRenderer({ gpu: await createGpu(), width: 9, height: 9 });
  });
  afterAll(() => renderer.dispose());

  /** The middle pixel, looking down -z along the blocks at x = 1, y = 2. */
  async function look(blocks, view, change = () => {}) {
    const model = await createModel(blockData(blocks));
    const scene = new Scene().add(model);
    change(scene);
    const camera = new PerspectiveCamera();
    camera.position.set(1.5, 2.5, 8);
    renderer.view = view;
    renderer.render(scene, camera);
    const color = [...(await renderer.getPixels()).data.slice(4 * 40, 4 * 41)];
    const picked = await renderer.pick(4, 4);
    model.dispose();
    return { color, picked };
  }

  // It comes first, while the device has no shaders.
  test('finds its shaders compiled ahead, while the renderer keeps its picture', async () => {
    const states = ['air', 'stone', 'poppy', 'water'].map((key) => ({ key }));
    const empty = Array.from({ length: 255 }, (_, x) => filled(x, 0));
    const { blocks } = blockData(
      [0, 1, 2].map((x) => [x, 0, 0, x + 1]),
      ...empty,
    );
    const data = {
      nodes: [],
      warnings: [],
      blocks: { states: [...states, { key: 'dirt' }], sections: blocks.sections },
    };
    const camera = new PerspectiveCamera();
    renderer.render(new Scene(), camera);
    const before = await renderer.getPixels();
    const [model] = await Promise.all([
      createModel(data),
      compileAhead(renderer, data, { shadows: true, isInUse: true }),
    ]);
    expect(await renderer.getPixels()).toEqual(before);

    const compile = vi.spyOn(GPUDevice.prototype, 'createComputePipeline');
    frameObject(camera, model, 1);
    renderer.render(new Scene().add(model), camera);
    expect(await renderer.getPixels()).not.toEqual(before);
    expect(compile.mock.calls.map(([{ label }]) => label)).toEqual([]);
    compile.mockRestore();
    model.dispose();
  });

  test('has its colour, and is picked by block and face', async () => {
    const { color, picked } = await look([[1, 2, 3, 1]], 'albedo');
    expect(color).toEqual([255, 0, 0, 255]);
    expect(picked).toMatchObject({ block: [1, 2, 3], face: 'south' });
  });

  test('blends two panes of glass as one, in linear light', async () => {
    const { color } = await look(
      [
        [1, 2, 3, 1],
        [1, 2, 4, 3],
        [1, 2, 5, 3],
      ],
      'albedo',
    );
    // Half of each is 187.5 in sRGB, and an alpha of 128/255 tips it.
    expect(color).toEqual([187, 0, 188, 255]);
  });

  test('glows in the dark only where it gives light', async () => {
    const night = (scene) => {
      scene.sun.intensity = scene.sky.intensity = 0;
    };
    expect((await look([[1, 2, 3, 4]], 'color', night)).color).toEqual([0, 192, 0, 255]);
    expect((await look([[1, 2, 3, 2]], 'color', night)).color).toEqual([0, 0, 0, 255]);
  });
});

describe('summarizeModel', () => {
  test('counts every placement, and measures only vertices in use', () => {
    expect(summarizeModel(tree)).toEqual({
      ...{ triangles: 3, vertices: 12, meshes: 3, nodes: 2, materials: 1, textures: 0, lights: 1 },
      ...{ lines: 0, points: 0, animations: [] },
      bounds: { min: [10, 0, 0], max: [12, 4, 0] },
    });
  });

  test('counts blocks by name, and measures them to the block', () => {
    const { blocks, bounds } = summarizeModel(
      blockData(
        [
          [2, 5, 0, 3],
          [1, 0, 3, 1],
        ],
        filled(-2),
        filled(9, 0),
      ),
    );
    expect(blocks).toMatchObject({ count: 4098, size: [35, 22, 16] });
    expect([...blocks.counts]).toEqual([
      ['wool', 4097],
      ['glass', 1],
    ]);
    expect(bounds).toEqual({ min: [-32, -16, 0], max: [3, 6, 16] });
    expect(summarizeModel(blockData([]))).toMatchObject({ blocks: { count: 0, size: [0, 0, 0] }, bounds: undefined });
  });
});
