import styles from './Sketch.module.css';

interface Props {
  points: readonly (number | null)[] | undefined;
  width?: number;
  height?: number;
}

/** A sparkline. Nulls leave gaps, and a constant lies in the middle. */
export function Sketch({ points = [], width = 64, height = 16 }: Props) {
  const numbers = points.filter((point) => point !== null);
  const low = Math.min(...numbers);
  const span = Math.max(...numbers) - low;
  const steps = points.map((point, i) => {
    if (point === null) return '';
    const x = (i / Math.max(1, points.length - 1)) * width;
    const share = span > 0 ? (point - low) / span : 0.5;
    const y = 1 + (1 - share) * (height - 2);
    const continues = typeof points[i - 1] === 'number';
    return `${continues ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}h0`;
  });
  return (
    <svg aria-hidden className={styles.sketch} width={width} height={height}>
      <path d={steps.join('')} />
    </svg>
  );
}
