import { Plus } from 'lucide-react';
import type { StreamInfo } from '../../../model/designer';
import type { Expression, RuleInput, RulePreview } from '../../../model/rule';
import { useAnswer } from '../../client/queries';
import { Hint, Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Choice, Menu } from '../../kit/controls/Menu';
import { useNamespace } from '../../state/route';
import { ExpressionEditor } from './ExpressionEditor';
import { renameToken, tokenNamer, tokensOf } from './specifications';

const quotedKey = (key: string) => `'${key.replace(/['\\]/g, '\\$&')}'`;

/** The fields that an expression could read on the example, each with a name for its token. */
const fieldsOf = (info: StreamInfo | undefined): [string, string][] => [
  ...(info?.Metadata.map(([key]): [string, string] => [`Metadata[${quotedKey(key)}]`, key]) ?? []),
  ...['Id', 'Name', 'Description'].map((name): [string, string] => [name, name.toLowerCase()]),
  ['Type.Id', 'type'],
  ...(info?.Properties.filter(({ Uom }) => Uom).map(({ Id }): [string, string] => [
    `Type.Properties[?(@.Id == ${quotedKey(Id)})].Uom`,
    'unit',
  ]) ?? []),
];

interface Props {
  rule: RuleInput;
  /** The id of the example stream. */
  example: string;
  preview: RulePreview | undefined;
  change: (part: Partial<RuleInput>) => void;
}

/** The expressions that a stream must fit. */
export function MatchEditor({ rule, example, preview, change }: Props) {
  const namespace = useNamespace();
  const info = useAnswer(
    'data',
    'GET Designer/Streams/:id',
    example ? { path: { namespace, id: example } } : undefined,
  ).data;
  const tokens = tokensOf(rule.Expressions);
  const fields = fieldsOf(info);
  const changeExpression = (e: number) => (expression: Expression | undefined, renamed?: [string, string]) =>
    change({
      Expressions: rule.Expressions.toSpliced(e, 1, ...(expression ? [expression] : [])),
      Outputs: renamed ? renameToken(rule.Outputs, ...renamed) : rule.Outputs,
    });
  return (
    <Stack>
      <h3>
        Match <Hint>Click a part to name it, fix it or split it. A stream must fit every line.</Hint>
      </h3>
      {rule.Expressions.map((expression, e) => (
        <ExpressionEditor
          key={e}
          expression={expression}
          position={e}
          preview={preview}
          fields={fields.map(([field]) => field)}
          tokens={tokens}
          onChange={changeExpression(e)}
        />
      ))}
      <Row>
        <Menu
          trigger={
            <Button look="link" icon={Plus}>
              Read another field
            </Button>
          }
        >
          {fields.map(([Field, name]) => (
            <Choice
              key={Field}
              label={Field}
              onAction={() =>
                changeExpression(rule.Expressions.length)({
                  Field,
                  Specifications: [{ Type: 'Group', Name: tokenNamer(tokens)(name) }],
                })
              }
            />
          ))}
        </Menu>
      </Row>
    </Stack>
  );
}
