import type { TableSummary } from '../../model/import';
import { quoted } from '../../model/text';
import { Hint } from '../kit/controls/arrange';
import { Sketch } from '../kit/controls/Sketch';
import styles from './Import.module.css';

const MOST_NAMED = 4;

interface Props {
  summary: TableSummary;
  /** The qualities that the view takes for bad. */
  leftOut: readonly string[] | undefined;
}

function leftOutText(qualities: readonly string[]): string {
  const named = qualities.slice(0, MOST_NAMED).map(quoted).join(' or ');
  const others = qualities.length > MOST_NAMED ? ' or the like' : '';
  return `Readings flagged ${named}${others} are imported too, but will be left out of the table.`;
}

/** What was understood of a table. A wrong reading mostly shows in its dates, or in the shape of its plots. */
export function Summary({ summary: { Sentence, Plots }, leftOut = [] }: Props) {
  return (
    <section aria-label="What was understood" className={styles.summary}>
      <p role="status">{Sentence}</p>
      {leftOut.length > 0 && <Hint>{leftOutText(leftOut)}</Hint>}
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
