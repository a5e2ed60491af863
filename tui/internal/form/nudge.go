package form

import (
	"math"
	"slices"
	"strconv"

	"spares/model/field"
)

// nudge returns the value one step, or ten, from v in a direction; present says whether there is a v.
func nudge(f *field.Field, v field.Value, present bool, direction int, large bool) field.Value {
	if len(f.Choices) > 0 && (f.Kind != field.Grade || v.Number == 0) {
		at := slices.Index(f.Choices, v.Text)
		if at < 0 && direction < 0 {
			at = 0
		}
		return field.Value{Text: f.Choices[(at+direction+len(f.Choices))%len(f.Choices)]}
	}
	if !present {
		return f.Of(f.Start)
	}
	steps := 1
	if large {
		steps = 10
	}
	for range steps {
		next := v
		// The step is that of the side being moved to, so that left undoes right.
		size := step(f, v.Unit, v.Number*(1+1e-9*float64(direction)))
		if direction > 0 {
			next.Number = (math.Floor(v.Number/size+1e-6) + 1) * size
		} else {
			next.Number = (math.Ceil(v.Number/size-1e-6) - 1) * size
		}
		next.Number, _ = strconv.ParseFloat(strconv.FormatFloat(next.Number, 'e', 11, 64), 64)
		if f.Check(next) != nil {
			break
		}
		v = next
	}
	return v
}

// step returns the size of one adjustment near x: the field's own, else a unit of x's second digit.
func step(f *field.Field, unit field.Unit, x float64) float64 {
	if f == field.ServiceLevel && x > 0.99 { // each further nine gets its own ten steps
		return math.Pow(10, math.Ceil(math.Log10(1-x))-1)
	}
	if f.Step > 0 {
		return f.Step
	}
	least := 0.01
	switch {
	case f.Kind == field.Whole, f.Kind == field.Duration && unit <= field.Day:
		least = 1
	case f.Kind == field.Duration:
		least = 0.5
	case x > 0 && x < 0.009:
		least = 1e-9
	}
	return max(least, math.Pow(10, math.Floor(math.Log10(math.Abs(x)))-1))
}
