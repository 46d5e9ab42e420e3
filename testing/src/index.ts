export type { Browser, Page } from 'puppeteer-core';
export { launchChromium } from './chromium.ts';
export { corpusPath } from './corpus.ts';
export { type Relay, startRelay } from './relay.ts';
