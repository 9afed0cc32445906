const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const FNV_START = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

function tidied(cell: string): string {
  // Fixed-width exports pad with null characters.
  const text = (cell.includes('\0') ? cell.slice(0, cell.indexOf('\0')) : cell).trim();
  // ="007" is how Excel is told to keep text.
  return text.endsWith('"') ? text.replace(/^="([^"]*)"$/, '$1') : text;
}

/** The different cells of one column, numbered from 0. A cell is looked up by its bytes, without making a string. */
export class Dictionary {
  size = 0;
  private pool = new Uint8Array(64);
  /** Where each entry starts in the pool, and last where the pool ends. */
  private starts = new Int32Array(9);
  private hashes = new Int32Array(8);
  /** Each entry's code plus 1, by its hash. At most half of the slots are taken. */
  private slots = new Int32Array(16);
  private readonly texts: (string | undefined)[] = [];

  codeOf(bytes: Uint8Array, from: number, to: number): number {
    let hash = FNV_START;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
    hash ^= hash >>> 15;
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const code = slots[slot]! - 1;
      if (hashes[code] === hash && this.holds(code, bytes, from, to)) return code;
    }
    return this.add(hash, bytes.subarray(from, to));
  }

  textOf(code: number): string {
    while (this.texts.length <= code) this.texts.push(undefined);
    this.texts[code] ??= tidied(decoder.decode(this.bytesOf(code)));
    return this.texts[code];
  }

  bytesOf(code: number): Uint8Array {
    return this.pool.subarray(this.starts[code], this.starts[code + 1]);
  }

  /** The bytes of all entries, one after another. */
  get bytes(): Uint8Array {
    return this.pool.subarray(0, this.starts[this.size]);
  }

  private holds(code: number, bytes: Uint8Array, from: number, to: number): boolean {
    const { pool, starts } = this;
    const start = starts[code]!;
    if (starts[code + 1]! - start !== to - from) return false;
    for (let i = 0; i < to - from; i++) if (pool[start + i] !== bytes[from + i]) return false;
    return true;
  }

  private add(hash: number, entry: Uint8Array): number {
    if (this.size === this.hashes.length) this.grow();
    const code = this.size++;
    const start = this.starts[code]!;
    const end = start + entry.length;
    if (end > this.pool.length) {
      const pool = new Uint8Array(end * 2);
      pool.set(this.pool);
      this.pool = pool;
    }
    this.pool.set(entry, start);
    this.starts[code + 1] = end;
    this.hashes[code] = hash;
    this.place(code);
    return code;
  }

  private place(code: number): void {
    const mask = this.slots.length - 1;
    let slot = this.hashes[code]! & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = code + 1;
  }

  private grow(): void {
    const { starts, hashes, size } = this;
    this.starts = new Int32Array(size * 2 + 1);
    this.starts.set(starts);
    this.hashes = new Int32Array(size * 2);
    this.hashes.set(hashes);
    this.slots = new Int32Array(size * 4);
    for (let code = 0; code < size; code++) this.place(code);
  }
}
