import type { ModelData } from '@ashlar/core';
import { type Area, readModel, type Source } from '@ashlar/formats';
import { readContent } from '@ashlar/formats/internal';
import { openPath } from '@ashlar/formats/node';
import { Option } from 'commander';
import { concerning } from './failure.ts';
import { parseArea } from './flag-values.ts';
import { progressOf, showProgress } from './terminal.ts';

type ReadResource = (path: string) => Promise<Uint8Array | undefined>;

/** The flags of every command that opens a file. */
export interface FileFlags {
  readonly area?: Area;
}

export interface ModelFile {
  readonly data: ModelData;
  /** The paths in it, if it is a folder. All that was read of that is among the resources. */
  readonly folder: readonly string[] | undefined;
  /** Reads the files that the model names, as it read them. */
  readonly readResource: ReadResource;
  /** The other files that reading it took, as it names them: relative to its folder. */
  readonly resources: readonly string[];
}

export function areaOption(): Option {
  const help = 'of a Minecraft file, only the blocks between two corners';
  return new Option('--area <x1,z1,x2,z2>', help).argParser(parseArea);
}

/** Reads a model's file or folder from disk. A failure names the file. */
export function loadModelFile(file: string, { area }: FileFlags): Promise<ModelFile> {
  showProgress(`Reading ${file}`);
  return concerning(file, async () => {
    const opened = await openPath(file);
    const files = 'files' in opened ? new Map(opened.files) : undefined;
    const readResource: ReadResource = async (path) => {
      const content = 'files' in opened ? files?.get(path) : await opened.readResource?.(path);
      return content && readContent(content);
    };
    const resources = new Set<string>();
    const noting: ReadResource = async (path) => {
      const bytes = await readResource(path);
      if (bytes) resources.add(path);
      return bytes;
    };
    const folder = files && [...files.keys()];
    const source: Source = folder
      ? { name: opened.name, files: folder.map((path) => [path, () => noting(path) as Promise<Uint8Array>]) }
      : { ...opened, readResource: noting };
    const data = await readModel(source, { area, onProgress: progressOf(`Reading ${file}`) });
    return { data, folder, readResource, resources: [...resources] };
  });
}
