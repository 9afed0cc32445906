import { Database, Lock, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../model/text';
import { editAccess } from '../access/AccessDialog';
import { useTypes } from '../catalog/useTypes';
import { useAnswer } from '../client/queries';
import { ask, explain } from '../client/request';
import { Button, IconButton } from '../kit/controls/Button';
import { confirm } from '../kit/controls/Dialog';
import { Form, Heading } from '../kit/controls/ListPage';
import { Empty } from '../kit/controls/notices';
import { Scroll, Tabs } from '../kit/controls/Pane';
import { go, useNamespace } from '../state/route';
import { EventsTab } from './EventsTab';
import { StreamSettings } from './StreamSettings';
import { TypeTable } from './TypePane';

export function StreamPane({ id }: { id: string }) {
  const namespace = useNamespace();
  const [tab, setTab] = useState<'Events' | 'Settings' | 'Type'>('Events');
  const { data: info, error } = useAnswer('data', 'GET Designer/Streams/:id', { path: { namespace, id } });
  const type = useTypes().find(({ Id }) => Id === info?.Stream.TypeId);
  if (error)
    return (
      <Empty icon={Database} title="No such stream">
        {explain(error)}
      </Empty>
    );
  if (!info) return null;
  const { Stream, Metadata, Tags, EventCount } = info;
  const path = { namespace, id: Stream.Id };
  const remove = async () => {
    await ask('DELETE Streams/:id', { path });
    go({}, { replace: true });
  };
  const facts = [
    Stream.TypeId,
    ...Metadata.filter(([, value]) => value)
      .slice(0, 6)
      .map(([key, value]) => `${key}: ${value}`),
    ...Tags.slice(0, 4),
  ];
  return (
    <>
      <Heading title={Stream.Id} note={facts.join(' · ')}>
        <Button look="quiet" icon={Lock} onPress={() => editAccess('Streams', path)}>
          Access
        </Button>
        <IconButton
          icon={Trash2}
          label="Delete the stream"
          onPress={() =>
            confirm(
              `Delete the stream ${Stream.Id}?`,
              `Its ${counted(EventCount, 'event')} go with it. This cannot be undone.`,
              'Delete',
              remove,
            )
          }
        />
      </Heading>
      <Tabs
        label="Stream"
        tabs={[{ name: 'Events', count: EventCount }, { name: 'Settings' }, { name: 'Type' }]}
        selected={tab}
        onSelect={setTab}
      >
        {tab === 'Events' && <EventsTab key={Stream.Id} info={info} />}
        {tab === 'Settings' && <StreamSettings key={JSON.stringify([Stream, Metadata, Tags])} info={info} />}
        {tab === 'Type' && (
          <Scroll label="Type">
            <Form>{type && <TypeTable type={type} />}</Form>
          </Scroll>
        )}
      </Tabs>
    </>
  );
}
