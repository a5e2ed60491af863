package field

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// smallest is the least magnitude other than 0 that a field takes. With the
// fields' maxima it keeps every product and quotient in the formulas finite.
const smallest = 1e-9

// Parse reads a value as it is typed: a number with a decimal point and perhaps
// a unit ("2 wk", "3/month", "95%"), or one of the field's words.
// Its error gives the reason and the remedy, and leaves the place to the caller.
func (f *Field) Parse(text string) (Value, error) {
	text = strings.TrimSpace(text)
	switch f.Kind {
	case Text:
		return Value{Text: text}, nil
	case Choice:
		return f.choose(text)
	case Weights:
		_, err := ParseWeights(text)
		return Value{Text: text}, err
	case Grade:
		if class := strings.ToUpper(text); len(class) == 1 && class >= "A" && class <= "D" {
			return Value{Text: class}, nil
		}
		if class, ok := classByWord[strings.ToLower(text)]; ok {
			return Value{Text: class}, nil
		}
	}
	number, suffix, ok := splitNumber(text)
	if !ok {
		return Value{}, f.NotNumber(text)
	}
	return f.Read(number, suffix)
}

// NotNumber returns the error for text that holds no number, with an example of what the field takes.
func (f *Field) NotNumber(text string) error {
	what := "a number"
	if f.Kind == Grade {
		what = "a class"
	}
	return fmt.Errorf("%q is not %s; give %s", text, what, f.example())
}

// Read makes a value from a number and the text after it, such as "weeks",
// "per month" or "%", and checks it. With no suffix the unit is the field's own.
func (f *Field) Read(number float64, suffix string) (Value, error) {
	suffix = strings.ToLower(strings.TrimSpace(suffix))
	v, ok := f.Of(number), suffix == ""
	switch {
	case f.Kind == Share:
		v.Number, ok = f.share(number, suffix)
	case ok:
	case f.Kind == Duration:
		v.Unit, ok = ParseUnit(suffix)
	case f.Kind == Rate || f.Kind == Deviation:
		v.Unit, ok = parsePer(suffix)
	}
	if !ok {
		return Value{}, fmt.Errorf("%q is not a unit of this; give %s", suffix, f.example())
	}
	return v, f.Check(v)
}

// share reads 95%, 0.95 and a bare 95 alike. A yearly share may name another period.
func (f *Field) share(number float64, suffix string) (float64, bool) {
	period, percent := strings.CutPrefix(suffix, "%")
	if percent || number > 1 {
		// Shifting the decimal point gives 7.768% the same bits as 0.07768.
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'f', -1, 64)+"e-2", 64)
	}
	if period == "" {
		return number, true
	}
	unit, ok := parsePer(period)
	return number * Standard().PerYear(unit), ok && f.Unit == Year
}

// parsePer reads the unit under a rate: "/month", "per month", "a month" or "monthly".
func parsePer(suffix string) (Unit, bool) {
	suffix = strings.TrimSpace(suffix)
	for _, per := range []string{"/", "per ", "a ", "an ", "each ", "every ", "se", ""} {
		if rest, found := strings.CutPrefix(suffix, per); found {
			if u, ok := ParseUnit(rest); ok {
				return u, true
			}
		}
	}
	return NoUnit, false
}

// Check reports why a value is outside the field's range, or nil.
func (f *Field) Check(v Value) error {
	if f.Kind < Grade || v.Text != "" {
		_, err := f.Parse(v.Text)
		return err
	}
	n := f.In(v, f.Unit, Standard())
	switch {
	case math.IsNaN(n) || math.IsInf(n, 0):
		return fmt.Errorf("is not a number; give %s", f.example())
	case f.Positive && n <= 0:
		return errors.New("must be more than 0")
	case n < 0 && f.Min == 0:
		return errors.New("cannot be negative; give 0 or more")
	case n < f.Min:
		return fmt.Errorf("must be at least %s", f.Format(f.Of(f.Min)))
	case n > f.Max:
		return fmt.Errorf("must be at most %s", f.Format(f.Of(f.Max)))
	case n != 0 && math.Abs(n) < smallest:
		return fmt.Errorf("is too small to plan with; give at least %g", smallest)
	case f.Kind == Whole && n != math.Trunc(n):
		return errors.New("must be a whole number")
	}
	return nil
}

var (
	yesWords = []string{"yes", "y", "true", "1", "x", "on", "ya"}
	noWords  = []string{"no", "n", "false", "0", "off", "tidak"}
)

var classByWord = map[string]string{
	"critical": "A", "vital": "A", "high": "A", "kritis": "A", "kritikal": "A", "tinggi": "A",
	"essential": "B", "medium": "B", "sedang": "B", "sederhana": "B",
	"desirable": "C", "low": "C", "rendah": "C",
}

func (f *Field) choose(text string) (Value, error) {
	word := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(text))
	switch {
	case slices.Contains(yesWords, word):
		word = "yes"
	case slices.Contains(noWords, word):
		word = "no"
	}
	if i := slices.Index(f.Choices, word); i >= 0 {
		return Value{Text: f.Choices[i]}, nil
	}
	return Value{}, fmt.Errorf("%q is not a choice; give %s", text, f.example())
}

// ParseWeights reads the five weights of the criticality questions, such as "2 1 1 1 3".
func ParseWeights(text string) ([5]float64, error) {
	var weights [5]float64
	bad := errors.New("needs five numbers of 0 or more, not all 0, such as 2 1 1 1 3")
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;:/|", r) })
	if len(words) != len(weights) {
		return weights, bad
	}
	sum := 0.0
	for i, word := range words {
		w, err := strconv.ParseFloat(strings.TrimSuffix(word, "%"), 64)
		if err != nil || !(w >= 0 && w <= 1e9) {
			return weights, bad
		}
		weights[i] = w
		sum += w
	}
	if sum == 0 {
		return weights, bad
	}
	return weights, nil
}

// splitNumber cuts the longest decimal number from the front of text.
func splitNumber(text string) (number float64, suffix string, ok bool) {
	end := strings.IndexFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789.+-eE", r) })
	if end < 0 {
		end = len(text)
	}
	digits := strings.TrimRight(text[:end], "eE")
	number, err := strconv.ParseFloat(digits, 64)
	return number + 0, text[len(digits):], err == nil // adding 0 turns -0 into 0
}

func (f *Field) example() string {
	switch f.Kind {
	case Choice:
		return "one of " + strings.Join(f.Choices, ", ")
	case Grade:
		return "a class from A to D, or an index from 1 to 5"
	case Share:
		return "a share such as 95% or 0.95"
	case Duration:
		return "a time such as 14 days, 2 wk or 720 h"
	case Rate, Deviation:
		return "a rate such as 36 or 3/month"
	case Whole:
		return "a whole number such as 3"
	}
	return "a number such as 12.5"
}

// Format writes a value so that Parse reads it back, with its unit.
func (f *Field) Format(v Value) string {
	if f.Kind < Grade || v.Text != "" {
		return v.Text
	}
	switch f.Kind {
	case Share:
		return digits(v.Number*100) + "%"
	case Duration:
		if v.Number == 1 {
			return "1 " + v.Unit.String()
		}
		return digits(v.Number) + " " + v.Unit.String() + "s"
	case Rate, Deviation:
		return digits(v.Number) + "/" + v.Unit.String()
	}
	return digits(v.Number)
}

// digits writes 15 significant digits, which hides binary noise, with no exponent.
func digits(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}
