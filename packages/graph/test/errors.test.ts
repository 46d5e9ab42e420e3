import { AshlarError } from '@ashlar/core';
import { type BufferHandle, type PassBuilder, type PassContext, RenderGraph } from '@ashlar/graph';
import { describe, expect, test } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

const { device, newGraph, bufferOf, wordsOf, addAppendOne } = await gpuFixture('default');

function failure(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof AshlarError) return `${error.code}: ${error.message}`;
    throw error;
  }
  return 'no error';
}

const scratch = (pass: PassBuilder) => pass.createBuffer('scratch', { size: 4 });
const input = (graph: RenderGraph) => graph.importBuffer('input', bufferOf(1));
const image = (pass: PassBuilder, fields = {}) =>
  pass.createTexture('image', { size: [8, 8], format: 'rgba8unorm', ...fields });
const recording = (pass: PassBuilder, recorder: (context: PassContext) => void) => {
  pass.keep();
  pass.record(recorder);
};

describe('an error names the pass and the cause', () => {
  // biome-ignore format: one mistake a line
  test.for<[code: string, cause: string, (pass: PassBuilder, graph: RenderGraph) => unknown]>([
    ['unwritten-read', '"scratch"', (pass) => pass.read(scratch(pass), 'storage')],
    ['unwritten-read', '"past"', (pass, graph) => pass.read(graph.historyBuffer('past', { size: 4 }).current, 'copy')],
    ['undeclared-resource', 'buffer "input"', (pass, graph) => { const handle = input(graph); recording(pass, (context) => context.buffer(handle)); }],
    ['undeclared-resource', 'texture "image"', (pass) => { const handle = image(pass); recording(pass, (context) => context.view(handle)); }],
    ['stale-handle', '"input"', (pass) => pass.read(input(newGraph()), 'storage')],
    ['bad-handle', 'undefined', (pass) => pass.write(undefined, 'storage')],
    ['bad-handle', 'context.buffer()', (pass) => { const handle = pass.write(scratch(pass), 'copy'); recording(pass, (context) => context.texture(handle)); }],
    ['bad-use', '[]', (pass, graph) => pass.read(input(graph))],
    ['bad-use', '["sampled"]', (pass, graph) => pass.read(input(graph), 'sampled')],
    ['bad-use', '["uniform"]', (pass) => pass.write(scratch(pass), 'uniform')],
    ['bad-use', '["sampled"]', (pass) => pass.write(image(pass), 'sampled')],
    ['bad-descriptor', 'size of 1.5', (pass) => pass.createBuffer('odd', { size: 1.5 })],
    ['bad-descriptor', 'size of undefined', (pass) => pass.createBuffer('odd')],
    ['bad-descriptor', 'size of undefined', (pass) => pass.createTexture('odd')],
    ['bad-descriptor', 'height of 0', (pass) => image(pass, { size: [8, 0] })],
    ['bad-descriptor', 'bc1-rgba-unorm', (pass) => image(pass, { format: 'bc1-rgba-unorm' })],
    ['bad-descriptor', 'at most 4 for 8x8', (pass) => image(pass, { mipLevelCount: 5 })],
    ['bad-descriptor', 'sampleCount of 2', (pass) => image(pass, { sampleCount: 2 })],
    ['resource-too-large', 'maxBufferSize', (pass) => pass.createBuffer('vast', { size: 2 ** 40 })],
    ['resource-too-large', 'width of 8193', (pass) => image(pass, { size: [8193, 1] })],
    ['missing-usage', 'GPUBufferUsage.INDIRECT on', (pass, graph) => pass.write(input(graph), 'storage', 'indirect')],
    ['bad-import', 'GPUTexture', (pass, graph) => pass.write(graph.importTexture('canvas', () => bufferOf(0)), 'copy')],
    ['duplicate-pass', 'already', (_, graph) => graph.addPass('culprit', () => {})],
    ['duplicate-record', 'twice', (pass) => [pass.record(() => {}), pass.record(() => {})]],
    ['pass-closed', 'after its set-up', (pass) => recording(pass, () => pass.keep())],
  ])('%s: %s', ([code, cause, setUp]) => {
    const graph = newGraph();
    const message = failure(() => {
      graph.addPass('culprit', (pass) => setUp(pass, graph));
      graph.execute();
    });
    expect(message).toMatch(new RegExp(`^${code}: .*"culprit"`));
    expect(message).toContain(cause);
  });

  test('a resource that only another pass declared', () => {
    const graph = newGraph();
    const theirs = addAppendOne(graph, 'owner', input(graph));
    graph.addPass('culprit', (pass) => recording(pass, (context) => context.buffer(theirs)));
    expect(failure(() => graph.execute())).toMatch(/^undeclared-resource: Pass "culprit" uses the buffer "input"/);
  });

  test('a second write of one version', () => {
    const graph = newGraph();
    const handle = input(graph);
    addAppendOne(graph, 'first', handle);
    expect(failure(() => addAppendOne(graph, 'second', handle))).toMatch(/^double-write: .*"second".*"input".*"first"/);
  });

  test('a handle from before reset()', () => {
    const graph = newGraph();
    const handle = input(graph);
    graph.reset();
    input(graph);
    expect(failure(() => addAppendOne(graph, 'late', handle))).toMatch(/^stale-handle: Pass "late".*"input"/);
  });

  test('a context that is kept past its recording', () => {
    const graph = newGraph();
    const contexts: PassContext[] = [];
    graph.addPass('hoarder', (pass) => recording(pass, (context) => contexts.push(context)));
    graph.execute();
    expect(failure(() => contexts[0].compute())).toMatch(/^pass-closed: Pass "hoarder"/);
  });

  test.each([true, false])('a cycle, with no bystander, needed or not (%s)', (needed) => {
    const graph = newGraph();
    const old = addCopy(graph, 'data', input(graph));
    const blurred = addAppendOne(graph, 'blur', old);
    addCopy(graph, 'bystander', blurred);
    graph.addPass('compare', (pass) => {
      pass.read(old, 'storage');
      pass.read(blurred, 'storage');
      if (needed) pass.keep();
    });
    expect(failure(() => graph.execute())).toContain(
      'pass-cycle: These passes wait for each other: ' +
        '"blur" overwrites the "data" that "compare" reads; "compare" needs "data" from "blur". ',
    );
  });
});

test('misuse of the graph itself is refused', () => {
  const graph = newGraph();
  expect(failure(() => graph.addPass('', () => {}))).toMatch(/^bad-argument/);
  graph.historyBuffer('past', { size: 4 });
  expect(failure(() => graph.historyBuffer('past', { size: 8 }))).toMatch(/^duplicate-history: .*"past"/);
  expect(failure(() => graph.addPass('eager', () => graph.execute()))).toMatch(/^graph-busy: execute/);
  graph.addPass('meddler', (pass) => recording(pass, () => graph.reset()));
  expect(failure(() => graph.execute())).toMatch(/^graph-busy: reset/);
  graph.dispose();
  expect(failure(() => graph.execute())).toMatch(/^disposed: execute/);
});

test('a set-up that throws leaves nothing behind, so it can be tried again', async () => {
  const graph = newGraph();
  const buffer = bufferOf(7);
  const target = graph.importBuffer('target', buffer);
  const leaked: BufferHandle[] = [];
  const attempt = () =>
    graph.addPass('append', (pass) => {
      graph.historyBuffer('past', { size: 4 });
      leaked.push(input(graph), pass.write(target, 'storage'));
      throw new Error('no shader');
    });
  expect(attempt).toThrow('no shader');
  expect(attempt).toThrow('no shader');
  for (const handle of leaked) expect(failure(() => addCopy(graph, 'late', handle))).toMatch(/^stale-handle/);
  addAppendOne(graph, 'append', target);
  graph.execute();
  expect(await wordsOf(buffer)).toEqual([71]);
});

test('a frame whose recording throws submits nothing, and the next is whole', async () => {
  const graph = newGraph();
  const buffer = bufferOf(7);
  let broken = true;
  addAppendOne(graph, 'append', graph.importBuffer('target', buffer));
  graph.addPass('fickle', (pass) =>
    recording(pass, (context) => {
      context.compute();
      if (broken) throw new Error('not ready');
    }),
  );
  expect(() => graph.execute()).toThrow('not ready');
  broken = false;
  graph.execute();
  expect(await wordsOf(buffer)).toEqual([71]);
});

test("WebGPU's own errors name the pass too", async () => {
  const graph = newGraph();
  graph.addPass('no pipeline', (pass) => recording(pass, (context) => context.compute().dispatchWorkgroups(1)));
  device.pushErrorScope('validation');
  graph.execute();
  expect((await device.popErrorScope())?.message).toContain('"no pipeline"');
});

test('a device that was not awaited is refused', () => {
  expect(failure(() => new RenderGraph(Promise.resolve(device)))).toMatch(/^bad-argument: .*Promise/);
});
