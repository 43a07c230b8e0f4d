import { randomFill } from "node:crypto";
import { promisify } from "node:util";

const SLAB_BYTES = 2 ** 21;

/**
 * In a virtual machine, the first touch of memory costs several times as much as a copy into it. Filling it with random
 * bytes is Node's one way to have another thread pay that.
 */
const touchedSlab = (): Promise<Uint8Array> => promisify(randomFill)(new Uint8Array(SLAB_BYTES)) as Promise<Uint8Array>;

/** Keeps wire blocks in large pieces of memory. Thousands of arrays of their own would keep the collector busy. */
export class Slabs {
  private free: Uint8Array = new Uint8Array(0);
  private next = touchedSlab();

  /** A lasting copy. A block's length is a multiple of 8, so every copy is aligned for doubles. */
  async keep(block: Uint8Array): Promise<Uint8Array> {
    if (block.length > SLAB_BYTES) return new Uint8Array(block);
    if (block.length > this.free.length) {
      this.free = await this.next;
      this.next = touchedSlab();
    }
    const copy = this.free.subarray(0, block.length);
    copy.set(block);
    this.free = this.free.subarray(block.length);
    return copy;
  }
}
