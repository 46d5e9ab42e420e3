import { Geometry, Mesh, SAMPLING_MODES, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import {
  cameraAt,
  draw,
  frontCamera,
  imageOf,
  pane,
  pixelCamera,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
  unlit,
} from './fixtures.ts';
import { BLUE, countOf, decoded, encoded, expectPicture, pixelAt, RED } from './pictures.ts';
import { rasterize } from './reference-rasterizer.ts';

const SIZE = { width: 61, height: 45 };
const gridOf = (side) =>
  Array.from({ length: side ** 2 }, (_, at) => [((at % side) + 0.5) / side, (Math.floor(at / side) + 0.5) / side]);
/** In a pixel, from its top left. Those of 2x and 4x are the standard ones of Direct3D, Vulkan and WebGPU. */
const POSITIONS = {
  ogss: gridOf(2),
  '2x': [
    [0.25, 0.25],
    [0.75, 0.75],
  ],
  '4x': [
    [0.375, 0.125],
    [0.875, 0.375],
    [0.125, 0.625],
    [0.625, 0.875],
  ],
};

/** From back to front: a few that pass the picture's edges, then smaller and smaller ones, some of them glass. */
function scatter(seed) {
  const random = seeded(seed);
  const reaches = [150, 150, 40, 40, 40, ...Array(20).fill(12), ...Array(120).fill(3), ...Array(120).fill(0.8)];
  return reaches.map((reach, index) => {
    const center = [random(0, SIZE.width), random(0, SIZE.height)];
    // Eighths put many edges exactly on samples, where the fill rule decides.
    const corners = [0, 1, 2].map(() => center.map((value) => Math.round(8 * (value + random(-reach, reach))) / 8));
    return { corners, color: triple(random, 0, 1), z: index, alpha: index % 3 === 1 ? 0.5 : 1 };
  });
}

function sceneFrom(triangles) {
  const meshOf = (chosen, more) => {
    const positions = chosen.flatMap(({ corners, z }) => corners.flatMap(([x, y]) => [x, -y, z]));
    const colors = chosen.flatMap(({ color }) => [0, 1, 2].flatMap(() => [...color, 1]));
    const indices = Array.from({ length: 3 * chosen.length }, (_, at) => at);
    return new Mesh(new Geometry({ positions, colors, indices }), unlit('#fff', { doubleSided: true, ...more }));
  };
  const [solid, glass] = [1, 0.5].map((wanted) => triangles.filter(({ alpha }) => alpha === wanted));
  return sceneOf(meshOf(solid), meshOf(glass, { alphaMode: 'blend', opacity: 0.5 }));
}

/** Paints the triangles at each position of each pixel, in exact integers, and averages the light. */
function sampledAt(positions, triangles) {
  const sum = new Float64Array(SIZE.width * SIZE.height * 3);
  for (const [across, down] of positions) {
    const light = new Float64Array(sum.length);
    for (const { corners, color, alpha } of triangles) {
      const { counts } = rasterize([corners.map(([x, y]) => [x + 0.5 - across, y + 0.5 - down])], SIZE);
      for (let at = counts.indexOf(1); at >= 0; at = counts.indexOf(1, at + 1)) {
        for (const channel of [0, 1, 2]) light[3 * at + channel] += alpha * (color[channel] - light[3 * at + channel]);
      }
    }
    for (const [at, value] of light.entries()) sum[at] += value / positions.length;
  }
  return imageOf(SIZE.width, SIZE.height, (x, y) =>
    encoded([0, 1, 2].map((channel) => sum[3 * (y * SIZE.width + x) + channel])),
  );
}

const triangles = scatter(1);
const drawScatter = (options) => draw(sceneFrom(triangles), pixelCamera(SIZE), { ...SIZE, ...options });

describe('each pixel is the mean of its samples, for small and large triangles, solid and glass:', () => {
  test.for(Object.keys(POSITIONS))('%s', async (samplingMode) => {
    const expected = sampledAt(POSITIONS[samplingMode], triangles);
    expectPicture(await drawScatter({ samplingMode }), expected, 1);
    expectPicture(await drawScatter({ samplingMode, initialQueueCapacity: 2 }), expected, 1);
  });

  test('4x on the hardware rasterizer, which takes them on an upright grid', async () => {
    // Where the hardware clips a triangle, it rounds the new corners in its own way.
    const isInside = ([x, y]) => x > 0 && y > 0 && x < SIZE.width && y < SIZE.height;
    const unclipped = triangles.filter(({ corners }) => corners.every(isInside));
    const options = { ...SIZE, samplingMode: '4x', rasterizer: 'hardware' };
    expectPicture(await draw(sceneFrom(unclipped), pixelCamera(SIZE), options), sampledAt(gridOf(2), unclipped), 1);
  });
});

test('every mode but ogus comes nearer to a picture of 16 samples a pixel', async () => {
  const ideal = sampledAt(gridOf(4), triangles);
  const [renderer, scene] = [await startRenderer(SIZE), sceneFrom(triangles)];
  const errors = {};
  for (const mode of SAMPLING_MODES) {
    renderer.frameBuffer.samplingMode = mode;
    const { data, ...size } = await shoot(renderer, scene, pixelCamera(SIZE));
    expect(size).toEqual(SIZE);
    errors[mode] = Math.sqrt(data.reduce((sum, byte, at) => sum + (decoded(byte) - decoded(ideal.data[at])) ** 2, 0));
  }
  for (const mode of ['ogss-fast', '2x']) expect(errors[mode], mode).toBeLessThan(0.75 * errors.none);
  for (const mode of ['ogss', '4x']) expect(errors[mode], mode).toBeLessThan(0.5 * errors.none);
  expect(errors.ogus).toBeGreaterThan(errors.none);
});

test('2x and 4x shade a triangle once in a pixel, where ogss shades each sample', async () => {
  const stripes = imageOf(128, 1, (x) => (x & 1 ? RED : BLUE));
  const map = { image: stripes, magFilter: 'nearest', minFilter: 'nearest', mipmapFilter: 'none', offset: [0.001, 0] };
  // The picture lies within one of its two triangles.
  const scene = sceneOf(pane(unlit('#fff', { baseColorMap: { ...map, scale: [8, 1] } }), { size: 16, at: [5, 0, 0] }));
  const [ogss, ...multisampled] = await Promise.all(
    ['ogss', '2x', '4x'].map((samplingMode) => draw(scene, frontCamera(), { samplingMode })),
  );
  expectPicture(ogss, encoded([0.5, 0, 0.5]), 1);
  for (const picture of multisampled) expect(countOf(picture, RED) + countOf(picture, BLUE)).toBe(64 * 64);
});

test('ogus is the picture of half the size, enlarged smoothly', async () => {
  const [scene, camera] = [sceneFrom(triangles), pixelCamera(SIZE)];
  const small = await draw(scene, camera, { width: 30, height: 22 });
  const lightAt = (x, y) => pixelAt(small, Math.min(Math.max(x, 0), 29), Math.min(Math.max(y, 0), 21)).map(decoded);
  const taps = (at) => [
    [at >> 1, 0.75],
    [(at >> 1) + (at & 1 ? 1 : -1), 0.25],
  ];
  const enlarged = (x, y) => {
    const parts = taps(x).flatMap(([u, a]) => taps(y).map(([v, b]) => lightAt(u, v).map((value) => value * a * b)));
    return encoded([0, 1, 2].map((channel) => parts.reduce((sum, part) => sum + part[channel], 0)));
  };
  expectPicture(await draw(scene, camera, { width: 60, height: 44, samplingMode: 'ogus' }), enlarged, 1);
});

describe.for(SAMPLING_MODES)('with %s', (samplingMode) => {
  test('a closed mesh has no crack, and its edge over nothing has no dark fringe', async () => {
    const ball = new Mesh(sphereGeometry({ radius: 1 }), unlit('#f00'));
    const scene = Object.assign(sceneOf(ball), { background: 'transparent' });
    const renderer = await startRenderer({ samplingMode });
    const picture = await shoot(renderer, scene, cameraAt([1, 2, 2]));
    expectPicture(picture, (x, y) => {
      const alpha = pixelAt(picture, x, y)[3];
      if (Math.hypot(x - 31.5, y - 31.5) < 20) return RED;
      return alpha > 0 ? [255, 0, 0, alpha] : undefined;
    });
    const alphas = new Set(picture.data.filter((_, at) => at % 4 === 3));
    expect(alphas.size > 2).toBe(samplingMode !== 'none');
    expect((await renderer.pick(32, 32)).object).toBe(ball);
    expect(await renderer.pick(2, 61)).toBeUndefined();
  });

  test('blits keep the resolution of the output, under a scene and over it', async () => {
    const checks = imageOf(64, 64, (x, y) => [255 * ((x + y) & 1), 4 * x, 4 * y]);
    const { frameBuffer } = await startRenderer({ samplingMode });
    frameBuffer.clear();
    frameBuffer.blit(checks);
    frameBuffer.draw(sceneOf(placed(pane(unlit('#00f')), [1, 0, 0])), frontCamera());
    frameBuffer.blit(checks, { from: { x: 0, y: 0, width: 64, height: 9 } });
    expectPicture(await frameBuffer.getPixels(), (x, y) => {
      if (y < 9 || x < 31) return pixelAt(checks, x, y);
      return x > 32 ? BLUE : undefined;
    });
  });

  test('a picture of 1x1 is drawn', async () => {
    const options = { width: 1, height: 1, samplingMode };
    expectPicture(await draw(sceneOf(pane(unlit('#f00'))), frontCamera(), options), RED);
  });
});
