// One face for the workers of both platforms. Each package makes its own, since bundlers must see the script's URL.

export interface Thread<Request> {
  post(request: Request): void;
  /** A thread starts busy. Only a busy one keeps a process alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

/** What a platform offers. A package's import `#threads` is its browser.ts, or node.ts under Node's condition. */
export interface Threads<Request, Reply> {
  readonly cores: number;
  start(onReply: (reply: Reply) => void, onFailure: (reason: string) => void): Thread<Request>;
}

/** What is used of `Worker` from node:worker_threads, which this file may not import. */
interface NodeWorker<Reply> {
  on(event: 'message', listener: (reply: Reply) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
  postMessage(request: unknown): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

export function webThreads<Request, Reply>(create: () => Worker): Threads<Request, Reply> {
  return {
    cores: globalThis.navigator?.hardwareConcurrency ?? 2,
    start(onReply, onFailure) {
      const worker = create();
      worker.onmessage = ({ data }) => onReply(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onFailure(event.message ?? 'its script did not load');
      };
      return { post: (request) => worker.postMessage(request), setBusy: () => {}, stop: () => worker.terminate() };
    },
  };
}

export function nodeThreads<Request, Reply>(
  cores: number,
  create: (options: { execArgv: string[] }) => NodeWorker<Reply>,
): Threads<Request, Reply> {
  return {
    cores,
    start(onReply, onFailure) {
      // The process's own flags are not passed on: some, such as --input-type, keep a worker from starting.
      const worker = create({ execArgv: [] });
      worker.on('message', onReply);
      worker.on('error', (error) => onFailure(error.message));
      return {
        post: (request) => worker.postMessage(request),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        stop: () => void worker.terminate(),
      };
    },
  };
}
