/**
 * A model file, and a way to reach the files that it names.
 *
 * @example
 * const source: ModelSource = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
 */
export interface ModelSource {
  /** The file's name. Its content, not its name, decides the format. */
  readonly name: string;
  /** Never changed, and not referred to by the result. */
  readonly bytes: Uint8Array;
  /**
   * Gives the bytes of a file that the model names, or `undefined` where there is none; the message of anything that
   * it throws is passed on. `path` is percent-decoded, has `/` between its parts, is relative to the model's folder,
   * and may start with `../`.
   */
  readonly readResource?: (path: string) => Promise<Uint8Array | undefined> | Uint8Array | undefined;
}

/**
 * A Minecraft world that is not in one array of bytes. Only the files that are needed are read.
 *
 * @example
 * const files = [...input.files].map((file) => [file.webkitRelativePath, file] as const);
 * const source: WorldSource = { name: 'My World', files };
 */
export interface WorldSource {
  readonly name: string;
  /** A zip, or each file of a folder: its path, and its content or a function that gives it. */
  readonly files: Blob | Iterable<readonly [path: string, content: Blob | (() => Promise<Uint8Array | undefined>)]>;
}
