import { AshlarError, type Signal } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';

/** Runs the application's code. If that throws, it is reported under `name`, and the result is undefined. */
export type Guard = <Result>(owner: object, name: string, work: () => Result) => Result | undefined;

/** What fails in the same way in every frame is reported once. */
export function createGuard(failed: Signal<[error: AshlarError]>): Guard {
  const lastReports = new WeakMap<object, string>();
  return (owner, name, work) => {
    try {
      return work();
    } catch (cause) {
      const message = `${name} threw: ${messageOf(cause)}`;
      if (lastReports.get(owner) !== message) report(failed, new AshlarError('listener-failed', message, { cause }));
      lastReports.set(owner, message);
      return undefined;
    }
  };
}
