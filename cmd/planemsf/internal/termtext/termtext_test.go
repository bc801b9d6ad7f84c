package termtext

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSafe(t *testing.T) {
	assert.Equal(t, "Rua São João 東京 \ufffd", Safe("Rua São João 東京 \ufffd"))
	assert.Equal(t, `\x1b[2J\x0a\x7f\u009b\u202e\xff é`, Safe("\x1b[2J\n\x7f\u009b\u202e\xff é"))
}

func TestSafeJSON(t *testing.T) {
	text := "{\"id\":\"é\x7f\u009b\u202e\"}"
	safe := string(SafeJSON([]byte(text)))
	assert.Equal(t, `{"id":"é\u007f\u009b\u202e"}`, safe)
	assert.JSONEq(t, text, safe)
}
