import { Check, ChevronDown, CircleAlert, Copy, Link, Pencil, Plus, Redo2, Table2, Trash2, Undo2 } from 'lucide-react';
import type { StorageState } from '../../model/designer';
import { sortedBy } from '../../model/text';
import { useViews } from '../client/queries';
import { Spacer } from '../kit/controls/arrange';
import { Button, Caption, IconButton } from '../kit/controls/Button';
import { Choice, Menu, Separator } from '../kit/controls/Menu';
import { reportFailure } from '../kit/controls/toasts';
import { type Editing, redo, undo, useEditing } from '../state/draft';
import { go } from '../state/route';
import { useStorage } from '../state/storage';
import { copyShareLink } from './sharing';
import { deleteView, duplicateView, newEmptyView, renameView } from './view-actions';
import styles from './ViewBar.module.css';

/** `title` explains a state that needs the user's attention. */
function saveStateOf(
  { history, saved, base, refusal, failure }: Editing,
  storage: StorageState,
): { text: string; title?: string } {
  if (storage !== 'stored') return { text: 'In memory only', title: 'Export the workspace to keep your work.' };
  if (failure) return { text: 'Not saved', title: failure };
  if (history.present !== saved) return { text: 'Saving…' };
  if (base.Text === undefined) return { text: 'Saved' };
  return { text: 'Draft saved', title: `Your text is kept, and becomes the view once it is valid. ${refusal ?? ''}` };
}

function SaveState() {
  const { text, title } = saveStateOf(useEditing(), useStorage().state);
  return (
    <span role="status" title={title} className={styles.saveState} data-alert={title !== undefined}>
      {title !== undefined && <CircleAlert />}
      {text}
    </span>
  );
}

/** The part of the top bar that belongs to the open view. */
export function ViewBar() {
  const { namespace, history, base } = useEditing();
  const views = useViews(namespace).data ?? [];
  const trigger = (
    <Button look="quiet" aria-label={`View: ${base.View.Name}`} title={base.View.Description}>
      <strong data-name>{history.present.view.Name ?? base.View.Name}</strong> <ChevronDown />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <Choice icon={Plus} label="New view" onAction={() => reportFailure(newEmptyView())} />
        <Choice icon={Pencil} label="Rename" onAction={renameView} />
        <Choice icon={Copy} label="Duplicate" onAction={() => reportFailure(duplicateView())} />
        <Choice icon={Trash2} label="Delete" onAction={() => reportFailure(deleteView())} />
        <Separator />
        {sortedBy(views, ({ Name }) => Name).map(({ Id, Name, Description }) => (
          <Choice
            key={Id}
            icon={Id === base.View.Id ? Check : Table2}
            label={Name}
            description={Description}
            onAction={() => go({ id: Id })}
          />
        ))}
      </Menu>
      <IconButton icon={Plus} label="New view" onPress={() => reportFailure(newEmptyView())} />
      <Spacer />
      <SaveState />
      <IconButton icon={Undo2} label="Undo" isDisabled={!history.past.length} onPress={undo} />
      <IconButton icon={Redo2} label="Redo" isDisabled={!history.future.length} onPress={redo} />
      <Button
        look="quiet"
        icon={Link}
        title="Copy a link that carries the definition"
        onPress={() => reportFailure(copyShareLink())}
      >
        <Caption>Share</Caption>
      </Button>
    </>
  );
}
