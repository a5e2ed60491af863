package demand

import (
	"fmt"

	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

// A page is what a pane has to say about one part.
type page struct {
	verdict   string // the answer, in a storekeeper's words
	statistic string // what it rests on
	panels    []panel
}

// A panel is one chart or table.
type panel struct {
	name  string // for Show
	title string
	rows  int // the height of a table; 0 for a chart, which takes what there is
	least int // the rows that a chart needs, if more than usual
	draw  func(canvas.View)
}

// The least room in which a boxed chart is worth sharing a screen with others.
const chartWidth, chartHeight = 44, 10

// advice is the panel of a pane that has nothing to draw yet.
func advice(text string) []panel {
	return []panel{{title: "To begin", draw: func(v canvas.View) { v.Wrap(0, theme.Text, text) }}}
}

// drawPanels draws as many panels as fit, from the first onwards: charts in a grid, and tables under them.
// It returns how many that is.
func drawPanels(v canvas.View, panels []panel, first int, turnable bool) int {
	columns := min(max(v.Width()/chartWidth, 1), 2)
	least := max(chartHeight, panels[first].least+2)
	var charts, tables []panel
	for _, p := range panels[first:] {
		moreCharts, moreTables := charts, tables
		if p.rows == 0 {
			moreCharts = append(charts, p)
		} else {
			moreTables = append(tables, p)
		}
		if len(charts)+len(tables) > 0 && (len(moreCharts)+columns-1)/columns*least+height(moreTables) > v.Height() {
			break
		}
		charts, tables = moreCharts, moreTables
	}
	shown := len(charts) + len(tables)
	if len(charts)*(chartHeight+2)+height(tables) <= v.Height() {
		columns = 1
	}
	box := func(v canvas.View, p panel) {
		b := canvas.Box{Title: p.title}
		if next := (first + shown) % len(panels); turnable && shown < len(panels) && p.name == panels[first+shown-1].name {
			b.Footer = fmt.Sprintf("%s: %s (%d of %d)", nextView.Help().Key, panels[next].title, next+1, len(panels))
		}
		p.draw(v.Box(b).Inset(1, 0))
	}
	for rows := (len(charts) + columns - 1) / columns; rows > 0; rows-- {
		strip, n := v.Sub(0, 0, v.Width(), (v.Height()-height(tables))/rows), min(columns, len(charts))
		for i, cell := range strip.Cols([]int{canvas.Flex, canvas.Flex}[:n]...) {
			box(cell, charts[i])
		}
		v, charts = v.Below(strip.Height()), charts[n:]
	}
	for i, p := range tables {
		strip := v
		if i < len(tables)-1 {
			strip = v.Sub(0, 0, v.Width(), p.rows+2)
		}
		box(strip, p)
		v = v.Below(strip.Height())
	}
	return shown
}

func height(tables []panel) int {
	var rows int
	for _, p := range tables {
		rows += p.rows + 2
	}
	return rows
}

// cells returns texts as a table's row, all in one role.
func cells(role theme.Role, texts ...string) []canvas.Span {
	row := make([]canvas.Span, len(texts))
	for i, text := range texts {
		row[i] = canvas.S(role, text)
	}
	return row
}

// marked returns a row whose first cell has a mark where it is the one in use.
func marked(inUse bool, texts ...string) []canvas.Span {
	if inUse {
		texts[0] = "● " + texts[0]
		return cells(theme.Strong, texts...)
	}
	texts[0] = "  " + texts[0]
	return cells(theme.Text, texts...)
}
