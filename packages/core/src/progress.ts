/** What all long work takes. */
export interface ProgressOptions {
  /** Stops the work, whose promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told what share of the work is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}
