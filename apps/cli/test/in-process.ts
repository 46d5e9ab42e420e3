import { rmSync } from 'node:fs';
import { createWorkplace } from '@ashlar/testing';
import { afterAll, vi } from 'vitest';
import { runCommand } from '../src/program.ts';

/**
 * A workplace whose `run` stays in this process, where runs on one `device` compile each shader once. They share the
 * standard streams too, so only one may go on at a time. `runApart` starts a process.
 */
export function enterWorkplace(device = undefined) {
  const workplace = createWorkplace();
  const home = process.cwd();
  process.chdir(workplace.folder);
  afterAll(() => {
    process.chdir(home);
    rmSync(workplace.folder, { recursive: true });
  });

  async function run(line) {
    const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
    const status = await runCommand(typeof line === 'string' ? line.split(' ') : line, device);
    const [stdout, stderr] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
    for (const spy of spies) spy.mockRestore();
    return { status, stdout, stderr };
  }
  return { ...workplace, run, runApart: workplace.run };
}
