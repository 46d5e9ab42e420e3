import type { Area } from '@ashlar/formats';
import { page } from '../page.ts';

// The map's units are blocks, with x to the right and z downward.

export const REGION_SIDE = 512;
/** In blocks. A region further than this from what is shown would shrink the map to a dot. */
const MAP_REACH = 24 * REGION_SIDE;
export const NOWHERE: Area = [0, 0, -1, -1];

/** Outlines the areas that the file has, and fits the map to those near `around`. */
export function drawMap(known: readonly Area[], around: Area): void {
  const near = known.filter(([x, z]) => Math.max(Math.abs(x - around[0]), Math.abs(z - around[1])) < MAP_REACH);
  const outline = ([x1, z1, x2, z2]: Area): string => `M${x1} ${z1}H${x2 + 1}V${z2 + 1}H${x1}Z`;
  page.areaKnown.setAttribute('d', near.map(outline).join(''));
  const [west, north] = [0, 1].map((axis) => Math.min(...[...near, around].map((area) => area[axis])));
  const [east, south] = [2, 3].map((axis) => Math.max(...[...near, around].map((area) => area[axis] + 1)));
  const margin = Math.max(east - west, south - north) / 16;
  const box = [west - margin, north - margin, east - west + 2 * margin, south - north + 2 * margin];
  page.areaMap.setAttribute('viewBox', box.join(' '));
}

export function place(rectangle: SVGElement, area: Area): void {
  const [x1, z1, x2, z2] = area;
  const [width, height] = area === NOWHERE ? [0, 0] : [Math.abs(x2 - x1) + 1, Math.abs(z2 - z1) + 1];
  const box = { x: Math.min(x1, x2), y: Math.min(z1, z2), width, height };
  for (const [name, value] of Object.entries(box)) rectangle.setAttribute(name, String(value));
}

export function listenForDrags(choose: (area: Area) => void): void {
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
