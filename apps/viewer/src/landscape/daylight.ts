import type { Scene } from '@ashlar/renderer';

/** Early evening: a low gold sun in the south-west, blue shade, and the lamps just lit. */
export function illuminate(scene: Scene): void {
  scene.background = '#2b3a5e';
  scene.sun.direction.set(-0.68, 0.5, 0.55);
  scene.sun.color = '#ffd49a';
  scene.sun.intensity = 4.1;
  scene.sky.color = '#bfcdfa';
  scene.sky.groundColor = '#8a7a78';
  scene.sky.intensity = 0.85;
  scene.blockLight.color = '#ffb45e';
  scene.blockLight.intensity = 2.1;
}
