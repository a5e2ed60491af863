// Package workbench is the first screen: a part's form beside the Hadley–Whitin
// iteration, the gamma stockout cost and the Poisson stock levels.
package workbench

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model"
	"spares/model/explain"
	"spares/model/field"
	"spares/tui/internal/canvas"
	"spares/tui/internal/finder"
	"spares/tui/internal/form"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
)

// Title names the screen and the scope of its keys.
const Title = "Workbench"

var (
	keyMethods = keys.Declare(Title, "m", "methods", "Lay all methods side by side; enter adopts one", "m")
	keyDemand  = keys.Declare(Title, "d", "distribution", "Iterate Hadley–Whitin on normal, gamma or Poisson demand", "d")
	keyBack    = keys.Declare(Title, ", .", "step", "One step back or on in the iteration; space plays it", ",")
	keyForth   = keys.Declare(Title, ", .", "step", "", ".")
)

// A focus is what tab has reached. The arrows work the form from all but the list.
type focus int

const (
	onForm focus = iota
	onIteration
	onStockout
	onLevels
	onList
)

// A pane is one of the three models.
type pane interface {
	name() string
	// summary returns its headline numbers, with their differences from before.
	summary(now, before *answers) []canvas.Span
	draw(v canvas.View, box canvas.Box, now, before *answers)
	explain(now *answers) []*explain.Sheet
}

type screen struct {
	s      *session.Session
	list   *finder.Finder
	form   *form.Form
	recent answerCache

	iteration *iterationPane
	panes     []pane
	methods   *methodsView // nil unless open

	focus   focus
	shown   int // the pane that had the focus last, which is the one in view on a small terminal
	zoomed  bool
	hasList bool // there was room for the list in the last frame
}

// New returns the screen.
func New(s *session.Session, list *finder.Finder) session.Screen {
	m := &screen{s: s, list: list, form: form.New(s), iteration: &iterationPane{s: s}}
	m.panes = []pane{m.iteration, stockoutPane{}, levelsPane{}}
	return m
}

func (m *screen) Update(msg tea.Msg) bool {
	if m.form.Typing() && m.form.Update(msg) {
		return true
	}
	if m.methods != nil {
		if keyMethods.Is(msg) || keys.Back.Is(msg) || m.methods.adopted(msg) {
			m.methods = nil
			return true
		}
		return m.methods.cursor.Update(msg, len(m.s.Part().Methods()))
	}
	switch tab, step := keys.Step(msg, keys.PrevPane, keys.NextPane), keys.Step(msg, keyBack, keyForth); {
	case tab != 0:
		m.tab(tab)
	case keys.Zoom.Is(msg):
		m.zoomed = !m.zoomed
		m.setFocus(onIteration + focus(m.shown))
	case keyMethods.Is(msg):
		m.methods = newMethodsView(m.s)
	case keyDemand.Is(msg):
		m.shown = 0
		m.iteration.nextDemand()
	case keys.Play.Is(msg):
		m.shown = 0
		m.iteration.play(func() *answers { return m.answers(m.s.Part()) })
	case step != 0:
		m.shown = 0
		m.iteration.step(step, m.answers(m.s.Part()))
	case keys.Back.Is(msg) && (m.zoomed || m.focus != onForm), m.focus == onList && keys.Enter.Is(msg):
		m.zoomed, m.focus = false, onForm
	case m.focus == onList:
		return m.list.Move(msg) || updateParts(m.s, msg)
	default:
		return m.form.Update(msg) || updateParts(m.s, msg)
	}
	return true
}

// tab moves the focus. Where one pane shows at a time, it goes straight to the next of them.
func (m *screen) tab(by int) {
	if m.hasList && !m.zoomed {
		m.setFocus((m.focus + focus(by) + onList + 1) % (onList + 1))
	} else {
		m.setFocus(onIteration + focus((m.shown+by+len(m.panes))%len(m.panes)))
	}
}

func (m *screen) setFocus(f focus) {
	if m.focus = f; f >= onIteration && f <= onLevels {
		m.shown = int(f - onIteration)
	}
}

func (m *screen) answers(p *model.Part) *answers {
	return m.recent.of(p, m.iteration.method(m.s.Part()))
}

func (m *screen) Keys() []keys.Key {
	switch {
	case m.form.Typing():
		return m.form.Keys()
	case m.methods != nil:
		return []keys.Key{keys.Up, keys.Enter.As("adopt"), keys.Explain, keys.Export, keys.PrevPart, keys.Back}
	case m.focus == onList:
		return []keys.Key{keys.Up.As("part"), keys.Enter.As("edit"), keys.Filter, keyNew, keyCopy, keyDelete, keys.NextPane, keys.Undo, keys.Open}
	case m.focus == onIteration:
		return []keys.Key{keys.Left, keys.NextPane, keys.Play, keyBack, keyDemand, keys.Zoom, keys.Explain, keyMethods, keys.Back}
	case m.focus != onForm:
		return []keys.Key{keys.Left, keys.NextPane, keys.Zoom, keys.Explain, keyMethods, keys.Undo, keys.Back}
	}
	hints := append(m.form.Keys(), keys.NextPane, keys.Filter)
	if m.s.Unsaved() {
		hints = append(hints, keys.Undo, keys.Save)
	}
	return append(hints, keyMethods, keys.Explain, keys.Play, keys.Zoom, keys.PrevPart, keyNew, keys.Baseline)
}

func (m *screen) Explain() []*explain.Sheet {
	switch {
	case m.methods != nil:
		plan := m.s.Part().Plan(m.methods.chosen())
		return explain.Plan(&plan)
	case m.focus == onForm || m.focus == onList:
		return explain.Plan(m.s.Plan())
	}
	return m.panes[m.shown].explain(m.answers(m.s.Part()))
}

func (m *screen) Table() (report.Table, bool) {
	parts, methods := m.s.Parts(), report.OwnMethod
	switch {
	case m.methods != nil:
		parts, methods = []*model.Part{m.s.Part()}, (*model.Part).Methods
	case m.focus == onIteration:
		return report.Steps(&m.answers(m.s.Part()).iteration)
	case m.s.Calibrating():
		return report.Table{}, false
	}
	table, _ := report.Plan(m.s.Book, parts, methods)
	return table, true
}

// Show takes "hadley-whitin", "gamma", "poisson" or "methods", and in any order
// a Hadley–Whitin method to iterate and a field to put the cursor on.
func (m *screen) Show(words ...string) bool {
	m.methods, m.zoomed = nil, false
	for _, word := range words {
		pane, method := slices.Index([]string{"hadley-whitin", "gamma", "poisson"}, word), model.MethodNamed(word)
		switch {
		case pane >= 0:
			m.setFocus(onIteration + focus(pane))
		case word == "methods":
			m.methods = newMethodsView(m.s)
		case slices.Contains(iterated, method):
			m.iteration.chosen = method
		case field.Named(word) != nil:
			m.form.MoveTo(field.Named(word))
		default:
			return false
		}
	}
	return true
}
