import type { ReactElement } from 'react';
import { Canvas, type AccessibleName, useContainer } from './canvas';
import { layOutForest, NODE_HEIGHT } from './forest-layout';
import { classes, inKeyOrder, placedAt, maxTextWidth } from './geometry';
import { Legend } from './legend';
import { TapTarget, TapTwin } from './tap-target';
import { TreeShapes } from './tree-shapes';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'heap'>, 'entries'>;

const ROW_HEIGHT = NODE_HEIGHT + 24;
const STATE_CLASSES = { still: undefined, moved: 'is-marked', new: 'is-solid' };

export function Heap({ entries, title, describedBy }: Props): ReactElement {
  const container = useContainer();
  const nodes = entries.map(({ id, weight }, place) => ({
    id,
    weight,
    children: [2 * place + 1, 2 * place + 2].filter((child) => child < entries.length),
  }));
  const tree = layOutForest(nodes, [0]);
  for (const one of tree.placed) {
    // The layout centres an only child under its parent. In a heap it is a left child, so it is
    // moved to the left.
    if (one.parent?.node.children.length === 1) one.x -= 14;
  }
  const treeWidth = tree.width + (entries.length % 2 === 0 ? 28 : 0);
  const cell = Math.max(
    32,
    maxTextWidth(
      entries.map((entry) => entry.weight),
      13,
    ) + 10,
  );
  const perRow = Math.min(
    entries.length,
    Math.floor((Math.max(container.availableWidth, treeWidth) - 4) / cell),
  );
  const cells = entries.map((entry, place) => ({
    ...entry,
    place,
    x: ((place % perRow) - (perRow - 1) / 2) * cell,
    y: tree.height + 26 + Math.floor(place / perRow) * ROW_HEIGHT,
  }));
  const has = (state: string): boolean => entries.some((entry) => entry.state === state);
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={Math.max(treeWidth, perRow * cell + 4)}
        height={tree.height + 8 + Math.ceil(entries.length / perRow) * ROW_HEIGHT}
        focus={tree.placed[0]?.x}
        isCentred
      >
        <TreeShapes
          placed={tree.placed}
          classOf={({ index }) => STATE_CLASSES[entries[index]?.state ?? 'still']}
          isAllRound
        />
        {inKeyOrder(cells, ({ id }) => id).map((one) => (
          <g
            key={one.id}
            className={classes('picture-node picture-glide', STATE_CLASSES[one.state])}
            style={placedAt(one)}
          >
            <rect
              x={1 - cell / 2}
              y={-NODE_HEIGHT / 2}
              width={cell - 2}
              height={NODE_HEIGHT}
              rx={2}
            />
            <text>{one.weight}</text>
          </g>
        ))}
        {cells.map(({ place, x, y }) => (
          <text key={place} className="picture-small" x={x} y={y + NODE_HEIGHT / 2 + 10}>
            {place + 1}
          </text>
        ))}
        {tree.placed
          .toSorted((a, b) => a.index - b.index)
          .map(({ node, x, y, width }) => (
            <TapTarget
              key={node.id}
              name={node.id}
              box={{ x, y, width: width + 4, height: NODE_HEIGHT + 4 }}
            />
          ))}
        {cells.map(({ id, x, y }) => (
          <TapTwin key={id} name={id} box={{ x, y, width: cell, height: NODE_HEIGHT + 4 }} />
        ))}
      </Canvas>
      <Legend keys={[has('new') && ['is-solid', 'New'], has('moved') && ['is-marked', 'Moved']]} />
    </>
  );
}
