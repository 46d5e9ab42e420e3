import { expect, onTestFinished } from 'vitest';
import { darkSceneOf, frontCamera, pane, placed, startRenderer, unlit } from './fixtures.ts';
import { BLACK, encoded, expectPicture, GREEN, RED } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

export const ORDER = [
  'start',
  'afterSetup',
  'beforeEntities',
  'afterEntities',
  'beforeBlockOutline',
  'blockOutline',
  'beforeDebugRender',
  'afterTranslucent',
  'last',
  'end',
];
export const camera = frontCamera();

/** Four columns: red terrain, a green entity, blue glass and nothing. The glass is a little in front. */
export function columns() {
  const column = (material, x, z = 0) => placed(pane(material), [x, 0, z], [0, 0, 0], [0.25, 1, 1]);
  return darkSceneOf(
    quadsOf((emitter) => glowing(square(emitter, [-1, -1, -0.5, 1]), 0xffff0000).emit()),
    column(unlit('#0f0'), -0.25),
    column(unlit('#00f', { alphaMode: 'blend', opacity: 0.5 }), 0.25, 0.5),
  );
}
export const [GLASS, GLASS_ON_WHITE] = [encoded([0, 0, 0.5]), encoded([0.5, 0.5, 1])];
export const PLAIN = [RED, GREEN, GLASS, BLACK];
export const expectColumns = (picture, colors) => expectPicture(picture, (x) => colors[x >> 4], 1);

export async function start(options) {
  const renderer = await startRenderer({ toneMapping: 'none', ...options });
  const errors = [];
  renderer.failed.on((error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  return { renderer, events: renderer.events, errors };
}
