import { Upload } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Empty } from '../controls/notices';
import { attempt } from '../controls/toasts';
import { droppedFiles } from './dropped';
import styles from './Import.module.css';
import { startImport } from './start';

/** Makes the whole page take dropped files, before any part of it can. */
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
      attempt(droppedFiles(data).then(startImport));
    });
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
