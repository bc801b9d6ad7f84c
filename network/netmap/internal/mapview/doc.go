// Package mapview draws a network and a result on it, as SVG or as a page.
//
// Every kind of map is first made, from a snapshot and a report, into a [Scene]:
// shapes in the network's own
// coordinates, each with a style of the legend. [Scene.WriteSVG] draws that here.
// [Scene.WriteHTML] writes it into a page, whose scripts in the folder page draw
// it on a canvas. The scripts know styles and shapes only, so a new kind of map
// needs no change to them. [Live] turns edits into patches for such a page.
package mapview
