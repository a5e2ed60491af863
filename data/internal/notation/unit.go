package notation

import (
	"strings"

	"spares/model/field"
)

// A TimeUnit is a unit as people write it: so many of it make one of a field's units.
type TimeUnit struct {
	Unit field.Unit
	Per  float64
}

// WorkingDay is a fifth of a week.
var WorkingDay = TimeUnit{field.Week, 5}

// ParseTimeUnit reads a field's unit of time, or minutes, or calendar or working days.
func ParseTimeUnit(text string) (TimeUnit, bool) {
	if unit, ok := field.ParseUnit(text); ok {
		return TimeUnit{unit, 1}, true
	}
	switch strings.TrimSuffix(strings.Join(tokens(text), ""), "s") {
	case "min", "minute", "menit", "minit":
		return TimeUnit{field.Hour, 60}, true
	case "workingday", "workday", "businessday", "wd", "harikerja", "haribekerja":
		return WorkingDay, true
	case "calendarday", "harikalender":
		return TimeUnit{field.Day, 1}, true
	}
	return TimeUnit{}, false
}

// Magnitude returns what a word after an amount of money multiplies it by, as in 1.2k or Rp 5 juta.
// It leaves out M, which is a thousand, a million or a milliard in different places.
func Magnitude(word string) (float64, bool) {
	switch strings.ToLower(word) {
	case "k", "thousand", "thousands", "rb", "ribu", "ribuan":
		return 1e3, true
	case "million", "millions", "mio", "jt", "juta", "jutaan":
		return 1e6, true
	}
	return 1, false
}
