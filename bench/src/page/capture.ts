import type { Contender } from '../contenders/contender.ts';

/** RGBA with straight alpha, in base 64, which is how bytes leave a page. */
export interface EncodedPicture {
  readonly width: number;
  readonly height: number;
  readonly base64: string;
}

/** Draws a whole frame and takes it from the canvas, so that it is what a user would see. */
export async function capture(contender: Contender, canvas: HTMLCanvasElement): Promise<EncodedPicture> {
  const { width, height } = canvas;
  const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!copy) throw new Error('The browser has no 2D canvas.');
  copy.globalCompositeOperation = 'copy';
  do {
    contender.draw();
    // A canvas is sure to hold its frame only in the task that drew it.
    copy.drawImage(canvas, 0, 0);
  } while (!(await contender.inspect()));
  return { width, height, base64: await toBase64(new Blob([copy.getImageData(0, 0, width, height).data])) };
}

/** It stays out of the document, where compositing it would take the GPU from the next contender. */
export function createCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width, height });
}

function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
