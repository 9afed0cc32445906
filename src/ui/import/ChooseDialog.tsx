import { File, Folder, Upload } from 'lucide-react';
import { type ChangeEvent, useRef } from 'react';
import type { NamedFile } from '../../contract/client';
import { HelpLink } from '../help/HelpLink';
import { SECTIONS } from '../help/sections';
import { Hint, Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Dialog } from '../kit/controls/Dialog';
import { Empty } from '../kit/controls/notices';
import { namedFiles } from './dropped';
import styles from './Import.module.css';

/** React's types lack this attribute. */
const WHOLE_FOLDER = { webkitdirectory: '' };

export default function ChooseDialog({ onFiles }: { onFiles: (files: NamedFile[]) => void }) {
  const filesInput = useRef<HTMLInputElement>(null);
  const folderInput = useRef<HTMLInputElement>(null);
  const takeChosen = ({ target: { files } }: ChangeEvent<HTMLInputElement>) => {
    if (files?.length) onFiles(namedFiles(files));
  };
  const buttons = (
    <Row>
      <Button look="primary" icon={File} onPress={() => filesInput.current?.click()}>
        Choose files
      </Button>
      <Button icon={Folder} onPress={() => folderInput.current?.click()}>
        Choose a folder
      </Button>
      <input ref={filesInput} type="file" hidden multiple onChange={takeChosen} />
      <input ref={folderInput} type="file" hidden {...WHOLE_FOLDER} onChange={takeChosen} />
    </Row>
  );
  return (
    <Dialog title="Import" help={<HelpLink to={SECTIONS.import} on="dialog" />}>
      <div className={styles.target}>
        <Empty icon={Upload} title="Drop files, a folder or a zip" action={buttons}>
          Tables as CSV, Excel, Parquet, LAS or JSON, OMF messages or a workspace. You can also paste cells or JSON with
          Ctrl+V.
        </Empty>
      </div>
      <Hint>Files are read in this browser. Nothing is uploaded.</Hint>
    </Dialog>
  );
}
