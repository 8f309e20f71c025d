import type { CSSProperties, ReactElement } from 'react';
import { Canvas, type Naming, useBox } from './canvas';
import { classes, placedAt, textWidth, widest } from './geometry';
import type { PictureOf } from './types';

type Props = Naming & Pick<PictureOf<'knapsack'>, 'capacity' | 'items'>;
type Item = Props['items'][number];

const SACK = { top: 22, height: 40 };
const LANE = 40;
const BAR = 12;
const WIDEST = 600;
const MARGIN = 6;
/** In capacities. A heavier item is drawn broken off, or it would leave the knapsack a sliver. */
const LONGEST_ITEM = 1.5;
const CHANGES = { current: '', in: 'in: ', out: 'out: ' };

/** The knapsack as a bar, and below it every item to the same scale, filled as far as it is taken. */
export function Knapsack({ capacity, items, title, describedBy }: Props): ReactElement {
  const box = useBox();
  const left = Math.max(12, widest(items.map((item) => item.name))) + 2 * MARGIN;
  const words = widest(
    items.map((item) => `${facts(item)}  ${share(item)}`),
    10,
  );
  const width = Math.max(Math.min(box.room, WIDEST), left + Math.max(words, 200) + MARGIN);
  const reach = Math.min(LONGEST_ITEM, Math.max(1, ...items.map((item) => item.length)));
  const unit = (width - left - MARGIN) / reach;
  const offsetOf = (index: number): number =>
    items.slice(0, index).reduce((total, item) => total + item.takenLength * unit, 0);
  const first = SACK.top + SACK.height + 14;
  return (
    <Canvas
      box={box}
      title={title}
      describedBy={describedBy}
      width={width}
      height={first + items.length * LANE}
    >
      <text className="picture-small picture-end" x={left + unit} y={9}>
        capacity {capacity}
      </text>
      <rect
        className="picture-sack"
        x={left - 3}
        y={SACK.top - 3}
        width={unit + 6}
        height={SACK.height + 6}
        rx={5}
      />
      {items.map((item, index) => (
        <Packed
          key={item.name}
          item={item}
          x={left + offsetOf(index)}
          width={item.takenLength * unit}
        />
      ))}
      {items.map((item, lane) => (
        <g
          key={item.name}
          className={classes(item.change && 'picture-current')}
          transform={`translate(0 ${first + lane * LANE})`}
        >
          {item.change && <rect className="picture-band" width={width} height={LANE - 2} rx={4} />}
          <text className="picture-name picture-start" x={4} y={LANE / 2}>
            {item.name}
          </text>
          <text className="picture-small picture-start" x={left} y={11}>
            {facts(item)}
          </text>
          <text className="picture-small picture-sign picture-end" x={width - MARGIN} y={11}>
            {share(item)}
          </text>
          <g transform={`translate(${left} 21)`}>
            <g className="picture-node">
              <rect width={Math.max(2, Math.min(item.length, reach) * unit)} height={BAR} />
            </g>
            <g className={classes('picture-node picture-fill', lookOf(item))}>
              <rect
                className="picture-glide"
                width={1}
                height={BAR}
                style={stretched(0, item.takenLength * unit)}
              />
            </g>
            {item.length > reach && (
              <path
                className="picture-break"
                d={`M${reach * unit - 14},${BAR + 3} l6,${-BAR - 6}`}
              />
            )}
          </g>
        </g>
      ))}
    </Canvas>
  );
}

function Packed({ item, x, width }: { item: Item; x: number; width: number }): ReactElement {
  const label = [`${item.name}: ${item.taken}`, item.name].find(
    (text) => textWidth(text, 13) + 4 < width,
  );
  return (
    <g
      className={classes('picture-node picture-fill', lookOf(item))}
      transform={`translate(0 ${SACK.top})`}
    >
      <rect
        className="picture-glide"
        width={1}
        height={SACK.height}
        style={stretched(x + 1, width > 0 ? Math.max(1, width - 2) : 0)}
      />
      <g className="picture-glide" style={placedAt({ x: x + width / 2, y: SACK.height / 2 })}>
        <text>{label}</text>
      </g>
    </g>
  );
}

function stretched(x: number, width: number): CSSProperties {
  return { transform: `translateX(${x}px) scaleX(${width})` };
}

function lookOf({ change }: Item): string {
  return change === 'in' ? 'is-gained' : 'is-solid';
}

function facts({ weight, value }: Item): string {
  return `weight ${weight}, value ${value}`;
}

function share({ portion, taken, weight, change }: Item): string {
  const amount = {
    all: 'all taken',
    part: `${taken} of ${weight} taken`,
    none: change ? 'none taken' : '',
  };
  return `${change ? CHANGES[change] : ''}${amount[portion]}`;
}
