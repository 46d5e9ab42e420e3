/** Adds up the time of some stretches of work, and leaves out what happens between them. */
export class Stopwatch {
  milliseconds = 0;

  async time<Result>(work: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await work();
    this.milliseconds += performance.now() - started;
    return result;
  }
}
