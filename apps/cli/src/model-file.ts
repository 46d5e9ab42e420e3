import type { ModelData } from '@ashlar/core';
import { type ModelSource, readModel } from '@ashlar/formats';
import { openFile } from '@ashlar/formats/node';
import { concerning } from './failure.ts';
import { showProgress } from './terminal.ts';

export interface ModelFile {
  readonly data: ModelData;
  /** Reads the files that the model names, as it read them. */
  readonly readResource: Required<ModelSource>['readResource'];
  /** The other files that reading it took, as it names them: relative to its folder. */
  readonly resources: readonly string[];
}

/** Reads a model from disk. A failure names the file. */
export function loadModelFile(file: string): Promise<ModelFile> {
  showProgress(`Reading ${file}`);
  return concerning(file, async () => {
    const source = await openFile(file);
    const resources = new Set<string>();
    const readResource: ModelSource['readResource'] = async (path) => {
      const bytes = await source.readResource(path);
      if (bytes) resources.add(path);
      return bytes;
    };
    const data = await readModel({ ...source, readResource });
    return { data, readResource: source.readResource, resources: [...resources] };
  });
}
