import { element } from '../elements.ts';
import type { Opener } from '../loading/opener.ts';
import type { Source } from '../loading/source.ts';
import { page } from '../page.ts';

/** Where several models came together, a menu takes the place of the name. */
export function connectChoices(opener: Opener): void {
  let [offered, shown]: [readonly Source[], number] = [[], 0];
  opener.changed.on(({ source, choices }) => {
    if (choices !== offered) page.models.replaceChildren(...choices.map(({ name }) => element('option', {}, name)));
    [offered, shown] = [choices, source ? choices.indexOf(source) : 0];
    page.models.selectedIndex = shown;
    page.models.hidden = choices.length < 2;
  });
  page.models.addEventListener('change', async () => {
    const asked = page.models.selectedIndex;
    const opened = await opener.change({ source: offered[asked], area: undefined });
    if (!opened && page.models.selectedIndex === asked) page.models.selectedIndex = shown;
  });
}
