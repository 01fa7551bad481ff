// The page is a flat sheet in the map's own projection, x east and y north, laid in the middle
// of MapLibre's square world. This file converts between the sheet, MapLibre and the screen.

const WORLD_PIXELS = 512;

export class Camera {
  constructor(sheet) {
    this.sheet = sheet;
  }

  /** The coordinates under which MapLibre knows a position on the sheet. */
  toMap([x, y]) {
    const { span } = this.sheet;
    return [(360 * x) / span, (Math.atan(Math.sinh((2 * Math.PI * y) / span)) * 180) / Math.PI];
  }

  fromMap(lngLat) {
    const { x, y } = maplibregl.MercatorCoordinate.fromLngLat(lngLat);
    return [(x - 0.5) * this.sheet.span, (0.5 - y) * this.sheet.span];
  }

  /** MapLibre's zoom for a scale in pixels to the sheet unit. */
  zoomFor(scale) {
    return Math.log2((scale * this.sheet.span) / WORLD_PIXELS);
  }

  scaleAt(zoom) {
    return (WORLD_PIXELS * 2 ** zoom) / this.sheet.span;
  }

  /** Read the map's present view. */
  follow(map) {
    const turn = (map.getBearing() * Math.PI) / 180;
    [this.x, this.y] = this.fromMap(map.getCenter());
    this.scale = this.scaleAt(map.getZoom());
    this.cos = Math.cos(turn) * this.scale;
    this.sin = Math.sin(turn) * this.scale;
    const { lap } = this.sheet;
    const repeats = lap && lap * this.scale < 2 * Math.hypot(this.width, this.height);
    /** The shifts on the screen to the other copies of the world that may be in view. */
    this.copies = repeats ? [-lap, lap].map((east) => [east * this.cos, -east * this.sin]) : [];
  }

  resize(width, height) {
    this.width = width;
    this.height = height;
  }

  /** A world map repeats to the east and west. This is the copy of an easting nearest to another. */
  nearest(x, to = this.x) {
    const { lap } = this.sheet;
    return lap ? x - lap * Math.round((x - to) / lap) : x;
  }

  screenX(x, y) {
    return this.width / 2 + (this.nearest(x) - this.x) * this.cos - (y - this.y) * this.sin;
  }

  screenY(x, y) {
    return this.height / 2 - (this.nearest(x) - this.x) * this.sin - (y - this.y) * this.cos;
  }

  /** The screen position of one place, in the same copy of the world as another. */
  beside([x, y], [east, north]) {
    const [across, up] = [this.nearest(x, east) - east, y - north];
    return [
      this.screenX(east, north) + across * this.cos - up * this.sin,
      this.screenY(east, north) - across * this.sin - up * this.cos,
    ];
  }

  /** The place on the sheet at a screen position. */
  toSheet(left, top) {
    const [across, down] = [left - this.width / 2, top - this.height / 2];
    const square = this.scale * this.scale;
    return [
      this.x + (across * this.cos - down * this.sin) / square,
      this.y - (across * this.sin + down * this.cos) / square,
    ];
  }

  toScreen([x, y]) {
    return [this.screenX(x, y), this.screenY(x, y)];
  }

  /** Whether anything within `reach` pixels of a screen position may be in view. */
  sees(x, y, reach) {
    return x > -reach && y > -reach && x < this.width + reach && y < this.height + reach;
  }

  /** The length on the ground of one pixel in the middle of the view. */
  groundPerPixel() {
    const { kind, earth, origin } = this.sheet;
    const [x, y] = [(this.x + origin[0]) / earth, (this.y + origin[1]) / earth];
    const stretch = { flat: 1, mercator: Math.cosh(y), stereographic: 1 + (x * x + y * y) / 4 }[
      kind
    ];
    return 1 / (this.scale * stretch);
  }

  /** The distance on the ground between two positions on the sheet. */
  distance(one, other) {
    const { kind, earth, origin } = this.sheet;
    if (kind === "flat") return Math.hypot(one[0] - other[0], one[1] - other[1]);
    const [a, b] = [one, other].map((position) => {
      const [x, y] = position.map((length, axis) => (length + origin[axis]) / earth);
      const [along, stretch] =
        kind === "mercator"
          ? [[Math.cos(x), Math.sin(x), Math.sinh(y)], Math.cosh(y)]
          : [[x, y, 1 - (x * x + y * y) / 4], 1 + (x * x + y * y) / 4];
      return along.map((part) => part / stretch);
    });
    return 2 * earth * Math.asin(Math.min(1, Math.hypot(...a.map((part, i) => part - b[i])) / 2));
  }

  /** The scale at which a box on the sheet fills the view, but for a strip at its foot. */
  scaleToFit([west, south, east, north], strip = 0) {
    return Math.min(this.width / (east - west), (this.height - strip) / (north - south));
  }
}
