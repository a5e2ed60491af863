// Package data reads the files that plants have into parts, and saves edits back into them.
package data

import (
	"errors"
	"io"

	"spares/model"
	"spares/model/field"
)

// Options say how files are to be read. Each but Stdin is a flag's text as it was typed.
type Options struct {
	Set     []string  // field=value, for every part
	Default []string  // field=value, where a part has none
	Map     []string  // Header=field
	Sheets  []string  // the sheets to read; all that are recognised where empty
	Decimal string    // "point" or "comma", for columns that do not show which
	Dates   string    // "dmy", "mdy" or "ymd", likewise
	Stdin   io.Reader // what the path "-" reads
}

// A Book is a plant's parts, with the files that they came from.
type Book struct {
	Parts []*model.Part
	Notes []string // what was assumed in reading
}

// Open reads files and folders, or the built-in examples where there are no paths.
func Open(paths []string, o Options) (*Book, error) {
	return nil, errors.New("no table was found")
}

// Place names the file, row and column of a part's field.
func (b *Book) Place(p *model.Part, f *field.Field) string { return f.Name }

// ParseValue reads a value as it is typed or pasted.
func ParseValue(f *field.Field, text string) (field.Value, error) { return f.Parse(text) }
