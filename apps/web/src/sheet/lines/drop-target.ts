import type { CollisionDetection } from '@dnd-kit/core';

/** Besides these two, each line of the proof is a target, whose id is its place. */
export const PROOF = 'proof';
export const UNUSED = 'unused';

/** How far outside a list a line may be dropped, in pixels. */
const MARGIN = 24;

/** The first line of the proof whose middle is below the pointer, or else the list that it is over. */
export const findDropTarget: CollisionDetection = ({ droppableContainers, pointerCoordinates }) => {
  if (!pointerCoordinates) return [];
  const { x, y } = pointerCoordinates;
  // The boxes are measured afresh, since the panel around them is sticky and moves as the page scrolls.
  const boxes = droppableContainers.flatMap(({ id, node }) =>
    node.current ? { id, box: node.current.getBoundingClientRect() } : [],
  );
  const isOver = (list: string): boolean =>
    boxes.some(
      ({ id, box }) =>
        id === list && Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom) <= MARGIN,
    );
  if (!isOver(PROOF)) return isOver(UNUSED) ? [{ id: UNUSED }] : [];
  const below = boxes.flatMap(({ id, box }) =>
    typeof id === 'number' && box.top + box.height / 2 > y ? id : [],
  );
  return [{ id: below.length > 0 ? Math.min(...below) : PROOF }];
};
