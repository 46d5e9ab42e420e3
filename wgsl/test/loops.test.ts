// Every loop is of a form that must end, or is listed here with the reason why it does.

import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { closingBrace } from '../build/invert-loops.ts';
import { readSources, withoutComments } from '../build/sources.ts';

const LINKED_ONCE = 'It follows a list whose entries were each linked once, by an atomic exchange with a cleared head.';
const EXCHANGES = 'Each round offers a greater whole number than the last, which some other thread offered.';
const LATER_ENTRY = "Each round takes a later entry, up to the tile's last.";
const STRIPS = 'It steps through a box of at most SMALL_PIXELS.';

/** By file, and by the loop's test. */
const REASONS = {
  'blit/blit-composite': { loop: LATER_ENTRY, 'entry < tile.end': LATER_ENTRY },
  'cull/cull-clusters': { 'high - low > 1u': 'Each round halves a range.' },
  'cull/detail': {
    '(instance.clusterCount > loadTier(tier).first) & (loadTier(tier).error > allowed)':
      'The last tier starts at the count of clusters.',
  },
  'cull/occlusion': { 'occluded & (cell.y <= high.y)': 'It steps through a rectangle that is clamped to the picture.' },
  'post/fxaa-effect': { 'any(searching) & (reach <= FXAA_REACH)': 'The reach grows by at least 1.' },
  'raster/draw-pixel': { 'offered >= 0': EXCHANGES },
  'raster/draw-quad': {
    '(left.x | left.y) != 0u': 'Each round clears a bit.',
    'corner.y < size.y': STRIPS,
  },
  'raster/draw-triangle': { 'corner.y < triangle.size.y': STRIPS },
  'raster/resolve-ids': { 'offered != 0u': EXCHANGES },
  'raster/small-triangles': { 'number < cluster.triangleCount': 'It counts up in steps of 8 or 16.' },
  'raster/sort-tiles': {
    'link != NO_ENTRY': LINKED_ONCE,
    '(link | filled) != 0u': 'It empties each bucket once, and the buckets share the entries of one list.',
  },
  'raster/tiles': { 'mayShow(link, held)': LINKED_ONCE },
  'shade/composite': { 'link != NO_FRAGMENT': LINKED_ONCE },
  'shade/list-pixels': {
    'left != 0u': 'Each round clears at least the first bit.',
    'x < SCAN_WIDTH': 'It counts up in steps of 4.',
  },
  'shade/shade': { 'left != 0u': 'Each round clears at least the first bit.' },
  'shade/sort-fragments': {
    'merges > 1u': 'Each round halves the number of runs.',
    'left != NO_FRAGMENT': LINKED_ONCE,
    '(counts.x > 0u) | ((counts.y > 0u) & (right != NO_FRAGMENT))': 'Each round lowers one of the counts.',
  },
};

/** Only whole numbers have `++`, `--` and `&=`, so the compiler sees to it that none of these tests is of floats. */
const STEPS = [
  [/^([\w.]+)\+\+$/, ['<', '<=']],
  [/^([\w.]+)--$/, ['>', '>=']],
  [/^(\w+) &= \1 - 1u$/, ['!= 0u']],
];

/** Whether it counts toward a limit or clears a word's bits, with a variable that its body leaves alone. */
function mustEnd(condition, step, body) {
  return STEPS.some(([pattern, comparisons]) => {
    const name = pattern.exec(step)?.[1];
    if (!name || condition.includes('|')) return false;
    const isTested = comparisons.some((comparison) => condition.replace(/^\(/, '').startsWith(`${name} ${comparison}`));
    return isTested && !new RegExp(`(?<![\\w.])${name}(\\+\\+|--| ([-+*/%&|^]|<<|>>)?= )|&${name}\\b`).test(body);
  });
}

/** The tests of the loops that need a reason. */
function openLoopsOf(text) {
  const code = withoutComments(text).replace(/\s+/g, ' ');
  const open = [...code.matchAll(/\b(for|while|loop)\b([^{]*)\{/g)].flatMap(
    ({ 0: head, 1: kind, 2: header, index }) => {
      if (kind !== 'for') return [header.trim() || kind];
      const [, condition, step] = header.trim().slice(1, -1).split(';');
      const start = index + head.length - 1;
      const body = code.slice(start, closingBrace(code, start));
      return mustEnd(condition.trim(), step.trim(), body) ? [] : [condition.trim()];
    },
  );
  return [...new Set(open)].sort();
}

test('every loop ends by its form, or has a reason here', () => {
  const sources = [...readSources(fileURLToPath(new URL('..', import.meta.url)))];
  const found = sources.map(([path, text]) => [path, openLoopsOf(text)]).filter(([, loops]) => loops.length > 0);
  const listed = Object.entries(REASONS).map(([path, reasons]) => [path, Object.keys(reasons).sort()]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(listed));
});

test.for([
  'for (var x = 0.0; x < end; x += 1.0) {}',
  'for (var i = 0; f32(i) < end; i++) {}',
  'for (var i = 0; i != end; i++) {}',
  'for (var i = 0; i < end; i--) {}',
  'for (var i = 0; (i < end) | busy; i++) {}',
  'for (var i = 0; i < end; i++) { if busy { i -= 1; } }',
  'for (var i = 0; i < end; i++) { rewind(&i); }',
  'for (var left = bits; left != 0u; left &= left - 1u) { left |= more; }',
  'for (;;) {}',
  'for (var i = 0; i < end; i++) { while busy {} }',
  'loop {}',
])('%s needs a reason', (code) => {
  expect(openLoopsOf(code)).toHaveLength(1);
});
