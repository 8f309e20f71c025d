import { type Command, InvalidArgumentError } from 'commander';

const DATA = [
  '--data <dir>',
  'the folder of the embedded database and the secret key',
  path,
  '.data',
] as const;

// The platform is imported only in the actions, so that the other commands start without Nest.
export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('save the database and the secret key in one file, while running or not')
    .argument('<file>', 'the backup to write', path)
    .option(...DATA)
    .option('--overwrite', 'replace the file if it exists', false)
    .action(async (file: string, { data, overwrite }: { data: string; overwrite: boolean }) => {
      const { backUp, runOnData } = await import('#platform');
      process.exitCode = await runOnData(data, (place) => backUp(place, file, overwrite));
    });

  program
    .command('restore')
    .description('fill a new data folder, or the empty database at DATABASE_URL, from a backup')
    .argument('<file>', 'the backup to read', path)
    .option(...DATA)
    .action(async (file: string, { data }: { data: string }) => {
      const { restore, runOnData } = await import('#platform');
      process.exitCode = await runOnData(data, (place) => restore(place, file));
    });
}

/** Other commands take "-" for a pipe, and a backup must not end up in a file of that name. */
function path(text: string): string {
  if (text.trim() !== '' && text !== '-') return text;
  throw new InvalidArgumentError('It must be a path, neither empty nor "-".');
}
