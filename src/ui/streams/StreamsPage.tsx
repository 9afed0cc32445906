import { ClipboardPaste, Database, Plus, Upload } from 'lucide-react';
import { useState } from 'react';
import type { StreamAnswer } from '../../contract/parts/answers';
import { type StoredType, useTypes } from '../catalog/useTypes';
import { HelpLink } from '../help/HelpLink';
import { SECTIONS } from '../help/sections';
import { chooseImport } from '../import/start';
import { Button, IconButton } from '../kit/controls/Button';
import { openDialog } from '../kit/controls/Dialog';
import { EntryList, ListPage } from '../kit/controls/ListPage';
import { Empty } from '../kit/controls/notices';
import { Pane, Tabs } from '../kit/controls/Pane';
import { useStreamSearch } from '../search/useSearch';
import { go, useRoute } from '../state/route';
import { NewStreamDialog } from './NewStreamDialog';
import { NewTypeDialog } from './NewTypeDialog';
import { PasteDialog } from './PasteDialog';
import { StreamPane } from './StreamPane';
import { TypePane } from './TypePane';

const streamEntry = ({ Id, Name, Description, TypeId }: StreamAnswer) => ({
  id: Id,
  note: Description ?? (Name && Name !== Id ? Name : TypeId),
});

const typeEntry = ({ Id, SdsTypeCode, Properties = [] }: StoredType) => ({
  id: Id,
  note: `${SdsTypeCode?.endsWith('Enum') ? 'Enum: ' : ''}${Properties.map((p) => p.Id).join(', ')}`,
});

export default function StreamsPage() {
  const { id } = useRoute();
  const [tab, setTab] = useState<'Streams' | 'Types'>('Streams');
  const [typeId, setTypeId] = useState<string>();
  const { box, found, total, onMore } = useStreamSearch();
  const types = useTypes();
  const streamId = id ?? found?.[0]?.Id;
  const type = types.find(({ Id }) => Id === typeId) ?? types[0];
  const showsStreams = tab === 'Streams';
  const create = () => openDialog(showsStreams ? <NewStreamDialog /> : <NewTypeDialog onCreated={setTypeId} />);
  const tools = (
    <>
      <IconButton
        icon={ClipboardPaste}
        label="Paste events or an OMF message"
        onPress={() => openDialog(<PasteDialog streamId={streamId} />)}
      />
      <IconButton icon={Plus} label={showsStreams ? 'New stream' : 'New type'} onPress={create} />
      <HelpLink to={SECTIONS.streams} on="page" />
    </>
  );
  const list = (
    <Pane name="Streams and types" bare>
      <Tabs
        label="Resources"
        tabs={[{ name: 'Streams' }, { name: 'Types', count: types.length }]}
        selected={tab}
        onSelect={setTab}
        tools={tools}
      >
        {showsStreams && box}
        {showsStreams ? (
          <EntryList
            label="Streams"
            entries={found?.map(streamEntry) ?? []}
            current={streamId}
            onChoose={(chosen) => go({ id: chosen })}
            total={total}
            onMore={onMore}
          />
        ) : (
          <EntryList label="Types" entries={types.map(typeEntry)} current={type?.Id} onChoose={setTypeId} />
        )}
      </Tabs>
    </Pane>
  );
  const chosen = showsStreams
    ? streamId !== undefined && <StreamPane id={streamId} />
    : type && <TypePane type={type} />;
  return (
    <ListPage list={list}>
      <Pane name={showsStreams ? 'Stream' : 'Type'} bare>
        {chosen || (
          <Empty
            icon={Database}
            title={`No ${tab.toLowerCase()} to show`}
            action={
              <Button look="primary" icon={Upload} onPress={chooseImport}>
                Import files
              </Button>
            }
          >
            Import your data, or create a type and then a stream with the + button.
          </Empty>
        )}
      </Pane>
    </ListPage>
  );
}
