import type { Area } from '@ashlar/formats';
import type { Opener } from '../loading/opener.ts';
import type { Source } from '../loading/source.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { drawMap, listenForDrags, NOWHERE, place, REGION_SIDE } from './area-map.ts';

/** The choice of a part of a Minecraft file, by two corners or on a map of its regions. */
export function connectArea(opener: Opener, viewport: Viewport): void {
  const fields = [...page.areaForm.querySelectorAll('input')];
  const typed = (): Area => [
    fields[0].valueAsNumber,
    fields[1].valueAsNumber,
    fields[2].valueAsNumber,
    fields[3].valueAsNumber,
  ];
  const choose = (area: Area): void => {
    for (const [at, field] of fields.entries()) field.valueAsNumber = area[at];
    place(page.areaChosen, area);
  };
  let mapped: { source?: Source; known: readonly Area[] } = { known: [] };

  opener.changed.on(({ source, area }) => {
    page.area.hidden = !opener.isMinecraft;
    const { min, max } = viewport.exhibit.site?.bounds ?? {};
    const shown: Area | undefined = min && max && [min[0], min[2], max[0] - 1, max[2] - 1];
    const regions = opener.regions.map(
      ([x, z]): Area => [x * REGION_SIDE, z * REGION_SIDE, (x + 1) * REGION_SIDE - 1, (z + 1) * REGION_SIDE - 1],
    );
    if (source !== mapped.source) page.area.open = regions.length > 1;
    // A build's extent is known only from reading it whole.
    if (source !== mapped.source || !area)
      mapped = { source, known: regions.length > 0 ? regions : [shown ?? NOWHERE] };
    drawMap(mapped.known, shown ?? area ?? NOWHERE);
    place(page.areaShown, shown ?? NOWHERE);
    choose(area ?? shown ?? NOWHERE);
    page.wholeArea.disabled = !area;
  });
  page.areaForm.addEventListener('input', () => typed().every(Number.isFinite) && place(page.areaChosen, typed()));
  page.areaForm.addEventListener('submit', (event) => {
    event.preventDefault();
    void opener.change({ area: typed() });
  });
  page.wholeArea.addEventListener('click', () => opener.change({ area: undefined }));
  listenForDrags(choose);
}
