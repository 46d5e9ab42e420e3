import { stat } from 'node:fs/promises';
import type { ModelData } from '@ashlar/core';
import { type Area, type ModelSource, readModel, type WorldSource } from '@ashlar/formats';
import { openFile, openWorld } from '@ashlar/formats/node';
import type { Command } from 'commander';
import { concerning } from './failure.ts';
import { parseArea } from './flag-values.ts';
import { showProgress } from './terminal.ts';

type ReadResource = Required<ModelSource>['readResource'];

/** The flags of every command that opens a file. */
export interface FileFlags {
  readonly area?: Area;
}

export interface ModelFile {
  readonly data: ModelData;
  /** It is a world's folder, and all that was read of it is among the resources. */
  readonly isFolder: boolean;
  /** Reads the files that the model names, as it read them. */
  readonly readResource: ReadResource;
  /** The other files that reading it took, as it names them: relative to its folder. */
  readonly resources: readonly string[];
}

export function addFileFlags(command: Command): Command {
  return command.option('--area <x1,z1,x2,z2>', 'of a Minecraft file, only the blocks between two corners', parseArea);
}

/** Reads a model, or a Minecraft world's folder, from disk. A failure names the file. */
export function loadModelFile(file: string, { area }: FileFlags): Promise<ModelFile> {
  showProgress(`Reading ${file}`);
  return concerning(file, async () => {
    const isFolder = (await stat(file).catch(() => undefined))?.isDirectory() ?? false;
    const opened = await (isFolder ? openWorld(file) : openFile(file));
    const readResource = 'bytes' in opened ? opened.readResource : (path: string) => opened.files.get(path)?.();
    const resources = new Set<string>();
    const noting: ReadResource = async (path) => {
      const bytes = await readResource(path);
      if (bytes) resources.add(path);
      return bytes;
    };
    const source: ModelSource | WorldSource =
      'bytes' in opened
        ? { ...opened, readResource: noting }
        : { ...opened, files: [...opened.files.keys()].map((path) => [path, async () => noting(path)]) };
    const onProgress = (share: number): void => showProgress(`Reading ${file}: ${Math.floor(100 * share)}%`);
    const data = await readModel(source, { area, onProgress });
    return { data, isFolder, readResource, resources: [...resources] };
  });
}
