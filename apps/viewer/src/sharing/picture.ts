import { element } from '../elements.ts';
import { showToast } from '../notices.ts';
import type { Viewport } from '../viewport/viewport.ts';

/** How long the browser gets to start the download. */
const KEPT_MS = 60_000;

/** Downloads what the canvas shows as a PNG, at its full size. */
export async function savePicture(viewport: Viewport): Promise<void> {
  await viewport.drawInFull();
  const { width, height, data } = await viewport.read((renderer) => renderer.getPixels());
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  const href = URL.createObjectURL(await canvas.convertToBlob());
  const download = `${viewport.exhibit.name.replace(/\.\w+$/, '') || 'picture'}.png`;
  element('a', { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
  showToast(`${download}, ${width} × ${height}, is with your downloads.`);
}
