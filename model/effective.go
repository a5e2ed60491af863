package model

import (
	"math"

	"spares/model/dist"
	"spares/model/field"
	"spares/model/life"
)

// An Origin says where the value that a plan uses for a field comes from.
type Origin uint8

// The origins of a value.
const (
	Absent  Origin = iota // there is none
	Typed                 // the part was given it
	Assumed               // a default
	Derived               // it follows from other fields or from evidence
)

// Effective returns the value that stands for the field in the part's plans, and its origin.
func (in *Inputs) Effective(f *field.Field) (field.Value, Origin) {
	p := in.Part
	v, given := p.Get(f)
	if f == field.Demand && in.Rate > 0 && in.Source.Name != "typed" && f.Check(f.Of(in.Rate)) == nil {
		return f.Of(in.Rate), Derived // a named source outranks a typed rate
	}
	if given && !p.Assumed(f) {
		return v, Typed
	}
	if v, ok := in.recorded(f); ok && f.Check(v) == nil { // records outrank a --default
		return v, Derived
	}
	if given {
		return v, Assumed
	}
	if v, origin := in.derive(f); origin != Absent {
		return v, origin
	}
	if v, ok := f.Assumed(); ok {
		return v, Assumed
	}
	return field.Value{}, Absent
}

// recorded returns the value that the part's records give for a field that is not typed.
func (in *Inputs) recorded(f *field.Field) (field.Value, bool) {
	switch p := in.Part; f {
	case field.LifeShape, field.LifeScale:
		w, err := p.Wear()
		switch {
		case err != nil || !p.hasLives() || w.Life.Family != life.Weibull:
		case f == field.LifeShape:
			return f.Of(w.Life.Shape()), true
		case p.hasTimedLives():
			return field.Value{Number: w.Life.Scale(), Unit: w.Unit}, true
		}
	case field.Failures, field.Observed:
		seen, ok := p.seenInRecords()
		if f == field.Failures {
			return f.Of(seen.Failures), ok
		}
		return inRoundUnit(seen.Time, p.Calendar()), ok
	case field.Machines:
		return f.Of(p.Positions() / p.Number(field.PerMachine)), p.Lives != nil && p.Lives.Positions > 0
	case field.RepairTime:
		mean, ok := p.meanRepairTime()
		return f.Of(p.Calendar().Days(mean)), ok
	}
	return field.Value{}, false
}

// inRoundUnit returns a length of time in years, or in days where it is shorter than one.
func inRoundUnit(t field.Years, c field.Calendar) field.Value {
	if t < 1 {
		return field.Value{Number: c.Days(t), Unit: field.Day}
	}
	return field.Value{Number: float64(t), Unit: field.Year}
}

func (in *Inputs) derive(f *field.Field) (field.Value, Origin) {
	number := func(x float64, when bool, origin Origin) (field.Value, Origin) {
		if v := f.Of(x); when && f.Check(v) == nil {
			return v, origin
		}
		return field.Value{}, Absent
	}
	p, flows := in.Part, in.Rate > 0
	gamma := dist.Gamma{Mean: in.Mean(), SD: in.SD()}
	switch f {
	case field.Source:
		if in.Source != nil {
			return field.Value{Text: in.Source.Name}, Derived
		}
	case field.Criticality:
		if in.Criticality.Name != "" {
			return field.Value{Text: in.Criticality.Name}, Derived
		}
	case field.Demand:
		return number(in.Rate, flows, Derived)
	case field.DemandSD:
		if flows && !in.MaySteady && in.Source.Name == "typed" {
			return number(math.Sqrt(in.Variance), true, Assumed)
		}
		return number(math.Sqrt(in.Variance), flows, Derived)
	case field.DemandError:
		return number(math.Sqrt(in.RateVariance)/in.Rate, in.RateVariance > 0, Derived)
	case field.LeadTimeDemandSD:
		return number(gamma.SD, gamma.Mean > 0, Derived)
	case field.GammaShape:
		return number(gamma.Shape(), !gamma.Certain(), Derived)
	case field.GammaScale:
		return number(gamma.Scale(), !gamma.Certain(), Derived)
	case field.ReviewPeriod:
		return number(p.Calendar().Days(field.Years(in.EOQ()/in.Rate)), flows, Derived)
	case field.OrderCost:
		return number(in.Order, in.Priced, Assumed)
	case field.HoldingCost:
		return number(in.Holding, in.Priced, Derived)
	case field.HoldingRate:
		return number(in.Holding/in.Price, p.Number(field.HoldingCost) > 0, Derived)
	case field.ShortageCost:
		return number(in.Shortage, in.Shortage > 0, Derived)
	case field.ServiceLevel:
		if in.Criticality.Name != "" {
			return number(in.Target, true, Derived)
		}
		return number(in.Target, in.Target > 0, Assumed)
	}
	return field.Value{}, Absent
}

// Edit is With for a person at a form, who expects the field to take effect and
// all else to stay. Fields that would override it are emptied, and what they
// gave is written out where it would be lost.
func (p *Part) Edit(f *field.Field, v field.Value) *Part {
	before, _ := p.Inputs()
	c := p.With(f, v)
	keep := func(fields ...*field.Field) {
		for _, kept := range fields {
			if old, origin := before.Effective(kept); origin == Derived && !c.Has(kept) {
				c.Set(kept, old)
			}
		}
	}
	drop := func(fields ...*field.Field) {
		for _, dropped := range fields {
			c.Unset(dropped)
		}
	}
	switch f {
	case field.GammaShape, field.GammaScale:
		if keep(field.GammaShape, field.GammaScale); hasGamma(c) {
			drop(field.Source, field.Demand, field.DemandSD, field.LeadTimeDemandSD)
		}
	case field.Demand:
		if before.byGamma() {
			keep(field.LeadTimeDemandSD)
		} else if before.Variance > before.Rate && !before.bySD() {
			keep(field.DemandSD)
		}
		keep(field.DemandError)
		drop(field.Source, field.GammaShape, field.GammaScale)
	case field.DemandSD, field.LeadTimeDemandSD:
		if before.byGamma() {
			keep(field.Demand)
		}
		drop(field.GammaShape, field.GammaScale, field.DemandSD, field.LeadTimeDemandSD)
		c.Set(f, v)
	case field.LeadTimeSD, field.DemandError:
		if before.bySD() {
			keep(field.DemandSD)
			drop(field.LeadTimeDemandSD)
		}
	case field.HoldingRate:
		if before.Price > 0 {
			drop(field.HoldingCost)
		}
	case field.CurrentMax:
		drop(field.CurrentOrderQty)
	}
	return c
}
