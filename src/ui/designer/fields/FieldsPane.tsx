import { Plus, Search } from 'lucide-react';
import { lazy, useState } from 'react';
import { addQuery } from '../../../model/edits';
import { HelpLink } from '../../help/HelpLink';
import { SECTIONS } from '../../help/sections';
import { Button, IconButton } from '../../kit/controls/Button';
import { TextInput } from '../../kit/controls/inputs';
import { Empty } from '../../kit/controls/notices';
import { Pane, Scroll } from '../../kit/controls/Pane';
import { edit, useView } from '../../state/draft';
import { WithColumns } from '../columns/WithColumns';
import styles from './Fields.module.css';
import { JoinMenu } from './JoinMenu';
import { QueryCard } from './QueryCard';
import { TagPartsHint } from './TagPartsHint';

const SourceList = lazy(() => import('./SourceList'));

export function FieldsPane() {
  const { Queries } = useView();
  const [filter, setFilter] = useState('');
  const add = () => edit((view) => addQuery(view));
  const tools = Queries.length > 0 && (
    <>
      <TextInput
        type="search"
        aria-label="Filter fields"
        placeholder="Find a column"
        className={styles.filter}
        value={filter}
        onChange={setFilter}
      />
      <IconButton icon={Plus} label="Add query" onPress={add} />
    </>
  );
  return (
    <Pane name="Fields" tools={tools} help={<HelpLink to={SECTIONS.fields} on="pane" />}>
      {Queries.length ? (
        <Scroll>
          <WithColumns columns={<SourceList search={filter.trim()} />}>
            {Queries.map((query, index) => (
              <QueryCard key={index} query={query} index={index} filter={filter.trim()} />
            ))}
          </WithColumns>
        </Scroll>
      ) : (
        <Empty
          icon={Search}
          title="Start with a query"
          action={
            <Button look="primary" icon={Plus} onPress={add}>
              Add query
            </Button>
          }
        >
          A query finds the streams that the table is made of.
        </Empty>
      )}
      <TagPartsHint />
      <JoinMenu />
    </Pane>
  );
}
