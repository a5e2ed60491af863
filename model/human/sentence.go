package human

import "strings"

// Sentence gives a reason a full stop, and a capital unless it starts with a field's name or a place.
func Sentence(s string) string {
	if first, _, _ := strings.Cut(s, " "); first != "" && !strings.ContainsAny(first, "_.:,") {
		s = strings.ToUpper(s[:1]) + s[1:]
	}
	return strings.TrimSuffix(s, ".") + "."
}
