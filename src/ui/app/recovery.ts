import { refreshAfter } from '../client/queries';
import { seedFirstVisit } from '../client/samples';
import { notify, reportFailure } from '../kit/controls/toasts';
import { saveAgain } from '../state/saving';
import { useStorage } from '../state/storage';

/** The draft lives in the page and all else in storage, so a new engine goes on where the old one ended. */
export function afterEngineDied(restart?: () => void): void {
  if (restart) {
    const action = { label: 'Start it again', run: () => Promise.resolve(restart()) };
    return notify(
      'The engine keeps stopping. Your draft is still here, and can be copied from the JSON.',
      'error',
      action,
    );
  }
  const wasStored = useStorage.getState().state === 'stored';
  useStorage.setState({ state: 'stored' });
  notify(
    `The engine stopped and was started again. Your draft is kept${wasStored ? '' : ', but other changes that were only in memory are lost'}.`,
    'warning',
  );
  reportFailure(
    seedFirstVisit()
      .then(saveAgain)
      .then(() => refreshAfter({ data: true, views: true })),
  );
}
