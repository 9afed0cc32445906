import { MS_PER_DAY, TICKS_PER_MS, datePart, zonePart } from '../../engine/time/instant';

const encoder = new TextEncoder();
export const encode = (text: string): Uint8Array => encoder.encode(text);

const ZERO = 48;

/** A growing buffer of UTF-8. Writing bytes directly spares the strings that joining cells would make. */
export class Bytes {
  private buffer = new Uint8Array(1 << 16);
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
      if (code > 127) return void (this.length += encoder.encodeInto(text, buffer.subarray(length)).written);
      buffer[length + i] = code;
    }
    this.length += text.length;
  }

  /** A finite number, with the fewest digits that identify it. */
  number(value: number): void {
    this.text(String(value));
  }

  /** An ISO time. With `padded` it has all seven digits of the fraction, else no trailing zeros. */
  time(ms: number, lo: number, padded: boolean, offset: number | undefined): void {
    const local = offset ? ms + offset * 60_000 : ms;
    const day = Math.floor(local / MS_PER_DAY);
    if (day !== this.day) this.date = encode(datePart((this.day = day)));
    this.bytes(this.date);
    this.reserve(17);
    const ofDay = (local - day * MS_PER_DAY) | 0;
    const seconds = (ofDay / 1000) | 0;
    this.digits((seconds / 3600) | 0, 2, 58);
    this.digits(((seconds / 60) | 0) % 60, 2, 58);
    this.digits(seconds % 60, 2, 46);
    const ticks = (ofDay % 1000) * TICKS_PER_MS + lo;
    if (padded || ticks) {
      this.digits(ticks, 7, 0);
      if (!padded) while (this.buffer[this.length - 2] === ZERO) this.length--;
    }
    this.length--;
    this.text(zonePart(offset));
  }

  /** Hands over what has been written, and starts again. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.buffer.slice(0, this.length);
    this.length = 0;
    return written;
  }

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
  }
}
