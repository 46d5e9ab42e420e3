import * as three from 'three';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { assetUrl } from '../page/asset-url.ts';

/** A glTF asset through three.js's own loader, without what Ashlar does not draw: points, lines and transmission. */
export async function loadGltf(path: string): Promise<three.Object3D> {
  const draco = new DRACOLoader();
  const { scene } = await new GLTFLoader().setDRACOLoader(draco).loadAsync(assetUrl(path));
  draco.dispose();
  scene.traverse((object) => {
    // Unlike `visible`, layers do not hide an object's children.
    if (object instanceof three.Points || object instanceof three.Line) object.layers.disableAll();
    // With any transmission, three.js would draw every opaque object twice.
    if (object instanceof three.Mesh && object.material.transmission) object.material.transmission = 0;
  });
  return scene;
}
