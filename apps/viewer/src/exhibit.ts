import type { Scene } from '@ashlar/renderer';
import type { Playback } from '@ashlar/stage';

type Point = readonly [number, number, number];

/** Something to look at. Each has a scene of its own, so that none inherits another's lighting. */
export interface Exhibit {
  readonly scene: Scene;
  /** Its first view, composed for a wide picture. Default: the whole scene, framed as the command frames it. */
  readonly view?: { readonly eye: Point; readonly target: Point };
  /** Whether it looks different as ticks pass. */
  readonly animated?: boolean;
  /** A model's animations. */
  readonly playback?: Playback;
  dispose(): void;
}

/** Gets an exhibit ready to be drawn, and reports the share that is done. Aborting leaves nothing running. */
export type Prepare = (signal: AbortSignal, onProgress: (share: number) => void) => Promise<Exhibit>;
