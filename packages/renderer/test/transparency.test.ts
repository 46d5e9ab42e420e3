import { readModel } from '@ashlar/formats';
import { openPath } from '@ashlar/formats/node';
import { DIRECTIONS } from '@ashlar/mesh';
import { boxGeometry, Geometry, Material, Mesh, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { corpusPath } from '@ashlar/testing';
import { describe, expect, test } from 'vitest';
import {
  cameraAt,
  draw,
  frontCamera,
  imageOf,
  oneOf,
  pane,
  placed,
  sceneOf,
  seeded,
  shoot,
  shuffled,
  startRenderer,
  triple,
  unlit,
} from './fixtures.ts';
import { decoded, encoded, expectPicture, GREEN, pixelAt } from './pictures.ts';
import { glowing, quadsOf, square } from './quad-fixtures.ts';

const glass = (color, opacity = 0.5, more = {}) => unlit(color, { alphaMode: 'blend', opacity, ...more });
const clearQuad = (argb) => quadsOf((emitter) => glowing(square(emitter), argb).emit(), { renderLayer: 'translucent' });

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  const crossed = (red, blue) => {
    const scene = sceneOf(
      placed(red, [0, 0, 0], [0, 0.5, 0], [2, 2, 2]),
      placed(blue, [0, 0, 0], [0, -0.5, 0], [2, 2, 2]),
    );
    return draw(scene, frontCamera(), { rasterizer });
  };

  test.for([1, 48])('half-clear panes of %d segments that cross are in order on both sides', async (segments) => {
    const picture = await crossed(pane(glass('#f00'), { segments }), pane(glass('#00f'), { segments }));
    expectPicture(picture, (x) => (x < 32 ? [188, 0, 137, 255] : [137, 0, 188, 255]));
  });

  test('so are quads, with each other and with a mesh', async () => {
    // A quad's alpha is a byte, and 128 / 255 is a little over a half.
    const [near, far] = encoded([128 / 255, (127 * 128) / 255 ** 2, 0]);
    expect([near, far]).toEqual([188, 137]);
    for (const blue of [clearQuad(0x800000ff), pane(glass('#00f', 128 / 255))]) {
      expectPicture(await crossed(clearQuad(0x80ff0000), blue), (x) =>
        x < 32 ? [near, 0, far, 255] : [far, 0, near, 255],
      );
    }
  });

  const roomOfQuads = () =>
    quadsOf((emitter) => {
      for (const face of DIRECTIONS) {
        for (let at = 0; at < 64; at++) {
          const [left, bottom] = [(at & 7) / 2 - 1.5, (at >> 3) / 2 - 1.5];
          glowing(emitter.square(face, left, bottom, left + 0.5, bottom + 0.5, 2.5), 0x80ffffff)
            .renderLayer('translucent')
            .emit();
        }
      }
    });
  test.for([
    [
      'a box',
      () => new Mesh(boxGeometry({ width: 4, height: 4, depth: 4 }), glass('#fff', 0.5, { doubleSided: true })),
    ],
    ['a ball', () => new Mesh(sphereGeometry({ radius: 2, segments: 96 }), glass('#fff', 0.5, { doubleSided: true }))],
    ['a room of quads', roomOfQuads],
  ])('from inside %s, every pixel is blended once', async ([, make]) => {
    const random = seeded(1);
    const renderer = await startRenderer({ rasterizer, width: 131, height: 77 });
    const scene = sceneOf(make());
    for (let pose = 0; pose < 16; pose++) {
      const camera = cameraAt(triple(random, -1, 1), triple(random, -9, 9), { fov: oneOf(random, [30, 110]) });
      expectPicture(await shoot(renderer, scene, camera), [188, 188, 188, 255]);
    }
  });

  test.for([
    [64, 0.1],
    [3, 0.6],
    [777, 0.01],
  ])('%d layers of meshes and quads, in any order, equal the formula', async ([count, alpha]) => {
    const random = seeded(count);
    const layers = Array.from({ length: count }, (_, index) => {
      const bytes = [Math.ceil(random(0.5, 1.5) * alpha * 255), ...triple(random, 0, 256).map(Math.floor)];
      const [opacity, color] = [bytes[0] / 255, bytes.slice(1).map(decoded)];
      const object =
        index % 3
          ? pane(glass(color, opacity), { segments: index % 2 ? 4 : 1 })
          : clearQuad(Buffer.from(bytes).readUInt32BE());
      return { opacity, color, object: placed(object, [0, 0, index / 100]) };
    });
    const over = (behind, { color, opacity }) => behind.map((value, at) => value + (color[at] - value) * opacity);
    const expected = encoded(layers.reduce(over, [0, 1, 0]));
    const pictures = [];
    for (const order of [layers, layers.toReversed(), shuffled(random, layers)]) {
      const scene = sceneOf(...order.map(({ object }) => object));
      scene.background = '#0f0';
      pictures.push(await draw(scene, frontCamera(), { rasterizer, width: 11, height: 11 }));
      expectPicture(pictures.at(-1), expected, 1);
      expectPicture(pictures.at(-1), pictures[0]);
    }
  });

  test('an opaque surface hides the layers behind it, and shows through those before it', async () => {
    const wall = pane(unlit('#0f0'), { at: [-1, 0, 0] });
    const scene = sceneOf(pane(glass('#f00'), { at: [0, -1, 1] }), wall, pane(glass('#00f'), { at: [0, 0, -1] }));
    const expected = (x, y) =>
      y < 32 ? (x < 32 ? GREEN : [0, 0, 188, 255]) : x < 32 ? [188, 188, 0, 255] : [188, 0, 137, 255];
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), expected);
  });

  test('over a transparent background, alpha is straight and builds up', async () => {
    const scene = sceneOf(pane(glass('#f00', 0.6), { at: [-1, 0, 1] }), pane(glass('#00f', 0.2), { at: [0, 1, 0] }));
    scene.background = 'transparent';
    const both = encoded([0.6 / 0.68, 0, 0.08 / 0.68]).with(3, 0.68 * 255);
    const expected = (x, y) => (y < 32 ? (x < 32 ? both : [0, 0, 255, 51]) : x < 32 ? [255, 0, 0, 153] : [0, 0, 0, 0]);
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), expected, 1);
  });

  test('alpha is the product of opacity, map and vertex alpha, and an opaque material ignores it', async () => {
    const baseColorMap = { image: imageOf(1, 1, () => [255, 255, 255, 153]) };
    const wall = pane(glass('#fff', 0.5, { baseColorMap }), { colors: Array(4).fill([1, 1, 1, 0.8]).flat() });
    expectPicture(await draw(sceneOf(wall), frontCamera(), { rasterizer }), encoded([0.24, 0.24, 0.24]), 1);
    wall.material.set({ alphaMode: 'opaque' });
    expectPicture(await draw(sceneOf(wall), frontCamera(), { rasterizer }), encoded([1, 1, 1]));
  });

  test('AlphaBlendModeTest.glb looks as its labels say', async ({ skip }) => {
    const path = corpusPath('gltf', 'AlphaBlendModeTest.glb');
    skip(!path, 'The corpus is absent.');
    const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);
    const nodes = flatten((await readModel(await openPath(path))).nodes);

    /** The alpha down the middle of a panel, from its label 0.00 at the top to 1.0 at the bottom. */
    const alphasOf = async (name) => {
      const { geometry, material } = nodes.find((node) => node.name === name).parts[0];
      const scene = sceneOf(new Mesh(new Geometry(geometry), new Material(material)));
      scene.background = 'transparent';
      const camera = placed(frontCamera(1.59), [0.15, 1.07, 10]);
      const picture = await draw(scene, camera, { rasterizer, width: 9, height: 100, view: 'albedo' });
      return (percent) => pixelAt(picture, 4, percent)[3];
    };
    const [opaque, blend] = [await alphasOf('TestOpaque'), await alphasOf('TestBlend')];
    for (let percent = 4; percent < 97; percent++) {
      expect(opaque(percent)).toBe(255);
      expect(Math.abs(blend(percent) / 2.55 - percent)).toBeLessThan(3);
    }
    for (const [name, cutoff] of Object.entries({ TestCutoff25: 25, TestCutoffDefault: 50, TestCutoff75: 75 })) {
      const alphaAt = await alphasOf(name);
      for (let percent = 4; percent < 97; percent++) {
        if (Math.abs(percent - cutoff) > 2)
          expect(alphaAt(percent), `${name} at ${percent}`).toBe(percent < cutoff ? 0 : 255);
      }
    }
  });
});
