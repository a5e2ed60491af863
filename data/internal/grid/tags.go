package grid

import (
	"html"
	"regexp"
	"strconv"
	"strings"

	"spares/data/internal/plain"
)

// A tagScanner steps through the tags of a sheet's XML without allocating.
type tagScanner struct {
	rest       string
	name       string // without its namespace
	attributes string
	closing    bool
	empty      bool // the tag closes itself
}

func (s *tagScanner) next() bool {
	start := strings.IndexByte(s.rest, '<')
	if start < 0 {
		return false
	}
	tag, rest, ok := strings.Cut(s.rest[start+1:], ">")
	s.rest = rest
	tag, s.closing = strings.CutPrefix(tag, "/")
	tag, s.empty = strings.CutSuffix(tag, "/")
	from, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			from = end + 1
		}
	}
	s.name, s.attributes = tag[from:end], tag[end:]
	return ok
}

func (s *tagScanner) opens(name string) bool  { return !s.closing && s.name == name }
func (s *tagScanner) closes(name string) bool { return s.closing && s.name == name }

func (s *tagScanner) attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, _ := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); after == "" {
			return ""
		}
		var value string
		value, rest, _ = strings.Cut(after[1:], after[:1])
		if strings.TrimSpace(key) == name {
			return value
		}
	}
}

// text returns what follows the opening tag.
func (s *tagScanner) text() string {
	if s.empty {
		return ""
	}
	if literal, ok := strings.CutPrefix(s.rest, "<![CDATA["); ok {
		literal, s.rest, _ = strings.Cut(literal, "]]>")
		return literal
	}
	text, _, _ := strings.Cut(s.rest, "<")
	return html.UnescapeString(text)
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// richText joins the runs of text up to the closing tag, leaving out phonetic guides.
func (s *tagScanner) richText(tag string) string {
	var b strings.Builder
	for open, phonetic := !s.empty, false; open && s.next() && !s.closes(tag); {
		switch {
		case s.name == "rPh":
			phonetic = !s.closing && !s.empty
		case s.opens("t") && !phonetic:
			b.WriteString(s.text())
		}
	}
	text := b.String()
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	return plain.Text(text)
}
