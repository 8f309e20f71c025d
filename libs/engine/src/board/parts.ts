import type { Drawing } from '../pictures/picture.js';

/** What can be tapped in a drawing, by name, with what a screen reader says for each. */
export function partsOf(drawing: Drawing | undefined): Map<string, string> {
  return new Map(drawing ? listParts(drawing) : []);
}

function listParts(drawing: Drawing): (readonly [name: string, label: string])[] {
  switch (drawing.type) {
    case 'graph':
      return [
        ...drawing.vertices.map(({ name, label }) => labelled(name, label)),
        ...drawing.edges.map(({ id, weight }) => labelled(id, weight && `weight ${weight}`)),
      ];
    case 'timeline':
      return drawing.activities.map(({ name, start, finish }) =>
        labelled(name, `from ${start.label} to ${finish.label}`),
      );
    case 'knapsack':
      return drawing.items.map(({ name, weight, value }) =>
        labelled(name, `weight ${weight}, value ${value}`),
      );
    case 'lanes':
      return drawing.lanes.flatMap(({ name, note, blocks }) => [
        labelled(name, note),
        ...blocks.flatMap(({ id, label }) => (id === label ? [labelled(id)] : [])),
      ]);
    case 'forest':
      return drawing.nodes.flatMap(({ symbol, weight }) =>
        symbol === undefined ? [] : [labelled(symbol, weight && `weight ${weight}`)],
      );
    case 'array':
      return drawing.lines.flatMap(({ id, name }) => (id === name ? [labelled(id)] : []));
    case 'grid':
    case 'heap':
      return [];
  }
}

function labelled(name: string, detail?: string): readonly [string, string] {
  return [name, detail ? `${name}, ${detail}` : name];
}
