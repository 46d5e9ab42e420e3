import type { Reply, Request } from './protocol.ts';

export interface Thread {
  post(request: Request): void;
  stop(): void;
}

/** What a platform offers. The import `#threads` is browser.ts, or node.ts under Node's condition. */
export interface Threads {
  readonly cores: number;
  start(onReply: (reply: Reply) => void, onFailure: (reason: string) => void): Thread;
}
