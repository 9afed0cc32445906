import { Braces, ChevronDown, Download, FileSpreadsheet } from 'lucide-react';
import { definitionText } from '../../model/view';
import { Button } from '../controls/Button';
import { openDialog } from '../controls/Dialog';
import { download } from '../controls/handover';
import { Choice, Menu } from '../controls/Menu';
import { attempt } from '../controls/toasts';
import { saveNow } from '../draft/saving';
import { useEditing } from '../draft/store';
import { ExportDialog } from './ExportDialog';

async function exportDefinition(): Promise<void> {
  await saveNow();
  const { base, refusal } = useEditing.getState();
  if (base.Text !== undefined)
    throw new Error(`The service would refuse this definition. ${refusal ?? 'Mend the JSON first.'}`);
  download(`${base.View.Id}.json`, new Blob([definitionText(base.View)], { type: 'application/json' }));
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
    </Menu>
  );
}
