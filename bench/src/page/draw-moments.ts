import { requestDevice } from '@ashlar/core';
import { frameObject } from '@ashlar/stage';
import * as three from 'three';
import { createAshlar } from '../contenders/ashlar.ts';
import { createThreeWebGl } from '../contenders/three-webgl.ts';
import { loadModel } from '../scenes/model.ts';
import { fetchAsset } from './asset-url.ts';
import { capture, createCanvas } from './capture.ts';
import { type Look, type PicturePair, withLook } from './draw-models.ts';

/** A time in one of a model's clips. */
export interface Moment {
  readonly clip: number;
  readonly time: number;
  readonly loop: boolean;
}

/** Each glTF asset at each of its moments, posed and drawn by Ashlar and by three.js's own mixer and renderer. */
export async function drawMoments(models: [string, Moment[]][], look: Look, size: number): Promise<PicturePair[][]> {
  const device = await requestDevice();
  const drawn: PicturePair[][] = [];
  for (const [path, moments] of models) {
    const { model, ...loaded } = await loadModel(path, fetchAsset, 1);
    const shot = withLook(loaded, look);
    const peer = await shot.createPeer(size);
    // three.js keeps the bounds of the first pose that it draws.
    peer.traverse((object) => Object.assign(object, { frustumCulled: false }));
    const mixer = new three.AnimationMixer(peer);
    const [ourCanvas, theirCanvas] = [createCanvas(size, size), createCanvas(size, size)];
    const ours = await createAshlar(shot, { canvas: ourCanvas, device, view: look === 'albedo' ? 'albedo' : 'color' });
    const theirs = await createThreeWebGl({ ...shot, createPeer: async () => peer }, theirCanvas);

    const pairs: PicturePair[] = [];
    for (const { clip, time, loop } of moments) {
      model.playback.loop = loop;
      model.playback.select(clip);
      model.playback.seek(time);
      const action = mixer.stopAllAction().clipAction(peer.animations[clip]);
      action.setLoop(loop ? three.LoopRepeat : three.LoopOnce, Number.POSITIVE_INFINITY).play();
      action.clampWhenFinished = true;
      mixer.update(time);

      const { near } = shot.camera;
      frameObject(shot.camera, model, 1);
      shot.camera.near = near;
      pairs.push({ ashlar: await capture(ours, ourCanvas), three: await capture(theirs, theirCanvas) });
    }
    ours.dispose();
    theirs.dispose();
    drawn.push(pairs);
  }
  return drawn;
}
