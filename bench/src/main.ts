import { mkdir } from 'node:fs/promises';
import { readFlags } from './flags.ts';
import { runScenes } from './harness/run-scenes.ts';
import { writeSideBySide } from './harness/side-by-side.ts';

const flags = readFlags();
try {
  await mkdir(flags.out, { recursive: true });
  await (flags.sideBySide ? writeSideBySide(flags.out) : runScenes(flags));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
