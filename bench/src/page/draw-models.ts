import { requestDevice } from '@ashlar/core';
import { Lines, Mesh, Points } from '@ashlar/renderer';
import { createAshlar } from '../contenders/ashlar.ts';
import type { CreateContender } from '../contenders/contender.ts';
import { createThreeWebGl } from '../contenders/three-webgl.ts';
import { toOpaqueAlbedo } from '../peer/albedo.ts';
import { loadModel } from '../scenes/model.ts';
import type { Shot } from '../scenes/shot.ts';
import { fetchAsset } from './asset-url.ts';
import { capture, createCanvas, type EncodedPicture } from './capture.ts';

/**
 * `albedo` is the base colour of all triangles that are not blended. `sun` is lit without the sky, which three.js's hemisphere
 * light does not let surfaces mirror.
 */
export type Look = 'albedo' | 'lit' | 'sun';

export interface PicturePair {
  readonly ashlar: EncodedPicture;
  readonly three: EncodedPicture;
}

/** Each glTF asset in each look, by Ashlar's compute rasterizer and by three.js, on a transparent square. */
export async function drawModels(paths: string[], looks: Look[], size: number): Promise<PicturePair[][]> {
  // One device for all, so that each shader is compiled once.
  const device = await requestDevice();
  const drawOnce = async (create: CreateContender, shot: Shot): Promise<EncodedPicture> => {
    const canvas = createCanvas(size, size);
    const contender = await create(shot, canvas);
    return capture(contender, canvas).finally(contender.dispose);
  };
  const drawPair = async (path: string, look: Look): Promise<PicturePair> => {
    const shot = withLook(await loadModel(path, fetchAsset, 1), look);
    const view = look === 'albedo' ? 'albedo' : 'color';
    const ashlar = await drawOnce((_, canvas) => createAshlar(shot, { canvas, device, view }), shot);
    return { ashlar, three: await drawOnce(createThreeWebGl, shot) };
  };

  const models: PicturePair[][] = [];
  for (const path of paths) {
    const pairs: PicturePair[] = [];
    for (const look of looks) {
      pairs.push(await drawPair(path, look).catch((error) => Promise.reject(new Error(`${path}: ${error}`))));
    }
    models.push(pairs);
  }
  return models;
}

export function withLook(shot: Shot, look: Look): Shot {
  shot.scene.background = 'transparent';
  if (look === 'sun') shot.scene.sky.intensity = 0;
  if (look !== 'albedo') return shot;
  shot.scene.traverse((object) => {
    if (object instanceof Lines || object instanceof Points) object.set({ opacity: 0 });
    // No alpha reaches this cutoff. Hiding the mesh would hide its children too.
    if (object instanceof Mesh && object.material.properties.alphaMode === 'blend') {
      object.material.set({ alphaMode: 'mask', alphaCutoff: 2 });
    }
  });
  return { ...shot, createPeer: async (height) => toOpaqueAlbedo(await shot.createPeer(height)) };
}
