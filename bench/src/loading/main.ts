import { execFile } from 'node:child_process';
import { copyFile, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { corpusPath } from '@ashlar/testing';
import type { Usage } from './usage.ts';

export interface LoadingFigures {
  readonly files: Readonly<Record<string, Record<'ashlar' | 'deepslate', Usage>>>;
  /** The region, ten times over. */
  readonly tenfold: Usage;
}

const REGION = 'regions/1.19.4/r.0.0.mca';
/** It shows what a picture costs whatever the file. */
const TINY = 'builds/green-cottage.schem';
const FILES = [REGION, 'builds/door_plot.litematic', TINY];
const RUNS = 3;
/** The built ones, since compiling TypeScript would count toward time and memory. */
const [USAGE, PLAIN_PARSE, COMMAND] = [
  'dist/loading/usage.js',
  'dist/loading/plain-parse.js',
  '../apps/cli/dist/main.js',
].map((path) => new URL(`../../${path}`, import.meta.url));

/** Times `ashlar render` with its defaults, beside a plain parse by deepslate. It needs the corpus. */
export async function benchLoading(): Promise<LoadingFigures | undefined> {
  const corpus = corpusPath();
  if (!corpus) {
    console.log('  Skipped: the corpus is absent. Set ASHLAR_CORPUS to its folder.');
    return undefined;
  }
  const folder = await mkdtemp(join(tmpdir(), 'ashlar-loading-'));
  const render = (file: string): Promise<Usage> =>
    measure('ashlar render', COMMAND, 'render', file, '-o', join(folder, 'out.png'));
  try {
    const files: Record<string, Record<'ashlar' | 'deepslate', Usage>> = {};
    for (const name of FILES) {
      console.log(name);
      const file = join(corpus, name);
      files[name] = {
        ashlar: await render(file),
        deepslate: await measure('deepslate, parse only', PLAIN_PARSE, file),
      };
    }

    console.log('Ten copies of the region');
    await mkdir(join(folder, 'region'));
    for (let copy = 0; copy < 10; copy++) {
      await copyFile(join(corpus, REGION), join(folder, `region/r.${copy % 4}.${copy >> 2}.mca`));
    }
    const tenfold = await render(folder);
    const [ten, one, none] = [tenfold, files[REGION].ashlar, files[TINY].ashlar].map(({ totalMs }) => totalMs);
    const beyond = ((ten - none) / (one - none)).toFixed(1);
    console.log(`  ${(ten / one).toFixed(1)} times the time of one; ${beyond} times beyond that of the tiny build`);
    return { files, tenfold };
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The run of median time, with the greatest peak of memory that any run had. Each is a process of its own. */
async function measure(name: string, script: URL, ...args: string[]): Promise<Usage> {
  const runs: Usage[] = [];
  while (runs.length < RUNS) {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [
      `--import=${USAGE}`,
      fileURLToPath(script),
      ...args,
    ]);
    // A warning may mean that less was drawn.
    if (runs.length === 0) process.stderr.write(stderr);
    runs.push(JSON.parse(stdout));
  }
  const peakBytes = Math.max(...runs.map((run) => run.peakBytes));
  const { totalMs, cpuMs } = runs.toSorted((a, b) => a.totalMs - b.totalMs)[RUNS >> 1];
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;
  const peak = `${(peakBytes / 1e6).toFixed(0).padStart(5)} MB`;
  console.log(`  ${name.padEnd(24)}${seconds(totalMs).padStart(8)}${peak}  (CPU ${seconds(cpuMs)})`);
  return { totalMs, cpuMs, peakBytes };
}
