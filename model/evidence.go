package model

import "spares/model/field"

// A History is a part's use, period by period. It never changes once a part holds it.
type History struct {
	Period field.Value // the length of one period, such as 1 month
	Labels []string    // the periods' names, oldest first; parts may share the slice
	Demand []float64   // units used in each period, 0 or more; NaN where not observed
}

// Lives are the times that units of a part lasted. They never change once a part holds them.
type Lives struct {
	Records []Life
	Unit    field.Unit // NoUnit where lives are not measured in time
	Measure string     // the unit as the file names it, such as "hours" or "miles"
	// Positions is how many places the part is fitted in, where the lives come
	// from dated replacements; their running records are then today's ages.
	Positions int
}

// A Life is one or more units that failed at, or are still running at, the same age.
type Life struct {
	Time    float64
	Running bool
	Count   int
}
