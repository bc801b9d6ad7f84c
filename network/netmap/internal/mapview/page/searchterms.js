// What a road or a site is called, in the form in which a search compares it.
import { nameOf } from "./format.js";

/**
 * @typedef {object} Term
 * @property {string} text
 * @property {string} plain the text, folded
 * @property {string} kind "name", "id", or the property that holds it
 */

const NAME_KEY = /name|naam|na[vm]n|nazwa|nazev|nimi|(^|[\W_])(nom(bre|e)?|nama?|alias|label|title|desc)($|[\W_])|^(street|strasse|village|settlement)$/i;
const CODE_KEY = /(^|[\W_])ref($|[\W_])|(^|[\W_]|osm)id$/i;

/** @type {Record<string, string>} the letters that Unicode does not take apart */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", þ: "th", ø: "o", ı: "i", đ: "d", ð: "d", ł: "l", ħ: "h", ŧ: "t", ŋ: "n", ə: "e", ς: "σ", ё: "е" };
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");
// In other scripts a mark is a vowel or makes another letter, as in Hindi, in kana and in й.
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}])\p{M}+/gu;

/**
 * Returns a text's words without case, accents and punctuation, with a space before and after each. "A1" is two, as "A 1" is.
 * @param {string} text
 */
export function fold(text) {
  if (/^\d+$/.test(text)) return ` ${text} `; // as most of a city's ids are
  const bare = text.normalize("NFKD").toLowerCase().replace(ACCENTS, "").normalize("NFC").replace(/['’ʼʻ\p{Cf}]/gu, "");
  const words = bare.replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]).match(/\d+|[^\d\s\p{P}]+/gu) ?? [];
  return ` ${words.join(" ")} `;
}

/**
 * Returns the items of a list such as "A 1;E 80", or the texts in one such as Overture's names.
 * @param {string} value
 * @returns {string[]}
 */
function itemsOf(value) {
  return /^[[{]/.test(value) && value.includes('"') ? Array.from(value.matchAll(/[:,[]\s*"([^"]*)"(?!\s*:)/g), (found) => found[1]) : value.split(";");
}

/**
 * Returns a shape's own name first, if it has one, then its id, and then its other names, refs and ids.
 * @param {Shape} shape
 * @returns {Term[]}
 */
export function termsOf(shape) {
  const { properties, wire } = shape, others = [];
  for (let i = 0; i < properties.length; i += 2) {
    const pairs = properties[i] === "other_tags" ? properties[i + 1].matchAll(/"([^"]+)"=>"([^"]*)"/g) : [["", properties[i], properties[i + 1]]];
    for (const [, kind, value] of pairs) {
      if (NAME_KEY.test(kind) || CODE_KEY.test(kind)) others.push(...itemsOf(value).map((text) => ({ kind, text: text.trim() })));
    }
  }
  let name = nameOf(shape);
  if (shape.id && wire.name) {
    // Beside a Street_Name "Harvard", another property tells Harvard St from Harvard Pl.
    name = others.map(({ text }) => text).filter((text) => text.startsWith(`${name} `)).sort((a, b) => a.length - b.length)[0] ?? name;
  }
  const own = [{ kind: "name", text: name === shape.id ? "" : name }, { kind: "id", text: wire.f ?? "" }];
  return [...own, ...others.filter(({ text }) => text !== name && text !== wire.name && text !== wire.f)]
    .filter(({ text }) => text).map(({ kind, text }) => ({ kind, text, plain: fold(text) }));
}
