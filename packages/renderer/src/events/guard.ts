import { AshlarError, type Signal } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';

/** Runs the application's code. If that throws, it is reported under `name`, and the result is undefined. */
export type Guard = <Result>(owner: object, name: string, work: () => Result) => Result | undefined;

/** What fails in the same way in every frame is reported once. */
export function createGuard(failed: Signal<[error: AshlarError]>): Guard {
  const lastReports = new WeakMap<object, Map<string, string>>();
  return (owner, name, work) => {
    try {
      return work();
    } catch (cause) {
      const message = `${name} threw: ${messageOf(cause)}`;
      const reports = lastReports.get(owner) ?? new Map<string, string>();
      const isNews = reports.get(name) !== message;
      lastReports.set(owner, reports.set(name, message));
      if (isNews) report(failed, new AshlarError('listener-failed', message, { cause }));
      return undefined;
    }
  };
}
