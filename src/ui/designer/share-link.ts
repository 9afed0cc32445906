// A share link carries a definition in its fragment: #share=2.<base64url of deflated JSON>. docs/formats.md has more.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { Fault, invalid } from '../../model/fault';
import { withLooking } from '../../model/format-1';
import { isObject, parseJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type DataView, dataViewSchema, definitionText } from '../../model/view';

const FORMAT = 2;
const MAX_BYTES = 2_000_000;

export interface Shared {
  namespace: string;
  view: DataView;
}

export function shareFragment({ namespace, view }: Shared): string {
  const content = JSON.stringify({ Namespace: namespace, View: parseJson(definitionText(view)) });
  const packed = deflateSync(strToU8(content), { level: 9 });
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return `#share=${FORMAT}.${base64.replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '')}`;
}

export function readShareFragment(fragment: string): Shared {
  const [, format, data = ''] = /^#share=(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(format) > FORMAT)
    throw invalid('The link was made by a newer version of the designer.', 'Reload the page to get it.');
  const damaged = invalid('The link is damaged, or was cut off on its way.', 'Ask for it again, and copy all of it.');
  try {
    const packed = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    if (!format || packed.length > MAX_BYTES / 20) throw damaged;
    const shared = parseJson(strFromU8(inflateSync(packed, { out: new Uint8Array(MAX_BYTES) })).replace(/\0+$/, ''));
    if (!isObject(shared) || typeof shared.Namespace !== 'string') throw damaged;
    const view = readAs(dataViewSchema, shared.View);
    return { namespace: shared.Namespace, view: format === '1' ? withLooking(view, shared.Looking) : view };
  } catch (error) {
    throw error instanceof Fault && error.parameters.Path ? error.at('The view in the link') : damaged;
  }
}
