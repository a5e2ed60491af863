// Package table understands a sheet: where its header is, what each column means,
// how its numbers and dates are written, and which of its rows are records.
package table

import (
	"fmt"
	"slices"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
)

// A Kind is what a table's rows are.
type Kind string

// The kinds of table.
const (
	Unknown      Kind = "not recognised"
	Parts        Kind = "parts" // a row a part, with perhaps a wide history
	Log          Kind = "history, log"
	Series       Kind = "history, a column a part"
	LifeRecords  Kind = "lives"
	Replacements Kind = "replacements"
	Results      Kind = "results" // written by this program, and no input
)

// Options settle what a sheet does not show.
type Options struct {
	Map     map[string]string   // from a header's Key to a role's name
	Where   map[string][]string // from a header's Key to the values whose rows are kept
	Decimal notation.Mark
	Dates   notation.Order
	// Remembered returns further entries of Map for a table with that Signature. It may be nil.
	Remembered func(signature string) map[string]string
}

// A Table is a sheet, understood.
type Table struct {
	Name  string // for messages: the file, and the sheet
	File  *grid.File
	Sheet *grid.Sheet
	Kind  Kind

	Header    int // the row of the headers
	Columns   []*Column
	Signature string  // the same for tables of the same headers, whatever their periods
	Records   []int32 // the rows that are neither headers, blanks nor totals

	// Periods is the span of a wide history, and PeriodColumns the column of each, or nil.
	Periods       []notation.Period
	PeriodColumns []*Column

	Notes []string
	Err   error // why the table cannot be read until the user says more

	options Options
	first   int // the row after the headers
	width   int // of the header row
	byRole  map[*Role]*Column
	key     *Column   // of the part number
	sites   []*Column // that say which plant or storeroom a row is of
	filters []filter
	moves   map[string]Move // those read so far
	dates   notation.Order
	byLabel bool // the log names periods, and not days
}

// A Column is a column of a table.
type Column struct {
	Meaning
	Index  int
	Header string // its header rows, joined
	Mapped string // the key of the entry of Options.Map that gave its meaning
	Filter string // the key of the entry of Options.Where that names it

	headings []string // its header cells, from the main row down
	above    string   // the cell over its header
	group    string   // the cell that heads it with the columns on its left, as a merged one would
	units    *Column  // the column that gives its unit
	filled   bool     // some record has a cell in it
	style    *style
	label    string // the heading that names its period
	period   notation.Period
}

// Read understands a sheet.
func Read(name string, file *grid.File, sheet *grid.Sheet, o Options) *Table {
	t := &Table{Name: name, File: file, Sheet: sheet, Kind: Unknown, options: o, byRole: map[*Role]*Column{}, moves: map[string]Move{}}
	if !t.findHeader() {
		return t
	}
	t.assignRoles()
	t.findPeriods()
	t.decideKind()
	t.findUnits()
	t.findSites()
	t.findFilters()
	t.survey()
	return t
}

// Column returns the column that has the role, or nil.
func (t *Table) Column(r *Role) *Column { return t.byRole[r] }

// Cell returns a row's cell in the column that has the role; it is empty if there is none.
func (t *Table) Cell(row grid.Row, r *Role) grid.Cell {
	if c := t.byRole[r]; c != nil {
		return row.At(c.Index)
	}
	return grid.Cell{}
}

// Place names a row, and a column if c is not nil.
func (t *Table) Place(row int, c *Column) string {
	if c == nil {
		return fmt.Sprintf("%s, row %d", t.Name, row+1)
	}
	return fmt.Sprintf("%s, row %d, %s", t.Name, row+1, c)
}

func (c *Column) String() string {
	if c.Header == "" {
		return "column " + grid.Letter(c.Index)
	}
	return fmt.Sprintf("column %s (%s)", grid.Letter(c.Index), c.Header)
}

// Notef records an assumption.
func (t *Table) Notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(t.Notes, note) {
		t.Notes = append(t.Notes, note)
	}
}

func (t *Table) failf(format string, args ...any) {
	if t.Err == nil {
		t.Err = fmt.Errorf("%s: %s", t.Name, fmt.Sprintf(format, args...))
	}
}

// Samples returns up to n of a column's first cells that are not empty.
func (t *Table) Samples(c *Column, n int) (cells []grid.Cell) {
	var row grid.Row
	for i := t.first; i < min(t.Sheet.Len(), t.first+max(2*n, 200)) && len(cells) < n; i++ {
		if row = t.Sheet.Row(i, row); !Blank(row.At(c.Index).Text) {
			cells = append(cells, row[c.Index])
		}
	}
	return cells
}

// mostly reports whether a column has cells, and more than half of its first ones pass the test.
func (t *Table) mostly(c *Column, test func(grid.Cell) bool) bool {
	lead := 0
	for _, cell := range t.Samples(c, 20) {
		if lead--; test(cell) {
			lead += 2
		}
	}
	return lead > 0
}

// repeats returns the share of a column's first cells that repeat an earlier one.
func (t *Table) repeats(c *Column) float64 {
	cells := t.Samples(c, 20000)
	distinct := map[string]bool{}
	for _, cell := range cells {
		distinct[cell.Text] = true
	}
	return float64(len(cells)-len(distinct)) / float64(max(len(cells), 1))
}
