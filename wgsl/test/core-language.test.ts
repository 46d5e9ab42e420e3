import * as exported from '@ashlar/wgsl';
import { expect, test } from 'vitest';

// A compiler that has an optional language feature accepts it with no `requires`, so compiling proves nothing.

const namesOf = (code, pattern) => [...code.matchAll(pattern)].map(([, name]) => name);
const hasAny = (code, names, before, after) =>
  names.some((name) => new RegExp(`${before}\\b${name}\\b${after}`).test(code));
const functionsOf = (code) => code.split(/\bfn /).slice(1);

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

/** Each feature's test, and code that uses it. */
const FEATURES = {
  directives: [(code) => /\b(enable|requires)\s+\w+\s*[,;]/.test(code), 'enable f16;'],
  'halves, subgroups and 64 bits': [
    (code) => /\b(f16|vec\dh|subgroup\w+|quad(Broadcast|Swap\w)|[iu]64)\b/.test(code),
    'subgroupAdd(1)',
  ],
  readonly_and_readwrite_storage_textures: [
    (code) => /texture_storage\w+<\w+, *read|textureBarrier/.test(code),
    'var image: texture_storage_2d<r32uint, read_write>;',
  ],
  packed_4x8_integer_dot_product: [(code) => /\b(dot4[IU]8Packed|(un)?pack4x[IU]8)/.test(code), 'unpack4xU8(word)'],
  'unrestricted_pointer_parameters, by address space': [
    (code) => /: *ptr<(storage|uniform|workgroup)/.test(code),
    'fn add(list: ptr<storage, u32, read_write>) {}',
  ],
  'unrestricted_pointer_parameters, to a part': [
    (code) => hasAny(code, namesOf(code, /fn (\w+)\([^)]*ptr</g), '', '\\((?:[^;]*, *)?&\\w+[.[]'),
    'fn add(sum: ptr<function, u32>) {} fn main() { add(&sums.x); }',
  ],
  pointer_composite_access: [
    (code) =>
      functionsOf(code).some((body) => hasAny(body, namesOf(body, /(\w+)(?:: *ptr<| = &)/g), '(?<!\\.)', '[.[]')),
    'fn add(sums: ptr<function, vec2u>) { sums.x++; }',
  ],
  texture_and_sampler_let: [
    (code) => hasAny(code, namesOf(code, /var (\w+): *(?:texture|sampler)/g), 'let \\w+ = ', ';'),
    'var image: texture_2d<f32>; fn main() { let same = image; }',
  ],
  uniform_buffer_standard_layout: [hasLooseUniform, 'struct Taps { weights: array<f32, 4>, } var<uniform> taps: Taps;'],
  swizzle_assignment: [(code) => /\.([xyzw]{2,4}|[rgba]{2,4}) *[-+*/&|]?= /.test(code), 'color.rgb = vec3f();'],
  'built-in values': [
    (code) => /@builtin\((primitive_index|clip_distances|global_invocation_index|workgroup_index)/.test(code),
    '@builtin(primitive_index) number: u32',
  ],
};

const shaders = Object.values(exported).filter((value) => value.code);

test.for(Object.entries(FEATURES))('no shader uses %s', ([, [isUsedBy, example]]) => {
  expect(isUsedBy(example)).toBe(true);
  expect(shaders.length).toBeGreaterThan(50);
  expect(shaders.filter(({ code }) => isUsedBy(code)).map(({ label }) => label)).toEqual([]);
});
