package wording

import "strings"

// Named words a thing by its name, and then by the id that an edit takes, as in "Mill Lane (row-219#3)".
// The id, which may be in quotes, stands alone if the name is "" or adds nothing to it.
func Named(name, id string) string {
	const mostLetters = 60
	if bare := strings.Trim(id, `"`); name == "" || bare == name || strings.HasPrefix(bare, name+"#") {
		return id
	}
	if name = strings.Join(strings.Fields(name), " "); len(name) > mostLetters {
		if letters := []rune(name); len(letters) > mostLetters {
			name = string(letters[:mostLetters-1]) + "…"
		}
	}
	if id == "" {
		return name
	}
	return name + " (" + id + ")"
}
