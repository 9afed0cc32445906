import { File, Folder, Upload } from 'lucide-react';
import { FileTrigger } from 'react-aria-components';
import type { NamedFile } from '../../contract/client';
import { Hint, Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Dialog } from '../kit/controls/Dialog';
import { Empty } from '../kit/controls/notices';
import { namedFiles } from './dropped';
import styles from './Import.module.css';

export default function ChooseDialog({ onFiles }: { onFiles: (files: NamedFile[]) => void }) {
  const chosen = (files: FileList | null) => files?.length && onFiles(namedFiles(files));
  const buttons = (
    <Row>
      <FileTrigger allowsMultiple onSelect={chosen}>
        <Button look="primary" icon={File}>
          Choose files
        </Button>
      </FileTrigger>
      <FileTrigger acceptDirectory onSelect={chosen}>
        <Button icon={Folder}>Choose a folder</Button>
      </FileTrigger>
    </Row>
  );
  return (
    <Dialog title="Import">
      <div className={styles.target}>
        <Empty icon={Upload} title="Drop files, a folder or a zip" action={buttons}>
          CSV or Excel tables, JSON resources, OMF messages or a workspace. You can also paste cells or JSON with
          Ctrl+V.
        </Empty>
      </div>
      <Hint>Files are read in this browser. Nothing is uploaded.</Hint>
    </Dialog>
  );
}
