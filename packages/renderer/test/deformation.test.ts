import { Mesh, planeGeometry, RASTERIZERS, sphereGeometry } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { CAMERA, controlled, expectAlike, inWgsl, MOVERS, sheet, Wave, waved, wgslWave } from './deform-fixtures.ts';
import { cameraAt, draw, frontCamera, placed, sceneOf, shoot, startRenderer } from './fixtures.ts';
import { BLACK, expectPicture } from './pictures.ts';
import { expectShadows, floorOf, planCamera, sunAt, sunnyScene } from './shadow-fixtures.ts';

test.for(RASTERIZERS)('%s: the CPU and the WGSL form of a wave give the picture of its formula', async (rasterizer) => {
  const [geometry, onCpu, onGpu] = [sheet(), new Wave(), wgslWave()];
  geometry.setVertexController(onCpu);
  const scenes = [sceneOf(new Mesh(geometry)), sceneOf(controlled(sheet(), onGpu))];
  const renderers = [await startRenderer({ rasterizer }), await startRenderer({ rasterizer })];
  for (const time of [0, 1, 2.5]) {
    onCpu.time = time;
    geometry.applyVertexController();
    onGpu.set({ time });
    const [cpu, gpu] = [await shoot(renderers[0], scenes[0], CAMERA), await shoot(renderers[1], scenes[1], CAMERA)];
    expectAlike(gpu, cpu);
    expectAlike(cpu, await draw(waved(time), CAMERA, { rasterizer }));
  }
});

describe.for(Object.keys(MOVERS))('moved by %s', (name) => {
  test('far outside its first bounds, a mesh is drawn and picked there, and culled where it was', async () => {
    const [mesh, move] = MOVERS[name](sheet());
    const [renderer, scene] = [await startRenderer(), sceneOf(mesh)];
    const home = await shoot(renderer, scene, frontCamera(4));
    const { triangle } = await renderer.pick(40, 21);
    move([500, -300, 2]);
    expectPicture(await shoot(renderer, scene, frontCamera(4)), BLACK);
    expect((await renderer.getStats()).triangles.rasterized).toBe(0);

    expectAlike(await shoot(renderer, scene, placed(frontCamera(4), [500, -300, 10])), home);
    const picked = await renderer.pick(40, 21);
    expect([picked.object === mesh, picked.triangle]).toEqual([true, triangle]);
    expect(vec3d.distance(picked.position.toArray(), [500 + 8.5 / 16, -300 + 10.5 / 16, 2])).toBeLessThan(1e-3);
  });

  test.for(['in mid-frame', 'before a frame with no scene', 'before a frame that fails'])(
    '%s, a mesh is where it should be in the next frame',
    async (when) => {
      const [mesh, move] = MOVERS[name](sheet());
      const [renderer, scene, camera] = [await startRenderer(), sceneOf(mesh), frontCamera(4)];
      const { frameBuffer } = renderer;
      const home = await shoot(renderer, scene, camera);
      frameBuffer.clear();
      if (when === 'in mid-frame') frameBuffer.draw(scene, camera);
      move([9, 0, 0]);
      if (when === 'before a frame that fails') {
        frameBuffer.blit(() => {
          throw new Error('no texture');
        });
        frameBuffer.draw(scene, camera);
        expect(() => frameBuffer.display()).toThrow('no texture');
        scene.add(controlled(sheet(1), inWgsl('v.position.y -= 9.0;')));
      } else frameBuffer.display();
      expectAlike(await shoot(renderer, scene, placed(camera, [9, 0, 10])), home);
    },
  );

  test('past the eye, a mesh shows the side that faced away', async () => {
    const [mesh, move] = MOVERS[name](sphereGeometry({ radius: 0.8, segments: 48 }));
    const [renderer, scene] = [await startRenderer(), sceneOf(mesh)];
    const home = await shoot(renderer, scene, cameraAt([0, 0, -3]));
    // The eye was in front of the sphere, and is now behind it.
    move([0, 0, 6]);
    expectAlike(await shoot(renderer, scene, cameraAt([0, 0, 3], [0, 0, 6])), home);
  });

  test('its shadow follows, also from outside the scene as it was', async () => {
    const [mesh, move] = MOVERS[name](planeGeometry());
    const scene = sunnyScene(sunAt(45), [floorOf(4), placed(mesh, [1, 1, 0], [-Math.PI / 2, 0, 0])], { mapSize: 1024 });
    const [renderer, camera] = [await startRenderer(), planCamera(4)];
    const lit = await draw(sunnyScene(sunAt(45), [floorOf(4)], { mapSize: 256 }), camera);
    const night = sunnyScene(sunAt(45), [floorOf(4)]);
    night.sun.intensity = 0;
    const dark = await draw(night, camera);
    for (const [x, y, height] of [
      [0, 0, 0],
      [1, 1, 0],
      [-1, 0, 30],
    ]) {
      move([x + height, y, height]);
      const inShadow = (column, row) => {
        const off = Math.max(Math.abs(column - 31.5 - 16 * x), Math.abs(row - 31.5 + 16 * y));
        return Math.abs(off - 8) < 2 ? undefined : off < 8;
      };
      expectShadows({ picture: await shoot(renderer, scene, camera), lit, dark }, inShadow);
    }
  });

  test("a camera that is close beside a flat mesh is not taken to be inside it, which would cost the sun's finer maps", async () => {
    const [mesh, move] = MOVERS[name](planeGeometry());
    const [renderer, scene] = [await startRenderer(), sunnyScene(sunAt(45), [mesh], { mapSize: 64 })];
    const camera = cameraAt([0, 0, 0.6], [0, 0, 0]);
    camera.near = 1e-4;
    move([0, 0, 0]);
    await shoot(renderer, scene, camera);
    scene.sun.direction.set(0.2, 1, 1);
    await shoot(renderer, scene, camera);
    const maps = Object.keys((await renderer.getStats()).passes).flatMap((pass) => /^sun shadow \d/.exec(pass) ?? []);
    expect([...new Set(maps)]).toEqual(['sun shadow 0']);
  });
});
