export type { Browser, Page } from 'puppeteer-core';
export { launchChromium } from './chromium.ts';
export { corpusPath } from './corpus.ts';
export { type Relay, startRelay } from './relay.ts';
export { STEPS_VOX, squareGltf } from './samples.ts';
export { BIN, createWorkplace, ORANGE, type Workplace } from './workplace.ts';
