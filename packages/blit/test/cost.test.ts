import { BlitList, BlitShader, markChanged } from '@ashlar/blit';
import { RenderGraph } from '@ashlar/graph';
import { expect, test, vi } from 'vitest';
import { gpuFixture, image, plain } from './gpu-fixture.ts';

const { device, newCompositor, textureOf, colorsOf } = await gpuFixture();
const [R, G] = ['ff0000ff', '00ff00ff'];

/** The workgroups of each dispatch. The calls still reach the device. */
function dispatchesIn(work: () => void) {
  const spy = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
  work();
  const workgroups = spy.mock.calls.map(([x, y = 1]) => x * y);
  spy.mockRestore();
  return workgroups;
}

function uploadsOf(pixels: { data: Uint8Array }[], work: () => void) {
  const spy = vi.spyOn(device.queue, 'writeBuffer');
  work();
  const uploads = spy.mock.calls.filter((call) => pixels.some(({ data }) => call[2] === data.buffer)).length;
  spy.mockRestore();
  return uploads;
}

test('any mix of sources, modes and shaders takes two dispatches', async () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(64, 64))];
  const shaders = ['color', 'tint'].map(
    (name) => new BlitShader({ name, code: `fn blit(f: BlitFragment, p: Params) -> vec4f { return f.${name}; }` }),
  );
  await Promise.all(shaders.map((shader) => compositor.compile(shader)));
  for (let at = 0; at < 600; at++) {
    const mode = (['alpha', 'opaque', 'keyed'] as const)[at % 3];
    const options = { x: at % 64, y: at / 10, mode, additive: at % 7 === 0, shader: shaders[at % 5] };
    list.blit(at % 2 ? image(R) : textureOf(image(G)), options);
  }
  expect(dispatchesIn(() => compositor.draw(list, target))).toHaveLength(2);
});

test('only touched tiles get threads, and a list that shows nothing gets no pass', () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(512, 512))];
  const graph = new RenderGraph(device);
  compositor.addPass(graph, list, graph.importTexture('target', target));
  const passes = vi.spyOn(GPUCommandEncoder.prototype, 'beginComputePass');
  graph.execute();
  list.blit(textureOf(image(R)), { x: 512 });
  list.fill({ x: 0, y: 0, width: 512, height: 512 }, '#ffffff00');
  graph.execute();
  expect([passes.mock.calls.length, compositor.gpuBytes]).toEqual([0, 0]);

  for (const x of [0, 504]) for (const y of [0, 504]) list.fill({ x, y, width: 8, height: 8 }, '#fff');
  expect(dispatchesIn(() => graph.execute())).toEqual([1, 1]);
  list.clear();
  // A diagonal crosses at most three tiles in each of 64 rows, and a workgroup takes four.
  list.fill({ x: 0, y: 0, width: 512, height: 1 }, '#fff', { transform: [1, 1, -1, 1, 0, 0] });
  expect(dispatchesIn(() => graph.execute())[0]).toBeLessThanOrEqual(48);
  graph.dispose();
});

test('a steady frame makes no GPU object, though its list is refilled and one image is always new', () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(64, 64))];
  const sources = [
    plain(9, 9),
    textureOf(plain(9, 9)),
    textureOf(plain(9, 9), 'rgba8unorm', GPUTextureUsage.TEXTURE_BINDING),
  ];
  const frame = (count: number) => {
    list.clear();
    for (const source of [...sources, plain(8, 8)]) list.blit(source, { x: count % 8 });
    compositor.draw(list, target);
  };
  for (let count = 0; count < 8; count++) frame(count);
  const makers = [
    'createBuffer',
    'createTexture',
    'createBindGroup',
    'createShaderModule',
    'createComputePipeline',
  ] as const;
  const spies = [
    ...makers.map((name) => vi.spyOn(device, name)),
    vi.spyOn(GPUTexture.prototype, 'createView'),
    vi.spyOn(RenderGraph.prototype, 'addPass'),
  ];
  for (let count = 0; count < 200; count++) frame(count);
  expect(spies.flatMap((spy) => spy.mock.calls as unknown[])).toEqual([]);
});

test('pixels are uploaded once, and again when they are marked', async () => {
  const [compositor, list, target, pixels] = [newCompositor(), new BlitList(), textureOf(plain(1, 1)), image(R)];
  list.blit(pixels);
  list.blit(pixels);
  const draw = () => compositor.draw(list, target);
  expect([uploadsOf([pixels], draw), uploadsOf([pixels], draw)]).toEqual([1, 0]);
  pixels.data.set(image(G).data);
  markChanged(pixels);
  expect([uploadsOf([pixels], draw), uploadsOf([pixels], draw)]).toEqual([1, 0]);
  expect(await colorsOf(target)).toEqual([G]);
});

test('the frames of an animation all come to stay', async () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(1, 1))];
  const frames = Array.from({ length: 8 }, (_, at) => plain(32, 32, `0${at}0000ff`));
  const play = (rounds: number) => {
    for (let at = 0; at < 8 * rounds; at++) {
      list.clear();
      list.blit(frames[at % 8]);
      compositor.draw(list, target);
    }
  };
  play(8);
  expect(uploadsOf(frames, () => play(20))).toBe(0);
  expect(await colorsOf(target)).toEqual(['070000ff']);
});

test('memory is freed when images, lists and passes go unused', async () => {
  const [compositor, list, target] = [newCompositor(), new BlitList(), textureOf(plain(1, 1))];
  const drawMany = () => {
    for (let frame = 0; frame < 121; frame++) compositor.draw(list, target);
  };
  list.blit(image(R));
  list.blit(plain(512, 512));
  const graph = new RenderGraph(device);
  compositor.addPass(graph, list, graph.importTexture('target', target), { name: 'once' });
  graph.execute();
  graph.dispose();
  compositor.draw(list, target);
  expect(compositor.gpuBytes).toBeGreaterThan(2 * 512 * 512 * 4);
  list.truncate(1);
  drawMany();
  expect(compositor.gpuBytes).toBeLessThan(4096);
  expect(await colorsOf(target)).toEqual([R]);
  list.clear();
  drawMany();
  expect(compositor.gpuBytes).toBe(0);
});
