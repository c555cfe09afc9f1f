// Prints the fill color that the expression in a file gives each feature of a GeoJSON file.
const { readFileSync } = require("node:fs");
const { createPropertyExpression, latest } = require("@maplibre/maplibre-gl-style-spec");

const [expression, collection] = process.argv.slice(2).map((file) => JSON.parse(readFileSync(file)));
const parsed = createPropertyExpression(expression, latest.paint_fill["fill-color"]);
if (parsed.result !== "success") {
  throw new Error(JSON.stringify(parsed.value));
}
const colors = collection.features.map((feature) => parsed.value.evaluate({ zoom: 0 }, feature).rgb);
console.log(JSON.stringify(colors.map((color) => color.map((share) => Math.round(255 * share)))));
