import { RenderTarget } from '@ashlar/renderer';
import { describe, expect, test } from 'vitest';
import { failure, shoot, startRenderer } from './fixtures.ts';
import { camera, far, near, quarters, solid } from './frame-fixtures.ts';
import { BLACK, BLUE, expectPicture, GREEN, RED, WHITE } from './pictures.ts';

describe('the paint listener and overlays', () => {
  test('are called once a frame, in order, and may draw', async () => {
    const { frameBuffer } = await startRenderer();
    const calls = [];
    frameBuffer.resize(32, 32, 2);
    frameBuffer.paintListener = {
      startPainting: () => calls.push('start') && frameBuffer.clear('#fff'),
      finishedPainting: () => calls.push('finish') && frameBuffer.blit(solid(GREEN, 64, 32)),
    };
    const overlay = { drawOverlay: (list, size) => calls.push(size) && list.blit(solid(BLUE, 32)) };
    const frame = async () => {
      frameBuffer.draw(near(), camera);
      frameBuffer.flush();
      frameBuffer.display();
      return frameBuffer.getPixels();
    };
    frameBuffer.addOverlay(overlay);
    expectPicture(await frame(), quarters(BLUE, GREEN, RED, WHITE));
    expect(calls.splice(0)).toEqual(['start', 'finish', { width: 64, height: 64, pixelRatio: 2 }]);
    frameBuffer.paintListenerPaused = true;
    expect([0, 1].map(() => frameBuffer.removeOverlay(overlay))).toEqual([true, false]);
    await frame();
    expect(calls).toEqual([]);
    frameBuffer.paintListenerPaused = false;
    await frame();
    expect(calls).toEqual(['start', 'finish']);
  });

  test('do not lose what they drew to a render() that throws', async () => {
    const renderer = await startRenderer();
    const [{ frameBuffer }, target] = [renderer, new RenderTarget({ width: 2, height: 2 })];
    frameBuffer.paintListener = {
      startPainting() {
        frameBuffer.setRenderTarget(target);
        frameBuffer.clear('#0f0');
        frameBuffer.removeRenderTarget();
      },
      finishedPainting: () => frameBuffer.blit(target, { width: 64, height: 64 }),
    };
    expect(() => renderer.render(near(), undefined)).toThrow(failure('bad-argument'));
    expectPicture(await shoot(renderer, near(), camera), GREEN);
  });

  test('that throw, or display a frame of their own, are reported once, and the frame finishes', async () => {
    const renderer = await startRenderer();
    const [{ frameBuffer }, errors] = [renderer, []];
    renderer.failed.on((error) => errors.push(error));
    frameBuffer.paintListener = {
      startPainting: () => frameBuffer.clear('plaid'),
      finishedPainting: () => frameBuffer.display(),
    };
    frameBuffer.addOverlay({ drawOverlay: () => renderer.render(far(), camera) });
    for (const _ of [0, 1]) expectPicture(await shoot(renderer, near(), camera), quarters(RED, BLACK, RED, BLACK));
    expect(errors).toEqual(
      ['startPainting', 'finishedPainting', 'An overlay'].map((name) => failure('listener-failed', name)),
    );
  });
});
