package grid

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"spares/data/internal/plain"
	"spares/model/field"
)

// A numberFormat is what a style says about a number's meaning.
type numberFormat struct {
	kind  Kind
	zeros int    // the digits that it is padded to
	unit  string // of time, that it is shown with
	clock bool   // it is a number of days, shown as hours and minutes
}

func (r *workbookReader) readStyles(name string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	err := r.unmarshal(name, &styles)
	formats := map[int]numberFormat{9: {kind: Percent}, 10: {kind: Percent}, 22: {kind: Date}, 20: {clock: true}, 21: {clock: true}, 46: {clock: true}}
	for _, builtIn := range [][2]int{{14, 17}, {27, 31}, {34, 36}, {50, 58}} {
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			formats[id] = numberFormat{kind: Date}
		}
	}
	for _, f := range styles.Custom {
		formats[f.ID] = parseNumberFormat(f.Code)
	}
	for _, f := range styles.Cells {
		r.formats = append(r.formats, formats[f.ID])
	}
	return err
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

func parseNumberFormat(code string) numberFormat {
	bare := strings.ToLower(formatLiterals.ReplaceAllString(code, ""))
	switch {
	case strings.ContainsAny(bare, "dy"), strings.Contains(bare, "mmm"):
		return numberFormat{kind: Date}
	case strings.Contains(strings.ToLower(code), "[h"), strings.Contains(bare, "h:"):
		return numberFormat{clock: true}
	case strings.Contains(bare, "%"):
		return numberFormat{kind: Percent}
	case strings.Trim(code, "0") == "":
		return numberFormat{zeros: min(len(code), 40)}
	}
	section, _, _ := strings.Cut(code, ";")
	if unit := strings.Trim(strings.NewReplacer(`"`, "", `\`, "").Replace(section), "#0?.,_ "); len(unit) > 1 || unit == "h" {
		if _, ok := field.ParseUnit(strings.TrimPrefix(strings.TrimPrefix(unit, "/"), "per ")); ok {
			return numberFormat{unit: unit}
		}
	}
	return numberFormat{}
}

func (r *workbookReader) number(value string, format numberFormat) Cell {
	if value == "0" && format == (numberFormat{}) {
		return Cell{Text: "0", Kind: Number}
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil {
		return Cell{Text: plain.Text(value)}
	}
	if format.kind == Date && x >= 1 && x < 3e6 {
		if t, err := excelize.ExcelDateToTime(x, r.from1904); err == nil {
			return Cell{Text: strings.TrimSuffix(t.Format("2006-01-02 15:04:05"), " 00:00:00"), Kind: Date}
		}
	}
	if format.clock {
		x, format.unit = math.Round(x*86400)/3600, "h"
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if format.unit != "" {
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 3 {
			text += "0" // so that the point is not taken to mark thousands
		}
		return Cell{Text: text + " " + format.unit}
	}
	if len(text) < format.zeros && x >= 0 && !strings.Contains(text, ".") {
		text = strings.Repeat("0", format.zeros-len(text)) + text
	}
	if format.kind == Percent {
		return Cell{Text: text, Kind: Percent}
	}
	return Cell{Text: text, Kind: Number}
}
