import { Pause, Play, RefreshCw, Table2 } from 'lucide-react';
import { useState } from 'react';
import type { CallOptions } from '../../../contract/client';
import type { PathOf } from '../../../contract/route';
import type { AssetType } from '../../../model/asset';
import { type Rule, type RuleInput, type RulePreview, ruleSchema } from '../../../model/rule';
import { freeName } from '../../../model/text';
import { EVERYTHING, useAnswer, useLastGood } from '../../client/queries';
import { ask } from '../../client/request';
import { Hint, Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Dialog, openDialog } from '../../kit/controls/Dialog';
import { Checkbox, CommitInput, Labelled, TextInput } from '../../kit/controls/inputs';
import { EntryList, Form, Heading } from '../../kit/controls/ListPage';
import { ProgressBar } from '../../kit/controls/notices';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { useJob } from '../../kit/controls/useJob';
import { useJsonDraft } from '../../kit/json/useJsonDraft';
import { useStreamSearch } from '../../search/useSearch';
import { useNamespace } from '../../state/route';
import { makeView } from '../editing/make-view';
import { ResourceEditor } from '../editing/ResourceEditor';
import { MatchEditor } from './MatchEditor';
import { OutputEditor } from './OutputEditor';
import { Results } from './Results';
import { splitAtDelimiters, tokenNamer } from './specifications';
import { tokenExamples } from './token-examples';

interface Props {
  stored: Rule | undefined;
  types: readonly AssetType[];
  takenIds: readonly string[];
  onSaved: (id: string) => void;
}

const firstRule = (Id: string, exampleId: string): RuleInput => ({
  Id,
  Expressions: [
    { Field: 'Id', Specifications: splitAtDelimiters(exampleId, tokenNamer([])) },
    { Field: 'Id', Specifications: [{ Type: 'Group', Name: 'stream' }] },
  ],
  Outputs: [{ Field: 'Asset', Value: { Id: '', StreamReferences: [{ Name: '{stream}', StreamId: '{stream}' }] } }],
});

/** The example that each rule was saved with, which is no part of the rule. */
const examples = new Map<string, string>();

type RulePath = PathOf<'GET AssetRules/:id'>;

async function storeRule(path: RulePath, body: RuleInput, isNew: boolean, options: CallOptions): Promise<Rule> {
  if (!isNew) return ask('PUT AssetRules/:id', { path, body }, options);
  const created = await ask('POST AssetRules/:id', { path, body }, options);
  // There is no answer if an identical rule was stored already.
  return created ?? ask('GET AssetRules/:id', { path });
}

function DeleteRuleDialog({ path }: { path: RulePath }) {
  const [keep, setKeep] = useState(false);
  return (
    <Dialog
      title={`Delete the rule ${path.id}?`}
      action={{
        label: 'Delete',
        danger: true,
        run: () => ask('DELETE AssetRules/:id', { path, query: { KeepOldAssets: keep } }),
      }}
    >
      <Checkbox value={keep} onChange={setKeep}>
        Keep the assets that it made
      </Checkbox>
      <Hint>What people have entered stays either way.</Hint>
    </Dialog>
  );
}

interface OutputsProps {
  rule: RuleInput;
  preview: RulePreview | undefined;
  types: readonly AssetType[];
  change: (part: Partial<RuleInput>) => void;
}

const Outputs = ({ rule, preview, types, change }: OutputsProps) =>
  rule.Outputs.map((output, o) => (
    <Stack key={o}>
      <h3>
        Make <Hint>Streams that give the same id go into one asset.</Hint>
      </h3>
      <OutputEditor
        template={output.Value}
        tokens={tokenExamples(rule.Expressions, preview?.Example)}
        types={types}
        onChange={(Value) => change({ Outputs: rule.Outputs.with(o, { ...output, Value }) })}
      />
    </Stack>
  ));

function RuleForm({
  initial,
  firstExample,
  stored,
  types,
  onSaved,
}: Props & { initial: RuleInput; firstExample: string }) {
  const namespace = useNamespace();
  const draft = useJsonDraft(ruleSchema, stored ?? initial);
  const rule = draft.value;
  const job = useJob();
  const path = { namespace, id: stored?.Id ?? rule.Id ?? '' };
  const exampleKey = JSON.stringify(path);
  const [chosenExample, setExample] = useState(firstExample || (examples.get(exampleKey) ?? ''));
  const [find, setFind] = useState('');
  const preview = useLastGood(
    useAnswer('data', 'POST Designer/RulePreview', {
      path: { namespace },
      body: rule,
      query: { example: chosenExample, find },
    }).data,
  );
  const example = chosenExample || (preview?.ExampleId ?? '');

  const errors = useAnswer('data', 'GET AssetRules/:id/Errors', stored && { path, query: EVERYTHING }).data;

  const change = (part: Partial<RuleInput>) => draft.setValue({ ...rule, ...part });

  const execute = async () => {
    await job.start(({ progress }) => ask('POST AssetRules/:id/Execute', { path }, { progress }));
    notify('The rule has run.');
  };
  const store = async (body: RuleInput) => {
    const saved = await job.start(({ progress }) => storeRule(path, body, !stored, { progress }));
    draft.setValue(saved);
    examples.set(exampleKey, example);
    notify(
      saved.State === 'Stopped'
        ? 'The rule is stopped, and its assets are withdrawn.'
        : 'The rule is saved, and has run.',
    );
    onSaved(saved.Id);
  };
  const stopped = stored?.State === 'Stopped';
  const tools = stored && (
    <>
      <Button
        icon={Table2}
        isDisabled={stopped}
        onPress={() => reportFailure(makeView(namespace, 'AssetRules', stored.Id, stored.Name))}
      >
        Make a view
      </Button>
      <Button icon={RefreshCw} isDisabled={stopped} onPress={() => reportFailure(execute())}>
        Run
      </Button>
      <Button
        icon={stopped ? Play : Pause}
        isDisabled={draft.changed}
        onPress={() => reportFailure(store({ ...stored, State: stopped ? 'Started' : 'Stopped' }))}
      >
        {stopped ? 'Start' : 'Stop'}
      </Button>
    </>
  );
  return (
    <ResourceEditor
      title={stored?.Id ?? 'New rule'}
      note={stopped ? 'Stopped' : undefined}
      tools={tools}
      json={{ ...draft.editor, label: 'Rule as JSON', schemaName: 'rule' }}
      fault={draft.fault}
      canSave={draft.changed && !!rule.Id}
      save={() => store(rule)}
      remove={stored && (() => openDialog(<DeleteRuleDialog path={path} />))}
      below={
        preview && (
          <Results
            preview={preview}
            isSaved={!!stored && !draft.changed && !stopped}
            errors={stored && errors}
            find={find}
            onFind={setFind}
            onExample={setExample}
          />
        )
      }
    >
      <Form>
        {job.running && <ProgressBar label="Running the rule" progress={job.progress} />}
        <Row>
          <Labelled label="Rule id">
            <TextInput disabled={!!stored} value={rule.Id ?? ''} onChange={(Id) => change({ Id })} />
          </Labelled>
          <Labelled label="Example stream">
            <CommitInput value={example} onChange={setExample} />
          </Labelled>
        </Row>
        <MatchEditor rule={rule} example={example} preview={preview} change={change} />
        <Outputs rule={rule} preview={preview} types={types} change={change} />
      </Form>
    </ResourceEditor>
  );
}

/** A new rule starts from an example stream. */
export function RuleBuilder(props: Props) {
  const [example, setExample] = useState<string>();
  const { box, found, total, onMore } = useStreamSearch();
  if (props.stored ?? example)
    return (
      <RuleForm
        {...props}
        initial={firstRule(freeName('rule', props.takenIds, '-'), example ?? '')}
        firstExample={example ?? ''}
      />
    );
  return (
    <>
      <Heading title="New rule" note="Pick a typical stream. Its id will be split into parts for you to name." />
      {box}
      <EntryList
        label="Example streams"
        entries={found?.map(({ Id, Name }) => ({ id: Id, note: Name === Id ? undefined : Name })) ?? []}
        current={undefined}
        onChoose={setExample}
        total={total}
        onMore={onMore}
      />
    </>
  );
}
