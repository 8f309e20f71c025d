import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { lineBankOf } from '../sheet/lines/line-bank';

export function Tips({ sheet }: { sheet: Sheet }): ReactNode {
  return lineBankOf(sheet) ? <LineTips /> : <GridTips />;
}

function LineTips(): ReactNode {
  return (
    <ul className="issue-list soft">
      <li>Drag a line to move it. On a touch screen, hold it for a moment first.</li>
      <li>
        <kbd>Tab</kbd> goes to a line's buttons, and <kbd>Enter</kbd> presses one. In your proof,{' '}
        <kbd>↑</kbd> and <kbd>↓</kbd> move that line.
      </li>
      <li>A file has the letters of your lines in order, one in each row.</li>
    </ul>
  );
}

function GridTips(): ReactNode {
  return (
    <ul className="issue-list soft">
      <li>
        <kbd>Enter</kbd> goes to the next cell, and <kbd>Shift</kbd> + <kbd>Enter</kbd> goes back.
        The arrow keys also move between cells.
      </li>
      <li>
        <kbd>Ctrl</kbd> + <kbd>D</kbd> (<kbd>⌘</kbd> + <kbd>D</kbd> on a Mac) copies the row above
        into the empty cells of your row.
      </li>
      <li>
        The arrow in a cell lets you choose a name, or yes or no. <kbd>Alt</kbd> + <kbd>↓</kbd>{' '}
        opens it too.
      </li>
      <li>Put spaces between the entries of a list. Write a fraction as 7/3.</li>
      <li>
        You can paste several cells from a spreadsheet. They start at the cell that you are in.
      </li>
      <li>
        A file can be xlsx, ods, CSV, text, Markdown or JSON. It fills the table for you to check.
      </li>
    </ul>
  );
}
