package apptest

import (
	"os"
	"strings"
	"testing"
)

// Golden fails the test unless the file holds the text. With UPDATE=1 in the environment, it writes the file.
func Golden(t testing.TB, path, text string) {
	t.Helper()
	if os.Getenv("UPDATE") != "" {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stored, err := os.ReadFile(path)
	if err != nil || strings.ReplaceAll(string(stored), "\r\n", "\n") != text {
		t.Errorf("%s is out of date; if this is right, run UPDATE=1 go test ./tui/internal/app\n%s", path, text)
	}
}
