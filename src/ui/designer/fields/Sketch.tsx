import styles from './Sources.module.css';

const WIDTH = 64;
const HEIGHT = 16;

/** A sparkline. Nulls leave gaps, and a constant lies in the middle. */
export function Sketch({ points = [] }: { points: readonly (number | null)[] | undefined }) {
  const numbers = points.filter((point) => point !== null);
  const low = Math.min(...numbers);
  const span = Math.max(...numbers) - low;
  const steps = points.map((point, i) => {
    if (point === null) return '';
    const x = (i / Math.max(1, points.length - 1)) * WIDTH;
    const share = span > 0 ? (point - low) / span : 0.5;
    const y = 1 + (1 - share) * (HEIGHT - 2);
    const continues = typeof points[i - 1] === 'number';
    return `${continues ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}h0`;
  });
  return (
    <svg aria-hidden className={styles.sketch} width={WIDTH} height={HEIGHT}>
      <path d={steps.join('')} />
    </svg>
  );
}
