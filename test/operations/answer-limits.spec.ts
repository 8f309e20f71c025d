import { randomBytes } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { InvalidProblem, type Task, seededRandom, times } from '#engine';
import { checkFileSize, limitsOf, readAnswerFile, writeAnswerCsv } from '#intake';
import { kinds, openProblem, readyMadeSets } from '#problems';
import { STYLES } from '../../libs/intake/src/styles.fixture.js';
import { longNumbers } from '../bench/long-numbers.js';

const MIB = 1024 * 1024;
const SIZE_CODES = /^too-(large|long|many-)/;

/** The message with which the sheet's limits turn the file down, if they do. */
async function refusal(task: Task, file: string | Uint8Array): Promise<string | undefined> {
  try {
    await readAnswerFile(task, Buffer.from(file), limitsOf(task));
  } catch (error) {
    if (!error.issues) throw error;
    return error.issues.find(({ code }) => SIZE_CODES.test(code))?.message;
  }
}

/** The kind at its default options, at those of the ready-made sets, and at a few sizes. */
function tasksOf(kind): Task[] {
  const readyMade = readyMadeSets
    .flatMap(({ problems }) => problems)
    .filter((one) => one.kind === kind.id);
  const options = [
    {},
    ...readyMade.map((one) => one.options),
    ...[3, 16, 60].map((size) => ({ size })),
  ];
  return options.flatMap((given) => {
    try {
      return [openProblem(kind.generate('limits', given))];
    } catch (error) {
      if (error instanceof InvalidProblem) return [];
      throw error;
    }
  });
}

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s', (id, kind) => {
  test('the right answer fits in every layout, and so does one that follows a wrong rule', async () => {
    const tasks = tasksOf(kind);
    expect(tasks.length).toBeGreaterThan(0);
    for (const task of tasks) {
      const right = task.solve().answer;
      for (const [style, write] of Object.entries(STYLES)) {
        expect([style, await refusal(task, await write(task.sheet, right))]).toEqual([
          style,
          undefined,
        ]);
      }
      for (const { code, answer } of task.followWrongRules(seededRandom('limits'))) {
        expect([code, await refusal(task, JSON.stringify(answer))]).toEqual([code, undefined]);
      }
    }
  });

  test('the right answer to each of the largest problems fits, with room to spare', async () => {
    for (const { name, problem } of (await import(`../bench/largest/${id}.js`)).largest()) {
      const task = openProblem(problem);
      const limits = limitsOf(task);
      const { rows, fields } = task.solve().answer;
      // Reading these would take long, so their sizes are counted from the text.
      const lists = [...task.form.columns, ...task.form.fields].filter(({ type }) =>
        /^(numbers|names)$/.test(type),
      );
      const entries = [...rows, fields]
        .flatMap((cells) => lists.map(({ key }) => cells[key]?.split(' ').length ?? 0))
        .reduce((sum, count) => sum + count, 0);
      const bytes = Buffer.byteLength(writeAnswerCsv(task.sheet, { rows, fields }));
      const shares = {
        rows: rows.length / limits.rows,
        entries: entries / limits.entries,
        characters: bytes / limits.characters,
        fileBytes: bytes / limits.fileBytes,
      };
      const tight = Object.entries(shares).filter(([, share]) => share > 0.6);
      expect([name, tight]).toEqual([name, []]);
    }
  });
});

describe('the largest table, of 1,000 fractions of 80 digits', () => {
  const weights = longNumbers(1000).map((digits) => `${digits}/${'9'.repeat(38)}71`);
  const task = openProblem({ kind: 'huffman-table', weights });
  const row = `weights,total\n"${weights[0]}",1\n`;

  test('has room for its right answer, with a byte-order mark', () => {
    const file = Buffer.from(`\ufeff${writeAnswerCsv(task.sheet, task.solve().answer)}`);
    expect(file.length).toBeGreaterThan(39 * MIB);
    expect(() => checkFileSize(file, limitsOf(task))).not.toThrow();
  });

  test('allows less of a file with other characters than ASCII, and says so', async () => {
    const file = `# “Mine”\n${row}`.padEnd(29 * MIB);
    expect(await refusal(task, file)).toContain('at most 28 MB, unless it is all in ASCII');
  });

  test('refuses more different numbers than any right answer has, unless they are stored already', async () => {
    const list = (line: number) => times(1000, (n) => 1e6 + 1000 * line + n).join(' ');
    const file = Buffer.from(
      `weights,total\n${times(261, (line) => `${list(line)},1`).join('\n')}`,
    );
    expect(await refusal(task, file)).toContain('at most 260,000 different numbers');
    expect((await readAnswerFile(task, file)).rows).toHaveLength(261);
  });

  test('reads a quoted table that ends in many megabytes of spaces', async () => {
    const file = Buffer.from(row.padEnd(30 * MIB));
    const outcome = await readAnswerFile(task, file, limitsOf(task));
    expect(outcome).toEqual(await readAnswerFile(task, Buffer.from(row)));
  });
});

describe('a table of seven rows', () => {
  const task = openProblem({ kind: 'huffman-table', weights: [1, 2, 4, 8, 16, 32, 64, 128] });
  const right = task.solve().answer;
  const csv = writeAnswerCsv(task.sheet, right);
  const table = (rows: number, weights: number) =>
    `weights,total\n${times(rows, (row) => `${times(weights, (n) => 100_000 + n).join(' ')},${row}`).join('\n')}`;

  async function workbookWith(change: (parts: Record<string, Uint8Array>) => void) {
    const parts = unzipSync(await STYLES.xlsx(task.sheet, right));
    change(parts);
    return zipSync(parts, { level: 1 });
  }

  const withStyles = (count: number) => (parts) => {
    const style =
      '<cellStyle name="Accent 1 - 20% 2 3 4" xfId="0" builtinId="30" customBuiltin="1"/>';
    const xml = Buffer.from(parts['xl/styles.xml']).toString();
    const styles = `<cellStyles>${style.repeat(count)}</cellStyles></styleSheet>`;
    parts['xl/styles.xml'] = strToU8(xml.replace('</styleSheet>', styles));
  };

  test('may come in a workbook with a photo and as many styles as Excel allows', async () => {
    const file = await workbookWith((parts) => {
      withStyles(65_490)(parts);
      parts['xl/media/image1.jpeg'] = randomBytes(4_000_000);
    });
    const answer = await readAnswerFile(task, file, limitsOf(task));
    expect(answer).toEqual(await readAnswerFile(task, await STYLES.xlsx(task.sheet, right)));
    expect(answer.rows).toEqual((await readAnswerFile(task, Buffer.from(csv))).rows);
  });

  test('may be padded with empty cells and lines, in UTF-16', async () => {
    const padded = `${csv}${'\n'.repeat(1000)}`.replace(/\r?\n/g, `${','.repeat(200)}\n`);
    const answer = await readAnswerFile(
      task,
      Buffer.from(`\ufeff${padded}`, 'utf16le'),
      limitsOf(task),
    );
    expect(answer).toEqual(await readAnswerFile(task, Buffer.from(csv)));
  });

  test.each([
    ['4,999 rows of 200 weights', table(4999, 200), 'at most 6 MB'],
    ['300 rows of 200 weights', table(300, 200), 'at most 210,000 characters'],
    ['4,999 short rows', table(4999, 1), 'at most 121 rows'],
    ['100 rows of 200 weights', table(100, 200), 'at most 5,168 entries'],
  ])('refuses %s, and names the limit', async (_name, file, limit) => {
    expect(await refusal(task, file)).toContain(limit);
  });

  test('refuses a small workbook that unpacks to much more than a real one', async () => {
    expect(await refusal(task, await workbookWith(withStyles(200_000)))).toContain(
      'more than 13 MB',
    );
  });

  test('still reads a longer answer that is stored already', async () => {
    expect((await readAnswerFile(task, Buffer.from(table(4999, 1)))).rows).toHaveLength(4999);
  });
});
