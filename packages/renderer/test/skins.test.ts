import { Geometry, Mesh, Object3D, Skin, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { CAMERA, eachVertex, expectAlike, inWgsl, vectorAt } from './deform-fixtures.ts';
import {
  cameraAt,
  draw,
  failure,
  frontCamera,
  placed,
  sceneOf,
  seeded,
  shoot,
  startRenderer,
  triple,
} from './fixtures.ts';

describe('skins and morph targets', () => {
  /** A ball with two morph targets and three joints, and what glTF's formulas make of it. */
  function creature() {
    const random = seeded(4);
    const ball = sphereGeometry({ radius: 0.7, segments: 24 });
    const field = (shape) => eachVertex(ball, (at) => shape(...vectorAt(ball.positions, at)));
    const morphTargets = [
      { positions: field((x, y) => [x * y, 0, 0.2]), normals: field((_, y) => [y, 0, 0]) },
      { positions: field((x, _, z) => [0, x * z, 0]) },
    ];
    const [joints, weights] = [field(() => [2, 0, 1, 9]), field((x, y) => [1 + y, 1 - y, x * x, 0])];
    const geometry = new Geometry({ ...ball, morphTargets, joints, weights });
    const bones = [0, 1, 2].map(() => placed(new Object3D(), triple(random, -0.4, 0.4), triple(random, -1, 1)));
    const root = new Object3D().add(bones[0].add(bones[1].add(bones[2])));
    const binds = bones.map((bone) => mat4d.inverse(bone.getWorldMatrix()));
    const mesh = Object.assign(new Mesh(geometry), { skin: new Skin(bones) });
    root.add(placed(mesh, [3, 0, 1], [0, 1, 0], [2, 2, 2]));

    const strike = () => {
      mesh.morphWeights = [random(-1, 1), random(0, 1)];
      for (const bone of bones) bone.rotation.z += random(-0.5, 0.5);
      bones[1].scale.copy(triple(random, 0.7, 1.3));
    };
    const byFormula = () => {
      const toRoot = mat4d.inverse(root.getWorldMatrix());
      const poses = bones.map((bone, at) => mat4d.multiply(mat4d.multiply(toRoot, bone.getWorldMatrix()), binds[at]));
      const blend = (at) => {
        const shares = vectorAt(geometry.weights, at, 4);
        const total = shares[0] + shares[1] + shares[2];
        return poses[0].map(
          (_, i) => (shares[0] * poses[2][i] + shares[1] * poses[0][i] + shares[2] * poses[1][i]) / total,
        );
      };
      const morphed = (name, at) =>
        geometry.morphTargets.reduce(
          (sum, target, i) =>
            target[name] ? vec3d.addScaled(sum, vectorAt(target[name], at), mesh.morphWeights[i]) : sum,
          vectorAt(ball[name], at),
        );
      const positions = eachVertex(ball, (at) => vec3d.transformMat4(morphed('positions', at), blend(at)));
      const normals = eachVertex(ball, (at) =>
        vec3d.normalize(vec3d.transformMat4Upper3x3(morphed('normals', at), mat4d.transpose(mat4d.inverse(blend(at))))),
      );
      return new Mesh(new Geometry({ ...ball, positions, normals }));
    };
    return { root, mesh, strike, byFormula };
  }

  test.for([0, 29e6])('give the positions and normals of the formulas, %d units out', async (out) => {
    const { root, strike, byFormula } = creature();
    const camera = cameraAt([0.8, 1.2, 2.6]);
    const [renderer, scene] = [await startRenderer({ view: 'normal' }), sceneOf(root.add(camera))];
    root.position.set(out, 0, -out);
    for (let pose = 0; pose < 3; pose++) {
      strike();
      expectAlike(await shoot(renderer, scene, camera), await draw(sceneOf(byFormula()), CAMERA, { view: 'normal' }));
    }
  });

  test('come before the controller', async () => {
    const { root, mesh, strike, byFormula } = creature();
    placed(mesh, [0, 0, 0]).vertexController = inWgsl('v.position.y = min(v.position.y, 0.1);');
    strike();
    const { geometry } = byFormula();
    const positions = geometry.positions.map((value, at) => (at % 3 === 1 ? Math.min(value, 0.1) : value));
    const expected = sceneOf(new Mesh(new Geometry({ ...geometry, positions })));
    expectAlike(await draw(sceneOf(root), frontCamera()), await draw(expected, frontCamera()));
  });

  test('that make no sense are refused', async () => {
    const [{ root, mesh }, renderer] = [creature(), await startRenderer()];
    expect(() => new Skin([{}])).toThrow(failure('bad-skin', 'Object3D'));
    expect(() => new Skin([root], [1, 0, 0])).toThrow(failure('bad-skin', '16 finite numbers'));
    expect(() => Object.assign(mesh, { morphWeights: [Number.NaN] })).toThrow(failure('bad-mesh', 'NaN'));
    Object.assign(mesh, { name: 'ox', skin: new Skin([root]) });
    expect(() => renderer.render(sceneOf(root), CAMERA)).toThrow(failure('bad-skin', '"ox" uses 3 joints'));
  });
});
