import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { CONTENDERS } from './contenders/contender.ts';
import type { RaceOptions } from './page/race.ts';
import { SCENES, type SceneName } from './scenes/catalog.ts';
import { TASKS, type TaskName } from './tasks.ts';

export interface Flags extends RaceOptions {
  readonly scenes: readonly (SceneName | TaskName)[];
  readonly out: string;
  readonly sideBySide?: boolean;
}

const RESULTS = fileURLToPath(new URL('../results', import.meta.url));

/** Prints the help or the mistake, and exits, where the arguments ask for it. */
export function readFlags(): Flags {
  const command = new Command('npm run bench --')
    .description('Times Ashlar beside three.js in headless Chrome, on a GPU if there is one.')
    .addOption(listOption('--scenes <names>', Object.keys({ ...SCENES, ...TASKS })))
    .addOption(listOption('--contenders <names>', CONTENDERS))
    .option('--frames <count>', 'timed frames, a degree of orbit apart', parseCount, 20)
    .option('--warm-up <count>', 'frames drawn first and left out', parseCount, 3)
    .addOption(new Option('--size <WxH>', 'of the canvas').argParser(parseSize).default([1280, 720], '1280x720'))
    .addOption(new Option('--out <folder>', 'for results.json and the pictures').default(RESULTS, 'bench/results'))
    .option('--side-by-side', "instead of timing, draw each glTF model of the corpus beside three.js's picture of it")
    .parse();
  const { size, ...flags } = command.opts<Omit<Flags, 'width' | 'height'> & { size: number[] }>();
  return { ...flags, width: size[0], height: size[1] };
}

function listOption(flag: string, choices: readonly string[]): Option {
  return new Option(flag, `with commas between: ${choices.join(', ')}`).default(choices, 'all').argParser((text) => {
    const names = [...new Set(text.split(','))];
    if (names.every((name) => choices.includes(name))) return names;
    throw new InvalidArgumentError(`Choose among ${choices.join(', ')}.`);
  });
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

function parseSize(text: string): number[] {
  if (/^[1-9]\d*x[1-9]\d*$/.test(text)) return text.split('x').map(Number);
  throw new InvalidArgumentError('Give a width and a height in pixels, such as 1280x720.');
}
