package widget

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"spares/tui/internal/canvas"
	"spares/tui/internal/keys"
)

// A Paragraph is text that a Pager wraps. A Lead stands at its left, and the rest hangs beside it.
type Paragraph struct {
	Lead  canvas.Span
	Spans []canvas.Span
}

// Para returns a paragraph with no lead.
func Para(spans ...canvas.Span) Paragraph { return Paragraph{Spans: spans} }

// A Pager is a dialog of text to read and scroll.
type Pager struct {
	Title      string
	Paragraphs []Paragraph
	Closer     keys.Key // closes it, as esc, enter and q do
	top        Cursor
	last       int // the furthest that top can go
}

const pagerWidth = 96

// Update scrolls or closes.
func (p *Pager) Update(msg tea.Msg) (done bool) {
	if keys.Play.Is(msg) {
		msg = tea.KeyPressMsg{Code: tea.KeyPgDown}
	}
	p.top.Update(msg, p.last+1)
	return keys.Back.Is(msg) || keys.Enter.Is(msg) || keys.Quit.Is(msg) || p.Closer.Is(msg)
}

// Draw draws the lines in view.
func (p *Pager) Draw(v canvas.View) {
	width := min(pagerWidth, v.Width()-4)
	var lines [][]canvas.Span
	for _, para := range p.Paragraphs {
		lead := para.Lead
		lead.Text = v.Spell(lead.Text)
		indent := canvas.Width(lead.Text)
		wrapped := v.Sub(0, 0, width-indent, 1).Lines(para.Spans...)
		if len(wrapped) == 0 {
			wrapped = append(wrapped, nil)
		}
		for _, line := range wrapped {
			lines = append(lines, append([]canvas.Span{lead}, line...))
			lead.Text = strings.Repeat(" ", indent)
		}
	}
	height := max(0, min(len(lines), v.Height()-2))
	p.last, p.top.page = len(lines)-height, height
	p.top.Index = min(p.top.Index, p.last)
	box := canvas.Box{Title: p.Title}
	if p.last > 0 {
		box.Footer = fmt.Sprintf("%d-%d of %d lines", p.top.Index+1, p.top.Index+height, len(lines))
	}
	v = Modal(v, box, width, height)
	for y, line := range lines[p.top.Index:][:height] {
		v.Spans(0, y, line...)
	}
}

// Keys returns the pager's hints.
func (p *Pager) Keys() []keys.Key {
	return []keys.Key{keys.Up.As("scroll"), keys.Play.As("next page"), keys.Back.As("close")}
}
