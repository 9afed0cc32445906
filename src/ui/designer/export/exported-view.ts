import { type DataView, withoutOptions } from '../../../model/view';
import { useEditing } from '../../state/draft';
import { usePreview } from '../../state/preview';

export interface ExportedView {
  path: { namespace: string };
  view: DataView;
  /** Why the draft's text is no definition, if it is none. */
  fault: string | undefined;
  /** The name of its files, without their extension. */
  stem: string;
  showsServiceTable: boolean;
}

/** The view that an export is of: the one in the preview, which may be the service's. */
export function exportedView(): ExportedView {
  const { namespace, history, base } = useEditing.getState();
  const { showsServiceTable } = usePreview.getState();
  const { view, fault } = history.present;
  return {
    path: { namespace },
    view: showsServiceTable ? withoutOptions(view) : view,
    fault,
    stem: showsServiceTable ? `${base.View.Id}-service` : base.View.Id,
    showsServiceTable,
  };
}
