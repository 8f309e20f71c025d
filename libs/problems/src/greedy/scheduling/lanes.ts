import { at, type Drawing, type Exact, format, times } from '#engine';
import { placeOn } from '../../common/share.js';
import { ticksOver } from '../../common/timeline-drawing.js';

export type Lanes = Drawing<'lanes'>;
export type Lane = Lanes['lanes'][number];
export type Block = Lane['blocks'][number];

interface Axis<Point> {
  /** The members of a drawing that describe its axis. */
  drawn: Pick<Lanes, 'type' | 'axis' | 'numbered' | 'ticks'>;
  span: (from: Point, to: Point) => Pick<Block, 'from' | 'to'>;
}

export function timeAxis(earliest: Exact, latest: Exact): Axis<Exact> {
  const ticks = ticksOver(earliest, latest);
  const [first, last] = [at(ticks, 0), at(ticks, -1)];
  const moment = (time: Exact): Block['from'] => ({
    label: format(time),
    at: placeOn(time, first, last),
  });
  return {
    drawn: { type: 'lanes', axis: 'Time', numbered: false, ticks: ticks.map(moment) },
    span: (from, to) => ({ from: moment(from), to: moment(to) }),
  };
}

/** Places numbered from 1, such as slots. A span includes both of its ends. */
export function numberedAxis(axis: string, count: number): Axis<number> {
  const moment = (place: number, share: number): Block['from'] => ({
    label: String(place),
    at: Math.round(((place - 1 + share) / count) * 10_000) / 10_000,
  });
  const ticks = times(count, (index) => moment(index + 1, 0.5));
  return {
    drawn: { type: 'lanes', axis, numbered: true, ticks },
    span: (from, to) => ({ from: moment(from, 0), to: moment(to, 1) }),
  };
}
