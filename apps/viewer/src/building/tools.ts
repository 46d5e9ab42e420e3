import { DIRECTIONS } from '@ashlar/mesh';
import { FACE_STEPS } from '@ashlar/mesh/internal';
import type { Picked } from '@ashlar/renderer';
import { showError, showToast } from '../notices.ts';
import { page } from '../page.ts';
import type { Inspector } from '../panels/inspector.ts';
import { characterOf, onShortcut } from '../shortcuts.ts';
import { listenForClicks, pickAt } from '../viewport/clicks.ts';
import type { Viewport } from '../viewport/viewport.ts';
import type { Hotbar } from './hotbar.ts';
import type { Site } from './site.ts';
import { shortName } from './tally.ts';

type Tool = 'inspect' | 'break' | 'place' | 'copy';

/** These act in the middle of the picture. */
const KEYS: Readonly<Record<string, Tool>> = { i: 'inspect', x: 'break', c: 'place', v: 'copy' };

/** Lets the user inspect anything, and break, place and copy blocks, by pointer or by key. */
export function connectTools(viewport: Viewport, inspector: Inspector, hotbar: Hotbar): void {
  const { canvas } = page;

  async function use(tool: Tool, left: number, top: number): Promise<void> {
    const { site } = viewport.exhibit;
    const picked = await pickAt(viewport, left, top);
    if (tool === 'inspect') return inspector.show(picked);
    if (!site || site !== viewport.exhibit.site || !picked?.block) return;
    if (tool === 'copy') return hotbar.hold(site.mesher.world.getBlock(...picked.block).key);
    inspector.show(undefined);
    await (tool === 'break' ? site.setBlock(picked.block, 'air') : place(site, picked, hotbar.held));
    showState();
  }
  function undo(): void {
    viewport.exhibit.site?.undo?.();
    inspector.show(undefined);
    showState();
  }
  function showState(): void {
    const { site } = viewport.exhibit;
    page.building.hidden = !site;
    page.undo.hidden = !site?.undo;
    page.undo.disabled = !site?.edits?.length;
    page.held.textContent = shortName(hotbar.held ?? '');
  }

  const chosen = (): Tool => (viewport.exhibit.site ? (new FormData(page.tools).get('tool') as Tool) : 'inspect');
  /** Settles when the last click has been answered, which may take a frame. */
  let clicked = Promise.resolve();
  listenForClicks(({ button, offsetX, offsetY }) => {
    const tool = ([chosen(), 'copy', 'place'] as const).at(button);
    if (tool) clicked = use(tool, offsetX, offsetY).catch(showError);
  });
  canvas.addEventListener('dblclick', () => chosen() === 'inspect' && clicked.then(() => inspector.pivot()));
  for (const [key, tool] of Object.entries(KEYS)) {
    onShortcut(key, () => use(tool, canvas.clientWidth / 2, canvas.clientHeight / 2).catch(showError));
  }
  canvas.addEventListener('keydown', (event) => {
    const { code, ctrlKey, metaKey, altKey, shiftKey } = event;
    const digit = /^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1];
    if (ctrlKey || metaKey) {
      if (characterOf(event) === 'z' && !shiftKey) undo();
    } else if (digit && !altKey) hotbar.select(Number(digit) - 1);
  });
  page.undo.addEventListener('click', undo);
  hotbar.changed.on(showState);
  viewport.shown.on(({ site }) => hotbar.enter(site));
}

function place(site: Site, { block, face }: Picked, key: string | undefined): void | Promise<void> {
  if (!block || !face) return;
  if (key === undefined) return showToast('Your hand is empty. Copy a block, or choose one under Blocks.');
  const [x, y, z] = block.map((value, axis) => value + FACE_STEPS[DIRECTIONS.indexOf(face)][axis]);
  const { world, slice: { minY = -Infinity, maxY = Infinity } = {} } = site.mesher;
  if (y < minY || y > maxY) return showToast('That place is outside the height slice.');
  // Beside a slab or a torch there may be another block, which nobody meant to replace.
  if (world.getBlock(x, y, z) !== world.registry.air) return showToast('There is a block in that place.');
  return site.setBlock([x, y, z], key);
}
