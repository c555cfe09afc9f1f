"use strict";
// Leaflet pans and zooms a plane whose longitudes and latitudes are the map's own x and y.

/** @param {number[]} corners */
function boundsOf([left, top, right, bottom]) {
  return L.latLngBounds([top, left], [bottom, right]);
}

/**
 * @param {Page} page
 * @param {number} closest
 */
function openMap({ size, home, basemap }, closest) {
  // At zoom 0, tiles have the world on 256 pixels.
  const [left, top, right, bottom] = basemap?.world ?? [0, 0, 256, 256];
  const [across, down] = [256 / (right - left), 256 / (bottom - top)];
  // A hair within, since Leaflet rounds outward.
  const wrapLng = basemap && [left + 1e-9 / across, right - 1e-9 / across];
  const transformation = new L.Transformation(across, -across * left, down, -down * top);
  // Before Leaflet 1.8, that would make two clicks of one in Safari.
  L.Map.mergeOptions({ tap: false });
  const map = L.map("map", {
    crs: L.Util.extend({}, L.CRS.Simple, { transformation, wrapLng }),
    attributionControl: false,
    zoomControl: false,
    zoomSnap: basemap ? 1 : 0,
    minZoom: basemap ? 0 : -8,
    maxZoom: Math.floor(Math.log2(closest / across)),
    maxBounds: boundsOf([0, 0, size[0], size[1]]).pad(basemap ? 4 : 1),
  });
  L.control.zoom({ position: "bottomright" }).addTo(map);
  const goHome = () => map.fitBounds(boundsOf(home), { padding: [12, 12], animate: false });
  goHome();
  map.setMinZoom(
    Math.min(map.getZoom(), map.getBoundsZoom(boundsOf([0, 0, size[0], size[1]]))) - 1,
  );
  let isAtHome = true;
  map.on("dragstart zoomstart keydown", () => (isAtHome = false));
  map.on("resize", () => isAtHome && (goHome(), (isAtHome = true)));
  if (basemap) {
    L.tileLayer(basemap.address, {
      bounds: boundsOf([2 * left - right, top, 2 * right - left, bottom]),
      maxZoom: 99,
      maxNativeZoom: 19,
    }).addTo(map);
  }
  return map;
}

/**
 * Gives the screen's pixels for each of the map's.
 * @param {L.Map} map
 */
function scaleOf(map) {
  return map.project([0, 1]).x - map.project([0, 0]).x;
}

/**
 * Lays a canvas over the view and a margin around it, which moves with the map until that rests.
 * Gives what draws it again.
 * @param {L.Map} map
 * @param {number} margin A share of the view's size.
 * @param {Drawing["draw"]} draw
 * @param {number} opacity
 */
function addCanvas(map, margin, draw, opacity = 1) {
  const canvas = document.createElement("canvas");
  const layer = L.svgOverlay(/** @type {any} */ (canvas), map.getBounds(), { opacity }).addTo(map);
  const redraw = () => {
    const around = map.getSize().multiplyBy(margin).round();
    const size = map.getSize().add(around).add(around);
    const from = map.containerPointToLatLng(around.multiplyBy(-1));
    const to = map.containerPointToLatLng(size.subtract(around));
    const [scale, density] = [scaleOf(map), Math.min(devicePixelRatio, 2)];
    canvas.width = size.x * density;
    canvas.height = size.y * density;
    layer.setBounds(L.latLngBounds(from, to));
    const pen = penOf(canvas);
    pen.scale(scale * density, scale * density);
    pen.translate(-from.lng, -from.lat);
    pen.lineJoin = pen.lineCap = "round";
    draw(pen, L.bounds([from.lng, from.lat], [to.lng, to.lat]), scale);
  };
  map.on("moveend", redraw);
  return redraw;
}
