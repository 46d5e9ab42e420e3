// Preloaded into a process that is measured. Its last line of output is then a Usage.

import { readFileSync } from 'node:fs';

export interface Usage {
  /** From the start of the process to its end. */
  readonly totalMs: number;
  /** Of all threads, the software GPU's too. */
  readonly cpuMs: number;
  readonly peakBytes: number;
}

/** Linux starts a process's `maxRSS` at its parent's size, so there the peak is read from the process's own record. */
function peakKibibytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

process.on('exit', () => {
  const { userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage: Usage = {
    totalMs: performance.now(),
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    peakBytes: 1024 * peakKibibytes(),
  };
  console.log(JSON.stringify(usage));
});
