#!/usr/bin/env node
import { createRequire } from 'node:module';
import { InputError } from '#engine';
import { Command, CommanderError } from 'commander';
import { addBackupCommands } from './backup-commands.js';
import { EXIT_BAD_INPUT, EXIT_FAILURE } from './exit-status.js';
import { addOfflineCommands } from './offline-commands.js';
import { addServerCommands } from './server-commands.js';

// A reader such as `head` may stop early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const manifest = createRequire(import.meta.url)('#package.json') as {
  description: string;
  version: string;
};
const program = new Command('stepmark')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();
addOfflineCommands(program);
addServerCommands(program);
addBackupCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else {
    console.error(error instanceof InputError ? error.message : error);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILURE;
  }
}
