import { median } from '@ashlar/core/internal';
import type { ContenderName, Counters } from '../contenders/contender.ts';
import type { Lane } from '../page/race.ts';
import { type Difference, decodePicture, differenceOf } from './pictures.ts';

/** One contender on one scene. Its counters are medians over the frames. */
export interface Figures extends Counters {
  readonly contender: ContenderName;
  readonly medianMs: number;
  /** Half of the frames took between these. */
  readonly quartilesMs: readonly [number, number];
  /** The median time of the call that draws a frame. */
  readonly cpuMs: number;
  readonly frameMs: readonly number[];
  /** How many times as fast as the faster three.js renderer, if one took part. */
  readonly speedUp?: number;
  /** From the picture of the first contender, which has none itself. */
  readonly difference?: Difference;
}

const TOLERANCE = { coverage: 0.005, color: 4 };

export function figuresOf(lanes: readonly Lane[]): Figures[] {
  const timesOf = ({ frames }: Lane): number[] => frames.map(({ ms }) => ms);
  const peerMs = lanes.filter(({ name }) => name.startsWith('three-')).map((lane) => median(timesOf(lane)));
  const reference = decodePicture(lanes[0].cutOut);
  return lanes.map((lane) => {
    const { name, frames, cutOut } = lane;
    const frameMs = timesOf(lane);
    const passNames = new Set(frames.flatMap(({ passes }) => Object.keys(passes)));
    const passMs = (pass: string): number => median(frames.map(({ passes }) => passes[pass] ?? 0));
    return {
      contender: name,
      medianMs: median(frameMs),
      quartilesMs: quartiles(frameMs),
      cpuMs: median(frames.map(({ cpuMs }) => cpuMs)),
      speedUp: peerMs.length > 0 ? Math.min(...peerMs) / median(frameMs) : undefined,
      triangles: Math.round(median(frames.map(({ triangles }) => triangles))),
      gpuBytes: Math.round(median(frames.map(({ gpuBytes }) => gpuBytes))),
      passes: Object.fromEntries([...passNames].map((pass) => [pass, passMs(pass)])),
      adapter: frames[0].adapter,
      difference: lane === lanes[0] ? undefined : differenceOf(reference, decodePicture(cutOut)),
      frameMs,
    };
  });
}

/** Whether a contender drew something other than the first did, so that their times cannot be compared. */
export function drewOtherwise({ difference }: Figures): boolean {
  return difference !== undefined && (difference.coverage > TOLERANCE.coverage || difference.color > TOLERANCE.color);
}

function quartiles(values: readonly number[]): [number, number] {
  const sorted = values.toSorted((a, b) => a - b);
  const half = Math.ceil(sorted.length / 2);
  return [median(sorted.slice(0, half)), median(sorted.slice(-half))];
}
