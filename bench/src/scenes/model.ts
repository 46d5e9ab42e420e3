import { readModel } from '@ashlar/formats';
import { Scene } from '@ashlar/renderer';
import { createModel, type Model } from '@ashlar/stage';
import { loadGltf } from '../peer/gltf.ts';
import { framedCamera } from './framed-camera.ts';
import type { ReadAsset, Shot } from './shot.ts';

/** A glTF file, which Ashlar and three.js each read with their own loader. With `detail`, Ashlar builds levels. */
export async function loadModel(
  path: string,
  read: ReadAsset,
  aspect: number,
  detail = false,
): Promise<Shot & { readonly model: Model }> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const source = { name: path, bytes: await read(path), readResource: (name: string) => read(folder + name) };
  const model = await createModel(await readModel(source), { detail });
  const scene = new Scene().add(model);
  scene.sun.castShadow = false;
  return { scene, model, ...framedCamera(model, aspect), createPeer: () => loadGltf(path) };
}
