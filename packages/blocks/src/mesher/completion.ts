import { AshlarError, Signal } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';

/** Those who wait for a run of meshing to end, and the first thing that went wrong in it. */
export class Completion {
  readonly failed = new Signal<[error: AshlarError]>();
  readonly #waiting: { resolve: () => void; reject: (error: unknown) => void }[] = [];
  #failure: { readonly error: unknown } | undefined;

  wait(): Promise<void> {
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** An error that nobody listens or waits for goes to the console: a section would otherwise be missing in silence. */
  report(cause: unknown): void {
    const error =
      cause instanceof AshlarError
        ? cause
        : new AshlarError('meshing-failed', `A section could not be meshed: ${messageOf(cause)}`, { cause });
    if (!this.#failure && this.#waiting.length === 0 && this.failed.listenerCount === 0) console.error(error);
    this.#failure ??= { error };
    this.failed.emit(error);
  }

  /** Answers those who wait: with `error` if there is one, else with the run's first failure, if any. */
  end(error?: unknown): void {
    const failure = error === undefined ? this.#failure : { error };
    this.#failure = undefined;
    for (const { resolve, reject } of this.#waiting.splice(0)) failure ? reject(failure.error) : resolve();
  }
}
