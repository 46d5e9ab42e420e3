import { Object3D, OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import { DIRECTIONS, MeshBuilder } from '@ashlar/mesh';
import { boxGeometry, Geometry, Mesh, QuadObject } from '@ashlar/renderer';
import { frameObject } from '@ashlar/stage';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';

/** The lowest and highest of x and of y in the picture, from -1 to 1. */
function outline(camera, aspect, points) {
  const toClip = mat4d.multiply(camera.getProjectionMatrix(aspect), mat4d.inverse(camera.getWorldMatrix()));
  const projected = points.map((point) => vec3d.transformMat4(point, toClip));
  expect(projected.every(([, , depth]) => depth > 0 && depth < 1)).toBe(true);
  return [0, 1].map((axis) => [Math.min, Math.max].map((pick) => pick(...projected.map((point) => point[axis]))));
}

const point = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 3, maxLength: 3 });
const BODY = [
  [-9, -9, -9],
  [9, -9, 9],
  [-9, 9, 9],
  [9, 9, -9],
];

test('any cloud of triangles is whole, centred, and spans the picture one way', () => {
  const points = fc.array(point, { minLength: 8, maxLength: 8 }).map((extra) => [...BODY, ...extra]);
  const [aspects, fovs] = [fc.constantFrom(0.4, 1, 16 / 9), fc.integer({ min: 5, max: 60 })];
  const property = fc.property(points, aspects, fovs, fc.constantFrom(1e-4, 1, 1e5), (points, aspect, fov, scale) => {
    const mesh = new Mesh(new Geometry({ positions: points.flat() }));
    mesh.scale.setScalar(scale);
    mesh.position.x = 1000 * scale;
    const camera = new PerspectiveCamera({ fov });
    frameObject(camera, mesh, aspect);
    const ranges = outline(
      camera,
      aspect,
      points.map((p) => vec3d.transformMat4(p, mesh.getWorldMatrix())),
    );
    expect(Math.max(...ranges.flat().map(Math.abs))).toBeLessThan(0.9201);
    expect(Math.max(...ranges.map(([low, high]) => high - low))).toBeCloseTo(2 * 0.92, 3);
    for (const [low, high] of ranges) expect(Math.abs(low + high) / 2).toBeLessThan(0.05);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test('quads are framed as the same shape in triangles is, and hidden objects not at all', () => {
  const builder = new MeshBuilder();
  builder.emitter.pushTransform((quad) => {
    for (let i = 0; i < 4; i++) quad.pos(i, quad.x(i) + 20, quad.y(i) - 3, quad.z(i));
    return true;
  });
  for (const face of DIRECTIONS) builder.emitter.square(face, 0, 0, 1, 1, 0).emit();
  builder.emitter.popTransform();
  const box = new Mesh(boxGeometry());
  box.position.set(20.5, -2.5, 0.5);
  const hidden = Object.assign(new Mesh(boxGeometry()), { visible: false });

  const [byQuads, byTriangles] = [new QuadObject(builder.build()), box].map((object) => {
    const [camera, group] = [new PerspectiveCamera(), new Object3D().add(object, hidden)];
    group.rotation.y = 1;
    frameObject(camera, group, 1.5);
    return camera.position.toArray();
  });
  expect(vec3d.distance(byQuads, byTriangles)).toBeLessThan(1e-9);
});

test('a given eye or target is kept', () => {
  const [camera, box] = [new PerspectiveCamera(), new Mesh(boxGeometry())];
  box.position.set(1, 2, 3);
  expect(frameObject(camera, box, 1, { eye: [-4, 0, 0] })).toEqual([1, 2, 3]);
  expect(camera.position.toArray()).toEqual([-4, 0, 0]);
  expect(frameObject(camera, box, 1, { target: [0, 0, 0] })).toEqual([0, 0, 0]);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [0.5 + (i & 1), 1.5 + ((i >> 1) & 1), 2.5 + (i >> 2)]);
  expect(Math.max(...outline(camera, 1, corners).flat().map(Math.abs))).toBeCloseTo(0.92);
});

test.for([
  ['nothing to see', new Object3D(), 1, {}],
  ['an eye in the very middle', new Mesh(boxGeometry()), 1, { eye: [0, 0, 0] }],
  ['a canvas of 0 by 0', new Mesh(boxGeometry()), 0 / 0, {}],
  ['a canvas with no width', new Mesh(boxGeometry()), 0, {}],
  ['a canvas with no height', new Mesh(boxGeometry()), 1 / 0, {}],
])('%s leaves a usable camera', ([, object, aspect, options]) => {
  const camera = new PerspectiveCamera();
  const target = frameObject(camera, object, aspect, options);
  expect([...camera.getWorldMatrix(), ...camera.getProjectionMatrix(1)].every(Number.isFinite)).toBe(true);
  expect(vec3d.distance(target, camera.position.toArray())).toBeGreaterThan(camera.near);
});

test('an aspect that is none is refused', () => {
  for (const aspect of [-1, undefined]) {
    expect(() => frameObject(new PerspectiveCamera(), new Object3D(), aspect)).toThrow(/aspect/);
  }
});

test('a camera of another kind, or an aspect that is no shape, is refused', () => {
  const crate = new Mesh(boxGeometry());
  for (const [camera, aspect] of [
    [new OrthographicCamera(), 1],
    [new PerspectiveCamera(), -1],
    [new PerspectiveCamera()],
  ]) {
    expect(() => frameObject(camera, crate, aspect)).toThrow(expect.objectContaining({ code: 'bad-camera' }));
  }
});
