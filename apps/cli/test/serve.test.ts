import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { fileURLToPath } from 'node:url';
import { LiveClient } from '@ashlar/stage/live';
import { createWorkplace, launchChromium, startRelay } from '@ashlar/testing';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const { folder, path, run } = createWorkplace();
afterAll(() => rmSync(folder, { recursive: true }));

async function serve(...flags) {
  const args = [MAIN, 'serve', 'steps.vox', '--port=0', ...flags];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  return { printed: String(printed), child };
}

async function join(url) {
  const bot = new LiveClient(url, { name: 'Bot', reconnect: false });
  onTestFinished(() => bot.close());
  await bot.ready();
  return bot;
}

test('serves the viewer alone, streams the world to a bot, and never writes', async () => {
  const onDisk = () => [readdirSync(folder), readFileSync(path('steps.vox')), statSync(path('steps.vox')).mtimeMs];
  const before = onDisk();
  const { printed, child } = await serve('--json');
  expect(printed).toMatch(/^{"viewer":"http(:\/\/127\.0\.0\.1:\d+\/)(\?token=\w{32})","socket":"ws\1live\2"}\n$/);
  const { viewer, socket } = JSON.parse(printed);

  expect(await (await fetch(viewer)).text()).toContain('<canvas');
  expect(await (await fetch(new URL('startup.json', viewer))).json()).toEqual({ version: 1, live: true });
  const statusOf = (options) =>
    new Promise((resolve) => get(viewer, options, (reply) => resolve(reply.resume().statusCode)));
  for (const path of ['/steps.vox', '/model/0', '/../package.json', '/%2e%2e/package.json', '/live']) {
    expect([path, await statusOf({ path })]).toEqual([path, 404]);
  }
  expect([await statusOf({ headers: { host: 'elsewhere.invalid' } }), await statusOf({ method: 'PUT' })]).toEqual([
    403, 405,
  ]);

  const bot = await join(socket);
  expect(bot.world.getBlock(-1, 1, -1)).toBe('color_2');
  await bot.setBlock(-1, 1, -1, 'air');
  expect((await join(viewer)).world.getBlock(-1, 1, -1)).toBe('air');

  const taken = await run(`serve steps.vox --port ${new URL(viewer).port}`);
  expect(taken).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ashlar: .*port \d+: .*in use.*--port.*\n$/),
  });
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(onDisk()).toEqual(before);
});

// Only Linux has a second loopback address without setting one up.
test.runIf(process.platform === 'linux')('--host chooses the address, and the page is served there', async () => {
  const { printed } = await serve('--host', '127.0.0.2');
  expect(printed).toMatch(/^http:\/\/127\.0\.0\.2:\d+\/\?token=\w+\n$/);
  expect((await fetch(printed)).status).toBe(200);
});

test('a file that is not a block world is refused', async () => {
  const stderr = expect.stringMatching(/^ashlar: square.gltf: This is not a block world\. .*ashlar view.*\n$/);
  expect(await run('serve square.gltf')).toEqual({ status: 1, stdout: '', stderr });
});

test('two pages build, chat, and converge after seeded edits and a dropped connection', async () => {
  const [{ printed }, browser] = await Promise.all([serve('--json'), launchChromium()]);
  onTestFinished(() => browser.close());
  const { viewer, socket } = JSON.parse(printed);
  const [bot, relay] = await Promise.all([join(socket), startRelay(viewer)]);
  onTestFinished(() => relay.close());
  const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 150 });
  const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent.trim());
  const [WIDTH, HEIGHT] = [192, 144];

  const problems = [];
  async function open(url) {
    // A window of its own, since a page behind another draws nothing.
    const page = await (await browser.createBrowserContext()).newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
    await page.setViewport({ width: WIDTH, height: HEIGHT });
    await page.goto(url);
    await page.addStyleTag({
      content: 'header, #messages, #bars, footer, #crosshair { display: none !important } #canvas { outline: none }',
    });
    return page;
  }
  const pictureOf = async (page) => decode(await page.screenshot());
  /** Pixels of about this hue. */
  async function count(page, wanted) {
    const { data, channels } = await pictureOf(page);
    const matches = (_, pixel) => wanted.every((on, channel) => data[channels * pixel + channel] > 100 === Boolean(on));
    return Array.from({ length: WIDTH * HEIGHT }).filter(matches).length;
  }

  // A red wall through the middle of the view, with its south side toward the camera.
  const span = [-2, -1, 0, 1, 2];
  await Promise.all(span.flatMap((x) => span.map((y) => bot.setBlock(x, y + 1, -1, 'color_1'))));
  const pages = await Promise.all([open(`${viewer}&name=Ann`), open(relay.url)]);
  const [ann, other] = pages;
  for (const page of pages) await eventually(() => count(page, [1, 0, 0])).toBeGreaterThan(2000);

  const browserTakesFile = await ann.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([], 'picture.png'));
    return dispatchEvent(new DragEvent('dragover', { dataTransfer, cancelable: true }));
  });
  expect(browserTakesFile).toBe(false);

  const changes = [];
  bot.world.blockChanged.on((...change) => changes.push(change));
  await ann.keyboard.press('Digit3');
  await ann.mouse.click(WIDTH / 2 - 20, HEIGHT / 2 - 10, { button: 'right' });
  await eventually(() => changes).toEqual([[-2, 1, 0, 'color_3']]);
  await eventually(() => count(other, [0, 1, 0])).toBeGreaterThan(200);
  await other.mouse.click(WIDTH / 2 + 25, HEIGHT / 2 - 25);
  await eventually(() => changes[1]).toEqual([1, 2, -1, 'air']);
  await other.keyboard.press('x');
  await eventually(() => changes[2]).toEqual([0, 1, -1, 'air']);

  // Each copies a block into its slot, and places that in the middle.
  await other.mouse.click(WIDTH / 2 - 20, HEIGHT / 2 - 10, { button: 'middle' });
  await eventually(() => textOf(other, '#held')).toBe('color_3');
  await bot.setBlock(0, 1, -1, 'color_1');
  await eventually(() => ann.keyboard.press('v').then(() => textOf(ann, '#held'))).toBe('color_1');
  await ann.keyboard.press('c');
  await eventually(() => changes[4]).toEqual([0, 1, 0, 'color_1']);

  const redBefore = await count(other, [1, 0, 0]);
  await other.keyboard.down('p');
  await eventually(() => count(other, [1, 0, 0])).toBeLessThan(redBefore - 300);
  await other.keyboard.up('p');
  await eventually(() => count(other, [1, 0, 0])).toBeGreaterThan(redBefore - 300);

  await ann.keyboard.type('t<b>1 x</b>\n');
  await eventually(() => textOf(other, '#chat-log')).toBe('Ann: <b>1 x</b>');
  expect([bot.hud.chat, changes.length]).toMatchObject([[{ sender: 'Ann', text: '<b>1 x</b>' }], 5]);

  const greenBefore = await count(other, [0, 1, 0]);
  relay.cut();
  await eventually(() => textOf(other, '#status')).toMatch(/Reconnecting/);
  const near = fc.integer({ min: -3, max: 3 });
  const edit = fc.tuple(near, near, near, fc.constantFrom('air', 'air', 'color_1', 'color_2', 'color_3'));
  await Promise.all(fc.sample(edit, { seed: 6, numRuns: 150 }).map((values) => bot.setBlock(...values)));
  await bot.setHud({ hotbar: null, bossBars: [{ name: 'Boss', progress: 1, color: '#ff00ff' }] });
  relay.mend();
  await eventually(() => textOf(other, '#status')).toBe('');

  // The chat at the bottom fades in each page's own time.
  const top = async (page) => Buffer.from((await pictureOf(page)).data).subarray(0, WIDTH * 3 * 90);
  for (const page of pages) await eventually(() => count(page, [1, 0, 1])).toBeGreaterThan(300);
  await eventually(() => count(other, [0, 1, 0])).toBeGreaterThan(2 * greenBefore);
  await eventually(async () => (await top(ann)).equals(await top(other))).toBe(true);
  for (const page of pages) expect(await textOf(page, '#error ul')).toBe('');
  expect(problems.filter((problem) => !problem.startsWith('WebSocket connection to'))).toEqual([]);
});
