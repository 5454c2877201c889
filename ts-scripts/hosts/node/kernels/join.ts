const MINUS: u8 = 45;
const ZERO: u32 = 48;

/** How many bytes the texts at `indexes` take. A text is its address and the address after it. */
export function measureTexts(texts: usize, indexes: usize, count: usize): f64 {
  let length: u64 = 0;
  for (let at = indexes; at < indexes + 4 * count; at += 4) {
    const item = load<i32>(at);
    if (item >= 0) length += (load<u32>(texts + 8 * item, 4) - load<u32>(texts + 8 * item)) as u64;
  }
  return length as f64;
}

/**
 * A column is five numbers: the addresses of its items and of its indexes, whether the items are texts, and the bytes
 * and the length of its end. Returns the address after the rows, and writes a little past it.
 */
export function joinColumns(columns: usize, columnCount: usize, rowCount: usize, to: usize): usize {
  for (let row: usize = 0; row < rowCount; row++) {
    for (let column = columns; column < columns + 20 * columnCount; column += 20) {
      const index = load<i32>(load<u32>(column, 4) + 4 * row);
      const item: usize = load<u32>(column) + 8 * index;
      if (index >= 0) to = load<u32>(column, 8) === 0 ? writeNumber(load<f64>(item), to) : writeText(item, to);
      store<u32>(to, load<u32>(column, 12));
      to += load<u32>(column, 16);
    }
  }
  return to;
}

// @inline
function writeText(text: usize, to: usize): usize {
  const from: usize = load<u32>(text);
  const length = load<u32>(text, 4) - from;
  for (let at: usize = 0; at < length; at += 16) store<v128>(to + at, load<v128>(from + at));
  return to + length;
}

// @inline
function writeNumber(value: f64, to: usize): usize {
  if (value !== value) return to;
  if (value < 0) store<u8>(to++, MINUS);
  let rest = abs(value) as i64 as u32;
  if (rest < 10000) {
    // four digits at once, less the zeros in front
    const digits = (rest / 1000) | (((rest / 100) % 10) << 8) | (((rest / 10) % 10) << 16) | ((rest % 10) << 24);
    const zeros = ctz(digits | (1 << 24)) >> 3;
    store<u32>(to, (digits | (ZERO * 0x01010101)) >> (8 * zeros));
    return to + 4 - zeros;
  }
  let end = to;
  for (let left = rest; left > 0; left /= 10) end++;
  for (let at = end; at > to; rest /= 10) store<u8>(--at, ZERO + (rest % 10));
  return end;
}
