// Four squares side by side: a red mesh, a blue render target, a white pixel blown up, and nothing.

import {
  createRenderer,
  Material,
  Mesh,
  OrthographicCamera,
  planeGeometry,
  RenderTarget,
  Scene,
} from '@ashlar/renderer';

async function draw({ canvas, pixelRatio }) {
  const { frameBuffer } = await createRenderer({ canvas });
  const side = 32 * pixelRatio;
  const wall = new Mesh(planeGeometry(), new Material({ baseColor: '#f00', unlit: true }));
  const target = new RenderTarget({ width: side, height: side });
  wall.position.x = -1.5;
  frameBuffer.resize(128, 32, pixelRatio);
  frameBuffer.setRenderTarget(target);
  frameBuffer.clear('#00f');
  frameBuffer.removeRenderTarget();
  frameBuffer.clear('transparent');
  frameBuffer.draw(new Scene().add(wall), new OrthographicCamera({ height: 1, near: -1 }));
  frameBuffer.blit(target, { x: side });
  frameBuffer.blit({ width: 1, height: 1, data: Int32Array.of(0xffffff) }, { x: 2 * side, width: side, height: side });
  frameBuffer.display();
  const { data } = await frameBuffer.getPixels();
  const colors = [0, 1, 2, 3].map((square) => [...data.subarray(4 * side * square, 4 * side * square + 4)]);
  return { size: [canvas.width, canvas.height], colors };
}

self.onmessage = async ({ data }) => postMessage(await draw(data).catch((error) => new Error(error.message)));
postMessage('listening');
