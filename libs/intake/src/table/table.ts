import type { UnreadableCell } from '#engine';
import type { Header } from './header.js';
import type { Entry } from './outline.js';
import type { Terms } from './terms.js';

/** The rows of a file, cut into cells that do not yet belong to columns. */
export interface Table {
  rows: readonly Entry[];
  header?: Header;
  separator?: string;
  /** The cells are the words of plain text. */
  areWords: boolean;
  terms: Terms;
}

/** A row as `readAnswer` takes it. A refusal in a cell is reported with its row and column. */
export type RawRow = Record<string, string | string[] | UnreadableCell>;
