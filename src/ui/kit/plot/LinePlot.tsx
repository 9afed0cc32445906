import { useEffect, useEffectEvent, useRef } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { InterpolationMode } from '../../../model/codes';
import type { Plot } from '../../../model/designer';
import { useTheme } from '../environment/theme';
import { AXIS_WIDTH, axisStyle, colourOf } from './look';
import styles from './Plot.module.css';

const LEGEND_HEIGHT = 26;
/** Lines differ in pattern too, so that colour is not all that tells them apart. */
const PATTERNS = [
  ['solid', []],
  ['dashed', [7, 3]],
  ['dotted', [2, 2]],
] as const;
const patternOf = (line: number) => PATTERNS[line % PATTERNS.length]!;

export interface Line extends Plot {
  name: string;
  unit?: string;
  /** 1 holds each value until the next, -1 since the one before. */
  step?: 1 | -1;
  /** Points only. */
  dots?: boolean;
}

export function stepOf(mode: InterpolationMode): Line['step'] {
  if (mode === 'StepwiseContinuousLeading') return 1;
  return mode === 'StepwiseContinuousTrailing' ? -1 : undefined;
}

interface Props {
  label: string;
  lines: readonly Line[];
  /** The zone of a time axis; without one the axis is of plain numbers. */
  zone: string | undefined;
  legend?: boolean;
  /** A stretch of the axis to shade. */
  band?: readonly [number, number];
  /** Takes the stretch that the user has dragged over. Without it, dragging zooms within the points at hand. */
  onZoom?: (from: number, to: number) => void;
}

const SECOND = 1000;
/** For each least distance between ticks: a tick's text, and a second line for where the year or the day changes. */
const TIME_TICKS = [
  [365 * 86_400 * SECOND, '{YYYY}', null, null, null, null, null, null, 1],
  [28 * 86_400 * SECOND, '{MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [86_400 * SECOND, '{D} {MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [60 * SECOND, '{HH}:{mm}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
  [SECOND, '{HH}:{mm}:{ss}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
  [1, '{ss}.{fff}', '\n{D} {MMM} {HH}:{mm}', null, null, null, '\n{HH}:{mm}', null, 1],
];

/** A value with a gap on both sides makes no line, so it is drawn as a point. */
function lonePoints({ data }: uPlot, series: number): number[] {
  const values = data[series]!;
  // A value is undefined where only other lines have one.
  const own = [...values.keys()].filter((i) => values[i] !== undefined);
  const hasValue = (i: number | undefined) => i !== undefined && values[i] !== null;
  return own.filter((i, n) => hasValue(i) && !hasValue(own[n - 1]) && !hasValue(own[n + 1]));
}

/** Makes a line's null cover the neighbouring places that only other lines have, so its whole gap is empty. */
const EXPAND_NULLS = 2;

function joined(lines: readonly Line[]): uPlot.AlignedData {
  if (!lines.length) return [[]];
  return uPlot.join(
    lines.map(({ X, Y }) => [X, Y]),
    lines.map(() => [EXPAND_NULLS, EXPAND_NULLS]),
  );
}

function optionsFor({ lines, zone, legend = false }: Props, dark: boolean): Omit<uPlot.Options, 'width' | 'height'> {
  const axis = axisStyle(dark);
  const units = [...new Set(lines.map(({ unit }) => unit ?? ''))];
  const scaleOf = (unit = '') => `y${units.indexOf(unit)}`;
  return {
    ms: 1,
    legend: { show: legend, markers: { dash: (_, series) => patternOf(Math.max(0, series - 1))[0] } },
    padding: [10, 24, 0, 4],
    scales: { x: { time: !!zone } },
    tzDate: (time) => uPlot.tzDate(new Date(time), zone ?? 'UTC'),
    axes: [
      { ...axis, size: 40, space: 80, ...(zone && { values: TIME_TICKS }) },
      ...units.map((unit, i) => ({
        ...axis,
        scale: scaleOf(unit),
        side: i % 2 ? 1 : 3,
        size: AXIS_WIDTH,
        space: 24,
        label: unit || undefined,
        labelSize: 14,
        grid: { ...axis.grid, show: i === 0 },
      })),
    ],
    series: [
      zone ? { label: 'Time', value: '{YYYY}-{MM}-{DD} {HH}:{mm}:{ss}' } : { label: 'Index' },
      ...lines.map(({ name, unit, step, dots, X }, i) => {
        const stroke = colourOf(i, dark);
        const paths = dots ? () => null : step && uPlot.paths.stepped?.({ align: step });
        const show = dots ?? X.length <= 40;
        const points = { show, size: dots ? 9 : 5, fill: stroke, ...(!show && { filter: lonePoints }) };
        return {
          label: name,
          scale: scaleOf(unit),
          stroke,
          width: 1.5,
          dash: [...patternOf(i)[1]],
          points,
          ...(paths && { paths }),
        };
      }),
    ],
  };
}

export function LinePlot({ label, lines, zone, legend, band, onZoom }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const { dark } = useTheme();
  const zoomed = useEffectEvent((from: number, to: number) => onZoom?.(from, to));
  const zoomsItself = !onZoom;
  const [bandFrom, bandTo] = band ?? [];

  useEffect(() => {
    const element = host.current!;
    const legendRows = lines.length > 3 ? 2 : 1;
    const legendHeight = legend ? legendRows * LEGEND_HEIGHT : 0;
    element.style.setProperty('--legend-height', `${legendHeight}px`);
    const size = () => ({
      width: element.clientWidth,
      height: Math.max(60, element.clientHeight - legendHeight),
    });
    const shade = (plot: uPlot) => {
      if (bandFrom === undefined || bandTo === undefined) return;
      const [left = 0, right = 0] = [bandFrom, bandTo].map((x) => plot.valToPos(x, 'x', true));
      plot.ctx.fillStyle = dark ? '#86a8ff26' : '#2a57d41c';
      plot.ctx.fillRect(left, plot.bbox.top, right - left, plot.bbox.height);
    };
    const select = (plot: uPlot) => {
      const { left, width } = plot.select;
      if (!zoomsItself && width > 4) zoomed(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
    };
    const options = {
      ...optionsFor({ label, lines, zone, legend }, dark),
      ...size(),
      cursor: { y: false, drag: { setScale: zoomsItself } },
      hooks: { drawClear: [shade], setSelect: [select] },
    };
    const plot = new uPlot(options, joined(lines), element);
    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [label, lines, zone, legend, dark, zoomsItself, bandFrom, bandTo]);

  return <div ref={host} role="figure" aria-label={label} className={styles.plot} />;
}
