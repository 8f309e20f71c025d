import type { UnreadableCell } from '#engine';
import type { Header } from './targets.js';
import type { TableLine } from './table-line.js';
import type { SheetVocabulary } from './vocabulary.js';

/** The rows of a file, split into cells that have not yet been assigned to columns. */
export interface Table {
  rows: readonly TableLine[];
  header?: Header;
  separator?: string;
  /** The cells are the words of plain text. */
  areWords: boolean;
  vocabulary: SheetVocabulary;
}

/** A row as `readAnswer` takes it, which reports any `UnreadableCell` with its row and column. */
export type RawRow = Record<string, string | string[] | UnreadableCell>;
