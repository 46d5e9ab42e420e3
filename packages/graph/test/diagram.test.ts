import type { RenderGraph } from '@ashlar/graph';
import { instance } from '@viz-js/viz';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addCopy, gpuFixture } from './gpu-fixture.ts';

const { newGraph, bufferOf, addAppendOne } = await gpuFixture('default');
const graphviz = await instance();

function smallFrame() {
  const graph = newGraph();
  const loaded = addCopy(graph, 'load', graph.importBuffer('input', bufferOf(0)));
  addCopy(graph, 'store', addAppendOne(graph, 'append', loaded), graph.historyBuffer('past', { size: 4 }).current);
  graph.addPass('debug', (pass) => pass.read(loaded, 'storage'));
  return graph;
}

/** The text that Graphviz draws in each node, and the edges between those texts. */
function drawn(graph: RenderGraph) {
  const svg = graphviz.renderString(graph.toDot(), { format: 'svg' });
  const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  const labels = new Map(
    all(svg, /class="node">\s*<title>(\w+)(.*?)<\/g>/gs).map(([id, body]) => [
      id,
      decodeXml(all(body, /<text[^>]*>(.*?)<\/text>/g).join('\n')),
    ]),
  );
  const edges = all(svg, /<title>(\w+)&#45;&gt;(\w+)/g).map((ends) => ends.map((id) => labels.get(id)).join(' > '));
  return { labels: [...labels.values()], edges };
}

function decodeXml(text: string) {
  const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return text.replace(/&#?(\w+);/g, (_, code) => named[code] ?? String.fromCodePoint(Number(code)));
}

test('Mermaid shows passes, versions and what is dropped', () => {
  expect(smallFrame().toMermaid()).toBe(`flowchart LR
  p0["load"]
  r0_0(["input v0 (imported)"])
  r1_1(["load v1"])
  p1["append"]
  r1_2(["load v2"])
  p2["store"]
  r3_1(["past v1 (current)"])
  p3["debug (dropped)"]
  r0_0 --> p0
  p0 --> r1_1
  r1_1 --> p1
  p1 --> r1_2
  r1_2 --> p2
  p2 --> r3_1
  r1_1 --> p3
  style p3 stroke-dasharray: 4 4
`);
});

test('Graphviz draws the same from DOT', () => {
  expect(drawn(smallFrame()).edges.sort()).toEqual([
    'append > load v2',
    'input v0 (imported) > load',
    'load > load v1',
    'load v1 > append',
    'load v1 > debug (dropped)',
    'load v2 > store',
    'store > past v1 (current)',
  ]);
});

test('a graph with a cycle can still be drawn', () => {
  const graph = newGraph();
  const old = graph.importBuffer('data', bufferOf(0));
  const changed = addAppendOne(graph, 'change', old);
  graph.addPass('compare', (pass) => [pass.read(old, 'copy'), pass.read(changed, 'copy')]);
  expect(() => graph.execute()).toThrow('wait for each other');
  expect(drawn(graph).labels).toEqual(expect.arrayContaining(['change', 'compare (dropped)']));
});

test('any name stays text', () => {
  const graph = newGraph();
  const syntax = [...'"\\<>[]{}|;#&`*_:$\'é深🙂', '\\N', '&amp;', '#35;', '-->', '%%', 'x\nend', 'direction TB', ' x'];
  const names = fc.string({ unit: fc.constantFrom(...syntax), minLength: 1 });
  const property = fc.property(names, (name) => {
    graph.reset();
    addAppendOne(graph, name, graph.importBuffer(name, bufferOf(0)));
    const expected = [name, `${name} v0 (imported)`, `${name} v1 (imported)`];
    expect(drawn(graph).labels.sort()).toEqual(expected);

    const quoted = [...graph.toMermaid().matchAll(/^ {2}\w+\(?\["(.*)"\]\)?$/gm)].map((match) => match[1]);
    const decode = (text: string) => text.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
    expect(quoted.map(decode)).toEqual(expected);
    expect(quoted.join().replace(/#\d+;/g, '?')).not.toMatch(/["\\<>#&`*_:$%;]|direction /);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('describe() lists what each pass touches and waits for', () => {
  const passes = smallFrame().describe();
  expect(passes.map(({ name, after }) => [name, after])).toEqual([
    ['load', []],
    ['append', ['load', 'debug']],
    ['store', ['append']],
    ['debug', ['load']],
  ]);
  expect([passes[0].reads, passes[2].writes]).toEqual([['input'], ['past']]);
});
