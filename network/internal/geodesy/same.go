package geodesy

import "bytes"

// SameCRS reports whether two crs members name one system. Longitude and
// latitude count as one, whatever the datum.
func SameCRS(a, b []byte) bool {
	metricA, _ := Named(a)
	if metricB, _ := Named(b); metricA != Planar || metricB != Planar {
		return metricA == metricB
	}
	codeA, codeB := firstCode.FindStringSubmatch(crsName(a)), firstCode.FindStringSubmatch(crsName(b))
	return bytes.Equal(a, b) || codeA != nil && codeB != nil && codeA[1] == codeB[1] && !bytes.ContainsRune(a, '[')
}
