import { Upload } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Empty } from '../kit/controls/notices';
import { reportFailure } from '../kit/controls/toasts';
import { droppedFiles, namedFiles } from './dropped';
import styles from './Import.module.css';
import { startImport } from './start';

/** Outside a text box, pasted files or several lines of text are an import. */
function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof Element && target.closest('input, textarea, .monaco-editor'))) return;
  const text = clipboardData.getData('text/plain');
  // Spreadsheets put a picture of the cells on the clipboard too, so text goes first.
  if (/^\s*[[{]/.test(text)) startImport([{ name: 'pasted.json', blob: new Blob([text]) }]);
  else if (/[\r\n]/.test(text.trim())) startImport([{ name: 'pasted', blob: new Blob([text]) }]);
  else if (clipboardData.files.length) startImport(namedFiles(clipboardData.files));
}

/** Makes the whole page take dropped and pasted files, before any part of it can. */
export function DropAnywhere() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const on = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, data: DataTransfer) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event, event.dataTransfer);
      };
      addEventListener(type, listener, { capture: true, signal: controller.signal });
    };
    on('dragenter', () => setOver(true));
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', (_, data) => {
      setOver(false);
      reportFailure(droppedFiles(data).then(startImport));
    });
    addEventListener('paste', onPaste, { signal: controller.signal });
    return () => controller.abort();
  }, []);
  if (!over) return null;
  return (
    <div className={styles.veil}>
      <Empty icon={Upload} title="Drop to import">
        You will see what it adds before anything changes.
      </Empty>
    </div>
  );
}
