package theme

import (
	"image/color"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
)

// A hue is one colour on an unknown, a dark and a light background.
//
// True-colour terminals get the 256-colour palette too: its sequences are half as
// long, which counts on a slow link.
type hue struct {
	rich  [3]uint8 // of 256
	basic [3]uint8 // of 16, without dark blue on black or yellow on white
}

// own stands for the terminal's own text colour.
const own = 0

var (
	grey   = hue{rich: [3]uint8{244, 247, 241}}
	faint  = hue{rich: [3]uint8{244, 241, 247}, basic: [3]uint8{own, 8, 8}}
	blue   = hue{rich: [3]uint8{32, 75, 25}, basic: [3]uint8{12, 14, 4}}
	teal   = hue{rich: [3]uint8{30, 80, 23}, basic: [3]uint8{own, 6, 12}}
	green  = hue{rich: [3]uint8{28, 114, 22}, basic: [3]uint8{2, 10, 2}}
	amber  = hue{rich: [3]uint8{166, 215, 130}, basic: [3]uint8{5, 11, 5}}
	red    = hue{rich: [3]uint8{167, 210, 160}, basic: [3]uint8{9, 9, 1}}
	violet = hue{rich: [3]uint8{134, 183, 91}, basic: [3]uint8{5, 13, 5}}
	gold   = hue{rich: [3]uint8{100, 222, 94}, basic: [3]uint8{5, 11, 5}}
	stone  = hue{rich: [3]uint8{101, 144, 59}}
)

var hues = [roleCount]hue{
	Muted: grey, Accent: blue, Border: faint, Focus: blue, Good: green, Warning: amber, Bad: red,
	Changed: gold, Assumed: stone, Derived: teal, Key: blue, Inverse: blue,

	firstSeries: blue, amber, green, violet, teal, red,
	firstHeat: blue, blue, violet, red, amber,
}

func basicColour(n uint8) color.Color { return ansi.BasicColor(n) }

// selection returns the colour behind the selected row, or nil where only reverse video is safe.
func selection(profile colorprofile.Profile, background Background) color.Color {
	if profile < colorprofile.ANSI256 || background == Unknown {
		return nil
	}
	pick := lipgloss.LightDark(background == Dark)
	if profile == colorprofile.TrueColor {
		return pick(lipgloss.Color("#dce9fa"), lipgloss.Color("#26344d"))
	}
	return pick(lipgloss.ANSIColor(254), lipgloss.ANSIColor(237))
}
