import { Clock, Sparkles } from 'lucide-react';
import { lazy } from 'react';
import { VIEW_INDEX_CODES, isTimeCode } from '../../../model/codes';
import { setOf, setRange } from '../../../model/edits';
import { DEFAULT_INDEX_LABEL, type DataView, newField } from '../../../model/view';
import { HelpLink } from '../../help/HelpLink';
import { SECTIONS } from '../../help/sections';
import { Hint, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { openDialog } from '../../kit/controls/Dialog';
import { Labelled, Segments, Select, TextInput } from '../../kit/controls/inputs';
import { Flyout } from '../../kit/controls/Menu';
import { Pane, Scroll } from '../../kit/controls/Pane';
import { edit, useView } from '../../state/draft';
import { SuggestionsDialog } from '../advice/Suggestions';
import { WithColumns } from '../columns/WithColumns';
import { FieldSet } from './FieldSet';
import { FieldZone } from './FieldZone';

const TableColumns = lazy(() => import('./TableColumns'));

/** A range of times means nothing on a number index, and the other way round. */
const withIndexType = (view: DataView, IndexTypeCode: DataView['IndexTypeCode']): DataView => ({
  ...(isTimeCode(IndexTypeCode) && isTimeCode(view.IndexTypeCode) ? view : setRange(view, {})),
  IndexTypeCode,
});

function IndexEditor() {
  const { IndexField, IndexTypeCode } = useView();
  const label = IndexField?.Label === DEFAULT_INDEX_LABEL ? '' : (IndexField?.Label ?? '');
  const usual = isTimeCode(IndexTypeCode) ? 'Timestamp' : 'Index';
  const setLabel = (text: string) =>
    edit(
      (view) => ({ ...view, IndexField: newField('NotApplicable', { Label: text || DEFAULT_INDEX_LABEL }) }),
      'index label',
    );
  return (
    <Flyout
      end
      label="Index"
      trigger={
        <Button look="quiet" icon={Clock} title="The index column">
          Index
        </Button>
      }
    >
      {() => (
        <Stack>
          <Labelled label="Index label" title="IndexField.Label">
            <TextInput autoFocus value={label} placeholder={usual} onChange={setLabel} />
          </Labelled>
          <Labelled label="Index type" title="IndexTypeCode">
            <Select
              value={IndexTypeCode}
              options={VIEW_INDEX_CODES}
              onChange={(code) => edit((view) => withIndexType(view, code))}
            />
          </Labelled>
          <Hint>
            Only streams with this type of index take part. The default range and interval stand above the table.
          </Hint>
        </Stack>
      )}
    </Flyout>
  );
}

export function LayoutPane() {
  const view = useView();
  const sets = [
    ...view.DataFieldSets.map(({ QueryId }, set) => ({ queryId: QueryId, set })),
    ...view.Queries.filter(({ Id }) => setOf(view, Id) === undefined).map(({ Id }) => ({
      queryId: Id,
      set: undefined,
    })),
  ];
  const tools = (
    <>
      <Button
        look="quiet"
        icon={Sparkles}
        title="Layouts that suit what the queries find"
        onPress={() => openDialog(<SuggestionsDialog />)}
      >
        Suggest
      </Button>
      <IndexEditor />
      <Segments
        label="Shape"
        title="Shape: a column for each field, or a row for each value"
        value={view.Shape}
        options={['Standard', 'Narrow']}
        onChange={(Shape) => edit((before) => ({ ...before, Shape }))}
      />
    </>
  );
  return (
    <Pane name="Layout" tools={tools} help={<HelpLink to={SECTIONS.layout} on="pane" />}>
      <Scroll>
        <WithColumns columns={<TableColumns />}>
          <Stack>
            <FieldZone zone={{ kind: 'group' }} />
            {sets.map((set, i) => (
              <FieldSet key={i} {...set} />
            ))}
            {!sets.length && <Hint>Add a query under Fields, and its columns will be laid out here.</Hint>}
          </Stack>
        </WithColumns>
      </Scroll>
    </Pane>
  );
}
