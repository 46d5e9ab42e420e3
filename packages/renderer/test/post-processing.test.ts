import { bloom, fog, shaderEffect } from '@ashlar/post';
import { Material } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { spyOnDevice } from './device-spy.ts';
import { cameraAt, imageOf, pane, sceneOf, shoot, startRenderer, unlit } from './fixtures.ts';
import { camera, invert, near, quarters, solid } from './frame-fixtures.ts';
import {
  BLACK,
  BLUE,
  centerOf,
  decoded,
  encoded,
  expectColor,
  expectPicture,
  GREEN,
  pixelAt,
  RED,
  WHITE,
} from './pictures.ts';

describe('post-processing', () => {
  test('runs after the last scene, or where it is asked for, and overlays come after it', async () => {
    const { frameBuffer } = await startRenderer();
    frameBuffer.addPostProcessor(invert());
    frameBuffer.addOverlay({ drawOverlay: (list) => list.fill({ x: 32, y: 32, width: 32, height: 32 }, '#00f') });
    const frame = (runs) => {
      frameBuffer.clear();
      frameBuffer.draw(near(), camera);
      frameBuffer.blit(solid(GREEN, 32));
      if (runs) frameBuffer.runPostProcessors();
      frameBuffer.display();
      return frameBuffer.getPixels();
    };
    expectPicture(await frame(false), quarters(GREEN, WHITE, [0, 255, 255, 255], BLUE));
    expectPicture(await frame(true), quarters([255, 0, 255, 255], WHITE, [0, 255, 255, 255], BLUE));
  });

  /** A background, a blit, written pixels, and unlit, lit and glass panes, with no channel above `peak`. */
  async function swatches(peak, effect, options) {
    const { frameBuffer } = await startRenderer(options);
    const color = [peak, peak / 3, peak / 8];
    const ramp = imageOf(64, 8, (x) => encoded(color.map((value) => (value * x) / 63)));
    const tile = (material, x) => pane(material, { size: 0.5, at: [x, 0, 0] });
    const blended = unlit(color, { alphaMode: 'blend', opacity: 0.5 });
    if (effect) frameBuffer.addPostProcessor(effect);
    frameBuffer.clear([peak, peak, peak]);
    frameBuffer.blit(ramp);
    frameBuffer.setPixels(ramp, 0, 8);
    frameBuffer.draw(
      sceneOf(tile(unlit(color), -0.75), tile(new Material({ baseColor: color }), 0), tile(blended, 0.75)),
      camera,
    );
    frameBuffer.blit(ramp, { y: 56 });
    frameBuffer.runPostProcessors();
    return frameBuffer.getPixels();
  }

  test.for(['none', 'ogss'])('that changes nothing shifts no colour, with %s', async (samplingMode) => {
    const same = shaderEffect({
      code: 'fn effect(pixel: Pixel, params: Params) -> vec4f { return pixel.color; }',
      name: 'same',
    });
    expectPicture(await swatches(1, same, { samplingMode }), await swatches(1, undefined, { samplingMode }), 1);
  });

  test('in high dynamic range shifts no colour that is too dark to be compressed', async () => {
    expectPicture(await swatches(0.7, bloom({ intensity: 0 })), await swatches(0.7), 1);
  });

  test.for(['none', 'ogss'])('gets the depth and the camera of the scene before it, with %s', async (samplingMode) => {
    const { frameBuffer } = await startRenderer({ samplingMode, toneMapping: 'none', initialQueueCapacity: 1 });
    frameBuffer.addPostProcessor(fog({ color: '#fff', density: 0.1, start: 0 }));
    frameBuffer.clear();
    frameBuffer.draw(sceneOf(pane(unlit('#000'), { size: 40 })), cameraAt([0, 0, 7], [0, 0, 0], { near: 0.5, fov: 5 }));
    frameBuffer.runPostProcessors();
    frameBuffer.clearZBufferOnly();
    frameBuffer.draw(sceneOf(pane(unlit('#f00'), { at: [-1.5, 0, 0] })), camera);
    const picture = await frameBuffer.getPixels();
    expect(decoded(centerOf(picture)[1])).toBeCloseTo(1 - Math.exp(-0.7), 2);
    expectColor(pixelAt(picture, 3, 30), RED, 0);
  });

  test('leaves debug views alone, and no memory behind once it is removed', async () => {
    const spy = spyOnDevice();
    const [renderer, scene] = [await startRenderer(), near()];
    const { frameBuffer } = renderer;
    const held = async () => {
      await shoot(renderer, scene, camera);
      // A frame's timings and counts are read through buffers that come and go.
      const lasting = [...spy.alive].filter((object) => !(object.size && object.usage & GPUBufferUsage.MAP_READ));
      return [lasting.map(({ label }) => label).sort(), (await renderer.getStats()).gpuBytes];
    };
    // Once it has run, the chain keeps two small uniforms of its own.
    frameBuffer.addPostProcessor(fog());
    await held();
    frameBuffer.removeAllPostProcessors();
    const [before, effects] = [await held(), [bloom({ intensity: 0 }), invert()]];
    for (const effect of effects) frameBuffer.addPostProcessor(effect);
    expect((await held())[1]).toBeGreaterThan(before[1]);
    renderer.view = 'albedo';
    expectPicture(await shoot(renderer, scene, camera), quarters(RED, BLACK, RED, BLACK));
    renderer.view = 'color';
    expect([0, 1].map(() => frameBuffer.removePostProcessor(effects[0]))).toEqual([true, false]);
    frameBuffer.removeAllPostProcessors();
    expect(await held()).toEqual(before);
    frameBuffer.dispose();
    await expect.poll(() => [...spy.alive].map(({ label }) => label)).toEqual([]);
  });
});
