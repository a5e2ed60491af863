package canvas

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"spares/tui/internal/theme"
)

func TestDrawing(t *testing.T) {
	text := func(s string) func(View) {
		return func(v View) { v.Text(0, 0, theme.Text, s); v.Set(9, 0, theme.Text, '|') }
	}
	for _, c := range []struct {
		name   string
		glyphs theme.Glyphs
		draw   func(View)
		want   string
	}{
		{"cut", theme.Braille, func(v View) { v.Text(0, 0, theme.Text, "Mechanical seal") }, "Mechanica…"},
		{"exact fit", theme.Braille, func(v View) { v.Text(0, 0, theme.Text, "Mechanical") }, "Mechanical"},
		{"from the left", theme.Braille, func(v View) { v.Text(-2, 0, theme.Text, "a軸受b") }, " 受b"},
		{"wide", theme.Braille, text("軸受"), "軸受     |"},
		{"half of a wide", theme.Braille, text("a軸受軸受b"), "a軸受軸受|"},
		{"broken wide", theme.Braille, text("軸受軸受軸"), "軸受軸受 |"},
		{"combining", theme.Braille, text("e\u0301q\u0323"), "éq\u0323       |"},
		{"escapes", theme.Braille, text("\x1b[2J\u202ea\tb"), " [2Ja b  |"},
		{"ASCII", theme.ASCII, text("Ñé軸×σ²£→"), "Ne??xs2L>|"},
		{"console", theme.Blocks, text("╭▸▇é"), "┌►█é     |"},
		{"right", theme.Braille, func(v View) { v.Right(0, theme.Text, "1,220") }, "     1,220"},
		{"box", theme.Braille, func(v View) { v.Box(Box{Title: "A", Right: "b", Footer: "c"}).Fill(theme.Text, '.') }, "╭ A ── b ╮\n│........│\n╰───── c ╯"},
		{"focus", theme.ASCII, func(v View) { v.Box(Box{Title: "Long title", Right: "b", Focused: true}) }, "# Long ~ #\n#        #\n#========#"},
		{"wrap", theme.Braille, func(v View) {
			v.WrapSpans(0, S(theme.Text, "Order at "), S(theme.Strong, "2"), S(theme.Text, "0\nnow"))
		}, "Order at\n20\nnow"},
		{"long word", theme.Braille, func(v View) { v.Wrap(0, theme.Text, "a 0123456789ab cd efghijklm") }, "a\n0123456789\nab cd…"},
		{"spelled", theme.ASCII, func(v View) { v.Wrap(0, theme.Text, "√(σ²) ≤ 1") }, "sqrt(sigma\n^2) <= 1"},
		{"split", theme.Braille, func(v View) {
			for i, col := range v.Row(0).Cols(1, Flex, 2*Flex) {
				col.Fill(theme.Text, rune('a'+i))
			}
		}, "abbbcccccc"},
	} {
		canvas := New(10, 3, theme.Plain(c.glyphs))
		c.draw(canvas.View())
		if got := strings.TrimRight(canvas.String(), "\n"); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestRenderStylesRunsNotCells(t *testing.T) {
	c := New(20, 2, theme.Plain(theme.Braille))
	c.View().Spans(0, 0, S(theme.Strong, "a b"), S(theme.Text, " "), S(theme.Title, "c"), S(theme.Text, "d"))
	c.View().Sub(0, 1, 2, 1).Select()
	if got, want := c.Render(), "\x1b[1ma b c\x1b[md\n\x1b[7m  \x1b[m"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Whatever is drawn anywhere, each row stays as wide as the canvas by the terminal library's own count.
func TestColumnsStayStraight(t *testing.T) {
	pieces := []string{"a", " ", "\n", "軸", "e\u0301", "\u0301", "\x1b[31m", "\x9b", "\u009b", "👩‍🔧", "❤️", "🇮🇩", "ก้", "कि", "한", "\u1100\u1161", "\u200b", "\u00ad", "σ", "\x00", "\u0600", "ﷺ"}
	random := rand.New(rand.NewPCG(1, 2))
	n := func() int { return random.IntN(22) - 4 }
	for range 3000 {
		glyphs, width := theme.Glyphs(random.IntN(3)), random.IntN(14)
		c := New(width+1, 5, theme.New(colorprofile.TrueColor, theme.Dark, glyphs))
		for range 4 {
			var s string
			for range random.IntN(9) {
				s += pieces[random.IntN(len(pieces))]
			}
			v := c.View().Sub(0, 0, width, 5).Sub(n()/3, n()/5, n(), n())
			v.Box(Box{Title: s, Right: s}).Wrap(0, theme.Good, s)
			v.Text(n(), n()/4, theme.Bad|theme.Selected, s)
		}
		c.View().Sub(width, 0, 1, 5).Fill(theme.Text, '|')
		if ansi.Strip(c.Render()) != c.String() {
			t.Fatalf("styles change the text of %q", c.String())
		}
		for line := range strings.SplitSeq(c.String(), "\n") {
			unsafe := func(r rune) bool { return unicode.IsControl(r) || glyphs == theme.ASCII && r > unicode.MaxASCII }
			if ansi.StringWidthWc(line) != width+1 || strings.ContainsFunc(line, unsafe) {
				t.Fatalf("row %+q is unsafe or not %d wide", line, width+1)
			}
		}
	}
}
