import { Geometry, GpuVertexController, Mesh, Object3D, planeGeometry, Skin, VertexController } from '@ashlar/renderer';
import { expect } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { cameraAt, sceneOf } from './fixtures.ts';
import { BLACK, countOf, isNear, pixelAt } from './pictures.ts';

export const CAMERA = cameraAt([0.8, 1.2, 2.6]);
export const sheet = (segments = 24) => planeGeometry({ width: 2, height: 2, segments });
export const vectorAt = (values, vertex, stride = 3) => [...values.subarray(stride * vertex, stride * vertex + 3)];
export const eachVertex = ({ vertexCount }, vectorOf) =>
  Array.from({ length: vertexCount }, (_, at) => [...vectorOf(at)]).flat();

/** Two ways to one shape differ in their last bits, which may move the odd pixel of an outline. */
export function expectAlike(picture, reference) {
  const pixels = Array.from({ length: 64 * 64 }, (_, at) => [at % 64, at >> 6]);
  expect(pixels.filter((at) => !isNear(pixelAt(picture, ...at), pixelAt(reference, ...at), 2)).length).toBeLessThan(3);
  expect(64 * 64 - countOf(reference, BLACK)).toBeGreaterThan(200);
}

/** `body` changes `v`, a copy of the vertex. */
export function inWgsl(body, parameters = {}, name = 'test') {
  const code = `fn deform(vertex: Vertex, params: Params) -> Vertex {\n  var v = vertex;\n  ${body}\n  return v;\n}`;
  return new GpuVertexController({ name, code, parameters });
}

export function controlled(geometry, vertexController, material = undefined) {
  return Object.assign(new Mesh(geometry, material), { vertexController });
}

export function failuresOf(controller) {
  const errors = [];
  controller.failed.on((error) => errors.push(error));
  return errors;
}

export class Wave extends VertexController {
  time = 0;
  apply() {
    for (let at = 0; at < 3 * this.meshSize; at += 3) {
      const phase = 4 * this.sourcePositions[at] + this.time;
      this.destinationPositions[at + 2] = 0.2 * Math.sin(phase);
      this.destinationNormals.set(vec3d.normalize([-0.8 * Math.cos(phase), 0, 1]), at);
    }
  }
}

export const wgslWave = () =>
  inWgsl(
    `let phase = 4.0 * v.position.x + params.time;
    v.position.z = 0.2 * sin(phase);
    v.normal = normalize(vec3(-0.8 * cos(phase), 0.0, 1.0));`,
    { time: 0 },
  );

export function waved(time) {
  const flat = sheet();
  const phase = (at) => 4 * flat.positions[3 * at] + time;
  const positions = eachVertex(flat, (at) => vectorAt(flat.positions, at).with(2, 0.2 * Math.sin(phase(at))));
  const normals = eachVertex(flat, (at) => vec3d.normalize([-0.8 * Math.cos(phase(at)), 0, 1]));
  return sceneOf(new Mesh(new Geometry({ ...flat, positions, normals })));
}

/** Each gives a mesh of the geometry, and a function that moves all its vertices by an offset. */
export const MOVERS = {
  'a controller on the CPU'(geometry) {
    const controller = new (class extends VertexController {
      apply() {
        this.destinationPositions.set(this.sourcePositions.map((value, at) => value + this.by[at % 3]));
      }
    })();
    geometry.setVertexController(controller);
    const move = (by) => {
      controller.by = by;
      geometry.applyVertexController();
    };
    return [new Mesh(geometry), move];
  },
  'a controller on the CPU, under morph targets'(geometry) {
    const morphTargets = [{ positions: geometry.positions }];
    return MOVERS['a controller on the CPU'](new Geometry({ ...geometry, morphTargets }));
  },
  'a controller in WGSL'(geometry) {
    const controller = inWgsl('v.position += params.by;', { by: [0, 0, 0] });
    return [controlled(geometry, controller), (by) => controller.set({ by })];
  },
  'morph targets'(geometry) {
    const along = (axis) => ({ positions: eachVertex(geometry, () => [0, 0, 0].with(axis, 1)) });
    const mesh = new Mesh(new Geometry({ ...geometry, morphTargets: [0, 1, 2].map(along) }));
    return [mesh, (morphWeights) => Object.assign(mesh, { morphWeights })];
  },
  'a skin'(geometry) {
    const [joints, weights] = [0, 1].map((first) => eachVertex(geometry, () => [first, 0, 0, 0]));
    const joint = new Object3D();
    const mesh = Object.assign(new Mesh(new Geometry({ ...geometry, joints, weights })), { skin: new Skin([joint]) });
    return [mesh.add(joint), (by) => joint.position.copy(by)];
  },
};
