import { Scene } from '@ashlar/renderer';
import type { Prepare } from './exhibit.ts';

/** What the viewer shows until it is given a file. Its code is not loaded when the server names one. */
export const prepareBuiltInScene: Prepare = async (signal, onProgress) => {
  const { createLandscape } = await import('./landscape/index.ts');
  signal.throwIfAborted();
  const landscape = createLandscape({ signal });
  const scene = new Scene().add(landscape.object);
  landscape.illuminate(scene);
  landscape.mesher.progressed.on(({ done, total }) => onProgress(done / total));
  // Nothing edits it, so the workers can go at once.
  await landscape.mesher.done().finally(() => landscape.mesher.dispose());
  return { scene, view: { eye: landscape.eye, target: landscape.target }, animated: true, dispose: () => {} };
};
