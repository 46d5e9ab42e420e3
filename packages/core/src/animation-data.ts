/** The joints that a geometry's `joints` and `weights` refer to. */
export interface SkinData {
  /** The `id` of each joint's node. */
  readonly joints: readonly number[];
  /** Sixteen numbers a joint, column-major: from the geometry's space to the joint's. */
  readonly inverseBindMatrices: Float32Array;
}

/** How one property of one node changes over time. Before its first key and after its last, it stands still. */
export interface TrackData {
  /** The node's `id`. */
  readonly node: number;
  readonly property: 'position' | 'quaternion' | 'scale' | 'morphWeights';
  /** As in glTF: `'linear'` turns a quaternion at an even rate, and `'cubic'` is a Hermite spline. */
  readonly interpolation: 'step' | 'linear' | 'cubic';
  /** The seconds of each key. There is at least one, and they never fall. */
  readonly times: Float32Array;
  /** The property's value at each key. With `'cubic'`, each stands between its slopes in and out, per second. */
  readonly values: Float32Array;
}

/** One animation. It starts at 0 seconds. */
export interface AnimationData {
  readonly name: string;
  /** The seconds of its last key. */
  readonly duration: number;
  readonly tracks: readonly TrackData[];
}
