import { describe, expect, it } from 'vitest';
import { invertLoops } from '../build/invert-loops.ts';
import { splitLoads } from '../build/split-loads.ts';

const tight = (code) => code.replace(/\s+/g, '');

describe('inverting loops', () => {
  it('tests once before a loop and after each round, in nested loops too', () => {
    const inner = '{if b {loop {{g();} continuing {break if !(b);}}}}';
    expect(tight(invertLoops('f(); for (var i = 0; i < n(2); i++) { while b { g(); } } h();'))).toBe(
      tight(`f(); {var i = 0; if i < n(2) {loop {{${inner}} continuing {i++; break if !(i < n(2));}}}} h();`),
    );
  });

  it('leaves names that only start like a loop alone', () => {
    expect(invertLoops('let format = whileAway(before);')).toBe('let format = whileAway(before);');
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
