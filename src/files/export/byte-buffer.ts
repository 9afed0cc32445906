import { MS_PER_DAY, TICKS_PER_MS, datePart, zonePart } from '../../engine/time/instant';
import { digits, findDigits } from './shortest';

const encoder = new TextEncoder();
export const encode = (text: string): Uint8Array => encoder.encode(text);

const ZERO = 48;
const MINUS = 45;
const POINT = 46;
const COLON = 58;
/** The bytes of 0000 to 9999. */
const FOUR_DIGITS = new Uint32Array(10_000).map((_, n) =>
  [1000, 100, 10, 1].reduce((bytes, place) => bytes * 256 + ZERO + (Math.floor(n / place) % 10), 0),
);

/** A growing buffer of UTF-8. Writing bytes directly spares the strings that joining cells would make. */
export class ByteBuffer {
  private buffer = new Uint8Array(1 << 16);
  private view = new DataView(this.buffer.buffer);
  length = 0;
  private day = NaN;
  private date = encode('');

  byte(code: number): void {
    this.reserve(1);
    this.buffer[this.length++] = code;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    const { buffer, length } = this;
    for (let i = 0; i < bytes.length; i++) buffer[length + i] = bytes[i]!;
    this.length += bytes.length;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.length += encoder.encodeInto(text, buffer.subarray(length)).written;
        return;
      }
      buffer[length + i] = code;
    }
    this.length += text.length;
  }

  /** A finite number, with the fewest digits that identify it. */
  number(value: number): void {
    if (!findDigits(Math.abs(value))) return this.text(String(value));
    this.reserve(26);
    const { buffer, view } = this;
    const { high, low, point } = digits;
    let at = this.length;
    if (value < 0) buffer[at++] = MINUS;
    for (let i = point; i <= 0; i++) buffer[at + 1 - i] = ZERO;
    // The digits go in one place to the right, and those before the point then move into the gap.
    const first = at + (point > 0 ? 1 : 2 - point);
    const leading = (high / 1e8) | 0;
    const middle = high - leading * 1e8;
    buffer[first] = ZERO + leading;
    view.setUint32(first + 1, FOUR_DIGITS[(middle / 1e4) | 0]!);
    view.setUint32(first + 5, FOUR_DIGITS[middle % 1e4]!);
    view.setUint32(first + 9, FOUR_DIGITS[(low / 1e4) | 0]!);
    view.setUint32(first + 13, FOUR_DIGITS[low % 1e4]!);
    if (point <= 0) buffer[at++] = ZERO;
    for (let i = 0; i < point; i++, at++) buffer[at] = buffer[at + 1]!;
    buffer[at] = POINT;
    let end = first + 17;
    while (buffer[end - 1] === ZERO) end--;
    this.length = end === at + 1 ? at : end;
  }

  /** An ISO time. With `padded` it has all seven digits of the fraction, else no trailing zeros. */
  time(ms: number, lo: number, padded: boolean, offset: number | undefined): void {
    const local = offset ? ms + offset * 60_000 : ms;
    const day = Math.floor(local / MS_PER_DAY);
    if (day !== this.day) {
      this.day = day;
      this.date = encode(datePart(day));
    }
    this.bytes(this.date);
    this.reserve(17);
    const ofDay = (local - day * MS_PER_DAY) | 0;
    const seconds = (ofDay / 1000) | 0;
    this.digits((seconds / 3600) | 0, 2, COLON);
    this.digits(((seconds / 60) | 0) % 60, 2, COLON);
    this.digits(seconds % 60, 2, POINT);
    const ticks = (ofDay % 1000) * TICKS_PER_MS + lo;
    if (padded || ticks) {
      this.digits(ticks, 7, 0);
      if (!padded) while (this.buffer[this.length - 2] === ZERO) this.length--;
    }
    // Take back the byte after the last digit.
    this.length--;
    this.text(zonePart(offset));
  }

  /** Hands over what has been written, and starts again. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.buffer.slice(0, this.length);
    this.length = 0;
    return written;
  }

  /** Writes `count` digits, and then the byte `after`. The caller has reserved the room. */
  private digits(value: number, count: number, after: number): void {
    for (let i = count - 1, rest = value; i >= 0; i--, rest = (rest / 10) | 0) {
      this.buffer[this.length + i] = ZERO + (rest % 10);
    }
    this.buffer[this.length + count] = after;
    this.length += count + 1;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const old = this.buffer;
    this.buffer = new Uint8Array((this.length + count) * 2);
    this.buffer.set(old);
    this.view = new DataView(this.buffer.buffer);
  }
}
