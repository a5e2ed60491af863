// Package chart draws plots, bars and heat maps on a canvas. Each fills the view
// that it is given, and leaves out labels before data when that is small.
// NaN and infinities are gaps.
package chart

import (
	"cmp"
	"math"
	"slices"

	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

// A Kind is the way that a series is drawn.
type Kind uint8

// The kinds of series.
const (
	Line    Kind = iota
	Step         // each value holds until the next X
	Points       // a marker at each value
	Area         // filled down to the axis
	Columns      // a bar at each X
)

// A Series is one set of values in a plot.
type Series struct {
	Name string // for the legend; empty to stay out of it
	Kind Kind
	X, Y []float64  // nil X counts from 0; Area and Columns need it rising
	Role theme.Role // theme.Text takes the next series colour

	// Tail picks by X the part of an Area or Columns that is shaded apart; it may be nil.
	Tail func(x float64) bool
}

func (s Series) len() int {
	if s.X == nil {
		return len(s.Y)
	}
	return min(len(s.X), len(s.Y))
}

func (s Series) x(i int) float64 {
	if s.X == nil {
		return float64(i)
	}
	return s.X[i]
}

func (s Series) filled() bool { return s.Kind == Area || s.Kind == Columns }

// Sample returns n evenly spaced points of f, as a series' X and Y.
func Sample(from, to float64, n int, f func(x float64) float64) (xs, ys []float64) {
	for i := range n {
		x := from + (to-from)*float64(i)/float64(max(n-1, 1))
		xs, ys = append(xs, x), append(ys, f(x))
	}
	return xs, ys
}

// A Mark is a line across a plot, behind the data.
type Mark struct {
	At     float64
	Label  string
	Role   theme.Role // theme.Text is drawn muted
	Cursor bool       // a solid line, where others are dotted
}

// A Point is a marker on top of the data.
type Point struct {
	X, Y  float64
	Glyph rune // ● if 0
	Label string
	Role  theme.Role // theme.Text is drawn strong
}

func (p Point) look() (theme.Role, rune) { return cmp.Or(p.Role, theme.Strong), cmp.Or(p.Glyph, '●') }

// A Plot is a chart of Y against X. Fitted axes take in its marks and points too.
type Plot struct {
	X, Y   Axis
	Series []Series
	VMarks []Mark // upright, at an X
	HMarks []Mark // level, at a Y
	Points []Point
	Gaps   [][2]float64 // ranges of X to hatch, behind all else
	Ticks  []float64    // values of X to flag on the bottom axis, except under its Label
}

// markers tell series apart without colour.
var markers = []rune("●▲■◆○▼×+§")

// Draw draws the plot.
func (p Plot) Draw(v canvas.View) {
	if v.Empty() {
		return
	}
	keys, named := p.keys()
	body := drawLegend(v, p.Y.Label, named)
	x, y := p.scales()
	f := drawAxes(body, x, y)
	fill := func(wanted func(Series) bool) {
		for i, s := range p.Series {
			if wanted(s) {
				f.drawFilled(s, keys[i].role)
			}
		}
	}
	fill(Series.filled)
	p.drawStrokes(&f, keys, len(named) > 1)
	if slices.ContainsFunc(p.Series, func(s Series) bool { return s.Kind == Line }) { // a line through a bar would leave its top afloat
		fill(func(s Series) bool { return s.Kind == Columns })
	}
	for _, at := range p.Ticks {
		if col, ok := f.col(at); ok && body.Height() == f.Height()+2 && (p.X.Label == "" || col < f.Width()-canvas.Width(p.X.Label)-1) {
			body.Set(body.Width()-f.Width()+col, f.Height(), theme.Warning, '▴')
		}
	}
	f.drawPoints(p.Points)
	f.drawMarks(p.VMarks, p.HMarks)
	for _, gap := range p.Gaps {
		f.eachCol(math.Round(f.across(gap[0])), math.Round(f.across(gap[1])), func(col int) {
			Mark{Role: theme.Border}.rule(f.Sub(col, 0, 1, f.Height()), gapShade, gapShade)
		})
	}
}

// keys returns how each series looks, and the entries of the legend.
func (p Plot) keys() (all, named []key) {
	strokes := 0
	for i, s := range p.Series {
		k := key{cmp.Or(s.Role, theme.Series(i)), "█", s.Name}
		if !s.filled() {
			k.sample = string(markers[strokes%len(markers)])
			strokes++
		}
		if all = append(all, k); s.Name != "" {
			named = append(named, k)
		}
	}
	return all, named
}

func (p Plot) scales() (x, y scale) {
	x, y = newScale(p.X), newScale(p.Y)
	for _, s := range p.Series {
		for i := range s.len() {
			x.include(s.x(i))
			if !x.fixed() || s.x(i) >= x.Min && s.x(i) <= x.Max {
				y.include(s.Y[i])
			}
		}
		if s.filled() {
			y.include(0)
		}
		if s.Kind == Columns && s.len() > 0 {
			x.include(s.x(0) - s.pitch()/2)
			x.include(s.x(s.len()-1) + s.pitch()/2)
		}
	}
	for _, m := range p.VMarks {
		x.include(m.At)
	}
	for _, m := range p.HMarks {
		y.include(m.At)
	}
	for _, point := range p.Points {
		x.include(point.X)
		y.include(point.Y)
	}
	x.settle()
	y.settle()
	return x, y
}

// drawStrokes draws the lines, the first on top, and then the markers.
func (p Plot) drawStrokes(f *frame, keys []key, marked bool) {
	pen := newPen(f)
	for i := len(p.Series) - 1; i >= 0; i-- {
		if s := p.Series[i]; s.Kind == Line || s.Kind == Step {
			pen.trace(s, keys[i].role)
		}
	}
	for i, s := range p.Series {
		marker := []rune(keys[i].sample)[0]
		switch {
		case s.Kind == Points:
			for j := range s.len() {
				f.mark(s.x(j), s.Y[j], keys[i].role, marker)
			}
		case marked && s.Name != "" && !s.filled():
			// Staggered, so that lines which coincide each keep their markers.
			n := max(f.Width()/30, 1)
			for j := range n {
				along := (float64(j) + float64(i+1)/float64(len(p.Series)+1)) / float64(n)
				if k := int(along * float64(s.len())); k < s.len() {
					f.mark(s.x(k), s.Y[k], keys[i].role, marker)
				}
			}
		}
	}
}

func (f *frame) mark(x, y float64, role theme.Role, glyph rune) (col, row int, ok bool) {
	col, inX := f.col(x)
	row, inY := f.row(y)
	if inX && inY {
		f.Set(col, row, role, glyph)
	}
	return col, row, inX && inY
}

func (f *frame) drawPoints(points []Point) {
	for _, p := range points {
		role, glyph := p.look()
		if col, row, ok := f.mark(p.X, p.Y, role, glyph); ok && p.Label != "" {
			f.annotate(col, []int{row, row - 1, row + 1, row - 2, row + 2}, role, p.Label)
		}
	}
}

// drawMarks writes the labels first, and then runs the lines through the cells that are still blank.
func (f *frame) drawMarks(upright, level []Mark) {
	rows := make([]int, f.Height())
	for i := range rows {
		rows[i] = i
	}
	for _, m := range upright {
		if col, ok := f.col(m.At); ok && m.Label != "" {
			f.annotate(col, rows, cmp.Or(m.Role, theme.Muted), m.Label)
		}
	}
	for _, m := range level {
		if row, ok := f.row(m.At); ok {
			f.labelRow(row, m)
			m.rule(f.Row(row), '┄', '─')
		}
	}
	for _, m := range upright {
		if col, ok := f.col(m.At); ok {
			m.rule(f.Sub(col, 0, 1, f.Height()), '┊', '│')
		}
	}
}

// labelRow writes a level mark's label as far right as it hides nothing, on its line or next to it.
func (f *frame) labelRow(row int, m Mark) {
	width := canvas.Width(m.Label)
	for _, y := range []int{row, row - 1, row + 1} {
		for x := f.Width() - width; x >= 0; x-- {
			if f.vacant(x, y, width) {
				f.label(x, y, cmp.Or(m.Role, theme.Muted), m.Label)
				return
			}
		}
	}
}

func (m Mark) rule(v canvas.View, glyph, solid rune) {
	if m.Cursor {
		glyph = solid
	}
	for y := range v.Height() {
		for x := range v.Width() {
			if v.Blank(x, y) {
				v.Set(x, y, cmp.Or(m.Role, theme.Muted), glyph)
			}
		}
	}
}
