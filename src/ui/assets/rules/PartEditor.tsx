import { Scissors, Trash2 } from 'lucide-react';
import type { Specification } from '../../../model/rule';
import { Hint, Row, Spacer, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Checkbox, CommitInput, Labelled, Segments, Select, TextInput } from '../../kit/controls/inputs';
import { RowsEditor } from '../../kit/controls/RowsEditor';
import { canSplit, markedAs, splitFurther, tokenNamer } from './specifications';

interface Props {
  specification: Specification;
  /** The text that it matches in the example. */
  piece: string;
  /** The texts that it matches in all streams. */
  captured: readonly string[];
  tokens: readonly string[];
  /** Puts any number of specifications in its place. */
  replace: (specifications: Specification[]) => void;
  close: () => void;
}

interface MappingsProps extends Pick<Props, 'specification' | 'captured'> {
  change: (part: Partial<Specification>) => void;
}

function MappingsEditor({ specification, captured, change }: MappingsProps) {
  const { ValueMappings = {}, StrictValueMappings = true } = specification;
  const mappings = Object.entries(ValueMappings).map(([from, to]) => ({ from, to }));
  const setMappings = (rows: typeof mappings) =>
    change({ ValueMappings: rows.length ? Object.fromEntries(rows.map(({ from, to }) => [from, to])) : undefined });
  const unmapped = captured.filter((text) => !Object.hasOwn(ValueMappings, text));
  return (
    <>
      {mappings.length > 0 && (
        <>
          <RowsEditor
            caption="Value mappings"
            noun="mapping"
            headings={['Captured', 'Becomes']}
            rows={mappings}
            onChange={setMappings}
            blank={() => ({ from: '', to: '' })}
            cells={(row, set, name) => [
              <CommitInput aria-label={name('Captured text')} value={row.from} onChange={(from) => set({ from })} />,
              <TextInput aria-label={`${row.from} becomes`} value={row.to} onChange={(to) => set({ to })} />,
            ]}
          />
          <Checkbox value={StrictValueMappings} onChange={(strict) => change({ StrictValueMappings: strict })}>
            Leave out streams with any other text
          </Checkbox>
        </>
      )}
      {unmapped.length > 0 && (
        <Row>
          <Hint>Captures {unmapped.slice(0, 6).join(', ') + (unmapped.length > 6 ? ' and more' : '')}</Hint>
          <Spacer />
          <Button
            look="link"
            onPress={() => setMappings([...mappings, ...unmapped.map((text) => ({ from: text, to: text }))])}
          >
            Map these values
          </Button>
        </Row>
      )}
    </>
  );
}

export function PartEditor({ specification, piece, captured, tokens, replace, close }: Props) {
  const { Type, Name = '', Value = '', CharacterType = 'Any', CharacterLength } = specification;
  const change = (part: Partial<Specification>) => replace([{ ...specification, ...part }]);
  const finish = (specifications: Specification[]) => () => {
    close();
    replace(specifications);
  };

  const isFixed = Type === 'Literal' || Type === 'Delimiter';
  return (
    <Stack>
      <Row>
        <Segments
          label="Kind of part"
          value={Type}
          options={[['Group', 'Token'], 'Literal', 'Wildcard', 'Delimiter']}
          onChange={(type) => replace([markedAs(specification, type, piece, tokenNamer(tokens))])}
        />
      </Row>
      <Row>
        <Labelled label={isFixed ? 'Must be' : 'Token name'}>
          {isFixed ? (
            <TextInput value={Value} onChange={(text) => change({ Value: text })} />
          ) : (
            <CommitInput autoFocus value={Name} onChange={(text) => change({ Name: text.trim() })} />
          )}
        </Labelled>
        {Type === 'Group' && (
          <>
            <Labelled label="Characters">
              <Select
                value={CharacterType}
                options={['Any', ['Letter', 'Letters'], ['Digit', 'Digits'], ['Alphanumeric', 'Both']]}
                onChange={(type) => change({ CharacterType: type })}
              />
            </Labelled>
            <Labelled label="Length">
              <TextInput
                inputMode="numeric"
                placeholder="Any"
                value={String(CharacterLength ?? '')}
                onChange={(text) => change({ CharacterLength: Number(text) || undefined })}
              />
            </Labelled>
          </>
        )}
      </Row>
      {!isFixed && <MappingsEditor specification={specification} captured={captured} change={change} />}
      <Row>
        <Button icon={Scissors} isDisabled={!canSplit(piece)} onPress={finish(splitFurther(piece, tokenNamer(tokens)))}>
          Split further
        </Button>
        <Button icon={Trash2} onPress={finish([])}>
          Remove the part
        </Button>
      </Row>
    </Stack>
  );
}
