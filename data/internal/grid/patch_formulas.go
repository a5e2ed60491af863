package grid

import (
	"bytes"
	"cmp"
	"html"
	"maps"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

var (
	// sharedFormula matches a cell's opening tag, its address, and the attributes of a formula that it shares with others.
	sharedFormula = regexp.MustCompile(`(<c\b[^>]*?\br="(\w+)"[^>]*>\s*)<f\b([^>]*?\bt="shared"[^>]*?)(?:/>|>[^<]*</f>)`)
	sharedIndex   = regexp.MustCompile(`\bsi="\d+"`)
)

// hasFormulas reports whether any cell or chart of a workbook that has just been opened refers to others.
func hasFormulas(book *excelize.File) (found bool) {
	book.Pkg.Range(func(name, contents any) bool {
		part, _ := name.(string)
		if xml, ok := contents.([]byte); ok && (strings.HasPrefix(part, "xl/worksheets/") || strings.HasPrefix(part, "xl/charts/")) {
			for _, tag := range []string{"<f>", "<f ", ":f>", ":f "} {
				found = found || bytes.Contains(xml, []byte(tag))
			}
		}
		return !found
	})
	return found
}

// clearing returns the patch with its deleted rows emptied instead. Were they
// removed, a formula that refers to one would turn to its neighbour without a word.
func (p Patch) clearing(s *Sheet) *Patch {
	p.Cells = maps.Clone(p.Cells)
	for row := range p.Deleted {
		for column := range max(p.Width, len(s.Row(row, nil))) {
			p.Set(row, column, Cell{})
		}
	}
	p.Deleted = nil
	return &p
}

// unshare writes out the formulas that are stored only as copies of one that the patch overwrites, since they would go with it.
func (f *File) unshare(w sheetWriter, part string, p *Patch) error {
	stored, _ := w.book.Pkg.Load(part)
	xml, _ := stored.([]byte)
	if !bytes.Contains(xml, []byte(`t="shared"`)) {
		return nil
	}
	original, err := f.openWorkbook()
	if err != nil {
		return err
	}
	defer original.Close()
	doomed := map[string]bool{}
	for _, m := range sharedFormula.FindAllSubmatch(xml, -1) {
		column, row, _ := excelize.CellNameToCoordinates(string(m[2]))
		if _, hit := p.Cells[row-1][column-1]; hit && bytes.Contains(m[3], []byte("ref=")) {
			doomed[string(sharedIndex.Find(m[3]))] = true
		}
	}
	w.book.Pkg.Store(part, sharedFormula.ReplaceAllFunc(xml, func(cell []byte) []byte {
		m := sharedFormula.FindSubmatch(cell)
		if !doomed[string(sharedIndex.Find(m[3]))] {
			return cell
		}
		formula, failed := original.GetCellFormula(w.sheet, string(m[2]))
		err = cmp.Or(err, failed)
		return []byte(string(m[1]) + "<f>" + html.EscapeString(formula) + "</f>")
	}))
	return err
}
