// Dragging a column to its place in the table, from Fields or within Layout.
import type { RefObject } from 'react';
import { useDrag, useDrop } from 'react-aria-components';
import { create } from 'zustand';
import { type Sources, insertColumn, moveColumns, tableColumns } from '../../../model/table-edits';
import { columnName } from '../../../model/options';
import type { DataView } from '../../../model/view';
import { edit } from '../../state/draft';

const TYPE = 'application/x-data-view-column';

/** Columns of the table by their names, or one of the view's own by its id. */
type DraggedColumns = { names: readonly string[] } | { source: string };

const useDragged = create<{ dragged?: DraggedColumns }>(() => ({}));

export function useColumnDrag(dragged: DraggedColumns) {
  return useDrag({
    hasDragButton: true,
    getItems: () => [{ [TYPE]: JSON.stringify(dragged) }],
    onDragStart: () => useDragged.setState({ dragged }),
    onDragEnd: () => useDragged.setState({ dragged: undefined }),
  });
}

function dropColumns(view: DataView, sources: Sources, dragged: DraggedColumns, position: number): DataView {
  if ('names' in dragged) return moveColumns(view, sources, dragged.names, position);
  const present = tableColumns(view, sources).find(({ From }) => From === dragged.source);
  if (present) return moveColumns(view, sources, [columnName(present)], position);
  return insertColumn(view, sources, { From: dragged.source }, position);
}

/** Makes an element put what is dropped on it before the column at `position`. */
export function useColumnDrop(ref: RefObject<HTMLElement | null>, sources: Sources, position: number) {
  const isDragging = useDragged(({ dragged }) => !!dragged);
  const { dropProps, isDropTarget } = useDrop({
    ref,
    getDropOperation: (types) => (types.has(TYPE) ? 'move' : 'cancel'),
    onDrop: () => {
      const { dragged } = useDragged.getState();
      useDragged.setState({ dragged: undefined });
      if (dragged) edit((view) => dropColumns(view, sources, dragged, position));
    },
  });
  return { dropProps, isDragging, isDropTarget };
}
