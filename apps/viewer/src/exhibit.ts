import type { Scene } from '@ashlar/renderer';
import type { Playback } from '@ashlar/stage';
import type { Site } from './building/site.ts';

export type Point = readonly [number, number, number];

/** Where a camera stands and what it looks at. */
export interface Pose {
  readonly eye: Point;
  readonly target: Point;
}

/** In a narrower picture than it was composed for, the eye steps back to keep the sides. */
export interface ComposedView extends Pose {
  readonly aspect: number;
}

/** Something to look at. Each has a scene of its own, so that none inherits another's lighting. */
export interface Exhibit {
  readonly name: string;
  readonly scene: Scene;
  /** Its first view. Default: the whole scene, framed as the command frames it. */
  readonly view?: ComposedView;
  /** Whether it looks different as ticks pass. */
  readonly animated?: boolean;
  /** A model's animations. */
  readonly playback?: Playback;
  /** Its blocks, if it is made of them. */
  readonly site?: Site;
  dispose(): void;
}
