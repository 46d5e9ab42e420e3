import type { Bounds, Object3D } from '@ashlar/core';
import type { Picked } from '../frame/pick.ts';
import type { Lease } from '../gpu/lease.ts';
import type { Batch } from './batches.ts';
import type { Residency } from './residency.ts';
import type { Animation } from './sprites.ts';
import type { PositionFrame } from './transform.ts';

/** A triangle of the scene, in the user's terms. */
export type Identity = Omit<Picked, 'position'>;

/** One Instance record. */
export interface Part {
  readonly address: number;
  readonly batch: Batch;
  readonly layer: number;
  readonly doubleSided: boolean;
  readonly quadTraits: number;
  readonly clusterCount: number;
  readonly triangleCount: number;
  identify(cluster: number, triangle: number): Identity;
}

/** An object's presence on the GPU, but for its transform. */
export interface Resident {
  /** In the order in which they are drawn. `update` makes a new list, and leaves the old one as it was. */
  readonly parts: readonly Part[];
  /** Its Transform must take this in. */
  readonly frame?: PositionFrame;
  /** In object space, if shadows concern it. */
  readonly bounds: Bounds | undefined;
  /** Other objects whose movement changes its shape. */
  readonly joints?: readonly Object3D[];
  /** Those of its sprites. */
  readonly animations?: readonly Animation[];
  /** Uploads its content. If it throws, it can be called again. */
  update(): void;
  /** Uploads what follows from where it and its joints are. If a joint has no finite transform, it returns that instead. */
  pose?(): Object3D | undefined;
}

/** What a scene gives a resident. Its methods tell of changes that the object itself does not announce. */
export interface ResidentHost {
  readonly residency: Residency;
  /** The address of the object's Transform. */
  readonly transform: number;
  /** Ends when the object leaves the scene. */
  readonly lease: Lease;
  /** It needs `update`. */
  stale(): void;
  /** It needs `pose`. */
  moved(): void;
  /** Its shape or its bounds are changing on the GPU. */
  reshaped(): void;
}
