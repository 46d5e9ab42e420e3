import { AshlarError } from './errors.ts';

/** Removes the listener that it was returned for. */
export type Unsubscribe = () => void;

/**
 * A list of listeners for one kind of event. They are called in the order in which they subscribed.
 *
 * @example
 * const resized = new Signal<[width: number]>();
 * const stop = resized.on((width) => console.log(width));
 * resized.emit(640);
 * stop();
 */
export class Signal<Arguments extends readonly unknown[] = []> {
  readonly #entries = new Set<{ readonly listener: (...values: Arguments) => void }>();

  get listenerCount(): number {
    return this.#entries.size;
  }

  on(listener: (...values: Arguments) => void): Unsubscribe {
    if (typeof listener !== 'function') {
      throw new AshlarError('bad-argument', `A listener must be a function, not ${String(listener)}.`);
    }
    const entry = { listener };
    this.#entries.add(entry);
    return () => {
      this.#entries.delete(entry);
    };
  }

  /** A listener that subscribes meanwhile waits for the next time; one that is removed meanwhile is not called. */
  emit(...values: Arguments): void {
    for (const entry of [...this.#entries]) if (this.#entries.has(entry)) entry.listener(...values);
  }
}
