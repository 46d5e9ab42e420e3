import { AshlarError, type Pixels } from '@ashlar/core';
import { checkLimit, createBudget } from '../limits.ts';
import type { Pause, Reading } from '../reading.ts';
import { isDataUri, readUri } from '../resource.ts';
import type { ModelFile } from '../source.ts';
import { quote, reasonOf } from '../wording.ts';
import { readImageHeader } from './decode-image.ts';

/** Where a model keeps an image: in one of its own views, or behind a URI. */
interface ImagePlace {
  readonly name?: string;
  readonly uri?: string;
  readonly bufferView?: number;
}

/** Enough to inflate on other threads while this one unfilters, and few enough to bound the scratch memory. */
const IMAGES_AT_ONCE = 3;
const LEFT_OUT = 'Materials are drawn without it.';

/**
 * Decodes the images with the `wanted` indices. One that is missing or damaged is left out with a warning: the rest of
 * the model is still worth seeing. Images with the same bytes behind them share their pixels.
 */
export async function readImages(
  images: readonly ImagePlace[],
  wanted: Iterable<number>,
  views: readonly Uint8Array[],
  source: ModelFile,
  reading: Reading,
): Promise<Map<number, Pixels>> {
  const { warnings } = reading;
  const users = new Map<number | string, number[]>();
  for (const index of wanted) {
    const location = images[index]?.bufferView ?? images[index]?.uri;
    if (location === undefined) warnings.add(`A texture has no PNG, JPEG or WebP image. ${LEFT_OUT}`);
    else if (!users.get(location)?.push(index)) users.set(location, [index]);
  }

  // Every header is held to the limits before any image is decoded.
  const spend = createBudget('imagePixels');
  const pixels = new Map<number, Pixels>();
  const jobs: (() => Promise<string | undefined>)[] = [];
  for (const [location, indices] of users) {
    const name = typeof location === 'string' && !isDataUri(location) ? location : images[indices[0]].name;
    const subject = name ? `The image ${quote(name)}` : `Image ${indices[0]}`;
    const bytes = typeof location === 'number' ? views[location] : await readImageFile(location, source, warnings);
    if (!bytes) continue;
    const header = readImageHeader(bytes);
    if (!header) {
      warnings.add(`${subject} is not a PNG, JPEG or WebP. ${LEFT_OUT}`);
      continue;
    }
    checkLimit('imageSide', Math.max(header.width, header.height), subject);
    spend(header.width * header.height);
    jobs.push(async () => {
      const decode = await header.loadDecoder();
      let warning: string | undefined;
      try {
        const image = await decode(bytes, () => {
          warning = `${subject} is damaged, and only a part of it is drawn.`;
        });
        for (const index of indices) pixels.set(index, image);
        return warning;
      } catch (error) {
        return `${subject} could not be decoded. ${reasonOf(error)} ${LEFT_OUT}`;
      }
    });
  }
  for (const warning of await runFewAtOnce(jobs, reading.step(0.8))) if (warning) warnings.add(warning);
  return pixels;
}

async function readImageFile(uri: string, source: ModelFile, warnings: Set<string>): Promise<Uint8Array | undefined> {
  try {
    return await readUri(uri, source);
  } catch (error) {
    if (error instanceof AshlarError && error.code === 'remote-resource') throw error;
    warnings.add(`${reasonOf(error)} ${LEFT_OUT}`);
    return undefined;
  }
}

/** The results are in the order of the jobs, whichever ends first. */
async function runFewAtOnce<Result>(jobs: readonly (() => Promise<Result>)[], pause: Pause): Promise<Result[]> {
  const results: Result[] = [];
  const queue = jobs.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [index, job] of queue) {
      await pause(done / jobs.length);
      results[index] = await job();
      done++;
    }
  };
  await Promise.all(Array.from({ length: IMAGES_AT_ONCE }, work));
  return results;
}
