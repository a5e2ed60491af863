package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"spares/model/field"
)

// A Period is one day, week, month, quarter or year of a history.
type Period struct {
	Unit field.Unit // NoUnit where it is only numbered, as in "period 3"
	Year int        // 0 where none is named
	N    int        // its place in the year, from 1; 0 for a year
}

var (
	periodFiller = strings.Fields(`demand usage use used consumption issue issues issued out qty quantity units pcs sales sum of in
		pemakaian permintaan penggunaan keluar jumlah ke fy`)
	periodWords = map[string]field.Unit{"p": field.NoUnit, "t": field.NoUnit, "period": field.NoUnit, "periode": field.NoUnit, "cw": field.Week, "kw": field.Week}
)

// ParsePeriod reads a period's name, such as 2024-01, JAN96, week 7, 2024 Q1 or Usage 2003.
func ParsePeriod(text string) (Period, bool) {
	words := slices.DeleteFunc(tokens(text), func(word string) bool { return slices.Contains(periodFiller, word) })
	if len(words) == 1 && len(words[0]) == 6 && whole(words[0]) > 0 {
		words = []string{words[0][:4], words[0][4:]}
	}
	var p Period
	var numbers []string
	named := false
	for _, word := range words {
		if whole(word) >= 0 {
			if len(word) == 4 && p.Year == 0 && year(word) > 0 {
				p.Year = year(word)
			} else {
				numbers = append(numbers, word)
			}
			continue
		}
		unit, ok := periodWords[word]
		if month, isMonth := monthByName[word]; isMonth {
			unit, ok, p.N = field.Month, true, month
		} else if !ok && word != "a" {
			unit, ok = field.ParseUnit(word)
		}
		if !ok || named || unit == field.Hour {
			return Period{}, false
		}
		p.Unit, named = unit, true
	}
	switch {
	case p.N == 0 && len(numbers) == 0 && p.Year > 0 && (!named || p.Unit == field.Year):
		return Period{Unit: field.Year, Year: p.Year}, true
	case p.N == 0 && len(numbers) > 0:
		p.N, numbers = whole(numbers[0]), numbers[1:]
	}
	if len(numbers) == 1 && p.Year == 0 && named && len(numbers[0]) == 2 {
		p.Year, numbers = year(numbers[0]), nil
	}
	if p.Unit == field.NoUnit && p.Year > 0 {
		p.Unit = field.Month
	}
	// "Month -1" counts backwards, and "FY22" is no twenty-second period.
	otherwise := p.Year == 0 && strings.Contains(text, "-") || !named && p.Year == 0 && strings.Contains(strings.ToLower(text), "fy")
	return p, len(numbers) == 0 && p.N > 0 && p.N < 10000 && !otherwise && (p.Year == 0 || p.N <= p.most())
}

// most returns the highest N that the period's year may have.
func (p Period) most() int {
	switch p.Unit {
	case field.Day:
		return time.Date(p.Year, 12, 31, 0, 0, 0, 0, time.UTC).YearDay()
	case field.Week:
		return 53
	case field.Month:
		return 12
	case field.Quarter:
		return 4
	}
	return 0
}

// PeriodOf returns the period that a date falls in. Weeks are ISO 8601's.
func PeriodOf(t time.Time, unit field.Unit) Period {
	p := Period{Unit: unit, Year: t.Year()}
	switch unit {
	case field.Day:
		p.N = t.YearDay()
	case field.Week:
		p.Year, p.N = t.ISOWeek()
	case field.Month:
		p.N = int(t.Month())
	case field.Quarter:
		p.N = (int(t.Month()) + 2) / 3
	}
	return p
}

// Next returns the following period.
func (p Period) Next() Period {
	last := p.most()
	if p.Unit == field.Week {
		_, last = time.Date(p.Year, 12, 28, 0, 0, 0, 0, time.UTC).ISOWeek()
	}
	if p.Year == 0 || p.N < last {
		return Period{p.Unit, p.Year, p.N + 1}
	}
	return Period{p.Unit, p.Year + 1, min(last, 1)}
}

// Compare orders periods of one unit in time.
func (p Period) Compare(q Period) int { return cmp.Or(p.Year-q.Year, p.N-q.N) }

// String names the period. ParsePeriod reads it back, or for a day of a year, ParseDate.
func (p Period) String() string {
	switch {
	case p.Year == 0:
		return fmt.Sprint(cmp.Or(p.Unit.String(), "period"), " ", p.N)
	case p.Unit == field.Day:
		return time.Date(p.Year, 1, p.N, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	case p.Unit == field.Week:
		return fmt.Sprintf("%d-W%02d", p.Year, p.N)
	case p.Unit == field.Month:
		return fmt.Sprintf("%d-%02d", p.Year, p.N)
	case p.Unit == field.Quarter:
		return fmt.Sprintf("%d-Q%d", p.Year, p.N)
	}
	return fmt.Sprint(p.Year)
}
