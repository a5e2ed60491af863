package theme

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
)

// contrast is the ratio of WCAG 2.
func contrast(a, b color.Color) float64 {
	luminance := func(c color.Color) float64 {
		linear := func(v uint32) float64 {
			x := float64(v) / 0xffff
			if x <= 0.04045 {
				return x / 12.92
			}
			return math.Pow((x+0.055)/1.055, 2.4)
		}
		r, g, b, _ := c.RGBA()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestTextIsReadable(t *testing.T) {
	charcoal := color.Gray{Y: 0x1e}
	for _, c := range []struct {
		background Background
		behind     color.Color
		least      float64
	}{
		{Dark, charcoal, 4.5}, {Light, color.White, 4.5}, {Unknown, charcoal, 3.5}, {Unknown, color.White, 3.5},
		{Dark, selection(colorprofile.TrueColor, Dark), 3.5}, {Light, selection(colorprofile.TrueColor, Light), 3.5},
		{Dark, selection(colorprofile.ANSI256, Dark), 3.5}, {Light, selection(colorprofile.ANSI256, Light), 3.5},
	} {
		for role := range roleCount {
			ink := foreground(role, colorprofile.ANSI256, c.background)
			if ink != nil && role != Border && contrast(ink, c.behind) < c.least {
				t.Errorf("role %d on %v has contrast %.1f, want %.1f", role, c.behind, contrast(ink, c.behind), c.least)
			}
		}
	}
}

func TestPoorTerminalsGetOnlyWhatTheyShow(t *testing.T) {
	plain, basic := Plain(ASCII), New(colorprofile.ANSI, Dark, Blocks)
	for role := range 2 * Selected {
		if s := plain.Sequence(role); strings.Trim(s, "\x1b[;m147") != "" {
			t.Errorf("without colour, role %d is %q", role, s)
		}
		if s := basic.Sequence(role); strings.Contains(s, "8;") {
			t.Errorf("with 16 colours, role %d is %q", role, s)
		}
	}
	for _, role := range []Role{Strong, Focus, Bad, Changed, Inverse, Selected} {
		if plain.Sequence(role) == "" {
			t.Errorf("without colour, role %d looks like plain text", role)
		}
	}
}

func TestGlyphsFor(t *testing.T) {
	for env, want := range map[string]Glyphs{
		"TERM=xterm-256color LANG=en_GB.UTF-8":          Braille,
		"TERM=tmux-256color LC_CTYPE=C.utf8":            Braille,
		"WT_SESSION=1 OS=Windows_NT":                    Braille,
		"TERM=linux LANG=C.UTF-8":                       Blocks,
		"TERM=putty-256color LANG=C.UTF-8":              Blocks,
		"TERM=vt100 LANG=C.UTF-8":                       ASCII,
		"TERM=xterm-256color LANG=en_US.UTF-8 LC_ALL=C": ASCII,
		"TERM=xterm-256color LANG=de_DE.ISO-8859-1":     ASCII,
		"TERM=xterm-256color":                           ASCII,
	} {
		getenv := func(name string) string {
			_, rest, _ := strings.Cut(" "+env, " "+name+"=")
			value, _, _ := strings.Cut(rest, " ")
			return value
		}
		if got := GlyphsFor(getenv); got != want {
			t.Errorf("%s: glyphs %d, want %d", env, got, want)
		}
	}
}
