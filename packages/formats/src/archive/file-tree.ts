import { readContent } from '../file-content.ts';
import { checkLimit } from '../limits.ts';
import type { FolderSource } from '../source.ts';

/** The files of a zip or a folder. Nothing is read or unpacked until it is asked for. */
export interface FileTree {
  /** Sorted, with `/` between the parts. Without folders, and without what macOS and Windows leave behind. */
  readonly paths: readonly string[];
  /** `undefined` for a path that is not listed. Throws an `AshlarError` if the file is there but cannot be had. */
  read(path: string): Promise<Uint8Array | undefined>;
}

const LITTER = /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

/** A tree of entries of any kind. Of two entries with one path, the later stays. */
export function createFileTree<Entry>(
  entries: Iterable<readonly [path: string, entry: Entry]>,
  readEntry: (entry: Entry, path: string) => Promise<Uint8Array>,
): FileTree {
  const files = new Map<string, Entry>();
  for (const [written, entry] of entries) {
    const path = written.replace(/[\\/]+/g, '/').replace(/^(\.?\/)+/, '');
    if (path !== '' && !path.endsWith('/') && !LITTER.test(path)) files.set(path, entry);
  }
  checkLimit('archiveEntries', files.size, 'It');
  return {
    paths: [...files.keys()].sort(),
    async read(path) {
      const entry = files.get(path);
      return entry === undefined ? undefined : readEntry(entry, path);
    },
  };
}

export function treeOfFiles(files: FolderSource['files']): FileTree {
  return createFileTree(files, readContent);
}

/**
 * The folder, however deep, in which the files that `marker` matches lie: people zip a folder as often as its contents.
 * `marker` is tried on whole paths, and the folder is what comes before the match. The shallowest comes first.
 *
 * @example
 * const [world] = findRoots(tree, /(?<=^|\/)region\/r\.-?\d+\.-?\d+\.mca$/); // '' or 'saves/My World/'
 */
export function findRoots(tree: FileTree, marker: RegExp): string[] {
  const roots = new Set<string>();
  for (const path of tree.paths) {
    const start = path.search(marker);
    if (start >= 0) roots.add(path.slice(0, start));
  }
  const depth = (root: string): number => root.split('/').length;
  return [...roots].sort((a, b) => depth(a) - depth(b));
}

/** What lies under `root`, which is empty or ends with a slash. */
export function subtree(tree: FileTree, root: string): FileTree {
  return {
    paths: tree.paths.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length)),
    read: (path) => tree.read(root + path),
  };
}

export function hasPath({ paths }: FileTree, pattern: RegExp): boolean {
  return paths.some((path) => pattern.test(path));
}
