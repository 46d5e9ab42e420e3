import type { Pixels } from '@ashlar/core';
import type { Sprite, SpriteAnimation } from '@ashlar/mesh';
import * as v from 'valibot';
import { list, optional } from '../../json/fields.ts';
import { boolean, conform, integer } from '../files/fields.ts';
import { parseJson } from '../files/json.ts';

const COUNT = v.pipe(integer, v.minValue(1, 'at least 1'));
const STEP = v.union([v.object({ index: integer, time: optional(COUNT) }), integer]);
const METADATA = v.object({
  animation: optional(
    v.object({
      frametime: optional(COUNT),
      width: optional(COUNT),
      height: optional(COUNT),
      interpolate: optional(boolean),
      frames: list(STEP),
    }),
  ),
});

/** An interpolated animation gets at most this many pictures for each step, and this many texels in all. */
const MOST_BLENDS = 8;
const MOST_BLENDED_TEXELS = 2 ** 20;
const MOST_FRAMES = 4096;

export interface Animation extends SpriteAnimation {
  readonly interpolate?: boolean;
}

/** What a `.png.mcmeta` file says of an image's frames. As in the game, a step to a frame that is not there is dropped. */
export function parseAnimation(bytes: Uint8Array, image: Pixels): Animation | undefined {
  const { animation } = conform(METADATA, parseJson(bytes));
  if (!animation) return undefined;
  const { frametime, width, height, interpolate, frames } = animation;
  const square = width === undefined && height === undefined ? Math.min(image.width, image.height) : undefined;
  const [frameWidth, frameHeight] = [square ?? width ?? image.width, square ?? height ?? image.height];
  if (image.width % frameWidth !== 0 || image.height % frameHeight !== 0) {
    throw new Error(`Frames of ${frameWidth}x${frameHeight} do not fill its image of ${image.width}x${image.height}.`);
  }
  const count = (image.width / frameWidth) * (image.height / frameHeight);
  if (Math.max(count, frames.length) > MOST_FRAMES) throw new Error(`It has more than ${MOST_FRAMES} frames.`);
  const steps = frames
    .map((step) => (typeof step === 'number' ? { frame: step } : { frame: step.index, ticks: step.time }))
    .filter(({ frame }) => frame >= 0 && frame < count);
  return { frameWidth, frameHeight, ticksPerFrame: frametime, steps, interpolate };
}

/** The same loop, with pictures between its steps that fade from each to the next. */
export function interpolated({ frames, steps }: Pick<Sprite, 'frames' | 'steps'>): Pick<Sprite, 'frames' | 'steps'> {
  const { width, height } = frames[0];
  const most = Math.min(MOST_BLENDS, Math.floor(MOST_BLENDED_TEXELS / (width * height * steps.length)));
  if (most < 2) return { frames, steps };
  const blends = steps.flatMap(({ frame, ticks }, step) => {
    const [from, to] = [frames[frame].data, frames[steps[(step + 1) % steps.length].frame].data];
    const count = Math.min(most, ticks);
    return Array.from({ length: count }, (_, blend) => {
      const [start, end] = [blend, blend + 1].map((each) => Math.floor((each * ticks) / count));
      // Alpha does not fade, so that a cutout keeps its edge.
      const data = from.map((value, at) =>
        at % 4 === 3 ? value : Math.round(value + ((to[at] - value) * start) / ticks),
      );
      return { pixels: { width, height, data }, ticks: end - start };
    });
  });
  return { frames: blends.map(({ pixels }) => pixels), steps: blends.map(({ ticks }, frame) => ({ frame, ticks })) };
}
