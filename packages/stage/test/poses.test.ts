import { PerspectiveCamera } from '@ashlar/core';
import { Lines, Points } from '@ashlar/renderer';
import { createModel, frameObject, summarizeModel } from '@ashlar/stage';
import { expect, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { node, track } from './samples.ts';

/** The middle of the box that framing finds. */
const middleOf = (model) => frameObject(new PerspectiveCamera(), model, 1, { eye: [0, 0, 99] });

const geometry = {
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
  joints: Uint16Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0),
  weights: Float32Array.of(1, 0, 0, 0, 0, 0, 0, 0, 2, 2, 0, 0),
  morphTargets: [{ positions: Float32Array.of(0, 0, 0, 2, 0, 0, 0, 0, 0) }],
};
const parts = [{ geometry, material: {} }];

test('a skinned and morphed mesh is measured where it is drawn, at rest and as it moves', async () => {
  const inverseBindMatrices = Float32Array.of(...mat4.identity(), ...mat4.translation([0, -2, 0]));
  const skin = { joints: [1, 2], inverseBindMatrices };
  const tracks = [track('position', 'step', [0], [0, 16, 0], 2), track('morphWeights', 'step', [0], [2])];
  const data = {
    nodes: [
      node('fin', { id: 0, position: [50, 50, 50], parts, skin, morphWeights: [0.5] }),
      node('base', { id: 1, position: [10, 0, 0], children: [node('tip', { id: 2, position: [0, 8, 0] })] }),
    ],
    animations: [{ name: 'Reach', duration: 1, tracks }],
    warnings: [],
  };
  expect(summarizeModel(data)).toMatchObject({
    bounds: { min: [10, 0, 0], max: [12, 4, 0] },
    animations: [{ name: 'Reach', duration: 1 }],
  });
  const model = await createModel(data);
  expect(middleOf(model)).toEqual([11, 2, 0]);
  model.playback.seek(0);
  expect(middleOf(model)).toEqual([12.5, 4, 0]);
  model.playback.stop();
  expect(middleOf(model)).toEqual([11, 2, 0]);
});

test("instances have their parent's morph weights, and other children do not", async () => {
  const children = [node('copy', { isInstance: true, position: [5, 0, 0], parts }), node('own', { parts })];
  const animations = [{ name: '', duration: 1, tracks: [track('morphWeights', 'linear', [0, 1], [0, 1])] }];
  const data = { nodes: [node('row', { id: 0, morphWeights: [1], children })], animations, warnings: [] };
  expect(summarizeModel(data).bounds.max).toEqual([8, 1, 0]);
  const model = await createModel(data);
  model.playback.seek(0.25);
  expect(model.children[0].children.map(({ morphWeights }) => morphWeights)).toEqual([[0.25], []]);
});

test('lines and points become objects, and are counted and framed', async () => {
  const lines = [{ positions: geometry.positions, indices: Uint32Array.of(0, 1, 1, 2) }];
  const points = [{ positions: Float32Array.of(0, 0, 4) }];
  const data = { nodes: [node('wire', { lines }), node('dot', { position: [0, 0, 2], points })], warnings: [] };
  expect(summarizeModel(data)).toMatchObject({ lines: 2, points: 1, bounds: { min: [0, 0, 0], max: [1, 1, 6] } });
  const model = await createModel(data);
  expect(model.children.map((child) => child.constructor)).toEqual([Lines, Points]);
  expect(middleOf(model)).toEqual([0.5, 0.5, 3]);
});
