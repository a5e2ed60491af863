// Package whatif is the What if screen.
package whatif

import (
	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model/explain"
	"spares/tui/internal/canvas"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
)

// Title names the screen and the scope of its keys.
const Title = "What if"

type screen struct{ s *session.Session }

// New returns the screen.
func New(s *session.Session) session.Screen { return &screen{s} }

func (m *screen) Update(tea.Msg) bool         { return false }
func (m *screen) Draw(v canvas.View)          { v.Text(1, 0, theme.Strong, m.s.Plan().Advice()) }
func (m *screen) Keys() []keys.Key            { return nil }
func (m *screen) Explain() []*explain.Sheet   { return explain.Plan(m.s.Plan()) }
func (m *screen) Table() (report.Table, bool) { return report.Table{}, false }
func (m *screen) Show(...string) bool         { return false }
