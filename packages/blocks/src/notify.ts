import type { Signal } from '@ashlar/core';

/** Emits in the midst of meshing, which must go on whatever a listener does: what one throws goes to the console. */
export function notify<Values extends readonly unknown[]>(signal: Signal<Values>, ...values: Values): void {
  try {
    signal.emit(...values);
  } catch (error) {
    console.error(error);
  }
}
