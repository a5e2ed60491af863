package grid

import (
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

var (
	// sortedArea matches the opening of a table or a filter, up to its area's last cell, and that area's corners.
	sortedArea  = regexp.MustCompile(`(<(?:table|autoFilter)\b[^>]*?\bref="[A-Z]+(\d+):)([A-Z]+)(\d+)"`)
	columnCount = regexp.MustCompile(`<tableColumns count="(\d+)"`)
	columnID    = regexp.MustCompile(`<tableColumn\b[^>]*?\bid="(\d+)"`)
)

// stretch takes a patch's new columns and last rows into the sheet's table or filter.
// Were a column left outside, sorting in a spreadsheet would part it from its rows.
func stretch(book *excelize.File, s *Sheet, p *Patch) {
	rewrite := func(part string, change func(string) string) {
		if stored, ok := book.Pkg.Load(part); ok {
			xml, _ := stored.([]byte)
			book.Pkg.Store(part, []byte(change(string(xml))))
		}
	}
	if p.NewColumns+len(p.Added) == 0 {
		return
	}
	rewrite(s.part, func(xml string) string { xml, _ = p.stretched(xml, s.Len()); return xml })
	for _, part := range s.tables {
		rewrite(part, func(xml string) string {
			xml, wider := p.stretched(xml, s.Len())
			if !wider {
				return xml
			}
			ids, last, added := columnID.FindAllStringSubmatch(xml, -1), 0, ""
			for _, m := range ids {
				id, _ := strconv.Atoi(m[1])
				last = max(last, id)
			}
			for i := range p.NewColumns {
				added += fmt.Sprintf(`<tableColumn id="%d" name="%s"/>`, last+1+i, html.EscapeString(p.Cells[p.Header][p.Width+i].Text))
			}
			xml = columnCount.ReplaceAllLiteralString(xml, fmt.Sprintf(`<tableColumns count="%d"`, len(ids)+p.NewColumns))
			return strings.Replace(xml, "</tableColumns>", added+"</tableColumns>", 1)
		})
	}
}

// stretched moves the edges of the areas that the patched table fills, and reports whether one has become wider.
// Rows that go in above others are left to Excelize, which moves the edges for those.
func (p *Patch) stretched(xml string, rows int) (_ string, wider bool) {
	xml = sortedArea.ReplaceAllStringFunc(xml, func(opening string) string {
		m := sortedArea.FindStringSubmatch(opening)
		right, bottom := columnOf(m[3], 0), 0
		if bottom, _ = strconv.Atoi(m[4]); m[2] != strconv.Itoa(p.Header+1) {
			return opening
		}
		if right == p.Width-1 && p.NewColumns > 0 {
			right, wider = right+p.NewColumns, true
		}
		if bottom == p.After+1 && bottom >= rows {
			bottom += len(p.Added)
		}
		return m[1] + address(bottom-1, right) + `"`
	})
	return xml, wider
}
