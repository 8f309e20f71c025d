import type { CSSProperties, ReactElement } from 'react';
import { Canvas, type AccessibleName, useContainer } from './canvas';
import { classes, placedAt, textWidth, maxTextWidth } from './geometry';
import { TapTarget } from './tap-target';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'knapsack'>, 'capacity' | 'items'>;
type Item = Props['items'][number];

const SACK = { top: 22, height: 40 };
const LANE_HEIGHT = 40;
const BAR_HEIGHT = 12;
const MAX_WIDTH = 600;
const MARGIN = 6;
/**
 * The longest bar for an item, as a multiple of the capacity. A heavier item is drawn broken off,
 * because drawing it to scale would make the knapsack too small to read.
 */
const MAX_ITEM_LENGTH = 1.5;
const CHANGES = { current: '', in: 'in: ', out: 'out: ' };

/** The knapsack as a bar, and below it every item to the same scale, filled as far as it is taken. */
export function Knapsack({ capacity, items, title, describedBy }: Props): ReactElement {
  const container = useContainer();
  const left = Math.max(12, maxTextWidth(items.map((item) => item.name))) + 2 * MARGIN;
  const words = maxTextWidth(
    items.map((item) => `${weightAndValueText(item)}  ${amountTakenText(item)}`),
    10,
  );
  const width = Math.max(
    Math.min(container.availableWidth, MAX_WIDTH),
    left + Math.max(words, 200) + MARGIN,
  );
  const longestBar = Math.min(MAX_ITEM_LENGTH, Math.max(1, ...items.map((item) => item.length)));
  const unit = (width - left - MARGIN) / longestBar;
  const offsetOf = (index: number): number =>
    items.slice(0, index).reduce((total, item) => total + item.takenLength * unit, 0);
  const first = SACK.top + SACK.height + 14;
  return (
    <Canvas
      container={container}
      title={title}
      describedBy={describedBy}
      width={width}
      height={first + items.length * LANE_HEIGHT}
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
        <PackedItem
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
          transform={`translate(0 ${first + lane * LANE_HEIGHT})`}
        >
          {item.change && (
            <rect className="picture-band" width={width} height={LANE_HEIGHT - 2} rx={4} />
          )}
          <text className="picture-name picture-start" x={4} y={LANE_HEIGHT / 2}>
            {item.name}
          </text>
          <text className="picture-small picture-start" x={left} y={11}>
            {weightAndValueText(item)}
          </text>
          <text className="picture-small picture-sign picture-end" x={width - MARGIN} y={11}>
            {amountTakenText(item)}
          </text>
          <g transform={`translate(${left} 21)`}>
            <g className="picture-node">
              <rect
                width={Math.max(2, Math.min(item.length, longestBar) * unit)}
                height={BAR_HEIGHT}
              />
            </g>
            <g className={classes('picture-node picture-fill', fillClassOf(item))}>
              <rect
                className="picture-glide"
                width={1}
                height={BAR_HEIGHT}
                style={stretched(0, item.takenLength * unit)}
              />
            </g>
            {item.length > longestBar && (
              <path
                className="picture-break"
                d={`M${longestBar * unit - 14},${BAR_HEIGHT + 3} l6,${-BAR_HEIGHT - 6}`}
              />
            )}
          </g>
          <TapTarget
            name={item.name}
            box={{
              x: width / 2,
              y: LANE_HEIGHT / 2 - 1,
              width: width - 2,
              height: LANE_HEIGHT - 2,
            }}
          />
        </g>
      ))}
    </Canvas>
  );
}

function PackedItem({ item, x, width }: { item: Item; x: number; width: number }): ReactElement {
  const label = [`${item.name}: ${item.taken}`, item.name].find(
    (text) => textWidth(text, 13) + 4 < width,
  );
  return (
    <g
      className={classes('picture-node picture-fill', fillClassOf(item))}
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

function fillClassOf({ change }: Item): string {
  return change === 'in' ? 'is-gained' : 'is-solid';
}

function weightAndValueText({ weight, value }: Item): string {
  return `weight ${weight}, value ${value}`;
}

function amountTakenText({ portion, taken, weight, change }: Item): string {
  const amount = {
    all: 'all taken',
    part: `${taken} of ${weight} taken`,
    none: change ? 'none taken' : '',
  };
  return `${change ? CHANGES[change] : ''}${amount[portion]}`;
}
