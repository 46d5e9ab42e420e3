import type { Figures } from './figures.ts';
import { describeDifference } from './pictures.ts';

const COLUMNS: Record<string, (figures: Figures) => string> = {
  '': ({ contender }) => contender,
  'median ms': ({ medianMs }) => milliseconds(medianMs),
  quartiles: ({ quartilesMs }) => quartilesMs.map(milliseconds).join(' to '),
  'speed-up': ({ speedUp }) => (speedUp === undefined ? '' : `${speedUp.toFixed(2)}x`),
  'CPU ms': ({ cpuMs }) => milliseconds(cpuMs),
  passes: ({ passes }) => `${Object.keys(passes).length || ''}`,
  triangles: ({ triangles }) => triangles.toLocaleString('en'),
  'GPU MiB': ({ gpuBytes }) => (gpuBytes / 2 ** 20).toFixed(1),
  'picture differs by': ({ difference }) => (difference ? describeDifference(difference) : ''),
};

/** One scene's figures, as lines for a terminal. */
export function tableOf(all: readonly Figures[]): string[] {
  const columns = Object.entries(COLUMNS).map(([title, cell], column) => {
    const cells = [title, ...all.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (column === 0 ? text.padEnd(width) : text.padStart(width)));
  });
  const rows = columns[0].map((_, row) => columns.map((cells) => cells[row]).join('   '));
  const passes = all.flatMap(({ contender, passes }) => {
    const times = Object.entries(passes).map(([pass, ms]) => `${pass} ${milliseconds(ms)}`);
    return times.length > 0 ? `${contender}, ms by pass: ${times.join(', ')}` : [];
  });
  const adapters = [...new Set(all.map(({ adapter }) => `adapter: ${adapter}`))];
  return [...rows, ...passes, ...adapters].map((line) => `  ${line}`.trimEnd());
}

function milliseconds(ms: number): string {
  return ms.toFixed(ms < 10 ? 2 : 1);
}
