import { AshlarError, type LightData, linearColor, Object3D } from '@ashlar/core';
import { KIND } from './kinds.ts';
import { snapshotOf } from './snapshot.ts';

const NUMBERS = ['intensity', 'range', 'innerConeAngle', 'outerConeAngle'];

/**
 * A point, spot or directional light, beside the scene's sun. It shines from its position, down its -z axis.
 *
 * @example
 * const spot = new Light({ type: 'spot', intensity: 40, outerConeAngle: 0.4 });
 * spot.position.set(0, 3, 2);
 * scene.add(spot.lookAt([0, 0, 0]));
 */
export class Light extends Object3D {
  /** @internal */
  readonly [KIND] = 'Light';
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
  for (const [name, value] of Object.entries(light)) {
    if (name === 'type' || name === 'color' || value === undefined) continue;
    if (!NUMBERS.includes(name)) {
      throw new AshlarError(
        'bad-light',
        `A light has no property "${name}". It has: type, color, ${NUMBERS.join(', ')}.`,
      );
    }
    if (value >= 0 && (Number.isFinite(value) || name === 'range')) continue;
    throw new AshlarError('bad-light', `A light's ${name} must be a finite number from 0, not ${value}.`);
  }
  return snapshotOf(light);
}
