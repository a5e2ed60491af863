package forecast

import (
	"math"
	"math/rand/v2"
	"slices"

	"spares/model/dist"
	"spares/model/internal/memo"
)

const (
	simulations = 999
	// Histories whose means are within a step of each other share one simulation.
	meanStep = 0.1
	// Above this mean, whole units are too fine to change the statistic's distribution.
	finestMean = 1e4
)

type simulationKey struct{ periods, step int }

var simulated memo.Table[simulationKey, []float64]

// kolmogorov takes sorted counts.
func kolmogorov(counts []float64, mean float64) Test {
	poisson, n := dist.Poisson{Mean: mean}, float64(len(counts))
	var gap float64
	for i, x := range counts {
		if i == 0 || x != counts[i-1] {
			gap = max(gap, math.Abs(poisson.Enough(x-1)-float64(i)/n))
		}
		if i+1 == len(counts) || x != counts[i+1] {
			gap = max(gap, math.Abs(poisson.Enough(x)-float64(i+1)/n))
		}
	}
	key := simulationKey{len(counts), int(math.Round(math.Log(min(mean, finestMean)) / meanStep))}
	gaps := simulated.Get(key, key.simulate)
	narrower, _ := slices.BinarySearch(gaps, gap-1e-9)
	return Test{Statistic: gap, P: float64(simulations-narrower+1) / (simulations + 1)}
}

// simulate returns the sorted statistics of Poisson histories, each set against its own mean as a real one is.
func (k simulationKey) simulate() []float64 {
	mean := math.Exp(float64(k.step) * meanStep)
	reach := 7*math.Sqrt(mean) + 7
	first := max(0, math.Floor(mean-reach))
	truth := make([]float64, int(mean+reach-first))
	cumulate(truth, first, mean)
	fitted, drawn := make([]float64, len(truth)), make([]float64, len(truth))
	random, n := rand.New(rand.NewPCG(uint64(k.periods), uint64(k.step))), float64(k.periods)

	gaps := make([]float64, simulations)
	for i := range gaps {
		clear(drawn)
		var total float64
		for range k.periods {
			x, _ := slices.BinarySearch(truth[:len(truth)-1], random.Float64())
			drawn[x]++
			total += first + float64(x)
		}
		cumulate(fitted, first, total/n)
		var below float64
		for x, count := range drawn {
			below += count
			gaps[i] = max(gaps[i], math.Abs(below/n-fitted[x]))
		}
	}
	slices.Sort(gaps)
	return gaps
}

// cumulate fills the table with P(X ≤ first), P(X ≤ first + 1) and so on, where next to nothing lies below first.
func cumulate(table []float64, first, mean float64) {
	mass, sum := dist.Poisson{Mean: mean}.Mass(first), 0.0
	for i := range table {
		sum += mass
		table[i] = sum
		mass *= mean / (first + float64(i) + 1)
	}
}
