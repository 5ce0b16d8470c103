// The benchmarks' twins are plain scripts, for Node or for Rhino.
module.exports = [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: {
      sourceType: "commonjs",
      globals: { console: "readonly", print: "readonly", process: "readonly" },
    },
    // A method takes the same arguments as its twin in Footle, where a call must give them all.
    rules: { "no-unused-vars": ["error", { args: "none" }] },
  },
];
