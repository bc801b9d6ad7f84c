// The counterpart of projection.go, which explains the choice of projections.

const DEGREE = Math.PI / 180;
const EARTH_RADIUS = 6371008.8;
const EQUATOR_RADIUS = 6378137, ECCENTRICITY = 0.08181919084262149; // of WGS84
const LAST_LATITUDE = 89 * DEGREE;
const NEAR_ANTIPODE = 1e-9; // keeps a stray site there on the plane

/** @param {number} angle */
const wrapAngle = (angle) => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/**
 * Returns how far Mercator's northing on the ellipsoid falls short of that on a sphere, in radii.
 * @param {number} stretched the northing on the sphere
 */
const shortfall = (stretched) => ECCENTRICITY * Math.atanh(ECCENTRICITY * Math.tanh(stretched));

export class Projection {
  /** @param {ProjectionSpec} spec */
  constructor(spec) {
    this.spec = spec;
    /** The radians in a unit of the coordinates, or 0 if they are projected. */
    this.angle = spec.crs === "lonlat" ? DEGREE : spec.crs === "grads" ? 0.9 * DEGREE : 0;
    this.sin = Math.sin(spec.lat);
    this.cos = Math.cos(spec.lat);
  }

  /**
   * @param {Point[]} points in the network's coordinates
   * @returns {number[]} x and y in turn
   */
  line(points) {
    return this.flatLine(points.flat());
  }

  /**
   * @param {ArrayLike<number>} positions x and y in turn, in the network's coordinates
   * @returns {number[]} x and y in turn
   */
  flatLine(positions) {
    const xy = new Array(positions.length); // one that grew would keep room for several times as many
    for (let i = 0, east = 0; i < positions.length; i += 2) {
      if (this.spec.crs === "planar") {
        xy[i] = positions[i];
        xy[i + 1] = positions[i + 1];
        continue;
      }
      const lon = this.#longitude(positions[i]), lat = this.#latitude(positions[i + 1]);
      east += wrapAngle(lon - this.spec.lon - east);
      if (this.spec.world) {
        const limited = Math.max(-LAST_LATITUDE, Math.min(lat, LAST_LATITUDE));
        xy[i] = EARTH_RADIUS * east;
        xy[i + 1] = EARTH_RADIUS * Math.asinh(Math.tan(limited));
        continue;
      }
      const sin = Math.sin(lat), cos = Math.cos(lat), ahead = cos * Math.cos(east);
      const k = (2 * EARTH_RADIUS) / Math.max(1 + this.sin * sin + this.cos * ahead, NEAR_ANTIPODE);
      xy[i] = k * cos * Math.sin(east);
      xy[i + 1] = k * (this.cos * sin - this.sin * ahead);
    }
    return xy;
  }

  /**
   * Returns the network's coordinates of a point of the plane.
   * @param {Point} at
   * @returns {Point}
   */
  invert(at) {
    if (this.spec.crs === "planar") return at;
    const [east, lat] = this.#invertAngles(at[0] / EARTH_RADIUS, at[1] / EARTH_RADIUS);
    const lon = wrapAngle(this.spec.lon + east);
    if (this.angle) return [lon / this.angle, lat / this.angle];
    const stretched = Math.asinh(Math.tan(lat));
    return [EQUATOR_RADIUS * lon, EQUATOR_RADIUS * (stretched - (this.spec.crs === "worldmercator" ? shortfall(stretched) : 0))];
  }

  /**
   * Returns the units of the plane that one unit of length takes at a point of the plane.
   * @param {Point} at
   */
  stretch([x, y]) {
    if (this.spec.crs === "planar") return 1;
    return this.spec.world ? Math.cosh(y / EARTH_RADIUS) : 1 + (x * x + y * y) / (2 * EARTH_RADIUS) ** 2;
  }

  /** @param {number} x */
  #longitude(x) {
    return this.angle ? x * this.angle : x / EQUATOR_RADIUS;
  }

  /** @param {number} y */
  #latitude(y) {
    if (this.angle) return y * this.angle;
    let stretched = y / EQUATOR_RADIUS;
    // Each round gains over two digits.
    if (this.spec.crs === "worldmercator") for (let round = 0; round < 7; round++) stretched = y / EQUATOR_RADIUS + shortfall(stretched);
    return Math.atan(Math.sinh(stretched));
  }

  /**
   * Returns the angle east of the centre, and the latitude, on a sphere of radius 1.
   * @param {number} x
   * @param {number} y
   */
  #invertAngles(x, y) {
    if (this.spec.world) return [x, Math.atan(Math.sinh(y))];
    const up = 1 - (x * x + y * y) / 4; // (x, y, up) points at the position, seen from above the centre
    const ahead = up * this.cos - y * this.sin;
    return [Math.atan2(x, ahead), Math.atan2(up * this.sin + y * this.cos, Math.hypot(x, ahead))];
  }
}
