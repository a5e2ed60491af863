package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"spares/data/internal/grid"
	"spares/model/field"
)

// A rowKind is what a row below the header is.
type rowKind uint8

const (
	record     rowKind = iota
	blankRow           // or a rule, or the header again
	aside              // a total, a heading or a footer
	unchosen           // by Options.Where
	nextHeader         // of another table
)

var (
	totalLabel = regexp.MustCompile(`(?i)^[*\s]*((grand|sub|overall)[ -]?)?(totals?|sum|jumlah|summe|gesamt|average|result)( (keseluruhan|besar|all|result))?[:.\s]*$|^\*+$|^\((blank|kosong)\)$`)
	totalOf    = regexp.MustCompile(`(?i)^((grand|sub)[ -]?)?(total|jumlah)[ :(]|. total$`)
	ruleLine   = regexp.MustCompile("^([-=_+:| ]{3,}|```\\w*|#.*)$")
	footer     = regexp.MustCompile(`(?i)^\W*((printed|generated|exported|created|prepared|approved|page|end of|dicetak|dibuat|halaman) |` +
		`(source|notes?|sumber|catatan|keterangan) ?:|[\d,.]+ (rows?|records?|items?|entries|baris)\b)`)
)

// plainCode reports whether a label is surely a part number, and so spares most rows the patterns above.
func plainCode(label string) bool {
	return strings.ContainsAny(label, "0123456789") && label[0] != '#' && !strings.Contains(label, " ")
}

func (t *Table) classify(row grid.Row) rowKind {
	first := slices.IndexFunc(row, func(c grid.Cell) bool { return c.Text != "" })
	if first < 0 {
		return blankRow
	}
	key := t.key
	label, keyed := row[first].Text, key != nil && row.At(key.Index).Text != ""
	if keyed {
		label = row[key.Index].Text
	}
	if keyed && plainCode(label) {
		return t.choose(row)
	}
	alone := filled(row) == 1 && len(t.Columns) > 1
	read := func(c *Column) bool { return c.Role != nil && c.Role.Field != field.Name && row.At(c.Index).Text != "" }
	switch {
	case alone && (label[0] == '#' || footer.MatchString(label)):
		return aside
	case ruleLine.MatchString(label) && (alone || label[0] != '#' && ruleLine.MatchString(row[len(row)/2].Text)):
		return blankRow
	case totalLabel.MatchString(label), totalOf.MatchString(label) && (!keyed || !t.namesSomething(row)):
		return aside
	case t.repeatsHeader(row):
		return blankRow // as on each page of a report
	case keyed && t.headsAnother(row):
		return nextHeader
	case key != nil && !keyed && !slices.ContainsFunc(t.Columns, read):
		return aside
	}
	return t.choose(row)
}

// namesSomething reports whether a row has what a total would not: a name, a lead time or a date.
func (t *Table) namesSomething(row grid.Row) bool {
	return t.Cell(row, RoleOf(field.Name)).Text+t.Cell(row, RoleOf(field.LeadTime)).Text+t.Cell(row, Date).Text != ""
}

func (t *Table) repeatsHeader(row grid.Row) bool {
	return !slices.ContainsFunc(t.Columns, func(c *Column) bool {
		text := row.At(c.Index).Text
		return text != "" && !slices.Contains(c.headings, text)
	}) && slices.ContainsFunc(row, func(cell grid.Cell) bool { return cell.Text != "" && !isNumber(cell) })
}

// headsAnother reports whether a row has the part column's header again, or known headers over the columns of numbers.
func (t *Table) headsAnother(row grid.Row) bool {
	if slices.Contains(t.key.headings, row[t.key.Index].Text) {
		return true
	}
	known := 0
	for _, c := range t.Columns {
		if cell := row.At(c.Index); c.Role.numeric() && isNumber(cell) {
			return false
		} else if c.Role.numeric() && Recognise(cell.Text).Role != nil {
			known++
		}
	}
	return known > 0 && slices.ContainsFunc(row, func(cell grid.Cell) bool { return Recognise(cell.Text).Role == Part })
}

// A filter is a column that Options.Where names, and the values that it keeps.
type filter struct {
	column *Column
	values []string
}

func (t *Table) findFilters() {
	for _, c := range t.Columns {
		for _, name := range c.names() {
			if values, ok := t.options.Where[Key(name)]; ok && c.Filter == "" {
				c.Filter, t.filters = Key(name), append(t.filters, filter{c, values})
			}
		}
	}
}

// choose keeps a row whose cell is empty, as that of a part added in the app is.
func (t *Table) choose(row grid.Row) rowKind {
	for _, f := range t.filters {
		text := row.At(f.column.Index).Text
		if text != "" && !slices.ContainsFunc(f.values, func(value string) bool { return strings.EqualFold(value, text) }) {
			return unchosen
		}
	}
	return record
}

// Overruns reports whether a row of a text file has cells beyond its header, so that the others may have slipped.
func (t *Table) Overruns(row grid.Row) bool {
	return len(row) > len(t.Columns) && t.File.Separator() != 0 && filled(row[len(t.Columns):]) > 0
}

// Grouped reports whether the table is laid out as a report: its first column names
// each part once, and the rows below it, in which that column is empty, are that part's too.
func (t *Table) Grouped() bool {
	if t.key == nil || t.key.Index > 1 {
		return false
	}
	var row grid.Row
	named, unnamed := map[string]bool{}, 0
	for _, at := range t.Records {
		row = t.Sheet.Row(int(at), row)
		switch id := row.At(t.key.Index).Text; {
		case named[id], id == "" && len(named) == 0:
			return false
		case id == "":
			unnamed++
		default:
			named[id] = true
		}
	}
	return unnamed > 1
}

// SiteFlag returns the flag that keeps only the first row's plant or storeroom, if the second is of another.
func (t *Table) SiteFlag(first, second grid.Row) string {
	for _, c := range t.sites {
		if one, other := first.At(c.Index).Text, second.At(c.Index).Text; one != other && one != "" && other != "" && c.Filter == "" {
			return fmt.Sprintf("--where '%s=%s'", t.MapKey(c), one)
		}
	}
	return ""
}

var siteHeaders = strings.Fields(`werks plant plnt site siteid storeloc storeroom store location lgort sloc storagelocation warehouse
	gudang lokasi pabrik kilang stor`)

func (t *Table) findSites() {
	for _, c := range t.Columns {
		if c.Role == nil && slices.Contains(siteHeaders, Key(c.Header)) {
			t.sites = append(t.sites, c)
		}
	}
}
