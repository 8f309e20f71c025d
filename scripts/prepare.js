// npm runs this before it packs Stepmark or installs it from git, and after it installs a checkout.
import { existsSync } from 'node:fs';

const { STEPMARK_IN_SETUP, npm_command: command } = process.env;

// Such as `npm ci --omit=dev`, which setting up would undo.
const isLeanInstall =
  ['ci', 'install'].includes(command) &&
  existsSync('node_modules') &&
  !existsSync('node_modules/vite');

// Setup builds by itself once its own `npm ci` is done.
if (!STEPMARK_IN_SETUP && !isLeanInstall) await import('./setup.js');
