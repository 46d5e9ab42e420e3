import { createRenderer } from '@ashlar/renderer';
import { BUILT_IN_NAME, prepareBuiltInScene } from './built-in-scene.ts';
import { listenForFiles } from './loading/file-input.ts';
import { Opener } from './loading/opener.ts';
import { fetchStartupModel } from './loading/startup.ts';
import { showError, showFatal } from './notices.ts';
import { page } from './page.ts';
import { connectSide } from './panels/side.ts';
import { Workbench } from './workbench.ts';

async function start(): Promise<void> {
  connectSide();
  const [renderer, startupModel] = await Promise.all([
    createRenderer({ canvas: page.canvas, preload: true }),
    fetchStartupModel().catch(showError),
  ]);
  const workbench = new Workbench(renderer);

  if (startupModel === 'live') return (await import('./live/open-live.ts')).openLiveWorld(workbench);
  const opener = new Opener(workbench.viewport);
  listenForFiles((files) => opener.openFiles(files));
  if (startupModel) await opener.openModel(startupModel);
  else await opener.openExhibit(BUILT_IN_NAME, prepareBuiltInScene);
}

start().catch(showFatal);
