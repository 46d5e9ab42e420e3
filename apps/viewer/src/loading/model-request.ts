import type { ModelData } from '@ashlar/core';

/** A file of the user's, or the absolute URL of one on the server. */
export type Location = Blob | string;

/** What the worker is asked to read. */
export interface ModelRequest {
  /** The model's key in `files`. */
  readonly path: string;
  /** The model and whatever it may refer to, by paths with forward slashes. */
  readonly files: ReadonlyMap<string, Location>;
}

/** What the worker answers: any number of `reading`s, then the data or an error. */
export type WorkerReply = { readonly reading: string } | { readonly data: ModelData } | { readonly error: string };
