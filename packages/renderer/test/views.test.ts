import { Geometry, Material, Mesh, planeGeometry, RASTERIZERS, sphereGeometry, VIEWS } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import {
  cameraAt,
  draw,
  frontCamera,
  imageOf,
  pane,
  placed,
  sceneOf,
  shoot,
  startRenderer,
  unlit,
} from './fixtures.ts';
import { BLACK, encoded, expectPicture, heatOf, histogram, pixelAt } from './pictures.ts';

const colorOf = (normal) => [...vec3d.normalize(normal)].map((value) => 127.5 * (value + 1)).concat(255);
const normalsOf = (object) => draw(sceneOf(object), frontCamera(), { view: 'normal' });

describe('the normal view', () => {
  test.for([[[1, 1, 1]], [[1, 0.5, 2]], [[-1, 0.5, 1]]])('shows a ball scaled by %j', async ([scale]) => {
    const picture = await normalsOf(placed(new Mesh(sphereGeometry({ segments: 128 })), [0, 0, 0], [0, 0, 0], scale));
    const expected = (column, row) => {
      const [x, y] = [((column + 0.5) / 32 - 1) / scale[0], (1 - (row + 0.5) / 32) / scale[1]];
      const z = Math.sqrt(1 - x * x - y * y);
      return z > 0.3 ? colorOf([x / scale[0], y / scale[1], z / scale[2]]) : undefined;
    };
    expectPicture(picture, expected, 1);
  });

  test.for([
    ['no normals', undefined],
    ['normals of no length', Array(12).fill(0)],
  ])('shades a mesh with %s flat, from either side', async ([, normals]) => {
    for (const turn of [0.5, 0.5 + Math.PI]) {
      const wall = placed(pane(new Material({ doubleSided: true }), { size: 4, normals }), [0, 0, 0], [0, turn, 0]);
      expectPicture(await normalsOf(wall), colorOf([Math.sin(0.5), 0, Math.cos(0.5)]), 1);
    }
  });

  describe('through a normal map', () => {
    const [x, y, z] = [200, 90, 220].map((byte) => byte / 127.5 - 1);
    const normalMap = { image: imageOf(1, 1, () => [200, 90, 220]) };
    const tangentsOf = (...tangent) => ({ tangents: Array(4).fill(tangent).flat() });
    const mirroredUvs = { uvs: planeGeometry().uvs.map((value, at) => (at % 2 ? value : 1 - value)) };

    test.for([
      ['tangents from the UVs', {}, {}, [x, y, z]],
      ['mirrored UVs', {}, mirroredUvs, [-x, y, z]],
      ['a scale', { normalScale: 0.5 }, {}, [x / 2, y / 2, z]],
      ['its own tangents', {}, tangentsOf(0, 1, 0, 1), [-y, x, z]],
      ['a flipped bitangent', {}, tangentsOf(1, 0, 0, -1), [x, -y, z]],
    ])('with %s', async ([, material, attributes, expected]) => {
      const wall = pane(new Material({ normalMap, doubleSided: true, ...material }), attributes);
      expectPicture(await normalsOf(wall), colorOf(expected), 1);
      wall.scale.x = -1;
      expectPicture(await normalsOf(wall), colorOf([-expected[0], expected[1], expected[2]]), 1);
      placed(wall, [0, 0, 0], [0, Math.PI, 0]);
      expectPicture(await normalsOf(wall), colorOf([expected[0], -expected[1], expected[2]]), 1);
    });
  });
});

test('the albedo view is the base colour, unlit, blended in linear light and not tone mapped', async () => {
  const baseColorMap = { image: imageOf(1, 1, () => [255, 255, 188]) };
  const material = new Material({ baseColor: [1, 0.5, 1], baseColorMap, metallic: 1, emissive: '#f00' });
  const wall = pane(material, { colors: Array(4).fill([1, 0.5, 1, 1]).flat() });
  const glass = pane(new Material({ baseColor: '#0f0', alphaMode: 'blend', opacity: 0.5 }), { at: [1, 0, 1] });
  const picture = await draw(sceneOf(glass, wall), frontCamera(), { view: 'albedo' });
  expectPicture(picture, (x) => encoded(x < 32 ? [1, 0.25, 0.503] : [0.5, 0.625, 0.251]), 1);
});

describe.for(RASTERIZERS)('%s', (rasterizer) => {
  test.for([
    ['orthographic', frontCamera()],
    ['perspective', cameraAt([0, 0, 3])],
    ['perspective with a far plane', cameraAt([0, 0, 3], [0, 0, 0], { near: 1, far: 8 })],
  ])('the depth view falls evenly with distance: %s', async ([, camera]) => {
    const quarter = (x, y, z, more) => pane(unlit('#f00', more), { size: 8, at: [4 * x, 4 * y, z] });
    const scene = sceneOf(
      quarter(-1, 1, 0),
      quarter(1, 1, -1, { alphaMode: 'blend', opacity: 0.1 }),
      quarter(-1, -1, -4),
    );
    const grey = (share) => [...Array(3).fill(255 * (1 - 0.85 * share)), 255];
    const picture = await draw(scene, camera, { rasterizer, view: 'depth' });
    expectPicture(picture, (x, y) => (y < 32 ? grey(x < 32 ? 0 : 0.25) : x < 32 ? grey(1) : BLACK), 1);
  });

  test('the overdraw view counts hidden and blended surfaces, but not what a mask cuts', async () => {
    const modes = ['opaque', 'mask', 'blend'];
    const steps = Array.from({ length: 18 }, (_, step) =>
      pane(unlit('#fff', { alphaMode: modes[step % 3] }), {
        segments: step % 2 ? 16 : 1,
        at: [((step + 1) * 3) / 32, 0, -step],
      }),
    );
    const scene = sceneOf(...steps, pane(unlit('#fff', { alphaMode: 'mask', opacity: 0.2 })));
    const picture = await draw(scene, frontCamera(), { rasterizer, view: 'overdraw' });
    expectPicture(picture, (x) => heatOf(Math.floor(x / 3)), 1);
  });

  test.for([
    ['triangles', 2 * 16 * 16, 2 * 16 * 16],
    ['clusters', 4, 8],
  ])('the %s view gives each a colour that stays as the camera moves', async ([view, least, most]) => {
    const scene = sceneOf(pane(unlit('#fff'), { at: [-2, 0, 0] }), pane(unlit('#fff'), { segments: 16 }));
    const still = await draw(scene, frontCamera(), { rasterizer, view });
    expect(Object.keys(histogram(still)).length).toBeGreaterThanOrEqual(least);
    expect(Object.keys(histogram(still)).length).toBeLessThanOrEqual(most);
    const moved = await draw(scene, placed(frontCamera(), [-1, 0, 10]), { rasterizer, view });
    expectPicture(moved, (x, y) => (x < 32 ? undefined : pixelAt(still, x - 32, y)));
  });

  test('one renderer goes through every view, each over a transparent background', async () => {
    const renderer = await startRenderer({ rasterizer });
    const scene = sceneOf(pane(unlit('#fff'), { at: [-1, 0, 0] }));
    scene.background = 'transparent';
    for (const view of [...VIEWS, 'color']) {
      renderer.view = view;
      const picture = await shoot(renderer, scene, frontCamera());
      expectPicture(picture, (x, y) => (x < 32 ? pixelAt(picture, x, y).with(3, 255) : [0, 0, 0, 0]));
      expectPicture(picture, await draw(scene, frontCamera(), { rasterizer, view }));
    }
  });

  test('a thousand materials, a quarter with textures of their own, each shade their own pixels', async () => {
    const square = new Geometry(planeGeometry({ width: 1 / 16, height: 1 / 16 }));
    const bytesAt = (column, row) => [8 * column, 8 * row, 255 - 4 * column, 255];
    const scene = sceneOf();
    for (let at = 0; at < 1024; at++) {
      const [column, row] = [at % 32, at >> 5];
      const hex = `#${Buffer.from(bytesAt(column, row).slice(0, 3)).toString('hex')}`;
      const baseColorMap = { image: imageOf(1, 1, () => bytesAt(column, row)) };
      const alphaMode = at % 3 ? 'opaque' : 'blend';
      const material = at % 4 ? unlit(hex, { alphaMode }) : unlit('#fff', { alphaMode, baseColorMap });
      scene.add(placed(new Mesh(square, material), [(column + 0.5) / 16 - 1, 1 - (row + 0.5) / 16, 0]));
    }
    expectPicture(await draw(scene, frontCamera(), { rasterizer }), (x, y) => bytesAt(x >> 1, y >> 1), 1);
  });
});
