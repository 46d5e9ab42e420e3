import type { Bounds } from '@ashlar/core';
import { Scene } from '@ashlar/renderer';
import { LiveClient, LiveModel } from '@ashlar/stage/live';
import type { Exhibit } from '../exhibit.ts';
import { showError } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport.ts';
import { listenForBuilding } from './building.ts';
import { connectChat } from './chat-box.ts';
import { LiveHud } from './live-hud.ts';

const HINTS = [
  'Click or X: break',
  'Right-click or C: place',
  'Middle-click or V: copy',
  '1–9: slot · T: chat · P: players',
];
/** From the middle of a world to the first eye, in its diagonals. It is the direction from which models are framed. */
const STANDPOINT = [0.5, 0.36, 0.87];
const LEAST_DIAGONAL = 8;

/** Shows the world of the server that this page came from. The page's own address holds the token. */
export function openLiveWorld(viewport: Viewport): void {
  const name = new URLSearchParams(location.search).get('name') || undefined;
  document.body.classList.add('live');
  document.getElementById('hint')?.replaceChildren(HINTS.join('\n'));
  page.canvas.ariaLabel = `${page.canvas.ariaLabel} ${HINTS.join('. ')}.`;
  const client = new LiveClient(location.href, { name, focus: viewport.camera.position });
  page.status.textContent = 'Connecting…';

  const model = new LiveModel(client);
  model.meshed.on(() => viewport.redraw());
  const scene = new Scene().add(model);
  const hud = new LiveHud(client, viewport);
  listenForBuilding(client, viewport, hud);
  connectChat(client, hud);

  let shown: string | undefined;
  client.joined.on((world) => {
    document.title = `${world.name} · Ashlar`;
    page.modelName.textContent = world.name;
    page.status.textContent = `Loading ${world.name}…`;
    // Coming back to the same world leaves the camera where its user put it.
    if (shown === JSON.stringify(world)) return;
    shown = JSON.stringify(world);
    viewport.show({ scene, view: viewOf(world.bounds), dispose: () => {} }).catch(showError);
    page.canvas.focus();
  });
  client.progressed.on((share) => {
    page.status.textContent = share < 1 ? `Loading ${page.modelName.textContent}… ${Math.floor(100 * share)}%` : '';
  });
  client.disconnected.on((error) => {
    page.status.textContent = client.status === 'closed' ? '' : `${error.message} Reconnecting…`;
    if (client.status === 'closed') showError(error);
  });
  client.failed.on(showError);
}

/** No block has come yet, so there is only the box to frame. */
function viewOf({ min, max }: Bounds = { min: [0, 0, 0], max: [0, 0, 0] }): Exhibit['view'] {
  const diagonal = Math.max(Math.hypot(...max.map((high, axis) => high - min[axis])), LEAST_DIAGONAL);
  const point = (reach: number): [number, number, number] => {
    const along = (axis: number): number => (min[axis] + max[axis]) / 2 + reach * STANDPOINT[axis];
    return [along(0), along(1), along(2)];
  };
  return { eye: point(diagonal), target: point(0) };
}
