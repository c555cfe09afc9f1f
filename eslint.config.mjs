import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The page's files are one script, whose names TypeScript checks across them.
    languageOptions: { sourceType: "script" },
    files: ["renderer/gdal/page/*.js"],
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
];
