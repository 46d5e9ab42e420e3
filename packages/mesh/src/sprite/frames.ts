import { AshlarError, type Pixels } from '@ashlar/core';
import { pixelsProblem } from '@ashlar/core/internal';
import type { AnimationStep } from './sprite.ts';

const MAX_FRAME_SIDE = 8192;

/** How a sprite moves. */
export interface SpriteAnimation {
  /** The frames in the order in which they show, each as a number or with its own length. Default: all, in turn. */
  readonly steps?: readonly (number | { readonly frame: number; readonly ticks?: number })[];
  /** The length of a step that does not give its own. Default 1. */
  readonly ticksPerFrame?: number;
  /** The size of the frames that a single image is cut into, row by row. Default: squares as large as fit. */
  readonly frameWidth?: number;
  readonly frameHeight?: number;
}

/** Checks a sprite's pictures and returns copies of them, one a frame. */
export function cutFrames(name: string, image: Pixels | readonly Pixels[], animation?: SpriteAnimation): Pixels[] {
  const images: readonly Pixels[] = Array.isArray(image) ? image : [image];
  if (images.length === 0) throw badSprite(name, 'has no frames. Pass at least one image');
  for (const each of images) checkImage(name, each, images[0]);
  let { width, height } = images[0];
  if (animation && !Array.isArray(image)) {
    const { frameWidth, frameHeight } = animation;
    if (frameWidth === undefined && frameHeight === undefined) width = height = Math.min(width, height);
    width = frameWidth ?? width;
    height = frameHeight ?? height;
  }
  if (!isCount(width) || !isCount(height) || images[0].width % width !== 0 || images[0].height % height !== 0) {
    const size = `${images[0].width}x${images[0].height}`;
    throw badSprite(name, `is ${size}, which ${width}x${height} frames do not fill. Set frameWidth and frameHeight`);
  }
  if (Math.max(width, height) > MAX_FRAME_SIDE) {
    throw badSprite(name, `is ${width}x${height}. Scale it down to at most ${MAX_FRAME_SIDE} texels a side`);
  }
  return images.flatMap((each) => cut(each, width, height));
}

export function resolveSteps(name: string, frameCount: number, animation: SpriteAnimation = {}): AnimationStep[] {
  const { ticksPerFrame = 1 } = animation;
  const steps = animation.steps?.length ? animation.steps : Array.from({ length: frameCount }, (_, frame) => frame);
  return steps.map((step) => {
    const { frame, ticks = ticksPerFrame } = typeof step === 'number' ? { frame: step } : step;
    if (!isCount(frame + 1) || frame >= frameCount) {
      throw badSprite(name, `has no frame ${frame}. Use frames 0 to ${frameCount - 1}`);
    }
    if (!isCount(ticks)) throw badSprite(name, `shows a frame for ${ticks} ticks. Use a whole number from 1`);
    return { frame, ticks };
  });
}

/** A cutout has clear texels, and most of the others are opaque. Stained glass has not; smoke is mostly in between. */
export function looksLikeCutout(frames: readonly Pixels[]): boolean {
  let clear = 0;
  let opaque = 0;
  let between = 0;
  for (const { data } of frames) {
    for (let at = 3; at < data.length; at += 4) {
      if (data[at] < 16) clear++;
      else if (data[at] >= 240) opaque++;
      else between++;
    }
  }
  return clear > 0 && opaque >= between;
}

export function badSprite(name: string, problem: string): AshlarError {
  return new AshlarError('bad-sprite', `The sprite ${JSON.stringify(name)} ${problem}.`);
}

function checkImage(name: string, image: Pixels, first: Pixels): void {
  const problem = pixelsProblem(image);
  if (problem) throw badSprite(name, problem);
  const { width, height } = image;
  if (width !== first.width || height !== first.height) {
    throw badSprite(name, `has frames of ${first.width}x${first.height} and ${width}x${height}. Make them one size`);
  }
}

function cut(image: Pixels, width: number, height: number): Pixels[] {
  const frames: Pixels[] = [];
  for (let top = 0; top < image.height; top += height) {
    for (let left = 0; left < image.width; left += width) {
      const data = new Uint8Array(width * height * 4);
      for (let row = 0; row < height; row++) {
        const from = ((top + row) * image.width + left) * 4;
        data.set(image.data.subarray(from, from + width * 4), row * width * 4);
      }
      frames.push({ width, height, data });
    }
  }
  return frames;
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value > 0;
}
