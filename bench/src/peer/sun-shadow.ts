import * as three from 'three';

/** The shadow of a directional light: one map, fitted to the content's box, and drawn again only when the sun moves. */
export class SunShadow {
  readonly #sun: three.DirectionalLight;
  readonly #box: three.Box3;
  readonly #drawnFrom = new three.Vector3();

  constructor(sun: three.DirectionalLight, content: three.Object3D, mapSize: number) {
    this.#sun = sun;
    this.#box = new three.Box3().setFromObject(content);
    content.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true }));
    sun.castShadow = true;
    sun.shadow.autoUpdate = false;
    sun.shadow.mapSize.setScalar(mapSize);
    // The default filter, five bilinear comparisons within this many texels, is three.js's nearest to 3x3 PCF.
    sun.shadow.radius = 1;
  }

  follow(): void {
    const { position, shadow } = this.#sun;
    if (position.equals(this.#drawnFrom)) return;
    this.#drawnFrom.copy(position);

    const { camera } = shadow;
    camera.position.copy(position);
    camera.lookAt(0, 0, 0);
    camera.updateMatrixWorld();
    const { min, max } = this.#box.clone().applyMatrix4(camera.matrixWorldInverse);
    Object.assign(camera, { left: min.x, right: max.x, bottom: min.y, top: max.y, near: -max.z, far: -min.z });
    camera.updateProjectionMatrix();
    shadow.normalBias = Math.max(max.x - min.x, max.y - min.y) / shadow.mapSize.x;
    shadow.needsUpdate = true;
  }
}
