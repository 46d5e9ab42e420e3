import { Lines, Points, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import {
  cameraAt,
  draw,
  failure,
  frontCamera,
  pane,
  pixelCamera,
  placed,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { BLACK, countOf, encoded, expectPicture, GREEN, RED, WHITE } from './pictures.ts';

const SIZE = { width: 64, height: 64 };
/** At the origin, looking down -z. A point shows at 32 + 32 x / -z, 32 - 32 y / -z. */
const eye = () => cameraAt([0, 0, 0], [0, 0, -1], { fov: 90, near: 0.1 });
const project = ([x, y, z]) => [32 + (32 * x) / -z, 32 - (32 * y) / -z];

/** White in the rectangle of that width between two points of the picture. Anything will do on its very edge. */
function band([ax, ay], [bx, by], width) {
  const length = Math.hypot(bx - ax, by - ay);
  return (x, y) => {
    const [dx, dy] = [x + 0.5 - ax, y + 0.5 - ay];
    const along = (dx * (bx - ax) + dy * (by - ay)) / length;
    const inside = Math.min(along, length - along, width / 2 - Math.abs(dx * (by - ay) - dy * (bx - ax)) / length);
    return Math.abs(inside) < 0.08 ? undefined : inside > 0 ? WHITE : BLACK;
  };
}

describe.for(RASTERIZERS)('under the %s rasterizer,', (rasterizer) => {
  const look = (objects, camera = eye(), more = {}) => draw(sceneOf(...objects), camera, { rasterizer, ...more });

  test.for([
    ['near', [-0.4, -0.3, -0.5], [0.3, 0.35, -0.5], 1],
    ['far', [-800, 100, -1000], [700, -500, -1000], 5],
    ['from near to far', [-0.8, -0.5, -1], [300, 400, -500], 7],
  ])('a line has its width in pixels: %s', async ([, from, to, width]) => {
    const line = new Lines({ positions: [...from, ...to] }, { width });
    expectPicture(await look([line]), band(project(from), project(to), width));
  });

  test('a line that passes the eye is cut at the near plane, whichever end comes first', async () => {
    const [ahead, ...ends] = [-4, -0.05, 0, 3, 900].map((z) => [0.03, -0.05, z]);
    for (const positions of ends.flatMap((end) => [ahead.concat(end), end.concat(ahead)])) {
      const expected = band(project(ahead), project([0.03, -0.05, -0.1]), 4);
      expectPicture(await look([new Lines({ positions }, { width: 4 })]), expected);
    }
  });

  test("its object's turn, stretch and mirroring leave the width alone, as does the sampling mode", async () => {
    const line = new Lines({ positions: [-1, 0, 0, 1, 0, 0] }, { width: 6 });
    placed(line, [0, 0, -4], [0, 0, Math.PI / 2], [-2, 9, 0.1]);
    for (const samplingMode of ['none', '2x']) {
      expectPicture(await look([line], eye(), { samplingMode }), band([32, 16], [32, 48], 6));
    }
  });

  test('points are squares at any distance, in their own colours, even from just outside the picture', async () => {
    const colors = [1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1];
    const inside = new Points({ positions: [-0.5, 0.5, -1, 250, 0, -500, 0, 0, 5], colors }, { size: 6 });
    const outside = new Points({ positions: [0, -1.0625, -1] }, { size: 10 });
    expectPicture(await look([inside, outside], eye(), { initialQueueCapacity: 1 }), (x, y) => {
      const covers = (left, top, half) => Math.max(Math.abs(x + 0.5 - left), Math.abs(y + 0.5 - top)) < half;
      return covers(16, 16, 3) ? RED : covers(48, 32, 3) ? GREEN : covers(32, 66, 5) ? WHITE : BLACK;
    });
  });

  test('they are depth-tested, blended and picked', async () => {
    const renderer = await startRenderer({ rasterizer });
    const wall = pane(unlit('#f00'), { size: 64, at: [32, -32, 0] });
    const positions = [0, -10, -5, 64, -10, 5, 0, -40, 1, 64, -40, 1];
    const lines = new Lines({ positions, indices: [2, 3, 0, 1] }, { color: '#0f0', width: 4 });
    const scene = sceneOf(wall, lines);
    const expected = (color) => (x, y) => (Math.abs(y - 39.5) < 2 || (Math.abs(y - 9.5) < 2 && x >= 32) ? color : RED);
    expectPicture(await shoot(renderer, scene, pixelCamera(SIZE)), expected(GREEN));
    const { object, triangle, position } = await renderer.pick(48, 10);
    expect([object === lines, triangle >> 1]).toEqual([true, 1]);
    for (const [axis, value] of [48.5, -10.5, 2.578].entries()) expect(position.toArray()[axis]).toBeCloseTo(value, 1);
    expect((await renderer.pick(8, 10)).object).toBe(wall);
    lines.set({ opacity: 0.25 });
    expectPicture(await shoot(renderer, scene, pixelCamera(SIZE)), expected(encoded([0.75, 0.25, 0])), 1);
  });
});

test('lines that are missing, of no length, seen end on or not numbers draw nothing; points draw a pixel each', async () => {
  const lines = [[], [0.5, 0, 0, 0.5, 0, 0], [0, 0, 0, 0, 0, 1], [0, 0, 0, 1, Number.NaN, 0]].map(
    (positions) => new Lines({ positions }, { width: 3 }),
  );
  expectPicture(await draw(sceneOf(...lines), frontCamera()), BLACK);
  const positions = Array.from({ length: 2048 }, (_, at) => [2 * (at % 32) + 0.5, -(at >> 5) - 0.5, 0]).flat();
  expect(countOf(await draw(sceneOf(new Points({ positions })), pixelCamera(SIZE)), WHITE)).toBe(2048);
});

test.for([
  [undefined, {}, 'three numbers'],
  [{ positions: [0, 0, 0] }, {}, 'A line has two'],
  [{ positions: [0, 0, 0], indices: [0, 1] }, {}, 'index 1 is 1'],
  [{ positions: [0, 0, 0, 1, 1, 1], colors: [1] }, {}, '8 numbers'],
  [{ positions: [] }, { width: 129 }, 'up to 128'],
  [{ positions: [] }, { linewidth: 2 }, 'color, opacity, width'],
  [{ positions: [] }, { opacity: 2 }, 'from 0 to 1'],
])('lines of %j in the style %j are refused', ([data, style, words]) => {
  expect(() => new Lines(data, style)).toThrow(failure('bad-geometry', words));
});
