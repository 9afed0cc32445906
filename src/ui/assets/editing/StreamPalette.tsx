import { useRef } from 'react';
import { isTextDropItem, useDrag, useDrop } from 'react-aria-components';
import { Hint } from '../../kit/controls/arrange';
import { TextInput } from '../../kit/controls/inputs';
import { Scroll } from '../../kit/controls/Pane';
import { useStreamSearch } from '../../search/useSearch';
import styles from './Editing.module.css';

const TYPE = 'application/x-stream-id';

function DraggableStream({ id }: { id: string }) {
  const { dragProps } = useDrag({ getItems: () => [{ [TYPE]: id }] });
  return (
    <div {...dragProps} role="button" tabIndex={0} title={id} className={styles.stream}>
      {id}
    </div>
  );
}

export function StreamPalette() {
  const { box, found } = useStreamSearch();
  return (
    <>
      {box}
      <Scroll>
        <Hint>Drag a stream onto a reference.</Hint>
        {found?.map(({ Id }) => (
          <DraggableStream key={Id} id={Id} />
        ))}
      </Scroll>
    </>
  );
}

/** A stream's id, typed or dropped. */
export function StreamInput({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (id: string) => void;
}) {
  const ref = useRef<HTMLDivElement>(null);
  const { dropProps, isDropTarget } = useDrop({
    ref,
    getDropOperation: (types) => (types.has(TYPE) ? 'move' : 'cancel'),
    onDrop: ({ items }) => void items.find(isTextDropItem)?.getText(TYPE).then(onChange),
  });
  return (
    <div
      {...dropProps}
      ref={ref}
      role="group"
      aria-label={`Drop on ${label}`}
      tabIndex={-1}
      className={styles.target}
      data-over={isDropTarget}
    >
      <TextInput aria-label={label} placeholder="Type or drop a stream" value={value} onChange={onChange} />
    </div>
  );
}
