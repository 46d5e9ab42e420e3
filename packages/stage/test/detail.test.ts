import { planeGeometry, sphereGeometry } from '@ashlar/mesh';
import { createModel, prepareModel } from '@ashlar/stage';
import { expect, test } from 'vitest';

const dataOf = ({ positions, normals, indices }) => ({ positions, normals, indices });
const BALL = dataOf(sphereGeometry({ segments: 48 }));
const FLOOR = dataOf(planeGeometry({ width: 9, height: 9 }));

function nodeOf(geometries, x = 0) {
  const parts = geometries.map((geometry) => ({ geometry, material: {} }));
  return { name: '', position: [x, 0, 0], quaternion: [0, 0, 0, 1], scale: [1, 1, 1], parts, children: [] };
}

/** Ten copies of a geometry, each in a place of its own. */
const crowdOf = (geometry) => Array.from({ length: 10 }, (_, x) => nodeOf([geometry], x + 1));
const modelOf = (nodes) => ({ nodes, warnings: [] });

test('builds one hierarchy for many copies, with progress, and leaves the data as it was', async () => {
  const shares = [];
  const { children } = await createModel(modelOf(crowdOf(BALL)), { onProgress: (share) => shares.push(share) });
  expect(children[0].geometry.hierarchy.triangles.length).toBeGreaterThan(BALL.indices.length / 3);
  expect(children[9].geometry).toBe(children[0].geometry);
  expect(BALL.hierarchy).toBeUndefined();
  expect([shares.length > 2, shares.at(-1), shares]).toEqual([true, 1, shares.toSorted((a, b) => a - b)]);
});

test.for([
  ['a model too light to gain', modelOf([nodeOf([BALL])]), {}],
  ['a morphed mesh', modelOf(crowdOf({ ...BALL, morphTargets: [{ positions: BALL.normals }] })), {}],
  ['a model that is prepared', { ...modelOf(crowdOf(BALL)), isPrepared: true }, {}],
  ['detail: false', modelOf(crowdOf(BALL)), { detail: false }],
])('builds none for %s', async ([, data, options]) => {
  expect((await createModel(data, options)).children[0].geometry.hierarchy).toBeUndefined();
});

test('puts the parts that one transform places on one grid', async () => {
  const { nodes } = await prepareModel(
    modelOf([nodeOf([BALL]), nodeOf([FLOOR]), nodeOf([{ ...FLOOR }], -5), ...crowdOf(BALL)]),
  );
  const [ball, floor, apart] = nodes.map(({ parts }) => parts[0].geometry.hierarchy);
  expect([ball.origin, ball.step, apart]).toEqual([floor.origin, floor.step, undefined]);
});

test('rejects with the reason when aborted', async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
  await expect(createModel(modelOf(crowdOf(BALL)), options)).rejects.toThrow('enough');
});
