package wording

import "strings"

// Named words a thing by its name, and then by the id that an edit takes, as in "Mill Lane (row-219#3)".
// The id, which may be in quotes, stands alone if the name is "" or adds nothing to it.
func Named(name, id string) string { return string(AppendNamed(nil, name, id)) }

// AppendNamed appends what [Named] returns, and allocates nothing for a usual name.
func AppendNamed(text []byte, name, id string) []byte {
	const mostLetters = 60
	if rest, found := strings.CutPrefix(strings.Trim(id, `"`), name); name == "" || found && (rest == "" || rest[0] == '#') {
		return append(text, id...)
	}
	if strings.ContainsAny(name, "\t\r\n") || strings.Contains(name, "  ") {
		name = strings.Join(strings.Fields(name), " ")
	}
	if len(name) > mostLetters {
		if letters := []rune(name); len(letters) > mostLetters {
			name = string(letters[:mostLetters-1]) + "…"
		}
	}
	if text = append(text, name...); id == "" {
		return text
	}
	return append(append(append(text, " ("...), id...), ')')
}
