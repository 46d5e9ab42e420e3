import type { BufferHandle, RenderGraph } from '@ashlar/graph';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';
import { declareAccesses, frames } from './random-frames.ts';

const { newGraph, bufferOf, wordsOf } = await gpuFixture('default');

function declareChain(graph: RenderGraph, sizes: number[], output = bufferOf(0)) {
  graph.reset();
  const first = graph.importBuffer('input', bufferOf(7));
  const last = sizes.reduce((from, size, link) => addCopy(graph, `link ${link}`, from, size), first);
  addCopy(graph, 'store', last, graph.importBuffer('output', output));
}

test('a chain of any length takes two buffers', async () => {
  const graph = newGraph();
  const output = bufferOf(0);
  declareChain(graph, [400, 100, 200, 40, 400, 100], output);
  graph.execute();
  expect([await wordsOf(output), graph.gpuBytes]).toEqual([[7], 500]);
});

test('a new structure keeps the buffers that still fit and destroys the others, and dispose() the rest', () => {
  const graph = newGraph();
  const destroyed: number[] = [];
  const { destroy } = GPUBuffer.prototype;
  const spy = vi.spyOn(GPUBuffer.prototype, 'destroy').mockImplementation(function (this: GPUBuffer) {
    if (this.label.startsWith('link')) destroyed.push(this.size);
    return destroy.call(this);
  });
  onTestFinished(() => spy.mockRestore());
  for (const size of [100, 100, 200]) {
    declareChain(graph, [400, size]);
    graph.execute();
  }
  expect([destroyed, graph.compileCount, graph.gpuBytes]).toEqual([[100], 2, 600]);
  graph.dispose();
  expect([destroyed, graph.gpuBytes]).toEqual([[100, 400, 200], 0]);
});

test('in random frames on one graph, every read finds what its writer put there', async () => {
  const graph = newGraph();
  const tagOf = (resource: number, version: number) => resource * 32 + version;
  const tags = bufferOf(...Array(32 * 32).keys());
  let checked = 0;

  const property = fc.asyncProperty(frames({ textures: false }), async ({ resources, passes }) => {
    graph.reset();
    const [log, expected] = [bufferOf(...Array(32).fill(0)), [] as number[]];
    const versions: BufferHandle[][] = [];
    graph.addPass('resources', (pass) => {
      resources.forEach(({ origin, size }, index) => {
        if (origin === 'transient' || origin === 'current') versions.push([pass.createBuffer(`${index}`, { size })]);
        else versions.push([graph.importBuffer(`${index}`, bufferOf(tagOf(index, 0)))]);
      });
    });
    passes.forEach(({ reads, writes, kept }, index) => {
      graph.addPass(`pass ${index}`, (pass) => {
        const [sources, targets] = [reads, writes].map((list) => list.map((access) => ({ ...access, use: 'copy' })));
        declareAccesses(pass, { reads: sources, writes: targets, kept }, versions);
        pass.record(({ buffer, encoder }) => {
          for (const { resource, version } of reads) {
            encoder.copyBufferToBuffer(buffer(versions[resource][0]), 0, log, 4 * expected.length, 4);
            expected.push(tagOf(resource, version));
          }
          for (const { resource, version } of writes) {
            encoder.copyBufferToBuffer(tags, 4 * tagOf(resource, version), buffer(versions[resource][0]), 0, 4);
          }
        });
      });
    });
    try {
      graph.execute();
    } catch (error) {
      expect(error).toMatchObject({ code: 'pass-cycle' });
    }
    expect((await wordsOf(log)).slice(0, expected.length)).toEqual(expected);
    checked += expected.length;
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(checked).toBeGreaterThan(200);
});
