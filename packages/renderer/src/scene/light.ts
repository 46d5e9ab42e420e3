import { AshlarError, type LightData, linearColor, Object3D } from '@ashlar/core';

/**
 * A point, spot or directional light, beside the scene's sun. It shines from its position, down its -z axis.
 *
 * @example
 * const spot = new Light({ type: 'spot', intensity: 40, outerConeAngle: 0.4 });
 * spot.position.set(0, 3, 2);
 * scene.add(spot.lookAt([0, 0, 0]));
 */
export class Light extends Object3D {
  #properties: LightData;

  constructor(properties: LightData) {
    super();
    this.#properties = checkedLight(properties);
  }

  /** What has been set. Change it with `set`. */
  get properties(): LightData {
    return this.#properties;
  }

  /** Changes some properties and keeps the others. */
  set(changes: Partial<LightData>): this {
    this.#properties = checkedLight({ ...this.#properties, ...changes });
    this.notify('content');
    return this;
  }
}

function checkedLight(light: LightData): LightData {
  if (!['point', 'spot', 'directional'].includes(light?.type)) {
    throw new AshlarError('bad-light', `A light's type is point, spot or directional, not ${light?.type}.`);
  }
  linearColor(light.color ?? '#fff');
  for (const name of ['intensity', 'range', 'innerConeAngle', 'outerConeAngle'] as const) {
    if ((light[name] ?? 0) >= 0) continue;
    throw new AshlarError('bad-light', `A light's ${name} must be a number from 0, not ${light[name]}.`);
  }
  return Object.freeze({ ...light });
}
