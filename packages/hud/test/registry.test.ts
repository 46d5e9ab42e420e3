import { BlitList } from '@ashlar/blit';
import { VanillaHudElements as Id } from '@ashlar/hud';
import { describe, expect, test } from 'vitest';
import { failure, newHud, SCREEN } from './fixture.ts';

/** Elements that note their names, and a frame that gives those in the order drawn. */
function traced(state?) {
  const made = newHud(state);
  const calls = [];
  const note = (name) => () => calls.push(name);
  const frame = () => made.hud.toList(SCREEN) && calls.splice(0).join(' ');
  return { ...made, note, frame };
}

describe('elements', () => {
  test('start as the 24 anchors, in order', () => {
    const names =
      'misc_overlays crosshair spectator_menu hotbar armor_bar health_bar food_bar air_bar mount_health info_bar ' +
      'experience_level held_item_tooltip spectator_tooltip status_effects boss_bar sleep demo_timer debug ' +
      'scoreboard overlay_message title_and_subtitle chat player_list subtitles';
    expect(newHud().hud.elements.ids).toEqual(names.split(' ').map((name) => `ashlar:${name}`));
  });

  test('share one order with items', () => {
    const { hud, note, frame } = traced();
    hud.elements.addLast('m:last', note('last'));
    hud.items.setupItem('high', 'm', note('high'), { layer: 5 });
    hud.items.setupItem('low', 'm', note('low'), { layer: -5 });
    hud.items.setupItem('plain', 'm', note('plain'));
    hud.elements.addFirst('m:second', note('second'));
    hud.elements.addFirst('m:first', note('first'));
    hud.elements.attachElementAfter('ashlar:low', 'm:over', note('over-low'));
    hud.elements.attachElementAfter(Id.CHAT, 'm:after', note('after'));
    hud.elements.attachElementBefore(Id.CHAT, 'm:before', note('before'));
    hud.elements.replaceElement(Id.CHAT, () => note('chat'));
    hud.elements.replaceElement(Id.CHAT, (old) => (context) => [old(context), note('wrapper')()]);
    expect(frame()).toBe('first second before chat wrapper after low over-low plain high last');
    hud.items.setupItem('chat', 'vanilla');
    hud.items.disable('m:first');
    expect(frame()).toBe('second before after low over-low plain high last');
  });

  test("follow their anchor's condition, even once it is removed", () => {
    const { hud, note, frame } = traced();
    hud.elements.removeElement(Id.FOOD_BAR);
    hud.elements.attachElementAfter(Id.FOOD_BAR, 'm:thirst', note('thirst'));
    hud.elements.attachElementAfter('m:thirst', 'm:salt', note('salt'));
    hud.elements.attachElementAfter(Id.SLEEP, 'm:dream', note('dream'));
    hud.elements.addLast('m:clock', note('clock'));
    expect([frame(), hud.items.itemExists('food_bar')]).toEqual(['thirst salt dream clock', false]);
    hud.state.gameMode = 'creative';
    expect(frame()).toBe('dream clock');
    hud.hidden = true;
    expect(frame()).toBe('dream');
  });

  test('name the identifier in a mistake', () => {
    const { elements } = newHud().hud;
    const draw = () => {};
    expect(() => elements.addLast(Id.CHAT, draw)).toThrow(failure('duplicate-hud-element', 'ashlar:chat'));
    expect(() => elements.attachElementAfter('m:no', 'm:a', draw)).toThrow(failure('unknown-hud-element', 'm:no'));
    expect(() => elements.addLast('Clock', draw)).toThrow(failure('bad-identifier', 'Clock'));
    expect(() => elements.addLast('vanilla:a', draw)).toThrow(failure('bad-hud-element', 'vanilla:a'));
    expect(() => elements.replaceElement(Id.CHAT, () => {})).toThrow(failure('bad-hud-element', 'ashlar:chat'));
    expect(elements.ids).toHaveLength(24);
  });

  test('that throw are reported once, and leave nothing drawn', () => {
    const { hud, errors } = newHud();
    hud.elements.addLast('m:broken', (context) => {
      context.fill(0, 0, 9, 9, '#fff');
      context.matrices.pop();
    });
    hud.elements.addLast('m:sound', (context) => context.fill(0, 0, 9, 9, '#fff'));
    const list = new BlitList();
    for (let frame = 0; frame < 3; frame++) hud.drawOverlay(list, SCREEN);
    expect(list.length).toBe(3);
    expect(errors.splice(0)).toEqual([failure('hud-element-failed', 'm:broken')]);
  });

  test('get the clock', () => {
    const { hud } = newHud();
    const seen = [];
    hud.elements.addLast('m:a', (_, clock) => seen.push(clock.getTickProgress(false), clock.getTickProgress(true)));
    hud.tickCounter.advance(0.0125);
    hud.tickCounter.frozen = true;
    hud.tickCounter.advance(0.025);
    hud.toList(SCREEN);
    expect(seen).toEqual([0.25, 0.75]);
  });
});

describe('items', () => {
  test('switch between owners, and stay disabled meanwhile', () => {
    const { hud, note, frame } = traced();
    const { items } = hud;
    expect([items.checkType('hotbar'), items.checkType('rings'), items.enabled('rings')]).toEqual([
      'vanilla',
      undefined,
      false,
    ]);
    items.setupItem('hotbar', 'a', note('a'));
    items.setupItem('hotbar', 'b', note('b'));
    expect(frame()).toBe('b');
    items.disable('hotbar');
    expect([items.setupItem('hotbar', 'a'), items.enabled('hotbar'), frame()]).toEqual([true, false, '']);
    items.enable('hotbar');
    expect([frame(), items.checkType(Id.HOTBAR)]).toEqual(['a', 'a']);
  });

  test.each([
    ['rings', 'vanilla', () => {}, {}, 'reserved'],
    ['rings', 'vanilla', undefined, {}, 'not a built-in'],
    ['rings', 'a', undefined, {}, 'no function'],
    ['rings', 'a', () => {}, { hook: 'menu' }, 'menu'],
    ['rings', 'a', () => {}, { layer: Number.NaN }, 'NaN'],
  ])('refuse mistake %#', (name, mod, element, options, words) => {
    const { hud, errors } = newHud();
    expect([hud.items.setupItem(name, mod, element, options), hud.items.itemExists(name)]).toEqual([false, false]);
    expect(errors.splice(0)).toEqual([failure('bad-hud-item', words)]);
  });

  test.each([
    ['game', 'game gameandscores'],
    ['scores', 'scores gameandscores'],
    ['title', 'title'],
    ['titlecard', 'game gameandscores titlecard'],
    ['intermission', 'intermission'],
  ])('on the screen %s are those of %s', (screen, hooks) => {
    const { hud, note, frame } = traced();
    for (const hook of ['game', 'scores', 'gameandscores', 'title', 'titlecard', 'intermission']) {
      hud.items.setupItem(hook, 'm', note(hook), { hook });
    }
    hud.screen = screen;
    expect(frame()).toBe(hooks);
  });
});

describe('status bars', () => {
  test.each([
    [20, 10],
    [21, 20],
    [60, 28],
    [160, 38],
    [200, 37],
  ])('a health of %i is %i high', (max, height) => {
    const { hud } = newHud({ health: { value: 1, max } });
    hud.start();
    expect(hud.statusBars.getHeight(Id.ARMOR_BAR)).toBe(39 + height);
  });

  test('ask a provider once a frame, however many bars lie over it', () => {
    const { hud } = newHud({ health: { value: 1 }, armor: { value: 1 }, overlayMessage: { text: 'Hello' } });
    let asked = 0;
    hud.elements.attachElementBefore(Id.HEALTH_BAR, 'mod:shield', () => {});
    hud.statusBars.addLeft('mod:shield', () => ++asked);
    hud.toList(SCREEN);
    hud.toList(SCREEN);
    expect(asked).toBe(2);
  });

  test('stack the mount under food and air, and close up over hidden bars', () => {
    const { hud } = newHud({ mountHealth: { value: 1, max: 30 }, food: { value: 1 }, air: { value: 1 } });
    hud.start();
    const heights = () => [Id.MOUNT_HEALTH, Id.FOOD_BAR, Id.AIR_BAR].map((id) => hud.statusBars.getHeight(id));
    expect(heights()).toEqual([39, 59, 59]);
    hud.state.mountHealth = undefined;
    expect(heights()).toEqual([39, 39, 49]);
    hud.items.disable('food_bar');
    expect(heights()).toEqual([39, 39, 39]);
  });

  test('take the place of built-in ones, and count as 0 when they fail', () => {
    const { hud, errors } = newHud();
    let height = 14;
    hud.statusBars.addLeft(Id.HEALTH_BAR, () => height);
    hud.start();
    expect(hud.statusBars.getHeight(Id.ARMOR_BAR)).toBe(53);
    height = Number.NaN;
    expect([1, 2].map(() => hud.statusBars.getHeight(Id.ARMOR_BAR))).toEqual([39, 39]);
    expect(errors.splice(0)).toEqual([failure('hud-element-failed', 'ashlar:health_bar')]);
  });

  test('name the identifier when early, late or without an element', () => {
    const { hud, errors } = newHud();
    hud.statusBars.addRight('m:thirst', () => 10);
    expect(() => hud.statusBars.getHeight('m:thirst')).toThrow(failure('hud-not-started', 'm:thirst'));
    expect(() => hud.start()).toThrow(failure('status-bar-without-element', 'm:thirst'));
    for (const _ of [1, 2]) hud.toList(SCREEN);
    expect(errors.splice(0)).toEqual([failure('status-bar-without-element', 'm:thirst')]);
    expect(() => hud.statusBars.addLeft('m:late', () => 10)).toThrow(failure('hud-already-started', 'm:late'));
    expect(() => hud.statusBars.getHeight('m:late')).toThrow(failure('unknown-status-bar', 'm:late'));
  });
});

test.each([
  [1280, 720, 1, 2],
  [1920, 1080, 1, 3],
  [1170, 2532, 3, 3],
  [1600, 900, 1.25, 3],
  [100, 100, 2, 1],
])('the automatic scale of %ix%i at a ratio of %f is %i', (width, height, pixelRatio, scale) => {
  const { hud } = newHud();
  const seen = [];
  hud.guiScale = 'auto';
  hud.elements.addLast('m:a', (context) => seen.push(context.guiScale, context.width));
  hud.toList({ width, height, pixelRatio });
  expect(seen).toEqual([scale, Math.ceil(width / scale)]);
});
