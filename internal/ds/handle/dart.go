package handle

// Dart is one end of the edge that an ID names. The zero Dart is neither end of
// the zero ID, and its own twin.
type Dart struct {
	Number     int32 // twice the edge's index, plus one at the head
	Generation uint32
}

// Tail returns the first end of id.
func (id ID) Tail() Dart { return Dart{2 * id.Index, id.Generation} }

// Edge returns the ID that d is an end of.
func (d Dart) Edge() ID { return ID{d.Number / 2, d.Generation} }

// Twin returns the other end.
func (d Dart) Twin() Dart { return Dart{d.Number ^ int32(d.Generation&1), d.Generation} }

// IsTail reports whether d is the first end of an edge.
func (d Dart) IsTail() bool { return d.Generation != 0 && d.Number%2 == 0 }

// DartAt returns the dart of that number on a taken index, and the zero Dart
// for a negative number.
func (t *Table) DartAt(number int32) Dart {
	if number < 0 {
		return Dart{}
	}
	return Dart{number, t.generations[number/2]}
}
