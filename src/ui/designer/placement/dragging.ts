import type { RefObject } from 'react';
import { useDrag, useDrop } from 'react-aria-components';
import { create } from 'zustand';
import { type DraggedField, fieldName } from '../../../model/edits';
import type { DataView } from '../../../model/view';
import { currentView, edit, useView } from '../../state/draft';

const TYPE = 'application/x-data-view-field';

/** The field being dragged. Browsers hide a drag's data until the drop, and targets must judge it before. */
const useDraggedField = create<{ dragged?: DraggedField }>(() => ({}));

export function useFieldDrag(dragged: DraggedField) {
  return useDrag({
    hasDragButton: true,
    getItems: () => [{ [TYPE]: fieldName(dragged.field) }],
    onDragStart: () => useDraggedField.setState({ dragged }),
    onDragEnd: () => useDraggedField.setState({ dragged: undefined }),
  });
}

interface Target {
  refusal: (view: DataView, dragged: DraggedField) => string | undefined;
  drop: (view: DataView, dragged: DraggedField) => DataView;
}

function dropStateOf(refusal: string | undefined, isDropTarget: boolean) {
  if (refusal) return 'refuses';
  return isDropTarget ? 'over' : 'accepts';
}

/** Makes an element take fields. `refusal` says why it will not take the one being dragged. */
export function useFieldDrop(ref: RefObject<HTMLElement | null>, target: Target) {
  const view = useView();
  const { dragged } = useDraggedField();
  const accepted = () => {
    const now = useDraggedField.getState().dragged;
    return now && !target.refusal(currentView(), now) ? now : undefined;
  };
  const { dropProps, isDropTarget } = useDrop({
    ref,
    getDropOperation: (types) => (types.has(TYPE) && accepted() ? 'move' : 'cancel'),
    onDrop: () => {
      const dropped = accepted();
      useDraggedField.setState({ dragged: undefined });
      if (dropped) edit((before) => target.drop(before, dropped));
    },
  });
  const refusal = dragged && target.refusal(view, dragged);
  const state = dragged && dropStateOf(refusal, isDropTarget);
  return { dropProps, state, refusal };
}
