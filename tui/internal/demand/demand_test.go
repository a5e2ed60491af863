package demand_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"spares/model/field"
	"spares/tui/internal/apptest"
)

// open starts on a file's first part, or on the examples where there is no text, and shows a pane.
func open(t testing.TB, csv string, pane ...string) *apptest.Driver {
	t.Helper()
	var paths []string
	if csv != "" {
		paths = append(paths, apptest.File(t, "parts.csv", csv))
	}
	return show(t, apptest.Open(t, 140, 42, paths...), pane...)
}

func show(t testing.TB, d *apptest.Driver, pane ...string) *apptest.Driver {
	t.Helper()
	if !d.App.Show("demand", pane...) {
		t.Fatalf("there is no pane %v", pane)
	}
	return d.Press("2")
}

// set types a value into a field of a pane's form.
func set(t testing.TB, d *apptest.Driver, pane, name, value string) *apptest.Driver {
	t.Helper()
	return show(t, d, pane, name).Press("enter").Type(value).Press("enter")
}

func exported(t *testing.T, d *apptest.Driver, wants ...string) {
	t.Helper()
	table, ok := d.App.Screen().Table()
	if !ok {
		t.Fatalf("there is nothing to export from:\n%s", d.Screen())
	}
	for _, want := range wants {
		if rows := fmt.Sprint(table.All()); !strings.Contains(rows, want) {
			t.Errorf("%q is not in the export %s", want, rows)
		}
	}
}

const bare = "part,price,lead_time,demand\nP,100,30,\n"

func TestAPartWithNoEvidenceIsToldHowToBegin(t *testing.T) {
	d := open(t, bare).Resize(80, 24).Sees("Nothing says yet how much", "No plan yet: it needs a source of demand.")
	d.Press("tab").Sees("Nothing is known of how long", "Press a to type").Press("e").Sees("no calculation in view")
	d.Press("tab").Sees("No failures have been counted").Press("s").Sees("give failures and observed")
	d.Press("tab").Sees("There is no history")
	d.Press("tab").Sees("0 of 5 are scored").Press("s").Sees("Score all five questions first.")
	d.Press("tab", "enter").Type("lots").Press("enter").Sees("Type the rate", "lots")
	d.Press("ctrl+u").Type("3/month").Press("enter").Sees("Expect 36 a year, going by the rate that you typed.")
}

// 2 machines at an MTBF of a year give 2 a year, and with 9 failures in 2 years as well, (1 + 9)/(0.5 + 2).
func TestChangingTheSourceChangesTheWorkbench(t *testing.T) {
	d := open(t, "part,price,lead_time,demand,mtbf,machines,failures,observed\nP,100,30,12,8760,2,9,2 years\n")
	d.Sees("Expect 12 a year", "4 sources that have their inputs differ: 2 to 12 a year")
	exported(t, d, "[P bayes 4 1.265", "[P observed 4.5 0", "The part has none")
	d.Press("down", "down", "enter").Sees("Expect 4 a year, going by a count and a prior", "Plan: 4 (-8) a year")
	d.Press("1").Sees("bayes", "= 4/year")
	d.Press("2", "delete").Sees("Expect 12 a year")
	d.Press("down", "enter").Sees("[History]")
}

// The winder's fastening piece needs 955 in its first year and 1,804 in its second, as published.
func TestWearOutReadsAsASentence(t *testing.T) {
	d := open(t, "", "life").Pick("Fastening").Sees("Wears out: expect 955 this year, and 89% more next year.")
	d.Sees("this year 390") // 60 positions, each with the renewal function's 6.493993
	exported(t, d, "[FP 1 389.6 954.8]")
	d.Press("e").Sees("M(t2)", "Γ(1 + 1/β)").Press("esc")
	set(t, d, "life", "life_model", "renewal").Sees("expect 390 this year", "Plan: 390")
}

// R's survreg gives these lives a shape of 1.215545 and a scale of 71.8322.
func TestTypedLivesAreFitted(t *testing.T) {
	d := open(t, bare, "life").Press("a").Type("1 2").Press("enter").Sees("Cannot tell how it wears: under three failures", "Plan:")
	d.Press("a").Type("3 4 5 6+x100").Press("enter")
	d.Sees("Weibull shape = 1.22", "Weibull scale = 71.8 days", "running ×100", "5 of 105 failed", "No clear sign of wear yet")
	exported(t, d, "weibull mle 1.216")
	d.Press("u").Sees("under three failures").Press("u").Sees("Nothing is known")
}

func TestRecordsAreNudgedChangedAndDeleted(t *testing.T) {
	d := open(t, bare, "life").Paste("100\n200\n300\n").Sees("exponential 1.00 200 200")
	d.Press("r", "left").Sees("failed 99").Press("right").Sees("failed 100")
	d.Press("enter").Type("400+").Press("enter").Sees("running 400", "exponential 1.00 450 450")
	d.Press("d").Sees("1 of 2", "exponential 1.00 250 250").Press("d", "d").Sees("Nothing is known")
}

func TestAPasteAsksBeforeItReplaces(t *testing.T) {
	d := open(t, bare, "life").Paste("hours\tstatus\r\n10\tfailed\r\n30\trunning\r\n").Sees("Lives, hours", "1 of 2 failed")
	d.Paste("days: 1 2").Sees("The paste holds 2 records").Press("a").Sees("failed 48", "3 of 4 failed")
	d.Paste("miles: 5").Press("a").Sees("give them in the same unit", "3 of 4 failed")
	d.Paste("part,machine,date\nP,m1,2024-01-01\nP,m1,2024-01-31\nP,m2,2024-01-11\n").Press("r")
	d.Sees("Lives, days", "failed 30", "running 20", "Machines = 2")
}

func TestBadRecordsAreRefused(t *testing.T) {
	d := open(t, bare, "life").Press("a").Type("10 -5").Press("enter").Sees("cannot be negative", "10 -5").Press("esc")
	d.Paste("part,machine,date\nP,m1,2024-01-01\nP,m1,soon\n").Sees("row 3", "is not a date", "Nothing is known")
	show(t, d, "history").Paste("1 2 many").Sees("is not a quantity", "There is no history")
	if d.App.Unsaved() {
		t.Error("a refused record changed the part")
	}
	d = open(t, "part,hours\nP,10\nP,-5\n", "life").Sees("A record cannot be read", "row 3", "No plan until its records can be read.")
	d.Paste("10 5 20").Press("r").Lacks("cannot be read").Sees("3 of 3 failed")
}

func TestThinEvidenceGetsAnHonestAnswer(t *testing.T) {
	for _, c := range []struct{ pane, records, want string }{
		{"life", "50 50 50 50", "all the lives are equal"},
		{"life", "90 40+ 60+", "no finite estimate"},
		{"life", "40+ 60+", "no unit has failed yet"},
		{"history", "0 0 0 0 0 0", "It has not moved yet, but it may"},
		{"history", "0 0 4 0 0 0", "Used only once, so this is rough"},
	} {
		open(t, bare, c.pane).Paste(c.records).Sees(c.want, "Plan:").Lacks("Plan: 0 a year")
	}
}

// The chemical plant's published table.
func TestKT1(t *testing.T) {
	d := open(t, "", "bayes").Pick("KT1").Sees("Fails less often than you thought", "Failures = 1", "Observed for = 4 years",
		"100% 0.2500 0.6325 0.0096 30.4 months", "99% 0.2475 0.6293 0.0095 30.5 months", "95% 0.2375 0.6164 0.0091 31.1 months",
		"90% 0.2250 0.6000 0.0086 32 months", "Bayes 0.3077 0.7016 0.0118 27.4 months", "You order every 24")
	exported(t, d, "[KT1 observed 95% 0.2375 0.6164")
	d.Press("e").Sees("(1 + 1)/(2.5 + 4) = 0.30769", "0.70165").Press("esc")
	d.Press("+").Sees("Fails more often", "0.462 a year", "mean 0.462") // 3/6.5
	d.Press("u").Sees("mean 0.308")
	d.Press("-", "-").Sees("cannot go past 0", "0.154 a year")
}

// With α = 0.1, Croston's forecast of this history is 11/13.
func TestTypedHistory(t *testing.T) {
	d := open(t, bare, "history").Press("a").Type("2024-10: 1 0 0").Press("enter", "a").Type("0 2 0 0").Press("enter")
	d.Sees("2025-04 0", "Class intermittent", "Croston, α 0.1 0.846", "Cannot tell whether")
	set(t, set(t, d, "history", "calibrate", "no"), "history", "forecast", "croston").Sees("expect 10.2 a year", "Plan: 10.2")
	exported(t, d, "[P intermittent croston 0.8462 yes")
	d.Press("e").Sees("Croston's method", "= 7/2 = 3.5").Press("esc")
	d.Press("r", "home", "down", "d").Sees("2024-11 NA", "2025-02 2")
	d.Press("enter").Type("1 2").Press("enter").Sees("one period takes one number")
}

func TestALumpyHistoryIsNotPoisson(t *testing.T) {
	d := open(t, bare, "history").Paste(strings.Repeat("0\t0\t1\t0\t0\t30\t", 8)+"0").Sees("Class lumpy", "Lumpier than Poisson", "neg. binomial")
	d.Resize(80, 24).Sees("History and forecast").Press("v").Sees("Fitted distribution", "dispersion rejected").Press("v").Sees("TSB")
}

func TestRepairRecordsGiveTheRepairTime(t *testing.T) {
	d := open(t, "part,price,demand,repairable,repair_time\nP,100,365,yes,50\n").Press("tab", "tab").Sees("No finished repair")
	d.Paste("4 6 8 22").Sees("A repair takes 10 days on average.", "does not use these records")
	d.Press("s").Sees("= 10 days").Press("e").Sees("40/4 = 10")
	if mean := d.App.Plan().Mean(); mean < 9.999 || mean > 10.001 {
		t.Errorf("%g are under repair, want 10", mean)
	}
	open(t, bare).Lacks("Repairs")
}

func TestWorksheet(t *testing.T) {
	d := open(t, "part,price,lead_time,demand,criticality\nP,100,30,50,D\n", "criticality").Sees("Minor, class D", "It fails with no warning at all")
	for _, score := range []string{"5", "4", "4", "4", "3"} {
		d.Press("enter").Type(score).Press("down")
	}
	d.Sees("The class is given directly").Press("s").Sees("Vital, class A", "Index 4.00", "● 4 A machine or a line stops")
	if plan := d.App.Plan(); plan.Target != 0.99 || plan.Part.Has(field.Criticality) {
		t.Errorf("the target is %g", plan.Target)
	}
	exported(t, d, "4 A machine or a line stops]", "Vital, class A")
	d.Press("e").Sees("(1·5 + 1·4 + 1·4 + 1·4 + 1·3)/(1 + 1 + 1 + 1 + 1) = 4").Press("esc")
	d.Press("up", "left").Sees("Important, class B", "Index 3.80", "Service level = 95%")
	d.Press("enter").Type("6").Press("enter").Sees("✗", "Index 3.80")
}

func TestEveryScoreFitsASmallTerminal(t *testing.T) {
	d := open(t, bare, "criticality").Resize(80, 24)
	for range 5 {
		if cut := regexp.MustCompile(`…\s?│`); cut.MatchString(d.Press("right").Screen()) {
			t.Errorf("words are cut off:\n%s", d.Screen())
		}
		d.Press("down")
	}
}

func TestAnyKeysAtAnySize(t *testing.T) {
	presses := strings.Fields("tab tab tab up down down left right shift+left shift+right delete v v z r d s + - e esc esc u ] [ enter end")
	pastes := []string{"0", "0 0 0", "5+", "1e-9 1e9 7", "1 1.0000001 1.0000002", "3x1000000 9 12", "miles: 4 9 20", "NA", "0.5 0.25", "1e11 0 3", "week: 1 2", "\t\t", "years: 900 901 999"}
	unfit := regexp.MustCompile(`NaN|Inf\b|%!`)
	random := rand.New(rand.NewPCG(1, 2))
	d := open(t, "part,price,lead_time,life_shape,life_scale,failures,observed,prior_interval\nA,9,30,,,,,\nB,,,40,90,,,\nC,9,9,,,0,900,50\n")
	for range 1500 {
		switch random.IntN(15) {
		case 0:
			d.Paste(pastes[random.IntN(len(pastes))]).Press([]string{"a", "r", "enter"}[random.IntN(3)], "esc")
		case 1:
			d.Resize(30+random.IntN(120), 8+random.IntN(40))
		default:
			d.Press(presses[random.IntN(len(presses))])
		}
		if d.App.Screen().Table(); unfit.MatchString(d.Screen()) {
			t.Fatal(d.Screen())
		}
	}
}

func BenchmarkKeystroke(b *testing.B) {
	for _, c := range []struct{ name, file, part, pane, keys string }{
		{"sources", "", "", "sources", "]"},
		{"shape", "", "IMP", "life life_shape", "right"},
		{"life record", "", "IMP", "life", "r right"},
		{"failure", "", "KT1", "bayes", "+"},
		{"history record", "", "GSK", "history", "r right"},
		{"score", "", "GSK", "criticality", "right left"},
		{"RAF sources", "raf.csv", "", "sources", "]"},
		{"RAF history", "raf.csv", "", "history", "]"},
		{"replacements age", "replacements.csv", "", "life age", "right"},
		{"replacements shape", "replacements.csv", "", "life life_shape", "right"},
	} {
		b.Run(c.name, func(b *testing.B) {
			var paths []string
			if c.file != "" {
				paths = append(paths, filepath.Join("..", "..", "..", "..", "shared", "real", c.file))
				if _, err := os.Stat(paths[0]); err != nil {
					b.Skip("no", c.file)
				}
			}
			d := apptest.Open(b, 140, 42, paths...)
			if c.part != "" {
				d.Pick(c.part)
			}
			presses := strings.Fields(c.keys)
			if show(b, d, strings.Fields(c.pane)...); presses[0] == "r" {
				d.Press("r")
				presses = presses[1:]
			}
			d.Paused = true
			for i := 0; b.Loop(); i++ {
				d.Press(presses[i%len(presses)]).Frame()
			}
		})
	}
}
