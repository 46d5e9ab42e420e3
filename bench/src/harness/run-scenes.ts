import { writeFile } from 'node:fs/promises';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { encodePng } from '@ashlar/headless';
import { corpusPath } from '@ashlar/testing';
import { REVISION } from 'three';
import type { Flags } from '../flags.ts';
import type { SceneName } from '../scenes/catalog.ts';
import { isTask, TASKS, type TaskFigures } from '../tasks.ts';
import { type RunTask, withBenchPage } from './bench-page.ts';
import { chartOf } from './chart.ts';
import { drewOtherwise, type Figures, figuresOf } from './figures.ts';
import { decodePicture } from './pictures.ts';
import { tableOf } from './table.ts';

/** What results.json holds. */
interface Results extends Pick<Flags, 'width' | 'height' | 'frames' | 'warmUp'>, Partial<TaskFigures> {
  readonly version: 1;
  readonly date: string;
  readonly cpu: string;
  readonly three: string;
  browser?: string;
  readonly scenes: Partial<Record<SceneName, Figures[]>>;
}

/** Measures, prints and saves. It fails, after saving, if the contenders did not draw the same. */
export async function runScenes(flags: Flags): Promise<void> {
  const { width, height, frames, warmUp } = flags;
  const cpu = `${cpus()[0]?.model}, ${availableParallelism()} cores`;
  const date = new Date().toISOString();
  const results: Results = { version: 1, date, cpu, three: `r${REVISION}`, width, height, frames, warmUp, scenes: {} };
  const save = (): Promise<void> => writeFile(join(flags.out, 'results.json'), `${JSON.stringify(results, null, 2)}\n`);

  const drawn = flags.scenes.filter((name): name is SceneName => !isTask(name));
  if (drawn.length > 0) {
    await withBenchPage(async (run, browser) => {
      results.browser = browser;
      console.log(`${browser}, three.js ${results.three}, ${cpu}. Speed-up is over the faster three.js renderer.`);
      for (const name of drawn) {
        results.scenes[name] = await runScene(run, name, flags);
        await save();
        await writeFile(join(flags.out, 'chart.svg'), chartOf(results));
      }
    });
  }
  for (const name of flags.scenes.filter(isTask)) {
    console.log(`\n${name}`);
    Object.assign(results, { [name]: await TASKS[name](flags) });
    await save();
  }
  console.log(`\nSaved in ${flags.out}`);

  const strays = Object.entries(results.scenes).flatMap(([name, all = []]) =>
    all
      .filter(drewOtherwise)
      .map(({ contender }) => `${name}: ${contender} did not draw what ${all[0].contender} did.`),
  );
  if (strays.length > 0) throw new Error(`${strays.join('\n')}\nThose times cannot be compared. See the pictures.`);
}

async function runScene(run: RunTask, name: SceneName, flags: Flags): Promise<Figures[] | undefined> {
  console.log(`\n${name}, ${flags.width}x${flags.height}, ${flags.frames} frames`);
  if (/^(helmet|region)/.test(name) && !corpusPath()) {
    console.log('  Skipped: the corpus is absent. Set ASHLAR_CORPUS to its folder.');
    return undefined;
  }
  const lanes = await run('race', name, flags);
  for (const lane of lanes) {
    await writeFile(join(flags.out, `${name}-${lane.name}.png`), encodePng(decodePicture(lane.picture)));
  }
  const figures = figuresOf(lanes);
  console.log(tableOf(figures).join('\n'));
  return figures;
}
