import { type Command, InvalidArgumentError } from 'commander';

const DATA_OPTION = [
  '--data <dir>',
  'the folder of the embedded database and the secret key',
  parsePath,
  '.data',
] as const;

// The platform is imported only in the actions, so that the other commands start without Nest.
export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('save the database and the secret key in one file, while running or not')
    .argument('<file>', 'the backup to write', parsePath)
    .option(...DATA_OPTION)
    .option('--overwrite', 'replace the file if it exists', false)
    .action(async (file: string, { data, overwrite }: { data: string; overwrite: boolean }) => {
      const { backUp, runBackupCommand } = await import('#platform');
      process.exitCode = await runBackupCommand(data, (context) =>
        backUp(context, file, overwrite),
      );
    });

  program
    .command('restore')
    .description('fill a new data folder, or the empty database at DATABASE_URL, from a backup')
    .argument('<file>', 'the backup to read', parsePath)
    .option(...DATA_OPTION)
    .action(async (file: string, { data }: { data: string }) => {
      const { restore, runBackupCommand } = await import('#platform');
      process.exitCode = await runBackupCommand(data, (context) => restore(context, file));
    });
}

/**
 * Rejects "-". Other commands take it to mean a pipe, so a user who tries it here must not end up
 * with a backup in a file named "-".
 */
function parsePath(text: string): string {
  if (text.trim() !== '' && text !== '-') return text;
  throw new InvalidArgumentError('It must be a path, neither empty nor "-".');
}
