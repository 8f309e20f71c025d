import { type ReactElement, useId, useMemo } from 'react';
import { Canvas, type AccessibleName, useContainer } from './canvas';
import { layOutForest, NODE_HEIGHT, type PlacedNode } from './forest-layout';
import { TapArea, TapTarget } from './tap-target';
import { TreeShapes } from './tree-shapes';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'forest'>, 'nodes' | 'roots' | 'swap' | 'tape'>;

const SWAP_ARROW_HEIGHT = 34;

export function Forest({ nodes, roots, swap, tape, title, describedBy }: Props): ReactElement {
  const container = useContainer();
  const { placed, width, height } = useMemo(() => layOutForest(nodes, roots), [nodes, roots]);
  const [one, other] = placed.filter(({ index }) => swap?.includes(index));
  const marked = placed.filter(({ node }) => node.highlighted).at(-1);
  const focus = one && other ? (one.x + other.x) / 2 : (marked ?? placed[0])?.x;
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={width}
        focus={focus}
        height={height + (swap ? SWAP_ARROW_HEIGHT : 0)}
        isCentred
      >
        {one && other && <SwapArrow key={String(swap)} ends={[one, other]} floor={height + 16} />}
        <TreeShapes
          placed={placed}
          classOf={({ index }) => (swap?.includes(index) ? 'is-swapped' : undefined)}
        />
        <ForestTargets placed={placed} />
      </Canvas>
      {tape && <Tape {...tape} />}
    </>
  );
}

/** A whole tree is known by the id of its root, and a leaf in a tree by its symbol. */
function ForestTargets({ placed }: { placed: readonly PlacedNode[] }): ReactElement {
  const rootOf = (one: PlacedNode): PlacedNode => (one.parent ? rootOf(one.parent) : one);
  return (
    <>
      {placed.map(
        ({ node, x, y, parent }) =>
          parent && (
            <TapArea
              key={node.id}
              name={rootOf(parent).node.id}
              path={`M${x},${y} L${parent.x},${parent.y}`}
            />
          ),
      )}
      {placed
        .toSorted((a, b) => a.x - b.x)
        .map(({ node, x, y, width, below }) => {
          const under = below.length > 0 ? 16 : 0;
          const box = { x, y: y + under / 2, width: width + 10, height: NODE_HEIGHT + 10 + under };
          return (
            <g key={node.id}>
              <TapTarget name={node.id} box={box} />
              <TapTarget name={node.symbol} box={box} />
            </g>
          );
        })}
    </>
  );
}

/** The arrow between two swapped leaves. It runs below the tree, where it crosses the least. */
function SwapArrow({
  ends,
  floor,
}: {
  ends: [PlacedNode, PlacedNode];
  floor: number;
}): ReactElement {
  const head = useId();
  const [from, to] = ends;
  const under = ({ y, below }: PlacedNode): number => y + (below.at(-1)?.y ?? NODE_HEIGHT / 2) + 12;
  const turn = Math.sign(to.x - from.x) * Math.min(14, Math.abs(to.x - from.x) / 2);
  const path = `M${from.x},${under(from)} V${floor - 10} q0,10 ${turn},10 H${to.x - turn} q${turn},0 ${turn},-10 V${under(to)}`;
  return (
    <g className="picture-swap">
      <marker
        id={head}
        viewBox="0 0 8 8"
        refX={6}
        refY={4}
        markerWidth={6}
        markerHeight={6}
        orient="auto-start-reverse"
      >
        <path d="M0,0 8,4 0,8z" />
      </marker>
      <path d={path} markerStart={`url(#${head})`} markerEnd={`url(#${head})`} />
      <text className="picture-small" x={(from.x + to.x) / 2} y={floor + 10}>
        swapped
      </text>
    </g>
  );
}

function Tape({ read, rest }: NonNullable<Props['tape']>): ReactElement {
  return (
    <p className="picture-tape" aria-hidden="true">
      {read.map((word, index) => (
        <span key={index} className={index === read.length - 1 ? 'is-marked' : 'is-read'}>
          {word}
        </span>
      ))}
      {rest && <span>{rest}</span>}
    </p>
  );
}
