package overview

import (
	"context"
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model"
	"spares/model/explain"
	"spares/model/human"
	"spares/model/plant"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
)

type backtestKey struct {
	*surveyed
	holdout int
}

type tested struct {
	*plant.Backtest
	page *page
}

type backtestPane struct {
	s       *session.Session
	holdout int // 0 until the user moves it
	job     session.Job[backtestKey, tested]
}

func (b *backtestPane) work() job { return &b.job }

func (b *backtestPane) page(s *surveyed) *page {
	holdout := b.holdout
	b.job.Ensure(b.s, backtestKey{s, holdout}, "replaying the history", func(ctx context.Context, progress session.Progress) (tested, error) {
		result, err := plant.NewBacktest(ctx, s.all, nil, holdout, progress)
		if err != nil {
			return tested{}, err
		}
		return tested{result, backtestPage(result)}, nil
	})
	if p := refusal(b.job.Err()); p != nil {
		return p
	}
	result, _ := b.job.Result()
	return result.page
}

func backtestPage(b *plant.Backtest) *page {
	plan, _ := b.Score(model.Recommended.Name)
	textbook := b.Scores[0]
	p := &page{answer: say("Nothing was asked for in those periods, so they test nothing. Hold out more."), detail: sentences(slices.Concat([]string{b.Scope(), b.CalibrationCost()}, b.Notes)...)}
	if served, asked := plan.FillRate(); asked {
		promised, _ := plan.Promised()
		usual, _ := textbook.FillRate()
		p.answer = say("The plan promised %s and would have served %s; the textbook, %s.", human.Percent(promised), human.Percent(served), human.Percent(usual))
		if b.Priced {
			p.chart = backtestPlot(b)
		}
	}
	p.sheet = newSheet(fmt.Sprintf("Holding out ◂ %s ▸", human.Int(b.Holdout)), len(b.Scores), func(i int) []report.Cell {
		s := b.Scores[i]
		return []report.Cell{report.Text(s.Name), report.ShareOf(s.Promised()), report.ShareOf(s.FillRate()), report.ShareOf(s.MeanFillRate()),
			moneyIf(b.Priced, s.Stock), moneyIf(b.Priced, s.TiedUp), report.Whole(int(s.Orders)), report.Whole(s.Borrowed)}
	}, column("method", "Method"), column("promised", "Promised"), column("fill_rate", "Served"), column("mean_fill_rate", "Part mean"),
		column("stock_value", "Mean stock"), column("money_tied_up", "Tied up"), column("orders", "Orders"), column("parts_without_policy", "Parts with no policy"))
	p.sheet.wants, p.sheet.export = len(b.Scores)+3, func() report.Table { return report.Backtest(b) }
	p.sheet.marked, p.sheet.role = "fill_rate", func(int) theme.Role { return theme.Strong }
	return p
}

// backtestPlot sets service against stock, and names the four plans that tell the story.
func backtestPlot(b *plant.Backtest) func(canvas.View) {
	plot := chart.Plot{X: chart.Axis{Label: "mean stock value", Zero: true, Format: human.Compact}, Y: chart.Axis{Format: human.Percent}}
	for _, s := range slices.Backward(b.Scores) {
		fill, _ := s.FillRate()
		point := chart.Point{X: s.Stock, Y: fill, Glyph: '·', Role: theme.Muted}
		switch s.Name {
		case model.Recommended.Name:
			point.Glyph, point.Label, point.Role = '★', s.Name, theme.Accent
		case plant.Textbook, plant.Uncalibrated, plant.SameMoney:
			point.Glyph, point.Label, point.Role = '●', s.Name, theme.Text
		}
		plot.Points = append(plot.Points, point)
	}
	return func(v canvas.View) {
		plot.Draw(v.Box(canvas.Box{Title: "Units served against stock", Right: "up and to the left is better"}))
	}
}

func (b *backtestPane) update(msg tea.Msg) bool {
	direction, large := keys.Adjust(msg)
	if large {
		direction *= 6
	}
	if last, ok := b.job.Result(); ok && direction != 0 {
		if b.holdout == 0 {
			b.holdout = last.Holdout
		}
		b.holdout = max(1, min(b.holdout+direction, last.Longest-plant.FewestEarly))
	} else if direction != 0 { // the holdout was refused
		b.holdout = 0
	}
	return direction != 0
}

func (b *backtestPane) keys() []keys.Key { return []keys.Key{keys.Left.As("holdout")} }

func (b *backtestPane) explain() []*explain.Sheet {
	sheet := explain.New("The backtest")
	sheet.Say("The last periods of every history are hidden. Each method plans on the rest, and calibration learns from the rest alone.")
	sheet.Say("The replay starts with r + Q on the shelf. In each hidden period it serves the demand as one request, orders if the position is at or below r, and receives what is due.")
	sheet.Say("The textbook plan reorders at m·L + z·s·√L, from the mean m and deviation s of the early periods, and orders the EOQ. The budget shares out the money that it ties up.")
	sheet.Say("Served counts all units alike, so busy parts weigh most. The part mean counts each part that was asked for alike.")
	if result, ok := b.job.Result(); ok {
		plan, _ := result.Score(model.Recommended.Name)
		if fill, asked := plan.FillRate(); asked {
			sheet.Given("asked", plan.Asked, "units asked for in the hidden periods")
			sheet.Given("served", plan.Served, "of them, straight from the shelf under the recommended policy")
			sheet.Is("fill", "{served}/{asked}", fill, "its fill rate")
		}
	}
	return []*explain.Sheet{sheet}
}
