package widget

import (
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

// An Input is one line of typing, with the shell's editing keys.
type Input struct {
	line textinput.Model
	// Replace has the first character typed take the place of the text.
	Replace bool
}

// NewInput returns an input that holds the text, with the cursor at its end.
func NewInput(text string) *Input {
	line := textinput.New()
	line.SetVirtualCursor(false)
	line.KeyMap.Paste.SetEnabled(false) // the clipboard is on the user's machine, not on this one
	line.CharLimit = 4096
	line.Focus()
	in := &Input{line: line}
	in.Set(text)
	return in
}

// Text returns what has been typed.
func (in *Input) Text() string { return in.line.Value() }

// Set replaces the text.
func (in *Input) Set(text string) {
	in.line.SetValue(text)
	in.line.CursorEnd()
}

// Update takes a key or a paste, and reports whether the text changed.
func (in *Input) Update(msg tea.Msg) (changed bool) {
	before, typed := in.Text(), false
	switch m := msg.(type) {
	case tea.PasteMsg:
		msg, typed = tea.PasteMsg{Content: strings.TrimSpace(m.Content)}, true
	case tea.KeyPressMsg:
		typed = m.Text != ""
	default:
		return false
	}
	replaced := typed && in.Replace
	if in.Replace = false; replaced {
		in.line.Reset()
	}
	in.line, _ = in.line.Update(msg)
	return replaced || in.Text() != before
}

// Draw draws the text and its cursor in the view's first row, and returns the column after them.
func (in *Input) Draw(v canvas.View) int {
	text, at := []rune(in.Text()+" "), in.line.Position()
	from := max(0, at-v.Width())
	for from < at && canvas.Width(string(text[from:at+1])) > v.Width() {
		from++
	}
	role := theme.Strong
	if in.Replace {
		role = theme.Inverse
	}
	return v.Spans(0, 0, canvas.S(role, string(text[from:at])), canvas.S(theme.Inverse, string(text[at])), canvas.S(role, string(text[at+1:])))
}
