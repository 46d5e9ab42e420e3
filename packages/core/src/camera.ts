import { AshlarError } from './errors.ts';
import { Object3D } from './object3d.ts';

/** A camera looks down its -z axis, with y up. The picture's shape comes from the renderer. */
export abstract class Camera extends Object3D {
  /**
   * From the camera's space to WebGPU's clip space, column-major, with reversed depth: 1 at `near`, 0 at `far`.
   * `aspect` is width over height.
   */
  abstract getProjectionMatrix(aspect: number): Float64Array;
}

export interface PerspectiveCameraOptions {
  /** Vertical field of view in degrees. Default 50. */
  readonly fov?: number;
  /** Default 0.05. Depth is a reversed float, so a small value costs no precision. */
  readonly near?: number;
  /** Default `Infinity`. */
  readonly far?: number;
}

/**
 * @example
 * const camera = new PerspectiveCamera({ fov: 45 });
 * camera.position.set(2, 2, 4);
 * camera.lookAt([0, 0, 0]);
 */
export class PerspectiveCamera extends Camera {
  fov: number;
  near: number;
  far: number;

  constructor(options: PerspectiveCameraOptions = {}) {
    super();
    this.fov = options.fov ?? 50;
    this.near = options.near ?? 0.05;
    this.far = options.far ?? Number.POSITIVE_INFINITY;
  }

  getProjectionMatrix(aspect: number): Float64Array {
    const { fov, near, far } = this;
    checkAspect(aspect);
    check(fov > 0 && fov < 180, `fov must be between 0 and 180 degrees, not ${fov}`);
    check(near > 0 && far > near, `near and far must satisfy 0 < near < far, not ${near} and ${far}`);
    const focal = 1 / Math.tan((fov * Math.PI) / 360);
    const slope = near / (far - near);
    return Float64Array.of(focal / aspect, 0, 0, 0, 0, focal, 0, 0, 0, 0, slope, -1, 0, 0, near + near * slope, 0);
  }
}

export interface OrthographicCameraOptions {
  /** How many world units the picture's height spans. Default 2. */
  readonly height?: number;
  /** Default 0. May be negative. */
  readonly near?: number;
  /** Default 1000. */
  readonly far?: number;
}

/**
 * @example
 * const plan = new OrthographicCamera({ height: 20 });
 * plan.position.set(0, 50, 0);
 * plan.lookAt([0, 0, 0]);
 */
export class OrthographicCamera extends Camera {
  height: number;
  near: number;
  far: number;

  constructor(options: OrthographicCameraOptions = {}) {
    super();
    this.height = options.height ?? 2;
    this.near = options.near ?? 0;
    this.far = options.far ?? 1000;
  }

  getProjectionMatrix(aspect: number): Float64Array {
    const { height, near, far } = this;
    checkAspect(aspect);
    check(height > 0 && Number.isFinite(height), `height must be a positive number, not ${height}`);
    check(far > near && Number.isFinite(far - near), `near and far must be finite, near first, not ${near} and ${far}`);
    const [zoom, range] = [2 / height, far - near];
    return Float64Array.of(zoom / aspect, 0, 0, 0, 0, zoom, 0, 0, 0, 0, 1 / range, 0, 0, 0, far / range, 1);
  }
}

function checkAspect(aspect: number): void {
  check(aspect > 0 && Number.isFinite(aspect), `aspect must be a positive number, not ${aspect}`);
}

function check(holds: boolean, problem: string): void {
  if (!holds) throw new AshlarError('bad-camera', `The camera's ${problem}.`);
}
