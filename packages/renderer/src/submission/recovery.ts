import type { AshlarError } from '@ashlar/core';
import type { Submission } from '../frame/frame.ts';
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
  }

  #restore(): void {
    const { keeper, hooks, copies } = this.#executor;
    const submissions = [...this.#displayed, ...this.#flushed.submissions].map((submission) => {
      const commands = submission.commands.filter(({ area }) => !(area && copies.isSaved(area.target)));
      // A backlog knows a submission by its object.
      return commands.length < submission.commands.length ? { ...submission, commands } : submission;
    });
    const spoilt = copies.abandonUnsaved();
    keeper.watched(() => this.#executor.renew());
    this.#submitter.drawAgain(submissions);
    hooks.deviceRestored.emit();
    for (const target of spoilt) target.redrawNeeded.emit();
    hooks.redrawNeeded.emit();
  }

  /** What could not be allocated stays invalid, so after that everything is made anew. */
  #recover(error: AshlarError): void {
    const { keeper, hooks, copies, frame } = this.#executor;
    frame.forget();
    if (error.code !== 'out-of-memory' || keeper.isDisposed) return;
    copies.abandonUnsaved();
    this.#executor.renew();
    this.#submitter.pending.length = 0;
    // An application that draws on demand may make no further call that could throw it.
    hooks.failed.emit(error);
  }
}
