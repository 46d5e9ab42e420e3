import * as three from 'three';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { MirroredScene, threeColor } from '../peer/mirrored-scene.ts';
import type { Shot } from '../scenes/shot.ts';
import type { Contender } from './contender.ts';

export async function createThreeWebGl(shot: Shot, canvas: HTMLCanvasElement): Promise<Contender> {
  const mirror = new MirroredScene(shot, await shot.createPeer(canvas.height), canvas.width / canvas.height);
  const renderer = new three.WebGLRenderer({ canvas, antialias: false, powerPreference: 'high-performance' });
  renderer.toneMapping = shot.bakedLight ? three.NoToneMapping : three.NeutralToneMapping;
  renderer.shadowMap.enabled = shot.scene.sun.castShadow;
  const gl = renderer.getContext();
  const debugInfo = gl.getExtension('WEBGL_debug_renderer_info');
  const adapter = gl.getParameter(debugInfo?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  const gpuBytes = uploadedBytes(mirror.scene);
  const pixel = new Uint8Array(4);
  let linear: three.WebGLRenderTarget | undefined;
  return {
    draw() {
      const { background } = shot.scene;
      if (background === 'transparent') renderer.setClearColor(0, 0);
      else renderer.setClearColor(threeColor(background), 1);
      mirror.follow();
      if (linear) renderer.setRenderTarget(linear);
      renderer.render(mirror.scene, mirror.camera);
      if (linear) Object.assign(new OutputPass(), { renderToScreen: true }).render(renderer, linear, linear, 0, false);
    },
    // In Chrome, finish() only flushes, and a fence is not seen to pass until some later task.
    finish: async () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel),
    inspect: async () => ({ triangles: renderer.info.render.triangles, gpuBytes, passes: {}, adapter }),
    blendLinearly() {
      linear = new three.WebGLRenderTarget(canvas.width, canvas.height, { type: three.HalfFloatType });
    },
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}

/** WebGL does not tell, so this adds up the attributes, the indices, the maps with their mip levels and the shadow map. */
function uploadedBytes(scene: three.Scene): number {
  const sizes = new Map<object, number>();
  scene.traverse((object) => {
    // A shadow map is a colour target and a depth texture.
    if (object instanceof three.DirectionalLight && object.castShadow)
      sizes.set(object, 8 * object.shadow.mapSize.x ** 2);
    if (!(object instanceof three.Mesh)) return;
    const { attributes, index }: three.BufferGeometry = object.geometry;
    for (const { array } of Object.values(attributes).concat(index ?? [])) sizes.set(array, array.byteLength);
    for (const map of [object.material].flat().flatMap(Object.values)) {
      if (map instanceof three.Texture) sizes.set(map.source, Math.round((map.width * map.height * 4 * 4) / 3));
    }
  });
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}
