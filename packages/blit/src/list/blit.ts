import { BLIT_ACROSS, BLIT_ADDITIVE, BLIT_KEYED, BLIT_OPAQUE } from '@ashlar/wgsl';
import { BlitShader } from '../shader/blit-shader.ts';
import { badBlit, checkedChoice, checkedNumber, checkedRectangle, checkedTexels, checkedTransform } from './checks.ts';
import { type BlitColor, colorWord } from './color.ts';
import type { BlitMode, BlitOptions, DrawOptions, GradientOptions, Rectangle, Transform } from './options.ts';
import { type BlitSource, checkImage, isLate } from './sources.ts';

/** An entry of a list, checked, and sharing nothing with its caller but the source and the shader. */
export interface Blit {
  /** Undefined for a fill or a gradient. */
  source: BlitSource | undefined;
  from: Rectangle | undefined;
  x: number;
  y: number;
  /** Undefined stands for the source's size, which a late source does not have yet. */
  width: number | undefined;
  height: number | undefined;
  flipX: boolean;
  flipY: boolean;
  flags: number;
  firstTint: number;
  lastTint: number;
  transform: Transform | undefined;
  clip: Rectangle | undefined;
  shader: BlitShader | undefined;
  parameters: Float32Array | undefined;
}

const WHITE = 0xffffffff;
const MODES: readonly BlitMode[] = ['alpha', 'opaque', 'keyed'];
const MODE_FLAGS: Readonly<Record<BlitMode, number>> = { alpha: 0, opaque: BLIT_OPAQUE, keyed: BLIT_KEYED };

export function imageBlit(source: BlitSource, options: BlitOptions): Blit {
  if (!isLate(source)) checkImage(source);
  const { x = 0, y = 0, width, height, from, transValue, tint = WHITE } = options;
  const solid = transValue !== undefined && checkedNumber('transValue', transValue) < 0;
  const opacity = transValue === undefined || solid ? 1 : Math.min(1, (70 + 6 * transValue) / 100);
  const blit = drawnWith(options, tint, tint, opacity);
  blit.source = source;
  blit.from = from === undefined ? undefined : checkedTexels(from);
  blit.x = checkedNumber('x', x);
  blit.y = checkedNumber('y', y);
  blit.width = width === undefined ? undefined : checkedNumber('width', width);
  blit.height = height === undefined ? undefined : checkedNumber('height', height);
  blit.flipX = Boolean(options.flipX);
  blit.flipY = Boolean(options.flipY);
  blit.flags |= MODE_FLAGS[checkedChoice('mode', options.mode ?? (solid ? 'opaque' : 'alpha'), MODES)];
  return blit;
}

export function gradientBlit(area: Rectangle, first: BlitColor, last: BlitColor, options: GradientOptions): Blit {
  const rectangle = checkedRectangle('area', area);
  const across = checkedChoice('direction', options.direction ?? 'down', ['down', 'right']) === 'right';
  const backward = (across ? rectangle.width : rectangle.height) < 0;
  const blit = Object.assign(drawnWith(options, backward ? last : first, backward ? first : last, 1), rectangle);
  if (across) blit.flags |= BLIT_ACROSS;
  return blit;
}

/** Every blit is made here, so that all have one shape and the code that reads them stays fast. */
function drawnWith(options: DrawOptions, first: BlitColor, last: BlitColor, scale: number): Blit {
  const { opacity = 1, additive, transform, clip, shader } = options;
  if (shader !== undefined && !(shader instanceof BlitShader)) throw badBlit('shader', shader, 'a BlitShader');
  const alpha = scale * Math.min(Math.max(checkedNumber('opacity', opacity), 0), 1);
  const firstTint = colorWord(first, alpha);
  return {
    source: undefined,
    from: undefined,
    x: 0,
    y: 0,
    width: undefined,
    height: undefined,
    flipX: false,
    flipY: false,
    flags: additive ? BLIT_ADDITIVE : 0,
    firstTint,
    lastTint: last === first ? firstTint : colorWord(last, alpha),
    transform: transform === undefined ? undefined : checkedTransform(transform),
    clip: clip === undefined ? undefined : checkedRectangle('clip', clip),
    shader,
    parameters: shader?.values,
  };
}
