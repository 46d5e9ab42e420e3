import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** The programs themselves, since what is on the PATH is a script that lies far from the browser's libraries. */
const LOCATIONS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  linux: [
    '/usr/lib/chromium/chromium',
    '/usr/lib/chromium-browser/chromium-browser',
    '/usr/lib64/chromium-browser/chromium-browser',
    '/usr/lib64/chromium/chromium',
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
  ],
  darwin: [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  ],
  win32: ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((variable) => {
    const folder = process.env[variable];
    const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
    return folder ? programs.map((program) => join(folder, program)) : [];
  }),
};

/** The Chromium-based browsers on this machine, `CHROME_PATH` first. */
export function installedChromiums(): string[] {
  return [process.env.CHROME_PATH ?? '', ...(LOCATIONS[process.platform] ?? [])]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path));
}
