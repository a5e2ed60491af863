package session

import (
	"fmt"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"
)

// A Shell is what a screen may ask of the app around it. All of its methods are
// for the app's own goroutine: background work reports back through Go or a Job.
type Shell struct {
	ReadOnly bool // nothing may be written, and no other file opened

	commands []tea.Cmd
	dialogs  []Dialog
	running  []*task
	ticking  bool
	message  Message
}

// A Message is a line for the user, shown until the next key.
type Message struct {
	Text    string
	Warning bool
}

// Say shows what has just been done, formatted as by fmt.Sprintf.
func (s *Shell) Say(format string, args ...any) {
	s.message = Message{Text: fmt.Sprintf(format, args...)}
}

// Warn shows what could not be done, formatted as by fmt.Sprintf.
func (s *Shell) Warn(format string, args ...any) {
	s.message = Message{Text: fmt.Sprintf(format, args...), Warning: true}
}

// Message returns the line to show, if any.
func (s *Shell) Message() Message { return s.message }

// Open puts a dialog in front of the screen and any other dialog.
func (s *Shell) Open(d Dialog) { s.dialogs = append(s.dialogs, d) }

// Close takes a dialog away.
func (s *Shell) Close(d Dialog) {
	s.dialogs = slices.DeleteFunc(s.dialogs, func(open Dialog) bool { return open == d })
}

// Dialog returns the dialog in front, or nil.
func (s *Shell) Dialog() Dialog {
	if len(s.dialogs) == 0 {
		return nil
	}
	return s.dialogs[len(s.dialogs)-1]
}

// Quit ends the app.
func (s *Shell) Quit() { s.Do(tea.Quit) }

// Do runs a Bubble Tea command. Its message goes to the dialog in front, else to the screen.
func (s *Shell) Do(cmd tea.Cmd) {
	if cmd != nil {
		s.commands = append(s.commands, cmd)
	}
}

// A Call is a message that has the app run it.
type Call func()

// Go runs work in the background, and then the Call that it returns on the app's goroutine.
func (s *Shell) Go(work func() Call) { s.Do(func() tea.Msg { return work() }) }

// A Timer is a message that asks for a Call after a delay. Tests hold it back, and so own the clock.
type Timer struct {
	Delay time.Duration
	Call  Call
}

// After runs call once the delay has passed.
func (s *Shell) After(delay time.Duration, call Call) {
	s.Do(func() tea.Msg { return Timer{delay, call} })
}

// Commands hands over the commands that have been asked for since it was last called.
func (s *Shell) Commands() []tea.Cmd {
	commands := s.commands
	s.commands = nil
	return commands
}
