import type { Input, Job } from '../staging/input';
import { type XmlHandler, checkTextLength, parsePart, unreadable } from './workbook-xml';

/** Shared strings stay in memory while the sheets are read. */
const MAX_SHARED_BYTES = 200_000_000;
const MAX_SHARED_COUNT = 5_000_000;

const characterOf = (_: string, code: string) => String.fromCharCode(parseInt(code, 16));

/** A workbook writes characters that XML cannot hold as `_x000D_`. */
export const cellString = (text: string): string => text.replace(/_x([\da-fA-F]{4})_/g, characterOf).trim();

/** Joins the runs of a shared or inline string, without those that only say how it is pronounced. */
export class RichText {
  private joined = '';
  private isInText = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 't') this.isInText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isPhonetic = false;
  }

  text(text: string): void {
    if (!this.isInText) return;
    this.joined += text;
    checkTextLength(this.joined);
  }

  /** What has been joined since the last call. */
  take(): string {
    const { joined } = this;
    this.joined = '';
    return joined && cellString(joined);
  }
}

export async function readSharedStrings(part: Input, job: Job): Promise<string[]> {
  if (part.size > MAX_SHARED_BYTES) throw unreadable('its texts come to more than 200 MB');
  const strings: string[] = [];
  const rich = new RichText();
  const handler: XmlHandler = {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      rich.close(name);
      if (name === 'si') strings.push(rich.take());
      if (strings.length > MAX_SHARED_COUNT) throw unreadable('it has more than 5 million different texts');
    },
  };
  await parsePart(part, handler, job);
  return strings;
}
