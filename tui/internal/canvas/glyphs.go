package canvas

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"spares/tui/internal/theme"
)

// pairs reads words of two runes as a table from the first to the second.
func pairs(words string) map[rune]rune {
	table := map[rune]rune{}
	for word := range strings.FieldsSeq(words) {
		runes := []rune(word)
		table[runes[0]] = runes[1]
	}
	return table
}

// consoleGlyphs replaces what the fonts of the Linux console and PuTTY lack.
var consoleGlyphs = pairs(`
	╭┌ ╮┐ ╰└ ╯┘ ┏╔ ┓╗ ┗╚ ┛╝ ━═ ┃║ ┄- ┈- ╌- ┆| ┊| ╎| ╱/ ╲\ ╳x
	▁_ ▂_ ▃▄ ▅▄ ▆█ ▇█ ▏▌ ▎▌ ▍▌ ▋▌ ▊█ ▉█ ▕▐ ▔▀
	▸► ▶► ◂◄ ◀◄ ▴▲ ▾▼ △^ ▽v ●• ◆♦ ◇o ◉☼ □o ▪■ ★* ✓√ ✔√ ✗x ✘x ⚠! ⏎← ↵← ⇧↑ ⇒→ ↗/ ↘\ −-
	⌈[ ⌉] ⌊[ ⌋] ₀0 ₁1 ₂2 ᵢi`)

var asciiGlyphs = pairs(`
	╭+ ╮+ ╰+ ╯+ ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ─- │| ┏# ┓# ┗# ┛# ━= ┃# ╔# ╗# ╚# ╝# ═= ║#
	┄- ┈- ╌- ┆: ┊: ╎: ╱/ ╲\ ╳x
	▁_ ▂_ ▃. ▄- ▅= ▆= ▇# █# ▏| ▎| ▍| ▌| ▋# ▊# ▉# ▐| ▕| ▀" ▔" ░: ▒+ ▓%
	←< →> ↑^ ↓v ↔- ↕| ↗/ ↘\ ⇒> ⇧^ ⏎< ↵< ▸> ▶> ►> ◂< ◀< ◄< ▲^ ▴^ △^ ▼v ▾v ▽v
	●* •* ○o ◉@ ◆% ♦% ◇o ■# ▪# □o ★* ✓+ ✔+ ✗x ✘x ⚠! ·. …~ –- —- −- ‘' ’' “" ”" «< »> ‹< ›>
	×x ÷/ ±~ √V ≤< ≥> ≈~ ≠# ∞8 ∫S ∑S ⌈[ ⌉] ⌊[ ⌋] °o ½h £L €E ¥Y ¢c ₹R
	αa βb γg δd εe ηn θt λl μu µu νv πp ρp σs τt φf χx ΓG ΔD ΣS ΦF ΩO
	ßs æa ÆA øo ØO œo ŒO đd ĐD łl ŁL ıi ðd þp`)

// fit returns the rune, or the nearest one that the terminal can show.
func fit(r rune, glyphs theme.Glyphs) rune {
	switch {
	case unicode.IsControl(r):
		return ' '
	case r <= hardSpace || glyphs == theme.Braille:
		return r
	case r >= 0x2800 && r <= 0x28ff:
		return '.'
	case glyphs == theme.Blocks:
		if near, ok := consoleGlyphs[r]; ok {
			return near
		}
		return r
	}
	if near, ok := asciiGlyphs[r]; ok {
		return near
	}
	// Decomposing takes the accent off a letter, and brings a raised digit down.
	if base := norm.NFKD.String(string(r))[0]; base < utf8.RuneSelf {
		return rune(base)
	}
	return '?'
}

var spelling = strings.NewReplacer(
	"√(", "sqrt(", "√", "sqrt ", "²", "^2", "³", "^3", "≤", "<=", "≥", ">=", "≠", "!=", "±", "+/-", "→", "->",
	"…", "...", "∞", "infinity", "∫", "integral ", "½", "1/2", "£", "GBP ", "€", "EUR ", "ß", "ss",
	"⌈", "ceil(", "⌉", ")", "⌊", "floor(", "⌋", ")", "←→", "<>",
	"α", "alpha", "β", "beta", "η", "eta", "θ", "theta", "λ", "lambda", "μ", "mu", "σ", "sigma",
	"φ", "phi", "χ", "chi", "Γ", "Gamma", "Φ", "Phi", "Σ", "sum ", " · ", " * ", "·", "*",
)

// Spell writes out the symbols of a formula on an ASCII terminal: sqrt, sigma, <=.
// Paragraphs are spelled. Text is not: it swaps one character for one, to keep columns straight.
func (v View) Spell(s string) string {
	if v.Glyphs() != theme.ASCII {
		return s
	}
	return spelling.Replace(s)
}
