import type { Object3D, PerspectiveCamera } from '@ashlar/core';
import type { Scene } from '@ashlar/renderer';
import type * as three from 'three';

/** Gives the bytes of `dragon/...` or `corpus/...`: from the disk in Node, from the bench's server in a page. */
export type ReadAsset = (path: string) => Promise<Uint8Array<ArrayBuffer>>;

/** A scene in motion, ready for any contender. */
export interface Shot {
  /** three.js takes its sun, sky and background from here in every frame, and its camera from `camera`. */
  readonly scene: Scene;
  readonly camera: PerspectiveCamera;
  /** The peer's light is baked into its vertices, and so does not follow the scene's. No contender tone maps such a scene. */
  readonly bakedLight?: boolean;
  /** In pixels. Default 1. */
  readonly lodError?: number;
  /** Puts all that moves where it is in a frame. It depends on nothing but the frame's number. */
  pose(frame: number): void;
  /** The same content for three.js, made anew for each of its renderers. `height` is the picture's, in pixels. */
  createPeer(height: number): Promise<three.Object3D>;
}

/** `aspect` is the picture's width over its height. */
export type LoadShot = (read: ReadAsset, aspect: number) => Promise<Shot>;

const DEGREE = Math.PI / 180;

/** A `pose` that swings the camera around the target from where it stands now, a degree a frame. */
export function orbit(camera: Object3D, target: readonly [number, number, number]): Shot['pose'] {
  const [x, y, z] = camera.position.toArray().map((value, axis) => value - target[axis]);
  return (frame) => {
    const [sine, cosine] = [Math.sin(frame * DEGREE), Math.cos(frame * DEGREE)];
    camera.position.set(target[0] + x * cosine + z * sine, target[1] + y, target[2] + z * cosine - x * sine);
    camera.lookAt(target);
  };
}
