import { Scene } from '@ashlar/renderer';
import { createModel } from '@ashlar/stage';
import type { Prepare } from '../exhibit.ts';
import { showError, showNotice, showStatus, showToast } from '../notices.ts';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';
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
      showStatus('Looking through the files…');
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
    if (!signal.aborted) showStatus('');
  }

  async #load(request: ModelRequest, notes: readonly string[], signal: AbortSignal): Promise<void> {
    const name = baseName(request.path);
    showNotice(page.error, []);
    try {
      const data = await readInWorker(request, signal, (file) => {
        showStatus(`Reading ${file}…`);
      });
      const prepare: Prepare = async (signal, onProgress) => {
        const model = await createModel(data, { signal, onProgress, stream: true });
        model.mesher?.stream?.limited.on((shortfall) => shortfall && showToast(shortfall.message));
        const site =
          model.mesher && new (await import('../building/local-site.ts')).LocalSite(model.mesher, data.blocks?.states);
        return { name, site, scene: new Scene().add(model), playback: model.playback, dispose: () => model.dispose() };
      };
      await this.#show(name, prepare, [...notes, ...data.warnings], signal);
    } catch (cause) {
      if (!signal.aborted) showError(cause, name);
    }
  }

  async #show(name: string, prepare: Prepare, warnings: readonly string[], signal: AbortSignal): Promise<void> {
    showStatus(`Preparing ${name}…`);
    const exhibit = await prepare(signal, (share) => {
      showStatus(`Preparing ${name}…`, share);
    });
    if (signal.aborted) return exhibit.dispose();
    showStatus(`Drawing ${name}…`);
    await this.#viewport.show(exhibit);
    showNotice(page.warnings, warnings);
  }
}
