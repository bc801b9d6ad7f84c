/** A window on the plane. It never changes: moving gives a new one. */
export class View {
  /**
   * @param {Point} centre
   * @param {number} scale pixels for each unit of the plane
   * @param {number} width in CSS pixels
   * @param {number} height
   */
  constructor(centre, scale, width, height) {
    this.centre = centre;
    this.scale = scale;
    this.width = width;
    this.height = height;
  }

  /**
   * @param {Point} at
   * @returns {Point}
   */
  toPixel([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toPlane([x, y]) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] - (y - this.height / 2) / this.scale];
  }

  /**
   * Returns what the view shows, with some pixels more on each side.
   * @param {number} [spare]
   * @returns {Box}
   */
  box(spare = 0) {
    const [left, top] = this.toPlane([-spare, -spare]);
    const [right, bottom] = this.toPlane([this.width + spare, this.height + spare]);
    return { left, right, bottom, top };
  }

  /**
   * @param {number} dx pixels by which the map moves
   * @param {number} dy
   */
  panned(dx, dy) {
    return new View(this.toPlane([this.width / 2 - dx, this.height / 2 - dy]), this.scale, this.width, this.height);
  }

  /**
   * @param {number} factor
   * @param {Point} pixel which stays in place
   */
  zoomed(factor, pixel) {
    const closer = new View(this.toPlane(pixel), this.scale * factor, this.width, this.height);
    return closer.panned(pixel[0] - this.width / 2, pixel[1] - this.height / 2);
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resized(width, height) {
    return new View(this.centre, this.scale, width, height);
  }

  /**
   * @param {Box} box
   * @param {number} [closest] the greatest scale
   */
  fitted({ left, right, bottom, top }, closest = Infinity) {
    if (left > right) return this;
    const scale = Math.min((this.width * 0.92) / (right - left), (this.height * 0.84) / (top - bottom), closest);
    return new View([(left + right) / 2, (bottom + top) / 2], Number.isFinite(scale) && scale > 0 ? scale : 1, this.width, this.height);
  }
}
