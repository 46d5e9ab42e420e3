// A compiler that has an optional language feature accepts it with no `requires`, and neither Dawn nor Chromium can
// turn the older ones off. So compiling proves nothing, and the text is checked instead: its words against a list of
// core ones, and its grammar for each feature that adds no word.

import { createDevice, createGpu } from '@ashlar/headless';
import * as exported from '@ashlar/wgsl';
import { expect, test } from 'vitest';

const shaders = Object.values(exported).filter((value) => value.code);
const device = await createDevice({ limits: 'default' });

/** Add a word only if the specification has it under no extension. */
const CORE_WORDS = new Set(
  `_ alias break case const continue continuing default discard else false fn for if let loop override return struct
  switch true var @binding @builtin @compute @fragment @group @interpolate @location @vertex @workgroup_size either flat
  frag_depth front_facing global_invocation_id local_invocation_index num_workgroups position vertex_index
  function private storage uniform workgroup read_write write r32float r32uint rgba16float rgba8unorm
  array atomic bool f32 i32 u32 ptr sampler texture_2d texture_2d_array texture_storage_2d
  abs all any arrayLength bitcast ceil clamp cos countLeadingZeros countOneBits countTrailingZeros cross distance dot
  dpdx dpdy exp exp2 extractBits firstLeadingBit firstTrailingBit floor fma fract insertBits inverseSqrt length log2 max
  min mix normalize pow round saturate select sign sin smoothstep sqrt step transpose trunc workgroupBarrier
  atomicAdd atomicAnd atomicExchange atomicLoad atomicMax atomicMin atomicOr atomicStore
  pack2x16float pack2x16snorm pack4x8unorm unpack2x16float unpack4x8unorm
  textureDimensions textureLoad textureSampleGrad textureSampleLevel textureStore`.split(/\s+/),
);
const CORE_SHAPE = /^(vec[2-4][fiu]?|mat[2-4]x[2-4]f?)$/;

const namesOf = (code, pattern) => [...code.matchAll(pattern)].map(([, name]) => name);
const hasAny = (code, names, before, after) =>
  names.some((name) => new RegExp(`${before}\\b${name}\\b${after}`).test(code));
const functionsOf = (code) => code.split(/\bfn /).slice(1);

/** The words that are neither the shader's own nor core. The host supplies `ashlar_userHook`. */
function foreignWords(code) {
  const own = new Set([
    ...namesOf(code, /\b(?:fn|struct|const|let|alias|override|var(?:<[^>]*>)?) +(\w+)/g),
    ...namesOf(code, /(\w+) *:/g),
    'ashlar_userHook',
  ]);
  const used = namesOf(code, /(?<![\w.])(@?[a-z_]\w*)/gi).filter((word) => !own.has(word));
  // A parameter may have the name of the built-in value that it takes.
  const words = [...used, ...namesOf(code, /@builtin\((\w+)/g)];
  return words.filter((word) => !CORE_WORDS.has(word) && !CORE_SHAPE.test(word));
}

/** Whether a uniform holds an array whose stride, or a struct whose alignment, may be under 16 bytes. */
function hasLooseUniform(code) {
  const bodyOf = (type) => new RegExp(`struct ${type} *\\{([^}]*)\\}`).exec(code)?.[1];
  const isWide = (type) =>
    /^(vec[34]|mat\dx[34])/.test(type) || namesOf(bodyOf(type) ?? '', /: *(?:array<)?(\w+)/g).some(isWide);
  const isLoose = (type) =>
    type.startsWith('array<')
      ? !isWide(type.slice(6)) || isLoose(type.slice(6))
      : namesOf(bodyOf(type) ?? '', /: *([\w<]+)/g).some(
          (member) => isLoose(member) || (bodyOf(member) && !isWide(member)),
        );
  return namesOf(code, /var<uniform> \w+: *([\w<]+)/g).some(isLoose);
}

/** Each feature that adds no word: its test, and modules that use it. */
const GRAMMAR = {
  readonly_and_readwrite_storage_textures: [
    (code) => /texture_storage\w+<\w+, *read/.test(code),
    '@group(0) @binding(0) var image: texture_storage_2d<r32uint, read_write>;',
  ],
  unrestricted_pointer_parameters: [
    (code) =>
      /: *ptr<(storage|uniform|workgroup)/.test(code) ||
      hasAny(code, namesOf(code, /fn (\w+)\([^)]*ptr</g), '', '\\((?:[^;]*, *)?&[\\w(*)]+[.[]'),
    'fn add(list: ptr<storage, u32, read_write>) {}',
    'fn add(sum: ptr<function, u32>) {} fn main() { var sums: array<u32, 2>; add(&sums[0]); }',
  ],
  pointer_composite_access: [
    (code) =>
      functionsOf(code).some((body) => hasAny(body, namesOf(body, /(\w+)(?:: *ptr<| = &)/g), '(?<!\\.)', '[.[]')),
    'fn add(sums: ptr<function, vec2u>) { sums.x++; }',
    'fn main() { var sums: vec2u; let same = &sums; same[0]++; }',
  ],
  texture_and_sampler_let: [
    (code) => hasAny(code, namesOf(code, /(\w+): *(?:texture|sampler)/g), 'let \\w+ = ', ';'),
    '@group(0) @binding(0) var image: texture_2d<f32>; fn main() { let same = image; }',
    'fn read(image: texture_2d<f32>) { let same = image; }',
  ],
  uniform_buffer_standard_layout: [
    hasLooseUniform,
    'struct Taps { weights: array<f32, 4>, } @group(0) @binding(0) var<uniform> taps: Taps;',
  ],
  swizzle_assignment: [
    (code) => /\.([xyzw]{2,4}|[rgba]{2,4}) *([-+*/%&|^]|<<|>>)?= /.test(code),
    'fn main() { var color: vec4f; color.rgb = vec3f(); }',
  ],
};

/** Each feature that cannot be used without a word, and such code. */
const VOCABULARY = {
  f16: 'enable f16;',
  buffer_view: 'var<storage> bytes: buffer;',
  fragment_depth: 'fn main() -> @builtin(frag_depth, less) f32 {}',
  immediate_address_space: 'var<immediate> count: u32;',
  linear_indexing: 'fn main(@builtin(workgroup_index) workgroup_index: u32) {}',
  packed_4x8_integer_dot_product: 'const bytes = unpack4xU8(1u);',
  subgroup_id: 'fn main(@builtin(subgroup_id) id: u32) {}',
  subgroup_uniformity: 'fn main() { _ = subgroupAdd(1); }',
  texture_formats_tier1: 'var image: texture_storage_2d<r8unorm, write>;',
};

test('the shaders have only core words', () => {
  expect(shaders.length).toBeGreaterThan(50);
  expect(shaders.flatMap(({ label, code }) => foreignWords(code).map((word) => `${label}: ${word}`))).toEqual([]);
  expect(Object.values(VOCABULARY).filter((code) => foreignWords(code).length === 0)).toEqual([]);
});

test.for(Object.entries(GRAMMAR))('no shader uses %s', ([, [isUsedBy, ...examples]]) => {
  expect(examples.filter((code) => !isUsedBy(code))).toEqual([]);
  expect(shaders.filter(({ code }) => isUsedBy(code)).map(({ label }) => label)).toEqual([]);
});

test('every feature that the compiler has is checked for, with examples that it takes', async () => {
  const features = [...(await createGpu()).wgslLanguageFeatures];
  expect(features.filter((feature) => !(feature in GRAMMAR || feature in VOCABULARY))).toEqual([]);
  const examples = features.flatMap((feature) => GRAMMAR[feature]?.slice(1) ?? []);
  expect(examples.length).toBeGreaterThan(0);
  for (const code of examples) {
    expect((await device.createShaderModule({ code }).getCompilationInfo()).messages, code).toHaveLength(0);
  }
});
