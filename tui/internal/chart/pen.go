package chart

import (
	"math"

	"spares/tui/internal/theme"
)

// A nib is the grid of dots within one cell, and the glyph for each set of them.
// Dot x, y of a cell is bit y·across + x. With one dot to a cell, the bits are
// instead the sides through which the line leaves it.
type nib struct {
	across, down int
	glyphs       []rune
}

const (
	leftSide = 1 << iota
	rightSide
	topSide
	bottomSide
)

var nibs = [...]nib{
	theme.Braille: {2, 4, brailleGlyphs()},
	theme.Blocks:  {1, 1, []rune("·───│┘└┴│┐┌┬│┤├┼")},
	theme.ASCII:   {1, 3, []rune(" '-'.:.|")},
}

func brailleGlyphs() []rune {
	glyphs := make([]rune, 256)
	for dots := range glyphs {
		glyphs[dots] = 0x2800
		for bit, braille := range []rune{0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80} {
			if dots>>bit&1 == 1 {
				glyphs[dots] |= braille
			}
		}
	}
	return glyphs
}

// A pen draws lines in a frame, finer than its cells.
type pen struct {
	nib
	frame *frame
	dots  []uint8
	role  theme.Role
}

func newPen(f *frame) *pen {
	return &pen{nib: nibs[f.Glyphs()], frame: f, dots: make([]uint8, f.Width()*f.Height())}
}

// A spot is a place in a frame, in cells from its top left corner.
type spot struct{ x, y float64 }

func (f *frame) spot(x, y float64) (spot, bool) {
	s := spot{0.5 + f.x.share(x)*float64(f.Width()-1), 0.5 + (1-f.y.share(y))*float64(f.Height()-1)}
	if f.Height() == 1 {
		s.y = 0.99 * (1 - f.y.share(y))
	}
	return s, drawable(s.x) && drawable(s.y)
}

func (p *pen) trace(s Series, role theme.Role) {
	p.role = role
	clear(p.dots) // a cell has one colour, so it shows one series
	var last spot
	joined := false
	for i := range s.len() {
		next, ok := p.frame.spot(s.x(i), s.Y[i])
		switch {
		case !ok:
		case !joined:
			p.line(next, next)
		case s.Kind == Step:
			p.line(last, spot{next.x, last.y})
			p.line(spot{next.x, last.y}, next)
		default:
			p.line(last, next)
		}
		last, joined = next, ok
	}
}

// line draws the part of the segment from a to b that is in the frame.
func (p *pen) line(a, b spot) {
	dx, dy := b.x-a.x, b.y-a.y
	fromX, toX := within(a.x, dx, float64(p.frame.Width()))
	fromY, toY := within(a.y, dy, float64(p.frame.Height()))
	from, to := max(fromX, fromY), min(toX, toY)
	if from > to {
		return
	}
	length := (to - from) * max(math.Abs(dx)*float64(p.across), math.Abs(dy)*float64(p.down))
	steps := math.Ceil(min(max(length, 1), 1e4))
	var lastX, lastY int
	for i := 0.0; i <= steps; i++ {
		t := from + (to-from)*i/steps
		x, y := int((a.x+t*dx)*float64(p.across)), int((a.y+t*dy)*float64(p.down))
		switch {
		case p.down > 1:
			p.ink(x/p.across, y/p.down, 1<<(max(y, 0)%p.down*p.across+max(x, 0)%p.across))
		case i > 0:
			p.join(lastX, lastY, x, y)
		}
		lastX, lastY = x, y
	}
}

// join runs a line between neighbouring cells, across and then up or down.
func (p *pen) join(fromCol, fromRow, col, row int) {
	if col != fromCol {
		p.ink(min(col, fromCol), fromRow, rightSide)
		p.ink(max(col, fromCol), fromRow, leftSide)
	}
	if row != fromRow {
		p.ink(col, min(row, fromRow), bottomSide)
		p.ink(col, max(row, fromRow), topSide)
	}
	p.ink(col, row, 0)
}

// within returns the range of t, within 0 to 1, for which start + t·change lies between 0 and size.
func within(start, change, size float64) (from, to float64) {
	if change == 0 {
		if start < 0 || start > size {
			return 1, 0
		}
		return 0, 1
	}
	a, b := -start/change, (size-start)/change
	return max(min(a, b), 0), min(max(a, b), 1)
}

func (p *pen) ink(col, row int, bits uint8) {
	if col < 0 || row < 0 || col >= p.frame.Width() || row >= p.frame.Height() {
		return
	}
	dots := &p.dots[row*p.frame.Width()+col]
	*dots |= bits
	p.frame.Set(col, row, p.role, p.glyphs[*dots])
}
