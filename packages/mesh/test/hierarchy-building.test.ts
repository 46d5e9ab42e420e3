import { Geometry, VertexController } from '@ashlar/mesh';
import { describe, expect, test, vi } from 'vitest';
import { answer } from '../dist/workers/protocol.js';
import { built, joined, torus } from './hierarchy-fixtures.ts';
import { expectRefusal } from './quad-fixtures.ts';

describe('buildHierarchy', () => {
  const small = torus(16);

  test.for([
    ['tiny details in a huge extent', joined(small, torus(8, [1, 0, 0], 1e-5))],
    ['no finite triangle', { positions: [0, 0, 0, 1, 0, 0, 0, Number.NaN, 0] }],
    ['no triangles', { positions: [] }],
    ['a morph target', { ...small, morphTargets: [{ positions: small.positions }] }],
  ])('builds none for %s', async ([, data]) => {
    expect(await new Geometry(data).buildHierarchy()).toBe(false);
  });

  test('is not stopped by the slivers of an unindexed scan', async () => {
    const slivers = Array.from({ length: 20 }, (_, at) => [
      at,
      0,
      0,
      at + 1e-5,
      0,
      0,
      at,
      1e-5,
      0,
      at,
      0,
      0,
      at,
      -1,
      0,
      at + 1,
      0,
      0,
    ]);
    expect((await built({ positions: slivers.flat() })).hierarchy).toBeDefined();
  });

  test('tells of the change, and a vertex controller drops the result, even one under way', async () => {
    const geometry = new Geometry(small);
    const seen = [];
    geometry.changed.on(() => seen.push(geometry.hierarchy !== undefined));
    geometry.setVertexController(
      new (class extends VertexController {
        apply() {}
      })(),
    );
    expect(await geometry.buildHierarchy()).toBe(true);
    geometry.applyVertexController();
    const overtaken = geometry.buildHierarchy();
    geometry.applyVertexController();
    expect([await overtaken, seen]).toEqual([false, [true, false, false]]);
  });

  test('stops when aborted, and other builds go on', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
    const aborted = Array.from({ length: 5 }, () =>
      new Geometry(small).buildHierarchy(options).catch(({ message }) => message),
    );
    expect(await Promise.all([...aborted, new Geometry(small).buildHierarchy()])).toEqual([
      ...Array(5).fill('enough'),
      true,
    ]);
  });

  test('rejects with what onProgress throws', async () => {
    const onProgress = () => expect.unreachable('no progress bar');
    await expect(new Geometry(small).buildHierarchy({ onProgress })).rejects.toThrow('no progress bar');
  });

  test('refuses an unknown kind of border', async () => {
    await expect(new Geometry(small).buildHierarchy({ borders: 'open' })).rejects.toMatchObject({ code: 'bad-option' });
  });

  test.for([{ bounds: [0, 0, 0, 1, 1, 1] }, { bounds: { min: { x: 0, y: 0, z: 0 }, max: [1, 1, 1] } }])(
    'refuses %j',
    async (options) => {
      await expect(new Geometry(small).buildHierarchy(options)).rejects.toMatchObject({ code: 'bad-option' });
    },
  );

  test('has a worker that refuses the requests of another release', async () => {
    const post = vi.fn();
    await answer({ version: 2 }, post);
    expect(post.mock.calls).toEqual([[{ problem: expect.stringContaining('version 1, not 2') }, []]]);
  });
});

test('a geometry refuses a hierarchy that has been through JSON, and any if it deforms', async () => {
  const data = torus(8);
  const { hierarchy } = await built(data);
  const stored = JSON.parse(JSON.stringify(hierarchy));
  expectRefusal(() => new Geometry({ ...data, hierarchy: stored }), 'bad-geometry', /structuredClone/);
  const morphTargets = [{ positions: data.positions }];
  expectRefusal(() => new Geometry({ ...data, morphTargets, hierarchy }), 'bad-geometry', /morph targets/);
  expectRefusal(() => new Geometry(), 'bad-geometry', /needs positions/);
});
