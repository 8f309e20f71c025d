import type { ReactElement } from 'react';
import { CELL_HEIGHT, layOutArrays } from './array-layout';
import { type AccessibleName, Canvas, useContainer } from './canvas';
import { classes, inKeyOrder, placedAt, type Point } from './geometry';
import { Legend } from './legend';
import { TapTarget } from './tap-target';
import type { PictureOf } from './types';

type Props = AccessibleName & Pick<PictureOf<'array'>, 'lines' | 'countFrom' | 'legend'>;

const LOOKS = { plain: '', marked: 'is-marked', solid: 'is-solid', dashed: 'is-dummy' };

/** Rows of boxes: an array with its runs or regions, or a list for each of several names. */
export function ArrayLines(props: Props): ReactElement {
  const { countFrom, legend, title, describedBy } = props;
  const container = useContainer();
  const { width, height, cellWidth, nameWidth, headings, lines } = layOutArrays(
    props,
    container.availableWidth,
  );
  const cells = lines.flatMap(({ line, cells: points }) =>
    line.entries.map((entry, place) => ({ x: 0, y: 0, ...points[place], ...entry, place })),
  );
  const lineWidth = (count: number): number => nameWidth + count * cellWidth;
  const spans = lines.map(({ line, name, cells: points }) => {
    const across = lineWidth(points.filter(({ y }) => y === name.y).length);
    const x = name.x - nameWidth / 2 + across / 2;
    return { line, name, box: { x, y: name.y, width: across, height: CELL_HEIGHT + 4 } };
  });
  return (
    <>
      <Canvas
        container={container}
        title={title}
        describedBy={describedBy}
        width={width}
        height={height}
      >
        {headings.map(({ text, x, y }) => (
          <text key={text} className="picture-small picture-start" x={x} y={y}>
            {text}
          </text>
        ))}
        {spans.map(({ line, name, box }) => (
          <g key={line.id}>
            {line.current && (
              <rect
                className="picture-band"
                x={box.x - box.width / 2}
                y={box.y - box.height / 2}
                width={box.width + 2}
                height={box.height}
                rx={4}
              />
            )}
            {line.name && (
              <text className="picture-name" {...name}>
                {line.name}
              </text>
            )}
          </g>
        ))}
        {inKeyOrder(cells, ({ id }) => id).map((cell) => (
          <g
            key={cell.id}
            className={classes('picture-node picture-glide', LOOKS[cell.look])}
            style={placedAt(cell)}
          >
            <rect
              x={1 - cellWidth / 2}
              y={-CELL_HEIGHT / 2}
              width={cellWidth - 2}
              height={CELL_HEIGHT}
              rx={2}
            />
            <text>{cell.value}</text>
          </g>
        ))}
        {countFrom !== undefined &&
          cells.map(({ id, x, y, place }) => (
            <text key={id} className="picture-small" x={x} y={y - CELL_HEIGHT / 2 - 8}>
              {place + countFrom}
            </text>
          ))}
        {lines.flatMap(({ line, cells: points }) =>
          line.regions?.map(({ from, to, label }) => (
            <Region
              key={`${line.id} ${from}`}
              points={points.slice(from, to + 1)}
              label={label}
              cellWidth={cellWidth}
            />
          )),
        )}
        {spans.map(({ line, box }) => (
          <TapTarget key={line.id} name={line.id} box={box} />
        ))}
        {cells.map(({ id, x, y }) => (
          <TapTarget key={id} name={id} box={{ x, y, width: cellWidth, height: CELL_HEIGHT + 4 }} />
        ))}
      </Canvas>
      <Legend
        keys={legend.map(
          ({ look, meaning }) => cells.some((cell) => cell.look === look) && [LOOKS[look], meaning],
        )}
      />
    </>
  );
}

interface RegionProps {
  points: Point[];
  label: string | undefined;
  cellWidth: number;
}

/** A bracket under some entries. It is left open where they go on in another row. */
function Region({ points, label, cellWidth }: RegionProps): ReactElement {
  const rows = [...new Set(points.map(({ y }) => y))];
  return (
    <>
      {rows.map((y, index) => {
        const xs = points.filter((point) => point.y === y).map(({ x }) => x);
        const [left, right] = [
          Math.min(...xs) - cellWidth / 2 + 3,
          Math.max(...xs) + cellWidth / 2 - 3,
        ];
        const bottom = y + CELL_HEIGHT / 2 + 8;
        const opening = index === 0 ? `M${left} ${bottom - 5}v5` : `M${left} ${bottom}`;
        return (
          <g key={y}>
            <path
              className="picture-region"
              d={`${opening}H${right}${index === rows.length - 1 ? 'v-5' : ''}`}
            />
            {label && (
              <text className="picture-small" x={(left + right) / 2} y={bottom + 9}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </>
  );
}
