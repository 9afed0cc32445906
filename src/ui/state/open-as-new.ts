import type { DataView } from '../../model/view';
import { usePreview } from './preview';
import { go, useRoute } from './route';
import { createView } from './saving';
import { askForPersistence } from './storage';

/** Stores a definition as a new view and opens it. */
export async function openAsNew(view: DataView, name: string): Promise<void> {
  askForPersistence();
  const { Id } = await createView(useRoute.getState().namespace, view, name);
  usePreview.setState({ tab: 'Data' });
  go({ page: 'views', id: Id });
}
