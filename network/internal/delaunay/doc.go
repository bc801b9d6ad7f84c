// Package delaunay chooses a few straight links between points, such that a
// minimum spanning tree of all pairs is among them.
//
// # In the plane
//
// Two points are Delaunay neighbours if some circle through both has no point
// inside. Take a link of the minimum spanning tree, and the circle that has it as
// a diameter. A third point in or on that circle would be nearer to both ends than
// they are to each other, and the link would be the longest side of a triangle,
// which no such tree has. So the tree lies in every Delaunay triangulation, and
// that has fewer than three links a point.
//
// The triangulation is Guibas and Stolfi's (1985): sort the points, triangulate
// each half, and sew the halves together from the bottom up. It asks only which
// side of a line, or of a circle, a point lies on. Both answers are exact, so
// points in a row or on a grid need no special care.
//
// # On the globe
//
// The ellipsoid is mapped to a sphere so that angles are kept, and the sphere to
// the plane by stereographic projection, which turns circles into circles. Neither
// map has a seam, so the antimeridian and the poles are places like any other.
//
// A small circle on the sphere is a circle on the ellipsoid too, to well within
// the accuracy of a length. A large one is not, and a long link of the tree could
// be missed. Those links are therefore found again with true lengths, by Borůvka's
// method, and added where they are new.
package delaunay
