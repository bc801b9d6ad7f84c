const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
// A comma before three digits parts thousands in some countries. So does a point, where nobody would write the last zero.
const TWO_READINGS = /^([-+]?[1-9]\d{0,2})(?:,(\d{3})|\.(\d\d0))$/;
const GROUPED_NUMBER = /^([-+]?[1-9]\d{0,2}([.,'\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/**
 * Reads a number with a decimal point or comma, and with or without marks between thousands.
 * @param {string} typed
 * @returns {number | string} the number, or what is wrong with the text
 */
export function readNumber(typed) {
  const text = typed.trim().replace("−", "-"), doubtful = TWO_READINGS.exec(text), grouped = GROUPED_NUMBER.exec(text);
  if (doubtful) {
    const [, whole, digits = doubtful[3]] = doubtful;
    return `${text} can be read in two ways. Write ${whole}${digits} or ${Number(`${whole}.${digits}`)}.`;
  }
  const plain = [text.replace(",", "."), grouped && `${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? 0}`].find((form) => PLAIN_NUMBER.test(form ?? ""));
  return plain && Number.isFinite(Number(plain)) ? Number(plain) : "Give a number, such as 1250 or 12.5.";
}

/**
 * Has a form refuse what its box holds, unless that is blank or has no fault. A box of type number would drop a comma in silence.
 * @param {HTMLInputElement} box
 * @param {(text: string) => unknown} [read] returns text only if there is a fault
 */
export function checkAsTyped(box, read = readNumber) {
  box.addEventListener("input", () => {
    const fault = box.value.trim() ? read(box.value.trim()) : box.value && box.required && "Give a value.";
    box.setCustomValidity(typeof fault === "string" ? fault : "");
  });
  box.form?.addEventListener("reset", () => box.setCustomValidity(""));
}
