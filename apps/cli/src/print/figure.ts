import { at, type Figure, type TreeFigureNode } from '#engine';
import { table, wrapped } from './text.js';

export function printFigure(figure: Figure): string {
  if (figure.type === 'table' && figure.prose) {
    const rows = figure.rows.map(([label, text = '']) =>
      wrapped(text.replace(/\s+/g, ' '), `${label}: `),
    );
    return [figure.title, ...rows].join('\n');
  }
  const body = figure.type === 'tree' ? tree(figure.nodes) : table(figure.headings, figure.rows);
  return `${figure.title}\n${body}`;
}

/** Draws a tree sideways, with the root on the left and each edge labelled with its digit. */
function tree(nodes: readonly TreeFigureNode[]): string {
  const lines: string[] = [];
  const waiting = [{ node: at(nodes, -1), edge: '', indent: '' }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, edge, indent } = next;
    const weight = node.weight === undefined ? undefined : `(${node.weight})`;
    lines.push(edge + ([node.symbol, weight].filter(Boolean).join(' ') || '•'));
    const below = node.children.map((child, digit) => {
      const isLast = digit === node.children.length - 1;
      return {
        node: at(nodes, child),
        edge: `${indent}${isLast ? '└' : '├'}${digit.toString(36)}─ `,
        indent: `${indent}${isLast ? ' ' : '│'}   `,
      };
    });
    waiting.push(...below.reverse());
  }
  return lines.join('\n');
}
