package mapview

// A style is how a set of shapes is drawn, and its entry in the legend.
type style struct {
	Label  string  `json:"label"`
	Colour string  `json:"colour"`
	Width  float64 `json:"width"` // of a line, in pixels
	Dashed bool    `json:"dashed,omitempty"`
	// Marker, if set, is an SVG path around the origin, drawn at the middle of each shape.
	Marker string `json:"marker,omitempty"`
	Hollow bool   `json:"hollow,omitempty"`
	// Bold shapes keep their size where the map is crowded, since there are few of them.
	Bold bool `json:"bold,omitempty"`
	// Focus has the map start close to these shapes, if there are any.
	Focus bool `json:"focus,omitempty"`
	// Labelled shapes have their names beside them. The higher the number, the sooner where there is little room.
	Labelled int `json:"labelled,omitempty"`
	// Aside shapes, such as a site that was left out, do not set the view.
	Aside bool `json:"aside,omitempty"`
	// Phase counts from 1. The styles of one phase share an entry in the legend, which is there even if they have no shape.
	Phase int `json:"phase,omitempty"`
}

// How soon a site gets its label.
const (
	passedOver = 1 + iota
	ordinary
	troubled
	supplier
)

// The hues are Okabe and Ito's, which colour-blind readers can tell apart. Styles
// that share a map also differ in lightness, width, dashes or marker.
const (
	grey       = "#a9b2bd"
	slate      = "#7f93a8"
	navy       = "#17456b"
	blue       = "#0072b2"
	sky        = "#56b4e9"
	green      = "#009e73"
	mint       = "#8fd9bf"
	orange     = "#e69f00"
	vermillion = "#d55e00"
	purple     = "#cc79a7"
	black      = "#1b2530"
)

// costRamp darkens steadily, so its order survives without colour.
var costRamp = []string{"#f0c04a", "#ec8a2b", "#c93c2b", "#6b0f35"}

// phaseRamp gets steadily lighter, so that what is built first stands out most.
var phaseRamp = []string{"#14205c", "#7b3294", vermillion, orange, "#f0c04a"}

const (
	ring    = "M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0z"
	dot     = "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z"
	diamond = "M0-6L6 0L0 6L-6 0z"
	square  = "M-5-5h10v10h-10z"
	peak    = "M0-8L8 6H-8z"
	saltire = "M0-3L5-8L8-5L3 0L8 5L5 8L0 3L-5 8L-8 5L-3 0L-8-5L-5-8z"
)

var (
	unusedStyle = style{Label: "Not in the forest", Colour: grey, Width: 1.3}
	forestStyle = style{Label: "In the forest", Colour: navy, Width: 2.4}
	// A road that is a source is a pale band, so that the road itself can be drawn along it.
	sourceRoadStyle = style{Label: "Road that is a source", Colour: mint, Width: 6, Bold: true}
	existingStyle   = style{Label: "In the forest, already built", Colour: sky, Width: 2.4}
)
