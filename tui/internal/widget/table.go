package widget

import (
	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

// A Column heads a Table's cells.
type Column struct {
	Title string
	Left  bool // text, where others are numbers
	// Shrink is the width to which its text may be cut before columns are left out; 0 for never.
	Shrink int
}

// A Table draws the rows that are in view, however many there are. Where it is
// too wide, columns shrink and then the last ones are left out.
type Table struct {
	Columns []Column
	Rows    int
	Row     func(i int) []canvas.Span
	Cursor  *Cursor // nil where no row is selected
}

const columnGap = 2

// Draw draws the heading and the rows, and returns the column and the row after them.
func (t Table) Draw(v canvas.View) (x, y int) {
	from, to, indent := 0, min(t.Rows, v.Height()-1), 0
	if t.Cursor != nil {
		from, to = t.Cursor.Window(t.Rows, v.Height()-1)
		indent = 2
	}
	rows := [][]canvas.Span{nil}
	for _, c := range t.Columns {
		rows[0] = append(rows[0], canvas.S(theme.Muted, c.Title))
	}
	for i := from; i < to; i++ {
		rows = append(rows, t.Row(i))
	}
	widths := t.fit(rows, v.Width()-indent)
	for y, row := range rows {
		x = indent
		for i, width := range widths {
			if cell := v.Sub(x, y, width, 1); i < len(row) && t.Columns[i].Left {
				cell.Spans(0, 0, row[i])
			} else if i < len(row) {
				cell.RightSpans(0, row[i])
			}
			x += width + columnGap
		}
		if t.Cursor != nil && y > 0 && from+y-1 == t.Cursor.Index {
			Point(v.Row(y))
		}
	}
	return x - columnGap, len(rows)
}

func (t Table) fit(rows [][]canvas.Span, room int) []int {
	widths := make([]int, len(t.Columns))
	for _, row := range rows {
		for i := range min(len(row), len(widths)) {
			widths[i] = max(widths[i], canvas.Width(row[i].Text))
		}
	}
	for {
		over, give := -columnGap-room, 0
		for i, width := range widths {
			over += width + columnGap
			give += t.give(i, width)
		}
		if over > give && len(widths) > 1 {
			widths = widths[:len(widths)-1]
			continue
		}
		for i := len(widths) - 1; i >= 0 && over > 0; i-- {
			cut := min(over, t.give(i, widths[i]))
			widths[i], over = widths[i]-cut, over-cut
		}
		return widths
	}
}

func (t Table) give(column, width int) int {
	if least := t.Columns[column].Shrink; least > 0 {
		return max(0, width-least)
	}
	return 0
}

// Point marks a row, whose first column is free, as the one under the cursor.
func Point(row canvas.View) {
	row.Set(0, 0, theme.Accent, '▸')
	row.Select()
}

// Tabs draws names in the view's first row with one of them open, and returns the column after them.
// Where they do not all fit, those before the open one give way.
func Tabs(v canvas.View, names []string, open int) int {
	spans := make([]canvas.Span, len(names))
	for i, name := range names {
		spans[i] = canvas.S(theme.Muted, " "+name+" ")
		if i == open {
			spans[i] = canvas.S(theme.Inverse, "["+name+"]")
		}
	}
	for ; open > 0 && canvas.SpansWidth(spans[:open+1]...) > v.Width(); open-- {
		spans = spans[1:]
	}
	return v.Spans(0, 0, spans...)
}

// TabsOf draws tabs with, at the right, the name of the part that they are about.
func TabsOf(v canvas.View, names []string, open int, part string) {
	rest := v.Sub(Tabs(v, names, open)+1, 0, v.Width(), 1)
	rest.Right(0, theme.Title, canvas.Truncate(part, rest.Width()))
}
