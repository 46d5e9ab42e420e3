/** How long the thread sleeps between two of Dawn's polls, and so the most that a wait is made longer. */
const NAP_MS = 0.5;

/** A turn of the event loop that is shorter than this did nothing but poll. */
const IDLE_TURN_MS = 0.1;

const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
let waits = 0;
let napping = false;

/**
 * Dawn waits for the GPU by polling on every turn of the event loop, which keeps a core busy. A software driver needs
 * that core, so from now on the loop naps between polls whenever it has nothing else to do.
 */
export function waitPolitely(): void {
  napDuring(GPUQueue.prototype, 'onSubmittedWorkDone');
  napDuring(GPUBuffer.prototype, 'mapAsync');
  napDuring(GPUDevice.prototype, 'createComputePipelineAsync');
}

function napDuring<Name extends string>(
  prototype: Record<Name, (...values: never[]) => Promise<unknown>>,
  name: Name,
): void {
  const wait = prototype[name];
  prototype[name] = function (this: unknown, ...values: never[]): Promise<unknown> {
    const done = wait.apply(this, values);
    waits++;
    if (!napping) napIfIdle(Number.NEGATIVE_INFINITY);
    return done.finally(() => waits--);
  };
}

function napIfIdle(turnStart: number): void {
  napping = waits > 0;
  if (!napping) return;
  if (performance.now() - turnStart < IDLE_TURN_MS) Atomics.wait(neverSignalled, 0, 0, NAP_MS);
  setImmediate(napIfIdle, performance.now());
}
