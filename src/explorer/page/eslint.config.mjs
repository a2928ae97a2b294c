import { createRequire } from "node:module";

// npx puts the recommended rules beside ESLint itself.
const { configs } = createRequire(process.argv[1])("@eslint/js");

export default [
  configs.recommended,
  // The scripts share their globals, which tsc checks.
  { files: ["**/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-undef": "off" } },
];
