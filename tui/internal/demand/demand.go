// Package demand is the Demand screen: where a part's rate comes from, the
// evidence behind each source, and the criticality worksheet.
package demand

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model"
	"spares/model/explain"
	"spares/model/field"
	"spares/tui/internal/form"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
)

// Title names the screen and the scope of its keys.
const Title = "Demand"

var (
	use       = keys.Declare(Title, "s", "use it", "Make the plan rest on the pane's source, or on the worksheet's scores", "s")
	automatic = keys.Declare(Title, "del", "automatic", "Among the sources, go back to the first that has its inputs", "delete", "backspace")
	nextView  = keys.Declare(Title, "v", "more", "Show the pane's next charts and tables", "v")
	add       = keys.Declare(Title, "a", "add", "Type more lives or periods; a paste works too", "a")
	review    = keys.Declare(Title, "r", "records", "Move between the form and the records", "r")
	remove    = keys.Declare(Title, "d", "delete", "Delete the record under the cursor", "d", "delete", "backspace")
	oneMore   = keys.Declare(Title, "+ -", "failure", "Count one failure more, or one fewer", "+", "=")
	oneFewer  = keys.Declare(Title, "+ -", "failure", "", "-")
)

// A pane is one tab of the screen.
type pane struct {
	title   string
	names   []string // for Show; they include the sources whose inputs it holds
	fields  []*field.Field
	ledger  ledger
	page    func(*model.Part) page
	explain func(*model.Part) []*explain.Sheet
}

var (
	sourcesPane = &pane{title: "Sources", names: []string{"sources"}}
	lifePane    = &pane{title: "Lives", names: []string{"life", "lives"}, ledger: lifeLedger{}, page: lifePage, explain: explainLife,
		fields: []*field.Field{field.LifeShape, field.LifeScale, field.LifeModel, field.Age, field.Period, field.Machines, field.PerMachine, field.HoursPerDay}}
	rarePane = &pane{title: "Rare failures", names: []string{"bayes", "observed", "fleet", "rare"}, page: rarePage, explain: explainRare,
		fields: []*field.Field{field.Failures, field.Observed, field.PriorInterval, field.PriorWeight, field.MTBF, field.Machines, field.PerMachine, field.Acceptance, field.CurrentCycle}}
	historyPane = &pane{title: "History", names: []string{"history"}, ledger: useLedger{}, page: historyPage, explain: explainHistory,
		fields: []*field.Field{field.Forecast, field.Calibrate}}
	worksheetPane = &pane{title: "Criticality", names: []string{"criticality", "worksheet"}, explain: explainWorksheet, fields: worksheetFields()}

	panes = []*pane{sourcesPane, lifePane, rarePane, historyPane, worksheetPane}
)

func paneOf(name string) *pane {
	for _, pn := range panes {
		if slices.Contains(pn.names, name) {
			return pn
		}
	}
	return nil
}

// A tab is a pane with the user's place in it.
type tab struct {
	*pane
	form      *form.Form
	records   *recordList // nil where the pane has none
	inRecords bool
	// first is the first panel in view, of those last drawn, and shown is how many were.
	first, shown int
}

type screen struct {
	s       *session.Session
	tabs    []*tab
	open    int
	zoomed  bool
	sources comparison
}

// New returns the screen.
func New(s *session.Session) session.Screen {
	m := &screen{s: s}
	for _, pn := range panes {
		t := &tab{pane: pn, form: form.New(s, pn.fields...)}
		if pn.ledger != nil {
			t.records = &recordList{s: s, ledger: pn.ledger}
		}
		m.tabs = append(m.tabs, t)
	}
	return m
}

func (m *screen) tab() *tab { return m.tabs[m.open] }

func (m *screen) page() page {
	switch t, p := m.tab(), m.s.Part(); t.pane {
	case sourcesPane:
		return m.sources.of(p).page()
	case worksheetPane:
		return worksheetPage(p, t.form.At())
	default:
		return t.page(p)
	}
}

// source returns the source that the open pane shows, or "".
func (m *screen) source() string {
	p := m.s.Part()
	switch m.tab().pane {
	case lifePane, historyPane:
		return m.tab().names[0]
	case rarePane:
		if inUse := p.Source(); inUse != nil && inUse.Name == "observed" {
			return "observed"
		}
		if _, err := p.Belief(); err == nil {
			return "bayes"
		}
		return "observed"
	}
	return ""
}

func (m *screen) Update(msg tea.Msg) (used bool) {
	t := m.tab()
	if t.form.Typing() && t.form.Update(msg) {
		return true
	}
	paste, pasted := msg.(tea.PasteMsg)
	switch turn, count := keys.Step(msg, keys.PrevPane, keys.NextPane), keys.Step(msg, oneFewer, oneMore); {
	case turn != 0:
		m.open = (m.open + turn + len(m.tabs)) % len(m.tabs)
	case t.pane == sourcesPane:
		return m.updateSources(msg)
	case keys.Zoom.Is(msg), keys.Back.Is(msg) && m.zoomed:
		m.zoomed = !m.zoomed
	case nextView.Is(msg):
		t.first += t.shown
	case use.Is(msg):
		m.usePane()
	case count != 0 && t.pane == rarePane:
		m.countFailure(count)
	case t.records == nil:
		return t.form.Update(msg)
	case add.Is(msg):
		t.records.add()
	case pasted:
		t.records.paste(paste.Content)
	case review.Is(msg), keys.Back.Is(msg) && t.inRecords:
		t.inRecords, m.zoomed = !t.inRecords, false
	case t.inRecords:
		return t.records.update(msg)
	default:
		return t.form.Update(msg)
	}
	return true
}

func (m *screen) usePane() {
	if m.tab().pane == worksheetPane {
		m.useScores()
		return
	}
	from := withSource(m.s.Accepted(), m.source())
	if _, err := from.Source().Estimate(from); err != nil {
		m.s.Warn("Not yet: %v.", err)
		return
	}
	m.useSource(m.source())
}

func (m *screen) Keys() []keys.Key {
	t := m.tab()
	switch {
	case t.form.Typing():
		return t.form.Keys()
	case t.pane == sourcesPane && m.s.Part().Has(field.Source):
		return []keys.Key{keys.Up, keys.Enter.As("use it"), keys.NextPane.As("evidence"), automatic, keys.Explain, keys.PrevPart, keys.Undo}
	case t.pane == sourcesPane:
		return []keys.Key{keys.Up, keys.Enter.As("use it"), keys.NextPane.As("evidence"), keys.Explain, keys.PrevPart, keys.Filter, keys.Undo}
	case t.inRecords:
		return []keys.Key{keys.Left, keys.Enter.As("type"), add, remove, review.As("form"), keys.Undo, keys.NextPane, keys.Explain}
	}
	hints := append(t.form.Keys(), keys.NextPane)
	switch {
	case t.records != nil:
		hints = append(hints, add, review)
	case t.pane == rarePane:
		hints = append(hints, oneMore)
	}
	return append(hints, keys.Explain, keys.Undo, keys.Zoom, keys.PrevPart)
}

func (m *screen) Explain() []*explain.Sheet {
	if p := m.s.Part(); m.tab().pane != sourcesPane {
		return m.tab().explain(p)
	}
	c := m.sources.of(m.s.Part())
	return explainSources(c.part, c.plans[c.cursor.Index].Source.Name)
}

func (m *screen) Table() (report.Table, bool) {
	parts := []*model.Part{m.s.Part()}
	switch m.tab().pane {
	case lifePane:
		t, _, err := report.Fit(parts)
		return t, err == nil
	case historyPane:
		t, _, err := report.Forecast(parts, nil)
		return t, err == nil
	}
	return m.sources.of(parts[0]).table(), true
}

// Show opens a pane, and may then name one of its panels or fields:
//
//	sources
//	life         need, plot, reliability, hazard, fits, repairs
//	bayes        posterior, acceptance
//	history      chart, distribution, tests, forecasts
//	criticality  questions, classes
func (m *screen) Show(words ...string) bool {
	if len(words) == 0 || paneOf(words[0]) == nil {
		return false
	}
	m.open = slices.Index(panes, paneOf(words[0]))
	t := m.tab()
	t.first, t.inRecords = 0, false
	if words[0] == "fleet" {
		t.form.MoveTo(field.MTBF)
	}
	for _, word := range words[1:] {
		place := slices.IndexFunc(m.page().panels, func(p panel) bool { return p.name == word })
		switch {
		case place >= 0:
			t.first = place
		case slices.Contains(t.fields, field.Named(word)):
			t.form.MoveTo(field.Named(word))
		default:
			return false
		}
	}
	return true
}
