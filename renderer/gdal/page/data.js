"use strict";
// Unpacks what the engine wrote. Places are in the pixels of the whole map, with y running down.

/**
 * @typedef {object} Row A row of a legend.
 * @property {string} label
 * @property {string} color
 * @property {string[]} steps The colors that stand for it on a bar.
 *
 * @typedef {object} View A variable's colors and legend, for one position of the two handles.
 * @property {[end: number, color: string, row: number, edge: string][]} runs The levels up to each
 *     end. The edge is a polygon's outline.
 * @property {Row[]} rows
 * @property {string} bar SVG, or nothing.
 *
 * @typedef {object} Variable
 * @property {string} title
 * @property {boolean} hasRamp
 * @property {number[]} levels For each step, the list with the level of each shape or cell.
 * @property {string[]} texts The value of each level. Level 0 is for missing ones.
 * @property {string[]} stops The places that a handle can have.
 * @property {Record<string, View>} views By the two handles' places, as in "0 12".
 *
 * @typedef {object} Cells
 * @property {number[]} size
 * @property {number[]} pixels The size of the picture that they are placed in.
 * @property {number} cellsUnder The list with the cell under each pixel. Empty if they are the same.
 * @property {number[]} channels The lists of red, green, blue and alpha. Empty if levels have colors.
 * @property {string[]} steps
 *
 * @typedef {Record<"kinds" | "parts" | "ends" | "xs" | "ys", number>} PackedShapes
 *
 * @typedef {object} Page
 * @property {Int32Array[]} lists
 * @property {number[]} size
 * @property {number[]} home The corners of the first view.
 * @property {number} stepsAPixel How fine the corners of shapes are.
 * @property {[left: number, top: number, width: number, height: number][]} frames
 * @property {{text: string, x: number, y: number, size: number, color: string}[]} labels
 * @property {boolean} isOfMarks Whether the overlays lie below the shapes.
 * @property {{outline: string, outlineWidth: number, lineWidth: number, dotRadius: number,
 *     overlayDotRadius: number, overlay: [color: string, width: number][]}} pens
 * @property {PackedShapes} shapes
 * @property {PackedShapes} overlays
 * @property {string[]} names
 * @property {Variable[]} variables
 * @property {Cells} [cells]
 * @property {{address: string, world: number[]}} [basemap]
 *
 * @typedef {object} Shape
 * @property {"polygon" | "line" | "dots"} kind
 * @property {L.Bounds} bounds
 * @property {Path2D} path That of a polygon or a line.
 * @property {L.Point[]} dots
 */

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
async function inflated(id) {
  const text = atob(element(id).textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * Each list has its length, and then the steps between its numbers, as zigzag varints.
 * @param {Uint8Array} bytes
 */
function listsIn(bytes) {
  let place = 0;
  const next = () => {
    let number = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = bytes[place++];
      number += (byte & 127) * weight;
      if (byte < 128) return number;
    }
  };
  const lists = [];
  while (place < bytes.length) {
    const list = new Int32Array(next());
    for (let i = 0, last = 0; i < list.length; i++) {
      const step = next();
      list[i] = last += step % 2 ? -(step + 1) / 2 : step / 2;
    }
    lists.push(list);
  }
  return lists;
}

/** @returns {Promise<Page>} */
async function readPage() {
  const page = JSON.parse(new TextDecoder().decode(await inflated("json")));
  return { ...page, lists: listsIn(await inflated("numbers")) };
}

/**
 * @param {Page} page
 * @param {PackedShapes} packed
 * @returns {Shape[]}
 */
function shapesOf({ lists, stepsAPixel }, { kinds, parts, ends, xs, ys }) {
  let part = 0;
  let corner = 0;
  return Array.from(lists[kinds], (number, i) => {
    const kind = /** @type {const} */ (["polygon", "line", "dots"])[number];
    const shape = { kind, bounds: L.bounds([]), path: new Path2D(), dots: new Array() };
    for (const last = part + lists[parts][i]; part < last; part++) {
      for (const first = corner; corner < lists[ends][part]; corner++) {
        const point = L.point(lists[xs][corner] / stepsAPixel, lists[ys][corner] / stepsAPixel);
        shape.bounds.extend(point);
        if (kind === "dots") shape.dots.push(point);
        else if (corner === first) shape.path.moveTo(point.x, point.y);
        else shape.path.lineTo(point.x, point.y);
      }
    }
    return shape;
  });
}
