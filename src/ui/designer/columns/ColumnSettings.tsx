// The panel that sets one column, or several at once. The grid's headers and the Layout pane both open it.
import { ArrowLeft, ArrowRight, Copy, Eye, EyeOff, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { conditionsOn, withConditionOn } from '../../../model/conditions';
import { setOptions } from '../../../model/edits';
import { columnName } from '../../../model/options';
import {
  type Sources,
  changeColumns,
  duplicateColumn,
  freeColumnName,
  moveColumns,
  renameColumn,
  setHidden,
  sourceNamed,
  tableColumns,
} from '../../../model/table-edits';
import { counted, sameText } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { Hint, Spacer } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { InputError } from '../../kit/controls/CodeInput';
import { CommitInput } from '../../kit/controls/inputs';
import { reportFailure } from '../../kit/controls/toasts';
import { useSources } from '../../state/columns';
import { edit, useView } from '../../state/draft';
import styles from './Columns.module.css';
import { ConditionEditor } from './ConditionEditor';
import { LiveFormula } from './FormulaInput';
import { type Operand, useShownColumns, useTableOperands, viewOperands } from './operands';
import { removeAndTell } from './remove';
import type { Selection } from './selection';
import { Setting } from './Setting';
import { GapSetting, MoreSettings, ValidSetting, WhileSetting } from './SignalSettings';
import { TakeSetting, UnitSetting } from './TakeSettings';
import { useCheckedEdit, wordsOf } from './useCheckedEdit';
import { ValuePicker } from './ValuePicker';

function FilterSetting({ operand }: { operand: Operand }) {
  const { fault, apply } = useCheckedEdit();
  const [condition] = conditionsOn(useView().Designer?.Filter, operand.name);
  return (
    <Setting label="Keep row if" json="Designer.Filter">
      <div className={styles.column}>
        <ConditionEditor
          key={operand.name}
          label="Keep rows"
          operands={[operand]}
          first={operand}
          condition={condition}
          offersEmpty={operand.kind !== 'time'}
          onChange={(changed) => {
            const filtered = (view: DataView) =>
              setOptions(view, { Filter: withConditionOn(view.Designer?.Filter, operand.name, changed) });
            // Only a typed time can be wrong by now.
            if (operand.kind === 'time') apply(filtered);
            else edit(filtered);
          }}
        />
        {fault && <InputError>{wordsOf(fault)}</InputError>}
      </div>
    </Setting>
  );
}

function FormulaSettings({ selection, operands }: { selection: Selection; operands: readonly Operand[] }) {
  const { sources, names, entries, change } = selection;
  const { Formula = '', Unit = '' } = entries[0]!;
  return (
    <>
      <LiveFormula
        label="Formula"
        placeholder="[Energy] / [Run time]"
        operands={operands.filter(({ name }) => !sameText(name, names[0]!))}
        value={Formula}
        write={(view, text) => changeColumns(view, sources, names, { Formula: text })}
      />
      <Setting label="Unit" json="Unit: on a formula it only names the unit">
        <CommitInput
          aria-label="Unit"
          placeholder="none"
          value={Unit}
          onChange={(text) => change({ Unit: text.trim() || undefined })}
        />
      </Setting>
    </>
  );
}

/** The settings of those among the chosen columns that are signals. */
function SignalSettings({ selection, onAdded }: { selection: Selection; onAdded: (name: string) => void }) {
  const operands = viewOperands(selection.sources);
  const isNumeric = selection.entries.every(
    ({ From }) => operands[selection.sources.indexOf(sourceNamed(selection.sources, From)!)]!.kind === 'number',
  );
  return (
    <>
      <TakeSetting selection={selection} onAdded={onAdded} />
      <UnitSetting selection={selection} />
      <WhileSetting key={selection.names.join()} selection={selection} />
      {isNumeric && <ValidSetting selection={selection} />}
      <GapSetting selection={selection} />
      <MoreSettings selection={selection} />
    </>
  );
}

interface ActionsProps {
  selection: Selection;
  onAdded: (name: string) => void;
  close: () => void;
}

function Actions({ selection: { sources, names, entries }, onAdded, close }: ActionsProps) {
  const view = useView();
  const columns = tableColumns(view, sources);
  const position = columns.findIndex((entry) => sameText(columnName(entry), names[0]!));
  const isHidden = entries.every(({ Hidden }) => Hidden);
  const move = (to: number) => edit((before) => moveColumns(before, sources, names, to));
  const toggleHidden = () => {
    edit((before) => setHidden(before, sources, names, !isHidden));
    close();
  };
  const duplicate = () => {
    const name = freeColumnName(view, sources, names[0]!);
    edit((before) => duplicateColumn(before, sources, names[0]!, name));
    onAdded(name);
  };
  const remove = () => {
    removeAndTell(sources, names);
    close();
  };
  return (
    <div className={styles.actions}>
      <Button
        look="quiet"
        icon={isHidden ? Eye : EyeOff}
        title="Formulas can still use a hidden column. (Hidden)"
        onPress={toggleHidden}
      >
        {isHidden ? 'Show' : 'Hide'}
      </Button>
      {names.length === 1 && (
        <Button look="quiet" icon={Copy} onPress={duplicate}>
          Duplicate
        </Button>
      )}
      <Button look="quiet" icon={Trash2} onPress={remove}>
        Remove
      </Button>
      <Spacer />
      {names.length === 1 && (
        <>
          <IconButton
            icon={ArrowLeft}
            label="Move left"
            isDisabled={position === 0}
            onPress={() => move(position - 1)}
          />
          <IconButton
            icon={ArrowRight}
            label="Move right"
            isDisabled={position === columns.length - 1}
            onPress={() => move(position + 2)}
          />
        </>
      )}
    </div>
  );
}

interface Props {
  /** The columns that it is opened for. It follows one that is renamed or duplicated. */
  names: readonly string[];
  onFollow?: (name: string) => void;
  close: () => void;
}

function Panel({ names: firstNames, onFollow, close, sources }: Props & { sources: Sources }) {
  const [names, setNames] = useState(firstNames);
  const follow = (name: string) => {
    setNames([name]);
    onFollow?.(name);
  };
  const [refusal, setRefusal] = useState<string>();
  const { fault, apply, tryEdit } = useCheckedEdit();
  const operands = useTableOperands(sources);
  const shown = useShownColumns();
  const entries = tableColumns(useView(), sources).filter((entry) =>
    names.some((name) => sameText(name, columnName(entry))),
  );
  const selectionOf = (chosen: typeof entries): Selection => ({
    sources,
    names: chosen.map(columnName),
    entries: chosen,
    change(settings) {
      setRefusal(undefined);
      apply((view) => changeColumns(view, sources, chosen.map(columnName), settings));
    },
    refuse: setRefusal,
  });
  const rename = async (newName: string) => {
    if (newName && (await tryEdit((view) => renameColumn(view, sources, names[0]!, newName)))) follow(newName);
  };

  const operand = names.length === 1 ? operands.find(({ name }) => sameText(name, names[0]!)) : undefined;
  const isGroup = shown.some(({ Id, Kind }) => Id === operand?.name && Kind === 'GroupingField');
  if (!entries.length)
    return operand && (isGroup ? <ValuePicker column={operand.name} /> : <FilterSetting operand={operand} />);
  const signals = entries.filter(({ From }) => sourceNamed(sources, From)?.IsSignal);
  const error = refusal ?? (fault && wordsOf(fault));
  return (
    <div className={styles.settings}>
      {operand ? (
        <Setting label="Name" json="Label">
          <CommitInput
            aria-label="Name"
            className={styles.name}
            value={operand.name}
            onChange={(text) => reportFailure(rename(text.trim()))}
          />
        </Setting>
      ) : (
        <h2>
          {counted(entries.length, 'column')} <Hint>A change applies to all of them.</Hint>
        </h2>
      )}
      {operand && entries[0]!.Formula !== undefined && (
        <FormulaSettings selection={selectionOf(entries)} operands={operands} />
      )}
      {signals.length > 0 && <SignalSettings selection={selectionOf(signals)} onAdded={follow} />}
      {error && <InputError>{error}</InputError>}
      {operand && <FilterSetting operand={operand} />}
      <Actions selection={selectionOf(entries)} onAdded={follow} close={close} />
    </div>
  );
}

export function ColumnSettings(props: Props) {
  const sources = useSources();
  return sources && <Panel {...props} sources={sources} />;
}
