import type { PackedSection, Thread } from '@ashlar/mesh/internal';
import { threads } from '#threads';
import { SectionMesher } from '../section-mesher/section-mesher.ts';
import type { Snapshot } from '../snapshot/padded.ts';
import { type Request, RequestWriter } from './protocol.ts';

export interface Job {
  readonly snapshot: Snapshot;
  /** Called once, with a function that returns the result or throws what kept it from being made. */
  readonly finish: (result: () => PackedSection) => void;
}

interface Member {
  readonly thread: Thread<Request>;
  readonly writer: RequestWriter;
  /** Sent and not yet answered, oldest first. */
  readonly jobs: Job[];
}

/** Meshes snapshots in workers, which start when first needed. With none, or once one has failed, it does so itself. */
export class WorkerPool {
  readonly #members: Member[] = [];
  #size: number;
  #local: SectionMesher | undefined;

  constructor(size: number) {
    this.#size = size;
  }

  /** Whether a job sent now would have fewer than `depth` ahead of it. */
  hasRoom(depth: number): boolean {
    return (
      this.#size === 0 || this.#members.length < this.#size || this.#members.some(({ jobs }) => jobs.length < depth)
    );
  }

  run(job: Job): void {
    const member = this.#leastBusy();
    if (!member) {
      this.#local ??= new SectionMesher();
      const mesher = this.#local;
      job.finish(() => mesher.mesh(job.snapshot));
      return;
    }
    if (member.jobs.push(job) === 1) member.thread.setBusy(true);
    member.thread.post(member.writer.write(job.snapshot));
  }

  /** Ends the workers, and returns the jobs that they had not finished. */
  stop(): Job[] {
    this.#size = 0;
    return this.#members.splice(0).flatMap(({ thread, jobs }) => {
      thread.stop();
      return jobs.splice(0);
    });
  }

  #leastBusy(): Member | undefined {
    if (this.#members.length < this.#size && this.#members.every(({ jobs }) => jobs.length > 0)) this.#start();
    return this.#members.toSorted((a, b) => a.jobs.length - b.jobs.length)[0];
  }

  #start(): void {
    const jobs: Job[] = [];
    try {
      const thread = threads.start(
        (section) => {
          const job = jobs.shift();
          if (job && jobs.length === 0) thread.setBusy(false);
          job?.finish(() => section);
        },
        (reason) => this.#fallBack(reason),
      );
      this.#members.push({ thread, writer: new RequestWriter(), jobs });
    } catch (error) {
      this.#fallBack(String(error));
    }
  }

  #fallBack(reason: string): void {
    if (this.#size === 0) return;
    console.warn(`Ashlar is meshing on this thread, which is slower, because a worker failed: ${reason}`);
    for (const job of this.stop()) this.run(job);
  }
}
