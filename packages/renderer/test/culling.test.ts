import { Geometry, Mesh, OrthographicCamera, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { cameraAt, oneOf, placed, sceneOf, seeded, shoot, startRenderer, triple, unlit } from './fixtures.ts';
import { mismatches, numberedMesh } from './numbered-triangles.ts';
import { distanceToEdge, facesFront, rasterize } from './reference-rasterizer.ts';

const SIZE = { width: 160, height: 96 };
const BALL = sphereGeometry({ segments: 80 });
const TRIANGLES = Array.from({ length: BALL.triangleCount }, (_, triangle) =>
  [...BALL.indices.subarray(3 * triangle, 3 * triangle + 3)].map((at) => [
    ...BALL.positions.subarray(3 * at, 3 * at + 3),
  ]),
);

/** Every triangle in pixels, with those that face away made empty. The ball is convex, so no depth is needed. */
function project(mesh, camera) {
  const toView = mat4d.multiply(mat4d.inverse(camera.getWorldMatrix()), mesh.getWorldMatrix());
  const toClip = mat4d.multiply(camera.getProjectionMatrix(SIZE.width / SIZE.height), toView);
  const mirrored = mat4d.determinant(toView) < 0;
  return TRIANGLES.map((corners) => {
    const flat = corners
      .map((corner) => vec3d.transformMat4(corner, toClip))
      .map(([x, y]) => [((1 + x) * SIZE.width) / 2, ((1 - y) * SIZE.height) / 2]);
    return facesFront(flat) !== mirrored ? flat : flat.with(1, flat[0]);
  });
}

test.for(RASTERIZERS)(
  '%s: culling clusters changes no pixel, however the object is squashed or mirrored',
  async (rasterizer) => {
    const random = seeded(1);
    const renderer = await startRenderer({ ...SIZE, rasterizer });
    const mesh = numberedMesh(TRIANGLES, {});
    const scene = sceneOf(mesh);
    let rasterized = 0;
    const poses = 16;
    for (let pose = 0; pose < poses; pose++) {
      const scale = [0, 1, 2].map(() => oneOf(random, [0.2, 1, 2.5]) * oneOf(random, [1, -1]));
      placed(mesh, triple(random, -0.2, 0.2), triple(random, 0, 6), scale);
      const eye = [...vec3d.scale(vec3d.normalize(triple(random, -1, 1)), 5)];
      const camera =
        pose % 2 ? cameraAt(eye, [0, 0, 0], { fov: 18 }) : placed(new OrthographicCamera({ height: 1.5 }), eye);
      camera.lookAt(triple(random, -0.6, 0.6));
      const triangles = project(mesh, camera);
      const excused = (x, y, ...ids) => ids.some((id) => id > 0 && !(distanceToEdge(triangles[id - 1], x, y) > 1 / 16));
      expect(mismatches(await shoot(renderer, scene, camera), rasterize(triangles, SIZE).ids, excused)).toEqual([]);
      rasterized += (await renderer.getStats()).triangles.rasterized;
    }
    expect(rasterized / poses).toBeLessThan(0.8 * BALL.triangleCount);
  },
);

test('what is hidden, behind, beside or beyond the far plane is not rasterized, and back clusters only if double-sided', async () => {
  const renderer = await startRenderer();
  const geometry = new Geometry(sphereGeometry({ segments: 128 }));
  const ball = (position) => placed(new Mesh(geometry, unlit('#fff')), position);
  const [shown, hidden] = [ball([0, 0, 0]), ball([0, 0, 0])];
  hidden.visible = false;
  const scene = sceneOf(shown, hidden, ball([0, 0, 9]), ball([9, 0, 0]), ball([0, -9, 0]), ball([0, 0, -30]));
  const triangles = async () => {
    renderer.render(scene, cameraAt([0, 0, 4], [0, 0, 0], { far: 20 }));
    return (await renderer.getStats()).triangles;
  };
  const { source, rasterized } = await triangles();
  expect(source).toBe(6 * geometry.triangleCount);
  expect(rasterized / geometry.triangleCount).toBeGreaterThan(0.35);
  expect(rasterized / geometry.triangleCount).toBeLessThan(0.7);
  shown.material.set({ doubleSided: true });
  expect((await triangles()).rasterized).toBe(geometry.triangleCount);
});
