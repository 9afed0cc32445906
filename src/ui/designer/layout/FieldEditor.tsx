import { ArrowLeft, ArrowRight, ChevronDown } from 'lucide-react';
import { useRef } from 'react';
import type { Outline, Problem } from '../../../model/designer';
import { type DraggedField, type Place, changeField, dropField, fieldName, fieldsIn } from '../../../model/edits';
import { formatCount } from '../../../model/text';
import { LABEL_TOKENS, isKeyed, isProperty } from '../../../model/view';
import { Hint, Row, Stack, TokenRow } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { Checkbox, Labelled, TextInput } from '../../kit/controls/inputs';
import { Menu } from '../../kit/controls/Menu';
import { useResolved } from '../../state/answers';
import { edit, useView } from '../../state/draft';
import { ProblemNotice } from '../advice/ProblemList';
import { FieldIcon } from '../placement/FieldIcon';
import { Placements } from '../placement/Placements';
import { KeysEditor } from './KeysEditor';
import styles from './Layout.module.css';
import { SummaryEditor } from './SummaryEditor';

function labelsAt({ Columns, Labels }: Outline, place: Place) {
  if (place.kind === 'columns') return Labels[place.set ?? -1]?.[place.index];
  if (place.kind === 'identify') return undefined;
  const own = Columns.filter(({ Kind, FieldIndex }) => Kind === 'GroupingField' && FieldIndex === place.index);
  return { Count: 1, First: own.map(({ Id }) => Id) };
}

function ColumnNames({ place }: { place: Place }) {
  const outline = useResolved().shown?.outline;
  const labels = outline && labelsAt(outline, place);
  if (!labels) return null;
  const more = labels.Count - labels.First.length;
  const list =
    labels.First.map((label) => `“${label}”`).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
  return <Hint>{labels.Count ? `Gives ${list}` : 'It gives no column, as the query finds nothing.'}</Hint>;
}

function LabelEditor({ label, place }: { label: string; place: Place }) {
  const input = useRef<HTMLInputElement>(null);
  const setLabel = (Label: string) =>
    edit((view) => changeField(view, place, { Label }), `label ${JSON.stringify(place)}`);
  const insert = (token: string) => {
    const element = input.current!;
    const start = element.selectionStart ?? label.length;
    const end = element.selectionEnd ?? label.length;
    element.setRangeText(`${/\S$/.test(label.slice(0, start)) ? ' ' : ''}{${token}}`, start, end, 'end');
    element.focus();
    setLabel(element.value);
  };
  return (
    <>
      <Labelled label="Label">
        <TextInput ref={input} autoFocus value={label} aria-invalid={!label.trim()} onChange={setLabel} />
      </Labelled>
      <TokenRow role="group" aria-label="Tokens">
        {Object.entries(LABEL_TOKENS).map(([token, meaning]) => (
          <button key={token} type="button" title={meaning} onClick={() => insert(token)}>
            {token}
          </button>
        ))}
      </TokenRow>
      <ColumnNames place={place} />
    </>
  );
}

export function FieldEditor({
  dragged,
  problems,
  close,
}: {
  dragged: DraggedField & { from: Place };
  problems: readonly Problem[];
  close: () => void;
}) {
  const { field, from: place } = dragged;
  const count = fieldsIn(useView(), place).length;
  const shift = (before: number) => () => {
    close();
    edit((view) => dropField(view, dragged, place, before));
  };
  return (
    <Stack>
      <Row>
        <FieldIcon source={field.Source} />
        <h2 className={styles.title} title={fieldName(field)}>
          {fieldName(field)}
        </h2>
        <IconButton
          icon={ArrowLeft}
          label="Move earlier"
          isDisabled={place.index === 0}
          onPress={shift(place.index - 1)}
        />
        <IconButton
          icon={ArrowRight}
          label="Move later"
          isDisabled={place.index === count - 1}
          onPress={shift(place.index + 2)}
        />
        <Menu
          end
          trigger={
            <Button>
              Move or link <ChevronDown />
            </Button>
          }
        >
          <Placements dragged={dragged} onDone={close} />
        </Menu>
      </Row>
      {problems.map((problem, i) => (
        <ProblemNotice key={i} problem={problem} />
      ))}
      {place.kind === 'identify' ? (
        <Hint>Its value stands for {'{IdentifyingValue}'} in the labels of the columns.</Hint>
      ) : (
        <LabelEditor label={field.Label ?? ''} place={place} />
      )}
      {field.StreamReferenceNames.length > 0 && <KeysEditor field={field} place={place} list="StreamReferenceNames" />}
      {isKeyed(field) && <KeysEditor field={field} place={place} list="Keys" />}
      {place.kind !== 'identify' && (isProperty(field) || field.Source === 'Metadata') && (
        <Checkbox
          title="IncludeUom"
          value={field.IncludeUom}
          onChange={(IncludeUom) => edit((view) => changeField(view, place, { IncludeUom }))}
        >
          Add a column with the unit
        </Checkbox>
      )}
      {isProperty(field) && <SummaryEditor field={field} place={place} close={close} />}
    </Stack>
  );
}
