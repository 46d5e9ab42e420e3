import { linearToSrgb } from '@ashlar/core';
import { RenderGraph } from '@ashlar/graph';
import { agxToneMapping, bloom, fog, grade, type PostChain, shaderEffect } from '@ashlar/post';
import { expect, onTestFinished, test } from 'vitest';
import { depthOf, PERSPECTIVE, PROJECTIONS } from './cameras.ts';
import { expectClose, gpuFixture } from './gpu-fixture.ts';

const { device, texture, read, chainOf, texturesOf } = await gpuFixture();

/** A graph that clears a transient to half-transparent red, runs the chain on it, and has depth at a quarter of the size. */
function frameOf(chain: PostChain, size: [number, number] = [4, 4]) {
  const graph = new RenderGraph(device);
  onTestFinished(() => graph.dispose());
  const picture = texture([4, 4], 'rgba8unorm', GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC);
  const color = graph.addPass('scene', (pass) => {
    const target = pass.write(pass.createTexture('hdr', { size: [4, 4], format: 'rgba16float' }), 'attachment');
    pass.record((context) => {
      const view = context.view(target);
      context.render({ colorAttachments: [{ view, clearValue: [1, 0, 0, 0.6], loadOp: 'clear', storeOp: 'store' }] });
    });
    return target;
  });
  const { depth } = texturesOf({ size: [1, 1], color: () => [0, 0, 0, 0], depth: () => depthOf(0.02) });
  const output = graph.importTexture('picture', picture);
  const handles = {
    size,
    color,
    depth: graph.importTexture('depth', depth as GPUTexture),
    depthSize: [1, 1],
    output,
  } as const;
  expect(chain.addPasses(graph, handles)).toMatchObject({ name: 'picture', version: 1 });
  return { graph, pixel: async () => (await read(picture))(1, 1) };
}

test('follows options and the camera with no new declaration', async () => {
  const mist = fog({ color: [0, 0, 1], density: 0, start: 0 });
  const { chain } = chainOf(mist);
  const { graph, pixel } = frameOf(chain);
  chain.update(PERSPECTIVE);
  graph.execute();
  expect(await pixel()).toEqual([255, 0, 0, 153]);

  mist.set({ density: 0.01 });
  // To this camera, the stored depth of 0.5 is 50 units.
  chain.update(PROJECTIONS.orthographic);
  graph.execute();
  const left = Math.exp(-0.5);
  expectClose(await pixel(), [255 * linearToSrgb(left), 0, 255 * linearToSrgb(1 - left), 153], 1);
  expect(graph.compileCount).toBe(1);
});

test.each([
  ['neutral', [], 'neutral'],
  ['neutral', [fog, grade, fog], 'fog + neutral + grade + fog'],
  ['neutral', [grade, agxToneMapping], 'grade + agx'],
  ['none', [fog, grade], 'fog + grade'],
] as const)('the default tone mapping %s with %o gives %s', async (toneMapping, factories, name) => {
  const { chain } = chainOf(...factories.map((create) => create()));
  chain.toneMapping = toneMapping;
  const { graph } = frameOf(chain);
  graph.execute();
  expect([...(await graph.measure()).keys()].at(-1)).toBe(`post: ${name}`);
});

test('the revision changes with the passes, and needsDepth with it', async () => {
  const { chain } = chainOf(bloom());
  const code = 'fn effect(pixel: Pixel, params: Params) -> vec4f { return vec4(depthAt(pixel.at)); }';
  const effect = shaderEffect({ name: 'depth', code, parameters: { unused: 0 } });
  let signals = 0;
  chain.redrawNeeded.on(() => signals++);
  const after = async (action: () => unknown) => {
    const before = [chain.revision, signals];
    await action();
    return { declare: chain.revision !== before[0], redraw: signals !== before[1], depth: chain.needsDepth };
  };
  expect(await after(() => chain.ready())).toEqual({ declare: false, redraw: false, depth: false });
  chain.addPostProcessor(effect);
  expect(await after(() => chain.ready())).toEqual({ declare: true, redraw: true, depth: true });
  expect(await after(() => effect.set({ unused: 1 }))).toEqual({ declare: false, redraw: true, depth: true });
  expect(await after(() => chain.removePostProcessor(effect))).toEqual({ declare: true, redraw: true, depth: false });
  expect(await after(() => effect.set({ unused: 2 }))).toEqual({ declare: false, redraw: false, depth: false });
});

test('an effect may be removed in the middle of a frame', async () => {
  const { chain } = chainOf(grade({ gain: '#000', vignette: 0 }));
  const { graph, pixel } = frameOf(chain);
  graph.addPass('remove', (pass) => {
    pass.keep();
    pass.record(() => chain.removeAllPostProcessors());
  });
  graph.execute();
  expect(await pixel()).toEqual([0, 0, 0, 153]);
});

test.each([
  [0, 4],
  [4, 1.5],
  [8193, 4],
])('a size of %dx%d is refused', (width, height) => {
  expect(() => frameOf(chainOf().chain, [width, height])).toThrow(/size is .* from 1 to 8192/);
});
