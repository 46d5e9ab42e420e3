import type { Picked } from '@ashlar/renderer';
import { showError } from './notices.ts';
import { page } from './page.ts';
import type { Viewport } from './viewport.ts';

/** Reading the statistics back costs a little, and nobody can follow them faster than this. */
const STATS_INTERVAL_MS = 250;
/** CSS pixels that a pointer may wander between press and release and still click. */
const CLICK_SLACK = 4;

const count = new Intl.NumberFormat('en').format;

/** Keeps the line of statistics up with the frames drawn. */
export function showStats({ renderer, drawn }: Viewport): void {
  let frameMs = 0;
  let due = false;
  const update = async (): Promise<void> => {
    due = false;
    const { triangles, gpuBytes, adapter } = await renderer.getStats();
    page.stats.textContent = [
      `${count(triangles.rasterized)} of ${count(triangles.source)} triangles`,
      `${frameMs.toFixed(1)} ms`,
      `${count(Math.ceil(gpuBytes / 2 ** 20))} MiB`,
      adapter,
    ].join(' · ');
  };
  drawn.on((milliseconds) => {
    frameMs = milliseconds;
    if (!due) setTimeout(() => update().catch(showError), STATS_INTERVAL_MS);
    due = true;
  });
}

/** Names what lies under each click that was not a drag. */
export function showPicks({ renderer }: Viewport): void {
  const { canvas } = page;
  let press: PointerEvent | undefined;
  const pick = async ({ offsetX, offsetY }: MouseEvent): Promise<void> => {
    const x = Math.min(Math.floor((offsetX * canvas.width) / canvas.clientWidth), canvas.width - 1);
    const y = Math.min(Math.floor((offsetY * canvas.height) / canvas.clientHeight), canvas.height - 1);
    const hit = await renderer.pick(x, y);
    page.picked.textContent = hit ? describePick(hit) : '';
  };
  canvas.addEventListener('pointerdown', (event) => {
    press = event.isPrimary ? event : undefined;
  });
  canvas.addEventListener('pointermove', ({ x, y }) => {
    if (press && Math.hypot(x - press.x, y - press.y) > CLICK_SLACK) press = undefined;
  });
  canvas.addEventListener('click', (event) => {
    if (press) pick(event).catch(showError);
  });
}

function describePick({ object, triangle, block, face, position }: Picked): string {
  if (block) return `Block ${block.join(', ')} · ${face} face`;
  const rounded = position.toArray().map((value) => Number(value.toPrecision(4)));
  return `${object.name || 'Unnamed object'} · triangle ${triangle} · at ${rounded.join(', ')}`;
}
