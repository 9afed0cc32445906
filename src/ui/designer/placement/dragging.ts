import type { RefObject } from 'react';
import { useDrag, useDrop } from 'react-aria-components';
import { create } from 'zustand';
import { type DraggedField, fieldName } from '../../../model/edits';
import type { DataView } from '../../../model/view';
import { currentView, edit, useView } from '../../state/draft';

const TYPE = 'application/x-data-view-field';

/** The field being dragged. Browsers hide a drag's data until the drop, and targets must judge it before. */
const useCarried = create<{ carried?: DraggedField }>(() => ({}));

export function useFieldDrag(carried: DraggedField) {
  return useDrag({
    hasDragButton: true,
    getItems: () => [{ [TYPE]: fieldName(carried.field) }],
    onDragStart: () => useCarried.setState({ carried }),
    onDragEnd: () => useCarried.setState({ carried: undefined }),
  });
}

interface Target {
  refusal: (view: DataView, carried: DraggedField) => string | undefined;
  drop: (view: DataView, carried: DraggedField) => DataView;
}

/** Makes an element take fields. `refusal` says why it will not take the one being dragged. */
export function useFieldDrop(ref: RefObject<HTMLElement | null>, target: Target) {
  const view = useView();
  const { carried } = useCarried();
  const accepted = () => {
    const now = useCarried.getState().carried;
    return now && !target.refusal(currentView(), now) ? now : undefined;
  };
  const { dropProps, isDropTarget } = useDrop({
    ref,
    getDropOperation: (types) => (types.has(TYPE) && accepted() ? 'move' : 'cancel'),
    onDrop: () => {
      const dropped = accepted();
      useCarried.setState({ carried: undefined });
      if (dropped) edit((before) => target.drop(before, dropped));
    },
  });
  const refusal = carried && target.refusal(view, carried);
  const state = !carried ? undefined : refusal ? 'refuses' : isDropTarget ? 'over' : 'accepts';
  return { dropProps, state, refusal };
}
