import { createDevice } from '@ashlar/headless';
import * as wgsl from '@ashlar/wgsl';
import { describe, expect, test } from 'vitest';
import { linkShader } from '../build/link.ts';
import { loaderOf, packed, reflectStructs } from '../build/structs.ts';

const device = await createDevice({ limits: 'default' });
const exported = { ...wgsl };
const shaders = Object.values(exported).filter((value) => value.code);

const AWKWARD = `struct Awkward {
  flag: u32,
  // vec3f, in a comment
  direction: vec3f,
  signed: i32,
  pair: vec2i,
  basis: mat3x3f,
  affine: mat3x2f,
  last: f32,
}`;

/** Runs one thread of a shader whose first binding holds `words`, and gives the floats of its second. */
async function run(code, words, count) {
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  device.pushErrorScope('validation');
  const input = device.createBuffer({ size: words.byteLength, usage: STORAGE | COPY_DST });
  const output = device.createBuffer({ size: 4 * count, usage: STORAGE | COPY_SRC });
  const staging = device.createBuffer({ size: 4 * count, usage: MAP_READ | COPY_DST });
  device.queue.writeBuffer(input, 0, words);
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const entries = [input, output].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(output, 0, staging, 0, 4 * count);
  device.queue.submit([encoder.finish()]);
  expect((await device.popErrorScope())?.message).toBeUndefined();
  await staging.mapAsync(GPUMapMode.READ);
  return [...new Float32Array(staging.getMappedRange())];
}

/** Gives every component of a struct a number of its own, encodes it, and expects a shader to read each back. */
async function expectRoundTrip(struct, layout, declarations, read) {
  const [values, expressions, expected] = [{}, [], []];
  for (const { name, type, scalar, components } of struct.fields) {
    const rows = Number(/^mat\dx(\d)/.exec(type)?.[1]);
    const numbers = components.map((_, at) => {
      expressions.push(
        `value.${name}${rows ? `[${Math.floor(at / rows)}][${at % rows}]` : components.length > 1 ? `[${at}]` : ''}`,
      );
      return { f32: 0.5, i32: -1, u32: 1 }[scalar] * expressions.length;
    });
    values[name] = numbers.length > 1 ? numbers : numbers[0];
    expected.push(...numbers);
  }
  const code = `${declarations}
    @group(0) @binding(1) var<storage, read_write> output: array<f32>;
    @compute @workgroup_size(1) fn main() {
      let value = ${read};
      ${expressions.map((expression, at) => `output[${at}] = f32(${expression});`).join('\n')}
    }`;
  const words = new Uint32Array(2 * layout.words);
  wgsl.structWords(layout, values, words, layout.words);
  expect(await run(code, words, expected.length)).toEqual(expected);
}

const layoutOf = ({ words, fields }) => ({
  words,
  fields: Object.fromEntries(
    fields.map(({ name, offset, scalar, components }) => [name, [offset, scalar, components]]),
  ),
});

describe('what structWords writes, a shader reads', () => {
  const asBound = (declaration, name) => `${declaration} @group(0) @binding(0) var<storage> input: array<${name}>;`;

  test('in a struct with every kind of padding', async () => {
    const [struct] = reflectStructs(AWKWARD);
    expect(struct.fields).toHaveLength(7);
    await expectRoundTrip(struct, layoutOf(struct), asBound(AWKWARD, 'Awkward'), 'input[1]');
  });

  test('through the loader of a record, which has none', async () => {
    const record = packed(reflectStructs(AWKWARD)[0]);
    expect(record.words).toBe(1 + 3 + 1 + 2 + 9 + 6 + 1);
    const loader = loaderOf(record, 'Awkward');
    const declarations = `${AWKWARD} ${loader} @group(0) @binding(0) var<storage> heap: array<u32>;`;
    await expectRoundTrip(record, layoutOf(record), declarations, 'loadAwkward(AWKWARD_WORDS)');
  });

  test.for(['View', 'Lighting', 'Maps', 'ViewInstance', 'Fragment', 'Picked'])('in %s', async (name) => {
    const pattern = new RegExp(`^struct ${name} \\{[^}]*\\}`, 'm');
    const [declaration] = pattern.exec(shaders.find(({ code }) => pattern.test(code)).code);
    await expectRoundTrip(
      reflectStructs(declaration)[0],
      exported[`${name}Layout`],
      asBound(declaration, name),
      'input[1]',
    );
  });
});

test.for(shaders.map((shader) => [shader.label, shader]))(
  '%s compiles cleanly, within default limits',
  async ([, shader]) => {
    const { messages } = await device.createShaderModule({ code: shader.code }).getCompilationInfo();
    // A shader with a hook is whole only once a user's code has been joined to it.
    const expected = shader.code.includes('ashlar_userHook(') ? [expect.stringContaining('ashlar_userHook')] : [];
    expect(messages.map(({ message }) => message)).toEqual(expected);
    expect(shader.bindings.filter(([, kind]) => kind.endsWith('storage')).length).toBeLessThanOrEqual(8);
  },
);

test('linking follows imports and conditions, and numbers the bindings that are left', async () => {
  const kernel = `import package::shared::the_input::input;
    override STEP: u32;
    // var<storage> unused: u32;
    @if(DOUBLE) var<uniform> factor: u32;
    var<storage, read_write> output: u32;
    @compute @workgroup_size(1) fn main() { output = input + STEP; @if(DOUBLE) { output *= factor; } }`;
  const sources = new Map([
    ['main/kernel', kernel],
    ['shared/the-input', 'var<storage> input: u32;'],
  ]);
  const [plain, double] = await Promise.all([[], ['DOUBLE']].map((set) => linkShader(sources, '', 'main/kernel', set)));
  expect(Object.fromEntries(plain.bindings)).toEqual({ input: 'read-only-storage', output: 'storage' });
  expect(double).toMatchObject({ overrides: ['STEP'], bindings: expect.arrayContaining([['factor', 'uniform']]) });
  for (const [index, [name]] of double.bindings.entries()) {
    expect(double.code).toMatch(new RegExp(`@binding\\(${index}\\) var<[^>]+> ${name}\\b`));
  }
});
