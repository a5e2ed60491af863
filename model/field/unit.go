package field

import "strings"

// Years is a length of time in years, the one unit that the formulas use.
type Years float64

// A Unit is the unit of time in a duration or under a rate.
type Unit uint8

// The units of time. NoUnit goes with every value that is neither a duration nor a rate.
const (
	NoUnit Unit = iota
	Hour
	Day
	Week
	Month
	Quarter
	Year
)

var units = [...]struct {
	name      string
	spellings string
}{
	Hour:    {"hour", "h hr hrs hour hours hourly jam std"},
	Day:     {"day", "d dy day days daily hari harian tag tage"},
	Week:    {"week", "w wk wks week weeks weekly minggu mgg mingguan pekan"},
	Month:   {"month", "m mo mos mon mth mths month months monthly bulan bln bulanan"},
	Quarter: {"quarter", "q qtr qtrs quarter quarters quarterly triwulan kuartal"},
	Year:    {"year", "y yr yrs year years yearly annum annual annually a pa p.a tahun thn th tahunan"},
}

var unitBySpelling = func() map[string]Unit {
	m := map[string]Unit{}
	for u, unit := range units {
		for _, s := range strings.Fields(unit.spellings) {
			m[s] = Unit(u)
		}
	}
	return m
}()

// String returns the unit's name in the singular.
func (u Unit) String() string { return units[u].name }

// ParseUnit reads a unit of time in English, Indonesian or Malay, in full or abbreviated.
func ParseUnit(word string) (Unit, bool) {
	word = strings.ToLower(strings.TrimSpace(word))
	u, ok := unitBySpelling[strings.TrimSuffix(strings.TrimSuffix(word, "(s)"), ".")]
	return u, ok
}

// A Calendar says how long a plant's year and working day are.
// A month is a twelfth of its year, and a week is 7 of its days.
type Calendar struct {
	DaysPerYear float64
	HoursPerDay float64
}

// Standard is the calendar of a plant that never stops.
func Standard() Calendar { return Calendar{DaysPerYear: 365, HoursPerDay: 24} }

// Elapsed returns the calendar in which an hour is a clock hour and not an operating one.
func (c Calendar) Elapsed() Calendar {
	c.HoursPerDay = 24
	return c
}

// PerYear returns how many of the unit make a year.
func (c Calendar) PerYear(u Unit) float64 {
	switch u {
	case Hour:
		return c.DaysPerYear * c.HoursPerDay
	case Day:
		return c.DaysPerYear
	case Week:
		return c.DaysPerYear / 7
	case Month:
		return 12
	case Quarter:
		return 4
	}
	return 1
}

// Years converts a duration to years.
func (c Calendar) Years(v Value) Years { return Years(v.Number / c.PerYear(v.Unit)) }

// Days converts years to the calendar's days.
func (c Calendar) Days(t Years) float64 { return float64(t) * c.DaysPerYear }
