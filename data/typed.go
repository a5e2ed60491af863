package data

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
	"spares/data/internal/plain"
	"spares/data/internal/table"
	"spares/model"
	"spares/model/field"
)

func typed(text string) grid.Cell { return grid.Cell{Text: plain.Text(text)} }

// ParseValue reads a value as it is typed or pasted. Beyond field.Field.Parse, it takes
// thousands separators, decimal commas and currency signs; 1,250 is thousands, and 1.250 is not.
func ParseValue(f *field.Field, text string) (field.Value, error) {
	v, _, err := table.Loose(table.RoleOf(f)).Value(typed(text))
	return v, err
}

var (
	listBreak   = regexp.MustCompile(`[\s;|]+|,\s+`)
	groupedOnce = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}(\.\d+)?\+?$`)
	countedLife = regexp.MustCompile(`^(.*?)(?:[x×*](\d+))?$`)
)

// items splits a list at spaces, semicolons and commas. Where spaces divide the
// list, a comma inside a number is part of it.
func items(text string) (all []string) {
	text = strings.Trim(text, " \t\r\n,;")
	if !listBreak.MatchString(text) && !groupedOnce.MatchString(text) {
		text = strings.ReplaceAll(text, ",", " ")
	}
	for _, item := range listBreak.Split(text, -1) {
		if item = plain.Text(item); item != "" {
			all = append(all, item)
		}
	}
	return all
}

// pasted reads text that has its own headers as a file would be read, and returns its one part.
func pasted(text string) (*model.Part, error) {
	b, err := read([]*source{{name: "the text", contents: text}}, Options{})
	switch {
	case err != nil:
		return nil, err
	case b.Err() != nil:
		return nil, b.Err()
	case len(b.Parts) > 1:
		return nil, errors.New("the text is about several parts; give one part's records")
	case len(b.Parts[0].Faults) > 0:
		return nil, b.Parts[0].Faults[0]
	}
	return b.Parts[0], nil
}

// ParseLives reads lives as they are typed or pasted: "410 520 800+ 300x2", where a plus
// marks a unit that is still running and x a count. They are in the given unit, unless
// the text starts with its own, as in "hours: 410". Rows of life, status and count,
// and tables with headers, are read too.
func ParseLives(text string, unit field.Unit) (*model.Lives, error) {
	lives := &model.Lives{Unit: unit, Measure: measureOf(unit, "")}
	text = strings.TrimSpace(text)
	if head, list, ok := strings.Cut(text, ":"); ok && !strings.ContainsAny(head, "\r\n") {
		measure, fleet, _ := strings.Cut(plain.Text(head), " in ")
		lives.Unit, _ = field.ParseUnit(measure)
		lives.Measure, text = measureOf(lives.Unit, measure), list
		if positions, err := strconv.Atoi(strings.TrimSuffix(fleet, " positions")); err == nil && positions > 0 && positions <= grid.MaxRows {
			lives.Positions = positions
		}
	} else if rows := withHeaders(text, unit); rows != "" {
		p, err := pasted(rows)
		if err != nil {
			return nil, err
		}
		if cmp.Or(p.Lives, p.Repairs) == nil {
			return nil, errors.New("the text has no column of lives; head one life, or with its unit")
		}
		return cmp.Or(p.Lives, p.Repairs), nil
	}
	for _, item := range items(text) {
		if err := addTypedLife(lives, item); err != nil {
			return nil, err
		}
	}
	if len(lives.Records) == 0 {
		return nil, errors.New("give lives such as 410 520 800+, with a plus for a unit that is still running")
	}
	return lives, nil
}

var lifeRow = regexp.MustCompile(`^[\d.,]+([\t;, ]) *([A-Za-z]{3,}|[01])\b([\t;, ] *\d+)? *(\r|\n|$)`)

// withHeaders returns text that is rows of a table with its headers, and "" for a plain list.
func withHeaders(text string, unit field.Unit) string {
	m := lifeRow.FindStringSubmatch(text)
	switch {
	case m != nil && (len(m[2]) > 1 || strings.ContainsAny(text, "\r\n")):
		if _, isUnit := field.ParseUnit(m[2]); isUnit {
			return ""
		}
		rows := cmp.Or(measureOf(unit, ""), "cycles") + m[1] + "status" + m[1] + "count\n" + text
		if m[1] == " " {
			return regexp.MustCompile(" +").ReplaceAllString(rows, "\t")
		}
		return rows
	case strings.ContainsAny(text, "\r\n") && !strings.ContainsAny(text[:1], "0123456789.-"):
		return text
	}
	return ""
}

func addTypedLife(lives *model.Lives, item string) (err error) {
	if unit, ok := field.ParseUnit(item); ok && len(lives.Records) > 0 && lives.Unit != field.NoUnit {
		if unit != lives.Unit {
			return fmt.Errorf("these lives are in %s; for another unit, start the list with it, as in %ss: 410 520", lives.Measure, unit)
		}
		return nil
	}
	m, record := countedLife.FindStringSubmatch(item), model.Life{Count: 1}
	if m[2] != "" {
		if record.Count, err = parseCount(table.Loose(table.Count), typed(m[2])); err != nil || record.Count == 0 {
			return err
		}
	}
	m[1], record.Running = cutRunning(m[1], false)
	v, err := table.Loose(table.Life).Lasted(typed(m[1]))
	if err == nil && v.Unit != field.NoUnit && lives.Unit == field.NoUnit {
		err = fmt.Errorf("%q is a time, but these lives are in %s", item, lives.UnitName())
	}
	record.Time = field.LifeScale.In(v, lives.Unit, field.Standard())
	lives.Records = append(lives.Records, record)
	return err
}

// FormatLives writes lives on one line, so that ParseLives reads them back. It is empty for nil.
func FormatLives(lives *model.Lives) string {
	if lives == nil || len(lives.Records) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString(lives.UnitName())
	if lives.Positions > 0 {
		fmt.Fprintf(&b, " in %d positions", lives.Positions)
	}
	b.WriteByte(':')
	for _, record := range lives.Records {
		b.WriteString(" " + notation.Digits(record.Time))
		if record.Running {
			b.WriteByte('+')
		}
		if record.Count != 1 {
			fmt.Fprintf(&b, "x%d", record.Count)
		}
	}
	return b.String()
}

// ParseHistory reads a history as it is typed or pasted: "3 0 NA 1", oldest first, where NA
// is not observed. Its periods are of the given length, unless the text starts with the first
// one's name or their length, as in "2024-01: 3 0" or "week: 3 0". A row copied from a
// spreadsheet, whose empty cells are 0, and a table with headers, are read too.
func ParseHistory(text string, period field.Value) (*model.History, error) {
	text = strings.Trim(text, " \r\n")
	first := notation.Period{Unit: period.Unit, N: 1}
	if head, list, ok := strings.Cut(text, ":"); ok && !strings.ContainsAny(head, "\r\n") {
		var err error
		if first, period, err = parseStart(plain.Text(head)); err != nil {
			return nil, err
		}
		text = strings.TrimLeft(list, " ")
	} else if h, ok := pastedHistory(text); ok {
		return h, nil
	}
	list := items(text)
	if strings.Contains(text, "\t") && !strings.ContainsAny(text, "\r\n") {
		list = strings.Split(text, "\t")
	}
	if len(list) == 0 || len(list) > table.MaxPeriods {
		return nil, fmt.Errorf("give the units used in each of up to %d periods, oldest first, such as 3 0 1", table.MaxPeriods)
	}
	if period.Number != 1 {
		first.Unit = field.NoUnit
	}
	h := &model.History{Period: period}
	var tally signs
	for _, item := range list {
		used, err := table.Loose(table.Period).Used(typed(item))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", first, err)
		}
		tally.count(used)
		h.Labels, h.Demand, first = append(h.Labels, first.String()), append(h.Demand, used), first.Next()
	}
	tally.net(h.Demand)
	return h, nil
}

// pastedHistory reads a row of periods over a row of quantities, or rows of dates and quantities.
func pastedHistory(text string) (*model.History, bool) {
	head, rows, ok := strings.Cut(strings.ReplaceAll(text, "\r", "\n"), "\n")
	at := strings.IndexAny(head, "\t;,")
	if !ok || at < 0 {
		return nil, false
	}
	separator := head[at : at+1]
	keyed := func(rows string) string {
		return "p" + separator + strings.Join(strings.FieldsFunc(rows, func(r rune) bool { return r == '\n' }), "\np"+separator)
	}
	for _, whole := range []string{text, "part" + separator + head + "\n" + keyed(rows), "part" + separator + "date" + separator + "quantity\n" + keyed(head+"\n"+rows)} {
		if p, err := pasted(whole); err == nil && p.History != nil {
			return p.History, true
		}
	}
	return nil, false
}

// parseStart reads what heads a typed history: the name of its first period, or the length of each.
func parseStart(head string) (first notation.Period, length field.Value, err error) {
	if unit, ok := field.ParseUnit(head); ok {
		head = "1 " + unit.String()
	}
	if length, err = field.Period.Parse(head); err == nil && strings.Contains(head, " ") {
		return notation.Period{Unit: length.Unit, N: 1}, length, nil
	}
	if first, ok := parseLabel(head); ok {
		return first, field.Value{Number: 1, Unit: first.Unit}, nil
	}
	return first, length, fmt.Errorf("%q is not a period; start with one such as 2024-01 or week, and a colon", head)
}

// FormatHistory writes a history on one line, so that ParseHistory reads it back. It is empty for nil.
func FormatHistory(h *model.History) string {
	if h == nil || len(h.Demand) == 0 {
		return ""
	}
	var b strings.Builder
	head := field.Period.Format(h.Period)
	if len(h.Labels) > 0 {
		if first, length, err := parseStart(h.Labels[0]); err == nil && length == h.Period {
			head = first.String()
		}
	}
	b.WriteString(head + ":")
	for _, used := range h.Demand {
		if math.IsNaN(used) {
			b.WriteString(" NA")
		} else {
			b.WriteString(" " + notation.Digits(used))
		}
	}
	return b.String()
}
