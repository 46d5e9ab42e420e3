import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { corpusPath } from '@ashlar/testing';
import type { Trial, TrialResult } from './trial.ts';

export interface LoadingFigures {
  readonly files: Readonly<Record<string, Record<Trial['contender'], TrialResult>>>;
  /** The region, ten times over. */
  readonly tenfold: TrialResult;
}

const REGION = 'regions/1.19.4/r.0.0.mca';
const FILES = [REGION, 'builds/door_plot.litematic'];
const RUNS = 3;
/** The built one, since compiling TypeScript would count toward its time and memory. */
const TRIAL = fileURLToPath(new URL('../../dist/loading/trial.js', import.meta.url));

/**
 * Measures and prints the way from a file to its complete first picture, beside a plain parse by deepslate.
 * Without the corpus there is nothing to measure.
 *
 * @example
 * const figures = await benchLoading();
 * console.log(figures?.tenfold.totalMs);
 */
export async function benchLoading(): Promise<LoadingFigures | undefined> {
  const corpus = corpusPath();
  if (!corpus) {
    console.log('  Skipped: the corpus is absent. Set ASHLAR_CORPUS to its folder.');
    return undefined;
  }
  const files: Record<string, Record<Trial['contender'], TrialResult>> = {};
  for (const name of FILES) {
    const file = join(corpus, name);
    const ashlar = await measure({ contender: 'ashlar', file });
    const deepslate = await measure({ contender: 'deepslate', file });
    files[name] = { ashlar, deepslate };
    console.log(`${name}, ${ashlar.blocks?.toLocaleString('en')} blocks`);
    printRow('Ashlar, to the picture', ashlar);
    printRow('deepslate, parse only', deepslate);
  }

  const file = join(corpus, REGION);
  const tenfold = await measure({ contender: 'ashlar', file, copies: 10 });
  const { ashlar: single } = files[REGION];
  const loading = ({ steps }: TrialResult): number => steps.read + steps['light and mesh'];
  console.log(`Ten copies of the region, ${tenfold.blocks?.toLocaleString('en')} blocks`);
  printRow('Ashlar, to the picture', tenfold);
  console.log(
    `  ${(tenfold.totalMs / single.totalMs).toFixed(1)} times the time of one; ` +
      `${(loading(tenfold) / loading(single)).toFixed(1)} times in reading, light and meshing alone`,
  );
  return { files, tenfold };
}

/** The run of median time, with the greatest peak of memory that any run had. */
async function measure(trial: Trial): Promise<TrialResult> {
  const runs: TrialResult[] = [];
  while (runs.length < RUNS) {
    const { stdout } = await promisify(execFile)(process.execPath, [TRIAL, JSON.stringify(trial)]);
    runs.push(JSON.parse(stdout));
  }
  const peakBytes = Math.max(...runs.map((run) => run.peakBytes));
  return { ...runs.toSorted((a, b) => a.totalMs - b.totalMs)[RUNS >> 1], peakBytes };
}

function printRow(name: string, { totalMs, cpuMs, peakBytes, steps, longestTaskMs }: TrialResult): void {
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;
  const parts = Object.entries(steps).map(([step, ms]) => `${step} ${seconds(ms)}`);
  const task = longestTaskMs === undefined ? '' : `; longest task ${longestTaskMs.toFixed(0)} ms`;
  const peak = `${(peakBytes / 1e6).toFixed(0).padStart(5)} MB`;
  console.log(
    `  ${name.padEnd(24)}${seconds(totalMs).padStart(8)}${peak}  (${parts.join(', ')}; CPU ${seconds(cpuMs)}${task})`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchLoading();
