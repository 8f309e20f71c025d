import type { ReactElement } from 'react';
import { NODE_HEIGHT, type PlacedNode } from './forest-layout';
import { classes, inKeyOrder, placedAt } from './geometry';

/**
 * Each edge is a line of this length, scaled to fit. It is close to the usual length of an edge,
 * because a line that is scaled a lot blurs while it is animated.
 */
const BASE_EDGE_LENGTH = 60;

interface Props {
  placed: readonly PlacedNode[];
  classOf?: (node: PlacedNode) => string | undefined;
  /** Draws every node round. By default a leaf is a box, as in the textbooks. */
  isAllRound?: boolean;
}

export function TreeShapes({ placed, classOf, isAllRound }: Props): ReactElement {
  // An edge is keyed by its place in the tree and not by its child, so it stays where it is while
  // two nodes are swapped.
  const edges = placed.flatMap((child) => {
    const { parent } = child;
    if (!parent) return [];
    const key = `${isAllRound ? parent.index : parent.node.id}/${parent.node.children.indexOf(child.index)}`;
    return { key, parent, child };
  });
  return (
    <>
      <g>
        {inKeyOrder(edges, (edge) => edge.key).map(({ key, parent, child }) => (
          <Edge key={key} parent={parent} child={child} />
        ))}
      </g>
      <g>
        {inKeyOrder(placed, ({ node }) => node.id).map((one) => (
          <Node key={one.node.id} placed={one} className={classOf?.(one)} isRound={isAllRound} />
        ))}
      </g>
    </>
  );
}

function Edge({ parent, child }: { parent: PlacedNode; child: PlacedNode }): ReactElement {
  const [dx, dy] = [child.x - parent.x, child.y - parent.y];
  const length = Math.hypot(dx, dy);
  // CSS cannot animate the end points of a line, so the line is placed by a transform, which it
  // can.
  const transform = `translate(${parent.x}px, ${parent.y}px) rotate(${Math.atan2(dy, dx)}rad) scaleX(${length / BASE_EDGE_LENGTH})`;
  // With two children, each label sits beside its edge. With more there is no room for that, so the
  // labels sit on the edges, nearer the children.
  const hasManyChildren = parent.node.children.length > 2;
  const [along, sideOffset] = hasManyChildren ? [0.6, 0] : [0.5, dx < 0 ? -9 : 9];
  const label = {
    x: parent.x + dx * along + (sideOffset * dy) / length,
    y: parent.y + dy * along - Math.abs((sideOffset * dx) / length),
  };
  const isMarked = parent.node.highlighted && child.node.highlighted;
  return (
    <g className={classes('picture-edge', isMarked && 'is-marked')}>
      <line className="picture-glide" x2={BASE_EDGE_LENGTH} style={{ transform }} />
      {child.node.edge !== undefined && (
        <g className="picture-glide" style={placedAt(label)}>
          <text className="picture-small picture-halo">{child.node.edge}</text>
        </g>
      )}
    </g>
  );
}

interface NodeProps {
  placed: PlacedNode;
  className: string | undefined;
  isRound: boolean | undefined;
}

function Node({ placed, className, isRound }: NodeProps): ReactElement {
  const { node, width, inside, below } = placed;
  const isBox = !isRound && (node.children.length === 0 || node.symbol !== undefined);
  return (
    <g
      className={classes(
        'picture-node picture-glide',
        isBox && 'is-box',
        node.highlighted && 'is-marked',
        node.dummy && 'is-dummy',
        className,
      )}
      style={placedAt(placed)}
    >
      {inside === '' ? (
        <circle r={7} className={classes(isBox && 'is-unused')} />
      ) : (
        <rect
          x={-width / 2}
          y={-NODE_HEIGHT / 2}
          width={width}
          height={NODE_HEIGHT}
          rx={isBox ? 3 : NODE_HEIGHT / 2}
        />
      )}
      <text className={classes(node.weight === undefined && 'picture-name')}>{inside}</text>
      {below.map(({ text, role, y }) => (
        <text key={role} y={y} className={role === 'note' ? 'picture-small' : 'picture-name'}>
          {text}
        </text>
      ))}
    </g>
  );
}
