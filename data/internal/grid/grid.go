// Package grid reads delimited text and workbooks as rows of cells, and changes
// cells in them while leaving everything else as it was.
package grid

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"spares/model/human"
)

// The most that is read. Beyond these a file is refused.
const (
	MaxRows     = 2_000_000 // below a table's header
	MaxColumns  = 16_384
	MaxBytes    = 1 << 30    // of a file, and of a workbook once unpacked
	maxCells    = 50_000_000 // of a workbook
	headingRows = 100        // allowed on top of MaxRows
)

// ErrTooManyRows says that a table is over MaxRows.
var ErrTooManyRows = fmt.Errorf("has more than the limit of %s rows; split it, or sum a log by month", human.Int(MaxRows))

var (
	errTooLarge     = fmt.Errorf("is larger than the limit of %d GiB; split it, or leave out the columns that are not needed", MaxBytes>>30)
	errTooManyCells = fmt.Errorf("has more than the limit of %d million cells; save the table as .csv", maxCells/1_000_000)
	errTooWide      = fmt.Errorf("has a row of more than the limit of %s columns", human.Int(MaxColumns))
)

// A Kind is what a workbook says that a cell holds. In a text file every cell is Text.
type Kind uint8

// The kinds of cell.
const (
	Text    Kind = iota
	Number       // written as Go writes it
	Percent      // a Number that is a fraction, and is shown as a percentage
	Date         // written as 2006-01-02, with a time where it has one
)

// A Cell is one cell's contents, trimmed and free of control characters.
type Cell struct {
	Text string
	Kind Kind
}

// A Row is a row of cells.
type Row []Cell

// At returns the cell in a column, which is empty beyond the row's ends.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r) {
		return Cell{}
	}
	return r[column]
}

// Letter returns a column's name in a spreadsheet: A for 0, AA for 26.
func Letter(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return Letter(column/26-1) + Letter(column%26)
}

// A File is a workbook, or a text file with one nameless sheet.
type File struct {
	Contents string // byte for byte
	Sheets   []*Sheet
	Notes    []string // what was assumed in reading
	text     *textFile
}

// A Sheet is a grid of cells. It is safe for concurrent reading.
type Sheet struct {
	Name   string
	Hidden bool
	rows   []Row
	part   string   // of a workbook, that holds the sheet
	tables []string // the parts that hold its tables
	text   *textFile
}

// Len returns the number of rows, blank ones included.
func (s *Sheet) Len() int {
	if s.text != nil {
		return len(s.text.starts) - 1
	}
	return len(s.rows)
}

// Row returns row i, counted from 0, in the space of buffer.
func (s *Sheet) Row(i int, buffer Row) Row {
	if s.text != nil {
		return s.text.row(i, buffer[:0])
	}
	return append(buffer[:0], s.rows[i]...)
}

// Separator returns what divides a text file's cells, and 0 for a workbook.
func (f *File) Separator() byte {
	if f.text == nil {
		return 0
	}
	return f.text.separator
}

// Dialect describes the file's format for people.
func (f *File) Dialect() string {
	if f.text == nil {
		return "workbook"
	}
	name, ok := separatorNames[f.text.separator]
	if !ok {
		name = fmt.Sprintf("%q", f.text.separator)
	}
	return f.text.encoding.name + ", " + name
}

// Load reads all of r, up to MaxBytes.
func Load(r io.Reader) (string, error) {
	var b strings.Builder
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return "", errTooLarge
			}
			b.Grow(int(info.Size()))
		}
	}
	n, err := io.Copy(&b, io.LimitReader(r, MaxBytes+1))
	if n > MaxBytes {
		return "", errTooLarge
	}
	return b.String(), err
}

// Parse reads a file's contents, and goes by them and not by its name. The
// encoding is that of text which has no mark and is not UTF-8; Windows-1252 if empty.
func Parse(contents, encoding string) (*File, error) {
	switch {
	case strings.HasPrefix(contents, "PK\x03\x04"):
		return parseWorkbook(contents)
	case strings.HasPrefix(contents, "\xd0\xcf\x11\xe0"):
		return nil, errors.New("is in Excel's old .xls format, or has a password; open it in a spreadsheet and save it as .xlsx")
	case strings.HasPrefix(contents, "%PDF"), strings.HasPrefix(contents, "\x1f\x8b"):
		return nil, errNotTable
	}
	return parseText(contents, encoding)
}

var errNotTable = errors.New("is neither delimited text nor an .xlsx workbook; save or export it as one of them")
