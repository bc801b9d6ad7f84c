// Paths are relative to internal/, where "npm run check" starts eslint.
import js from "@eslint/js";
import globals from "globals";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-restricted-properties": ["error", ...markupSinks.map((property) => ({ property, message: "Users' text must stay text." }))],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["webtest/**"], languageOptions: { globals: { ...globals.node, roadMap: "readonly" } } },
];
