// npm runs this before it packs Stepmark or installs it from git, and after it installs a checkout.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { env, platform } = process;
const ROOT = realpathSync('.');

/**
 * To install from git, npm runs a second npm in a temporary clone. With --global that one links the
 * clone into the global folder, and the package would be unpacked through the link and then deleted.
 * Its dependencies escape because `bundleDependencies` makes npm unpack the package before them.
 */
function unlinkTemporaryClone() {
  const isSecondNpm = realpathSync(env.INIT_CWD ?? '.') === ROOT;
  if (isSecondNpm || !basename(ROOT).startsWith('git-clone')) return;
  const prefix = env.npm_config_global_prefix ?? '';
  const target = join(prefix, platform === 'win32' ? '' : 'lib', 'node_modules', 'stepmark');
  if (!existsSync(target) || realpathSync(target) !== ROOT) return;
  unlinkSync(target);
  mkdirSync(target);
}

// Such as `npm ci --omit=dev`, which setting up would undo.
const isLeanInstall =
  ['ci', 'install'].includes(env.npm_command) &&
  existsSync('node_modules') &&
  !existsSync('node_modules/vite');

unlinkTemporaryClone();
// Setup builds by itself once its own `npm ci` is done.
if (!env.STEPMARK_IN_SETUP && !isLeanInstall) await import('./setup.js');
