import type { ReactElement } from 'react';
import { type AccessibleName, Canvas, useContainer } from './canvas';
import { classes, inKeyOrder, maxTextWidth, placedAt, textWidth } from './geometry';
import { Legend } from './legend';
import { TapTarget } from './tap-target';
import type { PictureOf } from './types';

type Data = PictureOf<'lanes'>;
type Lane = Data['lanes'][number];
type Props = AccessibleName & Pick<Data, 'axis' | 'numbered' | 'ticks' | 'lanes' | 'legend'>;

const LANE_HEIGHT = 28;
const BLOCK_HEIGHT = 20;
const MAX_WIDTH = 680;
const MIN_AXIS_WIDTH = 160;
/** A very short block does not stretch the axis past this. Its label then overhangs it. */
const MAX_AXIS_WIDTH = 1600;
const LOOKS = {
  plain: 'is-box',
  solid: 'is-solid',
  dashed: 'is-dummy',
  lost: 'is-lost',
  mark: 'is-mark',
};

/** Lanes of blocks along one axis: slots, a schedule, rooms, or the places of a cache. */
export function Lanes(props: Props): ReactElement {
  const { axis, numbered, ticks, lanes, legend, title, describedBy } = props;
  const container = useContainer();
  const blocks = lanes.flatMap((lane) => lane.blocks);
  const widest = (texts: (string | undefined)[]): number => maxTextWidth(texts, 11);
  const tickWidth = widest(ticks.map(({ label }) => label)) + 6;
  const names = Math.max(maxTextWidth(lanes.map(({ name }) => name)), widest([axis]));
  const left = names + 8 + (numbered ? 0 : tickWidth / 2);
  const right = Math.max(numbered ? 2 : tickWidth / 2, widest(lanes.map(({ note }) => note)) + 6);
  const forLabels = blocks.map(({ label, from, to }) =>
    label && to.at > from.at ? (textWidth(label, 13) + 4) / (to.at - from.at) : 0,
  );
  const length = Math.max(
    MIN_AXIS_WIDTH,
    Math.min(container.availableWidth, MAX_WIDTH) - left - right,
    Math.min(Math.max(0, ...forLabels), MAX_AXIS_WIDTH),
  );
  const width = left + length + right;
  const xOf = ({ at }: { at: number }): number => left + at * length;
  const bottom = Math.max(1, lanes.length) * LANE_HEIGHT + 4;
  const labelEvery = Math.ceil((tickWidth * ticks.length) / length);
  const current = blocks.find((block) => block.current);
  const laneAt = (lane: Lane): number => (lanes.indexOf(lane) + 0.5) * LANE_HEIGHT;
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={width}
        height={bottom + 24}
        focus={current && xOf(current.from)}
      >
        {lanes.map(
          (lane) =>
            lane.current && (
              <rect
                key={lane.name}
                className="picture-band"
                y={laneAt(lane) - LANE_HEIGHT / 2}
                width={width}
                height={LANE_HEIGHT}
                rx={4}
              />
            ),
        )}
        {ticks.map((tick, index) => {
          const border = numbered ? length / ticks.length / 2 : 0;
          return (
            <g key={tick.label} transform={`translate(${xOf(tick)})`}>
              <line className="picture-grid" x1={border} x2={border} y2={bottom} />
              {index % labelEvery === 0 && (
                <text className="picture-small" y={bottom + 12}>
                  {tick.label}
                </text>
              )}
            </g>
          );
        })}
        <line className="picture-axis" x1={left} x2={left + length} y1={bottom} y2={bottom} />
        <text className="picture-small picture-start" x={4} y={bottom + 12}>
          {axis}
        </text>
        {inKeyOrder(lanes, ({ name }) => name).map((lane) => (
          <g key={lane.name} className="picture-glide" style={placedAt({ x: 0, y: laneAt(lane) })}>
            <LaneContents lane={lane} xOf={xOf} end={left + length} />
          </g>
        ))}
        {lanes.map((lane) => {
          const box = { x: width / 2, y: laneAt(lane), width: width - 2, height: LANE_HEIGHT };
          return (
            <g key={lane.name}>
              <TapTarget name={lane.name} box={box} />
              {lane.blocks.map(({ id, label, from, to }) => {
                const [x, across] = [(xOf(from) + xOf(to)) / 2, xOf(to) - xOf(from)];
                return (
                  id === label && (
                    <TapTarget key={id} name={id} box={{ ...box, x, width: across }} />
                  )
                );
              })}
            </g>
          );
        })}
      </Canvas>
      <Legend keys={legend.map(({ look, meaning }) => [LOOKS[look], meaning])} />
    </>
  );
}

interface LaneProps {
  lane: Lane;
  xOf: (moment: { at: number }) => number;
  end: number;
}

function LaneContents({ lane: { name, blocks, mark, note }, xOf, end }: LaneProps): ReactElement {
  return (
    <>
      <text className="picture-name picture-start" x={4}>
        {name}
      </text>
      {blocks.map(({ id, label, from, to, look, current }) => {
        const width = Math.max(3, xOf(to) - xOf(from) - 2);
        return (
          <g
            key={id}
            className={classes('picture-node picture-glide', LOOKS[look], current && 'is-swapped')}
            style={placedAt({ x: xOf(from) + 1, y: 0 })}
          >
            <rect y={-BLOCK_HEIGHT / 2} width={width} height={BLOCK_HEIGHT} rx={2} />
            {label && <text x={width / 2}>{label}</text>}
          </g>
        );
      })}
      {mark && (
        <g className="picture-node is-mark">
          <rect x={xOf(mark) - 1.5} y={1 - LANE_HEIGHT / 2} width={3} height={LANE_HEIGHT - 2} />
        </g>
      )}
      {note && (
        <text className="picture-small picture-start" x={end + 6}>
          {note}
        </text>
      )}
    </>
  );
}
