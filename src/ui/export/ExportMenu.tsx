import { Archive, Braces, ChevronDown, Code, Download, FileSpreadsheet } from 'lucide-react';
import { lazy } from 'react';
import { definitionText } from '../../model/view';
import { Button } from '../controls/Button';
import { openDialog } from '../controls/Dialog';
import { download } from '../controls/handover';
import { Choice, Menu } from '../controls/Menu';
import { attempt } from '../controls/toasts';
import { savedView } from '../draft/saving';
import { exportWorkspace } from '../shell/storage';
import { ExportDialog } from './ExportDialog';

const UseDialog = lazy(() => import('./UseDialog'));

async function exportDefinition(): Promise<void> {
  const view = await savedView();
  download(`${view.Id}.json`, new Blob([definitionText(view)], { type: 'application/json' }));
}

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
        description="The JSON that the service runs"
        onAction={() => attempt(exportDefinition())}
      />
      <Choice
        icon={Code}
        label="Use this view…"
        description="Code for Python, R, curl or Power Query"
        onAction={() => attempt(savedView().then(() => openDialog(<UseDialog />)))}
      />
      <Choice
        icon={Archive}
        label="Workspace"
        description="Everything in this browser, as one zip"
        onAction={() => attempt(exportWorkspace())}
      />
    </Menu>
  );
}
