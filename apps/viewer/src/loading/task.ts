import { clearError, showError, showStatus, showWarnings } from '../notices.ts';
import { page } from '../page.ts';
import type { Report } from './source.ts';

/** One go at loading something, with its progress on the page. A new one cancels the one before. */
export class Task {
  static #latest: Task | undefined;
  /** The file that an error would concern. */
  subject: string | undefined;
  /** Shown if it ends well. */
  readonly warnings: string[] = [];
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  readonly report: Report = (text, share) => this.signal.aborted || showStatus(text, share);

  /** Resolves to whether the work was done. A failure is told to the user. */
  static async run(work: (task: Task) => Promise<void>): Promise<boolean> {
    Task.cancel();
    const task = new Task();
    Task.#latest = task;
    clearError();
    page.cancel.hidden = false;
    try {
      await work(task);
      if (!task.signal.aborted) showWarnings(Task, task.warnings);
      return !task.signal.aborted;
    } catch (error) {
      if (!task.signal.aborted) showError(error, task.subject);
      return false;
    } finally {
      if (Task.#latest === task) Task.#end();
    }
  }

  static cancel(): void {
    if (!Task.#latest) return;
    Task.#latest.#controller.abort();
    Task.#end();
  }

  static #end(): void {
    Task.#latest = undefined;
    if (document.activeElement === page.cancel) page.canvas.focus();
    page.cancel.hidden = true;
    showStatus('');
  }
}
