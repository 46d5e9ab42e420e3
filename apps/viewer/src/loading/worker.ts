import { messageOf } from '@ashlar/core/internal';
import type { Area } from '@ashlar/formats';
import type { Survey } from '@ashlar/formats/internal';
import { readSource } from './read-source.ts';
import type { Reading, Source } from './source.ts';

/** What the worker can be asked, and what each comes to. */
export interface Jobs {
  survey: { given: ReadonlyMap<string, Blob>; result: Survey };
  read: { given: { readonly source: Source; readonly area: Area | undefined }; result: Reading };
}

type Request = { [Job in keyof Jobs]: { readonly job: Job; readonly given: Jobs[Job]['given'] } }[keyof Jobs];

/** Any number of reports, then the result or an error. */
export type Reply =
  | { readonly report: readonly [text: string, share?: number] }
  | { readonly result: unknown }
  | { readonly error: string };

/** Handing a buffer over has a cost of its own, which only a large one repays. */
const LEAST_HANDED_OVER = 2 ** 16;

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  postMessage(message, { transfer });
}

/** Copying these would stall the page. */
function largeBuffersOf(root: object): ArrayBuffer[] {
  const [reached, buffers] = [new Set([root]), new Set<ArrayBuffer>()];
  // A Set's iterator also visits what is added on the way.
  for (const value of reached) {
    if (!ArrayBuffer.isView(value)) {
      for (const part of Object.values(value)) if (part instanceof Object) reached.add(part);
    } else if (value.buffer.byteLength >= LEAST_HANDED_OVER) buffers.add(value.buffer as ArrayBuffer);
  }
  return [...buffers];
}

addEventListener('message', async ({ data: { job, given } }: MessageEvent<Request>) => {
  try {
    const result = await (job === 'survey'
      ? (await import('@ashlar/formats/internal')).surveyFiles(given)
      : readSource(given.source, given.area, (...report) => reply({ report })));
    reply({ result }, largeBuffersOf(result));
  } catch (error) {
    reply({ error: messageOf(error) });
  }
});
