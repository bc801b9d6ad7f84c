package props

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNames(t *testing.T) {
	for _, c := range []struct{ object, property, road, place string }{
		{`{"DISTRICT_NAME":"Leh","filename":"a.shp","layer_name":"x"}`, "", "", ""},
		{`{"RoadName":"Mill Lane","HAB_NAME":"Stok"}`, "", "Mill Lane", "Stok"},
		{`{"HAB_NAME":"Stok","FAC_DESC":"Clinic"}`, "", "", "Clinic"},
		{`{"FAC_DESC":"Clinic","Facility Name":"St Anne"}`, "", "", "St Anne"},
		{`{"name:en":"Rome","FULLNAME":"Via Roma","NAME":"Roma "}`, "", "Roma", "Roma"},
		{`{"name":"NA","nom":"Rue Haute"}`, "", "Rue Haute", "Rue Haute"},
		{`{"name":null,"names":{"primary":"High Street"}}`, "", "High Street", "High Street"},
		{`{"name":"a","ref":7.0}`, "REF", "7", "7"},
		{`{"name":"a","ref":null}`, "ref", "", ""},
		{`{"name":"a"}`, "ref", "a", "a"},
	} {
		assert.Equal(t, c.road, RoadName([]byte(c.object), c.property), c.object)
		assert.Equal(t, c.place, PlaceName([]byte(c.object), c.property), c.object)
	}
}
