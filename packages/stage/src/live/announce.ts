import { AshlarError, type Signal } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';

export type Failures = Signal<[error: AshlarError]>;

/** Fires a signal. A listener that throws is reported, and cannot leave the world half changed. */
export function announce<Values extends readonly unknown[]>(
  signal: Signal<Values>,
  values: Values,
  failed: Failures,
): void {
  try {
    signal.emit(...values);
  } catch (cause) {
    report(failed, new AshlarError('listener-failed', `A listener threw: ${messageOf(cause)}`, { cause }));
  }
}
