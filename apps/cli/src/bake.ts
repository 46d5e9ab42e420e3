import { bakeModel } from '@ashlar/formats';
import { prepareModel } from '@ashlar/stage';
import { concerning } from './failure.ts';
import { loadModelFile } from './model-file.ts';
import { BAKED_MODEL, checkOutput, writeOutput } from './output-file.ts';
import { endProgress, progressOf, showProgress, warn } from './terminal.ts';

/** `ashlar bake` */
export async function bake(file: string, { output }: { readonly output: string }): Promise<void> {
  await checkOutput(output, file, BAKED_MODEL);
  const { data } = await loadModelFile(file, {});
  const bytes = await concerning(file, async () => {
    const prepared = await prepareModel(data, { onProgress: progressOf(`Preparing ${file}`) });
    showProgress(`Writing ${output}`);
    const baked = await bakeModel(prepared);
    warn(file, prepared.warnings);
    return baked;
  });
  await writeOutput(output, bytes);
  endProgress();
}
