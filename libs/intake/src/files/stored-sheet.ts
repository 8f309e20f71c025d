export type CellValue = string | number | boolean | Date | null;

/** The cells of one sheet, from an .xlsx or an .ods file. A row ends at its last filled cell. */
export interface StoredSheet {
  sheet: string;
  data: CellValue[][];
}

/** The letters of the column with this index, counted from 0. */
export function columnName(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}
