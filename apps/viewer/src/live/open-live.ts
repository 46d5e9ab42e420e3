import type { Bounds } from '@ashlar/core';
import type { Pack } from '@ashlar/formats';
import { Scene } from '@ashlar/renderer';
import { LiveClient, LiveModel } from '@ashlar/stage/live';
import type { Site } from '../building/site.ts';
import type { ComposedView } from '../exhibit.ts';
import { fetchStartupPacks, type Startup } from '../loading/startup.ts';
import { Task } from '../loading/task.ts';
import { showError, showStatus, showWarnings } from '../notices.ts';
import { page } from '../page.ts';
import type { Workbench } from '../workbench.ts';
import { connectLiveHud } from './live-hud.ts';

/** From the middle of a world to the first eye, in its diagonals. It is the direction from which models are framed. */
const STANDPOINT = [0.5, 0.36, 0.87];
const LEAST_DIAGONAL = 8;

/** Shows the world of the server that this page came from. The page's own address holds the token. */
export async function openLiveWorld(workbench: Workbench, startup: Startup): Promise<void> {
  const { viewport, link } = workbench;
  document.body.classList.add('live');
  refuseFiles();
  (page.tools.elements.namedItem('tool') as RadioNodeList).value = 'break';
  const packs: Pack[] = [];
  await Task.run(async (task) => {
    page.cancel.hidden = true;
    for (const { pack } of await fetchStartupPacks(startup, task)) packs.push(pack);
  });
  showStatus('Connecting…');
  const overlay = await workbench.loadHud();

  const { origin, pathname, search } = location;
  const name = new URLSearchParams(search).get('name') || undefined;
  const client = new LiveClient(origin + pathname + search, { name, focus: viewport.navigation.camera.position });
  const model = new LiveModel(client, { packs });
  const scene = new Scene().add(model);
  connectLiveHud(client, overlay, workbench);

  let [shown, loading] = ['', ''];
  client.joined.on((world) => {
    loading = `Loading ${world.name}…`;
    showStatus(loading, 0);
    // Coming back to the same world leaves the camera where its user put it.
    if (shown === JSON.stringify(world)) return;
    shown = JSON.stringify(world);
    const site = siteOf(client, model, world.bounds);
    const exhibit = { name: world.name, scene, site, view: viewOf(world.bounds), dispose: () => {} };
    viewport.show(exhibit, link.poseFor(world.name)).catch(showError);
    page.canvas.focus();
  });
  client.progressed.on((share) => showStatus(share < 1 ? loading : '', share));
  let warned = 0;
  model.meshed.on(() => {
    if (model.warnings.length > warned) showWarnings(model, model.warnings);
    warned = model.warnings.length;
  });
  client.disconnected.on((error) => {
    showStatus(client.status === 'closed' ? '' : `${error.message} Reconnecting…`);
    if (client.status === 'closed') showError(error);
  });
  client.failed.on(showError);
}

/** Left to itself, the browser would leave the world to show a file that is dropped on it. */
function refuseFiles(): void {
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}

/** An edit shows when the server has made it. */
function siteOf(client: LiveClient, model: LiveModel, bounds: Bounds | undefined): Site {
  return {
    get mesher() {
      return model.mesher;
    },
    meshed: model.meshed,
    bounds,
    setBlock: (position, key) => client.setBlock(...position, key),
    slots() {
      const slots = client.hud.hotbar?.slots;
      // A bot may have put anything there.
      return Array.isArray(slots) ? slots.map((item) => (typeof item?.id === 'string' ? item : null)) : [];
    },
  };
}

/** No block has come yet, so there is only the box to frame. */
function viewOf({ min, max }: Bounds = { min: [0, 0, 0], max: [0, 0, 0] }): ComposedView {
  const diagonal = Math.max(Math.hypot(...max.map((high, axis) => high - min[axis])), LEAST_DIAGONAL);
  const point = (reach: number): [number, number, number] => {
    const along = (axis: number): number => (min[axis] + max[axis]) / 2 + reach * STANDPOINT[axis];
    return [along(0), along(1), along(2)];
  };
  return { eye: point(diagonal), target: point(0), aspect: 1.5 };
}
