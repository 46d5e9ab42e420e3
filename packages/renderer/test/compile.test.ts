import { boxGeometry, Mesh } from '@ashlar/renderer';
import { expect, test, vi } from 'vitest';
import { cameraAt, device, failure, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { centerOf, RED } from './pictures.ts';

test('compile draws nothing, and leaves the first frame no shader to wait for', async () => {
  const renderer = await startRenderer();
  const [scene, camera] = [sceneOf(new Mesh(boxGeometry(), unlit('#f00'))), cameraAt([1, 1, 3])];
  const [ahead, late] = ['createComputePipelineAsync', 'createComputePipeline'].map((name) => vi.spyOn(device, name));
  await renderer.compile(scene, camera);
  await expect(renderer.getPixels()).rejects.toEqual(failure('no-frame'));
  expect(centerOf(await shoot(renderer, scene, camera))).toEqual(RED);
  expect(ahead.mock.calls.length).toBeGreaterThan(8);
  expect(late).not.toHaveBeenCalled();
});
