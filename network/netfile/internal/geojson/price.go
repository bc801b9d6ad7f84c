package geojson

// Price reads a flat edit that has just the op "reweight", an id and a number as its weight,
// in one pass. At anything else it gives up, and a [Decoder] has the answer. The id is raw JSON.
func Price(text []byte) (id []byte, weight float64, ok bool) {
	r := reader{text: text}
	hasOp, hasWeight := false, false
	ok = r.accept('{')
	for more := ok; more; more = ok && r.accept(',') {
		switch name := r.name(); {
		case string(name) == "op":
			hasOp, ok = true, r.acceptWord(`"reweight"`)
		case string(name) == "weight":
			weight, ok = r.number()
			hasWeight = true
		case string(name) == "id" && id == nil:
			id, ok = r.value()
			ok = ok && id != nil && id[0] <= '9'
		default:
			ok = false
		}
	}
	return id, weight, ok && hasOp && hasWeight && id != nil && r.accept('}') && r.at == len(text)
}
