import { Object3D } from '@ashlar/core';

/** An object that shows in the picture. */
export abstract class Drawable extends Object3D {
  #castShadow = true;
  #receiveShadow = true;

  /** Whether it blocks the sun. Default true. */
  get castShadow(): boolean {
    return this.#castShadow;
  }
  set castShadow(casts: boolean) {
    if (casts === this.#castShadow) return;
    this.#castShadow = casts;
    this.notify('visibility');
  }

  /** Whether the sun's shadows fall on it. Default true. */
  get receiveShadow(): boolean {
    return this.#receiveShadow;
  }
  set receiveShadow(receives: boolean) {
    if (receives === this.#receiveShadow) return;
    this.#receiveShadow = receives;
    this.notify('visibility');
  }
}
