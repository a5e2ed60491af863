package sim_test

import (
	"math"
	"testing"

	"spares/model/policy"
	"spares/model/sim"
)

// A 95% interval misses one time in twenty, so each case is run under many seeds.
func TestSimulationAgreesWithTheYardstick(t *testing.T) {
	rq := func(r, q int) sim.Rule { return sim.Rule{Policy: policy.Policy{ReorderPoint: r, OrderQty: q}} }
	for name, c := range map[string]struct {
		policy.Demand
		sim.Rule
	}{
		"Poisson":    {policy.Demand{Rate: 12, Variance: 12, LeadTime: 0.25}, rq(4, 6)},
		"lumpy":      {policy.Demand{Rate: 40, Variance: 320, LeadTime: 0.2}, rq(20, 9)},
		"repairable": {policy.Demand{Rate: 15, Variance: 15, LeadTime: 0.15*90/365 + 0.85*21/365}, rq(2, 1)},
		"doubtful":   {policy.Demand{Rate: 6, Variance: 6, RateVariance: 9, LeadTime: 0.5}, rq(5, 2)},
		"very fast":  {policy.Demand{Rate: 1e5, Variance: 3e5, LeadTime: 0.1}, rq(10100, 900)},
		"periodic":   {policy.Demand{Rate: 12, Variance: 30, LeadTime: 0.1}, sim.Rule{Review: policy.Review{Period: 0.25, Level: 9}}},
	} {
		p := policy.Problem{Demand: c.Demand, Costs: policy.Costs{Order: 50, Holding: 10, Shortage: 30, Waiting: 200}}
		var exact policy.Outcome
		if c.Review.Period > 0 {
			exact = p.PriceReview(c.Review)
		} else {
			exact = p.Yardstick().Price(c.Policy)
		}
		const seeds = 20
		var misses [4]int
		for seed := range uint64(seeds) {
			r := sim.Simulate(p, c.Rule, 0, seed)
			for i, held := range []bool{r.FillRate.Holds(exact.FillRate), r.OnHand.Holds(exact.OnHand), r.Orders.Holds(exact.Orders), r.Cost.Holds(exact.Cost.Total())} {
				if !held {
					misses[i]++
				}
			}
			if r.FillRate.High-r.FillRate.Low > 0.06 {
				t.Fatalf("%s: the interval %v is too wide to show anything", name, r.FillRate)
			}
		}
		if max(misses[0], misses[1], misses[2], misses[3]) > 4 {
			t.Errorf("%s: the intervals of fill rate, stock, orders and cost missed %v times in %d", name, misses, seeds)
		}
		if first := sim.Simulate(p, c.Rule, 0, 1); first.Cost != sim.Simulate(p, c.Rule, 0, 1).Cost {
			t.Errorf("%s: one seed gave two results", name)
		}
	}
}

// By hand, from 3 on the shelf: the request for 6 gets 3 and orders 6, which come two periods later,
// after that period's request has found none. The periods end with 3, 0, 0, 2 and 1.
func TestReplayByHand(t *testing.T) {
	replay := sim.Replay{Demand: []float64{0, 6, math.NaN(), 1, 1}, Period: 1, LeadTime: 1.6}
	got := replay.Play(sim.Rule{Policy: policy.Policy{ReorderPoint: 1, OrderQty: 2}})
	if got.Asked != 8 || got.Served != 4 || got.Orders != 2 || math.Abs(got.OnHand-1.2) > 1e-12 {
		t.Errorf("got %+v", got)
	}
}

func TestTwoRulesMeetTheSameDemand(t *testing.T) {
	d := policy.Demand{Rate: 30, Variance: 90, LeadTime: 0.1, LeadTimeSD: 0.03}
	traces := sim.Draw(d, 5, 3, sim.Rule{Policy: policy.NoStock()}, sim.Rule{Policy: policy.Policy{ReorderPoint: 60, OrderQty: 20}})
	none, ample := traces[0].Tally(5), traces[1].Tally(5)
	if none.Asked != ample.Asked || none.Served != 0 || ample.Served != ample.Asked {
		t.Errorf("got %+v and %+v", none, ample)
	}
}
