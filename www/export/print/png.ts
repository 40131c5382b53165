// A canvas's PNG states no resolution, so an editor or a journal's checks would take it for a huge, coarse picture.
const METRES_IN_AN_INCH = 0.0254;
/** The signature and the header's chunk, which must come first. */
const HEADER_BYTES = 33;
const CRC_POLYNOMIAL = 0xedb88320;

function crcOf(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  }
  return ~crc >>> 0;
}

export function withResolution(png: Blob, dotsInAnInch: number): Blob {
  const dotsInAMetre = Math.round(dotsInAnInch / METRES_IN_AN_INCH);
  // Its length, its type, the dots across and down, 1 for metres, and a checksum.
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  fields.setUint32(8, dotsInAMetre);
  fields.setUint32(12, dotsInAMetre);
  fields.setUint8(16, 1);
  fields.setUint32(17, crcOf(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, HEADER_BYTES), chunk, png.slice(HEADER_BYTES)], { type: png.type });
}
