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
	var dated, named []*Column
	var labels []string
	for _, c := range t.labelPeriods() {
		if isDate(c.label) {
			dated = append(dated, c)
		} else {
			named, labels = append(named, c), append(labels, c.label)
		}
	}
	var columns []*Column
	series := notation.ParseSeries(labels)
	for i, place := range series.Places {
		named[place].period, columns = series.Periods[i], append(columns, named[place])
	}
	if len(dated) > max(len(columns), 1) {
		columns, series = dated, notation.Series{}
		t.datePeriods(columns)
	}
	if len(columns) == 0 || len(columns) < 3 && columns[0].period.Year == 0 && (columns[0].period.Unit == field.NoUnit || len(columns) == 1) {
		return
	}
	if others := len(dated) + len(named) - len(columns); others > 0 {
		t.Notef("%s headed by another kind of period %s left out of the history", human.Count(others, "column"), IsAre(others))
	}
	for _, c := range columns {
		t.give(c, nil)
		c.Meaning = Meaning{Role: Period}
	}
	if columns[0].period.Unit == field.NoUnit {
		t.Notef("the periods are only numbered, and are taken for months; if they are not, head them week 1, week 2 and so on")
		for _, c := range columns {
			c.period.Unit = field.Month
		}
	}
	if first, last := columns[0], columns[len(columns)-1]; series.Inferred && series.Gaps > len(columns)/4 {
		t.failf("headers such as %s do not show which periods they are; head the columns 2024-01 or week 1 and so on", first.label)
	} else if series.Inferred {
		t.Notef("the headers %s to %s are read as %s to %s", first.label, last.label, first.period, last.period)
	}
	if !yearsFromAbove(columns) {
		t.unroll(columns)
	}
	t.layOut(columns)
}

// labelPeriods gives a label to each column that is headed as the units used in a period, and returns those.
func (t *Table) labelPeriods() (columns []*Column) {
	over := "" // what stands over a run of periods, or over a period's several columns
	for i, c := range t.Columns {
		if c.above != "" || i > 0 && t.Columns[i-1].label == "" && !namesPeriod(over) {
			over = c.above
		}
		uses := Recognise(c.Header).Role == Quantity || Recognise(c.Header).Role == RoleOf(field.Demand)
		switch own := c.ownLabel(); {
		case c.rank < 0 || c.Mapped != "":
		case uses && namesPeriod(c.group):
			c.label = c.group
		case uses && namesPeriod(over):
			c.label = over
		case c.Role == nil || len(c.headings) > 1 || c.recognise() != Recognise(c.Header):
			c.label = own
		}
		if c.label != "" && !countsOther(over) && !slices.ContainsFunc(c.headings, countsOther) {
			columns = append(columns, c)
		}
	}
	return columns
}

func namesPeriod(text string) bool { return notation.IsPeriod(text) || isDate(text) }

// ownLabel returns the column's header, or else the lowest of its header cells, that names a period.
func (c *Column) ownLabel() string {
	if namesPeriod(c.Header) {
		return c.Header
	}
	for _, heading := range slices.Backward(c.headings) {
		if namesPeriod(heading) {
			return heading
		}
	}
	return ""
}

// countsOther reports whether a heading over or under a period says that its figures are not the units used.
func countsOther(heading string) bool {
	switch role := Recognise(heading).Role; {
	case namesPeriod(heading):
		return false
	case role == Received, role != nil && role.Field != nil && (role.Field.Money || role.Field.Group == field.GroupToday):
		return true
	}
	return slices.ContainsFunc(words(heading), func(word string) bool {
		return slices.Contains([]string{"value", "spend", "nilai", "forecast", "budget", "purchases"}, word)
	})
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

// datePeriods gives columns that are headed by dates the period that their spacing shows.
func (t *Table) datePeriods(columns []*Column) {
	var survey notation.DateSurvey
	for _, c := range columns {
		survey.Add(c.label)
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
		if date, ok := notation.ParseDate(c.label, order); ok {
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
	t.widen(columns)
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

// widen takes months that are all a quarter or a year apart to name the quarters or years that they fall in.
func (t *Table) widen(columns []*Column) {
	if len(columns) < 3 || columns[0].period.Unit != field.Month || columns[0].period.Year == 0 {
		return
	}
	step := func(i int) int {
		return 12*(columns[i].period.Year-columns[i-1].period.Year) + columns[i].period.N - columns[i-1].period.N
	}
	unit := map[int]field.Unit{3: field.Quarter, 12: field.Year}[step(1)]
	for i := 2; i < len(columns); i++ {
		if unit == field.NoUnit || step(i) != step(1) {
			return
		}
	}
	for _, c := range columns {
		c.period = notation.PeriodOf(time.Date(c.period.Year, time.Month(c.period.N), 1, 0, 0, 0, 0, time.UTC), unit)
	}
	t.Notef("the months that head the history are a %s apart, so each column is taken for a %[1]s's use", unit)
}

// dropUnfilledPeriods deals with the last periods of a history where no part has a cell, as in a
// form that is filled in month by month. Among a few parts that may well mean that none was used.
func (t *Table) dropUnfilledPeriods() {
	const manyParts = 20
	end := len(t.Periods)
	for end > 0 && (t.PeriodColumns[end-1] == nil || !t.PeriodColumns[end-1].filled) {
		end--
	}
	switch {
	case end == 0 || end == len(t.Periods):
	case len(t.Records) < manyParts:
		t.Notef("no part has a figure from %s on, which is taken as nothing used; if that is still to come, write NA or remove the columns", t.Periods[end])
	default:
		t.Notef("no part has a figure from %s on, which is taken as still to come; if nothing was used, write 0", t.Periods[end])
		for _, c := range t.PeriodColumns[end:] {
			if c != nil {
				c.Role = nil
			}
		}
		t.Periods, t.PeriodColumns = t.Periods[:end], t.PeriodColumns[:end]
	}
}

// Some lists the first few names, and counts the rest.
func Some(names []string) string {
	if len(names) > 4 {
		return strings.Join(names[:3], ", ") + " and " + human.Int(len(names)-3) + " more"
	}
	return strings.Join(names, ", ")
}
