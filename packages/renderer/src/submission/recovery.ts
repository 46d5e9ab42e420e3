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
  /** Those that lost something when memory ran out, and have not been told. */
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

  #restore(): void {
    const { keeper, hooks, copies } = this.#executor;
    const submissions = [...this.#displayed, ...this.#flushed.submissions].map((submission) => {
      const commands = submission.commands.filter(({ area }) => !(area && copies.isSaved(area.target)));
      // A backlog knows a submission by its object.
      return commands.length < submission.commands.length ? { ...submission, commands } : submission;
    });
    for (const target of copies.abandonUnsaved()) this.#spoilt.add(target);
    keeper.watched(() => this.#executor.renew());
    this.#submitter.drawAgain(submissions);
    hooks.deviceRestored.emit();
    this.#tellSpoilt();
    hooks.redrawNeeded.emit();
  }

  /** What could not be allocated stays invalid, so after that everything is made anew. */
  #recover(error: AshlarError): void {
    const { keeper, hooks, copies, frame } = this.#executor;
    frame.forget();
    if (error.code !== 'out-of-memory' || keeper.isDisposed) return;
    for (const target of copies.abandonUnsaved()) this.#spoilt.add(target);
    this.#executor.renew();
    this.#submitter.pending.length = 0;
    // An application that draws on demand may make no further call that could throw it.
    hooks.failed.emit(error);
  }

  #tellSpoilt(): void {
    for (const target of this.#spoilt) {
      this.#spoilt.delete(target);
      if (!target.isDisposed && !this.#executor.keeper.isDisposed) target.redrawNeeded.emit();
    }
  }
}
