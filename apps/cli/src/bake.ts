import { bakeModel } from '@ashlar/formats';
import { prepareModel } from '@ashlar/stage';
import { concerning } from './failure.ts';
import { type FileFlags, loadModelFile } from './model-file.ts';
import { BAKED_MODEL, checkNotResource, checkOutput, writeOutput } from './output-file.ts';
import { endProgress, showProgress, warn } from './terminal.ts';

/** `ashlar bake` */
export async function bake(file: string, flags: FileFlags & { readonly output: string }): Promise<void> {
  await checkOutput(flags.output, file, BAKED_MODEL);
  const modelFile = await loadModelFile(file, flags);
  await checkNotResource(flags.output, modelFile, BAKED_MODEL);
  const bytes = await concerning(file, async () => {
    const onProgress = (share: number): void => showProgress(`Preparing ${file}: ${Math.floor(100 * share)}%`);
    const prepared = await prepareModel(modelFile.data, { onProgress });
    showProgress(`Writing ${flags.output}`);
    const baked = await bakeModel(prepared);
    warn(file, prepared.warnings);
    return baked;
  });
  await writeOutput(flags.output, bytes);
  endProgress();
}
