import type { ModelData } from '@ashlar/core';
import { Scene } from '@ashlar/renderer';
import { createModel } from '@ashlar/stage';
import type { Exhibit } from '../exhibit.ts';
import { showError, showWarnings } from '../notices.ts';
import type { PackInUse } from './source.ts';
import type { Task } from './task.ts';

/** Gets what a file holds ready to be drawn. Cancelling leaves nothing running. */
export async function prepareFile(
  name: string,
  data: ModelData,
  inUse: readonly PackInUse[],
  task: Task,
): Promise<Exhibit> {
  const onProgress = (share?: number): void => task.report(`Preparing ${name}…`, share);
  onProgress();
  const building = data.blocks && (await import('../building/local-site.ts'));
  const packs = inUse.map(({ pack }) => pack);
  const model = await createModel(data, { packs, stream: true, signal: task.signal, onProgress });
  task.warnings.push(...data.warnings, ...model.warnings);
  const { mesher, playback } = model;
  mesher?.failed.on((error) => showError(error, name));
  mesher?.stream?.limited.on((shortfall) => showWarnings(model, shortfall ? [shortfall.message] : []));
  return {
    name,
    scene: new Scene().add(model),
    playback,
    site: mesher && building && new building.LocalSite(mesher),
    dispose() {
      model.dispose();
      showWarnings(model, []);
    },
  };
}
