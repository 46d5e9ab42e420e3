/**
 * The class of every error that Ashlar raises on purpose. Match on `code`, which is stable; the message is for people.
 *
 * @example
 * try {
 *   await createRenderer({ canvas });
 * } catch (error) {
 *   if (error instanceof AshlarError && error.code === 'no-webgpu') showFallback();
 * }
 */
export class AshlarError extends Error {
  override readonly name: string = 'AshlarError';
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** For a call after `dispose()`. */
export function disposedError(subject: string): AshlarError {
  return new AshlarError('disposed', `The ${subject} has been disposed of. Create another.`);
}
