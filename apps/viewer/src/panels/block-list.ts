import type { Hotbar } from '../building/hotbar.ts';
import { shortName, type Tally, tallyBlocks } from '../building/tally.ts';
import { formatCount } from '../elements.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { RowList } from './row-list.ts';
import { isOnShow, sideChanged } from './side.ts';

/** Edits and streamed sections come in bursts, and the list follows no faster than this. */
const RECOUNT_MS = 300;
const MOST_ROWS = 2000;

/** The list of a site's blocks. Choosing one takes it in hand. */
export function connectBlockList(viewport: Viewport, hotbar: Hotbar): void {
  const list = new RowList(page.blockList);
  let tallies: readonly Tally[] = [];
  let due = false;

  function recount(): void {
    due = false;
    const { site } = viewport.exhibit;
    page.noBlocks.hidden = Boolean(site);
    page.blockTools.hidden = !site;
    if (!isOnShow(page.blocks)) return;
    tallies = site ? tallyBlocks(site.mesher.world) : [];
    const total = tallies.reduce((sum, { count }) => sum + count, 0);
    page.blockTotal.textContent = `Blocks: ${formatCount(total)} · kinds: ${formatCount(tallies.length)}`;
    showRows();
  }
  function showRows(): void {
    const wanted = page.blockFilter.value.trim().toLowerCase().replaceAll(' ', '_');
    const found = tallies.filter(({ name }) => name.toLowerCase().includes(wanted)).slice(0, MOST_ROWS);
    const rows = found.map(({ name, count }) => ({ name, figure: formatCount(count), share: count / found[0].count }));
    list.show(rows, shortName(hotbar.held ?? ''));
  }

  sideChanged.on(recount);
  viewport.shown.on(({ site }) => {
    page.blockFilter.value = '';
    recount();
    site?.meshed.on(() => {
      if (!due) setTimeout(recount, RECOUNT_MS);
      due = true;
    });
  });
  hotbar.changed.on(showRows);
  page.blockFilter.addEventListener('input', showRows);
  list.chosen.on((chosen) => hotbar.hold(tallies.find(({ name }) => name === chosen)?.key ?? chosen));
}
