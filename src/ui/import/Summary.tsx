import type { TableSummary } from '../../model/import';
import { Sketch } from '../kit/controls/Sketch';
import styles from './Import.module.css';

/** What was understood of a table. A wrong reading mostly shows in its dates, or in the shape of its plots. */
export function Summary({ summary: { Sentence, Plots } }: { summary: TableSummary }) {
  return (
    <section aria-label="What was understood" className={styles.summary}>
      <p role="status">{Sentence}</p>
      {Plots.length > 0 && (
        <ul>
          {Plots.map(({ Name, Unit, Points }) => (
            <li key={Name}>
              <span title={Name}>
                {Name} <small>{Unit}</small>
              </span>
              <Sketch points={Points} width={124} height={28} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
