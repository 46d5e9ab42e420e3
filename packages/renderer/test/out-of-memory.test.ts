import { shaderEffect } from '@ashlar/post';
import { RenderTarget } from '@ashlar/renderer';
import { expect, onTestFinished, test, vi } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { device, failure, frontCamera, imageOf, pane, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { expectPicture, RED } from './pictures.ts';

const MAPPED = GPUBufferUsage.MAP_READ | GPUBufferUsage.MAP_WRITE;
/** 256 GiB, within the default limits. */
const TOO_LARGE = { size: [8192, 8192, 256], format: 'rgba32float' };

/**
 * Has the device really run out of memory at the next buffer or texture with a matching label, by asking it for too much
 * just then. The object itself comes back invalid, as it would.
 */
function exhaustAt(pattern) {
  const createTexture = device.createTexture.bind(device);
  const usage = GPUTextureUsage.TEXTURE_BINDING;
  const exhaustion = { happened: false };
  for (const name of ['createBuffer', 'createTexture']) {
    const create = device[name].bind(device);
    const value = (descriptor) => {
      if (exhaustion.happened || !pattern.test(descriptor.label)) return create(descriptor);
      exhaustion.happened = true;
      createTexture({ ...TOO_LARGE, usage }).destroy();
      return create({
        ...descriptor,
        ...(descriptor.format ? { sampleCount: 3 } : { usage: descriptor.usage | MAPPED }),
      });
    };
    Object.defineProperty(device, name, { value, configurable: true });
    onTestFinished(() => delete device[name]);
  }
  return exhaustion;
}

const redScene = (segments = 1) =>
  sceneOf(pane(unlit('#fff', { baseColorMap: { image: imageOf(2, 2, () => RED) } }), { segments }));
const keep = () =>
  shaderEffect({
    name: 'keep',
    parameters: { gain: 1 },
    code: 'fn effect(pixel: Pixel, params: Params) -> vec4f { return pixel.color * params.gain; }',
  });

test.for([/^heap$/, /^material$/, /^depths$/, /picture$/, /^read-back$/])(
  'running out of memory at %s fails that frame and no other',
  async (label) => {
    const spy = spyOnDevice();
    const [renderer, scene] = [await startRenderer(), redScene(96)];
    const errors = [];
    renderer.failed.on((error) => errors.push(error));
    // From here on it has its first heap.
    await renderer.sync();
    const exhaustion = exhaustAt(label);
    // The second is submitted before the news of the first.
    renderer.render(scene, frontCamera());
    await expect(shoot(renderer, scene, frontCamera())).rejects.toEqual(failure('out-of-memory'));
    expect([exhaustion.happened, errors]).toEqual([true, [failure('out-of-memory')]]);
    expectPicture(await shoot(renderer, scene, frontCamera()), RED);
    renderer.dispose();
    expect([...spy.alive].map(({ label }) => label)).toEqual([]);
  },
);

test('so does having no memory to start with, or to start again with', async () => {
  const [renderer, scene] = [await startRenderer(), redScene()];
  for (let frame = 0; frame < 2; frame++) {
    exhaustAt(/^heap$/);
    await expect(shoot(renderer, scene, frontCamera())).rejects.toEqual(failure('out-of-memory'));
  }
  await renderer.sync();
  for (const label of [/^depths$/, /^heap$/]) exhaustAt(label);
  for (let frame = 0; frame < 2; frame++) {
    await expect(shoot(renderer, scene, frontCamera())).rejects.toEqual(failure('out-of-memory'));
  }
  expectPicture(await shoot(renderer, scene, frontCamera()), RED);
});

test('a texture that the adapter refuses fails its frame, and a target keeps what it held', async () => {
  const [renderer, target] = [await startRenderer(), new RenderTarget({ width: 4, height: 4 })];
  const { frameBuffer, events } = renderer;
  frameBuffer.setRenderTarget(target);
  frameBuffer.clear('#f00');
  frameBuffer.removeRenderTarget();
  frameBuffer.display();
  const screen = sceneOf(pane(unlit('#fff', { baseColorMap: { image: target } })));
  expectPicture(await shoot(renderer, screen, frontCamera()), RED);

  const unsubscribe = events.last.on(({ addPass }) =>
    addPass('greed', (pass, { color }) => {
      const hoard = pass.write(pass.createTexture('hoard', TOO_LARGE), 'storage');
      pass.write(color, 'storage');
      pass.record((context) => context.view(hoard));
    }),
  );
  await expect(shoot(renderer, screen, frontCamera())).rejects.toEqual(failure('out-of-memory'));
  unsubscribe();
  expectPicture(await shoot(renderer, screen, frontCamera()), RED);
});

test('a target that had no copy yet asks to be drawn again, once the error has been thrown', async () => {
  const [renderer, target] = [await startRenderer(), new RenderTarget({ width: 4, height: 4 })];
  const { frameBuffer } = renderer;
  const fill = vi.fn(() => {
    frameBuffer.setRenderTarget(target);
    renderer.render(redScene(), frontCamera());
    frameBuffer.removeRenderTarget();
  });
  renderer.failed.on(() => {});
  target.redrawNeeded.on(fill);
  exhaustAt(/^render target$/);
  fill();
  await expect(renderer.sync()).rejects.toEqual(failure('out-of-memory'));
  expect(fill).toHaveBeenCalledTimes(1);
  frameBuffer.display();
  await renderer.sync();
  frameBuffer.setRenderTarget(target);
  expectPicture(await frameBuffer.getPixels(), RED);
  expect(fill).toHaveBeenCalledTimes(2);
});

test('an application that reads nothing is told too, and its effects and targets work afterwards', async () => {
  const [renderer, target] = [await startRenderer(), new RenderTarget({ width: 64, height: 64 })];
  const { frameBuffer } = renderer;
  const errors = [];
  renderer.failed.on((error) => errors.push(error));
  frameBuffer.addPostProcessor(keep());
  exhaustAt(/^render target$/);
  frameBuffer.getTexture(target);
  await vi.waitUntil(() => errors.length > 0, { timeout: 60_000 });
  expect(() => renderer.render(redScene(), frontCamera())).toThrow(failure('out-of-memory'));

  frameBuffer.setRenderTarget(target);
  frameBuffer.clear('#f00');
  frameBuffer.removeRenderTarget();
  const screen = sceneOf(pane(unlit('#fff', { baseColorMap: { image: target } })));
  expectPicture(await shoot(renderer, screen, frontCamera()), RED);
  expect(errors).toEqual([failure('out-of-memory')]);
});
