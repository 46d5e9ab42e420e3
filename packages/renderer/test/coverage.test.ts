import { RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, draw, oneOf, pixelCamera, sceneOf, seeded, triple } from './fixtures.ts';
import { mismatches, numberedMesh, stackedMesh } from './numbered-triangles.ts';
import { awayFromEdges, countDiffering, expectPicture, heatOf } from './pictures.ts';
import { rayCaster } from './ray-caster.ts';
import { distanceToEdge, facesFront, rasterize } from './reference-rasterizer.ts';

const GUARD_BAND = 16_128;
const ODD = { width: 251, height: 127 };

const onGrid = (triangle, step = 1 / 256) => triangle.map((corner) => corner.map((v) => Math.round(v / step) * step));
const anywhere = (random, { width, height }) => [random(-2, width + 2), random(-2, height + 2)];
const near = (random, [x, y], reach) => [x + random(-reach, reach), y + random(-reach, reach)];
const around = (random, point, reach) => onGrid([0, 1, 2].map(() => near(random, point, reach)));

/** One edge crosses the picture, from corners up to `reach` from its centre. */
function crossing(random, size, reach) {
  const [x, y] = anywhere(random, size);
  const room = reach - Math.max(size.width, size.height) / 2 - 2;
  const [dx, dy] = near(random, [0, 0], room);
  const back = random(0.1, 1);
  return [[x + dx, y + dy], [x - dx * back, y - dy * back], near(random, [x, y], room)];
}

function sliver(random, size, reach) {
  const from = anywhere(random, size);
  const to = near(random, from, reach);
  return onGrid([to, from, near(random, from, oneOf(random, [0.01, 0.3, 1]))]);
}

/** Large before small, so that the small are not hidden. The number is how many go in one frame. */
const KINDS = {
  'far off screen': [6, (random, size) => onGrid(crossing(random, size, GUARD_BAND))],
  'screen-sized': [8, (random, size) => onGrid([0, 1, 2].map(() => anywhere(random, size)))],
  'slivers from far off screen': [20, (random, size) => sliver(random, size, 12_000)],
  'around the size that goes to tiles': [400, (random, size) => around(random, anywhere(random, size), 7)],
  'with corners on pixel centres': [400, (random, size) => onGrid(around(random, anywhere(random, size), 9), 0.5)],
  slivers: [600, (random, size) => sliver(random, size, 80)],
  'sub-pixel': [4000, (random, size) => around(random, anywhere(random, size), 0.7)],
};

function generate(kinds, size, seed) {
  const random = seeded(seed);
  return kinds.flatMap(([count, make]) => Array.from({ length: count }, () => make(random, size)));
}

const drawFlat = (mesh, size, options = {}) => draw(sceneOf(mesh), pixelCamera(size), { ...size, ...options });

async function expectExact(triangles, size) {
  const { ids, counts } = rasterize(triangles, size);
  const mesh = stackedMesh(triangles);
  expect(mismatches(await drawFlat(mesh, size), ids)).toEqual([]);
  const heats = Array.from({ length: 17 }, (_, count) => heatOf(count));
  const overdraw = await drawFlat(mesh, size, { view: 'overdraw' });
  expectPicture(overdraw, (x, y) => heats[Math.min(counts[y * size.width + x], 16)], 1);
  return new Set(ids).size;
}

test('the reference gives a pixel on an edge to the triangle right of it or below it', () => {
  const [a, b, c, d] = [
    [0.5, 0.5],
    [2.5, 0.5],
    [2.5, 2.5],
    [0.5, 2.5],
  ];
  const halves = [
    [a, b, c],
    [a, d, c],
  ];
  expect([...rasterize(halves, { width: 3, height: 3 }).ids]).toEqual([1, 1, 0, 2, 1, 0, 0, 0, 0]);
});

describe('coverage equals the reference', () => {
  test.for(Object.keys(KINDS))('%s', async (kind) => {
    for (const seed of [1, 2, 3, 4]) {
      expect(await expectExact(generate([KINDS[kind]], ODD, seed), ODD)).toBeGreaterThan(1);
    }
  });

  test.for(['1x1', '1x67', '67x1', '7x9', '64x64', '65x63', '513x3', '8192x5', '5x8191', '3840x2160'])(
    'all kinds at %s',
    async (name) => {
      const [width, height] = name.split('x').map(Number);
      const share = Math.min(1, (width * height) / 30_000);
      const kinds = Object.values(KINDS).map(([count, make]) => [Math.ceil(count * share), make]);
      await expectExact(generate(kinds, { width, height }, width), { width, height });
    },
  );

  test('with corners on the guard band itself', async () => {
    const corner = (x, y) => [ODD.width / 2 + x * GUARD_BAND, ODD.height / 2 + y * GUARD_BAND];
    const [a, b, c, d] = [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
    const triangles = [
      [a, b, c],
      [a, c, d],
      [b, c, d],
    ];
    expect(await expectExact(triangles, ODD)).toBe(3);
  });

  test.for(['opaque', 'mask', 'blend'])('and leaves out the back faces of a one-sided %s mesh', async (alphaMode) => {
    const triangles = generate(Object.values(KINDS), ODD, 5);
    const fronts = triangles.map((triangle) => (facesFront(triangle) ? triangle : triangle.with(1, triangle[0])));
    const picture = await drawFlat(stackedMesh(triangles, { alphaMode }), ODD);
    expect(mismatches(picture, rasterize(fronts, ODD).ids)).toEqual([]);
  });

  /** Only pixels within `hair` of an edge of either triangle in question may differ. */
  async function expectWithin(hair, triangles, options) {
    const excused = (x, y, ...ids) => ids.some((id) => id > 0 && distanceToEdge(triangles[id - 1], x, y) < hair);
    const picture = await drawFlat(stackedMesh(triangles), ODD, options);
    expect(mismatches(picture, rasterize(triangles, ODD).ids, excused)).toEqual([]);
  }

  test.for([20_000, 100_000, 1_000_000])('within 1/16 pixel for corners %d pixels away', async (reach) => {
    const make = (random, size) => onGrid(crossing(random, size, reach), 1 / 8);
    for (let seed = 0; seed < 12; seed++) await expectWithin(1 / 16, generate([[5, make]], ODD, seed));
  });

  // WebGPU promises no more than four bits of subpixel precision.
  test('within 1/16 pixel on the hardware path', async () => {
    await expectWithin(1 / 16, generate(Object.values(KINDS), ODD, 6), { rasterizer: 'hardware' });
  });
});

test.for(RASTERIZERS)('%s: a sheet of small and large triangles hits each pixel once', async (rasterizer) => {
  for (let seed = 0; seed < 4; seed++) {
    const random = seeded(seed);
    const cuts = (length) => {
      const at = [-40_000, -30];
      while (at.at(-1) < length) at.push(at.at(-1) + oneOf(random, [0.5, 1, 3, 4, 9, 70]));
      return [...at, 50_000];
    };
    const [xs, ys] = [cuts(ODD.width), cuts(ODD.height)];
    const jitter = seed === 0 ? 0 : 0.1;
    const points = ys.map((y) => xs.map((x) => near(random, [x, y], Math.abs(x) + Math.abs(y) < 1000 ? jitter : 0)));
    const triangles = points.slice(1).flatMap((row, y) =>
      row.slice(1).flatMap((point, x) => [
        [points[y][x], row[x], point],
        [points[y][x], point, points[y][x + 1]],
      ]),
    );
    expectPicture(await drawFlat(stackedMesh(triangles), ODD, { rasterizer, view: 'overdraw' }), heatOf(1), 1);
  }
});

/** Excuses a pixel whose triangle is the nearest a hair away from its centre. */
const byAHair = (nearestAt) => (x, y, id) =>
  [-1, 1].some((dx) => [-1, 1].some((dy) => nearestAt(x + dx / 64, y + dy / 64) === id));

test.for([0.05, 1])('triangles through a near plane at %d, and behind the eye', async (near) => {
  const size = { width: 95, height: 63 };
  let shown = 0;
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed);
    const reach = oneOf(random, [3, 30, 1000]);
    const corner = (z) => triple(random, -reach, reach).with(2, z).map(Math.fround);
    const triangles = Array.from({ length: 12 }, () => [
      corner(random(-reach, -near)),
      corner(oneOf(random, [-near, 0, random(-reach, reach)])),
      corner(random(-near, reach)),
    ]);
    const lens = { ...size, near, fov: 80, doubleSided: seed % 2 === 0 };
    const scene = sceneOf(numberedMesh(triangles, { doubleSided: lens.doubleSided }));
    const camera = cameraAt([0, 0, 0], [0, 0, -1], lens);

    const compute = await draw(scene, camera, { ...size, view: 'overdraw' });
    const hardware = await draw(scene, camera, { ...size, view: 'overdraw', rasterizer: 'hardware' });
    expectPicture(compute, awayFromEdges(hardware));
    expect(countDiffering(compute, hardware)).toBeLessThan(0.01 * size.width * size.height);

    // A software driver's depths are far off for such triangles, so rays judge which is nearest.
    const nearestAt = rayCaster(triangles, lens);
    const ids = Array.from({ length: size.width * size.height }, (_, at) =>
      nearestAt(at % size.width, Math.floor(at / size.width)),
    );
    expect(mismatches(await draw(scene, camera, size), ids, byAHair(nearestAt))).toEqual([]);
    shown += new Set(ids).size;
  }
  expect(shown).toBeGreaterThan(36);
});

// A far wall crowds the others' depths together, so that a tile's list is sorted least well.
test.for([6, 1e6])('of many large triangles that cross before a wall at %d, the nearest shows', async (far) => {
  const random = seeded(far);
  const lens = { width: 63, height: 47, near: 0.05, fov: 60, doubleSided: true };
  const corner = () => [random(-6, 6), random(-6, 6), random(-5, -4)].map(Math.fround);
  const wall = [-9, 9, 0].map((x) => [x * far, (x === 0 ? 9 : -9) * far, -far]);
  const triangles = [wall, ...Array.from({ length: 150 }, () => [corner(), corner(), corner()])];
  const nearestAt = rayCaster(triangles, lens);
  const { width, height } = lens;
  const ids = Array.from({ length: width * height }, (_, at) => nearestAt(at % width, Math.floor(at / width)));
  const picture = await draw(sceneOf(numberedMesh(triangles)), cameraAt([0, 0, 0], [0, 0, -1], lens), {
    width,
    height,
  });
  expect(mismatches(picture, ids, byAHair(nearestAt))).toEqual([]);
  expect(new Set(ids).size).toBeGreaterThan(20);
});
