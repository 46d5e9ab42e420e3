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
  // Replaced rather than changed, so that subscribing during `emit` cannot disturb its loop.
  #entries: readonly { listener: ((...values: Arguments) => void) | undefined }[] = [];

  get listenerCount(): number {
    return this.#entries.length;
  }

  on(listener: (...values: Arguments) => void): Unsubscribe {
    const entry: { listener: typeof listener | undefined } = { listener };
    this.#entries = [...this.#entries, entry];
    return () => {
      entry.listener = undefined;
      this.#entries = this.#entries.filter((other) => other !== entry);
    };
  }

  emit(...values: Arguments): void {
    for (const { listener } of this.#entries) listener?.(...values);
  }
}
