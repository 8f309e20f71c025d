import { at } from '../arrays.js';
import { counted } from '../words.js';
import type { Drawing, ForestNode, Picture } from './picture.js';

/**
 * Adds the text that screen readers get for a drawing. It is generated from the drawing's own data,
 * so it always matches what is drawn.
 */
export function described(drawing: Drawing): Picture {
  return { ...drawing, description: sentencesOf(drawing).join(' ') };
}

function sentencesOf(drawing: Drawing): string[] {
  switch (drawing.type) {
    case 'forest':
      return forestSentences(drawing);
    case 'heap':
      return heapSentences(drawing);
    case 'array':
      return arraySentences(drawing);
    case 'timeline':
      return timelineSentences(drawing);
    case 'knapsack':
      return knapsackSentences(drawing);
    case 'graph':
      return graphSentences(drawing);
    case 'lanes':
      return lanesSentences(drawing);
    case 'grid':
      return gridSentences(drawing);
  }
}

/**
 * Makes a sentence that lists the items, or none if there are none. Unlike `listed`, it never cuts
 * a list short.
 */
function listing(opening: string, items: readonly string[], separator = ', '): string[] {
  return items.length > 0 ? [`${opening}: ${items.join(separator)}.`] : [];
}

function forestSentences({ nodes, roots, swap, tape }: Drawing<'forest'>): string[] {
  const names = (indexes: readonly number[]): string[] =>
    indexes.map((index) => nodeName(at(nodes, index)));
  const marked = nodes.filter((node) => node.highlighted && (node.symbol ?? node.weight));
  return [
    ...(roots.length > 1 ? [`${counted(roots.length, 'tree')}, from left to right.`] : []),
    ...roots.flatMap((root) => treeSentences(nodes, root)),
    ...listing('Highlighted', marked.map(nodeName)),
    ...listing('Swapped', names(swap ?? []), ' and '),
    ...listing('Read so far', tape?.read ?? []),
    ...(tape?.rest ? [`Still to read: ${tape.rest}.`] : []),
  ];
}

function nodeName({ symbol, weight, dummy }: ForestNode): string {
  const name = dummy ? 'a dummy' : (symbol ?? 'a node');
  return weight === undefined ? name : `${name} of weight ${weight}`;
}

function treeSentences(nodes: readonly ForestNode[], root: number): string[] {
  const top = at(nodes, root);
  if (top.children.length === 0) return [`On its own: ${nodeName(top)}.`];
  const ends: string[] = [];
  const visit = (node: ForestNode, path: string, depth: number): void => {
    if (node.children.length === 0 || node.symbol !== undefined) {
      const where = path ? `by the path ${path}` : `at depth ${depth}`;
      ends.push(`${nodeName(node)} ${where}${node.note ? ` (${node.note})` : ''}`);
    }
    for (const child of node.children.map((index) => at(nodes, index))) {
      visit(child, path + (child.edge ?? ''), depth + 1);
    }
  };
  visit(top, '', 0);
  return listing(`A tree${top.weight ? ` of weight ${top.weight}` : ''} leads to`, ends);
}

function heapSentences({ entries, unordered }: Drawing<'heap'>): string[] {
  const what = unordered
    ? `A binary tree of ${counted(entries.length, 'entry', 'entries')}`
    : `A heap of ${counted(entries.length, 'weight')}`;
  const levels: string[] = [];
  for (let first = 1; first <= entries.length; first *= 2) {
    const level = entries.slice(first - 1, 2 * first - 1);
    levels.push(level.map((entry) => entry.weight).join(', '));
  }
  const that = (wanted: string): string[] =>
    entries.flatMap(({ weight, state }, index) =>
      state === wanted ? `${weight} in position ${index + 1}` : [],
    );
  return [
    ...listing(`${what}, level by level`, levels, '; '),
    ...listing('New', that('new')),
    ...listing('Moved', that('moved')),
  ];
}

function arraySentences({ lines, legend, countFrom = 1 }: Drawing<'array'>): string[] {
  return lines.flatMap(({ name, group, current, entries, regions = [] }, index) => {
    const values = entries.map(({ value, look }) => {
      const meaning = legend.find((key) => key.look === look)?.meaning.toLowerCase();
      return meaning ? `${value} (${meaning})` : value;
    });
    const spans = regions.map(({ from, to, label }) => {
      const span = from === to ? `position` : `positions ${from + countFrom} to`;
      return `${span} ${to + countFrom}${label ? `, ${label}` : ''}`;
    });
    const owner = name ?? group ?? 'The array';
    return [
      ...(name && group && group !== lines[index - 1]?.group ? [`${group}.`] : []),
      `${owner}${current ? ' (this step)' : ''}: ${values.join(', ') || 'empty'}.`,
      ...listing('Its parts', spans, '; '),
    ];
  });
}

const ACTIVITY_STATES = {
  open: '',
  taken: ', taken',
  rejected: ', turned down',
  in: ', swapped in',
  out: ', swapped out',
};

function timelineSentences({ activities, freeFrom }: Drawing<'timeline'>): string[] {
  const each = activities.map(
    ({ name, start, finish, state, current }) =>
      `${name} from ${start.label} to ${finish.label}${ACTIVITY_STATES[state]}${current ? ' (this step)' : ''}`,
  );
  return [
    `${counted(each.length, 'activity', 'activities')} on a timeline${each.length > 0 ? `: ${each.join('; ')}` : ''}.`,
    ...(freeFrom ? [`The room is free from ${freeFrom.label}.`] : []),
  ];
}

function lanesSentences({ axis, numbered, lanes, legend }: Drawing<'lanes'>): string[] {
  const meaningOf = (wanted: string): string | undefined =>
    legend.find(({ look }) => look === wanted)?.meaning.toLowerCase();
  const unit = axis.toLowerCase();
  if (lanes.length === 0) return ['Nothing is placed yet.'];
  return lanes.map(({ name, blocks, mark, note, current }) => {
    const parts = blocks.map(({ label, from, to, look, current }) => {
      const isOnePlace = numbered && from.label === to.label;
      const span = isOnePlace ? `at ${unit}` : `from ${unit} ${from.label} to`;
      const meaning = meaningOf(look);
      return `${label ? `${label} ` : ''}${span} ${to.label}${meaning ? `, ${meaning}` : ''}${current ? ' (this step)' : ''}`;
    });
    if (mark) parts.push(`${meaningOf('mark') ?? 'a mark'} at ${mark.label}`);
    if (note) parts.push(note);
    return `${name}${current ? ' (this step)' : ''}: ${parts.join('; ') || 'empty'}.`;
  });
}

const ITEM_CHANGES = { current: ' (this step)', in: ' (swapped in)', out: ' (swapped out)' };

function knapsackSentences({ capacity, items }: Drawing<'knapsack'>): string[] {
  const named = ({ name, weight, value, change }: (typeof items)[number]): string =>
    `${name}, of weight ${weight} and value ${value}${change ? ITEM_CHANGES[change] : ''}`;
  const inside = items
    .filter((item) => item.portion !== 'none')
    .map((item) => `${item.portion === 'all' ? 'all' : item.taken} of ${named(item)}`);
  return [
    `${inside.length > 0 ? 'A' : 'An empty'} knapsack of capacity ${capacity}.`,
    ...listing('Inside', inside, '; '),
    ...listing('Outside', items.filter((item) => item.portion === 'none').map(named), '; '),
  ];
}

function graphSentences({ vertices, edges, directed, legend = {} }: Drawing<'graph'>): string[] {
  const names = vertices.map(({ name }) => name);
  const that = (wanted: string): string[] =>
    edges
      .filter(({ state }) => state === wanted)
      .map(
        ({ from, to, weight, current }) =>
          `${at(names, from)} to ${at(names, to)}${weight && `, of weight ${weight}`}${current ? ' (this step)' : ''}`,
      );
  const open = that('open');
  const being = (wanted: string): string[] =>
    vertices.flatMap(({ name, state, current }) =>
      state === wanted ? `${name}${current ? ' (this step)' : ''}` : [],
    );
  const labelled = vertices.flatMap(({ name, label }) => (label ? `${name} has ${label}` : []));
  return [
    ...listing(
      `A ${directed ? 'directed ' : ''}graph of ${counted(names.length, 'vertex', 'vertices')}`,
      names,
    ),
    ...listing(legend.done ?? 'Done', being('done')),
    ...listing(legend.waiting ?? 'Waiting', being('waiting')),
    ...listing(legend.label ?? 'Labels', labelled),
    ...listing(legend.taken ?? 'Edges taken', that('taken'), '; '),
    ...listing('Edges turned down', that('rejected'), '; '),
    ...listing(open.length === edges.length ? 'Its edges' : 'Other edges', open, '; '),
  ];
}

function gridSentences({ corner, columns, rows, legend }: Drawing<'grid'>): string[] {
  const lines = rows.flatMap(({ heading, cells, current }) => {
    const texts = cells.flatMap((cell) => (cell?.text ? cell.text : []));
    const first = at(
      columns,
      cells.findIndex((cell) => cell?.text),
    );
    const start = cells[0]?.text ? '' : `, from column ${first}`;
    return listing(`Row ${heading}${current ? ' (this step)' : ''}${start}`, texts);
  });
  const marked = rows.flatMap(({ heading, cells }) =>
    cells.flatMap((cell, column) =>
      cell?.marked ? `${cell.text} in row ${heading}, column ${at(columns, column)}` : [],
    ),
  );
  return [
    ...listing(`A table of ${counted(rows.length, 'row')} (${corner}), with the columns`, columns),
    ...(lines.length > 0 ? lines : ['Nothing is filled in yet.']),
    ...listing(legend?.marked ?? 'Marked', marked, '; '),
  ];
}
