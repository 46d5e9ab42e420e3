import { AshlarError, Signal } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { notify } from '../notify.ts';

/** How far a run of meshing has come, the first thing that went wrong in it, and those who wait for it to end. */
export class Completion {
  readonly progressed = new Signal<[share: number]>();
  readonly failed = new Signal<[error: AshlarError]>();
  readonly #waiting: { resolve: () => void; reject: (error: unknown) => void }[] = [];
  #failure: AshlarError | undefined;
  #finished = 0;
  #share = 0;

  wait(): Promise<void> {
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  countSection(): void {
    this.#finished++;
  }

  /** An error that nobody listens or waits for goes to the console: a section would otherwise be missing in silence. */
  report(cause: unknown): void {
    const error =
      cause instanceof AshlarError
        ? cause
        : new AshlarError('meshing-failed', `A section could not be meshed: ${messageOf(cause)}`, { cause });
    if (!this.#failure && this.#waiting.length === 0 && this.failed.listenerCount === 0) console.error(error);
    this.#failure ??= error;
    notify(this.failed, error);
  }

  /** Tells of a run that goes on. Edits can add to what is pending, and the share then waits rather than falls. */
  advance(pending: number): void {
    const share = this.#finished / (this.#finished + Math.max(pending, 1));
    if (share <= this.#share) return;
    this.#share = share;
    notify(this.progressed, share);
  }

  /** Answers those who wait, with the run's first failure if it had one. */
  end(): void {
    const [failure, finished] = [this.#failure, this.#finished];
    [this.#failure, this.#finished, this.#share] = [undefined, 0, 0];
    for (const { resolve, reject } of this.#waiting.splice(0)) failure ? reject(failure) : resolve();
    if (finished > 0) notify(this.progressed, 1);
  }

  cancel(reason: unknown): void {
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }
}
