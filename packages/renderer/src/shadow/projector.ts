import { Camera, OrthographicCamera, PerspectiveCamera } from '@ashlar/core';
import { checkChoice } from '../frame/settings.ts';

const TYPES = ['perspective', 'orthographic'] as const;

/** Each can also be changed later, as a property of the projector. */
export interface ProjectorOptions {
  /** Default `'perspective'`. */
  readonly type?: 'perspective' | 'orthographic';
  /** Degrees across a perspective projector's square. Default 60. */
  readonly fov?: number;
  /** The side of an orthographic projector's square, in the world's units. Default 20. */
  readonly height?: number;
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
  height: number;
  near: number;
  far: number;

  constructor(options: ProjectorOptions = {}) {
    super();
    const { type = 'perspective', fov = 60, height = 20, near = 0.1, far = 1000 } = options;
    checkChoice('projector type', type, TYPES);
    this.type = type;
    this.fov = fov;
    this.height = height;
    this.near = near;
    this.far = far;
  }

  getProjectionMatrix(aspect: number): Float64Array {
    const { type, fov, height, near, far } = this;
    checkChoice('projector type', type, TYPES);
    const lens =
      type === 'orthographic'
        ? new OrthographicCamera({ height, near, far })
        : new PerspectiveCamera({ fov, near, far });
    return lens.getProjectionMatrix(aspect);
  }
}
