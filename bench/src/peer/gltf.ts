import * as three from 'three';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { assetUrl } from '../page/asset-url.ts';

/** A glTF asset through three.js's own loader, with its `animations`, and without the transmission that Ashlar does not draw. */
export async function loadGltf(path: string): Promise<three.Object3D> {
  const draco = new DRACOLoader();
  const { scene, animations } = await new GLTFLoader().setDRACOLoader(draco).loadAsync(assetUrl(path));
  draco.dispose();
  scene.traverse((object) => {
    // With any transmission, three.js would draw every opaque object twice.
    if (object instanceof three.Mesh && object.material.transmission) object.material.transmission = 0;
  });
  return Object.assign(scene, { animations });
}
