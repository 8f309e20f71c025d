import { writeCsv } from '#intake';
import type { Gradebook } from '../../gradebook/gradebook.schemas.js';
import { canvasTable } from './canvas-table.js';
import type { ExportOptions, GradebookQuery } from './export.schemas.js';
import { moodleTable } from './moodle-table.js';
import { plainTable } from './plain-table.js';
import { writeWorkbook } from './write-workbook.js';

export interface GradebookFile {
  content: string | Uint8Array;
  /** What the file is, for its name. */
  label: string;
  /** Students whom the format cannot hold. */
  leftOut?: number;
}

export async function exportGradebook(
  gradebook: Gradebook,
  format: Exclude<GradebookQuery['format'], 'json'>,
  options: ExportOptions,
): Promise<GradebookFile> {
  switch (format) {
    case 'csv':
      return { content: writeCsv(plainTable(gradebook, options)), label: 'grades' };
    case 'xlsx':
      return { content: await writeWorkbook(plainTable(gradebook, options)), label: 'grades' };
    case 'canvas':
      return { content: writeCsv(canvasTable(gradebook, options)), label: 'grades for Canvas' };
    case 'moodle': {
      const { rows, leftOut } = moodleTable(gradebook, options);
      return { content: writeCsv(rows), label: 'grades for Moodle', leftOut };
    }
  }
}
