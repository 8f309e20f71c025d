import { type ReactNode, useState } from 'react';
import { Menu } from '../ui/menu';

export type MenuItem = [label: string, dialog: ReactNode];

interface RowMenus<Row> {
  menu: (row: Row) => ReactNode;
  /** The open dialog. Render it outside the table, since its action may remove the row. */
  dialog: ReactNode;
}

/** A menu for each row of a table, whose items open dialogs. */
export function useRowMenus<Row extends { name: string }>(
  itemsOf: (row: Row, onClose: () => void) => (MenuItem | false)[],
): RowMenus<Row> {
  const [dialog, setDialog] = useState<ReactNode>();
  const menu = (row: Row): ReactNode => (
    <Menu dots label={`Actions for ${row.name}`}>
      {itemsOf(row, () => setDialog(null))
        .filter((item) => item !== false)
        .map(([label, opened]) => (
          <button key={label} onClick={() => setDialog(opened)}>
            {label}
          </button>
        ))}
    </Menu>
  );
  return { menu, dialog };
}
