import { RenderGraph } from '@ashlar/graph';
import { createDevice } from '@ashlar/headless';
import { describe, expect, test, vi } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

describe.each(['adapter', 'default'] as const)('with %s limits', async (limits) => {
  const { device, newGraph, bufferOf, addAppendOne } = await gpuFixture(limits);

  function executeOnePass(graph: RenderGraph, name: string) {
    graph.reset();
    addAppendOne(graph, name, graph.importBuffer('target', bufferOf(0)));
    graph.execute();
  }

  test('the source of the timings follows the device', () => {
    expect(newGraph().timingSource).toBe(device.features.has('timestamp-query') ? 'gpu' : 'cpu');
  });

  test('there are no timings before a frame, or for an empty one', async () => {
    const graph = newGraph();
    expect(await graph.measure()).toEqual(new Map());
    graph.execute();
    expect(await graph.measure()).toEqual(new Map());
  });

  test('every pass that runs is listed, in the order of execution', async () => {
    const graph = newGraph();
    const input = graph.importBuffer('input', bufferOf(1));
    addAppendOne(graph, 'compute', input);
    addCopy(graph, 'dropped', input);
    addCopy(graph, 'copy', input, graph.importBuffer('output', bufferOf(0)));
    graph.addPass('idle', (pass) => pass.keep());
    graph.execute();
    const timings = await graph.measure();
    expect([...timings.keys()]).toEqual(['copy', 'compute', 'idle']);
    for (const ms of timings.values()) expect(ms).toBeGreaterThanOrEqual(0);
    expect(graph.timings).toBe(timings);
  });

  test('timings arrive without being asked for, frame after frame', async () => {
    const graph = newGraph();
    for (const name of ['first', 'second']) {
      executeOnePass(graph, name);
      await vi.waitFor(() => expect([...graph.timings.keys()]).toEqual([name]), { timeout: 60_000 });
    }
  });

  test('measure() gives the frame before the call, however many are in flight', async () => {
    const graph = newGraph();
    const measurements = ['a', 'b', 'c'].map((name) => {
      executeOnePass(graph, `unmeasured before ${name}`);
      executeOnePass(graph, name);
      return graph.measure();
    });
    expect((await Promise.all(measurements)).map((timings) => [...timings.keys()])).toEqual([['a'], ['b'], ['c']]);
    expect([...graph.timings.keys()]).toEqual(['c']);
  });
});

describe('with timestamp queries', async () => {
  const { device, newGraph, bufferOf, dispatchAppendOne } = await gpuFixture('adapter');
  const timestampTest = test.skipIf(!device.features.has('timestamp-query'));

  // Enough to outlast the 0.1 ms to which timestamps may be rounded, on any GPU.
  function clearPlenty(encoder: GPUCommandEncoder, buffer: GPUBuffer) {
    for (let round = 0; round < 16; round++) encoder.clearBuffer(buffer);
  }

  timestampTest.each(['alone', 'before', 'between', 'after'])('clears count when they come %s', async (place) => {
    const graph = newGraph();
    graph.addPass('clears', (pass) => {
      const large = pass.write(pass.createBuffer('large', { size: 32 << 20 }), 'copy');
      const small = pass.write(graph.importBuffer('small', bufferOf(0)), 'storage');
      pass.record((context) => {
        if (place === 'between' || place === 'after') dispatchAppendOne(context.compute(), context.buffer(small));
        clearPlenty(context.encoder, context.buffer(large));
        if (place === 'between' || place === 'before') dispatchAppendOne(context.compute(), context.buffer(small));
      });
    });
    graph.addPass('idle', (pass) => pass.keep());
    graph.execute();
    const timings = await graph.measure();
    expect(timings.get('clears')).toBeGreaterThan(0);
    expect(timings.get('idle')).toBe(0);
  });

  timestampTest('as many passes as the graph allows are all timed', async () => {
    const graph = newGraph();
    for (let index = 0; index < 2048; index++) {
      graph.addPass(`pass ${index}`, (pass) => {
        pass.keep();
        pass.record((context) => context.compute());
      });
    }
    expect(() => graph.addPass('one more', () => {})).toThrow(expect.objectContaining({ code: 'too-many-passes' }));
    graph.execute();
    expect((await graph.measure()).size).toBe(2048);
  });

  timestampTest('on a lost device frames go on quietly, and measure() says why it fails', async () => {
    const doomed = await createDevice();
    const graph = new RenderGraph(doomed);
    graph.addPass('compute', (pass) => {
      pass.keep();
      pass.record((context) => context.compute());
    });
    doomed.destroy();
    await doomed.lost;
    graph.execute();
    graph.execute();
    await expect(graph.measure()).rejects.toMatchObject({ code: 'timings-unavailable' });
    graph.dispose();
  });
});
