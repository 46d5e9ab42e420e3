import { boxGeometry, Material, Mesh, OrthographicCamera, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, it } from 'vitest';
import { cameraAt, pane, placed, sceneOf, seeded, shoot, startRenderer, triple, unlit } from './fixtures.ts';
import { expectPicture } from './pictures.ts';

const SIZE = { width: 150, height: 90 };
const ball = sphereGeometry({ radius: 0.5, segments: 32 });

/** Balls of small triangles among boxes of large ones, some blended, behind and before a wall with a decal on it. */
function clutter(seed) {
  const random = seeded(seed);
  const wall = pane(unlit('#888', { doubleSided: true }), { size: 9 });
  const objects = Array.from({ length: 90 }, (_, index) => {
    const material = new Material({
      baseColor: triple(random, 0.1, 1),
      ...(index % 7 === 0 && { alphaMode: 'blend', opacity: 0.5 }),
    });
    const mesh = new Mesh(index % 4 === 0 ? boxGeometry() : ball, material);
    return placed(mesh, triple(random, -4, 4), triple(random, 0, 6), triple(random, 0.3, 2));
  });
  const decals = [1, 40].map((segments) => pane(unlit('#f0f'), { size: 2, segments, at: [segments / 20, 1, 0] }));
  return { scene: sceneOf(wall, ...objects, ...decals), wall };
}

async function pair(options = {}) {
  const [culling, plain] = await Promise.all(
    [true, false].map((occlusionCulling) => startRenderer({ ...SIZE, ...options, occlusionCulling })),
  );
  const expectSame = async (scene, camera) =>
    expectPicture(await shoot(culling, scene, camera), await shoot(plain, scene, camera));
  const rasterized = () =>
    Promise.all([culling, plain].map(async (one) => (await one.getStats()).triangles.rasterized));
  return { culling, plain, expectSame, rasterized };
}

describe('occlusion culling', () => {
  it('draws nothing of what a wall hides, from the second frame on', async () => {
    const { expectSame, rasterized } = await pair();
    const balls = Array.from({ length: 64 }, (_, at) => placed(new Mesh(ball), [at % 8, at >> 3, -5]));
    const [scene, camera] = [sceneOf(pane(unlit('#888'), { size: 99 }), ...balls), cameraAt([4, 4, 9], [4, 4, 0])];
    await expectSame(scene, camera);
    await expectSame(scene, camera);
    const [culled, all] = await rasterized();
    expect(culled).toBe(2);
    expect(all).toBeGreaterThan(32 * ball.triangleCount);
  });

  it.each(['none', '4x'])('changes no pixel as the camera creeps and jumps, sampling %s', async (samplingMode) => {
    const { expectSame, rasterized } = await pair({ samplingMode });
    const [{ scene }, random] = [clutter(1), seeded(2)];
    let saved = 0;
    for (let jump = 0; jump < 6; jump++) {
      const [eye, target] = [triple(random, -7, 7), triple(random, -2, 2)];
      for (const step of [0, 0.3]) await expectSame(scene, cameraAt([eye[0] + step, eye[1], eye[2]], target));
      const [culled, all] = await rasterized();
      saved += 1 - culled / all;
    }
    expect(saved / 6).toBeGreaterThan(0.2);
  });

  it('changes no pixel in the frame after an occluder goes, the size changes or the projection does', async () => {
    const { culling, plain, expectSame } = await pair();
    const [{ scene, wall }, camera] = [clutter(3), cameraAt([1, 1, 9])];
    await expectSame(scene, camera);
    scene.remove(wall);
    await expectSame(scene, camera);
    scene.add(wall);
    await expectSame(scene, camera);
    for (const renderer of [culling, plain]) renderer.resize(67, 131);
    await expectSame(scene, camera);
    const flat = placed(new OrthographicCamera({ height: 9, far: 40 }), [-3, 2, -9]).lookAt([0, 0, 0]);
    for (const _ of [1, 2]) await expectSame(scene, flat);
  });

  it('lets the later of two coplanar faces win when one was hidden a frame ago', async () => {
    const { expectSame } = await pair();
    const { scene } = clutter(4);
    const screen = pane(unlit('#00f'), { size: 3, at: [1.5, 1, 5] });
    const camera = cameraAt([1, 1, 9], [1, 1, 0]);
    scene.add(screen);
    await expectSame(scene, camera);
    screen.visible = false;
    await expectSame(scene, camera);
  });

  it('recovers from queues that overflow in either phase', async () => {
    const { expectSame } = await pair({ initialQueueCapacity: 16 });
    const { scene } = clutter(5);
    for (const z of [9, -9]) await expectSame(scene, cameraAt([1, 1, z]));
  });
});
