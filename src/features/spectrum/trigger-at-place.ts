import type { Location } from '../../radio/geo/locate.js';
import { SIDE_NAMES, triggerAtDepth, type Side, type TriggerAtDepth, type Triggers } from '../../radio/mou/index.js';

/** The trigger that a field from a station of `transmitterSide` meets at a place. */
export function triggerAtPlace(triggers: Triggers, transmitterSide: Side, place: Location): TriggerAtDepth {
  if (!place.side) return { reading: 'The place is at sea, where the MoU sets no trigger.' };
  if (place.side === transmitterSide) {
    return {
      reading: `The place is in ${SIDE_NAMES[place.side]}, on the transmitter's own side, where the MoU sets no trigger.`,
    };
  }
  return triggerAtDepth(triggers, place.insideKm);
}
