import { expect, test, vi } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

const { device, newGraph, bufferOf, wordsOf, dispatchAppendOne, addAppendOne } = await gpuFixture('adapter');

test('data flows from an import through transients to an import', async () => {
  const graph = newGraph();
  const output = bufferOf(0);
  const loaded = addCopy(graph, 'load', graph.importBuffer('input', bufferOf(7)));
  addCopy(graph, 'store', addAppendOne(graph, 'append', loaded), graph.importBuffer('output', output));
  graph.execute();
  expect(await wordsOf(output)).toEqual([71]);
});

test('a reader that was added late still sees the version that it asked for', async () => {
  const graph = newGraph();
  const [before, after] = [bufferOf(0), bufferOf(0)];
  const loaded = addCopy(graph, 'load', graph.importBuffer('input', bufferOf(7)));
  addCopy(graph, 'store after', addAppendOne(graph, 'append', loaded), graph.importBuffer('after', after));
  addCopy(graph, 'store before', loaded, graph.importBuffer('before', before));
  graph.execute();
  expect([await wordsOf(before), await wordsOf(after)]).toEqual([[7], [71]]);
});

test('a pass that nothing needs is not recorded, and its resources are neither created nor asked for', () => {
  const graph = newGraph();
  const [source, dropped, kept] = [vi.fn(() => bufferOf(1)), vi.fn(), vi.fn()];
  const copy = addCopy(graph, 'feeds the dropped pass', graph.importBuffer('input', source));
  graph.addPass('dropped', (pass) => {
    pass.read(copy, 'storage');
    pass.record(dropped);
  });
  graph.addPass('kept', (pass) => {
    pass.keep();
    pass.record(kept);
  });
  graph.execute();
  expect([source, dropped, kept].map(({ mock }) => mock.calls.length)).toEqual([0, 0, 1]);
  expect(graph.gpuBytes).toBe(0);
});

test('an imported function is asked once in every frame', async () => {
  const graph = newGraph();
  const buffers = [bufferOf(2), bufferOf(3)];
  let asked = 0;
  const target = graph.importBuffer('target', () => buffers[asked++]);
  addAppendOne(graph, 'second', addAppendOne(graph, 'first', target));
  graph.execute();
  graph.execute();
  expect([asked, await wordsOf(buffers[0]), await wordsOf(buffers[1])]).toEqual([2, [211], [311]]);
});

test('one pass mixes copies, compute passes and render passes', async () => {
  const graph = newGraph();
  const [number, pixel] = [bufferOf(5), bufferOf(0)];
  const computePasses: GPUComputePassEncoder[] = [];
  graph.addPass('mixed', (pass) => {
    const value = pass.write(graph.importBuffer('number', number), 'storage', 'copy');
    const output = pass.write(graph.importBuffer('pixel', pixel), 'copy');
    const color = pass.write(pass.createTexture('color', { size: [1, 1], format: 'r32uint' }), 'attachment');
    pass.read(color, 'copy');
    pass.record((context) => {
      const append = () => {
        computePasses.push(context.compute());
        dispatchAppendOne(context.compute(), context.buffer(value));
      };
      append();
      context.encoder.clearBuffer(context.buffer(value));
      append();
      append();
      const view = context.view(color);
      context.render({ colorAttachments: [{ view, clearValue: [9, 0, 0, 0], loadOp: 'clear', storeOp: 'store' }] });
      append();
      context.render({ colorAttachments: [{ view, loadOp: 'load', storeOp: 'store' }] });
      context.encoder.copyTextureToBuffer({ texture: context.texture(color) }, { buffer: context.buffer(output) }, [1]);
    });
  });
  graph.execute();
  expect([await wordsOf(number), await wordsOf(pixel)]).toEqual([[111], [9]]);
  expect(computePasses.map((pass) => computePasses.indexOf(pass))).toEqual([0, 1, 1, 3]);
  expect(computePasses[0].label).toBe('mixed');
});

test('a steady frame submits once and creates nothing, whether or not it is declared again', async () => {
  const graph = newGraph();
  const input = bufferOf(1);
  const views = new Set<GPUTextureView>();
  const declare = () => {
    graph.reset();
    const history = graph.historyBuffer('history', { size: 4 });
    addCopy(graph, 'store', addCopy(graph, 'load', graph.importBuffer('input', input)), history.current);
    graph.addPass('view', (pass) => {
      const texture = pass.write(pass.createTexture('color', { size: [4, 4], format: 'rgba8unorm' }), 'storage');
      pass.keep();
      pass.record((context) => views.add(context.view(texture)));
    });
  };
  declare();
  graph.execute();

  const creators = (['createBuffer', 'createTexture', 'createQuerySet'] as const).map((name) => vi.spyOn(device, name));
  const submit = vi.spyOn(device.queue, 'submit');
  graph.execute();
  await device.queue.onSubmittedWorkDone();
  declare();
  graph.execute();
  expect(creators.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0]);
  expect(submit.mock.calls.map(([buffers]) => [...buffers].length)).toEqual([1, 1]);
  expect([views.size, graph.compileCount]).toEqual([1, 1]);
  vi.restoreAllMocks();
});

test('a frame that is declared again runs its new callbacks on its new imports', async () => {
  const graph = newGraph();
  const buffers = [bufferOf(2), bufferOf(3)];
  for (const buffer of buffers) {
    graph.reset();
    addAppendOne(graph, 'append', graph.importBuffer('target', buffer));
    graph.execute();
  }
  expect([await wordsOf(buffers[0]), await wordsOf(buffers[1]), graph.compileCount]).toEqual([[21], [31], 1]);
});

test('a pass that is added after a frame takes part in the next', async () => {
  const graph = newGraph();
  const buffer = bufferOf(2);
  const once = addAppendOne(graph, 'first', graph.importBuffer('target', buffer));
  graph.execute();
  addAppendOne(graph, 'second', once);
  graph.execute();
  expect([await wordsOf(buffer), graph.compileCount]).toEqual([[2111], 2]);
});
