import type { RenderGraph } from '@ashlar/graph';
import { expect, test } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

const { newGraph, bufferOf, wordsOf, addAppendOne } = await gpuFixture('default');

/** A frame that shows the history's previous word, and unless `paused` appends a 1 to it. */
function declareCounter(graph: RenderGraph, { name = 'counter', size = 4, paused = false } = {}) {
  graph.reset();
  const shown = bufferOf(99);
  const { previous, current } = graph.historyBuffer(name, { size });
  addCopy(graph, 'show', previous, graph.importBuffer('shown', shown));
  if (!paused) addAppendOne(graph, 'append', addCopy(graph, 'carry', previous, current));
  async function frame() {
    graph.execute();
    return (await wordsOf(shown))[0];
  }
  return { previous, frame };
}

test('a history starts as zeros, and each frame reads what the last one wrote', async () => {
  const graph = newGraph();
  const { frame } = declareCounter(graph);
  expect([await frame(), await frame(), await frame(), await frame()]).toEqual([0, 1, 11, 111]);
  expect([graph.compileCount, graph.gpuBytes]).toEqual([1, 8]);
});

test('it outlasts reset(), and stands still in frames that do not write it', async () => {
  const graph = newGraph();
  const shown = [];
  for (const paused of [false, false, true, true, false, false]) {
    shown.push(await declareCounter(graph, { paused }).frame());
  }
  expect(shown).toEqual([0, 1, 11, 11, 11, 111]);
});

test('it outlasts a frame that declares it and does not use it', async () => {
  const graph = newGraph();
  await declareCounter(graph).frame();
  graph.reset();
  graph.historyBuffer('counter', { size: 4 });
  graph.execute();
  expect(await declareCounter(graph).frame()).toBe(1);
});

test.each([{ size: 8 }, { name: 'other' }])('it starts again with %o, and the old one is freed', async (change) => {
  const graph = newGraph();
  await declareCounter(graph).frame();
  expect(await declareCounter(graph, change).frame()).toBe(0);
  expect(graph.gpuBytes).toBe(2 * (change.size ?? 4));
});

test('a frame that throws does not advance it', async () => {
  const graph = newGraph();
  await declareCounter(graph).frame();
  const { frame } = declareCounter(graph);
  graph.addPass('broken', (pass) => {
    pass.keep();
    pass.record(() => expect.unreachable('broken'));
  });
  await expect(frame()).rejects.toThrow('broken');
  expect(await declareCounter(graph).frame()).toBe(1);
});

test('a buffer keeps its contents when a later frame needs another usage flag', async () => {
  const graph = newGraph();
  await declareCounter(graph).frame();
  const { previous, frame } = declareCounter(graph);
  graph.addPass('uniform', (pass) => {
    pass.read(previous, 'uniform');
    pass.keep();
    pass.record((context) => expect(context.buffer(previous).usage & GPUBufferUsage.UNIFORM).not.toBe(0));
  });
  expect([await frame(), await frame()]).toEqual([1, 11]);
});

test('so does a texture, down to its last layer and mip level', async () => {
  const graph = newGraph();
  const shown = bufferOf(99);
  const descriptor = { size: [5, 3, 2], format: 'r32uint', mipLevelCount: 3 } as const;
  const { current } = graph.historyTexture('trail', descriptor);
  graph.addPass('paint', (pass) => {
    pass.write(current, 'attachment');
    pass.record((context) => {
      const view = context.texture(current).createView({ dimension: '2d', baseMipLevel: 2, baseArrayLayer: 1 });
      context.render({ colorAttachments: [{ view, clearValue: [9, 0, 0, 0], loadOp: 'clear', storeOp: 'store' }] });
    });
  });
  graph.execute();

  graph.reset();
  const { previous } = graph.historyTexture('trail', descriptor);
  graph.addPass('show', (pass) => {
    pass.read(previous, 'copy', 'sampled');
    const output = pass.write(graph.importBuffer('shown', shown), 'copy');
    pass.record((context) => {
      const source = { texture: context.texture(previous), mipLevel: 2, origin: [0, 0, 1] };
      context.encoder.copyTextureToBuffer(source, { buffer: context.buffer(output) }, [1]);
    });
  });
  graph.execute();
  expect(await wordsOf(shown)).toEqual([9]);
  expect(graph.gpuBytes).toBe(2 * (15 + 2 + 1) * 2 * 4);
});

test.each([
  { format: 'depth24plus-stencil8', sampleCount: 1 },
  { format: 'rgba8unorm', sampleCount: 4 },
] as const)('a history of %o can gain a usage flag', (fields) => {
  const graph = newGraph();
  const usages: number[] = [];
  for (const use of ['attachment', 'sampled'] as const) {
    graph.reset();
    graph.addPass('use', (pass) => {
      const previous = pass.read(graph.historyTexture('trail', { size: [4, 4], ...fields }).previous, use);
      pass.keep();
      pass.record((context) => usages.push(context.texture(previous).usage));
    });
    graph.execute();
  }
  expect(usages[1] - usages[0]).toBe(GPUTextureUsage.TEXTURE_BINDING);
});
