import type { FileTree } from '../../archive/file-tree.ts';
import { namespaced } from '../../block-keys.ts';
import { quote, reasonOf } from '../../wording.ts';
import type { Pack } from '../pack.ts';
import type { Warnings } from '../warnings.ts';

/** A file that some pack has. */
export interface PackFile {
  /** Under `assets/`. */
  readonly path: string;
  /** What `use` makes of its bytes. If that throws, or the file cannot be read, it is skipped with a warning. */
  open<Result>(use: (bytes: Uint8Array) => Result | Promise<Result>): Promise<Result | undefined>;
  /** Another file of the same pack. */
  beside(path: string): PackFile | undefined;
}

interface Layer {
  readonly pack: Pack;
  readonly tree: FileTree;
  readonly paths: ReadonlySet<string>;
}

/** `minecraft:block/stone` in `models` is at `minecraft/models/block/stone`, with an extension. */
export function assetPath(id: string, folder: string, extension: string): string {
  return `${namespaced(id).replace(':', `/${folder}/`)}.${extension}`;
}

/** Packs laid over one another. */
export class PackStack {
  readonly warnings: Warnings;
  /** The highest first. */
  readonly #layers: readonly Layer[];

  constructor(packs: readonly Pack[], warnings: Warnings) {
    this.warnings = warnings;
    this.#layers = packs.flatMap((pack) => pack.layers.map((tree) => ({ pack, tree, paths: usable(tree) }))).reverse();
    for (const pack of packs) for (const warning of pack.warnings) warnings.add(warning);
  }

  /** The files at any of these paths: the highest pack's first, and within a pack in the order given. */
  find(paths: readonly string[]): PackFile[] {
    return this.#layers.flatMap((layer) => paths.flatMap((path) => this.#fileIn(layer, path) ?? []));
  }

  /** What `use` makes of the highest of those files that is sound. */
  async first<Result>(
    paths: readonly string[],
    use: (bytes: Uint8Array, file: PackFile) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    for (const file of this.find(paths)) {
      const result = await file.open((bytes) => use(bytes, file));
      if (result !== undefined) return result;
    }
    return undefined;
  }

  #fileIn(layer: Layer, path: string): PackFile | undefined {
    if (!layer.paths.has(path)) return undefined;
    return {
      path,
      beside: (other) => this.#fileIn(layer, other),
      open: async (use) => {
        try {
          return await use((await layer.tree.read(path)) as Uint8Array);
        } catch (error) {
          this.warnings.add(`${quote(`assets/${path}`)} in ${quote(layer.pack.name)} was skipped. ${reasonOf(error)}`);
          return undefined;
        }
      },
    };
  }
}

/** Before 1.13 the game's blocks had other names and properties, so of such a pack only their textures can be used. */
function usable({ paths }: FileTree): Set<string> {
  const has = (folder: string): boolean => paths.some((path) => path.startsWith(`minecraft/textures/${folder}/`));
  const isOld = has('blocks') && !has('block');
  return new Set(isOld ? paths.filter((path) => !/^minecraft\/(blockstates|models)\//.test(path)) : paths);
}
