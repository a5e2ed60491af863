package data_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"spares/data"
	"spares/model"
	"spares/model/field"
)

// A tester is a test, or a case of a property test.
type tester interface {
	Helper()
	Fatal(args ...any)
	Fatalf(format string, args ...any)
}

func put(t tester, path, contents string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(contents), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func file(t *testing.T, contents string) string {
	return put(t, filepath.Join(t.TempDir(), "parts.csv"), contents)
}

func contentsOf(t tester, path string) string {
	t.Helper()
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

func open(t tester, o data.Options, paths ...string) *data.Book {
	t.Helper()
	b, err := data.Open(paths, o)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// summary writes a book's parts a line each: the number, each field that it has, its evidence and its faults.
func summary(parts []*model.Part) string {
	var lines []string
	for _, p := range parts {
		line := p.ID
		for _, f := range field.All() {
			if v, ok := p.Get(f); ok && f != field.Part {
				line += fmt.Sprintf(" | %s=%s", f.Name, f.Format(v))
			}
		}
		for _, evidence := range []string{data.FormatHistory(p.History), data.FormatLives(p.Lives)} {
			if evidence != "" {
				line += " | " + evidence
			}
		}
		for _, fault := range p.Faults {
			line += " | fault: " + fault.Reason
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func wantText(t tester, got, want string) {
	t.Helper()
	if got != want {
		t.Fatalf("got\n%q\nwant\n%q", got, want)
	}
}

func wantWords(t tester, got string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(got, word) {
			t.Fatalf("%q is not in\n%s", word, got)
		}
	}
}

func near(x, y float64) bool { return math.Abs(x-y) <= 1e-12*math.Abs(y) }

// edited returns the parts with one of them given a value, as it would be typed.
func edited(t tester, parts []*model.Part, id string, f *field.Field, text string) []*model.Part {
	t.Helper()
	v, err := f.Parse(text)
	place := slices.IndexFunc(parts, func(p *model.Part) bool { return p.ID == id })
	if err != nil || place < 0 {
		t.Fatalf("cannot give %s %s=%s: %v", id, f.Name, text, err)
	}
	parts = slices.Clone(parts)
	parts[place] = parts[place].With(f, v)
	return parts
}

func save(t tester, b *data.Book, parts []*model.Part) *data.Saved {
	t.Helper()
	saved, err := data.NewDraft(b).Save(parts, nil)
	if err != nil {
		t.Fatal(err)
	}
	return saved
}
