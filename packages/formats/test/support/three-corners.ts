import { Matrix4, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { io } from './encoders.ts';

/** The world position of every triangle's corners, in the file's order, as three.js poses them. */
export async function threeCorners(file: string): Promise<number[]> {
  let { json, resources } = await io.readAsJSON(file);
  // three.js decodes Draco in a Web Worker, which Node lacks.
  if (json.extensionsUsed?.includes('KHR_draco_mesh_compression')) {
    const document = await io.read(file);
    document.disposeExtension('KHR_draco_mesh_compression');
    ({ json, resources } = await io.writeJSON(document));
  }
  const loader = new GLTFLoader().register((parser) => {
    parser.loadBuffer = async (index) => new Uint8Array(resources[json.buffers[index].uri ?? '@glb.bin']).buffer;
    parser.assignTexture = async () => null;
    return { name: 'files' };
  });
  const { scene } = await loader.parseAsync(JSON.stringify(json), '');
  scene.updateMatrixWorld();

  const corners = [];
  scene.traverse((mesh) => {
    if (!mesh.isMesh) return;
    const { index, attributes } = mesh.geometry;
    for (let instance = 0; instance < (mesh.isInstancedMesh ? mesh.count : 1); instance++) {
      const world = new Matrix4();
      if (mesh.isInstancedMesh) mesh.getMatrixAt(instance, world);
      world.premultiply(mesh.matrixWorld);
      const points = Array.from({ length: attributes.position.count }, (_, vertex) =>
        mesh.getVertexPosition(vertex, new Vector3()).applyMatrix4(world),
      );
      for (const vertex of index?.array ?? points.keys())
        corners.push(points[vertex].x, points[vertex].y, points[vertex].z);
    }
  });
  return corners;
}
