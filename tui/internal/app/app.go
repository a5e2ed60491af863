// Package app is the root of the screens. It routes each message to the dialog,
// the screen or the key that wants it, and draws the frame around them.
package app

import (
	tea "charm.land/bubbletea/v2"

	"spares/data"
	"spares/data/lesson"
	"spares/tui/internal/desk"
	"spares/tui/internal/files"
	"spares/tui/internal/keys"
	"spares/tui/internal/learn"
	"spares/tui/internal/session"
)

// Config is what the app starts with.
type Config struct {
	Book     *data.Book
	ReadOnly bool
	Lessons  []*lesson.Lesson // the user's own
}

// An App is the whole of the user interface, but for the terminal.
type App struct {
	*desk.Desk
	Files *files.Manager
}

// New returns the app, open at the Workbench.
func New(c Config) *App {
	s := session.New(&session.Shell{ReadOnly: c.ReadOnly}, c.Book)
	a := &App{Desk: desk.New(s)}
	a.AddScreen(learn.Title, learn.New(s, c.Lessons))
	a.Files = files.New(s, a.table)
	return a
}

// Update takes one message. The commands that it leads to wait in Commands.
func (a *App) Update(msg tea.Msg) {
	if call, ok := msg.(session.Call); ok {
		if call != nil {
			call()
		}
		return
	}
	if _, ok := msg.(tea.KeyPressMsg); ok {
		a.Say("")
	}
	switch dialog := a.Dialog(); {
	case keys.Abort.Is(msg):
		a.Quit()
	case keys.Redraw.Is(msg):
		a.Do(tea.ClearScreen)
	case keys.Suspend.Is(msg) && !a.ReadOnly: // a forced command has no shell to return to
		a.Do(tea.Suspend)
	case dialog != nil:
		if dialog.Update(msg) {
			a.Close(dialog)
		}
	case a.Desk.Update(msg), a.Files.Update(msg):
	case keys.Screen.Is(msg):
		a.Current = int(msg.(tea.KeyPressMsg).Code - '1')
	case keys.Help.Is(msg):
		a.Open(help(a.Titles[a.Current]))
	case keys.Back.Is(msg) && a.Cancel():
		a.Say("Cancelled.")
	}
}
