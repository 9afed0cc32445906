import { useQuery } from '@tanstack/react-query';
import { Plus, Table2, Upload } from 'lucide-react';
import { useEffect } from 'react';
import { sameText } from '../../model/text';
import { useViews } from '../client/queries';
import { FIRST_VIEW } from '../client/samples';
import { chooseImport } from '../import/start';
import { Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Empty } from '../kit/controls/notices';
import { reportFailure } from '../kit/controls/toasts';
import { useEditing } from '../state/draft';
import { go, useRoute } from '../state/route';
import { openView } from '../state/saving';
import { Designer } from './Designer';
import { newEmptyView } from './view-actions';

/** Whether the draft is the view that the address names. While its id is being changed, the two differ for a moment. */
export function useIsEditing(): boolean {
  const { namespace, page, id } = useRoute();
  return useEditing((editing) => page === 'views' && sameText(editing.namespace, namespace) && id !== undefined);
}

export function ViewsPage() {
  const { namespace, id } = useRoute();
  const views = useViews(namespace);
  const serial = useEditing((editing) => editing.serial);
  const editing = useIsEditing();
  // It runs again at each change to any view, which is how edits from elsewhere arrive.
  const opening = useQuery({
    queryKey: ['views', 'open', namespace, id],
    queryFn: () => openView(namespace, id!).then(() => true),
    enabled: id !== undefined,
    gcTime: 0,
  });

  const listed = views.isFetching ? undefined : views.data;
  const last = useEditing(({ base }) => base.View.Id);
  const wanted = listed?.find(({ Id }) => Id === last) ?? listed?.find(({ Id }) => Id === FIRST_VIEW.id) ?? listed?.[0];
  useEffect(() => {
    if (id === undefined && wanted) go({ id: wanted.Id }, { replace: true });
  }, [id, wanted]);

  const missing = id === undefined ? listed?.length === 0 : opening.isError && !opening.isFetching;
  if (!missing) return editing ? <Designer key={serial} /> : null;
  const actions = (
    <Row>
      <Button look="primary" icon={Plus} onPress={() => reportFailure(newEmptyView())}>
        New view
      </Button>
      {views.data?.length ? (
        <Button onPress={() => go({ page: 'views' })}>Open another view</Button>
      ) : (
        <Button icon={Upload} onPress={chooseImport}>
          Import files
        </Button>
      )}
    </Row>
  );
  return (
    <Empty
      icon={Table2}
      title={id === undefined ? `No views in ${namespace} yet` : `There is no view “${id}” in ${namespace}`}
      action={actions}
    >
      A view lays streams out as one table. To bring in your own data, drop files anywhere on this page.
    </Empty>
  );
}
