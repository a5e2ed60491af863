package table

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
	"spares/model/field"
	"spares/model/human"
)

// MaxPeriods is the longest history.
const MaxPeriods = 10_000

// findPeriods finds the columns of a wide history, and puts them in order of time.
func (t *Table) findPeriods() {
	byUnit := map[field.Unit][]*Column{}
	var dated, most []*Column
	for _, c := range t.Columns {
		if c.rank < 0 || c.Role != nil && len(c.headings) < 2 && c.Header != "" && c.recognise() == Recognise(c.Header) {
			continue
		}
		if c.label(isDate) != "" {
			dated = append(dated, c)
		} else if label := c.label(isPeriod); label != "" {
			c.period, _ = notation.ParsePeriod(label)
			if byUnit[c.period.Unit] = append(byUnit[c.period.Unit], c); len(byUnit[c.period.Unit]) > len(most) {
				most = byUnit[c.period.Unit]
			}
		}
	}
	others := len(dated)
	for _, columns := range byUnit {
		others += len(columns)
	}
	if len(dated) > max(len(most), 1) {
		most = dated
		t.datePeriods(most)
	}
	if len(most) == 0 || len(most) < 3 && most[0].period.Year == 0 && (most[0].period.Unit == field.NoUnit || len(most) == 1) {
		return
	}
	if others -= len(most); others > 0 {
		t.Notef("%s headed by another kind of period %s left out of the history", human.Count(others, "column"), IsAre(others))
	}
	for _, c := range most {
		t.give(c, nil)
		c.Meaning = Meaning{Role: Period}
	}
	if most[0].period.Unit == field.NoUnit {
		t.Notef("the periods are only numbered, and are taken for months; if they are not, head them week 1, week 2 and so on")
		for _, c := range most {
			c.period.Unit = field.Month
		}
	}
	if !yearsFromAbove(most) {
		t.unroll(most)
	}
	t.layOut(most)
}

// IsAre returns the verb for that many things.
func IsAre(n int) string {
	if n == 1 {
		return "is"
	}
	return "are"
}

func isPeriod(text string) bool { _, ok := notation.ParsePeriod(text); return ok }

func isDate(text string) bool {
	_, dayFirst := notation.ParseDate(text, notation.DayFirst)
	_, monthFirst := notation.ParseDate(text, notation.MonthFirst)
	return (dayFirst || monthFirst) && !isPeriod(text)
}

// label returns the column's header, or else the lowest of its header cells, that passes the test.
func (c *Column) label(test func(string) bool) string {
	if test(c.Header) {
		return c.Header
	}
	for _, heading := range slices.Backward(c.headings) {
		if test(heading) {
			return heading
		}
	}
	return ""
}

// datePeriods gives columns that are headed by dates the period that their spacing shows.
func (t *Table) datePeriods(columns []*Column) {
	var survey notation.DateSurvey
	for _, c := range columns {
		survey.Add(c.label(isDate))
	}
	order, sure := survey.Order()
	if !sure && t.options.Dates != "" {
		order, sure = t.options.Dates, true
	}
	if !sure {
		if order = notation.DayFirst; spacing(headerDates(columns, order)) < 28 {
			order = notation.MonthFirst
		}
		t.Notef("headers such as %s could be day or month first, and are read as %s; if that is wrong, give --dates", survey.Example, order)
	}
	dates := headerDates(columns, order)
	unit, days := field.NoUnit, spacing(dates)
	for _, step := range []struct {
		unit     field.Unit
		from, to int
	}{{field.Day, 0, 1}, {field.Week, 7, 7}, {field.Month, 26, 35}, {field.Quarter, 89, 92}, {field.Year, 364, 366}} {
		if days >= step.from && days <= step.to {
			unit = step.unit
		}
	}
	if unit == field.NoUnit || slices.Contains(dates, time.Time{}) {
		t.failf("the dates that head the history are not a day, week, month, quarter or year apart; head the columns 2024-01 or week 1 and so on, or give --dates")
		unit = field.Day
	}
	for i, c := range columns {
		c.period = notation.PeriodOf(dates[i], unit)
	}
}

func headerDates(columns []*Column, order notation.Order) []time.Time {
	dates := make([]time.Time, len(columns))
	for i, c := range columns {
		if date, ok := notation.ParseDate(c.label(isDate), order); ok {
			dates[i] = date
		}
	}
	return dates
}

// spacing returns the fewest days between two different dates.
func spacing(dates []time.Time) int {
	dates = slices.CompactFunc(slices.SortedFunc(slices.Values(dates), time.Time.Compare), time.Time.Equal)
	fewest := 1000
	for i := range dates[1:] {
		fewest = min(fewest, int(dates[i+1].Sub(dates[i]).Round(24*time.Hour).Hours()/24))
	}
	return fewest
}

// yearsFromAbove gives periods that lack a year the one written over them or to
// their left. It reports whether that leaves every period with a year, and none twice.
func yearsFromAbove(columns []*Column) bool {
	if !slices.ContainsFunc(columns, func(c *Column) bool { return c.period.Year == 0 }) {
		return true
	}
	years := make([]int, len(columns))
	for i, c := range columns {
		if years[i] = c.period.Year; notation.IsYear(c.above) {
			years[i], _ = strconv.Atoi(c.above)
		}
	}
	first := slices.IndexFunc(years, func(year int) bool { return year > 0 })
	if first < 0 {
		return false
	}
	year, seen := years[first], map[[2]int]bool{}
	for i, c := range columns {
		if years[i] > 0 {
			year = years[i]
		}
		if years[i] = year; seen[[2]int{year, c.period.N}] {
			return false
		}
		seen[[2]int{year, c.period.N}] = true
	}
	for i, c := range columns {
		c.period.Year = years[i]
	}
	return true
}

// unroll numbers on the periods of no year that run round the year's end, as December into January.
func (t *Table) unroll(columns []*Column) {
	follows := func(a, b notation.Period) bool {
		last := map[field.Unit]int{field.Week: 52, field.Month: 12, field.Quarter: 4}[a.Unit]
		return b.N == a.N+1 || b.N == 1 && last > 0 && (a.N == last || a.N == 53)
	}
	forwards, backwards := true, true
	for i, c := range columns {
		c.period.Year = 0
		if i > 0 {
			forwards = forwards && follows(columns[i-1].period, c.period)
			backwards = backwards && follows(c.period, columns[i-1].period)
		}
	}
	if !forwards && !backwards {
		return
	}
	if !forwards {
		slices.Reverse(columns)
	}
	for i, c := range columns {
		c.period.N = columns[0].period.N + i
	}
}

// layOut sets the table's periods, with a gap where no column has one.
func (t *Table) layOut(columns []*Column) {
	slices.SortStableFunc(columns, func(a, b *Column) int { return a.period.Compare(b.period) })
	var gaps []string
	for i, c := range columns {
		if i > 0 && c.period == columns[i-1].period {
			t.failf("%s and %s are the same period; rename one, or give --map 'column %s=ignore'", columns[i-1], c, grid.Letter(c.Index))
			continue
		}
		for p := columns[max(i-1, 0)].period.Next(); p.Compare(c.period) < 0 && len(t.Periods) <= MaxPeriods; p = p.Next() {
			if p.Unit != field.Week || p.N != 53 || p.Year == 0 { // many calendars have no week 53
				t.Periods, t.PeriodColumns, gaps = append(t.Periods, p), append(t.PeriodColumns, nil), append(gaps, p.String())
			}
		}
		t.Periods, t.PeriodColumns = append(t.Periods, c.period), append(t.PeriodColumns, c)
	}
	if len(t.Periods) > MaxPeriods {
		t.failf("the history is longer than the limit of %s periods; sum it by month", human.Int(MaxPeriods))
	}
	if len(gaps) > 0 {
		t.Notef("no column for %s: taken as not observed; add an empty column if nothing was used", Some(gaps))
	}
}

// Some lists the first few names, and counts the rest.
func Some(names []string) string {
	if len(names) > 4 {
		return strings.Join(names[:3], ", ") + " and " + human.Int(len(names)-3) + " more"
	}
	return strings.Join(names, ", ")
}
