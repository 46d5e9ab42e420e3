import { AshlarError } from '@ashlar/core';
import { asContent } from './file-content.ts';
import { quote } from './wording.ts';

/** A file's bytes. A browser's `File` is a `Blob`. They are never changed. */
export type FileContent = Uint8Array | Blob;

/**
 * One file, which may be a zip of others.
 *
 * @example
 * const source: FileSource = { name: file.name, bytes: file };
 */
export interface FileSource {
  /** Its content, not its name, decides the format. */
  readonly name: string;
  /** Of a zip in a `Blob`, only the parts that are needed are read. */
  readonly bytes: FileContent;
  /**
   * Gives a file that a model names, or `undefined` where there is none; the message of anything that it throws is
   * passed on. `path` is percent-decoded, has `/` between its parts, is relative to the model's folder, and may start
   * with `../`.
   */
  readonly readResource?: (path: string) => Promise<FileContent | undefined> | FileContent | undefined;
}

/**
 * The files of a folder, at any depth. Only those that are needed are read.
 *
 * @example
 * const files = [...input.files].map((file) => [file.webkitRelativePath, file] as const);
 * const source: FolderSource = { name: 'My World', files };
 */
export interface FolderSource {
  readonly name: string;
  /** Each file's path, and its content or a function that gives it. A `Map` will do. */
  readonly files: Iterable<readonly [path: string, content: FileContent | (() => Promise<FileContent>)]>;
}

/** What `readModel` and `readPack` read. In Node, `openPath` makes one. */
export type Source = FileSource | FolderSource;

/** A file as the reader of a format gets it: unpacked, and in memory. */
export interface ModelFile extends FileSource {
  readonly bytes: Uint8Array;
}

/** For callers without types. `reader` is the function that they called. */
export function checkSource(source: Source, reader: string): Source {
  const { name, bytes, files, readResource }: Partial<FileSource & FolderSource> = source ?? {};
  if (typeof files === 'object' && files?.[Symbol.iterator])
    return { name: String(name), files: Array.from(files, checkEntry) };
  const content = asContent(bytes);
  if (content) return { name: String(name), bytes: content, readResource };
  const given = quote(Object.prototype.toString.call(bytes ?? files ?? source).slice(8, -1));
  const forms = '{ name, bytes } with a Uint8Array or a Blob as bytes, or { name, files } with a list as files';
  throw new AshlarError('bad-source', `${reader} takes ${forms}, not ${given}.`);
}

function checkEntry<Entry>(entry: Entry): Entry {
  if (Array.isArray(entry) && typeof entry[0] === 'string' && entry[1]) return entry;
  throw new AshlarError('bad-source', "Each of a folder's files must be [path, content], such as [file.name, file].");
}
