"use strict";
// Draws shapes and cells on a canvas, and finds what lies at a place.

/**
 * @typedef {object} Look What is to be drawn.
 * @property {Int32Array} levels The level of each shape or cell.
 * @property {View["runs"]} runs The run of each level.
 * @property {number} step
 * @property {number | undefined} picked The row of the legend that is to stand out.
 *
 * @typedef {object} Drawing A scale is the screen's pixels for each of the map's.
 * @property {(look: Look) => void} restyle
 * @property {(pen: CanvasRenderingContext2D, seen: L.Bounds, scale: number) => void} draw
 * @property {(place: L.Point, scale: number, reach: number) => number} find Gives -1 for nothing.
 * @property {(pen: CanvasRenderingContext2D, item: number, scale: number) => void} trace
 * @property {number} closest The scale at which there is nothing more to see.
 */

const FADED = 0.12;

/**
 * Gives a width of 1 in the map's pixels. Lines and dots grow far less than the map does.
 * @param {number} scale
 */
function penUnit(scale) {
  return Math.min(Math.max(scale < 1 ? scale : scale ** 0.4, 0.5), 3) / scale;
}

/**
 * @param {Shape} shape
 * @param {number} radius
 */
function pathOf(shape, radius) {
  const path = shape.kind === "dots" ? new Path2D() : shape.path;
  for (const { x, y } of shape.dots) {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
  return path;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Path2D} path
 * @param {string} color
 * @param {number} width
 */
function stroke(pen, path, color, width) {
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.stroke(path);
}

/**
 * @param {Page} page
 * @returns {Drawing}
 */
function drawingOfShapes(page) {
  const shapes = shapesOf(page, page.shapes);
  const { outline, outlineWidth, lineWidth, dotRadius } = page.pens;
  const ruler = penOf(document.createElement("canvas"));
  /** @type {Look} */
  let look;
  return {
    closest: page.stepsAPixel,
    restyle: (own) => (look = own),
    draw(pen, seen, scale) {
      const unit = penUnit(scale);
      shapes.forEach((shape, i) => {
        if (!shape.bounds.intersects(seen)) return;
        const [, color, row, edge] = look.runs[look.levels[i]];
        const path = pathOf(shape, dotRadius * unit);
        pen.globalAlpha = (look.picked ?? row) === row ? 1 : FADED;
        if (shape.kind === "line") {
          stroke(pen, path, outline, (lineWidth + 2 * outlineWidth) * unit);
          stroke(pen, path, color, lineWidth * unit);
        } else {
          pen.fillStyle = color;
          pen.fill(path, shape.kind === "dots" ? "nonzero" : "evenodd");
          // A pale class would look like those that are faded.
          if (look.picked === row) stroke(pen, path, "#222", 0.6 / scale);
          else stroke(pen, path, shape.kind === "dots" ? outline : edge, outlineWidth * unit);
        }
      });
      pen.globalAlpha = 1;
    },
    find(place, scale, reach) {
      const radius = dotRadius * penUnit(scale);
      const slack = radius + reach / scale;
      const near = L.bounds(place.subtract([slack, slack]), place.add([slack, slack]));
      ruler.resetTransform();
      ruler.scale(scale, scale);
      ruler.lineWidth = lineWidth * penUnit(scale) + (2 * reach) / scale;
      const { x, y } = place.multiplyBy(scale);
      let [found, gap] = [-1, slack];
      for (let i = shapes.length - 1; i >= 0 && gap > radius; i--) {
        const { kind, bounds, path, dots } = shapes[i];
        if (!bounds.intersects(near)) continue;
        for (const dot of dots) {
          if (dot.distanceTo(place) < gap) [found, gap] = [i, dot.distanceTo(place)];
        }
        if (found < 0 && kind === "line" && ruler.isPointInStroke(path, x, y)) return i;
        if (found < 0 && kind === "polygon" && ruler.isPointInPath(path, x, y, "evenodd")) return i;
      }
      return found;
    },
    trace(pen, item, scale) {
      const path = pathOf(shapes[item], dotRadius * penUnit(scale));
      stroke(pen, path, "#fff", 4 / scale);
      stroke(pen, path, "#000", 2 / scale);
    },
  };
}

/**
 * @param {Page} page
 * @param {Cells} cells
 * @returns {Drawing}
 */
function drawingOfCells({ lists, size }, cells) {
  const [width, height] = cells.pixels;
  const under = lists[cells.cellsUnder];
  const channels = cells.channels.map((list) => lists[list]);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const cellAt = (/** @type {number} */ pixel) => (under.length ? under[pixel] : pixel);
  /**
   * A few cells among many missing ones would vanish from a small picture, so they get dots.
   * @type {[x: number, y: number, color: string][]}
   */
  let specks = [];
  return {
    closest: Math.max(4, (64 * Math.max(...cells.size)) / Math.max(...size)),
    restyle({ levels, runs, step, picked }) {
      const colors = Uint32Array.from(runs, ([, color, row]) => {
        const bytes = [1, 3, 5, 7].map((i) => parseInt(color.slice(i, i + 2) || "ff", 16));
        bytes[3] *= (picked ?? row) === row ? 1 : FADED;
        return new Uint32Array(Uint8Array.from(bytes).buffer)[0];
      });
      specks = [];
      const few = pixels.length / 1000;
      for (let pixel = 0; pixel < pixels.length; pixel++) {
        const cell = cellAt(pixel);
        if (cell < 0) continue;
        const level = levels[cell];
        const stands = level > 0 && (picked ?? runs[level][2]) === runs[level][2];
        pixels[pixel] = colors[level];
        const place = step * levels.length + cell;
        for (let i = 0; i < 4 && place < channels[3].length && channels[3][place] > 0; i++) {
          const isFaded = i === 3 && picked !== undefined && !stands;
          image.data[4 * pixel + i] = channels[i][place] * (isFaded ? FADED : 1);
        }
        if (stands && !channels[0].length && specks.length <= few) {
          specks.push([pixel % width, Math.floor(pixel / width), runs[level][1]]);
        }
      }
      if (specks.length > few) specks = [];
      penOf(canvas).putImageData(image, 0, 0);
    },
    draw(pen, _, scale) {
      pen.imageSmoothingEnabled = false;
      pen.drawImage(canvas, 0, 0, size[0], size[1]);
      const [cell, side] = [size[0] / width, 4 / scale];
      for (const [x, y, color] of cell < side / 2 ? specks : []) {
        pen.fillStyle = color;
        pen.fillRect((x + 0.5) * cell - side / 2, (y + 0.5) * cell - side / 2, side, side);
      }
    },
    find({ x, y }) {
      const [column, row] = [Math.floor((x * width) / size[0]), Math.floor((y * height) / size[1])];
      const isInside = column >= 0 && column < width && row >= 0 && row < height;
      return isInside ? cellAt(row * width + column) : -1;
    },
    trace() {},
  };
}

/**
 * Gives what draws the overlays, and the frames and labels of the insets.
 * @param {Page} page
 * @returns {Drawing["draw"]}
 */
function drawingOfOverlays(page) {
  const overlays = shapesOf(page, page.overlays);
  return (pen, seen, scale) => {
    const lines = new Path2D();
    for (const shape of overlays.filter(({ bounds }) => bounds.intersects(seen))) {
      lines.addPath(pathOf(shape, page.pens.overlayDotRadius * penUnit(scale)));
    }
    for (const [color, width] of page.pens.overlay)
      stroke(pen, lines, color, width * penUnit(scale));
    pen.strokeStyle = page.pens.outline;
    pen.lineWidth = 1 / scale;
    for (const box of page.frames) pen.strokeRect(...box);
    for (const { text, x, y, size, color } of page.labels) {
      pen.font = `${size}px sans-serif`;
      pen.fillStyle = color;
      pen.fillText(text, x, y);
    }
  };
}

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}
