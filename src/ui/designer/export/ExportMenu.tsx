import {
  Archive,
  Braces,
  ChevronDown,
  Code,
  Database,
  Download,
  FileBraces,
  FileSpreadsheet,
  Rows3,
  Table2,
} from 'lucide-react';
import { lazy } from 'react';
import { Button } from '../../kit/controls/Button';
import { openDialog } from '../../kit/controls/Dialog';
import { Choice, Menu } from '../../kit/controls/Menu';
import { reportFailure } from '../../kit/controls/toasts';
import { usePreview } from '../../state/preview';
import { savedView } from '../../state/saving';
import { exportWorkspace } from '../../state/storage';

const ExportDialog = lazy(() => import('./ExportDialog'));
const SnippetDialog = lazy(() => import('./SnippetDialog'));
const SqlDialog = lazy(() => import('./SqlDialog'));

const saveWorkbook = async () => (await import('./save-workbook')).saveWorkbook();
const saveEvents = async () => (await import('./save-events')).saveEventsAtOnce();
const saveServiceDefinition = async () => (await import('./save-definition')).saveServiceDefinition();
const saveWholeView = async () => (await import('./save-definition')).saveWholeView();

export function ExportMenu() {
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const rows = showsServiceTable ? "The service's table" : 'Every row';
  const trigger = (
    <Button look="primary" icon={Download}>
      Export <ChevronDown />
    </Button>
  );
  return (
    <Menu end trigger={trigger}>
      <Choice
        icon={Table2}
        label="Table…"
        description={`${rows}, as CSV, Excel, Parquet or JSON`}
        onAction={() => openDialog(<ExportDialog />)}
      />
      <Choice
        icon={FileSpreadsheet}
        label="Excel workbook"
        description={`${rows}, saved at once`}
        onAction={() => reportFailure(saveWorkbook())}
      />
      <Choice
        icon={Database}
        label="SQL…"
        description={`${showsServiceTable ? rows : 'This table'} as a query for DuckDB or Spark`}
        onAction={() => openDialog(<SqlDialog />)}
      />
      <Choice
        icon={Rows3}
        label="Events"
        description="The raw events that the SQL reads, as Parquet"
        onAction={() => reportFailure(saveEvents())}
      />
      <Choice
        icon={Braces}
        label="Definition"
        description="The JSON that the service runs, without the options"
        onAction={() => reportFailure(saveServiceDefinition())}
      />
      <Choice
        icon={FileBraces}
        label="View with its options"
        description="The whole JSON, for the run command"
        onAction={() => reportFailure(saveWholeView())}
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
