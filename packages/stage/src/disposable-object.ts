import { Object3D, type ObjectChange } from '@ashlar/core';
import { disposedError } from '@ashlar/core/internal';

/** An object that has work going on. Once that has been ended, it cannot go back into a scene. */
export abstract class DisposableObject extends Object3D {
  #disposed = false;

  dispose(): void {
    this.#disposed = true;
    this.parent?.remove(this);
  }

  /** @internal */
  protected checkAlive(): void {
    if (this.#disposed) throw disposedError('model');
  }

  /** @internal */
  protected override notify(change: ObjectChange, subject?: Object3D): void {
    if (this.#disposed && change === 'added') {
      this.parent?.remove(this);
      this.checkAlive();
    }
    super.notify(change, subject);
  }
}
