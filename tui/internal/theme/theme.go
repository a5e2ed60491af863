// Package theme names the app's styles by role, and gives each role a look that
// suits the terminal's colours, background and font.
package theme

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
)

// A Role is what a piece of the screen means. The zero Role is plain text.
type Role uint8

// The roles.
const (
	Text    Role = iota
	Muted        // labels, units, axes and other supporting text
	Strong       // a headline, or the number that matters
	Title        // the name of a box or a group
	Accent       // what the eye should find first
	Border       // the lines of a box
	Focus        // the name of the box that has the keys
	Good         // meets its target
	Warning      // needs a look
	Bad          // an error, or short of its target
	Changed      // differs from what it was
	Assumed      // a default that stands in for a missing value
	Derived      // worked out from other values
	Key          // a key in a hint
	Inverse      // the open tab, or a text cursor

	firstSeries
	firstHeat = firstSeries + SeriesCount
	roleCount = firstHeat + HeatLevels

	// Selected is the row under the cursor. It combines with any role: Good | Selected.
	Selected Role = 32
)

// The numbers of series colours and of steps in the heat ramp.
const (
	SeriesCount = 6
	HeatLevels  = 5
)

// Series returns the role of a chart's i-th series, counted from 0. The colours repeat.
func Series(i int) Role { return firstSeries + Role(max(i, 0)%SeriesCount) }

// Heat returns the role of a step of the heat ramp, from 0 for the lowest.
func Heat(level int) Role { return firstHeat + Role(min(max(level, 0), HeatLevels-1)) }

// A Background is the shade behind the text.
type Background uint8

// The backgrounds. The colours for Unknown are legible on both of the others.
const (
	Unknown Background = iota
	Dark
	Light
)

// Glyphs says which characters the terminal can show.
type Glyphs uint8

// The levels of glyphs, richest first.
const (
	Braille Glyphs = iota // all of Unicode that the app uses
	Blocks                // what console fonts have: square corners, half blocks and shades
	ASCII
)

// GlyphsFor guesses from the environment which characters will show.
func GlyphsFor(getenv func(string) string) Glyphs {
	term := getenv("TERM")
	locale := getenv("LANG")
	for _, name := range []string{"LC_CTYPE", "LC_ALL"} {
		if value := getenv(name); value != "" {
			locale = value
		}
	}
	unicode := strings.Contains(strings.ReplaceAll(strings.ToLower(locale), "-", ""), "utf8")
	switch {
	case strings.HasPrefix(term, "vt") && !strings.HasPrefix(term, "vte"), term == "dumb", term == "ansi":
		return ASCII
	case locale == "" && getenv("WT_SESSION") != "": // Windows has no locale variables
		return Braille
	case locale == "" && getenv("OS") == "Windows_NT":
		return Blocks
	case !unicode:
		return ASCII
	case term == "linux", term == "xterm", strings.HasPrefix(term, "putty"): // PuTTY calls itself plain xterm
		return Blocks
	}
	return Braille
}

// A Theme is the look of every role on one terminal. It never changes.
type Theme struct {
	Glyphs    Glyphs
	sequences [2 * Selected]string
}

// New returns the theme for a terminal. Profiles below ANSI give no colour, and
// leave the meaning to bold, underline and reverse.
func New(profile colorprofile.Profile, background Background, glyphs Glyphs) *Theme {
	t := &Theme{Glyphs: glyphs}
	for role := range roleCount {
		plain := emphasis(role, profile)
		style := plain
		if c := foreground(role, profile, background); c != nil {
			style = style.Foreground(c)
		}
		t.sequences[role] = opening(style)
		if c := selection(profile, background); c != nil {
			t.sequences[role|Selected] = opening(style.Background(c))
		} else {
			t.sequences[role|Selected] = opening(plain.Reverse(role != Inverse))
		}
	}
	return t
}

// Plain returns a theme without colour.
func Plain(glyphs Glyphs) *Theme { return New(colorprofile.ASCII, Unknown, glyphs) }

// Sequence returns the escape sequence that turns plain text into the role; it is empty for plain text.
func (t *Theme) Sequence(role Role) string { return t.sequences[int(role)%len(t.sequences)] }

// opening returns what the style writes ahead of its text.
func opening(style lipgloss.Style) string {
	before, _, _ := strings.Cut(style.Render("x"), "x")
	return before
}

func emphasis(role Role, profile colorprofile.Profile) lipgloss.Style {
	style, colourless := lipgloss.NewStyle(), profile < colorprofile.ANSI
	switch role {
	case Strong, Title, Focus, Key:
		return style.Bold(true)
	case Accent, Warning, Bad:
		return style.Bold(colourless)
	case Changed:
		return style.Bold(true).Underline(colourless)
	case Inverse:
		return style.Bold(true).Reverse(true)
	}
	return style
}

// foreground returns the role's colour, or nil for the terminal's own.
func foreground(role Role, profile colorprofile.Profile, background Background) color.Color {
	switch hue := hues[role]; {
	case profile >= colorprofile.ANSI256 && hue.rich[background] != own:
		return lipgloss.ANSIColor(hue.rich[background])
	case profile == colorprofile.ANSI && hue.basic[background] != own:
		return basicColour(hue.basic[background])
	}
	return nil
}
