import type { Area } from '@ashlar/formats';
import type { Opener } from '../loading/opener.ts';
import type { Source } from '../loading/source.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';

const REGION_SIDE = 512;
/** In blocks. A region further than this from what is shown would shrink the map to a dot. */
const MAP_REACH = 24 * REGION_SIDE;
const NOWHERE: Area = [0, 0, -1, -1];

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

function drawMap(known: readonly Area[], around: Area): void {
  const near = known.filter(([x, z]) => Math.max(Math.abs(x - around[0]), Math.abs(z - around[1])) < MAP_REACH);
  const outline = ([x1, z1, x2, z2]: Area): string => `M${x1} ${z1}H${x2 + 1}V${z2 + 1}H${x1}Z`;
  page.areaKnown.setAttribute('d', near.map(outline).join(''));
  const [west, north] = [0, 1].map((axis) => Math.min(...[...near, around].map((area) => area[axis])));
  const [east, south] = [2, 3].map((axis) => Math.max(...[...near, around].map((area) => area[axis] + 1)));
  const margin = Math.max(east - west, south - north) / 16;
  const box = [west - margin, north - margin, east - west + 2 * margin, south - north + 2 * margin];
  page.areaMap.setAttribute('viewBox', box.join(' '));
}

function place(rectangle: SVGElement, area: Area): void {
  const [x1, z1, x2, z2] = area;
  const [width, height] = area === NOWHERE ? [0, 0] : [Math.abs(x2 - x1) + 1, Math.abs(z2 - z1) + 1];
  const box = { x: Math.min(x1, x2), y: Math.min(z1, z2), width, height };
  for (const [name, value] of Object.entries(box)) rectangle.setAttribute(name, String(value));
}

function listenForDrags(choose: (area: Area) => void): void {
  const map = page.areaMap;
  const blockAt = ({ clientX, clientY }: PointerEvent): [number, number] => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM()?.inverse());
    return [Math.floor(x), Math.floor(y)];
  };
  let start = [0, 0];
  map.addEventListener('pointerdown', (event) => {
    map.setPointerCapture(event.pointerId);
    start = blockAt(event);
  });
  map.addEventListener('pointermove', (event) => {
    if (!map.hasPointerCapture(event.pointerId)) return;
    const [x, z] = blockAt(event);
    choose([Math.min(x, start[0]), Math.min(z, start[1]), Math.max(x, start[0]), Math.max(z, start[1])]);
  });
}
