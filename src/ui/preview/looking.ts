// How each view is looked at. The service has no place for it, so it is kept beside the definition, in this browser.
import { faultOf } from '../../model/fault';
import { isObject, parseJson } from '../../model/json';
import { fold } from '../../model/text';
import { useEditing } from '../draft/store';
import { preferences } from '../shell/preferences';
import { zoneFromSpeech } from './clock';
import type { Looking } from './range';
import { usePreview } from './store';

/** Without an id, the namespace's: its new views start in the zone that was last chosen there. */
const keyOf = (namespace: string, id = '') => `data-view-designer.looking/${fold(namespace)}/${fold(id)}`;

/** It may come from a link, so only what makes sense is taken. */
export function readLooking(value: unknown): Looking {
  const { stored, zone, calendar } = isObject(value) ? value : {};
  return {
    stored: stored === true,
    zone: (typeof zone === 'string' && zoneFromSpeech(zone)) || 'UTC',
    calendar: typeof calendar === 'string' && /^P\d+[DWMY]$/.test(calendar) ? calendar : undefined,
  };
}

export function keepLooking(namespace: string, id: string, { stored, zone, calendar }: Looking): void {
  preferences.setItem(keyOf(namespace, id), JSON.stringify({ stored, zone, calendar }));
  preferences.setItem(keyOf(namespace), JSON.stringify({ zone }));
}

/** Brings back the open view's, and keeps it up to date until the function that is returned is called. */
export function followLooking(): () => void {
  const { namespace, base, serial } = useEditing.getState();
  let kept: unknown;
  faultOf(
    () =>
      (kept = parseJson(
        preferences.getItem(keyOf(namespace, base.View.Id)) ?? preferences.getItem(keyOf(namespace)) ?? '',
      )),
  );
  usePreview.setState(readLooking(kept));
  const keep = () => {
    const editing = useEditing.getState();
    if (editing.serial === serial) keepLooking(namespace, editing.base.View.Id, usePreview.getState());
  };
  const ends = [
    usePreview.subscribe(keep),
    useEditing.subscribe((now, before) => now.base.View.Id !== before.base.View.Id && keep()),
  ];
  return () => ends.forEach((end) => end());
}
