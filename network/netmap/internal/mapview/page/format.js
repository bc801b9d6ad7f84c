/**
 * Writes up to two decimals, or three digits of a small number.
 * @param {number} x
 */
export function amount(x) {
  return x.toLocaleString("en", Math.abs(x) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });
}

/**
 * @param {number} n
 * @param {string} noun
 */
export const counted = (n, noun) => `${amount(n)} ${noun}${n === 1 ? "" : "s"}`;

/**
 * @param {number} length
 * @param {string} unit
 */
export function distance(length, unit) {
  if (unit === "units") return counted(length, "unit");
  return unit === "m" && length >= 1000 ? `${amount(length / 1000)} km` : `${amount(length)} ${unit}`;
}

/**
 * Returns what people call a shape: its name if it has one, else its id, which may be "".
 * @param {Shape} shape
 */
export function nameOf({ properties, id, wire }) {
  const at = properties.findIndex((text, i) => i % 2 === 0 && text.toLowerCase() === "name");
  return wire.name || (at >= 0 && properties[at + 1]) || id;
}
