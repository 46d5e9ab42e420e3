// An effect is one WGSL function of a pixel. It can read the colour and the depth of any other.
import { shaderEffect } from '@ashlar/post';
import { boxGeometry, createRenderer, Mesh, PerspectiveCamera, Scene, sphereGeometry } from '@ashlar/renderer';

const ink = shaderEffect({
  name: 'ink',
  parameters: { paper: [0.9, 0.82, 0.65], ink: [0.01, 0.03, 0.3] },
  code: `
    fn effect(pixel: Pixel, params: Params) -> vec4f {
      // One over the distance changes evenly across a flat face, so it bends only at edges.
      var bend = -4 / distanceAt(pixel.at);
      for (var side = -2; side <= 2; side += 4) {
        bend += 1 / distanceAt(pixel.at + vec2(side, 0)) + 1 / distanceAt(pixel.at + vec2(0, side));
      }
      let edge = abs(bend) > 0.4 / pixel.size.y;
      return vec4(select(params.paper * pixel.color.g, params.ink, edge), 1);
    }`,
});

const renderer = await createRenderer({ canvas: document.querySelector('canvas') as HTMLCanvasElement });
renderer.frameBuffer.addPostProcessor(ink);

const [box, ball] = [new Mesh(boxGeometry()), new Mesh(sphereGeometry({ radius: 0.6, segments: 128 }))];
box.position.x = -0.8;
ball.position.x = 0.8;
const scene = new Scene().add(box, ball);
scene.background = '#ffffff';
const camera = new PerspectiveCamera();
camera.position.set(-1.8, 1.3, 2.4);
camera.lookAt([-0.2, 0, 0]);

// The effect compiles in the background, and the renderer asks for a frame when it is ready.
renderer.redrawNeeded.on(() => renderer.render(scene, camera));
renderer.render(scene, camera);
