// Package files holds the dialogs that open, save, recover and export.
package files

import (
	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
)

// A Manager looks after the session's files.
type Manager struct {
	s     *session.Session
	table func() (report.Table, bool) // the table in view
}

// New returns the manager, which may open a dialog at once.
func New(s *session.Session, table func() (report.Table, bool)) *Manager { return &Manager{s, table} }

// Update takes the keys that the screen did not use, and reports whether it used one.
func (m *Manager) Update(msg tea.Msg) bool {
	if keys.Quit.Is(msg) {
		m.s.Quit()
		return true
	}
	return false
}

// Close is called after the terminal is restored, on every way out. It returns any last words for the user.
func (m *Manager) Close() string { return "" }
