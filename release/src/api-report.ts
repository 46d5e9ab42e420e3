// Writes each entry's public declarations into api/. With --check it writes nothing, and fails if they differ.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { type Entry, entries, ROOT } from './packages.ts';

const REPORTS = join(ROOT, 'api');

function configOf({ owner, name, types }: Entry, folder: string): ExtractorConfig {
  const compilerOptions = { module: 'nodenext', target: 'es2023', skipLibCheck: true };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(owner.folder, 'package.json'),
    configObject: {
      projectFolder: owner.folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      // A type that is reached but not exported can break a user's code all the same.
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: name.replaceAll('/', '-'),
        reportFolder: folder,
        reportTempFolder: folder,
      },
      messages: { extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } } },
    },
  });
}

function readReports(folder: string): Map<string, string> {
  return new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}

function extractReports(): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'ashlar-api-'));
  try {
    for (const entry of entries()) {
      const config = configOf(entry, folder);
      const messageCallback = (message: { handled: boolean }): void => {
        message.handled = true;
      };
      const { errorCount } = Extractor.invoke(config, { localBuild: true, messageCallback });
      if (errorCount > 0) throw new Error(`API Extractor cannot read ${entry.types}. Run npm run build first.`);
    }
    // Everything is public, and neither a comment nor the kind of an import is part of the API.
    return new Map(
      [...readReports(folder)].map(([file, text]) => [
        file,
        text.replace(/^ *\/\/ (@public|\(undoc|\(No @).*\n/gm, '').replace(/^import type /gm, 'import '),
      ]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

mkdirSync(REPORTS, { recursive: true });
const [committed, current] = [readReports(REPORTS), extractReports()];
const changed = [...new Set([...committed.keys(), ...current.keys()])].filter(
  (file) => committed.get(file) !== current.get(file),
);

if (!process.argv.includes('--check')) {
  for (const file of changed) {
    const text = current.get(file);
    if (text === undefined) rmSync(join(REPORTS, file));
    else writeFileSync(join(REPORTS, file), text);
  }
} else if (changed.length > 0) {
  console.error(
    `The public API differs from api/ in ${changed.join(', ')}. Run npm run api-report, and read the diff.`,
  );
  process.exitCode = 1;
}
console.log(`API reports: ${current.size}, of which ${changed.length} changed.`);
