import type { AshlarError } from './errors.ts';
import type { Signal } from './signal.ts';

/** Tells of a failure that must not stop the frame. With nobody listening, it goes to the console. */
export function report(failed: Signal<[error: AshlarError]>, error: AshlarError): void {
  if (failed.listenerCount > 0) failed.emit(error);
  else console.error(`Ashlar: ${error.message}`);
}

/** The text of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
