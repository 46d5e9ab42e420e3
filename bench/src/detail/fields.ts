import { median } from '@ashlar/core/internal';
import { createGpu } from '@ashlar/headless';
import { createAshlar } from '../contenders/ashlar.ts';
import { type TimedFrame, timeFrame } from '../contenders/time-frame.ts';
import type { RaceOptions } from '../page/race.ts';
import type { Dragon } from '../scenes/dragon.ts';
import { dragonField } from '../scenes/dragon-field.ts';

/** The field of the `dragon-field` scene, ten times its dragons, and over 100,000. */
const SIDES = [32, 102, 318];

/** Medians over the frames. */
export interface FieldFigures {
  readonly dragons: number;
  readonly frameMs: number;
  /** The call to `render`. */
  readonly cpuMs: number;
  readonly triangles: number;
  readonly gpuBytes: number;
  readonly passes: TimedFrame['passes'];
}

/** Ever larger fields from one place. They take turns frame by frame, so that a change in the machine's load hits all alike. */
export async function timeFields(
  dragon: Dragon,
  { width, height, frames, warmUp }: RaceOptions,
): Promise<FieldFigures[]> {
  const lanes = [];
  for (const side of SIDES) {
    const shot = dragonField(dragon, side);
    const contender = await createAshlar(shot, { gpu: await createGpu(), width, height });
    lanes.push({ dragons: side * side, shot, contender, timed: [] as TimedFrame[] });
  }
  for (let frame = -warmUp; frame < frames; frame++) {
    for (const { shot, contender, timed } of lanes) {
      shot.pose(frame);
      const result = await timeFrame(contender, async () => {});
      if (frame >= 0) timed.push(result);
    }
  }
  const all = lanes.map(({ dragons, contender, timed }) => {
    contender.dispose();
    const [frameMs, cpuMs, triangles, gpuBytes] = (['ms', 'cpuMs', 'triangles', 'gpuBytes'] as const).map((name) =>
      median(timed.map((frame) => frame[name])),
    );
    return {
      dragons,
      frameMs,
      cpuMs,
      triangles: Math.round(triangles),
      gpuBytes,
      passes: timed[timed.length - 1].passes,
    };
  });
  for (const { dragons, frameMs, cpuMs, triangles, gpuBytes } of all) {
    const times = `${frameMs.toFixed(1)} ms (${(frameMs / all[0].frameMs).toFixed(2)}x), ${cpuMs.toFixed(2)} ms on the CPU`;
    const counts = `${triangles.toLocaleString('en')} triangles, ${(gpuBytes / 2 ** 20).toFixed(0)} MiB`;
    console.log(`  ${dragons.toLocaleString('en').padStart(7)} dragons: ${times}, ${counts}`);
  }
  return all;
}
