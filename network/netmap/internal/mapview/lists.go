package mapview

// A list is one of a report, as page/lists.js reads it.
type list struct {
	Title   string  `json:"title"`
	Entries []entry `json:"entries,omitempty"`
	More    int     `json:"more,omitempty"` // how many were left out
	Advice  string  `json:"advice,omitempty"`
}

type entry struct {
	Figure string `json:"figure,omitempty"`
	Text   string `json:"text"`
	// Shapes are the indexes of those that it speaks of.
	Shapes []int `json:"shapes,omitempty"`
}
