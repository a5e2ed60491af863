package report

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"spares/data/internal/plain"
	"spares/model/field"
	"spares/model/human"
)

const resultSheet, assumptionSheet = "Results", "Assumptions"

// workbookStyles are the styles of the header, and of each kind of cell.
type workbookStyles struct {
	header int
	cells  [moneyCell + 1]int
}

func newWorkbookStyles(book *excelize.File) (s workbookStyles, err error) {
	s.header, err = book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	for kind, format := range [...]string{textCell: "@", wholeCell: "#,##0", shareCell: "0.0#%", moneyCell: "#,##0.00"} {
		if format != "" && err == nil {
			s.cells[kind], err = book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		}
	}
	return s, err
}

func (t Table) writeWorkbook(w io.Writer) error {
	book := excelize.NewFile()
	defer book.Close()
	styles, err := newWorkbookStyles(book)
	if err != nil {
		return err
	}
	_, err = book.NewSheet(assumptionSheet)
	if err := errors.Join(err, book.SetSheetName("Sheet1", resultSheet)); err != nil {
		return err
	}
	if err := t.writeSheet(book, resultSheet, styles); err != nil {
		return err
	}
	if err := t.assumptions().writeSheet(book, assumptionSheet, styles); err != nil {
		return err
	}
	return book.Write(w)
}

// assumptions lists the table's notes, and what stands in for each field that a part leaves empty.
func (t Table) assumptions() Table {
	a := Table{Columns: []Column{{Name: "subject"}, {Name: "assumption"}}}
	if t.Title != "" {
		a.Add(Text("table"), Text(t.Title))
	}
	for _, note := range t.Notes {
		a.Add(Text("note"), Text(note))
	}
	a.Add(Text("reorder_point"), Text("Order when on hand + on order − backorders is at or below it."))
	for _, f := range field.All() {
		if assumed := cmp.Or(f.Default, f.Else); assumed != "" {
			a.Add(Text(f.Name), Text("Where not given: "+assumed))
		}
	}
	return a
}

func (t Table) writeSheet(book *excelize.File, name string, styles workbookStyles) error {
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	values := make([]any, len(t.Columns))
	for i, c := range t.Columns {
		values[i] = excelize.Cell{StyleID: styles.header, Value: plain.Text(c.Name)}
		width := max(len(c.Name)+2, 12)
		if c.Name == "name" || c.Name == "subject" || strings.HasSuffix(c.Name, "note") || c.Name == "assumption" {
			width = 32
		}
		err = errors.Join(err, sheet.SetColWidth(i+1, i+1, float64(width)))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := errors.Join(err, sheet.SetPanes(frozen), sheet.SetRow("A1", values)); err != nil {
		return err
	}
	line := 1
	for run := range chunks(t, appendRow) {
		for _, row := range run {
			if line++; line > excelize.TotalRows {
				return fmt.Errorf("a sheet holds at most %s rows; write .csv instead", human.Int(excelize.TotalRows))
			}
			for i := range values {
				switch c := cellAt(row, i); c.kind {
				case emptyCell:
					values[i] = nil
				case textCell:
					values[i] = excelize.Cell{StyleID: styles.cells[c.kind], Value: c.text}
				default:
					values[i] = excelize.Cell{StyleID: styles.cells[c.kind], Value: c.number}
				}
			}
			if err := sheet.SetRow(fmt.Sprint("A", line), values); err != nil {
				return err
			}
		}
	}
	return sheet.Flush()
}
