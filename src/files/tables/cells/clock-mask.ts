// Times differ from row to row mostly in their clocks. With zeros for those digits, few different cells are left.
const COLON = 58;
const POINT = 46;
const COMMA = 44;
const ZERO = 48;
const MOST_DIGITS = 15;

export const LONGEST_MASKED = 96;
/** The stretch that `maskClock` masks. */
export const MASKED_CLOCK = /\d{1,2}:\d[\d:]*(?:[.,]\d+)?/;

const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;

/** Copies a cell into `masked` with zeros for the digits of its first clock. It gives those as one number, or -1. */
export function maskClock(bytes: Uint8Array, from: number, to: number, masked: Uint8Array): number {
  const length = to - from;
  let colon = -1;
  for (let i = length - 1; i >= 0; i--) {
    const byte = bytes[from + i]!;
    masked[i] = byte;
    if (byte === COLON) colon = i;
  }
  masked[length] = 0;
  masked[length + 1] = 0;
  if (colon < 1 || !isDigit(masked[colon - 1]!) || !isDigit(masked[colon + 1]!)) return -1;
  let digits = 0;
  let count = 0;
  let isInFraction = false;
  for (let i = colon > 1 && isDigit(masked[colon - 2]!) ? colon - 2 : colon - 1; ; i++) {
    const byte = masked[i]!;
    if (isDigit(byte)) {
      digits = digits * 10 + (byte - ZERO);
      count++;
      masked[i] = ZERO;
    } else if (isInFraction) break;
    else if ((byte === POINT || byte === COMMA) && isDigit(masked[i + 1]!)) isInFraction = true;
    else if (byte !== COLON) break;
  }
  return count <= MOST_DIGITS ? digits : -1;
}

/** The cell as it was written. */
export function unmasked(masked: string, digits: number): string {
  return masked.replace(MASKED_CLOCK, (clock) => {
    const all = String(digits).padStart(clock.replace(/\D/g, '').length, '0');
    let next = 0;
    return clock.replace(/\d/g, () => all[next++]!);
  });
}

/** Where the masked digits stand in the bytes of a masked cell. */
export function clockPlaces(masked: Uint8Array): number[] {
  const { index, 0: clock } = MASKED_CLOCK.exec(String.fromCharCode(...masked))!;
  return [...clock].flatMap((character, i) => (character === '0' ? index + i : []));
}
