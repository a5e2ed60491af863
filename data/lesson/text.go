package lesson

import (
	"errors"
	"fmt"
	"strings"

	"spares/model"
	"spares/model/field"
	"spares/model/human"
)

// A Text is words with numbers in them that are worked out as it is shown.
type Text struct{ pieces []piece }

type piece struct {
	words  string
	number func(*model.Part) string // nil for words
}

// Empty reports whether the step has no such text.
func (t Text) Empty() bool { return len(t.pieces) == 0 }

// Expand calls emit with each run of the text in turn, its numbers worked out for the part.
func (t Text) Expand(p *model.Part, emit func(text string, computed bool)) {
	for _, piece := range t.pieces {
		if piece.number == nil {
			emit(piece.words, false)
		} else {
			emit(piece.number(p), true)
		}
	}
}

// parseText reads words in which {name} or {method.name} stands for a number,
// and {name; field=value} for that number with the part changed.
func parseText(text string) (Text, error) {
	var t Text
	for text != "" {
		words, rest, opened := strings.Cut(text, "{")
		if t.pieces = append(t.pieces, piece{words: words}); !opened {
			break
		}
		inside, after, closed := strings.Cut(rest, "}")
		if !closed {
			return t, errors.New("a { is not closed; add its }")
		}
		name, changed, _ := strings.Cut(inside, ";")
		changes, err := parseSettings(changed)
		if err != nil {
			return t, err
		}
		number, err := quantity(strings.TrimSpace(name))
		if err != nil {
			return t, err
		}
		t.pieces = append(t.pieces, piece{number: func(p *model.Part) string { return number(changes.apply(p)) }})
		text = after
	}
	return t, nil
}

func quantity(name string) (func(*model.Part) string, error) {
	var method *model.Method
	if prefix, rest, dotted := strings.Cut(name, "."); dotted {
		if method, name = model.MethodNamed(prefix), rest; method == nil {
			return nil, fmt.Errorf("%q is not a method; give one of %s", prefix, strings.Join(field.Method.Choices, ", "))
		}
	}
	read := extras[name]
	if m := model.MeasureNamed(name); m != nil {
		read = m.Text
	} else if f := field.Named(name); f != nil {
		read = func(p *model.Plan) string {
			if v, origin := p.Effective(f); origin != model.Absent {
				return human.Value(f, v, 4)
			}
			return human.None
		}
	}
	if read == nil {
		return nil, fmt.Errorf("{%s} is not a number that is known; name a column of plan, such as fill_rate, or a field", name)
	}
	return func(p *model.Part) string {
		plan := p.Plan(method)
		if !plan.Planned() {
			return human.None
		}
		return read(&plan)
	}, nil
}

// extras are the numbers on the panes that are not columns of a plan.
var extras = map[string]func(*model.Plan) string{
	"over_best": func(p *model.Plan) string {
		if p.Status != model.OK {
			return human.None
		}
		return human.Percent(p.Outcome.Cost.Total()/p.Part.Plan(model.Recommended).Outcome.Cost.Total() - 1)
	},
	"repair_pool":            ofPools(func(l *model.Levels) int { return l.Repair.Level }),
	"scrap_pool":             ofPools(func(l *model.Levels) int { return l.Period.Level }),
	"risk":                   ofStockout(func(s model.Stockout) string { return human.Percent(s.Risk()) }),
	"shortage":               ofStockout(func(s model.Stockout) string { return human.Number(s.Shortage) }),
	"shortage_without_scale": ofStockout(func(s model.Stockout) string { x, _ := s.WithoutScale(); return human.Number(x) }),
	"shortcut_r":             ofStockout(func(s model.Stockout) string { r, _, _ := s.Shortcut(); return human.Number(r) }),
	"shortcut_risk":          ofStockout(func(s model.Stockout) string { _, risk, _ := s.Shortcut(); return human.Percent(risk) }),
}

func ofPools(of func(*model.Levels) int) func(*model.Plan) string {
	return func(p *model.Plan) string {
		if levels := p.Part.Plan(model.Poisson).Levels; levels != nil && levels.Repair != nil {
			return human.Int(of(levels))
		}
		return human.None
	}
}

func ofStockout(of func(model.Stockout) string) func(*model.Plan) string {
	return func(p *model.Plan) string {
		if p.Rate == 0 {
			return human.None
		}
		gamma := p.Part.Plan(model.HadleyWhitinGamma)
		return of(model.NewStockout(&gamma))
	}
}
