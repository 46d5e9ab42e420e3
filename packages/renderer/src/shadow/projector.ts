import { AshlarError, Camera, OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import { checkChoice } from '../frame/settings.ts';

const TYPES = ['perspective', 'orthographic'] as const;

export interface ProjectorOptions {
  /** Default `'perspective'`. */
  readonly type?: 'perspective' | 'orthographic';
  /** Degrees across a perspective projector's square. Default 60. */
  readonly fov?: number;
  /** The side of an orthographic projector's square, in the world's units. Default 20. */
  readonly size?: number;
  /** Default 0.1. */
  readonly near?: number;
  /** Default 1000. */
  readonly far?: number;
}

/**
 * Where a `ShadowHelper`'s shadows come from. It is placed and aimed as a camera is, and gives no light itself.
 *
 * @example
 * const projector = new Projector({ fov: 45 });
 * projector.position.set(0, 8, 4);
 * projector.lookAt([0, 0, 0]);
 */
export class Projector extends Camera {
  type: 'perspective' | 'orthographic';
  fov: number;
  size: number;
  near: number;
  far: number;

  constructor({ type = 'perspective', fov = 60, size = 20, near = 0.1, far = 1000 }: ProjectorOptions = {}) {
    super();
    checkChoice('projector type', type, TYPES);
    this.type = type;
    this.fov = fov;
    this.size = size;
    this.near = near;
    this.far = far;
  }

  getProjectionMatrix(aspect: number): Float64Array {
    const { type, fov, size: height, near, far } = this;
    checkChoice('projector type', type, TYPES);
    if (type === 'orthographic' && !(height > 0 && Number.isFinite(height))) {
      throw new AshlarError('bad-camera', `The projector's size must be a positive number, not ${height}.`);
    }
    const lens =
      type === 'orthographic'
        ? new OrthographicCamera({ height, near, far })
        : new PerspectiveCamera({ fov, near, far });
    return lens.getProjectionMatrix(aspect);
  }
}
