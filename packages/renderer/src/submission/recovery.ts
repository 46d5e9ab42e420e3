import type { AshlarError } from '@ashlar/core';
import type { Submission } from '../frame/frame.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import { Backlog } from './backlog.ts';
import type { Executor } from './executor.ts';
import type { Submitter } from './submitter.ts';

/** Brings a renderer back after its device was lost, or ran out of memory. */
export class Recovery {
  readonly #executor: Executor;
  readonly #submitter: Submitter;
  /** The parts into which `flush()` cut the frame that was displayed last, and those of the frame after it. */
  #displayed: readonly Submission[] = [];
  #flushed = new Backlog();
  /** What a new device has still to draw again. */
  #owed: readonly Submission[] | undefined;
  /** Those that have lost something, and have not been told. */
  readonly #spoilt = new Set<RenderTarget>();

  constructor(executor: Executor, submitter: Submitter) {
    this.#executor = executor;
    this.#submitter = submitter;
    executor.keeper.replaced.on(() => this.#restore());
    executor.keeper.faulted.on((error) => this.#recover(error));
  }

  /** Must be told of every submission, even of one that finds no device. */
  note(submission: Submission): void {
    this.#executor.copies.noteWrites(submission);
    this.#flushed.add(submission);
    if (submission.displays) [this.#displayed, this.#flushed] = [this.#flushed.submissions, new Backlog()];
    // No sooner: a listener that drew would meet the error that is still to be thrown, or run out again without end.
    if (this.#spoilt.size > 0) queueMicrotask(() => this.#tellSpoilt());
  }

  /** Must come before anything is recorded or read, which a listener of `deviceRestored` may do. */
  catchUp(): void {
    const owed = this.#owed;
    this.#owed = undefined;
    if (owed && !this.#executor.keeper.isDisposed) this.#submitter.drawAgain(owed);
  }

  #restore(): void {
    const { hooks, copies } = this.#executor;
    this.#owed = [...this.#displayed, ...this.#flushed.submissions].map((submission) => {
      const commands = submission.commands.filter(({ area }) => !(area && copies.isSaved(area.target)));
      // A backlog knows a submission by its object.
      return commands.length < submission.commands.length ? { ...submission, commands } : submission;
    });
    this.#release();
    try {
      // First, since the passes of the application's listeners need their pipelines made anew.
      hooks.deviceRestored.emit();
    } finally {
      this.catchUp();
    }
    this.#tellSpoilt();
    if (!this.#executor.keeper.isDisposed) hooks.redrawNeeded.emit();
  }

  #recover(error: AshlarError): void {
    const { keeper, hooks } = this.#executor;
    this.#executor.forget();
    if (error.code === 'gpu-error' || keeper.isDisposed) return;
    if (error.code === 'out-of-memory') {
      // What could not be allocated stays invalid, so everything must be made anew.
      this.#release();
      this.#submitter.pending.length = 0;
    }
    // An application that draws on demand may make no further call that could throw it.
    hooks.failed.emit(error);
  }

  #release(): void {
    for (const target of this.#executor.copies.abandonUnsaved()) this.#spoilt.add(target);
    this.#executor.release();
  }

  #tellSpoilt(): void {
    for (const target of this.#spoilt) {
      this.#spoilt.delete(target);
      if (!target.isDisposed && !this.#executor.keeper.isDisposed) target.redrawNeeded.emit();
    }
  }
}
