import { cutOf, HIERARCHY } from '@ashlar/mesh/internal';
import {
  Geometry,
  GpuVertexController,
  Material,
  Mesh,
  OrthographicCamera,
  sphereGeometry,
  VertexController,
} from '@ashlar/renderer';
import { describe, expect, it } from 'vitest';
import {
  cameraAt,
  draw,
  failure,
  pane,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
  unlit,
} from './fixtures.ts';
import { awayFromEdges, BLACK, countOf, expectPicture, RED, WHITE } from './pictures.ts';

const SIZE = { width: 128, height: 128 };

/** A closed, bumpy ball, and the same with its levels. */
const ball = sphereGeometry({ radius: 1, segments: 160 });
const bump = (x, y, z) => 1 + 0.04 * Math.sin(7 * x) * Math.sin(6 * y + 1) * Math.sin(8 * z);
const positions = ball.positions.map(
  (value, at) => value * bump(...ball.positions.subarray(at - (at % 3)).slice(0, 3)),
);
const whole = new Geometry({ positions, normals: ball.normals, indices: ball.indices });
const levelled = new Geometry({ positions, normals: ball.normals, indices: ball.indices });
await levelled.buildHierarchy();
const { hierarchy } = levelled;
const copy = () => new Geometry({ positions, normals: ball.normals, indices: ball.indices, hierarchy });

const rasterized = async (renderer) => (await renderer.getStats()).triangles.rasterized;

describe('levels of detail', () => {
  it('draws the cut that a search of every cluster finds', async () => {
    const renderer = await startRenderer({ ...SIZE, occlusionCulling: false });
    const scene = sceneOf(new Mesh(levelled, unlit('#fff', { doubleSided: true })));
    const counts = [];
    for (const [distance, lodError] of [
      [4, 0],
      [4, 0.1],
      [4, 1],
      [9, 1],
      [40, 1],
      [40, 5],
      [900, 1],
    ]) {
      const eye = [0.6 * distance, 0, 0.8 * distance];
      renderer.lodError = lodError;
      await shoot(renderer, scene, cameraAt(eye, [0, 0, 0], { fov: 90, far: 2000 }));
      const cut = cutOf(hierarchy, eye, lodError / (SIZE.height / 2));
      counts.push(await rasterized(renderer));
      expect(counts.at(-1)).toBe(cut.reduce((sum, at) => sum + hierarchy.clusters[at * HIERARCHY.clusterWords + 1], 0));
    }
    expect(counts[0]).toBeGreaterThan(0.95 * whole.triangleCount);
    expect(counts).toEqual(counts.toSorted((a, b) => b - a));
    expect(counts.at(-1)).toBeLessThan(128);
  });

  it('leaves no crack, however the mesh is stretched and wherever the eye is inside it', async () => {
    const renderer = await startRenderer(SIZE);
    const random = seeded(5);
    for (let round = 0; round < 12; round++) {
      const mesh = new Mesh(levelled, unlit('#fff', { doubleSided: true }));
      const scale = triple(random, 1, 6).map((factor, axis) => (axis === round % 4 ? -factor : factor));
      renderer.lodError = random(0.2, 3);
      const scene = sceneOf(placed(mesh, [3e6, 0, 0], triple(random, 0, 6), scale));
      const eye = triple(random, -0.45, 0.45);
      const camera = cameraAt([3e6 + eye[0], eye[1], eye[2]], [3e6, 0, 0], { fov: 100, near: 0.01 });
      expectPicture(await shoot(renderer, scene, camera), WHITE);
    }
  });

  it.each([
    ['in perspective', () => cameraAt([0, 0, 40], [0, 0, 0], { fov: 50 })],
    ['in an orthographic view', () => placed(new OrthographicCamera({ height: 36, far: 99 }), [0, 0, 40])],
  ])('moves a scaled outline by no more than a pixel %s, with far fewer triangles', async (_, camera) => {
    const sceneWith = (geometry) =>
      sceneOf(placed(new Mesh(geometry, unlit('#fff')), [0, 0, 0], [1, 2, 3], [9, 15, 9]));
    const renderer = await startRenderer(SIZE);
    const full = await shoot(renderer, sceneWith(whole), camera());
    const all = await rasterized(renderer);
    expectPicture(await shoot(renderer, sceneWith(levelled), camera()), awayFromEdges(full));
    expect(await rasterized(renderer)).toBeLessThan(all / 4);
  });

  it.each(['compute', 'hardware'])(
    '%s: draws and picks meshes with and without levels side by side',
    async (rasterizer) => {
      const [left, right] = [levelled, whole].map((geometry, at) =>
        placed(new Mesh(geometry, unlit('#fff')), [2.4 * at - 1.2, 0, 0]),
      );
      const camera = placed(new OrthographicCamera({ height: 4.8, far: 20 }), [0, 0, 9]);
      const renderer = await startRenderer({ ...SIZE, rasterizer, lodError: 0 });
      const picture = await shoot(renderer, sceneOf(left, right), camera);
      expect(countOf(picture, WHITE)).toBeGreaterThan(4000);
      const interior = awayFromEdges(picture);
      expectPicture(picture, (x, y) => interior((x + 64) % 128, y));
      const [a, b] = await Promise.all([renderer.pick(37, 55), renderer.pick(101, 55)]);
      expect([a.object, b.object]).toEqual([left, right]);
      expect(a.triangle).toBe(b.triangle);
      expect(a.position.z).toBeCloseTo(b.position.z, 4);
    },
  );

  it('takes up levels that arrive while the mesh is shown, and drops them when its vertices move', async () => {
    const geometry = new Geometry(sphereGeometry({ radius: 1, segments: 48 }));
    const [scene, camera] = [sceneOf(new Mesh(geometry, unlit('#f00'))), cameraAt([0, 0, 30])];
    const renderer = await startRenderer(SIZE);
    await shoot(renderer, scene, camera);
    const all = await rasterized(renderer);
    await geometry.buildHierarchy();
    await shoot(renderer, scene, camera);
    expect(await rasterized(renderer)).toBeLessThan(all / 4);
    geometry.setVertexController(
      new (class extends VertexController {
        apply() {
          this.destinationPositions.set(this.sourcePositions.map((value) => 20 * value));
        }
      })(),
    );
    geometry.applyVertexController();
    expect(countOf(await shoot(renderer, scene, camera), RED)).toBeGreaterThan(8000);
  });

  it('deforms every triangle of a mesh whose geometry has levels', async () => {
    const sceneWith = (geometry) => {
      const mesh = new Mesh(geometry, unlit('#fff'));
      mesh.vertexController = new GpuVertexController({
        name: 'swell',
        code: 'fn deform(vertex: Vertex, params: Params) -> Vertex { var moved = vertex; moved.position *= 30.0; return moved; }',
      });
      return sceneOf(mesh);
    };
    const expected = await draw(sceneWith(whole), cameraAt([0, 0, 90]), SIZE);
    expect(countOf(expected, WHITE)).toBeGreaterThan(4000);
    expectPicture(await draw(sceneWith(copy()), cameraAt([0, 0, 90]), SIZE), expected);
  });

  it.each([3.2, 12])(
    'casts the shadow of the whole mesh, and none on its own lit side, from %d away',
    async (distance) => {
      const shootWith = async (geometry) => {
        const floor = placed(pane(new Material(), { size: 6 }), [0, -1.5, 0], [-Math.PI / 2, 0, 0]);
        const scene = sceneOf(new Mesh(geometry, new Material()), floor);
        Object.assign(scene.sun, { castShadow: true }).direction.set(0.4, 1, 0.3);
        scene.sun.shadow.mapSize = 1024;
        const camera = cameraAt([0, 0.6 * distance, 0.8 * distance]);
        const shadowed = await draw(scene, camera, SIZE);
        scene.sun.castShadow = false;
        const plain = await draw(scene, camera, SIZE);
        const dark = (at) => plain.data[at & ~3] - shadowed.data[at & ~3] > 30;
        return { ...plain, data: plain.data.map((_, at) => (dark(at) ? WHITE : BLACK)[at & 3]) };
      };
      const expected = await shootWith(whole);
      expect(countOf(expected, WHITE)).toBeGreaterThan(60);
      expectPicture(await shootWith(levelled), awayFromEdges(expected));
    },
  );

  it.each([-1, Number.NaN, Number.POSITIVE_INFINITY, '1'])('refuses a lodError of %s', async (lodError) => {
    await expect(startRenderer({ lodError })).rejects.toEqual(failure('bad-option', 'lodError'));
  });
});
