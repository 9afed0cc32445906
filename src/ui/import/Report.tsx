import type { ImportReport } from '../../model/import';
import { counted, formatCount } from '../../model/text';
import { PlainTable } from '../kit/controls/arrange';
import { Notice } from '../kit/controls/notices';
import styles from './Import.module.css';
import { withoutFlags } from './page-words';

const LINES_SHOWN = 12;

function Lines({ lines }: { lines: readonly string[] }) {
  const list = (part: readonly string[]) => (
    <ul className={styles.list}>
      {part.map((line, i) => (
        <li key={i}>{line}</li>
      ))}
    </ul>
  );
  return (
    <>
      {list(lines.slice(0, LINES_SHOWN))}
      {lines.length > LINES_SHOWN && (
        <details>
          <summary>{formatCount(lines.length - LINES_SHOWN)} more</summary>
          {list(lines.slice(LINES_SHOWN, 2000))}
        </details>
      )}
    </>
  );
}

export function Report({ report: { Tallies, Skipped, Notes, Tables } }: { report: ImportReport }) {
  const only = Tables.length === 1 ? `${Tables[0]!.Name}: ` : '';
  return (
    <div className={styles.outcome}>
      <PlainTable headings={['', 'Added', 'Replaced', 'Unchanged']} numbersFrom={1}>
        {Tallies.map(({ Kind, Added, Replaced, Unchanged }) => (
          <tr key={Kind}>
            <th scope="row">{Kind}</th>
            {[Added, Replaced, Unchanged].map((count, i) => (
              <td key={i} data-number>
                {count ? formatCount(count) : '–'}
              </td>
            ))}
          </tr>
        ))}
      </PlainTable>
      {Skipped.length > 0 && (
        <Notice tone="warning">
          <strong>{counted(Skipped.length, 'thing')} skipped</strong>
          <Lines lines={Skipped.map(({ Name, Reason }) => `${Name}: ${Reason}.`)} />
        </Notice>
      )}
      {Notes.length > 0 && (
        <Notice>
          <Lines lines={Notes.map((note) => withoutFlags(note.startsWith(only) ? note.slice(only.length) : note))} />
        </Notice>
      )}
    </div>
  );
}
