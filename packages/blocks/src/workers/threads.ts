import type { Reply, Request } from './protocol.ts';

export interface Thread {
  post(request: Request): void;
  /** Only a busy thread keeps a process alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

/** What a platform offers. The import `#threads` is browser.ts, or node.ts under Node's condition. */
export interface Threads {
  readonly cores: number;
  start(onReply: (reply: Reply) => void, onFailure: (reason: string) => void): Thread;
  /** Runs `task` once waiting events have had their turn, without a timer's delay. */
  defer(task: () => void): void;
}
