import { AshlarError, requestDevice } from '@ashlar/core';
import { expect, onTestFinished, test, vi } from 'vitest';

test('without WebGPU the error says where to get it', async () => {
  vi.stubGlobal('navigator', {});
  onTestFinished(() => void vi.unstubAllGlobals());
  const error = await requestDevice().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AshlarError);
  expect(error).toMatchObject({ code: 'no-webgpu', message: expect.stringContaining('@ashlar/headless') });
});

test('limits of an unknown kind are refused', async () => {
  await expect(requestDevice({ limits: 'defaults' })).rejects.toMatchObject({ code: 'bad-option' });
});
