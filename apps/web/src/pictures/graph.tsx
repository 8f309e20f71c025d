import { type ReactElement, useMemo } from 'react';
import { type AccessibleName, Canvas, useContainer } from './canvas';
import { classes } from './geometry';
import { type Box, layOutGraph } from './graph-layout';
import { Legend } from './legend';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'graph'>, 'vertices' | 'edges'>;

const LABEL_CLASSES = { open: 'is-plain', taken: 'is-solid', rejected: 'is-lost' };

export function Graph({ vertices, edges, title, describedBy }: Props): ReactElement {
  const container = useContainer();
  const { availableWidth } = container;
  const layout = useMemo(
    () => layOutGraph({ vertices, edges }, availableWidth),
    [vertices, edges, availableWidth],
  );
  const current = layout.edges.find(({ edge }) => edge.current);
  const has = (state: string): boolean => edges.some((edge) => edge.state === state);
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={layout.width}
        height={layout.height}
        focus={current?.label.x}
      >
        {layout.edges.map(({ edge, from, to }) => (
          <line
            key={edge.id}
            className={`picture-link is-${edge.state}`}
            x1={from.x}
            y1={from.y}
            x2={to.x}
            y2={to.y}
          />
        ))}
        {layout.edges.map(({ edge, label }) => (
          <Pill
            key={edge.id}
            box={label}
            className={LABEL_CLASSES[edge.state]}
            text={edge.weight}
          />
        ))}
        {layout.vertices.map((vertex) => (
          <Pill
            key={vertex.name}
            box={vertex}
            className={vertex === current?.from || vertex === current?.to ? 'is-marked' : 'is-box'}
            text={vertex.name}
            isName
          />
        ))}
      </Canvas>
      <Legend
        keys={[
          has('taken') && [LABEL_CLASSES.taken, 'Taken'],
          has('rejected') && [LABEL_CLASSES.rejected, 'Turned down'],
          current !== undefined && ['is-marked', 'The ends of this step’s edge'],
        ]}
      />
    </>
  );
}

interface PillProps {
  box: Box;
  className: string;
  text: string;
  isName?: boolean;
}

function Pill({ box: { x, y, width, height }, className, text, isName }: PillProps): ReactElement {
  return (
    <g className={`picture-node ${className}`}>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={height / 2} />
      <text x={x} y={y} className={classes(isName && 'picture-name')}>
        {text}
      </text>
    </g>
  );
}
