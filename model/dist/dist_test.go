package dist

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

// The expected values are SciPy's.
func TestAgainstSciPy(t *testing.T) {
	for name, c := range map[string][3]float64{
		"skewed gamma level": {Gamma{1, 10}.Level(0.01), 26.505255, 1e-7},
		"narrow gamma level": {Gamma{100, 1}.Level(0.05), 101.650519, 1e-8},
		"gamma shortage":     {Gamma{6, math.Sqrt(18)}.Shortage(4), 2.635971381, 1e-9},
		"far Poisson tail":   {Poisson{3}.Tail(30), 4.1e-21, 0.02},
		"huge Poisson level": {Poisson{1e6}.Level(0.05), 1001645, 0},
		"huge gamma level":   {Gamma{1e6, 1000}.Level(0.01), 1002327.8184, 1e-09},
		"gamma density":      {Gamma{600, math.Sqrt(1200)}.Density(640), 0.00570029752216, 1e-09},
		"Poisson mass":       {Poisson{250}.Mass(260), 0.0203030271933, 1e-09},
		"far normal tail":    {Normal{0, 1}.Tail(10), 7.61985302416e-24, 1e-09},
	} {
		if got, want := c[0], c[1]; !(math.Abs(got-want) <= c[2]*want) {
			t.Errorf("%s: %.12g, want %.12g", name, got, want)
		}
	}
}

func TestGammaLevelInvertsGonumsTail(t *testing.T) {
	for shape := 1e-3; shape < 1e5; shape *= 3 {
		for _, tail := range []float64{1e-40, 1e-9, 1e-3, 0.02, 0.3, 0.6, 0.99, 1 - 1e-9} {
			if r := (Gamma{shape, math.Sqrt(shape)}).Level(tail); r > 0 && !(math.Abs(mathext.GammaIncRegComp(shape, r)-tail) <= 1e-9*tail) {
				t.Errorf("shape %g: the tail past %g is %g, and not %g", shape, r, mathext.GammaIncRegComp(shape, r), tail)
			}
		}
	}
}

func TestBadArgumentsGiveNaNAtOnce(t *testing.T) {
	nan := math.NaN()
	for i, x := range []float64{
		Gamma{nan, 1}.Level(0.5), Gamma{1, 1}.Level(nan), Gamma{1, 1}.Level(2), Gamma{1, 1}.Tail(nan),
		Poisson{-1}.Level(0.5), Poisson{nan}.Level(0.5), Poisson{1}.Level(0), Score(1.5),
	} {
		if !math.IsNaN(x) {
			t.Errorf("case %d gave %g", i, x)
		}
	}
}

func TestNoSpreadIsAConstant(t *testing.T) {
	for mean, x := range map[float64]Demand{7: Normal{7, 0}, 8: Gamma{8, 0}, 0: Poisson{0}} {
		if x.Level(0.05) != mean || x.Tail(mean) != 0 || x.Shortage(mean) != 0 || x.Shortage(mean-1) != 1 {
			t.Errorf("%#v is not constant", x)
		}
	}
}

func TestCoveredAgainstItsDefinition(t *testing.T) {
	for _, lumpiness := range []float64{1.001, 2, 5, 40, 1e4} {
		b := Batch{lumpiness}
		for _, n := range []int{1, 2, 48, 49, 300, 20000} {
			want := 0.0
			for j := 1; j < 40*int(lumpiness+1); j++ {
				want += float64(min(j, n)) * math.Pow(b.Parameter(), float64(j)) / float64(j) / (lumpiness - 1)
			}
			if got := b.Covered(n); math.Abs(got-want) > 1e-9*want {
				t.Errorf("lumpiness %g, n %d: %.12g, want %.12g", lumpiness, n, got, want)
			}
		}
	}
}
