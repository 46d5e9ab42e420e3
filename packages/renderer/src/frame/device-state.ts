import type { Overflow } from './queues.ts';

/** What every part of a frame is made with. */
export interface DeviceState {
  readonly device: GPUDevice;
  readonly initialQueueCapacity: number | undefined;
  readonly onOverflow: (overflow: Overflow) => void;
  /** Something has arrived that the frame on the canvas lacks. */
  readonly onOutdated: () => void;
}
