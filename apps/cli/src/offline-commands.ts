import { gradeAnswer, InputError, type MarkingOptions, type Task } from '#engine';
import { parseJson, readAnswerFile } from '#intake';
import { describeKinds, findKind, generateProblem, openProblem } from '#problems';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { EXIT_BAD_INPUT } from './exit-status.js';
import { prefixErrorWith, readInput, readProblem } from './files.js';
import { printGrade } from './print/grade.js';
import { printKind, printKinds } from './print/kinds.js';
import { printSheet, printSolution } from './print/problem.js';

interface OutputFlags {
  json?: boolean;
}

const PROBLEM_ARGUMENT = [
  '<problem>',
  'a problem as a JSON file, or - for standard input',
] as const;
const JSON_FLAG = ['--json', 'print JSON for programs'] as const;

/** The commands that need no server and no database. */
export function addOfflineCommands(program: Command): void {
  program
    .command('kinds')
    .description('list the problem kinds with their options')
    .argument('[kind]', 'explain the options and diagnosis codes of this one')
    .option(...JSON_FLAG)
    .action(kinds);
  program
    .command('generate')
    .description('print a random problem as JSON')
    .argument('<kind>', 'see "stepmark kinds"')
    .requiredOption('--seed <text>', 'the same seed and options give the same problem')
    .option('--options <json>', 'such as \'{"size": 6, "ties": "none"}\'', '{}')
    .action(generate);
  program
    .command('show')
    .description('print a problem as the student sees it')
    .argument(...PROBLEM_ARGUMENT)
    .option(...JSON_FLAG)
    .action(show);
  program
    .command('solve')
    .description('print the worked solution')
    .argument(...PROBLEM_ARGUMENT)
    .option(...JSON_FLAG)
    .action(solve);
  program
    .command('grade')
    .description('mark answers row by row')
    .argument(...PROBLEM_ARGUMENT)
    .argument('<answers...>', 'CSV, TSV, text, Markdown, JSON, xlsx or ods files')
    .addOption(
      new Option('--marking <policy>', 'by decisions, or with each cell earning its share')
        .choices(['decisions', 'cells'])
        .default('decisions'),
    )
    .option(
      '--carried-credit <share>',
      'what work earns that follows from an earlier mistake, 0 to 1',
      parseShare,
      1,
    )
    .option('--json', 'print one line of JSON for each file')
    .action(grade);
}

function kinds(id: string | undefined, { json }: OutputFlags): void {
  const all = describeKinds();
  const one = id === undefined ? undefined : all.find((kind) => kind.id === findKind(id).id);
  if (json) console.log(JSON.stringify(one ?? { items: all, next: null }));
  else
    console.log(
      one
        ? printKind(one, openProblem(generateProblem(one.id, 'sample')).askable)
        : printKinds(all),
    );
}

function generate(kind: string, flags: { seed: string; options: string }): void {
  let options: unknown;
  try {
    options = parseJson(flags.options);
  } catch (error) {
    throw prefixErrorWith('--options', error);
  }
  console.log(JSON.stringify(generateProblem(kind, flags.seed, options)));
}

async function show(path: string, { json }: OutputFlags): Promise<void> {
  const task = await readProblem(path);
  task.checkAsked();
  const { sheet } = task;
  console.log(json ? JSON.stringify(sheet) : printSheet(sheet));
}

async function solve(path: string, { json }: OutputFlags): Promise<void> {
  const task = await readProblem(path);
  const reference = task.reference();
  console.log(json ? JSON.stringify(reference.solution) : printSolution(task.sheet, reference));
}

/** One unreadable file does not keep the others from being marked. */
async function grade(
  path: string,
  files: string[],
  flags: OutputFlags & MarkingOptions,
): Promise<void> {
  const task = await readProblem(path);
  task.checkAsked();
  for (const [index, file] of files.entries()) {
    if (index > 0 && !flags.json) console.log();
    try {
      console.log(await gradeFile(task, file, flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (flags.json) console.log(JSON.stringify({ file, errors: error.issues }));
      prefixErrorWith(file, error);
      console.error(error.message);
      process.exitCode = EXIT_BAD_INPUT;
    }
  }
}

async function gradeFile(
  task: Task,
  file: string,
  flags: OutputFlags & MarkingOptions,
): Promise<string> {
  const answer = await readAnswerFile(task, await readInput(file));
  const result = gradeAnswer(task, answer, flags);
  return flags.json
    ? JSON.stringify({ ...result, file, passedOver: answer.passedOver })
    : printGrade(file, task.form, answer, result);
}

function parseShare(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}
