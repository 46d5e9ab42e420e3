/** What all long work takes. */
export interface ProgressOptions {
  /** Stops the work, whose promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with the share of the work that is done, which never falls, and last with 1. */
  readonly onProgress?: (share: number) => void;
}
