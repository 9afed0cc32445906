import { fieldName } from '../../../model/edits';
import { reshapesTable } from '../../../model/options';
import { counted, formatCount } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Hint, PlainTable } from '../../kit/controls/arrange';
import { Scroll } from '../../kit/controls/Pane';
import { useDraftPath } from '../../state/answers';
import styles from './Preview.module.css';

const Figures = ({ name, figures }: { name: string; figures: number[] }) => (
  <tr>
    <th scope="row">{name}</th>
    {figures.map((figure, i) => (
      <td key={i} data-number>
        {formatCount(figure)}
      </td>
    ))}
  </tr>
);

export default function StatisticsTab({ view }: { view: DataView }) {
  const path = useDraftPath();
  const { data } = useAnswer('data', 'POST Preview/DataViews/Resolved/Statistics', { path, body: view });
  if (!data) return null;
  const totals = { Items: data.DataItemCount, Groups: data.GroupCount, Columns: data.FieldMappingCount };
  return (
    <Scroll label="Statistics">
      <div className={styles.statistics}>
        <Hint>
          These count what the queries find, and the columns that the fields make of it.
          {reshapesTable(view.Designer) &&
            ' Your ticks, takes, formulas and filter come later, and are not counted.'}{' '}
          For a column's minimum, maximum and gaps, open the menu in its header under Data.
        </Hint>
        <dl className={styles.figures}>
          {Object.entries(totals).map(([name, figure]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{formatCount(figure)}</dd>
            </div>
          ))}
        </dl>
        <PlainTable
          caption="Queries"
          headings={['Query', 'Items', 'With ineligible properties', 'Ineligible items']}
          numbersFrom={1}
        >
          {data.Queries.map((query) => (
            <Figures
              key={query.QueryId}
              name={query.QueryId}
              figures={[query.DataItemCount, query.DataItemWithIneligibleFieldsCount, query.IneligibleDataItemCount]}
            />
          ))}
        </PlainTable>
        {data.DataFieldSets.map((set, s) => (
          <PlainTable
            key={s}
            caption={`Fields of ${view.DataFieldSets[s]?.QueryId ?? ''}: ${counted(set.DataItemCount, 'item')}, ${formatCount(set.UnmappedDataItemCount)} in no column`}
            headings={['Field', 'Columns', 'Data mappings', 'Empty mappings', 'Groups without it']}
            numbersFrom={1}
          >
            {set.DataFields.map((figures, f) => {
              const field = view.DataFieldSets[s]?.DataFields[f];
              const summary = field && field.SummaryType !== 'None' ? ` · ${field.SummaryType}` : '';
              const { FieldMappingCount, DataMappingCount, EmptyDataMappingCount, UnmappedGroupCount } = figures;
              const row = [FieldMappingCount, DataMappingCount, EmptyDataMappingCount, UnmappedGroupCount];
              return <Figures key={f} name={field ? fieldName(field) + summary : ''} figures={row} />;
            })}
          </PlainTable>
        ))}
      </div>
    </Scroll>
  );
}
