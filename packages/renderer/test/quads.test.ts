import { BAKE_FLIP_U, BAKE_ROTATE_90, DIRECTIONS, packLightmap, SpriteAtlas } from '@ashlar/mesh';
import { Light, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import {
  darkSceneOf,
  draw,
  frontCamera,
  imageOf,
  pixelCamera,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
} from './fixtures.ts';
import {
  BLACK,
  BLUE,
  centerOf,
  countDiffering,
  countOf,
  decoded,
  encoded,
  expectColor,
  expectPicture,
  GREEN,
  histogram,
  RED,
  WHITE,
  YELLOW,
} from './pictures.ts';
import { glowing, painted, quadsOf, showing, square } from './quad-fixtures.ts';

const CLEAR = [0, 0, 0, 0];
const grey = (value) => encoded([value, value, value]);

/** One quad that fills the picture, with no light but what `light(scene)` adds. */
function look(dress, { light = (_) => {}, camera = frontCamera(), rasterizer = 'compute', ...options } = {}) {
  const scene = darkSceneOf(quadsOf((emitter) => dress(square(emitter)).emit(), options));
  light(scene);
  return draw(scene, camera, { rasterizer, toneMapping: 'none' });
}
const whiteSky = (scene) => Object.assign(scene.sky, { color: '#fff', intensity: 1 });
const whiteSun = (scene) => Object.assign(scene.sun, { color: '#fff', intensity: Math.PI }).direction.set(0, 0, 1);

describe('a property shows in the picture:', () => {
  test('position, from the front only', async () => {
    const part = (quad) => glowing(square(quad, [-0.5, 0, 0.25, 0.75]));
    expectPicture(await look(part), (x, y) => (x >= 16 && x < 40 && y >= 8 && y < 32 ? WHITE : BLACK));
    expectPicture(await look(part, { camera: placed(frontCamera(), [0, 0, -9]).lookAt([0, 0, 0]) }), BLACK);
  });

  test('colour, which is sRGB and blends in linear light', async () => {
    expectPicture(await look((quad) => glowing(quad, 0xff3c78b4)), [0x3c, 0x78, 0xb4, 255]);
    const picture = await look((quad) => glowing(quad).color(0xff000000, 0xff00ff00, 0xffffff00, 0xffff0000));
    expectPicture(picture, (x, y) => encoded([(x + 0.5) / 64, (y + 0.5) / 64, 0]), 1);
  });

  test.for([
    ['upright', 0, [RED, GREEN, BLUE, YELLOW]],
    ['turned', BAKE_ROTATE_90, [BLUE, RED, YELLOW, GREEN]],
    ['flipped', BAKE_FLIP_U, [GREEN, RED, YELLOW, BLUE]],
  ])('UVs, %s', async ([, flags, quarters]) => {
    const atlas = new SpriteAtlas();
    const sprite = atlas.add(
      'four',
      imageOf(2, 2, (x, y) => [RED, GREEN, BLUE, YELLOW][2 * y + x]),
    );
    expectPicture(
      await look((quad) => showing(glowing(quad), sprite, flags), { atlas }),
      (x, y) => quarters[2 * (y >> 5) + (x >> 5)],
    );
  });

  test('tint index', async () => {
    const tints = ['#f00', 0x4080c0];
    expectPicture(await look((quad) => glowing(quad).tintIndex(1), { tints }), [0x40, 0x80, 0xc0, 255]);
    expectPicture(await look((quad) => glowing(quad, 0xff80ffff).tintIndex(0), { tints }), [0x80, 0, 0, 255]);
    expectPicture(await look(glowing, { tints }), WHITE);
  });

  test.for([0x36393d, 0x866043])('a dark colour, %i, which tone mapping leaves as it is', async (color) => {
    const dress = (quad) => quad.diffuseShade(false).color(...Array(4).fill(0xff000000 + color));
    const scene = darkSceneOf(quadsOf((emitter) => dress(square(emitter)).emit()));
    whiteSky(scene);
    expectPicture(await draw(scene, frontCamera()), [color >> 16, (color >> 8) & 255, color & 255, 255], 1);
  });

  test('emissive', async () => {
    expectPicture(await look((quad) => quad.diffuseShade(false)), BLACK);
    expectPicture(await look((quad) => quad.diffuseShade(false).emissive(true)), WHITE);
  });

  test('lightmap', async () => {
    const light = (scene) => Object.assign(scene.blockLight, { color: [1, 0.5, 0.25], intensity: 1 });
    const at = async (level) =>
      centerOf(
        await look((quad) => quad.diffuseShade(false).lightmap(...Array(4).fill(packLightmap(level, 0))), { light }),
      );
    expectColor(await at(15), encoded([1, 0.5, 0.25]));
    expect(await at(0)).toEqual(BLACK);
    const reds = [];
    for (const level of [0, 1, 5, 10, 14, 15]) reds.push((await at(level))[0]);
    expect(new Set(reds).size).toBe(6);
    expect(reds).toEqual(reds.toSorted((a, b) => a - b));
  });

  test('block light fades as the day brightens', async () => {
    const light = (scene) => {
      Object.assign(scene.sun, { color: '#fff', intensity: Math.PI / 2 }).direction.set(0, 1, 0);
      Object.assign(scene.blockLight, { color: [0.75, 0.5, 0.25], intensity: 1 });
    };
    const lit = (quad) => quad.diffuseShade(false).lightmap(...Array(4).fill(packLightmap(15, 15)));
    expectColor(centerOf(await look(lit, { light })), encoded([0.875, 0.75, 0.625]));
  });

  test.for(DIRECTIONS)('diffuse shade, facing %s', async (face) => {
    const shade = { down: 0.5, up: 1, north: 0.8, south: 0.8, west: 0.6, east: 0.6 }[face];
    const eye = [0.5, 0.5, 0.5].with([1, 2, 0][DIRECTIONS.indexOf(face) >> 1], DIRECTIONS.indexOf(face) % 2 ? 5 : -5);
    const options = { light: whiteSky, camera: placed(frontCamera(0.5), eye).lookAt([0.5, 0.5, 0.5]) };
    expectPicture(await look((quad) => quad.square(face, 0, 0, 1, 1, 0), options), grey(shade), 1);
    expectPicture(await look((quad) => quad.square(face, 0, 0, 1, 1, 0).diffuseShade(false), options), WHITE);
  });

  const leaning = (quad) => [0, 1, 2, 3].reduce((same, corner) => same.normal(corner, 0.8, 0, 0.6), quad);

  test('normal, under the sun and under a lamp', async () => {
    expectPicture(await look((quad) => quad, { light: whiteSun }), WHITE);
    expectPicture(await look(leaning, { light: whiteSun }), grey(0.6), 1);
    const light = (scene) => scene.add(placed(new Light({ type: 'point', intensity: 5000 * Math.PI }), [0, 0, 100]));
    expectColor(centerOf(await look(leaning, { light })), grey(0.3));
  });

  test('shade mode', async () => {
    const vanilla = (quad) => leaning(quad).shadeMode('vanilla');
    expectPicture(await look(vanilla, { light: whiteSun }), WHITE);
    expectPicture(await look(vanilla, { light: whiteSky }), grey(0.8), 1);
    const enhanced = decoded(centerOf(await look(leaning, { light: whiteSky }))[0]);
    expect(enhanced).toBeGreaterThan(0.62);
    expect(enhanced).toBeLessThan(0.72);
  });

  test('glint, which drifts with the ticks', async () => {
    const at = (glint, seconds) =>
      look((quad) => painted(quad, 0xff000000).glint(glint), { light: (scene) => scene.tickCounter.advance(seconds) });
    expectPicture(await at(null, 0), BLACK);
    expectPicture(await at('none', 0), BLACK);
    const pictures = [
      await at('standard', 0),
      await at('standard', 0.5),
      await at('special', 0),
      await at('special', 0.5),
    ];
    for (const [index, picture] of pictures.entries()) {
      expect(countOf(picture, BLACK)).toBe(0);
      expect(countDiffering(picture, pictures[(index + 1) % 4])).toBeGreaterThan(2048);
    }
  });

  test.for(RASTERIZERS)('render layer, under the %s rasterizer', async (rasterizer) => {
    const atlas = new SpriteAtlas();
    const alphas = [0, 127, 128, 255];
    const sprite = atlas.add(
      'ramp',
      imageOf(4, 1, (x) => [255, 255, 255, alphas[x]]),
    );
    const inLayer = (layer, options = {}) =>
      look((quad) => showing(glowing(quad), sprite).renderLayer(layer), { atlas, rasterizer, ...options });
    const cut = (x) => (x < 32 ? BLACK : WHITE);
    expectPicture(await inLayer('solid'), WHITE);
    expectPicture(await inLayer('cutout'), cut);
    expectPicture(await inLayer('cutout-mipped'), cut);
    expectPicture(await inLayer('translucent'), (x) => grey(alphas[x >> 4] / 255), 1);
    expectPicture(await inLayer(null, { renderLayer: 'cutout' }), cut);
  });

  test('cutout against cutout-mipped, in the distance', async () => {
    const atlas = new SpriteAtlas();
    const sprite = atlas.add(
      'lines',
      imageOf(192, 192, (x) => (x % 2 ? WHITE : BLACK)),
    );
    const inLayer = (layer) => look((quad) => showing(glowing(quad), sprite).renderLayer(layer), { atlas });
    expectPicture(await inLayer('cutout'), (x) => (x % 2 ? BLACK : WHITE));
    expectPicture(await inLayer('cutout-mipped'), grey(0.5), 1);
  });
});

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  const SIZE = { width: 96, height: 96 };

  /** A wall of quads that show a sprite, each `pixels` wide, from a little off the pixel grid. */
  function wall(sprite, pixels, options, shift = 0.3) {
    const count = Math.ceil(SIZE.width / pixels) + 1;
    const quads = quadsOf((emitter) => {
      for (let at = 0; at < count * count; at++) {
        const [x, y] = [at % count, -Math.floor(at / count)];
        showing(glowing(square(emitter, [x - 1, y, x, y + 1])), sprite).emit();
      }
    }, options);
    return draw(sceneOf(placed(quads, [shift, -shift, 0], [0, 0, 0], [pixels, pixels, 1])), pixelCamera(SIZE), {
      ...SIZE,
      rasterizer,
    });
  }

  test('sprites of mixed sizes do not bleed at any distance, nor does the colour of clear texels', async () => {
    const atlas = new SpriteAtlas();
    const sprites = [
      [16, 16],
      [5, 3],
      [1, 1],
      [64, 8],
    ].map(([width, height], index) => {
      atlas.add(
        `red ${index}`,
        imageOf(32, 32, () => RED),
      );
      return atlas.add(
        `green ${index}`,
        imageOf(width, height, () => GREEN),
      );
    });
    const holed = atlas.add(
      'holed',
      imageOf(16, 16, (x, y) => ((x ^ y) & 2 ? GREEN : [255, 0, 0, 0])),
    );
    for (const pixels of [0.9, 3, 11.3, 70]) {
      for (const sprite of sprites) expectPicture(await wall(sprite, pixels, { atlas }), GREEN);
      const colors = Object.keys(histogram(await wall(holed, pixels, { atlas, renderLayer: 'cutout-mipped' })));
      expect(colors.filter((color) => color !== `${BLACK}`)).toEqual([`${GREEN}`]);
    }
  });

  test.for(['solid', 'cutout'])("a %s quad's edge never shows the far side of its sprite", async (renderLayer) => {
    const atlas = new SpriteAtlas();
    const sprite = atlas.add(
      'half',
      imageOf(16, 16, (x) => (x < 8 ? GREEN : [255, 0, 0, 0])),
    );
    for (const pixels of [4, 32]) {
      // Snapping moves each left edge onto a column of pixel centres that lie just outside it.
      for (const shift of [0.5, 0.5 + 1 / 1024]) {
        const picture = await wall(sprite, pixels, { atlas, renderLayer }, shift);
        expectPicture(picture, (x) => (x % pixels === 0 ? GREEN : undefined));
      }
    }
  });

  test('thin cutouts keep their coverage in the distance', async () => {
    const random = seeded(1);
    const atlas = new SpriteAtlas();
    const image = imageOf(32, 32, () => (random() < 0.25 ? GREEN : CLEAR));
    const sprite = atlas.add('leaves', image);
    for (const pixels of [32, 15.3, 7.7, 3.9, 2.1, 0.9]) {
      const share = countOf(await wall(sprite, pixels, { atlas, renderLayer: 'cutout-mipped' }), GREEN) / 96 ** 2;
      expect(share, `at ${pixels} pixels`).toBeGreaterThan(0.2);
      // The last level has one texel, which stays.
      if (pixels > 2) expect(share, `at ${pixels} pixels`).toBeLessThan(0.3);
    }
  });

  test("animation follows each scene's tick counter, in colour and in shape", async () => {
    const atlas = new SpriteAtlas();
    const frames = [RED, GREEN, CLEAR].map((color) => imageOf(2, 2, () => color));
    const sprite = atlas.add('blink', frames, {
      animation: { ticksPerFrame: 2, steps: [0, 1, { frame: 2, ticks: 1 }] },
    });
    const blinking = () =>
      sceneOf(quadsOf((emitter) => showing(glowing(square(emitter)), sprite).emit(), { atlas, renderLayer: 'cutout' }));
    const [renderer, scene] = [await startRenderer({ rasterizer }), blinking()];
    for (const expected of [RED, RED, GREEN, GREEN, BLACK, RED, RED]) {
      expectPicture(await shoot(renderer, scene, frontCamera()), expected);
      scene.tickCounter.advance(0.05);
    }
    scene.tickCounter.frozen = true;
    scene.tickCounter.advance(0.1);
    expectPicture(await shoot(renderer, scene, frontCamera()), GREEN);
    expectPicture(await shoot(renderer, blinking(), frontCamera()), RED);

    // A later scene of the frame, whose time stands still, has no say in a sprite that it no longer shows.
    const { frameBuffer } = renderer;
    const hand = blinking();
    for (const expected of [RED, GREEN]) {
      frameBuffer.clear();
      for (const layer of [scene, hand]) frameBuffer.draw(layer, frontCamera());
      expectPicture(await frameBuffer.getPixels(), expected);
      hand.remove(...hand.children);
    }
  });
});
