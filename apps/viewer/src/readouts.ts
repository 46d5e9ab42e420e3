import { type FrameStats, Lines, type Picked, Points } from '@ashlar/renderer';
import { listenForClicks, pickAt } from './clicks.ts';
import { showError } from './notices.ts';
import { page } from './page.ts';
import type { Viewport } from './viewport.ts';

/** Reading the statistics back costs a little, and nobody can follow them faster than this. */
const STATS_INTERVAL_MS = 250;

const count = new Intl.NumberFormat('en').format;

/** Keeps the line of statistics up with the frames drawn. */
export function showStats(viewport: Viewport): void {
  let stats: FrameStats | undefined;
  let frameMs = 0;
  let due = false;
  const update = async (): Promise<void> => {
    due = false;
    // Reading waits for a deformed mesh's bounds and draws the frame again, which would make an animation stutter.
    if (!stats || !viewport.playback?.playing) stats = await viewport.renderer.getStats();
    const { triangles, gpuBytes, adapter } = stats;
    page.stats.textContent = [
      `${count(triangles.rasterized)} of ${count(triangles.source)} triangles`,
      `${frameMs.toFixed(1)} ms`,
      `${count(Math.ceil(gpuBytes / 2 ** 20))} MiB`,
      adapter,
    ].join(' · ');
  };
  viewport.drawn.on((milliseconds) => {
    frameMs = milliseconds;
    if (!due) setTimeout(() => update().catch(showError), STATS_INTERVAL_MS);
    due = true;
  });
}

/** Names what lies under each click that was not a drag. */
export function showPicks({ renderer }: Viewport): void {
  const pick = async ({ offsetX, offsetY }: MouseEvent): Promise<void> => {
    const hit = await pickAt(renderer, offsetX, offsetY);
    page.picked.textContent = hit ? describePick(hit) : '';
  };
  listenForClicks((event) => {
    if (event.button === 0) pick(event).catch(showError);
  });
}

function describePick({ object, triangle, block, face, position }: Picked): string {
  if (block) return `Block ${block.join(', ')} · ${face} face`;
  const rounded = position.toArray().map((value) => Number(value.toPrecision(4)));
  // Each line and point is drawn as two triangles.
  const stroke = object instanceof Lines ? 'line' : object instanceof Points ? 'point' : undefined;
  const shape = stroke ? `${stroke} ${triangle >> 1}` : `triangle ${triangle}`;
  return `${object.name || 'Unnamed object'} · ${shape} · at ${rounded.join(', ')}`;
}
