import { createGpu } from '@ashlar/headless';
import { RenderTarget } from '@ashlar/renderer';
import { describe, expect, test, vi } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { device, failure, frontCamera, imageOf, pane, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { BLUE, centerOf, expectPicture, GREEN, RED } from './pictures.ts';

const redScene = () => sceneOf(pane(unlit('#f00')));
const image = imageOf(2, 2, () => RED);

async function firstFloatOf({ device, frameBuffer }, target) {
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture: frameBuffer.getTexture(target) }, { buffer }, [1, 1]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return new Float32Array(buffer.getMappedRange())[0];
}

describe('a lost device', () => {
  test('is replaced and the scene restored, whether it goes between frames or under a read', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const events = [];
    renderer.deviceRestored.on(() => events.push('restored'));
    renderer.redrawNeeded.on(() => events.push('redraw'));
    const wall = pane(unlit('#fff', { baseColorMap: { image } }));
    const scene = sceneOf(wall);
    expectPicture(await shoot(renderer, scene, frontCamera()), RED);

    const first = renderer.device;
    first.destroy();
    expectPicture(await renderer.getPixels(), RED);
    expect(renderer.device).not.toBe(first);
    expect(events).toEqual(['restored', 'redraw']);

    wall.material.set({ baseColorMap: { image: imageOf(1, 1, () => GREEN) } });
    const reading = shoot(renderer, scene, frontCamera());
    renderer.device.destroy();
    expectPicture(await reading, GREEN);
    expect((await renderer.pick(3, 3)).object).toBe(wall);

    const { lost } = renderer.device;
    renderer.dispose();
    expect((await lost).reason).toBe('destroyed');
    expect(events).toHaveLength(4);
  });

  test('leaves in targets what was drawn into them, though its scene has changed since', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const { frameBuffer } = renderer;
    const targets = [false, false, true].map((depthMap) => new RenderTarget({ width: 64, height: 64, depthMap }));
    const [studio, told] = [redScene(), []];
    for (const [index, target] of targets.entries()) {
      target.redrawNeeded.on(() => told.push(index));
      frameBuffer.setRenderTarget(target);
      renderer.render(studio, frontCamera());
      studio.children[0].material.set({ baseColor: '#0f0' });
    }
    const [grey, distance] = [await frameBuffer.getPixels(), await firstFloatOf(renderer, targets[2])];
    expect(distance).toBeCloseTo(0.1, 2);
    frameBuffer.removeRenderTarget();
    const gallery = sceneOf(
      ...[-1, 1].map((x, at) => pane(unlit('#fff', { baseColorMap: { image: targets[at] } }), { at: [x, 0, 0] })),
    );
    expectPicture(await shoot(renderer, gallery, frontCamera()), (x) => (x < 32 ? RED : GREEN));
    frameBuffer.setRenderTarget(targets[1]);
    frameBuffer.clear('#00f');
    frameBuffer.removeRenderTarget();
    renderer.render(gallery, frontCamera());
    // Its material keeps it.
    targets[1].dispose();
    renderer.render(gallery, frontCamera());
    const picture = await shoot(renderer, gallery, frontCamera());
    expectPicture(picture, (x) => (x < 32 ? RED : BLUE));

    renderer.device.destroy();
    expectPicture(await renderer.getPixels(), picture);
    frameBuffer.setRenderTarget(targets[2]);
    expectPicture(await frameBuffer.getPixels(), grey);
    expect([await firstFloatOf(renderer, targets[2]), told]).toEqual([distance, []]);
  });

  test('tells of a target that it had no copy of, and brings back a displayed frame from under a flush', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const [{ frameBuffer }, target] = [renderer, new RenderTarget({ width: 2, height: 2 })];
    const fill = (into, color) => {
      frameBuffer.setRenderTarget(into);
      frameBuffer.clear(color);
      frameBuffer.removeRenderTarget();
    };
    let told = 0;
    target.redrawNeeded.on(() => told++);
    fill(target, '#f00');
    frameBuffer.display();
    frameBuffer.clear();
    frameBuffer.display();
    await frameBuffer.sync();

    renderer.device.destroy();
    fill(target, '#0f0');
    frameBuffer.display();
    frameBuffer.clear('#00f');
    frameBuffer.display();
    fill(new RenderTarget({ width: 2, height: 2 }), '#fff');
    frameBuffer.flush();
    expectPicture(await frameBuffer.getPixels(), BLUE);
    frameBuffer.setRenderTarget(target);
    expect([centerOf(await frameBuffer.getPixels()), told]).toEqual([RED, 1]);
  });

  test("lets the application make its own objects first, and leaves out blits of the old one's textures", async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const { frameBuffer } = renderer;
    const usage = GPUTextureUsage.COPY_SRC | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const blueTexture = () => {
      const texture = renderer.device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage });
      renderer.device.queue.writeTexture({ texture }, Uint8Array.from(BLUE), {}, [1, 1]);
      return texture;
    };
    let texture = blueTexture();
    const band = (index) => ({ x: 16 * index, width: 16, height: 64 });
    const expectBands = async (...colors) => expectPicture(await frameBuffer.getPixels(), (x) => colors[x >> 4]);
    frameBuffer.addOverlay({ drawOverlay: (list) => list.blit(texture, band(2)) });
    frameBuffer.clear('#0f0');
    frameBuffer.blit(() => texture, band(0));
    frameBuffer.blit(texture, band(1));
    frameBuffer.display();
    await expectBands(BLUE, BLUE, BLUE, GREEN);

    renderer.deviceRestored.on(() => (texture = blueTexture()));
    await new Promise((resolve) => {
      renderer.deviceRestored.on(() => {
        frameBuffer.blit(image, band(3));
        resolve(expectBands(BLUE, GREEN, GREEN, RED));
      });
      renderer.device.destroy();
    });
  });

  test('is given up on after the fourth in a row, and the application is told', async () => {
    const renderer = await startRenderer({ device: undefined, gpu: await createGpu() });
    const lose = vi.fn(() => renderer.device.destroy());
    renderer.deviceRestored.on(lose);
    const told = new Promise((resolve) => renderer.failed.on(resolve));
    lose();
    expect(await told).toEqual(failure('device-lost', '4 times in a row'));
    expect(lose).toHaveBeenCalledTimes(4);
    await expect(renderer.getPixels()).rejects.toEqual(failure('device-lost'));
  });

  test('that cannot be replaced is an error from then on', async () => {
    const own = await (await (await createGpu()).requestAdapter()).requestDevice();
    // Node has no navigator.gpu to turn to.
    const renderer = await startRenderer({ device: own });
    own.destroy();
    await expect(renderer.sync()).rejects.toEqual(failure('device-lost', 'no other could be had'));
    expect(() => renderer.render(redScene(), frontCamera())).toThrow(failure('device-lost'));
  });
});

describe('an error of WebGPU', () => {
  async function withoutHeap() {
    const spy = spyOnDevice();
    const [renderer, scene] = [await startRenderer(), redScene()];
    await shoot(renderer, scene, frontCamera());
    [...spy.alive].find(({ label }) => label === 'heap').destroy();
    renderer.render(scene, frontCamera());
    return renderer;
  }

  test('fails the read', async () => {
    await expect((await withoutHeap()).getPixels()).rejects.toEqual(failure('gpu-error', 'heap'));
  });

  test('fails every read of that frame, which is never given as if it had been drawn', async () => {
    const renderer = await withoutHeap();
    await expect(renderer.getPixels()).rejects.toEqual(failure('gpu-error'));
    await expect(renderer.getPixels()).rejects.toMatchObject({ name: 'AshlarError' });
  });

  test('is thrown by a later frame if nothing is read', async () => {
    const renderer = await withoutHeap();
    await device.queue.onSubmittedWorkDone();
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(() => renderer.render(redScene(), frontCamera())).toThrow(failure('gpu-error', 'heap'));
  });
});
