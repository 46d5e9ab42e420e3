// Preloaded into a process that is measured. Its last line of output is then a Usage.

export interface Usage {
  /** From the start of the process to its end. */
  readonly totalMs: number;
  /** Of all threads, the software GPU's too. */
  readonly cpuMs: number;
  readonly peakBytes: number;
}

process.on('exit', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage: Usage = {
    totalMs: performance.now(),
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    peakBytes: 1024 * maxRSS,
  };
  console.log(JSON.stringify(usage));
});
