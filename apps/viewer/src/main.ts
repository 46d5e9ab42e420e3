import { createRenderer } from '@ashlar/renderer';
import { openFiles } from './loading/open-files.ts';
import { fetchStartup } from './loading/startup.ts';
import { connectNotices, showError, showFatal } from './notices.ts';
import { page } from './page.ts';
import { connectSide } from './panels/side.ts';
import { leadKeysToScene } from './shortcuts.ts';
import { Workbench } from './workbench.ts';

async function start(): Promise<void> {
  connectSide();
  connectNotices();
  leadKeysToScene();
  let startupError: unknown;
  const [renderer, startup] = await Promise.all([
    createRenderer({ canvas: page.canvas, preload: true }),
    fetchStartup().catch((error) => {
      startupError = error;
      return undefined;
    }),
  ]);
  const workbench = new Workbench(renderer);

  if (startup?.live) return (await import('./live/open-live.ts')).openLiveWorld(workbench, startup);
  await openFiles(workbench, startup);
  if (startupError) showError(startupError);
}

start().catch(showFatal);
