import type { Heap } from '../gpu/heap.ts';
import type { PassHost } from '../gpu/kernel-pass.ts';
import type { TransformEdit } from '../resident/entries.ts';

/** Passes that are switched on and off together. */
export interface Stage {
  /** How many executions of the graph it needs in this frame: 0 to be skipped, more than 1 to be drawn in bands. */
  readonly rounds: number;
  /** Whether the stages before it must have been submitted before it is selected. */
  readonly startsAfresh?: boolean;
  /** Switches it on for one of its rounds, or off. */
  select(round: number | undefined): void;
  /** Called once the frame has been submitted. It may return work that goes on in the background. */
  finish?(): Promise<void> | undefined;
}

/** The stages of a frame, in order. Nearly always, one execution of the graph serves them all. */
export class StageList {
  readonly #stages: Stage[] = [];

  add(...stages: Stage[]): void {
    this.#stages.push(...stages);
  }

  /** Adds a stage that runs once, and returns the host for its passes. */
  next<Host extends PassHost>(host: Host, prefix: string): Host {
    let active = false;
    this.add({
      rounds: 1,
      select(round) {
        active = round !== undefined;
      },
    });
    return { ...host, prefix, isActive: () => active };
  }

  /** Has `work` done in every frame, before the execution that the next stage starts in. */
  onSelect(work: () => void): void {
    this.add({ rounds: 1, select: (round) => round === 0 && work() });
  }

  /** Writes to the heap, which the stages before must not see. */
  addEdits(edits: () => readonly TransformEdit[], heap: Heap): void {
    this.add({
      startsAfresh: true,
      get rounds() {
        return Math.min(edits().length, 1);
      },
      select(round) {
        for (const { address, after } of round === 0 ? edits() : []) heap.write(address, after);
        heap.flush();
      },
    });
  }

  /** Returns the stages' background work. */
  run(execute: () => void): (Promise<void> | undefined)[] {
    const selected: Stage[] = [];
    const submit = (): void => {
      if (selected.length > 0) execute();
      for (const stage of selected.splice(0)) stage.select(undefined);
    };
    const due = this.#stages.filter(({ rounds }) => rounds > 0);
    try {
      for (const stage of due) {
        for (let round = 0; round < stage.rounds; round++) {
          if (round > 0 || stage.startsAfresh) submit();
          selected.push(stage);
          stage.select(round);
        }
      }
      submit();
    } finally {
      for (const stage of selected) stage.select(undefined);
    }
    return due.map((stage) => stage.finish?.());
  }
}
