import { createRenderer } from '@ashlar/renderer';
import { prepareBuiltInScene } from './built-in-scene.ts';
import { listenForFiles } from './loading/file-input.ts';
import { Opener } from './loading/opener.ts';
import { fetchStartupModel } from './loading/startup.ts';
import { showError, showFatal } from './notices.ts';
import { page } from './page.ts';
import { showPicks, showStats } from './readouts.ts';
import { connectToolbar } from './toolbar.ts';
import { connectTransport } from './transport.ts';
import { Viewport } from './viewport.ts';

async function start(): Promise<void> {
  const renderer = await createRenderer({ canvas: page.canvas });
  const startupModel = await fetchStartupModel().catch(showError);

  const viewport = new Viewport(renderer, page.canvas);
  viewport.failed.on(showError);
  showStats(viewport);
  showPicks(viewport);
  connectToolbar(viewport);
  connectTransport(viewport);

  if (startupModel === 'live') return (await import('./live/open-live.ts')).openLiveWorld(viewport);
  const opener = new Opener(viewport);
  listenForFiles((files) => opener.openFiles(files));
  if (startupModel) await opener.openModel(startupModel);
  else await opener.openExhibit('Built-in scene', prepareBuiltInScene);
}

start().catch(showFatal);
