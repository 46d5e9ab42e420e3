// The renderer as a bundle has it: with minified shaders, and with features that load when a frame first needs them.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createGpu } from '@ashlar/headless';
import { expect, onTestFinished, test, vi } from 'vitest';
import { device, failure } from './fixtures.ts';

// Resetting the modules lets go of Dawn's instance, which must outlive the device.
globalThis.dawn = await createGpu();

/** What `@ashlar/wgsl` is to a bundler. */
const COMPACT = join(createRequire(import.meta.url).resolve('@ashlar/wgsl'), '../compact/index.js');

const compact = await import(COMPACT);

async function importPackages() {
  return {
    ...(await import('@ashlar/mesh')),
    ...(await import('@ashlar/post')),
    ...(await import('@ashlar/renderer')),
  };
}

/** The packages as Node has them. They fetch their features now, before the modules are reset. */
const whole = await importPackages();
(await whole.createRenderer({ device, preload: true })).dispose();
vi.doMock('@ashlar/wgsl', () => compact);

/** A renderer, a lit box and a camera; if `bundled`, as a page that has just opened has them. */
async function freshPage({ bundled }) {
  if (bundled) vi.resetModules();
  const ashlar = bundled ? await importPackages() : whole;
  const renderer = await ashlar.createRenderer({ device, width: 32, height: 32, preload: !bundled });
  onTestFinished(() => renderer.dispose());
  const box = new ashlar.Mesh(ashlar.boxGeometry(), new ashlar.Material({ baseColor: '#d9734a' }));
  const scene = new ashlar.Scene().add(box);
  const camera = new ashlar.PerspectiveCamera();
  camera.position.set(1.5, 1.2, 2);
  camera.lookAt([0, 0, 0]);
  const [redrawn, failed] = [vi.fn(), vi.fn()];
  renderer.redrawNeeded.on(redrawn);
  renderer.failed.on(failed);
  const render = () => renderer.render(scene, camera);
  return { ...ashlar, renderer, frameBuffer: renderer.frameBuffer, scene, box, camera, render, redrawn, failed };
}

const dot = (...color) => ({ width: 1, height: 1, data: Uint8Array.of(...color, 255) });

const USES = {
  'a mesh of many clusters': ({ box, sphereGeometry }) => {
    box.geometry = sphereGeometry({ radius: 0.7 });
  },
  'the hardware rasterizer': ({ renderer }) => {
    renderer.rasterizer = 'hardware';
  },
  'a vertex controller': ({ box, GpuVertexController }) => {
    const code =
      'fn deform(vertex: Vertex, params: Params) -> Vertex { var v = vertex; v.position.y *= 0.5; return v; }';
    box.vertexController = new GpuVertexController({ name: 'squash', code });
  },
  "a listener's quads": ({ renderer }) =>
    renderer.events.afterEntities.on(({ consumers }) => consumers.quads().square('south', 0, 0, 1, 1, 0).emit()),
  effects: ({ frameBuffer, grade, shaderEffect }) => {
    const code = 'fn effect(pixel: Pixel, params: Params) -> vec4f { return colorAt(pixel.at).bgra; }';
    frameBuffer.addPostProcessor(grade({ saturation: 0.5 }));
    frameBuffer.addPostProcessor(shaderEffect({ name: 'swap', code }));
  },
  'a blit into a target, frames before it shows': ({ frameBuffer, box, RenderTarget, render }) => {
    const target = new RenderTarget({ width: 2, height: 2 });
    frameBuffer.setRenderTarget(target);
    frameBuffer.blit(dot(0, 255, 0), { width: 2, height: 2 });
    frameBuffer.removeRenderTarget();
    frameBuffer.flush();
    box.material.set({ baseColorMap: { image: target } });
    for (let frame = 0; frame < 40; frame++) render();
  },
};

test('a plain picture is drawn at once, and is the same', async () => {
  const [readable, bundled] = [await freshPage({ bundled: false }), await freshPage({ bundled: true })];
  for (const page of [readable, bundled]) page.render();
  expect(bundled.renderer.graph.compileCount).toBe(1);
  expect(await bundled.renderer.getPixels()).toEqual(await readable.renderer.getPixels());
  expect(await bundled.renderer.pick(16, 16)).toMatchObject({ object: bundled.box });
});

test.for(Object.keys(USES))('a frame with %s waits, and is then whole', async (use) => {
  const pictures = [];
  for (const bundled of [false, true]) {
    const page = await freshPage({ bundled });
    page.render();
    const plain = await page.renderer.getPixels();
    const planned = page.renderer.graph.compileCount;
    USES[use](page);
    page.render();
    expect(page.renderer.graph.compileCount > planned).toBe(!bundled);
    pictures.push(await page.renderer.getPixels());
    expect(pictures.at(-1)).not.toEqual(plain);
    if (bundled) expect(page.redrawn).toHaveBeenCalled();
    expect(page.failed).not.toHaveBeenCalled();
  }
  expect(pictures[1]).toEqual(pictures[0]);
});

test('frames that build on each other are all drawn, with nobody reading them', async () => {
  const { frameBuffer, renderer } = await freshPage({ bundled: true });
  for (const x of [0, 1]) {
    frameBuffer.blit(dot(255, x, 0), { x });
    frameBuffer.display();
  }
  await new Promise((resolve) => renderer.redrawNeeded.on(resolve));
  expect(renderer.graph.compileCount).toBeGreaterThan(0);
  expect([...(await renderer.getPixels()).data.subarray(0, 8)]).toEqual([255, 0, 0, 255, 255, 1, 0, 255]);
});

test('bad arguments are refused at once, and disposal ends the wait', async () => {
  const { frameBuffer, renderer, render, bloom, failed } = await freshPage({ bundled: true });
  expect(() => frameBuffer.addPostProcessor(bloom)).toThrow(failure('bad-processor'));
  expect(() => frameBuffer.blit(dot(0, 0, 0), { x: Number.NaN })).toThrow(failure('bad-blit'));
  frameBuffer.addPostProcessor(bloom());
  render();
  const read = renderer.getPixels();
  renderer.dispose();
  await expect(read).rejects.toEqual(failure('disposed'));
  expect(() => render()).toThrow(failure('disposed'));
  expect(failed).not.toHaveBeenCalled();
});

test('a chunk that does not load is reported once, and fails reads', async () => {
  const { box, render, renderer, failed } = await freshPage({ bundled: true });
  vi.doMock('../dist/features/features.js', () => Promise.reject(new Error('offline')));
  onTestFinished(() => vi.doUnmock('../dist/features/features.js'));
  box.material.set({ alphaMode: 'blend' });
  for (const _ of [0, 1]) {
    render();
    await expect(renderer.getPixels()).rejects.toEqual(failure('load-failed'));
  }
  expect(failed.mock.calls).toEqual([[failure('load-failed')]]);
});
