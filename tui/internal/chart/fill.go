package chart

import (
	"math"

	"spares/tui/internal/theme"
)

// The glyphs that fill a cell from the bottom, by eighths. A tail has a texture of its own.
var (
	bodyFill = [...][]rune{
		theme.Braille: []rune(" ▁▂▃▄▅▆▇█"),
		theme.Blocks:  []rune(" __▄▄▄███"),
		theme.ASCII:   []rune(" __..####"),
	}
	tailFill = [...][]rune{
		theme.Braille: []rune(" ⣀⣀⣤⣤⣶⣶⣿⣿"),
		theme.Blocks:  []rune(" ..░░░░░░"),
		theme.ASCII:   []rune(" ,,,/////"),
	}
)

// pitch returns the mean distance between a series' columns.
func (s Series) pitch() float64 {
	if n := s.len(); n > 1 {
		return (s.x(n-1) - s.x(0)) / float64(n-1)
	}
	return 1
}

// A stack is what fills one column of cells: the highest value in it, and that value's X.
type stack struct {
	x, y float64
	set  bool
}

func (f *frame) drawFilled(s Series, role theme.Role) {
	stacks := make([]stack, f.Width())
	raise := func(col int, x, y float64) {
		if st := &stacks[col]; f.y.shows(y) && (!st.set || y > st.y) {
			*st = stack{x, y, true}
		}
	}
	for i := range s.len() {
		x, y := s.x(i), s.Y[i]
		if col, ok := f.col(x); ok && (s.Kind == Area || s.len() > f.Width()/2) {
			raise(col, x, y)
		}
		switch {
		case s.Kind == Columns:
			// Equally wide, and a cell apart where there is room.
			room := f.across(x+s.pitch()/2) - f.across(x-s.pitch()/2)
			width := max(math.Ceil(room), 1)
			if room >= 2 {
				width = math.Floor(room) - 1
			}
			first := math.Round(f.across(x) - (width-1)/2)
			f.eachCol(first, first+width-1, func(col int) { raise(col, x, y) })
		case i > 0:
			x0, y0 := s.x(i-1), s.Y[i-1]
			from, to := f.across(x0), f.across(x)
			f.eachCol(from, to, func(col int) {
				t := (float64(col) - from) / (to - from)
				raise(col, x0+t*(x-x0), y0+t*(y-y0))
			})
		}
	}
	for col, st := range stacks {
		switch {
		case !st.set:
		case s.Tail != nil && s.Tail(st.x):
			f.drawStack(col, st.y, theme.Bad, tailFill[f.Glyphs()])
		default:
			f.drawStack(col, st.y, role, bodyFill[f.Glyphs()])
		}
	}
}

// across returns x as a fractional column.
func (f *frame) across(x float64) float64 { return f.x.share(x) * float64(f.Width()-1) }

// eachCol visits the frame's columns from one fractional column to another.
func (f *frame) eachCol(from, to float64, visit func(col int)) {
	for col := math.Ceil(max(from, 0)); col <= min(to, float64(f.Width()-1)); col++ {
		visit(int(col))
	}
}

func (f *frame) drawStack(col int, y float64, role theme.Role, fill []rune) {
	share := min(f.y.share(y), 1)
	if !(share > 1e-4) {
		return
	}
	eighths := max(int(math.Round(share*(float64(f.Height())-0.5)*8)), 1)
	for row := f.Height() - 1; eighths > 0; row, eighths = row-1, eighths-8 {
		f.Set(col, row, role, fill[min(eighths, 8)])
	}
}
