// A block's model can be a function. It runs again whenever one of the block's neighbours changes.
import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { createRenderer, PerspectiveCamera, QuadObject, Scene } from '@ashlar/renderer';

const blocks = new BlockRegistry();
blocks.register('floor', { model: cubeModel({ tinted: true }), tints: [(x, _, z) => ((x + z) & 1 ? '#aaa' : '#999')] });

const joint = cubeModel({ from: [0.25, 0.25, 0.25], to: [0.75, 0.75, 0.75], tinted: true });
const arms = [0, 1, 2].flatMap((axis) =>
  [-1, 1].map((sign) => {
    const along = (length: number, across: number): [number, number, number] => {
      const point: [number, number, number] = [across, across, across];
      return Object.assign(point, { [axis]: length });
    };
    const mesh = cubeModel({
      from: along(sign < 0 ? 0 : 0.75, 0.35),
      to: along(sign < 0 ? 0.25 : 1, 0.65),
      tinted: true,
    });
    return { toward: along(sign, 0), mesh };
  }),
);
blocks.register('pipe', {
  tints: ['#e07a3c'],
  model(emitter, block) {
    joint.outputTo(emitter);
    for (const { toward, mesh } of arms) if (block.neighbor(...toward).name === 'pipe') mesh.outputTo(emitter);
  },
});

const world = new BlockWorld(blocks);
world.fill([-3, -1, -2], [3, -1, 2], 'floor');
world.fill([-2, 0, 0], [2, 0, 0], 'pipe');
world.fill([0, 0, 0], [0, 2, 0], 'pipe');
world.fill([2, 0, -1], [2, 0, 1], 'pipe');
world.setBlock(-1, 2, 0, 'pipe');
const mesher = new WorldMesher(world);
await mesher.done();

const renderer = await createRenderer({ canvas: document.querySelector('canvas') as HTMLCanvasElement });
const scene = new Scene().add(new QuadObject(mesher.quads));
const camera = new PerspectiveCamera();
camera.position.set(-2.5, 4, 6.5);
camera.lookAt([0.5, 0.5, 0.5]);
renderer.redrawNeeded.on(() => renderer.render(scene, camera));
renderer.render(scene, camera);
