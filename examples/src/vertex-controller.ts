// The mesh is deformed on the GPU. Each frame uploads one number, and no vertex.
import {
  createRenderer,
  GpuVertexController,
  Material,
  Mesh,
  PerspectiveCamera,
  planeGeometry,
  Scene,
} from '@ashlar/renderer';

const ripples = new GpuVertexController({
  name: 'ripples',
  parameters: { time: 0, height: 0.06 },
  code: `
    fn deform(vertex: Vertex, params: Params) -> Vertex {
      let radius = max(length(vertex.position.xy), 1e-4);
      let phase = 14 * radius - 3 * params.time;
      let slope = -14 * params.height * sin(phase) * vertex.position.xy / radius;
      var moved = vertex;
      moved.position.z = params.height * cos(phase);
      moved.normal = normalize(vec3(-slope, 1));
      return moved;
    }`,
});
const water = new Material({ baseColor: '#3f8fe0', roughness: 0.4, doubleSided: true });
const pond = new Mesh(planeGeometry({ width: 2, height: 2, segments: 96 }), water);
pond.rotation.x = -Math.PI / 2;
pond.vertexController = ripples;

const renderer = await createRenderer({ canvas: document.querySelector('canvas') as HTMLCanvasElement });
const scene = new Scene().add(pond);
scene.sun.castShadow = false;
const camera = new PerspectiveCamera();
camera.position.set(1.2, 1.3, 1.8);
camera.lookAt([0, -0.25, 0]);

requestAnimationFrame(async function frame(time) {
  ripples.set({ time: time / 1000 });
  renderer.render(scene, camera);
  await renderer.sync(); // So that frames do not pile up on a slow GPU.
  requestAnimationFrame(frame);
});
