package notation

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"1,234.5": 1234.5, "1.234,5": 1234.5, "1 234,5": 1234.5, "1'234.5": 1234.5, "12,34,567": 1234567, "0,125": 0.125, ".5": 0.5,
		"Rp 1.250": 1250, "Rp. 1.250.000,-": 1250000, "(12)": -12, "12-": -12, "−3": -3, "-£4": -4, "1.5E+3": 1500, "１２": 12, "7,768%": 7.768,
	} {
		n, ok := ParseNumber(text)
		if got, sure := n.Value(0); !ok || !sure || got != want {
			t.Errorf("%q is %g (%v, %v), and not %g", text, got, ok, sure, want)
		}
	}
	for _, text := range []string{"", "NaN", "1,23,4", "1.2.3", "about 5", "1e999"} {
		if _, ok := ParseNumber(text); ok {
			t.Errorf("%q is read as a number", text)
		}
	}
}

func TestDates(t *testing.T) {
	for text := range strings.SplitSeq("2025-03-04|2025/3/4 14:30|04.03.2025|4/3/25|4-Mar-25|March 4th, 2025|Selasa, 4 Maret 2025|4 Mac 2025|20250304|45720|2025-03-04T09:00:00Z", "|") {
		if date, ok := ParseDate(text, DayFirst); !ok || date.Format(time.DateOnly) != "2025-03-04" {
			t.Errorf("%q is %v", text, date)
		}
	}
	for _, text := range []string{"31/02/2025", "00.00.0000", "9999-12-31", "soon"} {
		if date, ok := ParseDate(text, DayFirst); ok {
			t.Errorf("%q is read as %v", text, date)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"1.250", "Rp 1.250.000,-", "($1,200.50)", "1 234,5 kg", "2e-3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, ok := ParseNumber(text)
		x, _ := n.Value(Point)
		if quick, _, plain := Plain(text); plain && (!ok || quick != x) || math.IsNaN(x) || math.IsInf(x, 0) {
			t.Fatalf("%q is %g, and read quickly %g", text, x, quick)
		}
		for _, mark := range []Mark{Point, Comma} {
			written := n.Write(1234.5, mark, true)
			again, _ := ParseNumber(written)
			if got, sure := again.Value(0); !sure || got != 1234.5 {
				t.Fatalf("1234.5 in the manner of %q is %q, which reads as %g", text, written, got)
			}
		}
	})
}

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"03/04/2025", "4 Mei 25 1:30 pm", "45720.5", "JAN96", "2024-W07", "week 7", "2024 Q1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, order := range orders {
			if date, ok := ParseDate(text, order); ok && (date.Year() < firstYear || date.Year() > lastYear+1) {
				t.Fatalf("%q is %v", text, date)
			}
		}
		if p, ok := ParsePeriod(text); ok && p.Next().Compare(p) <= 0 {
			t.Fatalf("%q is %v, and is followed by %v", text, p, p.Next())
		}
		ParseSeries(strings.Split(text, ","))
	})
}
