import { readFileSync } from 'node:fs';
import { Hud } from '@ashlar/hud';
import { expect, onTestFinished } from 'vitest';

export const SCREEN = { width: 320, height: 240 };

/** At a pixel a unit, with no crosshair. A failure that the test does not take from `errors` fails it. */
export function newHud(state = {}) {
  const hud = new Hud();
  const errors = [];
  hud.guiScale = 1;
  hud.state = { crosshair: false, ...state };
  hud.failed.on((error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  return { hud, errors };
}

export function failure(code: string, words: string) {
  return expect.objectContaining({ name: 'AshlarError', code, message: expect.stringContaining(words) });
}

export function solid(width: number, height: number, rgba = [255, 255, 255, 255]) {
  return { width, height, data: Uint8Array.from({ length: 4 * width * height }, (_, at) => rgba[at % 4]) };
}

/** Tiny5, a pixel font with an em of 8. */
export function fontFile(extension: 'woff' | 'woff2') {
  const path = `../node_modules/@fontsource/tiny5/files/tiny5-latin-400-normal.${extension}`;
  return readFileSync(new URL(path, import.meta.url));
}

/** Something for every built-in element that a player on foot can see. */
export const FULL_STATE = {
  crosshair: true,
  hotbar: { selected: 0, slots: [{ id: 'stone', name: 'Stone', count: 12, durability: 0.5, color: '#aaa' }, null] },
  health: { value: 13, max: 20, absorption: 3 },
  armor: { value: 7 },
  food: { value: 9 },
  air: { value: 11 },
  experience: { level: 7, progress: 0.5 },
  bossBars: [{ name: 'Keeper', progress: 0.5, color: '#f0f' }],
  effects: [{ name: 'Haste', seconds: 65 }],
  chat: [{ sender: 'Яр', text: 'Ça va?', duration: 40 }],
  title: { text: 'Tower', subtitle: 'Climb it' },
  overlayMessage: { text: 'Saved' },
  scoreboard: { title: 'Laid', scores: [{ name: 'Corbel', score: -3 }] },
  players: [{ name: 'Corbel', ping: 200 }],
  subtitles: ['Water flows'],
  vignette: { color: '#c00', strength: 0.3 },
  sleep: 0.2,
  demoSeconds: 61,
};
