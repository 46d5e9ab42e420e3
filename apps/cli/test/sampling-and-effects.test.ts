import { readFileSync, rmSync } from 'node:fs';
import { createWorkplace, launchChromium } from '@ashlar/testing';
import { decode } from 'fast-png';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';

const { folder, path, run, view } = createWorkplace();
afterAll(() => rmSync(folder, { recursive: true }));

/** Red, green and blue of each pixel in turn. */
function colorsOf(png) {
  const { data, channels } = decode(png);
  return data.filter((_, at) => at % channels < 3);
}

describe('--aa and --post', () => {
  test("effects run in their best order, and the viewer's switches give the same picture", async () => {
    const [server, browser] = await Promise.all([view('square.gltf', '--port', '0'), launchChromium()]);
    onTestFinished(() => browser.close().finally(server.stop));
    const [page, problems] = [await browser.newPage(), []];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
    await page.setViewport({ width: 160, height: 120 });
    await page.goto(server.url);
    await page.addStyleTag({ content: 'header, #overlay { display: none }' });
    await page.waitForSelector('#toolbar:enabled');

    const flags = '--size 160x120 --aa ogss --post grade,agx --post=fog --json';
    const { stdout } = await run(`render square.gltf -o graded.png ${flags}`);
    expect(Object.keys(JSON.parse(stdout).passes)).toContain('post: fog + agx + grade');
    const graded = colorsOf(readFileSync(path('graded.png')));
    const flip = (name) => page.$eval(`#settings [name=post][value=${name}]`, (box) => box.click());
    const matches = () =>
      expect.poll(async () => Buffer.compare(colorsOf(await page.screenshot()), graded) === 0, {
        timeout: 90_000,
        interval: 200,
      });

    await page.select('#settings [name=aa]', 'ogss');
    await flip('grade');
    for (const tone of ['aces', 'agx']) await page.select('#settings select[name=post]', tone);
    await flip('fog');
    await matches().toBe(true);
    await flip('grade');
    await matches().toBe(false);
    expect(problems).toEqual([]);
  });
});
