package overview

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/tui/internal/canvas"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

// A sheet is a table with one row for each of its Items, made on demand.
type sheet struct {
	report.Table
	part   func(i int) *model.Part // nil where rows are not parts
	role   func(i int) theme.Role  // of a row's verdict; may be nil
	marked string                  // the name of the column that holds the verdict
	wants  int                     // rows of the screen that it needs more than a chart does
	export func() report.Table     // what is exported in its place; may be nil
}

func newSheet(title string, n int, row func(i int) []report.Cell, columns ...report.Column) *sheet {
	return &sheet{Table: report.Table{Title: title, Columns: columns, Items: n, RowsOf: func(i int) [][]report.Cell { return [][]report.Cell{row(i)} }}}
}

func (s *sheet) row(i int) []report.Cell {
	row := s.RowsOf(i)[0]
	return append(row, make([]report.Cell, len(s.Columns)-len(row))...)
}

// An arrangement says which rows of a sheet to show, and in what order.
type arrangement struct {
	*sheet
	filter   string
	column   string // the name of the one to sort by; empty for the sheet's own order
	reversed bool
}

func (a arrangement) plain() bool { return a.filter == "" && a.column == "" }

// arranged is an arrangement with its rows, which are nil where it is plain.
type arranged struct {
	arrangement
	rows []int
}

func (a arranged) len() int {
	switch {
	case a.sheet == nil:
		return 0
	case a.plain():
		return a.Items
	}
	return len(a.rows)
}

func (a arranged) item(row int) int {
	if a.plain() {
		return row
	}
	return a.rows[row]
}

// arrange sorts text upwards and numbers downwards, with empty cells last either way.
func (a arrangement) arrange(ctx context.Context, progress session.Progress) (arranged, error) {
	type entry struct {
		item   int
		cell   report.Cell
		hidden bool
	}
	words := strings.Fields(strings.ToLower(a.filter))
	column := slices.IndexFunc(a.Columns, func(c report.Column) bool { return c.Name == a.column })
	entries := make([]entry, a.Items)
	err := model.Each(ctx, a.Items, progress, func(i int) {
		row := a.row(i)
		if entries[i] = (entry{item: i, hidden: !a.matches(i, row, words)}); column >= 0 {
			entries[i].cell = row[column]
		}
	})
	if err != nil {
		return arranged{}, err
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool { return e.hidden })
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Or(compare(x.cell, y.cell, a.reversed), x.item-y.item) })
	rows := make([]int, len(entries))
	for i, e := range entries {
		rows[i] = e.item
	}
	return arranged{a, rows}, nil
}

func compare(a, b report.Cell, reversed bool) int {
	switch empty := (report.Cell{}); {
	case a == b:
		return 0
	case a == empty:
		return 1
	case b == empty:
		return -1
	case reversed:
		a, b = b, a
	}
	if x, ok := a.Float(); ok {
		y, _ := b.Float()
		return cmp.Compare(y, x)
	}
	// Part numbers that are all digits sort as numbers.
	if s, t := a.String(), b.String(); strings.Trim(s+t, "0123456789") == "" && len(s) != len(t) {
		return len(s) - len(t)
	}
	return cmp.Compare(a.String(), b.String())
}

func (s *sheet) matches(i int, row []report.Cell, words []string) bool {
	if len(words) == 0 {
		return true
	}
	var texts []string
	for _, cell := range row {
		if _, numeric := cell.Float(); !numeric {
			texts = append(texts, cell.String())
		}
	}
	if s.part != nil {
		texts = append(texts, s.part(i).Text(field.Machine))
	}
	all := strings.ToLower(strings.Join(texts, " "))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) })
}

// A listing shows a sheet with a cursor. It sorts and filters in the background,
// and meanwhile keeps showing what it had.
type listing struct {
	wanted    arrangement
	shown     arranged
	arranging session.Job[arrangement, arranged]
	cursor    widget.Cursor
}

func (l *listing) show(s *session.Session, sheet *sheet) {
	if l.wanted.sheet = sheet; sheet == nil || l.wanted.plain() {
		l.shown = arranged{arrangement: l.wanted}
		return
	}
	l.arranging.Ensure(s, l.wanted, "sorting", l.wanted.arrange)
	if l.arranging.Fresh() {
		l.shown, _ = l.arranging.Result()
	}
}

func (l *listing) update(s *session.Session, msg tea.Msg) bool {
	if l.shown.sheet == nil {
		return false
	}
	switch step := keys.Step(msg, keys.PrevPart, keys.NextPart); {
	case step != 0, l.cursor.Update(msg, l.shown.len()):
		l.cursor.Index = max(0, min(l.cursor.Index+step, l.shown.len()-1))
		l.selectPart(s)
	case keys.Enter.Is(msg):
		if l.selectPart(s) {
			s.Goto("Workbench")
		}
	case sortKey.Is(msg):
		s.Open(l.sortMenu())
	case filterKey.Is(msg):
		s.Open(&filterBar{l, widget.NewInput(l.wanted.filter)})
	case keys.Back.Is(msg) && l.wanted.filter != "":
		l.wanted.filter = ""
	default:
		return false
	}
	return true
}

// selectPart makes the part under the cursor the session's, and reports whether there is one.
func (l *listing) selectPart(s *session.Session) bool {
	if l.cursor.Index >= l.shown.len() || l.shown.part == nil {
		return false
	}
	s.SelectKey(l.shown.part(l.shown.item(l.cursor.Index)).Key)
	return true
}

func (l *listing) sortMenu() *widget.Menu {
	const letters = "abcdefimnprstuvwyz" // none that moves the cursor
	menu := &widget.Menu{Title: "Sort by"}
	add := func(label, name string) {
		if name == l.wanted.column {
			menu.Cursor.Index = len(menu.Options)
		}
		menu.Options = append(menu.Options, widget.Option{Key: string(letters[len(menu.Options)]), Label: label, Pick: func() {
			l.wanted.column, l.wanted.reversed, l.cursor.Index = name, name == l.wanted.column && !l.wanted.reversed, 0
		}})
	}
	add("As it comes", "")
	for _, c := range l.shown.Columns {
		if c.Label != "" && len(menu.Options) < len(letters) {
			add(c.Label, c.Name)
		}
	}
	return menu
}

// table returns the rows as they are shown.
func (l *listing) table() report.Table {
	shown := l.shown
	t := shown.Table
	t.Items, t.RowsOf = shown.len(), func(row int) [][]report.Cell { return shown.RowsOf(shown.item(row)) }
	return t
}

func (l *listing) draw(v canvas.View) {
	a := l.shown
	if a.sheet == nil {
		return
	}
	box := canvas.Box{Title: a.Title, Footer: fmt.Sprintf("%s of %s", human.Int(min(l.cursor.Index+1, a.len())), human.Int(a.len()))}
	if a.filter != "" {
		box.Title += " /" + a.filter
		box.Footer += ", filtered from " + human.Int(a.Items)
	}
	if v = v.Box(box); a.len() == 0 {
		v.Inset(1, 0).Wrap(0, theme.Muted, "No row has that. Press esc to see them all.")
		return
	}
	v = v.Sub(0, 0, v.Width()-1, v.Height())
	from, to := l.cursor.Window(a.len(), v.Height()-1)
	rows := make([][]report.Cell, max(0, to-from))
	for i := range rows {
		rows[i] = a.row(a.item(from + i))
	}
	places, columns := a.columnsFor(rows)
	widget.Table{Columns: columns, Rows: a.len(), Cursor: &l.cursor, Row: func(row int) []canvas.Span {
		spans := make([]canvas.Span, len(places))
		for i, place := range places {
			if spans[i].Text = cellText(rows[row-from][place]); a.Columns[place].Name == a.marked {
				spans[i].Role = a.role(a.item(row))
			}
		}
		return spans
	}}.Draw(v)
}

// columnsFor picks the columns that have a label and, in these rows, anything to show.
func (a arranged) columnsFor(rows [][]report.Cell) (places []int, columns []widget.Column) {
	for place, c := range a.Columns {
		filled := slices.IndexFunc(rows, func(row []report.Cell) bool { return row[place] != report.Cell{} })
		if c.Label == "" || filled < 0 {
			continue
		}
		column := widget.Column{Title: c.Label}
		_, numeric := rows[filled][place].Float()
		if column.Left = !numeric; column.Left {
			column.Shrink = max(12, len(c.Label))
		}
		if c.Name == a.column && numeric != a.reversed {
			column.Title += "↓"
		} else if c.Name == a.column {
			column.Title += "↑"
		}
		places, columns = append(places, place), append(columns, column)
	}
	return places, columns
}

// cellText keeps large amounts short.
func cellText(c report.Cell) string {
	if x, _ := c.Float(); math.Abs(x) >= 1e6 {
		return human.Compact(x)
	}
	return c.String()
}

// A filterBar takes the typing of a filter, on the last row, while the table follows it.
type filterBar struct {
	*listing
	input *widget.Input
}

func (f *filterBar) Update(msg tea.Msg) (done bool) {
	switch {
	case keys.Back.Is(msg):
		f.wanted.filter = ""
		return true
	case f.input.Update(msg):
		f.wanted.filter, f.cursor.Index = strings.TrimSpace(f.input.Text()), 0
	}
	return keys.Enter.Is(msg)
}

func (f *filterBar) Draw(v canvas.View) {
	v = v.Sub(2, v.Height()-1, v.Width()/2, 1)
	v.Clear()
	f.input.Draw(v.Sub(v.Text(0, 0, theme.Accent, " / "), 0, v.Width(), 1))
}

func (f *filterBar) Keys() []keys.Key {
	return []keys.Key{keys.Enter.As("keep the filter"), keys.Back.As("drop it")}
}
