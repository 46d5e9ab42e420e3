import { createGpu } from '@ashlar/headless';
import { createRenderer } from '@ashlar/renderer';
import { expect, onTestFinished, test } from 'vitest';
import { readAsset } from '../src/harness/assets.ts';
import { SCENES } from '../src/scenes/catalog.ts';

test('a scene is drawn in Node, and a frame depends only on its number', async () => {
  const { scene, camera, pose } = await SCENES.island();
  const renderer = await createRenderer({ gpu: await createGpu(), width: 96, height: 54, view: 'depth' });
  onTestFinished(() => renderer.dispose());
  const pictures = [];
  for (const frame of [0, 1, 0]) {
    pose(frame);
    renderer.render(scene, camera);
    pictures.push(Buffer.from((await renderer.getPixels()).data));
  }
  expect(pictures.map((picture) => picture.equals(pictures[0]))).toEqual([true, false, true]);
});

test('assets come from their own folders only', async () => {
  expect([...(await readAsset('dragon/dragon_vrip.ply.gz')).subarray(0, 2)]).toEqual([0x1f, 0x8b]);
  await expect(readAsset('dragon/../package.json')).rejects.toThrow('There is no asset');
  await expect(readAsset('package.json')).rejects.toThrow('There is no asset');
});
