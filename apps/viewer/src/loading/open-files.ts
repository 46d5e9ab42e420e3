import { page } from '../page.ts';
import { connectArea } from '../panels/area.ts';
import { connectChoices } from '../panels/choices.ts';
import { connectPackList } from '../panels/packs.ts';
import { onEscape } from '../shortcuts.ts';
import type { Workbench } from '../workbench.ts';
import { listenForFiles } from './file-input.ts';
import { gatherFiles, gatherUrls } from './gather.ts';
import { Opener } from './opener.ts';
import { fetchStartupPacks, type Startup, startupSource } from './startup.ts';
import { Task } from './task.ts';

/** Connects every way of opening files, and opens what the address or the server names. */
export async function openFiles(workbench: Workbench, startup: Startup | undefined): Promise<void> {
  const opener = new Opener(workbench);
  connectChoices(opener);
  connectPackList(opener);
  connectArea(opener, workbench.viewport);
  listenForFiles((files) => {
    void opener.add(async (task) => {
      task.report('Looking through the files…');
      return gatherFiles(await files, task);
    });
  });
  page.openAddress.addEventListener('submit', (event) => {
    event.preventDefault();
    page.openMenu.hidePopover();
    page.canvas.focus();
    void opener.add((task) => gatherUrls([page.address.value], task));
  });
  page.cancel.addEventListener('click', () => Task.cancel());
  onEscape(() => Task.cancel());

  const urls = new URLSearchParams(location.search).getAll('url').filter(Boolean);
  await opener.add(async (task) => {
    const served = await fetchStartupPacks(startup, task);
    const { sources, packs } = urls.length > 0 ? await gatherUrls(urls, task) : { sources: [], packs: [] };
    const model = sources.length === 0 ? startup?.model : undefined;
    return { sources: model ? [startupSource(model)] : sources, packs: [...served, ...packs], area: model?.area };
  });
}
