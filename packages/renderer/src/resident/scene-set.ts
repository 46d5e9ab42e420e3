import type { Bounds } from '@ashlar/core';
import type { Pose } from '../frame/viewpoint.ts';
import type { Scene } from '../scene/scene.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import type { Census } from './census.ts';
import type { TransformEdit } from './entries.ts';
import { GpuScene } from './gpu-scene.ts';
import type { Extras } from './listing.ts';
import type { Residency } from './residency.ts';

/** A scene on the GPU, as one drawing of it sees it. */
export interface SceneState {
  readonly scene: Scene;
  readonly census: Census;
  /** The addresses of the Light records, and of the list of Instance addresses in scene order. */
  readonly lists: Readonly<Record<'lights' | 'instances', number>>;
  /** What the sun's maps are to hold, for the drawing's camera. */
  shadowBounds(camera: Pose): Bounds | undefined;
  /** Changes whenever something that casts the shadow of `bit` does. */
  castersKey(bit: number): string;
}

export interface SceneCapture {
  /** Frozen if the frame draws the scene again later. */
  state: SceneState;
  readonly camera: Pose;
  /** What has moved or been hidden since the frame's earlier drawing of the scene. It is written just before this one. */
  readonly edits: readonly TransformEdit[];
}

/** The scenes of the frame being recorded, and of the one before. */
export class SceneSet {
  readonly #residency: Residency;
  readonly #scenes = new Map<Scene, GpuScene>();
  /** The last capture of each scene in the frame being recorded. */
  readonly #captures = new Map<Scene, SceneCapture>();

  constructor(residency: Residency) {
    this.#residency = residency;
  }

  /** Uploads what has changed. From the first capture of a frame to that of the next, nothing on the GPU is freed. */
  capture(scene: Scene, helpers: readonly ShadowHelper[], extras: Extras, camera: Pose): SceneCapture {
    const isFirst = this.#captures.size === 0;
    const mirror = this.#scenes.get(scene) ?? new GpuScene(this.#residency, scene);
    this.#scenes.set(scene, mirror);
    const earlier = this.#captures.get(scene);
    if (earlier) earlier.state = mirror.snapshot(earlier.camera);

    if (isFirst) this.#residency.heap.holdsFreed = false;
    try {
      const capture = { state: mirror, camera, edits: mirror.update(helpers, extras, Boolean(earlier)) };
      this.#captures.set(scene, capture);
      this.#residency.collect();
      return capture;
    } finally {
      this.#residency.heap.holdsFreed = true;
    }
  }

  /** Lets go of the other scenes ahead of a frame that will draw only this one, so that their memory can serve it. */
  keepOnly(scene: Scene): void {
    this.#dropUnless((other) => other === scene);
  }

  /** A scene that the frame did not draw leaves the GPU, unless it drew none. */
  endFrame(): void {
    if (this.#captures.size > 0) this.#dropUnless((scene) => this.#captures.has(scene));
    else this.#collect();
    this.#captures.clear();
  }

  dispose(): void {
    this.#dropUnless(() => false);
  }

  /** In a frame that has no capture to do it. */
  #collect(): void {
    this.#residency.heap.holdsFreed = false;
    this.#residency.collect();
    this.#residency.heap.holdsFreed = true;
  }

  #dropUnless(stays: (scene: Scene) => boolean): void {
    for (const [scene, mirror] of this.#scenes) {
      if (stays(scene)) continue;
      mirror.dispose();
      this.#scenes.delete(scene);
    }
  }
}
