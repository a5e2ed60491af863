package session

import (
	"context"
	"errors"
	"testing"

	tea "charm.land/bubbletea/v2"

	"spares/data"
)

// square asks for n² and returns the work, which the test then finishes when it likes.
func square(s *Session, j *Job[int, int], n int) tea.Cmd {
	j.Ensure(s, n, "squaring", func(context.Context, Progress) (int, error) { return n * n, nil })
	commands := s.Commands()
	if len(commands) == 0 {
		return nil
	}
	return commands[len(commands)-1]
}

func finish(work tea.Cmd) { work().(Call)() }

func TestStaleResultNeverReplacesANewerOne(t *testing.T) {
	s, j := New(&Shell{}, &data.Book{}), &Job[int, int]{}
	older, newer := square(s, j, 2), square(s, j, 3)
	finish(newer)
	finish(older)
	if got, _ := j.Result(); got != 9 || !j.Fresh() {
		t.Errorf("the result is %d, fresh %v", got, j.Fresh())
	}
	if square(s, j, 3) != nil {
		t.Error("finished work was started again")
	}
}

func TestCancelledWorkKeepsTheLastResultUntilRetried(t *testing.T) {
	s, j := New(&Shell{}, &data.Book{}), &Job[int, int]{}
	finish(square(s, j, 2))
	work := square(s, j, 3)
	s.Cancel()
	finish(work)
	if got, _ := j.Result(); got != 4 || j.Fresh() || !errors.Is(j.Err(), context.Canceled) || square(s, j, 3) != nil {
		t.Errorf("the result is %d, fresh %v, error %v", got, j.Fresh(), j.Err())
	}
	j.Retry()
	finish(square(s, j, 3))
	if got, _ := j.Result(); got != 9 {
		t.Errorf("the result is %d", got)
	}
}
