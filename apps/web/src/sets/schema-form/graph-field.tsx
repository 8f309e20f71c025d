import { type ReactNode, useState } from 'react';
import type { Issue } from '../../api/types';
import { Check, TextArea } from '../../ui/fields';
import { counted } from '../../ui/format';
import { issuesIn } from '../issues';
import { readGraphText, writeGraphText } from './graph-text';
import type { TextGraph } from './text-graph';
import { type Members, type Schema, withMember } from './schema';
import { readValue } from './value-text';

/** The members of a problem that the one text stands for. */
export const GRAPH_MEMBERS = ['edges', 'vertices', 'directed', 'positions'];

interface Props {
  /** Of the whole problem. */
  schema: Schema;
  value: Members;
  issues: readonly Issue[];
  onChange: (value: Members) => void;
}

/** Edits a problem's graph as text: a list of edges, or a matrix. */
export function GraphField({ schema, value, issues, onChange }: Props): ReactNode {
  const weight = schema.properties?.edges?.items?.prefixItems?.[2];
  const [first] = useState(value);
  const [text, setText] = useState(() => textOf(value));
  const wasDirected = Boolean(first.directed ?? schema.properties?.directed?.default);
  const [isChecked, setChecked] = useState(wasDirected);
  const read = (typed: string, isDirected: boolean): TextGraph | string =>
    readGraphText(typed, !!weight, isDirected);

  const change = (typed: string, isDirected: boolean): void => {
    setText(typed);
    setChecked(isDirected);
    const graph = read(typed, isDirected);
    // Text that is no graph is sent as it is. The server refuses it, so it cannot be saved unnoticed.
    if (typeof graph === 'string') return onChange({ ...value, edges: typed });
    const edges = graph.edges.map(([from, to, written]) =>
      weight ? [from, to, readValue(written, { type: 'number' })] : [from, to],
    );
    // Places that were chosen for other edges would make these cross.
    const positions = endsOf(edges) === endsOf(first.edges) ? first.positions : undefined;
    const directed = isDirected || graph.mustBeDirected;
    const members = {
      edges,
      vertices: graph.vertices,
      directed: directed === wasDirected ? first.directed : directed,
      positions,
    };
    onChange(
      Object.entries(members).reduce((all, [key, member]) => withMember(all, key, member), value),
    );
  };

  const graph = read(text, isChecked);
  const isRead = typeof graph !== 'string';
  const [issue] = GRAPH_MEMBERS.flatMap((key) => issuesIn(issues, key));
  const index = /^\d+/.exec(issue?.path ?? '')?.[0];
  const edge = isRead && issuesIn(issues, 'edges').length > 0 && graph.edges[Number(index)];
  return (
    <div className="stack tight graph-field">
      <TextArea
        label="Graph"
        rows={10}
        wrap="off"
        spellCheck={false}
        value={text}
        hint={`One edge to a line, as in "A B${weight ? ' 4' : ''}" or "A -> B${weight ? ' 4' : ''}". Or paste a matrix, with or without the names of the vertices.`}
        error={isRead ? issue && (edge ? `${edge.join(' ').trim()}: ` : '') + issue.message : graph}
        onChange={(typed) => change(typed, isChecked)}
      />
      <p className="soft small" role="status">
        {isRead && `Read as ${graph.form}: ${counted(graph.edges.length, 'edge')}.`}
      </p>
      <Check
        label="Directed"
        hint={schema.properties?.directed?.description}
        checked={isChecked || (isRead && graph.mustBeDirected)}
        disabled={isRead && graph.mustBeDirected}
        onChange={(checked) => change(text, checked)}
      />
    </div>
  );
}

function textOf({ edges, vertices }: Members): string {
  if (!Array.isArray(edges)) return typeof edges === 'string' ? edges : '';
  return writeGraphText(edges as unknown[][], Array.isArray(vertices) ? vertices : undefined);
}

function endsOf(edges: unknown): string {
  const pairs = Array.isArray(edges) ? (edges as unknown[][]) : [];
  return String(
    [...new Set(pairs.map((edge) => edge.slice(0, 2).map(String).sort().join('\n')))].sort(),
  );
}
