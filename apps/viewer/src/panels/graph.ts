import type { PassInfo } from '@ashlar/graph';
import { showFacts } from '../elements.ts';
import { page } from '../page.ts';
import { copyText } from '../sharing/clipboard.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { type Arc, directArcs } from './pass-arcs.ts';
import { RowList } from './row-list.ts';
import { isOnShow, sideChanged } from './side.ts';
import type { Stats } from './stats.ts';

const SVG = 'http://www.w3.org/2000/svg';

/** The last frame's passes in the order in which they ran, with their times, and arcs to those that they waited for. */
export function connectGraph({ renderer }: Viewport, stats: Stats): void {
  const list = new RowList(page.passList);
  let chosen: string | undefined;

  function refresh(): void {
    if (!isOnShow(page.graph) || !stats.latest) return;
    const { timings, timingSource } = renderer.graph;
    const declared = new Map(renderer.graph.describe().map((pass) => [pass.name, pass]));
    const times = [...timings].filter(([name]) => declared.has(name));
    const longest = Math.max(...times.map(([, time]) => time), Number.MIN_VALUE);
    const total = times.reduce((sum, [, time]) => sum + time, 0);
    const clock = timingSource === 'gpu' ? 'on the GPU' : 'to record; this device has no GPU timestamps';
    page.graphTotal.textContent = `${times.length} passes, ${total.toFixed(2)} ms ${clock}. Choose one to see what it touches.`;
    const rows = times.map(([name, time]) => ({ name, figure: time.toFixed(2), share: time / longest }));
    list.show(rows, chosen);
    const names = times.map(([name]) => name);
    drawArcs(directArcs(names, declared), names.length, names.indexOf(chosen ?? ''));
    showDetails(chosen !== undefined && timings.has(chosen) ? declared.get(chosen) : undefined);
  }

  stats.updated.on(refresh);
  sideChanged.on(refresh);
  list.chosen.on((name) => {
    chosen = name === chosen ? undefined : name;
    refresh();
  });
  page.copyGraph.addEventListener('click', () => copyText(renderer.graph.toMermaid(), 'The diagram is copied.'));
}

function showDetails(pass: PassInfo | undefined): void {
  const lists = pass
    ? Object.entries({ Pass: [pass.name], After: pass.after, Reads: pass.reads, Writes: pass.writes })
    : [];
  const facts = lists.filter(([, names]) => names.length > 0).map(([term, names]) => [term, names.join(', ')] as const);
  // A screen reader would read it out again after every frame.
  if (page.passDetails.textContent !== facts.flat().join('')) showFacts(page.passDetails, facts);
}

/** The drawing is one unit wide, and a unit high for each row. Longer arcs swing further out. */
function drawArcs(arcs: readonly Arc[], rows: number, chosen: number): void {
  const path = (outline: string, kind: string): SVGElement => {
    const made = document.createElementNS(SVG, 'path');
    made.setAttribute('d', outline);
    made.setAttribute('class', kind);
    return made;
  };
  const curves = arcs.map(([from, to]) => {
    const swing = 1 - (1.3 * Math.log(to - from)) / Math.log(Math.max(rows, 3));
    return path(`M1 ${from}C${swing} ${from} ${swing} ${to} 1 ${to}`, from === chosen || to === chosen ? 'chosen' : '');
  });
  const dots = Array.from({ length: rows }, (_, row) => path(`M1 ${row}v0.001`, 'dot'));
  page.passArcs.setAttribute('viewBox', `0 -0.5 1 ${Math.max(rows, 1)}`);
  page.passArcs.replaceChildren(...curves, ...dots);
}
