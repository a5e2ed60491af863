// Package tui runs the app in a terminal.
package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/term"

	"spares/data"
	"spares/tui/internal/app"
)

// Options say how the app is to run.
type Options struct {
	ReadOnly   bool   // never write a file or open another
	Glyphs     string // "braille", "blocks" or "ascii"; anything else follows the terminal
	Background string // "dark" or "light"; anything else asks the terminal
}

// Run shows the book's parts until the user quits or the terminal goes away.
// Last words, such as where unsaved edits were kept, go to notes.
func Run(book *data.Book, o Options, in io.Reader, out, notes io.Writer) error {
	if err := checkTerminal(in, out); err != nil {
		return err
	}
	a := app.New(app.Config{Book: book, ReadOnly: o.ReadOnly})
	t := newTerminal(a, o, out)
	// Bubble Tea restores the terminal on interrupt and terminate; these are the other ways out.
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	_, err := tea.NewProgram(t, tea.WithContext(ctx), tea.WithInput(in), tea.WithOutput(out), tea.WithColorProfile(t.rendererProfile())).Run()
	if words := a.Files.Close(); words != "" {
		fmt.Fprintln(notes, words)
	}
	if ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return err
}

func checkTerminal(in io.Reader, out io.Writer) error {
	input, _ := in.(*os.File)
	output, _ := out.(*os.File)
	if input == nil || output == nil || !term.IsTerminal(int(input.Fd())) || !term.IsTerminal(int(output.Fd())) || os.Getenv("TERM") == "dumb" {
		return errors.New("the app needs a terminal: run `spares plan` for the same answers as a table, connect with `ssh -t`, or see `spares --help`")
	}
	return nil
}
