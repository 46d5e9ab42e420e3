// npm runs this before it packs the checkout or installs it from git, with nothing installed yet: hence JavaScript.

import { execSync } from 'node:child_process';

/** These are about where and what the user installs. Our own install must take only the rest, such as the registry. */
const USERS_CHOICES = /^(NODE_ENV|npm_config_(global|location|prefix|omit|production|only|dry_run|json|workspaces?))$/i;

const STEPS = [
  'pnpm -- install --frozen-lockfile --filter . --filter ./wgsl --filter "./packages/*" --filter "./apps/*"',
  'build-packages',
  'root-dist -- --copy',
];

const { npm_config_user_agent: agent = '', npm_command: command = '', INIT_CWD, _PACOTE_NO_PREPARE_ } = process.env;
// pnpm runs it after each install too. That is the first of the steps, and must not lead back here.
const isPnpmInstall = agent.startsWith('pnpm') && !/^(pack|publish)$/.test(command);
// For a git dependency, npm runs it once while it installs in its clone, and again to pack that.
const isRehearsal = _PACOTE_NO_PREPARE_ !== undefined && INIT_CWD === process.cwd();

if (!isPnpmInstall && !isRehearsal) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !USERS_CHOICES.test(name)));
  // The standard output is npm's, and scripts read the tarball's name from it.
  for (const step of STEPS) execSync(`npm run ${step}`, { env, stdio: ['ignore', 2, 2] });
}
