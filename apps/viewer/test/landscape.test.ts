import { createHash } from 'node:crypto';
import { createGpu } from '@ashlar/headless';
import { createRenderer, PerspectiveCamera, type Renderer, Scene } from '@ashlar/renderer';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createLandscape } from '../src/landscape/index.ts';
import { GLASSHOUSE, HALL, STREAM } from '../src/landscape/terrain/plan.ts';

const landscape = createLandscape({ workers: 0 });
beforeAll(() => landscape.mesher.done());
afterAll(() => landscape.mesher.dispose());

function* blocksOf(world) {
  const { min, max } = world.getBounds();
  for (let x = min[0]; x < max[0]; x++) {
    for (let z = min[2]; z < max[2]; z++) {
      for (let y = min[1]; y < max[1]; y++) {
        const state = world.getBlock(x, y, z);
        if (state !== world.registry.air) yield { x, y, z, state };
      }
    }
  }
}

describe('the world', () => {
  const { world } = landscape;
  const water = [...blocksOf(world)].filter(({ state }) => state.name === 'water');

  it('has the same blocks every time', () => {
    const again = createLandscape({ workers: 0 });
    again.mesher.dispose();
    const digest = (of) => {
      const hash = createHash('sha256');
      for (const { x, y, z, state } of blocksOf(of)) hash.update(`${x},${y},${z} ${state.key}\n`);
      return hash.digest('hex');
    };
    expect(digest(again.world)).toBe(digest(world));
  });

  it('stays within what a software adapter can turn', () => {
    expect(landscape.mesher.quads.quadCount).toBeGreaterThan(60_000);
    expect(landscape.mesher.quads.quadCount).toBeLessThan(120_000);
  });

  it('has one body of water, from the spring to below the rim', () => {
    const unreached = new Set(water.map(({ x, y, z }) => `${x},${y},${z}`));
    const queue = [[water[0].x, water[0].y, water[0].z]];
    for (const point of queue) {
      for (const axis of [0, 1, 2]) {
        for (const step of [-1, 1]) {
          const next = point.with(axis, point[axis] + step);
          if (unreached.delete(next.join())) queue.push(next);
        }
      }
    }
    expect([...unreached]).toEqual([]);
    expect(water.some(({ y, z }) => z === STREAM.spring && y > 10)).toBe(true);
    expect(water.some(({ y }) => y < -10)).toBe(true);
  });

  it('grows nothing on the floor of the hall', () => {
    const floor = [...blocksOf(world)].filter(({ y, state }) => state.name === 'planks' && y === HALL.y - 1);
    const above = new Set(floor.map(({ x, z }) => world.getBlock(x, HALL.y, z).name));
    expect([...above].sort()).toEqual(['air', 'post', 'trim']);
  });

  it('lights its buildings from inside', () => {
    for (const { x, y, z } of [HALL, GLASSHOUSE]) expect(world.getLight(x + 1, y + 1, z + 1).block).toBeGreaterThan(5);
    expect(world.getLight(HALL.x, HALL.y + 1, HALL.z).sky).toBeLessThan(15);
  });
});

describe('the suggested view', () => {
  const [width, height] = [320, 180];
  const scene = new Scene().add(landscape.object);
  const camera = new PerspectiveCamera();
  let renderer: Renderer;

  beforeAll(async () => {
    landscape.illuminate(scene);
    camera.position.set(...landscape.eye);
    camera.lookAt(landscape.target);
    renderer = await createRenderer({ gpu: await createGpu(), width, height });
  });
  afterAll(() => renderer.dispose());

  async function draw() {
    renderer.render(scene, camera);
    return [...new Uint32Array((await renderer.getPixels()).data.slice().buffer)];
  }

  it('is well filled by the island, and cuts none of it off', async () => {
    const pixels = await draw();
    const isEdge = (index) => index < width || index >= width * (height - 1) || (index + 1) % width < 2;
    expect(new Set(pixels.filter((_, index) => isEdge(index))).size).toBe(1);
    expect(pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length).toBeGreaterThan(0.25);
  });

  it('shows the water moving, and the rest still', async () => {
    const before = await draw();
    scene.tickCounter.advance(0.3);
    const moved = (await draw()).filter((pixel, index) => pixel !== before[index]).length / before.length;
    expect(moved).toBeGreaterThan(0.002);
    expect(moved).toBeLessThan(0.06);
  });
});
