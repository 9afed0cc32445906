import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { PathOf } from '../../contract/route';
import type { StreamInfo } from '../../model/designer';
import { invalid } from '../../model/fault';
import type { SdsStream } from '../../model/stream';
import { quoted, sameText } from '../../model/text';
import { UnitInput } from '../catalog/UnitInput';
import { ask } from '../client/request';
import { Hint, PlainTable, Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Labelled, Select, TextInput } from '../kit/controls/inputs';
import { Form } from '../kit/controls/ListPage';
import { Failure } from '../kit/controls/notices';
import { Scroll, Toolbar } from '../kit/controls/Pane';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { notify } from '../kit/controls/toasts';
import { useNamespace } from '../state/route';
import { EXTRAPOLATION_WORDS, INTERPOLATION_WORDS, modeOptions } from './modes';

type Override = NonNullable<SdsStream['PropertyOverrides']>[number];

const overrideOf = (stream: SdsStream, id: string): Override =>
  stream.PropertyOverrides?.find(({ SdsTypePropertyId }) => sameText(SdsTypePropertyId, id)) ?? {
    SdsTypePropertyId: id,
  };

function withOverride(stream: SdsStream, override: Override): SdsStream {
  const others =
    stream.PropertyOverrides?.filter(
      ({ SdsTypePropertyId }) => !sameText(SdsTypePropertyId, override.SdsTypePropertyId),
    ) ?? [];
  const all = (override.Uom ?? override.InterpolationMode) ? [...others, override] : others;
  return { ...stream, PropertyOverrides: all.length ? all : undefined };
}

interface Settings {
  stream: SdsStream;
  metadata: { key: string; value: string }[];
  tags: { tag: string }[];
}

async function saveSettings(path: PathOf<'PUT Streams/:id'>, { stream, metadata, tags }: Settings): Promise<void> {
  const entries = metadata
    .filter(({ key, value }) => key || value)
    .map(({ key, value }) => [key.trim(), value] as const);
  const repeated = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (repeated) throw invalid(`The metadata key ${quoted(repeated[0])} comes twice.`, 'Keep one of them.');
  // Metadata goes first, as it is what can be refused.
  await ask('PUT Streams/:id/Metadata', { path, body: Object.fromEntries(entries) });
  await ask('PUT Streams/:id/Tags', { path, body: tags.map(({ tag }) => tag.trim()).filter(Boolean) });
  await ask('PUT Streams/:id', { path, body: stream });
  notify(`Saved ${stream.Id}.`);
}

interface FieldsProps {
  stream: SdsStream;
  onChange: (part: Partial<SdsStream>) => void;
}

const StreamFields = ({ stream, onChange }: FieldsProps) => (
  <>
    <Row>
      <Labelled label="Name">
        <TextInput value={stream.Name ?? ''} onChange={(text) => onChange({ Name: text || undefined })} />
      </Labelled>
      <Labelled label="Description">
        <TextInput value={stream.Description ?? ''} onChange={(text) => onChange({ Description: text || undefined })} />
      </Labelled>
    </Row>
    <Row>
      <Labelled label="Between events" title="InterpolationMode">
        <Select
          value={stream.InterpolationMode ?? ''}
          options={modeOptions(INTERPOLATION_WORDS, 'As the type')}
          onChange={(mode) => onChange({ InterpolationMode: mode || undefined })}
        />
      </Labelled>
      <Labelled label="Outside the data" title="ExtrapolationMode">
        <Select
          value={stream.ExtrapolationMode ?? ''}
          options={modeOptions(EXTRAPOLATION_WORDS, 'As the type')}
          onChange={(mode) => onChange({ ExtrapolationMode: mode || undefined })}
        />
      </Labelled>
    </Row>
  </>
);

const PropertyOverrides = ({ info, stream, onChange }: FieldsProps & { info: StreamInfo }) => (
  <PlainTable caption="Properties" headings={['Property', 'Unit', 'Between events']}>
    {info.Properties.filter(({ IsKey }) => !IsKey).map(({ Id, Uom, InterpolationMode }) => {
      const override = overrideOf(stream, Id);
      const set = (part: Partial<Override>) => onChange(withOverride(stream, { ...override, ...part }));
      const inherited = overrideOf(info.Stream, Id).InterpolationMode
        ? 'Inherited'
        : `Inherited: ${INTERPOLATION_WORDS[InterpolationMode].toLowerCase()}`;
      return (
        <tr key={Id}>
          <th scope="row">{Id}</th>
          <td>
            <UnitInput
              label={`Unit of ${Id}`}
              placeholder={Uom}
              value={override.Uom}
              onChange={(unit) => set({ Uom: unit })}
            />
          </td>
          <td>
            <Select
              aria-label={`Interpolation of ${Id}`}
              value={override.InterpolationMode ?? ''}
              options={modeOptions(INTERPOLATION_WORDS, inherited)}
              onChange={(mode) => set({ InterpolationMode: mode || undefined })}
            />
          </td>
        </tr>
      );
    })}
  </PlainTable>
);

export function StreamSettings({ info }: { info: StreamInfo }) {
  const path = { namespace: useNamespace(), id: info.Stream.Id };
  const [initial] = useState(() => ({
    stream: info.Stream,
    metadata: info.Metadata.map(([key, value]) => ({ key, value })),
    tags: info.Tags.map((tag) => ({ tag })),
  }));
  const [form, setForm] = useState(initial);
  const { stream, metadata, tags } = form;
  const change = (part: Partial<SdsStream>) => setForm({ ...form, stream: { ...stream, ...part } });
  const save = useMutation({
    mutationFn: () => saveSettings(path, form),
  });
  return (
    <>
      <Toolbar>
        <Button look="primary" isDisabled={form === initial} onPress={() => save.mutate()}>
          Save
        </Button>
        <Button isDisabled={form === initial} onPress={() => setForm(initial)}>
          Discard
        </Button>
        {form !== initial && <Hint>There are unsaved changes.</Hint>}
        <Failure error={save.error} />
      </Toolbar>
      <Scroll>
        <Form>
          <StreamFields stream={stream} onChange={change} />
          <PropertyOverrides info={info} stream={stream} onChange={change} />
          <RowsEditor
            caption="Metadata"
            noun="metadata"
            headings={['Key', 'Value']}
            rows={metadata}
            onChange={(rows) => setForm({ ...form, metadata: rows })}
            blank={() => ({ key: '', value: '' })}
            cells={(row, set, name) => [
              <TextInput aria-label={name('Key')} value={row.key} onChange={(key) => set({ key })} />,
              <TextInput aria-label={name('Value')} value={row.value} onChange={(value) => set({ value })} />,
            ]}
          />
          <RowsEditor
            caption="Tags"
            noun="tag"
            headings={['Text']}
            rows={tags}
            onChange={(rows) => setForm({ ...form, tags: rows })}
            blank={() => ({ tag: '' })}
            cells={(row, set, name) => [
              <TextInput aria-label={name('Text')} value={row.tag} onChange={(tag) => set({ tag })} />,
            ]}
          />
        </Form>
      </Scroll>
    </>
  );
}
