import { messageOf } from '@ashlar/core/internal';
import { Scene } from '@ashlar/renderer';
import { createModel } from '@ashlar/stage';
import type { Prepare } from '../exhibit.ts';
import { showError, showNotice } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport.ts';
import type { FileSet } from './file-input.ts';
import { baseName, findModels } from './file-set.ts';
import type { ModelRequest } from './model-request.ts';
import { readInWorker } from './read-in-worker.ts';

/** Brings models into a viewport and tells the user how it goes. The latest request wins; a failure changes nothing. */
export class Opener {
  readonly #viewport: Viewport;
  #latest = new AbortController();

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
  }

  openFiles(given: Promise<FileSet>): Promise<void> {
    return this.#attempt(async (signal) => {
      page.status.textContent = 'Looking through the files…';
      const files = await given;
      const [path, ...others] = findModels([...files.keys()]);
      const notes = others.length > 0 ? [`Of the ${others.length + 1} models given, this is ${path}.`] : [];
      await this.#load({ path, files }, notes, signal);
    });
  }

  openModel(request: ModelRequest): Promise<void> {
    return this.#attempt((signal) => this.#load(request, [], signal));
  }

  openExhibit(name: string, prepare: Prepare): Promise<void> {
    return this.#attempt((signal) => this.#show(name, prepare, [], signal));
  }

  async #attempt(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    await work(signal).catch((error) => signal.aborted || showError(error));
    if (!signal.aborted) page.status.textContent = '';
  }

  async #load(request: ModelRequest, notes: readonly string[], signal: AbortSignal): Promise<void> {
    const name = baseName(request.path);
    showNotice(page.error, []);
    try {
      const data = await readInWorker(request, signal, (file) => {
        page.status.textContent = `Reading ${file}…`;
      });
      const prepare: Prepare = async (signal, onProgress) => {
        const model = await createModel(data, { signal, onProgress });
        return { scene: new Scene().add(model), playback: model.playback, dispose: () => model.dispose() };
      };
      await this.#show(name, prepare, [...notes, ...data.warnings], signal);
    } catch (cause) {
      throw new Error(`${name}: ${messageOf(cause)}`, { cause });
    }
  }

  async #show(name: string, prepare: Prepare, warnings: readonly string[], signal: AbortSignal): Promise<void> {
    page.status.textContent = `Preparing ${name}…`;
    const exhibit = await prepare(signal, (share) => {
      page.status.textContent = `Preparing ${name}… ${Math.floor(100 * share)}%`;
    });
    if (signal.aborted) return exhibit.dispose();
    page.status.textContent = `Drawing ${name}…`;
    await this.#viewport.show(exhibit);
    document.title = `${name} · Ashlar`;
    page.modelName.textContent = name;
    page.picked.textContent = '';
    showNotice(page.warnings, warnings);
  }
}
