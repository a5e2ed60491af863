package report_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"spares/data/report"
)

func written(t *testing.T, f report.Format) *bytes.Buffer {
	table := report.Table{Columns: []report.Column{{Name: "part"}, {Name: "fill"}, {Name: "cost"}}, Notes: []string{"a made-up table"}}
	table.Add(report.Text("=SUM(A1)"), report.Share(0.95), report.Money(1234.5))
	table.Add(report.Text("007, \x1b[2J\"a|b\""), report.Share(math.NaN()), report.Money(-1))
	var out bytes.Buffer
	if err := table.Write(&out, f); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestTextFormats(t *testing.T) {
	for format, want := range map[report.Format]string{
		report.CSV:      "part,fill,cost\n'=SUM(A1),0.95,1234.5\n\"007, \"\"a|b\"\"\",,-1\n",
		report.JSON:     `{"part":"=SUM(A1)","fill":0.95,"cost":1234.5},` + "\n" + `{"part":"007, \"a|b\"","fill":null,"cost":-1}`,
		report.Markdown: `007, "a\|b"`,
		report.Terminal: `007, "a|b"`,
	} {
		if got := written(t, format).String(); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q:\n%s", format, want, got)
		}
	}
}

func TestAWorkbookHasNumbersFrozenHeadersAndNoFormula(t *testing.T) {
	w, err := excelize.OpenReader(written(t, report.Workbook))
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	rows, _ := w.GetRows("Results", excelize.Options{RawCellValue: true})
	formula, _ := w.GetCellFormula("Results", "A2")
	kind, _ := w.GetCellType("Results", "C2")
	panes, _ := w.GetPanes("Results")
	assumptions, _ := w.GetRows("Assumptions")
	if fmt.Sprint(rows[1]) != "[=SUM(A1) 0.95 1234.5]" || formula != "" || kind != excelize.CellTypeUnset || !panes.Freeze || !strings.Contains(fmt.Sprint(assumptions), "a made-up table") {
		t.Errorf("rows %v, formula %q, type %v, panes %+v, assumptions %v", rows, formula, kind, panes, assumptions)
	}
}

func TestATerminalsTableFitsItsWidth(t *testing.T) {
	table := report.Table{Columns: []report.Column{{Name: "Part"}, {Name: "Name"}, {Name: "Note"}, {Name: "Cost"}}}
	for range 2 {
		table.Add(report.Text("A"), report.Text("A bearing with a very long name"), report.Text(strings.Repeat("word ", 9)), report.Money(1234))
	}
	var out bytes.Buffer
	const want = `Part  Name               Cost
A     A bearing wit...  1,234
    word word word word word
    word word word word
A     A bearing wit...  1,234
    (as above)
`
	if err := table.WriteTerminal(&out, 29); err != nil || out.String() != want {
		t.Errorf("got\n%s%v", &out, err)
	}
}
