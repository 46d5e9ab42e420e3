// Checks the imports of the workspace in the given folder, by default this one. The rules are in imports/layers.ts.
import { fileURLToPath } from 'node:url';
import { findViolations } from './imports/violations.ts';
import { readWorkspace } from './imports/workspace.ts';

const packages = readWorkspace(process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url)));
const violations = packages.flatMap((owner) => findViolations(owner, packages));
const fileCount = packages.reduce((count, { files }) => count + files.size, 0);

for (const violation of violations) console.error(violation);
console.log(`Imports of ${fileCount} files in ${packages.length} packages: ${violations.length} against the rules.`);
process.exitCode = violations.length > 0 ? 1 : 0;
