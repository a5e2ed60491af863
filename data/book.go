// Package data reads the files that plants have into parts, and saves edits back into them.
package data

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"spares/data/internal/grid"
	"spares/data/internal/table"
	"spares/model"
	"spares/model/field"
)

// A Book is a plant's parts, with the files that they came from.
type Book struct {
	Parts    []*model.Part
	Notes    []string // what was assumed in reading
	Problems []string // what could not be read, and is no one part's fault

	options  Options
	sources  []*source
	tables   []*sheet
	homes    []spot         // of each part: the first row that names it
	further  map[int][]spot // by place in Parts: its rows in other parts tables
	aliases  map[string]int // the place in Parts of part numbers that were spelt another way
	places   map[int]int    // by Key; nil while each Key is its place plus 1
	blockers []error        // what the user must settle before the parts can be trusted
}

// A source is a file, standard input or the built-in examples.
type source struct {
	path     string // empty where there is no file to save to
	name     string
	contents string
	inFolder bool // it was not asked for by name
	file     *grid.File
}

// A sheet is a table in a source.
type sheet struct {
	*table.Table
	source *source
	sole   int // in a table with no part column, the place in Parts of the part that it is about
}

// A spot is a row of one of the book's tables.
type spot struct{ table, row int32 }

// Open reads files and folders, or the built-in examples where there are no paths.
// A cell that cannot be read becomes a fault of its part, and not an error.
func Open(paths []string, o Options) (*Book, error) {
	b, err := Inspect(paths, o)
	if err == nil {
		err = b.Err()
	}
	if err != nil {
		return nil, err
	}
	return b, nil
}

// Inspect is Open for those who would see how the tables were understood, even where Err is not nil.
func Inspect(paths []string, o Options) (*Book, error) {
	sources, err := load(paths, o.Stdin)
	if err != nil {
		return nil, err
	}
	return read(sources, o)
}

// With returns the book that the same contents give under other options.
func (b *Book) With(o Options) (*Book, error) { return read(b.sources, o) }

// Options returns the options that the book was read with.
func (b *Book) Options() Options { return b.options }

// Err says why the book cannot be planned at all, or is nil.
func (b *Book) Err() error {
	switch {
	case len(b.blockers) > 0:
		return errors.Join(b.blockers...)
	case len(b.Parts) > 0:
		return nil
	}
	for _, t := range b.tables {
		if t.Kind != table.Unknown {
			return fmt.Errorf("%s has headers but no rows under them", t.Name)
		}
	}
	for _, t := range b.tables {
		if len(t.Columns) > 0 {
			return errors.New(t.unrecognised())
		}
	}
	return fmt.Errorf("%s holds no table", b.Name())
}

func (t *sheet) unrecognised() string {
	var headers []string
	for _, c := range t.Columns {
		if c.Header != "" {
			headers = append(headers, fmt.Sprintf("%q", c.Header))
		}
	}
	return fmt.Sprintf("%s: no column is known as the part number among %s; name it with --map 'HEADER=part'", t.Name, table.Some(headers))
}

// Name returns a short name for the book's files.
func (b *Book) Name() string {
	name := filepath.Base(b.sources[0].name)
	if len(b.sources) > 1 {
		return fmt.Sprintf("%s +%d", name, len(b.sources)-1)
	}
	return name
}

// Paths returns the book's files. There are none for the examples or standard input.
func (b *Book) Paths() (paths []string) {
	for _, s := range b.sources {
		if s.path == "" {
			return nil
		}
		paths = append(paths, s.path)
	}
	return paths
}

// Reads reports whether a path, however it is spelt, leads to one of the book's files.
func (b *Book) Reads(path string) bool {
	target, _ := os.Stat(path) // a file that is not there is the same as none
	return slices.ContainsFunc(b.Paths(), func(own string) bool {
		source, err := os.Stat(own)
		return err == nil && os.SameFile(source, target)
	})
}

// Choose returns the parts with those numbers, or all where there are none.
func (b *Book) Choose(ids []string) ([]*model.Part, error) {
	if len(ids) == 0 {
		return b.Parts, nil
	}
	for _, id := range ids {
		if !slices.ContainsFunc(b.Parts, func(p *model.Part) bool { return p.ID == id }) {
			return nil, fmt.Errorf("--part %s: there is no such part; spares plan lists them", id)
		}
	}
	return slices.DeleteFunc(slices.Clone(b.Parts), func(p *model.Part) bool { return !slices.Contains(ids, p.ID) }), nil
}

// Calibrate gives each part the Peers that the whole book teaches. It is for before the parts are shared.
func (b *Book) Calibrate() {
	peers := model.Learn(b.Parts)
	for _, p := range b.Parts {
		p.Peers = peers
	}
}

// placeOf returns the place in Parts of the part with a key.
func (b *Book) placeOf(key int) (int, bool) {
	if b.places == nil {
		return key - 1, key >= 1 && key <= len(b.Parts)
	}
	place, ok := b.places[key]
	return place, ok
}

// rowsOf returns a part's rows in parts tables.
func (b *Book) rowsOf(place int) []spot {
	if home := b.homes[place]; b.tables[home.table].Kind == table.Parts {
		return append([]spot{home}, b.further[place]...)
	}
	return nil
}

// Place names the file and row of a part, and the column of the field if there is one.
// It is empty for a part that is in no file.
func (b *Book) Place(p *model.Part, f *field.Field) string {
	place, ok := b.placeOf(p.Key)
	if !ok {
		return ""
	}
	for _, at := range b.rowsOf(place) {
		if t := b.tables[at.table]; f != nil && t.Column(table.RoleOf(f)) != nil {
			return t.Place(int(at.row), t.Column(table.RoleOf(f)))
		}
	}
	home := b.homes[place]
	return b.tables[home.table].Place(int(home.row), nil)
}

func read(sources []*source, o Options) (*Book, error) {
	settings, err := o.parse()
	if err != nil {
		return nil, err
	}
	r := &reader{Book: &Book{options: o, further: map[int][]spot{}, aliases: map[string]int{}}, settings: settings}
	for _, s := range sources {
		if err := r.addSource(*s); err != nil {
			return nil, err
		}
	}
	if err := r.checkFlags(); err != nil {
		return nil, err
	}
	// The tables that list the parts come first, so that the others join to them.
	slices.SortStableFunc(r.tables, func(a, b *sheet) int { return cmp.Compare(a.turn(), b.turn()) })
	r.readTables()
	return r.Book, nil
}

func (t *sheet) turn() int {
	switch {
	case t.Kind != table.Parts:
		return 2
	case slices.ContainsFunc(t.Columns, func(c *table.Column) bool { return c.Role != nil && c.Role.Field != nil && c.Role.Field.Numeric() }):
		return 0
	}
	return 1
}

func (r *reader) addSource(s source) (err error) {
	r.sources = append(r.sources, &s)
	if s.file, err = grid.Parse(s.contents, r.options.Encoding); err != nil {
		if err = fmt.Errorf("%s %w", s.name, err); !s.inFolder {
			return err
		}
		r.Problems = append(r.Problems, err.Error())
		return nil
	}
	for _, note := range s.file.Notes {
		r.notef("%s: %s", s.name, note)
	}
	for _, g := range s.file.Sheets {
		name := s.name
		if len(s.file.Sheets) > 1 {
			name += ", sheet " + g.Name
		}
		chosen := slices.ContainsFunc(r.options.Sheets, func(want string) bool { return strings.EqualFold(want, g.Name) })
		switch {
		case g.Name != "" && len(r.options.Sheets) > 0 && !chosen:
		case g.Hidden && !chosen:
			r.notef("%s is hidden, and is not read; to read it, give --sheet", name)
		default:
			r.tables = append(r.tables, &sheet{Table: table.Read(name, s.file, g, r.settings.table), source: &s})
		}
	}
	return nil
}

// checkFlags refuses a --sheet or --map that names nothing, since it is likely misspelt.
func (r *reader) checkFlags() error {
	var sheets []string
	for _, s := range r.sources {
		if s.file != nil && s.file.Separator() == 0 {
			for _, g := range s.file.Sheets {
				sheets = append(sheets, g.Name)
			}
		}
	}
	for _, want := range r.options.Sheets {
		if !slices.ContainsFunc(sheets, func(name string) bool { return strings.EqualFold(name, want) }) {
			return fmt.Errorf("--sheet: there is no sheet %q; the sheets are: %s", want, cmp.Or(strings.Join(sheets, ", "), "none"))
		}
	}
	mapped, filtered := map[string]bool{}, map[string]bool{}
	for _, t := range r.tables {
		for _, c := range t.Columns {
			mapped[c.Mapped], filtered[c.Filter] = true, true
		}
	}
	for _, entry := range r.options.Map {
		if header, _ := splitMapping(entry); !mapped[table.Key(header)] {
			return fmt.Errorf("--map: no column is headed %q; spares check lists the headers", header)
		}
	}
	for _, entry := range r.options.Where {
		if header, _, _ := strings.Cut(entry, "="); !filtered[table.Key(header)] {
			return fmt.Errorf("--where: no column is headed %q; spares check lists the headers", header)
		}
	}
	return nil
}
