package grid

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"
	"unicode"

	"spares/data/internal/plain"
)

// A workbookReader reads the cells of an .xlsx file. Excelize writes workbooks,
// but its streaming reader does not tell a number from text or a date, on which
// safe reading depends, and its other reader holds a whole sheet as objects.
type workbookReader struct {
	parts    map[string]*zip.File
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
	cells    int
}

var errDamaged = errors.New("is damaged, or is not an .xlsx workbook; open it in a spreadsheet and save it as .xlsx")

func parseWorkbook(contents string) (*File, error) {
	archive, err := zip.NewReader(strings.NewReader(contents), int64(len(contents)))
	if err != nil {
		return nil, errDamaged
	}
	r := &workbookReader{parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, part := range archive.File {
		r.parts[strings.ToLower(part.Name)] = part
		// The zip reader fails on a part that is larger than it claims.
		if unpacked += min(part.UncompressedSize64, MaxBytes+1); unpacked > MaxBytes {
			return nil, fmt.Errorf("once unpacked, %w", errTooLarge)
		}
	}
	sheets, err := r.sheets()
	return &File{Contents: contents, Sheets: sheets}, err
}

func (r *workbookReader) load(name string) (string, error) {
	part := r.parts[strings.ToLower(name)]
	if part == nil {
		return "", errDamaged
	}
	packed, err := part.Open()
	if err != nil {
		return "", errDamaged
	}
	defer packed.Close()
	contents, err := Load(packed)
	if err != nil {
		return "", errDamaged
	}
	return contents, nil
}

func (r *workbookReader) unmarshal(name string, into any) error {
	contents, err := r.load(name)
	if err != nil || xml.Unmarshal([]byte(contents), into) != nil {
		return errDamaged
	}
	return nil
}

func (r *workbookReader) sheets() ([]*Sheet, error) {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := r.unmarshal("xl/workbook.xml", &book); err != nil {
		return nil, err
	}
	r.from1904 = book.Properties.From1904
	worksheets, err := r.followLinks()
	if err != nil {
		return nil, err
	}
	var sheets []*Sheet
	for _, s := range book.Sheets {
		name, ok := worksheets[s.Link]
		if !ok {
			continue // a chart
		}
		delete(worksheets, s.Link)
		contents, err := r.load(name)
		if err != nil {
			return nil, err
		}
		rows, err := r.rows(contents)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, &Sheet{Name: plain.Text(s.Name), Hidden: s.State != "" && s.State != "visible", rows: rows,
			part: r.parts[strings.ToLower(name)].Name, tables: r.tablesOf(name)})
	}
	return sheets, nil
}

// A link leads from one part of a workbook to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// linksOf returns a part's links, with their targets' whole names.
func (r *workbookReader) linksOf(name string) ([]link, error) {
	var links struct {
		All []link `xml:"Relationship"`
	}
	folder, file := path.Split(name)
	err := r.unmarshal(folder+"_rels/"+file+".rels", &links)
	for i, l := range links.All {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if links.All[i].Target = target; !absolute {
			links.All[i].Target = path.Join(folder, target)
		}
	}
	return links.All, err
}

func (r *workbookReader) tablesOf(sheet string) (parts []string) {
	links, _ := r.linksOf(sheet) // most sheets have none
	for _, l := range links {
		if path.Base(l.Type) == "table" {
			parts = append(parts, l.Target)
		}
	}
	return parts
}

// followLinks reads the shared strings and styles, and returns the worksheets' parts by link.
func (r *workbookReader) followLinks() (map[string]string, error) {
	links, err := r.linksOf("xl/workbook.xml")
	worksheets, seen := map[string]string{}, map[string]bool{}
	for _, link := range links {
		name := link.Target
		if err != nil || seen[name] {
			continue
		}
		seen[name] = true
		switch present := r.parts[strings.ToLower(name)] != nil; {
		case path.Base(link.Type) == "worksheet":
			worksheets[link.ID] = name
		case path.Base(link.Type) == "sharedStrings" && present:
			err = r.readStrings(name)
		case path.Base(link.Type) == "styles" && present:
			err = r.readStyles(name)
		}
	}
	return worksheets, err
}

func (r *workbookReader) readStrings(name string) error {
	contents, err := r.load(name)
	for s := (tagScanner{rest: contents}); s.next(); {
		if s.opens("si") {
			r.strings = append(r.strings, s.richText("si"))
		}
	}
	return err
}

func (r *workbookReader) rows(contents string) ([]Row, error) {
	var rows []Row
	var row Row
	at, column := -1, -1
	for s := (tagScanner{rest: contents}); s.next(); {
		switch {
		case s.opens("row"):
			at, column, row = at+1, -1, row[:0]
			if n, err := strconv.Atoi(s.attribute("r")); err == nil {
				at = n - 1
			}
		case s.opens("c"):
			column = columnOf(s.attribute("r"), column+1)
			if column >= MaxColumns {
				return nil, errTooWide
			}
			if c := r.cell(&s); c.Text != "" {
				for len(row) <= column {
					row = append(row, Cell{})
				}
				row[column] = c
			}
		case s.opens("mergeCell"):
			if r.cells += fillDown(rows, s.attribute("ref")); r.cells > maxCells {
				return nil, errTooManyCells
			}
		case s.closes("row") && len(row) > 0:
			if at < 0 || at >= MaxRows+headingRows {
				return nil, ErrTooManyRows
			}
			missing := max(at+1-len(rows), 0)
			if r.cells += len(row) + missing; r.cells > maxCells {
				return nil, errTooManyCells
			}
			rows = append(rows, make([]Row, missing)...)
			rows[at] = append(Row(nil), row...)
		}
	}
	return rows, nil
}

// fillDown gives a merged cell to each row that it covers and that has cells of its own, as a reader
// of the sheet would. It returns how many cells that took.
func fillDown(rows []Row, area string) (cells int) {
	rowOf := func(address string) int {
		n, _ := strconv.Atoi(strings.TrimLeftFunc(address, unicode.IsUpper))
		return n - 1
	}
	from, to, _ := strings.Cut(area, ":")
	top, column := rowOf(from), columnOf(from, 0)
	if top < 0 || top >= len(rows) || rows[top].At(column).Text == "" {
		return 0
	}
	for i := top + 1; i <= min(rowOf(to), len(rows)-1); i++ {
		if cells++; len(rows[i]) > 0 {
			missing := max(column+1-len(rows[i]), 0)
			rows[i], cells = append(rows[i], make(Row, missing)...), cells+missing
			rows[i][column] = rows[top][column]
		}
	}
	return cells
}

// columnOf returns the column of an address such as AB12.
func columnOf(address string, otherwise int) int {
	column := 0
	for i := 0; i < len(address) && address[i] >= 'A' && address[i] <= 'Z' && column <= MaxColumns; i++ {
		column = column*26 + int(address[i]-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

// cell reads the cell whose opening tag the scanner is at.
func (r *workbookReader) cell(s *tagScanner) Cell {
	kind, style := s.attribute("t"), s.attribute("s")
	value, formula := "", false
	for open := !s.empty; open && s.next() && !s.closes("c"); {
		switch {
		case s.opens("v"):
			value = s.text()
		case s.opens("is"):
			value = s.richText("is")
		case s.opens("f"):
			formula = true
		}
	}
	switch {
	case value == "" && formula && kind != "str":
		return Cell{Text: "#UNCALCULATED"}
	case value == "":
		return Cell{}
	case kind == "s":
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(r.strings) {
			return Cell{Text: r.strings[i]}
		}
		return Cell{Text: "#REF!"}
	case kind == "b":
		return Cell{Text: strconv.FormatBool(value == "1")}
	case kind == "" || kind == "n":
		var format numberFormat
		if style != "" {
			if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(r.formats) {
				format = r.formats[i]
			}
		}
		return r.number(value, format)
	}
	return Cell{Text: strings.Clone(plain.Text(value))}
}
