import { BlitList } from '@ashlar/blit';
import { RenderGraph, type TextureHandle } from '@ashlar/graph';
import { expect, onTestFinished, test } from 'vitest';
import { failure, gpuFixture, image, plain } from './gpu-fixture.ts';

const { device, newCompositor, textureOf, colorsOf } = await gpuFixture();
const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
const [R, G, B, K] = ['ff0000ff', '00ff00ff', '0000ffff', '000000ff'];

function newGraph() {
  const graph = new RenderGraph(device);
  onTestFinished(() => graph.dispose());
  return graph;
}

function addClear(graph: RenderGraph, format: GPUTextureFormat, color: () => number[]): TextureHandle {
  return graph.addPass(`clear ${format}`, (pass) => {
    const target = pass.write(pass.createTexture(format, { size: [1, 1], format }), 'attachment');
    pass.record((context) => {
      const view = context.view(target);
      context.render({ colorAttachments: [{ view, clearValue: color(), loadOp: 'clear', storeOp: 'store' }] });
    });
    return target;
  });
}

test('a list draws what earlier passes have just drawn, by handle or resolved late', async () => {
  const [graph, list, texture] = [newGraph(), new BlitList(), textureOf(plain(3, 1))];
  let color = [1, 0, 0, 1];
  const sources = [addClear(graph, 'rgba8unorm', () => color), addClear(graph, 'rgba16float', () => [0.216, 4, 0, 1])];
  list.blit(sources[0]);
  list.blit((context) => context.texture(sources[1]), { x: 1 });
  list.blit(() => undefined, { width: 3, height: 1 });
  newCompositor().addPass(graph, list, graph.importTexture('target', texture), { sources });
  graph.execute();
  expect(await colorsOf(texture)).toEqual([R, '80ff00ff', K]);
  color = [0, 0, 1, 1];
  graph.execute();
  expect(await colorsOf(texture)).toEqual([B, '80ff00ff', K]);
  expect(graph.compileCount).toBe(1);
});

test('several lists share a graph, which can be executed again', async () => {
  const [graph, compositor, texture] = [newGraph(), newCompositor(), textureOf(plain(3, 1))];
  const [under, over] = [new BlitList(), new BlitList()];
  let overShown = true;
  under.blit(image(R + R + R), { mode: 'opaque' });
  over.blit(image(G), { x: 1, additive: true, opacity: 0.2 });
  const first = compositor.addPass(graph, under, graph.importTexture('target', texture), { name: 'under' });
  compositor.addPass(graph, () => (overShown ? over : undefined), first, { name: 'over' });
  for (let run = 0; run < 130; run++) graph.execute();
  expect(await colorsOf(texture)).toEqual([R, 'ff3300ff', R]);
  overShown = false;
  graph.execute();
  expect(await colorsOf(texture)).toEqual([R, R, R]);
});

test('a target is a source as it was before the list', async () => {
  const [graph, list, texture] = [newGraph(), new BlitList(), textureOf(image(R + G + B))];
  const target = graph.importTexture('target', texture);
  list.blit(target, { x: 1 });
  list.blit(texture, { x: -2 });
  newCompositor().addPass(graph, list, target, { sources: [target] });
  graph.execute();
  expect(await colorsOf(texture)).toEqual([B, R, G]);
});

test('an sRGB target is blended in linear light, and keeps the bytes that no blit covers', async () => {
  const greys = Array.from({ length: 256 }, (_, grey) => `${grey.toString(16).padStart(2, '0').repeat(3)}ff`);
  const texture = textureOf(
    image(K.repeat(256), greys.join('')),
    'bgra8unorm-srgb',
    TEXTURE_BINDING | RENDER_ATTACHMENT | COPY_SRC,
  );
  const list = new BlitList();
  list.fill({ x: 0, y: 0, width: 256, height: 1 }, '#ff000040');
  newCompositor().draw(list, texture);
  expect(await colorsOf(texture)).toEqual([...Array(256).fill('890000ff'), ...greys]);
});

test('the first layer and mip level of a texture are used', async () => {
  const usage = TEXTURE_BINDING | STORAGE_BINDING | COPY_SRC;
  const layered = (usage: number) =>
    device.createTexture({ size: [2, 1, 2], mipLevelCount: 2, format: 'rgba8unorm', usage });
  const [target, list] = [layered(usage), new BlitList()];
  list.fill({ x: 0, y: 0, width: 2, height: 1 }, '#f00');
  list.blit(layered(TEXTURE_BINDING), { x: 1, mode: 'opaque' });
  newCompositor().draw(list, target);
  expect(await colorsOf(target)).toEqual([R, K]);
});

test('what cannot be drawn is refused, and the compositor goes on working', async () => {
  const [compositor, list] = [newCompositor(), new BlitList()];
  const texture = (format: GPUTextureFormat, usage: number, side = 1) =>
    device.createTexture({ size: [side, side], format, usage });
  const draw = (target: GPUTexture) => () => compositor.draw(list, target);
  list.blit(image(R));
  expect(draw(texture('r8unorm', RENDER_ATTACHMENT))).toThrow(failure('bad-target', /r8unorm.*rgba16float/));
  expect(draw(texture('rgba8unorm', COPY_DST))).toThrow(failure('missing-usage', /RENDER_ATTACHMENT/));
  expect(draw(undefined as never)).toThrow(failure('bad-argument', /GPUTexture/));

  const large = texture('rgba8unorm', RENDER_ATTACHMENT, 2048);
  for (let count = 0; count < 600; count++) list.fill({ x: 0, y: 0, width: 2048, height: 2048 }, '#fff');
  expect(draw(large)).toThrow(failure('too-many-blits', /first 513 blits/));
  list.truncate(1);
  list.blit({ width: 8192, height: 4097, data: new Uint32Array(8192 * 4097) });
  expect(draw(large)).toThrow(failure('resource-too-large', /images take \d+ bytes.*134217728/));

  list.truncate(1);
  const target = textureOf(plain(1, 1));
  compositor.draw(list, target);
  expect(await colorsOf(target)).toEqual([R]);
  compositor.dispose();
  expect(compositor.gpuBytes).toBe(0);
  expect(draw(target)).toThrow(failure('disposed', /Create another/));
});
