package data

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"spares/data/internal/grid"
	"spares/data/internal/plain"
	"spares/data/internal/table"
	"spares/model"
	"spares/model/field"
	"spares/model/human"
)

// rewritten returns the book of b's files, changed so that they hold the parts, which are
// b's by Key or else new. It reads the result back, and fails unless that gives those parts.
func (b *Book) rewritten(parts []*model.Part) (*Book, error) {
	if slices.Equal(parts, b.Parts) {
		return b, nil
	}
	// The first try keeps to the columns that there are where it can. Whatever that does not carry gets a cell of its own.
	insist := map[cellOf]bool{}
	for {
		sources, err := b.patched(parts, insist)
		if err != nil {
			return nil, err
		}
		book, err := read(sources, b.options)
		if err != nil {
			return nil, err
		}
		insisted := len(insist)
		if err := b.verify(book, parts, insist); err == nil {
			return book, nil
		} else if insisted > 0 || len(insist) == 0 {
			return nil, fmt.Errorf("%s cannot hold the edits: %w", b.Name(), err)
		}
	}
}

// verify says how a book fails to hold parts that were b's, and marks each such cell.
func (b *Book) verify(book *Book, parts []*model.Part, wrong map[cellOf]bool) (err error) {
	if len(book.blockers) > 0 {
		return book.Err()
	}
	names, _ := namesOf(parts)
	_, places := namesOf(book.Parts)
	for i, p := range parts {
		place, ok := places[names[i]]
		if !ok {
			return fmt.Errorf("a row numbered %q would not be read as a part; give it another number", p.ID)
		}
		got, old := book.Parts[place], b.partKeyed(p.Key)
		for _, role := range editable {
			switch {
			case !differs(p, got, role):
			case role.Field == nil && !differs(p, old, role): // a log's span, say, follows from all of its parts
			case role.Field == field.Currency && !p.Has(field.Currency): // the prices' signs name it
			default:
				wrong[cellOf{p.Key, role}] = true
				if err == nil {
					err = misread(p, got, role)
				}
			}
		}
	}
	if len(book.Parts) > len(parts) {
		return fmt.Errorf("they would be read as %s, and not %s", human.Count(len(book.Parts), "part"), human.Int(len(parts)))
	}
	return err
}

func misread(p, got *model.Part, role *table.Role) error {
	if len(got.Faults) > 0 {
		return got.Faults[len(got.Faults)-1]
	}
	return fmt.Errorf("the %s of %s would be read back as %.40s, and not %.40s", role.Name, p.ID, orEmpty(textOf(got, role)), orEmpty(textOf(p, role)))
}

// partKeyed returns the book's part with a key, or else an empty one.
func (b *Book) partKeyed(key int) *model.Part {
	if place, ok := b.placeOf(key); ok {
		return b.Parts[place]
	}
	return &model.Part{}
}

// recordsOf returns the rows that name each part in tables other than those of parts, by its place.
func (b *Book) recordsOf() map[int][]spot {
	_, places := namesOf(b.Parts)
	records := map[int][]spot{}
	var row grid.Row
	for i, t := range b.tables {
		if t.Kind != table.Log && t.Kind != table.LifeRecords && t.Kind != table.Replacements {
			continue
		}
		for _, at := range t.Records {
			row = t.Sheet.Row(int(at), row)
			id := t.Cell(row, table.Part).Text
			place, ok := places[name{id: id}]
			if t.Column(table.Part) == nil {
				place, ok = t.sole, true
			} else if !ok {
				place, ok = b.aliases[id]
			}
			if ok {
				records[place] = append(records[place], spot{int32(i), at})
			}
		}
	}
	return records
}

// describeRecords returns a function that counts a part's records for people; it gives "" for none.
func (b *Book) describeRecords() func(*model.Part) string {
	records := sync.OnceValue(b.recordsOf)
	return func(p *model.Part) string {
		place, _ := b.placeOf(p.Key)
		var names []string
		for _, at := range records()[place] {
			names = append(names, filepath.Base(b.tables[at.table].Name))
		}
		if len(names) == 0 {
			return ""
		}
		return human.Count(len(names), "row") + " of " + strings.Join(slices.Compact(names), " and ")
	}
}

// companionFor returns the parts table that goes beside a file which has none.
func companionFor(s *source) *source {
	path := companionOf(s.path)
	return &source{path: path, name: plain.Text(path)}
}

// patched returns the book's sources with the parts written into them.
func (b *Book) patched(parts []*model.Part, insist map[cellOf]bool) ([]*source, error) {
	w := &writer{Book: b, insist: insist, records: sync.OnceValue(b.recordsOf), edits: map[*sheet]*sheetEdit{}}
	sources := slices.Clone(b.sources)
	if b.listsParts() {
		w.main = b.tables[0]
	} else {
		companion, err := w.startCompanion()
		if err != nil {
			return nil, err
		}
		sources = append(sources, companion)
	}
	kept := make([]bool, len(b.Parts))
	for _, p := range parts {
		if place, ok := b.placeOf(p.Key); ok {
			kept[place] = true
		}
		if err := w.write(p); err != nil {
			return nil, err
		}
	}
	for place := range b.Parts {
		if kept[place] {
			continue
		}
		for _, at := range slices.Concat(b.rowsOf(place), w.records()[place]) {
			w.edit(b.tables[at.table]).Delete(int(at.row))
		}
	}
	for i, s := range sources {
		patches := map[*grid.Sheet]*grid.Patch{}
		for t, e := range w.edits {
			if t.source == s {
				patches[t.Sheet] = &e.Patch
			}
		}
		if len(patches) > 0 {
			contents, err := s.file.Apply(patches)
			if err != nil {
				return nil, fmt.Errorf("%s %w", s.name, err)
			}
			again := *s
			again.contents, sources[i] = contents, &again
		}
	}
	return sources, nil
}

// A writer works out the patches that put parts into a book's tables.
type writer struct {
	*Book
	main    *sheet // takes the rows and columns that are new
	insist  map[cellOf]bool
	records func() map[int][]spot
	edits   map[*sheet]*sheetEdit
}

type sheetEdit struct {
	grid.Patch
	columns map[*table.Role]*table.Column // those that are new
}

func (w *writer) startCompanion() (_ *source, err error) {
	s := companionFor(w.sources[0])
	if exists(s.path) {
		return nil, fmt.Errorf("%s is in the way of the parts table that would hold the edits; move it", s.name)
	}
	if s.contents, err = grid.NewText([]grid.Row{{{Text: table.Part.Name}, {Text: field.LeadTime.Name}}}, ','); err != nil {
		return nil, err
	}
	if s.file, err = grid.Parse(s.contents, ""); err != nil {
		return nil, err
	}
	w.main = &sheet{Table: table.Read(s.name, s.file, s.file.Sheets[0], table.Options{}), source: s}
	return s, nil
}

func (w *writer) edit(t *sheet) *sheetEdit {
	if w.edits[t] == nil {
		e := &sheetEdit{grid.Patch{Header: t.Header, Width: t.Width(), After: t.LastRow()}, map[*table.Role]*table.Column{}}
		w.edits[t] = e
	}
	return w.edits[t]
}

// column returns a table's column for a role, and adds one if there is none.
func (w *writer) column(t *sheet, role *table.Role) *table.Column {
	e := w.edit(t)
	if c := cmp.Or(t.Column(role), e.columns[role]); c != nil {
		return c
	}
	c := t.NewColumn(role, e.Width+e.NewColumns)
	e.NewColumns++
	e.columns[role] = c
	e.Set(t.Header, c.Index, grid.Cell{Text: c.Header})
	return c
}

// A line is a part's row in a parts table.
type line struct {
	*sheet
	at    int      // the row, or for a new one its place in Patch.Added
	cells grid.Row // as they were read; nil for a new row
}

func (w *writer) set(l line, c *table.Column, cell grid.Cell) {
	e := w.edit(l.sheet)
	if l.cells != nil {
		e.Set(l.at, c.Index, cell)
		return
	}
	for len(e.Added[l.at]) <= c.Index {
		e.Added[l.at] = append(e.Added[l.at], grid.Cell{})
	}
	e.Added[l.at][c.Index] = cell
}

// A partWriter writes one part.
type partWriter struct {
	*writer
	old, part *model.Part
	lines     []line
}

func (w *writer) write(p *model.Part) error {
	place, known := w.placeOf(p.Key)
	pw := partWriter{writer: w, old: w.partKeyed(p.Key), part: p}
	if !known || !w.listsParts() { // a companion lists all, which keeps their order
		pw.addLine(w.main)
	} else if p == pw.old {
		return nil
	}
	if known {
		for _, at := range w.rowsOf(place) {
			t := w.tables[at.table]
			pw.lines = append(pw.lines, line{t, int(at.row), t.Sheet.Row(int(at.row), nil)})
		}
	}
	for _, role := range editable {
		var err error
		switch insist := w.insist[cellOf{p.Key, role}]; {
		case !differs(pw.old, p, role):
		case role == table.Part && known:
			pw.rename(w.records()[place])
		case role == table.Part:
		case role.Field != nil:
			err = pw.writeField(role, insist)
		default:
			err = pw.writeEvidence(role, insist)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *partWriter) addLine(t *sheet) line {
	e := w.edit(t)
	l := line{sheet: t, at: len(e.Added)}
	e.Added, w.lines = append(e.Added, nil), append(w.lines, l)
	w.set(l, t.Column(table.Part), grid.Cell{Text: w.part.ID})
	return l
}

// linesWhere returns the part's rows in the tables that pass the test. If there are none, it adds a row to the first that does.
func (w *partWriter) linesWhere(test func(*sheet) bool) []line {
	lines := slices.DeleteFunc(slices.Clone(w.lines), func(l line) bool { return !test(l.sheet) })
	if i := slices.IndexFunc(w.tables, func(t *sheet) bool { return t.Kind == table.Parts && test(t) }); len(lines) == 0 && i >= 0 {
		return []line{w.addLine(w.tables[i])}
	}
	return lines
}

// linesFor returns the part's rows that have a column for the role, or else the one that is to get it.
func (w *partWriter) linesFor(role *table.Role) []line {
	if lines := w.linesWhere(func(t *sheet) bool { return t.Column(role) != nil }); len(lines) > 0 {
		return lines
	}
	return w.linesWhere(func(t *sheet) bool { return t == w.main })
}

func (w *partWriter) rename(records []spot) {
	id := grid.Cell{Text: w.part.ID}
	for _, l := range w.linesFor(table.Part) {
		w.set(l, l.Column(table.Part), id)
	}
	for _, at := range records {
		if t := w.tables[at.table]; t.Column(table.Part) != nil {
			w.edit(t).Set(int(at.row), t.Column(table.Part).Index, id)
		}
	}
}

func (w *partWriter) writeField(role *table.Role, insist bool) (err error) {
	if role.Field == field.Currency && w.old.Key == 0 && w.main.Column(role) == nil && !insist {
		return nil // the sign beside the price may say it
	}
	for _, l := range w.linesFor(role) {
		c, cell := w.column(l.sheet, role), grid.Cell{Text: textOf(w.part, role)}
		if v, ok := w.part.Get(role.Field); ok {
			if cell, err = l.Write(l.cells, c, v); err != nil {
				return err
			}
		}
		w.set(l, c, cell)
	}
	return nil
}

func (w *partWriter) writeEvidence(role *table.Role, insist bool) error {
	if h := w.part.History; role == table.History && h != nil && !insist {
		if lines := w.linesWhere(func(t *sheet) bool { return t.spans(h) }); len(lines) > 0 {
			return w.writePeriods(lines[0], h)
		}
	}
	text := textOf(w.part, role)
	if text == "" && insist {
		text = noEvidence
	}
	for _, l := range w.linesFor(role) {
		w.set(l, w.column(l.sheet, role), grid.Cell{Text: text})
	}
	return nil
}

// spans reports whether a table's periods are those of a history.
func (t *sheet) spans(h *model.History) bool {
	return len(t.Periods) > 0 && len(t.Periods) == len(h.Demand) && len(h.Labels) > 0 && t.Periods[0].String() == h.Labels[0]
}

func (w *partWriter) writePeriods(l line, h *model.History) error {
	for i, c := range l.PeriodColumns {
		if c == nil {
			continue
		}
		if l.cells != nil && w.old.History != nil && l.spans(w.old.History) && sameUse(w.old.History.Demand[i], h.Demand[i]) {
			continue
		}
		cell, err := l.WriteNumber(l.cells, c, h.Demand[i], "")
		if err != nil {
			return err
		}
		w.set(l, c, cell)
	}
	return nil
}
