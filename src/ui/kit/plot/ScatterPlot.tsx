import { useEffect, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { useTheme } from '../environment/theme';
import { AXIS_WIDTH, axisStyle, colourOf } from './look';
import styles from './Plot.module.css';

export interface PointSeries {
  name: string;
  /** Decides its colour and shape, so that they stay when other series come and go. */
  number: number;
  X: readonly number[];
  Y: readonly number[];
}

interface Props {
  label: string;
  series: readonly PointSeries[];
  xTitle: string;
  yTitle: string;
}

/** Series differ in shape too, so that colour is not all that tells them apart. These are outlines around 0, 0. */
const SHAPES = [
  'M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0',
  'M-.9-.9h1.8v1.8h-1.8z',
  'M0-1.2L1.2 1h-2.4z',
  'M0-1.25L1.25 0L0 1.25L-1.25 0z',
  'M0 1.2L1.2-1h-2.4z',
];
const shapeOf = (number: number) => SHAPES[number % SHAPES.length]!;
const FEW_POINTS = 500;

/** A range with round ends that holds all the values. */
function rangeOf(lists: readonly (readonly number[])[]): uPlot.Range.MinMax {
  const values = lists.flat();
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return values.length ? uPlot.rangeNum(least, most, 0.03, true) : [0, 1];
}

function drawPoints(plot: uPlot, series: readonly PointSeries[], dark: boolean): void {
  const { ctx } = plot;
  const longest = Math.max(...series.map(({ X }) => X.length));
  const isSparse = longest * series.length <= FEW_POINTS;
  const radius = (isSparse ? 3 : 1.9) * uPlot.pxRatio;
  const pens = series.map(({ number }) => ({ colour: colourOf(number, dark), shape: new Path2D(shapeOf(number)) }));
  const turn = Math.ceil(longest / 40);
  ctx.save();
  ctx.globalAlpha = isSparse ? 0.85 : 0.6;
  // The series take turns, or the last would hide the others.
  for (let from = 0; from < longest; from += turn) {
    for (const [s, { X, Y }] of series.entries()) {
      ctx.fillStyle = pens[s]!.colour;
      for (let i = from; i < Math.min(from + turn, X.length); i++) {
        ctx.setTransform(radius, 0, 0, radius, plot.valToPos(X[i]!, 'x', true), plot.valToPos(Y[i]!, 'y', true));
        ctx.fill(pens[s]!.shape);
      }
    }
  }
  ctx.restore();
}

/** uPlot draws the axes. The points are drawn here, as it wants them in the order of one shared x. */
function optionsFor({ series, xTitle, yTitle }: Omit<Props, 'label'>, dark: boolean) {
  const axis = { ...axisStyle(dark), labelSize: 16 };
  const xRange = rangeOf(series.map(({ X }) => X));
  const yRange = rangeOf(series.map(({ Y }) => Y));
  return {
    legend: { show: false },
    cursor: { show: false },
    padding: [10, 24, 2, 4],
    scales: { x: { time: false, range: () => xRange }, y: { range: () => yRange } },
    axes: [
      { ...axis, label: xTitle, size: 24, space: 60 },
      { ...axis, label: yTitle, size: AXIS_WIDTH, space: 24 },
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [(plot) => drawPoints(plot, series, dark)] },
  } satisfies Partial<uPlot.Options>;
}

/** Without any data, uPlot would draw no axes. */
const UNSEEN_DATA: uPlot.AlignedData = [
  [0, 1],
  [0, 1],
];

export function ScatterPlot({ label, series, xTitle, yTitle }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const { dark } = useTheme();

  useEffect(() => {
    const element = host.current!;
    const size = () => ({ width: element.clientWidth, height: Math.max(60, element.clientHeight) });
    const plot = new uPlot({ ...optionsFor({ series, xTitle, yTitle }, dark), ...size() }, UNSEEN_DATA, element);
    const observer = new ResizeObserver(() => {
      const { width, height } = size();
      if (width !== plot.width || height !== plot.height) plot.setSize({ width, height });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [series, xTitle, yTitle, dark]);

  return (
    <div role="figure" aria-label={label} className={styles.scatter}>
      <div ref={host} role="img" aria-label={`${yTitle} against ${xTitle}`} className={styles.plot} />
      {series.some(({ name }) => name) && (
        <ul aria-label="Legend" className={styles.legend}>
          {series.map(({ name, number }) => (
            <li key={number}>
              <svg aria-hidden viewBox="-1.4 -1.4 2.8 2.8" fill={colourOf(number, dark)}>
                <path d={shapeOf(number)} />
              </svg>
              {name}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
