import { Scissors, X } from 'lucide-react';
import { useId } from 'react';
import type { Expression, RulePreview, Specification } from '../../../model/rule';
import { Hint, Row, Spacer } from '../../kit/controls/arrange';
import { IconButton, PlainButton } from '../../kit/controls/Button';
import { CommitInput } from '../../kit/controls/inputs';
import { Flyout } from '../../kit/controls/Menu';
import { PartEditor } from './PartEditor';
import styles from './Rules.module.css';
import { splitAtDelimiters, tokenNamer, tokensOf } from './specifications';

interface Props {
  expression: Expression;
  position: number;
  preview: RulePreview | undefined;
  /** The fields that the example stream has. */
  fields: readonly string[];
  tokens: readonly string[];
  /** With `undefined` it is removed. `renamed` is a token's old and new name. */
  onChange: (expression: Expression | undefined, renamed?: [string, string]) => void;
}

function captionOf({ Type, Name = '' }: Specification): string {
  if (Type === 'Group') return `{${Name}}`;
  if (Type === 'Wildcard') return `{${Name}} any`;
  // A no-break space keeps a delimiter as tall as the other parts.
  return Type === 'Literal' ? 'literal' : '\u00A0';
}

export function ExpressionEditor({ expression, position, preview, fields, tokens, onChange }: Props) {
  const list = useId();
  const { Field, Specifications } = expression;
  const { Text, Pieces } = preview?.Example[position] ?? {};
  const replace = (s: number) => (specifications: Specification[]) => {
    const from = Specifications[s]?.Name;
    const to = specifications.length === 1 ? specifications[0]?.Name : undefined;
    onChange(
      { Field, Specifications: Specifications.toSpliced(s, 1, ...specifications) },
      from && to && from !== to ? [from, to] : undefined,
    );
  };
  const own = tokensOf([expression]);
  const splitAgain = () =>
    onChange({
      Field,
      Specifications: splitAtDelimiters(Text ?? '', tokenNamer(tokens.filter((token) => !own.includes(token)))),
    });
  return (
    <div role="group" aria-label={`Expression ${position + 1}`} className={styles.parts}>
      <div className={styles.field}>
        <Row>
          <CommitInput
            aria-label="Field to read"
            list={list}
            value={Field}
            onChange={(text) => onChange({ ...expression, Field: text })}
          />
          {preview && !Pieces && (
            <Hint>{Text === undefined ? 'The example has no such value.' : `${Text} does not fit.`}</Hint>
          )}
          {Pieces && Field === 'Id' && Specifications.length === 1 && position > 0 && (
            <Hint>The whole id, by which the asset refers to the stream.</Hint>
          )}
          <Spacer />
          <IconButton
            icon={Scissors}
            label="Split the example at its delimiters"
            isDisabled={!Text}
            onPress={splitAgain}
          />
          <IconButton icon={X} label="Remove the expression" onPress={() => onChange(undefined)} />
        </Row>
      </div>
      <datalist id={list}>
        {fields.map((field) => (
          <option key={field} value={field} />
        ))}
      </datalist>
      {Specifications.map((specification, s) => {
        const { Type, Name, Value } = specification;
        const piece = Pieces?.[s] ?? Value ?? '';

        const trigger = (
          <PlainButton aria-label={`Part ${piece || s + 1}`} className={styles.part} data-type={Type}>
            <code>{piece}</code>
            <small>{captionOf(specification)}</small>
          </PlainButton>
        );
        const captured = preview?.Captured.find(([token]) => token === Name)?.[1] ?? [];
        return (
          <Flyout key={s} label="Part" trigger={trigger}>
            {(close) => (
              <PartEditor
                specification={specification}
                piece={piece}
                captured={captured}
                tokens={tokens}
                replace={replace(s)}
                close={close}
              />
            )}
          </Flyout>
        );
      })}
    </div>
  );
}
