import type { Pixels } from '@ashlar/core';

/** Where a sprite lies among an atlas's UVs. It is all that `spriteBake` needs, and it never changes. */
export interface SpriteBounds {
  readonly minU: number;
  readonly maxU: number;
  readonly minV: number;
  readonly maxV: number;
}

/** One step of an animation: which frame shows, and for how many ticks. */
export interface AnimationStep {
  readonly frame: number;
  readonly ticks: number;
}

/** A picture in a `SpriteAtlas`, as plain data that survives `structuredClone`. */
export interface Sprite extends SpriteBounds {
  readonly name: string;
  /** Its place in `atlas.sprites`. */
  readonly index: number;
  /** Of one frame, in texels. */
  readonly width: number;
  readonly height: number;
  readonly frames: readonly Pixels[];
  /** The loop that it plays. A still sprite has one step. */
  readonly steps: readonly AnimationStep[];
  /** Whether its mip levels keep the share of texels that pass the alpha test. */
  readonly cutout: boolean;
}

/** The index into `sprite.frames` that shows at a tick. */
export function spriteFrameAt(sprite: Sprite, tick: number): number {
  const period = sprite.steps.reduce((sum, step) => sum + step.ticks, 0);
  let remaining = ((Math.floor(tick) % period) + period) % period;
  for (const { frame, ticks } of sprite.steps) {
    if (remaining < ticks) return frame;
    remaining -= ticks;
  }
  return sprite.steps[0].frame;
}
