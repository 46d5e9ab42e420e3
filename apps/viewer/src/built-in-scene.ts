import { Scene } from '@ashlar/renderer';
import type { Exhibit } from './exhibit.ts';
import type { Task } from './loading/task.ts';

export const BUILT_IN_NAME = 'Built-in scene';

/** What the viewer shows until it is given a file. Its code is not loaded when there is one. */
export async function prepareBuiltInScene({ signal, report }: Task): Promise<Exhibit> {
  const text = 'Building an island…';
  report(text);
  const [{ createLandscape }, { LocalSite }] = await Promise.all([
    import('./landscape/index.ts'),
    import('./building/local-site.ts'),
  ]);
  signal.throwIfAborted();
  const { object, mesher, eye, target, illuminate } = createLandscape();
  const scene = new Scene().add(object);
  illuminate(scene);
  const dispose = (): void => mesher.dispose();
  const stopReporting = mesher.progressed.on((share) => report(text, share));
  signal.addEventListener('abort', dispose);
  try {
    await mesher.done();
  } finally {
    stopReporting();
    signal.removeEventListener('abort', dispose);
  }
  const view = { eye, target, aspect: 16 / 9 };
  return { name: BUILT_IN_NAME, scene, site: new LocalSite(mesher), view, animated: true, dispose };
}
