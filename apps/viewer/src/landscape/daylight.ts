import type { Scene } from '@ashlar/renderer';

/** Early evening: a low gold sun in the south-west, blue shade, and the lamps just lit. */
export function illuminate(scene: Scene): void {
  scene.background = '#2b3a5e';
  scene.sun.direction.set(-0.7, 0.5, 0.52);
  scene.sun.color = '#ffd9a3';
  scene.sun.intensity = 3.4;
  scene.sky.color = '#bfcdfa';
  scene.sky.groundColor = '#8a7a78';
  scene.sky.intensity = 0.8;
  scene.blockLight.color = '#ffb45e';
  scene.blockLight.intensity = 1.8;
}
