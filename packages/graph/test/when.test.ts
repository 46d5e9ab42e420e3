import { expect, test } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

const { newGraph, bufferOf, wordsOf, addAppendOne } = await gpuFixture('default');

test('a pass runs only when all the conditions around it hold, with no recompiling', async () => {
  const [graph, value] = [newGraph(), bufferOf(0)];
  let [outer, inner] = [false, false];
  const gated = graph.when(
    () => outer,
    () => {
      const once = addAppendOne(graph, 'outer', graph.importBuffer('value', value));
      return graph.when(
        () => inner,
        () => addAppendOne(graph, 'inner', once),
      );
    },
  );
  addAppendOne(graph, 'always', gated);

  const frames = [];
  for (const bits of [0, 1, 2, 3, 0]) {
    [outer, inner] = [bits > 1, bits % 2 === 1];
    graph.execute();
    frames.push([...(await graph.measure()).keys()].join());
  }
  expect(frames).toEqual(['always', 'always', 'outer,always', 'outer,inner,always', 'always']);
  expect([await wordsOf(value), graph.compileCount]).toEqual([[11_111_111], 1]);
});

test('an import that only skipped passes use is not asked for', async () => {
  const [graph, value] = [newGraph(), bufferOf(7)];
  let [shown, asked] = [false, 0];
  const screen = graph.importBuffer('screen', () => ++asked && value);
  graph.when(
    () => shown,
    () => addAppendOne(graph, 'present', screen),
  );
  for (shown of [false, true, false]) graph.execute();
  expect([asked, await wordsOf(value)]).toEqual([1, [71]]);
});

test('a history stands still while its writer is skipped', async () => {
  const [graph, shown] = [newGraph(), bufferOf(99)];
  let runs = true;
  const { previous, current } = graph.historyBuffer('counter', { size: 4 });
  addCopy(graph, 'show', previous, graph.importBuffer('shown', shown));
  graph.when(
    () => runs,
    () => addAppendOne(graph, 'append', addCopy(graph, 'carry', previous, current)),
  );
  const seen = [];
  for (runs of [true, false, false, true, true]) {
    graph.execute();
    seen.push(...(await wordsOf(shown)));
  }
  expect(seen).toEqual([0, 1, 1, 1, 11]);
});

test('a condition ends with a declaration that throws, and does not outlast reset()', async () => {
  const [graph, value] = [newGraph(), bufferOf(0)];
  const never = () => false;
  const declare = () => addAppendOne(graph, 'append', graph.importBuffer('value', value));
  graph.when(never, declare);
  graph.execute();
  expect(() => graph.when(never, declare)).toThrow(expect.objectContaining({ code: 'duplicate-pass' }));
  graph.reset();
  declare();
  graph.execute();
  expect([await wordsOf(value), graph.compileCount]).toEqual([[1], 1]);
});
