/** Keeps what is loaded under a number of bytes, by dropping whatever was used longest ago. */
export class Budget {
  private readonly held = new Map<ArrayBufferView, () => void>();
  private bytes = 0;

  constructor(private readonly limitBytes: number) {}

  get heldBytes(): number {
    return this.bytes;
  }

  /** `drop` is called when the data must go. The newest data stays, even if it alone is over the limit. */
  hold(data: ArrayBufferView, drop: () => void): void {
    for (const [oldest, dropOldest] of this.held) {
      if (this.bytes + data.byteLength <= this.limitBytes) break;
      this.held.delete(oldest);
      this.bytes -= oldest.byteLength;
      dropOldest();
    }
    this.held.set(data, drop);
    this.bytes += data.byteLength;
  }

  markUsed(data: ArrayBufferView): void {
    const drop = this.held.get(data);
    if (drop && this.held.delete(data)) this.held.set(data, drop);
  }
}
