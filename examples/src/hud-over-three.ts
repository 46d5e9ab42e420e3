// The HUD needs no renderer of ours. It is composited onto the texture that three.js has just drawn.
import { BlitCompositor } from '@ashlar/blit';
import { requestDevice } from '@ashlar/core';
import { Hud } from '@ashlar/hud';
import { Mesh, MeshNormalMaterial, PerspectiveCamera, Scene, TorusKnotGeometry, WebGPURenderer } from 'three/webgpu';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const device = await requestDevice();
const three = new WebGPURenderer({ canvas, device });
await three.init();

const knot = new Mesh(new TorusKnotGeometry(1, 0.35, 128, 16), new MeshNormalMaterial());
const scene = new Scene().add(knot);
const camera = new PerspectiveCamera(50, canvas.width / canvas.height);
camera.position.z = 5;

const [hud, compositor] = [new Hud(), new BlitCompositor(device)];
hud.state = {
  bossBars: [{ name: 'The Knot', progress: 0.7, color: '#ff2020' }],
  health: { value: 15 },
  hotbar: { slots: [{ id: 'rope', count: 3, color: '#c8a165' }] },
};

requestAnimationFrame(async function frame(time) {
  knot.rotation.y = time / 2000;
  three.render(scene, camera);
  const texture = (canvas.getContext('webgpu') as GPUCanvasContext).getCurrentTexture();
  compositor.draw(hud.toList(texture), texture);
  await device.queue.onSubmittedWorkDone();
  requestAnimationFrame(frame);
});
