import { AshlarError } from '@ashlar/core';
import { report } from '@ashlar/core/internal';
import { FeaturesMissing, loadFeatures } from '../features/load.ts';
import type { Frame, Submission } from '../frame/frame.ts';
import type { QueueReport } from '../frame/queues.ts';
import type { Settings } from '../frame/settings.ts';
import { type Command, placePost } from '../frame-buffer/commands.ts';
import { Backlog } from './backlog.ts';
import type { Executor } from './executor.ts';

/** Gets commands drawn, in their order: at once, when the features have loaded, or a second time. */
export class Submitter {
  /** Those of the next submission. */
  readonly pending: Command[] = [];
  readonly #executor: Executor;
  #last: Submission | undefined;
  /** Set from when a frame misses the features until they have loaded, and it has been drawn. */
  #waiting: { readonly backlog: Backlog; readonly drawn: Promise<void> } | undefined;

  constructor(executor: Executor) {
    this.#executor = executor;
  }

  add(command: Command): void {
    if (command.kind === 'draw') this.#drawOrHold(undefined, () => this.#executor.capture(command));
    this.pending.push(command);
  }

  /** Ends the next submission, and returns it for `submit`. */
  take(settings: Settings, displays: boolean): Submission {
    return { commands: placePost(this.pending.splice(0), !this.#executor.post.isEmpty), settings, displays };
  }

  submit(submission: Submission): void {
    this.#last = submission;
    this.#drawOrHold(submission, () => this.#executor.send(submission));
  }

  /** Resolves when the submissions that wait for the features have been drawn. Undefined if there are none. */
  get held(): Promise<void> | undefined {
    return this.#waiting?.drawn;
  }

  /** Reads something of the last submission, which is drawn again until it is whole. */
  async readWhole<Value>(read: (frame: Frame) => Promise<Value>, onlyThisFrame = false): Promise<[Value, QueueReport]> {
    const executor = this.#executor;
    for (;;) {
      const asked = this.#last;
      if (this.held) {
        await this.held;
        this.#checkRepeatable(onlyThisFrame && asked !== this.#last);
      }
      const result = await executor.keeper.read(async () =>
        Promise.all([read(executor.frame), executor.frame.check()]),
      );
      if (result[1].whole) return result;
      this.#checkRepeatable(onlyThisFrame && asked !== this.#last);
      executor.run(() => executor.frame.repeat());
    }
  }

  /** Draws submissions from their scenes as they are now, and takes up the pending commands where they were. */
  drawAgain(submissions: readonly Submission[]): void {
    const executor = this.#executor;
    for (const submission of submissions) {
      this.#attempt(submission, () => {
        for (const command of submission.commands) if (command.kind === 'draw') executor.capture(command);
        executor.send(submission);
      });
    }
    for (const command of this.pending.splice(0)) {
      if (command.kind !== 'draw' || this.#attempt(undefined, () => executor.capture(command))) {
        this.pending.push(command);
      }
    }
  }

  /** A scene or a camera may have gone bad since it was recorded, and there is no caller to throw that to. */
  #attempt(submission: Submission | undefined, work: () => void): boolean {
    try {
      this.#drawOrHold(submission, work);
      return true;
    } catch (error) {
      if (!(error instanceof AshlarError)) throw error;
      const { keeper, hooks } = this.#executor;
      this.#executor.forget();
      if (!keeper.isDisposed) report(hooks.failed, error);
      return false;
    }
  }

  /** Does the work, unless it or some before it has missed the features. Then the submission waits for them. */
  #drawOrHold(submission: Submission | undefined, work: () => void): void {
    try {
      if (!this.#waiting) this.#executor.run(work);
    } catch (error) {
      if (!(error instanceof FeaturesMissing)) throw error;
      this.#executor.frame.abandon([...(submission?.commands ?? []), ...this.pending]);
      const backlog = new Backlog();
      this.#waiting = { backlog, drawn: this.#drawLate(backlog) };
      this.#waiting.drawn.catch((failure) => report(this.#executor.hooks.failed, failure));
    }
    if (submission) this.#waiting?.backlog.add(submission);
  }

  async #drawLate(backlog: Backlog): Promise<void> {
    await loadFeatures();
    this.#waiting = undefined;
    if (this.#executor.keeper.isDisposed) return;
    this.drawAgain(backlog.submissions);
    this.#executor.hooks.redrawNeeded.emit();
  }

  #checkRepeatable(isReplaced: boolean): void {
    if (!isReplaced && !this.pending.some(({ kind }) => kind === 'draw')) return;
    const problem = 'The frame had to be drawn again, but the next has been begun.';
    throw new AshlarError('frame-replaced', `${problem} Await what you read before you draw again.`);
  }
}
