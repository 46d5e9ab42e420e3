import { AshlarError, Camera, linearColor } from '@ashlar/core';
import { checkChoice } from '../frame/settings.ts';
import type { Sun } from '../scene/scene.ts';
import type { ShadowHelper, ShadowHelperOptions } from './shadow-helper.ts';

/** A map's rows must suit a copy to a texture, and hold the widest filter. */
export const MIN_MAP_SIZE = 64;
const MAX_FILTER_SIZE = 15;

export function checkSunShadow({ shadow }: Sun): void {
  checkRange('sun.shadow.mapSize', shadow.mapSize, MIN_MAP_SIZE, Number.MAX_SAFE_INTEGER, true);
  checkRange('sun.shadow.filterSize', shadow.filterSize, 0, MAX_FILTER_SIZE, true);
}

const OPTION_NAMES: readonly string[] = [
  ...(['maxSize', 'mode', 'filterSize', 'edgeSize', 'bias', 'border', 'cullingMode', 'ambientLight'] as const),
  ...(['lightMode', 'additionalColorMode', 'autoAdjustFov', 'autoUpdate'] as const),
] satisfies (keyof ShadowHelperOptions)[];

export function definedOptions(options: ShadowHelperOptions): ShadowHelperOptions {
  const stranger =
    typeof options === 'object' ? Object.keys(options).find((name) => !OPTION_NAMES.includes(name)) : options;
  if (stranger === undefined)
    return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const problem = `A shadow helper takes options, such as { maxSize: 1024 }, and ${stranger} is none`;
  throw new AshlarError('bad-option', `${problem}. They are: ${OPTION_NAMES.join(', ')}.`);
}

export function checkShadowHelper(helper: ShadowHelper): void {
  if (!(helper.lightSource instanceof Camera)) {
    throw new AshlarError('bad-option', "A shadow helper's light source must be a Projector.");
  }
  checkRange('maxSize', helper.maxSize, MIN_MAP_SIZE, Number.MAX_SAFE_INTEGER, true);
  checkRange('filterSize', helper.filterSize, 0, MAX_FILTER_SIZE, true);
  checkRange('border', helper.border, 0, Number.MAX_SAFE_INTEGER, true);
  checkRange('edgeSize', helper.edgeSize, 0, 0.5, false);
  checkRange('bias', helper.bias, -1e6, 1e6, false);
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

/** The sides of maps that are wanted at these, as powers of two. The largest are halved until all fit the device. */
export function mapSizesWithin(wanted: readonly number[], maxSide: number, maxTexels: number): number[] {
  let sizes = wanted.map((size) => 2 ** Math.floor(Math.log2(Math.min(size, maxSide))));
  while (sizes.reduce((sum, size) => sum + size * size, 0) > maxTexels) {
    const largest = Math.max(...sizes);
    sizes = sizes.map((size) => (size === largest ? size / 2 : size));
  }
  return sizes;
}

function checkRange(name: string, value: number, low: number, high: number, whole: boolean): void {
  if (typeof value === 'number' && value >= low && value <= high && (!whole || Number.isInteger(value))) return;
  const range = high === Number.MAX_SAFE_INTEGER ? `from ${low}` : `from ${low} to ${high}`;
  throw new AshlarError('bad-option', `${name} must be a ${whole ? 'whole ' : ''}number ${range}, not ${value}.`);
}
