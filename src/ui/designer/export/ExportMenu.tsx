import { Archive, Braces, ChevronDown, Code, Download, FileBraces, FileSpreadsheet } from 'lucide-react';
import { lazy } from 'react';
import { type SavedView, definitionText, withoutOptions } from '../../../model/view';
import { Button } from '../../kit/controls/Button';
import { openDialog } from '../../kit/controls/Dialog';
import { download } from '../../kit/controls/download';
import { Choice, Menu } from '../../kit/controls/Menu';
import { reportFailure } from '../../kit/controls/toasts';
import { savedView } from '../../state/saving';
import { exportWorkspace } from '../../state/storage';
import { ExportDialog } from './ExportDialog';

const SnippetDialog = lazy(() => import('./SnippetDialog'));

const saveJson = (view: SavedView) =>
  download(`${view.Id}.json`, new Blob([definitionText(view)], { type: 'application/json' }));

export function ExportMenu() {
  const trigger = (
    <Button look="primary" icon={Download}>
      Export <ChevronDown />
    </Button>
  );
  return (
    <Menu end trigger={trigger}>
      <Choice
        icon={FileSpreadsheet}
        label="Table…"
        description="Every row, as CSV, Parquet or JSON"
        onAction={() => openDialog(<ExportDialog />)}
      />
      <Choice
        icon={Braces}
        label="Definition"
        description="The JSON that the service runs, without the options"
        onAction={() => reportFailure(savedView().then(withoutOptions).then(saveJson))}
      />
      <Choice
        icon={FileBraces}
        label="View with its options"
        description="The whole JSON, for the run command"
        onAction={() => reportFailure(savedView().then(saveJson))}
      />
      <Choice
        icon={Code}
        label="Use this view…"
        description="Code for Python, R, curl or Power Query"
        onAction={() => reportFailure(savedView().then(() => openDialog(<SnippetDialog />)))}
      />
      <Choice
        icon={Archive}
        label="Workspace"
        description="Everything in this browser, as one zip"
        onAction={() => reportFailure(exportWorkspace())}
      />
    </Menu>
  );
}
