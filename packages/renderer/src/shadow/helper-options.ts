import { AshlarError, Camera, type Color, linearColor } from '@ashlar/core';
import { checkChoice } from '../frame/settings.ts';
import { checkFilterSize, checkMapSize, checkRange } from './shadow-settings.ts';

/** Edge smoothing fades shadows out toward the map's edge; PCF softens their outlines. */
export type ShadowMode = 'plain' | 'edge-smoothing' | 'pcf' | 'pcf-edge-smoothing';

/** Each can also be changed later, as a property of the helper. */
export interface ShadowHelperOptions {
  /** The map's side in texels, at most. Default 2048. */
  readonly maxSize?: number;
  /** Default `'plain'`. */
  readonly mode?: ShadowMode;
  /** With PCF, n takes (2n + 1)² samples. Default 1. */
  readonly filterSize?: number;
  /** With edge smoothing, the share of the map's side over which shadows fade. Default 0.1. */
  readonly edgeSize?: number;
  /** How far toward the projector a receiver is moved, in the world's units, beside an automatic bias. Default 0.008. */
  readonly bias?: number;
  /** Texels at the map's edge that cast nothing. Default 1. */
  readonly border?: number;
  /** Which faces of a single-sided caster cast: its back faces (the default), its front faces, or both. */
  readonly cullingMode?: 'inverted' | 'normal' | 'none';
  /** What lights a surface in the shadow, in place of the sky. Default `'#3c3c3c'`. */
  readonly ambientLight?: Color;
  /** Whether the sun and the lights still shine in the shadow. Default `'disabled'`. */
  readonly lightMode?: 'disabled' | 'enabled';
  /** Whether emissive colour still shows in the shadow. Default `'disabled'`. */
  readonly additionalColorMode?: 'disabled' | 'enabled';
  /**
   * When false, the default, a perspective projector's near plane is as wide at any distance past 1 as it is at 1, so
   * moving it out zooms the map in. When true, the field of view holds whatever the near plane.
   */
  readonly autoAdjustFov?: boolean;
  /** Default true: the map is drawn whenever its projector or a caster has changed. Else only `updateShadowMap` does it. */
  readonly autoUpdate?: boolean;
}

/** Where a map is shown, in the picture's pixels. */
export interface ShadowBlitOptions {
  /** From the left. Default 0. */
  readonly x?: number;
  /** From the top. Default 0. */
  readonly y?: number;
  /** The square's side. Default 256. */
  readonly size?: number;
}

export type HelperSettings = Required<ShadowHelperOptions>;

const DEFAULTS: HelperSettings = {
  maxSize: 2048,
  mode: 'plain',
  filterSize: 1,
  edgeSize: 0.1,
  bias: 0.008,
  border: 1,
  cullingMode: 'inverted',
  ambientLight: '#3c3c3c',
  lightMode: 'disabled',
  additionalColorMode: 'disabled',
  autoAdjustFov: false,
  autoUpdate: true,
};

const MAX_BIAS = 1e6;
const MAX_INSET_SIZE = 8192;

export function withDefaults(options: ShadowHelperOptions): HelperSettings {
  const names = Object.keys(DEFAULTS);
  const isObject = typeof options === 'object' && options !== null;
  const stranger = isObject ? Object.keys(options).find((name) => !names.includes(name)) : options;
  if (stranger !== undefined) {
    const problem = `A shadow helper takes options, such as { maxSize: 1024 }, and ${stranger} is none`;
    throw new AshlarError('bad-option', `${problem}. They are: ${names.join(', ')}.`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
}

export function checkShadowHelper(helper: HelperSettings & { readonly lightSource: Camera }): void {
  if (!(helper.lightSource instanceof Camera)) {
    throw new AshlarError('bad-option', "A shadow helper's light source must be a Projector.");
  }
  checkMapSize('maxSize', helper.maxSize);
  checkFilterSize('filterSize', helper.filterSize);
  checkRange('border', helper.border, 'whole number', 0);
  checkRange('edgeSize', helper.edgeSize, 'number', 0, 0.5);
  checkRange('bias', helper.bias, 'number', -MAX_BIAS, MAX_BIAS);
  checkChoice('shadow mode', helper.mode, ['plain', 'edge-smoothing', 'pcf', 'pcf-edge-smoothing']);
  checkChoice('cullingMode', helper.cullingMode, ['inverted', 'normal', 'none']);
  checkChoice('lightMode', helper.lightMode, ['disabled', 'enabled']);
  checkChoice('additionalColorMode', helper.additionalColorMode, ['disabled', 'enabled']);
  for (const name of ['autoAdjustFov', 'autoUpdate'] as const) {
    if (typeof helper[name] === 'boolean') continue;
    throw new AshlarError('bad-option', `${name} must be true or false, not ${helper[name]}.`);
  }
  linearColor(helper.ambientLight);
}

export function checkedInset({ x = 0, y = 0, size = 256 }: ShadowBlitOptions): Required<ShadowBlitOptions> {
  if ([x, y, size].every(Number.isInteger) && size >= 1 && size <= MAX_INSET_SIZE) return { x, y, size };
  throw new AshlarError(
    'bad-option',
    `A map is shown at whole pixels, 1 to ${MAX_INSET_SIZE} wide, not at ${x}, ${y} and ${size} wide.`,
  );
}
