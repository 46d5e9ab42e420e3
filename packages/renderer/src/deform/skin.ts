import { AshlarError, Object3D } from '@ashlar/core';
import { mat4d } from '@ashlar/core/internal';
import { KIND } from '../scene/kinds.ts';

/**
 * The joints that a geometry's `joints` and `weights` refer to. They need not be in a scene.
 *
 * @example
 * arm.skin = new Skin([shoulder, elbow]);
 * elbow.rotation.z = 0.5;
 */
export class Skin {
  readonly joints: readonly Object3D[];
  /** Sixteen numbers a joint, column-major: from the geometry's space to the joint's. */
  readonly inverseBindMatrices: Float64Array;
  /** @internal */
  readonly [KIND] = 'Skin';

  /** Without matrices, the joints are bound where they stand now, with the geometry's space as the world. */
  constructor(joints: readonly Object3D[], inverseBindMatrices?: ArrayLike<number>) {
    if (!Array.isArray(joints) || !joints.every((joint) => joint instanceof Object3D)) {
      throw new AshlarError('bad-skin', 'A skin needs a list of joints, each an Object3D.');
    }
    const matrices = inverseBindMatrices ?? joints.flatMap((joint) => [...mat4d.inverse(joint.getWorldMatrix())]);
    this.joints = [...joints];
    this.inverseBindMatrices = Float64Array.from(matrices);
    if (matrices.length !== joints.length * 16 || !this.inverseBindMatrices.every(Number.isFinite)) {
      throw new AshlarError(
        'bad-skin',
        `A skin of ${joints.length} joints needs ${joints.length * 16} finite numbers as its matrices.`,
      );
    }
  }
}
