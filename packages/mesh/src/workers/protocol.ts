import type { GeometryData } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { buildHierarchy } from '../hierarchy/build-hierarchy.ts';
import type { HierarchyContents } from '../hierarchy/layout.ts';
import type { BuildHierarchyOptions } from '../triangle/geometry.ts';
import { PROTOCOL_VERSION } from './version.ts';

export interface Request extends Pick<BuildHierarchyOptions, 'borders' | 'bounds'> {
  readonly version: number;
  readonly geometry: GeometryData;
}

/** Any number of the first kind, then one of the others. */
export type Reply =
  { readonly done: number } | { readonly hierarchy: HierarchyContents | undefined } | { readonly problem: string };

/** The worker's end. */
export async function answer(request: Request, post: (reply: Reply, transfer: ArrayBuffer[]) => void): Promise<void> {
  if (request.version !== PROTOCOL_VERSION) {
    post({ problem: `the worker speaks version ${PROTOCOL_VERSION}, not ${request.version}. Reload the page` }, []);
    return;
  }
  let reported = 0;
  const onProgress = (done: number): void => {
    if (done < reported + 0.01) return;
    reported = done;
    post({ done }, []);
  };
  try {
    const hierarchy = await buildHierarchy(request.geometry, { ...request, onProgress });
    const arrays = Object.values(hierarchy ?? {}).filter((value) => ArrayBuffer.isView(value));
    post(
      { hierarchy },
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  } catch (error) {
    post({ problem: messageOf(error) }, []);
  }
}
