import { mkdir } from 'node:fs/promises';
import { readFlags } from './flags.ts';
import { runScenes } from './harness/run-scenes.ts';

const flags = readFlags();
try {
  await mkdir(flags.out, { recursive: true });
  await runScenes(flags);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
