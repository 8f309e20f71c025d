import type { ReactElement } from 'react';
import { Canvas, type AccessibleName, useContainer } from './canvas';
import { classes, placedAt, textWidth, maxTextWidth } from './geometry';
import { Legend } from './legend';
import { TapTarget } from './tap-target';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'timeline'>, 'activities' | 'ticks' | 'freeFrom'>;

const LANE_HEIGHT = 26;
const BAR_HEIGHT = 14;
const MAX_WIDTH = 680;
const MIN_AXIS_WIDTH = 200;
const STATES = {
  open: { look: '', sign: '', meaning: '' },
  taken: { look: 'is-solid', sign: '✓', meaning: 'Taken' },
  rejected: { look: 'is-dummy', sign: '✕', meaning: 'Turned down' },
  in: { look: 'is-gained', sign: 'in', meaning: 'Swapped in' },
  out: { look: 'is-lost', sign: 'out', meaning: 'Swapped out' },
};

export function Timeline({ activities, ticks, freeFrom, title, describedBy }: Props): ReactElement {
  const container = useContainer();
  const times = [...ticks, ...activities.flatMap(({ start, finish }) => [start, finish])];
  const timeWidth =
    maxTextWidth(
      times.map((time) => time.label),
      11,
    ) + 8;
  const names = Math.max(12, maxTextWidth(activities.map((activity) => activity.name))) + 6;
  const left = names + 24 + timeWidth;
  const axis = Math.max(
    MIN_AXIS_WIDTH,
    Math.min(container.availableWidth, MAX_WIDTH) - left - timeWidth,
  );
  const width = left + axis + timeWidth;
  const xOf = ({ at }: { at: number }): number => left + at * axis;
  const top = 20;
  const bottom = top + Math.max(1, activities.length) * LANE_HEIGHT + 4;
  const labelEvery = Math.ceil(((timeWidth + 4) * (ticks.length - 1)) / axis);
  const states = Object.entries(STATES).filter(
    ([name]) => name !== 'open' && activities.some(({ state }) => state === name),
  );
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={width}
        height={bottom + 24}
      >
        {activities.map(
          ({ name, current }, lane) =>
            current && (
              <rect
                key={name}
                className="picture-band"
                y={top + lane * LANE_HEIGHT}
                width={width}
                height={LANE_HEIGHT}
                rx={4}
              />
            ),
        )}
        {ticks.map((tick, index) => (
          <g key={tick.label} transform={`translate(${xOf(tick)})`}>
            <line className="picture-grid" y1={top} y2={bottom} />
            <line className="picture-axis" y1={bottom} y2={bottom + 4} />
            {index % labelEvery === 0 && (
              <text className="picture-small" y={bottom + 14}>
                {tick.label}
              </text>
            )}
          </g>
        ))}
        <line className="picture-axis" x1={left} x2={left + axis} y1={bottom} y2={bottom} />
        {activities.map(({ name, start, finish, state, current }, lane) => (
          <g
            key={name}
            className={classes(current && 'picture-current')}
            transform={`translate(0 ${top + (lane + 0.5) * LANE_HEIGHT})`}
          >
            <text className="picture-name picture-start" x={4}>
              {name}
            </text>
            <text className="picture-small picture-sign" x={names + 12}>
              {STATES[state].sign}
            </text>
            <g className={classes('picture-node is-box', STATES[state].look)}>
              <rect
                x={xOf(start)}
                y={-BAR_HEIGHT / 2}
                width={Math.max(2, xOf(finish) - xOf(start))}
                height={BAR_HEIGHT}
                rx={2}
              />
            </g>
            <text className="picture-small picture-halo picture-end" x={xOf(start) - 4}>
              {start.label}
            </text>
            <text className="picture-small picture-halo picture-start" x={xOf(finish) + 5}>
              {finish.label}
            </text>
            <TapTarget
              name={name}
              box={{ x: width / 2, y: 0, width: width - 2, height: LANE_HEIGHT }}
            />
          </g>
        ))}
        {freeFrom && (
          <FreeFrom
            label={freeFrom.label}
            x={xOf(freeFrom)}
            width={width}
            top={top}
            bottom={bottom}
          />
        )}
      </Canvas>
      <Legend keys={states.map(([, { look, meaning }]) => [look, meaning])} />
    </>
  );
}

type FreeFromProps = { label: string } & Record<'x' | 'width' | 'top' | 'bottom', number>;

function FreeFrom({ label, x, width, top, bottom }: FreeFromProps): ReactElement {
  const words = `free from ${label}`;
  const half = textWidth(words, 11) / 2;
  return (
    <g className="picture-free picture-glide" style={placedAt({ x, y: 0 })}>
      <line y1={top - 4} y2={bottom} />
      <text className="picture-small" y={8} x={Math.min(Math.max(0, half - x), width - x - half)}>
        {words}
      </text>
    </g>
  );
}
