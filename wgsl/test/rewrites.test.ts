import { describe, expect, it } from 'vitest';
import { hoistLengths } from '../build/hoist-lengths.ts';
import { invertLoops } from '../build/invert-loops.ts';
import { splitLoads } from '../build/split-loads.ts';

const tight = (code) => code.replace(/\s+/g, '');

describe('inverting loops', () => {
  it('tests once before a loop and after each round, in nested loops too', () => {
    const counted = 'for (var lap = 0; lap < 0x7fffffff; lap++)';
    const inner = `{if b {${counted} {{g();} if !(b) {break;}}}}`;
    expect(tight(invertLoops('f(); for (var i = 0; i < n(2); i++) { while b { g(); } } h();'))).toBe(
      tight(`f(); {var i = 0; if i < n(2) {${counted} {{${inner}} i++; if !(i < n(2)) {break;}}}} h();`),
    );
  });

  it.for(['while a { if b { continue; } }', 'while lap > 0 { f(); }', 'while a { f(lap); }'])('refuses %s', (code) => {
    expect(() => invertLoops(code)).toThrow('cannot be turned');
  });

  it('leaves names that only start like a loop alone', () => {
    expect(invertLoops('let format = whileAway(before);')).toBe('let format = whileAway(before);');
  });
});

describe('hoisting lengths', () => {
  const declarations = 'var<storage> a: array<u32>;\nvar<storage, read_write> b: array<vec2u>;\n';
  const code = `${declarations}let at = threadIndex(thread) >> 1u;`;

  it("makes the thread's index depend on the lengths of the arrays that this variant has", () => {
    expect(hoistLengths(code, ['a', 'absent', 'b'])).toBe(
      `${declarations}let at = (threadIndex(thread) * u32((arrayLength(&a) | arrayLength(&b)) != 0u)) >> 1u;`,
    );
  });

  it('leaves a variant that has none alone', () => {
    expect(hoistLengths(code, ['absent'])).toBe(code);
  });
});

describe('splitting loads', () => {
  const declarations = 'struct P {\na: u32,\nb: vec2f,\n}\nvar<storage, read_write> ps: array<P>;\n';

  it('reads a whole element through a function of its fields', () => {
    expect(splitLoads(`${declarations}let p = ps[ids[i] - 1u];`)).toBe(
      `${declarations}let p = psAt(u32(ids[i] - 1u));\nfn psAt(at: u32) -> P { return P(ps[at].a, ps[at].b); }`,
    );
  });

  it('leaves stores, pointers and single fields alone', () => {
    const code = `${declarations}ps[i] = P(); let a = ps[i].a; f(&ps[i]); let m = maps[i];`;
    expect(splitLoads(code)).toBe(code);
  });
});
