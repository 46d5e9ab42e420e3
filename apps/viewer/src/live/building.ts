import type { Direction } from '@ashlar/mesh';
import { hotbarItem, type LiveClient } from '@ashlar/stage/live';
import { listenForClicks, pickAt } from '../clicks.ts';
import { showError } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport.ts';
import type { LiveHud } from './live-hud.ts';

type Action = 'break' | 'copy' | 'place';

/** By `event.button`. */
const BUTTONS: readonly Action[] = ['break', 'copy', 'place'];
/** These act at the crosshair. */
const KEYS: Readonly<Record<string, Action>> = { x: 'break', c: 'place', v: 'copy' };
const STEPS: Readonly<Record<Direction, readonly [number, number, number]>> = {
  down: [0, -1, 0],
  up: [0, 1, 0],
  north: [0, 0, -1],
  south: [0, 0, 1],
  west: [-1, 0, 0],
  east: [1, 0, 0],
};

/** Lets the user break, place and copy blocks. An edit shows when the server has made it. */
export function listenForBuilding(client: LiveClient, { renderer }: Viewport, hud: LiveHud): void {
  const { canvas } = page;

  async function act(action: Action, left: number, top: number): Promise<void> {
    const { block, face } = (await pickAt(renderer, left, top)) ?? {};
    if (!block || !face) return;
    if (action === 'break') return client.setBlock(...block, 'air');
    if (action === 'copy') {
      const key = client.world.getBlock(...block);
      return hud.hold(hotbarItem(client.world.states.find((state) => state.key === key) ?? { key }));
    }
    const [x, y, z] = block.map((value, axis) => value + STEPS[face][axis]);
    if (hud.held !== undefined) await client.setBlock(x, y, z, hud.held);
  }

  listenForClicks(({ button, offsetX, offsetY }) => {
    if (BUTTONS[button]) act(BUTTONS[button], offsetX, offsetY).catch(showError);
  });
  canvas.addEventListener('keydown', ({ key, code, repeat, ctrlKey, metaKey, altKey }) => {
    if (repeat || ctrlKey || metaKey || altKey) return;
    const [letter, digit] = [key.toLowerCase(), /^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1]];
    if (digit) hud.select(Number(digit) - 1);
    else if (letter === 'p') hud.showPlayers(true);
    else if (letter in KEYS) act(KEYS[letter], canvas.clientWidth / 2, canvas.clientHeight / 2).catch(showError);
  });
  for (const type of ['keyup', 'blur']) canvas.addEventListener(type, () => hud.showPlayers(false));
}
