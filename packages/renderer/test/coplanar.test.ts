import { Mesh, Object3D, planeGeometry, RASTERIZERS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { cameraAt, draw, frontCamera, merged, pane, placed, sceneOf, unlit } from './fixtures.ts';
import { BLACK, countOf, expectPicture, GREEN, histogram } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

const meshes = (alphaMode, segments) => (rgb) =>
  pane(unlit(`#${rgb.toString(16).padStart(6, '0')}`, { alphaMode }), { segments });

function quads(layer, segments) {
  const edge = (step) => (2 * step) / segments - 1;
  return (rgb) =>
    quadsOf((emitter) => {
      for (let at = 0; at < segments ** 2; at++) {
        const [x, y] = [at % segments, Math.floor(at / segments)];
        const quad = square(emitter, [edge(x), edge(y), edge(x + 1), edge(y + 1)]);
        glowing(quad, 0xff000000 | rgb)
          .renderLayer(layer)
          .emit();
      }
    });
}

/** Each makes the same square in a colour. The blended ones have an alpha of 1. */
const FACES = {
  'large opaque': meshes('opaque', 1),
  'small opaque': meshes('opaque', 16),
  'large masked': meshes('mask', 1),
  'small masked': meshes('mask', 16),
  'large blended': meshes('blend', 1),
  'small blended': meshes('blend', 16),
  'large solid quads': quads('solid', 1),
  'small solid quads': quads('solid', 16),
  'cutout quads': quads('cutout', 1),
  'translucent quads': quads('translucent', 16),
};

const ASLANT = cameraAt([1.3, 0.9, 2.2]);

function expectOnlyGreen(picture) {
  expect(Object.keys(histogram(picture)).sort(), JSON.stringify(histogram(picture))).toEqual([`${BLACK}`, `${GREEN}`]);
}

describe.for(RASTERIZERS)('%s: of two coplanar faces the later wins', (rasterizer) => {
  test.for(Object.keys(FACES))('seen head on, when it is %s', async (later) => {
    // Every earlier kind at once: any that won would show.
    const scene = sceneOf(...Object.values(FACES).map((make) => make(0xff0000)), FACES[later](0x00ff00));
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), GREEN);
    expectPicture(await draw(scene, cameraAt([0.1, 0.2, 1.5], [0.1, 0.2, 0]), { rasterizer }), GREEN);
  });

  test.for(Object.keys(FACES))('seen aslant, when both are %s', async (kind) => {
    expectOnlyGreen(await draw(sceneOf(FACES[kind](0xff0000), FACES[kind](0x00ff00)), ASLANT, { rasterizer }));
  });

  test.for([1, 16])('seen aslant, across layers, with %d segments', async (segments) => {
    const modes = ['opaque', 'mask', 'blend'];
    for (const later of modes) {
      const scene = sceneOf(
        ...modes.map((mode) => meshes(mode, segments)(0xff0000)),
        meshes(later, segments)(0x00ff00),
      );
      expectOnlyGreen(await draw(scene, ASLANT, { rasterizer }));
    }
  });

  test.for(['opaque', 'mask', 'blend'])('within one %s mesh of many clusters', async (alphaMode) => {
    const sheet = (segments, color) => [planeGeometry({ width: 2, height: 2, segments }), color];
    const pictureOf = (camera, ...counts) => {
      const sheets = counts.map((count, at) => sheet(count, at === counts.length - 1 ? [0, 1, 0, 1] : [1, 0, 0, 1]));
      return draw(sceneOf(new Mesh(merged(...sheets), unlit('#fff', { alphaMode }))), camera, { rasterizer });
    };
    expectPicture(await pictureOf(frontCamera(), 32, 1), GREEN);
    expectPicture(await pictureOf(frontCamera(), 1, 32), GREEN);
    expectPicture(await pictureOf(frontCamera(), 20, 3, 32, 17), GREEN);
    expectOnlyGreen(await pictureOf(ASLANT, 24, 24, 24));
  });

  const LAYERS = ['solid', 'cutout', 'translucent'];
  test.for(LAYERS)('within one mesh of quads, when it is %s, except that lower layers never win', async (top) => {
    const object = quadsOf((emitter) => {
      const emit = (layer, argb) => glowing(square(emitter), argb).renderLayer(layer).emit();
      emit(top, 0xffff0000);
      emit(top, 0xff00ff00);
      for (const lower of LAYERS.slice(0, LAYERS.indexOf(top))) emit(lower, 0xffff0000);
    });
    expectPicture(await draw(sceneOf(object), frontCamera(), { rasterizer }), GREEN);
  });

  test('in the order of the tree, not of creation', async () => {
    const [green, red] = [pane(unlit('#0f0')), pane(unlit('#f00'))];
    const early = new Object3D();
    const scene = sceneOf(early, placed(green, [0, 0, 0]));
    early.add(red);
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), GREEN);
  });
});

// The hardware's depth test sees a tie only where depths are equal to the bit.
test.for([1, 16])('compute: a decal of %d segments wins over its wall, seen aslant', async (segments) => {
  const decal = () => pane(unlit('#0f0'), { size: 1, segments, at: [0.25, 0.125, 0] });
  const alone = countOf(await draw(sceneOf(decal()), ASLANT), GREEN);
  expect(countOf(await draw(sceneOf(pane(unlit('#f00')), decal()), ASLANT), GREEN)).toBe(alone);
});
