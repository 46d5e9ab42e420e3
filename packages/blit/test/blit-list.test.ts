import { BlitList, type BlitOptions, type BlitSource } from '@ashlar/blit';
import { expect, test } from 'vitest';
import { failure, gpuFixture, image, plain } from './gpu-fixture.ts';

const { device, newCompositor, textureOf, colorsOf } = await gpuFixture();
const [R, G, B, K, W] = ['ff0000ff', '00ff00ff', '0000ffff', '000000ff', 'ffffffff'];

async function drawn(target: ReturnType<typeof plain>, fill: (list: BlitList) => void) {
  const list = new BlitList();
  fill(list);
  const texture = textureOf(target);
  newCompositor().draw(list, texture);
  return colorsOf(texture);
}

test.each<[BlitOptions, string[]]>([
  [{}, [R, G, B, K]],
  [{ x: -1 }, [G, B, K, K]],
  [{ flipX: true }, [B, G, R, K]],
  [{ x: 4, width: -3 }, [K, B, G, R]],
  [{ width: 6 }, [R, R, G, G]],
  [{ from: { x: 2, y: 0, width: 4, height: 1 } }, [B, K, K, K]],
  [{ clip: { x: 1, y: 0, width: 1, height: 1 } }, [K, G, K, K]],
  [{ transform: [1, 0, 0, 1, 2, 0] }, [K, K, R, G]],
  [{ tint: '#804020' }, ['800000ff', '004000ff', '000020ff', K]],
  [{ width: 0 }, [K, K, K, K]],
])('a blit with %j', async (options, expected) => {
  expect(await drawn(plain(4, 1), (list) => list.blit(image(R + G + B), options))).toEqual(expected);
});

test('transValue gives an alpha of 0.7 + 0.06 times itself, and -1 is opaque', async () => {
  const colors = await drawn(plain(5, 1), (list) => {
    for (const [x, transValue] of [0, 1, 4, 20].entries()) list.blit(image(W), { x, transValue });
    list.blit(image('ffffff00'), { x: 4, transValue: -1 });
  });
  expect(colors).toEqual(['b3b3b3ff', 'c2c2c2ff', 'f0f0f0ff', W, W]);
});

test('packed pixels have no alpha, and the key skips those with no bit of 0xf0f0f0', async () => {
  const packed = { width: 4, height: 1, data: Int32Array.of(0x0f0f0f, 0x100000, 0x000010, 0x7f000000) };
  expect(await drawn(plain(4, 1, G), (list) => list.blit(packed))).toEqual(['0f0f0fff', '100000ff', '000010ff', K]);
  const keyed = await drawn(plain(4, 1, G), (list) => list.blit(packed, { mode: 'keyed' }));
  expect(keyed).toEqual([G, '100000ff', '000010ff', G]);
});

test('every spelling of a colour lands on clear pixels as it is', async () => {
  const spellings = ['#f80', '#f808', '#FF8800', '#ff880088', 0x88ff8800, 0x88ff8800 | 0, [2, 0.2462, 0]] as const;
  const colors = await drawn(plain(7, 1, '00000000'), (list) => {
    for (const [x, color] of spellings.entries()) list.fill({ x, y: 0, width: 1, height: 1 }, color);
  });
  expect(colors?.map((color) => color.replace('ff8800', ''))).toEqual(['ff', '88', 'ff', '88', '88', '88', 'ff']);
});

test('a view into a larger buffer, clamped bytes and an empty image are all sources', async () => {
  const colors = await drawn(plain(2, 1), (list) => {
    list.blit({ width: 1, height: 1, data: Uint8Array.of(9, 255, 0, 0, 255, 9).subarray(1) });
    list.blit({ width: 1, height: 1, data: Uint8ClampedArray.of(0, 255, 0, 255) }, { x: 1 });
    list.blit({ width: 0, height: 0, data: new Uint8Array() }, { width: 2, height: 1 });
  });
  expect(colors).toEqual([R, G]);
});

test('options are copied, and truncate takes blits back', async () => {
  const colors = await drawn(plain(2, 1), (list) => {
    const area = { x: 0, y: 0, width: 1, height: 1 };
    list.fill(area, '#f00', { clip: area });
    area.x = 1;
    list.fill(area, '#0f0');
    list.truncate(1);
    list.truncate(5);
    expect(list.length).toBe(1);
  });
  expect(colors).toEqual([R, K]);
});

test.each([
  [{ x: Number.NaN }, 'bad-blit', /x is NaN/],
  [{ width: '4' }, 'bad-blit', /width is "4"/],
  [{ y: 1e30 }, 'bad-blit', /y is 1e\+30.*16777216/],
  [{ mode: 'add' }, 'bad-blit', /mode is "add".*'keyed'/],
  [{ from: { x: 0.5, y: 0, width: 1, height: 1 } }, 'bad-blit', /whole texels/],
  [{ clip: [0, 0, 1, 1] }, 'bad-blit', /clip.x is undefined/],
  [{ transform: [1, 0, 0, 1] }, 'bad-blit', /six numbers/],
  [{ shader: 'fn blit' }, 'bad-blit', /a BlitShader/],
  [{ tint: 'red' }, 'bad-color', /"red" is not a colour/],
  [{ tint: 0.5 }, 'bad-color', /0.5 is not a colour/],
])('%j is refused, and the list stays as it was', (options, code, message) => {
  const list = new BlitList();
  expect(() => list.blit(image(R), options as BlitOptions)).toThrow(failure(code, message));
  expect(list.length).toBe(0);
});

test('a source that cannot be read is refused', () => {
  const blit = (source: unknown) => () => new BlitList().blit(source as BlitSource);
  const texture = (format: GPUTextureFormat, usage: number) => device.createTexture({ size: [1, 1], format, usage });
  expect(blit(undefined)).toThrow(failure('bad-source', /is undefined/));
  expect(blit({ width: 1, height: 1, data: new Float32Array(4) })).toThrow(failure('bad-source', /Uint8Array/));
  expect(blit({ ...image(R), width: 2 })).toThrow(failure('bad-source', /2x1 pixels in 4 bytes/));
  expect(blit(texture('r32uint', GPUTextureUsage.TEXTURE_BINDING))).toThrow(failure('bad-source', /r32uint/));
  expect(blit(texture('rgba8unorm', GPUTextureUsage.COPY_DST))).toThrow(failure('bad-source', /TEXTURE_BINDING/));
});

test('a list that is never cleared ends in an error', () => {
  const list = new BlitList();
  const area = { x: 0, y: 0, width: 1, height: 1 };
  for (let count = 0; count < 1_000_000; count++) list.fill(area, 0);
  expect(() => list.fill(area, 0)).toThrow(failure('too-many-blits', /clear\(\)/));
});
