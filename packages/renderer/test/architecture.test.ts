import { readFileSync } from 'node:fs';
import { grade } from '@ashlar/post';
import { boxGeometry, Geometry, Mesh } from '@ashlar/renderer';
import { expect, test } from 'vitest';
import { cameraAt, imageOf, sceneOf, startRenderer, unlit } from './fixtures.ts';

/** Each pass, and an arrow from each that it waits for, unless other arrows already say so. */
function diagramOf(passes) {
  const waitsFor = new Map();
  const idOf = (name) => `p${passes.findIndex((pass) => pass.name === name)}`;
  const lines = passes.map(({ name, after }) => {
    const implied = after.flatMap((earlier) => [...waitsFor.get(earlier)]);
    waitsFor.set(name, new Set([...after, ...implied]));
    const direct = passes.filter((pass) => after.includes(pass.name) && !implied.includes(pass.name));
    const from = direct.map((pass) => idOf(pass.name)).join(' & ');
    return `  ${from && `${from} --> `}${idOf(name)}["${name}"]`;
  });
  return ['flowchart TD', ...lines, ''].join('\n');
}

test('the manual shows the frame that the graph describes', async () => {
  const [box, white] = [boxGeometry(), unlit('#fff')];
  const morphed = new Mesh(new Geometry({ ...box, morphTargets: [{ positions: box.positions }] }), white);
  morphed.morphWeights = [1];
  const glass = new Mesh(box, unlit('#fff', { alphaMode: 'blend' }));
  const scene = sceneOf(morphed, glass, ...Array.from({ length: 256 }, () => new Mesh(box, white)));
  scene.sun.castShadow = true;
  scene.sun.shadow.mapSize = 64;

  const { frameBuffer, graph } = await startRenderer({ width: 8, height: 8 });
  frameBuffer.addPostProcessor(grade());
  frameBuffer.clear();
  frameBuffer.draw(scene, cameraAt([0, 0, 9]));
  frameBuffer.runPostProcessors();
  frameBuffer.blit(imageOf(1, 1, () => [255, 0, 0]));
  frameBuffer.display();
  await frameBuffer.sync();

  const manual = readFileSync(new URL('../../../docs/architecture.md', import.meta.url), 'utf8');
  expect(/```mermaid\n([^`]*)/.exec(manual.replaceAll('\r', ''))?.[1]).toBe(diagramOf(graph.describe()));
});
