package grid

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

func (f *File) openWorkbook() (*excelize.File, error) {
	book, err := excelize.OpenReader(strings.NewReader(f.Contents), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, errors.New("cannot be written in its format; save it under another name, as .xlsx or .csv")
	}
	return book, nil
}

func (f *File) patchWorkbook(patches map[*Sheet]*Patch) (string, error) {
	book, err := f.openWorkbook()
	if err != nil {
		return "", err
	}
	defer book.Close()
	formulas := hasFormulas(book)
	for _, s := range f.Sheets {
		p := patches[s]
		if p == nil {
			continue
		}
		w := sheetWriter{book, s.Name}
		if stretch(book, s, p); formulas {
			p = p.clearing(s)
			err = f.unshare(w, s.part, p)
		}
		if err := cmp.Or(err, w.patch(p, s.Len())); err != nil {
			return "", err
		}
	}
	if !formulas {
		return contentsOf(book)
	}
	// Formulas that use the changed cells keep their old results until a spreadsheet recalculates.
	if err := book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}); err != nil {
		return "", err
	}
	return contentsOf(book)
}

// NewWorkbook returns the contents of a workbook with one sheet of the rows, the first of them frozen.
func NewWorkbook(sheet string, rows []Row) (string, error) {
	book := excelize.NewFile()
	defer book.Close()
	err := errors.Join(book.SetSheetName("Sheet1", sheet),
		book.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		book.SetColWidth(sheet, "A", Letter(len(rows[0])-1), 14))
	percent, styleErr := book.NewStyle(&excelize.Style{CustomNumFmt: new("0.0##%")})
	err = cmp.Or(err, styleErr)
	for i, row := range rows {
		for column, c := range row {
			if err == nil && c.Text != "" {
				err = sheetWriter{book, sheet}.set(i, column, c)
			}
			if err == nil && c.Kind == Percent {
				err = book.SetCellStyle(sheet, address(i, column), address(i, column), percent)
			}
		}
	}
	if err != nil {
		return "", err
	}
	return contentsOf(book)
}

func contentsOf(book *excelize.File) (string, error) {
	var b strings.Builder
	err := book.Write(&b)
	return b.String(), err
}

type sheetWriter struct {
	book  *excelize.File
	sheet string
}

func address(row, column int) string { return Letter(column) + strconv.Itoa(row+1) }

func (w sheetWriter) patch(p *Patch, rows int) error {
	for _, row := range slices.Sorted(maps.Keys(p.Cells)) {
		for _, column := range slices.Sorted(maps.Keys(p.Cells[row])) {
			if err := w.set(row, column, p.Cells[row][column]); err != nil {
				return err
			}
		}
	}
	for i := range p.NewColumns {
		if err := w.copyStyle(address(p.Header, p.Width-1), address(p.Header, p.Width+i)); err != nil {
			return err
		}
	}
	if err := w.add(p, rows); err != nil {
		return err
	}
	for _, row := range slices.Backward(slices.Sorted(maps.Keys(p.Deleted))) {
		if err := w.book.RemoveRow(w.sheet, row+1); err != nil {
			return err
		}
	}
	return nil
}

func (w sheetWriter) add(p *Patch, rows int) error {
	if len(p.Added) > 0 && p.After+1 < rows {
		if err := w.book.InsertRows(w.sheet, p.After+2, len(p.Added)); err != nil {
			return err
		}
	}
	for i, cells := range p.Added {
		row := p.After + 1 + i
		for column := range max(p.Width, len(cells)) {
			var err error
			if p.After > p.Header {
				err = w.copyStyle(address(p.After, column), address(row, column))
			}
			if err := cmp.Or(err, w.set(row, column, cells.At(column))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w sheetWriter) copyStyle(from, to string) error {
	style, err := w.book.GetCellStyle(w.sheet, from)
	if err != nil {
		return err
	}
	return w.book.SetCellStyle(w.sheet, to, to, style)
}

func (w sheetWriter) set(row, column int, c Cell) error {
	at := address(row, column)
	if number, err := strconv.ParseFloat(c.Text, 64); err == nil && c.Kind != Text {
		return w.book.SetCellFloat(w.sheet, at, number, -1, 64)
	}
	switch length := utf8.RuneCountInString(c.Text); {
	case length == 0:
		return w.book.SetCellValue(w.sheet, at, nil)
	case length > excelize.TotalCellChars:
		return fmt.Errorf("cell %s would hold more text than a workbook allows; save as .csv instead", at)
	}
	return w.book.SetCellStr(w.sheet, at, c.Text)
}
