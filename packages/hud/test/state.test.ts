import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FULL_STATE, newHud, SCREEN } from './fixture.ts';

function checked(state) {
  const { hud } = newHud(state);
  let seen: unknown;
  hud.elements.addLast('m:spy', (context) => {
    seen = context.state;
  });
  hud.toList(SCREEN);
  return seen;
}

test('no value in any field breaks an element, on any screen size', () => {
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.double(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(Number.NaN, Infinity, -Infinity, 1e308, 'W'.repeat(100_000), '\ud800', { toString: 1 }, undefined),
  );
  const spoiled = (value) => {
    if (typeof value !== 'object' || !value) return fc.oneof(fc.constant(value), odd);
    const same = Array.isArray(value)
      ? fc.array(spoiled(value[0]), { maxLength: 12 })
      : fc.record(Object.fromEntries(Object.entries(value).map(([key, field]) => [key, spoiled(field)])));
    return fc.oneof({ arbitrary: same, weight: 9 }, { arbitrary: odd, weight: 1 });
  };
  const extra = {
    gameMode: 'spectator',
    spectator: { targets: ['a'], selected: 0 },
    mountHealth: { value: 1, max: 2 },
  };
  const stats = { triangles: { source: 1, rasterized: 1 }, gpuBytes: 1, passes: { shade: 1 }, adapter: 'a' };
  const side = fc.constantFrom(0, 1, 90, 640);
  const { hud, errors } = newHud();
  hud.screen = 'scores';
  hud.debug.visible = true;
  const property = fc.property(
    spoiled({ ...FULL_STATE, ...extra }),
    spoiled(stats),
    side,
    side,
    (state, stats, width, height) => {
      hud.state = state;
      hud.debug.stats = stats;
      expect(hud.toList({ width, height }).length).toBeLessThan(2000);
      expect(errors).toEqual([]);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test('only the entries that can show are read', () => {
  let reads = 0;
  const count = (target, key) => (/^\d+$/.test(String(key)) && ++reads ? { name: 'a', text: key } : target[key]);
  const endless = new Proxy(new Array(1e9), { get: count, has: () => true });
  const state = checked({ players: endless, chat: endless });
  expect([reads, state.players.length, state.chat.at(-1).text]).toEqual([100, 80, '999999999']);
});

test('numbers are clamped, gauges keep their proportion, and text is one short line', () => {
  const title = { text: `a\nb\u001b ${'😀'.repeat(1e5)}`, color: 'red' };
  const state = checked({ health: { value: 5e5, max: 1e6 }, food: { value: -4 }, air: { value: 50, max: 100 }, title });
  expect(state).toMatchObject({
    health: { value: 100, max: 200 },
    food: { value: 0, max: 20 },
    air: { value: 10, max: 20 },
    title: { text: `a b  ${'😀'.repeat(125)}…`, color: undefined },
  });
});

test('a message lasts from its first frame, however often the state is sent', () => {
  const { hud } = newHud();
  const shows = (seconds, id?) => {
    hud.tickCounter.advance(seconds);
    hud.state = { crosshair: false, chat: [{ text: 'Hello', id }] };
    return [hud.toList(SCREEN).length > 0, hud.isAnimating];
  };
  expect([shows(99), shows(9.9)].flat()).toEqual([true, true, true, true]);
  expect(shows(0.2)).toEqual([false, false]);
  hud.state.chatOpen = true;
  expect(hud.toList(SCREEN).length).toBeGreaterThan(0);
  expect(shows(0, 'again')).toEqual([true, true]);
});
