package props

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"
	"strings"
)

// maxExponent bounds the zeros that writing a number out in full may add.
const maxExponent = 400

// ID returns a raw value as the text of an id. A number is written out in full
// with every digit, so 7, 7.0, 0.7e1 and "7" are one id. An array or an object
// is its compact JSON. It reports false for null, for empty text and for NaN, which
// is how Python writes null. Other text, even NA, is somebody's id.
func ID(value []byte) (string, bool) {
	switch {
	case len(value) == 0 || string(value) == "null" || string(value) == "NaN":
		return "", false
	case isString(value):
		if text := unquote(value); len(bytes.TrimSpace(text)) > 0 {
			return string(text), true
		}
		return "", false
	case value[0] == '-' || '0' <= value[0] && value[0] <= '9':
		return plainDecimal(string(value)), true
	}
	var compact bytes.Buffer
	if json.Compact(&compact, value) != nil {
		return string(value), true
	}
	return compact.String(), true
}

// plainDecimal rewrites a JSON number with no exponent and no needless zeros.
func plainDecimal(number string) string {
	if !strings.ContainsAny(number, ".eE") && number != "-0" {
		return number
	}
	unsigned, negative := strings.CutPrefix(strings.ToLower(number), "-")
	mantissa, power, scaled := strings.Cut(unsigned, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if scaled {
		exponent, err := strconv.Atoi(power)
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return number
		}
		zeros := strings.Repeat("0", max(exponent, -exponent))
		digits, point := zeros+whole+fraction+zeros, len(zeros)+len(whole)+exponent
		whole, fraction = digits[:point], digits[point:]
	}
	text := strings.TrimLeft(whole, "0")
	if text == "" {
		text = "0"
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		text += "." + fraction
	}
	if negative && text != "0" {
		return "-" + text
	}
	return text
}

// Number reads a raw value that is a decimal number, bare or in a string. The
// result may be NaN or infinite.
func Number(value []byte) (float64, bool) {
	if isString(value) {
		value = bytes.TrimSpace(unquote(value))
	}
	if bytes.ContainsAny(value, "xX_") { // Go's own spellings of a number
		return 0, false
	}
	number, err := strconv.ParseFloat(string(value), 64)
	return number, err == nil || errors.Is(err, strconv.ErrRange)
}
