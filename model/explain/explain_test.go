package explain

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

var (
	square   = regexp.MustCompile(`([\d.]+(?:e-?\d+)?|\([^()]*\))²`)
	bareRoot = regexp.MustCompile(`sqrt([\d.]+)`)
	power    = regexp.MustCompile(`(\([^()]*\))\^([\d.]+)`)
	spelling = strings.NewReplacer("·", "*", "−", "-", "√", "sqrt", "⌈", "ceil(", "⌉", ")", ", ", ", ", ",", "")
)

// calculate works a line's numbers out as a reader with a calculator would. It is NaN for a line in words.
func calculate(numbers string) float64 {
	numbers = bareRoot.ReplaceAllString(spelling.Replace(numbers), "sqrt($1)")
	expr, err := parser.ParseExpr(square.ReplaceAllString(power.ReplaceAllString(numbers, "pow($1, $2)"), "($1*$1)"))
	if err != nil {
		return math.NaN()
	}
	return evaluate(expr)
}

func evaluate(expr ast.Expr) float64 {
	switch e := expr.(type) {
	case *ast.BasicLit:
		x, _ := strconv.ParseFloat(e.Value, 64)
		return x
	case *ast.ParenExpr:
		return evaluate(e.X)
	case *ast.UnaryExpr:
		return -evaluate(e.X)
	case *ast.BinaryExpr:
		x, y := evaluate(e.X), evaluate(e.Y)
		return map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[e.Op]
	case *ast.CallExpr:
		if name, ok := e.Fun.(*ast.Ident); ok {
			x, last := evaluate(e.Args[0]), evaluate(e.Args[len(e.Args)-1])
			if y, ok := map[string]float64{"sqrt": math.Sqrt(x), "ln": math.Log(x), "ceil": math.Ceil(x), "max": max(x, last), "pow": math.Pow(x, last)}[name.Name]; ok {
				return y
			}
		}
	}
	return math.NaN()
}

func TestEachLinesNumbersComeToItsResult(t *testing.T) {
	checked := 0
	for _, inputs := range []string{
		"demand=48 ltd_sd=4.5 lead_time=45 price=120 order_cost=150 shortage_cost=900 current_reorder_point=8 current_max=40",
		"mtbf=900 machines=3 lead_time=60 lead_time_sd=9 price=40 downtime_cost=3 pack=5 service_level=90",
		"mtbf=4000 machines=9 repairable=yes repair_time=20 scrap_rate=10 lead_time=90 price=900",
		"gamma_shape=2 gamma_scale=3 lead_time=30 price=5 downtime_hours=4 production_hours=4000 production_value=9e6",
		"demand=1.5 lead_time=2years holding_cost=20 order_cost=100 shortage_cost=60",
		"demand=100 demand_sd=0 lead_time=30",
		"demand=0 lead_time=30",
		"demand=3",
		"life_shape=1.5 life_scale=59 machines=60 age=100 period=6months lead_time=30 price=40",
		"prior_interval=30months prior_weight=2 failures=1 observed=4years lead_time=14 price=900",
		"failures=3 observed=2years acceptance=95 lead_time=14",
	} {
		part := &model.Part{ID: "P"}
		for _, pair := range strings.Fields(inputs) {
			name, text, _ := strings.Cut(pair, "=")
			v, _ := field.Named(name).Parse(text)
			part.Set(field.Named(name), v)
		}
		for _, plan := range part.Plans(part.Methods()...) {
			var text strings.Builder
			sheets := Plan(&plan)
			if plan.Method == model.HadleyWhitinGamma {
				sheets = append(sheets, Stockout(&plan)...)
			}
			for _, sheet := range sheets {
				for _, line := range sheet.Lines {
					text.WriteString(line.Words + "\n")
					got := calculate(line.Numbers)
					if math.IsNaN(got) {
						continue
					}
					// The numbers are shown to five digits, and η is a difference of near equals.
					if checked++; math.Abs(got-line.Value) > 3e-3*math.Abs(line.Value)+1e-9 {
						t.Errorf("%s, %s: %s = %s comes to %g, not %g", inputs, plan.Method.Name, line.Symbol, line.Numbers, got, line.Value)
					}
				}
			}
			if !strings.Contains(text.String(), plan.Advice()) {
				t.Errorf("%s, %s: the working never reaches %q", inputs, plan.Method.Name, plan.Advice())
			}
		}
	}
	if checked < 500 {
		t.Errorf("only %d lines could be recalculated", checked)
	}
}
