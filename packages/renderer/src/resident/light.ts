import { type LightData, linearColor } from '@ashlar/core';
import { LightLayout, structWords } from '@ashlar/wgsl';

export interface PlacedLight {
  readonly light: LightData;
  /** The address of its Transform. */
  readonly transform: number;
}

/** Light records, end to end. */
export function lightWords(lights: readonly PlacedLight[]): Uint32Array {
  const words = new Uint32Array(lights.length * LightLayout.words);
  lights.forEach(({ light, transform }, index) => {
    const { type, intensity = 1, innerConeAngle = 0, outerConeAngle = Math.PI / 4 } = light;
    const coneScale = type === 'spot' ? 1 / Math.max(0.001, Math.cos(innerConeAngle) - Math.cos(outerConeAngle)) : 0;
    const values = {
      transform,
      directional: Number(type === 'directional'),
      intensity: linearColor(light.color ?? '#fff').map((channel) => channel * intensity),
      inverseRange: light.range ? 1 / light.range : 0,
      coneScale,
      coneOffset: type === 'spot' ? -Math.cos(outerConeAngle) * coneScale : 1,
    };
    structWords(LightLayout, values, words, index * LightLayout.words);
  });
  return words;
}
