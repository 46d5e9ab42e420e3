import { acesToneMapping, bloom, EFFECTS, fog, grade, shaderEffect } from '@ashlar/post';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { depthOf, PERSPECTIVE } from './cameras.ts';
import { cellsOf, expectClose, gpuFixture, type Shot } from './gpu-fixture.ts';

const { chainOf, texturesOf, run, apply } = await gpuFixture();

const HEAD = 'fn effect(pixel: Pixel, params: Params) -> vec4f';
const grey: Shot = { color: () => [0.25, 0.25, 0.25, 1] };
const add = (amount: number) =>
  shaderEffect({ name: 'add', parameters: { amount }, code: `${HEAD} { return pixel.color + params.amount; }` });

test('parameters of every type arrive, and change while running', async () => {
  const effect = shaderEffect({
    name: 'types',
    parameters: { a: 1, b: [2, 3], c: [4, 5, 6], m: Float32Array.from({ length: 16 }, (_, index) => index) },
    code: `${HEAD} { return vec4(params.a, params.b.y, params.c.z, params.m[2][1]); }`,
  });
  const { chain } = chainOf(effect);
  const textures = texturesOf(grey);
  expect((await run(chain, textures))(0, 0)).toEqual([1, 3, 6, 9]);
  effect.set({ b: [0, -7] });
  expect(() => effect.set({ a: 5, c: [1, 2] })).toThrow(/"types".*"c" must be 3 finite numbers/);
  expect((await run(chain, textures))(0, 0)).toEqual([1, -7, 6, 9]);
  expect(effect.options).toMatchObject({ a: 1, b: [0, -7] });
});

test('built-in effects refuse bad options by name, and keep the old ones', () => {
  const effect = bloom({ threshold: 2, spread: undefined });
  expect(() => effect.set({ threshold: 1, spread: 3 })).toThrow(
    /"bloom".*"spread" must be a number from 0 to 1, not 3/,
  );
  expect(effect.options).toMatchObject({ threshold: 2, spread: 0.65 });
  expect(() => bloom({ treshold: 1 })).toThrow(/"treshold" does not exist. There are: threshold/);
  expect(() => bloom(1.5)).toThrow(/an object of options, not 1.5/);
  expect(() => fog({ density: Number.NaN })).toThrow(/'auto' or a number .* not NaN/);
  expect(() => grade({ gain: 'warm' })).toThrow(/"warm" is not a colour/);
  expect(Object.entries(EFFECTS).filter(([name, create]) => create().name !== name)).toEqual([]);
});

test('neighbours that need one pixel each are one dispatch, and one that looks around starts another', async () => {
  const look = shaderEffect({ name: 'look', code: `${HEAD} { return colorAt(pixel.at + 1); }` });
  const { chain } = chainOf(fog({ density: 1, start: 0 }), acesToneMapping(), add(0), look, grade());
  await run(chain, texturesOf({ ...grey, depth: () => 0, projection: PERSPECTIVE }));
  expect([...(await chain.measure()).keys()]).toEqual([
    'post: survey depth',
    'post: fog + aces + add',
    'post: look + grade',
  ]);
});

test('a fused chain gives what its effects give one at a time', async () => {
  const shot: Shot = {
    size: [24, 16],
    color: (x, y) => [x / 16, y / 16, Number(x > y), 1],
    depth: (x, y) => depthOf(2 + Math.abs(x - 12) / 8 + y / 16),
    projection: PERSPECTIVE,
  };
  const names = fc.shuffledSubarray(['ao', 'fog', 'dof', 'bloom', 'agx', 'grade'] as const, { minLength: 4 });
  for (const list of fc.sample(names, { seed: 3, numRuns: 4 })) {
    const fused = await apply(
      list.map((name) => EFFECTS[name]()),
      shot,
    );
    let { color } = shot;
    for (const name of list) color = await apply([EFFECTS[name]()], { ...shot, color });
    // Between dispatches, a chain keeps half floats.
    for (const [x, y] of cellsOf([24, 16])) expectClose(fused(x, y), color(x, y), 0.01);
  }
});

test('more effects than one dispatch can bind still run', async () => {
  const result = await apply(
    Array.from({ length: 20 }, (_, index) => add(index)),
    grey,
  );
  expect(result(0, 0)[0]).toBe(190.25);
});

test("effects' names collide neither with each other's nor with the host's", async () => {
  const code = (factor: number) => `\uFEFFdiagnostic(off, derivative_uniformity);\r
    /* fn effect() { /* nested */ colorAt } */ // distanceAt {
    struct PostFrame { color: vec4f, @size(16) size: f32 };
    const color = ${factor}.0; const size = 1e0; const x = 0.0; const é = 0.;
    const_assert color > 0;
    var<private> parameters: array<f32, 2>;
    fn clamp(main: PostFrame) -> vec4f { let postDepth_ = main.size; return main.color * postDepth_; }
    fn main(at: vec2i) -> f32 { return f32(at.x) * x + parameters[1] + é; }
    ${HEAD} { return clamp(PostFrame(pixel.color, color * size)) + main(pixel.at); } // The end`;
  const effects = [2, 3].map((factor) => shaderEffect({ name: 'scale', code: code(factor) }));
  expect(effects[0].needsDepth).toBe(false);
  expect((await apply(effects, grey))(1, 1)).toEqual([1.5, 1.5, 1.5, 6]);
});

test.each([
  [`${HEAD} {\n  return pixel.colour;\n}`, /line 2.*colour/],
  [`${HEAD} {\n  return pixel.color;`, /close every brace/],
  ['fn other() {}', /must define fn effect/],
  ['fn effect(pixel: Pixel) -> vec4f { return pixel.color; }', /must define fn effect/],
  [`${HEAD} { return dpdx(pixel.color); }`, /compute/],
  [`var<workgroup> shared_: f32; ${HEAD} { return vec4(shared_); }`, /workgroup/],
  [`@group(1) @binding(0) var<uniform> own: vec4f; ${HEAD} { return own; }`, /group/i],
])('code that cannot work is reported and skipped: %s', async (code, words) => {
  const { chain, errors } = chainOf(add(1), shaderEffect({ name: 'broken', code }), add(2));
  expect((await run(chain, texturesOf(grey)))(0, 0)[0]).toBe(3.25);
  expect(errors).toMatchObject([{ code: 'bad-shader', message: expect.stringContaining('"broken"') }]);
  expect(errors[0].message).toMatch(words);
});

test('a run says when it went without an effect that is compiling', async () => {
  const { chain } = chainOf(add(1));
  const textures = texturesOf(grey);
  expect(chain.runPostProcessors(textures)).toBe(false);
  await chain.ready();
  expect(chain.runPostProcessors(textures)).toBe(true);
});
