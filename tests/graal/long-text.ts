/** Checksums of the index of a text too long to send through JSON. */
export function indexLongText(host, piece, times, maxLines) {
  const { spans, fieldCounts, lastQuote } = host.primitives.indexLines(host.encode(piece.repeat(times)), 9, maxLines);
  const sumOf = (values) => host.checksum(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  return { lines: fieldCounts.length, spans: sumOf(spans), fieldCounts: sumOf(fieldCounts), lastQuote };
}
