// The parts of the screen that disks and words have taken, as a grid.

const CELL = 2; // Pixels.
const [BY_DISK, BY_WORDS] = [1, 2];

export class Room {
  clear({ width, height }) {
    [this.columns, this.rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    if (this.taken?.length === this.columns * this.rows) this.taken.fill(0);
    else this.taken = new Uint8Array(this.columns * this.rows);
  }

  takeRow(row, left, right, by) {
    const from = Math.max(0, Math.floor(left / CELL));
    const to = Math.min(this.columns, Math.ceil(right / CELL));
    for (let column = from; column < to; column++) this.taken[row * this.columns + column] |= by;
  }

  takeCircle({ x, y, radius }) {
    const last = Math.min(this.rows, (y + radius) / CELL);
    for (let row = Math.max(0, Math.floor((y - radius) / CELL)); row < last; row++) {
      const rise = Math.max(0, row * CELL - y, y - (row + 1) * CELL);
      const half = Math.sqrt(Math.max(0, radius * radius - rise * rise));
      this.takeRow(row, x - half, x + half, BY_DISK);
    }
  }

  takeBox([left, top, right, bottom]) {
    const last = Math.min(this.rows, bottom / CELL);
    for (let row = Math.max(0, Math.floor(top / CELL)); row < last; row++) {
      this.takeRow(row, left, right, BY_WORDS);
    }
  }

  /** Whether a box lies on the screen and meets nothing, or nothing but disks. */
  isFree([left, top, right, bottom], overDisks = false) {
    const [from, to] = [Math.floor(left / CELL), Math.ceil(right / CELL)];
    if (from < 0 || top < 0 || to >= this.columns || bottom / CELL >= this.rows - 1) return false;
    for (let row = Math.floor(top / CELL); row < bottom / CELL; row++) {
      for (let at = row * this.columns + from, end = at + to - from; at < end; at++) {
        if (this.taken[at] > (overDisks ? BY_DISK : 0)) return false;
      }
    }
    return true;
  }
}
