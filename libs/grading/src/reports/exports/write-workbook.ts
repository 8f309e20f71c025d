import type { Cell } from 'write-excel-file/node';
import type { Row } from './columns.js';

const [NARROWEST, WIDEST] = [10, 36];

/** Text goes in as text, so `=1+2` is no formula and `007` keeps its zeros, even when edited. */
export async function writeWorkbook([header = [], ...body]: Row[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const cellOf = (value: Row[number]): Cell =>
    typeof value === 'string' ? { value: escapeForExcel(value), type: String, format: '@' } : value;
  const cells: Cell[][] = [
    header.map((title) => ({
      value: escapeForExcel(String(title)),
      format: '@',
      fontWeight: 'bold',
      wrap: true,
    })),
    ...body.map((row) => row.map(cellOf)),
  ];
  const columns = header.map((title, index) => {
    const longest = body.reduce(
      (most, row) => Math.max(most, String(row[index] ?? '').length),
      String(title).length,
    );
    return { width: Math.min(Math.max(longest + 2, NARROWEST), WIDEST) };
  });
  const layout = { sheet: 'Grades', columns, stickyRowsCount: 1, stickyColumnsCount: 1 };
  return writeExcelFile(cells, layout).toBuffer();
}

/** Excel would show `_x0041_` as "A", unless its first underscore is itself written that way. */
function escapeForExcel(text: string): string {
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
}
