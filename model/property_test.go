package model_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

// logUniform draws evenly over the orders of magnitude from low to high.
func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// wildPart fills random fields from their whole ranges, their ends included.
func wildPart(rng *rand.Rand) *model.Part {
	p := &model.Part{ID: "wild"}
	for _, f := range field.All() {
		needed := f == field.LeadTime || f == field.Demand && rng.IntN(3) > 0 || f == field.Price && rng.IntN(5) > 0
		if !needed && rng.IntN(7) > 0 {
			continue
		}
		v := f.Of(logUniform(rng, max(f.Min, 1e-3), max(min(f.Max, 1e4), 1e-2)))
		switch rng.IntN(12) {
		case 0:
			v = f.Of(f.Min)
		case 1:
			v = f.Of(f.Max)
		case 2, 3:
			v = f.Of(logUniform(rng, max(f.Min, 1e-9), max(f.Max, 1)))
		}
		if f.Kind == field.Whole {
			v.Number = math.Ceil(v.Number)
		}
		if len(f.Choices) > 0 {
			v = field.Value{Text: f.Choices[rng.IntN(len(f.Choices))]}
		}
		if f.Check(v) == nil {
			p.Set(f, v)
		}
	}
	return p
}

// plainPart is a typed part of the kind that plants have.
func plainPart(rng *rand.Rand) *model.Part {
	p := &model.Part{ID: "plain"}
	set := func(f *field.Field, chance, low, high float64) {
		if x := logUniform(rng, low, high); rng.Float64() < chance {
			if f.Kind == field.Whole {
				x = math.Round(x)
			}
			p.Set(f, f.Of(x))
		}
	}
	set(field.Demand, 1, 0.02, 5000)
	set(field.DemandSD, 0.6, 0.3*math.Sqrt(p.Number(field.Demand)), 10*math.Sqrt(p.Number(field.Demand)))
	set(field.LeadTime, 0.95, 1, 500)
	p.Assume(field.LeadTime, field.LeadTime.Of(0))
	set(field.LeadTimeSD, 0.2, 0.1, 20)
	set(field.Price, 1, 0.1, 1e4)
	set(field.OrderCost, 0.7, 1, 1000)
	set(field.ShortageCost, 0.5, 0.1, 1e5)
	set(field.DowntimeCost, 0.3, 0.01, 1e3)
	set(field.ServiceLevel, 0.5, 0.5, 0.999)
	set(field.Pack, 0.3, 1, 24)
	set(field.MinOrder, 0.2, 1, 50)
	return p
}

func describe(p *model.Part) string {
	var pairs []string
	for _, f := range field.All() {
		if v, ok := p.Get(f); ok {
			pairs = append(pairs, f.Name+"="+f.Format(v))
		}
	}
	return strings.Join(pairs, ", ")
}

// eachPart runs check on seeded parts, with the share of cost by which the optimum may be missed.
func eachPart(plain, wild int, check func(p *model.Part, slack float64)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range plain {
		check(plainPart(rng), 1e-9)
	}
	for range wild {
		check(wildPart(rng), 1e-3)
	}
}

func TestEveryPlanIsFiniteOrSaysWhy(t *testing.T) {
	planned := 0
	eachPart(100, 150, func(p *model.Part, _ float64) {
		for _, plan := range p.Plans(model.Methods()...) {
			if plan.Status == model.OK {
				planned++
			}
			text := plan.Advice() + strings.Join(plan.Notes(), " ")
			if strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || plan.Status != model.OK && len(plan.Notes()) == 0 {
				t.Fatalf("%s says %q for %s", plan.Method.Name, text, describe(p))
			}
			for _, m := range model.Measures() {
				x, ok := m.Of(&plan)
				if ok && (math.IsNaN(x) || math.IsInf(x, 0) || m.Scale == model.Share && (x < 0 || x > 1)) {
					t.Fatalf("%s: %s = %g for %s", plan.Method.Name, m.Name, x, describe(p))
				}
			}
		}
	})
	if planned < 1000 {
		t.Errorf("only %d plans had a policy, so little was tested", planned)
	}
}

func TestNoMethodBeatsTheRecommendation(t *testing.T) {
	rivals := []*model.Method{model.Recommended, model.HadleyWhitinNormal, model.HadleyWhitinGamma, model.HadleyWhitinPoisson, model.EOQ, model.RuleOfThumb, model.Poisson}
	eachPart(1000, 150, func(p *model.Part, slack float64) {
		plans := p.Plans(rivals...)
		best := plans[0]
		if !best.HasPolicy() || best.Rate == 0 {
			return
		}
		smallest, largest := best.Limits.Range()
		for i, plan := range plans {
			q := plan.Policy.OrderQty
			allowed := plan.HasPolicy() && plan.Outcome.Meets(best.Target) && q >= smallest && q <= largest && q%best.Limits.Pack == 0
			if i == 0 && !allowed || allowed && plan.Outcome.Cost.Total() < best.Outcome.Cost.Total()*(1-slack) {
				t.Fatalf("%s %v %+v against %v %+v for %s", plan.Method.Name, plan.Policy, plan.Outcome, best.Policy, best.Outcome, describe(p))
			}
		}
	})
}

func TestMoreServiceNeverCostsLess(t *testing.T) {
	eachPart(500, 40, func(p *model.Part, slack float64) {
		last := 0.0
		for _, target := range []float64{0.3, 0.9, 0.95, 0.9999} {
			plan := p.With(field.ServiceLevel, field.ServiceLevel.Of(target)).Plan(model.Recommended)
			if cost := plan.Outcome.Cost.Total(); cost < last*(1-slack) {
				t.Fatalf("%g costs %g, after %g, for %s", target, cost, last, describe(p))
			}
			last = plan.Outcome.Cost.Total()
		}
	})
}

func BenchmarkPlanTyped(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	parts := make([]*model.Part, 1000)
	for i := range parts {
		parts[i] = plainPart(rng)
	}
	for i := 0; b.Loop(); i++ {
		parts[i%len(parts)].Plan(nil)
	}
}
