import './people.css';
import type { ReactNode } from 'react';
import { Pager, usePaging } from '../ui/pager';
import { Table } from '../ui/table';

interface Props<Person> {
  label: string;
  people: Person[];
  name: (person: Person) => ReactNode;
  /** A phone shows these under the name. */
  columns: [heading: string, cell: (person: Person) => ReactNode][];
  menu?: (person: Person) => ReactNode;
}

/** Shows one page of people at a time, so that a large course stays quick to render. */
export function PersonTable<Person extends { id: string }>({
  label,
  people,
  name,
  columns,
  menu,
}: Props<Person>): ReactNode {
  const paging = usePaging(people.length);
  return (
    <div className="stack people-table">
      <Table label={label}>
        <thead>
          <tr>
            <th scope="col">Name</th>
            {columns.map(([heading]) => (
              <th key={heading} scope="col" className="wide-only">
                {heading}
              </th>
            ))}
            {menu && (
              <th scope="col">
                <span className="visually-hidden">Actions</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {people.slice(paging.from, paging.to).map((person) => (
            <tr key={person.id}>
              <th scope="row">
                {name(person)}
                <div className="folded-cells">
                  {columns.map(([heading, cell]) => (
                    <span key={heading}>{cell(person)}</span>
                  ))}
                </div>
              </th>
              {columns.map(([heading, cell]) => (
                <td key={heading} className="wide-only">
                  {cell(person)}
                </td>
              ))}
              {menu && <td className="row-menu">{menu(person)}</td>}
            </tr>
          ))}
        </tbody>
      </Table>
      <Pager {...paging} />
    </div>
  );
}
