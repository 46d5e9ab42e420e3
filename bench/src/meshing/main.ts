import { type EditTimes, measureEdits } from './edits.ts';
import { measureThroughput, type Throughput } from './throughput.ts';

export interface MeshingFigures {
  readonly terrain: Throughput;
  /** A terrain small enough for deepslate. */
  readonly comparison: Throughput;
  readonly edits: readonly EditTimes[];
}

/** Measures and prints meshing's speed. It needs no GPU. */
export async function benchMeshing(): Promise<MeshingFigures> {
  const terrain = await measureThroughput(256, 5, false);
  printThroughput(terrain);
  const edits = [await measureEdits(100, 0), await measureEdits(100, 1)];
  for (const times of edits) printEdits(times);
  const comparison = await measureThroughput(64, 5, true);
  printThroughput(comparison);
  return { terrain, comparison, edits };
}

function printThroughput({ size, cells, blocks, quads, withLightMs, meshingMs, deepslate }: Throughput): void {
  console.log(`Terrain of ${size}x${size} on one thread: ${blocks} non-air blocks in ${cells} cells, ${quads} quads`);
  const row = (name: string, ms: number, note: string): void => {
    const rate = (count: number): string => `${(count / ms / 1000).toPrecision(3)} million`;
    console.log(
      `  ${name.padEnd(20)}${ms.toFixed(1).padStart(7)} ms  ${rate(blocks)} blocks/s, ${rate(cells)} cells/s${note}`,
    );
  };
  const lead = (ms: number): string => (deepslate ? `, ${(deepslate.ms / ms).toFixed(1)} times deepslate` : '');
  row('meshing', meshingMs, lead(meshingMs));
  row('light and meshing', withLightMs, lead(withLightMs));
  if (deepslate) row('deepslate', deepslate.ms, `, ${deepslate.quads} quads, no light`);
}

function printEdits({ workers, edits, medianMs, percentile99Ms, worstMs, mostSections }: EditTimes): void {
  console.log(
    `${edits} edits relit and remeshed ${workers > 0 ? 'through a worker' : 'on one thread'}: ` +
      `median ${medianMs.toFixed(2)} ms, 99% within ${percentile99Ms.toFixed(2)} ms, worst ${worstMs.toFixed(2)} ms; ` +
      `at most ${mostSections} sections`,
  );
}
