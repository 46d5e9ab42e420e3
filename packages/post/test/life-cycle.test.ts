import { createDevice } from '@ashlar/headless';
import { bloom, EFFECTS, type MultiPassProcessor, neutralToneMapping, PostChain, shaderEffect } from '@ashlar/post';
import { expect, onTestFinished, test, vi } from 'vitest';
import { depthOf, PERSPECTIVE } from './cameras.ts';
import { expectClose, gpuFixture, type Shot, toolsFor } from './gpu-fixture.ts';

const { device, chainOf, texturesOf, run } = await gpuFixture();

const shot: Shot = { color: (x) => [x, 0.5, 0.5, 1], depth: (x) => depthOf(1 + x), projection: PERSPECTIVE };
const double = () =>
  shaderEffect({
    name: 'double',
    code: 'fn effect(pixel: Pixel, params: Params) -> vec4f { return pixel.color * 2; }',
  });

/** Moves the picture one pixel to the left in two passes, logs its calls, and throws in the one that is named. */
function shifter(log: string[], failsIn = ''): MultiPassProcessor {
  const call = (name: string, detail = '') => {
    if (name !== 'record') log.push(name + detail);
    if (name === failsIn) throw new Error(`no ${name}`);
  };
  return {
    name: 'shift',
    init: () => call('init'),
    resize: (width, height) => call('resize', ` ${width}x${height}`),
    dispose: () => call('dispose'),
    addPasses({ graph, color, output, width, height }) {
      const copy = (name: string, from: typeof color, x: number, to?: typeof color) =>
        graph.addPass(name, (pass) => {
          pass.read(from, 'copy');
          const written = pass.write(
            to ?? pass.createTexture('moved', { size: [width, height], format: 'rgba16float' }),
            'copy',
          );
          pass.record((context) => {
            call('record');
            const source = { texture: context.texture(from), origin: [x, 0] };
            context.encoder.copyTextureToTexture(source, { texture: context.texture(written) }, [width - x, height]);
          });
          return written;
        });
      const result = copy('store', copy('move', color, 1), 0, output);
      call('addPasses');
      return failsIn === 'result' ? output : result;
    },
  };
}

function spyOnCreation() {
  const methods = [
    'createBuffer',
    'createTexture',
    'createBindGroup',
    'createComputePipeline',
    'createSampler',
  ] as const;
  onTestFinished(() => void vi.restoreAllMocks());
  return methods.map((method) => vi.spyOn(device, method));
}

test('a processor is started, sized and disposed of, once each time', async () => {
  const log: string[] = [];
  const processor = shifter(log);
  const { chain } = chainOf(double(), processor, shifter([]));
  for (let frame = 0; frame < 2; frame++) expect((await run(chain, texturesOf(shot)))(1, 0)).toEqual([6, 1, 1, 2]);
  chain.addPostProcessor(bloom());
  await run(chain, texturesOf(shot));
  await run(chain, texturesOf({ ...shot, size: [6, 4] }));
  expect([chain.removePostProcessor(processor), chain.removePostProcessor(processor)]).toEqual([true, false]);
  expect(log).toEqual(['init', 'resize 8x8', 'addPasses', 'addPasses', 'resize 6x4', 'addPasses', 'dispose']);
});

test.each(['init', 'resize', 'addPasses', 'record', 'result'])(
  'one that fails in %s is skipped in that very frame',
  async (step) => {
    const log: string[] = [];
    const { chain, errors } = chainOf(double(), shifter(log, step), double());
    for (let frame = 0; frame < 2; frame++) expect((await run(chain, texturesOf(shot)))(1, 0)).toEqual([4, 2, 2, 4]);
    expect(errors).toMatchObject([{ code: 'processor-failed', message: expect.stringContaining('"shift"') }]);
    chain.removeAllPostProcessors();
    expect(log.filter((call) => call === 'dispose')).toHaveLength(1);
  },
);

test('one whose shader is not valid is reported, as is one that throws in dispose', async () => {
  const invalid = { ...shifter([]), init: () => void device.createShaderModule({ code: 'fn oops' }) };
  const { chain, errors } = chainOf(invalid, shifter([], 'dispose'));
  expect((await run(chain, texturesOf(shot)))(1, 0)[0]).toBe(2);
  chain.removeAllPostProcessors();
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('oops'),
    expect.stringContaining('no dispose'),
  ]);
  expect(chain.processors).toEqual([]);
});

test('a processor that asks for depth gets distances', async () => {
  const probe = device.createTexture({
    size: [8, 8],
    format: 'r32float',
    usage: GPUTextureUsage.COPY_DST | GPUTextureUsage.COPY_SRC,
  });
  const { chain } = chainOf({
    name: 'probe',
    needsDepth: true,
    addPasses(frame) {
      const distance = frame.distance as typeof frame.color;
      frame.graph.addPass('copy', (pass) => {
        pass.read(distance, 'copy');
        pass.write(frame.graph.importTexture('probe', probe), 'copy');
        pass.record((context) =>
          context.encoder.copyTextureToTexture({ texture: context.texture(distance) }, { texture: probe }, [8, 8]),
        );
      });
      return shifter([]).addPasses(frame);
    },
  });
  await run(chain, texturesOf(shot));
  const distances = await run(chainOf().chain, { input: probe, output: texturesOf(shot).output });
  expectClose([distances(0, 0)[0], distances(5, 2)[0]], [1, 6], 1e-5);
});

test('what cannot be added is refused', () => {
  const effect = bloom();
  const { chain } = chainOf(effect);
  expect(() => chain.addPostProcessor(effect)).toThrow(/"bloom" is already/);
  expect(() => chain.addPostProcessor(bloom)).toThrow(/A function is not a post-processor/);
  expect(() => chain.addPostProcessor({ ...shifter([]), stage: 'ldr' })).toThrow(/"ldr"/);
  expect(() => {
    for (let count = 0; count < 256; count++) chain.addPostProcessor(bloom());
  }).toThrow(/holds 256/);
});

test('a steady frame makes no GPU object, even as options and the camera change', async () => {
  const effects = Object.values(EFFECTS).map((create) => create());
  const { chain } = chainOf(...effects, double());
  const textures = texturesOf(shot);
  await run(chain, textures);
  const [spies, { revision }] = [spyOnCreation(), chain];
  effects[0].set({ intensity: 2 });
  chain.runPostProcessors({ ...textures, projection: PERSPECTIVE.map((value) => value * 2) });
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  expect(chain.revision).toBe(revision);
});

test('removed effects leave no GPU memory behind', async () => {
  const textures = texturesOf({ ...shot, size: [32, 32] });
  const [buffers, images] = spyOnCreation();
  const { chain } = chainOf(neutralToneMapping());
  const destroyed = [textures.input, device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM })].map((object) =>
    vi.spyOn(Object.getPrototypeOf(object), 'destroy'),
  );
  buffers.mockClear();
  const held = async () => {
    await Promise.resolve();
    const gone = new Set(destroyed.flatMap((spy) => spy.mock.contexts));
    const made = [...buffers.mock.results, ...images.mock.results].map(({ value }) => value);
    return {
      bytes: chain.gpuBytes,
      labels: made
        .filter((object) => !gone.has(object))
        .map(({ label }) => label)
        .sort(),
    };
  };

  chain.runPostProcessors(textures);
  const before = await held();
  const added = [...Object.values(EFFECTS).map((create) => create()), double(), shifter([])];
  for (const processor of added) chain.addPostProcessor(processor);
  await chain.ready();
  chain.runPostProcessors(textures);
  expect((await held()).bytes).toBeGreaterThan(before.bytes + 32 * 32 * 8);
  for (const processor of added) chain.removePostProcessor(processor);
  chain.runPostProcessors(textures);
  expect(await held()).toEqual(before);
  chain.dispose();
  expect(await held()).toEqual({ bytes: 0, labels: [] });
});

test('a chain exists before a device, and goes on with another when one is lost', async () => {
  const log: string[] = [];
  const chain = new PostChain();
  for (const processor of [shifter(log), double()]) chain.addPostProcessor(processor);
  await chain.ready();
  for (let life = 0; life < 2; life++) {
    const tools = toolsFor(await createDevice());
    chain.device = tools.device;
    expect((await tools.run(chain, tools.texturesOf(shot)))(1, 0)).toEqual([4, 1, 1, 2]);
    tools.device.destroy();
  }
  chain.dispose();
  expect(log.join()).toBe(Array(2).fill('init,resize 8x8,addPasses,dispose').join());
});

test('a device that was not awaited is refused, and the chain keeps its own', () => {
  const { chain } = chainOf();
  expect(() => Object.assign(chain, { device: Promise.resolve(device) })).toThrow('needs a GPUDevice');
  expect(chain.device).toBe(device);
});

test('a parameter that 32 bits cannot hold is refused', () => {
  const effect = shaderEffect({ name: 'scale', code: '', parameters: { factor: 3e38 } });
  expect(() => effect.set({ factor: 4e38 })).toThrow(expect.objectContaining({ code: 'bad-parameter' }));
});
