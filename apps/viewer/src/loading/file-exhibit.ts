import type { ModelData } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
import { Scene } from '@ashlar/renderer';
import { createModel } from '@ashlar/stage';
import type { Exhibit } from '../exhibit.ts';
import { showError, showNotice } from '../notices.ts';
import { page } from '../page.ts';
import type { Task } from './task.ts';

/** Gets what a file holds ready to be drawn. Cancelling leaves nothing running. */
export async function prepareFile(name: string, data: ModelData, packs: readonly Pack[], task: Task): Promise<Exhibit> {
  const onProgress = (share?: number): void => task.report(`Preparing ${name}…`, share);
  onProgress();
  const building = data.blocks && (await import('../building/local-site.ts'));
  const model = await createModel(data, { packs, stream: true, signal: task.signal, onProgress });
  task.warnings.push(...data.warnings, ...model.warnings);
  const { mesher, playback } = model;
  mesher?.failed.on((error) => showError(error, name));
  mesher?.stream?.limited.on((shortfall) => shortfall && showNotice(page.warnings, [shortfall.message]));
  return {
    name,
    scene: new Scene().add(model),
    playback,
    site: mesher && building && new building.LocalSite(mesher, data.blocks?.states),
    dispose: () => model.dispose(),
  };
}
