import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { SpriteAtlas } from '@ashlar/mesh';
import { Material, Mesh, Object3D, QuadObject, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { cameraAt, draw, failure, frontCamera, imageOf, placed, startRenderer } from './fixtures.ts';
import { expectPicture, histogram, pixelAt } from './pictures.ts';
import { quadsOf, showing, square } from './quad-fixtures.ts';
import {
  awningAt,
  expectShadows,
  exposures,
  flipped,
  floorOf,
  planCamera,
  shareAt,
  slab,
  sunAt,
  sunnyScene,
} from './shadow-fixtures.ts';
import { shadowOracle } from './shadow-oracle.ts';

const SMALL = { mapSize: 512 };
const sized = (size) => ({ width: size, height: size });

describe('under default settings, an awning throws its shadow within 5 cm, and the rest is evenly lit', () => {
  test.for([
    [45, 0, 0],
    [10, 0, 3],
    [10, 20, 3],
  ])('with the sun %d degrees up and %d round', async ([elevation, azimuth, x]) => {
    const [light, floor, awning] = [sunAt(elevation, azimuth), floorOf(8), awningAt(x)];
    const [camera, size] = [planCamera(8), 200];
    const shots = await exposures(sunnyScene(light, [floor, awning]), camera, sized(size));
    expectShadows(shots, shadowOracle({ camera, size, light, seen: [floor], casters: [awning], tolerance: 0.05 }));
    expect(Object.keys(histogram(shots.lit))).toHaveLength(1);
  });

  test.for(RASTERIZERS)('in perspective, with the %s rasterizer', async (rasterizer) => {
    const [light, seen] = [sunAt(45, 160), [floorOf(8), awningAt(0)]];
    const [camera, size] = [cameraAt([3, 3, 4]), 128];
    const shots = await exposures(sunnyScene(light, seen), camera, { ...sized(size), rasterizer });
    expectShadows(shots, shadowOracle({ camera, size, light, seen, tolerance: 0.05 }));
  });
});

describe('what casts', () => {
  /** Under a sun at 45 degrees, what is a metre above x = 1 shades the middle of the picture, 32 pixels square. */
  const under = (casters, floor = floorOf(4)) =>
    exposures(sunnyScene(sunAt(45), [floor, ...casters], SMALL), planCamera(2));
  /** `solid(column, row)` tells of the caster's four by four cells. Pixels at their borders are left open. */
  const cells = (solid) => (x, y) =>
    [x, y].some((at) => (at + 2) % 8 < 4)
      ? undefined
      : Math.min(x, y) >= 16 && Math.max(x, y) < 48 && solid((x >> 3) - 2, (y >> 3) - 2);
  const whole = cells(() => true);
  const isLeaf = (column, row) => (column + 2 * row) % 3 !== 0;
  const leaf = imageOf(64, 64, (x, y) => [90, 200, 60, isLeaf(x >> 4, y >> 4) ? 255 : 0]);
  const quadAt = (position, side, dress = (quad) => quad, options = {}) =>
    placed(
      quadsOf((emitter) => dress(square(emitter, [-side / 2, -side / 2, side / 2, side / 2])).emit(), options),
      position,
      [-Math.PI / 2, 0, 0],
    );

  test.for([
    ['a single face toward the sun', () => awningAt(1)],
    ['a single face away from the sun', () => flipped(awningAt(1))],
    ['a mirrored face', () => placed(awningAt(0), [1, 1, 0], [-Math.PI / 2, 0, 0], [-1, 1, 1])],
    ['triangles smaller than a texel', () => awningAt(1, 0, undefined, 80)],
    ['a quad', () => quadAt([1, 1, 0], 1)],
    ['a face far out of view', () => slab([7.5, 8, -0.5], [8.5, 8, 0.5])],
    ['a blended mesh that is mostly opaque', () => awningAt(1, 0, new Material({ alphaMode: 'blend', opacity: 0.8 }))],
  ])('%s', async ([, make]) => expectShadows(await under([make()]), whole));

  test.for([1, 48])("a leaf's holes let light through, with %d segments", async (segments) => {
    const material = new Material({ alphaMode: 'mask', baseColorMap: { image: leaf } });
    expectShadows(await under([awningAt(1, 0, material, segments)]), cells(isLeaf));
  });

  test.for(['cutout', 'cutout-mipped'])("so do a %s quad's", async (renderLayer) => {
    const atlas = new SpriteAtlas();
    const sprite = atlas.add('leaf', leaf);
    const quad = quadAt([1, 1, 0], 1, (blank) => showing(blank, sprite), { atlas, renderLayer });
    expectShadows(await under([quad]), cells(isLeaf));
  });

  test.for([
    ['a non-caster', () => Object.assign(awningAt(1), { castShadow: false })],
    ['a quad that is a non-caster', () => Object.assign(quadAt([1, 1, 0], 1), { castShadow: false })],
    ['a hidden group', () => Object.assign(new Object3D().add(awningAt(1)), { visible: false })],
    ['a translucent quad', () => quadAt([1, 1, 0], 1, undefined, { renderLayer: 'translucent' })],
    ['a faint blended mesh', () => awningAt(1, 0, new Material({ alphaMode: 'blend', opacity: 0.2 }))],
  ])('%s casts nothing', async ([, make]) => {
    const { picture, lit } = await under([make()]);
    expectPicture(picture, lit, 1);
  });

  test.for([
    ['a mesh', () => floorOf(4)],
    ['a quad', () => quadAt([0, 0, 0], 4)],
    ['a blended mesh', () => floorOf(4, new Material({ baseColor: '#ccc', alphaMode: 'blend', opacity: 0.9 }))],
  ])('%s receives, and stays lit as a non-receiver', async ([, make]) => {
    expectShadows(await under([awningAt(1)], make()), whole);
    const { picture, lit } = await under([awningAt(1)], Object.assign(make(), { receiveShadow: false }));
    expectPicture(picture, lit, 1);
  });

  test('blocks shade the ground across sections', async () => {
    const blocks = new BlockRegistry();
    blocks.register('chalk', { model: cubeModel() });
    const world = new BlockWorld(blocks);
    for (let at = 0; at < 400; at++) world.setBlock((at % 20) - 10, -1, Math.floor(at / 20) - 10, 'chalk');
    for (let y = 0; y < 6; y++) world.setBlock(3, y, 2, 'chalk');
    const mesher = new WorldMesher(world, { workers: 0 });
    await mesher.done();
    mesher.dispose();
    const [light, camera] = [sunAt(40, 35), planCamera(16, [0, 20, 0])];
    const shots = await exposures(sunnyScene(light, [new QuadObject(mesher.quads)], SMALL), camera, sized(96));
    const seen = [floorOf(20), slab([3, 0, 2], [4, 6, 3])];
    expectShadows(shots, shadowOracle({ camera, size: 96, light, seen, tolerance: 0.3 }));
  });
});

describe('bias', () => {
  test.for([80, 30, 10, 5])('leaves no acne on a floor, with the sun %d degrees up', async (elevation) => {
    for (const [segments, filterSize] of [
      [1, 0],
      [1, 3],
      [60, 1],
    ]) {
      const scene = sunnyScene(sunAt(elevation, 33), [floorOf(8, undefined, segments)], { ...SMALL, filterSize });
      scene.sun.intensity = 2 / sunAt(elevation)[1];
      const { picture, lit } = await exposures(scene, cameraAt([5, 4, -6]));
      expectPicture(picture, lit, 1);
    }
  });

  test.for([
    [24, 1],
    [200, 1],
    [200, 3],
  ])('leaves no acne on a ball of %d segments, with a filter of %d', async ([segments, filterSize]) => {
    const ball = new Mesh(sphereGeometry({ segments }));
    const light = vec3d.normalize([1, 0.6, 0.4]);
    const { picture, lit } = await exposures(sunnyScene(light, [ball], { mapSize: 512, filterSize }), frontCamera());
    // Within a facet's diagonal of the terminator, the light fades early so that facets do not show.
    const least = Math.max((2 * Math.SQRT2 * Math.PI) / segments, 0.1);
    const expectedAt = (x, y) => {
      const [right, up] = [(x - 31.5) / 32, (31.5 - y) / 32];
      return vec3d.dot([right, up, Math.sqrt(1 - right ** 2 - up ** 2)], light) > least
        ? pixelAt(lit, x, y)
        : undefined;
    };
    expectPicture(picture, expectedAt, 1);
  });

  test.for([45, 10])('leaves no gap at the foot of a thin wall, with the sun %d degrees up', async (elevation) => {
    const scene = sunnyScene(sunAt(elevation, 15), [floorOf(8), slab([0, 0, -1], [0.02, 1, 1])]);
    // The right edge of the picture is the wall, and a pixel is 5 mm.
    const shots = await exposures(scene, planCamera(0.32, [-0.16, 2, 0]), { toneMapping: 'none' });
    for (let y = 0; y < 64; y++) expect(shareAt(shots, 63, y)).toBeLessThan(0.05);
  });
});

describe('the filter', () => {
  test('makes a penumbra of twice its size in texels, around the true edge', async () => {
    const widths = [];
    for (const filterSize of [0, 1, 2, 4]) {
      const scene = sunnyScene([0, 1, 0], [floorOf(8), slab([0, 1, -4], [4, 1, 4])], { mapSize: 128, filterSize });
      const shots = await exposures(scene, planCamera(8 / 128), { width: 2048, height: 16, toneMapping: 'none' });
      const shares = Array.from({ length: 256 }, (_, x) => shareAt(shots, 896 + x, 8));
      // A straight ramp of width w has these two integrals. A pixel is 1/256.
      widths.push(shares.reduce((sum, share) => sum + 6 * share * (1 - share), 0) / 256);
      expect(shares.reduce((sum, share) => sum + share) / 256).toBeCloseTo(0.5, 1);
    }
    const texel = widths[1] / 2;
    expect(texel / (8 / 128)).toSatisfy((ratio) => ratio >= 1 && ratio < 1.35);
    expect(widths.map((width) => width / texel)).toEqual([0, 2, 4, 8].map((texels) => expect.closeTo(texels, 0.7)));
  });

  test('never gives less than no light or more than all, however wide on however small a map', async () => {
    const objects = [floorOf(8), slab([-4, 1, -4], [-3.5, 1, 4]), slab([2, 1, -4], [3, 1, 4])];
    const scene = sunnyScene([0, 1, 0], objects, { mapSize: 64, filterSize: 12 });
    const shots = await exposures(scene, planCamera(8), { toneMapping: 'none' });
    const shares = Array.from({ length: 64 }, (_, x) => shareAt(shots, x, 32));
    expect(shares.filter((share) => !(share > 0.5 && share < 1.01))).toEqual([]);
  });
});

test('an empty scene, and one with no caster, are drawn', async () => {
  expect(Object.keys(histogram(await draw(sunnyScene([0, 1, 0], []), planCamera(2))))).toHaveLength(1);
  const floor = Object.assign(floorOf(4), { castShadow: false });
  const { picture, lit } = await exposures(sunnyScene([0, 1, 0], [floor], SMALL), planCamera(2));
  expectPicture(picture, lit, 1);
});

test.for([
  [{ mapSize: 32 }, 'sun.shadow.mapSize must be a whole number from 64, not 32'],
  [{ mapSize: Number.NaN }, 'not NaN'],
  [{ filterSize: 1.5 }, 'sun.shadow.filterSize must be a whole number from 0 to 15, not 1.5'],
  [{ filterSize: 16 }, 'not 16'],
])('%o is refused', async ([shadow, words]) => {
  const [renderer, scene] = [await startRenderer(), sunnyScene([0, 1, 0], [floorOf(4)], shadow)];
  expect(() => renderer.render(scene, planCamera(2))).toThrow(failure('bad-option', words));
});
