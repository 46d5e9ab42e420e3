import { RenderGraph } from '@ashlar/graph';
import { loadFont, VanillaHudElements } from '@ashlar/hud';
import { createRenderer, PerspectiveCamera, Scene } from '@ashlar/renderer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FULL_STATE, fontFile, newHud, SCREEN, solid } from './fixture.ts';
import { bytesOf, compositor, device, textureOf } from './gpu.ts';

const [RED, GREEN, BLUE, WHITE] = ['ff0000ff', '00ff00ff', '0000ffff', 'ffffffff'];

async function read(texture) {
  const bytes = await bytesOf(texture);
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const { width } = texture;
  const colorAt = (x, y) => bytes.toString('hex', 4 * (y * width + x), 4 * (y * width + x + 1));
  /** [left, top, right, bottom] of a colour, or of all that is not clear. */
  const boxOf = (color?) => {
    const wanted = color && Buffer.from(color, 'hex').readUInt32LE();
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    words.forEach((word, at) => {
      if (color ? word !== wanted : word === 0) return;
      const [x, y] = [at % width, Math.floor(at / width)];
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
    });
    return box;
  };
  return { bytes, words, colorAt, boxOf };
}

function paint(hud, target = SCREEN) {
  const texture = textureOf(target);
  compositor.draw(hud.toList(target), texture);
  return read(texture);
}

function paintWith(element, { hud } = newHud(), size = { width: 64, height: 32 }) {
  hud.items.setupItem('test', 'test', element);
  return paint(hud, size);
}

describe('status bars', () => {
  test.each([1, 2])('a 10-high bar before health and a 20-high bar after food, at scale %i', async (scale) => {
    const { hud } = newHud({ health: { value: 20 }, armor: { value: 20 }, food: { value: 20 }, air: { value: 19 } });
    hud.guiScale = scale;
    const bar = (id, x, height, color) => (context) => {
      const bottom = context.height - hud.statusBars.getHeight(id) + 10;
      context.fill(x, bottom - height, x + 81, bottom, color);
    };
    hud.elements.attachElementBefore(VanillaHudElements.HEALTH_BAR, 'a:left', bar('a:left', 69, 10, '#0f0'));
    hud.elements.attachElementAfter(VanillaHudElements.FOOD_BAR, 'b:right', bar('b:right', 170, 20, '#00f'));
    hud.statusBars.addLeft('a:left', () => 10);
    hud.statusBars.addRight('b:right', () => 20);
    hud.start();

    const ids = ['a:left', 'ashlar:health_bar', 'ashlar:armor_bar', 'ashlar:food_bar', 'b:right', 'ashlar:air_bar'];
    expect(ids.map((id) => hud.statusBars.getHeight(id))).toEqual([39, 49, 59, 39, 49, 69]);

    const target = { width: 320 * scale, height: 240 * scale };
    const alone = async (id) => {
      for (const other of ids) if (other !== id) hud.items.setupItem(other, 'blank', () => {});
      const [left, top, right, bottom] = (await paint(hud, target)).boxOf().map((edge) => edge / scale);
      for (const other of ids) hud.items.setupItem(other, other.startsWith('ashlar') ? 'vanilla' : other[0]);
      return [left, right, 240 - top, 240 - bottom];
    };
    expect(await alone('a:left')).toEqual([69, 150, 39, 29]);
    expect(await alone('ashlar:health_bar')).toEqual([69, 150, 49, 40]);
    expect(await alone('ashlar:armor_bar')).toEqual([69, 150, 59, 50]);
    // A loaf is a unit lower than its cell.
    expect(await alone('ashlar:food_bar')).toEqual([170, 251, 38, 30]);
    expect(await alone('b:right')).toEqual([170, 251, 59, 39]);
    expect(await alone('ashlar:air_bar')).toEqual([170, 251, 69, 60]);
  });

  test('each point of health fills half a heart', async () => {
    const ends = [];
    for (const value of [0.01, 2, 13, 20]) {
      ends.push((await paint(newHud({ health: { value } }).hud)).boxOf('f2484bff')[2] - 69);
    }
    expect(ends).toEqual([5, 8, 6 * 8 + 5, 80]);
  });
});

describe('text', () => {
  test('is drawn as wide as it is measured, in any font, alignment and scale', async () => {
    const { hud } = newHud();
    const letters = [...'iW.1éŁжЩ漢😀'];
    hud.fonts.addPatches({ PATCH105: solid(2, 7), PATCH087: solid(9, 7), PATCH049: { ...solid(4, 5), leftOffset: 1 } });
    const fonts = [
      hud.fonts.default,
      hud.fonts.setupFont('PATCH', { kerning: 2 }),
      hud.fonts.setupFont('PATCH', { kerning: -1, space: 6 }),
      await loadFont(fontFile('woff2'), { size: 8 }),
    ];
    const word = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 4 });
    const text = fc.array(word, { minLength: 1, maxLength: 2 }).map((words) => words.join(' '));
    const options = fc.record({
      font: fc.constantFrom(...fonts),
      align: fc.constantFrom('left', 'center', 'right'),
      scale: fc.constantFrom(1, 2),
    });
    const property = fc.asyncProperty(text, options, async (text, options) => {
      const widths = [];
      hud.items.setupItem('text', 'test', (context) => {
        widths.push(context.getTextWidth(text, options), context.drawText(text, 192, 4, options));
      });
      const [left, , right] = (await paint(hud, { width: 384, height: 32 })).boxOf();
      expect(widths).toEqual([right - left, right - left]);
      const anchor = { left, center: (left + right) / 2, right }[options.align];
      expect(Math.abs(anchor - 192)).toBeLessThanOrEqual(options.align === 'center' ? options.scale / 2 : 0);
    });
    await fc.assert(property, { seed: 6, numRuns: 80 });
  });

  test('has a colour, and a shadow that follows its alpha', async () => {
    const { boxOf } = await paintWith((context) => {
      context.drawText('I', 2, 0, { color: '#f00', shadow: true });
      context.drawText('I', 20, 0, { color: '#ff000000', shadow: true });
    });
    expect([boxOf(RED), boxOf()]).toEqual([
      [2, 1, 5, 8],
      [2, 1, 6, 9],
    ]);
  });

  test('shows a missing glyph as a hollow box', async () => {
    const { boxOf, colorAt } = await paintWith((context) => context.drawText('漢', 0, 0));
    expect([boxOf(WHITE), colorAt(2, 4)]).toEqual([[0, 1, 5, 8], '00000000']);
  });

  test('in a number font has padding and a minus, and characters chain like a string', async () => {
    const made = newHud();
    made.hud.fonts.addPatches({ NUMBERS0: solid(5, 8, [255, 0, 0, 255]), NUMBERS7: solid(3, 8, [0, 255, 0, 255]) });
    const font = made.hud.fonts.setupNumberFont('NUMBERS', { kerning: 1 });
    const number = await paintWith((context) => context.drawNumber(-7.9, 0, 0, { font: 'NUMBERS', padding: 3 }), made);
    expect([WHITE, RED, GREEN].map(number.boxOf)).toEqual([
      [0, 3, 3, 4],
      [4, 0, 15, 8],
      [16, 0, 19, 8],
    ]);
    expect(font.getNumberWidth(-7, 3)).toBe(19);
    const chain = (context) => [45, '0', 48, '7'].reduce((x, code) => context.drawChar(code, x, 0, { font }), 0);
    expect((await paintWith(chain, made)).bytes).toEqual(number.bytes);
  });
});

describe('the draw context', () => {
  test('nests matrices and scissors, and leaks neither to the next element', async () => {
    const made = newHud();
    made.hud.elements.addFirst('a:careless', (context) => {
      context.matrices.push().translate(9, 9);
      context.enableScissor(0, 0, 1, 1);
    });
    const { boxOf } = await paintWith((context) => {
      context.matrices.push().translate(10, 4).scale(2);
      context.enableScissor(0, 0, 6, 6);
      context.enableScissor(3, -9, 99, 2);
      context.fill(-99, -99, 99, 99, '#f00');
      context.disableScissor();
      context.fill(99, 99, -99, 4, '#0f0');
      context.disableScissor();
      context.matrices
        .pop()
        .translate(50, 10)
        .rotate(Math.PI / 2);
      context.fill(0, 0, 8, 2, '#00f');
    }, made);
    expect([RED, GREEN, BLUE].map(boxOf)).toEqual([
      [16, 4, 22, 8],
      [10, 12, 22, 16],
      [48, 10, 50, 18],
    ]);
  });

  test('draws borders once over, and gradients from end to end', async () => {
    const { colorAt, words } = await paintWith((context) => {
      context.drawBorder(1, 1, 6, 5, '#ffffff80');
      context.fillGradient(0, 10, 64, 11, '#000', '#f00', { direction: 'right' });
    });
    expect(words.filter((word) => word === 0x80ffffff)).toHaveLength(2 * 6 + 2 * 3);
    for (const x of [0, 32, 63]) expect(Number.parseInt(colorAt(x, 10).slice(0, 2), 16)).toBe(4 * x + 2);
  });

  test('keeps the corners of a nine-slice, and crops them where there is no room', async () => {
    const image = { width: 5, height: 5, data: Int32Array.from({ length: 25 }, (_, at) => at) };
    const { colorAt } = await paintWith((context) => {
      context.drawNineSlice(image, { x: 0, y: 0, width: 7, height: 6 }, 2);
      context.drawNineSlice(image, { x: 10, y: 0, width: 3, height: 1 }, 2);
    });
    const texels = (y, ...xs) => xs.map((x) => Number.parseInt(colorAt(x, y).slice(0, 6), 16));
    expect(texels(0, 0, 1, 2, 3, 4, 5, 6)).toEqual([0, 1, 2, 2, 2, 3, 4]);
    expect([0, 1, 2, 3, 4, 5].flatMap((y) => texels(y, 6))).toEqual([4, 9, 14, 14, 19, 24]);
    expect(texels(0, 10, 11, 12)).toEqual([0, 1, 4]);
  });

  test.each([
    [1.25, 3],
    [0.9, 2],
  ])('at a pixel ratio of %f makes every unit a square of %i pixels', async (pixelRatio, scale) => {
    const { hud } = newHud({ ...FULL_STATE, vignette: undefined, sleep: 0 });
    const small = await paint(hud);
    hud.guiScale = 2;
    const large = await paint(hud, { width: 320 * scale, height: 240 * scale, pixelRatio });
    const unitOf = (at) => Math.floor(at / (320 * scale * scale)) * 320 + Math.floor((at % (320 * scale)) / scale);
    expect(large.words.findIndex((word, at) => word !== small.words[unitOf(at)])).toBe(-1);
  });
});

describe('the built-in elements', () => {
  test('each draw something, and nothing without data', async () => {
    const spectating = { gameMode: 'spectator', spectator: { targets: ['Corbel'] }, mountHealth: { value: 3 } };
    for (const [name, id] of Object.entries(VanillaHudElements)) {
      const { hud } = newHud({ ...FULL_STATE, ...(/SPECTATOR|MOUNT/.test(name) && spectating) });
      hud.screen = 'scores';
      hud.debug.visible = true;
      hud.debug.addFrameTime(16);
      for (const other of hud.elements.ids) if (other !== id) hud.items.disable(other);
      expect((await paint(hud)).words.some(Boolean), id).toBe(true);
    }
    expect(newHud().hud.toList(SCREEN).length).toBe(0);
  });

  test('show a changed state as a new HUD would', async () => {
    const { hud } = newHud(FULL_STATE);
    const before = await paint(hud);
    const changed = {
      ...FULL_STATE,
      food: { value: 10 },
      bossBars: [{ name: 'Keeper', progress: 0.5, color: '#0ff' }],
    };
    hud.state = changed;
    const after = await paint(hud);
    expect(after.bytes.equals(before.bytes)).toBe(false);
    expect(after.bytes.equals((await paint(newHud(changed).hud)).bytes)).toBe(true);
  });

  test("look the same in one image as layer by layer, which is how they are drawn after a user's icon", async () => {
    const slots = [{ id: 'a' }, { id: 'b', count: 48, durability: 0.3 }];
    const { hud } = newHud({ hotbar: { slots } });
    const flat = await paint(hud);
    hud.icons.set('a', solid(64, 64, [255, 0, 0, 255]));
    const layered = await paint(hud);
    expect(layered.boxOf(RED)).toEqual([72, 220, 88, 236]);
    const outsideIcon = (at) => (at >> 2) % 320 >= 88;
    const difference = flat.bytes.map((byte, at) => (outsideIcon(at) ? Math.abs(byte - layered.bytes[at]) : 0));
    // Each rounds once a layer, the GPU also once a tint.
    expect(difference.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(1);
  });

  test('graph frame times to scale, the newest at the right', async () => {
    const { hud } = newHud();
    hud.debug.visible = true;
    for (const ms of [...Array(200).fill(12), 96, Number.NaN, 24]) hud.debug.addFrameTime(ms);
    const { boxOf } = await paint(hud);
    expect(['8fe06aff', 'ff6b5eff'].map(boxOf)).toEqual([
      [9, 39, 127, 42],
      [127, 18, 128, 42],
    ]);
  });
});

describe('the HUD appears', () => {
  test("in anyone's graph", async () => {
    const { hud } = newHud(FULL_STATE);
    const [graph, texture] = [new RenderGraph(device), textureOf(SCREEN)];
    compositor.addPass(graph, () => hud.toList(texture), graph.importTexture('screen', texture), { name: 'hud' });
    graph.execute();
    expect((await read(texture)).bytes.equals((await paint(hud)).bytes)).toBe(true);
    graph.dispose();
  });

  test("in a renderer's headless picture", async () => {
    const { hud } = newHud(FULL_STATE);
    const renderer = await createRenderer({ device, ...SCREEN });
    const draw = () => {
      renderer.render(new Scene(), new PerspectiveCamera());
      return renderer.getPixels();
    };
    const expected = textureOf(await draw());
    hud.debug.visible = true;
    hud.debug.stats = await renderer.getStats();
    compositor.draw(hud.toList(SCREEN), expected);
    renderer.frameBuffer.addOverlay(hud);
    const shown = await read(textureOf(await draw()));
    expect(shown.bytes.equals((await read(expected)).bytes)).toBe(true);
    renderer.dispose();
  });
});
