package grid

import "testing"

// Any text that is read is written back byte for byte.
func FuzzText(f *testing.F) {
	for _, seed := range []string{"a,b\r\n1,\"x\"\"\ny\"\r\n", "sep=;\na;b\n1;2", "\xff\xfea\x00\t\x00b\x00", "a|\xd8\r1|2\"\r"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, contents string) {
		file, err := Parse(contents, "")
		if err != nil || file.text == nil {
			return
		}
		sheet := file.Sheets[0]
		for i := range sheet.Len() {
			sheet.Row(i, nil)
		}
		if same, err := file.Apply(nil); err == nil && same != contents {
			t.Fatalf("%q is written back as %q", contents, same)
		}
	})
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>0</v></c><c s="1"><v>45720</v></c><c t="inlineStr"><is><r><t>a&amp;b</t></r></is></c></row><mergeCell ref="B2:B9"/>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		r := workbookReader{strings: []string{"x"}, formats: []numberFormat{{}, {kind: Date}, {zeros: 5}, {clock: true}}}
		rows, _ := r.rows(sheet)
		for _, row := range rows {
			if len(row) > MaxColumns+1 {
				t.Fatalf("a row has %d cells", len(row))
			}
		}
	})
}
