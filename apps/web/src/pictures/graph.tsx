import { type ReactElement, useMemo } from 'react';
import { type AccessibleName, Canvas, useContainer } from './canvas';
import type { Box } from './edge-routes';
import { classes, type Point } from './geometry';
import { layOutGraph } from './graph-layout';
import { Legend } from './legend';
import { TapArea, TapTarget } from './tap-target';
import type { PictureOf } from './types';

type Props = AccessibleName &
  Pick<PictureOf<'graph'>, 'vertices' | 'edges' | 'directed' | 'legend'>;

const LABEL_CLASSES = { open: 'is-plain', taken: 'is-solid', rejected: 'is-lost' };
const VERTEX_CLASSES = { waiting: 'is-waiting', done: 'is-done' };

export function Graph({
  vertices,
  edges,
  directed,
  legend = {},
  title,
  describedBy,
}: Props): ReactElement {
  const container = useContainer();
  const { availableWidth } = container;
  const layout = useMemo(
    () => layOutGraph({ vertices, edges, directed }, availableWidth),
    [vertices, edges, directed, availableWidth],
  );
  const currentVertex = vertices.findIndex(({ current }) => current);
  const currentEdge = edges.find(({ current }) => current);
  const marked =
    currentVertex >= 0 ? [currentVertex] : currentEdge ? [currentEdge.from, currentEdge.to] : [];
  const focus = layout.vertices[marked[0] ?? -1];
  const has = (wanted: string): boolean =>
    [...edges, ...vertices].some(({ state }) => state === wanted);
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={layout.width}
        height={layout.height}
        focus={focus && focus.x - layout.left}
      >
        <g transform={`translate(${-layout.left} ${-layout.top})`}>
          {layout.edges.map(({ edge, points, arrow }) => (
            <g key={edge.id} className={`picture-link is-${edge.state}`}>
              <polyline points={pointList(points)} />
              {arrow && <polygon points={pointList(arrow)} />}
            </g>
          ))}
          {layout.edges.map(
            ({ edge, label }) =>
              edge.weight && (
                <Pill
                  key={edge.id}
                  box={label}
                  className={LABEL_CLASSES[edge.state]}
                  text={edge.weight}
                />
              ),
          )}
          {vertices.map(({ name, label, state }, index) => {
            const box = layout.vertices[index];
            const look = marked.includes(index)
              ? 'is-marked'
              : state
                ? VERTEX_CLASSES[state]
                : 'is-box';
            return (
              box && <Pill key={name} box={box} className={look} text={name} below={label} isName />
            );
          })}
          {layout.edges.map(({ edge, points }) => (
            <TapArea key={edge.id} name={edge.id} path={`M${pointList(points)}`} />
          ))}
          {layout.edges.map(({ edge, label }) => (
            <TapTarget key={edge.id} name={edge.id} box={label} />
          ))}
          {layout.vertices.map((box, index) => (
            <TapTarget
              key={index}
              name={vertices[index]?.name}
              box={{ ...box, width: box.width + 8, height: box.height + 8 }}
            />
          ))}
        </g>
      </Canvas>
      <Legend
        keys={[
          has('taken') && [LABEL_CLASSES.taken, legend.taken ?? 'Taken'],
          has('rejected') && [LABEL_CLASSES.rejected, 'Turned down'],
          has('done') && [VERTEX_CLASSES.done, legend.done ?? 'Done'],
          has('waiting') && [VERTEX_CLASSES.waiting, legend.waiting ?? 'Waiting'],
          marked.length > 0 && [
            'is-marked',
            currentVertex >= 0 ? 'This step’s vertex' : 'The ends of this step’s edge',
          ],
        ]}
      />
      {legend.label && vertices.some(({ label }) => label) && (
        <p className="picture-legend" aria-hidden="true">
          Under each name: its {legend.label.toLowerCase()}
        </p>
      )}
    </>
  );
}

function pointList(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
}

interface PillProps {
  box: Box;
  className: string;
  text: string;
  /** A second line. */
  below?: string;
  isName?: boolean;
}

function Pill({
  box: { x, y, width, height },
  className,
  text,
  below,
  isName,
}: PillProps): ReactElement {
  return (
    <g className={`picture-node ${className}`}>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={height / 2} />
      <text x={x} y={below ? y - 8 : y} className={classes(isName && 'picture-name')}>
        {text}
      </text>
      {below && (
        <text x={x} y={y + 9}>
          {below}
        </text>
      )}
    </g>
  );
}
