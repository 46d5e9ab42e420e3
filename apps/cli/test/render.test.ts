import { readFileSync } from 'node:fs';
import { createDevice, createGpu } from '@ashlar/headless';
import { ORANGE, squareGltf } from '@ashlar/testing';
import { decode } from 'fast-png';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { enterWorkplace } from './in-process.ts';

vi.mock('@ashlar/headless', { spy: true });

const device = await createDevice();
const { path, write, run } = enterWorkplace(device);

let pictures = 0;
async function render(line, warning = /^$/) {
  const output = `picture-${pictures++}.png`;
  const { status, stdout, stderr } = await run(`render ${line} -o ${output}`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(warning) });
  const { width, height, data } = decode(readFileSync(path(output)));
  const at = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  const covered = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[4 * i + 3] > 0);
  const range = (values) => [Math.min(...values), Math.max(...values) + 1];
  const box = () => [range(covered.map((i) => i % width)), range(covered.map((i) => Math.floor(i / width)))];
  return { stdout, width, height, data, at, covered, box };
}

/** At a distance of 1 with this field of view, the unit square takes the middle half of a square picture. */
const HEAD_ON = 'square.gltf --size 32x32 --eye 0.5,0.5,1 --target 0.5,0.5,0 --fov 90 --background transparent';

describe('ashlar render', () => {
  test('with no flags, draws 1280x720 on an opaque background and prints nothing', async () => {
    const { stdout, width, height, at, covered } = await render('square.gltf');
    expect([stdout, width, height, covered.length]).toEqual(['', 1280, 720, 1280 * 720]);
    expect(at(640, 360)[0]).toBeGreaterThan(150);
    expect(at(0, 0)).toEqual([0x23, 0x27, 0x2e, 255]);
  });

  test('says so when blocks do not fit in --block-memory', async () => {
    const line = 'steps.vox --size 16x16 --view albedo --background transparent --block-memory 0.0001';
    expect((await render(line, /warning: The blocks do not fit .* left out\. Raise --block-memory/)).covered).toEqual(
      [],
    );
  });

  test('frames the model tightly', async () => {
    const [[left, right], [top, bottom]] = (
      await render('square.gltf --size 160x100 --view albedo --background transparent')
    ).box();
    expect([top, bottom].map((y) => Math.min(y, 100 - y) - 4).every((off) => off === 0 || off === 1)).toBe(true);
    expect(Math.abs(left + right - 160)).toBeLessThanOrEqual(4);
  });

  test('takes both forms of a flag, with negative numbers, on either rasterizer', async () => {
    const flags = {
      ...{ size: '48x32', eye: '-0.5,-0.25,2', target: '-0.5,-0.25,-1', fov: 90, near: 0.5, view: 'albedo' },
      ...{ background: 'transparent', sun: '-1,1,1', aa: 'none', 'lod-error': 0, frames: 1 },
    };
    const written = (joint) =>
      Object.entries(flags)
        .map(([name, value]) => `--${name}${joint}${value}`)
        .join(' ');
    const spaced = await render(`square.gltf ${written(' ')} --rasterizer compute --no-shadows`);
    const joined = await render(`${written('=')} --rasterizer=hardware square.gltf`);
    // A unit is 8 pixels at the square's depth, and the eye is over pixel 24, 16.
    expect(spaced.box()).toEqual([
      [28, 36],
      [6, 14],
    ]);
    expect([spaced.at(30, 10), spaced.at(0, 0)]).toEqual([ORANGE, [0, 0, 0, 0]]);
    expect(joined.data).toEqual(spaced.data);
  });

  test('--near cuts away what is nearer, --background fills the rest, and --time only warns of a still model', async () => {
    const { data } = await render(
      `${HEAD_ON} --view albedo --near 1.5 --background #102030 --time 1`,
      /warning: .*no animation/,
    );
    expect([...data]).toEqual(
      Array(32 * 32)
        .fill([16, 32, 48, 255])
        .flat(),
    );
  });

  test('--sun points toward the sun, which casts shadows unless --no-shadows', async () => {
    // A second square, out of sight, between the first and a sun at 4,0,1.
    const shaded = squareGltf(({ nodes, scenes }) =>
      scenes[0].nodes.push(nodes.push({ mesh: 0, translation: [2, 0, 0.5] }) - 1),
    );
    write('shaded.gltf', shaded);
    const line = `${HEAD_ON.replace('square', 'shaded')} --sun 4,0,1`;
    const [lit, dark] = [await render(`${line} --no-shadows`), await render(line)];
    expect(lit.at(16, 16)[0]).toBeGreaterThan(dark.at(16, 16)[0] + 15);
  });

  test('--time loops the first animation, and without it the model is at rest; --view normal', async () => {
    const line = `${HEAD_ON.replace('square', 'sliding')} --view normal --no-shadows`;
    const [resting, moved] = [await render(line), await render(`${line} --time -5.5`)];
    expect([...resting.box()[0], ...moved.box()[0]]).toEqual([4, 20, 12, 28]);
    const [red, green, blue] = moved.at(16, 16);
    expect([Math.abs(red - 127.5), Math.abs(green - 127.5), blue]).toEqual([0.5, 0.5, 255]);
  });

  test('--frames orbits a degree a frame, and --json reports on them', async () => {
    const { stdout, data } = await render(`${HEAD_ON} --view albedo --frames 31 --json`);
    const turned = await render(`${HEAD_ON} --view albedo --eye 1,0.5,${Math.sqrt(0.75)} --json --rasterizer hardware`);
    expect(data).toEqual(turned.data);
    for (const printed of [stdout, turned.stdout]) {
      expect(printed).toMatch(/^[^\n]+\n$/);
      const { frameMs, loadMs, gpuBytes, passes, ...rest } = JSON.parse(printed);
      expect(rest).toEqual({ triangles: { source: 2, rasterized: 2 }, adapter: expect.stringMatching(/\w/) });
      expect([frameMs, loadMs, gpuBytes, Object.keys(passes).length].every((value) => value > 0)).toBe(true);
      expect(Object.values(passes).every(Number.isFinite)).toBe(true);
    }
    expect(Object.keys(JSON.parse(stdout).passes)).not.toEqual(Object.keys(JSON.parse(turned.stdout).passes));
  });

  test('loadMs leaves out the start of WebGPU, and --pack warns where it can do nothing', async () => {
    const HOUR = 3_600_000;
    const [gpu, now] = [await createGpu(), performance.now.bind(performance)];
    vi.mocked(createGpu).mockImplementationOnce(async () => {
      const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + HOUR);
      onTestFinished(() => clock.mockRestore());
      return gpu;
    });
    write('pack.zip', zipSync({ 'assets/minecraft/models/block/stone.json': Buffer.from('{}') }));
    const line = 'steps.vox --size 8x8 --view albedo --json --pack pack.zip';
    const { stdout } = await render(line, /warning: It has none of the game's blocks/);
    expect(performance.now() - now()).toBeGreaterThan(HOUR - 1000);
    expect(JSON.parse(stdout).loadMs).toBeLessThan(HOUR);
  });

  test('--aa gives edges their share of the samples, and a debug view warns that it has no effects', async () => {
    // The square reaches from 8.25 to 24.25 across, and from 8 to 24 down.
    const line = `${HEAD_ON} --eye 0.484375,0.5,1 --target 0.484375,0.5,0 --view albedo --aa 4x --post grade`;
    const { at } = await render(line, /warning: .*--post has no effect/);
    expect([7, 8, 9, 23, 24, 25].map((x) => at(x, 16)[3])).toEqual([0, 191, 255, 255, 64, 0]);
    expect(at(16, 16)).toEqual(ORANGE);
  });

  test('draws a .vox file upright, and its glass with straight alpha', async () => {
    const { at } = await render(
      'steps.vox --size 32x32 --eye 0,1,2 --target 0,1,0 --fov 90 --view albedo --background transparent',
    );
    expect([at(12, 20), at(20, 20), at(12, 12)]).toEqual([
      [255, 0, 0, 255],
      [0, 192, 0, 255],
      [0, 0, 255, 128],
    ]);
    expect(at(20, 12)[3]).toBe(0);
  });
});
